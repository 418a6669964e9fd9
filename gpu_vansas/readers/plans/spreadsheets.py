"""Finding a plan's tables, in a workbook or in CSV files side by side."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.own_files import GUARDED, HEADINGS, LONGEST_CELL, SIDE_TABLES, kind_of, side_file
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.finding.locate import WORKBOOKS, read_table
from gpu_vansas.readers.finding.tables import Cell, Row, Table, text
from gpu_vansas.readers.naming.columns import find_header
from gpu_vansas.readers.naming.vocabulary import COLUMNS, key
from gpu_vansas.readers.plans.costs import with_costs
from gpu_vansas.readers.plans.loads import TypedStop, TypedTrip, has_load_rules
from gpu_vansas.readers.plans.periods import with_every_period
from gpu_vansas.readers.plans.routes import read_typed
from gpu_vansas.readers.plans.typed import TypedPlan, with_plates_as_vehicles
from gpu_vansas.readers.reading import Reading

LEAVE = ("Leave", "ออกเวลา")  # a heading that our routes have only if there are shifts or windows
OF_LOADS = {"products": {"Product", "Products", "ชนิดผลผลิต", "ผลผลิต"}, "deliveries": {"Delivered", "ของที่ส่ง"}}


def read_spreadsheet(path: Path, instance: Instance, reading: Reading, as_start: bool) -> TypedPlan:
    def typed(table: Table, allows_strangers: bool = as_start) -> list[TypedTrip]:
        trips = read_typed(_as_typed(table, instance), instance, reading, allows_strangers)
        refuse(list(dict.fromkeys(reading.faults)))
        if not as_start:
            trips = with_every_period(table.source, instance, trips, _our_name(table) is not None)
        return list(map(_as_stated, trips)) if _our_name(table) == "stops" else trips

    tables = _Workbook(path, reading) if path.suffix.lower() in WORKBOOKS else _CsvFiles(path, reading)
    main, costs = tables.main, tables.find("costs")
    costs = costs if costs and _our_name(costs) == "costs" else None
    if _our_name(main) == "routes" and _is_cut(main) and (stops := tables.find("stops")):
        trips = typed(stops)
    else:
        trips = typed(main)
        # Only the stops say how products and amounts are shared among trips.
        needs_stops = not main.beside and _our_name(main) == "routes" and has_load_rules(instance)
        for sheet in filter(None, [tables.find("stops")] if needs_stops else main.beside):
            if find_header(sheet, COLUMNS["stops"], ["trip", "centre", "farm"], reading):
                trips = _agreed(
                    main.source, trips, f"the sheet {sheet.name!r}" if main.beside else sheet.source, typed(sheet)
                )
    is_ours = _our_name(main) in ("routes", "stops")
    plan = TypedPlan(trips if is_ours else with_plates_as_vehicles(instance, trips), [], is_ours)
    if not (trips or plan.is_ours):
        raise InputError(f"{main.source}: there are no routes under the headings")
    if plan.is_ours and trips and any(heading in LEAVE for heading in main.head()[0][1]):
        plan = replace(plan, terms={"clock"})
    if plan.is_ours and trips:
        headings = {text(cell).partition(" (")[0] for cell in main.head()[0][1]}
        plan = replace(plan, terms=plan.terms | {term for term, own in OF_LOADS.items() if headings & own})
    if costs:
        plan = with_costs(plan, costs)
    # Our costs say whether the plan has hauls. If it has none, a file of that name is no part of it.
    if (instance.haulage or not costs or "haulage" in plan.terms) and (hauls := tables.find("hauls")):
        driven = (haul for haul in typed(hauls, as_start or not instance.haulage) if haul.stops)
        bare = (TypedTrip(h.centre, [TypedStop(s.farm) for s in h.stops], season=h.season, day=h.day) for h in driven)
        plan = replace(plan, hauls=list(bare))
    return plan


class _Workbook:
    def __init__(self, path: Path, reading: Reading) -> None:
        self.main = read_table(path, reading.encoding, "routes")

    def find(self, name: str) -> Table | None:
        return next((sheet for sheet in self.main.beside if key(sheet.name) == name), None)


class _CsvFiles:
    """Any file of a set of ours stands for the whole set."""

    def __init__(self, path: Path, reading: Reading) -> None:
        self._encoding, self.main = reading.encoding, read_table(path, reading.encoding)
        name = _our_name(self.main)
        ending = f"-{name or 'stops'}" if name != "routes" else ""
        self._routes = path.with_stem(path.stem.removesuffix(ending) or path.stem)
        if name in SIDE_TABLES and name != "stops":
            if self._routes == path or not self._routes.exists():
                raise InputError(f"{path}: this is a plan's table of {name}; give the file of its routes")
            self.main = read_table(self._routes, reading.encoding)

    def find(self, name: str) -> Table | None:
        """Only hauls may be typed by hand, so another's file of any other name is not even opened."""
        file = side_file(self._routes, name)
        is_there = file.is_file() if name == "hauls" else kind_of(file) == name
        return read_table(file, self._encoding) if is_there else None


def _our_name(table: Table) -> str | None:
    """Which of our tables it is, by its headings. It may have been edited and saved again."""
    headings = [text(cell).partition(" (")[0] for _, cells in table.head()[:1] for cell in cells]
    row = ",".join(headings) + ","
    return next((name for name, forms in HEADINGS.items() if row.startswith(tuple(f"{form}," for form in forms))), None)


def _as_stated(trip: TypedTrip) -> TypedTrip:
    """In our own table, a row with a load and no delivery delivers nothing."""
    return trip._replace(stops=[s if s.load is None else s._replace(delivered=s.delivered or 0) for s in trip.stops])


def _is_cut(routes: Table) -> bool:
    """Whether a route was too long for its cell."""
    return any(len(str(cell)) >= LONGEST_CELL for _, cells in routes.rows() for cell in cells[2:5])


def _as_typed(table: Table, instance: Instance) -> Table:
    """Without the ' that keeps text in a CSV file from running as a formula. Our loads are in the instance's unit."""
    drops_units = instance.load_unit != "kg" and _our_name(table) is not None

    def plain(cell: Cell) -> Cell:
        is_guarded = table.delimiter and isinstance(cell, str) and cell.startswith("'") and GUARDED.match(cell)
        return str(cell)[1:] if is_guarded else cell

    def rows() -> Iterator[Row]:
        for order, (number, cells) in enumerate(table.rows()):
            is_header = drops_units and order == 0
            yield number, [text(cell).partition(" (")[0] if is_header else plain(cell) for cell in cells]

    return replace(table, rows=rows, lines=None)


def _agreed(source: str, routes: list[TypedTrip], stops: str, by_stop: list[TypedTrip]) -> list[TypedTrip]:
    """Our tables hold the plan twice, and either may have been edited. That of the stops has the loads."""
    ours, theirs = (
        Counter(
            (
                f"{trip.season} {trip.day} {trip.truck} {trip.vehicle}",
                trip.centre,
                *(farm for farm, _ in groupby(s.farm for s in trip.stops)),
            )
            for trip in trips
            if trip.stops
        )
        for trips in (routes, by_stop)
    )
    if differing := list((ours - theirs) + (theirs - ours)):
        raise InputError(
            f"{source} and {stops} disagree, as on the trip {' > '.join(differing[0][1:])}. "
            "Delete the one that you did not edit"
        )
    return [trip._replace(stops=[]) for trip in routes] + by_stop
