"""A run: one stage, which iterates until a limit is met."""

from collections import Counter
from collections.abc import Callable

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.search.devices.memory import NoRoom
from gpu_vansas.search.population.population import Entrant
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.stage import Handover, Stage, StageKind


class Search:
    stage: Stage

    def __init__(self, context: Context, kind: StageKind) -> None:
        self.context, self.record, self._kind = context, context.record, kind
        self.observers: list[Callable[[Search], None]] = []
        self.spent: Counter[str] = Counter()  # by tracks that were lost with their device
        self._is_under_way = False
        self._began_whole = not context.stop.cancel.is_set()

    def run(self, handover: Handover) -> str:
        """Iterate until a limit is met, and return which."""
        context, record = self.context, self.record
        try:
            while not (self._may_end() and (reason := self.reason())):
                try:
                    if self._is_under_way:
                        self.stage.iterate(context.stop.progress(record.iteration))
                        for observe in self.observers:
                            observe(self)
                    else:
                        self.stage, self._is_under_way = self._kind(context, handover), True
                except DeviceError as error:
                    if context.gpu is None or (isinstance(error, NoRoom) and context.settings.device == "cuda"):
                        raise
                    context.lose_device(error)
                    handover = self._leave() if self._is_under_way else handover
        finally:
            if self._is_under_way:
                self.stage.close()
        return reason

    def _may_end(self) -> bool:
        """A first plan that breaks a rule gets one iteration, even if the time is up."""
        record = self.record
        if not (self._is_under_way and record.best):
            return False
        return record.best.feasible or record.iteration > 0 or self.context.stop.cancel.is_set()

    @property
    def is_unbroken(self) -> bool:
        """Nothing so far was cut short, so a run that went on from here would end as this one would have."""
        return self._began_whole and not self.context.workers.halt[0]

    def reason(self) -> str | None:
        limit = self.context.stop.reason(self.record.iteration, self.record.last_improved)
        return limit or ("walk depth" if self.stage.is_done else None)

    def effort(self) -> Counter[str]:
        """Of all tracks so far."""
        return sum((Counter(tracks.effort()) for tracks in self.stage.tracks()), self.spent.copy())

    def _leave(self) -> Handover:
        """The plans that the stage starts again from."""
        self.stage.close()
        self.spent, self._is_under_way = self.effort(), False
        best = [Entrant(0, self.record.best)] if self.record.best else []
        return Handover(self.stage.hand_over().kept or best)
