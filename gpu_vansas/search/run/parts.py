"""The solver's compiled code, in parts that can be compiled apart. Each is made ready by running it on a toy."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.model.plan import Plan
from gpu_vansas.search import boxes
from gpu_vansas.search.control.settings import PRESET_BOXES, Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.self_test import awkward_instance, with_a_factory
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.problem.homes import with_homes
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import Visit, tour_of_routes
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.encoding import DECODER_NAMES, DECODERS, WALK
from gpu_vansas.search.tracks.rulebook import Rulebook

FARMS = 12
HAULED, HOMED = ", with haulage", ", keeping trips"
RECOMBINATION = "pricing of catchments"


def parts_for(
    box_names: list[str], decoders: list[int], rulebook: Rulebook = Rulebook.PLAIN, extras: str = ""
) -> list[str]:
    """In this order two processes end together, and the boxes that share most code fall to the same one."""
    annealer = ["anneal box"] * any(name in boxes.ANNEALING for name in box_names)
    others = [f"{name} box" for name in box_names if name != "anneal"]
    walks = ["walk decoder"] * (WALK in decoders)
    pricing = [f"{DECODER_NAMES[decoder]} decoder" for decoder in decoders if decoder != WALK]
    if rulebook is Rulebook.DAY or extras:  # its decoders are the plain ones, and every part needs its annealer
        parts = ("anneal box", *(box for box in others if box.split()[0] in boxes.ANNEALING), *walks)
        return [part + rulebook.value + extras for part in parts] + pricing
    return [part + rulebook.value for part in (*walks, *annealer, *others[:1], *pricing, *others[1:])]


def every_part() -> list[str]:
    """That the presets use."""
    usual = list(PRESET_BOXES["default"])
    return [
        *parts_for([box for preset in PRESET_BOXES.values() for box in preset], [*DECODERS, WALK]),
        *parts_for(usual, [*DECODERS[1:], WALK], Rulebook.FLEET),
        *parts_for(usual, [WALK], Rulebook.DAY),
        *(RECOMBINATION + rulebook.value for rulebook in (Rulebook.PLAIN, Rulebook.FLEET)),
    ]


def self_test_parts(rulebooks: Iterable[Rulebook]) -> list[str]:
    ruled = [part for book in rulebooks if book is not Rulebook.PLAIN for part in parts_for([], [WALK], book)]
    return ruled + parts_for([], [*DECODERS, WALK])


@cache
def make_ready(part: str) -> None:
    """Load a part from the cache, or compile it."""
    is_hauled, is_homed, part = HAULED in part, HOMED in part, part.partition(",")[0]
    rulebook = next(book for book in reversed(Rulebook) if part.endswith(book.value))
    instance, part = awkward_instance(FARMS, rulebook is not Rulebook.PLAIN), part.removesuffix(rulebook.value)
    instance = with_a_factory(instance) if is_hauled else instance
    problem, tariff = scale(instance, rulebook is Rulebook.DAY)
    problem = with_homes(problem, instance, Plan(0.0, (), ()), 1.0) if is_homed else problem
    # Unpriced, so that this part compiles no other's code.
    tour = tour_of_routes(problem, [(0, [farm for farm in problem.suppliers if farm != 0])])
    solution = (
        Solution(tour, 0, False, 0, (0,), (1, 1, 1))
        if problem.day or is_hauled or is_homed
        else Solution.of(problem, tour)
    )
    name, _, kind = part.partition(" ")
    if part == "walk decoder":
        coding = WalkCoding(problem, make_tables(instance, problem, tariff.units))
        with Workers(1) as workers:
            walkers = Walkers(CpuBackend(workers.pool), workers.halt, coding, Shape(1, 1), Settings(), float)
            walkers.set_out([solution])
            walkers.walk(0.0, 1)
    elif part == RECOMBINATION:
        WalkCoding(problem, make_tables(instance, problem, tariff.units)).price_catchments(tour[1:], tour[:1])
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
