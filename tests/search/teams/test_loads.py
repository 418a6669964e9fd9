"""Teams with deliveries and further measures."""

import numpy as np
import pytest

from gpu_vansas import Instance, check, solve
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.cpu_fallback.teams.draft import new_draft
from gpu_vansas.cpu_fallback.teams.rings import insert
from gpu_vansas.cpu_fallback.teams.sums import sums_alone, sums_along, sums_of
from gpu_vansas.model.goods import MOST_MEASURES
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.self_test import instance_with_loads
from gpu_vansas.search.routing.conversion import plan_of_runs
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import DayTrip, Solution
from gpu_vansas.search.routing.state.giant_tour import route_mark
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.day_tables import unpriced_by_teams
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.walking import CENTRE_EXCESS, COST, TRUCK_EXCESS
from tests.search.loads.instances import RULES, drawn_rules, instance_with
from tests.search.teams.stepping import step_in_python

LARGE = 1  # the type


def coding_and_units(instance):
    problem, tariff = scale(instance, has_day=True)
    return WalkCoding(problem, make_tables(instance, problem, tariff.units)), tariff.units


def tour_of(centre, truck, *routes):
    entries = [entry for stops in routes for entry in (route_mark(centre, truck), *stops)]
    return np.array([len(entries), *entries])


def on_a_line(quantities, trucks=({},), **others):
    """A depot, and then the farms."""
    at = np.arange(len(quantities) + 1)
    return Instance(
        **{"centre_capacity": np.inf} | others,
        quantities=[0, *quantities],
        distances=np.abs(at[:, None] - at),
        trucks=[{"type": str(number), "capacity": 10} | truck for number, truck in enumerate(trucks)],
        roles=["must"] + ["never"] * len(quantities),
        is_farm=at > 0,
    )


def is_kept(instance, *routes):
    tally = coding_and_units(instance)[0].row_of(tour_of(0, 0, *routes))[1]
    return tally[TRUCK_EXCESS] + tally[CENTRE_EXCESS] == 0


def test_a_team_prices_and_bars_a_trip_as_the_checker_does():
    instance, rng, causes = instance_with_loads(40), np.random.default_rng(0), []
    (coding, units), full_loads = coding_and_units(instance), instance.direct_and_last_loads()[0]
    for _ in range(500):
        stops = rng.choice(np.flatnonzero(instance.is_farm), rng.integers(1, 6), replace=False).tolist()
        truck = int(rng.random() < 0.7)
        _, tally = coding.row_of(tour_of(0, truck, stops))
        full = [DayTrip(0, (farm,), LARGE, is_full=True) for farm in stops for _ in range(full_loads[farm])]
        plan = plan_of_runs(instance, [DayTrip(0, tuple(stops), truck), *full], {})
        faults = [fault for fault in check(instance, plan).violations if "trip" in fault]
        assert (tally[TRUCK_EXCESS] > 0) == bool(faults), (stops, faults)
        assert tally[COST] / units == pytest.approx(plan.cost, rel=1e-4)
        causes.append(" ".join(faults))
    assert 100 < causes.count("") < 400
    assert all(any(name in cause for cause in causes) for name in instance.goods.measures)


def test_the_load_must_fit_on_leaving_and_after_every_stop():
    instance = on_a_line([0, 10, 0, 1], deliveries=[0, 9, 0, 1, 1])
    assert is_kept(instance, [1, 3, 2])  # full as it leaves, and full as it returns
    assert not is_kept(instance, [1, 2, 3])
    assert not is_kept(instance, [1, 3, 4])


def test_deliveries_take_none_of_a_centres_room_and_leave_full_loads_whole():
    def with_room(room):
        return on_a_line([0, 0, 0, 31], deliveries=[0, 3, 3, 4, 10], centre_capacity=room)

    assert is_kept(with_room(31), [1, 2, 3], [4]) and not is_kept(with_room(30), [1, 2, 3], [4])
    assert coding_and_units(with_room(31))[0].tables.direct_loads[4] == 3


@pytest.mark.parametrize(
    ("sizes", "limit", "fits"),
    [
        ([0.1, 0.2], 0.3, True),
        ([0.1, 0.2 + 1e-8], 0.3, False),
        ([2e12, 1e12], 3e12, True),
        ([2e12, 1.00001e12], 3e12, False),
        ([0, 1e-12], 0, False),
    ],
)
def test_measures_round_on_the_safe_side(sizes, limit, fits):
    trucks = [{"capacity_m3": limit}, {}]
    assert is_kept(on_a_line([1, 1], trucks, measures={"m3": [0, *sizes]}), [1, 2]) == fits


def test_a_type_with_no_limit_holds_any_size():
    instance = on_a_line([1] * 9, [{}, {"capacity_m3": 1}], measures={"m3": [0] + [1e15] * 9})
    assert is_kept(instance, range(1, 10))


