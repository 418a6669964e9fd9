"""The solver's compiled code, in parts that can be compiled apart. Each is made ready by running it on a toy."""

import json
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.search import boxes
from gpu_vansas.search.control.settings import PRESET_BOXES, Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.self_test import awkward_instance, with_a_factory
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.problem.scaling import scale, scale_for_teams
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.trials import new_routes, new_workspace
from gpu_vansas.search.routing.visit import Visit, tour_of_routes
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.encoding import DECODER_NAMES, DECODERS, WALK
from gpu_vansas.search.tracks.rule_set import RuleSet

FARMS = 12
FOR_RULES = {RuleSet.PLAIN: "", RuleSet.FLEET: " for fleets and hours", RuleSet.DAY: " for a day's work"}


class Part(NamedTuple):
    """The annealer has three builds: for the classic problem, for optional rules, and for the hauls."""

    kind: Literal["box", "hauls", "decoder", "teams", "recombination"]
    name: str = ""
    rule_set: RuleSet = RuleSet.PLAIN

    def __str__(self) -> str:
        return f"{self.name} {self.kind}".strip() + FOR_RULES[self.rule_set]

    @classmethod
    def from_json(cls, text: str) -> "Part":
        kind, name, rule_set = json.loads(text)
        return cls(kind, name, RuleSet(rule_set))


def parts_for(
    box_names: Sequence[str], decoders: Sequence[int], rule_set: RuleSet = RuleSet.PLAIN, has_hauls: bool = False
) -> list[Part]:
    """In this order two processes end together, and the boxes that share most code fall to the same one."""
    has_rules = rule_set is not RuleSet.PLAIN
    # Under rules or with factories, the annealer also builds the first plans.
    builds_plans = has_hauls or rule_set is RuleSet.DAY or (has_rules and box_names)
    needs_annealer = builds_plans or any(name in boxes.ANNEALING for name in box_names)
    names = dict.fromkeys(["anneal", *box_names] if needs_annealer else box_names)
    of_boxes = [Part("box", name, RuleSet.DAY if has_rules else rule_set) for name in names]
    teams = [Part("teams", rule_set=rule_set)] if WALK in decoders else []
    hauls = [Part("hauls")] if has_hauls else []
    pricing = [Part("decoder", DECODER_NAMES[decoder]) for decoder in decoders if decoder != WALK]
    return [*of_boxes[:1], *teams, *hauls, *of_boxes[1:], *pricing]


def team_parts(rule_set: RuleSet, recombines: bool) -> list[Part]:
    return [Part(kind, rule_set=rule_set) for kind in (("teams", "recombination") if recombines else ("teams",))]


def every_part() -> list[Part]:
    """That the presets use."""
    every_box = [box for preset in PRESET_BOXES.values() for box in preset]
    return [
        *parts_for(every_box, [*DECODERS, WALK], has_hauls=True),
        *parts_for(PRESET_BOXES["default"], [WALK], RuleSet.DAY),
        *team_parts(RuleSet.FLEET, recombines=True),
        Part("recombination"),
    ]


def self_test_parts(rule_sets: Iterable[RuleSet]) -> list[Part]:
    ruled = [part for one in rule_sets if one is not RuleSet.PLAIN for part in parts_for([], [WALK], one)]
    return ruled + parts_for([], [*DECODERS, WALK])


@cache
def make_ready(part: Part) -> None:
    """Load a part from the cache, or compile it."""
    kind, name, rule_set = part
    instance = awkward_instance(FARMS, rule_set is not RuleSet.PLAIN)
    if rule_set is RuleSet.FLEET:
        problem, tariff = scale_for_teams(instance)
    else:
        problem, tariff = scale(with_a_factory(instance) if kind == "hauls" else instance, rule_set is RuleSet.DAY)
    # Mostly unpriced, so that this part compiles no other's code.
    tour = tour_of_routes(problem, [(0, [farm for farm in problem.suppliers if farm != 0])])
    solution = (
        Solution(tour, 0, False, 0, (0,), (1, 1, 1)) if instance.rules or problem.hauls else Solution.of(problem, tour)
    )
    if kind == "hauls":
        new_routes(problem)
    elif kind == "teams":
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
