"""The drivers' sheets: one for each vehicle's day, or with no vehicles, for each trip; and one for each haul."""

from pathlib import Path
from typing import NamedTuple

from gpu_vansas.common.own_files import SHEET_MARK
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Vehicle
from gpu_vansas.model.so_far import SoFar
from gpu_vansas.reports import calls, day_tables, tables
from gpu_vansas.reports.activities import Timing, rests_off_duty
from gpu_vansas.reports.cells import Units, dotted
from gpu_vansas.reports.dates import full_date, short_date
from gpu_vansas.reports.drawing import Drawing, RouteMap, drawings_of
from gpu_vansas.reports.driver_remarks import keeps_its_sheet
from gpu_vansas.reports.gpx import write_itinerary
from gpu_vansas.reports.html_tables import HtmlTable
from gpu_vansas.reports.instructions import compartments_of
from gpu_vansas.reports.itineraries import Itinerary, TripOrHaul, itineraries_of
from gpu_vansas.reports.layout import MAP_CREDIT
from gpu_vansas.reports.periods import days_of
from gpu_vansas.reports.rendering import write_html
from gpu_vansas.reports.sheet_files import file_names
from gpu_vansas.reports.sheet_rows import stop_table
from gpu_vansas.reports.words import Words


class SheetHeading(NamedTuple):
    title: str
    facts: str


class SheetSection(NamedTuple):
    """One trip or haul."""

    number: int
    shift: str  # said if it begins one of several
    heading: SheetHeading
    map: RouteMap
    credit: str  # for the map
    compartments: list[str]
    stops: HtmlTable
    on_each_page: str


class DriverSheet(NamedTuple):
    date: str
    is_for_a_date: bool
    driver: str
    day: SheetHeading | None  # if it is for a vehicle's day
    notices: list[str]  # such as the rests that fall outside its trips
    sections: list[SheetSection]


def write_sheets(instance: Instance, plan: Plan, folder: Path, say: Words) -> None:
    """Each file holds its own driver's stops, and nothing of the plan's other trips, its prices or its notes."""
    days, footer = days_of(instance, plan), [instance.name, *say.caveat()]
    listed = [
        (day.period, drawing, itinerary)
        for day, drawing in zip(days, drawings_of(instance, plan, days), strict=True)
        for itinerary in itineraries_of(day.instance, day.plan, drawing.routes)
    ]
    names = file_names((period, itinerary) for period, _, itinerary in listed)
    for (_, drawing, itinerary), name in zip(listed, names, strict=True):
        if keeps_its_sheet(plan, itinerary.vehicle):
            continue
        if so_far := SoFar.of(plan):
            is_over = (bool(one.trip.is_closed) and (one.trip.unload or 0) <= so_far.time for one in itinerary.routes)
            itinerary = itinerary._replace(trips_over=sum(is_over))
        write_html(
            folder / f"{name}.html",
            "driver.html",
            say,
            title=dotted(itinerary.title(say), itinerary.driver, short_date(drawing.plan, say)),
            generator=SHEET_MARK,
            sheet=driver_sheet(drawing, itinerary, say, is_alone=True),
            footer=footer,
        )
        if instance.geographic:
            write_itinerary(itinerary, drawing.plan, folder / f"{name}.gpx", say)


def driver_sheet(drawing: Drawing, itinerary: Itinerary, say: Words, is_alone: bool = False) -> DriverSheet:
    """One that `is_alone` in its file draws its own lines and roads."""
    instance, plan, day, notices = drawing.instance, drawing.plan, None, []
    timing = itinerary.timing()
    if vehicle := itinerary.vehicle:
        truck = calls.truck_of(instance, itinerary.routes[0].trip)
        base = "" if truck.starts_anywhere else tables.titled(instance, vehicle.base)
        distance = f"{vehicle.distance:,.1f} {say(Units.of(instance).distance)}"
        day = SheetHeading(itinerary.title(say), dotted(base, day_tables.spans(timing.shifts.values()), distance))
        notices = _rests_off_duty(truck, vehicle, timing, say)
    if itinerary.trips_over == len(itinerary.routes):
        notices = [say("No trips are left today. The last one is shown below.")]
    sections = [_section(drawing, itinerary, route, timing, say, is_alone) for route in itinerary.routes_ahead]
    replanned = say("Replanned at {}.", day_tables.at(so_far.time)) if (so_far := SoFar.of(plan)) else ""
    return DriverSheet(
        dotted(full_date(plan, say), replanned), plan.date is not None, itinerary.driver, day, notices, sections
    )


def _rests_off_duty(truck: Truck, vehicle: Vehicle, timing: Timing, say: Words) -> list[str]:
    forms = {0: "Rest {}, before leaving", len(timing.shifts): "Rest {}, after the day's work"}
    return [
        say(forms.get(worked, "Rest {}, between the shifts"), day_tables.spans([span]))
        for span, worked in rests_off_duty(truck, vehicle, timing)
    ]


def _section(
    drawing: Drawing, itinerary: Itinerary, route: TripOrHaul, timing: Timing, say: Words, is_alone: bool
) -> SheetSection:
    trip, title = route.trip, route.title(say)
    facts = dotted(
        trip.truck if trip.vehicle is None else "",
        f"{say('Leave')} {day_tables.at(trip.leave)}" if trip.leave is not None else "",
        f"{trip.distance:,.1f} {say(Units.of(route.level).distance)}",
        f"{trip.hours:.2f} {say('h')}" if trip.vehicle is None and trip.hours is not None else "",
    )
    full_title = f"{itinerary.name}: {title}" if itinerary.vehicle else title
    of_its_shift = [one.number for one in itinerary.routes if one.trip.shift == trip.shift]
    begins_shift = trip.shift and route.number == of_its_shift[0]
    return SheetSection(
        number=route.number,
        shift=say("Shift {0}: {1}", trip.shift, day_tables.spans([timing.shifts[trip.shift]])) if begins_shift else "",
        heading=SheetHeading(title, facts),
        map=drawing.route_map(route, is_alone),
        credit="" if route.level.roads is None else MAP_CREDIT,
        compartments=compartments_of(route.level, trip, say),
        stops=stop_table(route, timing.by_trip.get(route.number, ()), route.number == of_its_shift[-1], say),
        on_each_page=dotted(full_title, itinerary.driver, short_date(drawing.plan, say)),
    )
