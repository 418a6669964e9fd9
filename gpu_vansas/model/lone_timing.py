"""Whether trips to one farm each can keep their windows and take the driver's breaks. Many are tried at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.clock import Span
from gpu_vansas.model.schedule_choices import chain_of
from gpu_vansas.model.shifts import Shift

SLACK = 1e-6  # minutes


class Stay(NamedTuple):
    """A drive, and the work after it. The windows lie along the last axis of `firsts` and `lasts`."""

    drive: np.ndarray
    firsts: np.ndarray
    lasts: np.ndarray
    minutes: np.ndarray | float


def padded(windows: Sequence[Sequence[Span]]) -> tuple[np.ndarray, np.ndarray]:
    """Their beginnings and their ends, as [place, window]. A place with fewer repeats its last."""
    most = max(map(len, windows))
    table = np.array([[*own, *[own[-1]] * (most - len(own))] for own in windows])
    return table[..., 0], table[..., 1]


def can_be_timed(shift: Shift, stays: Sequence[Stay], way_home: np.ndarray) -> np.ndarray:
    breaks, counts = shift.breaks, range(len(shift.breaks) + 1)
    # The soonest that the vehicle is free, by the number of breaks that it has taken.
    free = [np.array(max(shift.start, chain_of(breaks[:taken])[2])) for taken in counts]
    for drive, firsts, lasts, minutes in (*stays, Stay(way_home, np.zeros(1), np.full(1, shift.end), 0.0)):
        before, free = free, []
        for more in counts:
            arrival = before[more] + drive
            for taken in range(more):
                deadline, resting, rested = chain_of(breaks[taken:more])
                after_rest = np.maximum(before[taken] + drive + resting, rested)
                arrival = np.minimum(arrival, np.where(before[taken] <= deadline + SLACK, after_rest, np.inf))
            begins = np.maximum(arrival[..., None], firsts)
            free.append(np.where(begins <= lasts + SLACK, begins, np.inf).min(axis=-1) + minutes)
    in_time = [np.isfinite(end) & (end <= chain_of(breaks[taken:])[0] + SLACK) for taken, end in enumerate(free)]
    return np.logical_or.reduce(in_time)
