"""Which of the three compiled searches a run needs, and what that rules out."""

import logging
import math
from dataclasses import replace

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import MOST_TABLED_FARMS
from gpu_vansas.search import boxes
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.routing.problem.day_scaling import MOST_FULL_LOADS
from gpu_vansas.search.routing.visit import Box
from gpu_vansas.search.teams.day_tables import unpriced_by_teams
from gpu_vansas.search.tracks.rulebook import Rulebook

log = logging.getLogger("gpu_vansas")

MOST_FLEET_TYPES = 32  # a team prices each type on a lane of its own


def rulebook_for(instance: Instance, settings: Settings, chosen: dict[str, Box], must_be_fleet: bool) -> Rulebook:
    """A day's search covers a fleet's rules, so it serves them beside factories or kept trips too.

    Full loads on any type need it as well, but give way to settings that only a fleet's search can follow.
    """
    others = [
        name for name, box in chosen.items() if not (boxes.is_built_in(box) and name.strip("'") in boxes.ANNEALING)
    ]
    of_a_day = instance.day_rules + [f"over {MOST_FLEET_TYPES} types"] * (len(instance.trucks) > MOST_FLEET_TYPES)
    papers = [name for name in others if boxes.is_built_in(chosen[name])]
    if papers and (
        rules := of_a_day + ["factories"] * bool(instance.haulage) + ["keeping trips"] * settings.keeps_trips
    ):
        raise InputError(f"the box {papers[0]} does not know these rules: {', '.join(rules)}")
    if of_a_day or (instance.rules and (instance.haulage or settings.keeps_trips)):
        return Rulebook.DAY
    if not _splits_matter(instance, settings):
        return Rulebook.FLEET if instance.rules else Rulebook.PLAIN
    if not (others or settings.asks_for_walks or must_be_fleet):
        return Rulebook.DAY
    log.warning("With walks, other boxes or an older checkpoint, full loads ride only the largest type of truck.")
    return Rulebook.FLEET


def _splits_matter(instance: Instance, settings: Settings) -> bool:
    """Whether a full load on a smaller type might pay. A large instance keeps its teams unless one clearly would."""
    largest, heaviest = instance.largest_truck, instance.quantities.max()
    smaller = [
        truck for truck in instance.trucks if truck != largest and truck.most_trips and truck.capacity < heaviest
    ]
    if not (smaller and instance.splits_on_any_type and instance.is_farm.sum() <= MOST_TABLED_FARMS):
        return False
    if instance.quantities.sum() > MOST_FULL_LOADS * instance.vehicle_capacity:
        return False
    legs = instance.leg_costs(instance.sites[:1])
    trip = 2 * float(np.median(legs[np.isfinite(legs)])) / math.sqrt(instance.planned_centres())
    a_load = [(truck.trip_cost + truck.fuel_factor * trip) / truck.capacity for truck in (largest, *smaller)]
    return bool(not policy.is_for_teams(instance, settings) or largest.states("trips") or min(a_load) < a_load[0])


def beyond_teams(instance: Instance, settings: Settings, rulebook: Rulebook) -> list[str]:
    of_a_day = unpriced_by_teams(instance) if rulebook is Rulebook.DAY else []
    return of_a_day + ["factories"] * bool(instance.haulage) + ["keeping trips"] * settings.keeps_trips


def without_walks(unpriced: list[str], settings: Settings, has_card: bool) -> Settings:
    """For rules that teams cannot price. A card is left the keys, whose newcomers must win their place like others."""
    if has_card or settings.asks_for_walks:
        rules, rest = ", ".join(unpriced), ", and the card only proposes centres" * has_card
        log.warning("Teams cannot price these rules: %s. The boxes plan on the CPU%s.", rules, rest)
    if not settings.asks_for_walks:
        return settings
    return replace(settings, decoder=None, team=None, walk_depth=None, tracks=None)
