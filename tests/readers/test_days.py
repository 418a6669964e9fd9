"""Times, trucks and who may call, as people write them."""

import datetime as dt
import math

import pandas as pd
import pytest

from gpu_vansas import InputError, check, from_frames, read
from gpu_vansas.readers.plans import read_plan
from tests.support import run_cli

TERMS = {"centre_capacity": math.inf, "cost_per_km": 1, "distance_unit": "km"}


def read_day(here, headings="", rows=("", ""), trucks="type;capacity_kg\nvan;900\nlorry;4000", **terms):
    farms = [f"f{n};{n};5;100;never;{row}" for n, row in enumerate(rows, 1)]
    (here / "farms.csv").write_text("\n".join([f"id;x;y;quantity_kg;centre;{headings}", "Yard;0;0;0;must", *farms]))
    (here / "trucks.csv").write_text(trucks)
    return read("farms.csv", trucks="trucks.csv", **TERMS | terms)


def windows(instance):
    return list(zip(instance.day.earliest[1:].tolist(), instance.day.latest[1:].tolist(), strict=True))


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("earliest;latest", ("7:30;9:00", "08:00:00;13:15")),
        ("Window start;Window end", ("07.30;09.00", "08.00;13.15")),
        ("tw_start;tw_end", ("7.30;9.00", "8.00;13.15")),
        ("From;To", ("7:30 AM;9 a.m.", "8am;1.15 PM")),
        ("เวลาเริ่ม;เวลาสิ้นสุด", ("07.30 น.;09.00 น.", "๘:00;13:15")),
        ("open;close", ("7h30;9h", "8h;13h15")),
        ("opens;closes", ("0730;0900", "0800;1315")),
        ("ready_time;due_date", ("450;540", "480;795")),
        ("earliest (s);latest (s)", ("27000;32400", "28800;47700")),
        ("earliest;latest", ("0,3125;0,375", "0,3333;0,5521")),
        ("earliest;latest", ("2026-03-01 07:30;2026-03-01 09:00", "2026-03-01T08:00;2026-03-01T13:15")),
        ("Time window", ("7:30-9:00", "08:00 \u2013 13:15")),
        ("window", ("7:30 to 9 am", "8-1:15 pm")),
        ("time_window", ("(450, 540)", "[480,795]")),
    ],
)
def test_spellings_of_the_same_windows(here, headings, rows):
    assert windows(read_day(here, headings, rows)) == [(450, 540), (480, 795)]


@pytest.mark.parametrize("suffix", ["xlsx", "frame"])
def test_a_spreadsheets_own_times(here, suffix):
    places = {"id": ["a", "b"], "x": [0, 1], "y": 0, "quantity": 1}
    farms = pd.DataFrame(places | {"earliest": [dt.time(7, 30), None], "latest": [dt.time(9), dt.timedelta(hours=26)]})
    if suffix == "xlsx":
        import openpyxl

        book = openpyxl.Workbook()
        for row in [list(farms), *farms.to_numpy().tolist()]:
            book.active.append(row)
        book.save("farms.xlsx")
    day = (
        read("farms.xlsx", vehicle_capacity=5, **TERMS)
        if suffix == "xlsx"
        else from_frames(farms, vehicle_capacity=5, **TERMS)
    ).day
    assert (day.earliest.tolist(), day.latest.tolist()) == ([450, 0], [540, 1560])


@pytest.mark.parametrize(
    ("cells", "times", "minutes"),
    [("7.3;9", "clock", (450, 540)), ("7.50;9.25", "hours", (450, 555)), ("800;1200", "minutes", (800, 1200))],
)
def test_a_figure_that_could_mean_two_times_is_refused_until_told(here, cells, times, minutes):
    with pytest.raises(InputError, match=f"farms.csv, row 3: .* could mean several times.*--times {times}"):
        read_day(here, "earliest;latest", [cells])
    assert windows(read_day(here, "earliest;latest", [cells], times=times)) == [minutes]


@pytest.mark.parametrize(
    ("headings", "cells", "terms", "fault"),
    [
        ("window", "10:00-2:00", {}, "row 3: window ends at 2:00, before it starts at 10:00"),
        ("earliest;latest", "15:00;14:00", {}, "write 14:00\\+1"),
        ("window", "7-9-13", {}, "is not a window"),
        ("latest", "7:75", {}, "'7:75' is not a time"),
        ("latest", "125", {"shift": "6:00-15:00"}, "is in minutes, and other times are by the clock"),
        ("trucks", "van, tractor", {}, "row 3: 'tractor' is not the name of a truck"),
        ("deliver_to", "f1", {}, "'f1' is not the name of a possible centre"),
        ("", "", {"trucks": "type;capacity;base\nvan;9;Mill"}, "trucks.csv, row 2: 'Mill' is not the name of a place"),
        ("", "", {"trucks": "type;capacity;count;max_trips\nvan;9;2;3"}, "for each vehicle, or for the type"),
        ("", "", {"trucks": "type;capacity;fuel consumption\nvan;9;12"}, "names no unit"),
        ("", "", {"trucks": "type;capacity;km per litre\nvan;9;12"}, "needs --fuel-price"),
        ("", "", {"trucks": "type;capacity;max_km\nvan;9;0"}, "row 2: its max_km must be above 0"),
    ],
)
def test_what_is_unclear_is_refused(here, headings, cells, terms, fault):
    with pytest.raises(InputError, match=fault):
        read_day(here, headings, [cells], **terms)


