"""What `keep` and `move_cost` hold fixed of a start plan, and on what terms its centres give way."""

import copy
import math
from collections.abc import Iterator, Sequence

import numpy as np

from gpu_vansas.common.errors import InfeasibleError
from gpu_vansas.model.feasibility import refuse_if_infeasible
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.repair import centres_of, listed
from gpu_vansas.search.control.settings import Settings

SAMPLED_PLACES = 30


def move_cost(settings: Settings) -> float:
    return math.inf if settings.keep == "trips" else settings.move_cost or 0.0


def centres_to_keep(instance: Instance, start: Plan) -> list[str]:
    """Those of the start that may still be centres, and any that now must be."""
    sites = {instance.ids[site] for site in instance.sites}
    required = [instance.ids[site] for site in np.flatnonzero(instance.roles == "must")]
    return [centre for centre in dict.fromkeys(centres_of(start) + required) if centre in sites]


def with_just(instance: Instance, centres: Sequence[str], start: Plan, settings: Settings) -> Instance:
    kept = instance.with_centres(centres)
    kept.keeps_vehicles = settings.keeps_trips and any(trip.vehicle for trip in start.trips)
    return kept


def may_be_enough(instance: Instance, centres: Sequence[str]) -> bool:
    return 0 < len(centres) <= instance.max_centres and _may_do_as_well(instance.with_centres(centres), instance)


def freer_instances(instance: Instance, centres: Sequence[str], settings: Settings) -> Iterator[Instance]:
    """In turn: the centres stay, and others are dear to open; they may give way to those; they count for nothing."""
    is_kept = np.isin(instance.ids, centres)
    with_dear_others = copy.copy(instance)
    price = _more_than_all_trips_cost(instance) / max(len(centres), 1)  # more than one further centre could save
    with_dear_others.opening_cost = np.where(is_kept, 0.0, instance.opening_cost + price)
    with_all_kept = copy.copy(with_dear_others)
    with_all_kept.roles = np.where(is_kept, "must", instance.roles)
    is_freer = settings.keeps_trips or len(centres) < instance.max_centres
    if centres and is_freer and _may_do_as_well(with_all_kept, instance):
        yield with_all_kept
    yield with_dear_others
    yield instance


def why_not_kept(instance: Instance, start: Plan) -> str:
    old, centres = centres_of(start), centres_to_keep(instance, start)
    lost = set(old).difference(centres)
    gone = lost - instance.index.keys()
    barred = {centre for centre in lost - gone if instance.roles[instance.index[centre]] == "never"}
    reasons = {
        f"not in {instance.name}": gone,
        "can no longer be a centre": barred,
        "too small for its own farm": lost - gone - barred,
        "must now be a centre": set(centres).difference(old),
    }
    said = [f"{reason}: {listed(places)}" for reason, places in reasons.items() if places]
    held = instance.centre_capacity[[instance.index[centre] for centre in centres]].sum()
    needed = instance.quantities[np.isinf(instance.day.skip_cost)].sum()
    if len(centres) > instance.max_centres:
        said.append(f"there are {len(centres)}, and max_centres is {instance.max_centres}")
    elif centres and held < needed:
        said.append(f"{'the others' if lost else 'they'} hold {held:,.12g}, and the farms have {needed:,.12g}")
    return "; ".join(said) or "no plan was found in which they serve every farm"


def _may_do_as_well(narrowed: Instance, instance: Instance) -> bool:
    """No proof says that it has no plan, or that it must leave farms which the instance might serve."""
    if instance.allow_unserved and not _is_infeasible(_serving_all(instance)):
        narrowed = _serving_all(narrowed)
    return not _is_infeasible(narrowed)


def _is_infeasible(instance: Instance) -> bool:
    try:
        refuse_if_infeasible(instance)
    except InfeasibleError:
        return True
    return False


def _serving_all(instance: Instance) -> Instance:
    strict = copy.copy(instance)
    strict.allow_unserved, strict.may_leave = False, instance.may_leave & np.isfinite(instance.day.skip_cost)
    return strict


def _more_than_all_trips_cost(instance: Instance) -> float:
    """Roughly: twice the trips that are needed, each of the longest legs, on the dearest truck and with a day's pay."""
    sample = np.arange(0, len(instance), 1 + len(instance) // SAMPLED_PLACES)
    leg, km = (
        table[np.isfinite(table)].max(initial=0) for table in (instance.leg_costs(sample), instance.legs[sample])
    )
    trip = max(
        2 * truck.fuel_factor * (leg if truck.cost_per_km is None else km * truck.cost_per_km)
        + (truck.trip_cost + truck.day_cost + 12 * truck.hour_cost)
        for truck in instance.trucks
    )
    smallest = min(truck.capacity for truck in instance.trucks)
    return float(2 * trip * (1 + instance.quantities.sum() / smallest))
