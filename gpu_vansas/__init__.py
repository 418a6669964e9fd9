"""Location-routing by VaNSAS. The names in `__all__` are the public API; all else may change."""

from pathlib import Path

import lazy_loader

__version__ = "1.2.0"

# In a checkout, three subpackages stand beside this folder, and only an install moves them inside.
if (Path(__file__).parent.parent / "cpu_fallback" / "backend.py").is_file():
    __path__.append(str(Path(__file__).parent.parent))

# __init__.pyi lists the names. Each is loaded on first use, so that `--help` does not wait for NumPy and numba.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
