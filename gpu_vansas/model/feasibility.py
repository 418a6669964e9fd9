"""Proofs that an instance has no plan, each in numbers and with a way out."""

import copy
import math
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from gpu_vansas.common.errors import InfeasibleError, InputError, list_faults
from gpu_vansas.model import load_proofs
from gpu_vansas.model.bounding_days import certain_days, heaviest_visits, mean_days
from gpu_vansas.model.haulage import Factory
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.load_proofs import SLACK, at_least_carried
from gpu_vansas.model.size import MOST_TABLED_PLACES
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.model.unservable import never_served
from gpu_vansas.model.ways import direct_ways, garages, has_no_short_cuts, nearest_sites, shortest_ways

MOST_FAR_FARMS, MOST_LEGS = 1000, 2e9  # that a proof about hours looks at


def refuse_if_infeasible(instance: Instance) -> None:
    """Passing proves nothing: packing farms into centres is itself a hard problem."""
    for reasons, could_leave_farms in _reasons(instance.on_best_legs()):
        way_out = ". --allow-unserved plans for the rest" * (could_leave_farms and not instance.allow_unserved)
        raise InfeasibleError(
            f"{instance.name} is infeasible: {list_faults(reasons)}{advice_on_legs(instance)}{way_out}"
        )


def why_infeasible(instance: Instance) -> str:
    """The first proof, without its way out. It is empty if there is none."""
    return next((reasons[0].split(". ")[0] for reasons, _ in _reasons(instance.on_best_legs())), "")


def _reasons(instance: Instance) -> Iterator[tuple[list[str], bool]]:
    """Of each kind of proof that finds any, and whether leaving farms could help."""
    of_totals = (load_proofs.products, _capacities, _packing, _trips, load_proofs.measures, _factories)
    of_farms = (_heavy_farms, _day, _hours)
    if not instance.horizon:
        yield from _of_one_day(instance, "")
        return
    for when, day in certain_days(instance):
        yield from _of_one_day(day, when)
    for days, proofs in ((mean_days(instance), of_totals), (heaviest_visits(instance), of_farms)):
        for when, day in days:
            yield from ((reasons, True) for reasons in _proved(proofs, _without_optional_farms(day), when))


def _of_one_day(day: Instance, when: str) -> Iterator[tuple[list[str], bool]]:
    yield from ((reasons, False) for reasons in _proved((_roles, load_proofs.own_products), day, when))
    # A farm that may be left needs no room, but a road may still lead past it.
    roads = [] if day.may_leave.any() else [_roads]
    of_centres = (load_proofs.products, _heavy_farms, _capacities, _packing)
    of_loads = (load_proofs.measures, load_proofs.deliveries, load_proofs.stations)
    proofs = (*of_centres, *roads, _parts, _trips, *of_loads, _day, _hours, _factories)
    yield from ((reasons, True) for reasons in _proved(proofs, _without_optional_farms(day), when))


def _proved(proofs: Iterable[Callable[[Instance], Iterator[str]]], day: Instance, when: str) -> Iterator[list[str]]:
    return filter(None, ([when + reason for reason in proof(day)] for proof in proofs))


def _without_optional_farms(instance: Instance) -> Instance:
    """A centre takes in its own farm's quantity, so a farm that must be one is never left."""
    bound = copy.copy(instance)
    bound.may_leave = instance.may_leave & (instance.roles != "must")
    return bound.without_optional_farms()


def advice_on_legs(instance: Instance) -> str:
    """A list of road segments, read as legs, leaves most of them closed."""
    advice = ""
    if not instance.paths and np.isinf(instance.legs[:50]).mean() >= 0.2:
        advice = ". Many legs are closed: if the table lists road segments that trucks may join up, give it as --roads"
    if ("max_trip_hours" in instance.rules or instance.has_clock) and instance.paths not in ("", "fastest"):
        advice = ". The legs do not follow the quickest roads, so --paths fastest may keep within the hours"
    return advice


def refuse_rules(instance: Instance, method: str) -> None:
    if rules := instance.rules + (["factories"] if instance.haulage else []):
        raise InputError(f"{method} does not know these rules: {', '.join(rules)}. Use `solve` with the default preset")


def _amount(instance: Instance, quantity: float) -> str:
    return f"{quantity:,.12g} {instance.load_unit}" if instance.has_units else f"{quantity:,.12g}"


def _undivided(instance: Instance) -> np.ndarray:
    """The most of each farm's that must go to one centre."""
    return instance.goods.weights.max(axis=1)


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


def _heavy_farms(instance: Instance) -> Iterator[str]:
    quantities, largest = _undivided(instance), instance.centre_capacity[instance.roles != "never"].max()
    for farm in np.flatnonzero(quantities > largest * SLACK):
        yield (
            f"farm {instance.ids[farm]} has {_amount(instance, quantities[farm])} but the largest centre holds "
            f"{largest:,.12g}. Raise the centre capacity (--centre-capacity), or enter the farm as two"
        )


