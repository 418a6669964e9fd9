"""The working folder, and a day's input: its files, its questions and its updates."""

import datetime
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from flask import Blueprint, request

import gpu_vansas
from gpu_vansas import LARGEST_FILES, InputError
from gpu_vansas.app.answers import FILES, OPTIONS
from gpu_vansas.app.days import UPDATES, Day
from gpu_vansas.app.files import load_record, update_record
from gpu_vansas.app.routes.desk import desk, in_turn, language, upload

routes = Blueprint("days", __name__)

EXAMPLES = ("latex-and-lump", "thai-95", "north-bayreuth", "thai-factory", "rubber-year")
PREFERENCES = "app.json"


@routes.get("/folder")
@in_turn
def show_folder() -> dict[str, Any]:
    return {
        "path": str(desk.root),
        "days": [day.name for day in Day.all_in(desk.root)],
        "examples": EXAMPLES,
        "largest_files": LARGEST_FILES,
        "language": load_record(desk.root / PREFERENCES).get("language"),
    }


@routes.put("/language")
@in_turn
def keep_language() -> dict[str, Any]:
    """The browser cannot, since the port changes with every start."""
    update_record(desk.root / PREFERENCES, language=language())
    return {}


@routes.post("/days")
@in_turn
def begin_day() -> dict[str, Any]:
    if (example := request.get_json().get("example")) not in (None, *EXAMPLES):
        raise InputError(f"there is no example called {example!r}")
    day = Day.begin(desk.root, example or datetime.date.today().isoformat(), [])
    if example:
        gpu_vansas.copy_example(example, day.folder)
    return {"day": day.name}


@routes.post("/days/<day>/tomorrow")
@in_turn
def begin_tomorrow(day: Day) -> dict[str, Any]:
    return {"day": day.tomorrow(request.get_json()["plan"]).name}


@routes.get("/days/<day>")
@in_turn
def show_day(day: Day) -> dict[str, Any]:
    shown = {
        "name": day.name,
        "files": [file.name for file in day.files if file.name != UPDATES],
        "copied": day.copied,
        "answers": day.answers,
        "updates": day.updates,
    }
    if not shown["files"]:
        return shown | {"faults": [], "tables": [], "instance": None}
    found = day.examination()
    return shown | {
        "faults": [_fault(day, fault) for fault in found.faults],
        "tables": [asdict(table) | {"file": Path(table.file).name} for table in found.tables],
        "instance": found.instance and gpu_vansas.outline_instance(found.instance, language()),
    }


@routes.put("/days/<day>/files/<name>")
@in_turn
def add_file(day: Day, name: str) -> dict[str, Any]:
    day.add_file(name, upload(name))
    return {}


@routes.delete("/days/<day>/files/<name>")
@in_turn
def set_file_aside(day: Day, name: str) -> dict[str, Any]:
    day.set_aside(name)
    return {}


@routes.route("/days/<day>/answers", methods=["POST", "DELETE"])
@in_turn
def change_answer(day: Day) -> dict[str, Any]:
    answer = {name: request.get_json()[name] for name in ("option", "value")}
    if request.method == "POST":
        day.answer(answer)
    else:
        day.forget(answer)
    return {}


@routes.post("/days/<day>/updates")
@in_turn
def add_update(day: Day) -> dict[str, Any]:
    day.set_updates([*day.updates, request.get_json()])
    return {}


@routes.delete("/days/<day>/updates/<int:row>")
@in_turn
def remove_update(day: Day, row: int) -> dict[str, Any]:
    day.set_updates([update for at, update in enumerate(day.updates) if at != row])
    return {}


def _fault(day: Day, fault: Any) -> dict[str, Any]:
    """Files go by their names alone."""
    return asdict(fault) | {
        "message": fault.message.replace(f"{day.folder}{os.sep}", "").replace(f"{day.folder}: ", ""),
        "file": fault.file and Path(fault.file).name,
        "answers": [
            {"option": option, "value": Path(value).name if option in FILES else value}
            for option, value in fault.answers
            if option in OPTIONS
        ],
    }
