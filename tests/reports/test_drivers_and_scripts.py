"""The folder of sheets, the workbook's layout, and writing from Python."""

from dataclasses import replace
from xml.etree import ElementTree

import pandas as pd
import pytest
from openpyxl import load_workbook

from gpu_vansas import InfeasibleError, InputError, check, from_frames, read, solve, to_frames, write
from gpu_vansas.instances import FOLDER
from tests.support import run_cli


@pytest.fixture(scope="module")
def solved():
    return (instance := read("thai-30")), solve(instance, iterations=2)


def test_each_vehicle_gets_its_own_files_with_phones_and_notes(here):
    farms = pd.read_csv(FOLDER / "thai-9" / "farms.csv").assign(Mobile="081 234 5678", driver_note="Dog <bites>")
    names = ["../a/b", "..\\a b", "กข 1"]
    trucks = pd.DataFrame({"plate": names, "capacity": 4000, "trips_each": 1})
    instance = from_frames(
        farms.assign(quantity_kg=1400),
        trucks=trucks,
        centre_capacity=1e5,
        fuel_price=28,
        max_trips=3,
        allow_unserved=True,
    )
    plan = solve(instance, iterations=3)
    write(instance, plan, sheets="drivers", language="th")
    stems = ["vehicle-a-b", "vehicle-a-b_", "vehicle-กข-1"]
    assert {file.name for file in (here / "drivers").iterdir()} == {s + end for s in stems for end in (".html", ".gpx")}
    page = (here / "drivers" / "vehicle-กข-1.html").read_text(encoding="utf-8")
    assert (
        "tel:0812345678" in page and "Dog &lt;bites&gt;" in page and page.count("<section") == 1 and len(page) < 30_000
    )
    route = ElementTree.parse(here / "drivers" / "vehicle-กข-1.gpx").findall("{*}rte/{*}rtept/{*}desc")
    assert route[1].text == "1,400 กก. · 081 234 5678 · Dog <bites>"


def test_yesterdays_sheets_go_and_other_files_stay(here, solved):
    write(*solved, "plan.json", sheets="drivers")
    (here / "drivers" / "trip-99.html").write_bytes((here / "drivers" / "trip-1.html").read_bytes())
    (here / "drivers" / "rota.html").write_text("mine")
    assert run_cli("report thai-30 plan.json --sheets drivers").exit_code == 0
    assert len(list((here / "drivers").iterdir())) == 2 * len(solved[1].trips) + 1
    (here / "drivers" / "trip-1.html").write_text("mine")
    for folder, fault in (("drivers", "not one of our sheets"), ("plan.json", "need a folder"), ("no/such", "no")):
        with pytest.raises(InputError, match=fault):
            write(*solved, sheets=folder)
    assert (here / "drivers" / "trip-1.html").read_text() == "mine"


def test_the_workbook_is_laid_out_to_read_and_to_print(here, solved):
    write(*solved, "plan.xlsx")
    book = load_workbook("plan.xlsx")
    for sheet in book:
        assert (sheet.freeze_panes, sheet.print_title_rows, sheet.page_setup.fitToHeight) == ("A2", "$1:$1", 0)
        assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet["A1"].font.bold
    routes = book["routes"]
    assert routes.auto_filter.ref == f"A1:H{len(solved[1].trips) + 1}" and routes.cell(routes.max_row, 1).font.bold
    assert (routes["D2"].number_format, routes["G2"].number_format) == ("#,##0", "#,##0.00")


def test_a_script_writes_any_output_and_gives_a_path_for_a_plan(here, solved):
    instance, plan = solved
    write(instance, plan, "plan.xlsx", here / "plan.html")
    assert check(instance, "plan.xlsx").cost == pytest.approx(plan.cost)
    assert solve(instance, start=here / "plan.html", iterations=1).run["start"]["cost"] == plan.cost
    frames = to_frames(instance, "plan.xlsx")
    assert list(frames) == ["routes", "stops", "centres", "costs", "board", "why_not"]
    assert frames["routes"]["Cost (baht)"].sum() == pytest.approx(frames["costs"]["Cost (baht)"].sum()) == plan.cost


def test_a_script_is_refused_what_would_mislead(here, solved):
    instance, plan = solved
    with pytest.raises(InputError, match=r"gpu_vansas\.write"):
        plan.save("r.xlsx")
    with pytest.raises(InfeasibleError, match="quantity"):
        write(instance, replace(plan, trips=plan.trips[1:]), "r.html")
    with pytest.raises(InputError, match="the extension chooses"):
        write(instance, plan, "r.html", "r.pdf")
    with pytest.raises(InputError, match="no such file"):
        solve(instance, start="missing.json")
    assert not list(here.iterdir())
