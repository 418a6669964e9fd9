"""One day or several, and seasons: from the rows and settings that state them to the arguments of `Instance`."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.text import first_of
from gpu_vansas.readers.checking.calendar import Calendar
from gpu_vansas.readers.checking.farm_rows import with_rows_joined
from gpu_vansas.readers.checking.order_rows import on_day, with_a_row_for_each_day, with_orders_joined
from gpu_vansas.readers.checking.periods import refuse_other_periods
from gpu_vansas.readers.checking.places import with_distinct_ids
from gpu_vansas.readers.checking.windows import settle_nights
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.finding.tables import of_rows
from gpu_vansas.readers.naming.columns import ignore_flag
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.naming.weekdays import weekday_of
from gpu_vansas.readers.parsing.days import Days
from gpu_vansas.readers.parsing.load_columns import periods_by_column
from gpu_vansas.readers.parsing.places import Listing, Place
from gpu_vansas.readers.parsing.seasons import SeasonRow, read_seasons
from gpu_vansas.readers.parsing.trucks import TruckRow
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.week import Week

Arguments = dict[str, Any]


class HorizonReader:
    """It is made before the farms are opened, since days and seasons may head their columns."""

    def __init__(self, sources: Sources, terms: Mapping[str, Any], reading: Reading) -> None:
        self._where, self._terms, self._reading = sources.where, terms, reading
        table = of_rows("seasons", terms["seasons"], "season") if "seasons" in terms else None
        table = sources.tables.get("seasons") if table is None else table
        if table and "seasons" in terms and "seasons" in sources.tables:
            raise InputError(f"{sources.where}: the settings give seasons, and so does a table. Give them once")
        self._seasons = read_seasons(table, reading) if table else []
        reading.seasons = [season.name for season in self._seasons]
        reading.days = Days.of(terms["days"]) if "days" in terms else None
        self._week: Week | None = None
        self._days_of_orders: Sequence[str] = ()
        self._seasons_with_columns: set[str] = set()  # with "" for the usual quantity
        self.date: datetime.date | None = None

    def places_of(self, listings: Sequence[Listing], trucks: Sequence[TruckRow]) -> list[Place]:
        """All of them, with distinct ids and with their times in minutes."""
        reading, farms, terms = self._reading, listings[0], self._terms
        faults, inferred = reading.times.settle(terms.get("times"))
        reading.faults += faults
        for line in inferred:
            reading.infer(line)
        farms.places = with_a_row_for_each_day(farms.places, reading)
        wanted = datetime.datetime.fromisoformat(str(terms["date"])).date() if "date" in terms else None
        calendar = Calendar([shift for truck in trucks for shift in truck.shifts], wanted, reading)
        if not faults:
            calendar.settle(listings)
        self.date, self._days_of_orders = calendar.date, calendar.days
        if calendar.has_dates:
            farms.places = list(map(self._without_weekday, farms.places))
        else:
            self._settle_week(farms)
        self._refuse_mixtures(calendar.has_dates)
        self._seasons_with_columns = set(periods_by_column(farms.records).values())
        refuse_other_periods(listings, self._length, [season.days for season in self._seasons])
        if days := self._days_of_orders:
            places, *others = (with_orders_joined(listing.places, days, reading) for listing in listings)
        else:
            places, others = with_rows_joined(farms.places, reading), [listing.places for listing in listings[1:]]
        for sites in others or [[]]:
            places = with_distinct_ids(places, sites, reading)
        if not faults:
            settle_nights(trucks, [row for place in places for row in place.orders or [place]], reading)
        return places

    def arguments(
        self,
        places: Sequence[Place],
        of_loads: Callable[[Sequence[Place]], Arguments],
        of_calls: Callable[[Sequence[Place]], Arguments],
    ) -> Arguments:
        """The two functions give the arguments that follow from some places' loads, and from their times."""
        if days := self._days_of_orders:
            by_day = {day: [on_day(place, day) for place in places] for day in days}
            count = sum(order.has_work for place in places for order in place.orders)
            self._reading.infer(
                f"{count:,} order(s) are planned, each on its own day, with one set of centres: {first_of(days, 14)}."
            )
            return {"orders": {day: of_loads(own) | of_calls(own) for day, own in by_day.items()}}
        arguments = self._week.arguments(places) if self._week else {}
        if self._seasons:
            self._explain_seasons()
            arguments["seasons"] = [self._season(season, places, of_loads) for season in self._seasons]
        return arguments

    @property
    def _length(self) -> int:
        """The days that are named, or 0."""
        return len(self._days_of_orders or (self._week.days.names if self._week and self._week.days else ()))

    def _settle_week(self, farms: Listing) -> None:
        self._week = week = Week(farms, self._terms, self._reading)
        if week.days and (rows := week.rows_by_day()) is not None:
            farms.places, self._days_of_orders = rows, week.days.names
        elif not week.days:
            farms.places = [replace(place, on="", visits="") for place in farms.places]

    def _without_weekday(self, place: Place) -> Place:
        """A table of dated orders may also name each date's day."""
        date = datetime.date.fromisoformat(place.day) if place.day else self.date
        is_that_day = weekday_of(place.on) is not None and (date is None or weekday_of(place.on) == date.weekday())
        cells = ["" if is_that_day else place.on, "" if place.visits == "1" else place.visits]
        if place.has_work and (stated := [cell for cell in cells if key(cell) and key(cell) not in WORDS["every_day"]]):
            self._reading.faults.append(
                f"{place.where}: the orders have dates, which {stated[0][:40]!r} does not agree with. "
                "Give dates, or days and visits, and --ignore the other column"
            )
        return replace(place, on="", visits="")

    def _refuse_mixtures(self, has_dates: bool) -> None:
        faults, where = self._reading.faults, self._where
        for name in ("days", "visits") if has_dates else ():
            if name in self._terms:
                cure = f"Leave out the setting, or the column of dates with {ignore_flag('HEADING')}"
                faults.append(f"{where}: the orders have their own dates, so {name} cannot be applied. {cure}")
        if not has_dates and self._length and "date" in self._terms:
            faults.append(f"{where}: date is for a single day, and the plan has {self._length}. Give only one of them")
        if self._days_of_orders and self._seasons:
            faults.append(
                f"{self._seasons[0].where}: seasons cannot be applied where each day has its own orders. "
                f"Give each farm one quantity, or add {ignore_flag('seasons')}"
            )

    def _season(
        self, season: SeasonRow, places: Sequence[Place], of_loads: Callable[[Sequence[Place]], Arguments]
    ) -> Arguments:
        arguments = {"season": season.name, "days": season.days}
        if season.name not in self._seasons_with_columns:
            return arguments | {"factor": season.factor}
        loads = of_loads([_in_season(place, season) for place in places])
        return arguments | {name: loads[name] for name in ("quantities", "products") if name in loads}

    def _explain_seasons(self) -> None:
        def told(season: SeasonRow) -> str:
            factor = 1 if season.factor is None else season.factor
            size = "by its own column" if season.name in self._seasons_with_columns else f"at {100 * factor:g}%"
            return f"{season.name}, {season.days:g} days {size}"

        plain = [one for one in self._seasons if one.factor is None and one.name not in self._seasons_with_columns]
        columns = self._seasons_with_columns
        for season in (
            plain[1:] if "" in columns or not columns else [s for s in self._seasons if s.name not in columns]
        ):
            cure = "Give it a factor, or give" if "" in columns else "Give"
            self._reading.faults.append(
                f"{season.where}: nothing says how much there is in {season.name!r}. "
                f"{cure} the farms a column {season.name}_kg"
            )
        seasons, days = "; ".join(map(told, self._seasons)), sum(season.days for season in self._seasons)
        self._reading.infer(f"The seasons are {seasons}. Opening costs are paid once for all {days:g} days.")


def _in_season(place: Place, season: SeasonRow) -> Place:
    """A blank in the season's column stands for the usual quantity, times the factor."""
    own = [load._replace(when="") for load in place.loads if load.when == season.name]
    factor, stated = 1 if season.factor is None else season.factor, {key(load.product) for load in own}
    usual = (load for load in place.loads if not load.when and key(load.product) not in stated)
    return replace(place, loads=(*own, *(load._replace(weight=factor * load.weight) for load in usual)))
