"""Several days or seasons that share their centres, and the days on which each farm may be visited."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.arguments import as_array, as_number, is_figure
from gpu_vansas.model.goods import Goods
from gpu_vansas.model.patterns import MOST_VISITS, Pattern, gaps_of, patterns_of
from gpu_vansas.model.period import Period
from gpu_vansas.model.supply import Supply

MOST_DAYS, MOST_SEASONS = 62, 12
OF_A_HORIZON = ("days", "visits", "on", "builds_up", "orders", "seasons")


class Season(NamedTuple):
    name: str
    days: float


@dataclass(frozen=True)
class Horizon:
    """Its periods are numbered season by season, and day by day within each."""

    days: tuple[str, ...]  # empty if there are only seasons
    seasons: tuple[Season, ...]
    supplies: tuple[Supply, ...]  # [period]: of one visit, or of one day where it builds up
    patterns: tuple[tuple[Pattern, ...], ...]  # [place]
    builds_up: np.ndarray  # [place]
    is_dated: bool  # each day has orders of its own, and the days do not repeat

    @classmethod
    def of(cls, given: Mapping[str, Any], ids: Sequence[object] | None) -> "Horizon | None":
        """From an instance's arguments."""
        stated = [name for name in OF_A_HORIZON if given[name] is not None]
        if "orders" in stated:
            if len(stated) > 1:
                raise InputError(f"orders have their own dates, so they cannot go with {', '.join(stated)}")
            return cls._of_orders(given)
        if "days" not in stated and (needless := [name for name in stated if name != "seasons"]):
            raise InputError(f"{', '.join(needless)} cannot be applied without days, such as ['Mon', 'Tue', 'Wed']")
        if not stated:
            return None
        usual, days = Supply.of(given), _names("days", given["days"], MOST_DAYS) if "days" in stated else ()
        size = len(usual.service_minutes)
        seasons, by_season = _seasons(given["seasons"], usual) if "seasons" in stated else ((), [usual])
        builds_up = as_array("builds_up", False if given["builds_up"] is None else given["builds_up"], (size,), bool)
        patterns = _patterns(given, days or ("",), builds_up, range(1, size + 1) if ids is None else ids)
        supplies = tuple(supply for supply in by_season for _ in days or [None])
        return cls(days, seasons, supplies, patterns, builds_up, is_dated=False)

    @classmethod
    def _of_orders(cls, given: Mapping[str, Any]) -> "Horizon":
        if not isinstance(orders := given["orders"], Mapping):
            raise InputError("orders must map each date to its quantities, as in {'2027-01-04': {'quantities': [...]}}")
        days = _names("orders", orders, MOST_DAYS)
        supplies = tuple(Supply.on_date(given, *pair) for pair in zip(days, orders.values(), strict=True))
        Supply.most_of(supplies)
        has_work = np.column_stack([supply.has_work for supply in supplies])
        patterns = tuple((tuple(np.flatnonzero(row).tolist()),) for row in has_work)
        return cls(days, (), supplies, patterns, np.zeros(len(patterns), bool), is_dated=True)

    @property
    def length(self) -> int:
        """The days that are planned in each season."""
        return len(self.days) or 1

    @cached_property
    def periods(self) -> tuple[Period, ...]:
        seasons = tuple(season.name for season in self.seasons)
        return tuple(Period(season, day) for season in seasons or (None,) for day in self.days or (None,))

    @cached_property
    def repeats(self) -> np.ndarray:
        """[period]: how many times its cost is paid."""
        return np.repeat([season.days / self.length for season in self.seasons] or [1.0], self.length)

    def stated(self) -> list[str]:
        return ["days"] * bool(self.days) + ["seasons"] * bool(self.seasons)

    def shares(self, place: int, pattern: Pattern) -> list[int]:
        """For each visit, how many times the farm's quantity it takes."""
        return gaps_of(pattern, self.length) if self.builds_up[place] else [1] * len(pattern)

    @cached_property
    def daily_shares(self) -> np.ndarray:
        """[place]: of its quantity, on a mean day. A centre takes in that much of its own farm's every day."""
        visits = np.array([len(patterns[0]) for patterns in self.patterns])
        return np.where(self.builds_up | self.is_dated, 1.0, visits / self.length)

    @cached_property
    def daily_quantities(self) -> np.ndarray:
        """[period, place]"""
        return np.array([supply.goods.weights.sum(axis=1) for supply in self.supplies]) * self.daily_shares

    @property
    def busiest(self) -> int:
        """The period with the most to collect."""
        return int(self.daily_quantities.sum(axis=1).argmax())

    def possible_visits(self, place: int) -> tuple[tuple[int, int], ...]:
        """The day and the share of each visit in any of a farm's patterns."""
        return self._possible_visits[place]

    @cached_property
    def _possible_visits(self) -> list[tuple[tuple[int, int], ...]]:
        kinds = list(zip(self.patterns, self.builds_up.tolist(), strict=True))
        found = {
            kind: tuple(sorted({pair for one in kind[0] for pair in zip(one, self.shares(place, one), strict=True)}))
            for kind, place in {kind: place for place, kind in enumerate(kinds)}.items()
        }
        return [found[kind] for kind in kinds]

    def named(self, pattern: Iterable[int]) -> str:
        return " ".join(self.days[day] for day in pattern)

    def faults(self, ids: Sequence[str]) -> Iterator[str]:
        for place, farm in enumerate(ids):
            if len(self.possible_visits(place)) > MOST_VISITS:
                yield f"place {farm}: its days and the gaps before them combine in over {MOST_VISITS} ways. List fewer"
        for period, place in np.argwhere(~is_figure(self.daily_quantities))[:1000]:
            yield f"place {ids[place]}: its quantity for {self.periods[period]} must be from 0 to 1e15"


