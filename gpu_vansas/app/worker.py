"""The process of one run. It takes its order as a line of JSON, and tells its news as further lines."""

import json
import logging
import os
import re
import sys
import threading
import time
from contextlib import suppress
from typing import Any

import gpu_vansas
from gpu_vansas import DeviceError, InfeasibleError, InputError, Instance, NoPlanError

PAUSE = 0.3  # seconds between news, at the least
DRAWING_SHARE = 0.05  # of the search's time, at the most


def tell(**news: Any) -> None:
    with suppress(OSError):  # the server may have died, and the plan must still be saved
        sys.stdout.write(json.dumps(news) + "\n")
        sys.stdout.flush()


class Notices(logging.Handler):
    """The solver says in its log how far it has compiled, and when it has no GPU."""

    device = "GPU"

    def emit(self, record: logging.LogRecord) -> None:
        notice = record.getMessage()
        if begun := re.match(r"Compiling (\d+) part", notice):
            tell(stage="compiling", done=0, parts=int(begun[1]))
        elif compiled := re.match(r"\s+(\d+) of (\d+) done", notice):
            tell(done=int(compiled[1]))
            if compiled[1] == compiled[2]:
                tell(stage="searching", began=time.time())
        elif notice.startswith(("Running on the CPU", "The GPU failed")):
            self.device = "CPU"
            tell(device=self.device)


class Watcher:
    def __init__(self, instance: Instance, notices: Notices) -> None:
        self._instance, self._notices = instance, notices
        self._next_news = self._next_drawing = 0.0
        self._drawn_cost = None

    def __call__(self, progress: Any) -> None:
        if (now := time.monotonic()) < self._next_news:
            return
        self._next_news = now + PAUSE
        tell(began=time.time() - progress.seconds, cost=progress.cost, device=self._notices.device)
        if progress.cost != self._drawn_cost and now >= self._next_drawing and progress.plan:
            tell(outline=gpu_vansas.outline_plan(self._instance, progress.plan), drawn_at=progress.seconds)
            self._drawn_cost, self._next_drawing = progress.cost, now + (time.monotonic() - now) / DRAWING_SHARE


def work(order: dict[str, Any], cancel: threading.Event) -> None:
    logging.getLogger("gpu_vansas").addHandler(notices := Notices())
    examination = gpu_vansas.examine(order["folder"], confined=True, **order["options"])
    if (instance := examination.instance) is None:
        raise InputError(examination.faults[0].message)
    gpu_vansas.outline_instance(instance)  # loads the code that draws, before the clock starts
    tell(stage="searching", began=time.time())
    if "site" in order:
        plan = gpu_vansas.why_not(instance, order["output"], [order["site"]], cancel=cancel, **order["settings"])
    else:
        plan = gpu_vansas.solve(instance, cancel=cancel, on_progress=Watcher(instance, notices), **order["settings"])
    plan.save(order["output"])


def main() -> None:
    order, cancel = json.loads(sys.stdin.buffer.readline()), threading.Event()

    def await_stop() -> None:
        os.read(sys.stdin.fileno(), 1)  # unbuffered, since a thread that held the buffer's lock would block the exit
        cancel.set()

    threading.Thread(target=await_stop, daemon=True).start()
    try:
        work(order, cancel)
    except (InputError, InfeasibleError, NoPlanError, DeviceError) as error:
        tell(stage="stopped" if cancel.is_set() else "failed", error=str(error))
    else:
        tell(stage="done")


if __name__ == "__main__":
    main()
