"""Reading files with limits and clear errors."""

import codecs
import json
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError

MB = 1 << 20
LARGEST_TABLE = 2048 * MB  # a square table of 10,000 farms is about 700 MB
LARGEST_JSON = 512 * MB
LARGEST_SMALL_FILE = 16 * MB
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def check_readable(path: Path, largest: int) -> None:
    with naming_failures(path):
        size = path.stat().st_size
    if not path.is_file():
        raise InputError(f"{path}: this is {'a folder' if path.is_dir() else 'not an ordinary file'}")
    if size > largest:
        raise InputError(f"{path}: at {size // MB:,} MB the file is too large; the limit is {largest // MB:,} MB")


def read_text(path: Path, largest: int, encoding: str | None = None) -> str:
    """Unicode is recognised. A code page cannot be, so it must be named, and applies only if UTF-8 fails."""
    check_readable(path, largest)
    with naming_failures(path):
        data = path.read_bytes()
    marked = _marked_encoding(data)
    failure = None
    for name in [marked] if marked else filter(None, ("utf-8", encoding)):
        try:
            text = data.decode(name)
        except LookupError:
            raise InputError(f"there is no text encoding called {name!r}; try cp874 or cp1252") from None
        except UnicodeDecodeError as error:
            failure = (name, data.count(b"\n", 0, error.start) + 1)
            continue
        if "\0" in text.rstrip("\0"):
            raise InputError(f"{path}: this is not a text file")
        return text.replace("\ufeff", "").rstrip("\x1a\0")
    assert failure is not None
    raise InputError(
        f"{path}, line {failure[1]}: the text is not {failure[0].upper()}. Save it as UTF-8, or name its "
        "code page: --encoding cp874 for Thai Windows, --encoding cp1252 for Western Windows"
    )


def read_start(path: Path) -> str:
    """Enough of a file to tell its format by."""
    check_readable(path, LARGEST_TABLE)
    with naming_failures(path), path.open("rb") as file:
        data = file.read(8192)
    return data.decode(_marked_encoding(data) or "utf-8", "replace").replace("\ufeff", "")


def read_json(path: Path, encoding: str | None = None) -> Any:
    text = read_text(path, LARGEST_JSON, encoding)
    try:
        data = json.loads(text)
        if "\\ud" in text or "\\uD" in text:
            json.dumps(data, ensure_ascii=False).encode()  # half a surrogate pair could not be written out
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{path}: the JSON is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{path}: not valid JSON: {error}") from None
    return data


def read_toml(path: Path, encoding: str | None = None) -> dict[str, Any]:
    text = read_text(path, MB, encoding)
    try:
        return tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except RecursionError:
        raise InputError(f"{path}: the TOML is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in BYTE_ORDER_MARKS if data.startswith(mark)), _unmarked_utf16(data))


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and commas in UTF-16 leave every other byte zero."""
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 5 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


@contextmanager
def naming_failures(path: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from None
