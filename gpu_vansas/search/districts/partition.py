"""Cutting a plan into districts. Each is a small problem of its own, so its tables fit in a processor's cache.

A centre whose routes all fall in one district may move or close there. One that several share stays open, and its
spare room and trips are shared out by lot. So if every district keeps its own limits, the joined plan keeps them all.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.search.control import policy
from gpu_vansas.search.districts.bisection import bisect
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.scaling import has_many_sites, with_tables
from gpu_vansas.search.routing.tours import centre_in, truck_in


@dataclass
class District:
    entries: np.ndarray  # its routes, as in a tour but without the count
    closed_sites: np.ndarray  # that are no farms
    shared: np.ndarray  # centres
    allowance: dict[str, np.ndarray]  # the capacity and trips of those, the trips of each type, and the centres

    @property
    def farms(self) -> int:
        return int(np.count_nonzero(self.entries >= 0))

    def problem(self, whole: Problem, instance: Instance) -> tuple[Problem, np.ndarray, np.ndarray]:
        """Its own problem, its tour there, and the places of the whole that its places are."""
        named = np.where(self.entries < 0, centre_in(self.entries), self.entries)
        places = np.union1d(named, self.closed_sites)
        shared = np.searchsorted(places, self.shared)
        own: dict[str, Any] = {name: getattr(whole, name)[places] for name in BY_PLACE}
        own["quantity"][shared] = own["last_load"][shared] = own["direct_loads"][shared] = own["opening_cost"][
            shared
        ] = 0
        own["required"][shared], own["capacity"][shared] = True, self.allowance["capacity"]
        sites = np.flatnonzero(np.isin(places, whole.sites, kind="table"))
        own["sites"] = sites[np.argsort(~own["required"][sites], kind="stable")].astype(np.int32)
        own["suppliers"] = np.flatnonzero(own["quantity"]).astype(np.int32)
        own["max_centres"] = min(int(self.allowance["centres"][0]), len(sites))
        own["many_sites"] = has_many_sites(len(sites), len(own["suppliers"]))
        if whole.rules is not None:
            rules = {name: getattr(whole.rules, name)[places] for name in ("centre_trips", "service", "longest")}
            rules["centre_trips"][shared] = self.allowance["centre_trips"]
            own["rules"] = whole.rules._replace(type_trips=self.allowance["type_trips"], **rules)
        legs = np.ix_(places, places)
        problem = with_tables(whole._replace(**own), whole.cost[legs], instance, legs)
        return problem, np.append(len(named), renumbered(self.entries, np.searchsorted(places, named))), places


BY_PLACE = ("quantity", "last_load", "direct_loads", "capacity", "opening_cost", "required")


def renumbered(entries: np.ndarray, places: np.ndarray) -> np.ndarray:
    """The same routes and trucks, with a new place for each entry."""
    return np.where(entries < 0, ~(places | truck_in(entries) << 16), places)


def partition(problem: Problem, tour: np.ndarray, lanes: int, rng: np.random.Generator) -> list[District]:
    entries = tour[1:]
    starts = np.flatnonzero(entries < 0)
    route_at, centre, stops = (
        np.cumsum(entries < 0) - 1,
        centre_in(entries[starts]),
        np.diff(starts, append=len(entries)) - 1,
    )
    centres, first_route, centre_slot = np.unique(centre, return_index=True, return_inverse=True)
    count = policy.district_count(int(stops.sum()), int(np.count_nonzero(stops)), lanes)

    # A small centre goes whole into one district. The routes of a large one each go where one of their stops lies.
    is_small = np.bincount(centre_slot, stops) <= stops.sum() / count * policy.WHOLE_CENTRE_SHARE
    leader = np.where(is_small[centre_slot] | (stops == 0), first_route[centre_slot], np.arange(len(starts)))
    leaders, unit = np.unique(leader, return_inverse=True)
    any_stop = entries[np.minimum(starts + 1 + rng.integers(np.maximum(stops, 1)), len(entries) - 1)]
    stands_at = np.where(is_small[centre_slot] | (stops == 0), centre, any_stop)[leaders]
    closed = np.setdiff1d(problem.sites[problem.quantity[problem.sites] == 0], centres)
    weights = np.append(np.bincount(unit, stops), np.zeros(len(closed))).astype(int)
    groups = bisect(problem, np.append(stands_at, closed), weights, count, rng)
    group_of = np.empty(len(weights), int)
    for number, members in enumerate(groups):
        group_of[members] = number
    district = group_of[unit]

    uses = np.zeros((len(groups), len(centres)), bool)
    uses[district, centre_slot] = True
    is_shared = uses.sum(axis=0) > 1
    allowances = _allowances(problem, entries, route_at, district, centres, uses, is_shared, rng)
    in_order = np.argsort(district[route_at], kind="stable")
    pieces = np.split(entries[in_order], np.cumsum(np.bincount(district[route_at]))[:-1])
    return [
        District(piece, closed[group_of[len(leaders) :] == number], centres[uses[number] & is_shared], allowance)
        for number, (piece, allowance) in enumerate(zip(pieces, allowances, strict=True))
    ]


def _allowances(
    problem: Problem,
    entries: np.ndarray,
    route_at: np.ndarray,
    district: np.ndarray,
    centres: np.ndarray,
    uses: np.ndarray,
    is_shared: np.ndarray,
    rng: np.random.Generator,
) -> list[dict[str, np.ndarray]]:
    """What each district uses now, plus a share of what none does."""
    marks, is_stop, districts = entries[entries < 0], entries >= 0, len(uses)

    def by_route(figures: np.ndarray) -> np.ndarray:
        return np.bincount(route_at[is_stop], figures[entries[is_stop]], len(marks)).astype(np.int64)

    def tallied(columns: np.ndarray, width: int, figures: np.ndarray) -> np.ndarray:
        return (
            np.bincount(district * width + columns, figures, districts * width)
            .reshape(districts, width)
            .astype(np.int64)
        )

    def shared_out(used: np.ndarray, limits: np.ndarray, may_have: np.ndarray) -> np.ndarray:
        luck = np.cumsum((rng.random(used.shape) ** 3 + 1e-9) * may_have, axis=0)
        shares = np.floor(luck / luck[-1] * (limits - used.sum(axis=0)) + rng.random(used.shape[1])).astype(np.int64)
        return used + np.diff(shares, axis=0, prepend=0)

    slot, sharing, at = np.searchsorted(centres, centre_in(marks)), uses[:, is_shared], centres[is_shared]
    volumes = tallied(slot, len(centres), by_route(problem.quantity))[:, is_shared]
    own_centres = (uses & ~is_shared).sum(axis=1, keepdims=True)
    tables = {
        "capacity": shared_out(volumes, (problem.capacity - problem.quantity)[at], sharing),
        "centres": shared_out(own_centres, np.array([problem.max_centres - len(at)]), np.ones((districts, 1))),
    }
    tables["centres"] += sharing.sum(axis=1, keepdims=True)
    if (rules := problem.rules) is not None:
        driven, directs = by_route(np.ones(len(problem.quantity))) > 0, by_route(problem.direct_loads)
        trips = tallied(slot, len(centres), driven + directs)[:, is_shared]
        of_type = tallied(truck_in(marks), len(rules.capacity), driven)
        of_type[:, rules.largest] += np.bincount(district, directs, districts).astype(np.int64)
        tables["centre_trips"] = shared_out(trips, rules.centre_trips[at], sharing)
        tables["type_trips"] = shared_out(of_type, rules.type_trips, np.ones(of_type.shape))
    by_centre = ("capacity", "centre_trips")
    return [
        {name: table[number, sharing[number]] if name in by_centre else table[number] for name, table in tables.items()}
        for number in range(districts)
    ]


def joined(pieces: list[np.ndarray]) -> np.ndarray:
    """The tour of some districts' entries. A centre is listed by itself only if it has no route."""
    entries = np.concatenate(pieces)
    is_idle = (entries < 0) & np.append(entries[1:] < 0, True)
    busy, idle = entries[~is_idle], centre_in(entries[is_idle])
    entries = np.append(busy, ~np.setdiff1d(idle, centre_in(busy[busy < 0])))
    return np.append(len(entries), entries)
