"""Files, sheets, settings and rows that could change the plan are applied or refused by name."""

import math
import os

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from gpu_vansas import InputError, read
from tests.support import run_cli

TERMS = {"centre_capacity": math.inf, "cost_per_km": 1, "distance_unit": "km"}
FARMS = "id,x,y,quantity_kg,centre\nYard,0,0,0,must\nEast,10,0,300,never\nWest,20,0,300,never\n"
SQUARE = ",Yard,East,West\nYard,0,12,40\nEast,12,0,28\nWest,40,28,0\n"


def read_folder(here, files, **terms):
    for name, content in ({"farms.csv": FARMS, "instance.toml": "vehicle_capacity_kg = 1000"} | files).items():
        (here / name).write_text(content, encoding="utf-8")
    return read(here, **TERMS | terms)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("new farms.csv", "id,x,y,quantity_kg\nC,30,0,300", "lists more farms"),
        ("demand.csv", "customer,weight (kg)\nEast,900", "lists more farms"),
        ("yards.csv", "name,x,y\nOld mill,5,5", "lists more places"),
        ("tolls.csv", SQUARE, "is a table of legs"),
        ("our lorries.csv", "type,capacity_kg\nvan,500", "is about trucks"),
        ("config.csv", "max_trip_hours,2", "holds settings"),
        ("year.csv", "season,days,factor\nlow,200,0.5", "lists seasons"),
        ("exclude.csv", "id\nEast", "may state rules"),
        ("horarios.csv", "cliente,inicio,fin\nEast,7:00,9:00", "may state rules"),
        ("table.json", '{"code": "Ok", "distances": []}', "is a router's reply"),
        ("region.osm.pbf", "", "is a map"),
    ],
)
def test_a_table_that_could_change_the_plan_is_refused_until_it_is_left_out(here, name, content, cause):
    with pytest.raises(InputError, match=f'{name}.*: this {cause}.*--ignore "?{name}'):
        read_folder(here, {name: content})
    assert read_folder(here, {}, ignore=name).quantities.tolist() == [0, 300, 300]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("farms_old.csv", FARMS),
        ("payments.csv", "id,date,amount\nEast,2026-01-05,900\nEast,2026-02-05,800"),
        ("owners.csv", "id,owner,village\nEast,Lek,Ban Na"),
        ("today.csv", "route\nYard > East > West > Yard"),
        ("loans.csv", "id,status,due date\nEast,closed,2027-01-01"),
        ("rainfall.csv", "month,mm\nJan,40"),
        ("plan.json", '{"format_version": 1, "trips": []}'),
    ],
)
def test_other_files_in_the_folder_change_nothing(here, name, content):
    plain = read_folder(here, {}).fingerprint()
    assert read_folder(here, {name: content}).fingerprint() == plain


@pytest.mark.parametrize("language", ["en", "th"])
def test_our_own_outputs_in_the_folder_change_nothing(here, language):
    plain = read_folder(here, {}).fingerprint()
    flags = f"--centre-capacity inf --cost-per-km 1 --distance-unit km --iterations 1 --language {language}"
    run_cli(f"solve . {flags} -o day.csv -o out.xlsx -o a.json -o b.geojson --sheets drivers")
    assert read_folder(here, {}).fingerprint() == plain


def test_legs_under_their_own_name_are_used(here):
    instance = read_folder(here, {"road_km.csv": SQUARE, "drive (min).csv": SQUARE.replace("40", "55")})
    assert (instance.legs[0, 2], instance.minutes[0, 2]) == (40, 55)


def test_rules_in_a_table_of_their_own_are_added_by_id(here):
    instance = read_folder(here, {"time_windows.csv": "Farm,from,to,max truck (t)\neast,6:00,7:05,2\nGone,8:00,9:00,"})
    assert (instance.day.earliest[1], instance.day.latest[1], instance.day.max_truck[1]) == (360, 425, 2000)
    assert instance.day.latest[2] == math.inf


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        ("id,skip_cost\nEast,6\nEast,9", "row 3: 'East' is listed twice"),
        ("id,window\nEast,6-7\nWestt,9-10", "row 3: no place is called 'Westt'"),
        ("id,Abholung\nEast,6:30", "row 2: 'Abholung' holds '6:30', which is a time of day"),
    ],
)
def test_what_such_a_table_leaves_unclear_is_refused(here, content, fault):
    with pytest.raises(InputError, match=f"extra.csv, {fault}"):
        read_folder(here, {"extra.csv": content})


def test_a_status_in_another_table_never_drops_a_farm_unasked(here):
    with pytest.raises(InputError, match=r"dues.csv: 'status' may be a rule.*--ignore dues"):
        read_folder(here, {"dues.csv": "id,status\nEast,closed"})


def test_notes_name_no_folder_above_the_instance(here):
    notes = read_folder(here, {"owners.csv": "id,trees\nEast,90"}).notes
    assert notes[0] == f"{here.name}{os.sep}owners.csv: these columns are not used: trees"


def test_a_one_way_leg_is_not_mirrored(here):
    legs = "from,to,km,one_way\nYard,East,12,yes\nEast,West,28,no\nYard,West,40,no"
    assert read_folder(here, {"distances.csv": legs}).legs[1].tolist() == [math.inf, 0, 28]


