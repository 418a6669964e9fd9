"""What a driver is told to load, drop and collect, in the same words on a sheet and in a navigator."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.reports import calls, loads
from gpu_vansas.reports.cells import Units, amount, dotted
from gpu_vansas.reports.words import Words


class Amount(NamedTuple):
    weight: float
    product: str = ""
    compartments: Sequence[str] = ()
    part: str = ""  # said if the farm's whole is more
    sizes: Sequence[str] = ()  # in further measures

    def as_text(self, unit: str) -> str:
        details = "; ".join(filter(None, [*self.compartments, self.part, *self.sizes]))
        return " ".join(filter(None, [amount(self.weight), unit, self.product, details and f"({details})"]))


class Work(NamedTuple):
    """At one place of a trip."""

    notices: Sequence[str] = ()
    dropped: Sequence[Amount] = ()
    collected: Sequence[Amount] = ()
    aboard: Sequence[Amount] = ()  # afterwards

    def as_text(self, unit: str, say: Words) -> str:
        listed = (("Drop {0}", self.dropped), ("Collect {0}", self.collected))
        return dotted(*self.notices, *(say(form, one.as_text(unit)) for form, own in listed for one in own))


def work_of(instance: Instance, trip: Trip, say: Words) -> list[Work]:
    """For each position of the trip."""
    positions, work, unit = calls.call_positions(trip), [Work()] * len(calls.places_of(trip)), _unit(instance, say)
    sizes = {measure: loads.sizes_aboard(instance, trip, measure) for measure in instance.goods.measures}
    aboard = [
        Amount(weight, sizes=_sizes({measure: own[order] for measure, own in sizes.items()}))
        for order, weight in enumerate(loads.weights_aboard(trip))
    ]
    if trip.delivered:
        notice = say("Before leaving, load {} to deliver", Amount(trip.delivered).as_text(unit))
        work[positions.start - 1] = Work([notice], aboard=aboard[:1])
    shares = iter(loads.poured(instance, trip))
    for position, call, afterwards in zip(positions, trip.calls, aboard[1:], strict=True):
        collected = [_collected(instance, stop, next(shares), say) for stop in call]
        dropped = _dropped(instance, call, say)
        work[position] = Work((), dropped, [one for one in collected if one.weight or not dropped], [afterwards])
    unloaded = loads.by_product(instance, trip.stops) or ({"": trip.load} if trip.load else {})
    work[positions.stop] = Work([say("Unload {0}", Amount(kg, name).as_text(unit)) for name, kg in unloaded.items()])
    return work


def compartments_of(instance: Instance, trip: Trip, say: Words) -> list[str]:
    """Each with its size and what it is for."""
    held = {number: stop.product or "" for stop in trip.stops for number in stop.compartments or ()}
    return [
        f"{say('Compartment {0}', number)} ({Amount(size).as_text(_unit(instance, say))}): "
        + (held[number] or say("in use") if number in held else say("empty"))
        for number, size in enumerate(calls.truck_of(instance, trip).compartments, 1)
    ]


def _unit(instance: Instance, say: Words) -> str:
    return say(Units.of(instance).load)


def _collected(instance: Instance, stop: Stop, shares: dict[int, float], say: Words) -> Amount:
    compartments = [say("Compartment {0}", n) + f": {amount(kg)}" * (len(shares) > 1) for n, kg in shares.items()]
    part = "" if stop.from_vehicle else _part_of(loads.whole_load(instance, stop), say)
    return Amount(stop.load, stop.product or "", compartments, part, _sizes_of(instance, [stop]))


def _dropped(instance: Instance, call: Sequence[Stop], say: Words) -> list[Amount]:
    farm, weight = call[0].farm, math.fsum(stop.delivered or 0 for stop in call)
    part = _part_of(loads.whole_delivery(instance, farm, weight), say)
    sizes = _sizes_of(instance, [stop for stop in call if not stop.load])
    return [Amount(weight, part=part, sizes=sizes)] if weight else []


def _part_of(whole: float | None, say: Words) -> str:
    return say("only a part of {0}", amount(whole)) if whole else ""


def _sizes_of(instance: Instance, stops: Sequence[Stop]) -> list[str]:
    measures = instance.goods.measures
    return _sizes({name: math.fsum(loads.size_of(instance, stop, name) for stop in stops) for name in measures})


def _sizes(sizes: dict[str, float]) -> list[str]:
    return [f"{measure} {amount(size)}" for measure, size in sizes.items() if size]
