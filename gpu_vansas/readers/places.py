"""The table of farms, and of sites that are not farms."""

import logging
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from gpu_vansas.model.fuel import great_circle
from gpu_vansas.model.instance import check_size
from gpu_vansas.readers.columns import MONEY, WEIGHT, Column, Records, key
from gpu_vansas.readers.numbers import PLAIN, parse_angle
from gpu_vansas.readers.tables import Cell, Table, text

log = logging.getLogger("gpu_vansas")

DEGREES = dict.fromkeys(("deg", "degrees", "dd", "n", "e", "wgs84"), 1.0)
COLUMNS = {
    "id": Column("id farm_id site_id farm_code code farm_no farm_number รหัส farm site no number ลำดับ"),
    "name": Column("name farm_name site_name ชื่อ ชื่อสวน farmer owner village place location"),
    "quantity": Column(
        "quantity_kg quantity qty rubber_quantity rubber weight supply demand amount volume yield production "
        "ปริมาณ ปริมาณยาง น้ำหนัก kg",
        WEIGHT,
    ),
    "latitude": Column("lat latitude ละติจูด", DEGREES),
    "longitude": Column("lon longitude lng long ลองจิจูด", DEGREES),
    "role": Column("centre role centre_role can_be_centre is_centre candidate depot"),
    "kind": Column("kind site_type type"),
    "capacity": Column("capacity_kg centre_capacity capacity site_capacity ความจุ", WEIGHT),
    "opening cost": Column("opening_cost fixed_cost open_cost setup_cost", MONEY),
}
ROLE_WORDS = {
    **dict.fromkeys(("must", "required", "always", "fixed", "ต้อง"), "must"),
    **dict.fromkeys(("", "may", "maybe", "optional", "candidate", "can"), "may"),
    **dict.fromkeys(("never", "no", "n", "false", "0", "cannot", "ห้าม"), "never"),
}
SITE_WORDS = ("site", "depot", "centre", "warehouse", "factory")
TOTAL_WORDS = ("total", "totals", "sum", "grandtotal", "รวม")
FAR_KM = 300


@dataclass(frozen=True)
class Place:
    where: str
    id: str
    name: str
    quantity: float
    is_farm: bool
    role: str
    capacity: float | None
    opening_cost: float | None
    coordinates: tuple[float, float] | None  # longitude, latitude


def read_places(table: Table, decimal: str | None, faults: list[str], farms: bool = True) -> list[Place]:
    records = Records(table, COLUMNS, ["quantity"] if farms else ["id"], decimal, faults)
    if ("latitude" in records.position) != ("longitude" in records.position):
        faults.append(f"{table.source}: there is a column for only one of latitude (lat) and longitude (lon)")
    if not {"id", "name"} & set(records.position):
        faults.append(f"{table.source}: no id column (call it id), and no name column to stand in for it")
        return []
    records.notice_unused()
    places: list[Place] = []
    rows = iter(records)
    for row, record in rows:
        if farms and _is_total(record):
            total, stated = (
                math.fsum(place.quantity for place in places),
                records.amount(row, record, "quantity"),
            )
            if not math.isclose(total, stated, rel_tol=1e-4) and not faults:
                records.fault(row, f"the total is {stated:,.12g} but the farms above add up to {total:,.12g}")
            continue
        places.append(_place(records, row, record, farms))
        if len(places) % 1000 == 1:  # so that a huge file is refused before it has all been read
            check_size(sum(place.is_farm for place in places), len(places), table.source, at_least=True)
    if farms and not places and not faults:
        faults.append(f"{table.source}: there are no farms under the headings")
    return places


def _is_total(record: Mapping[str, Cell]) -> bool:
    label = text(record.get("id", "")) or text(record.get("name", ""))
    return key(label) in TOTAL_WORDS


