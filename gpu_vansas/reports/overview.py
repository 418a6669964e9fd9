"""The first tab of a page for several days: the load on the centres and the fleet, and the calendar of farms."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from wcwidth import wcswidth

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import change_tables, day_tables, tables
from gpu_vansas.reports.cells import Units, amount, dotted, format_cells, heading
from gpu_vansas.reports.html_tables import HtmlTable, html_table
from gpu_vansas.reports.period_tables import PeriodTables, figures_of
from gpu_vansas.reports.periods import Days, day_title
from gpu_vansas.reports.visits import Visit, visits_by_farm
from gpu_vansas.reports.words import Words

MOST_COLUMNS, COLUMNS_OF_A_PART = 8, 7  # so that a grid fits a tablet and a sheet of paper
TITLE_WIDTH, LETTER_WIDTH = 7, 0.5  # rem
LONGEST_WORD = 10
NEARLY_FULL = 90  # per cent


class DayLink(NamedTuple):
    prefix: str
    title: str


class GridCell(NamedTuple):
    text: str = ""
    aside: str = ""
    kind: str = ""
    share: float | None = None  # in per cent of its limit


class GridRow(NamedTuple):
    title: str
    aside: str
    cells: list[GridCell]


class Grid(NamedTuple):
    """A few days side by side."""

    title: str
    columns: list[DayLink]
    loads: dict[str, list[GridRow]]  # in groups, each under its heading
    farms: dict[str, GridRow]  # by id


class Overview(NamedTuple):
    tabs: list[tuple[str, list[DayLink]]]  # a row for each season's days
    grids: list[Grid]
    least_width: float  # of a grid, in rem
    unit: str
    further_tables: dict[str, HtmlTable]


def prefix_of(number: int) -> str:
    """For the ids on the tab of that day, counted from 0."""
    return f"day{number + 1}-"


def overview(instance: Instance, plan: Plan, days: Days, say: Words) -> Overview:
    links = {
        day.period: DayLink(prefix_of(n), day_title(day.period.day, say) if day.period.day else str(day.period))
        for n, day in enumerate(days)
    }
    weeks = [
        (season or "", list(own)) for season, own in groupby(days, lambda day: day.period.day and day.period.season)
    ]
    visits = {(one.farm, one.period): one for own in visits_by_farm(instance, days).values() for one in own}
    grids = [
        Grid(
            dotted(season, season and say("{0} days", amount(sum(day.repeats for day in week)))),
            [links[day.period] for day in part],
            _loads(instance, part, say),
            dict(_farms(instance, part, visits, say)),
        )
        for season, week in weeks
        for part in _parts(week)
    ]
    tabs = [(season, [links[day.period] for day in week]) for season, week in weeks]
    titled = [day._replace(period=Period(day.period.season, day_title(day.period.day or "", say))) for day in days]
    further = _further_tables(PeriodTables(instance, plan, titled), say)
    return Overview(tabs, grids, max(map(_least_width, grids)), Units.of(instance).load, further)


def _least_width(grid: Grid) -> float:
    """At which no figure is cut, and no date or usual word of a heading."""
    letters = max(len(cell.text) for rows in grid.loads.values() for row in rows for cell in row.cells)
    words = [min(wcswidth(word) + 1, LONGEST_WORD) for column in grid.columns for word in column.title.split()]
    return round(TITLE_WIDTH + len(grid.columns) * LETTER_WIDTH * (max(letters, len("00:00"), *words) + 1), 1)


def _parts(week: Days) -> list[Days]:
    size = len(week) if len(week) <= MOST_COLUMNS else COLUMNS_OF_A_PART
    return [week[first : first + size] for first in range(0, len(week), size)]


def _loads(instance: Instance, days: Days, say: Words) -> dict[str, list[GridRow]]:
    figures, units = list(map(figures_of, days)), Units.of(instance)
    fleet = list(_fleet(instance, days, say))
    fleet.append(GridRow(say("Trucks full (%)"), "", [_against(one["Trucks full (%)"] or 0, 100) for one in figures]))
    totals = [
        GridRow(say(name), "", [GridCell(_whole(one[name])) for one in figures])
        for name in figures[0]
        if not name.endswith("(%)") and name not in ("Vehicles", "Repeats")
    ]
    if not days[0].period.day:
        totals.append(GridRow(say("Days"), "", [GridCell(amount(day.repeats)) for day in days]))
    centres = []
    for order, centre in enumerate(days[0].plan.centres):
        capacity = float(instance.centre_capacity[instance.index[centre.id]])
        cells = [_against(day.plan.centres[order].intake or 0, capacity) for day in days]
        centres.append(GridRow(tables.titled(instance, centre.id), _limit(capacity, say), cells))
    return {say(heading("Intake", units.load)): centres, say("Fleet"): fleet, say("Each day"): totals}


def _fleet(instance: Instance, days: Days, say: Words) -> Iterator[GridRow]:
    """The vehicles of each type that is used, or where a plan has none, its trips."""
    noun = "Vehicles" if instance.has_vehicles else "Trips"
    used = [Counter(one.truck or "" for one in day.plan.vehicles or day.plan.trips) for day in days]
    for truck in instance.trucks:
        if any(counts[truck.type] for counts in used) and (truck.type or instance.has_vehicles):
            limit = truck.count if instance.has_vehicles else truck.trips
            cells = [_against(counts[truck.type], limit) for counts in used]
            yield GridRow(dotted(say(noun), truck.type), _limit(limit, say), cells)


def _limit(limit: float, say: Words) -> str:
    return say("at most {0}", amount(limit)) if limit < math.inf else ""


def _against(used: float, limit: float) -> GridCell:
    if not 0 < limit < math.inf:
        return GridCell(_whole(used))
    share = round(100 * used / limit)
    return GridCell(_whole(used), kind="bar full" if share >= NEARLY_FULL else "bar", share=share)


def _whole(value: float) -> str:
    """A narrow column has room for decimals only on a small figure."""
    return f"{value:,.0f}" if value >= 100 else format_cells([value], 1)[0]


def _farms(
    instance: Instance, days: Days, visits: dict[tuple[str, Period], Visit], say: Words
) -> Iterator[tuple[str, GridRow]]:
    """Those with a visit or a missed one. The centre stands by the farm, or by each visit if it has several."""
    left = {(farm, day.period) for day in days for farm in day.plan.left}
    for farm in instance.ids:
        keys = [(farm, day.period) for day in days]
        centres = {centre for key in keys if key in visits for centre in visits[key].centres}
        cells = [
            _visit(visits[key], len(centres) > 1, say)
            if key in visits
            else GridCell(say("missed"), kind="missed")
            if key in left
            else GridCell()
            for key in keys
        ]
        if any(cell.text for cell in cells):
            centre = f"→ {centres.pop()}" if len(centres) == 1 else ""
            yield farm, GridRow(tables.titled(instance, farm), centre, cells)


def _visit(visit: Visit, names_centres: bool, say: Words) -> GridCell:
    text = say("delivery") if visit.delivered and not visit.load else _whole(visit.load)
    return GridCell(text, dotted(visit.times, names_centres and f"→ {', '.join(visit.centres)}"), "visit")


def _further_tables(whole: PeriodTables, say: Words) -> dict[str, HtmlTable]:
    instance, plan = whole.instance, whole.plan
    listed = (
        ("Changes", change_tables.changes(instance, plan), "Name"),
        ("Visits missed", whole.stacked(day_tables.left) if plan.left else [], "Reason"),
        ("Centres, each on its fullest day", whole.centres(), "Name"),
        ("Factories, each on its fullest day", whole.factories() if plan.hauls else [], "Name"),
        ("Costs", whole.costs(), "Item"),
    )
    return {title: html_table(rows, say, rows[0].index(wide)) for title, rows, wide in listed if len(rows) > 1}
