"""The solver's compiled code, in parts that can be compiled apart. Each is made ready by running it on a toy."""

from functools import cache

import numpy as np

from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.search import boxes
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.population.self_test import awkward_instance
from gpu_vansas.search.population.walk_coding import make_tables, rows_of
from gpu_vansas.search.routing.scaling import scale
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import Visit, solution_of_routes
from gpu_vansas.search.tracks.encoding import DECODER_NAMES, INSERTION, WALK
from gpu_vansas.search.tracks.walking import Stint, Walks

FARMS = 12
RULED = " for fleets and hours"


def parts_for(box_names: list[str], decoders: list[int], has_rules: bool = False) -> list[str]:
    """In this order two processes end together, and the boxes that share most code fall to the same one."""
    annealer = ["anneal box"] * any(name in boxes.ANNEALING for name in box_names)
    others = [f"{name} box" for name in box_names if name != "anneal"]
    needed = dict.fromkeys(decoders + [INSERTION] * (WALK in decoders))
    parts = [*annealer, *others[:1], *(f"{DECODER_NAMES[decoder]} decoder" for decoder in needed), *others[1:]]
    return [part + RULED * has_rules for part in parts]


@cache
def make_ready(part: str) -> None:
    """Load a part from the cache, or compile it."""
    instance, part = awkward_instance(FARMS, part.endswith(RULED)), part.removesuffix(RULED)
    problem, _ = scale(instance)
    solution = solution_of_routes(problem, [(0, [farm for farm in problem.suppliers if farm != 0])])
    name, _, kind = part.partition(" ")
    if part == "walk decoder":
        tables = make_tables(problem)
        plans, tallies = rows_of(tables, [solution])
        keys, (costs, signatures) = np.zeros((1, FARMS), np.float32), np.zeros((2, 1), np.int64)
        with Workers(1) as workers:
            walks = Walks(plans, tallies, keys, costs, signatures)
            CpuBackend(workers.pool).walk(tables, walks, keys, Stint(0, 0, 1, 0), workers.halt)
    elif kind == "decoder":
        encoding = make_encoding(instance, problem, DECODER_NAMES.index(name))
        with Workers(1) as workers:
            population = Population(CpuBackend(workers.pool), workers, problem, encoding, 2, Settings())
            # On this thread, so that Ctrl-C can end a compilation.
            population.draw_now()
            population.evolve(1)
            population.entrants([population.elites()[0].track], personal_best=True)
    else:
        visit = Visit(instance, problem, new_workspace(problem), (0, 0, 0), 0.0, 0, 1.0, np.zeros(1, bool))
        boxes.resolve([name])[name](solution, visit)