def _place(records: Records, row: int, record: Mapping[str, Cell], farms: bool) -> Place:
    def given(name: str) -> str:
        return text(record.get(name, ""))

    def optional(name: str) -> float | None:
        return records.amount(row, record, name) if given(name) not in ("", "-") else None

    place_id = given("id") if "id" in record else given("name")
    if not place_id:
        records.fault(row, "the id is blank")
    is_farm = farms and key(given("kind")) not in SITE_WORDS
    quantity = records.amount(row, record, "quantity") if is_farm else optional("quantity") or 0.0
    if quantity and not is_farm:
        records.fault(row, f"{place_id} is a site, not a farm, so it cannot have a quantity")
    role = ROLE_WORDS.get(key(given("role")))
    if role is None:
        records.fault(row, f"centre is {given('role')!r}: write must, may or never")
    return Place(
        where=records.table.at(row),
        id=place_id,
        name=given("name") if "id" in record else "",
        quantity=quantity,
        is_farm=is_farm,
        role=role or "may",
        capacity=optional("capacity"),
        opening_cost=optional("opening cost"),
        coordinates=_coordinates(records, row, record),
    )


def _coordinates(records: Records, row: int, record: Mapping[str, Cell]) -> tuple[float, float] | None:
    if not {"latitude", "longitude"} <= set(record) or not (text(record["latitude"]) or text(record["longitude"])):
        return None
    angles = []
    for name, hemispheres in (("longitude", "EW"), ("latitude", "NS")):
        try:
            angles.append(parse_angle(record[name], hemispheres))
        except ValueError as error:
            records.fault(row, f"{name} {error}")
            return 0.0, 0.0
    longitude, latitude = angles
    if abs(longitude) <= 90 < abs(latitude) <= 180:
        records.fault(row, f"latitude {latitude:g} is beyond 90: latitude and longitude look swapped")
    elif abs(latitude) > 90 or abs(longitude) > 180:
        records.fault(row, f"latitude {latitude:g} and longitude {longitude:g} are not degrees on Earth")
    elif latitude == longitude == 0:
        records.fault(row, "latitude and longitude are both 0, which is in the Atlantic")
    return longitude, latitude


def check_places(places: Sequence[Place], faults: list[str]) -> None:
    """The faults that show only when places are compared."""
    first: dict[str, Place] = {}
    for place in places:
        if place.id and first.setdefault(place.id, place) is not place:
            faults.append(f"{place.where}: duplicate id {place.id!r}, already used at {first[place.id].where}")
    located = [place for place in places if place.coordinates not in (None, (0.0, 0.0))]
    if len(located) < 3:
        return
    points = np.array([place.coordinates for place in located])
    middle = np.median(points, axis=0)
    away, if_swapped = great_circle(points, middle), great_circle(points[:, ::-1], middle)
    for i in np.flatnonzero((away > max(FAR_KM, 10 * np.median(away))) & (np.abs(points[:, 1]) <= 90)):
        far = f"{located[i].where}: {located[i].id} is {away[i]:,.0f} km from the other farms"
        if if_swapped[i] < away[i] / 5:
            faults.append(f"{far}: its latitude and longitude look swapped")
        else:
            log.warning("%s; check its coordinates", far)


class Directory:
    """Finds a place from how another table writes it: in another case, as 7 for 007, or by its name."""

    def __init__(self, ids: Sequence[str], names: Sequence[str]) -> None:
        self.ids = ids
        self._exact = {place: i for i, place in enumerate(ids)}
        self._loose: dict[str, int | None] = {}
        for i, labels in enumerate(zip(ids, names, strict=True)):
            for label in {_loosely(label) for label in labels if label}:
                self._loose[label] = None if label in self._loose else i

    def find(self, cell: Cell) -> int | None:
        label = text(cell)
        return self._exact.get(label, self._loose.get(_loosely(label)))


def _loosely(label: str) -> str:
    label = " ".join(label.removeprefix("'").casefold().split())
    return repr(float(label)) if PLAIN.fullmatch(label) and len(label) < 16 else label
