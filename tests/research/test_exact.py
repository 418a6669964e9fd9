import json
import math

import highspy
import numpy as np
import pytest

from gpu_vansas import InfeasibleError, InputError, check, read, solve
from gpu_vansas.model.pricing import routes_of_plan
from gpu_vansas.research.exact import branching, compact, labelling, proof
from gpu_vansas.research.exact.data import Data
from gpu_vansas.research.exact.proof import solve_exactly
from gpu_vansas.research.exact.route_model import generate_columns
from gpu_vansas.research.exact.route_search import RouteSearch
from gpu_vansas.research.generate import Generated, Recipe
from gpu_vansas.search.control.stop import StoppingRule
from tests.support import brute_force, depot_instance, random_instance, run_cli


@pytest.mark.parametrize("model", ["routes", "compact"])
@pytest.mark.parametrize("seed", range(40))
def test_each_model_alone_agrees_with_brute_force(seed, model, monkeypatch):
    instance = random_instance(seed)
    if model == "compact":
        monkeypatch.setattr(proof, "_work_on_routes", lambda *_: None)
    elif instance.quantities.any():
        monkeypatch.setattr(compact, "build", None)
    optimum = brute_force(instance)
    if optimum == math.inf:
        with pytest.raises(InfeasibleError):
            solve_exactly(instance)
    else:
        result = solve_exactly(instance)
        assert result.status == "optimal" and check(instance, result.plan).ok
        assert result.plan.cost == pytest.approx(optimum) == result.lower_bound


@pytest.mark.parametrize(("name", "optimum"), [("five-farms", 349.160), ("thai-9", 815.508)])
def test_the_known_optima(name, optimum):
    result = solve_exactly(read(name))
    assert (result.status, round(result.plan.cost, 3)) == ("optimal", optimum)


@pytest.mark.parametrize("instance", [Generated(Recipe(13, one_way=True)).instance(), depot_instance(12, 3)])
def test_with_more_farms_than_a_path_remembers(instance):
    assert len(instance) > labelling.MEMORY
    data, heuristic = Data(instance), solve(instance, iterations=40)
    bound, duals, _ = generate_columns(data, RouteSearch(data), [], StoppingRule(None, None, None))
    assert duals and 0.7 * heuristic.cost < bound <= heuristic.cost + 1e-6
    assert solve_exactly(instance).plan.cost == pytest.approx(heuristic.cost)


@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_an_exported_model_has_the_same_optimum(here, suffix):
    assert run_cli(f"exact five-farms --export model.{suffix}").exit_code == 0
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(f"model.{suffix}")
    highs.run()
    assert highs.getInfo().objective_function_value == pytest.approx(349.16)


def test_out_of_time_with_and_without_a_start(here):
    result = run_cli("exact thai-95 --time-limit 0.001")
    assert result.exit_code == 3 and "bound only" in result.stdout
    start = solve(read("thai-95"), iterations=2)
    start.save("start.json")
    plan = json.loads(run_cli("exact thai-95 --time-limit 0.001 --start start.json -o -").stdout)
    assert (plan["cost"], plan["run"]["status"]) == (start.cost, "best found")
    assert plan["run"]["gap_percent"] == pytest.approx(100 * (1 - plan["run"]["lower_bound"] / start.cost))


def test_a_milp_in_a_process_of_its_own_gives_the_same_proof(monkeypatch):
    monkeypatch.setattr(branching, "LARGEST_IN_PROCESS", 0)
    result = solve_exactly(read("thai-9"))
    assert (result.status, result.plan.cost) == ("optimal", pytest.approx(815.508, abs=1e-3))


def test_a_milp_that_does_not_stop_is_killed_and_its_best_so_far_is_kept(monkeypatch):
    monkeypatch.setattr(branching, "LARGEST_IN_PROCESS", 0)
    instance, heard, load = read("thai-50"), [], branching.pickle.load
    monkeypatch.setattr(branching.pickle, "load", lambda pipe: heard.append(load(pipe)) or heard[-1])
    model, routes = compact.build(Data(instance), StoppingRule(None, None, None)), solve(instance, iterations=2)
    ones = [model.columns[key] for key in compact.keys_of(routes_of_plan(instance, routes))]
    milp = branching.Milp.of(model.highs, {}, model._binaries, np.isin(model._binaries, ones).astype(float))
    progress = branching.branch(milp, lambda: any(report.ones for report in heard))
    assert progress.ones and not progress.is_solved


def test_a_model_too_large_is_refused():
    with pytest.raises(InputError, match="too large for the exact model: 300 places"):
        solve_exactly(Generated(Recipe(300)).instance())
