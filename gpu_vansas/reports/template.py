"""The template that `gpu-vansas init` writes for a planner to fill in."""

import csv
import tomllib
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.writing import refuse_existing, write_atomically, write_folder, writing_together
from gpu_vansas.instances import FOLDER
from gpu_vansas.model.fuel import DEFAULT_DETOUR, DEFAULT_ROAD_TYPE, FUEL_RATES
from gpu_vansas.reports.spreadsheets import csv_text
from gpu_vansas.reports.workbook import write_workbook

SETTINGS = [
    ("vehicle_capacity_kg", 15000, "What one truck carries"),
    ("centre_capacity_kg", 25000, "What a centre takes, unless its row in farms says otherwise"),
    ("fuel_price", 28, "For a litre"),
    ("currency", "baht", "What reports call money"),
    ("max_centres", None, "Blank: enough centres to be 80% full, or any number if they cost something"),
    ("centres_at", None, "farms, sites or both. Blank: both, unless the sites are called depots"),
    ("opening_cost", 0, "For each centre, unless its row in farms says otherwise"),
    ("trip_cost", 0, "For each trip, on top of fuel"),
    ("loaded_fuel", 1, "A full truck burns this many times what an empty one does"),
    ("service_minutes", 0, "At each stop, unless its row in farms says otherwise"),
    ("max_trip_hours", None, "The longest trip, driving and loading. Blank: no limit"),
    ("max_trips", None, "The most trips from one centre. Blank: no limit"),
    ("shift", None, "When trucks work, unless their row in trucks says otherwise, such as 6:00-15:00"),
    ("unload_minutes", None, "At a centre, after each trip"),
    ("roads", None, "An OpenStreetMap extract beside this file, for legs by road"),
    ("detour", DEFAULT_DETOUR, "Road distance over straight-line distance, if there is no distances sheet"),
    ("road_type", DEFAULT_ROAD_TYPE, "For legs with no road type of their own"),
]
EXAMPLES = {
    "max_centres": 3,
    "centres_at": "both",
    "max_trip_hours": 4,
    "max_trips": 5,
    "shift": "6:00-15:00",
    "unload_minutes": 15,
    "roads": "map.osm.pbf",
}  # for the settings that are left blank
TRUCKS = [
    (
        "type",
        "capacity_kg",
        "trip_cost",
        "fuel_factor",
        "trips",
        "count",
        "base",
        "start",
        "end",
        "day_cost",
        "hour_cost",
    )
]
HELP = [
    (
        "farms",
        "Replace the examples, whose quantities are generated. Each farm needs an id, lat, lon and quantity_kg.",
    ),
    ("centre", "must, may or never be a centre. Blank means may."),
    ("kind", "site for a possible centre that is not a farm. Blank means farm."),
    ("capacity_kg, opening_cost", "Only where they differ from the settings sheet."),
    (
        "distances",
        "Optional sheet: km between farms, with ids along the top and down the side. x closes a leg.",
    ),
    ("road_types", "Optional sheet, laid out like distances, with the types in fuel_rates."),
    ("service_minutes, max_trip_hours, max_trips", "Optional columns in farms, where a place differs."),
    ("trucks", "Optional: a row for each type, in place of vehicle_capacity_kg. trips limits a type's trips in all."),
    ("count, base, start, end", "How many vehicles a type has, the id of their centre or garage, and their shift."),
    ("earliest, latest, deliver_by", "Optional columns in farms: times such as 7:30, for loading and for delivery."),
    (
        "max_truck_kg, trucks, deliver_to",
        "Optional columns in farms: which trucks may call, and where the load may go.",
    ),
    ("phone, note", "Optional columns in farms, for the drivers' sheets. Format phone numbers as text."),
    ("factories", "Optional sheet: id, lat, lon, capacity_kg, opening_cost. Add haul_capacity_kg to the settings."),
    ("credit", "The example places are from GeoNames (CC BY 4.0)."),
]
EXAMPLE_TRUCKS = [
    ("truck_id", "capacity_kg", "litres_per_100km", "base", "start", "end", "day_cost", "hour_cost"),
    ("Lorry 1", 12000, 26, "G", "06:00", "15:00", 60, 22),
    ("Lorry 2", 12000, 26, "G", "07:00", "16:00", 60, 22),
    ("Small truck", 6000, 17, "G", "06:00", "14:00", 35, 22),
]
EXAMPLE_WINDOWS = {2: "06:30-09:00", 6: "10:00-13:00"}  # by the last digit of a farm's number
EXAMPLE_NOTE = "Villages and roads are © OpenStreetMap contributors. Quantities, windows and trucks are generated."


