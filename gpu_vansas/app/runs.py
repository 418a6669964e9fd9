"""A search in a process of its own, so that the page stays alive and a crash costs only that run."""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import gpu_vansas

ENDS = ("done", "failed", "stopped")


class Run:
    """`state` is all that the worker has said so far. Its `stage` is at last one of ENDS."""

    def __init__(self, order: dict[str, Any], state: dict[str, Any], on_end: Callable[[], None]) -> None:
        self.state: dict[str, Any] = state | {"stage": "reading"}
        self._on_end, self._is_stopping = on_end, False
        search_path = os.pathsep.join([str(Path(gpu_vansas.__file__).parents[1]), *filter(None, sys.path)])
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "gpu_vansas.app.worker"],  # -P, or a file in the folder could be imported
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": search_path},
            start_new_session=True,  # so that Ctrl-C at the server leaves it time to save
        )
        assert self._process.stdin and self._process.stdout
        self._orders, self._news = self._process.stdin, self._process.stdout
        self._orders.write(json.dumps(order, default=str).encode() + b"\n")
        self._orders.flush()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def has_ended(self) -> bool:
        return self.state["stage"] in ENDS

    def stop(self) -> None:
        """The worker saves its best plan when its input closes, as it also does if the server dies."""
        self._is_stopping = True
        with suppress(OSError):
            self._orders.close()
        if self.state["stage"] in ("reading", "compiling"):
            self._process.terminate()

    def _listen(self) -> None:
        last = {}
        with self._news:
            for line in self._news:
                with suppress(ValueError):  # a library may print too
                    if (news := json.loads(line)).get("stage") in ENDS:
                        last = news
                    else:
                        self.state = self.state | news
        status = self._process.wait()
        self._orders.close()
        self._on_end()
        crashed = {"stage": "failed", "error": f"the search ended unexpectedly, with exit status {status}"}
        self.state = self.state | (last or ({"stage": "stopped"} if self._is_stopping else crashed))
