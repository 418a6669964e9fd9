"""Small folders of tables, written in one line each."""

import math
import tempfile
from pathlib import Path

from gpu_vansas import read

TERMS = {"centre_capacity": math.inf, "cost_per_km": 1, "distance_unit": "km"}
USUAL = {
    "farms": "id|x|y|quantity_kg / A|10|0|300 / B|20|0|400",
    "depots": "id|x|y / North|0|0 / South|0|9",
    "trucks": "type|capacity_kg / pickup|1000 / lorry|5000",
}


def rows_of(table):
    return [row.split("|") for row in table.split(" / ")]


def with_columns(name, columns):
    return " / ".join("|".join(one + more) for one, more in zip(rows_of(USUAL[name]), rows_of(columns), strict=True))


def write(here, **tables):
    """Rows have " / " between them. A table that begins with + is further columns for the usual one."""
    folder = Path(tempfile.mkdtemp(dir=here))
    for name, table in (USUAL | tables).items():
        if name == "toml":
            (folder / "instance.toml").write_text(table, encoding="utf-8")
        elif table:
            rows = rows_of(with_columns(name, table[1:]) if table.startswith("+") else table)
            lines = (",".join(f'"{cell}"' for cell in row) for row in rows)
            (folder / f"{name}.csv").write_text("\n".join(lines), encoding="utf-8")
    return folder


def read_tables(here, terms=(), **tables):
    return read(write(here, **tables), **TERMS | dict(terms))
