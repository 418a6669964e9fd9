"""What all requests share."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from pathlib import Path
from typing import IO, Any, cast

from flask import abort, current_app, request
from werkzeug.local import LocalProxy

from gpu_vansas import LARGEST_FILES, InputError
from gpu_vansas.app.days import Day
from gpu_vansas.app.files import inside
from gpu_vansas.app.runs import Run


@dataclass
class Desk:
    root: Path
    settings: dict[str, Any]
    run: Run | None = None  # the latest
    turn: threading.Lock = field(default_factory=threading.Lock)


desk = cast(Desk, LocalProxy(lambda: current_app.extensions["desk"]))


def in_turn(route: Callable[..., Any]) -> Callable[..., Any]:
    """One request at a time may touch the folder. Any `day` in its address comes as a Day."""

    @wraps(route)
    def taking_turns(**parts: Any) -> Any:
        with desk.turn:
            if "day" in parts:
                parts["day"] = Day(inside(desk.root, parts["day"]))
                if not parts["day"].exists:
                    abort(404, f"there is no day called {parts['day'].name}")
            return route(**parts)

    return taking_turns


def language() -> str:
    return "th" if request.args.get("language") == "th" else "en"


def upload(name: str) -> IO[bytes]:
    """The request's body, unless its name is enough to refuse it. The server has already limited its length."""
    if (largest := LARGEST_FILES.get(Path(name).suffix.lower())) is None:
        raise InputError(f"{name}: this is not a workbook, a CSV file or a map")
    request.max_content_length = largest
    return request.stream
