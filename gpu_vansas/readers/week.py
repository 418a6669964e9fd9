"""The days that repeat, and on which of them each farm may be visited."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from gpu_vansas.common.weekdays import SHORT
from gpu_vansas.model.patterns import patterns_of
from gpu_vansas.readers.naming.columns import flag, ignore_flag
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.naming.weekdays import spelt_like, weekday_of
from gpu_vansas.readers.parsing.days import WEEK, Days, weekday_sets_in
from gpu_vansas.readers.parsing.frequencies import is_a_count, is_a_frequency, visits_in
from gpu_vansas.readers.parsing.load_columns import periods_by_column
from gpu_vansas.readers.parsing.places import Listing, Place
from gpu_vansas.readers.parsing.visit_columns import NO_DAY
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.words import says

WORKING_WEEKS = (5, 6, 7)  # so many days can only be those from Monday


class Visits(NamedTuple):
    number: int | None = None
    sets: tuple[tuple[str, ...], ...] = ()

    @property
    def is_fixed(self) -> bool:
        return len(self.sets) == 1 or (self.number is None and not self.sets)


class Week:
    """`days` is None if there is a single day, or after a fault."""

    def __init__(self, farms: Listing, terms: Mapping[str, Any], reading: Reading) -> None:
        self._records, self._reading, self._usual = farms.records, reading, str(terms.get("visits", ""))
        self._places, self._working = farms.places, [place for place in farms.places if place.has_work]
        cells = {cell for place in self._working for cell in (place.on, place.visits)}
        self._t_is_tuesday = any(re.search(r"(?i:th)|R", cell) for cell in cells)
        self._known: dict[tuple[str, str], Visits | str] = {}
        self.days = self._settle_days()

    def rows_by_day(self) -> list[Place] | None:
        """Each with its day, if any farm has its own load for each day."""
        first: dict[str, Place] = {}
        named = (place for place in self._working if place.on and self.days)
        differing = (p for p in named if self._visits_of(first.setdefault(p.id, p)) != self._visits_of(p))
        if not self.days or not ((example := next(differing, None)) or self._has_columns_of_loads):
            return None
        rows = []
        for place in self._places:
            if not place.has_work:
                self._check(place)
                rows.append(replace(place, on="", visits=""))
                continue
            visits = self._visits_of(place)
            if (place.builds_up and not self._has_columns_of_loads) or not visits.is_fixed:
                like = f", as {example.id} has" if example else ""
                self._reading.faults.append(
                    f"{place.where}: where farms have a load for each day{like}, every row needs its own days and "
                    "the quantity of one visit. Give those, or give each farm the same days on all its rows"
                )
            days = visits.sets[0] if visits.sets else self.days.names
            rows += [replace(place, day=day, on="", visits="") for day in days]
        return rows

    def arguments(self, places: Sequence[Place]) -> dict[str, Any]:
        if not self.days:
            return {}
        for place in places:
            self._check(place)
        visits = [self._visits_of(place) if place.has_work else Visits() for place in places]
        self._explain(places, visits)
        return {
            "days": self.days.names,
            "visits": [own.number for own in visits],
            "on": [own.sets or None for own in visits],
            "builds_up": [place.builds_up for place in places],
        }

    @property
    def _has_columns_of_loads(self) -> bool:
        return bool(self._headed("quantity"))

    def _headed(self, name: str) -> list[str]:
        """The days that head such columns."""
        days = periods_by_column(self._records, name).values()
        return [day for day in dict.fromkeys(days) if day and day not in self._reading.seasons]

    def _settle_days(self) -> Days | None:
        given, headed = self._reading.days, self._headed("tick") or self._headed("quantity")
        sets = {cell: weekday_sets_in(cell, self._t_is_tuesday) for p in self._working for cell in (p.on, p.visits)}
        named = sorted({SHORT.index(day) for own in sets.values() for days in own for day in days})
        style = spelt_like(next((cell for cell, own in sets.items() if own), ""))
        if given and not (given.is_counted and (named or any(weekday_of(day) is not None for day in headed))):
            return given
        if headed and (not given or len(given.names) == len(headed)):
            since = weekday_of(headed[0]) or 0
            return self._inferred(sorted(headed, key=lambda day: ((weekday_of(day) or 0) - since) % WEEK), "columns")
        if given and len(given.names) in WORKING_WEEKS:
            return self._inferred(style[: len(given.names)], "count of days")
        if len(named) == (len(given.names) if given else WEEK):
            return self._inferred([style[day] for day in named], "farms' days")
        if given:
            return given
        asking = [p for p in self._working if any(map(_asks_for_days, (p.on, p.visits or self._usual)))]
        # A day that no farm names then changes nothing, unless costs are weighed by season.
        are_all_named = all(sets[p.on] and not p.builds_up for p in self._working) and not self._reading.seasons
        if asking and are_all_named:
            return self._inferred([style[day] for day in named], "farms' days")
        if asking:
            name = "on" if _asks_for_days(asking[0].on) else "visits"
            self._reading.faults.append(
                f"{asking[0].where}: {self._heading(name)} is {getattr(asking[0], name) or self._usual!r:.40}, and "
                "nothing says which days there are. Add --days Mon-Sat or the like; or to plan a single day, "
                f"add {ignore_flag(self._heading(name))}"
            )
        return None

    def _inferred(self, names: Sequence[str], source: str) -> Days:
        self._reading.infer(f"The days are taken from the {source}. Set days to choose others.")
        return Days(tuple(names))

    def _heading(self, name: str) -> str:
        return self._records.named[name].heading if name in self._records.named else name

    def _visits_of(self, place: Place) -> Visits:
        cells = place.visits or ("" if key(place.on) else self._usual), place.on
        if cells not in self._known:
            try:
                self._known[cells] = self._read(*cells)
            except ValueError as error:
                self._known[cells] = str(error)
        if isinstance(found := self._known[cells], str):
            self._reading.faults.append(f"{place.where}: {found}")
            return Visits()
        return found

    def _read(self, visits: str, on: str) -> Visits:
        """Either cell may say how often, and either may name days."""
        assert self.days is not None
        count, sets = None, list[tuple[str, ...]]()
        for name, cell in (("visits", visits), ("on", on)):
            try:
                if key(cell) in WORDS["any_day"] and count is None:
                    raise ValueError("does not say how often. Give the visits, or leave it blank for every day")
                if not key(cell) or key(cell) in WORDS["any_day"] or (count and key(cell) in WORDS["all"]):
                    continue
                if is_a_frequency(cell) or (name == "visits" and not weekday_sets_in(cell, self._t_is_tuesday)):
                    is_weekly = bool(re.search("week|wk|สัปดาห์|อาทิตย์", key(self._heading(name))))
                    if count not in (None, count := visits_in(cell, len(self.days.names), is_weekly)):
                        raise ValueError(f"differs from {self._heading('visits')}")
                elif sets:
                    raise ValueError(f"names days, and so does {self._heading('visits')}. Give them once")
                else:
                    sets = self._sets_in(cell, count)
                    if count is None and len(sets) == 1 < len(sets[0]) and says(self._heading(name), "possible"):
                        raise ValueError("could mean all those days, or any. Give the visits, or put ; between days")
            except ValueError as error:
                if cell == NO_DAY:
                    raise ValueError("the farm has a load, and no day. Mark its days, or give its visits") from None
                raise ValueError(f"{self._heading(name)} {cell[:40]!r} {error}") from None
        if odd := [days for days in sets if count not in (None, len(days))]:
            raise ValueError(
                f"the farm has {count} visit(s), and {' '.join(odd[0])} is {len(odd[0])} day(s). "
                "To give a choice, put ; between the sets of days, as in Mon Thu; Tue Fri"
            )
        patterns_of(float(count or "nan"), sets or None, self.days.names)
        return Visits(None if sets or count == len(self.days.names) else count, tuple(sets))

    def _sets_in(self, cell: str, count: int | None) -> list[tuple[str, ...]]:
        assert self.days is not None
        try:
            return self.days.sets_in(cell, count, self._t_is_tuesday)
        except ValueError as error:
            advice = f". If it counts the visits, add {flag('visits', self._heading('on'))}" * is_a_count(cell)
            raise ValueError(f"{error}{advice}") from None

    def _check(self, place: Place) -> None:
        assert self.days is not None
        if len({load.builds_up for load in place.loads if load.weight}) > 1:
            self._reading.faults.append(
                f"{place.where}: one load of {place.id} is for each day and another for each visit. Give both alike"
            )
        is_kept_to_days = not place.is_farm and key(place.on) not in ("", NO_DAY)
        if is_kept_to_days and self._visits_of(replace(place, visits="")).sets not in ((), (self.days.names,)):
            self._reading.faults.append(
                f"{place.where}: {place.id} is no farm, and a site cannot be kept to some days. Clear its days"
            )

    def _explain(self, places: Sequence[Place], visits: Sequence[Visits]) -> None:
        assert self.days is not None
        working = [(place, own) for place, own in zip(places, visits, strict=True) if place.has_work]
        counts = {
            "every day": sum(own == Visits() for _, own in working),
            "on days that the plan spaces evenly": sum(own.number is not None for _, own in working),
            "on days that they list": sum(bool(own.sets) for _, own in working),
        }
        kinds = ", ".join(f"{count:,} {kind}" for kind, count in counts.items() if count)
        self._reading.infer(f"The days are {', '.join(self.days.names)}, and they repeat. Farms visited: {kinds}.")
        daily = sum(place.builds_up for place, _ in working)
        built_up = f"At {daily:,} farm(s) the quantity builds up on each of those days, and a visit takes it all."
        each_visit = f"At {len(working) - daily:,} farm(s) the quantity is for each visit."
        self._reading.infer(" ".join([built_up] * bool(daily) + [each_visit] * (daily < len(working))))


def _asks_for_days(cell: str) -> bool:
    return bool(key(cell)) and key(cell) not in WORDS["every_day"]