def test_a_night_shift_puts_the_small_hours_on_the_next_day(here):
    instance = read_day(
        here, "window;deliver_by", ("23:00-01:00;4:00", "02:00-03:00;", "21:00-23:00;"), shift="22:00-06:00"
    )
    assert windows(instance) == [(1380, 1500), (1560, 1620), (1260, 1380)]
    assert (instance.trucks[0].end, instance.day.deliver_by[1]) == (1800, 1680)
    assert windows(read_day(here, "window", ["23:00-02:00"], shift="00:30-08:00")) == [(0, 120)]


@pytest.mark.parametrize(
    ("trucks", "counts"),
    [
        ("type;capacity;count\nvan;9;3\nlorry;20;", [3, math.inf]),
        ("vehicle;capacity\npickup;9\n6-wheel;20", [math.inf] * 2),
        ("vehicle;capacity\nV1;9\nV2;20", [1, 1]),
        ("name;capacity\nRed;9\nBlue;9", [1, 1]),
        ("type;capacity\nvan;9\nvan;9\nlorry;20", [2, 1]),
        ("Vehicle ID;Type;capacity\n" + "".join(f"{n};van;9\n" for n in range(40)), [1] * 40),
    ],
)
def test_rows_are_types_or_named_trucks(here, trucks, counts):
    assert [truck.count for truck in read_day(here, trucks=trucks).trucks] == counts


def test_who_may_call_by_name_type_or_size(here):
    trucks = "plate;type;capacity (t)\nAB 1;van;1\nAB 2;van;1\nC-3;lorry;4"
    instance = read_day(here, "Allowed vehicles;max truck (t)", ("VAN;", "AB 1, C-3;", "all;2"), trucks)
    assert [instance.day.admits(truck)[1:].tolist() for truck in instance.trucks] == [[1, 1, 1], [1, 0, 1], [0, 1, 0]]


def test_a_types_own_fuel_or_cost_for_a_km(here):
    trucks = "type;capacity;fuel (l/100km);km per litre;cost per km\na;9;22.4;;\nb;8;;12.5;\nc;7;;;3"
    fleet = read_day(here, trucks=trucks, cost_per_km=None, fuel_price=30).trucks
    assert [(t.fuel_factor * 0.112, t.cost_per_km) for t in fleet] == [
        (pytest.approx(0.224), None),
        (pytest.approx(0.08), None),
        (0.112, 3),
    ]
    assert (
        read_day(here, trucks="type;capacity;cost_per_km\na;9;2\nb;8;3", cost_per_km=None).trucks[1].fuel_factor == 1.5
    )


BENCHMARK = """TYPE: MTVRPTWR
EDGE_WEIGHT_TYPE: EUC_2D
DIMENSION: 4
VEHICLES: 2
CAPACITY: 5
SERVICE_TIME: 2
NODE_COORD_SECTION\n1 0 0\n2 4 4\n3 -4 4\n4 0 9
DEMAND_SECTION\n1 0\n2 5\n3 4\n4 1
TIME_WINDOW_SECTION\n1 0 60\n2 0 10\n3 0 50\n4 0 50
RELEASE_TIME_SECTION\n1 0\n2 0\n3 20\n4 0
VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2 1
DEPOT_SECTION\n1\nEOF
"""


def test_a_benchmark_with_reloads_and_its_solutions(here):
    (here / "m.vrp").write_text(BENCHMARK)
    for routes, is_feasible in (("1 0 2 3", True), ("2 3 0 1", False)):
        (here / "m.sol").write_text(f"Route #1:\nRoute #2: {routes}\nCost: 322\n")
        verdict = check(read("m.vrp"), read_plan(here / "m.sol", read("m.vrp")))
        assert (verdict.cost, verdict.ok) == (pytest.approx(32.2), is_feasible)
    run_cli("solve m.vrp --iterations 5 -o ours.sol")
    assert "Route #1: 1 0 " in (here / "ours.sol").read_text()
    assert "costs 32.200" in run_cli("check m.vrp ours.sol").stdout


def test_a_benchmark_with_two_depots_and_allowed_customers(here):
    head = (
        "TYPE: MDVRPTW\nEDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: 3\nVEHICLES: 2\nCAPACITY: 5\nVEHICLES_MAX_DURATION: 90\n"
    )
    sections = {
        "NODE_COORD": "1 0 0|2 9 0|3 1 1",
        "DEMAND": "1 0|2 0|3 1",
        "TIME_WINDOW": "1 0 99|2 0 99|3 0 99",
        "VEHICLES_DEPOT": "1 1|2 2",
        "VEHICLES_ALLOWED_CLIENTS": "1|2 3",
        "DEPOT": "1|2",
    }
    (here / "m.vrp").write_text(
        head + "".join(f"{n}_SECTION|{rows}|" for n, rows in sections.items()).replace("|", "\n")
    )
    run_cli("solve m.vrp --iterations 2 -o m.sol")
    assert (here / "m.sol").read_text() == "Route #1: \nRoute #2: 2\nCost: 16.124\n"


@pytest.mark.parametrize(
    "trucks",
    [
        "type;capacity_kg\nvan;900\nlorry;4000\nTotal;4900",
        "plate;type;capacity_kg\nAB 1;van;900\nAB 2;lorry;4000\n;รวม;4900",
    ],
)
def test_a_total_under_the_trucks_is_no_truck(here, trucks):
    assert [truck.capacity for truck in read_day(here, trucks=trucks).trucks] == [900, 4000]
