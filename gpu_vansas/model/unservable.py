"""Farms that no plan could serve under a day's rules, each with the reason."""

from collections.abc import Callable, Iterator
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.model.clock import clock
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.lone_timing import Stay, can_be_timed, padded
from gpu_vansas.model.network import Network
from gpu_vansas.model.ways import Ways, direct_ways, has_no_short_cuts, nearest_sites, shortest_ways

SLACK = 1e-6
MOST_TRIPS = 1e7  # that are tried, each for one farm, type and centre
MOST_LEGS = 2e9  # that are looked at, in finding the shortest ways
TRIPS_AT_ONCE = 50_000

Words = Callable[[float, float], str]  # from what is needed and its limit


class Hurdle(NamedTuple):
    needed: np.ndarray
    limit: np.ndarray | float
    words: Words


def never_served(instance: Instance, farms: np.ndarray, effort: float = 1.0) -> dict[int, str]:
    """Those of the farms that not even a trip of their own could serve. One that could be a centre needs no trip.

    The work is bounded, to a share `effort` of the usual, so among thousands of such farms some go unnamed.
    """
    farms, sites = np.setdiff1d(farms, instance.sites), instance.sites
    if not (instance.day_rules and len(farms) and len(sites)):
        return {}
    trips = LoneTrips(instance, lambda network: (direct_ways(_minutes(network)), direct_ways(network.legs.__getitem__)))
    farms = trips.unserved(farms, nearest_sites(instance, farms))
    reasons = trips.reasons(farms[: 1 + int(effort * MOST_TRIPS / len(sites) / len(trips.trucks))])
    if not reasons or (has_no_short_cuts(instance) and not instance.truck_networks):
        return reasons
    farms = np.array(list(reasons))[: int(effort * MOST_LEGS / len(instance) ** 2)]
    if not len(farms):
        return {}

    def ways(network: Network) -> tuple[Ways, Ways]:
        return shortest_ways(_minutes(network)(slice(None)), farms), shortest_ways(network.legs[:], farms)

    return LoneTrips(instance, ways).reasons(farms)


def _minutes(network: Network) -> Callable[[Any], np.ndarray]:
    return network.leg_minutes if network.has_times else lambda legs: np.where(np.isinf(network.legs[legs]), np.inf, 0)


