"""A day's work in every output."""

import pandas as pd
import pytest

from gpu_vansas import load_results
from tests.support import run_cli

FARMS = """id,name,lat,lon,quantity_kg,centre,kind,window,skip_cost
A,<b>Mill,7.00,100.00,0,may,site,,
B,,7.00,100.20,0,may,site,,
G,Home,7.05,100.10,0,,garage,,
f,,7.02,100.01,1300,never,,7:00-9:30,
g,,7.02,100.19,300,never,,10:00-10:30,
h,,7.90,100.10,100,never,,,5
"""
TRUCKS = "type,capacity_kg,count,base,start,end,day_cost,trip_cost\nvan,500,1,G,6:00,15:00,9,0\nlorry,2000,1,,,,,900\n"
OPTIONS = "farms.csv --trucks trucks.csv --centre-capacity inf --fuel-price 30"


@pytest.fixture
def solved(here):
    (here / "farms.csv").write_text(FARMS)
    (here / "trucks.csv").write_text(TRUCKS)
    return run_cli(
        f"solve {OPTIONS} --iterations 10 -o p.json -o p.csv -o p.xlsx -o p.geojson -o p.gpx -o p.html -o p.png"
    )


def test_every_file_reads_back_with_its_vehicles_loads_and_farms_left(solved):
    said = {
        run_cli(f"check {OPTIONS} {file}").stdout
        for file in ("p.json", "p.csv", "p-stops.csv", "p.xlsx", "p.geojson", "p.gpx", "p.html")
    }
    assert len(said) == 1 and "is feasible" in said.pop()
    assert (
        "2 centres, 1 vehicle and 4 trips" in solved.stdout
        and "Not collected: 100 kg at 1 farm(s): h." in solved.stdout
    )
    sheets = pd.read_excel("p.xlsx", sheet_name=None, engine="openpyxl")
    assert sheets["left"].Reason.tolist() == ["fetching it costs more than its skip_cost"]
    assert sheets["vehicles"].iloc[0, :3].tolist() == ["van", "G", 4]
    assert sheets["stops"].Arrive.iloc[-1] <= "10:00" and sorted(sheets["stops"]["Load (kg)"]) == [300, 300, 500, 500]


def test_the_page_has_a_timeline_and_a_day_sheet_in_either_language(solved, here):
    page = (here / "p.html").read_text()
    assert (
        "Day sheet: van" in page and 'class="timeline' in page and "07:00\u201309:30" in page and "<b>Mill" not in page
    )
    run_cli(f"report {OPTIONS} p.json --language th -o th.html -o th.csv")
    thai = (here / "th.html").read_text().partition("</head>")[2]
    assert "ใบงานประจำวัน: van" in thai and not any(word in thai for word in ("wait ", "Waiting", "fetching", "Vehicle"))
    assert "is feasible" in run_cli(f"check {OPTIONS} th.csv").stdout


def test_a_plan_is_not_priced_without_its_vehicles(here):
    run_cli("solve thai-9 --iterations 2 --vehicles 4 --day-cost 50 -o p.json")
    assert "costs by the day (--day-cost)" in run_cli("report thai-9 p.json --vehicles 4").stderr


def test_an_experiment_varies_the_rules(here):
    (here / "spec.toml").write_text(
        'instances = ["one-day"]\n[rules]\nmax_stops = [2, 3]\n[[solvers]]\niterations = 10\n'
    )
    assert run_cli("experiment spec.toml").exit_code == 0
    costs = load_results("spec-results").set_index("instance").cost
    assert costs["one-day max_stops=2"] > costs["one-day max_stops=3"] == pytest.approx(219.54, abs=1e-3)
