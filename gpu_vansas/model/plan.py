"""A plan, and its JSON form."""

import datetime
import json
import math
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby
from pathlib import Path
from typing import Any, TypeVar

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import read_json
from gpu_vansas.common.own_files import refuse_others
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.period import Period

FORMAT_VERSION = 1
DATES = ("date", "made")  # of a run
# Of a stop. The first two keep their times, the third keeps its place in its trip, and the last keeps its vehicle.
DONE, UNDER_WAY, COMMITTED, LOCKED = "done", "under way", "committed", "locked"
OTHER_FORMS = (".csv", ".sol", ".gpx", ".geojson", ".html", ".htm", ".xlsx", ".svg", ".png")


@dataclass(frozen=True)
class Stop:
    """For one product. Stops in a row at one farm are one call, and have the same times."""

    farm: str
    load: float
    arrive: float | None = None  # these and other times are minutes from midnight, if there are vehicles
    begin: float | None = None  # loading, after any wait
    product: str | None = None
    delivered: float | None = None
    compartments: tuple[int, ...] | None = None  # that its load goes into, from 1
    status: str | None = None  # if the stop may no longer be changed
    from_vehicle: str | None = None  # that broke down at this farm, and whose load it takes over

    def bare(self) -> "Stop":
        """Without what pricing works out."""
        return Stop(self.farm, self.load, product=self.product, delivered=self.delivered)


@dataclass(frozen=True)
class Trip:
    """From a centre, through the stops and back. `litres` is None where legs cost their distance."""

    centre: str
    stops: tuple[Stop, ...]
    distance: float | None = None
    litres: float | None = None
    cost: float | None = None
    truck: str | None = None  # its type, if the instance has types
    hours: float | None = None  # of driving and loading, if the instance has times
    vehicle: int | None = None  # from 1 within its type
    origin: str | None = None  # where it sets out, if not from its centre
    home: str | None = None  # the garage that it then drives to
    leave: float | None = None
    arrive: float | None = None
    unload: float | None = None
    name: str | None = None  # if it has none, it goes by its place in the plan
    via: str | None = None  # its centre, if it comes from a garage and must load its deliveries there
    shift: int | None = None  # from 1, if its vehicle has several
    day: str | None = None
    season: str | None = None
    is_closed: bool | None = None  # it may take no further stop

    @property
    def path(self) -> list[str]:
        """A farm comes once for each of its stops."""
        farms = (stop.farm for stop in self.stops)
        return [self.origin or self.centre, *filter(None, [self.via]), *farms, self.centre, *filter(None, [self.home])]

    @property
    def weights_aboard(self) -> list[float]:
        """On each leg of the path."""
        loaded = accumulate((stop.load - (stop.delivered or 0) for stop in self.stops), initial=self.delivered)
        return [*[0.0] * bool(self.via), *loaded, *[0.0] * bool(self.home)]

    @property
    def calls(self) -> list[tuple[Stop, ...]]:
        return [tuple(stops) for _, stops in groupby(self.stops, key=lambda stop: stop.farm)]

    @property
    def delivered(self) -> float:
        return math.fsum(stop.delivered or 0 for stop in self.stops)

    @property
    def load(self) -> float:
        return math.fsum(stop.load for stop in self.stops)


@dataclass(frozen=True)
class HaulStop:
    centre: str
    load: float


@dataclass(frozen=True)
class Haul:
    """From a factory, through centres and back."""

    factory: str
    stops: tuple[HaulStop, ...]
    distance: float | None = None
    litres: float | None = None
    cost: float | None = None
    day: str | None = None
    season: str | None = None

    @classmethod
    def of(cls, trip: Trip) -> "Haul":
        stops = tuple(HaulStop(stop.farm, stop.load) for stop in trip.stops)
        return cls(trip.centre, stops, trip.distance, trip.litres, trip.cost, trip.day, trip.season)

    def as_trip(self) -> Trip:
        stops = tuple(Stop(stop.centre, stop.load) for stop in self.stops)
        return Trip(self.factory, stops, self.distance, self.litres, self.cost, day=self.day, season=self.season)


@dataclass(frozen=True)
class Centre:
    id: str
    intake: float | None = None


@dataclass(frozen=True)
class Vehicle:
    """`cost` is for the day and its hours. Its trips bear the rest."""

    truck: str | None
    number: int
    base: str
    distance: float
    cost: float
    leave: float | None = None
    finish: float | None = None
    hours: float | None = None  # without those between its shifts
    rests: tuple[tuple[float, float], ...] | None = None  # the breaks that it takes while it is out
    day: str | None = None
    season: str | None = None


Dated = TypeVar("Dated", Trip, Haul, Vehicle)


def in_period(route: Dated, period: Period) -> Dated:
    return replace(route, season=period.season, day=period.day)


