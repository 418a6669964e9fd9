"""Reading files with limits and clear errors."""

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


def check_readable(path: Path, largest: int) -> None:
    with naming_failures(path):
        size = path.stat().st_size
    if not path.is_file():
        raise InputError(f"{path}: this is {'a folder' if path.is_dir() else 'not an ordinary file'}")
    if size > largest:
        raise InputError(f"{path}: at {size // MB:,} MB the file is too large; the limit is {largest // MB:,} MB")


def read_text(path: Path, largest: int, encoding: str | None = None) -> str:
    """`encoding` applies unless the file is Unicode, since one instance may have files of both kinds."""
    check_readable(path, largest)
    with naming_failures(path):
        data = path.read_bytes()
    name = _encoding_of(data, encoding)
    try:
        text = data.decode(name).replace("\ufeff", "").rstrip("\x1a\0")
    except LookupError:
        raise InputError(f"there is no text encoding called {name!r}; try cp874 or cp1252") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: the text is not {name.upper()}. Save it as UTF-8, or name its code page with "
            "--encoding, such as cp874 for Thai Windows or cp1252 for Western Windows"
        ) from None
    if "\0" in text or "\1" in text:
        raise InputError(f"{path}: this is not a text file")
    return text


def read_start(path: Path) -> str:
    """Enough of a file to tell its format by."""
    check_readable(path, LARGEST_TABLE)
    with naming_failures(path), path.open("rb") as file:
        data = file.read(8192)
    return data.decode(_encoding_of(data), "replace").replace("\ufeff", "")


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


def _encoding_of(data: bytes, code_page: str | None = None) -> str:
    import chardet

    in_use = chardet.EncodingEra.MODERN_WEB  # Unicode and Windows' code pages, without those of DOS and mainframes
    found = chardet.detect(data, encoding_era=in_use, max_bytes=len(data) or 1, prefer_superset=True)["encoding"]
    found = found or "utf-8"
    return code_page if code_page and not found.lower().startswith("utf") else found


@contextmanager
def naming_failures(path: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from None
