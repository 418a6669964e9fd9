"""Locks, and replanning during the day."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, InputError, Instance, NoPlanError, Plan, check, solve, write
from gpu_vansas.model.checker import Verdict
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.model.repair import centres_of
from tests.horizons import planned_week
from tests.search.loads import instances as loads
from tests.support import depot_instance, run_cli

X = np.array([0, 10, 20, 30, -10, -20, -30, 25])
FARMS = {"a": 10, "b": 10, "c": 10, "d": 10, "e": 10, "f": 10, "new": 0}
VAN = {"type": "van", "capacity": 40, "count": 2, "shift": "8:00-16:00"}


def road(van=None, rules=None, **farms):
    """One road through the centre Z. A km takes a minute, and loading ten."""
    km = np.abs(X[:, None] - X).astype(float)
    places = {"ids": ["Z", *FARMS], "is_farm": X != 0, "roles": ["must"] + ["never"] * 7, "centre_capacity": math.inf}
    given = {"quantities": [0, *(FARMS | farms).values()], "trucks": [VAN | (van or {})], "service_minutes": 10}
    return Instance(**places | given | (rules or {}), distances=km, minutes=km, cost_per_km=1)


def morning(instance=None):
    """Van 1 loads at a at 8:10, at b at 8:30 and at c at 8:50, and is back at 9:30. Van 2 mirrors it."""
    trips = [Trip("Z", tuple(Stop(f, 10) for f in own), truck="van", vehicle=n) for n, own in ((1, "abc"), (2, "def"))]
    return price(instance or road(), ["Z"], trips, {})


def replanned(instance, now, start=None, **news):
    return solve(instance, start=start or morning(), now=now, iterations=5, **news)


def routes(plan, vehicle):
    return [[stop.farm for stop in trip.stops] for trip in plan.trips if trip.vehicle == vehicle]


def stop_at(plan, farm):
    return [stop for trip in plan.trips for stop in trip.stops if stop.farm == farm][-1]


@pytest.mark.parametrize("now", ["7:00", "8:05", "8:15", "8:45", "9:10", "12:00"])
def test_with_no_news_nothing_changes(now):
    plan, old = replanned(road(), now), morning()
    assert plan.run["drivers"] == [] and plan.cost == old.cost
    assert all(stop_at(plan, farm).begin == pytest.approx(stop_at(old, farm).begin) for farm in "abcdef")


def test_a_new_farm_joins_the_truck_that_is_near_it():
    plan = replanned(road(new=10), "8:35")
    assert routes(plan, 1)[0][:2] == ["a", "b"] and plan.cost == 120
    assert [(one["vehicle"], one["added"]) for one in plan.run["drivers"]] == [("van 1", ["new"])]


def test_the_load_aboard_counts():
    """There would be room if the van had not called at a and b."""
    plan = replanned(road(new=25), "8:35")
    assert plan.cost == 170 and max(trip.load for trip in plan.trips) <= 40


def test_a_truck_that_has_gone_past_must_go_back_and_no_trip_leaves_in_the_past():
    plan = replanned(road(new=10), "11:00")
    assert plan.cost == 170 and stop_at(plan, "new").begin == pytest.approx(11 * 60 + 25)


def test_the_hours_used_count():
    with pytest.raises((InfeasibleError, NoPlanError)):
        replanned(road({"max_hours": 3.5}, new=10), "11:00")
    assert replanned(road({"max_hours": 4}, new=10), "11:00").cost == 170


def test_a_cancelled_farm_is_passed_over():
    plan = replanned(road(c=0), "8:45")
    assert routes(plan, 1) == [["a", "b"]] and plan.trips[0].unload == pytest.approx(8 * 60 + 45 + 20)
    assert [(one["vehicle"], one["removed"]) for one in plan.run["drivers"]] == [("van 1", ["c"])]


def test_another_truck_fetches_the_load_of_a_broken_one():
    plan = replanned(road(), "8:35", broken_down=["van 1"])
    assert not routes(plan, 1) and plan.centres[0].intake == 60 and plan.cost == 120
    assert [one["farm"] for kind in ("gone", "moved") for one in plan.run["changes"][kind]] == ["c"]
    taken = stop_at(plan, "b")
    assert (taken.load, taken.from_vehicle) == (20, "van 1") and taken.begin > 9 * 60


def test_a_lost_load_is_not_fetched():
    plan = replanned(road(), "8:35", load_lost=["Van 1"])
    assert routes(plan, 2) == [["d", "e", "f", "c"]] and plan.centres[0].intake == 40


def test_a_broken_truck_keeps_the_trips_that_it_has_made():
    plan = replanned(road(new=10), "10:00", broken_down=["van 1"])
    assert (routes(plan, 1), routes(plan, 2)) == ([["a", "b", "c"]], [["d", "e", "f"], ["new"]])


def test_a_truck_that_is_behind_goes_on_from_its_last_farm():
    plan = replanned(road(), "9:00", collected=dict.fromkeys("adef"))
    assert min(stop_at(plan, farm).begin for farm in "bc") == pytest.approx(9 * 60 + 10)
    assert [one["vehicle"] for one in plan.run["drivers"]] == ["van 1"]


def test_a_heavier_load_leaves_less_room():
    plan = replanned(road(), "8:35", collected={"a": 25, "b": 15, "d": None, "e": 4})
    assert routes(plan, 1)[0] == ["a", "b"] and plan.centres[0].intake == 74
    with pytest.raises(InputError, match=r"fixed by 08:35 does not fit.*trip 1 carries 45"):
        replanned(road(), "8:35", collected={"a": 30, "b": 15})


def test_a_truck_goes_back_for_a_quantity_that_was_raised_after_its_call():
    plan = replanned(road(a=16), "8:35")
    assert [stop.load for stop in plan.trips[0].stops if stop.farm == "a"] == [10, 6] and plan.cost == 120


def test_a_farm_that_is_being_driven_to_may_be_heavier():
    assert [stop.load for stop in replanned(road(b=15), "8:25").trips[0].stops] == [10, 15, 10]


def test_the_day_is_replanned_twice_and_tomorrow_starts_from_it(here):
    first = replanned(road(), "8:35", broken_down=["van 1"])
    write(road(), first, "noon.json", "noon.html")
    assert check(road(), "noon.json").ok and check(road(), "noon.html").ok
    second = replanned(road(new=5), "10:15", start="noon.json")
    assert not routes(second, 1) and second.centres[0].intake == 65
    tomorrow = solve(road(), start=second, keep="trips", iterations=2)
    assert check(road(), tomorrow).ok and "now" not in tomorrow.run and tomorrow.cost == 120
    with pytest.raises(InputError, match="made at 08:35"):
        replanned(road(), "8:00", start=first)


def test_a_new_sheet_leaves_out_the_trips_that_are_over(here):
    instance = road(new=10)
    write(instance, replanned(instance, "11:00"), sheets="drivers")
    (sheet,) = (here / "drivers").iterdir()
    assert sheet.read_text().count("<section") == 1 and "Trip 3" in sheet.read_text()


def test_a_driver_who_has_no_trips_left_is_told_so(here):
    trips = [Trip("Z", tuple(Stop(f, 10) for f in own), truck="van", vehicle=1) for own in ("abc", "def")]
    start = price(road(), ["Z"], trips, {})
    write(road(), replanned(road(), "9:35", start, broken_down=["van 1"]), sheets="drivers")
    said = {sheet.stem: "No trips are left" in sheet.read_text() for sheet in (here / "drivers").iterdir()}
    assert said == {"vehicle-van-1": True, "vehicle-van-2": False}


def test_a_stored_plan_that_was_made_during_the_day_still_passes():
    assert check(road(), Path(__file__).parents[1] / "stored/plan-1-replanned.json") == Verdict(120, ())


def test_the_checker_holds_a_replanned_day_to_its_past():
    plan = replanned(road(), "8:35", broken_down=["van 1"])
    on_the_broken_van = (replace(trip, vehicle=1) if trip is plan.trips[-1] else trip for trip in plan.trips)
    assert "van 1 makes 1 but may make 0" in check(road(), replace(plan, trips=tuple(on_the_broken_van))).violations[0]
    without_its_load = (replace(t, stops=tuple(s for s in t.stops if not s.from_vehicle)) for t in plan.trips)
    faults = check(road(), replace(plan, trips=tuple(without_its_load))).violations
    assert {"quantity", "day's load"} <= {one.rule for one in faults}
    too_soon = replace(plan, trips=(*plan.trips[:-1], replace(plan.trips[-1], leave=480, vehicle=1)))
    assert {"past", "breakdown"} <= {one.rule for one in check(road(), too_soon).violations}


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({"now": "8:35", "broken_down": ["van 3"]}, "no vehicle 'van 3'. There are van 1, van 2"),
        ({"now": "8:35", "collected": {"z": 3}}, "'z' is listed as collected"),
        ({"now": "8:35", "collected": {"a": -3}}, "collected at a"),
        ({"now": "soon"}, "now: 'soon' is not a time"),
        ({"broken_down": ["van 1"]}, "--now"),
        ({"lock_trips": ["7"]}, "no trip '7'"),
        ({"lock_farms": ["new"]}, "on no trip"),
        ({"lock_centres": ["Y"]}, "'Y' cannot be locked"),
        ({"lock_trips": ["1"], "start": None}, "--start"),
    ],
)
def test_what_cannot_be_meant_is_refused(terms, cause):
    with pytest.raises(InputError, match=cause):
        solve(road(), **{"start": morning()} | terms)


def test_only_a_single_day_with_times_is_replanned():
    week, plan = planned_week()
    for terms in ({"now": "11:00"}, {"lock_trips": ["1"]}):
        with pytest.raises(InputError, match="several days"):
            solve(week, start=plan, **terms)
    plain = depot_instance(5, 2)
    with pytest.raises(InputError, match="no times of day"):
        solve(plain, start=solve(plain, iterations=1), now="11:00")


def calls(plan, until):
    return {
        (t.truck, t.vehicle, s.farm, s.load, round(s.begin, 1)) for t in plan.trips for s in t.stops if s.begin <= until
    }


@pytest.mark.parametrize("seed", range(7))
def test_under_any_rules_the_past_stays_and_the_broken_truck_stops(seed):
    rules = loads.drawn_rules(seed, (*loads.RULES, "split"), 0.5)
    instance = loads.instance_with(seed, rules, 12, 7, allow_unserved=True)
    old = solve(instance, iterations=2)
    now = float(np.median([stop.begin for trip in old.trips for stop in trip.stops])) + 1
    assert solve(instance, start=old, now=now, iterations=1).run["drivers"] == [] or old.left
    broken = old.trips[seed % len(old.trips)]
    plan = solve(instance, start=old, now=now, broken_down=[f"{broken.truck} {broken.vehicle}"], iterations=2)
    driven = broken.truck, broken.vehicle
    assert {one for one in calls(old, now) if one[:2] != driven} == {
        one for one in calls(plan, now) if one[:2] != driven
    }
    assert all(trip.unload <= now for trip in plan.trips if (trip.truck, trip.vehicle) == driven)
    assert all(trip.leave >= now - 1e-3 for trip in plan.trips if not trip.stops[0].status)
    assert check(instance, Plan.from_dict(json.loads(plan.to_json()))).ok


def poor_plan(instance):
    """Farms go by their numbers, three to a trip."""
    farms = [Stop(instance.ids[farm], instance.quantities[farm]) for farm in np.flatnonzero(instance.is_farm)]
    trips = [Trip(instance.ids[n % 2], tuple(farms[3 * n : 3 * n + 3])) for n in range(len(farms) // 3)]
    return price(instance, instance.ids[:2], trips, {})


def test_locked_trips_farms_and_centres_stay_while_the_rest_improves():
    instance = depot_instance(24, 5)
    old = poor_plan(instance)
    pair, free = [stop.farm for stop in old.trips[3].stops[:2]], solve(instance, iterations=5)
    closed = next(centre.id for centre in free.centres if centre.id not in instance.ids[:2])
    plan = solve(instance, start=old, lock_trips=["1", "2"], lock_farms=pair, lock_centres=[closed], iterations=5)
    by_name = dict(zip(plan.trip_names(), plan.trips, strict=True))
    assert [by_name[name].path for name in "12"] == [trip.path for trip in old.trips[:2]]
    assert any(set(pair) <= set(trip.path) and trip.centre == old.trips[3].centre for trip in plan.trips)
    assert closed not in [centre.id for centre in plan.centres] and free.cost < plan.cost < 0.9 * old.cost


def test_a_base_that_is_locked_closed_sends_out_no_truck():
    """Deliveries take none of a centre's capacity, so it is not enough to leave it no room."""
    roles = ["must", *["never"] * 6, "may"]
    rules = {"roles": roles, "is_farm": np.isin(X, X[1:7]), "max_centres": 2, "deliveries": [0, 0, 0, 10, 0, 0, 0, 0]}
    bike = {"type": "bike", "capacity": 40, "count": 1, "base": "new", "fuel_factor": 0.1}
    instance = road(rules=rules | {"trucks": [VAN, bike]}, c=0)
    assert "new" in centres_of(solve(instance, start=morning(), iterations=3))
    plan = solve(instance, start=morning(), lock_centres=["new"], iterations=3)
    assert centres_of(plan) == ["Z"] and {trip.truck for trip in plan.trips} == {"van"}
    with pytest.raises(InputError, match="every truck is based at a centre that is locked closed"):
        solve(road(rules=rules | {"trucks": [bike]}, c=0), start=morning(), lock_centres=["new"])