def _names(label: str, given: Any, most: int) -> tuple[str, ...]:
    names = tuple(map(str, given)) if isinstance(given, Iterable) and not isinstance(given, str) else ()
    if not (0 < len(names) <= most and all(names) and len(set(names)) == len(names)):
        raise InputError(f"{label} must list from 1 to {most} different names, not {given!r:.60}")
    return names


def _patterns(
    given: Mapping[str, Any], days: Sequence[str], builds_up: np.ndarray, ids: Sequence[object]
) -> tuple[tuple[Pattern, ...], ...]:
    size, patterns, faults = len(builds_up), [], []
    on = [None] * size if given["on"] is None else given["on"]
    if isinstance(on, str) or len(on) != size:
        raise InputError(f"on must hold sets of days, or None, for each of the {size} places")
    for farm, visits, listed in zip(ids, as_array("visits", given["visits"], (size,)).tolist(), on, strict=False):
        try:
            patterns.append(patterns_of(visits, listed, days))
        except (TypeError, ValueError) as error:
            faults.append(f"place {farm}: {error}")
    refuse(faults)
    return tuple(patterns)


def _seasons(given: Any, usual: Supply) -> tuple[tuple[Season, ...], list[Supply]]:
    rows = list(given) if isinstance(given, Iterable) else [given]
    keys = {"season", "days", "factor", "quantities", "products"}
    if not all(isinstance(row, Mapping) and {"season", "days"} <= row.keys() <= keys for row in rows):
        raise InputError("each season must be a mapping with season and days, and factor, quantities or products")
    names, seasons, supplies = _names("seasons", [row["season"] for row in rows], MOST_SEASONS), [], []
    for name, row in zip(names, rows, strict=True):
        seasons.append(Season(name, as_number(f"the days of the season {name}", row["days"])))
        goods = usual.goods
        if row.get("quantities") is not None or row.get("products") is not None:
            goods = Goods.of(row.get("quantities"), row.get("products"), None, None)
        if (goods.products, goods.weights.shape) != (usual.goods.products, usual.goods.weights.shape):
            raise InputError(f"the season {name} must list the same places and products as the instance")
        factor = row.get("factor")
        is_blank = factor is None or (isinstance(factor, float) and math.isnan(factor))
        factor = 1.0 if is_blank else as_number(f"the factor of the season {name}", factor, zero=True)
        supplies.append(usual.weighing(goods.weights * factor))
    return tuple(seasons), supplies