class LoneTrips:
    """Trips that fetch one farm's load, on a vehicle that does nothing else."""

    def __init__(self, instance: Instance, ways: Callable[[Network], tuple[Ways, Ways]]) -> None:
        """`ways` gives those in minutes and those in km."""
        self._instance, self._ways = instance, cache(ways)
        day, index, goods = instance.day, instance.index, instance.goods
        self._due = np.minimum(day.deliver_by, goods.deliver_by.min(axis=1, where=goods.weights > 0, initial=np.inf))
        admitted = {truck: day.admits(truck) for truck in instance.trucks if truck.most_trips}
        kinds = {
            (truck._replace(type="", count=0), instance.network_of(truck), places.tobytes()): truck
            for truck, places in admitted.items()
        }
        self.trucks = {truck: admitted[truck] for truck in kinds.values()}
        self._has_list = np.array([listed is not None for listed in day.deliver_to])
        self._deliveries = [
            farm * len(instance) + index[centre]
            for farm, listed in enumerate(day.deliver_to)
            for centre in listed or ()
        ]

    def unserved(self, farms: np.ndarray, centres: np.ndarray) -> np.ndarray:
        """Those that no truck could take to the one centre that is given for each."""
        for truck in self.trucks:
            fails = np.zeros(len(farms), bool)
            for needed, limit, _ in self._hurdles(truck, centres, farms):
                fails |= needed > limit + SLACK
            farms, centres = farms[fails], centres[fails]
        return farms

    def reasons(self, farms: np.ndarray) -> dict[int, str]:
        """Each farm's is the last hurdle that any truck and centre get to, and the least that they miss it by."""
        reasons, step = {}, max(1, TRIPS_AT_ONCE // len(self._instance.sites))
        for first in range(0, len(farms), step):
            some = farms[first : first + step]
            for farm, misses in zip(some, zip(*(self._misses(t, some) for t in self.trucks), strict=True), strict=True):
                if reason := max(misses)[-1]:
                    reasons[int(farm)] = reason
        return reasons

    def _misses(self, truck: Truck, farms: np.ndarray) -> list[tuple[float, float, str]]:
        """For each farm at its best centre: the hurdle that stops it, the margin, and the words, if one does."""
        sites = self._instance.sites
        misses, is_running = [(np.inf, 0.0, "")] * len(farms), np.ones((len(farms), len(sites)), bool)
        for stage, hurdle in enumerate(self._hurdles(truck, sites, farms[:, None])):
            needed, limit = (np.broadcast_to(figure, is_running.shape) for figure in hurdle[:2])
            fails = is_running & (needed > limit + SLACK)
            is_running &= ~fails
            for row in np.flatnonzero(fails.any(axis=1) & ~is_running.any(axis=1)).tolist():
                needs, limits = needed[row, fails[row]], limit[row, fails[row]]
                best = (limits - needs).argmax()
                misses[row] = stage, limits[best] - needs[best], hurdle.words(needs[best], limits[best])
        return misses

    def _hurdles(self, truck: Truck, centres: np.ndarray, farms: np.ndarray) -> Iterator[Hurdle]:
        instance, day, has_garage = self._instance, self._instance.day, self._instance.has_garage(truck)
        yield _bar(~self.trucks[truck][farms], "no truck that may drive is allowed to call there")
        is_barred = self._has_list[farms] & ~np.isin(farms * len(instance) + centres, self._deliveries)
        yield _bar(is_barred, "none of the centres that it may deliver to can open")
        if truck.base and not has_garage:
            is_elsewhere = centres != instance.index[truck.base]
        else:
            is_elsewhere = np.zeros(centres.shape, bool)
        yield _bar(is_elsewhere, "the trucks that may call there are not based at a centre that it may deliver to")

        def legs(ways: Ways) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            """From the base, to the centre, and to the base."""
            there, back = ways(centres, farms)
            there, to_base = ways(instance.index[truck.base], farms) if has_garage else (there, back)
            return np.zeros_like(there) if truck.starts_anywhere else there, back, to_base if truck.returns else back

        in_minutes, in_km = self._ways(instance.network_of(truck))
        minutes = legs(in_minutes)
        is_cut_off = np.isinf(sum(minutes))
        yield _bar(is_cut_off, "no road leads there and back")
        there, back, to_base = (np.where(is_cut_off, 0.0, leg) for leg in minutes)

        # A vehicle from a garage may wait for the release at some centre close by.
        arrival = np.maximum(truck.start + there, day.release[farms] + (0 if has_garage else there))
        loading, stay = np.maximum(arrival, day.earliest[farms]), instance.service_minutes[farms]
        yield _late(loading, day.latest[farms], "no truck can be there before {}, and its window closes at {}")
        unloading = np.maximum(loading + stay + back, day.opens[centres])
        yield _late(unloading, self._due[farms], "its load cannot be delivered before {}, and must be by {}")
        yield _late(unloading, day.closes[centres], "its load cannot reach a centre before {}, and that closes at {}")
        home = np.maximum(to_base - back, 0)  # no more than the way from the centre, however it goes
        ending = unloading + day.unload_minutes[centres] + home
        yield _late(ending, truck.end, "its truck cannot be home and unloaded before {}, and the shift ends at {}")
        due = np.minimum(self._due[farms], day.closes[centres])
        leaving = np.minimum(day.latest[farms], due - back - stay) - there
        hours = np.maximum(there + stay + back + day.unload_minutes[centres] + home, ending - leaving) / 60
        yield Hurdle(hours, truck.max_hours, "it takes {:.3g} h, and a vehicle may be out for {:g}".format)
        if truck.states("max_km"):
            there, back, to_base = legs(in_km)
            km = there + np.maximum(back, to_base)
            yield Hurdle(km, truck.max_km, "it takes {:,.4g} km, and a vehicle may drive {:,g}".format)
        if instance.has_timing_choices or truck.off_duty:
            there, back, _ = (np.where(is_cut_off, 0.0, leg) for leg in minutes)
            (firsts, lasts), (openings, closings) = self._spans
            at_centre = openings[centres], np.minimum(closings[centres], self._due[farms][..., None])
            stays = Stay(there, firsts[farms], lasts[farms], stay), Stay(back, *at_centre, day.unload_minutes[centres])
            fits = np.any([can_be_timed(shift, stays, home) for shift in truck.shifts], axis=0)
            work = there + stay + back + day.unload_minutes[centres] + home
            yield Hurdle(np.where(fits, -1.0, work + 1e-3), 0.0, lambda needed, _: _no_time(truck, needed))

    @cached_property
    def _spans(self) -> list[tuple[np.ndarray, np.ndarray]]:
        day, places = self._instance.day, range(len(self._instance))
        return [padded(list(map(spans_at, places))) for spans_at in (day.windows_at, day.hours_at)]


def _no_time(truck: Truck, minutes: float) -> str:
    shifts = " or ".join(f"{clock(start)}-{clock(end)}" for start, end, _ in truck.shifts if end < np.inf)
    within = f" and the shift ({shifts})" if shifts else ""
    breaks = f", with the driver's break ({'; '.join(map(str, truck.breaks))})" if truck.breaks else ""
    return f"its trip takes {minutes:.0f} min, which does not fit the windows{within}{breaks}"


def _bar(applies: np.ndarray, sentence: str) -> Hurdle:
    return Hurdle(applies, 0.0, lambda *_: sentence)


def _late(time: np.ndarray, deadline: np.ndarray | float, sentence: str) -> Hurdle:
    return Hurdle(time, deadline, lambda *times: sentence.format(*map(clock, times)))
