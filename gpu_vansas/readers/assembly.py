"""The pipeline: from the tables that were found, through their columns and cells and checks, to an Instance."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, list_faults, refuse
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.places import PLANNED_USE
from gpu_vansas.model.size import check_size
from gpu_vansas.readers.checking.centres import roles_of
from gpu_vansas.readers.checking.places import check_plane
from gpu_vansas.readers.day import DayReader
from gpu_vansas.readers.factories import haul_arguments, notice_unreached, with_factories
from gpu_vansas.readers.finding.locate import Sources, find_roads
from gpu_vansas.readers.fleet import truck_rows
from gpu_vansas.readers.goods import GoodsReader, only_delivers
from gpu_vansas.readers.horizon import HorizonReader
from gpu_vansas.readers.listings import find_farms, read_listings
from gpu_vansas.readers.naming.columns import flag
from gpu_vansas.readers.naming.vocabulary import CURRENCIES, SETTINGS, UNITS, key
from gpu_vansas.readers.parsing.directory import Directory, loosely
from gpu_vansas.readers.parsing.places import Listing, Place
from gpu_vansas.readers.parsing.terms import (
    read_column_table,
    read_rate_table,
    read_sheet_terms,
    read_speed_table,
    read_toml_terms,
)
from gpu_vansas.readers.parsing.trucks import TruckRow
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel import read_travel
from gpu_vansas.readers.travel.by_truck import as_truck_legs
from gpu_vansas.readers.travel.own_tables import take_own_tables
from gpu_vansas.readers.travel.terms import NO_TRUCK, Region
from gpu_vansas.readers.unused.columns import judge_columns
from gpu_vansas.readers.unused.evidence import OtherTables
from gpu_vansas.readers.unused.tables import settle_spare_tables
from gpu_vansas.readers.unused.words import named_in
from gpu_vansas.readers.updates import with_updates

WAYS_TO_PAY = {"fuel_price", "cost_per_km"}


def assemble(sources: Sources, overrides: Mapping[str, Any], reading: Reading) -> Instance:
    if "columns" not in sources.tables and "settings" not in {*sources.tables, *sources.files}:
        find_farms(sources, reading)  # its workbook may hold the settings
    terms = _terms(sources, overrides, reading)
    horizon = HorizonReader(sources, terms, reading)
    find_farms(sources, reading)
    listings, tabled_trucks = read_listings(sources, terms, reading)
    _settle_fleet(sources, terms, tabled_trucks, overrides, reading)
    trucks = truck_rows(terms, reading)
    take_own_tables(sources, trucks, reading)
    settle_spare_tables(sources, listings, tabled_trucks, terms, reading)
    places, date = horizon.places_of(listings, trucks), horizon.date
    places = with_updates(places, listings[0], sources.tables.get("farm_updates"), reading)
    terms |= {"date": date} if date else {}
    places = with_factories(places, sources, terms, reading)
    region = _region(sources, listings, places, terms, reading)
    region.roles = roles = roles_of(places, terms, reading)
    day = DayReader(places, roles, trucks, terms, reading)
    of_a_day, region.needs_times = day.arguments(), region.needs_times or day.needs_times
    region.trucks = trucks
    goods = GoodsReader(places, reading)
    of_goods = goods.arguments(any("compartments" in truck for truck in day.trucks or ()), terms)
    of_a_horizon = horizon.arguments(places, goods.of_loads, day.of_calls)
    if only_delivers(places):
        terms.setdefault("centre_capacity", math.inf)
    other_tables = _other_tables(region, day, goods, terms)
    judge_columns(other_tables, reading)
    terms |= {"trucks": day.trucks} if day.trucks else {}
    if day.trucks and not WAYS_TO_PAY & set(terms) and all("cost_per_km" in truck for truck in day.trucks):
        terms["cost_per_km"] = day.trucks[0]["cost_per_km"] or 1.0
    reading.faults += _missing_terms(sources, terms, places, roles)
    of_hauls, ids = haul_arguments(sources, places, terms, reading), region.directory.ids
    has_bad_trucks = any(fault.startswith(day.sources) for fault in reading.faults)
    if not ids or not all(ids) or len(set(ids)) < len(ids) or has_bad_trucks:  # the legs cannot be found for these
        refuse(reading.faults)
    try:
        travel = read_travel(sources, region, terms, reading)
        judge_columns(other_tables, reading)
        reading.faults += _unused_choices(reading)
    except InputError as error:
        if not reading.faults or str(error) != list_faults(reading.faults):
            reading.faults += error.listed or [str(error)]
    currency = _currency(terms, reading)
    refuse(list(dict.fromkeys(reading.faults)))

    def own_or(value: float | None, term: str, otherwise: float = 0.0) -> float:
        return terms.get(term, otherwise) if value is None else value

    instance = Instance(
        name=terms.get("name", sources.name),
        ids=ids,
        names=[place.name for place in places],
        phones=[place.phone for place in places],
        farm_notes=[place.note for place in places],
        is_farm=[place.is_farm for place in places],
        roles=roles,
        centre_capacity=[own_or(place.capacity, "centre_capacity") for place in places],
        opening_cost=[0.0 if place.is_factory else own_or(place.opening_cost, "opening_cost") for place in places],
        coordinates=region.points,
        geographic=region.geographic,
        distances=travel.distances,
        fuel_rates=travel.fuel_rates,
        minutes=travel.minutes,
        speeds=travel.speeds,
        loaded_fuel=terms.get("loaded_fuel", 1.0),
        max_trip_hours=[own_or(place.max_trip_hours, "max_trip_hours", math.inf) for place in places],
        fuel_price=terms.get("fuel_price"),
        cost_per_km=terms.get("cost_per_km"),
        trip_cost=terms.get("trip_cost", 0.0),
        max_centres=terms.get("max_centres"),
        currency=currency,
        load_unit=reading.load_unit,
        **{name: terms[name] for name in ("days_per_year", "emission_factor", "emission_source") if name in terms},
        notes=[*filter(None, [terms.get("note")]), *reading.notes],
        truck_legs=as_truck_legs(travel),
        **of_goods,
        **of_a_day,
        **of_hauls,
        **of_a_horizon,
    )
    if instance.haulage and (hauls := travel.hauls):
        instance.haulage = replace(
            instance.haulage, legs=hauls.distances, fuel_rates=hauls.fuel_rates, roads=hauls.roads
        )
    notice_unreached(instance, reading)
    instance.roads, instance.paths = travel.roads, travel.paths
    for name, network in instance.truck_networks.items():
        network.roads = travel.by_truck[name].roads
    instance.drivers, instance.date = day.drivers, date
    if travel.parts is not None and travel.parts.any() and instance.max_centres_is_default:
        _allow_each_part_its_centres(instance, travel.parts, reading)
    else:
        _explain_limit(instance, reading)
    return instance


def _terms(sources: Sources, overrides: Mapping[str, Any], reading: Reading) -> dict[str, Any]:
    terms = read_toml_terms(sources.files["settings"], reading) if "settings" in sources.files else {}
    if "columns" in sources.tables:
        read_column_table(sources.tables["columns"], reading)
    if "settings" in sources.tables:
        terms |= read_sheet_terms(sources.tables["settings"], reading)
    if "fuel_rates" in sources.tables:
        terms["fuel_rates"] = terms.get("fuel_rates", {}) | read_rate_table(sources.tables["fuel_rates"], reading)
    if "road_speeds" in sources.tables:
        terms["road_speeds"] = terms.get("road_speeds", {}) | read_speed_table(sources.tables["road_speeds"], reading)
    find_roads(sources, terms.get("roads"), reading)
    if WAYS_TO_PAY & set(overrides):
        terms = {name: value for name, value in terms.items() if name not in WAYS_TO_PAY}
    if "seasons" in sources.given:
        terms.pop("seasons", None)
    if "seasons" in overrides:
        sources.tables.pop("seasons", None)
    terms |= overrides
    if "trucks" in terms:  # from Python, and copied so that the caller's stay as they are
        given = terms["trucks"].to_dict("records") if hasattr(terms["trucks"], "to_dict") else terms["trucks"]
        terms["trucks"] = [dict(truck) if isinstance(truck, Mapping) else truck for truck in given]
    if set(terms) >= WAYS_TO_PAY:
        raise InputError(f"{sources.where}: cost_per_km takes the place of fuel_price; give only one of them")
    if not WAYS_TO_PAY & set(terms) and reading.wants_only_legs:
        terms["fuel_price"] = 1.0
    if reading.wants_only_legs:
        terms.setdefault("centre_capacity", math.inf)
    for role, file in sources.files.items():
        if role not in ("settings", "distances", "minutes", "roads") or (role == "settings") != (
            file.suffix.lower() == ".toml"
        ):
            raise InputError(f"{file}: the {role.replace('_', ' ')} must be a CSV file or a workbook")
    return terms


def _settle_fleet(
    sources: Sources, terms: dict[str, Any], tabled: list[TruckRow], overrides: Mapping[str, Any], reading: Reading
) -> None:
    """Leave either trucks or one capacity among the terms."""
    if tabled:
        terms["trucks"] = tabled
    if "trucks" in terms and "vehicle_capacity" in overrides:
        raise InputError(f"{sources.where}: the table of trucks takes the place of --vehicle-capacity; give only one")
    if "trucks" in terms and terms.pop("vehicle_capacity", None):
        reading.warn("The table of trucks takes the place of the setting vehicle_capacity, which is not used.")
    counted = sum(row.figures.get("count", 0) for row in tabled)
    if counted > terms.get("vehicles", math.inf) and all("count" in row.figures for row in tabled):
        reading.faults.append(
            f"{tabled[0].where}: the table has {counted:g} trucks, and the settings say {terms['vehicles']:g}. "
            "Give the counts in the table alone"
        )
    if "trucks" not in terms and reading.wants_only_legs:
        terms.setdefault("vehicle_capacity", NO_TRUCK)


def _other_tables(region: Region, day: DayReader, goods: GoodsReader, terms: Mapping[str, Any]) -> OtherTables:
    centres = [place for place in region.places if not place.is_farm or place.role == "must"]
    return OtherTables(
        trucks={loosely(name) for row in region.trucks for name in row.names},
        centres={loosely(name) for place in centres for name in (place.id, place.own_id, place.name) if name},
        products=goods.products,
        measures={subject for name in goods.measures for subject in named_in(name, "measures")},
        has_choice_of_trucks=len(day.trucks or ()) > 1,
        has_choice_of_centres=len(centres) > 1,
        has_clock=region.needs_times,
        may_leave_farms=bool(terms.get("allow_unserved")),
    )


def _region(
    sources: Sources, listings: Sequence[Listing], places: Sequence[Place], terms: Mapping[str, Any], reading: Reading
) -> Region:
    farms = len(places) - sum(len(listing.places) for listing in listings[1:])
    has_squares = bool({"distances", "segments", "roads", "road_types", "minutes"} & {*sources.tables, *sources.files})
    has_squares |= bool(sources.by_truck)
    check_size(
        sum(place.is_farm for place in places), len(places), sources.tables["farms"].source, has_table=has_squares
    )
    reading.check_size(len(places))

    has_table = bool({"distances", "segments"} & {*sources.tables, *sources.files})
    is_planar = listings[0].is_planar
    if any(listing.is_planar != is_planar and any(p.coordinates for p in listing.places) for listing in listings):
        reading.faults.append(f"{sources.where}: one table has x and y, and the other does not; give both the same")
    unlocated = [place for place in places if place.coordinates is None]
    points = None if unlocated else np.array([place.coordinates for place in places])
    if is_planar and not has_table:
        check_plane(listings[0], "distance_unit" in terms, reading)
        if points is not None and not listings[0].positions.named["x"].match.unit:
            points *= UNITS["length"][terms.get("distance_unit", "km")]
            reading.infer(f"x and y are {terms.get('distance_unit', 'km')} on a plane.")
    if has_table and 0 < len(unlocated) < len(places):
        reading.warn(f"{unlocated[0].where}: no coordinates, so maps will be sketches")
    ids, names = [place.id for place in places], [place.name for place in places]
    needs_times = "max_trip_hours" in terms or any(place.max_trip_hours is not None for place in places)
    return Region(
        places,
        Directory(ids, names, farms if len(places) > farms else 0, points),
        points,
        not is_planar,
        needs_times,
    )


def _missing_terms(sources: Sources, terms: Mapping[str, Any], places: Sequence[Place], roles: list[str]) -> list[str]:
    needed = [] if "trucks" in terms else ["vehicle_capacity"]
    if any(place.capacity is None and role != "never" for place, role in zip(places, roles, strict=True)):
        needed.append("centre_capacity")
    if "cost_per_km" not in terms:
        needed.append("fuel_price")
    others = {"fuel_price": " (or --cost-per-km)", "centre_capacity": " (inf for no limit)"}
    return [
        f"{sources.tables['farms'].source}: the {term.replace('_', ' ')} is not given: "
        f"pass --{term.replace('_', '-')}{others.get(term, '')}"
        + (f", or set {SETTINGS[term].ours} in {sources.settings_home}" if sources.settings_home else "")
        for term in needed
        if term not in terms
    ]


def _unused_choices(reading: Reading) -> list[str]:
    return [
        f"{flag(name, heading)}: no table has a column of that name"
        for name, headings in reading.columns.items()
        for heading in headings
        if heading and key(heading) not in reading.used_headings and name not in ("route", "trip", "farm", "load")
    ]


def _currency(terms: Mapping[str, Any], reading: Reading) -> str:
    stated = dict(reading.currencies)
    if given := terms.get("currency"):
        stated[CURRENCIES.get(key(given), given)] = "the currency setting"
    if len(stated) > 1:  # a sign that several currencies share agrees with any of them
        stated = {name: where for name, where in stated.items() if name not in ("$", "¥")} or stated
    if len(stated) > 1:
        said = " and ".join(f"{where} is in {name}" for name, where in stated.items())
        reading.faults.append(f"{said}. Give every cost in one currency")
    currency = given or next(iter(stated), "baht")
    if not given and currency != "baht":
        reading.infer(f"Money is in {currency}, as {stated[currency]} says.")
    return currency


def _explain_limit(instance: Instance, reading: Reading) -> None:
    if not instance.max_centres_is_default:
        reading.understood.append(f"At most {instance.max_centres} centre(s), as max_centres says.")
    elif instance.max_centres >= len(instance.sites):
        reading.understood.append(
            f"Any of the {len(instance.sites)} possible centre(s) may open: max_centres is not set."
        )
    else:
        reading.infer(
            f"At most {instance.max_centres} centre(s): max_centres is not set, and that many hold everything "
            f"at {PLANNED_USE:.0%} full."
        )


def _allow_each_part_its_centres(instance: Instance, parts: np.ndarray, reading: Reading) -> None:
    sites, count = instance.sites, parts.max() + 1
    capacity = PLANNED_USE * instance.centre_capacity[sites].mean()
    quantities, required = np.bincount(parts, instance.quantities), np.bincount(parts, instance.roles == "must")
    planned = np.maximum(np.maximum(np.ceil(quantities / capacity), quantities > 0), required)
    needed = int(np.minimum(planned, np.bincount(parts[sites], minlength=count)).sum())
    instance.max_centres = max(instance.max_centres, needed)
    reading.infer(f"At most {instance.max_centres} centre(s): max_centres is not set, and the map is in {count} parts.")
