"""The template that `gpu-vansas init` writes for a planner to fill in."""

import csv
import json
import tomllib
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.writing import refuse_existing, write_atomically, write_folder, writing_together
from gpu_vansas.fields import FIELDS, Field
from gpu_vansas.instances import FOLDER
from gpu_vansas.model.fuel import FUEL_RATES
from gpu_vansas.reports.spreadsheets import csv_text
from gpu_vansas.reports.workbook import write_workbook

SETTINGS = [field for field in FIELDS.values() if field.template is not None or field.example is not None]
OF_TRUCKS = ("type", "vehicle_capacity", "trip_cost", "fuel_factor", "trips", "count", "base", "start", "end")
TRUCKS = [[FIELDS[name].heading("trucks") for name in (*OF_TRUCKS, "day_cost", "hour_cost")]]
TRUCKS[0] += ["compartments", "break", "break_minutes"]
HELP = [
    ("farms", "Replace the examples, whose quantities are generated. Each needs an id, lat, lon and quantity_kg."),
    ("trucks", "Optional: a row for each type or each truck, in place of vehicle_capacity_kg."),
    ("products", "Optional: give a farm a row for each product, under one id. Or use columns such as latex_kg."),
    ("measures", "Optional: add a column such as pallets or volume_m3 to farms, and capacity_pallets to trucks."),
    ("days", "Optional: set days, such as Mon-Sat. Farms may then have daily_kg, visits and on. Or date each row."),
    ("seasons", "Optional sheet: season, days and factor, such as peak, 78 and 150%. All share one set of centres."),
    ("distances", "Optional sheet: km between farms, with ids along the top and down the side. x closes a leg."),
    ("road_types", "Optional sheet, laid out like distances, with the types in fuel_rates."),
    ("factories", "Optional sheet: id, lat, lon, capacity_kg, opening_cost. Add haul_capacity_kg to the settings."),
    *(
        (f"{sheet}: {field.heading(table)}", field.help)
        for sheet, table in (("farms", "places"), ("trucks", "trucks"))
        for field in FIELDS.values()
        if getattr(field, table) and not field.is_a_spelling
    ),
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
    farms[0] += ["product", "deliver_kg"]
    with (FOLDER / "thai-9" / "farms.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            figures = (float(row["lat"]), float(row["lon"]), int(row["quantity_kg"]))
            farms.append([row["id"], row["name"], *figures, "may", "farm", *[None] * 4])
    rates = [("road_type", "litres_per_km"), *FUEL_RATES.items()]
    if path.suffix.lower() == ".xlsx":
        settings = [
            ("setting", "value", "meaning"),
            *((f.heading("setting"), f.template, _meaning(f)) for f in SETTINGS),
        ]
        sheets: dict[str, Any] = {"farms": farms, "settings": settings, "trucks": TRUCKS, "fuel_rates": rates}
        with writing_together(refuse_existing):
            write_workbook(path, {**sheets, "help": [("item", "use"), *HELP]})
    elif path.suffix.lower() == ".csv":
        with writing_together(refuse_existing), write_atomically(path) as output:
            output.write(csv_text(farms).encode())
    elif path.suffix:
        raise InputError(f"{path}: a template is an .xlsx file, a .csv file, or a folder with no extension")
    else:
        toml = "format_version = 1\n" + "".join(map(_as_toml, SETTINGS))
        write_folder(
            path,
            {
                "instance.toml": toml,
                "farms.csv": csv_text(farms),
                "trucks.csv": csv_text(TRUCKS),
                "fuel_rates.csv": csv_text(rates),
            },
        )


def _meaning(field: Field) -> str:
    return f"{field.help} Blank: {field.default}." if field.template is None and field.default else field.help


def _as_toml(field: Field) -> str:
    """One that is left blank stands as a comment, with an example."""
    line = f"{field.heading('setting')} = {json.dumps(field.example if field.template is None else field.template)}"
    return f"# {_meaning(field)}\n{'# ' if field.template is None else ''}{line}\n"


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
