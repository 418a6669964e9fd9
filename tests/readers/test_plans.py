import math

import pytest

from gpu_vansas import InputError, Instance, Plan, check, read, write
from gpu_vansas.model.plan import Stop
from gpu_vansas.model.pricing import plan_of_routes
from gpu_vansas.readers.plans import read_plan
from tests.reports.loads import LUMP, TANKER, driven, line, split_day, tanker_day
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


def typed(here, instance, table, name="today.csv"):
    (here / name).write_text(table)
    plan = read_plan(here / name, instance)
    assert check(instance, plan).violations == ()
    return [[(stop.farm, stop.load, stop.product, stop.delivered) for stop in trip.stops] for trip in plan.trips]


@pytest.mark.parametrize(
    "table",
    [
        "route\nG > A > f > g > h > A > G\n",
        "centre,route\nA,f g h\n",
        "trip,centre,farm\n1,A,f\n,,g\n,,h\n",
        "trip,centre,farm,load\n1,A,f,1100\n,,g,\n,,h,600\n",
        f"Trip,Centre,Farm,Product,Deliver (t)\n1,A,f,LATEX,0.05\n,,f,{LUMP},\n,,g,,\n,,h,,\n",
    ],
)
def test_a_farm_on_one_trip_gives_all_its_products_and_gets_its_delivery(here, table):
    assert typed(here, tanker_day()[0], table) == [
        [("f", 700, "latex", 50), ("f", 400, LUMP, None), ("g", 0, None, 150), ("h", 600, "latex", None)]
    ]


def test_a_route_may_name_its_product(here):
    instance = line([TANKER], products={"latex": [0, 0, 7, 0, 6], "lump": [0, 0, 4, 5, 0]})
    assert typed(here, instance, "route,product\nA-f-h-A,latex\nA-f-g-A,lump\n") == [
        [("f", 7, "latex", None), ("h", 6, "latex", None)],
        [("f", 4, "lump", None), ("g", 5, "lump", None)],
    ]


def test_full_loads_that_are_left_out_fill_the_truck_in_its_tightest_measure(here):
    instance = line([TANKER], measures={"pallets": [0, 0, 0, 0, 10]}, deliveries=[0, 0, 3100, 0, 0])
    assert typed(here, instance, "route\nA-f-g-h-A\n") == [
        *[[("h", 200, None, None)]] * 2,
        [("f", 0, None, 3000)],
        [("f", 300, None, 100), ("g", 400, None, None), ("h", 100, None, None)],
    ]


@pytest.mark.parametrize(
    ("day", "table", "message"),
    [
        (split_day, "route\nA-f-g-A\nA-g-h-A\n", "row 3: g stands on 2 trips, and nothing says how much each"),
        (tanker_day, "route\nA-f-g-A\nA-f-h-A\n", "row 3: f stands on 2 trips, .* how much of its latex"),
        (tanker_day, f"route,product\nA-f-g-h-A,latex\nA-f-A,{LUMP}\n", "row 3: f .* how much each delivers"),
        (tanker_day, "trip,centre,farm,load\n1,A,f,300\n", "row 2: f has latex and .* names no product"),
        (tanker_day, "trip,centre,farm,product\n1,A,f,milk\n", "row 2: 'milk' is none of the products: latex"),
    ],
)
def test_what_could_be_shared_in_several_ways_is_refused(here, day, table, message):
    (here / "today.csv").write_text(table)
    with pytest.raises(InputError, match=f"today.csv, {message}"):
        read_plan(here / "today.csv", day()[0])


def test_a_stop_that_collects_nothing_brings_the_delivery_only_if_it_can_bring_all(here):
    table = "trip,centre,farm,product,load\n1,A,f,,\n2,A,f,,0\n"
    products = {"latex": [0, 0, 7, 0, 0], "lump": [0, 0, 4, 0, 0]}
    assert typed(here, line([TANKER], products=products, deliveries=[0, 0, 9, 0, 0]), table)[1] == [("f", 0, None, 9)]
    with pytest.raises(InputError, match="row 3: f stands on 2 trips"):
        typed(here, line([TANKER], products=products, deliveries=[0, 0, 3500, 0, 0]), table)


def test_edited_routes_must_agree_with_the_stops_beside_them(here):
    instance, plan = tanker_day()
    write(instance, plan, "p.csv")
    (here / "p.csv").write_text((here / "p.csv").read_text().replace("g > h", "h > g"))
    with pytest.raises(InputError, match=r"p.csv and .*p-stops.csv disagree"):
        check(instance, "p.csv")
    (here / "p-stops.csv").unlink()
    assert [stop.farm for stop in read_plan(here / "p.csv", instance).trips[0].stops] == list("ffhg")


@pytest.mark.parametrize("form", ["json", "csv", "xlsx", "geojson", "gpx"])
def test_no_form_is_checked_without_its_products_deliveries_or_overtime(here, form):
    write(*tanker_day(overtime_after_hours=1, overtime_cost=9), f"p.{form}")
    with pytest.raises(InputError, match=r"the plan has overtime .* and products and deliveries"):
        check(line([TANKER | {"base": "G"}]), f"p.{form}")


def as_benchmark(**rules):
    distances = [[0, 3, 4], [3, 0, 5], [4, 5, 0]]
    trucks = [{"type": "T1", "capacity": 10, "trips": 2}]
    given = {"ids": list("Afg"), "is_farm": [False, True, True], "roles": ["must", "never", "never"], "trucks": trucks}
    instance = Instance(quantities=[0, 7, 8], distances=distances, centre_capacity=math.inf, **given | rules)
    instance.benchmark_format = "vrplib"
    return instance


@pytest.mark.parametrize(
    ("rules", "trips"),
    [
        ({"split_loads": True}, [[Stop("f", 7), Stop("g", 2.5)], [Stop("g", 5.5)]]),
        ({"deliveries": [0, 9, 2]}, [[Stop("f", 7, delivered=9)], [Stop("g", 8, delivered=2)]]),
    ],
)
def test_a_sol_file_keeps_split_loads_and_deliveries(here, rules, trips):
    instance = as_benchmark(**rules)
    plan = driven(instance, *trips)
    write(instance, plan, "p.sol")
    write(instance, plan, "p.sol")  # it is known as ours
    assert read_plan(here / "p.sol", instance).trips == plan.trips


def test_a_sol_file_of_split_loads_as_others_write_it(here):
    instance, routes = (
        as_benchmark(split_loads=True),
        "Route 1: 0 - 1 ( 7 ) - 2 ( 3 ) - 0\nRoute 2: 0 - 2 ( 5 ) - 0\n20\n",
    )
    assert typed(here, instance, routes, "p.sol") == [
        [("f", 7, None, None), ("g", 3, None, None)],
        [("g", 5, None, None)],
    ]
    with pytest.raises(InputError, match="line 2: g stands on 2 trips"):
        typed(here, instance, "Route #1: 1 2\nRoute #2: 2\n", "p.sol")


def test_what_a_sol_file_cannot_hold_is_named(here):
    instance = as_benchmark(split_loads=True, deliveries=[0, 1, 0])
    with pytest.raises(InputError, match="cannot hold deliveries that may be split"):
        write(instance, driven(instance, [Stop("f", 7, delivered=1)], [Stop("g", 8)]), "p.sol")