def test_a_locked_trip_takes_todays_quantities_or_is_refused():
    plan = solve(road(a=15, c=0, new=5), start=morning(), lock_trips=["1"], iterations=3)
    assert [(stop.farm, stop.load) for stop in plan.trips[0].stops] == [("a", 15), ("b", 10)]
    with pytest.raises(InputError, match=r"locked does not fit.*trip 1 carries 50"):
        solve(road(a=30), start=morning(), lock_trips=["1"])


LATEX = [0, *FARMS.values()]


@pytest.mark.parametrize("lock", [{"lock_farms": ["c"]}, {"lock_trips": ["1"]}])
@pytest.mark.parametrize(
    "news",
    [
        {"quantities": None, "products": {"latex": LATEX, "lump": [0, 0, 0, 8, 0, 0, 0, 0]}},
        {"deliveries": [0, 0, 0, 8, 0, 0, 0, 0]},
    ],
)
def test_what_is_new_at_a_locked_farm_goes_on_its_vehicle(lock, news):
    """The other van would be cheaper."""
    vans = [
        VAN | {"count": 1, "cost_per_km": 5, "compartments": [20, 20]},
        VAN | {"type": "cheap", "count": 1, "capacity": 99},
    ]
    old = road(
        rules={"trucks": vans} | ({"quantities": None, "products": {"latex": LATEX}} if "products" in news else {})
    )
    product = "latex" if "products" in news else None
    trips = [
        Trip("Z", tuple(Stop(farm, 10, product=product) for farm in own), truck=truck, vehicle=1)
        for truck, own in (("van", "c"), ("cheap", "abdef"))
    ]
    today = road(rules={"trucks": vans} | news)
    plan = solve(today, start=price(old, ["Z"], trips, {}), iterations=3, **lock)
    calls = [trip for trip in plan.trips if "c" in trip.path]
    assert [trip.truck for trip in calls] == ["van"] and check(today, plan).ok
    assert sum(stop.load + (stop.delivered or 0) for stop in calls[0].stops if stop.farm == "c") == 18


