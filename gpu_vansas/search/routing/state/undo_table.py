"""An array of records that can be rolled back."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, inlined
from gpu_vansas.search.routing.state.stack import clear, items, new_stack, push


@by_reference
class UndoTable(NamedTuple):
    rows: np.ndarray
    saved: np.ndarray  # the changed rows, as they were at the last commit
    noted: np.ndarray
    changed: np.ndarray  # stack


def new_undo_table(length: int, kind: np.dtype) -> UndoTable:
    return UndoTable(np.zeros(length, kind), np.zeros(length, kind), np.zeros(length, bool), new_stack(length))


@inlined
def note(table: UndoTable, row: int) -> None:
    """Call before changing a row."""
    if not table.noted[row]:
        table.noted[row], table.saved[row] = True, table.rows[row]
        push(table.changed, row)


@inlined
def close(table: UndoTable, keeps_changes: bool) -> None:
    for row in items(table.changed):
        table.noted[row] = False
        if not keeps_changes:
            table.rows[row] = table.saved[row]
    clear(table.changed)
