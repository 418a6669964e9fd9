"""Tables with no ids or no headings, coordinates in one cell, and workbooks of other kinds."""

import openpyxl
import pandas as pd
import pytest
import xlwt

from gpu_vansas import InputError, read
from tests.support import run_cli

FLAGS = {"vehicle_capacity": 1000, "centre_capacity": float("inf"), "cost_per_km": 1}
FARMS = "id,lat,lon,quantity\nAsh,7.5,100.25,600\nElm,7.6,100.3,500\n"
SHEETS = {
    "customers": [["id", "lat", "lon", "demand"], ["007", 7.5, 100.25, 600], ["สวน", 7.6, 100.3, 500]],
    "depots": [["name", "lat", "lon"], ["Yard", 7.4, 100.2]],
}


def write_workbook(path, sheets):
    if path.suffix != ".xls":
        with pd.ExcelWriter(path) as writer:
            for name, rows in sheets.items():
                pd.DataFrame(rows).to_excel(writer, sheet_name=name, header=False, index=False)
        return
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                sheet.write(i, j, cell)
    book.save(path)


@pytest.mark.parametrize("suffix", [".xls", ".ods"])
def test_other_workbooks_alone_and_in_a_folder(here, suffix):
    write_workbook(here / "all.xlsx", SHEETS)
    write_workbook(here / f"all{suffix}", SHEETS)
    expected = read("all.xlsx", **FLAGS)
    assert expected.ids == ("007", "สวน", "Yard")
    assert read(f"all{suffix}", **FLAGS).fingerprint() == expected.fingerprint()
    (folder := here / "in").mkdir()
    for name, rows in SHEETS.items():
        write_workbook(folder / f"{name}{suffix}", {name: rows, "last year": rows})
    (folder / "more.kml").write_text("<kml/>")
    instance = read("in", **FLAGS)
    assert instance.fingerprint() == expected.fingerprint()
    assert [sum(name in note for note in instance.notes) for name in ("last year", "more.kml")] == [1, 1]
    (here / f"all{suffix}").write_bytes((here / f"all{suffix}").read_bytes()[:700])
    with pytest.raises(InputError, match="cannot open it as a workbook"):
        read(f"all{suffix}", **FLAGS)


def test_the_table_of_farms_can_be_named(here):
    write_workbook(here / "a.xlsx", SHEETS | {"Monday": SHEETS["customers"][:2]})
    assert read("a.xlsx", farms="monday", **FLAGS).ids == ("007", "Yard")
    with pytest.raises(InputError, match="must name one of customers, depots, Monday"):
        read("a.xlsx", farms="Tuesday", **FLAGS)


def test_a_named_table_of_farms_is_an_input_among_others_that_could_be(here):
    (here / "in").mkdir()
    for name in ("customers", "clients", "monday"):
        (here / "in" / f"{name}.csv").write_text(FARMS)
    command = "solve in --farms monday --vehicle-capacity 900 --centre-capacity inf --cost-per-km 1 --iterations 1"
    assert run_cli(command).exit_code == 0
    assert "this is an input" in run_cli(f"{command} -o in/monday.csv").stderr


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Coordinates", "7.5, 100.25"),
        ("location", "(7.5,100.25)"),
        ("lat/lon", "7.5 100.25"),
        ("lng_lat", "100.25;7.5"),
        ("พิกัด", "7,5; 100,25"),
        ("GPS", "7°30'N 100°15'E"),
        ("geometry", "POINT (100.25 7.5)"),
    ],
)
def test_coordinates_in_one_cell(here, heading, cell):
    (here / "a.csv").write_text(f'id,{heading},quantity\nAsh,"{cell}",1\nElm,"7.6, 7.6",1\n', encoding="utf-8")
    assert read("a.csv", **FLAGS).coordinates[0].tolist() == [100.25, 7.5]


@pytest.mark.parametrize("columns", [None, {"id": "Ash", "quantity": "600"}])
def test_a_first_row_of_figures_is_not_taken_for_headings(here, columns):
    (here / "a.csv").write_text(FARMS.partition("\n")[2])
    with pytest.raises(InputError, match=r"row 1: this row holds figures where the headings should be"):
        read("a.csv", columns=columns, **FLAGS)


