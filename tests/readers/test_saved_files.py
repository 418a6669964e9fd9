"""Files as people save them give the same instance as clean ones."""

import json

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

from gpu_vansas import InputError, from_frames, read
from gpu_vansas.readers.parsing.numbers import parse_angle, parse_number

FLAGS = {"vehicle_capacity": 15000, "centre_capacity": 25000, "fuel_price": 28}
SHEET = "id,name,lat,lon,quantity_kg\n007,สวนยาง,7.5,100.25,16540\nNA,Ranot,7.777,100.5,697.5\n1e3,,8.25,99.125,0\n"
SAME_SHEETS = {
    "byte-order mark": SHEET.encode("utf-8-sig"),
    "UTF-16 with tabs": SHEET.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": SHEET.encode("utf-16-be"),
    "old Mac lines": SHEET.replace("\n", "\r").encode(),
    "semicolons, decimal commas": SHEET.replace(",", ";").replace(".", ",").replace("16540", "16.540").encode(),
    "sep line": ("sep=|\n" + SHEET.replace(",", "|")).encode(),
    "thousands": SHEET.replace("16540", '"16,540"').encode(),
    "spaces and units": SHEET.replace("16540", "16\u202f540 kg").encode(),
    "Thai digits": SHEET.replace("16540", "๑๖๕๔๐").encode(),
    "title and empty rows": ("Farms, 2026\n\n,,,,\n" + SHEET.replace("\nNA", "\n\n,,,,\nNA")).encode(),
    "padding and case": SHEET.replace(",", " , ").replace("quantity_kg", "QUANTITY_KG").encode(),
    "synonyms": SHEET.replace("id,name,lat,lon,quantity_kg", "Farm ID,ชื่อ,Latitude,Lng,Weight (kg)").encode(),
    "tonnes": SHEET.replace("quantity_kg", "Quantity (t)")
    .replace("16540", "16.54")
    .replace("697.5", "0.6975")
    .encode(),
    "total row": (SHEET + "Total,,,,17237.5\n").encode(),
    "degrees and minutes": SHEET.replace("7.5,100.25", "7°30'N,100°15'E").encode(),
}


def assert_is_the_sheet(instance):
    assert (instance.ids, instance.names) == (("007", "NA", "1e3"), ("สวนยาง", "Ranot", ""))
    assert instance.quantities.tolist() == [16540, 697.5, 0]
    assert instance.coordinates.tolist() == [[100.25, 7.5], [100.5, 7.777], [99.125, 8.25]]


@pytest.mark.parametrize("form", SAME_SHEETS)
def test_one_sheet(here, form):
    (here / "farms.csv").write_bytes(SAME_SHEETS[form])
    assert_is_the_sheet(read("farms.csv", **FLAGS))


@pytest.mark.parametrize(
    ("code_page", "names"),
    [
        ("cp874", ["สวนลุงดำ", "หาดใหญ่", "Ranot"]),
        ("cp874", ["สหกรณ์บ้านนา", "สวนยางคลองแห"]),
        ("cp1252", ["Müller", "Gößweinstein"]),
        ("cp1252", ["São João", "Fazenda Conceição"]),
        ("cp1252", ["Ferme du Château", "Près l'Église"]),
        ("cp1252", ["Peña", "Finca José"]),
        ("cp1251", ["Ферма Иванова", "Берёзовка"]),
    ],
)
def test_a_code_page_needs_no_option(here, code_page, names):
    rows = "".join(f"{n},{name},7.{n},100,5\r\n" for n, name in enumerate(names))
    (here / "farms.csv").write_bytes(f"id,name,lat,lon,quantity_kg\r\n{rows}".encode(code_page))
    assert list(read("farms.csv", **FLAGS).names) == names


def test_a_named_code_page_overrides_all_but_unicode(here):
    (here / "farms.csv").write_bytes(SHEET.encode("cp874"))
    assert read("farms.csv", encoding="cp1251", **FLAGS).names[0] == "สวนยาง".encode("cp874").decode("cp1251")
    with pytest.raises(InputError, match=r"farms.csv, line 2: the text is not ASCII"):
        read("farms.csv", encoding="ascii", **FLAGS)
    (here / "farms.csv").write_bytes(SHEET.encode())
    assert_is_the_sheet(read("farms.csv", encoding="cp1252", **FLAGS))


def test_an_ambiguous_number_must_be_settled(here):
    (here / "farms.csv").write_text("id;lat;lon;kg\n1;7.5;100;1.234\n2;8;100;5\n")
    with pytest.raises(InputError, match=r"row 2: kg '1.234' could be 1234 or 1.234.*--decimal"):
        read("farms.csv", **FLAGS)
    assert [read("farms.csv", decimal=mark, **FLAGS).quantities[0] for mark in ("comma", "point")] == [
        1234,
        1.234,
    ]


def test_distances_from_coordinates_are_called_estimates(here):
    (here / "farms.csv").write_text("id,lat,lon,quantity\na,7,100,1\nb,8,100,1\n")
    instance = read("farms.csv", detour=1.5, road_type="d", **FLAGS)
    assert instance.leg_costs()[0, 1] == pytest.approx(111.195 * 1.5 * 0.090 * 28, rel=1e-5)
    assert "estimates" in instance.notes[0] and "1.5" in instance.notes[0] and "type D" in instance.notes[1]


