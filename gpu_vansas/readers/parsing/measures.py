"""Measures other than weight. One is planned where the farms have a column for it, and the trucks a limit."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any, NamedTuple

from gpu_vansas.readers.naming.goods import Measure, measure_in
from gpu_vansas.readers.naming.vocabulary import Heading, key, words_of
from gpu_vansas.readers.parsing.load_columns import products_by_column
from gpu_vansas.readers.parsing.records import Cells, Records
from gpu_vansas.readers.unused.words import named_in, only_describes, says

LIMIT = "capacity_"  # begins the name of a limit among the terms, and in a truck's figures
AS_A_SETTING = re.compile(r"(?i)(?:(?:vehicle|truck)[ _])?capacity[ _(]+(.+?)\)?")
PLAUSIBLE = (1 / 300, 3.0)  # a typical farm's size, in truckloads


class Sizes(NamedTuple):
    """A column of the farms."""

    cells: Cells
    measure: Measure
    product: str


def limit_named(setting: str) -> str | None:
    """The term for a setting such as vehicle_capacity_pallets or "Max volume (m3)"."""
    measure = measure_in(setting)
    if measure and (found := AS_A_SETTING.fullmatch(setting)):
        return LIMIT + found[1]
    return LIMIT + setting if measure and measure.is_known and says(setting, "room") else None


def adopt_measures(farms: Records, fleet: Records | None, terms: dict[str, Any]) -> None:
    """Names their columns in both tables. Limits among the terms become `capacities`, in the farms' units."""
    reading, sizes = farms.reading, _sizes_by_subject(farms)

    def paired(heading: str, source: str, figures: Sequence[float]) -> tuple[str, float] | None:
        """The measure's name, and the factor on the limit."""
        if (limit := measure_in(heading)) is None or limit.subject not in sizes:
            return None
        columns = sizes[limit.subject]
        name, own = _name_of(columns[0]), columns[0].measure.litres
        for cells, measure, product in columns:
            factor = measure.litres / own if measure.litres and own else 1.0
            farms.adopt(" ".join(filter(None, ("measure", name, product))), cells, _column(cells.heading, name, factor))
        if (own is None) != (limit.litres is None):
            stated = [figure for ours in farms.names_like(f"measure {name}") for figure in farms.figures(ours)]
            _settle_volume(f"{columns[0].cells.heading!r} in {farms.table.source}", stated, source, figures, farms)
        return name, limit.litres / own if limit.litres and own else 1.0

    limits = defaultdict(list)
    for cells in fleet.unused() if fleet else ():
        measure = measure_in(cells.heading)
        if measure and _holds_figures(cells) and _may_be_room(cells.heading, measure):
            limits[measure.subject].append(cells)
    for cells, *others in limits.values():
        assert fleet is not None
        figures = [float(cell) for cell in cells.rows if cell.replace(".", "", 1).isdecimal()]
        if not others and (pair := paired(cells.heading, f"{cells.heading!r} in {fleet.table.source}", figures)):
            fleet.adopt(f"measure {pair[0]}", cells, _column(cells.heading, f"room for {pair[0]}", pair[1]))

    def converted(given: Mapping[str, Any], source: str) -> dict[str, float]:
        found = {}
        for term, figure in given.items():
            if pair := paired(term.removeprefix(LIMIT), f"{source} {term}", [figure]):
                found[pair[0]] = figure * pair[1]
            else:
                reading.faults.append(
                    f"{farms.table.source}: no column holds the farms' {term.removeprefix(LIMIT)}, which {source} "
                    f"{term} limits. Add one, or take the limit out"
                )
        return found

    if for_all := {term: terms.pop(term) for term in list(terms) if term.startswith(LIMIT)}:
        terms["capacities"] = converted(for_all, "the setting")
    for truck in terms.get("trucks", ()):
        names = [name for name in truck if _is_a_limit_in_python(name)] if isinstance(truck, dict) else []
        own = {name: truck.pop(name) for name in names}
        if own := {
            name: figure for name, figure in own.items() if isinstance(figure, int | float) and figure == figure
        }:
            truck["capacities"] = converted(own, "the trucks'")


def _is_a_limit_in_python(name: Any) -> bool:
    return str(name).startswith(LIMIT) and measure_in(name) is not None


def _sizes_by_subject(farms: Records) -> dict[str, list[Sizes]]:
    """A subject that two columns could be meant for is left out, and so is refused as an unused column."""
    products, found = [name for name in products_by_column(farms).values() if name], defaultdict(list)
    for cells in filter(_holds_figures, farms.unused()):
        product = max((name for name in products if name.lower() in cells.heading.lower()), key=len, default="")
        heading = re.sub(re.escape(product), "", cells.heading, flags=re.IGNORECASE)
        if (measure := measure_in(heading)) and not says(heading, "limit"):
            found[measure.subject].append(Sizes(cells, measure, product))
    return {
        subject: columns
        for subject, columns in found.items()
        if len(columns) == 1 or len({one.product for one in columns} - {""}) == len(columns)
    }


def _holds_figures(cells: Cells) -> bool:
    return not cells.rows or any(cell[0].isdigit() for cell in cells.rows)


def _may_be_room(heading: str, measure: Measure) -> bool:
    """Figures that both tables have may as well be zones, and a "Max speed" is no room for anything."""
    if measure.is_known or key(heading).startswith("capacity"):
        return True
    is_something_else = any(says(heading, word) for word in ("speed", "money", "time", "distance", "unrelated"))
    is_room = says(heading, "room") or bool(named_in(heading, "measures"))
    return is_room and not (is_something_else or only_describes(measure.subject))


def _name_of(sizes: Sizes) -> str:
    """For plans and reports: the user's own words, as in "volume_m3"."""
    heading = re.sub(re.escape(sizes.product), "", sizes.cells.heading, flags=re.IGNORECASE)
    words = [word for word in re.split(r"[\s_()\[\]/,:;#-]+", heading.lower()) if key(word)]
    return "_".join([word for word in words if not (word.isascii() and says(word, "amounts"))] or words)


def _column(heading: str, label: str, factor: float) -> Heading:
    """A cell may repeat a word of its heading, as in "3 pallets"."""
    words = [spelt for word in words_of(heading) for spelt in (word, word.removesuffix("s"))]
    return Heading(names=heading, heading=heading, label=label, factor=factor, cell_words=(*words, "-"))


def _settle_volume(farms: str, sizes: Sequence[float], trucks: str, limits: Sequence[float], records: Records) -> None:
    """Only one of the two names a unit."""
    if sizes and any(limits) and not PLAUSIBLE[0] <= median(sizes) / max(limits) <= PLAUSIBLE[1]:
        records.reading.faults.append(
            f"{farms} and {trucks} seem to be in different units. Add (m3) or (litres) to the one that names none"
        )
    else:
        records.reading.warn(f"{farms} and {trucks} are taken to be in the same unit.")