def test_a_workbooks_formats_that_change_a_cells_meaning(here):
    book = Workbook()
    for row in [["id", "x", "y", "quantity"], ["A", 0, 0, 2], ["B", 1, 0, 1.25]]:
        book.active.append(row)
    book.active["D2"].number_format = book.active["D3"].number_format = '0.0 "t"'
    book.save("a.xlsx")
    assert read("a.xlsx", vehicle_capacity=5000, **TERMS).quantities.tolist() == [2000, 1250]
    book.active["A3"].font = Font(strike=True)
    book.save("a.xlsx")
    with pytest.raises(InputError, match="row 3: id is struck through"):
        read("a.xlsx", vehicle_capacity=5000, **TERMS)


def test_sheets_count_as_files_do(here):
    book = Workbook()
    book.remove(book.active)
    for name, content in {"farms": FARMS, "trucks": "type,capacity_kg\nvan,500", "Tuesday": FARMS}.items():
        sheet = book.create_sheet(name)
        for line in content.splitlines():
            sheet.append(line.split(","))
    book.save(here / "farms.xlsx")
    for path in (here, here / "farms.xlsx"):
        with pytest.raises(InputError, match="sheet 'Tuesday', row 1: this lists more farms"):
            read(path, **TERMS)
        assert read(path, ignore="Tuesday", **TERMS).vehicle_capacity == 500
    assert read(here / "farms.xlsx", farms="Tuesday", **TERMS).vehicle_capacity == 500


def read_settings(here, rows, **terms):
    (here / "farms.csv").write_text(FARMS)
    (here / "settings.csv").write_text(f"{rows}\nvehicle_capacity_kg,1000", encoding="utf-8")
    return read(here, **TERMS | terms)


@pytest.mark.parametrize(
    "rows",
    [
        "setting,value,unit\nservice_time,0.75,hours",
        "setting,value,meaning\nservice_minutes,45,At each stop",
        "Our settings,2026\nPrepared by,Lek\nservice_time,0.75,h",
        "service_time,0:45",
        "service_time,0.75 h",
        "service_time,0.75",
        "Loading time (s),2700",
    ],
)
def test_spellings_of_a_setting(here, rows):
    assert read_settings(here, rows).service_minutes[1] == 45


@pytest.mark.parametrize(
    ("rows", "fault"),
    [
        ("setting,value\nFarms a round,1", "row 2: there is no setting called 'Farms a round'"),
        ("Farms a round,1", "row 1: there is no setting called 'Farms a round'"),
        ("service_minutes,2,hours", "has two units"),
        ("setting,value,unit\ncentre_capacity,20,sacks", "is in 'sacks'"),
        ("fuel_price,3.785,USD/gallon", "is in 'USD/gallon'"),
        ("detour,30,%", "is in '%'"),
        ("Average speed,35", "there is no setting called 'Average speed'"),
        ("service_time,600", "names no unit"),
    ],
)
def test_an_unclear_setting_is_refused(here, rows, fault):
    with pytest.raises(InputError, match=fault):
        read_settings(here, rows)


def test_a_setting_can_be_left_out_by_the_settings(here):
    assert read_settings(here, "Farms a round,1\nignore,Farms a round").vehicle_capacity == 1000


def test_a_garages_hours_cut_its_trucks_shifts(here):
    farms = "id,x,y,quantity_kg,kind,opens,closes\nHub,0,0,0,depot,,\nHome,3,0,0,garage,9:00,17:00\nA,9,0,100,farm,,"
    trucks = "plate,capacity_kg,base,shift\nT1,1000,Home,6:00-15:00\nT2,1000,Home,4:00-8:00\nT3,1000,Hub,6:00-20:00"
    fleet = read_folder(here, {"farms.csv": farms, "trucks.csv": trucks}).trucks
    assert [(truck.start, truck.end) for truck in fleet if truck.count] == [(540, 900), (360, 1200)]


def test_a_centre_with_no_load_keeps_its_window_as_its_hours(here):
    farms = "id,x,y,quantity_kg,centre,window\nYard,0,0,0,must,6:00-9:00\nA,9,0,100,never,"
    assert read_folder(here, {"farms.csv": farms}).day.closes[0] == 540


def test_rows_of_a_kind_with_no_quantity_are_centres_or_refused(here):
    farms = "id,type,x,y,quantity_kg\nC1,{},0,0,0\nA,Farm,10,0,300"
    assert read_folder(here, {"farms.csv": farms.format("Collection centre")}).sites.tolist() == [0]
    with pytest.raises(InputError, match="row 2: no row of the kind 'Sammelstelle' has a quantity"):
        read_folder(here, {"farms.csv": farms.format("Sammelstelle")})


def test_a_second_row_of_one_truck_is_its_second_shift(here):
    instance = read_folder(here, {"trucks.csv": "plate,capacity_kg,shift\nT1,900,7:00-11:00\nT1,900,16:00-20:00"})
    assert [(truck.count, truck.off_duty) for truck in instance.trucks] == [(1, ((660, 960),))]
