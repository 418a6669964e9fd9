"""A plan for several days or seasons in the tables, the maps and the sheets."""

import csv
import datetime
import json
import tomllib
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook

from gpu_vansas import InputError, plot, read, reports, solve, to_frames, write
from gpu_vansas.common.own_files import kind_of
from gpu_vansas.model.haul_pricing import with_hauls
from gpu_vansas.model.plan import Haul, HaulStop
from gpu_vansas.model.pricing import price
from gpu_vansas.readers.plans import read_plan
from gpu_vansas.reports.notebook import instance_html, plan_html
from gpu_vansas.reports.remarks import findings
from gpu_vansas.reports.terminal import route_table
from gpu_vansas.reports.words import Words
from gpu_vansas.research import sweep_report
from gpu_vansas.research.sweep import Point
from tests.horizons import ROUNDS, SEASONS, line, planned_week, trips_of
from tests.reports.weeks import AWKWARD, VAN, awkward_year, dated_orders, seasons_alone

FORMS = ("json", "csv", "xlsx", "html", "geojson", "gpx", "svg", "ics")
NO_TUESDAY = ROUNDS | {"Tue": {"f": 100}}


def rows_of(name):
    return list(csv.reader(Path(name).read_text(encoding="utf-8-sig").splitlines()))


def names_in(folder):
    return sorted(file.name for file in Path(folder).iterdir())


def hauled_week():
    factory = {"factories": [{"id": "B", "opening_cost": 11}], "haul_capacity": 900}
    instance, plan = planned_week(**factory)
    hauls = [Haul("B", (HaulStop("A", sum(loads.values())),), day=day) for day, loads in ROUNDS.items()]
    return instance, with_hauls(instance, plan, hauls)


def test_tables_begin_with_the_periods_that_the_instance_has():
    for made, first in ((planned_week(), ["Day"]), (seasons_alone(), ["Season"]), (awkward_year(), ["Season", "Day"])):
        frames = to_frames(*made)
        for name in {"routes", "stops", "vehicles", "days", "intakes"} & frames.keys():
            assert list(frames[name].columns[: len(first)]) == first
            assert not {"Season", "Day", "Date"} & set(frames[name].columns[len(first) :])


def test_a_week_in_the_tables():
    frames = to_frames(*planned_week())
    assert frames["routes"][["Day", "No.", "Route"]].values.tolist()[1] == ["Tue", 2, "A-f-h-A"]
    assert frames["days"]["Load (kg)"].tolist() == frames["intakes"]["Intake (kg)"].tolist() == [500, 300, 500, 100]
    assert frames["centres"][["Intake (kg)", "Opening cost (baht)", "Fullest day"]].values.tolist() == [[500, 7, "Mon"]]
    visits = frames["farmers"].query("Farm != 'f'")[["Farm", "Day", "Centre", "Load (kg)"]]
    assert visits.values.tolist() == [["g", "Mon", "A", 400], ["g", "Wed", "A", 400], ["h", "Tue", "A", 200]]


def test_totals_count_each_day_as_often_as_it_comes(here):
    instance, plan = planned_week(seasons=SEASONS, trucks=[VAN | {"trip_cost": 3}])
    write(instance, plan, "p.csv")
    weeks = (200 + 40) / 4
    total = dict(zip(*(rows_of("p.csv")[at] for at in (0, -1)), strict=True))
    assert (total["Season"], total["No."]) == ("Total", "for the year")
    assert (float(total["Load (kg)"]), float(total["Distance (km)"])) == (1400 * (25 + 15), 160 * weeks)
    costs = to_frames(instance, plan)["costs"].set_index("Item")
    assert costs["Amount"].to_dict() == {"Distance": 160 * weeks, "van": 4 * weeks, "Opening": 1, "Vehicles": 4 * weeks}
    assert costs["Cost (baht)"].sum() == plan.cost == float(rows_of("p-days.csv")[-1][-2])
    assert "for the year, with 1 centre, 1 vehicle and 8 trips on 8 planned day(s)" in route_table(instance, plan)
    assert "<td>56,000</td>" in plan_html(plan, instance) and "low, high" in instance_html(instance)
    assert sweep_report.table(instance, [Point(1, plan, "")])[1][:4] == [1, 1, 4 * weeks, plan.cost]


def test_missed_visits_are_listed_by_day_and_weighted():
    instance, plan = planned_week(NO_TUESDAY, seasons=SEASONS, skip_cost=[None, None, None, 5, None])
    frames = to_frames(instance, plan)
    assert frames["left"][["Season", "Farm", "Quantity (kg)"]].values.tolist() == [
        ["low", "h", 100],
        ["high", "h", 300],
    ]
    assert frames["costs"].values.tolist()[-1][:3] == ["Visits missed", 60, "visits"]
    assert "Not collected in the year: 8,000 kg." in findings(instance, plan)


