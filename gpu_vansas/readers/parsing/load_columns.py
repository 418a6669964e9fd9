"""Which columns of the farms hold their loads: one quantity or one for each product, and what is delivered."""

import re
from collections.abc import Callable, Mapping, Sequence

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.finding.tables import Cell, Table, text
from gpu_vansas.readers.naming.columns import CHOSEN, WIDEST_HEADER, find_header, flag
from gpu_vansas.readers.naming.goods import (
    could_be_a_product,
    is_a_known_product,
    is_daily,
    marked_way,
    product_in,
    product_key,
    way_of,
    without_period,
)
from gpu_vansas.readers.naming.vocabulary import COLUMNS, UNITS, WORDS, Column, Heading, key
from gpu_vansas.readers.parsing.period_columns import LoadColumn, day_columns, plain_load, season_columns
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.parsing.visit_columns import is_a_mark
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.words import says

# Deliveries come first, or the quantity would take "delivery_kg".
FARM_COLUMNS = {"deliveries": COLUMNS["places"]["deliveries"]} | COLUMNS["places"]
del FARM_COLUMNS["daily"]  # it is a quantity, whose heading says that it builds up
QUANTITY = FARM_COLUMNS["quantity"]
A_WEIGHT = re.compile(r"-|[\d., ]+(?:kgs?|t|tonnes?|กก\.?|ตัน)?", re.IGNORECASE)
NO_WAY = WORDS["depot"] | WORDS["site"] | WORDS["garage"] | WORDS["factory"] | WORDS["collection_centre"]
MOST_KINDS = 100


def lists_loads(table: Table, reading: Reading) -> bool:
    columns, needed = columns_of_farms(table, reading)
    return find_header(table, columns, [needed], reading) is not None


def columns_of_farms(table: Table, reading: Reading) -> tuple[Mapping[str, Column], str]:
    """And the one by which to know the row of headings."""
    head = table.head()
    for i, (row, cells) in enumerate(head):
        headings = [text(cell) for cell in cells[:WIDEST_HEADER]]
        if len(set(headings) - {""}) < 2:
            continue
        below = [others for _, others in head[i + 1 :]]
        weights = [
            heading
            for position, heading in enumerate(headings)
            if heading and not reading.ignores(heading, table.label) and _holds_weights(position, below)
        ]
        ticks = [heading for position, heading in enumerate(headings) if _holds_marks(position, below)]
        if found := _columns_by_period(weights, ticks, reading) or _columns_among(weights, table.at(row), reading):
            return found
    has_quantity = find_header(table, FARM_COLUMNS, ["quantity"], reading)
    only_delivers = not has_quantity and find_header(table, FARM_COLUMNS, ["deliveries"], reading)
    return FARM_COLUMNS, "deliveries" if only_delivers else "quantity"


def _holds_weights(position: int, rows: Sequence[Sequence[Cell]]) -> bool:
    cells = [written for row in rows if position < len(row) and (written := text(row[position]))]
    return 2 * sum(bool(A_WEIGHT.fullmatch(cell)) for cell in cells) >= len(cells)


def _holds_marks(position: int, rows: Sequence[Sequence[Cell]]) -> bool:
    return all(is_a_mark(text(row[position])) for row in rows if position < len(row))


