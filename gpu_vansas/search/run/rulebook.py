"""Which of the three compiled searches a run needs, and what that rules out."""

import logging
from dataclasses import replace

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.search import boxes
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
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
    if not policy.splits_matter(instance, settings):
        return Rulebook.FLEET if instance.rules else Rulebook.PLAIN
    if not (others or settings.asks_for_walks or must_be_fleet):
        return Rulebook.DAY
    log.warning("With walks, other boxes or an older checkpoint, full loads ride only the largest type of truck.")
    return Rulebook.FLEET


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
