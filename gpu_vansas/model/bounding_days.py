"""Single days that ask no more than a week or a season does. What proves one infeasible proves the whole so.

Each comes with the words that say which day it is.
"""

from collections.abc import Callable, Iterator

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of, one_day
from gpu_vansas.model.period import Period

Days = Iterator[tuple[str, Instance]]


def certain_days(instance: Instance) -> Days:
    """Each period with the least that it must collect. A farm that need not be visited then may be left."""
    horizon, seen = horizon_of(instance), set()
    by_pattern = _for_each_farm(instance, lambda shares: shares.min(axis=0))
    for number, period in enumerate(horizon.periods):
        least = by_pattern[:, number % horizon.length]
        if (kind := (id(horizon.supplies[number]), least.tobytes())) not in seen:
            seen.add(kind)
            day = one_day(instance, number, _as_centres_too(instance, np.where(least > 0, least, 1)))
            day.may_leave = day.may_leave | (day.needs_visit & (least == 0))
            yield _when(period), day


def mean_days(instance: Instance) -> Days:
    for first in _weeks(instance):
        season = horizon_of(instance).periods[first].season
        yield _when(Period(season, "a mean day")), one_day(instance, first)


def heaviest_visits(instance: Instance) -> Days:
    """Every farm has its heaviest visit, on the pattern where that is lightest. They need not fall on one day."""
    shares = _as_centres_too(instance, _for_each_farm(instance, lambda shares: shares.max(axis=1).min()))
    for first in _weeks(instance):
        yield _when(Period(horizon_of(instance).periods[first].season)), one_day(instance, first, shares)


def _weeks(instance: Instance) -> range:
    """Their first periods, if farms have days to choose."""
    horizon = horizon_of(instance)
    return range(0, len(horizon.periods) if horizon.length > 1 and not horizon.is_dated else 0, horizon.length)


def _for_each_farm(instance: Instance, figure: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """From its shares, with a row for each pattern and a column for each day."""
    horizon, known = horizon_of(instance), {}
    kinds = list(zip(horizon.patterns, horizon.builds_up.tolist(), strict=True))
    for kind, farm in {kind: farm for farm, kind in enumerate(kinds)}.items():
        shares = np.zeros((len(kind[0]), horizon.length))
        for row, pattern in zip(shares, kind[0], strict=True):
            row[list(pattern)] = horizon.shares(farm, pattern)
        known[kind] = figure(shares)
    return np.array([known[kind] for kind in kinds])


def _as_centres_too(instance: Instance, shares: np.ndarray) -> np.ndarray:
    """A farm that is a centre hands in only a day's worth at a time."""
    return np.where(instance.roles == "never", shares, np.minimum(shares, horizon_of(instance).daily_shares))


def _when(period: Period) -> str:
    return f"{period.when}, " if any(period) else ""