def _columns_by_period(
    headings: Sequence[str], ticks: Sequence[str], reading: Reading
) -> tuple[Mapping[str, Column], str] | None:
    """Where days or seasons head the loads, or where some loads are for a day and others for a visit."""
    chosen = {key(heading): name for name, named in reading.columns.items() for heading in named}
    picked = [h for h in headings if chosen.get(key(h)) in ("quantity", "daily")]
    free = [h for h in headings if key(h) not in chosen and not FARM_COLUMNS["deliveries"].match(h)]
    by_day = [] if picked else day_columns(free, reading)
    if any(column.unit or column.heading not in ticks for column in by_day):
        return _of_loads(by_day, 0)
    by_season = season_columns(free, reading)
    if picked:
        own = [plain_load(h) or LoadColumn(h, *product_in(h)) for h in picked]
        is_alone = len(picked) == len({chosen[key(h)] for h in picked})
        own = [column._replace(product="") for column in own] if is_alone else own
        return _of_loads([*own, *by_season], CHOSEN) if by_season or "daily" in reading.columns else None
    free = [h for h in free if len(h) > 1 and h not in (column.heading for column in by_season)]
    products = [LoadColumn(h, *product_in(h)) for h in _in_like_units(list(filter(_heads_a_product, free)))]
    plain = [one for one in map(plain_load, free) if one and not one.product and _says_quantity(one)]
    if by_season:
        return _of_loads([*(products or (plain if len(plain) == 1 or _are_a_pair(plain) else [])), *by_season], 0)
    if products or "quantity" in reading.columns:
        return None
    with_periods = [one for one in plain if without_period(one.heading) != one.heading]
    is_unlisted = len(plain) == len(with_periods) == 1 and not QUANTITY.match(plain[0].heading)
    return _of_loads(plain, 0) if is_unlisted or _are_a_pair(plain) else None


def _are_a_pair(columns: Sequence[LoadColumn]) -> bool:
    """One for each day, and one for each visit."""
    are_loads = not any(says(one.heading, "past") or says(one.heading, "limit") for one in columns)
    return are_loads and sorted(is_daily(one.heading) for one in columns) == [False, True]


def _says_quantity(column: LoadColumn) -> bool:
    return bool(column.unit or QUANTITY.match(without_period(column.heading)))


def _columns_among(headings: Sequence[str], where: str, reading: Reading) -> tuple[Mapping[str, Column], str] | None:
    """None if the row does not head any loads."""
    chosen = {key(heading): name for name, named in reading.columns.items() for heading in named}
    if picked := [heading for heading in headings if chosen.get(key(heading)) == "quantity"]:
        return _of_products(picked, CHOSEN) if len(set(map(key, picked))) > 1 else (FARM_COLUMNS, "quantity")
    if "quantity" in reading.columns:
        return None
    taken_out = [h for h in headings if FARM_COLUMNS["deliveries"].match(h) or chosen.get(key(h)) == "deliveries"]
    free = [heading for heading in headings if heading not in taken_out and key(heading) not in chosen]
    products = _in_like_units([heading for heading in free if _heads_a_product(heading)])
    others = [heading for heading in free if heading not in products and QUANTITY.match(heading)]
    if len(products) > 1 and others:
        raise InputError(
            f"{where}: {others[0]!r} could be the total of {' and '.join(map(repr, products))}, or another load. "
            f"To plan each product, add {' '.join(flag('quantity', heading) for heading in products)}; "
            f"or to plan one load, add {flag('quantity', others[0])}"
        )
    name, unit = product_in(products[0]) if products else ("", "")
    if len(products) > 1 or (unit and is_a_known_product(name) and not others):
        return _of_products(products, 0)
    ways = {way_of(heading): heading for heading in free if len(key(heading)) > 1}
    if "deliveries" in ways and "pickups" in ways and not (others or taken_out):
        pair = {"quantity": ways["pickups"], "deliveries": ways["deliveries"]}
        return {**FARM_COLUMNS, **{n: Heading.of(h, FARM_COLUMNS[n]) for n, h in pair.items()}}, "quantity"
    if others:
        return FARM_COLUMNS, "quantity"
    if len(taken_out) == 1 and QUANTITY.match(taken_out[0]) and key(taken_out[0]) not in chosen:
        # Alone, "Delivery quantity" is the load that the centres' capacities are for.
        if not way_of(re.sub(rf"(?i)[\s_(\[]+({'|'.join(UNITS['weight'])})\W*$", "", taken_out[0])):
            return {name: column for name, column in FARM_COLUMNS.items() if name != "deliveries"}, "quantity"
        return FARM_COLUMNS, "deliveries"
    return None


def _heads_a_product(heading: str) -> bool:
    name, unit = product_in(heading)
    if is_a_known_product(name):
        return True
    return bool(unit) and could_be_a_product(name) and not any(ours.match(heading) for ours in FARM_COLUMNS.values())


