"""Taking the fewest farms off overloaded routes and centres, and inserting those that wait beside their neighbours."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import StraightLines

NEAR_FARMS, NEAR_CENTRES = 24, 8
ROWS_AT_ONCE = 256
BRIM = 1 + 1e-10  # of a capacity, for loads that should fill it exactly
CLOSED_LEG = 1e15

Routes = list[tuple[int, list[int]]]


@dataclass
class Route:
    centre: int
    stops: list[int] = field(default_factory=list)
    load: float = 0.0


Gap = tuple[Route, int]  # a position among its stops


def completed(instance: Instance, routes: Iterable[tuple[int, Iterable[int]]], is_late: Callable[[], bool]) -> Routes:
    """Each centre comes with a route of no stops. Once it `is_late`, a farm takes the first gap that has room."""
    routes = list(routes)
    plan = PartialPlan(instance, list(dict.fromkeys(centre for centre, _ in routes)))
    plan.keep(routes)
    waiting = np.array(sorted(plan.waiting, key=lambda farm: (-instance.quantities[farm], farm)), int)
    near_farms = nearest(instance, waiting, np.flatnonzero(instance.needs_visit), NEAR_FARMS)
    near_centres = nearest(instance, waiting, plan.centres, NEAR_CENTRES)
    for farm, farms, centres in zip(waiting.tolist(), near_farms, near_centres, strict=True):
        if farm not in plan.waiting:  # it has become a centre
            continue
        if gaps := list(plan.gaps_with_room(farm, farms, centres)):
            plan.insert(farm, *(gaps[0] if is_late() else plan.shortest_detour(farm, gaps)))
        elif (centre := plan.centre_for(farm)) != farm:
            plan.insert(farm, Route(centre), 0)
    return [(route.centre, route.stops) for route in plan.routes] + [(one, []) for one in plan.centres.tolist()]


class PartialPlan:
    def __init__(self, instance: Instance, centres: list[int]) -> None:
        self._instance, self.centres = instance, np.array(centres, int)
        self._quantities, self._last_loads = instance.quantities.tolist(), instance.direct_and_last_loads()[1].tolist()
        self._room = instance.centre_capacity * BRIM - instance.quantities
        self._truck = instance.vehicle_capacity * BRIM
        self._is_free_site = np.isin(np.arange(len(instance)), np.setdiff1d(instance.sites, centres))  # on no route
        self._route_of: dict[int, Route] = {}
        self.routes: list[Route] = []
        self.waiting = set(np.flatnonzero(instance.needs_visit).tolist()) - set(centres)

    def keep(self, routes: Iterable[tuple[int, Iterable[int]]]) -> None:
        """As much of them as fits the trucks, and then the centres."""
        by_centre, unseen = defaultdict(list), self.waiting.copy()
        for centre, stops in routes:
            loads = {farm: self._last_loads[farm] for farm in stops if farm in unseen}
            unseen.difference_update(loads)
            by_centre[centre].append(that_fit(loads, self._truck))
        for centre, own in by_centre.items():
            staying = set(that_fit({f: self._quantities[f] for stops in own for f in stops}, self._room[centre]))
            for stops in own:
                route = Route(centre)
                for farm in filter(staying.__contains__, stops):
                    self.insert(farm, route, len(route.stops))

    def insert(self, farm: int, route: Route, position: int) -> None:
        if not route.stops:
            self.routes.append(route)
        route.stops.insert(position, farm)
        route.load += self._last_loads[farm]
        self._room[route.centre] -= self._quantities[farm]
        self._route_of[farm], self._is_free_site[farm] = route, False
        self.waiting.remove(farm)

    def gaps_with_room(self, farm: int, near_farms: list[int], near_centres: list[int]) -> Iterator[Gap]:
        """On either side of each neighbour, and on a new trip from each centre."""
        quantity, load = self._quantities[farm], self._last_loads[farm]
        for neighbour in near_farms:
            route = self._route_of.get(neighbour)
            if route and route.load + load <= self._truck and quantity <= self._room[route.centre]:
                position = route.stops.index(neighbour)
                yield from ((route, position), (route, position + 1))
        yield from ((Route(centre), 0) for centre in near_centres if quantity <= self._room[centre])

    def centre_for(self, farm: int) -> int:
        """The nearest of all that have room; or else a new one, which may be the farm; or else the nearest."""
        quantity = self._quantities[farm]
        if len(with_room := self.centres[self._room[self.centres] >= quantity]):
            return self._nearest(farm, with_room)
        sites = np.flatnonzero(self._is_free_site)
        sites = sites[(self._room[sites] >= quantity) | (sites == farm)]
        if not len(sites) or len(self.centres) >= self._instance.max_centres:
            return self._nearest(farm, self.centres)
        site = self._nearest(farm, sites)
        self.centres, self._is_free_site[site] = np.append(self.centres, site), False
        self.waiting.discard(site)
        return site

    def _nearest(self, farm: int, places: np.ndarray) -> int:
        return int(places[self._instance.legs[farm, places].argmin()])

    def shortest_detour(self, farm: int, gaps: list[Gap]) -> Gap:
        before = [route.stops[position - 1] if position else route.centre for route, position in gaps]
        after = [route.stops[position] if position < len(route.stops) else route.centre for route, position in gaps]
        farms = [farm] * len(gaps)
        legs = self._instance.legs[np.array([before, farms, before]), np.array([farms, after, after])]
        into, onward, skipped = np.minimum(legs, CLOSED_LEG)
        return gaps[int((into + onward - skipped).argmin())]


def that_fit(loads: Mapping[int, float], room: float) -> list[int]:
    """The most that do, in their order. The heaviest go first, and the last to go is the lightest that is enough."""
    over, by_load = sum(loads.values()) - room, sorted(loads, key=loads.__getitem__)
    while by_load and over > 0:
        if loads[by_load[-1]] >= over:
            by_load.remove(next(farm for farm in by_load if loads[farm] >= over))
            break
        over -= loads[by_load.pop()]
    staying = set(by_load)
    return [farm for farm in loads if farm in staying]


def nearest(instance: Instance, places: np.ndarray, among: np.ndarray, count: int) -> list[list[int]]:
    """For each place, the nearest first."""
    count, legs = min(count, len(among)), instance.legs
    if not len(places):
        return []
    if isinstance(legs, StraightLines):
        from scipy.spatial import KDTree

        points = legs.in_space()
        return among[KDTree(points[among]).query(points[places], range(1, count + 1))[1]].tolist()
    near = []
    for first in range(0, len(places), ROWS_AT_ONCE):
        lengths = legs[np.ix_(places[first : first + ROWS_AT_ONCE], among)]
        columns = np.argpartition(lengths, count - 1)[:, :count]
        ranks = np.take_along_axis(lengths, columns, 1).argsort(kind="stable")
        near += among[np.take_along_axis(columns, ranks, 1)].tolist()
    return near
