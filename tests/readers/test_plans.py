import math

import pytest

from gpu_vansas import InputError, Instance, Plan, check, read, write
from gpu_vansas.model.pricing import plan_of_routes
from gpu_vansas.readers.plans import read_plan
from tests.support import run_cli

THE_PAPERS_PLAN = [
    "route\n2-3-4-2\n5-1-5\n",
    "route\n2-3-4-2\n5-1-5-1-5\n",
    'Centre,Route\n2,"3, 4"\n5,1\n,1\n',
    "No.;Selected Location;Transportation Route\n1;2;2 > 3 > 4 > 2\n2;5;5 > 1 > 5\nTotal;;\n",
    "trip,centre,farm\n1,2,3\n,,4\n2,5,1\n",
    "trip,centre,farm,load\n1,2,3,5190\n1,2,4,7450\n2,5,1,15000\n3,5,1,1540\n",
]


@pytest.mark.parametrize("table", THE_PAPERS_PLAN)
def test_typed_routes(here, five_farms, table):
    (here / "today.csv").write_text(table)
    plan = read_plan(here / "today.csv", five_farms)
    assert (plan.cost, len(plan.trips), check(five_farms, plan).ok) == (595.952, 3, True)


def test_ids_with_hyphens_and_spaces(here):
    ids = ["F-1", "F-1-2", "La ngu"]
    instance = Instance(ids=ids, quantities=[1] * 3, distances=[[1] * 3] * 3, vehicle_capacity=9, centre_capacity=9)
    (here / "today.csv").write_text("route\nF-1-la ngu-F-1-2-F-1\n")
    assert [stop.farm for stop in read_plan(here / "today.csv", instance).trips[0].stops] == [
        "La ngu",
        "F-1-2",
    ]


def test_an_unknown_farm(here, five_farms):
    (here / "today.csv").write_text("route\n2-3-9-2\n")
    with pytest.raises(InputError, match=r"today.csv, row 2: '9' in the route"):
        read_plan(here / "today.csv", five_farms)


def test_a_route_that_became_a_date(here, five_farms):
    (here / "today.csv").write_text("route\n2-3-4-2\n2005-01-05 00:00:00\n")
    with pytest.raises(InputError, match=r"row 3.*looks like a date"):
        read_plan(here / "today.csv", five_farms, as_start=True)


def test_every_file_that_we_write_reads_back_with_its_idle_centres(here):
    flags = "thai-9 --max-centres 7"
    run_cli(f"solve {flags} --iterations 9 -o p.json -o p.csv -o p.xlsx -o p.html -o p.geojson")
    plan = Plan.load("p.json")
    assert len(plan.centres) > len(plan.trips) and len(list(here.iterdir())) == 8
    for file in here.iterdir():
        assert f"costs {plan.cost:,.3f}" in run_cli(f"check {flags} {file.name}").stdout, file.name


@pytest.mark.parametrize("form", ["json", "csv"])
def test_last_weeks_plan_is_repaired(here, form):
    flags = "--vehicle-capacity 10 --centre-capacity 40 --cost-per-km 1 --max-centres 1 --iterations 5"
    (here / "old.csv").write_text("id,x,y,quantity\nhub,0,0,9\nb,3,0,4\nc,0,4,4\ngone,0,-2,1\n")
    (here / "new.csv").write_text("id,x,y,quantity\nhub,0,0,9\nb,3,0,14\nc,0,4,4\nnew,3,4,2\n")
    run_cli(f"solve old.csv {flags} -o week.{form}")
    result = run_cli(f"solve new.csv {flags} --start week.{form} -o plan.json")
    assert "left, or unknown: gone; joined: new" in result.stderr and "repaired" in result.stdout
    assert Plan.load("plan.json").run["start"]["feasible"] and Plan.load("plan.json").cost == 18


def test_a_start_raises_a_limit_that_nobody_set(folder, here):
    (here / "today.csv").write_text("route\n1\n2-3-2\n4\n5\n")
    result = run_cli("solve five --start today.csv --iterations 5 -o plan.json")
    assert "raises it from 2 to 4" in result.stderr and Plan.load("plan.json").run["start"]["saving"] >= 0
    assert [run_cli(f"check five plan.json {flag}").exit_code for flag in ("", "--max-centres 2")] == [0, 3]


