"""Keeping is a preference: whatever has changed since the start plan, there is a plan if one exists."""

import re
from dataclasses import replace

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, Instance, NoPlanError, Plan, check, solve
from gpu_vansas.model.pricing import plan_of_routes
from gpu_vansas.model.reinsertion import that_fit
from gpu_vansas.model.repair import repaired_routes
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.reports.terminal import route_table

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

FARMS, DEPOTS = 14, 3
KEEPS = [{"keep": "trips"}, {"keep": "centres"}, {"keep": "trips"}, {"move_cost": 30}]


def terms_of_a_day(seed, kind, farms=FARMS):
    """Generated farms and depots, with room to spare. Two factories come last, which only one kind uses."""
    rng, size = np.random.default_rng(seed), farms + DEPOTS + 2
    points, is_farm = rng.uniform(0, 40, (size, 2)), np.arange(size) < farms
    terms = {
        "ids": [f"P{place}" for place in range(size)],
        "distances": np.linalg.norm(points[:, None] - points, axis=2),
        "quantities": rng.choice([2, 3, 4, 5, 6, 13], size) * is_farm,
        "is_farm": is_farm,
        "roles": np.array([rng.choice(["may", "never"])] * farms + ["may"] * DEPOTS + ["never"] * 2, object),
        "centre_capacity": np.full(size, 5.0 * farms),
        "opening_cost": rng.choice([0, 40]),
        "max_centres": 3,
    }
    if kind == "vehicles":
        shift = {"count": 1, "start": 360, "end": 1000, "day_cost": 20}
        trucks = [{"type": f"T{n}", "capacity": rng.choice([10, 16]), **shift} for n in range(farms // 2)]
        return terms | {"trucks": trucks, "speeds": 40, "service_minutes": 5}
    if kind == "factories":
        terms |= {"factories": [{"id": place} for place in terms["ids"][-2:]], "haul_capacity": 30}
    return terms | {"vehicle_capacity": 16}


def without(terms, place):
    kept = np.flatnonzero(np.array(terms["ids"]) != place)
    each = {name: np.array(terms[name])[kept] for name in ("ids", "quantities", "is_farm", "roles", "centre_capacity")}
    return terms | each | {"distances": terms["distances"][np.ix_(kept, kept)]}


def tightened(terms, start, change, rng):
    """Today's terms, under which the start most likely breaks a rule."""
    centre = rng.choice([centre.id for centre in start.centres])
    is_centre, trucks = np.array(terms["ids"]) == centre, terms.get("trucks")
    if change == "centre gone":
        return without(terms, centre)
    if change == "centre barred":
        return terms | {"roles": np.where(is_centre, "never", terms["roles"])}
    if change == "centre small":
        return terms | {"centre_capacity": np.where(is_centre, rng.choice([1, 14]), terms["centre_capacity"])}
    if change == "fewer centres":
        return terms | {"max_centres": max(len(start.centres) - 1, 1), "centre_capacity": 1000}
    if change == "quantities":
        return terms | {"quantities": np.rint(terms["quantities"] * rng.uniform(1, 1.8, len(is_centre)))}
    if change == "capacity":
        return terms | ({"trucks": [one | {"capacity": 8} for one in trucks]} if trucks else {"vehicle_capacity": 8})
    if change == "stops":
        return terms | {"max_stops": rng.integers(1, 3)}
    if change == "truck gone":
        return terms | {"trucks": [one for one in trucks if one["type"] != start.trips[0].truck]}
    if change == "shift":
        return terms | {"trucks": [one | {"end": 540} for one in trucks]}
    earliest = np.where(terms["is_farm"], rng.integers(400, 800, len(is_centre)), np.nan)
    return terms | {"earliest": earliest, "latest": earliest + 45}


OF_ANY_DAY = ["centre gone", "centre barred", "centre small", "fewer centres", "quantities", "capacity"]
CHANGES = {
    "plain": [*OF_ANY_DAY, "stops"],
    "factories": OF_ANY_DAY,
    "vehicles": [*OF_ANY_DAY, "stops", "truck gone", "shift", "windows"],
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", CHANGES)
def test_there_is_a_plan_whenever_a_free_search_finds_one(kind, seed):
    terms, solved = terms_of_a_day(seed, kind), 0
    start = solve(Instance(**terms), iterations=1)
    for number, change in enumerate(CHANGES[kind]):
        today = Instance(**tightened(terms, start, change, np.random.default_rng([seed, number])))
        try:
            solve(today, iterations=1)
        except (InfeasibleError, NoPlanError):
            continue
        keep = {"keep": "centres"} if kind == "factories" else KEEPS[(seed + number) % len(KEEPS)]
        plan, solved = solve(today, start=start, iterations=1, **keep), solved + 1
        changes = plan.run["changes"]
        assert check(today, plan).ok, change
        assert bool(changes["opened"] or changes["closed"]) == any("had to change" in n for n in plan.run["notes"])
    assert solved >= len(CHANGES[kind]) - 1


def test_hauls_to_a_factory_that_has_gone_are_repaired():
    terms = terms_of_a_day(0, "factories")
    start = solve(Instance(**terms), iterations=1)
    gone = start.hauls[0].factory
    today = Instance(**without(terms, gone) | {"factories": [one for one in terms["factories"] if one["id"] != gone]})
    costs = solve(today, start=start, keep="centres", iterations=1).run["start"]
    assert costs["feasible"] and costs["cost"] == start.cost < costs["repaired_cost"]


def two_yards(**terms):
    """Two farms of 4 lie beside each of the yards West and East. A third yard, Spare, is near East."""
    points = np.array([[0, 0], [40, 0], [44, 0], [0, 3], [0, 4], [40, 3], [40, 4]])
    usual = {
        "ids": ["West", "East", "Spare", "A", "B", "C", "D"],
        "quantities": [0, 0, 0, 4, 4, 4, 4],
        "distances": np.linalg.norm(points[:, None] - points, axis=2),
        "is_farm": np.arange(7) > 2,
        "roles": ["may"] * 3 + ["never"] * 4,
        "centre_capacity": 16,
    }
    return Instance(**usual | ({} if "trucks" in terms else {"vehicle_capacity": 10}) | terms)


YESTERDAY = plan_of_routes(two_yards(), [(0, [3, 4]), (1, [5, 6])], {})
NO_EAST = ["may", "never", "may"] + ["never"] * 4


@pytest.mark.parametrize(
    ("terms", "centres", "why"),
    [
        ({"roles": NO_EAST}, "West", "can no longer be a centre: East"),
        ({"roles": NO_EAST, "centre_capacity": 8}, "Spare West", "the others hold 8, and the farms have 16"),
        ({"centre_capacity": [8, 4, 16, 0, 0, 0, 0]}, "East Spare West", "they hold 12, and the farms have 16"),
        ({"centre_capacity": [8, 4, 8, 0, 0, 0, 0], "max_centres": 2}, "Spare West", "they hold 12"),
        ({"centre_capacity": [10, 7, 4, 0, 0, 0, 0]}, "East Spare West", "no plan was found in which they serve"),
        ({"centre_capacity": [8, 4, 16, 0, 0, 0, 0], "allow_unserved": True}, "East Spare West", "they hold 12"),
        ({"roles": ["may", "may", "must"] + ["never"] * 4}, "East Spare West", "must now be a centre: Spare"),
    ],
)
def test_centres_change_no_more_than_they_must(terms, centres, why):
    plan = solve(two_yards(**terms), start=YESTERDAY, keep="trips", iterations=2)
    assert sorted(centre.id for centre in plan.centres) == centres.split() and not plan.left
    assert any(why in note for note in plan.run["notes"])
    assert not {"A", "B"} & {one["farm"] for one in plan.run["changes"]["moved"]}


def test_a_checkpoint_remembers_the_centres_that_took_over(here):
    today = two_yards(centre_capacity=[10, 7, 4, 0, 0, 0, 0])
    plan = solve(today, start=YESTERDAY, keep="trips", iterations=2, checkpoint="run.npz")
    resumed = solve(today, resume="run.npz")
    assert (resumed.trips, resumed.run["notes"]) == (plan.trips, plan.run["notes"])


def test_with_no_plan_on_any_terms_the_error_does_not_blame_keeping():
    with pytest.raises(NoPlanError, match="centres' capacity") as error:
        solve(two_yards(centre_capacity=[10, 7, 3, 0, 0, 0, 0]), start=YESTERDAY, keep="trips", iterations=1)
    assert not re.search("kept|--keep|must", str(error.value))


def named_trucks(*names):
    return two_yards(trucks=[{"type": name, "capacity": 10, "count": 1} for name in names])


def driven_by(*names):
    trips = tuple(
        replace(trip, truck=name, vehicle=name and 1) for trip, name in zip(YESTERDAY.trips, names, strict=True)
    )
    return replace(YESTERDAY, trips=trips)


@pytest.mark.parametrize("stated", [16, 0])
def test_a_trip_whose_truck_has_gone_stays_whole_and_is_listed(stated):
    today = named_trucks("T1", "T3")
    plan = solve(today, start=replace(driven_by("T1", "T2"), cost=stated), keep="trips", iterations=2)
    assert [(trip.name, trip.truck) for trip in plan.trips] == [("1", "T1"), ("2", "T3")]
    assert plan.run["start"]["cost"] == 16
    said = route_table(today, plan)
    assert "2 stay on their trip, 2 moved" in said and re.search(r"C +Moved +2 +2 +T2 +T3", said)


@pytest.mark.parametrize("names", [(None, None), ("T2", "T1")])
@pytest.mark.parametrize("keep", ["trips", "centres"])
def test_whole_trips_are_not_called_moved(names, keep):
    plan = solve(named_trucks("T1", "T2"), start=driven_by(*names), keep=keep, iterations=2)
    assert (plan.run["changes"]["stayed"], plan.run["changes"]["moved"]) == (4, [])


def test_no_saving_is_claimed_for_leaving_farms():
    today = two_yards(trucks=[{"type": "T1", "capacity": 10, "trips": 1}], allow_unserved=True)
    plan = solve(today, start=YESTERDAY, iterations=2)
    said = route_table(today, plan)
    assert len(plan.left) == 2 and plan.run["start"]["saving"] is None
    assert "Saving" not in said and "leave different farms" in said
    paid = solve(two_yards(skip_cost=[None] * 5 + [1, 1]), start=YESTERDAY, iterations=2)
    assert len(paid.left) == 2 and paid.run["start"]["saving"] == 6
    fewer = solve(two_yards(quantities=[0, 0, 0, 4, 4, 4, 0]), start=YESTERDAY, iterations=1)
    assert fewer.run["start"]["saving"] is None


@pytest.mark.parametrize("keep", [None, "trips"])
def test_an_empty_day_follows_a_plan_and_starts_the_next(keep):
    empty = solve(two_yards(quantities=[0] * 7), start=YESTERDAY, keep=keep)
    assert len(empty.centres) == (2 if keep else 0) and len(empty.run["changes"]["gone"]) == 4
    for start in (empty, Plan(0, (), ())):
        plan = solve(two_yards(), start=start, keep=keep, iterations=2)
        assert plan.cost == 16 and len(plan.run["changes"]["new"]) == 4


def test_a_start_with_a_closed_leg_is_mended_and_resumed(here):
    legs = two_yards().distances.copy()
    legs[3, 4] = np.inf
    today = two_yards(distances=legs)
    start = plan_of_routes(today, [(0, [3, 4]), (1, [5, 6])], {})
    plan = solve(today, start=start, keep="trips", iterations=2, checkpoint="run.npz")
    assert plan.cost == 16 and not plan.run["changes"]["moved"] and solve(today, resume="run.npz").trips == plan.trips


def test_the_fewest_and_lightest_loads_make_way():
    loads = {1: 5, 2: 2, 3: 9, 4: 3}
    assert [that_fit(loads, room) for room in (19, 17, 15, 7, 0)] == [[1, 2, 3, 4], [1, 3, 4], [2, 3, 4], [1, 2], []]


@pytest.mark.parametrize("is_late", [False, True])
def test_a_large_repair_looks_at_few_legs_for_each_farm(is_late, monkeypatch):
    rng, farms, looked_at = np.random.default_rng(0), 2000, []
    lines = StraightLines(rng.uniform(0, 100, (farms, 2)), geographic=False)
    terms = {"quantities": rng.integers(1, 4, farms), "distances": lines, "centre_capacity": 130}
    before = Instance(**terms, vehicle_capacity=30)
    start = plan_of_routes(before, [(n, range(n + 1, n + 10)) for n in range(0, farms, 10)], {})
    today, look = Instance(**terms, vehicle_capacity=8, max_centres=100), StraightLines.__getitem__
    with monkeypatch.context() as patch:
        patch.setattr(StraightLines, "__getitem__", lambda *at: looked_at.append(look(*at)) or looked_at[-1])
        routes = repaired_routes(today, start, lambda: is_late)
    assert sum(legs.size for legs in looked_at) < (1 if is_late else 200) * farms
    assert check(today, plan_of_routes(today, routes, {})).ok


def test_what_keeping_costs_is_said_only_if_it_is_more_than_luck():
    crossed = plan_of_routes(two_yards(), [(0, [3, 5]), (1, [4, 6])], {})
    plan = solve(two_yards(), start=crossed, keep="trips", iterations=8)
    assert f"a quick search saves {plan.cost - 16:.3f} more" in route_table(two_yards(), plan)
    lucky = replace(plan, run=plan.run | {"free_plan": {"cost": plan.cost - 1, "saving": -1}})
    assert "quick search" not in route_table(two_yards(), lucky)
    assert "free_plan" not in solve(two_yards(), start=crossed, keep="trips", iterations=2).run


def test_a_start_that_names_no_vehicles_is_put_on_few():
    today = two_yards(trucks=[{"type": "t", "capacity": 4, "end": 600}], speeds=40)
    start = plan_of_routes(two_yards(), [(0, [3]), (0, [4]), (1, [5]), (1, [6])], {})
    plan = solve(today, start=start, keep="trips", iterations=1)
    assert (len(plan.vehicles), plan.run["changes"]["stayed"]) == (2, 4)


def test_trips_with_no_vehicle_are_repaired_for_their_new_loads():
    today = two_yards(quantities=[0, 0, 0, 4, 7, 4, 4], trucks=[{"type": "t", "capacity": 10, "count": 3}])
    start = solve(today, start=YESTERDAY, keep="trips", iterations=1).run["start"]
    assert start["feasible"] and start["repaired_cost"] == 22


def test_a_repair_opens_a_centre_where_none_has_room():
    today = two_yards(centre_capacity=[10, 7, 4, 0, 0, 0, 0])
    assert sorted(centre for centre, stops in repaired_routes(today, YESTERDAY) if stops) == [0, 1, 2]
