"""Proofs that an instance has no plan, each in numbers and with a way out."""

import math
from collections.abc import Iterator

import numpy as np

from gpu_vansas.common.errors import InfeasibleError, list_faults
from gpu_vansas.model.instance import Instance

SLACK = 1 + 1e-12


def refuse_if_infeasible(instance: Instance) -> None:
    """Passing proves nothing: packing farms into centres is itself a hard problem."""
    for proofs in (_roles, _capacities, _packing, _roads):
        reasons = list(proofs(instance))
        if reasons:
            raise InfeasibleError(f"{instance.name} is infeasible: {list_faults(reasons)}")


def _amount(instance: Instance, quantity: float) -> str:
    return f"{quantity:,.12g}{f' {instance.load_unit}' * instance.has_units}"


def _roles(instance: Instance) -> Iterator[str]:
    required = np.flatnonzero(instance.roles == "must")
    if (instance.roles == "never").all():
        yield "no place is allowed to be a centre. Let at least one be a centre"
    if len(required) > instance.max_centres:
        yield (
            f"{len(required)} places must be centres but max_centres is {instance.max_centres}. "
            f"Raise --max-centres to {len(required)}"
        )
    for site in required[instance.quantities[required] > instance.centre_capacity[required]]:
        yield (
            f"farm {instance.ids[site]} must be a centre, but has {_amount(instance, instance.quantities[site])} "
            f"of its own and holds {instance.centre_capacity[site]:,.12g}. Raise its capacity"
        )


def _capacities(instance: Instance) -> Iterator[str]:
    quantities, total = instance.quantities, instance.quantities.sum()
    largest = instance.centre_capacity[instance.roles != "never"].max()
    too_large = np.flatnonzero(quantities > largest * SLACK)
    for farm in too_large:
        yield (
            f"farm {instance.ids[farm]} has {_amount(instance, quantities[farm])} but the largest centre holds "
            f"{largest:,.12g}. Raise the centre capacity (--centre-capacity), or enter the farm as two"
        )
    needed, sites = instance.fewest_centres(), instance.sites
    if len(too_large) or needed <= min(instance.max_centres, len(sites)):
        return
    by_preference = sorted(sites, key=lambda site: (instance.roles[site] != "must", -instance.centre_capacity[site]))
    usable = by_preference[: instance.max_centres]
    way_out = f"Raise --max-centres to {needed}" if needed <= len(sites) else "Allow more sites"
    yield (
        f"the farms have {_amount(instance, total)} but {len(usable)} centre(s) hold at most "
        f"{instance.centre_capacity[usable].sum():,.12g}. {way_out}, or raise the centre capacity"
    )


def _packing(instance: Instance) -> Iterator[str]:
    """A centre takes at most k farms that each exceed 1 / (k + 1) of the largest capacity."""
    sites = instance.sites
    largest, centres = instance.centre_capacity[sites].max(), min(instance.max_centres, len(sites))
    for share in range(1, 6):
        heavy = int((instance.quantities > largest / (share + 1) * SLACK).sum())
        if heavy > share * centres:
            yield (
                f"{heavy} farms each have over {_amount(instance, largest / (share + 1))}, so a centre of "
                f"{largest:,.12g} takes at most {share} of them and {math.ceil(heavy / share)} centres are needed, "
                f"but only {centres} can open. Allow more centres (--max-centres), or raise their capacity"
            )
            return
    room = (instance.centre_capacity - instance.quantities)[sites].max()
    for farm in np.setdiff1d(np.flatnonzero(instance.quantities > room * SLACK), sites):
        yield (
            f"farm {instance.ids[farm]} has {_amount(instance, instance.quantities[farm])}, but no centre has room "
            f"for more than {room:,.12g} beside its own farm. Raise the capacity, or let this farm be a centre"
        )


def _roads(instance: Instance) -> Iterator[str]:
    """A farm that no truck can reach must be a centre itself."""
    is_site = np.isin(np.arange(len(instance)), instance.sites)
    usable = is_site | instance.needs_visit
    is_open = np.isfinite(instance.distances) & usable & usable[:, None]
    if instance.fuel_rates is not None:
        is_open &= np.isfinite(instance.fuel_rates)
    np.fill_diagonal(is_open, False)
    cut_off = instance.needs_visit & ~(is_open.any(axis=0) & is_open.any(axis=1))
    for farm in np.flatnonzero(instance.quantities >= instance.vehicle_capacity):
        cut_off[farm] |= not (is_open[farm] & is_open[:, farm] & is_site).any()
    for farm in np.flatnonzero(cut_off & ~is_site):
        yield (
            f"no truck can get to farm {instance.ids[farm]} and back on the allowed legs. "
            "Give it distances both ways to a possible centre, or let it be a centre"
        )
    needed = int((cut_off | (instance.roles == "must")).sum())
    if needed > instance.max_centres and is_site[cut_off].all():
        yield (
            f"no truck can serve {', '.join(instance.ids[farm] for farm in np.flatnonzero(cut_off)[:10])}, so "
            f"{needed} places have to be centres, but max_centres is {instance.max_centres}. "
            "Give the missing distances, or raise --max-centres"
        )