def _in_like_units(headings: Sequence[str]) -> list[str]:
    """A name that we do not know is a product only if another has its unit. Otherwise it may be a limit."""
    named = {heading: product_in(heading) for heading in headings}
    sizes = [UNITS["weight"].get(unit) for _, unit in named.values()]
    pairs = zip(named.items(), sizes, strict=True)
    return [heading for (heading, (name, _)), size in pairs if is_a_known_product(name) or sizes.count(size) > 1]


def _of_products(headings: Sequence[str], rank: int) -> tuple[Mapping[str, Column], str]:
    named = (LoadColumn(heading, *product_in(heading)) for heading in headings)
    return _of_loads([one._replace(product=one.product or one.heading) for one in named], rank)


def _of_loads(loads: Sequence[LoadColumn], rank: int) -> tuple[Mapping[str, Column], str]:
    """The first is called "quantity", and the others "quantity 2" and so on."""
    columns: dict[str, Column] = {}
    for number, (heading, product, unit, when) in enumerate(loads, 1):
        columns["quantity" + f" {number}" * (number > 1)] = Heading.of(heading, QUANTITY, product, unit, rank, when)
    return columns | {name: column for name, column in FARM_COLUMNS.items() if name not in columns}, "quantity"


def products_by_column(records: Records) -> dict[str, str]:
    """For each column of quantities, its product, or "" if its heading names none."""
    return {name: getattr(records.columns[name], "label", "") for name in records.names_like("quantity")}


def periods_by_column(records: Records, name: str = "quantity") -> dict[str, str]:
    """For each such column, its day, date or season, or "" if its heading names none."""
    return {one: getattr(records.columns[one], "when", "") for one in records.names_like(name)}


def adopt_marks(records: Records) -> None:
    """The columns that say what each row is for, whatever their headings; and each product's own deadline."""
    named, products = records.named, [name for name in products_by_column(records).values() if name]
    if "product" not in named and not products and "accepts" in named and key(named["accepts"].heading) == "products":
        named["product"] = named.pop("accepts")
    if "kind" in named:
        kinds = [cell for cell in records.column_at(named["kind"].position).rows if key(cell) not in NO_WAY]
        if "product" not in named and not products and _are_products(kinds, ""):
            named["product"] = named["kind"]
        elif _are_ways([cell for cell in kinds if key(cell) not in WORDS["farm"] or way_of(cell)], "type"):
            named.setdefault("way", named["kind"])
    if "service_minutes" in named and _are_ways(list(records.column_at(named["service_minutes"].position).rows), ""):
        named["way"] = named.pop("service_minutes")
    for column in records.unused():
        cells = [cell for cell in column.rows if key(cell) not in NO_WAY] if len(column.rows) <= MOST_KINDS else []
        tests: dict[str, Callable[[Sequence[str], str], bool]] = {"way": _are_ways, "product": _are_products}
        for name, test in tests.items():
            if name not in named and not (name == "product" and products) and test(cells, column.heading):
                records.adopt(name, column, Heading.of(column.heading, FARM_COLUMNS[name]))
        for product in products:
            rest = key(column.heading).replace(key(product), "", 1)
            if rest != key(column.heading) and FARM_COLUMNS["deliver_by"].match(rest):
                ours = Heading.of(column.heading, FARM_COLUMNS["deliver_by"], f"deliver by for {product}")
                records.adopt(f"deliver_by {product}", column, ours)


def _are_ways(cells: Sequence[str], heading: str) -> bool:
    """Letters, in and out, or deliveries alone, could be something else unless the heading agrees."""
    if says(heading, "direction") and all(ways := set(map(marked_way, cells))) and "deliveries" in ways:
        return True
    ways, are_words = set(map(way_of, cells)), all(len(key(cell)) > 1 for cell in cells)
    if ways == {"pickups", "deliveries"}:
        return says(heading, "of_a_job") or (are_words and not says(heading, "unrelated"))
    return ways == {"deliveries"} and are_words and says(heading, "of_a_job")


def _are_products(cells: Sequence[str], heading: str) -> bool:
    if says(heading, "past") or says(heading, "unrelated") or says(heading, "limit"):
        return False
    known = {product_key(cell) for cell in cells if is_a_known_product(cell)}
    return len(known) > 1 and all(is_a_known_product(cell) or says(cell, "supplies") for cell in cells)
