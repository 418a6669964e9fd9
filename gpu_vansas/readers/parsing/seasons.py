"""The table of seasons."""

from typing import NamedTuple

from gpu_vansas.common.errors import refuse
from gpu_vansas.model.horizon import MOST_SEASONS
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.columns import ignore_flag
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key
from gpu_vansas.readers.parsing.dates import is_a_date
from gpu_vansas.readers.parsing.numbers import bare, parse_number
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.words import says

LARGEST_FACTOR = 10  # a larger bare figure is sooner a percentage


class SeasonRow(NamedTuple):
    where: str
    name: str
    days: float
    factor: float | None


def read_seasons(table: Table, reading: Reading) -> list[SeasonRow]:
    records, seasons = Records(table, COLUMNS["seasons"], ["season", "days"], reading), list[SeasonRow]()
    for row, record in records:
        if key(name := text(record["season"])) in WORDS["total"]:
            continue
        if not key(name) or key(name) in (key(season.name) for season in seasons):
            records.fault(row, f"the season {name!r} is listed twice" if name else "the season's name is blank")
        known = len(reading.faults)
        if not (days := records.amount(row, record, "days")) and len(reading.faults) == known:
            records.fault(row, f"the season {name!r} has no days")
        seasons.append(SeasonRow(table.at(row), name, days, _factor(records, row, record)))
    if len(seasons) > MOST_SEASONS:
        reading.faults.append(f"{table.source}: there are {len(seasons):,} seasons, and the limit is {MOST_SEASONS}")
    _refuse_other_figures(records)
    refuse(reading.faults)
    return seasons


def _factor(records: Records, row: int, record: Record) -> float | None:
    """50% is 0.5, and with a sign it is a change."""
    if (written := bare(record.get("factor", ""))) in ("", "-"):
        return None
    heading, cell = records.named["factor"].heading, record["factor"]
    try:
        figure = parse_number(cell, records.decimal_mark("factor"), ("%", "x", "\u00d7"))
    except ValueError as error:
        records.fault(row, f"{heading} {error}")
        return None
    # A spreadsheet stores 50% as 0.5, whatever the heading says.
    has_percentages = max(records.figures("factor"), default=0) > LARGEST_FACTOR
    if "%" in written or (has_percentages and ("%" in heading or says(heading, "percent"))):
        figure = figure / 100 + (written[0] in "+-")
    elif figure > LARGEST_FACTOR:
        records.fault(row, f"{heading} is {written}, which is too large for a factor. If it is {written}%, write that")
    if figure < 0:
        records.fault(row, f"{heading} {written} leaves less than nothing")
    return figure


def _refuse_other_figures(records: Records) -> None:
    """Only the quantities differ by season, so a price or a count here would be lost."""
    records.reading.opened.remove(records)
    harmless = []
    for column in records.unused():
        figures = [cell for cell in column.rows if cell.lstrip("+-")[:1].isdigit() and not is_a_date(cell)]
        if figures and not says(column.heading, "of_a_calendar") and not says(column.heading, "describes"):
            cure = "" if "factor" in records.named else "If it multiplies them, call it factor. "
            records.fault(
                column.rows[figures[0]],
                f"{column.heading!r} holds {figures[0][:40]!r}, and only the quantities can differ by season. "
                f"{cure}To leave it out, add {ignore_flag(column.heading)}",
            )
        else:
            harmless.append(column.heading)
    if harmless:
        records.reading.warn(f"{records.table.source}: these columns are not used: {', '.join(harmless[:20])}")
