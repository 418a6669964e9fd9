"""A command's outputs appear together or not at all, and replace only our own files."""

import datetime
import errno
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

import pytest
from openpyxl import load_workbook

from gpu_vansas import InputError, Plan, check, read, write
from gpu_vansas.common import writing
from gpu_vansas.common.own_files import kind_of
from gpu_vansas.model.pricing import plan_of_routes
from tests.support import run_cli

STORED = Path(__file__).parent.parent / "stored"
MINE = "id,x,y\nShed,20,0\n"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


@pytest.fixture
def plans():
    """An instance, a plan of eight trips for one day, and a plan of four for the next."""
    instance = read("thai-9", centre_capacity=1e6)
    lone = plan_of_routes(instance, [(0, [farm]) for farm in range(1, 9)], {})
    paired = plan_of_routes(instance, [(0, [farm, farm + 1]) for farm in range(1, 9, 2)], {})
    return instance, lone.dated(datetime.date(2026, 3, 30)), paired.dated(datetime.date(2026, 3, 31))


def contents(folder):
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def fail_at(monkeypatch, owner, name, call, trouble):
    """That call, counted from 0, first runs into the trouble."""
    calls, usual = iter(range(10**6)), getattr(owner, name)

    def failing(*arguments):
        if next(calls) == call:
            trouble()
        return usual(*arguments)

    monkeypatch.setattr(owner, name, failing)


def full_disk():
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("solve thai-9 -o north.csv", "north-centres.csv"),
        ("solve thai-9 -o north.CSV --language th", "north-costs.CSV"),
        ("solve thai-9 -o north.csv --vehicles 3", "north-vehicles.csv"),
        ("exact thai-9 -o north.csv", "north-stops.csv"),
        (f"report five-farms {STORED / 'plan-1.json'} -o north.csv", "north-stops.csv"),
        ("solve thai-9 --sheets .", "trip-3.gpx"),
        ("solve thai-9 --sheets . --vehicles 3", "vehicle-truck-2.html"),
        *((f"solve thai-9 -o a.{form}", f"a.{form}") for form in ("csv", "xlsx", "json", "html", "gpx", "png", "svg")),
        ("sweep thai-9 -o a.csv", "a.csv"),
        ("matrix thai-9 -o a.csv", "a.csv"),
        ("exact thai-9 --export a.lp", "a.lp"),
        ("init a.xlsx --example", "a-map.osm.pbf"),
    ],
)
def test_a_users_file_is_found_before_the_search_and_survives(here, monkeypatch, command, name):
    monkeypatch.setattr("gpu_vansas.search.job.Job.__init__", None)
    (here / name).write_text(MINE)
    result = run_cli(command)
    assert (result.exit_code, result.stdout, contents(here)) == (2, "", {name: MINE.encode()})
    assert f"{name}: this " in result.stderr


def test_every_output_replaces_itself(here):
    shutil.copy(STORED / "plan-1.gpx", "p.gpx")
    (here / "p.json").touch()
    forms = "".join(f" -o p.{form}" for form in ("json", "csv", "xlsx", "html", "gpx", "geojson", "png", "svg"))
    for command in (
        f"solve thai-9 --iterations 2 --sheets drivers {forms}",
        "sweep five-farms --to 2 --iterations 2 -o s.csv -o s.xlsx",
        "matrix thai-9 -o legs.csv",
        "exact five-farms --export m.lp",
        "exact five-farms --export m.mps",
    ):
        assert run_cli(command).exit_code == 0
    assert [path.name for path in here.rglob("*") if path.is_file() and not kind_of(path)] == []


def test_what_a_user_saved_again_or_wrote_under_another_name_is_kept(here, plans):
    instance, plan, _ = plans
    write(instance, plan, "a.csv", "b-stops.csv", "c.xlsx")
    (here / "a-stops.csv").write_bytes((here / "a-stops.csv").read_bytes().replace(b'"', b""))
    book = load_workbook("c.xlsx")
    book.properties.lastModifiedBy = "Malee"
    book.save("c.xlsx")
    (here / "d.json").write_text("[1]")
    before = contents(here)
    for name in ("a.csv", "b.csv", "c.xlsx"):
        with pytest.raises(InputError, match="will not be overwritten"):
            write(instance, plan, name)
    with pytest.raises(InputError, match="will not be overwritten"):
        plan.save("d.json")
    assert contents(here) == before


def test_our_stale_tables_go_and_a_users_namesakes_are_no_part_of_the_plan(here, plans):
    instance, plan, _ = plans
    write(read("to-the-factory"), STORED / "plan-1-hauls.json", "p.csv", language="th")
    assert {"p-hauls.csv", "p-factories.csv"} < contents(here).keys()
    write(instance, plan, "p.csv")
    assert set(contents(here)) == {"p.csv", "p-stops.csv", "p-centres.csv", "p-costs.csv"}
    for name in ("p-hauls.csv", "p-changes.csv"):
        (here / name).write_text(MINE)
    write(instance, plan, "p.csv")
    assert (here / "p-hauls.csv").read_text() == (here / "p-changes.csv").read_text() == MINE
    assert check(instance, "p.csv").ok


