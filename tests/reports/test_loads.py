"""The rules for loads and drivers in every output."""

import html
import json
import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from gpu_vansas import check, solve, to_frames, write
from gpu_vansas.model.changes import changes_from
from gpu_vansas.model.haul_pricing import hauls_of_routes, with_hauls
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.reports.activities import rests_off_duty, timing_of
from gpu_vansas.reports.calls import truck_of
from gpu_vansas.reports.change_tables import remarks
from gpu_vansas.reports.day_tables import days
from gpu_vansas.reports.notebook import instance_html, plan_html
from gpu_vansas.reports.remarks import findings
from gpu_vansas.reports.terminal import route_table
from gpu_vansas.reports.timeline import KINDS, timeline
from gpu_vansas.reports.words import Words
from tests.reports.loads import KM, LUMP, TANKER, driven, line, split_day, tanker_day
from tests.search.loads.instances import drawn_rules, instance_with

WHOLE = [Stop("f", 300), Stop("g", 400), Stop("h", 500)]
VAN = {"type": "van", "capacity": 2000, "start": "7:00"}


def sheet(instance, plan, language="en"):
    """The lines of the one driver's sheet, with no maps or positions."""
    write(instance, plan, sheets="drivers", language=language)
    body = next(Path("drivers").glob("*.html")).read_text().partition("<body")[2]
    body = re.sub(r"<svg.*?</svg>|<thead>.*?</thead>|<small><a .*?</small>", "", body, flags=re.DOTALL)
    pieces = re.findall(r"<(tr|p|h3|h4)\b[^>]*>(.*?)</\1>", body, re.DOTALL)
    return [" ".join(html.unescape(re.sub("<[^>]*>", " ", text)).split()).replace("\u2013", "-") for _, text in pieces]


def rows_from(lines, first, count):
    start = next(number for number, text in enumerate(lines) if text.startswith(first))
    return lines[start : start + count]


def test_a_sheet_says_what_to_load_drop_and_collect_and_when_to_rest(here):
    assert rows_from(sheet(*tanker_day()), "Compartment 1", 8) == [
        f"Compartment 1 (1,000 kg): latex Compartment 2 (1,000 kg): latex Compartment 3 (500 kg): {LUMP}",
        "Load up A Before leaving, load 200 kg to deliver 10 07:15 200",
        f"1 f 10 07:25 07:00-09:00 14:00-16:00 50 700 latex Compartment 1 400 {LUMP} Compartment 3 pallets 3 "
        "1,250 pallets 3",
        "Rest 07:45-08:15 at g",
        "2 g 10 08:15 150 1,100 pallets 3",
        "3 h 10 08:35 600 latex Compartment 1: 300 Compartment 2: 300 1,700 pallets 3",
        f"Unload A Unload 1,300 kg latex Unload 400 kg {LUMP} 30 09:15",
        "Home G 10 09:45",
    ]


@pytest.mark.parametrize(
    ("rest", "said"),
    [
        ("6:00-6:30", "Rest 06:00-06:30, before leaving"),
        ("12:00-13:00", "Rest 12:00-13:00, between the shifts"),
        ("17:30-18:00", "Rest 17:30-18:00, after the day's work"),
        ("8:35-8:45", "Rest 08:35-08:45 on the way to G"),
    ],
)
def test_each_break_is_on_the_sheet_once(here, rest, said):
    lines = sheet(*split_day(**{"break": rest}))
    assert [text for text in lines if text.startswith("Rest")] == [said]
    assert f"Shift 1: 07:00-{'08:50' if 'G' in said else '08:40'}" in lines


def test_a_sheet_has_each_shift_with_its_way_home_and_the_parts_of_a_load(here):
    lines = sheet(*split_day())
    assert "Day sheet: van 1 G · 07:00-08:40, 15:00-17:00 · 140.0 km" in lines
    assert rows_from(lines, "2 g", 4) == [
        "2 g 10 07:40 300 only a part of 400 600",
        "Unload A Unload 600 kg 20 08:10",
        "Home G 10 08:40",
        "Shift 2: 15:00-17:00",
    ]


def test_a_day_may_begin_at_a_farm_and_end_at_a_centre(here):
    instance = line([VAN | {"base": "anywhere"}])
    plan = driven(instance, WHOLE)
    lines = rows_from(sheet(instance, plan), "1 f", 4)
    assert (lines[0], lines[-1]) == ("1 f Work begins here 07:00 300 300", "Unload A Work ends here 30 08:20 1,200")
    assert to_frames(instance, plan)["routes"].Route[0] == "f-g-h-A"
    instance = line([VAN | {"base": "G", "returns": False}])
    write(instance, driven(instance, WHOLE), "p.html")
    assert Path("p.html").read_text().count('class="garage"') == 2  # on the plan's map, and on the trip's


