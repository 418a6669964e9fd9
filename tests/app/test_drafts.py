"""Editing by hand, judged by the checker."""

import json

import pytest

from gpu_vansas import Draft, InputError, Instance, Plan, check, outline_instance, outline_plan, read, solve


@pytest.fixture
def draft(here):
    """Places a km apart along a line. D has a full load and 2 more."""
    instance = Instance(
        ids="ABCDEF",
        quantities=[1, 3, 4, 12, 5, 1],
        distances=[[abs(one - other) for other in range(6)] for one in range(6)],
        vehicle_capacity=10,
        centre_capacity=30,
        max_centres=2,
    )
    (here / "routes.csv").write_text("route\nA > B > C > D > A\nF > E > F\n")
    return Draft(instance, "routes.csv")


def routes(draft):
    return sorted("".join(trip.path) for trip in draft.plan.trips)


def rules(draft):
    return [violation.rule for violation in draft.verdict.violations]


def trip_with(draft, farm):
    return next(name for name, trip in zip(draft.plan.trip_names(), draft.plan.trips, strict=True) if farm in trip.path)


def test_a_farm_takes_its_full_loads_along(draft):
    moved = draft.move_farm("D", trip_with(draft, "E"))
    assert (routes(moved), moved.plan.cost, rules(moved)) == (["ABCA", "FDEF", "FDF"], 12, [])
    assert routes(draft) == ["ABCDA", "ADA", "FEF"]


def test_an_overload_is_priced_and_named_by_the_trips_name(draft):
    alone = draft.move_farm_alone("B", "A")
    emptied = alone.move_farm("E", name := trip_with(alone, "B"))
    overloaded = emptied.move_farm("C", name)
    assert overloaded.plan.cost == overloaded.verdict.cost == 20
    (broken,) = outline_plan(draft.instance, overloaded.plan)["broken_rules"]
    assert broken["message"] == "vehicle capacity: trip 4 carries 12 but a truck holds 10"
    assert len(overloaded.plan.trips) == 3


def test_reordering_and_sending_a_trip_elsewhere(draft):
    assert draft.reorder(trip_with(draft, "B"), ["C", "B", "D"]).plan.cost == draft.plan.cost + 2
    assert "AEA" in routes(draft.move_trip(trip_with(draft, "E"), "A"))


def test_opening_one_centre_and_closing_another(draft):
    opened = draft.open_centre("D")
    assert (routes(opened), rules(opened)) == (["ABCA", "FEF"], ["number of centres"])
    swapped = opened.close_centre("F")
    assert (routes(swapped), rules(swapped)) == (["ABCA", "DFED"], [])
    assert rules(opened.close_centre("D")) == []


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda draft: draft.move_farm("A", "1"), "no truck needs to call at A"),
        (lambda draft: draft.move_farm("B", "9"), "no trip called '9'"),
        (lambda draft: draft.move_trip("1", "B"), "B is not an open centre"),
        (lambda draft: draft.reorder("1", ["B"]), "list just those"),
        (lambda draft: draft.open_centre("Z"), "not the id of a farm or site"),
        (lambda draft: draft.close_centre("A").close_centre("F"), "the only centre"),
        (lambda draft: Draft(read("rubber-year"), Plan(0, (), ())), "several days"),
    ],
)
def test_an_edit_that_means_nothing_is_refused(draft, edit, cause):
    with pytest.raises(InputError, match=cause):
        edit(draft)


@pytest.mark.parametrize("name", ["thai-factory", "latex-and-lump", "mixed-fleet", "one-day"])
def test_edits_lose_no_load_and_cost_what_the_checker_says(name):
    instance = read(name)
    first = Draft(instance, solve(instance, iterations=1, threads=1))
    centres, names = [centre.id for centre in first.plan.centres], first.plan.trip_names()
    site = next((instance.ids[site] for site in instance.sites if instance.ids[site] not in centres), None)
    opened = first.open_centre(site) if site else first
    for draft in (first.move_farm(first.plan.trips[0].stops[0].farm, names[-1]), opened.close_centre(centres[0])):
        broken = [violation.rule for violation in check(instance, draft.plan).violations]
        assert not [rule for rule in broken if rule.endswith(("quantity", "delivery", "stated cost", "haulage"))]
        json.dumps([outline_instance(instance), outline_plan(instance, draft.plan)], allow_nan=False)
