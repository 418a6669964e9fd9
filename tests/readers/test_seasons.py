"""Seasons, by a factor or by the farms' own columns."""

import tomllib

import pandas as pd
import pytest

from gpu_vansas import InputError, read
from gpu_vansas.instances import FOLDER
from tests.readers.tables import read_tables

ROWS = [{"season": "low", "days": 200, "factor": 0.5}, {"season": "high", "days": 40, "factor": 1.5}]
BARE = "season|days / low|200 / high|40"


def loads(instance):
    assert [tuple(season) for season in instance.horizon.seasons] == [("low", 200), ("high", 40)]
    return [
        supply.goods.weights[:2].ravel().tolist() for supply in instance.horizon.supplies[:: instance.horizon.length]
    ]


@pytest.mark.parametrize(
    "tables",
    [
        {"seasons": "season|days|factor / low|200|0.5 / high|40|1.5"},
        {"seasons": "Season|Months|Working days|Yield / low|Feb-Apr|200 d|50% / high|May|40|150 % / Total||240|"},
        {"seasons": "Name|No. of days|% of normal / low|200|50 / high|40|150"},
        {"seasons": "season|days|Factor (%) / low|200|0.5 / high|40|1.5"},
        {"seasons": "season|days|factor / low|200|-50% / high|40|+50%"},
        {"ฤดูกาล": "ฤดู|จำนวนวัน|ตัวคูณ / low|200|x0.5 / high|40|1.5x"},
        {"toml": "[[seasons]]\nseason='low'\ndays=200\nfactor=0.5\n[[seasons]]\nseason='high'\ndays=40\nfactor='150%'"},
        {"toml": "[seasons]\nlow = {days = 200, factor = 0.5}\nhigh = {days = 40, factor = 1.5}"},
        {"terms": {"seasons": ROWS}},
        {"terms": {"seasons": pd.DataFrame(ROWS)}, "seasons": "season|days / all|5"},
        {"seasons": BARE, "farms": "id|x|y|low|high / A|1|0|150|450 / B|2|0|200|600"},
        {"seasons": BARE, "farms": "id|x|y|Low season (t)|quantity_high_kg / A|1|0|0.15|450 / B|2|0|0.2|600"},
        {"seasons": "season|days|factor / low|200|0.5 / high|40|1.5", "farms": "+high_kg / 450 / "},
    ],
)
def test_spellings_of_seasons(here, tables):
    assert loads(read_tables(here, **tables)) == [[150, 200], [450, 600]]


def test_each_product_may_have_its_own_column_for_a_season(here):
    farms = "id|x|y|latex_kg_per_day|lump_kg_per_day|latex_high_kg / A|1|0|100|10|900 / B|2|0|200|20|0"
    instance = read_tables(here, {"seasons": ROWS, "days": 2}, farms=farms)
    assert loads(instance) == [[50, 5, 100, 10], [900, 15, 0, 30]]
    assert instance.horizon.builds_up[:2].all()


def test_an_opening_cost_may_be_for_the_year(here):
    assert read_tables(here, {"seasons": ROWS}, depots="+rent per year / 7 / 8").opening_cost[2:].tolist() == [7, 8]


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"seasons": "season|days|factor / low|200|1 / Low|40|2"}, "row 3: the season 'Low' is listed twice"),
        ({"seasons": "season|days|factor / low|0|1"}, "row 2: the season 'low' has no days"),
        ({"seasons": "season|days|factor / low||1"}, "row 2: days is blank"),
        ({"seasons": "season|days|factor / low|9|50"}, "row 2: .*If it is 50%"),
        ({"seasons": "season|days|factor / low|9|-1"}, "row 2: .*less than nothing"),
        ({"seasons": "season|weeks|factor / low|9|1"}, "no days column"),
        ({"seasons": "season|days|factor|fuel_price / low|9|1|30"}, "row 2: .*only the quantities can differ"),
        ({"seasons": BARE}, "row 3: nothing says how much there is in 'high'"),
        ({"seasons": BARE, "farms": "id|x|y|high_kg / A|1|0|5"}, "row 2: nothing says how much there is in 'low'"),
        ({"terms": {"seasons": ROWS}, "farms": "+high_visits / 2 / 3"}, "may be for one season"),
        ({"terms": {"seasons": ROWS}, "farms": "+season / low / high"}, "may be for one season"),
        ({"terms": {"seasons": ROWS}, "depots": "+rent per month / 7 / 8"}, "is for a month"),
        ({"year": "season|days|factor / low|200|0.5"}, "lists seasons, and the plan would not use it"),
    ],
)
def test_seasons_that_cannot_be_applied_are_refused(here, tables, cause):
    with pytest.raises(InputError, match=cause):
        read_tables(here, **tables)


def test_the_example_is_the_same_as_a_workbook(here):
    example, folder = read("rubber-year"), FOLDER / "rubber-year"
    settings = tomllib.loads((folder / "instance.toml").read_text(encoding="utf-8"))
    with pd.ExcelWriter("year.xlsx") as book:
        for file in folder.glob("*.csv"):
            pd.read_csv(file).to_excel(book, sheet_name=file.stem, index=False)
        pd.Series(settings).to_excel(book, sheet_name="settings", header=False)
    assert read("year.xlsx").fingerprint() == example.fingerprint()
    two_largest = sum(sorted(example.centre_capacity[example.sites])[-2:])
    _, normal, peak = example.horizon.daily_quantities.sum(axis=1)[::6]
    assert normal < two_largest < peak
