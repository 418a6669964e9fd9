"""Headings that say their figures are for a week, a month or a year, which must be the time that the plan is for."""

from collections.abc import Sequence

from gpu_vansas.readers.naming.columns import CHOSEN, flag
from gpu_vansas.readers.naming.goods import is_daily
from gpu_vansas.readers.naming.vocabulary import words_of
from gpu_vansas.readers.parsing.places import Listing
from gpu_vansas.readers.parsing.records import Records

# The least and the most working days in each.
PERIODS = {"week": (4, 7), "month": (20, 31), "year": (200, 366)}


def refuse_other_periods(listings: Sequence[Listing], days: int, seasons: Sequence[float]) -> None:
    """One day's plan may stand for a longer time, if the loads are for that time and the sites' figures are too."""
    farms, length = listings[0].records, sum(seasons) or days
    of_loads = (
        "" if length else _period_of(farms.named["quantity" if "quantity" in farms.named else "deliveries"].heading)
    )
    for records in (listing.records for listing in listings):
        for name, period in _periods_in(records).items():
            if name == "opening_cost" and length:
                if not PERIODS[period][0] <= length <= PERIODS[period][1]:
                    _refuse(records, name, f"is for a {period}, and is paid once for the plan's {length:g} days")
            elif period != of_loads:
                planned = "this figure must be for one day" if length else f"the plan is for one {of_loads or 'day'}"
                _refuse(records, name, f"is for a {period}, and {planned}")
        opening = records.named.get("opening_cost")
        if length > 1 and opening and opening.match.rank != CHOSEN and is_daily(opening.heading):
            _refuse(records, "opening_cost", f"is for a day, and is paid once for the plan's {length:g} days")


def refuse_longer_periods(trucks: Records) -> None:
    for name, period in _periods_in(trucks).items():
        _refuse(trucks, name, f"is for a {period}, and the plan is for one day at a time")


def _periods_in(records: Records) -> dict[str, str]:
    figures = (
        name for name, named in records.named.items() if records.columns[name].units and named.match.rank != CHOSEN
    )
    return {name: period for name in figures if (period := _period_of(records.named[name].heading))}


def _period_of(heading: str) -> str:
    return next((period for word in words_of(heading) for period in PERIODS if word.startswith(period)), "")


def _refuse(records: Records, name: str, cause: str) -> None:
    heading = records.named[name].heading
    cure = f"Give the figures for that; or to use them as they stand, add {flag(name.split()[0], heading)}"
    records.reading.faults.append(f"{records.table.source}: {heading!r} {cause}. {cure}")
