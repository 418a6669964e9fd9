import csv
import json
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from openpyxl import load_workbook

from gpu_vansas import InputError, check, read, solve, write
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.fuel import great_circle
from gpu_vansas.readers.plans import read_plan
from gpu_vansas.reports.layout import sketch
from gpu_vansas.reports.terminal import format_table


def test_csv_is_inert_and_reads_back(here, awkward):
    write(*awkward, "plan.csv")
    cells = [cell for file in here.iterdir() for row in csv.reader(file.open(encoding="utf-8-sig")) for cell in row]
    assert {"'=1+1", "สวนยางพารา", "Running load (kg)", "Use (%)", "Cost (baht)", "349.16"} <= set(cells)
    assert [cell for cell in cells if cell.startswith(("=", "@", "+", "-"))] == []
    assert check(awkward[0], read_plan(here / "plan.csv", awkward[0])).cost == pytest.approx(349.16)


def test_excel_holds_text_and_numbers_but_no_formulas(here, awkward):
    write(*awkward, "plan.xlsx")
    book = load_workbook("plan.xlsx")
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert book.sheetnames == ["routes", "stops", "centres", "costs", "board", "why_not"]
    assert "f" not in {cell.data_type for cell in cells}
    assert {"=1+1", "สวนยางพารา", 349.16} <= {cell.value for cell in cells}
    loads = [(row[6], row[7]) for row in book["stops"].iter_rows(min_row=2, values_only=True) if row[0] == 1]
    assert np.cumsum([load for load, _ in loads]).tolist() == [running for _, running in loads]
    assert check(awkward[0], read_plan(here / "plan.xlsx", awkward[0])).ok


def test_geojson_has_closed_lines_and_longitude_first(here, awkward):
    write(*awkward, "plan.geojson")
    features = json.loads((here / "plan.geojson").read_bytes())["features"]
    lines = [f["geometry"]["coordinates"] for f in features if f["geometry"]["type"] == "LineString"]
    assert len(lines) == len(awkward[1].trips) and all(line[0] == line[-1] for line in lines)
    assert features[len(lines)]["geometry"]["coordinates"] == [100, 7]


def test_the_terminals_columns_line_up_in_any_script():
    rows = [["Name", "Load"], ["ยางพื้น", 1], ["農場", 20], ["\uff21\u200b", 300], ["a\x1b", 4]]
    assert format_table(rows).split("\n") == [
        "Name   Load",
        "ยางพื้น     1",
        "農場     20",
        "\uff21\u200b      300",
        "a         4",
    ]


def test_a_plain_table_needs_neither_jinja_nor_wcwidth():
    code = (
        "import sys, gpu_vansas.cli.delivery; from gpu_vansas.reports.terminal import format_table;"
        "print(format_table([['a'], [1]]), {'jinja2', 'wcwidth'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "a\n1 set()\n"


def test_plots(here, awkward):
    write(*awkward, "map.svg", "map.png", "run-convergence.svg")
    drawing = ElementTree.parse("map.svg").getroot()
    assert "สวนยางพารา" in "".join(drawing.itertext())
    assert not [element for element in drawing.iter() if element.tag.endswith(("script", "img"))]
    assert (here / "map.png").read_bytes().startswith(b"\x89PNG")
    assert "Share of visits" in (here / "run-convergence.svg").read_text()


@pytest.mark.parametrize("size", [1, 2, 5, 200])
def test_a_sketch_keeps_distances_on_a_plane(size):
    points = np.random.default_rng(1).random((size, 2))
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    laid = sketch(distances)
    assert np.allclose(np.linalg.norm(laid[:, None] - laid, axis=2), distances)
    distances[0, 1:] = distances[1:, 0] = np.inf
    assert np.isfinite(sketch(distances)).all()


def test_a_failed_write_leaves_the_old_file_and_nothing_else(here):
    (here / "plan.json").write_text("old")
    with pytest.raises(InputError, match="No space"), write_atomically(here / "plan.json") as file:
        file.write(b"half")
        raise OSError(28, "No space left on device")
    assert [(file.name, file.read_text()) for file in here.iterdir()] == [("plan.json", "old")]


def test_lines_follow_the_roads_and_carry_the_credit(here):
    instance = read("north-bayreuth")
    plan = solve(instance, iterations=2)
    write(instance, plan, "p.geojson", "p.gpx", "p.svg", "p.html")
    assert all("OpenStreetMap" in file.read_text(encoding="utf-8") for file in here.iterdir())
    assert (here / "p.html").stat().st_size < 600_000
    for trip, feature in zip(plan.trips, json.loads((here / "p.geojson").read_bytes())["features"], strict=False):
        line = np.array(feature["geometry"]["coordinates"])
        to_doors = sum(2 * instance.roads.gaps[instance.index[p]] for p in (trip.centre, *(s.farm for s in trip.stops)))
        assert great_circle(line[:-1], line[1:]).sum() == pytest.approx(trip.distance + to_doors, rel=1e-4)
    gpx = ElementTree.parse("p.gpx").getroot()
    assert [len(gpx.findall(f"{{*}}{tag}")) for tag in ("wpt", "rte", "trk")] == [68, len(plan.trips), len(plan.trips)]
    assert read_plan(here / "p.gpx", instance).trips == plan.trips


def test_thai_is_labelled_as_model_made_and_reads_back(here, awkward):
    write(*awkward, "p.html", "p.csv", "p.xlsx", language="th")
    page = (here / "p.html").read_text(encoding="utf-8")
    assert 'lang="th"' in page and "model-made" in page and "ใบงานคนขับ" in page and ">Cost" not in page
    for name in ("p.csv", "p-stops.csv", "p.xlsx"):
        assert read_plan(here / name, awkward[0]).cost == awkward[1].cost
