"""What `keep` and `move_cost` hold fixed of a start plan."""

import math

from gpu_vansas.common.errors import InfeasibleError, InputError
from gpu_vansas.model.feasibility import refuse_if_infeasible
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.search.control.settings import Settings


def move_cost(settings: Settings) -> float:
    return math.inf if settings.keep == "trips" else settings.move_cost or 0.0


def with_kept_centres(instance: Instance, start: Plan, settings: Settings) -> Instance:
    centres = list(dict.fromkeys([*(centre.id for centre in start.centres), *(trip.centre for trip in start.trips)]))
    cannot, index = "the start plan's centres cannot be kept", instance.index
    if gone := [centre for centre in centres if centre not in index]:
        raise InputError(f"{cannot}: {gone[0]} is not in {instance.name}. List it, if need be with a quantity of 0")
    if barred := [centre for centre in centres if instance.roles[index[centre]] == "never"]:
        raise InputError(f"{cannot}: {barred[0]} can never be a centre. Let it be one, or solve without --keep")
    if others := [place for place in instance.ids if instance.roles[index[place]] == "must" and place not in centres]:
        raise InputError(f"{cannot}: {others[0]} must be a centre, and is not among them. Solve without --keep")
    if len(centres) > instance.max_centres or not centres:
        raise InputError(f"{cannot}: there are {len(centres)}, and max_centres is {instance.max_centres}")
    kept = instance.with_centres(centres)
    kept.keeps_vehicles = settings.keeps_trips and instance.has_vehicles
    try:
        refuse_if_infeasible(kept)
    except InfeasibleError as error:
        raise InfeasibleError(f"{cannot}, so solve without --keep or --move-cost. With them, {error}") from None
    return kept