@pytest.mark.parametrize("day", [tanker_day, split_day])
def test_thai_leaves_none_of_our_words_in_english(here, day):
    instance, plan = day(overtime_after_hours=1, overtime_cost=5)
    write(instance, plan, "p.html", "p.csv", "p.gpx", language="th")
    page = re.sub(r"<(script|svg).*?</\1>|<[^>]*>", " ", Path("p.html").read_text().partition("</head>")[2], flags=re.S)
    texts = [page, *(file.read_text() for file in here.glob("*.csv"))]
    texts += re.findall("<desc>(.*?)</desc>", Path("p.gpx").read_text())
    theirs = {"latex", "lump", "pallets", "tanker", "van", "instance", "gpu", "vansas", "model", "made", "translation"}
    # The board's page names flags, a command and the source of its factor.
    texts = [re.sub(r"--[\w-]+|gpu-vansas why-not.*|GHG .* EPA|solve|JSON", "", text) for text in texts]
    assert set(re.findall("[A-Za-z]{3,}", html.unescape(" ".join(texts)))) <= theirs | {"shift", "max", "hours", "dev"}
    assert "<i>lump" not in Path("p.html").read_text()


def test_a_users_note_is_not_taken_for_an_instruction():
    assert [Words("th").remark(note) for note in ("Collect early", "at noon")] == ["Collect early", "at noon"]


def test_hauls_and_farms_left_go_with_products_and_deliveries(here):
    instance = line(
        [TANKER],
        products={"latex": [0, 0, 700, 0, 0], "lump": [0, 0, 400, 0, 0]},
        deliveries=[0, 0, 0, 150, 0],
        skip_cost=[None, None, None, 5, None],
        factories=[{"id": "G"}],
        haul_capacity=5000,
    )
    stops = Stop("f", 700, product="latex"), Stop("f", 400, product="lump")
    plan = price(instance, ["A"], [Trip("A", stops)], {})
    plan = with_hauls(instance, plan, hauls_of_routes(instance, plan, [(0, [1])]))
    write(instance, plan, "p.xlsx", "p.html", "p.gpx", "p.geojson", "p.svg", sheets="drivers")
    assert {check(instance, f"p.{form}").cost for form in ("xlsx", "gpx", "geojson")} == {plan.cost}
    assert "Not delivered: 150 kg at 1 farm(s): g." in route_table(instance, plan)
    assert to_frames(instance, plan)["left"]["Not delivered (kg)"].tolist() == [150]


def test_the_tables_have_products_fullness_and_the_way_home():
    frames = to_frames(*tanker_day(overtime_after_hours=2, overtime_cost=40, end="10:00"))
    route, stops, vehicle = frames["routes"].iloc[0], frames["stops"], frames["vehicles"].iloc[0]
    assert route[["Route", "Full (%)", "Fullest in", "Delivered (kg)"]].tolist() == [
        "G-A-f-g-h-A-G",
        75,
        "pallets",
        200,
    ]
    assert (route["Hours"], route["Way home (h)"]) == (1.67, 0.17)
    assert (stops.Stop.tolist(), stops["Aboard (kg)"].tolist()) == ([1, 1, 2, 3], [850, 1250, 1100, 1700])
    assert (stops["Leg (km)"].sum(), stops.Compartments.tolist()) == (30, ["1", "3", "", "1 + 2"])
    assert frames["centres"].iloc[0, -3:].tolist() == [1300, 400, 200]
    assert (vehicle["Rests"], vehicle["Overtime (h)"]) == ("07:45\u201308:15", round(vehicle["Hours"] - 2, 2))
    assert frames["costs"].set_index("Item").Amount["Overtime"] == vehicle["Overtime (h)"]


def test_hours_leave_out_the_time_between_shifts():
    instance, plan = split_day(hour_cost=30)
    frames = to_frames(instance, plan)
    assert frames["vehicles"].Hours[0] == frames["costs"].set_index("Item").Amount["Hours"] == 3.67
    assert "Loads are divided among trips at 1 farm(s): g." in route_table(instance, plan)


def test_the_timeline_stops_for_a_rest_and_between_shifts():
    instance, plan = split_day(**{"break": "7:05-7:15"} | {"shift": "7:00-8:50; 15:00-18:00"})
    ((_, bars),) = timeline(instance, plan, ["red"] * 2, Words("en")).lanes
    titles = [bar.title.replace("\u2013", "-") for bar in bars]
    assert titles[:3] == ["Driving 07:00-07:05 f", "Rest 07:05-07:15 f", "Driving 07:15-07:30 f"]
    assert rows_from(titles, "Driving 08:40", 2) == ["Driving 08:40-08:50 G", "Driving 15:00-15:30 g"]


@pytest.mark.parametrize("seed", range(8))
def test_every_minute_and_every_break_of_a_day_is_accounted_for(seed):
    instance = instance_with(seed, [*drawn_rules(seed), "breaks"], 5, allow_unserved=True)
    plan = solve(instance, iterations=1, threads=1)
    assert plan.vehicles
    for vehicle, trips in days(plan):
        timing, truck = timing_of(instance, vehicle, trips), truck_of(instance, trips[0][1])
        assert sum(last - first for first, last in timing.shifts.values()) == pytest.approx(60 * vehicle.hours)
        assert sum(map(timing.minutes, (*KINDS, "resting"))) == pytest.approx(60 * vehicle.hours)
        assert timing.minutes("driving") == pytest.approx(vehicle.distance)  # a km takes a minute
        assert len(vehicle.rests or ()) + len(rests_off_duty(truck, vehicle, timing)) == len(truck.breaks)


