"""How many tracks fit in a device's memory."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.common.errors import DeviceError, InputError
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import Encoding
from gpu_vansas.search.tracks.walking import TALLIES, WalkTables

SORT_BYTES = 32  # for a track, that ranking borrows


class NoRoom(DeviceError):
    """Not even for one track."""


class Footprint(NamedTuple):
    """In bytes."""

    tables: int
    track: int


def footprint_of_keys(encoding: Encoding) -> Footprint:
    """A track has three rows of keys and five 64-bit figures."""
    matrices = encoding.cost.nbytes * (1 if encoding.cost is encoding.cost_into else 2)
    return Footprint(matrices, 3 * 4 * encoding.elements + 5 * 8 + SORT_BYTES)


def footprint_of_walks(tables: WalkTables) -> Footprint:
    """A track has its plan, two rows of keys, its tallies and three more figures."""
    fields = (*tables, *(tables.rules or ()), *(tables.day or ()))
    arrays = sum(field.nbytes for field in fields if isinstance(field, np.ndarray))
    return Footprint(arrays, 4 * tables.words + 2 * 4 * tables.site_count + 8 * (TALLIES + 3) + SORT_BYTES)


def fit_tracks(backend: Backend, footprint: Footprint, requested: int | None, default: int) -> int:
    most = max(0, (backend.usable_bytes() - footprint.tables) // footprint.track)
    if most == 0 and not backend.takes_a_core:
        raise NoRoom("the instance does not fit in the device's free memory")
    if requested is not None and requested > most:
        needed = requested * footprint.track / 2**30
        raise InputError(
            f"{requested:,} tracks need {needed:,.1f} GiB, more than the {backend.name} has; --tracks {most} would fit"
        )
    return requested or max(1, min(default, most))
