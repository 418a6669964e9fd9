"""The location-routing problem. It is built in steps: `Places`, a `Network`, a `Collection`, and then an `Instance`."""

import copy
import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.arguments import as_number
from gpu_vansas.model.collection import Collection
from gpu_vansas.model.fingerprint import fingerprint_of
from gpu_vansas.model.haulage import haulage_of
from gpu_vansas.model.size import MOST_TABLED_PLACES
from gpu_vansas.model.straight_lines import StraightLines


class Instance(Collection):
    """A problem to solve. Each place is a farm, a possible centre, or both.

    Arguments that describe places take one value for all, or one for each.

    Args:
        quantities: What each place supplies.
        products: In place of `quantities`, a mapping from each product to what each place supplies of it.
        accepts: For each place, a list of the products that it takes as a centre, or None for all.
        measures: A mapping from each further measure, such as "pallets", to each place's size in it; or to a mapping
            of those by product. A truck's `capacity_pallets` is then its limit.
        deliveries: The weight that is taken out to each place.
        split_loads: Any load may be divided among trips, in any amounts.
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
            the table of trucks, such as `trip_cost`, `count`, `compartments`, `shift` or `break`.
        truck_legs: For some types, a mapping with their own `distances`, `minutes`, `speeds` or `fuel_rates`.
        balance: The cost of each hour between the longest and the shortest day.
        max_vehicles: The most that are stationed at a centre or a garage.
        loaded_fuel: A full truck burns this many times what an empty one does.
        minutes: The driving time of each leg. Or give `speeds`, in km/h, for all legs or for each.
        service_minutes: Spent at each stop at a place.
        max_trip_hours, max_trips: Limits on a trip from a centre, and on the number of its trips.
        max_stops: The most on a trip, for types with no limit of their own.
        earliest, latest, deliver_by: When loading at a farm may begin, and by when unloading must. Times are minutes
            from midnight, or such as "7:30". Here and below, None or NaN means no rule. `deliver_by` may be a
            mapping by product.
        windows, centre_hours: For each place, several spans for loading or for unloading, as pairs of times or such
            as "7:00-9:00; 14:00-16:00".
        release: A trip to this farm leaves no sooner.
        opens, closes, unload_minutes: When unloading at a centre may begin, and how long it takes.
        max_truck, allowed_trucks, deliver_to: The largest capacity that may call; and for each place, a list of the
            types that may, and of the centres that its load may go to.
        skip_cost: A farm may be left at this cost.
        allow_unserved: Any farm may be left, if not all can be served.
        days: The names of several days to plan. They repeat, so the first follows the last.
        visits, on: On how many of those days each farm is visited, evenly spaced; or for each place, the sets of days
            to choose from, such as "Mon Tue; Tue Thu". With neither, it is visited every day.
        builds_up: Whether a farm's quantity is for each day, so that a visit takes all since the last.
        orders: In place of `days`, a mapping from each date to its own `quantities` or `products`, and optionally
            its own measures, deliveries, times, `service_minutes` and `skip_cost`.
        seasons: A mapping for each, with `season` and `days`, and a `factor` on every quantity or its own
            `quantities` or `products`.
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
        days_per_year, emission_factor, emission_source: For the board's page: the working days in a year, the kg
            of CO2 from a litre of fuel, and where that figure comes from.
        name, notes: The title of reports, and remarks that every report repeats.
    """

    def __init__(
        self,
        *,
        max_centres: int | None = None,
        factories: Iterable[Mapping[str, Any]] | None = None,
        haul_capacity: float | None = None,
        haul_trip_cost: float = 0.0,
        haul_fuel_factor: float = 1.0,
        haul_distances: ArrayLike | StraightLines | None = None,
        haul_fuel_rates: ArrayLike | None = None,
        name: str = "instance",
        notes: Sequence[str] = (),
        currency: str = "baht",
        load_unit: str = "kg",
        days_per_year: float | None = None,
        emission_factor: float | None = None,
        emission_source: str = "",
        **of_collection: Any,
    ) -> None:
        super().__init__(**of_collection)
        refuse(self._faults())
        self.name, self.notes, self.currency, self.load_unit = name, tuple(notes), str(currency), str(load_unit)
        self.days_per_year = None if days_per_year is None else as_number("days_per_year", days_per_year)
        self.emission_factor = (
            None if emission_factor is None else as_number("emission_factor", emission_factor, zero=True)
        )
        self.emission_source = str(emission_source)
        if emission_source and emission_factor is None:
            raise InputError("emission_source names the source of your own factor, so give emission_factor too")
        self.date: datetime.date | None = None  # of the day that is planned
        self.drivers: Mapping[str, Sequence[str]] = {}  # for a type of truck, by vehicle
        self.paths = ""  # what legs by road make least
        self.benchmark_format = ""  # which says how a .sol file numbers things
        self.vehicle_types: tuple[str, ...] = ()  # of the vehicles that a VRPLIB file lists

        self.haulage = haulage_of(
            self, factories, haul_capacity, haul_trip_cost, haul_fuel_factor, haul_distances, haul_fuel_rates
        )
        if self.haulage:
            self.roles = np.where(np.isin(self.ids, [one.id for one in self.haulage.factories]), "never", self.roles)
            refuse(self.too_many_trips(self.haulage.capacity, "haul capacity"))

        if max_centres is not None and as_number("max_centres", max_centres) % 1:
            raise InputError(f"max_centres must be a whole number, not {max_centres}")
        self.max_centres_is_default = max_centres is None
        self.max_centres = self._default_max_centres() if max_centres is None else int(max_centres)

    def __repr__(self) -> str:
        return f"<Instance {self.name}: {self.is_farm.sum()} farms, {len(self.sites)} possible centres>"

    def _repr_html_(self) -> str:
        from gpu_vansas.reports.notebook import instance_html

        return instance_html(self)

    def haul_costs(self, legs: Any) -> np.ndarray:
        """As `leg_costs`, for the truck that goes to the factories."""
        assert self.haulage is not None
        return self.haulage.leg_costs(legs, self.unit_price)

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
        fewer.goods = replace(self.goods, weights=self.goods.weights * ~self.may_leave[:, None])
        return fewer

    def on_best_legs(self) -> "Instance":
        """Each leg is as short, as quick and as thrifty as on any type, so no truck does better."""
        if not self.truck_networks:
            return self
        by_type = {truck.type: self.network_of(truck) for truck in self.trucks}
        networks = set(by_type.values())
        tables = {"distances": reduce(np.minimum, (one.legs[:] for one in networks))}
        if self.has_times:
            tables["minutes"] = reduce(np.minimum, (one.leg_minutes(slice(None)) for one in networks))
        if self.fuel_rates is not None:
            tables["fuel_rates"] = reduce(np.minimum, (np.asarray(one.fuel_rates) for one in networks))
        best = self.with_legs("truck_legs", tables)
        best.truck_networks = by_type
        return best

    def fingerprint(self) -> str:
        """A hash of everything that decides which plans are feasible and what they cost."""
        origins = range(0, len(self), 1 if len(self) <= MOST_TABLED_PLACES else 1000)  # a few rows fix every point
        return fingerprint_of(self, origins)

    def _default_max_centres(self) -> int:
        if self.opening_cost[self.sites].any() or not self.is_farm[self.sites].any():
            return max(1, len(self.sites))
        return self.planned_centres()
