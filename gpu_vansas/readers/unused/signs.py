"""The signs that an unused column states a rule. A column that shows none of them only describes its rows."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from gpu_vansas.readers.naming.goods import BETWEEN_NAMES, products_meant
from gpu_vansas.readers.naming.vocabulary import UNITS, WORDS, key, words_of
from gpu_vansas.readers.parsing.dates import DATE, is_a_date
from gpu_vansas.readers.parsing.days import weekday_sets_in
from gpu_vansas.readers.parsing.directory import loosely
from gpu_vansas.readers.parsing.frequencies import is_a_frequency
from gpu_vansas.readers.parsing.load_columns import FARM_COLUMNS, periods_by_column
from gpu_vansas.readers.parsing.period_columns import without_season
from gpu_vansas.readers.unused.evidence import OtherTables, Unused
from gpu_vansas.readers.unused.words import folded, is_just, named_in, says

TIME = re.compile(
    r"(?<![\d:.,/-])(?:[01]?\d|2[0-4])"
    r"(?::[0-5]\d|h[0-5]\d|(?:[.:][0-5]\d)? ?(?:[ap]\.?m\b|น\.|นาฬิกา|uhr|โมง|時|点))(?!\d)"
    r"|^[0-2]?\d\.?[0-5]\d ?[-\u2013] ?[0-2]?\d\.?[0-5]\d$|^(?:0\d\.[0-5][05]|0[4-9][03]0)$"
)
WEIGHT = re.compile(r"\d ?(?:kgs?|t|tons?|tonnes?|กก|ตัน)(?![a-z])")
TWO_HOURS = re.compile(r"[012]?\d ?(-|\u2013|to|a|bis) ?[012]?\d")
YEAR = re.compile(r"(?<!\d)(19|20|25)\d\d(?!\d)")
COSTS = ("cost_per_km", "trip_cost", "day_cost", "hour_cost", "opening_cost")
MOST_TRUCKS_OF_A_TYPE = 100


class Sign(NamedTuple):
    cell: str
    cause: str  # completes "which ..."
    ours: Sequence[str] = ()  # the columns that it may be meant for
    is_lacking: bool = False  # we surely have no such rule


def _first(cells: Iterable[str], cause: str, *ours: str) -> Sign | None:
    return next((Sign(cell, cause, ours) for cell in cells), None)


def _lacking(cells: Iterable[str], cause: str) -> Sign | None:
    return next((Sign(cell, cause, is_lacking=True) for cell in cells), None)


def _rule_that_we_lack(column: Unused, others: OtherTables) -> Sign | None:
    rules = named_in(column.heading, "lacking")
    if others.may_leave_farms and column.says("priority"):
        rules.append("priorities among the farms that may be left")
    if others.has_clock and column.says("speed") and not column.says("limit"):
        rules.append("speed")
    return _lacking(column.filled, f"is a rule of {rules[0]}") if rules else None


def _of_seasons(column: Unused, others: OtherTables) -> Sign | None:
    seasons = column.records.reading.seasons
    if any(without_season(column.heading, name) is not None for name in seasons):
        cells = column.figures
    else:
        is_open = column.says("season") or (column.of_farms and not column.only_describes)
        cells = [cell for cell in column.categories if is_open and key(cell) in map(key, seasons)]
    return _first(cells, "may be for one season. Only a quantity can be, in a column such as peak_kg")


def _of_days(column: Unused, others: OtherTables) -> Sign | None:
    """Only a farm's visits and loads can differ by day."""
    has_days, is_open = bool(column.records.reading.days), not column.only_describes
    if is_just(column.heading, "weekdays") or re.fullmatch(r"day ?\d+", folded(column.heading)):
        return _first(column.filled, "may be for one day. Only a farm's visits can be, among the --days")
    days = [cell for cell in column.categories if is_just(cell, "weekdays") or _names_several_days(cell)]
    days = days if has_days or (is_open and len(days) > 1) else []
    if not column.of_farms:
        return _lacking(days, "keeps its row to some days")
    if not is_open:
        return _first(days, "may say on which days", "on")
    if has_days and column.says("interval") and column.figures:
        return _first(column.figures, "may be the days between visits. Under visits, that is such as 'every 3 days'")
    often = [cell for cell in column.categories if is_a_frequency(cell) and key(cell) not in WORDS["every_day"]]
    often += column.figures if has_days and column.says("how_often") else []
    return _first(often, "may say how often", "visits") or _first(days, "may say on which days", "on")


