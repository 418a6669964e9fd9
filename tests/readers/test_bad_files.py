"""Each fault is named with its file, row and cause."""

import json
import zipfile

import pytest
from openpyxl import Workbook

from gpu_vansas import InputError, Plan, read
from gpu_vansas.readers.finding import workbook

FLAGS = {"vehicle_capacity": 15000, "centre_capacity": 25000, "fuel_price": 28}


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("farms.csv", "6970", "-6970", "farms.csv, row 3: quantity_kg -6970 is negative"),
        ("farms.csv", "6970", "", "farms.csv, row 3: quantity_kg is blank"),
        ("farms.csv", "6970", "6,970", "farms.csv, row 3: 3 cells under 2 headings"),
        ("farms.csv", "3,5190", "2,5190", "farms.csv, row 4: duplicate id '2'.*row 3"),
        ("farms.csv", "quantity_kg", "quantity_m3", "row 1: no quantity column.*--column quantity=quantity_m3"),
        ("farms.csv", "5,2120", "5,2120\n6,1", "distances.csv: 6 has no row"),
        ("farms.csv", "5,2120", "5,2120\nTotal,5", "row 7: the total is 5 but"),
        ("distances.csv", "2,21", "2,far", "distances.csv, row 3, column 1: 'far' is not a number"),
        ("distances.csv", "2,21", "2,-21", "row 3, column 1: -21 is negative. If it means no road, write x"),
        ("distances.csv", "2,21,-,", "2,21,", "row 3: 4 cells under 5 ids"),
        ("distances.csv", "2,21,", "2,21,5,", "row 3: there are more cells"),
        ("distances.csv", "\n3,", "\n2,", "row 4: 2 already has row 3"),
        ("distances.csv", "id,1,2,3,4,5\n1,", "a,b,c\nq,", "no row of farm ids"),
        ("road_types.csv", "2,A", "2,Z", "road_types.csv, row 3, column 1: road type 'Z' has no fuel rate"),
        ("road_types.csv", "2,A", "2,", "the leg from 2 to 1 has no road type"),
        ("instance.toml", "fuel_price = 28", "", "fuel price is not given: pass --fuel-price"),
        ("instance.toml", "fuel_price", "fuel_prise", "did you mean fuel_price"),
        ("instance.toml", "= 28", "= ", r"instance.toml: not valid TOML.*line 4"),
        ("instance.toml", "version = 1", "version = 2", "upgrade"),
        ("instance.toml", "= 28", "= " + "[" * 5000, "nested too deeply|not valid TOML"),
    ],
    ids=lambda value: value[:20],
)
def test_a_spoilt_folder(folder, file, old, new, message):
    text = (folder / file).read_text()
    assert old in text
    (folder / file).write_text(text.replace(old, new))
    with pytest.raises(InputError, match=message):
        read(folder)


def test_all_bad_rows_come_at_once(here):
    rows = "a,100.3,7.5,1\nb,7.5,100,x\nc,0,0,1\nd,,,1\ne,7.5,100,1,\nf,7.6,100,1,yes"
    (here / "farms.csv").write_text(f"id,lat,lon,quantity,centre\n{rows}\n")
    with pytest.raises(InputError) as refusal:
        read("farms.csv", **FLAGS)
    for fault in (
        "row 2: latitude 100.3 is beyond 90",
        "row 3: quantity 'x'",
        "row 4: latitude and longitude are both 0",
        "row 5: latitude and longitude are blank",
        "row 7: centre is 'yes'",
    ):
        assert fault in str(refusal.value)


def test_one_swapped_row_where_both_readings_are_on_earth(here):
    (here / "farms.csv").write_text("id,lat,lon,quantity\na,48,11,1\nb,48.1,11.2,1\nc,11.1,48.2,1\nd,48.2,11,1\n")
    with pytest.raises(InputError, match=r"row 4: c is .* look swapped"):
        read("farms.csv", **FLAGS)


@pytest.mark.parametrize(("above", "message"), [("0", "every distance is 0"), ("9", "one half of the table is all 0")])
def test_zeros_in_place_of_distances(folder, above, message):
    rows = [f"{a}," + ",".join(above if b > a else "0" for b in range(1, 6)) for a in range(1, 6)]
    (folder / "distances.csv").write_text("\n".join(["id,1,2,3,4,5", *rows]))
    with pytest.raises(InputError, match=message):
        read(folder)


def test_an_unknown_column_is_mentioned(here, caplog):
    (here / "farms.csv").write_text("id,lat,lon,quantity,capcity\na,7,100,1,5\n")
    read("farms.csv", **FLAGS)
    assert "not used: capcity" in caplog.text


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", b"", "empty"),
        ("a.csv", b"\0\1\2\3abcdefghijklmnopqrstuvwxyz" * 9, "not a text file"),
        (
            "a.csv",
            b"id,quantity\n" + b"".join(b"%d,1\n" % n for n in range(40_000)),
            "30,001 farms or more are too many",
        ),
        ("a.xlsx", b"not a zip", "cannot open it"),
        ("a.xls", b"old", "cannot open it as a workbook"),
        ("a.json", b"[" * 100_000, "nested too deeply"),
        ("a.json", b'{"depots": [1,\n', "line 2: not valid JSON"),
        ("a.dat", b"2\n1\n0 0\n1 1\n", "line 4: the file ends before the position of customer 2"),
        ("a.dat", b"40000\n5\n", "40,000 farms are too many"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_unusable_files(here, name, content, message):
    (here / name).write_bytes(content)
    with pytest.raises(InputError, match=f"{name}.*{message}"):
        read(name)


def test_a_workbook_that_unpacks_too_large(here, monkeypatch):
    monkeypatch.setattr(workbook, "LARGEST_UNPACKED", 10_000)
    with zipfile.ZipFile("a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", " " * 100_000)
    with pytest.raises(InputError, match="unpacks to"):
        read("a.xlsx")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "not a plan"),
        ({"format_version": 2}, "upgrade"),
        (
            {
                "format_version": 1,
                "cost": 1,
                "centres": [],
                "trips": [{"centre": "1", "stops": [{"farm": "2"}]}],
            },
            "trip 1, stop 1: 'load' is missing",
        ),
        (
            {"format_version": 1, "cost": float("nan"), "centres": [], "trips": []},
            "'cost' must be a finite number",
        ),
    ],
)
def test_bad_plans(here, data, message):
    (here / "plan.json").write_text(json.dumps(data))
    with pytest.raises(InputError, match=f"plan.json.*{message}"):
        Plan.load("plan.json")


def test_a_long_sheet_is_parsed_only_as_far_as_is_needed(here, monkeypatch):
    book = Workbook()
    for row in [["id", "x", "y", "quantity_kg"], *([f"F{n}", n, 1, 5] for n in range(300))]:
        book.active.append(row)
    book.save("a.xlsx")
    terms = {"vehicle_capacity": 9, "centre_capacity": 9000, "cost_per_km": 1}
    monkeypatch.setattr(workbook, "LONG_SHEET", 250)
    assert read("a.xlsx", **terms).ids == tuple(f"F{n}" for n in range(300))
    shown = []
    monkeypatch.setattr(workbook, "_as_shown", lambda cell: shown.append(cell) or cell.value)
    monkeypatch.setattr("gpu_vansas.model.size.MOST_PLACES", 200)
    with pytest.raises(InputError, match="too many"):
        read("a.xlsx", **terms)
    assert len(shown) == 4 * workbook.FIRST_ROWS
