"""The small CSV files that the app writes for the readers."""

import csv
import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from gpu_vansas.app.files import replacing


def write_rows(path: Path, rows: Sequence[Mapping[str, Any]], first_headings: Sequence[str]) -> None:
    text = io.StringIO()
    table = csv.DictWriter(text, list(dict.fromkeys([*first_headings, *(name for row in rows for name in row)])))
    table.writeheader()
    table.writerows({name: _as_text(cell) for name, cell in row.items()} for row in rows)
    with replacing(path) as file:
        file.write(text.getvalue().encode("utf-8-sig"))


def read_rows(path: Path) -> list[dict[str, str]]:
    if not path.exists():
        return []
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        return [{name: _plain(cell) for name, cell in row.items() if name and cell} for row in csv.DictReader(file)]


def _as_text(cell: Any) -> Any:
    """A spreadsheet would take some text for a formula. It shows ="text" as text, and our readers do too."""
    is_formula = isinstance(cell, str) and cell.lstrip()[:1] in tuple("=+-@")
    return '="' + cell.replace('"', '""') + '"' if is_formula else cell


def _plain(cell: str) -> str:
    return cell[2:-1].replace('""', '"') if cell.startswith('="') and cell.endswith('"') else cell
