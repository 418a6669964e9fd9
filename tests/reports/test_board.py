"""The board's figures, and its page in a real browser."""

from dataclasses import replace

import pytest
from openpyxl import load_workbook

from gpu_vansas import InputError, read, solve, to_frames, write
from gpu_vansas.model.haul_pricing import with_hauls
from gpu_vansas.model.plan import Haul, HaulStop, Stop, Trip
from gpu_vansas.model.pricing import price
from tests.horizons import SEASONS, line, planned_week
from tests.reports.test_browser import OVERFLOWING, printed

FUEL = {"cost_per_km": None, "fuel_rates": 0.1, "fuel_price": 30}
LOADS = {"f": 100, "g": 200, "h": 50}


def one_round(instance, centre="A"):
    """60 km from either site."""
    return price(instance, [centre], [Trip(centre, tuple(Stop(*pair) for pair in LOADS.items()))], {})


def figures(instance, plan):
    return to_frames(instance, plan)["board"].set_index("Item")


def improved(**rules):
    """Today, each farm has a trip of its own from B: 120 km in all."""
    instance = line(**FUEL, opening_cost=[7, 0, 0, 0, 50], **rules)
    today = price(instance, ["B"], [Trip("B", (Stop(*pair),)) for pair in LOADS.items()], {})
    return instance, solve(instance, start=today, iterations=5, threads=1)


def test_the_figures_of_a_day():
    amounts = figures(*improved(days_per_year=200, emission_factor=2)).Amount
    assert amounts.to_dict() == pytest.approx(
        {"Cost for each tonne": 187 / 0.35, "Fuel for each tonne": 6 / 0.35, "CO2 for each tonne": 12 / 0.35}
        | {"Cost of the plan": 187, "Weight handled": 0.35, "Fuel": 6, "CO2 factor": 2, "CO2": 12}
        | {"Saving in a year": 200 * 223, "Saved in running costs": 200 * 180, "Saved in opening costs": 200 * 43}
        | {"Fuel saved in a year": 1200, "CO2 saved in a year": 2.4, "Today's routes in a year": 200 * 410}
        | {"Working days": 200, "Cost in a year": 200 * 187, "CO2 in a year": 2.4}
    )


@pytest.mark.parametrize(
    ("rules", "days", "times"),
    [({}, 200, 50), ({"days_per_year": 100}, 100, 25), ({"seasons": SEASONS, "days_per_year": 100}, 240, 1)],
)
def test_opening_costs_count_once_each_time_that_the_whole_plan_is_driven(rules, days, times):
    instance, plan = planned_week(**FUEL, **rules)
    start = {"cost": plan.cost + 30, "saving": 30, "feasible": True}
    amounts = figures(instance, replace(plan, run={"start": start, "start_totals": {"opening": 17}})).Amount
    assert (amounts["Working days"], amounts["Cost in a year"]) == (days, times * plan.cost)
    assert (amounts["Saving in a year"], amounts["Saved in opening costs"]) == (times * 30, times * 10)
    weeks = 60 if "seasons" in rules else 1
    assert (amounts["Fuel"], amounts["Weight handled"]) == pytest.approx((16 * weeks, 56 if weeks > 1 else 1.4))


def test_hauls_burn_fuel_and_add_no_tonnes():
    instance = line(**FUEL, factories=[{"id": "B"}], haul_capacity=900)
    amounts = figures(instance, with_hauls(instance, one_round(instance), [Haul("B", (HaulStop("A", 350),))])).Amount
    assert (amounts["Fuel"], amounts["Weight handled"], amounts["CO2"]) == pytest.approx((14, 0.35, 14 * 2.7))


def test_what_is_not_known_says_how_to_get_it():
    instance = line(load_unit="crates")
    unknown = (board := figures(instance, one_round(instance)))[board.Amount.isna()].Basis
    assert "in kg" in unknown["Cost for each tonne"] and "--fuel-price" in unknown["CO2"]
    assert "--start" in unknown["Saving in a year"]


def test_routes_for_other_loads_give_no_saving():
    instance = line(quantities=[0, 100, 200, 90, 0])
    saving = figures(instance, solve(instance, start=one_round(line()), iterations=2)).loc["Saving in a year"]
    assert saving.isna().Amount and "same farms, loads" in saving.Basis


def test_the_settings_reach_a_workbook_that_can_be_replaced(here):
    instance = read("five-farms", days_per_year=250, emission_factor=2.5, emission_source="=Our ministry")
    plan = solve(instance, iterations=2)
    for language in ("th", "en"):
        write(instance, plan, "plan.xlsx", language=language)
    rows = {name: rest for name, *rest in load_workbook("plan.xlsx")["board"].values}
    assert rows["CO2 factor"] == [2.5, "kg for each litre", "=Our ministry"] and rows["Working days"][0] == 250
    with pytest.raises(InputError, match="from 1 to 366"):
        read("five-farms", days_per_year=400)
    with pytest.raises(InputError, match="give emission_factor too"):
        read("five-farms", emission_source="Our ministry")


def test_the_page_answers_for_any_place_and_prints_alone(show, tmp_path):
    page = show(*improved())
    assert not page.is_visible("#board")
    page.click("text=For the board")
    assert not page.is_visible("#map") and "US EPA" in page.inner_text("#board")
    for place, answer in (("A", "is a centre in"), ("f", "never be a centre"), ("B", "43.00 baht (23.0%) more")):
        page.select_option("#board-site", label=place)
        assert answer in page.inner_text("#board-answer") and page.is_visible("#board-command") == (place == "B")
    assert page.inner_text("#board-command").endswith("board.html B")
    (sheet,) = printed(page, tmp_path)
    assert "66,900" in sheet and "would close: A" in sheet and "Signature" not in sheet
    page.click("#board >> text=Back to the routes")
    assert page.is_visible("#map")


def test_the_page_of_a_year_is_in_thai_and_fits_a_phone(show):
    page = show(*planned_week(seasons=SEASONS, **FUEL), "th")
    page.set_viewport_size({"width": 390, "height": 700})
    page.click(".to-board")
    text = page.inner_text("#board")
    assert "ค่าใช้จ่ายต่อตัน" in text and " the " not in text and not page.is_visible("#all-panel")
    assert page.evaluate(OVERFLOWING) == []
