"""Doing one run, by whichever method it names."""

import threading
from functools import cache
from typing import Any

from gpu_vansas.common.errors import DeviceError, InfeasibleError, NoPlanError, VansasError, list_faults
from gpu_vansas.model.checker import check
from gpu_vansas.model.haul_pricing import priced_again
from gpu_vansas.model.plan import Plan
from gpu_vansas.research.experiments.peers.programs import PeerError, usual_timeout
from gpu_vansas.research.experiments.peers.pyvrp_search import solve_with_pyvrp
from gpu_vansas.research.experiments.slots import Slot
from gpu_vansas.research.experiments.spec import PlannedRun
from gpu_vansas.research.machine import describe_machine

MOST_FAULTS = 3  # of a peer's plan, that are named

# A worker may still be busy with a run for a driver that has since died.
_one_run_at_a_time = threading.Lock()


def perform(run: PlannedRun, slot: Slot) -> dict[str, Any]:
    """What is stored for a run. A failure is an outcome like any other."""
    threads = min(run.settings.get("threads", slot.threads), slot.threads)
    with _one_run_at_a_time:
        try:
            if run.method == "vansas":
                outcome = _vansas(run, slot, threads)
            else:
                outcome = _exact(run) if run.method == "exact" else _peer(run, threads)
        except (InfeasibleError, NoPlanError) as error:
            outcome = {"status": "infeasible" if isinstance(error, InfeasibleError) else "no plan", "error": str(error)}
        except (VansasError, PeerError) as error:
            outcome = failure(str(error))
        except Exception as error:
            outcome = failure(f"{type(error).__name__}: {error}")
    return outcome | {"machine": _machine(), "threads": threads}


def failure(cause: str) -> dict[str, Any]:
    return {"status": "failed", "error": cause}


@cache
def _machine() -> dict[str, str]:
    return dict(describe_machine())


def _vansas(run: PlannedRun, slot: Slot, threads: int) -> dict[str, Any]:
    from gpu_vansas.api import solve

    settings: dict[str, Any] = run.settings | run.own_code | {"threads": threads}
    if slot.gpu is not None:
        settings["device_index"] = slot.gpu
    elif settings.get("device") == "cuda":
        raise DeviceError("the run asks for CUDA, and no worker has a GPU")
    else:
        settings["device"] = "cpu"
    plan = solve(run.instance, **settings)
    if fault := plan.run.get("population", {}).get("fault"):
        return failure(fault)
    return {"status": "done", "plan": plan.to_dict()}


def _exact(run: PlannedRun) -> dict[str, Any]:
    from gpu_vansas.research.exact.proof import solve_exactly

    result = solve_exactly(run.instance, run.settings.get("time_limit"))
    return {"status": result.status} | ({"plan": result.plan.to_dict()} if result.plan else {"run": result.run})


def _peer(run: PlannedRun, threads: int) -> dict[str, Any]:
    time_limit, seed = run.settings["time_limit"], run.settings["seed"]
    timeout = run.timeout or usual_timeout(time_limit)
    if run.command:
        command, files = run.command
        plan = command.run(run.instance, files, {"time_limit": time_limit, "seed": seed, "threads": threads}, timeout)
    else:
        plan = solve_with_pyvrp(run.instance, time_limit, seed, threads, timeout)
    return _checked(run, plan)


def _checked(run: PlannedRun, plan: Plan) -> dict[str, Any]:
    """Whatever cost it states, ours counts."""
    if broken := check(run.instance, plan).broken_rules:
        return {"status": "invalid plan", "error": list_faults(broken[:MOST_FAULTS]), "run": plan.run}
    return {"status": "done", "plan": priced_again(run.instance, plan, plan.run).to_dict()}
