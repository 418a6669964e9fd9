"""Making and saving matplotlib figures whose text may be Thai, and is never markup."""

import base64
import io
import logging
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import IO, Any

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure

from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically

log = logging.getLogger("gpu_vansas")

THAI_FONTS = (
    "Noto Sans Thai",
    "Leelawadee UI",
    "Tahoma",
    "Thonburi",
    "Sarabun",
    "Loma",
    "Garuda",
    "Waree",
    "FreeSerif",
)
UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
STYLE: Any = {
    "pdf.fonttype": 42,  # publishers refuse the default, Type 3
    "text.parse_math": False,
    "svg.fonttype": "none",  # text stays text, and the viewer shapes it
    "svg.hashsalt": "gpu-vansas",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-6, 12),
}


@contextmanager
def styled() -> Iterator[None]:
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    with matplotlib.rc_context({**STYLE, "font.family": ["DejaVu Sans", *_thai_fonts(), "sans-serif"]}):
        yield


@contextmanager
def drawing(path: Path, width: float, height: float) -> Iterator[Figure]:
    """A figure that is saved when the block ends."""
    with styled():
        figure = Figure((width, height), layout="constrained", label=path.suffix.lower().lstrip("."))
        yield figure
        save(figure, path)


def save(figure: Figure, path: Path) -> None:
    kind = path.suffix.lower().lstrip(".")
    with write_atomically(path) as file:
        lacks_letters = _render(figure, file, kind)
    if kind == "png" and lacks_letters:
        log.warning("%s: no installed font has all its letters. Install Noto Sans Thai, or use .svg or .html", path)


def as_address(figure: Figure, kind: str = "png") -> str:
    """For the source of an image, so that a page needs no other file."""
    _render(figure, buffer := io.BytesIO(), kind)
    return f"data:image/{'svg+xml' if kind == 'svg' else kind};base64,{base64.b64encode(buffer.getvalue()).decode()}"


def _render(figure: Figure, file: IO[bytes], kind: str) -> bool:
    """Returns whether the fonts lacked some letter."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure.savefig(file, format=kind, dpi=130, metadata=UNDATED.get(kind))
    return any("missing from" in str(warning.message) for warning in caught)


def label(text: str, width: int = 40) -> str:
    text = printable(text)
    return text if len(text) <= width else text[: width - 1] + "…"


def caption(lines: list[str]) -> str:
    return "\n".join(textwrap.fill(printable(line), 130) for line in lines)


@cache
def _thai_fonts() -> list[str]:
    def known() -> list[str]:
        listed = {font.name for font in manager.ttflist if Path(font.fname).exists()}
        return [name for name in THAI_FONTS if name in listed][:1]

    manager = font_manager.fontManager
    if not known():  # matplotlib lists the fonts once, and never sees one that is installed later
        for file in set(font_manager.findSystemFonts()) - {font.fname for font in manager.ttflist}:
            with suppress(OSError, RuntimeError, NotImplementedError):
                manager.addfont(file)
    return known()