def _capacities(instance: Instance) -> Iterator[str]:
    needed, sites, total = instance.fewest_centres(), instance.sites, instance.quantities.sum()
    if needed <= min(instance.max_centres, len(sites)):
        return
    by_preference = sorted(sites, key=lambda site: (instance.roles[site] != "must", -instance.centre_capacity[site]))
    usable = by_preference[: instance.max_centres]
    held = instance.centre_capacity[usable].sum()
    way_out = f"Raise --max-centres to {needed}" if needed <= len(sites) else "Allow more sites"
    yield (
        f"the farms have {_amount(instance, total)} but {len(usable)} centre(s) hold at most "
        f"{held:,.12g}, which is {total - held:,.12g} short. {way_out}, or raise the centre capacity"
    )


def _packing(instance: Instance) -> Iterator[str]:
    """A centre takes at most k farms that each exceed 1 / (k + 1) of the largest capacity."""
    sites = instance.sites
    largest, centres = instance.centre_capacity[sites].max(), min(instance.max_centres, len(sites))
    for share in range(1, 6):
        heavy = int((_undivided(instance) > largest / (share + 1) * SLACK).sum())
        if heavy > share * centres:
            yield (
                f"{heavy} farms each have over {_amount(instance, largest / (share + 1))}, so a centre of "
                f"{largest:,.12g} takes at most {share} of them and {math.ceil(heavy / share)} centres are needed, "
                f"but only {centres} can open. Allow more centres (--max-centres), or raise their capacity"
            )
            return
    room = (instance.centre_capacity - instance.quantities)[sites].max()
    for farm in np.setdiff1d(np.flatnonzero(_undivided(instance) > room * SLACK), sites):
        yield (
            f"farm {instance.ids[farm]} has {_amount(instance, instance.quantities[farm])}, but no centre has room "
            f"for more than {room:,.12g} beside its own farm. Raise the capacity, or let this farm be a centre"
        )


def _roads(instance: Instance) -> Iterator[str]:
    """A farm that no truck can reach must be a centre itself."""
    # No straight line is closed, and a vehicle that starts anywhere needs no way to its first farm.
    if isinstance(instance.legs, StraightLines) or "starts_anywhere" in instance.rules:
        return
    is_site, is_garage = (np.isin(np.arange(len(instance)), places) for places in (instance.sites, garages(instance)))
    usable = is_site | instance.needs_visit
    is_open = np.isfinite(instance.distances) & usable & (usable | is_garage)[:, None]
    if instance.fuel_rates is not None:
        is_open &= np.isfinite(instance.fuel_rates)
    np.fill_diagonal(is_open, False)
    cut_off = instance.needs_visit & ~(is_open.any(axis=0) & is_open.any(axis=1))
    # A full truck calls nowhere else, unless there is nothing to collect there.
    fills_a_truck = (_undivided(instance) >= instance.vehicle_capacity) & (not instance.split_loads)
    for farm in () if (instance.needs_visit & (instance.quantities == 0)).any() else np.flatnonzero(fills_a_truck):
        ways_in, ways_out = is_open[:, farm] & (is_site | is_garage), is_open[farm] & is_site
        # From a garage, a trip need not end where it began.
        cut_off[farm] |= not (ways_in.any() and ways_out.any() if is_garage.any() else (ways_in & ways_out).any())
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


def _parts(instance: Instance) -> Iterator[str]:
    """A vehicle ends where it began, so each part of the roads that has farms needs a centre of its own."""
    has_one_way_days = not {"starts_anywhere", "returns"}.isdisjoint(instance.rules)
    if has_one_way_days or not instance.paths or (is_open := np.isfinite(instance.distances)).all():
        return
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    _, parts = connected_components(csr_array(is_open), connection="strong")
    places = np.flatnonzero(instance.needs_visit | (instance.roles == "must"))
    firsts = np.sort(places[np.unique(parts[places], return_index=True)[1]])
    if len(firsts) > instance.max_centres:
        yield (
            f"no road joins {', '.join(instance.ids[place] for place in firsts[:10])} to each other, so {len(firsts)} "
            f"centres are needed, but max_centres is {instance.max_centres}. Raise --max-centres"
        )


def _trips(instance: Instance) -> Iterator[str]:
    sites, centres = instance.sites, min(instance.max_centres, len(instance.sites))
    carried = at_least_carried(instance, instance.quantities)
    fleet = sum(truck.capacity * truck.most_trips for truck in instance.trucks)
    if carried > fleet * SLACK:
        yield (
            f"at least {_amount(instance, carried)} must be carried, but all the trips that the trucks may make hold "
            f"{fleet:,.12g}, which is {carried - fleet:,.12g} short. Allow more trips, or add a type"
        )
    trips = np.sort(instance.max_trips[sites])[::-1][:centres].sum()
    needed = math.ceil(carried / instance.vehicle_capacity)
    if carried > trips * instance.vehicle_capacity * SLACK:
        yield (
            f"at least {_amount(instance, carried)} must be carried, in {needed} "
            f"trips, but {centres} centre(s) may have {trips:g} in all. Raise --max-trips or --max-centres"
        )


