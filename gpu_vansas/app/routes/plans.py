"""A day's plans: showing, editing, locking and writing them."""

import shutil
from contextlib import suppress
from typing import Any

from flask import Blueprint, Response, request, send_from_directory

import gpu_vansas
from gpu_vansas import Draft, InputError, Plan
from gpu_vansas.app.days import Day
from gpu_vansas.app.files import inside, replacing, unused
from gpu_vansas.app.outputs import write_output
from gpu_vansas.app.routes.desk import in_turn, language, upload

routes = Blueprint("plans", __name__, url_prefix="/days/<day>")

EDITS = ("move_farm", "move_farm_alone", "reorder", "move_trip", "open_centre", "close_centre")  # of a Draft
LOCKS = ("trips", "farms", "centres")


@routes.get("/plans")
@in_turn
def list_plans(day: Day) -> list[dict[str, Any]]:
    listed = []
    for name in day.plans.names:
        with suppress(InputError):  # some other JSON file
            listed.append(day.plans.record(name) | {"name": name, "cost": day.plans.load(name).cost})
    return listed


@routes.get("/plans/<name>")
@in_turn
def show_plan(day: Day, name: str) -> dict[str, Any]:
    plan = day.plans.load(name)
    return {
        **day.plans.record(name),
        **gpu_vansas.outline_plan(day.instance(), plan, language()),
        "why_not": plan.run.get("why_not"),
        "name": name,
        "stated_cost": plan.cost,
        "can_undo": day.plans.can_undo(name),
    }


@routes.put("/routes/<name>")
@in_turn
def bring_plan(day: Day, name: str) -> dict[str, Any]:
    """From any file that holds one, such as a table of the routes that are driven today."""
    content, path = upload(name), unused(inside(day.folder / "brought", name))
    with replacing(path) as file:
        shutil.copyfileobj(content, file)
    return {"plan": day.plans.add(Draft(day.instance(), path).plan, kind="brought")}


@routes.post("/plans/<name>/edits")
@in_turn
def edit_plan(day: Day, name: str) -> dict[str, Any]:
    arguments = request.get_json()
    if (edit := arguments.pop("edit", None)) not in EDITS:
        raise InputError(f"there is no edit called {edit!r}")
    edited = getattr(Draft(day.instance(), day.plans.load(name)), edit)(**arguments)
    return {"plan": day.plans.save_edit(name, edited.plan)}


@routes.post("/plans/<name>/undo")
@in_turn
def undo_edit(day: Day, name: str) -> dict[str, Any]:
    return {"plan": day.plans.undo(name)}


@routes.post("/plans/<name>/cheaper")
@in_turn
def take_cheaper_plan(day: Day, name: str) -> dict[str, Any]:
    """One that was found by asking why a site is not a centre."""
    answer = day.plans.load(name).run.get("why_not", {}).get(request.get_json()["site"], {})
    return {"plan": day.plans.add(Plan.from_dict(answer.get("plan")), kind="planned", start=name)}


@routes.put("/plans/<name>/locks")
@in_turn
def set_locks(day: Day, name: str) -> dict[str, Any]:
    day.plans.load(name)
    locks = {kind: list(map(str, request.get_json().get(kind, ()))) for kind in LOCKS}
    day.plans.note(name, locks=locks)
    return locks


@routes.post("/plans/<name>/outputs/<form>")
@in_turn
def make_output(day: Day, name: str, form: str) -> dict[str, Any]:
    return {"path": write_output(day, name, form, language()).relative_to(day.folder / "outputs").parts}


@routes.get("/outputs/<path:path>")
@in_turn
def fetch_output(day: Day, path: str) -> Response:
    """Only what we wrote is ever served. An upload never is."""
    return send_from_directory(day.folder / "outputs", path)