@pytest.mark.parametrize("form", ["json", "csv", "xlsx", "html", "gpx", "geojson"])
def test_no_form_gets_cheaper_or_earlier_without_its_flags(here, form):
    solved = read("thai-9", max_centres=2, trip_cost=50, opening_cost=9, shift="6:00-20:00")
    write(solved, plan_of_routes(solved, [(0, [1, 2, 3]), (4, [5, 6, 7, 8])], {}), f"p.{form}")
    refused = run_cli(f"report thai-9 p.{form} --vehicles 9")
    assert refused.exit_code == 2 and all(flag in refused.stderr for flag in ("--trip-cost", "--opening", "--shift"))
    changed = run_cli(f"report thai-9 p.{form} --trip-cost 1 --opening-cost 9 --shift 7:00-21:00").stdout
    assert "Priced again" in changed or form == "gpx"  # which holds no prices
    assert "Timed again" in changed or form not in ("json", "html", "gpx")  # tables are read for their routes


def test_a_column_of_trucks_is_used_or_refused(folder, here):
    (here / "types.csv").write_text("route,truck\n2-3-4-2,pickup\n5-1-5,lorry\n")
    refused = run_cli("check five types.csv")
    assert refused.exit_code == 2 and "--trucks" in refused.stderr
    assert "costs 595.952" in run_cli("check five types.csv --column truck=").stdout
    (here / "plates.csv").write_text("route,truck\n2-3-4-2,กข 12\n5-1-5,70-1234\n5-1-5,70-1234\n")
    assert "costs 595.952" in run_cli("check five plates.csv").stdout
    assert "costs 795.952" in run_cli("check five plates.csv --vehicles 2 --day-cost 100").stdout


def test_a_typed_plan_is_not_taken_for_its_neighbours_table(here, five_farms):
    (here / "north.csv").write_text("route\n1-2-3-4-5-1\n")
    (here / "north-left.csv").write_text(THE_PAPERS_PLAN[0])
    assert read_plan(here / "north-left.csv", five_farms).cost == 595.952


def test_a_route_too_long_for_a_cell_is_read_from_the_stops(here):
    ids = [f"{number} {'x' * 9000}" for number in range(16)]
    instance = Instance(
        ids=ids, quantities=[1] * 16, distances=[[1] * 16] * 16, vehicle_capacity=99, centre_capacity=99
    )
    write(instance, plan_of_routes(instance, [(0, range(1, 16))], {}), "p.csv", "p.xlsx")
    assert [check(instance, file).cost for file in ("p.csv", "p.xlsx")] == [16, 16]


def test_an_empty_day_with_factories_has_every_output(here):
    (here / "f.csv").write_text("id,lat,lon,quantity_kg\nA,7,100,0\nB,7.1,100,0\n")
    (here / "works.csv").write_text("id,lat,lon\nMill,7.3,100\n")
    flags = "--vehicle-capacity 9 --centre-capacity 99 --fuel-price 30 --factories works.csv --haul-capacity 20"
    assert run_cli(f"solve f.csv {flags} -o p.csv -o convergence.svg --sheets drivers").exit_code == 0
    assert "costs 0.000" in run_cli(f"check f.csv p-stops.csv {flags}").stdout


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("closed", ["distances", "minutes"])
def test_a_closed_leg_in_a_timed_plan_is_named_with_no_warning(here, closed):
    legs = {"distances": [[0, 5], [5, 0]], "minutes": [[0, 5], [5, 0]]} | {closed: [[0, 5], [math.inf, 0]]}
    trucks = [{"type": "van", "capacity": 9, "hour_cost": 10}]
    (here / "today.csv").write_text("route\n1-2-1\n")
    verdict = check(Instance(quantities=[0, 1], centre_capacity=9, trucks=trucks, **legs), "today.csv")
    assert verdict.violations and all(rule.startswith("forbidden leg") for rule in verdict.violations)