def _names_several_days(cell: str) -> bool:
    """Two letters may as well be a code."""
    return len(key(cell)) > 2 and sum(map(len, weekday_sets_in(cell))) > 1


def _rule_in_another_form(column: Unused, others: OtherTables) -> Sign | None:
    for names in named_in(column.heading, "applied"):
        return _first(column.filled, f"may be a rule of the trucks' {names.split()[0]}", *names.split())
    return None


def _further_load(column: Unused, others: OtherTables) -> Sign | None:
    """Such as a second column of pallets, or bags of fertiliser."""
    if not (column.of_places or column.of_trucks) or column.only_describes:
        return None
    subject = re.sub(r"[(\[].*", "", column.heading)
    if column.of_farms and (is_just(subject, "deliveries") or is_just(subject, "supplies")):
        return _first(column.figures, "may be a delivery, if it is in kg", "deliveries")
    if others.measures.intersection(named_in(column.heading, "measures")):
        return _first(column.figures, "may be a load or a limit, in a measure that the plan has")
    return None


def of_products(column: Unused, others: OtherTables) -> Sign | None:
    """Such as the products that a truck may carry."""
    if len(others.products) < 2 or not (column.of_places or column.of_trucks):
        return None
    if column.only_describes:
        remarks = () if column.of_farms else column.texts_saying("bounds")
        naming = [cell for cell in remarks if any(key(product) in key(cell) for product in others.products)]
        return _first(naming, "may be a rule in words")
    naming = [c for c in column.categories if all(products_meant(n, others.products) for n in BETWEEN_NAMES.split(c))]
    if products_meant(column.heading, others.products):
        naming = list(column.cells.rows)
    elif column.says("product") or any(key(product) in key(column.heading) for product in others.products):
        naming = column.filled
    if column.of_trucks:
        return _lacking(naming, "may keep a truck to some products")
    return _first(naming, "may be a rule of a product", *([] if column.figures else ["accepts"]))


def _shared_by_farms_and_trucks(column: Unused, others: OtherTables) -> Sign | None:
    """Such as a volume, a zone or a need for cooling."""
    for other in others.unused:
        is_a_pair = (column.of_places and other.of_trucks) or (column.of_trucks and other.of_places)
        if is_a_pair and other.filled and _subjects_of(column) & _subjects_of(other):
            cause = f"may have to match {other.heading!r} in {other.records.table.source}"
            advice = ". If they are a size and its limit, head them alike, as cans and capacity_cans"
            return _first(column.figures, cause + advice) or _lacking(column.filled, cause)
    return None


def _subjects_of(column: Unused) -> set[str]:
    subjects = set(named_in(column.heading, "measures"))
    for word in () if column.only_describes else words_of(column.heading):
        is_a_unit = any(word in UNITS[kind] for kind in ("weight", "length", "minutes", "money"))
        if len(word) > 2 and not (is_a_unit or says(word, "limit") or says(word, "not_a_subject")):
            subjects.add(word.removesuffix("s"))
    return subjects


def _cost(column: Unused, others: OtherTables) -> Sign | None:
    if column.of_farms or not (column.says("money") or "cost" in key(column.heading)):
        return None
    words = set(words_of(column.heading))
    likely = [name for name in COSTS if set(name.split("_")) - {"cost", "per"} <= words]
    if not likely and "per" not in words and "por" not in words:
        likely = ["trip_cost", "day_cost", "opening_cost"]
    return _first(column.figures, "may be a cost of the plan", *likely)


def _close_to_one_of_ours(column: Unused, others: OtherTables) -> Sign | None:
    is_of_a_truck = column.of_places and column.says("trucks")
    for name, ours in column.records.columns.items():
        is_free = name not in column.records.named and is_of_a_truck == (name == "max_truck")
        if is_free and ours.is_hinted_by(column.heading):
            cause = f"may be the {name.replace('_', ' ')}, in a unit or form that we do not know"
            return _first(column.figures, cause, name)
    return None


def _date(column: Unused, others: OtherTables) -> Sign | None:
    dated = [cell for cell in column.filled if DATE.match(cell.lower())]
    if column.only_describes:
        return None
    if not dated:
        has_several_days = (
            column.of_places and column.says("a_day") and not column.says("per") and len(column.filled) > 1
        )
        return _first(column.texts[1:] if has_several_days else (), "may be another day, in a form that we do not know")
    if not all(map(is_a_date, dated)):
        return _first(dated, "may say when", "earliest", "latest")
    return _first(dated, "may say when", "date") if column.says("scheduled", "limit", "a_day") else None


