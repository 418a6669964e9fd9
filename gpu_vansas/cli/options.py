"""The options that several commands share."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from gpu_vansas.model.instance import Instance
    from gpu_vansas.model.plan import Plan

Command = Callable[..., Any]
FILE = click.Path(path_type=Path, readable=False)

READING = {
    "vehicle_capacity": (
        ("--vehicle-capacity", "--vehicle-capacity-kg"),
        float,
        "KG",
        "What one truck carries.",
    ),
    "centre_capacity": (
        ("--centre-capacity", "--centre-capacity-kg"),
        float,
        "KG",
        "For sites without their own.",
    ),
    "fuel_price": (("--fuel-price",), float, "MONEY", "The price of a litre."),
    "cost_per_km": (("--cost-per-km",), float, "MONEY", "What a km costs, in place of fuel."),
    "currency": (("--currency",), str, "NAME", "What reports call money. [as a column states, or baht]"),
    "centres_at": (("--centres-at",), click.Choice(["farms", "sites", "both"]), None, "Which places may be centres."),
    "max_centres": (("--max-centres",), int, "N", "The most centres to open."),
    "opening_cost": (("--opening-cost",), float, "MONEY", "For sites without their own."),
    "trip_cost": (("--trip-cost",), float, "MONEY", "Paid for each trip, on top of fuel."),
    "columns": (("--column",), str, "OURS=THEIRS", "Your heading for one of our columns. May be repeated."),
    "ignore": (("--ignore",), str, "NAME", "A column, table or setting to leave out. May be repeated."),
    "farms": (("--farms",), str, "NAME", "The file or sheet of INSTANCE that lists the farms."),
    "sites": (("--sites",), FILE, "FILE", "A table of possible centres that are not farms."),
    "distances": (("--distances",), FILE, "FILE", "A table of distances, or a router's saved reply."),
    "distance_unit": (("--distance-unit",), click.Choice(["km", "m", "miles"]), None, "Where the file states none."),
    "trust_distances": (
        ("--trust-distances",),
        bool,
        None,
        "Use the distances and coordinates even if they look wrong.",
    ),
    "roads": (("--roads",), FILE, "FILE", "An OpenStreetMap extract, or a table of road segments."),
    "paths": (("--paths",), click.Choice(["fuel", "fastest", "shortest"]), None, "Which way to go by road. [fuel]"),
    "gross_weight": (
        ("--gross-weight", "--gross-weight-kg"),
        float,
        "KG",
        "Of a full truck, for the limits of roads. [by its capacity]",
    ),
    "truck_height": (("--truck-height",), float, "M", "For a map's limits. [by its weight]"),
    "truck_width": (("--truck-width",), float, "M", "For a map's limits. [by its weight]"),
    "truck_length": (("--truck-length",), float, "M", "For a map's limits. [by its weight]"),
    "axle_load": (("--axle-load", "--axle-load-kg"), float, "KG", "For a map's limits. [by its weight]"),
    "road_speeds": (("--road-speeds",), FILE, "FILE", "Your own km/h for classes or types of road."),
    "trucks": (("--trucks",), FILE, "FILE", "A table of trucks, in place of one capacity."),
    "loaded_fuel": (("--loaded-fuel",), float, "FACTOR", "A full truck's fuel over an empty one's. [1]"),
    "minutes": (("--minutes",), FILE, "FILE", "A table of driving times."),
    "service_minutes": (("--service-minutes",), float, "MIN", "At each stop, for farms without their own. [0]"),
    "max_trip_hours": (("--max-trip-hours",), float, "H", "The longest trip, driving and loading."),
    "max_trips": (("--max-trips",), int, "N", "The most trips from one centre."),
    "max_stops": (("--max-stops",), int, "N", "The most stops on a trip."),
    "vehicles": (("--vehicles",), int, "N", "How many there are, of each type with no count of its own."),
    "shift": (("--shift",), str, "FROM-TO", "Such as 6:00-15:00, for vehicles without their own."),
    "max_hours": (("--max-hours",), float, "H", "The longest that a vehicle may be out."),
    "max_km": (("--max-km",), float, "KM", "The furthest that a vehicle may drive in the day."),
    "day_cost": (("--day-cost",), float, "MONEY", "Paid for each vehicle used."),
    "hour_cost": (("--hour-cost",), float, "MONEY", "Paid for each hour that a vehicle is out."),
    "unload_minutes": (("--unload-minutes",), float, "MIN", "For centres without their own. [0]"),
    "date": (("--date",), str, "YYYY-MM-DD", "The day to plan, which the sheets carry. [as the input states]"),
    "allow_unserved": (("--allow-unserved",), bool, None, "If not all fits, serve as much as does."),
    "times": (
        ("--times",),
        click.Choice(["clock", "hours", "minutes", "seconds", "days"]),
        None,
        "What a bare figure for a time means, if a file leaves it open.",
    ),
    "factories": (("--factories",), FILE, "FILE", "A table of factories, to which each centre's intake is hauled."),
    "haul_capacity": (("--haul-capacity", "--haul-capacity-kg"), float, "KG", "What one haul carries."),
    "haul_trip_cost": (("--haul-trip-cost",), float, "MONEY", "Paid for each haul, on top of fuel. [0]"),
    "haul_fuel_factor": (("--haul-fuel-factor",), float, "FACTOR", "A haul's cost for a leg, over a trip's. [1]"),
    "haul_gross_weight": (("--haul-gross-weight", "--haul-gross-weight-kg"), float, "KG", "Of a full haul, for a map."),
    "road_types": (("--road-types",), FILE, "FILE", "A table of road types."),
    "fuel_rates": (("--fuel-rates",), FILE, "FILE", "Your own road types, with litres per km."),
    "detour": (("--detour",), float, "FACTOR", "Road over straight-line distance, with no table. [1.3]"),
    "road_type": (("--road-type",), str, "TYPE", "For legs with no road type. [C]"),
    "encoding": (("--encoding",), str, "NAME", "The files' code page, such as cp874. [by their content]"),
    "decimal": (
        ("--decimal",),
        click.Choice(["point", "comma"]),
        None,
        "The decimal mark, if a file leaves it open.",
    ),
}
REPEATED = ("columns", "ignore")
SEARCH = {
    "time_limit": (("--time-limit",), float, "S", "Stop after this long. [a second for every ten farms]"),
    "iterations": (
        ("--iterations",),
        int,
        "N",
        "Stop after N iterations; with --seed, a run repeats exactly.",
    ),
    "patience": (("--patience",), int, "N", "Stop after N iterations without a better plan."),
    "seed": (("--seed",), int, "N", "[1]"),
    "preset": (
        ("--preset",),
        click.Choice(["default", "paper"]),
        None,
        "paper is the algorithm as published.",
    ),
    "variant": (("--variant",), int, "1|2|3|4", "VaNSAS-1 to -4. [1]"),
    "tracks": (("--tracks",), int, "N", "The size of the population. [by instance, time and device]"),
    "admitted": (("--admitted",), int, "N", "The most tracks in the boxes at once. [by time and threads]"),
    "decoder": (
        ("--decoder",),
        click.Choice(["next-fit", "insertion", "allocation", "walk"]),
        None,
        "How tracks become plans. [by instance, device and limit]",
    ),
    "walk_depth": (("--walk-depth",), int, "N", "Steps for each farm that each track walks in all. [400, or by time]"),
    "team": (("--team",), int, "W", "Steps that each walking track tries at once. [by routes, device and limit]"),
    "boxes": (
        ("--boxes",),
        lambda names: names.replace(" ", "").split(","),
        "A,B",
        "The black boxes to use.",
    ),
    "threads": (("--threads",), int, "N", "[all cores]"),
    "device": (
        ("--device",),
        click.Choice(["auto", "cuda", "cpu"]),
        None,
        "Where the population runs. [auto]",
    ),
    "device_index": (("--device-index",), int, "N", "Which GPU. [0]"),
    "f": (("--f", "-F"), float, "X", "Eq. 12: weight of a box's use against its mean cost. [0.9]"),
    "k": (("--k", "-K"), float, "X", "Eq. 12: bonus for holding the best plan. [0.1]"),
    "m": (("--m", "-M"), float, "X", "Eq. 12: weight of a box's best cost. [0.9]"),
    "alpha": (("--alpha",), float, "X", "Eq. 14: pull of the personal best. [0.9]"),
    "beta": (("--beta",), float, "X", "Eq. 14: weight of the random difference. [0.9]"),
}


@dataclass
class Outputs:
    paths: tuple[Path, ...]
    sheets: Path | None
    language: str


@dataclass
class Source:
    """An instance as the command line names it."""

    path: Path
    options: dict[str, Any]

    def read(self, check_size: Callable[[int], None] | None = None, only_legs: bool = False) -> "Instance":
        from gpu_vansas.readers import read_with

        return read_with(self.path, self.options, check_size, only_legs)

    def read_plan(self, path: Path, instance: "Instance", as_start: bool = False) -> "Plan":
        from gpu_vansas.readers import new_reading
        from gpu_vansas.readers.plans import read_plan

        return read_plan(path, instance, new_reading(self.options), as_start)

    def files(self) -> list[Path]:
        """Every file that an output must not replace."""
        from gpu_vansas.readers.finding.locate import resolve, taken_files

        taken = taken_files(resolve(self.path), self.options.get("farms"))
        return [*taken, *(v for v in self.options.values() if isinstance(v, Path))]


def takes_instance(command: Command) -> Command:
    """Adds INSTANCE and the options for reading it, and passes them on as `source`."""

    def gather(arguments: dict[str, Any], given: dict[str, Any]) -> None:
        arguments["source"] = Source(arguments.pop("instance"), given)

    return click.argument("instance", type=FILE)(_with_options(command, READING, gather))


def takes_settings(command: Command) -> Command:
    """Adds the search's options, and passes on those that were given as `settings`."""
    return _with_options(command, SEARCH, lambda arguments, given: arguments.update(settings=given))