def unreached_factories(instance: Instance) -> list[Factory]:
    """Those with no way to any possible centre, or none back."""
    sites = instance.sites

    def is_reached(place: int) -> bool:
        return all(np.isfinite(instance.haul_costs(legs)).any() for legs in ((place, sites), (sites, place)))

    factories = instance.haulage.factories if instance.haulage else ()
    return [factory for factory in factories if not is_reached(instance.index[factory.id])]


def _factories(instance: Instance) -> Iterator[str]:
    if instance.haulage is None:
        return
    unreached, total = unreached_factories(instance), instance.quantities.sum()
    held = [factory.capacity for factory in instance.haulage.factories if factory not in unreached]
    cut_off = f"no road that a haul may use joins any of the {len(instance.sites)} possible centre(s) to "
    cut_off += ", ".join(factory.id for factory in unreached)
    if total > sum(held) * SLACK:
        shortfall = f"{len(held)} factory(s) take at most {sum(held):,.12g}, which is {total - sum(held):,.12g} short"
        way_out = f", and {cut_off}. Give those legs" if unreached else ". Raise their capacity"
        yield f"the farms have {_amount(instance, total)} but {shortfall}{way_out}, or add a factory"
        return
    for farm in np.flatnonzero(_undivided(instance) > max(held, default=0) * SLACK):
        yield (
            f"farm {instance.ids[farm]} has {_amount(instance, instance.quantities[farm])}, which all goes to one "
            f"factory, but the largest takes {max(held):,.12g}. Raise its capacity, or enter the farm as two"
        )
    centres = min(instance.max_centres, len(instance.sites))
    if total > (most := sum(sorted(held)[::-1][:centres])) * SLACK:
        yield (
            f"the farms have {_amount(instance, total)}, and each of {centres} centre(s) hauls to one factory, but "
            f"the largest {centres} take {most:,.12g}. Raise --max-centres, or the factories' capacity"
        )


def _day(instance: Instance) -> Iterator[str]:
    for farm, reason in never_served(instance, np.flatnonzero(instance.needs_visit)).items():
        yield f"farm {instance.ids[farm]} can never be served: {reason}"


def _hours(instance: Instance) -> Iterator[str]:
    sites = instance.sites
    if "max_trip_hours" not in instance.rules or "starts_anywhere" in instance.rules:
        return
    limit = 60 * instance.max_trip_hours[sites]
    stranded = {
        farm: f"farm {instance.ids[farm]} is {trips.min() / 60:.3g} h from the nearest possible centre, there and back"
        for farm, trips in _quickest_trips(instance, _far_farms(instance))
        if (trips > limit * SLACK).all()
    }
    unable = [reason for farm, reason in stranded.items() if farm not in sites]
    needed = len(stranded.keys() | set(np.flatnonzero(instance.roles == "must").tolist()))
    for reason in unable:
        yield f"{reason}, but a trip may take {limit.max() / 60:g} h. Raise --max-trip-hours, or let it be a centre"
    if not unable and needed > instance.max_centres:
        yield (
            f"{'; '.join(list(stranded.values())[:10])}. So {needed} places have to be centres, but max_centres is "
            f"{instance.max_centres}. Raise --max-trip-hours or --max-centres"
        )


def _far_farms(instance: Instance) -> np.ndarray:
    """Those that are too far from their nearest site; but none, if they could all be centres."""
    farms = np.flatnonzero(instance.needs_visit)
    near = nearest_sites(instance, farms)
    minutes = sum(direct_ways(instance.leg_minutes)(near, farms)) + instance.service_minutes[farms]
    far = farms[(minutes > 60 * instance.max_trip_hours[near] * SLACK) | (near == farms)]
    is_site, needed = np.isin(far, instance.sites), np.union1d(far, np.flatnonzero(instance.roles == "must"))
    if is_site.all() and len(needed) <= instance.max_centres:
        return far[:0]
    return far[np.argsort(is_site, kind="stable")][:MOST_FAR_FARMS]


def _quickest_trips(instance: Instance, farms: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
    """For each farm, the least minutes of a trip that ends at each site. The quickest way may pass other farms."""
    sites, bases, stays = instance.sites, garages(instance), instance.service_minutes * instance.needs_visit
    ways, passing = direct_ways(instance.leg_minutes), np.zeros(len(instance))
    if len(farms) and not has_no_short_cuts(instance):
        if len(instance) > MOST_TABLED_PLACES:
            return
        farms, passing = np.sort(farms[: int(MOST_LEGS / len(instance) ** 2)]), stays.copy()
        passing[sites] = 0
        ways = shortest_ways(instance.leg_minutes(slice(None)) + passing, farms)
    for farm in farms:
        there, back = ways(sites, farm)
        if len(bases):  # the trip may set out from a garage, or from another centre
            there = min(there[sites != farm].min(initial=np.inf), ways(bases, farm)[0].min())
        yield int(farm), np.where(sites == farm, np.inf, there + back + stays[farm] - passing[farm])
