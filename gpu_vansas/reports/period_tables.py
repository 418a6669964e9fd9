"""A plan for several days or seasons as tables, which are made from those of its single days."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection
from typing import Any

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.planned_days import PlannedDay
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import calls, haul_tables, tables
from gpu_vansas.reports.cells import Count, Label, Money, Rows, Total, Units, applying, dotted, heading
from gpu_vansas.reports.periods import Days, named, span_of

Table = Callable[[Instance, Plan], Rows]
Record = dict[str, Any]  # a row's cells by their headings


class PeriodTables:
    def __init__(self, instance: Instance, plan: Plan, days: Days) -> None:
        self.instance, self.plan, self.days = instance, plan, days
        self._span = Label(f"for {span_of(horizon_of(instance))}")
        self._opening_cost = heading("Opening cost", Units.of(instance).money)

    def stacked(self, table: Table, without: Collection[str] = ()) -> Rows:
        """Each day's rows behind its season and day. One weighted total takes the place of theirs."""
        headings, records, totals = _period_of(self.days[0]), list[Record](), []
        names = dict(zip(self.plan.trip_names(), tables.trip_names(self.plan), strict=True))
        for day in self.days:
            own, *rows = table(day.instance, day.plan)
            headings |= dict.fromkeys(own)
            for row in rows:
                record = dict(zip(own, row, strict=True))
                if isinstance(row[0], Total):
                    totals.append((day.repeats, record))
                    continue
                if own[0] in ("No.", "Trip"):  # numbers or text, as in the whole plan
                    record[own[0]] = names.get(str(row[0]), row[0])
                records.append(_period_of(day) | record)
        return self._rows([name for name in headings if name not in ("Date", *without)], records, totals)

    def by_day(self) -> Rows:
        """What is paid once has a row of its own, so that the total is the plan's cost."""
        records = [_period_of(day) | figures_of(day) for day in self.days]
        not_summed = ("Farms", "Vehicles", "Trucks full (%)", "Fullest centre (%)", "Repeats")
        totals = [
            (day.repeats, {name: cell for name, cell in record.items() if name not in not_summed})
            for day, record in zip(self.days, records, strict=True)
        ]
        rows = self._rows(list(records[0]), records, totals)
        cost = heading("Cost", Units.of(self.instance).money)
        if once := Money(self.plan.costs["opening"] + self.plan.costs.get("factories", 0)):
            rows.insert(-1, [Total("Paid once"), *(once if name == cost else None for name in rows[0][1:])])
            rows[-1][rows[0].index(cost)] = Money(self.plan.cost)
        return rows

    def intakes(self) -> Rows:
        return self.stacked(tables.centres, without=[self._opening_cost])

    def centres(self) -> Rows:
        costs = dict(zip(self.instance.ids, self.instance.opening_cost.tolist(), strict=True))
        return self._on_fullest_days(tables.centres, costs)

    def factories(self) -> Rows:
        listed = self.instance.haulage.factories if self.instance.haulage else ()
        return self._on_fullest_days(haul_tables.factories, {one.id: one.opening_cost for one in listed})

    def costs(self) -> Rows:
        """Amounts count each day as often as its cost."""
        rows, parts = tables.costs(self.instance, self.plan), defaultdict(list)
        for day in self.days:
            for item, amount, unit, _, cost in tables.costs(day.instance, day.plan)[1:]:
                parts[item, unit].append((day.repeats, amount, cost))
        for row in rows[1:]:
            if not isinstance(row[0], Total) and not is_paid_once(row):
                own = parts[row[0], row[2]]
                row[1] = _sum([(repeats, amount) for repeats, amount, _ in own])
                row[4] = Money(math.fsum(repeats * cost for repeats, _, cost in own))
            if row[2] == "farms":
                row[0], row[2] = Label("Visits missed"), Label("visits")
        return rows

    def _on_fullest_days(self, table: Table, opening_costs: dict[str, float]) -> Rows:
        intake, fullest = heading("Intake", Units.of(self.instance).load), dict[str, Record]()
        for day in self.days:
            headings, *rows = table(day.instance, day.plan)
            for row in rows:
                record = dict(zip(headings, row, strict=True)) | {"Fullest day": dotted(*day.period)}
                if row[0] not in fullest or record[intake] > fullest[row[0]][intake]:
                    fullest[row[0]] = record | {self._opening_cost: Money(opening_costs[row[0]])}
        return self._rows([*headings, "Fullest day"], list(fullest.values()), [])

    def _rows(self, headings: list[str], records: list[Record], totals: list[tuple[float, Record]]) -> Rows:
        rows: Rows = [headings, *([record.get(name) for name in headings] for record in records)]
        sums = (_sum([(repeats, record.get(name)) for repeats, record in totals]) for name in headings[1:])
        if totals and "No." in headings:  # routes are read back, so their total has no text that could be a route
            rows.append([Total("Total"), *sums])
            rows[-1][headings.index("No.")] = self._span
        elif totals:
            rows.append([Total(f"Total {self._span}"), *sums])
        return rows


def figures_of(day: PlannedDay) -> Record:
    """Its distance and its cost take in its hauls."""
    instance, plan, units = day.instance, day.plan, Units.of(day.instance)
    room = math.fsum(calls.truck_of(instance, trip).capacity for trip in plan.trips)
    uses = [use for centre in plan.centres if (use := tables.use_of(instance, centre)) is not None]
    distance = tables.total(plan, "distance") + math.fsum(haul.distance or 0 for haul in plan.hauls)
    has_hours, hours = tables.shows_hours(instance), (one.hours or 0 for one in plan.vehicles or plan.trips)
    figures = {
        "Farms": len({stop.farm for trip in plan.trips for stop in trip.stops}),
        "Trips": Count(len(plan.trips)),
        heading("Load", units.load): tables.total(plan, "load"),
        heading("Distance", units.distance): tidy(round(distance, 6)),
        "Vehicles": len(plan.vehicles),
        "Hours": tidy(round(math.fsum(hours), 2)),
        "Hauls": Count(len(plan.hauls)),
        "Trucks full (%)": round(100 * tables.total(plan, "load") / room) if 0 < room < math.inf else None,
        "Fullest centre (%)": max(uses, default=None),
        heading("Cost", units.money): Money(plan.cost),
        "Repeats": tidy(round(day.repeats, 6)),
    }
    absent = applying(
        {"Vehicles": not instance.has_vehicles, "Hours": not has_hours, "Hauls": not instance.haulage}
        | {"Repeats": not day.period.season}
    )
    return {name: figure for name, figure in figures.items() if name not in absent}


def is_paid_once(row: list[Any]) -> bool:
    """Of a row of the costs."""
    return isinstance(row[0], Label) and row[0] in ("Opening", "Factories")


def _period_of(day: PlannedDay) -> Record:
    return {part.title(): name for part, name in named(day.period).items()}


def _sum(cells: list[tuple[float, Any]]) -> float | None:
    """Of each figure times its weight, in the form that the figures have."""
    if not (figures := [(weight, cell) for weight, cell in cells if isinstance(cell, int | float)]):
        return None
    total = math.fsum(weight * cell for weight, cell in figures)
    if any(isinstance(cell, Money) for _, cell in figures):
        return Money(total)
    return Count(round(total)) if round(total, 2) % 1 == 0 else round(total, 2)
