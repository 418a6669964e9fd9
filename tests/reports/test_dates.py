"""A plan's date and its drivers' names, and what its drivers are not shown."""

import datetime
import html
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook

from gpu_vansas import Plan, read, solve, write
from tests.support import run_cli

FARMS = """id,lat,lon,quantity_kg,centre,phone,driver_note
Yard,7,100,0,must,,
North,7.1,100,900,never,081 111 1111,Mind the dog
South,6.9,100,900,never,082 222 2222,Use the back gate
"""
TRUCKS = "type,capacity_kg,count,trips_each,day_cost,driver\nred,1000,1,1,7777,สมชาย\nblue,1000,1,1,7777,Ann <Lee>\n"
OPTIONS = "farms.csv --trucks trucks.csv --centre-capacity inf --fuel-price 30"


@pytest.fixture
def solved(here):
    (here / "farms.csv").write_text(FARMS)
    (here / "trucks.csv").write_text(TRUCKS, encoding="utf-8")
    return run_cli(f"solve {OPTIONS} --iterations 3 --date 2026-03-31 -o p.json -o p.xlsx -o p.gpx --sheets drivers")


def text_of(file):
    return html.unescape(file.read_text(encoding="utf-8")).split("</style>")[-1]


def test_each_sheet_has_the_date_and_its_own_driver_and_stops_only(solved, here):
    farm_of = {trip.truck: trip.stops[0].farm for trip in Plan.load("p.json").trips}
    private = {"red": ["สมชาย"], "blue": ["Ann <Lee>"], "North": ["111 1111", "the dog"], "South": ["222 2222", "gate"]}
    for truck, other in (("red", "blue"), ("blue", "red")):
        for form in ("html", "gpx"):
            sheet = text_of(here / "drivers" / f"vehicle-{truck}.{form}")
            own, others = ([farm_of[one], *private[one], *private[farm_of[one]]] for one in (truck, other))
            assert [word for word in ("Plan for Tuesday 2026-03-31", *own) if word not in sheet] == []
            assert [word for word in (*others, "7777", "7,777", "baht", "farms.csv") if word in sheet] == []
    assert "Plan for Tuesday 2026-03-31." in solved.stdout


def test_a_navigators_file_has_dated_routes_and_no_prices(solved, here):
    names = [name.text for name in ElementTree.parse("p.gpx").findall("{*}rte/{*}name")]
    assert sorted(name.split(" · ")[1:] for name in names) == [["Ann <Lee>", "2026-03-31"], ["สมชาย", "2026-03-31"]]
    assert not any(price in text_of(here / "p.gpx") for price in ('"cost":7777', "15554", '"litres"'))


def test_the_workbook_has_the_date_the_drivers_and_a_sheet_of_notes(solved):
    book = load_workbook("p.xlsx")
    assert {row[-2:] for row in list(book["routes"].values)[1:3]} == {
        ("สมชาย", "2026-03-31"),
        ("Ann <Lee>", "2026-03-31"),
    }
    assert {sheet.oddHeader.center.text for sheet in book} == {"Plan for Tuesday 2026-03-31"}
    assert any(row[0].startswith("Distances are estimates") for row in book["notes"].values)


@pytest.mark.parametrize("form", ["json", "xlsx", "gpx"])
def test_a_later_report_keeps_the_plans_own_date(solved, here, form):
    assert run_cli(f"report {OPTIONS} p.{form} --language th --sheets later").exit_code == 0
    sheet = text_of(here / "later" / "vehicle-red.html")
    assert "วันอังคารที่ 31 มีนาคม พ.ศ. 2569 (2026-03-31)" in sheet and "คนขับ: <b>สมชาย" in sheet
    refused = run_cli(f"report {OPTIONS} p.{form} --date 2026-04-01 --sheets later")
    assert refused.exit_code == 2 and "is the plan for 2026-03-31" in refused.stderr


def test_an_input_of_another_day_does_not_change_a_plans_date(here):
    monday, tuesday = (read("thai-9", date=date) for date in ("2026-03-30", "2026-03-31"))
    write(tuesday, plan := solve(monday, iterations=1), "p.html")
    page = text_of(here / "p.html")
    assert "Plan for Monday 2026-03-30" in page and "the input is now dated 2026-03-31" in page
    assert solve(tuesday, start=plan, iterations=1).date == datetime.date(2026, 3, 31)


def test_with_no_date_a_plan_says_when_it_was_made(here):
    instance, first_day = read("thai-9"), datetime.date.today()
    plan = solve(instance, iterations=1)
    assert plan.date is None and first_day <= plan.made <= datetime.date.today()
    plan.run["made"] = "2026-03-30"
    write(instance, plan, "p.csv")
    run_cli("report thai-9 p.csv --sheets drivers")
    assert "Made on Monday 2026-03-30" in text_of(here / "drivers" / "trip-1.html")
    del plan.run["made"]
    write(instance, plan, sheets="drivers")
    assert "Undated plan" in text_of(here / "drivers" / "trip-1.html")