@dataclass(frozen=True)
class Plan:
    """`costs` itemises `cost`; `run` holds the settings, versions and trace of whatever made the plan."""

    cost: float
    centres: tuple[Centre, ...]
    trips: tuple[Trip, ...]
    costs: dict[str, float] = field(default_factory=dict)
    run: dict[str, Any] = field(default_factory=dict, repr=False)
    vehicles: tuple[Vehicle, ...] = ()
    left: tuple[str, ...] = ()
    hauls: tuple[Haul, ...] = ()

    @property
    def date(self) -> datetime.date | None:
        """The day that it is for, if one was given."""
        return date_of(self.run.get("date"))

    @property
    def made(self) -> datetime.date | None:
        """The day that it was made on, if it was given no date."""
        return date_of(self.run.get("made"))

    def dated(self, date: datetime.date | None) -> "Plan":
        """For a plan just made. No time of day is kept, so that a seeded run writes the same tables again."""
        dates = {"date": date.isoformat()} if date else {"made": datetime.date.today().isoformat()}
        return replace(self, run=dates | self.run)

    def shown_with(self, instance: Any) -> "Plan":
        """So that a notebook can draw its map. Elsewhere, a list of plans must not hold on to their instances."""
        if "IPython" in sys.modules:
            object.__setattr__(self, "_instance", instance)
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_instance"}

    def _repr_html_(self) -> str:
        from gpu_vansas.reports.notebook import plan_html

        return plan_html(self, getattr(self, "_instance", None))

    def trip_names(self) -> list[str]:
        """If any would come twice, all go by their places."""
        names = [trip.name or str(number) for number, trip in enumerate(self.trips, 1)]
        return names if len(set(names)) == len(names) else [str(number + 1) for number in range(len(names))]

    @property
    def periods(self) -> list[Period]:
        """Those that have trips, in the plan's order. A plan for a single day has none."""
        return [period for period in dict.fromkeys(map(Period.of, self.trips)) if any(period)]

    def on(self, day: str | None = None, season: str | None = None) -> "Plan":
        """One day or one season of several, as a plan to start from. Its trips keep their names."""
        chosen = [one for one in self.periods if day in (None, one.day) and season in (None, one.season)]
        if not chosen or not (day or season):
            known = ", ".join(map(str, self.periods)) or "a single day"
            raise InputError(f"the plan has no trips for {Period(season, day)}. It is for {known}")

        def narrowed(routes: Iterable[Dated]) -> tuple[Dated, ...]:
            own = (route for route in routes if Period.of(route) in chosen)
            return tuple(
                replace(one, day=None if day else one.day, season=None if season else one.season) for one in own
            )

        named = (replace(trip, name=name) for trip, name in zip(self.trips, self.trip_names(), strict=True))
        trips, vehicles, hauls = narrowed(named), narrowed(self.vehicles), narrowed(self.hauls)
        cost = math.fsum(route.cost or 0 for routes in (trips, vehicles, hauls) for route in routes)
        return Plan(cost, tuple(Centre(centre.id) for centre in self.centres), trips, vehicles=vehicles, hauls=hauls)

    def in_just(self, period: Period) -> "Plan":
        """The routes of that period, which no longer name it. It has no costs, and no farms that are left."""

        def own(routes: Iterable[Dated]) -> tuple[Dated, ...]:
            return tuple(in_period(route, Period()) for route in routes if Period.of(route) == period)

        return Plan(0.0, self.centres, own(self.trips), {}, self.run, own(self.vehicles), hauls=own(self.hauls))

    def trips_by_vehicle(self) -> dict[tuple[str | None, int | None], list[Trip]]:
        """Of a single day, by type and number, each in driving order."""
        driven: dict[tuple[str | None, int | None], list[Trip]] = {}
        for trip in self.trips:
            driven.setdefault((trip.truck, trip.vehicle), []).append(trip)
        return driven

    def to_dict(self) -> dict[str, Any]:
        return {
            "format_version": FORMAT_VERSION,
            "cost": self.cost,
            "costs": self.costs,
            "centres": list(map(stated_fields, self.centres)),
            "trips": list(map(_with_stops, self.trips)),
            **({"hauls": list(map(_with_stops, self.hauls))} if self.hauls else {}),
            **({"vehicles": list(map(stated_fields, self.vehicles))} if self.vehicles else {}),
            **({"left": list(self.left)} if self.left else {}),
            "run": self.run,
        }

    def to_json(self) -> str:
        """One centre or trip to a line, so that plans can be read and compared as text."""

        def compact(value: Any) -> str:
            return json.dumps(value, ensure_ascii=False, allow_nan=False)

        def block(value: Any) -> str:
            if isinstance(value, list) and value:
                return "[\n" + ",\n".join(f"  {compact(item)}" for item in value) + "\n ]"
            if isinstance(value, dict) and value:
                return "{\n" + ",\n".join(f"  {compact(k)}: {compact(v)}" for k, v in value.items()) + "\n }"
            return compact(value)

        return "{\n" + ",\n".join(f' "{key}": {block(value)}' for key, value in self.to_dict().items()) + "\n}\n"

    def save(self, path: str | os.PathLike[str]) -> None:
        """As JSON. `gpu_vansas.write` gives the other forms, which need the instance."""
        if Path(path).suffix.lower() in OTHER_FORMS:
            raise InputError(f"{path}: save writes JSON. For this form, use gpu_vansas.write(instance, plan, path)")
        refuse_others([Path(path)])
        with write_atomically(Path(path)) as file:
            file.write(self.to_json().encode())

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Plan":
        return cls.from_dict(read_json(Path(path)), str(path))

    @classmethod
    def from_dict(cls, data: Any, source: str = "plan") -> "Plan":
        from gpu_vansas.model.plan_reading import plan_of_dict

        return plan_of_dict(data, source)


def lasting_facts(run: Mapping[str, Any]) -> dict[str, Any]:
    """Those of a run that every form of a plan keeps."""
    facts = {name: run[name] for name in DATES if date_of(run.get(name))}
    facts |= {"now": run["now"]} if run.get("now") else {}
    return facts | ({"max_centres": run["max_centres"]} if type(run.get("max_centres")) is int else {})


def priced_again_note(stated: float, cost: float) -> str:
    return f"Priced again with today's figures: the plan said {stated:,.2f}, and now costs {cost:,.2f}."


def date_of(text: Any) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(text)
    except (TypeError, ValueError):
        return None


def stated_fields(record: object) -> dict[str, Any]:
    return {name: value for name, value in vars(record).items() if value is not None}


def _with_stops(route: Trip | Haul) -> dict[str, Any]:
    return stated_fields(route) | {"stops": list(map(stated_fields, route.stops))}
