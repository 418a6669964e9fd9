"""Which kind of rules a run has, and what that rules out."""

import logging
import math
from dataclasses import replace

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size, fits_a_table
from gpu_vansas.search import boxes
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.routing.problem.load_scaling import MOST_FULL_LOADS, check_full_loads
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.visit import Box
from gpu_vansas.search.run.relaxation import is_relaxable, relaxation_of
from gpu_vansas.search.teams.day_tables import unpriced_by_teams
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.rule_set import RuleSet

log = logging.getLogger("gpu_vansas")

MOST_FLEET_TYPES = 32  # a team prices each type on a lane of its own


def refuse_oversized(instance: Instance, settings: Settings) -> None:
    """The limits that depend on how an instance is searched. Call it before any work."""
    has_day = _needs_a_day(instance, settings)
    has_boxes = has_day or _beyond_routes(instance, settings) or not policy.is_for_teams(instance, settings)
    if has_boxes or not instance.straight_rates():
        why = "with these rules and settings, whole plans are searched"
        check_size(int(instance.is_farm.sum()), len(instance), why, has_table=True)
    if has_day or (instance.rules and has_boxes):
        check_full_loads(instance)


def rule_set_for(instance: Instance, settings: Settings, chosen: dict[str, Box]) -> RuleSet:
    """Teams and recombination know a fleet's rules, but cannot put full loads on any type."""
    rules = _of_a_day(instance) + _beyond_routes(instance, settings)
    splits_matter = not rules and _splits_matter(instance, settings)
    rules += ["full loads on smaller types"] if splits_matter else []
    for name, box in chosen.items():
        if rules and boxes.is_built_in(box) and name.strip("'") not in boxes.ANNEALING:
            raise InputError(f"the box {name} does not know these rules: {', '.join(rules)}")
        if rules and not boxes.is_built_in(box) and _has_several_stops_at_a_farm(instance):
            several = [rule for rule in rules if rule in ("products", "deliveries", "split_loads", "days", "seasons")]
            raise InputError(f"the box {name} sees one stop for each farm, so it cannot plan: {', '.join(several)}")
    if splits_matter or _needs_a_day(instance, settings):
        return RuleSet.DAY
    return RuleSet.FLEET if instance.rules else RuleSet.PLAIN


def _has_several_stops_at_a_farm(instance: Instance) -> bool:
    return instance.split_loads or bool(Orders.of(instance).is_order[len(instance) :].any())


def relaxed_rule_set(instance: Instance, settings: Settings, chosen: dict[str, Box]) -> RuleSet | None:
    """That of the instance without its day's rules, if teams should plan it so for as long as those do not bind."""
    is_for_teams = policy.is_for_teams(instance, settings) and not _beyond_routes(instance, settings)
    if settings.asks_for_walks or not (is_for_teams and is_relaxable(instance)):
        return None
    rule_set = rule_set_for(relaxation_of(instance), settings, chosen)
    return None if rule_set is RuleSet.DAY else rule_set


def _of_a_day(instance: Instance) -> list[str]:
    return instance.day_rules + ([f"over {MOST_FLEET_TYPES} types"] if len(instance.trucks) > MOST_FLEET_TYPES else [])


def _beyond_routes(instance: Instance, settings: Settings) -> list[str]:
    rules = {
        "factories": instance.haulage,
        "keeping trips": settings.keeps_trips,
        "fixed stops": instance.has_fixed_start,
    }
    return [name for name, applies in rules.items() if applies]


def _needs_a_day(instance: Instance, settings: Settings) -> bool:
    """With factories or kept trips, a fleet's rules are of no use to teams."""
    return bool(_of_a_day(instance) or (instance.rules and _beyond_routes(instance, settings)))


def _splits_matter(instance: Instance, settings: Settings) -> bool:
    """Whether a full load on a smaller type might pay. A large instance keeps its teams unless one clearly would."""
    largest, heaviest = instance.largest_truck, instance.quantities.max()
    smaller = [
        truck for truck in instance.trucks if truck != largest and truck.most_trips and truck.capacity < heaviest
    ]
    if not (smaller and instance.splits_on_any_type and fits_a_table(instance.is_farm.sum(), len(instance))):
        return False
    if instance.quantities.sum() > MOST_FULL_LOADS * instance.vehicle_capacity:
        return False
    if not policy.is_for_teams(instance, settings) or largest.states("trips"):
        return True
    legs = instance.leg_costs(instance.sites[:1])
    trip = 2 * float(np.median(legs[np.isfinite(legs)])) / math.sqrt(instance.planned_centres())
    a_load = [(truck.trip_cost + truck.fuel_factor * trip) / truck.capacity for truck in (largest, *smaller)]
    return min(a_load) < a_load[0]


def beyond_teams(instance: Instance, settings: Settings, rule_set: RuleSet) -> list[str]:
    of_a_day = unpriced_by_teams(instance) if rule_set is RuleSet.DAY else []
    return of_a_day + _beyond_routes(instance, settings)


def without_walks(unpriced: list[str], settings: Settings, gpu: Backend | None, is_relaxed: bool) -> Settings:
    """For rules that teams cannot price. A card is left the keys, whose newcomers must win their place like others."""
    if gpu or settings.asks_for_walks:
        rules, when = ", ".join(unpriced), "If they bind, the" if is_relaxed else "The"
        rest = ", and the card only proposes centres" if gpu else ""
        log.warning("Teams cannot price these rules: %s. %s boxes plan on the CPU%s.", rules, when, rest)
    if not settings.asks_for_walks:
        return settings
    return replace(settings, decoder=None, team=None, walk_depth=None, tracks=None)