def write_template(path: Path) -> None:
    """A workbook, a single CSV file or a folder, as the name suggests."""
    refuse_existing([path])
    farms: list[list[Any]] = [
        ["id", "name", "lat", "lon", "quantity_kg", "centre", "kind", "capacity_kg", "opening_cost"]
    ]
    with (FOLDER / "thai-9" / "farms.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            figures = (float(row["lat"]), float(row["lon"]), int(row["quantity_kg"]))
            farms.append([row["id"], row["name"], *figures, "may", "farm", None, None])
    rates = [("road_type", "litres_per_km"), *FUEL_RATES.items()]
    if path.suffix.lower() == ".xlsx":
        settings = [("setting", "value", "meaning"), *SETTINGS]
        sheets: dict[str, Any] = {"farms": farms, "settings": settings, "trucks": TRUCKS, "fuel_rates": rates}
        with writing_together(refuse_existing):
            write_workbook(path, {**sheets, "help": [("item", "use"), *HELP]})
    elif path.suffix.lower() == ".csv":
        with writing_together(refuse_existing), write_atomically(path) as output:
            output.write(csv_text(farms).encode())
    elif path.suffix:
        raise InputError(f"{path}: a template is an .xlsx file, a .csv file, or a folder with no extension")
    else:
        lines = [
            f"# {use}\n{f'# {name} = {EXAMPLES[name]!r}' if value is None else f'{name} = {value!r}'}\n"
            for name, value, use in SETTINGS
        ]
        toml = "format_version = 1\n" + "".join(lines)
        write_folder(
            path,
            {
                "instance.toml": toml,
                "farms.csv": csv_text(farms),
                "trucks.csv": csv_text(TRUCKS),
                "fuel_rates.csv": csv_text(rates),
            },
        )


def write_example(path: Path) -> Path:
    """A day's work on north-bayreuth. Returns the map, which goes beside the workbook."""
    source, roads = FOLDER / "north-bayreuth", path.with_name(f"{path.stem}-map.osm.pbf")
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path}: the example is an .xlsx file")
    refuse_existing([path, roads])
    farms: list[list[Any]] = [["id", "name", "lat", "lon", "quantity_kg", "kind", "window", "max_truck_kg"]]
    with (source / "farms.csv").open(encoding="utf-8") as file:
        for number, row in enumerate(csv.DictReader(file), 1):
            figures = float(row["lat"]), float(row["lon"]), int(row["quantity_kg"])
            rules = EXAMPLE_WINDOWS.get(number % 10), 6000 if number % 17 == 0 else None
            farms.append([row["id"], row["name"], *figures, "farm", *rules])
    farms.append(["G", "Garage", *farms[29][2:4], None, "garage", None, None])
    settings = tomllib.loads((source / "instance.toml").read_text(encoding="utf-8"))
    del settings["vehicle_capacity_kg"]
    settings |= {"roads": roads.name, "service_minutes": 10, "unload_minutes": 20, "note": EXAMPLE_NOTE}
    with writing_together(refuse_existing):
        write_workbook(
            path, {"farms": farms, "trucks": EXAMPLE_TRUCKS, "settings": [("setting", "value"), *settings.items()]}
        )
        with write_atomically(roads) as output:
            output.write((source / "map.osm.pbf").read_bytes())
    return roads
