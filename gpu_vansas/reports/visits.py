"""When each farm is collected, as its farmer sees it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from gpu_vansas.model.clock import clock
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.planned_days import PlannedDay
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import loads
from gpu_vansas.reports.cells import Rows, Units, applying, heading
from gpu_vansas.reports.periods import Days


class Visit(NamedTuple):
    """All the calls at one farm on one day."""

    farm: str
    period: Period
    centres: list[str]
    load: float
    delivered: float
    products: dict[str, float]
    begins: list[float]  # of each loading in turn, if the plan has times of day
    minutes: float  # that one loading takes

    @property
    def times(self) -> str:
        return ", ".join(map(clock, self.begins))


def visits_by_farm(instance: Instance, days: Days) -> dict[str, list[Visit]]:
    """Of the farms that have any, in the instance's order."""
    found = defaultdict(list)
    for day in days:
        for visit in _visits_on(day):
            found[visit.farm].append(visit)
    return {farm: found[farm] for farm in instance.ids if farm in found}


def _visits_on(day: PlannedDay) -> Iterator[Visit]:
    instance, called = day.instance, defaultdict[str, list[tuple[Trip, Stop]]](list)
    for trip in day.plan.trips:
        for stop in trip.stops:
            called[stop.farm].append((trip, stop))
    for farm, own in called.items():
        stops = [stop for _, stop in own]
        yield Visit(
            farm=farm,
            period=day.period,
            centres=list(dict.fromkeys(trip.centre for trip, _ in own)),
            load=tidy(sum(stop.load for stop in stops)),
            delivered=tidy(sum(stop.delivered or 0 for stop in stops)),
            products=loads.by_product(instance, stops),
            begins=sorted({stop.begin for stop in stops if stop.begin is not None and instance.has_clock}),
            minutes=float(instance.service_minutes[instance.index[farm]]),
        )


def farmers(instance: Instance, days: Days) -> Rows:
    """A row for each visit, with a farm's rows together."""
    unit, period = Units.of(instance).load, days[0].period
    load, delivered = heading("Load", unit), heading("Delivered", unit)
    headings = applying(
        {"Farm": True, "Name": True, "Phone": True, "Season": period.season, "Day": period.day, "Centre": True}
        | {load: True, "Time": instance.has_clock, "Products": instance.goods.products}
        | {delivered: loads.has_deliveries(instance)}
    )
    rows: Rows = [headings]
    for farm, visits in visits_by_farm(instance, days).items():
        place = instance.index[farm]
        for visit in visits:
            cells = {
                "Farm": farm,
                "Name": instance.names[place],
                "Phone": instance.phones[place],
                "Season": visit.period.season,
                "Day": visit.period.day,
                "Centre": " + ".join(visit.centres),
                load: visit.load,
                "Time": visit.times,
                "Products": " + ".join(visit.products),
                delivered: visit.delivered,
            }
            rows.append([cells[name] for name in headings])
    return rows
