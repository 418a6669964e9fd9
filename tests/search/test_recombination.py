"""Catchments, their prices, and the choice among them."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import numpy as np
import pytest

from gpu_vansas import InputError, Instance, read, solve
from gpu_vansas.research.generate import Generated, Recipe
from gpu_vansas.search.control import policy
from gpu_vansas.search.job import Job
from gpu_vansas.search.recombination import regions
from gpu_vansas.search.recombination.partition import Partition, improve
from gpu_vansas.search.recombination.pool import Catchments, Pool
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.visit import tour_of_routes
from gpu_vansas.search.storing import checkpoint
from tests.support import depot_instance, ruled_instance, walk_coding

FARMS = Generated(Recipe(300)).instance()
TRUCKS = [{"type": "usual", "capacity": 10}, {"type": "thrifty", "capacity": 10, "fuel_factor": 0.5, "trips": 1}]


def two_villages(**terms):
    """Farms 0 to 2 lie along a road, and so do 3 to 5, far away. The first of each is heavy, and best as a centre."""
    at = np.array([0, 4, 5, 100, 104, 105.0])
    usual = {"max_centres": 2, "centre_capacity": 30} | ({} if "trucks" in terms else {"vehicle_capacity": 10})
    return walk_coding(Instance(quantities=[15, 2, 2] * 2, distances=np.abs(at[:, None] - at), **usual | terms))


def on_a_worker(function, *arguments):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function, *arguments, lambda: False).result()


def recombined(coding, *plans):
    """The routes and types chosen from (routes, types) pairs, of which the first is feasible."""
    tours = [tour_of_routes(coding.problem, *plan) for plan in plans]
    offer = regions.Offer(coding, Catchments.of(tours[0]), Catchments.of(*tours))
    for region in offer.divide(np.random.default_rng(0)):
        on_a_worker(offer.choose, *region)
    made = Solution.of(coding.problem, stack_of(offer.plan.entries))
    assert made.feasible
    return sorted(made.routes), sorted(made.trucks)


@pytest.mark.parametrize("farms_a_region", [3, 500])
def test_each_village_takes_the_better_of_two_plans(monkeypatch, farms_a_region):
    monkeypatch.setattr(regions, "FARMS_A_REGION", farms_a_region)
    plans = [(0, [1, 2]), (4, [3, 5])], [(1, [0, 2]), (3, [4, 5])]
    assert recombined(two_villages(), *((plan,) for plan in plans))[0] == [(0, (1, 2)), (3, (4, 5))]


@pytest.mark.parametrize("farms_a_region", [3, 500])
def test_regions_share_a_scarce_type_and_the_centres_allowed(monkeypatch, farms_a_region):
    monkeypatch.setattr(regions, "FARMS_A_REGION", farms_a_region)
    routes = [(0, [1, 2]), (3, [4, 5])]
    assert recombined(two_villages(trucks=TRUCKS), (routes, [0, 0]), (routes, [1, 0]), (routes, [0, 1]))[1] == [0, 1]
    split = [(0, []), (1, [2]), (3, [4, 5])], [(0, [1, 2]), (3, []), (4, [5])]
    chosen, _ = recombined(two_villages(max_centres=3), (routes,), *((plan,) for plan in split))
    assert len(chosen) == 3


def test_an_overloaded_catchment_is_not_chosen():
    coding, routes = two_villages(centre_capacity=[18, 30, 30] * 2), [(1, [0, 2]), (4, [3, 5])]
    assert recombined(coding, (routes,), ([(0, [1, 2]), (3, [4, 5])],))[0] == [(1, (0, 2)), (4, (3, 5))]


@pytest.mark.parametrize("instance", [lambda: ruled_instance(3, size=40), lambda: depot_instance(40, 8)])
def test_the_prices_of_a_plans_catchments_add_up_to_its_cost(instance):
    job, plans = Job(instance := instance(), {"iterations": 2}), []
    job.observers.append(lambda search: plans.append(search.record.best))
    job.run(threading.Event())
    catchments = Catchments.of(plans[-1].tour)
    prices, excess = walk_coding(instance).price_catchments(catchments.entries, catchments.lengths)
    assert sorted(catchments.centres) == list(plans[-1].centres) and not excess.any()
    assert prices.sum() == pytest.approx(plans[-1].cost, rel=1e-5)


@pytest.mark.parametrize("seed", range(8))
def test_the_choice_is_that_of_an_enumeration(seed):
    rng = np.random.default_rng(seed)
    covers = np.hstack([np.eye(6, dtype=bool)[:, :5], rng.random((6, 7)) < 0.4])
    costs, uses = rng.uniform(1, 2, 12), np.arange(12)[None] >= 5
    is_needed, first = np.arange(6) < 5, np.arange(12) < 5
    model = Partition(costs, np.nonzero(covers.T)[1], covers.sum(axis=0), is_needed, uses, np.array([1]))
    subsets = np.array(list(product([0, 1], repeat=12)))
    times = subsets @ covers.T
    are_allowed = ((times <= 1) & (times >= is_needed)).all(axis=1) & (subsets @ uses[0] <= 1)
    assert costs[on_a_worker(improve, model, first)].sum() == pytest.approx((subsets @ costs)[are_allowed].min())


def test_the_pool_forgets_its_oldest():
    pool = Pool(two_villages().problem)
    pool.add(Catchments(np.arange(300), np.ones(300, int)))
    assert pool.catchments().entries.tolist() == list(range(60, 300))


@pytest.mark.parametrize("fewest_for_teams", [20, 700])
def test_teams_and_races_gain_by_it(monkeypatch, fewest_for_teams):
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", fewest_for_teams)

    def costs():
        return sum(solve(FARMS, iterations=3, seed=seed).cost for seed in range(2))

    with_it = costs()
    monkeypatch.setattr(policy, "recombinations", lambda _: ((), 0))
    assert with_it < 0.999 * costs()


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", 20)
    monkeypatch.setattr(checkpoint, "INTERVAL", 0)
    monkeypatch.setattr(checkpoint, "SHARE", 1e9)
    job, cancel = Job(FARMS, {"iterations": 3}, checkpoint=tmp_path / "run.npz"), threading.Event()
    job.observers.append(lambda search: search.record.iteration == 2 and cancel.set())
    job.run(cancel)
    return tmp_path / "run.npz"


def test_the_pool_is_resumed_too(saved):
    unbroken = solve(FARMS, iterations=3, threads=1)
    assert solve(FARMS, resume=saved).trips == unbroken.trips
    with np.load(saved) as archive:
        without = {name: array for name, array in archive.items() if not name.startswith("pool_")}
    np.savez(saved, **without)
    assert solve(FARMS, resume=saved).cost > unbroken.cost


def test_a_damaged_pool_is_refused(saved):
    with np.load(saved) as archive:
        arrays = dict(archive)
    entries = arrays["pool_entries"]
    stop = np.flatnonzero((entries[:-1] >= 0) & (entries[1:] >= 0))[0]
    for at, wrong in ((0, 5), (0, ~999), (0, ~(1 << 16)), (stop, 999), (stop, entries[stop + 1])):
        np.savez(saved, **arrays | {"pool_entries": np.where(np.arange(len(entries)) == at, wrong, entries)})
        with pytest.raises(InputError, match="its catchments are broken"):
            solve(FARMS, resume=saved)


def test_a_run_that_will_need_highs_is_refused_at_once_without_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(InputError, match="pip install highspy"):
        Job(read("thai-95"), {"time_limit": 1000})
    assert solve(read("five-farms"), iterations=1).cost > 0
