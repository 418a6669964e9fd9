"""The solver's compiled code, in parts that can be compiled apart. Each is made ready by running it on a toy."""

import json
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.model.plan import Plan
from gpu_vansas.search import boxes
from gpu_vansas.search.control.settings import PRESET_BOXES, Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.self_test import awkward_instance, with_a_factory
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.problem.old_plan import with_old_plan
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import Visit, tour_of_routes
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.encoding import DECODER_NAMES, DECODERS, WALK
from gpu_vansas.search.tracks.rule_set import RuleSet

FARMS = 12
FOR_RULES = {RuleSet.PLAIN: "", RuleSet.FLEET: " for fleets and hours", RuleSet.DAY: " for a day's work"}


class Build(NamedTuple):
    """What the annealer is compiled for."""

    rule_set: RuleSet = RuleSet.PLAIN
    has_hauls: bool = False
    keeps_trips: bool = False

    @property
    def has_one_annealer(self) -> bool:
        """Every box then needs it, and the decoders are the plain ones."""
        return self.rule_set is RuleSet.DAY or self.has_hauls or self.keeps_trips


class Part(NamedTuple):
    kind: Literal["box", "decoder", "recombination"]
    name: str = ""
    build: Build = Build()

    def __str__(self) -> str:
        words = f"{self.name} {self.kind}".strip() + FOR_RULES[self.build.rule_set]
        if self.build.has_hauls:
            words += ", with haulage"
        return f"{words}, keeping trips" if self.build.keeps_trips else words

    @classmethod
    def from_json(cls, text: str) -> "Part":
        kind, name, (rule_set, *extras) = json.loads(text)
        return cls(kind, name, Build(RuleSet(rule_set), *extras))


PLAIN, FLEET, DAY = map(Build, RuleSet)


def parts_for(box_names: Sequence[str], decoders: Sequence[int], build: Build = PLAIN) -> list[Part]:
    """In this order two processes end together, and the boxes that share most code fall to the same one."""
    annealer = Part("box", "anneal", build)
    others = [Part("box", name, build) for name in box_names if name != "anneal"]
    walks = [Part("decoder", "walk", build)] if WALK in decoders else []
    of_pricing = PLAIN if build.has_one_annealer else build
    pricing = [Part("decoder", DECODER_NAMES[decoder], of_pricing) for decoder in decoders if decoder != WALK]
    if build.has_one_annealer:
        return [annealer, *(box for box in others if box.name in boxes.ANNEALING), *walks, *pricing]
    annealers = [annealer] if any(name in boxes.ANNEALING for name in box_names) else []
    return [*walks, *annealers, *others[:1], *pricing, *others[1:]]


def every_part() -> list[Part]:
    """That the presets use."""
    usual = list(PRESET_BOXES["default"])
    return [
        *parts_for([box for preset in PRESET_BOXES.values() for box in preset], [*DECODERS, WALK]),
        *parts_for(usual, [*DECODERS[1:], WALK], FLEET),
        *parts_for(usual, [WALK], DAY),
        *(Part("recombination", build=build) for build in (PLAIN, FLEET)),
    ]


def self_test_parts(rule_sets: Iterable[RuleSet]) -> list[Part]:
    ruled = [Build(rule_set) for rule_set in rule_sets if rule_set is not RuleSet.PLAIN]
    return [part for build in ruled for part in parts_for([], [WALK], build)] + parts_for([], [*DECODERS, WALK])


@cache
def make_ready(part: Part) -> None:
    """Load a part from the cache, or compile it."""
    kind, name, build = part
    instance = awkward_instance(FARMS, build.rule_set is not RuleSet.PLAIN)
    instance = with_a_factory(instance) if build.has_hauls else instance
    problem, tariff = scale(instance, build.rule_set is RuleSet.DAY)
    problem = with_old_plan(problem, instance, Plan(0.0, (), ()), 1.0) if build.keeps_trips else problem
    # Unpriced, so that this part compiles no other's code.
    tour = tour_of_routes(problem, [(0, [farm for farm in problem.suppliers if farm != 0])])
    solution = Solution(tour, 0, False, 0, (0,), (1, 1, 1)) if build.has_one_annealer else Solution.of(problem, tour)
    if name == "walk":
        coding = WalkCoding(problem, make_tables(instance, problem, tariff.units))
        with Workers(1) as workers:
            walkers = Walkers(CpuBackend(workers.pool), workers.halt, coding, Shape(1, 1), Settings(), float)
            walkers.set_out([solution])
            walkers.walk(0.0, 1)
    elif kind == "recombination":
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
