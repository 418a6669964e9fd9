"""Farms that no plan could serve under a day's rules, each with the reason."""

from collections.abc import Callable, Iterator

import numpy as np

from gpu_vansas.model.clock import clock
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import StraightLines

SLACK = 1e-6
MOST_SEARCHES = 2e9  # legs looked at, in finding the quickest ways

Table = Callable[[int, np.ndarray], tuple[np.ndarray, np.ndarray]]  # from a place to some farms, and back
Hurdle = tuple[np.ndarray, np.ndarray | float, Callable[[float, float], str]]  # what is needed, the limit, the words


def never_served(instance: Instance) -> dict[int, str]:
    """Even on a trip of its own. One that could be a centre itself needs no trip."""
    farms = np.setdiff1d(np.flatnonzero(instance.needs_visit), instance.sites)
    if not (instance.day_rules and len(farms) and len(instance.sites)):
        return {}
    whole = (
        instance.leg_minutes if instance.has_times else lambda legs: instance.legs[legs] * 0.0,
        instance.legs.__getitem__,
    )
    direct = [lambda place, to, of=of: (of((place, to)), of((to, place))) for of in whole]
    reasons = _reasons(instance, farms, *direct)
    if not reasons or (isinstance(instance.legs, StraightLines) and instance.minutes is None):
        return reasons
    farms = np.array(list(reasons))
    if len(farms) * len(instance) ** 2 > MOST_SEARCHES:
        farms = farms[: int(MOST_SEARCHES / len(instance) ** 2) + 1]
    return _reasons(instance, farms, *(_shortest(of(slice(None)), farms) for of in whole))


def _shortest(table: np.ndarray, farms: np.ndarray) -> Table:
    """A way past other places may beat the direct leg."""
    from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

    graph = csgraph_from_dense(np.nan_to_num(table, nan=np.inf, posinf=np.inf), null_value=np.inf)
    there, back = dijkstra(graph.T, indices=farms), dijkstra(graph, indices=farms)
    return lambda place, to: (there[np.searchsorted(farms, to), place], back[np.searchsorted(farms, to), place])


def _reasons(instance: Instance, farms: np.ndarray, minutes: Table, km: Table) -> dict[int, str]:
    """Each farm's is the last hurdle that any truck and centre get to, and the least that they miss it by."""
    furthest: dict[int, tuple[int, float, str]] = {}
    kinds = {
        (t._replace(type="", count=0), instance.day.admits(t).tobytes()): t for t in instance.trucks if t.most_trips
    }
    for truck in kinds.values():
        admitted = instance.day.admits(truck)
        for centre in instance.sites.tolist():
            is_served = np.ones(len(farms), bool)
            hurdles = _hurdles(instance, truck, centre, farms, admitted[farms], minutes, km)
            for stage, (needed, limit, words) in enumerate(hurdles):
                limits = np.broadcast_to(limit, needed.shape)
                for i in np.flatnonzero(is_served & (needed > limits + SLACK)).tolist():
                    is_served[i], standing = False, (stage, float(limits[i] - needed[i]))
                    if standing > furthest.get(farms[i], (-1, 0.0))[:2]:
                        furthest[farms[i]] = *standing, words(needed[i], limits[i])
            farms = farms[~is_served]
            if not len(farms):
                return {}
    return {int(farm): furthest[farm][2] for farm in farms}


def _hurdles(
    instance: Instance, truck: Truck, centre: int, farms: np.ndarray, admitted: np.ndarray, minutes: Table, km: Table
) -> Iterator[Hurdle]:
    day, name, has_garage = instance.day, instance.ids[centre], instance.has_garage(truck)
    yield ~admitted, 0, lambda *_: "no truck that may drive is allowed to call there"
    is_barred = np.array([(listed := day.deliver_to[farm]) is not None and name not in listed for farm in farms])
    yield is_barred, 0, lambda *_: "none of the centres that it may deliver to can open"
    is_elsewhere = np.full(len(farms), truck.base not in ("", name) and not has_garage)
    yield is_elsewhere, 0, lambda *_: "the trucks that may call there are not based at a centre that it may deliver to"
    origin = instance.index[truck.base] if has_garage else centre
    (there, to_base), back = minutes(origin, farms), minutes(centre, farms)[1]
    yield np.isinf(there + back), 0, lambda *_: "no road leads there and back"
    loading = np.maximum(np.maximum(truck.start, day.release[farms]) + there, day.earliest[farms])
    yield loading, day.latest[farms], _late("no truck can be there before {}, and its window closes at {}")
    stay = instance.service_minutes[farms]
    unloading = np.maximum(loading + stay + back, day.opens[centre])
    yield unloading, day.deliver_by[farms], _late("its load cannot be delivered before {}, and must be by {}")
    yield unloading, day.closes[centre], _late("its load cannot reach a centre before {}, and that closes at {}")
    home = np.maximum(to_base - back, 0)  # no more than the way from the centre, however it goes
    ending = unloading + day.unload_minutes[centre] + home
    yield ending, truck.end, _late("its truck cannot be home and unloaded before {}, and the shift ends at {}")
    leaving = np.minimum(day.latest[farms], np.minimum(day.deliver_by[farms], day.closes[centre]) - back - stay) - there
    hours = np.maximum(there + stay + back + day.unload_minutes[centre] + home, ending - leaving) / 60
    yield hours, truck.max_hours, "it takes {:.3g} h, and a vehicle may be out for {:g}".format
    (there, to_base), back = km(origin, farms), km(centre, farms)[1]
    yield there + np.maximum(back, to_base), truck.max_km, "it takes {:,.4g} km, and a vehicle may drive {:,g}".format


def _late(sentence: str) -> Callable[[float, float], str]:
    return lambda time, limit: sentence.format(clock(time), clock(limit))
