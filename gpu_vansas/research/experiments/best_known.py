"""Best-known costs, from a table or from a .sol file beside an instance. Only the analysis sees them."""

from collections import defaultdict
from pathlib import Path, PurePosixPath

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.finding.locate import read_table
from gpu_vansas.readers.finding.tables import text
from gpu_vansas.readers.naming.vocabulary import key
from gpu_vansas.readers.parsing.numbers import decimal_marks, parse_amount, settle_mark
from gpu_vansas.readers.plans.solution_file import read_sol

COLUMNS = ("file", "best_known")


class BestKnown:
    def __init__(self, table: Path | None) -> None:
        self._table, self._rows = table, _read(table) if table else {}

    def of(self, name: str, path: Path, instance: Instance) -> float | None:
        """The table comes first."""
        if (listed := self._listed(name)) is not None:
            return listed
        solution = path.with_suffix(".sol")
        return read_sol(solution, instance).cost if instance.benchmark_format and solution.is_file() else None

    def _listed(self, name: str) -> float | None:
        """The rows that share the longest end of its path count. Its suffix may be left out."""
        parts = PurePosixPath(name).parts
        rows = self._rows.get(parts[-1]) or self._rows.get(PurePosixPath(name).stem) or []
        fitting = [row for row in rows if all(a == b for a, b in zip(row[0][-2::-1], parts[-2::-1], strict=False))]
        nearest = max((min(len(row[0]), len(parts)) for row in fitting), default=0)
        costs = {cost: number for listed, cost, number in fitting if min(len(listed), len(parts)) == nearest}
        if len(costs) > 1:
            numbers = " and ".join(map(str, sorted(costs.values())))
            raise InputError(f"{self._table}: rows {numbers} give different costs for {name}")
        return next(iter(costs), None)


def _read(path: Path) -> dict[str, list[tuple[tuple[str, ...], float, int]]]:
    """By a file's name: the parts of its path, its cost and its row."""
    table, wanted = read_table(path, None), list(map(key, COLUMNS))
    headers = ((number, [key(text(cell)) for cell in cells]) for number, cells in table.head())
    header_row, headings = next((row for row in headers if set(wanted) <= set(row[1])), (0, []))
    if not headings:
        raise InputError(f"{path}: it needs the columns {' and '.join(COLUMNS)}")
    body = [(number, dict(zip(headings, cells, strict=False))) for number, cells in table.body(header_row)]
    listed = [(number, row.get(wanted[0], ""), row.get(wanted[1], "")) for number, row in body]
    mark = settle_mark(None, decimal_marks(cell for _, _, cell in listed), set(), table.delimiter)
    rows, faults = defaultdict(list), []
    for number, file, cell in listed:
        if text(file) and text(cell):
            parts = PurePosixPath(text(file).replace("\\", "/")).parts
            try:
                rows[parts[-1]].append((parts, parse_amount(cell, mark), number))
            except (ValueError, IndexError) as error:
                faults.append(f"{table.at(number)}: best_known: {error}")
    refuse(faults)
    return rows
