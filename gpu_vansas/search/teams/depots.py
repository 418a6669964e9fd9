"""Choosing a large instance's priced depots with HiGHS, as facility location over groups of farms.

A depot with dozens of routes seldom changes under annealing, so the first choice mostly stands.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from gpu_vansas.search.control.highs import has_solution, new_highs
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.teams.bisection import apart
from gpu_vansas.search.teams.clustering import Districts

GROUPS = 120  # more take longer, and choose no better
FEWEST_OFFERS, OFFERS_A_CENTRE = 10, 2.5  # a group may go to its nearest sites: enough to hold this many centres
HAULAGE_WEIGHT = 1.1  # a load pays its share of a round trip, and a little more for routes that cannot be split
TRUCK_FILL = 0.99
OPTIONS = {
    "mip_max_nodes": 200,
    "mip_rel_gap": 0.002,
    "mip_heuristic_run_rens": True,  # the sizes make a knapsack, which branching alone is slow to fill
    "mip_allow_restart": False,
    "mip_pool_soft_limit": 1,
}


def allocated_districts(
    problem: Problem, trips: np.ndarray, count: int, rng: np.random.Generator, is_over: Callable[[], bool]
) -> Districts | None:
    """`trips` is each place's limit, and `count` about how many will open. None if HiGHS has found no choice."""
    groups = _groups(problem, problem.suppliers.astype(np.int64), rng)
    loads = np.array([problem.quantity[group].sum() for group in groups])
    room = np.minimum(problem.capacity, trips * TRUCK_FILL * problem.vehicle_capacity + problem.quantity)
    sites = _shortlist(problem, groups, room)
    haulage = np.array([_haulage(problem, group, sites) for group in groups])
    nearest = max(FEWEST_OFFERS, round(OFFERS_A_CENTRE * len(sites) / count))
    for most_offers in (nearest, len(sites)):  # a dense district may need more than its nearest
        highs, offers = new_highs(is_over, **OPTIONS), np.argsort(haulage, kind="stable")[:, :most_offers]
        costs = np.concatenate([problem.opening_cost[sites], np.take_along_axis(haulage, offers, 1).ravel()])
        _add_columns(highs, costs / max(problem.typical_leg, 1), problem.required[sites])
        _add_rows(highs, offers, loads / loads.mean(), room[sites] / loads.mean(), problem.max_centres)
        highs.run()
        if has_solution(highs):
            return _districts(highs, groups, sites, offers)
        if is_over():
            break
    return None


def _districts(highs: Any, groups: list[np.ndarray], sites: np.ndarray, offers: np.ndarray) -> Districts:
    """A group that is split goes whole to the site with most of it."""
    is_open, shares = np.split(np.array(highs.getSolution().col_value), [len(sites)])
    chosen = offers[np.arange(len(groups)), shares.reshape(offers.shape).argmax(axis=1)]
    site_of = np.repeat(chosen, [len(group) for group in groups])
    opened = np.flatnonzero(is_open > 0.5)
    return Districts(sites[opened], [np.concatenate(groups)[site_of == site] for site in opened])


def _groups(problem: Problem, farms: np.ndarray, rng: np.random.Generator) -> list[np.ndarray]:
    """Around farms drawn as in k-means++. Groups of equal quantity would straddle the gaps between villages."""
    nearest, reach = np.zeros(len(farms), int), apart(problem, farms, rng.choice(farms))
    for group in range(1, GROUPS):
        if (odds := problem.quantity[farms] * reach**2).any():
            legs = apart(problem, farms, rng.choice(farms, p=odds / odds.sum()))
            nearest[legs < reach], reach = group, np.minimum(legs, reach)
    return [farms[nearest == group] for group in np.unique(nearest)]


def _shortlist(problem: Problem, groups: list[np.ndarray], room: np.ndarray) -> np.ndarray:
    """Among more sites than groups, only those that are required or are the cheapest for some group."""
    sites = problem.sites.astype(np.int64)
    if len(sites) <= GROUPS:
        return sites
    rent = problem.opening_cost[sites] / np.clip(room[sites], 1, problem.quantity.sum() / FEWEST_OFFERS)
    cheapest = [(_haulage(problem, own[:1], sites) / problem.quantity[own[0]] + rent).argmin() for own in groups]
    return np.union1d(sites[cheapest], np.flatnonzero(problem.required))


def _haulage(problem: Problem, group: np.ndarray, sites: np.ndarray) -> np.ndarray:
    round_trips = problem.cost[group[:, None], sites].astype(np.int64) + problem.cost[sites, group[:, None]]
    return HAULAGE_WEIGHT * (problem.quantity[group] @ round_trips) / problem.vehicle_capacity


def _add_columns(highs: Any, costs: np.ndarray, required: np.ndarray) -> None:
    """Whether each site opens, and then the share of each group that each of its offers takes."""
    sites, least = len(required), np.pad(required.astype(float), (0, len(costs) - len(required)))
    highs.addCols(len(costs), costs, least, np.ones(len(costs)), 0, [], [], [])
    highs.changeColsIntegrality(sites, np.arange(sites, dtype=np.int32), np.ones(sites, np.uint8))


def _add_rows(highs: Any, offers: np.ndarray, loads: np.ndarray, room: np.ndarray, most_centres: int) -> None:
    sites, shares = np.arange(len(room)), len(room) + np.arange(offers.size).reshape(offers.shape)
    for own in shares:
        highs.addRow(1, 1, len(own), own, np.ones(len(own)))
    for site in sites:
        groups, ranks = np.nonzero(offers == site)
        highs.addRow(-np.inf, 0, len(groups) + 1, [*shares[groups, ranks], site], [*loads[groups], -room[site]])
    highs.addRow(0, most_centres, len(sites), sites, np.ones(len(sites)))
    # These follow from the rest, but tighten the relaxation.
    highs.addRow(loads.sum() * (1 - 1e-9), np.inf, len(sites), sites, room)
    pairs, count = np.column_stack([shares.ravel(), offers.ravel()]).ravel(), offers.size
    bounds = np.full(count, -np.inf), np.zeros(count)
    highs.addRows(count, *bounds, len(pairs), 2 * np.arange(count), pairs, np.tile([1.0, -1.0], count))