SAME_DISTANCES = {
    "another order": "id,5,3,1,2,4\n2,28,32,21,0,35\n"
    "1,27,43,0,21,41\n5,0,30,27,28,22\n4,22,46,41,35,0\n3,30,0,43,32,46\n",
    "upper triangle": ",1,2,3,4,5\n1,0,21,43,41,27\n2,,0,32,35,28\n3,,,0,46,30\n4,,,,0,22\n5,,,,,0\n",
    "ragged lower triangle": "id,1,2,3,4,5\n1,0\n2,21,0\n3,43,32,0\n4,41,35,46,0\n5,27,28,30,22,0\n",
    "metres": "m,1,2,3,4\n2,21000\n3,43000,32000\n4,41000,35000,46000\n5,27000,28000,30000,22000\n",
    "triangle without its diagonal": "km,1,2,3,4\n2,21\n3,43,32\n4,41,35,46\n5,27,28,30,22\n",
    "from and to, in metres": "From,To,Distance (m)\n"
    + "".join(
        f"{leg[0]},{leg[1]},{leg[2:]}000\n"
        for leg in ["1221", "1343", "1441", "1527", "2332", "2435", "2528", "3446", "3530", "5422"]
    ),
}


@pytest.mark.parametrize("form", SAME_DISTANCES)
def test_forms_of_distances(folder, five_farms, form):
    (folder / "distances.csv").write_text(SAME_DISTANCES[form])
    assert read(folder).fingerprint() == five_farms.fingerprint()


@pytest.mark.parametrize("blank", ["", "-", "null", "NaN", "#N/A"])
def test_a_blank_leg_is_closed_and_never_zero(folder, blank):
    (folder / "distances.csv").write_text((folder / "distances.csv").read_text().replace("1,-,21", f"1,-,{blank}"))
    instance = read(folder)
    assert (instance.distances[0, 1], instance.distances[1, 0]) == (np.inf, 21)
    assert "1 leg(s) have no distance" in instance.notes[0]


def test_an_osrm_reply(here):
    (here / "farms.csv").write_text("id,lat,lon,quantity\na,7,100,1\nb,8,100,1\n")
    stops = [{"location": [100, 7], "distance": 3}, {"location": [100, 8], "distance": 3}]
    reply = {"code": "Ok", "distances": [[0, 130_500.0], [None, 0]], "sources": stops}
    (here / "table.json").write_text(json.dumps(reply))
    assert read("farms.csv", distances="table.json", **FLAGS).distances.tolist() == [[0, 130.5], [np.inf, 0]]
    for change, message in (
        ({"sources": [stops[0], stops[0]]}, "in the order of the farms"),
        ({"distances": None}, "annotations"),
    ):
        (here / "table.json").write_text(json.dumps(reply | change))
        with pytest.raises(InputError, match=message):
            read("farms.csv", distances="table.json", **FLAGS)


def test_a_workbook_with_every_table(here):
    book = Workbook()
    sheets = {
        "Farms": [
            ["Our co-op"],
            [],
            ["id", "quantity", "centre", "capacity", "opening cost"],
            [7, 900, "never"],
            ["b", 800, "must", 5000, 40],
        ],
        "Sites": [["id", "opening_cost"], ["mill", 75]],
        "Distances": [
            ["from", "to", "km", "road type"],
            ["007", "B", 10, "gravel"],
            ["007", "mill", 20, "A"],
            ["b", "mill", 30.5, "a"],
        ],
        "Fuel rates": [["road type", "L/100 km"], ["Gravel", 20]],
        "Settings": [
            ["setting", "value"],
            ["Truck capacity (t)", 2],
            ["centre_capacity_kg", 9000],
            ["fuel price", 30],
            ["trip_cost", 5],
        ],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book["Farms"]["A4"].number_format = "000"
    book.save("co-op.xlsx")
    instance = read("co-op.xlsx", trip_cost=6)
    assert (instance.ids, instance.is_farm.tolist()) == (("007", "b", "mill"), [True, True, False])
    assert instance.roles.tolist() == ["never", "must", "may"]
    assert (instance.centre_capacity.tolist(), instance.opening_cost.tolist()) == (
        [9000, 5000, 9000],
        [0, 40, 75],
    )
    assert (instance.vehicle_capacity, instance.trip_cost) == (2000, 6)
    assert instance.leg_costs()[1].tolist() == pytest.approx([10 * 0.2 * 30, 0, 30.5 * 0.118 * 30])


@pytest.mark.parametrize("index", [0, None])
def test_data_frames(folder, five_farms, index):
    frames = [pd.read_csv(folder / f"{name}.csv", index_col=index) for name in ("farms", "distances", "road_types")]
    assert from_frames(*frames, **FLAGS).fingerprint() == five_farms.fingerprint()


@pytest.mark.parametrize(
    ("written", "number"),
    [
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1'234", 1234),
        ("1,234,567", 1234567),
        ("0,118", 0.118),
        ("1E3", 1000),
    ],
)
def test_numbers_that_mean_one_thing(written, number):
    assert parse_number(written, None) == number


@pytest.mark.parametrize("written", ["1,2,3", "12 34", "1_000", "nan", "inf", "5%", "1e999", "3-4"])
def test_what_is_not_a_number(written):
    with pytest.raises(ValueError, match=r"not a number|too large"):
        parse_number(written, ".")


def test_angles():
    assert [parse_angle(angle, "NS") for angle in ("7°30'36\"S", "N 7.5", "-7°30'")] == [-7.51, 7.5, -7.5]
