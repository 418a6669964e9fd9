"""Between keys and plans, for the few tracks that the host handles."""

import numpy as np

from gpu_vansas.cpu_fallback import decoding
from gpu_vansas.cpu_fallback.decoded import Decoded, new_decoded
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.native.streams import KEY_STEPS
from gpu_vansas.search.population.first_plans import plan_around
from gpu_vansas.search.routing.problem import Problem, has_dear_centres
from gpu_vansas.search.routing.problem.haul_scaling import lone_hauls
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.giant_tour import centre_in
from gpu_vansas.search.routing.tours.loading import new_tour
from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT, Encoding

CENTRE_COUNTS = 64
GOLDEN_RATIO = 1.618033988749895  # its multiples spread evenly, so they scatter any list
OVERLOAD_LEGS = 8


def make_encoding(instance: Instance, problem: Problem, decoder: int) -> Encoding:
    problem = problem.places or problem
    fewest, most = min(instance.fewest_centres(), problem.max_centres), problem.max_centres
    farms = np.flatnonzero(instance.is_farm).astype(np.int32)
    if decoder == ALLOCATION:  # files often list them district by district, and the last would find no room
        farms = farms[np.argsort(np.arange(len(farms)) * GOLDEN_RATIO % 1, kind="stable")]
    if decoder == NEXT_FIT and most == len(problem.sites):
        most = min(most, instance.planned_centres())
    if not has_dear_centres(problem):
        fewest = most
    # Small counts are the likely ones, and there each step matters.
    spread = np.linspace(0, 1, CENTRE_COUNTS) ** 3
    return Encoding(
        cost=problem.cost,
        cost_into=problem.cost_into,
        quantity=problem.quantity,
        last_load=problem.last_load,
        direct_loads=problem.direct_loads,
        capacity=problem.capacity,
        opening_cost=problem.opening_cost,
        sites=problem.sites,
        farms=farms,
        centre_counts=np.rint(fewest * (most / fewest) ** spread).astype(np.int32),
        lone_hauls=lone_hauls(problem) if problem.hauls else np.zeros(1, np.int32),
        decoder=decoder,
        required_sites=int(problem.required.sum()),
        max_centres=most,
        total_quantity=int(problem.quantity.sum()),
        vehicle_capacity=problem.vehicle_capacity,
        trip_cost=problem.trip_cost,
        overload_cost=OVERLOAD_LEGS * problem.typical_leg,
        typical_quantity=problem.typical_quantity,
        haul_capacity=problem.hauls.vehicle_capacity if problem.hauls else 0,
    )


def decode(problem: Problem, encoding: Encoding, keys: np.ndarray) -> tuple[Solution, int]:
    """A track's plan, and the cost that a backend must have given it."""
    decoded, tour = new_decoded(encoding), new_tour(problem)
    (cost,), _ = price(encoding, keys[None], decoded)
    if encoding.estimates:  # insertion supplies the routes
        keys = np.insert(keys, len(encoding.sites), _spaced(np.arange(len(encoding.farms))))
        price(encoding._replace(decoder=INSERTION), keys[None], decoded)
    decoding.write_tour(encoding, decoded, tour)
    if problem.rules is not None:  # a decoder knows none of its rules, so only its centres count
        marks = tour[1:][: tour[0]]
        centres = sorted(set(centre_in(marks[marks < 0]).tolist()))
        return plan_around(problem, centres, cost), int(cost)
    return Solution.of(problem, tour), int(cost)


def price(encoding: Encoding, tracks: np.ndarray, decoded: Decoded | None = None) -> tuple[np.ndarray, np.ndarray]:
    """The costs and signatures that a backend would give a few tracks."""
    costs, signatures = np.empty((2, len(tracks)), np.int64)
    decoding.price(encoding, tracks, costs, signatures, decoded or new_decoded(encoding))
    return costs, signatures


def encode(encoding: Encoding, solution: Solution, keys: np.ndarray) -> np.ndarray:
    """Keys that pick a plan's centres, and list its stops centre by centre and route by route."""
    sites, farms = len(encoding.sites), len(encoding.farms)
    entries = solution.tour[1:]
    centre_of_entry = centre_in(entries[np.maximum.accumulate(np.where(entries < 0, np.arange(len(entries)), 0))])
    stops = entries[np.argsort(centre_of_entry, kind="stable")]
    stops = stops[(stops >= 0) & (stops < len(encoding.cost))]  # a farm's first order stands for it

    priority = np.full(len(encoding.cost), 2.0)
    priority[encoding.sites] = keys[:sites]
    priority[list(solution.centres)] = -1.0
    group_a = _spaced(priority[encoding.sites])
    priority[:] = len(stops)
    priority[stops] = np.arange(len(stops))
    group_b = _spaced(priority[encoding.farms[: encoding.stops]])
    if encoding.decoder == NEXT_FIT:
        group_c = _spaced(np.arange(len(keys) - sites - farms))
    else:
        distance = np.abs(encoding.centre_counts - len(solution.centres))
        group_c = np.array([(np.flatnonzero(distance == distance.min()).mean() + 0.5) / len(distance)])
    return (np.floor(np.concatenate([group_a, group_b, group_c]) * KEY_STEPS) / KEY_STEPS).astype(np.float32)


def _spaced(priority: np.ndarray) -> np.ndarray:
    """Evenly spaced keys in the order of `priority`."""
    keys = np.empty(len(priority))
    keys[np.argsort(priority, kind="stable")] = (np.arange(len(priority)) + 0.5) / len(priority)
    return keys
