"""Filling in the files of `templates/`, which hold all our HTML and SVG. Jinja escapes every value."""

import base64
import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.reports.cells import amount, dotted
from gpu_vansas.reports.words import Words

FOLDER = Path(__file__).parent / "templates"


def write_html(path: Path, template: str, say: Words, /, **values: Any) -> None:
    text = _environment(say.language).get_template(template).render(values)
    with write_atomically(path) as file:
        file.write(text.encode())


def html_of(template: str, /, **values: Any) -> str:
    return _environment("en").get_template(template).render(values)


def cell_macros(say: Words) -> Any:
    """Those of `cells.html`, as functions. Each gives a cell that holds more than text."""
    return _environment(say.language).get_template("cells.html").module


@cache
def _environment(language: str) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(FOLDER),
        autoescape=True,
        finalize=_without_control_characters,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    style, script = (Markup((FOLDER / name).read_text(encoding="utf-8")) for name in ("page.css", "page.js"))
    script_hash = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    environment.globals.update(say=Words(language), amount=amount, dotted=dotted)
    environment.globals.update(style=style, script=script, script_hash=script_hash)
    environment.filters["css_string"] = _css_string
    return environment


def _without_control_characters(value: Any) -> Any:
    if isinstance(value, str) and not value.isprintable() and not isinstance(value, Markup):
        return printable(value)
    return value


def _css_string(text: str) -> str:
    """Jinja escapes for HTML alone, and a heading may name the user's currency. A space ends each CSS escape."""
    escaped = "".join(letter if letter.isalnum() or letter in " ()." else f"\\{ord(letter):x} " for letter in text)
    return f"'{escaped}'"
