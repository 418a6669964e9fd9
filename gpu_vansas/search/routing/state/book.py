"""An array of records that can be rolled back."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined
from gpu_vansas.search.routing.state.bag import clear, items, new_bag, push


@by_reference
class Book(NamedTuple):
    rows: np.ndarray
    saved: np.ndarray  # the changed rows, as they were at the last commit
    noted: np.ndarray
    changed: np.ndarray  # bag


def new_book(length: int, kind: np.dtype) -> Book:
    return Book(np.zeros(length, kind), np.zeros(length, kind), np.zeros(length, bool), new_bag(length))


@inlined
def note(book: Book, row: int) -> None:
    """Call before changing a row."""
    if not book.noted[row]:
        book.noted[row], book.saved[row] = True, book.rows[row]
        push(book.changed, row)


@helper
def close(book: Book, keeps_changes: bool) -> None:
    for row in items(book.changed):
        book.noted[row] = False
        if not keeps_changes:
            book.rows[row] = book.saved[row]
    clear(book.changed)
