"""Starting, watching and stopping a search. There is one at a time, since it uses every core."""

import time
from functools import partial
from pathlib import Path
from typing import Any

from flask import Blueprint, request

from gpu_vansas import InputError
from gpu_vansas.app.commands import command_line
from gpu_vansas.app.days import Day
from gpu_vansas.app.routes.desk import desk, in_turn
from gpu_vansas.app.runs import Run
from gpu_vansas.app.tables import write_rows

routes = Blueprint("runs", __name__)


@routes.post("/days/<day>/plans")
@in_turn
def solve(day: Day) -> dict[str, Any]:
    """Afresh, from a plan with its locks, or from a plan at some time of its day."""
    _refuse_if_running()
    asked, plans = request.get_json(), day.plans
    settings = desk.settings | {"time_limit": float(asked["seconds"])}
    start, now, locks = asked.get("start"), asked.get("now"), {}
    if start:
        settings["start"] = plans.path(start)
        locks = {} if now else _locks_in_force(day, start)
        settings |= {f"lock_{kind}": names for kind, names in locks.items() if names}
        settings |= {"keep": asked["keep"]} if asked.get("keep") in ("centres", "trips") else {}
        plans.note(start, is_a_start=True)
    if now:
        settings["now"] = str(now)
        settings |= {name: list(map(str, asked[name])) for name in ("broken_down", "load_lost") if asked.get(name)}
    name = plans.reserve(kind="replanned" if now else "planned", start=start, now=now, locks=locks)
    flags: dict[str, Any] = settings | {"output": "again.json"}
    if now and (collected := asked.get("collected")) is not None:
        settings["collected"], flags["collected"] = collected, plans.folder / f"{name}-collected.csv"
        write_rows(flags["collected"], [{"id": farm, "quantity_kg": kg} for farm, kg in collected.items()], ["id"])
    plans.note(name, command=command_line(desk.root, ["solve", day.folder], day.options | flags))
    return _start(day, name, settings, command=plans.record(name)["command"])


@routes.post("/days/<day>/plans/<name>/why-not")
@in_turn
def ask_why_not(day: Day, name: str) -> dict[str, Any]:
    """The answer is saved in the plan, whose trips stay as they are."""
    _refuse_if_running()
    asked = request.get_json()
    site, settings = str(asked["site"]), desk.settings | {"time_limit": float(asked["seconds"])}
    words: list[str | Path] = ["why-not", day.folder, day.plans.path(name), site]
    return _start(day, name, settings, command_line(desk.root, words, day.options | settings), site=site)


@routes.get("/run")
def show_run() -> dict[str, Any]:
    """The outline is large, so it is left out if the page has drawn it."""
    state: dict[str, Any] = desk.run.state if desk.run else {}
    if "began" in state:  # an iteration of a long search takes many seconds, and the worker is silent meanwhile
        state = state | {"seconds": time.time() - state["began"]}
    is_drawn = request.args.get("drawn_at", type=float) == state.get("drawn_at")
    return {name: value for name, value in state.items() if not (is_drawn and name == "outline")}


@routes.delete("/run")
def stop_run() -> dict[str, Any]:
    if desk.run and not desk.run.has_ended:
        desk.run.stop()
    return {}


def _refuse_if_running() -> None:
    if desk.run and not desk.run.has_ended:
        raise InputError("a search is already running. Stop it, or wait for it")


def _locks_in_force(day: Day, name: str) -> dict[str, list[str]]:
    """An edit may have emptied a locked trip."""
    locks, trips = day.plans.record(name)["locks"], day.plans.load(name).trip_names()
    return dict(locks, trips=[trip for trip in locks.get("trips", ()) if trip in trips])


def _start(day: Day, plan: str, settings: dict[str, Any], command: str, **more: Any) -> dict[str, Any]:
    order = {"folder": day.folder, "options": day.options, "settings": settings, "output": day.plans.path(plan)}
    state = {"day": day.name, "plan": plan, "limit": settings["time_limit"], "command": command}
    desk.run = Run(order | more, state | more, on_end=partial(day.plans.release, plan))
    return desk.run.state
