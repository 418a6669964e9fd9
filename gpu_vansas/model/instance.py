"""The location-routing model: places, the legs between them, trucks and centres."""

import copy
import datetime
import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.arguments import LARGEST_FIGURE, as_array, as_labels, as_legs, as_number
from gpu_vansas.model.day import TIMES, Day
from gpu_vansas.model.faults import faults_of, too_many_trips
from gpu_vansas.model.fingerprint import fingerprint_of
from gpu_vansas.model.fleet import OF_A_VEHICLE, OF_THE_CLOCK, Truck, fleet_of, lone_truck, priced_by_factor
from gpu_vansas.model.haulage import haulage_of
from gpu_vansas.model.size import MOST_TABLED_PLACES, check_size
from gpu_vansas.model.straight_lines import StraightLines

PLANNED_USE = 0.8  # of a centre's capacity; the paper's section 4.1


class Roads(Protocol):
    """The map that the legs came from, for drawing."""

    def line(self, origin: int, destination: int) -> np.ndarray:
        """The longitudes and latitudes along a leg."""

    def stretches(self) -> tuple[np.ndarray, np.ndarray]:
        """Both ends of every piece of road, and its speed."""


class Instance:
    """A problem to solve. Each place is a farm, a possible centre, or both.

    Arguments that describe places take one value for all, or one for each.

    Args:
        quantities: What each place supplies.
        distances: Row = from, column = to; `inf` forbids a leg. The diagonal is ignored.
        vehicle_capacity: What one trip can carry, unless there are `trucks`.
        centre_capacity: What a centre can take, its own farm included; `inf` for no limit.
        fuel_rates: Litres per km, for all legs or for each. Without it a leg costs its distance.
        fuel_price: The price of a litre; needed with `fuel_rates`.
        cost_per_km: What a unit of distance costs, in place of fuel.
        opening_cost: Paid for each open centre.
        trip_cost: Paid for each trip.
        max_centres: By default free if centres cost something or are not farms,
            and otherwise ceil(total quantity / (0.8 x mean centre capacity)).
        trucks: A mapping for each type, with `type` and `capacity`, and optionally any other column of
            the table of trucks, such as `trip_cost`, `count` or `start`.
        loaded_fuel: A full truck burns this many times what an empty one does.
        minutes: The driving time of each leg. Or give `speeds`, in km/h, for all legs or for each.
        service_minutes: Spent at each stop at a place.
        max_trip_hours, max_trips: Limits on a trip from a centre, and on the number of its trips.
        max_stops: The most on a trip, for types with no limit of their own.
        earliest, latest, deliver_by: When loading at a farm may begin, and by when unloading must. Times are minutes
            from midnight, or such as "7:30". Here and below, None or NaN means no rule.
        release: A trip to this farm leaves no sooner.
        opens, closes, unload_minutes: When unloading at a centre may begin, and how long it takes.
        max_truck, allowed_trucks, deliver_to: The largest capacity that may call; and for each place, a list of the
            types that may, and of the centres that its load may go to.
        skip_cost: A farm may be left at this cost.
        allow_unserved: Any farm may be left, if not all can be served.
        factories: A mapping for each, with the `id` of a place that is no farm, and optionally `capacity` and
            `opening_cost`. Each centre's intake is then hauled to one of them.
        haul_capacity, haul_trip_cost, haul_fuel_factor: What a haul carries and costs, and a factor on its legs' cost.
        haul_distances, haul_fuel_rates: For hauls, if their legs differ from those of trips.
        roles: Whether a place "must", "may" or can "never" be a centre.
        is_farm: False for a site that supplies nothing, such as a depot.
        visit_all: Whether a farm with nothing to collect is visited even so, as in the benchmarks.
        ids: By default "1", "2", ...
        names: Shown beside the ids in reports.
        phones, farm_notes: For each place, what its drivers' sheets carry.
        coordinates: Longitude and latitude of each place, or x and y if not `geographic`.
        currency, load_unit: What reports call money and quantities, if legs cost fuel or `cost_per_km`.
        notes: Caveats that every report repeats.
    """

    def __init__(
        self,
        *,
        quantities: ArrayLike,
        distances: ArrayLike | StraightLines,
        vehicle_capacity: float | None = None,
        centre_capacity: ArrayLike,
        fuel_rates: ArrayLike | None = None,
        fuel_price: float | None = None,
        opening_cost: ArrayLike = 0.0,
        trip_cost: float = 0.0,
        max_centres: int | None = None,
        roles: str | Sequence[str] = "may",
        is_farm: ArrayLike = True,
        ids: Sequence[object] | None = None,
        names: Sequence[str] | None = None,
        coordinates: ArrayLike | None = None,
        geographic: bool = True,
        name: str = "instance",
        notes: Sequence[str] = (),
        cost_per_km: float | None = None,
        currency: str = "baht",
        load_unit: str = "kg",
        visit_all: bool = False,
        trucks: Iterable[Mapping[str, Any]] | None = None,
        loaded_fuel: float = 1.0,
        minutes: ArrayLike | None = None,
        speeds: ArrayLike | None = None,
        service_minutes: ArrayLike = 0.0,
        max_trip_hours: ArrayLike = math.inf,
        max_trips: ArrayLike = math.inf,
        max_stops: float = math.inf,
        earliest: Any = None,
        latest: Any = None,
        deliver_by: Any = None,
        release: Any = None,
        opens: Any = None,
        closes: Any = None,
        unload_minutes: ArrayLike | None = None,
        max_truck: ArrayLike | None = None,
        allowed_trucks: Sequence[Iterable[str] | None] | None = None,
        deliver_to: Sequence[Iterable[object] | None] | None = None,
        skip_cost: ArrayLike | None = None,
        allow_unserved: bool = False,
        factories: Iterable[Mapping[str, Any]] | None = None,
        haul_capacity: float | None = None,
        haul_trip_cost: float = 0.0,
        haul_fuel_factor: float = 1.0,
        haul_distances: ArrayLike | StraightLines | None = None,
        haul_fuel_rates: ArrayLike | None = None,
        phones: Sequence[str] | None = None,
        farm_notes: Sequence[str] | None = None,
    ) -> None:
        self.quantities = as_array("quantities", quantities)
        if self.quantities.ndim != 1 or not self.quantities.size:
            raise InputError("quantities must be a list with one number for each place")
        size = len(self.quantities)
        self.is_farm = as_array("is_farm", is_farm, (size,), bool)
        check_size(int(self.is_farm.sum()), size, has_table=not isinstance(distances, StraightLines))
        if (fuel_rates is None) != (fuel_price is None):
            raise InputError("fuel_rates and fuel_price go together: give both, or neither to pay by distance")
        if fuel_rates is not None and cost_per_km is not None:
            raise InputError("cost_per_km takes the place of fuel_rates and fuel_price; give only one of them")

        self.name = name
        self.has_units = fuel_rates is not None or cost_per_km is not None
        self.currency, self.load_unit = str(currency), str(load_unit)
        self.cost_per_km = 1.0 if cost_per_km is None else as_number("cost_per_km", cost_per_km)
        self.needs_visit = (self.quantities > 0) | (self.is_farm & bool(visit_all))
        self.notes = tuple(notes)
        self.ids = as_labels("ids", range(1, size + 1) if ids is None else ids, size)
        texts = {"names": names, "phones": phones, "farm_notes": farm_notes}
        self.names, self.phones, self.farm_notes = (
            as_labels(label, [""] * size if given is None else given, size) for label, given in texts.items()
        )
        self.index = {place: i for i, place in enumerate(self.ids)}
        self.legs = distances if isinstance(distances, StraightLines) else as_legs("distances", distances, size)
        self.fuel_rates = None if fuel_rates is None else as_legs("fuel_rates", fuel_rates, size, uniform=True)
        self.fuel_price = None if fuel_price is None else as_number("fuel_price", fuel_price)
        self.trip_cost = as_number("trip_cost", trip_cost, zero=True)
        self.has_truck_types = trucks is not None
        for_all = {"trip_cost": self.trip_cost, "max_stops": max_stops}
        self.trucks = (lone_truck(vehicle_capacity, for_all),) if trucks is None else fleet_of(trucks, for_all)
        if fuel_rates is None:
            self.trucks = tuple(priced_by_factor(truck, self.cost_per_km) for truck in self.trucks)
        self.vehicle_capacity = self.largest_truck.capacity
        if vehicle_capacity not in (None, self.vehicle_capacity):
            raise InputError("trucks take the place of vehicle_capacity; give only one of them")
        self.loaded_fuel = as_number("loaded_fuel", loaded_fuel)
        self.minutes = None if minutes is None else as_legs("minutes", minutes, size)
        self.speeds = None if speeds is None else as_array("speeds", speeds, (size, size))
        self.service_minutes = as_array("service_minutes", service_minutes, (size,))
        self.max_trip_hours = as_array("max_trip_hours", max_trip_hours, (size,))
        self.max_trips = as_array("max_trips", max_trips, (size,))
        self.day = Day.of(
            size,
            earliest=earliest,
            latest=latest,
            deliver_by=deliver_by,
            release=release,
            opens=opens,
            closes=closes,
            unload_minutes=unload_minutes,
            max_truck=max_truck,
            allowed_trucks=allowed_trucks,
            deliver_to=deliver_to,
            skip_cost=skip_cost,
        )
        self.allow_unserved = bool(allow_unserved)
        self.may_leave = self.needs_visit & (np.isfinite(self.day.skip_cost) | self.allow_unserved)
        self.splits_on_any_type = True  # in a benchmark, a full load is one of the largest type
        self.keeps_vehicles = False  # if so, trips are never shared out afresh among vehicles that cost nothing
        self.date: datetime.date | None = None  # of the day that is planned
        self.drivers: Mapping[str, Sequence[str]] = {}  # for a type of truck, by vehicle
        self.roads: Roads | None = None
        self.paths = ""  # what legs by road make least
        self.benchmark_format = ""  # which says how a .sol file numbers things
        self.vehicle_types: tuple[str, ...] = ()  # of the vehicles that a VRPLIB file lists
        self.centre_capacity = as_array("centre_capacity", centre_capacity, (size,))
        self.opening_cost = as_array("opening_cost", opening_cost, (size,))
        self.roles = as_array("roles", roles, (size,), str)
        self.coordinates = None if coordinates is None else as_array("coordinates", coordinates, (size, 2))
        self.geographic = geographic and coordinates is not None
        refuse(faults_of(self))

        self.haulage = haulage_of(
            self, factories, haul_capacity, haul_trip_cost, haul_fuel_factor, haul_distances, haul_fuel_rates
        )
        if self.haulage:
            self.roles = np.where(np.isin(self.ids, [one.id for one in self.haulage.factories]), "never", self.roles)
            refuse(too_many_trips(self, self.haulage.capacity, "haul capacity"))

        if max_centres is not None and as_number("max_centres", max_centres) % 1:
            raise InputError(f"max_centres must be a whole number, not {max_centres}")
        self.max_centres_is_default = max_centres is None
        self.max_centres = self._default_max_centres() if max_centres is None else int(max_centres)

    def __len__(self) -> int:
        return len(self.ids)

    def __repr__(self) -> str:
        return f"<Instance {self.name}: {self.is_farm.sum()} farms, {len(self.sites)} possible centres>"

    @cached_property
    def distances(self) -> np.ndarray:
        """The whole table. Our own code indexes `legs`, which may never build it."""
        return self.legs[:]

    @property
    def sites(self) -> np.ndarray:
        """The places that are allowed to be a centre and can hold their own farm's quantity."""
        return np.flatnonzero((self.roles != "never") & (self.quantities <= self.centre_capacity))

    @property
    def largest_truck(self) -> Truck:
        """Of the largest that may drive, the freest, and then the cheapest."""
        usable = (truck for truck in self.trucks if truck.most_trips)
        return max(usable, key=lambda t: (t.capacity, t.most_trips, -t.trip_cost, -t.fuel_factor))

    @property
    def has_times(self) -> bool:
        return self.minutes is not None or self.speeds is not None

    @property
    def rules(self) -> list[str]:
        """The optional rules that are in force, by name."""
        in_force = {
            "trucks": self.has_truck_types,
            "loaded_fuel": self.loaded_fuel != 1,
            "max_trip_hours": np.isfinite(self.max_trip_hours[self.sites]).any(),
            "max_trips": np.isfinite(self.max_trips[self.sites]).any(),
        }
        return [name for name, applies in in_force.items() if applies] + self.day_rules

    @cached_property
    def day_rules(self) -> list[str]:
        """Those of a day's work."""
        of_trucks = (*OF_A_VEHICLE, "max_stops", "cost_per_km")
        names = [name for name in of_trucks if any(truck.states(name) for truck in self.trucks)]
        return names + self.day.stated() + ["allow_unserved"] * self.allow_unserved

    @cached_property
    def has_windows(self) -> bool:
        return not set(TIMES).isdisjoint(self.day_rules)

    @cached_property
    def has_clock(self) -> bool:
        return self.has_windows or not set(OF_THE_CLOCK).isdisjoint(self.day_rules)

    @cached_property
    def has_vehicles(self) -> bool:
        """Whether a plan says which vehicle makes each trip."""
        return self.has_clock or not set(OF_A_VEHICLE).isdisjoint(self.day_rules)

    def has_garage(self, truck: Truck) -> bool:
        """A base that can never be a centre is a garage."""
        return bool(truck.base) and self.roles[self.index[truck.base]] == "never"

    def straight_rates(self) -> tuple[float, float] | None:
        """The cost and the minutes of a unit of distance, if legs are straight lines and all are alike in those."""
        by_leg = [self.fuel_rates, *([self.speeds, self.minutes] * ("max_trip_hours" in self.rules))]
        if not isinstance(self.legs, StraightLines) or any(t is not None and any(t.strides) for t in by_leg):
            return None
        cost = self.cost_per_km if self.fuel_rates is None else self.fuel_rates[0, 0] * self.fuel_price
        return float(cost), 0.0 if self.speeds is None else 60 / float(self.speeds[0, 0])

    def leg_minutes(self, legs: Any) -> np.ndarray:
        """Driving times, for any index into a table of legs. There must be `minutes` or `speeds`."""
        if self.minutes is not None:
            return self.minutes[legs]
        assert self.speeds is not None
        return 60 * self.legs[legs] / np.minimum(self.speeds[legs], LARGEST_FIGURE)

    def leg_costs(self, origins: Any = slice(None)) -> np.ndarray:
        """The cost of the legs from some rows, or at any other index into the table; infinite where forbidden."""
        distances = self.legs[origins]
        if self.fuel_rates is None:
            return distances if self.cost_per_km == 1 else distances * self.cost_per_km
        with np.errstate(invalid="ignore"):
            costs = distances * self.fuel_rates[origins] * self.fuel_price
        return np.where(np.isnan(costs), np.inf, costs)

    def haul_costs(self, legs: Any) -> np.ndarray:
        """As `leg_costs`, for the truck that goes to the factories."""
        assert self.haulage is not None
        return self.haulage.leg_costs(legs, self.fuel_price or self.cost_per_km)

    def without_haulage(self) -> "Instance":
        collection = copy.copy(self)
        collection.haulage = None
        return collection

    def with_max_centres(self, max_centres: int) -> "Instance":
        limited = copy.copy(self)
        limited.max_centres, limited.max_centres_is_default = max_centres, False
        return limited

    def with_centres(self, centres: Sequence[str]) -> "Instance":
        """Just these open. A truck's base keeps its role, or it would become a garage."""
        fixed, is_base = self.with_max_centres(len(centres)), np.isin(self.ids, [truck.base for truck in self.trucks])
        fixed.roles = np.where(np.isin(self.ids, centres), "must", np.where(is_base, self.roles, "never"))
        return fixed

    def without_optional_farms(self) -> "Instance":
        """Those that may be left have nothing to collect."""
        fewer = copy.copy(self)
        fewer.quantities, fewer.needs_visit = self.quantities * ~self.may_leave, self.needs_visit & ~self.may_leave
        return fewer

    def split_loads(self) -> tuple[np.ndarray, np.ndarray]:
        """Each farm's number of direct loads, and its last load, which may be a full truck too."""
        direct_loads = np.maximum(np.ceil(self.quantities / self.vehicle_capacity * (1 - 1e-12)) - 1, 0)
        last_load = self.quantities - direct_loads * self.vehicle_capacity
        return direct_loads.astype(np.int32), np.minimum(last_load, self.vehicle_capacity)

    def fewest_centres(self) -> int:
        """How many centres it takes to hold the total quantity; one more than exist if they cannot."""
        required = self.roles == "must"
        optional = np.sort(self.centre_capacity[self.sites][~required[self.sites]])[::-1]
        held = np.cumsum([self.centre_capacity[required].sum(), *optional])
        return max(1, int(required.sum() + np.searchsorted(held, self.quantities.sum() * (1 - 1e-12))))

    def planned_centres(self) -> int:
        """The paper's NP: enough centres of mean capacity to be 80% full."""
        capacity = self.centre_capacity[self.sites].mean() if len(self.sites) else 0.0
        planned = math.ceil(self.quantities.sum() / (PLANNED_USE * capacity) - 1e-9) if capacity else 1
        return max(min(planned, len(self.sites)), self.fewest_centres())

    def fingerprint(self) -> str:
        """A hash of everything that decides which plans are feasible and what they cost."""
        origins = range(0, len(self), 1 if len(self) <= MOST_TABLED_PLACES else 1000)  # a few rows fix every point
        return fingerprint_of(self, origins)

    def _default_max_centres(self) -> int:
        if self.opening_cost[self.sites].any() or not self.is_farm[self.sites].any():
            return max(1, len(self.sites))
        return self.planned_centres()
