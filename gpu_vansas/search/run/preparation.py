"""What a run settles before its clock starts: its device, its stage, and the compiled code that those need."""

import logging
import time
from dataclasses import replace
from functools import partial

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.search import boxes
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.highs import require_highs
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.choice import find_gpu
from gpu_vansas.search.routing.problem.old_plan import with_old_plan
from gpu_vansas.search.routing.problem.scaling import scale, scale_for_teams
from gpu_vansas.search.routing.visit import Box
from gpu_vansas.search.run.context import Context, card_runs_alongside, for_host
from gpu_vansas.search.run.loop import BoxStage
from gpu_vansas.search.run.parts import Part, parts_for, self_test_parts, team_parts
from gpu_vansas.search.run.relaxation import relaxation_of
from gpu_vansas.search.run.relaxed_stage import RelaxedStage
from gpu_vansas.search.run.rule_set import beyond_teams, relaxed_rule_set, rule_set_for, without_walks
from gpu_vansas.search.run.stage import StageKind
from gpu_vansas.search.run.team_stage import TeamStage
from gpu_vansas.search.run.warm_up import warm_up
from gpu_vansas.search.tracks.encoding import WALK
from gpu_vansas.search.tracks.rule_set import RuleSet

log = logging.getLogger("gpu_vansas")


class Preparation:
    def __init__(self, instance: Instance, settings: Settings, chosen: dict[str, Box]) -> None:
        began, self._boxes = time.perf_counter(), chosen
        self.rule_set = rule_set = rule_set_for(instance, settings, chosen)
        self._relaxed_rule_set = relaxed_rule_set(instance, settings, chosen)
        may_walk = not (unpriced := beyond_teams(instance, settings, rule_set))
        walked = [one for one in (rule_set if may_walk else None, self._relaxed_rule_set) if one]
        self._gpu = find_gpu(settings, lambda: warm_up(self_test_parts(walked)), walked)
        found = time.perf_counter()

        is_relaxed = bool(self._relaxed_rule_set)
        self.settings = settings = settings if may_walk else without_walks(unpriced, settings, self._gpu, is_relaxed)
        self._asked = self._on_the_card() if may_walk else settings
        suits_teams = may_walk and rule_set is not RuleSet.DAY
        is_for_teams = suits_teams and policy.is_for_teams(instance, self._asked)
        self.stage: StageKind = TeamStage if is_for_teams else RelaxedStage if is_relaxed else BoxStage
        self._recombines = suits_teams and policy.recombines(instance, settings)
        if settings.boxes and is_for_teams:
            log.warning("The boxes need a table of every leg, which this instance is too large for. Teams plan it.")

        if self._recombines or self._relaxed_rule_set or policy.allocates_depots(instance):
            require_highs()
        has_compiled = warm_up(self._parts(instance), settings.threads)
        self.compile_seconds = found - began if self._gpu else 0.0
        if has_compiled:
            self.compile_seconds += time.perf_counter() - found

    def context(
        self, instance: Instance, workers: Workers, stop: StoppingRule, kept: Plan | None, move_cost: float
    ) -> Context:
        """For one search. It pays `move_cost` for each farm that leaves its trip in a plan that is `kept`."""
        spread, relaxed = workers.pool.map, None
        if self.stage is TeamStage:
            problem, tariff = scale_for_teams(instance, spread)
        else:
            problem, tariff = scale(instance, self.rule_set is RuleSet.DAY, spread)
        if kept:
            problem = with_old_plan(problem, instance, kept, move_cost * tariff.units)
        make = partial(Context, boxes=self._boxes, gpu=self._gpu, workers=workers, stop=stop)
        if self._relaxed_rule_set:
            simpler = relaxation_of(instance)
            recombines = policy.recombines(simpler, self.settings)
            relaxed = make(simpler, *scale_for_teams(simpler, spread), self._on_the_card(), recombines=recombines)
        return make(instance, problem, tariff, self._asked, recombines=self._recombines, relaxed=relaxed)

    def _on_the_card(self) -> Settings:
        """A card that runs beside the CPU walks, unless it is asked for something else."""
        if card_runs_alongside(self.settings, self._gpu) and not self.settings.update:
            return replace(self.settings, decoder=self.settings.decoder or "walk")
        return self.settings

    def _parts(self, instance: Instance) -> list[Part]:
        if self.stage is TeamStage:
            return team_parts(self.rule_set, self._recombines)
        host = for_host(self.settings) if card_runs_alongside(self.settings, self._gpu) else self.settings
        built_in = [name for name, box in self._boxes.items() if boxes.is_built_in(box) and name in boxes.names()]
        decoders = [policy.choose_decoder(instance, host), *([WALK] if host.asks_for_walks else [])]
        parts = parts_for(built_in, decoders, self.rule_set, bool(instance.haulage))
        if self._recombines:
            parts.append(Part("recombination", rule_set=self.rule_set))
        if self._relaxed_rule_set:
            parts += team_parts(self._relaxed_rule_set, policy.recombines(instance, self.settings))
        return parts
