"""The checker's rules for a plan that was made during the day.

Such a plan is priced and timed on the instance of `fixed_stops`, which the search uses too. These rules are tested on
the real farms and trucks, so that a fault in making that instance cannot hide a load or a trip.
"""

from collections import Counter
from collections.abc import Iterator

from gpu_vansas.model.fleet import vehicle_name
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.load_checker import exceeds
from gpu_vansas.model.plan import DONE, UNDER_WAY, Plan
from gpu_vansas.model.so_far import SoFar
from gpu_vansas.model.violations import Violation

ROUNDING = 0.001  # minutes


def so_far_rules(instance: Instance, plan: Plan, so_far: SoFar) -> Iterator[Violation]:
    yield from _loads(instance, plan, so_far)
    broken = {one[:2] for one in so_far.breakdowns}
    for number, trip in enumerate(plan.trips, 1):
        statuses = [stop.status for stop in trip.stops]
        if (trip.truck, trip.vehicle) in broken and set(statuses) != {DONE}:
            name = vehicle_name(trip.truck, trip.vehicle)
            yield Violation("breakdown", "{vehicle} has broken down, and has trip {trip}", vehicle=name, trip=number)
        has_left = bool(statuses) and statuses[0] in (DONE, UNDER_WAY)
        if not has_left and trip.leave is not None and trip.leave < so_far.time - ROUNDING:
            wording = "trip {trip} leaves at {amount:clock}, and it is already {limit:clock}"
            yield Violation("past", wording, trip=number, amount=trip.leave, limit=so_far.time)


def _loads(instance: Instance, plan: Plan, so_far: SoFar) -> Iterator[Violation]:
    """A farm may have given more than its table says, but not less."""
    taken = Counter[tuple[str | None, str]]()
    for stop in (*(stop for trip in plan.trips for stop in trip.stops), *so_far.unfinished_stops()):
        taken[stop.from_vehicle, stop.farm] += stop.load  # type: ignore[assignment]
    excused = {*so_far.finished, *(centre.id for centre in plan.centres)}
    wanted: dict[tuple[str | None, str], float] = {
        (None, farm): weight
        for farm, weight in zip(instance.ids, instance.quantities, strict=True)
        if farm not in excused
    }
    for one in so_far.breakdowns:
        if one.stops and not one.is_lost:
            wanted[one.name, one.stops[-1].farm] = sum(stop.load for stop in one.stops)
    for (vehicle, farm), weight in wanted.items():
        if farm not in plan.left and exceeds(weight * (1 - 1e-8), taken[vehicle, farm]):
            wording = "{holder} has {limit:,.12g} but {amount:,.12g} is collected"
            yield Violation(
                "day's load", wording, holder=vehicle or farm, farm=farm, amount=taken[vehicle, farm], limit=weight
            )
