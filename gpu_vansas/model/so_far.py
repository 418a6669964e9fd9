"""What a plan that was made during the day records of that day, beside the status of its stops."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.fleet import vehicle_name
from gpu_vansas.model.plan import Plan, Stop, stated_fields


class Breakdown(NamedTuple):
    truck: str | None
    vehicle: int
    stops: tuple[Stop, ...]  # that it made on the trip that it could not finish
    is_lost: bool  # their load, which otherwise waits at the last of them

    @property
    def name(self) -> str:
        return vehicle_name(self.truck, self.vehicle)

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"stops": list(map(stated_fields, self.stops))}

    @classmethod
    def of(cls, facts: dict[str, Any]) -> "Breakdown":
        stops = tuple(replace(Stop(**stop), load=float(stop["load"])) for stop in facts["stops"])
        return cls(facts["truck"], int(facts["vehicle"]), stops, bool(facts["is_lost"]))


class SoFar(NamedTuple):
    time: float
    finished: tuple[str, ...] = ()  # farms that have no more to collect, whatever their quantity
    breakdowns: tuple[Breakdown, ...] = ()

    @classmethod
    def of(cls, plan: Plan) -> "SoFar | None":
        if not (facts := plan.run.get("now")):
            return None
        try:
            breakdowns = tuple(map(Breakdown.of, facts["breakdowns"]))
            return cls(float(facts["time"]), tuple(map(str, facts["finished"])), breakdowns)
        except (KeyError, TypeError, ValueError):
            raise InputError("the plan's run has a `now` that gpu-vansas did not write") from None

    def to_dict(self) -> dict[str, Any]:
        breakdowns = [one.to_dict() for one in self.breakdowns]
        return {"time": self.time, "finished": list(self.finished), "breakdowns": breakdowns}

    def unfinished_stops(self) -> Iterator[Stop]:
        return (stop for breakdown in self.breakdowns for stop in breakdown.stops)


def set_free(plan: Plan) -> Plan:
    """Its routes as an ordinary start, in which nothing is fixed and no truck has broken down."""
    if not plan.run.get("now"):
        return plan
    trips = (
        replace(trip, stops=tuple(stop.bare() for stop in trip.stops if not stop.from_vehicle), is_closed=None)
        for trip in plan.trips
    )
    return replace(plan, cost=0.0, trips=tuple(trip for trip in trips if trip.stops), run={})
