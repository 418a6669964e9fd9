"""What the best plan that opens a site costs."""

import threading
from dataclasses import replace
from itertools import combinations

import pytest
from click.testing import CliRunner

from gpu_vansas import InputError, Plan, check, read, solve, to_frames
from gpu_vansas.api import why_not
from gpu_vansas.cli import main
from gpu_vansas.model.exchange import exchanged
from gpu_vansas.model.why_not import closed_sites
from tests.horizons import SEASONS, line, planned_week
from tests.reports.test_board import one_round

QUICK = {"iterations": 10, "threads": 1}


def test_each_answer_is_the_best_over_all_sets_of_centres_with_the_site():
    instance = read("five-farms")
    plan, costs = solve(instance, **QUICK), {}
    for centres in combinations(instance.ids, instance.max_centres):
        costs[centres] = solve(instance.with_centres(centres), **QUICK).cost
    answered = why_not(instance, plan, None, **QUICK)
    assert answered.trips == plan.trips and answered.run["why_not"].keys() == set(closed_sites(instance, plan))
    for site, answer in answered.run["why_not"].items():
        best = min((centres for centres in costs if site in centres), key=costs.get)
        assert answer["cost"] == pytest.approx(costs[best])
        assert set(answer["closes"]) == {centre.id for centre in plan.centres} - set(best)


@pytest.mark.parametrize("name", ["thai-30", "to-the-factory", "mixed-fleet"])
def test_a_rough_plan_opens_its_site_and_keeps_the_rules(name):
    instance = read(name)
    plan = solve(instance, iterations=2, threads=1)
    found = {site: exchanged(instance, plan, instance.index[site]) for site in closed_sites(instance, plan)}
    assert any(found.values())
    for site, other in found.items():
        assert other is None or (check(instance, other).ok and site in {centre.id for centre in other.centres})


def test_a_year_of_weeks_is_answered_for_the_year():
    instance, plan = planned_week(seasons=SEASONS, opening_cost=[7, 0, 0, 0, 9000], max_centres=1)
    answer = why_not(instance, plan, "B", **QUICK).run["why_not"]["B"]
    assert answer["closes"] == ["A"] and answer["cost"] == 9000 + 60 * 4 * 60  # every day goes as far as f


def test_a_place_that_cannot_be_a_centre_says_why():
    instance = line(centre_capacity=[900, 0, 0, 0, 100], max_centres=1)
    answers = why_not(instance, one_round(instance), ["A", "f", "B"], **QUICK).run["why_not"]
    assert answers["A"] == {"cost": 67, "method": "open"} and answers["f"] == {"cost": None, "reason": "never"}
    assert (answers["B"]["cost"], answers["B"]["reason"]) == (None, "infeasible")
    with pytest.raises(InputError, match="'Z' is not the id"):
        why_not(instance, one_round(instance), ["Z"])


def test_a_plan_that_leaves_farms_is_not_called_cheaper():
    instance = line(centre_capacity=[900, 0, 0, 0, 100], max_centres=1, allow_unserved=True)
    assert why_not(instance, one_round(instance), ["B"], **QUICK).run["why_not"]["B"]["reason"] == "serves less"


def test_answers_are_dropped_when_only_a_closed_site_changes():
    answered = why_not(line(), one_round(line()), ["B"], **QUICK)
    for opening_cost, expected in ((7, [67, "searched"]), ([7, 0, 0, 0, 40], [100, "rough"])):
        table = to_frames(line(opening_cost=opening_cost), answered)["why_not"]
        assert table.loc[0, ["Cost (baht)", "Answer"]].tolist() == expected
    damaged = replace(answered, run=answered.run | {"why_not": {"B": {"cost": "low"}, "Z": 1}})
    assert to_frames(line(), damaged)["why_not"].Answer.tolist() == ["rough"]


def test_a_cancelled_search_keeps_its_rough_answers():
    (cancel := threading.Event()).set()
    assert why_not(line(), one_round(line()), ["B"], cancel=cancel).run["why_not"]["B"]["method"] == "rough"


def test_the_command_says_when_a_plan_is_cheaper_and_saves_it(here):
    instance = read("five-farms")
    best = solve(instance, **QUICK)
    solve(instance.with_centres(closed_sites(instance, best)[:2]), **QUICK).save("poor.json")
    words = "why-not five-farms poor.json --iterations 10 --threads 1 -o answers.json -o board.html --cheaper best.json"
    result = CliRunner().invoke(main, words)
    assert result.exit_code == 0 and "This plan is not the cheapest" in result.output
    assert "This plan is not the cheapest" in (here / "board.html").read_text(encoding="utf-8")
    assert check(instance, "best.json").ok and Plan.load("best.json").cost == best.cost
    assert Plan.load("answers.json").trips == Plan.load("poor.json").trips
