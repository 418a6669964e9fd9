"""A first plan for a large instance: clusters of equal quantity, a centre amid each, and nearest-neighbour routes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.teams.bisection import apart, bisect

SAMPLE = 24  # of a cluster's farms, to find its middle by
LARGEST_PATCH = 300  # farms that are routed together


class Districts(NamedTuple):
    centres: np.ndarray
    farms: list[np.ndarray]  # of each of the first centres


def clustered_districts(problem: Problem, count: int, rng: np.random.Generator) -> Districts:
    """With `count` centres, or more if those are too small."""
    farms = problem.suppliers.astype(np.int64)
    clusters = [
        farms[members] for members in bisect(problem, farms, problem.quantity[farms].astype(np.int64), count, rng)
    ]
    return Districts(_centres(problem, clusters, rng), clusters)


def first_routes(problem: Problem, districts: Districts, rng: np.random.Generator) -> list[tuple[int, list[int]]]:
    """They may overload the centres, and keep no other rule."""
    centres, clusters = districts
    room = (problem.capacity - problem.quantity)[centres].astype(np.int64)
    is_centre, served, left_over = np.isin(np.arange(len(problem.cost)), centres), [list[int]() for _ in centres], []
    for slot, cluster in enumerate(clusters):
        cluster = cluster[~is_centre[cluster]]
        cluster = cluster[np.argsort(apart(problem, cluster, centres[slot]), kind="stable")]
        fits = np.cumsum(problem.quantity[cluster]) <= room[slot]
        served[slot], room[slot] = cluster[fits].tolist(), room[slot] - problem.quantity[cluster[fits]].sum()
        left_over += cluster[~fits].tolist()
    for farm in sorted(left_over, key=lambda farm: -problem.quantity[farm]):
        slot = int((apart(problem, centres, farm) + 1e12 * np.maximum(problem.quantity[farm] - room, 0)).argmin())
        served[slot].append(farm)
        room[slot] -= problem.quantity[farm]
    routes = [(int(centre), list[int]()) for centre in centres]
    for centre, own in zip(centres.tolist(), map(np.array, served), strict=True):
        for patch in (
            bisect(problem, own, np.ones(len(own), int), -(-len(own) // LARGEST_PATCH), rng) if len(own) else ()
        ):
            routes += [(centre, stops) for stops in _nearest_first(problem, centre, own[patch])]
    return routes


def clustered_routes(problem: Problem, count: int, rng: np.random.Generator) -> list[tuple[int, list[int]]]:
    return first_routes(problem, clustered_districts(problem, count, rng), rng)


def _centres(problem: Problem, clusters: list[np.ndarray], rng: np.random.Generator) -> np.ndarray:
    """One for each cluster, in their order, and then any others that are needed."""
    is_free = np.isin(np.arange(len(problem.cost)), problem.sites) & ~problem.required
    samples = [rng.permutation(cluster)[:SAMPLE] for cluster in clusters]
    centres, others, middles = np.full(len(clusters), -1), [], np.array([sample[0] for sample in samples])
    for site in np.flatnonzero(problem.required).tolist():
        if (centres < 0).any():
            centres[np.where(centres >= 0, np.inf, apart(problem, middles, site)).argmin()] = site
        else:
            others.append(site)
    for slot in np.flatnonzero(centres < 0):
        cluster, sample = clusters[slot], samples[slot]
        offers = cluster[is_free[cluster]][: 4 * SAMPLE]
        if not len(offers):
            offers = np.flatnonzero(is_free)
            offers = offers[np.argsort(apart(problem, offers, sample[0]), kind="stable")[:SAMPLE]]
        load = problem.quantity[cluster].sum()
        trucks = np.maximum(load - problem.quantity[offers], 0) / problem.vehicle_capacity  # its own farm needs none
        haulage = 2 * apart(problem, offers[:, None], sample).mean(axis=1) * trucks
        crowding = np.maximum(load / np.maximum(problem.capacity[offers], 1), 1) ** 2
        centres[slot] = offers[((haulage + problem.opening_cost[offers]) * crowding).argmin()]
        is_free[centres[slot]] = False
    chosen = [*centres, *others]
    held, needed = problem.capacity[chosen].sum(dtype=np.int64), 1.02 * problem.quantity.sum()
    spare = np.flatnonzero(is_free).tolist() if held < needed else []
    for site in sorted(spare, key=lambda site: -problem.capacity[site]):
        if held < needed and len(chosen) < problem.max_centres:
            chosen.append(site)
            held += problem.capacity[site]
    return np.array(chosen)


def _nearest_first(problem: Problem, centre: int, farms: np.ndarray) -> Iterator[list[int]]:
    """Each route starts at the farthest farm left, and goes on to the nearest that fits."""
    legs, loads = problem.cost[np.ix_(farms, farms)].astype(float), problem.last_load[farms]
    is_left, remoteness = np.ones(len(farms), bool), apart(problem, farms, centre)
    while is_left.any():
        stops, room, offers = [], problem.vehicle_capacity, np.where(is_left, -remoteness, np.inf)
        while np.isfinite(offers[stop := int(offers.argmin())]):
            stops.append(int(farms[stop]))
            is_left[stop], room = False, room - loads[stop]
            offers = np.where(is_left & (loads <= room), legs[stop], np.inf)
        yield stops