def test_rows_with_no_ids_are_numbered_unless_a_column_could_be_their_ids(here):
    (here / "a.csv").write_text("lat,lon,quantity\n7.5,100.25,6\n7.6,100.3,5\n")
    (here / "b.csv").write_text("LATITUDE,LONGITUDE\n7.4,100.2\n7.7,100.3\n")
    instance = read("a.csv", sites="b.csv", **FLAGS)
    assert (instance.ids, instance.sites.tolist(), instance.max_centres) == (("1", "2", "S1", "S2"), [2, 3], 2)
    (here / "a.csv").write_text(FARMS.replace("id", "Hof"))
    with pytest.raises(InputError, match="--column id=Hof"):
        read("a.csv", **FLAGS)
    assert read("a.csv", columns={"id": ""}, **FLAGS).ids == ("1", "2")


def test_a_table_with_ids_on_top_only_may_list_a_spare_place(here):
    (here / "a.csv").write_text("id,quantity\nAsh,1\nElm,1\n")
    (here / "legs.csv").write_text("Oak,Elm,Ash\n0,1,2\n3,0,4\n5,6,0\n")
    assert read("a.csv", distances="legs.csv", **FLAGS).distances.tolist() == [[0, 6], [4, 0]]


@pytest.mark.parametrize(
    ("flags", "file", "lost"),
    [
        *(("--trucks t.csv", f"plan.{kind}", "types of truck") for kind in ("json", "xlsx", "csv", "geojson", "gpx")),
        ("--vehicle-capacity 900 --trip-cost 5", "plan.json", "costs for its trips"),
    ],
)
def test_a_plan_is_not_priced_without_the_terms_that_made_it(here, flags, file, lost):
    (here / "a.csv").write_text(FARMS)
    (here / "t.csv").write_text("type,capacity_kg\npickup,900\n")
    common = "--centre-capacity inf --cost-per-km 1"
    run_cli(f"solve a.csv {common} {flags} --iterations 1 -o {file}")
    for command in ("report", "check"):
        result = run_cli(f"{command} a.csv {file} {common} --vehicle-capacity 900")
        assert result.exit_code == 2 and lost in result.stderr


@pytest.mark.parametrize("language", ["en", "th"])
def test_an_edit_to_the_sheet_of_stops_is_not_passed_over(here, language):
    run_cli(f"solve thai-9 --iterations 5 --language {language} -o plan.xlsx")
    assert "feasible" in run_cli("check thai-9 plan.xlsx").stdout
    book = openpyxl.load_workbook("plan.xlsx")
    book.worksheets[1].delete_rows(3)
    book.save("plan.xlsx")
    assert "disagree" in run_cli("check thai-9 plan.xlsx").stderr


def test_a_merged_cell_of_an_ods_counts_for_each_row(here):
    from odf import opendocument, table, text

    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="farms")
    sheet.addElement(table.TableRow(numberrowsrepeated=2))
    for cells in (["id", "x", "y", "quantity_kg", "latest"], ["A", "0", "0", "5", "9:00"], ["B", "1", "0", "5"]):
        sheet.addElement(row := table.TableRow())
        for value in cells:
            row.addElement(cell := table.TableCell(valuetype="string", numberrowsspanned=2 if value == "9:00" else 1))
            cell.addElement(text.P(text=value))
    book.spreadsheet.addElement(sheet)
    book.save("a.ods")
    assert read("a.ods", **FLAGS).day.latest.tolist() == [540, 540]


def test_leaving_out_the_ids_numbers_the_sites_too(here):
    (here / "farms.csv").write_text("code,x,y,quantity_kg\n7,25,0,100\n7,25,1,100")
    (here / "sites.csv").write_text("depot_code,x,y\n1,0,0")
    assert read("farms.csv", sites="sites.csv", columns={"id": ""}, **FLAGS).ids == ("1", "2", "S1")