def test_hauls_have_their_days_and_a_factory_is_paid_for_once(here):
    instance, plan = hauled_week()
    frames = to_frames(instance, plan)
    assert frames["hauls"][["Day", "Load (kg)"]].values.tolist()[:2] == [["Mon", 500], ["Tue", 300]]
    assert frames["factories"][["Intake (kg)", "Opening cost (baht)"]].values.tolist() == [[500, 11]]
    assert frames["costs"]["Cost (baht)"].sum() == plan.cost
    write(instance, plan, "p.geojson", sheets="sheets")
    features = [one["properties"] for one in json.loads(Path("p.geojson").read_text())["features"]]
    assert [one["day"] for one in features if one["kind"] == "haul"] == list(ROUNDS)
    assert features[-1]["intake_kg"] == 500 and "haul-H1-Tue.html" in names_in("sheets")


def test_a_farm_on_several_days_is_not_a_divided_load():
    assert findings(*planned_week(split_loads=True)) == ["Totals are for the week of 4 day(s)."]


def with_products():
    instance = line(
        days=["Mon", "Tue"], quantities=None, products={"latex": [0, 9, 0, 0, 0]}, deliveries=[0, 4, 0, 0, 0]
    )
    trips = trips_of({"Mon": {"f": 9}, "Tue": {"f": 9}})
    stops = (replace(trips[0].stops[0], product="latex", delivered=4),)
    return instance, price(instance, ["A"], [replace(trip, stops=stops) for trip in trips], {})


def hauled_with_an_empty_day():
    instance = line(days=["Mon", "Tue"], visits=1, factories=[{"id": "B"}], haul_capacity=900, trucks=[VAN])
    plan = price(instance, ["A"], trips_of({"Mon": {"f": 100, "g": 200, "h": 50}}), {})
    return instance, with_hauls(instance, plan, [Haul("B", (HaulStop("A", 350),), day="Mon")])


def with_balance_and_a_missed_visit():
    return planned_week(NO_TUESDAY, trucks=[VAN], balance=5, allow_unserved=True)


@pytest.mark.parametrize("language", ["en", "th"])
@pytest.mark.parametrize(
    "make",
    [
        seasons_alone,
        dated_orders,
        awkward_year,
        hauled_with_an_empty_day,
        with_products,
        with_balance_and_a_missed_visit,
    ],
)
def test_every_output_is_known_as_ours_and_reads_back(here, make, language):
    instance, plan = make()
    write(instance, plan, *(f"p.{form}" for form in FORMS), sheets="sheets", language=language)
    assert [file for file in here.rglob("*") if file.is_file() and kind_of(file) is None] == []
    assert all(kind_of(file) == file.stem.removeprefix("p-") for file in here.glob("p-*.csv"))
    for form in ("html", "gpx", "csv", "xlsx", "geojson"):
        again = read_plan(here / f"p.{form}", instance)
        assert (again.cost, again.periods, again.run.get("notes")) == (plan.cost, plan.periods, None)


def test_the_tables_of_a_week_go_when_one_day_takes_their_place(here):
    write(*planned_week(), "p.csv")
    write(day := line(), price(day, ["A"], trips_of({None: {"f": 100, "g": 200, "h": 50}}), {}), "p.csv")
    assert names_in(here) == ["p-centres.csv", "p-costs.csv", "p-stops.csv", "p.csv"]


