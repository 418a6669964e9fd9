"""What `solve` tells a user's `on_progress` after each iteration."""

import threading
from collections.abc import Callable
from functools import cached_property

from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import verified
from gpu_vansas.search.run.search import Search
from gpu_vansas.search.tracks.view import TrackView


class Progress:
    """`cost` and `plan` are None until a plan keeps the rules. `tracks` is valid only during the call."""

    def __init__(self, search: Search, cancel: threading.Event, as_given: Callable[[Plan], Plan]) -> None:
        self._as_given = as_given
        self._search, self._cancel, best = search, cancel, search.record.best
        self._best = best if best and best.feasible else None
        self.iteration, self.seconds = search.record.iteration, search.context.stop.elapsed()

    @cached_property
    def cost(self) -> float | None:
        context = self._search.context
        return round(context.true_cost(self._best) / context.tariff.units, 3) if self._best else None

    @cached_property
    def plan(self) -> Plan | None:
        context = self._search.context
        return self._as_given(verified(context.instance, context.plan(self._best, {}))) if self._best else None

    @cached_property
    def tracks(self) -> TrackView:
        """Those that the run waits for. A card that works beside the CPU never pauses, so its tracks cannot be read."""
        return self._search.stage.tracks()[0].view()

    def stop(self) -> None:
        """End the run with its best plan."""
        self._cancel.set()
