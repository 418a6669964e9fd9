"""The day and the season of each trip in a table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.text import first_of, printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Centre, Plan, Stop, Trip, in_period
from gpu_vansas.model.planned_days import planned_days
from gpu_vansas.readers.finding.tables import text
from gpu_vansas.readers.naming.vocabulary import key
from gpu_vansas.readers.parsing.dates import is_a_date, parse_date
from gpu_vansas.readers.parsing.days import Days
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.plans.loads import TypedTrip, with_loads


class PeriodReader:
    def __init__(self, records: Records, instance: Instance, allows_strangers: bool) -> None:
        self._records, self._allows_strangers, horizon = records, allows_strangers, instance.horizon
        self._names = {"season": [one.name for one in horizon.seasons] if horizon else []}
        self._names["day"] = list(horizon.days) if horizon else []
        self._above = {"season": "", "day": ""}
        dates = set(filter(is_a_date, map(text, records.cells("day")))) if "day" in records.named else set()
        if len(dates) == 1 and not self._names["day"]:  # that of a plan for one day
            del records.named["day"]

    def of(self, row: int, record: Record) -> list[Period]:
        """A route may be driven on several days, as in Mon/Thu. A blank cell is like the one above."""
        self._above = {name: text(record.get(name, "")) or above for name, above in self._above.items()}
        if not any(text(record.get(name, "")) for name in ("route", "centre", "farm")):  # a title or a total
            return []
        seasons, days = (self._named(row, name, cell) for name, cell in self._above.items())
        return [Period(season, day) for season in seasons for day in days]

    def _named(self, row: int, name: str, cell: str) -> Sequence[str | None]:
        known = self._names[name]
        if found := [one for one in known if one == cell] or [one for one in known if key(printable(one)) == key(cell)]:
            return found[:1]
        with suppress(ValueError):
            if is_a_date(cell):
                dates = [date.isoformat() for date in dict.fromkeys(parse_date(cell))]
                if len(found := [date for date in dates if date in known or not known]) == 1:
                    return found
            elif cell and known and len(sets := Days(tuple(known)).sets_in(cell)) == 1:
                return sets[0]
        if cell and known and not self._allows_strangers:
            self._records.fault(row, f"{cell[:40]!r} is none of the {name}s: {first_of(known, 14)}")
        return [cell or None]


def with_every_period(source: str, instance: Instance, typed: list[TypedTrip], is_ours: bool) -> list[TypedTrip]:
    """As the instance has them. Typed routes that name no season are driven in all."""
    horizon, driven = instance.horizon, [trip for trip in typed if trip.stops]
    for name in () if is_ours else ("season", "day"):
        # A table for one day may say which that is.
        is_planned = horizon and getattr(horizon, f"{name}s")
        if not is_planned and len({getattr(trip, name) for trip in driven}) == 1:
            typed = [trip._replace(**{name: None}) for trip in typed]  # type: ignore[arg-type]
    if horizon and horizon.days and not all(trip.day for trip in driven):
        raise InputError(f"{source}: the instance has several days, so each trip needs its day, in a column day")
    if not (horizon and horizon.seasons) or all(trip.season for trip in driven):
        return typed
    has_loads = any(stop.load is not None for trip in driven for stop in trip.stops)
    if is_ours or has_loads or any(trip.season for trip in driven):
        raise InputError(f"{source}: the instance has seasons, so each trip needs its season, in a column season")
    return [trip._replace(season=one.name, lone_load=None) for one in horizon.seasons for trip in typed]


def by_period(typed: Sequence[TypedTrip]) -> dict[Period, list[TypedTrip]]:
    periods = defaultdict[Period, list[TypedTrip]](list)
    for trip in typed:
        periods[Period.of(trip)] += [trip] if trip.stops else []
    return dict(periods)


def with_loads_by_day(instance: Instance, typed: Sequence[TypedTrip]) -> Iterator[Trip]:
    """What a visit takes follows from the days of the farm's other visits."""
    days = (
        {day.period: day.instance for day in planned_days(instance, _calls(instance, typed))}
        if instance.horizon
        else {}
    )
    for period, own in by_period(typed).items():
        yield from (in_period(trip, period) for trip in with_loads(days.get(period, instance), own))


def _calls(instance: Instance, typed: Sequence[TypedTrip]) -> Plan:
    """With just the places that the instance has."""
    centres = dict.fromkeys(trip.centre for trip in typed if trip.centre in instance.index)
    trips = []
    for trip in typed:
        stops = (Stop(one.farm, one.load or trip.lone_load or 0) for one in trip.stops if one.farm in instance.index)
        trips.append(Trip(trip.centre, tuple(stops), day=trip.day, season=trip.season))
    return Plan(0.0, tuple(map(Centre, centres)), tuple(trips))