@pytest.mark.parametrize("seed", range(4))
def test_a_trip_is_locked_under_any_rules(seed):
    instance = loads.instance_with(
        seed, loads.drawn_rules(seed, (*loads.RULES, "split"), 0.5), 12, 12, allow_unserved=True
    )
    old = solve(instance, iterations=1)
    names = old.trip_names()[::2]
    plan = solve(instance, start=old, lock_trips=names, iterations=1, seed=5)

    def driven(trips):
        return {(trip.centre, trip.truck, trip.vehicle, tuple(map(Stop.bare, trip.stops))) for trip in trips}

    assert driven(old.trips[::2]) <= driven(plan.trips)


def test_only_the_drivers_whose_day_changes_get_new_sheets(here):
    rows = "id,kind,x,y,quantity_kg\nZ,depot,0,0,\na,farm,20,1,10\nb,farm,40,0,10\nd,farm,-20,1,10\ne,farm,-40,0,10\n"
    (here / "farms.csv").write_text(rows)
    flags = "--vehicle-capacity 30 --centre-capacity inf --cost-per-km 1 --vehicles 2 --shift 8:00-10:30 --iterations 2"
    assert run_cli(f"solve farms.csv {flags} -o morning.json --sheets drivers").exit_code == 0
    before = {path.name: path.read_text() for path in (here / "drivers").iterdir()}
    (here / "farms.csv").write_text(rows + "g,farm,41,1,5\n")
    (here / "done.csv").write_text("Farm;Weight (kg)\n")
    result = run_cli(f"solve farms.csv {flags} --start morning.json --now 8.10 --sheets drivers -o noon.html")
    after = {path.name: path.read_text() for path in (here / "drivers").iterdir()}
    changed = [name for name in before if after[name] != before[name]]
    assert len(before) == 2 and len(changed) == 1 and "Replanned at 08:10" in after[changed[0]]
    assert "also calls at g" in result.stdout and "also calls at g" in (here / "noon.html").read_text()
    (here / "done.csv").write_text("Farm;Weight (kg)\na;12,5\nq;1\n")
    result = run_cli(f"solve farms.csv {flags} --start morning.json --now 9:00 --collected done.csv")
    assert result.exit_code == 2 and "done.csv, row 3" in result.stderr