def test_a_users_file_that_comes_during_the_search_survives_too(here, plans, monkeypatch):
    fail_at(monkeypatch, os, "fsync", 0, lambda: (here / "p-costs.csv").write_text(MINE))
    with pytest.raises(InputError, match=r"p-costs\.csv"):
        write(*plans[:2], "p.json", "p.csv")
    assert contents(here) == {"p-costs.csv": MINE.encode()}


@pytest.mark.parametrize(("name", "call"), [("fsync", 0), ("fsync", 3), ("fsync", 9), ("replace", 2), ("replace", 27)])
def test_a_failure_at_any_step_leaves_the_old_set(here, plans, monkeypatch, name, call):
    instance, old, new = plans
    write(instance, old, "p.json", "p.csv", sheets="drivers")
    before = contents(here)
    fail_at(monkeypatch, os if name == "fsync" else Path, name, call, full_disk)
    with pytest.raises(InputError, match="No space"):
        write(instance, new, "p.json", "p.csv", "p.gpx", sheets="drivers")
    assert contents(here) == before


@pytest.mark.parametrize(
    "command",
    [
        "init new/folder",
        "init a.xlsx --example",
        "generate new --farms 5",
        "sweep five-farms --to 2 --iterations 2 -o a.csv -o a.xlsx",
        f"report five-farms {STORED / 'plan-1.json'} -o p.json --sheets drivers",
    ],
)
def test_a_full_disk_leaves_nothing_of_any_command(here, monkeypatch, command):
    fail_at(monkeypatch, os, "fsync", 1, full_disk)
    result = run_cli(command)
    assert (result.exit_code, contents(here)) == (2, {}) and "No space" in result.stderr


def test_a_new_plan_outlives_its_files(here, monkeypatch, tmp_path_factory):
    monkeypatch.setattr(tempfile, "tempdir", str(spare := tmp_path_factory.mktemp("spare")))
    fail_at(monkeypatch, os, "fsync", 2, full_disk)
    result = run_cli("solve five-farms --iterations 10 -o p.csv")
    (saved,) = spare.rglob("*.json")
    assert (result.exit_code, contents(here), Plan.load(saved).cost) == (2, {}, 349.16)
    assert str(saved) in result.stderr and "349.160" in result.stdout


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
@pytest.mark.parametrize("is_moving_in", [False, True])
def test_a_signal_leaves_all_or_nothing(here, monkeypatch, name, is_moving_in):
    step = (Path, "replace") if is_moving_in else (os, "fsync")
    fail_at(monkeypatch, *step, 2, lambda: signal.raise_signal(getattr(signal, name)))
    assert run_cli(f"report five-farms {STORED / 'plan-1.json'} -o p.csv").exit_code == 130
    assert sorted(contents(here)) == ["p-centres.csv", "p-costs.csv", "p-stops.csv", "p.csv"] * is_moving_in


@posix_only
def test_a_script_that_is_terminated_cleans_up_and_still_ends(here):
    script = (
        "import os, signal, gpu_vansas as g; os.fsync = lambda file: signal.raise_signal(signal.SIGTERM); "
        f"g.write(g.read('five-farms'), {str(STORED / 'plan-1.json')!r}, sheets='drivers')"
    )
    assert (subprocess.run([sys.executable, "-c", script]).returncode, contents(here)) == (-signal.SIGTERM, {})


def test_two_runs_at_once_never_mix_their_sheets(here, plans, monkeypatch):
    instance, monday, tuesday = plans
    other = threading.Thread(target=write, args=(instance, tuesday), kwargs={"sheets": "drivers"})

    def let_the_other_run():
        other.start()
        other.join(0.5)

    fail_at(monkeypatch, Path, "replace", 3, let_the_other_run)
    write(instance, monday, sheets="drivers")
    other.join()
    sheets = contents(here / "drivers")
    assert len(sheets) == 2 * len(tuesday.trips) and all(b"2026-03-31" in sheet for sheet in sheets.values())


def test_a_lock_that_is_never_freed_is_named(here, plans, monkeypatch):
    monkeypatch.setattr(writing, "LONGEST_WAIT", 0.01)
    (here / writing.LOCK).touch()
    with pytest.raises(InputError, match="another run is writing here"):
        write(*plans[:2], "p.csv")
    assert list(contents(here)) == [writing.LOCK]


def test_a_link_and_a_files_permissions_are_kept(here, plans):
    write(*plans[:2], "real.json")
    (here / "real.json").chmod(0o600)
    (here / "p.json").symlink_to("real.json")
    write(plans[0], plans[2], "p.json", "p.csv")
    assert Plan.load("real.json").date == plans[2].date and (here / "real.json").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("demand", [0, 3])
def test_our_sol_file_reads_back_and_a_published_one_is_kept(here, demand):
    nodes = f"NODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 {demand}\nEOF\n"
    (here / "a.vrp").write_text(f"NAME: a\nTYPE: CVRP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 9\n{nodes}")
    instance = read("a.vrp", allow_unserved=not demand)
    plan = plan_of_routes(instance, [(0, [1] * bool(demand))], {})
    write(instance, plan, "ours.sol")
    assert (kind_of(here / "ours.sol"), check(instance, "ours.sol").violations) == ("sol", ())
    (here / "a.sol").write_text("Route #1: 1\nCost 10\n")
    with pytest.raises(InputError, match="will not be overwritten"):
        write(instance, plan, "a.sol")
