"""Other solvers in an experiment: PyVRP, and any command."""

import json
import os
import sys
import time

import pytest

from gpu_vansas import InputError, read, solve
from gpu_vansas.research.experiments.methods import perform
from gpu_vansas.research.experiments.slots import Slot
from gpu_vansas.research.experiments.spec import read_spec
from tests.research.public_files import KINDS, prodhon

ALONE = "".join(f"Route #{n}: {n}\n" for n in range(1, 7))


def run_of(here, solver, instance="plain.vrp"):
    for name, text in (KINDS | {"depots.dat": prodhon(1)}).items():
        (here / name).write_text(text)
    (here / "a.toml").write_text(f'instances = ["{instance}"]\n[[solvers]]\ntime_limit = 0.3\n{solver}')
    (run,) = read_spec(here / "a.toml")
    return run


def command(here, program, more=""):
    (here / "peer.py").write_text(
        f"import os, subprocess, sys, time\ninstance, output, *rest = sys.argv[1:]\n{program}"
    )
    words = [sys.executable, "peer.py", "{instance}", "{output}", "{time_limit}", "{seed}", "{threads}"]
    return run_of(here, f'method = "command"\ncommand = {json.dumps(words)}\n{more}')


@pytest.mark.parametrize("name", KINDS)
def test_pyvrp_reaches_our_optimum_under_each_kind_of_rule(here, name):
    outcome = perform(run_of(here, 'method = "pyvrp"', name), Slot(1, None))
    assert outcome["status"] == "done", outcome
    assert outcome["plan"]["cost"] == pytest.approx(solve(read(name), iterations=10).cost)
    assert outcome["plan"]["run"]["trace"]["cost"][-1] == pytest.approx(outcome["plan"]["cost"])


def test_pyvrp_gets_its_depots_chosen(here):
    run = run_of(here, 'method = "pyvrp"', "depots.dat")
    outcome = perform(type(run)(**vars(run) | {"settings": {"time_limit": 1.0, "seed": 1}}), Slot(2, None))
    assert outcome["status"] == "done" and len(outcome["plan"]["centres"]) < 3
    assert outcome["plan"]["cost"] >= solve(read("depots.dat"), iterations=10).cost


def test_what_pyvrp_cannot_express_is_refused_by_name(here):
    with pytest.raises(InputError, match="PyVRP cannot plan thai-9, which has farms that may be centres"):
        run_of(here, 'method = "pyvrp"', "thai-9")


def test_a_commands_plan_is_priced_by_our_checker_and_it_sees_no_known_solution(here):
    (here / "plain.sol").write_text(ALONE)
    program = "assert rest == ['0.3', '1', '2'] and os.listdir(os.path.dirname(instance)) == ['plain.vrp']\n"
    outcome = perform(command(here, program + f"open(output, 'w').write({ALONE + 'Cost 1'!r})"), Slot(2, None))
    assert (outcome["status"], outcome["plan"]["cost"]) == ("done", 2 * read("plain.vrp").distances[0].sum())


@pytest.mark.parametrize(
    ("program", "status", "message"),
    [
        ("sys.exit('no licence')", "failed", "ended with status 1: no licence"),
        ("pass", "failed", "wrote no plan to {output}"),
        ("open(output, 'w').write('Route #1: 99')", "failed", "plan.sol, line 1: '99' is not the number of a place"),
        ("open(output, 'w').write('Route #1: 1 2 3 4 5 6')", "invalid plan", "vehicle capacity"),
    ],
)
def test_a_faulty_command_gets_a_plain_message(here, program, status, message):
    outcome = perform(command(here, program), Slot(1, None))
    assert outcome["status"] == status and message in outcome["error"] and "plan" not in outcome


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_a_command_that_hangs_is_killed_with_what_it_started(here):
    os.mkfifo("alive")
    reader = os.open("alive", os.O_RDONLY | os.O_NONBLOCK)
    program = "subprocess.Popen(['sleep', '600'], stdout=open('alive', 'w'))\nopen('began', 'w')\ntime.sleep(600)"
    outcome = perform(command(here, program, "timeout = 3"), Slot(1, None))
    assert "did not end within 3 s, and was killed" in outcome["error"] and (here / "began").exists()
    time.sleep(0.2)
    assert os.read(reader, 1) == b""  # with a writer still alive, this would raise
    os.close(reader)


def test_editing_a_commands_script_repeats_its_runs(here):
    assert command(here, "pass").key == command(here, "pass").key != command(here, "print()").key


@pytest.mark.parametrize(
    ("solver", "message"),
    [
        ('method = "command"', "give the command"),
        ('method = "command"\ncommand = "solver {instance}"', "must be given {instance} to read, and {output}"),
        ('method = "command"\ncommand = "solver {instance} {output} {time}"', "{time} is unknown"),
        ('method = "pyvrp"\ntracks = 3', "there is no key called 'tracks'"),
        ('method = "pyvrp"\ntimeout = -1', "timeout must be a number of seconds"),
        ('method = "pyvrp"\ntime_per_customer = 1', "not both"),
        ('method = "gurobi"', "method must be one of vansas, exact, pyvrp, command"),
    ],
)
def test_a_bad_peer_is_refused_before_any_run(here, solver, message):
    with pytest.raises(InputError, match=f"a.toml, solver 1: .*{message}"):
        run_of(here, solver)