def _time_of_day(column: Unused, others: OtherTables) -> Sign | None:
    undated = [cell for cell in column.filled if not DATE.match(cell.lower())]
    times = [cell for cell in undated if _is_a_time(cell) or (column.says("time") and TWO_HOURS.fullmatch(cell))]
    if not times:
        return _first((cell for cell in column.categories if is_just(cell, "parts_of_day")), "is a time of day")
    # Under "Area", 08.15 is a figure.
    if 2 * len(times) < len(undated) or (column.only_describes and times != column.texts):
        return None
    if re.search("[-\u2013]| to ", times[0]):
        return _first(times, "is a time of day", "window", "hours", "shift")
    return _first(times, "is a time of day", "latest", "earliest", "deliver_by", "start", "end")


def _is_a_time(cell: str) -> bool:
    """Or two, with hardly a word beside them."""
    rest, times = TIME.subn("", cell.lower()) if len(cell) <= 40 else ("", 0)
    return times > 0 and sum(map(str.isalpha, rest)) <= 4


def two_kinds_of_load(column: Unused, others: OtherTables) -> Sign | None:
    kinds = column.categories
    pickups, deliveries = ([cell for cell in kinds if is_just(cell, way)] for way in ("pickups", "deliveries"))
    if pickups and deliveries:
        return _first(deliveries, "is a delivery, and other rows are pickups", "way")
    if column.of_farms and not column.only_describes and "way" not in column.records.named:
        outward = [cell for cell in kinds if key(cell) in WORDS["outward"]]
        if sign := _first(outward, "may mark a delivery", "way"):
            return sign
    products = {key(cell): cell for cell in kinds if column.says("product") or is_just(cell, "products")}
    return _first([*products.values()][1:], "is a second product", "product" if column.of_farms else "accepts")


def _out_of_service(column: Unused, others: OtherTables) -> Sign | None:
    idle = [cell for cell in column.categories if key(cell) in WORDS["idle"]] or column.texts_saying("stopped")
    if not idle and column.says("status") and not column.only_describes and (column.are_marks or column.of_trucks):
        rows_differ = len(column.cells.rows) > 1 or (column.are_marks and column.cells.has_blanks)
        if rows_differ:
            idle = column.filled[::-1] or list(column.cells.rows)
    ours = ("in_service", "out_of_service") if column.are_marks else ()
    return _first(idle, "may take its row out of the plan", *ours)


def _names_of_trucks(column: Unused, others: OtherTables) -> Sign | None:
    if not (column.of_places and others.has_choice_of_trucks):
        return None
    if loosely(column.heading) in others.trucks:
        return _first(column.cells.rows, "may say whether that truck can call")
    return _first(_naming(column, others.trucks, "trucks"), "names a truck", "trucks")


def _names_of_centres(column: Unused, others: OtherTables) -> Sign | None:
    if not others.has_choice_of_centres or column.says("nearest"):
        return None
    centres = _naming(column, others.centres, "centres")
    return _first(centres, "names a centre", "deliver_to", "base") if 2 * len(centres) > len(column.filled) else None


def _naming(column: Unused, known: set[str], subject: str) -> list[str]:
    """Figures may be ids by chance, and so may a village's name, so those count only if the heading has the subject."""
    cells = column.filled if column.says(subject) else [] if column.only_describes else column.texts
    return [cell for cell in cells if all(loosely(name) in known for name in re.split(r" *[,;|/+&] *", cell))]


def _limit(column: Unused, others: OtherTables) -> Sign | None:
    # A top speed cannot bind, nor can room for a measure that no farm has.
    if column.says("speed") or (column.of_trucks and named_in(column.heading, "measures")):
        return None
    if column.of_places and not column.of_farms and column.says("radius"):
        return _lacking(column.filled, "may limit the farms that it serves")
    is_of_access = column.of_places and column.says("trucks", "access") and not re.search("code", key(column.heading))
    if column.says("limit") or (is_of_access and (others.has_choice_of_trucks or column.states_unit("weight"))):
        return _first(column.filled, "may be a limit", *_meant_for(column))
    return None