def test_users_text_stays_text(here):
    instance, plan = awkward_year()
    write(instance, plan, *(f"p.{form}" for form in FORMS), sheets="sheets")
    assert rows_of("p.csv")[1][:2] == [f"'{AWKWARD[0]}"] * 2
    cells = [cell for sheet in load_workbook("p.xlsx") for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    assert not any("<i>x" in file.read_text(encoding="utf-8") for file in here.rglob("*.html"))
    for name in ("p.gpx", "p.svg"):
        assert f"{AWKWARD[0]} · {AWKWARD[0]}" in "".join(ElementTree.parse(name).getroot().itertext())
    assert sorted(path.name for path in here.rglob("*") if path.is_dir()) == ["p-farms", "sheets"]
    assert len(names_in("sheets")) == 2 * len(plan.trips)
    assert not set("".join(path.stem.replace(".", "", 1) for path in here.rglob("*"))) & set("<>\n/\\.")


def test_each_driver_has_a_sheet_for_each_day_and_old_ones_go(here):
    write(*planned_week(seasons=SEASONS, trucks=[VAN]), sheets="sheets", language="th")
    sheet = Path("sheets/vehicle-van-high-Tue.html").read_text(encoding="utf-8")
    assert "high · อังคาร" in sheet and ">300<" in sheet and "จันทร์" not in sheet
    assert "high · อังคาร" in Path("sheets/vehicle-van-high-Tue.gpx").read_text(encoding="utf-8")
    instance, plan = dated_orders()
    write(instance, plan, sheets="sheets")
    assert names_in("sheets")[1::2] == ["trip-1-2027-01-04.html", "trip-2-2027-01-06.html"]
    assert "Plan for Wednesday 2027-01-06" in Path("sheets/trip-2-2027-01-06.html").read_text(encoding="utf-8")


def test_a_sheet_of_a_repeating_day_does_not_pass_for_one_date(here):
    instance, plan = planned_week()
    write(instance, plan.dated(datetime.date(2027, 1, 4)), sheets="sheets")
    sheet = Path("sheets/trip-2-Tue.html").read_text(encoding="utf-8")
    assert "Tue · Plan for the days from Monday 2027-01-04" in sheet and "<label>Date" in sheet


def test_anothers_file_in_the_way_of_a_sheet_is_found_before_the_search(here):
    (here / "vehicle-van-Tue.html").write_text("mine")
    with pytest.raises(InputError, match="not one of our sheets"):
        reports.prepare(planned_week(trucks=[VAN])[0], reports.OutputSet([], here), [], False)


def test_geojson_has_each_days_lines_and_each_farms_visits(here):
    write(*planned_week(seasons=SEASONS), "p.geojson")
    features = [one["properties"] for one in json.loads(Path("p.geojson").read_text())["features"]]
    assert [features[5][name] for name in ("season", "day", "trip", "load_kg")] == ["high", "Tue", 6, 450]
    farm = next(one for one in features if one.get("id") == "h")
    assert farm["visits"][1] == {"season": "high", "day": "Tue", "centres": ["A"], "load_kg": 300}
    assert farm["quantity_kg"] == pytest.approx(50 * (200 * 0.5 + 40 * 1.5) / 240, abs=1e-3)


def test_the_map_has_a_panel_for_each_day():
    titles = [panel.get_title("left") for panel in plot(*planned_week()).child_axes]
    assert titles[:2] == ["Mon: 1 trip(s), 500 kg", "Tue: 1 trip(s), 300 kg"] and len(titles) == 4


def test_a_page_holds_the_roads_once_and_credits_them_on_each_day(here):
    instance = read("north-bayreuth", days="Mon Tue")
    write(instance, solve(instance, iterations=2), "p.html")
    page = Path("p.html").read_text(encoding="utf-8")
    assert (page.count('<path class="major"'), page.count("<li>© OpenStreetMap")) == (1, 2)


def test_a_sol_file_refuses_days(here):
    with pytest.raises(InputError, match="cannot hold days or seasons"):
        write(*planned_week(seasons=SEASONS), "p.sol")


@pytest.mark.parametrize(("name", "season"), [("mean_season", "mean season"), ("peak_season", "peak season (high)")])
@pytest.mark.parametrize(
    ("facts", "ending"),
    [
        ({"centres": ["A"], "cost": 5, "saving": 0}, "the same as this plan's."),
        (
            {"centres": ["B"], "cost": 200, "saving": 50},
            "B. With them the year costs 200.00, so this plan saves 50.00 (25.0%).",
        ),
        (
            {"centres": ["B"], "cost": 200, "saving": 0},
            "B. With them the year costs 200.00, so this plan saves nothing.",
        ),
        ({"centres": ["B"], "cost": None, "shortfall": "too small"}, "B. They cannot serve every season: too small."),
    ],
)
def test_what_one_seasons_centres_would_cost(name, season, facts, ending):
    instance, plan = planned_week(seasons=SEASONS)
    said = findings(instance, replace(plan, run={name: facts | {"season": "high"}}))
    assert said[-1] == f"Centres chosen for the {season} alone are {ending}"
    assert not any("season" in Words("th").remark(sentence) for sentence in said)


def test_changes_name_their_days():
    instance, plan = planned_week(seasons=SEASONS)
    moved = [{"farm": "h", "from": "1", "to": "2", "season": "low", "from_day": "Mon", "to_day": "Tue"}]
    changes = {"stayed": 2, "moved": moved, "new": [], "gone": [], "opened": [], "closed": []}
    frame = to_frames(instance, replace(plan, run={"changes": changes}))["changes"]
    assert frame[["Season", "From day", "To day"]].values.tolist() == [["low", "Mon", "Tue"]]


def test_every_heading_has_its_thai():
    thai = tomllib.loads((Path(reports.__file__).parent / "words.toml").read_text(encoding="utf-8"))["th"]
    frames = to_frames(*planned_week(seasons=SEASONS, trucks=[VAN]))
    assert {name.partition(" (")[0] for frame in frames.values() for name in frame.columns} - thai.keys() == set()
