"""The user's answers and settings, and the options of `read` that they stand for."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from gpu_vansas import InputError
from gpu_vansas.app.files import inside

Answer = dict[str, Any]  # an option and its value

# The browser may give only these, so it can name a file only where we look for it in the day's folder.
FILES = ("roads", "distances")
COUNTS = ("max_centres", "vehicles", "days_per_year")
FIGURES = (
    *("vehicle_capacity", "centre_capacity", "haul_capacity"),
    *("fuel_price", "cost_per_km", "opening_cost", "trip_cost", "service_minutes"),
)
TEXTS = ("farms", "date", "shift", "days", "decimal", "times", "encoding", "distance_unit", "road_type")
SWITCHES = ("trust_distances", "allow_unserved")
OPTIONS = (*FILES, *COUNTS, *FIGURES, *TEXTS, *SWITCHES, "columns", "ignore")
WAYS_TO_PAY = ("fuel_price", "cost_per_km")


def with_answer(answers: Iterable[Answer], new: Answer) -> list[Answer]:
    """It takes the place of any earlier answer to the same question."""
    return [*(old for old in answers if _question(old) != _question(new)), new]


def options_of(answers: Iterable[Answer], folder: Path) -> dict[str, Any]:
    options: dict[str, Any] = {}
    for answer in answers:
        option, value = answer["option"], answer["value"]
        if option == "columns":
            for ours, headings in value.items():
                options.setdefault(option, {}).setdefault(ours, []).extend(map(str, headings))
        elif option == "ignore":
            options.setdefault(option, []).extend(map(str, value))
        else:
            options[option] = _value(option, str(value), folder)
    return options


def _question(answer: Answer) -> object:
    option, value = answer["option"], answer["value"]
    if option == "columns":
        return sorted(heading or ours for ours, headings in value.items() for heading in headings)
    return value if option == "ignore" else WAYS_TO_PAY if option in WAYS_TO_PAY else option


def _value(option: str, typed: str, folder: Path) -> Any:
    if option not in OPTIONS:
        raise InputError(f"{option} cannot be set here")
    if option in FILES:
        return inside(folder, typed)
    if option in (*COUNTS, *FIGURES):
        try:
            return int(typed) if option in COUNTS else float(typed)
        except ValueError:
            raise InputError(f"{typed[:40]!r} is not a number such as {'3' if option in COUNTS else '28.5'}") from None
    return True if option in SWITCHES else typed