def _weight(column: Unused, others: OtherTables) -> Sign | None:
    if column.says("past") or YEAR.search(column.heading) or _has_lost_to_a_choice(column):
        return None
    if column.says("total") and any(periods_by_column(column.records).values()):
        return None
    is_a_weight = column.states_unit("weight") or (column.of_farms and column.says("products"))
    weights = [cell for cell in column.figures if is_a_weight or WEIGHT.search(cell.lower())]
    if weights and column.of_farms:
        cause = "may be a second load. If it is a product, call each column by its product, as latex_kg"
        return _first(weights, cause, "deliveries")
    if key(column.heading) in WORDS["unit"] and any(key(cell) in WORDS["weight_unit"] for cell in column.categories):
        return _first(column.categories[::-1], "may be the unit of its row")
    return _first(weights, "may be a limit", *_meant_for(column))


def _length_of_time(column: Unused, others: OtherTables) -> Sign | None:
    is_a_time = column.states_unit("minutes") or (column.says("time") and not column.only_describes)
    if others.has_clock and is_a_time and not _has_lost_to_a_choice(column):
        return _first(column.figures, "may be a time that the plan must allow", *_meant_for(column))
    return None


def _figure_of_trucks(column: Unused, others: OtherTables) -> Sign | None:
    """A table of trucks has few figures that only describe, and most of those have names that we know."""
    is_known = column.only_describes or column.says("speed") or named_in(column.heading, "measures")
    if not column.of_trucks or column.texts or is_known or column.heading.startswith("column "):
        return None
    if column.says("distance"):
        return _first(column.figures, "may be a limit", "max_km")
    are_counts = all(cell.isdecimal() and int(cell) <= MOST_TRUCKS_OF_A_TYPE for cell in column.figures)
    if are_counts and {"count", "plate"}.isdisjoint(column.records.named):
        return _first(column.figures, "may be how many there are", "count", "trips")
    return None


def _rule_in_words(column: Unused, others: OtherTables) -> Sign | None:
    """As in a comment that says "before 9:00" or "pickup only"."""
    for cell in column.texts_saying("bounds"):
        words = folded(cell)
        names_a_truck = says(cell, "trucks") or not others.trucks.isdisjoint(re.findall(r"[\w-]+", words))
        has_time = TIME.search(words) or says(cell, "parts_of_day") or TWO_HOURS.fullmatch(words.rpartition(" ")[2])
        says_when = has_time and says(cell, "bounds_of_time")
        says_when = says_when or (bool(column.records.reading.days) and says(cell, "weekdays"))
        if says_when or WEIGHT.search(words) or (names_a_truck and others.has_choice_of_trucks):
            return Sign(cell, "may be a rule in words")
    return None


def marked_as_stopped(column: Unused, others: OtherTables) -> Sign | None:
    """A name such as "East (closed)"."""
    for cell in column.texts:
        if (remark := re.search(r"[(\[](.+)[)\]]", cell)) and (
            key(remark[1]) in WORDS["idle"] or says(remark[1], "stopped")
        ):
            return Sign(cell, "may take its row out of the plan")
    return None


def _has_lost_to_a_choice(column: Unused) -> bool:
    """It could have been one of our columns, and the user named another."""
    records = column.records
    ours = {**records.columns, **FARM_COLUMNS} if column.of_farms else records.columns
    return any(ours[name].match(column.heading) for name in ours.keys() & records.reading.columns)


def _meant_for(column: Unused) -> Sequence[str]:
    """Our columns whose unit the heading could have, and whose subject it has."""
    if not column.figures:
        return ()
    is_a_weight = column.states_unit("weight") or any(WEIGHT.search(cell.lower()) for cell in column.figures)
    if column.of_places and is_a_weight:
        return ["max_truck"] if column.of_farms or column.says("trucks", "access") else ["capacity"]
    if column.of_places and column.states_unit("minutes") and not column.says("limit"):
        return ["service_minutes" if column.of_farms else "unload_minutes"]
    if column.of_trucks and column.says("limit"):
        by_unit = {"weight": "capacity", "minutes": "max_hours", "length": "max_km"}
        return [name for kind, name in by_unit.items() if column.states_unit(kind)]
    return ()


# The first that is found names the cause, so the more telling come first.
SIGNS: Sequence[Callable[[Unused, OtherTables], Sign | None]] = (
    _of_seasons,
    _of_days,
    _rule_that_we_lack,
    _rule_in_another_form,
    _shared_by_farms_and_trucks,
    _cost,
    _close_to_one_of_ours,
    _date,
    _time_of_day,
    two_kinds_of_load,
    _out_of_service,
    _names_of_trucks,
    _names_of_centres,
    _limit,
    _weight,
    _further_load,
    of_products,
    _length_of_time,
    _figure_of_trucks,
    _rule_in_words,
)
