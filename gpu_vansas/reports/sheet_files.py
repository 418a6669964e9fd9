"""The names in a folder of drivers' sheets, which holds a small page and a GPX file for each driver."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from gpu_vansas.common.files import naming_failures
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.driver_remarks import changed_drivers, keeps_its_sheet
from gpu_vansas.reports.file_names import distinct, plain, short
from gpu_vansas.reports.itineraries import Itinerary, itineraries_of, trips_and_hauls

OUR_NAMES = re.compile(r"(vehicle|trip|haul)-.*\.(html|gpx)")


def named_like_sheets(folder: Path) -> list[Path]:
    with naming_failures(folder):
        return sorted(file for file in folder.iterdir() if OUR_NAMES.fullmatch(file.name)) if folder.is_dir() else []


def may_be_written(instance: Instance, file: Path) -> bool:
    """Whether some plan for the instance has a sheet of that name."""
    names, periods = [r"haul-H\d+"] if instance.haulage else [], instance.horizon.periods if instance.horizon else ()
    if instance.has_vehicles:
        names += [rf"vehicle-{re.escape((short if periods else plain)(truck.type))}-?\d*" for truck in instance.trucks]
    else:
        names.append(r"trip-\d+")
    endings = "|".join(re.escape(_ending(period)) for period in periods)
    is_made = file.suffix == ".html" or (file.suffix == ".gpx" and instance.geographic)
    doubled = "_*" if instance.has_vehicles or periods else ""
    return is_made and any(re.fullmatch(f"{name}({endings}){doubled}", file.stem) for name in names)


def file_names(itineraries: Iterable[tuple[Period, Itinerary]]) -> Iterator[str]:
    return distinct(_name(*pair) for pair in itineraries)


def still_valid(instance: Instance, plan: Plan) -> set[str]:
    """The names of the sheets that a plan made during the day leaves as they were."""
    itineraries = (
        itineraries_of(instance, plan, trips_and_hauls(instance, plan)) if changed_drivers(plan) is not None else []
    )
    names = file_names((Period(), itinerary) for itinerary in itineraries)
    return {name for name, one in zip(names, itineraries, strict=True) if keeps_its_sheet(plan, one.vehicle)}


def _name(period: Period, itinerary: Itinerary) -> str:
    kind = "vehicle" if itinerary.vehicle else "haul" if itinerary.routes[0].is_haul else "trip"
    return f"{kind}-{(short if any(period) else plain)(itinerary.name)}{_ending(period)}"


def _ending(period: Period) -> str:
    return "".join(f"-{short(name)}" for name in period if name)