_output_option = click.option(
    "--output",
    "-o",
    "outputs",
    type=FILE,
    multiple=True,
    metavar="FILE",
    help="By extension: .json .csv .xlsx .geojson .gpx .html .sol, a map as .png or .svg, or the convergence plot as "
    "NAME-convergence.png or .svg. '-' prints JSON in place of the table. May be repeated.",
)


def takes_outputs(command: Command) -> Command:
    """Adds the options for what to write, and passes them on as `outputs`."""

    @functools.wraps(command)
    def gathering(outputs: tuple[Path, ...], sheets: Path | None, language: str, **arguments: Any) -> Any:
        return command(outputs=Outputs(outputs, sheets, language), **arguments)

    languages = click.Choice(["en", "th"])
    click.option("--language", type=languages, default="en", help="Of the report and sheets. [en]")(gathering)
    click.option("--sheets", type=FILE, metavar="FOLDER", help="A small page and GPX file for each driver.")(gathering)
    return _output_option(gathering)


def _with_options(
    command: Command, options: dict[str, Any], gather: Callable[[dict[str, Any], dict[str, Any]], None]
) -> Command:
    @functools.wraps(command)
    def gathering(**arguments: Any) -> Any:
        gather(arguments, {name: value for name in options if (value := arguments.pop(name)) not in (None, ())})
        return command(**arguments)

    for name, (flags, kind, metavar, purpose) in reversed(options.items()):
        form: dict[str, Any] = (
            {"is_flag": True, "default": None} if kind is bool else {"type": kind, "multiple": name in REPEATED}
        )
        click.option(*flags, name, metavar=metavar, help=purpose, **form)(gathering)
    return gathering