def test_the_last_of_the_most_measures_counts():
    def with_limit(limit):
        measures = {f"m{number}": [0, 1, 1] for number in range(MOST_MEASURES)}
        truck = {f"capacity_{name}": 2 for name in measures} | {f"capacity_m{MOST_MEASURES - 1}": limit}
        return on_a_line([1, 1], [truck], measures=measures)

    assert not unpriced_by_teams(with_limit(1))
    assert is_kept(with_limit(2), [1, 2]) and not is_kept(with_limit(1), [1, 2])


def test_the_estimates_for_a_new_stop_and_a_new_route_match_the_sums():
    coding, _ = coding_and_units(instance := instance_with_loads(24))
    tables, (farm, *stops) = coding.tables, np.flatnonzero(instance.day.deliveries * instance.quantities)[:4].tolist()
    head = tables.places + stops[0]
    for left in (head, *stops):
        draft = new_draft(tables, *coding.row_of(tour_of(0, LARGE, stops)))
        insert(tables, draft, farm, left)
        assert sums_of(tables, draft, head) == pytest.approx(sums_along(tables, draft, head), abs=8)
    draft = new_draft(tables, *coding.row_of(tour_of(0, LARGE, [farm])))
    assert sums_alone(tables, 0, farm, False) == pytest.approx(sums_of(tables, draft, tables.places + farm), abs=2)


def in_eights(instance):
    return tour_of(0, LARGE, *np.flatnonzero(instance.is_farm).reshape(-1, 8))


@pytest.mark.filterwarnings("ignore:overflow")  # the random streams wrap round
def test_steps_stay_within_their_arrays_and_leave_no_trace():
    coding, _ = coding_and_units(instance := instance_with_loads(24))
    assert step_in_python(coding, in_eights(instance), 40) > 5


def test_a_team_alone_mends_an_overloaded_plan_and_comes_near_the_boxes():
    coding, _ = coding_and_units(instance := instance_with_loads(40))
    with Workers(1) as workers:
        walkers = Walkers(
            CpuBackend(workers.pool), workers.halt, coding, Shape(1, 4, 1000), Settings(), lambda done: 1.02 - done
        )
        walkers.set_out([Solution(in_eights(instance), 0, False, 0, (0,), (0, 0, 0))])
        assert walkers.walks.tallies[0, TRUCK_EXCESS] > 0
        walkers.advance(0.0, 1.0)
    (best,) = walkers.leaders(1)
    plan = plan_of_runs(instance, best.runs, {})
    assert check(instance, plan).ok and walkers.walks.tallies[0, COST] == pytest.approx(best.cost, rel=1e-4)
    assert plan.cost < 1.03 * solve(instance, iterations=4, threads=1).cost


def test_walks_go_beside_the_boxes_and_resume(tmp_path, caplog):
    instance, file = instance_with_loads(24), tmp_path / "run.npz"
    plan = solve(instance, iterations=2, threads=1, decoder="walk", tracks=3, walk_depth=20, checkpoint=file)
    assert check(instance, plan).ok and plan.run["effort"]["walk_steps"] > 0 and "cannot price" not in caplog.text
    assert solve(instance, resume=file).trips == plan.trips


DELIVERIES, BULK = "deliveries that need more than one truck", "full loads by a measure other than weight"


@pytest.mark.parametrize(
    ("quantity", "delivery", "pallets", "named"),
    [
        (10, 10, 4, []),
        (25, 10, 10, []),
        (0, 11, 0, [DELIVERIES]),
        (5, 11, 0, [DELIVERIES]),
        (5, 0, 5, [BULK]),
        (25, 0, 11, [BULK]),
        (0, 5, 5, [BULK]),
    ],
)
def test_loads_that_teams_cannot_count_are_named_and_the_boxes_plan(caplog, quantity, delivery, pallets, named):
    loads = {"deliveries": [0, delivery, 1], "measures": {"pallets": [0, pallets, 1]}}
    instance = on_a_line([quantity, 1], [{"capacity_pallets": 4}], **loads)
    plan = solve(instance, iterations=1, threads=1, decoder="walk", walk_depth=5)
    assert unpriced_by_teams(instance) == named and all(name in caplog.text for name in named)
    assert check(instance, plan).ok and bool(plan.run["effort"].get("walk_steps")) == (not named)


def test_teams_are_never_given_several_stops_at_one_farm():
    instances = [instance_with(seed, drawn_rules(seed, (*RULES, "split"), 0.2), heaviest=12) for seed in range(40)]
    several = [set(unpriced_by_teams(one)) for one in instances if not Orders.of(one).are_places]
    causes = {"products", "split_loads", "starts_anywhere", "returns", DELIVERIES}
    assert len(several) > 10 and all(names & causes for names in several)
