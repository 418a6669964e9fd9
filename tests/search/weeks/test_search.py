"""The search over several days and seasons."""

import datetime
import json
import math
from pathlib import Path

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, InputError, Instance, NoPlanError, check, solve
from tests.horizons import DAYS, ROUNDS, SEASONS, line, planned_week, week
from tests.search.loads import instances as loads
from tests.search.weeks.enumeration import arguments_for, optimum
from tests.support import run_cli

KINDS = {"week": (True, False), "seasons": (False, True), "both": (True, True)}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_a_tiny_instance_gets_its_optimum(seed, kind):
    given = arguments_for(seed, *KINDS[kind])
    if (best := optimum(given)) == math.inf:
        with pytest.raises((InfeasibleError, NoPlanError)):
            solve(Instance(**given), iterations=3)
    else:
        assert solve(Instance(**given), iterations=12).cost == pytest.approx(best)


def busy_week(seed, rules=None, **others):
    """With other rules at random. Any farm may be left, so that there is always a plan."""
    rng, farms = np.random.default_rng(seed), 8
    rules = rules or loads.drawn_rules(seed, (*loads.RULES, "split"), 0.5)
    days = {"days": DAYS, "visits": [None] * 3 + rng.choice([1, 2, 3, 4], farms).tolist(), "builds_up": seed % 2 == 0}
    given = loads.arguments_for(seed, rules, farms, 5) | days | {"allow_unserved": True}
    return given | ({"seasons": SEASONS} if seed % 3 == 0 else {}) | others


@pytest.mark.parametrize("seed", range(6))
def test_a_week_keeps_every_rule_and_is_kept_whole_the_next_week(seed):
    instance = Instance(**busy_week(seed))
    plan = solve(instance, iterations=3)
    assert check(instance, plan).ok and len(plan.left) < 5
    kept = solve(instance, start=plan, keep="trips", iterations=1)
    assert check(instance, kept).ok and not kept.run["changes"]["closed"] + kept.run["changes"]["moved"]


@pytest.mark.parametrize("seed", [1, 3])
def test_each_days_intake_is_hauled(seed):
    given = busy_week(seed, ["windows", "products"], factories=[{"id": "3"}], haul_capacity=20)
    given["trucks"][1].pop("base", None)
    instance = Instance(**given)
    plan = solve(instance, iterations=3)
    assert check(instance, plan).ok
    for day in map(plan.in_just, plan.periods):
        hauled = sum(stop.load for haul in day.hauls for stop in haul.stops)
        assert hauled == pytest.approx(sum(trip.load for trip in day.trips))


@pytest.mark.parametrize("seed", [2, 3])
def test_a_resumed_run_ends_as_an_unbroken_one(seed, here):
    instance = Instance(**busy_week(seed))
    whole = solve(instance, iterations=8, threads=1)
    solve(
        instance, iterations=8, checkpoint="run.checkpoint", on_progress=lambda now: now.iteration == 2 and now.stop()
    )
    assert solve(instance, resume="run.checkpoint").trips == whole.trips


def test_a_stored_plan_for_a_year_still_passes():
    assert check(week(seasons=SEASONS), Path(__file__).parents[2] / "stored/plan-1-year.json").ok


def days_of(plan, farm):
    return [trip.day for trip in plan.trips if any(stop.farm == farm for stop in trip.stops)]


def test_farms_keep_their_days_though_others_are_cheaper():
    instance, last_week = planned_week()
    assert solve(instance, start=last_week, iterations=3).cost < last_week.cost
    heavier = week(quantities=[0, 110, 210, 60, 0])
    kept = solve(heavier, start=last_week, keep="trips", iterations=3)
    assert (days_of(kept, "g"), days_of(kept, "h")) == (["Mon", "Wed"], ["Tue"])


def test_a_farm_with_more_visits_keeps_the_day_that_it_had():
    kept = solve(week(visits=[None, None, 2, 2, None]), start=planned_week()[1], keep="trips", iterations=3)
    assert (days_of(kept, "g"), days_of(kept, "h")) == (["Mon", "Wed"], ["Tue", "Thu"])


@pytest.mark.parametrize("names", [DAYS, ["จันทร์", "อังคาร", "พุธ", "พฤหัสบดี"]])
def test_a_dated_morning_starts_from_its_day_of_the_week(names):
    _, plan = planned_week(dict(zip(names, ROUNDS.values(), strict=True)), days=names)
    tuesday = line(quantities=[0, 100, 0, 220, 0])
    tuesday.date = datetime.date(2027, 1, 5)
    changes = solve(tuesday, start=plan, keep="trips", iterations=1).run["changes"]
    assert not changes["moved"] + changes["new"] + changes["gone"]


def test_one_day_of_a_week_is_chosen_as_the_start(here):
    table = "name,x,y,quantity_kg,visits,kind\nA,0,0,,,depot\nf,1,5,10,,farm\ng,4,2,10,1,farm\n"
    (here / "week.csv").write_text(table)
    (here / "today.csv").write_text("name,x,y,quantity_kg,kind\nA,0,0,,depot\nf,1,5,12,farm\ng,4,2,9,farm\n")
    flags = "--vehicle-capacity 50 --centre-capacity inf --cost-per-km 1 --iterations 1"
    plan = json.loads(run_cli(f"solve week.csv --days Mon-Tue {flags} -o week.json -o -").stdout)
    refusal = run_cli(f"solve today.csv {flags} --start week.json")
    assert refusal.exit_code == 2 and "--start-day" in refusal.stderr
    for trip in plan["trips"]:
        today = run_cli(f"solve today.csv {flags} --start week.json --start-day {trip['day']} --keep trips -o -")
        assert len(json.loads(today.stdout)["run"]["changes"]["new"]) == 2 - len(trip["stops"])


def test_a_season_that_does_not_fit_is_named_with_its_shortfall():
    with pytest.raises(InfeasibleError, match=r"season high.*225 short"):
        solve(line(seasons=SEASONS, centre_capacity=300, max_centres=1))


def test_centres_for_one_season_are_priced_over_the_year():
    """The near site is too small for the peak, and the far one is dear to drive from all year."""
    rules = {
        "centre_capacity": [400, 0, 0, 0, 900],
        "quantities": [0, 200, 100, 0, 0],
        "opening_cost": [100, 0, 0, 0, 900],
    }
    plan = solve(line(seasons=SEASONS, **rules), iterations=30)
    assert plan.cost == 1000 + 200 * 40 + 40 * 60
    mean, peak = plan.run["mean_season"], plan.run["peak_season"]
    assert mean["centres"] == ["A"] and "50 short" in mean["shortfall"]
    assert (peak["centres"], peak["saving"]) == (["B"], 900 + 240 * 60 - plan.cost)


@pytest.mark.parametrize("command", ["exact rubber-year", "solve rubber-year --preset paper"])
def test_what_cannot_apply_days_names_them(command):
    result = run_cli(command)
    assert result.exit_code == 2 and "days" in result.stderr and "seasons" in result.stderr


def test_a_box_of_ones_own_is_refused():
    with pytest.raises(InputError, match="days"):
        solve(week(), boxes=[lambda solution, visit: solution])


def test_a_sweep_plans_every_day_for_each_count():
    result = run_cli("sweep rubber-year --from 3 --to 4 --iterations 1")
    assert result.exit_code == 0 and "no plan" not in result.stdout and len(result.stdout.splitlines()) > 2
