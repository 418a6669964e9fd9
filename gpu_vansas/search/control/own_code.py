"""A user's own function, named as `mine.py:name` or `package.module:name`.

Its source travels with it, so that another process or machine runs the very code that was named.
"""

import hashlib
import importlib
import importlib.util
import sys
import tempfile
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from modulefinder import ModuleFinder
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError


class OwnCodeError(InputError, TypeError):
    """The user's function raised an error, or returned something of the wrong kind."""


@dataclass(frozen=True)
class OwnCode:
    reference: str
    module: str
    sources: tuple[tuple[str, bytes], ...]  # by relative path: its file, and those beside it that it imports
    is_installed: bool  # then its source is only compared, and each machine imports its own copy

    @classmethod
    def named(cls, reference: str, folder: Path) -> "OwnCode":
        """It is imported now, so that a fault shows before any run."""
        place, _, name = reference.rpartition(":")
        if not name.isidentifier():
            raise InputError(f"{reference}: name your function as mine.py:name or package.module:name")
        module = place
        if place.endswith(".py"):
            if not (folder / place).is_file():
                raise InputError(f"{reference}: there is no file {folder / place}")
            folder, module = (folder / place).parent, Path(place).stem
        sources = _local_sources(reference, module, folder.absolute())
        code = cls(reference, module, sources or _installed_source(reference, module), not sources)
        code.load()
        return code

    @property
    def __name__(self) -> str:
        return self.reference.rpartition(":")[2]

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr(self.sources).encode()).hexdigest()[:16]

    def load(self) -> Callable[..., Any]:
        return _function_of(self)

    def __call__(self, *arguments: Any) -> Any:
        try:
            return self.load()(*arguments)
        except (Exception, SystemExit) as error:
            raise self.blamed(error) from error

    def blamed(self, error: BaseException) -> OwnCodeError:
        """With the last line of the user's own that it passed through."""
        frames = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        own = [(name, line) for file, line in frames for name, _ in self.sources if Path(file).match(name)]
        where = " in {}, line {}".format(*own[-1]) if own else ""
        return OwnCodeError(f"{self.reference} raised {type(error).__name__}{where}: {error}")


def with_own_code(settings: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """Settings in which each name of a user's function is replaced by the function."""

    def found(one: Any) -> Any:
        if isinstance(one, OwnCode):
            one.load()  # on a worker, where importing and compiling it must not use the run's time
        return OwnCode.named(one, folder) if isinstance(one, str) and ":" in one else one

    resolved = dict(settings)
    if isinstance(settings.get("boxes"), list | tuple):
        resolved["boxes"] = list(map(found, settings["boxes"]))
    if "update" in settings:
        resolved["update"] = found(settings["update"])
    return resolved


def _local_sources(reference: str, module: str, folder: Path) -> tuple[tuple[str, bytes], ...]:
    finder = ModuleFinder([str(folder)])
    try:
        finder.import_hook(module)
    except ImportError:
        return ()
    except AttributeError:  # how it fails on a namespace package
        raise InputError(f"{reference}: each folder that it imports from needs a file __init__.py") from None
    except (SyntaxError, ValueError, OSError) as error:
        raise InputError(f"{reference}: cannot read it: {error}") from None
    files = sorted(Path(file) for one in finder.modules.values() if (file := getattr(one, "__file__", None)))
    return tuple((file.relative_to(folder).as_posix(), file.read_bytes()) for file in files)


def _installed_source(reference: str, module: str) -> tuple[tuple[str, bytes], ...]:
    try:
        spec = importlib.util.find_spec(module)
    except (ImportError, ValueError):
        spec = None
    if spec is None or not spec.has_location or spec.origin is None:
        raise InputError(f"{reference}: there is no module called {module!r}, here or installed")
    return ((Path(spec.origin).name, Path(spec.origin).read_bytes()),)


@cache
def _function_of(code: OwnCode) -> Callable[..., Any]:
    if code.is_installed and _installed_source(code.reference, code.module) != code.sources:
        raise InputError(f"{code.reference}: the copy on this machine differs from the one that was named")
    try:
        module = importlib.import_module(code.module) if code.is_installed else _imported(code.module, code.sources)
    except (Exception, SystemExit) as error:
        raise code.blamed(error) from error
    function = getattr(module, code.__name__, None)
    if not callable(function):
        raise InputError(f"{code.reference}: there is no function called {code.__name__!r} in it")
    return function


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    """It lasts as long as the process, since tracebacks and numba read the files again."""
    return tempfile.TemporaryDirectory(prefix="gpu-vansas-")


@cache
def _imported(module: str, sources: tuple[tuple[str, bytes], ...]) -> Any:
    """A worker may meet several versions of one file, so each is imported afresh from a folder of its own."""
    folder = Path(tempfile.mkdtemp(dir=_scratch().name))
    for name, source in sources:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(source)
    packages = {Path(name).parts[0].removesuffix(".py") for name, _ in sources}
    displaced = {name: sys.modules.pop(name) for name in list(sys.modules) if name.partition(".")[0] in packages}
    sys.path.insert(0, str(folder))
    try:
        for name in packages:  # now, in case a function imports one later
            importlib.import_module(name)
        return importlib.import_module(module)
    finally:
        sys.path.remove(str(folder))
        sys.modules.update({name: old for name, old in displaced.items() if _scratch().name not in repr(old)})