def test_a_call_is_one_point_for_a_navigator_and_a_map(here):
    write(*tanker_day(), "p.gpx", "p.geojson", "p.html")
    points = ElementTree.parse("p.gpx").findall(".//{*}rtept")
    assert [point.findtext("{*}name") for point in points] == list("GAfghAG")
    assert points[1].findtext("{*}desc") == "Before leaving, load 200 kg to deliver"
    assert points[2].findtext("{*}desc").startswith("Drop 50 kg · Collect 700 kg latex (Compartment 1) · Collect 400")
    trip, _, centre, *_ = json.loads(Path("p.geojson").read_text())["features"]
    assert (trip["properties"]["stops"], len(trip["geometry"]["coordinates"])) == (list("fgh"), 7)
    assert centre["properties"]["intake_by_product"] == {"latex": 1300, LUMP: 400}
    assert Path("p.html").read_text().count('class="order"') == 3


class Bend:
    """Roads that all pass through one point."""

    def __init__(self, latitude):
        self.point = [100.2, latitude]

    def line(self, origin, destination):
        return np.array([self.point])

    def stretches(self):
        return np.array([[self.point, [100.3, 7]]]), np.array([50])


@pytest.mark.parametrize(("truck", "km", "arrival", "bend"), [("van", 10, "0:10", 7.1), ("lorry", 25, "0:30", 7.2)])
def test_each_type_is_shown_on_its_own_legs_and_roads(here, truck, km, arrival, bend):
    trucks = [{"type": name, "capacity": 2000} for name in ("van", "lorry")]
    instance = line(trucks, truck_legs={"lorry": {"distances": 2.5 * KM, "minutes": 3 * KM}})
    instance.roads, instance.network_of(instance.trucks[1]).roads = Bend(7.1), Bend(7.2)
    plan = driven(instance, WHOLE, truck=truck)
    assert to_frames(instance, plan)["stops"].loc[0, ["Leg (km)", "Arrive (h:mm)"]].tolist() == [km, arrival]
    assert f"1 f {km} {arrival} 300 300" in sheet(instance, plan)
    write(instance, plan, "p.gpx")
    assert float(ElementTree.parse("p.gpx").findall(".//{*}trkpt")[1].get("lat")) == bend


@pytest.mark.parametrize(
    ("cost", "longest", "said"),
    [
        (50, 4, "costs 10.00 (20.0%) more than that, and its days are 3.00 h closer."),
        (60, 1, "costs no more than that, and its days are no closer."),
        (70, 4, "The quick plan was searched less, so it does not show what balance cost."),
    ],
)
def test_what_balance_cost(cost, longest, said):
    instance = line([VAN | {"end": "18:00"}], balance=100)
    other = {"cost": 999, "cost_without_charge": cost, "longest_hours": longest, "shortest_hours": 1}
    lines = findings(instance, driven(instance, WHOLE, run={"without_balance": other}))
    assert lines[0] == "Balance: the longest day is 1.83 h and the shortest 1.83 h, for a charge of 0.00."
    assert lines[-1].endswith(said) and not re.search("[a-z]", " ".join(map(Words("th").remark, lines)))


def test_a_change_names_its_product():
    instance, plan = tanker_day()
    latex, lump, *others = map(Stop.bare, plan.trips[0].stops)
    start = driven(instance, [latex, *others], [lump])
    changed = replace(plan, run={"changes": changes_from(start, plan)})
    assert to_frames(instance, changed)["changes"].loc[0, ["Farm", "Product"]].tolist() == ["f", LUMP]


def test_a_farm_that_gains_or_loses_one_product_is_neither_new_nor_gone():
    _, whole = tanker_day()
    latex, _, *others = map(Stop.bare, whole.trips[0].stops)
    less_lump, less_farm = (
        replace(whole, trips=(replace(whole.trips[0], stops=tuple(stops)),)) for stops in ([latex, *others], others)
    )

    def said(start, plan):
        return remarks(replace(plan, run={"changes": changes_from(start, plan)}))[0]

    assert said(less_lump, whole).endswith("0 new and 0 gone.") and said(whole, less_lump).endswith("0 new and 0 gone.")
    assert said(less_farm, whole).endswith("1 new and 0 gone.") and said(whole, less_farm).endswith("0 new and 1 gone.")


def test_a_notebook_shows_products_and_deliveries():
    instance, plan = tanker_day()
    for shown in (instance_html(instance), plan_html(plan, instance)):
        assert all(text in shown for text in ("Of which latex (kg)", "<td>1,300", "<td>200", "&lt;i&gt;lump"))
