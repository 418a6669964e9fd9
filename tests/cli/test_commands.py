import json

import pytest

from gpu_vansas import Plan, read
from tests.support import run_cli

SOLVE = "solve five --iterations 10 --device cpu"


def test_solve_prints_the_table_and_writes_a_plan_that_checks(folder):
    result = run_cli(f"{SOLVE} --output plan.json")
    assert result.stdout.split("\n")[0].split()[:3] == ["No.", "Centre", "Route"]
    assert "349.160 baht" in result.stdout and "plan.json" in result.stderr
    assert "costs 349.160" in run_cli("check five plan.json").stdout
    broken = run_cli("check five plan.json --vehicle-capacity-kg 5000")
    assert broken.exit_code == 3 and "vehicle capacity: trip" in broken.stdout


def test_a_dash_prints_only_json(folder):
    plan = json.loads(run_cli(f"{SOLVE} --output - --seed 4 --fuel-price 56").stdout)
    assert (plan["format_version"], plan["cost"], plan["run"]["seed"]) == (1, 698.32, 4)


@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        ("solve nowhere", 2, "no such file or folder. The bundled instances are five-farms"),
        ("solve five --time-limit -1", 2, "time_limit must be"),
        ("solve five --boxes swap,magic", 2, "no box called 'magic'"),
        ("solve five --centre-capacity 16000", 3, "farm 1 has 16,540 kg but the largest centre holds 16,000"),
        ("solve five --max-centres 1", 3, "Raise --max-centres to 2"),
        ("solve five --output no/such/plan.json", 2, "cannot write"),
        ("solve five --output plan.pdf", 2, "the extension chooses"),
        ("solve five --output plan.geojson", 2, "needs a latitude and longitude"),
        ("solve five --output five/../five/farms.csv", 2, "this is an input"),
        ("solve five --checkpoint five/farms.csv", 2, "this is an input"),
        ("solve five --output a.csv --output a-stops.csv", 2, "two outputs"),
        ("solve five --resume", 2, "--resume needs"),
        ("solve five --tracks 2000000000 --device cpu", 2, "would fit"),
        ("check five missing.json", 2, "missing.json: no such file"),
        ("sweep thai-95 --to 5", 3, "Raise --to to 8"),
        ("init five", 2, "already exists"),
    ],
)
def test_failures_are_told_before_any_search(folder, monkeypatch, command, status, message):
    monkeypatch.setattr("gpu_vansas.search.population.population.Population.draw", None)
    result = run_cli(command)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr


def test_start_reports_the_saving(folder, here):
    (here / "today.csv").write_text("route\n2-3-4-2\n5-1-5\n")
    assert "Saving: 246.792 (41.4%) on the start plan's 595.952." in run_cli(f"{SOLVE} --start today.csv").stdout
    (here / "today.csv").write_text("route\n5-1-2-3-4-5\n")
    result = run_cli(f"{SOLVE} --start today.csv")
    assert "vehicle capacity" in result.stderr and "which breaks the rules" in result.stdout


def test_report_writes_a_saved_plan_only_if_it_fits(folder, here):
    run_cli(f"{SOLVE} --output plan.json")
    assert run_cli("report five plan.json -o again.json -o convergence.png").exit_code == 0
    assert Plan.load("again.json") == Plan.load("plan.json") and (here / "convergence.png").exists()
    dearer = run_cli("report five plan.json --fuel-price 56 -o dearer.json")
    assert "Priced again" in dearer.stdout and Plan.load("dearer.json").cost == 698.32
    assert run_cli("report five plan.json --vehicle-capacity 900 -o wrong.html").exit_code == 3
    assert not (here / "wrong.html").exists()


def test_sweep(folder, here):
    result = run_cli("sweep five --from 1 --to 9 --iterations 10 -o sweep.csv -o sweep.svg")
    rows = [line.split(",") for line in (here / "sweep.csv").read_text(encoding="utf-8-sig").splitlines()[1:]]
    costs = [float(row[3]) for row in rows[1:]]
    assert rows[0][-1] == '"infeasible"' and "349.160" in result.stdout
    assert (costs[0], costs[-1], costs) == (349.16, 0, sorted(costs, reverse=True))
    assert "Centres allowed" in (here / "sweep.svg").read_text()


def test_every_template_holds_the_same_instance(here):
    for name in ("a.xlsx", "b.csv", "c"):
        assert run_cli(f"init {name}").exit_code == 0
    sheet = read("b.csv", vehicle_capacity=15000, centre_capacity=25000, fuel_price=28)
    assert read("a.xlsx").fingerprint() == sheet.fingerprint() == read("c").fingerprint()


def test_the_templates_examples_of_split_loads_and_balance_can_be_switched_on(here):
    run_cli("init coop")
    assert not {"split_loads", "balance"} & set(read("coop").rules)
    settings = here / "coop" / "instance.toml"
    settings.write_text(settings.read_text().replace("# split_loads", "split_loads").replace("# balance", "balance"))
    assert read("coop").split_loads and read("coop").balance == 100


def test_instances_and_doctor(here, monkeypatch):
    monkeypatch.setattr("gpu_vansas.search.run.parts.every_part", list)
    assert "thai-179-one-way" in run_cli("instances").stdout
    assert "self-test" in run_cli("doctor").stdout
