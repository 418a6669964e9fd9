"""A run: a sequence of stages, each with its leg of the time or the iterations."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import Leg
from gpu_vansas.search.devices.memory import NoRoom
from gpu_vansas.search.population.population import Entrant
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.loop import BoxStage
from gpu_vansas.search.run.stage import Handover, Stage, StageKind
from gpu_vansas.search.run.team_stage import TeamStage


class Turn(NamedTuple):
    kind: StageKind
    begin: float = 0.0  # shares of the run
    end: float = 1.0


def itinerary(instance: Instance, settings: Settings, host: Settings) -> list[Turn]:
    """`host` is what is left of the settings for the CPU, if a card takes the rest."""
    if not policy.is_for_teams(instance, settings):
        return [Turn(BoxStage)]
    if policy.chooses_depots_by_keys(instance) and not host.asks_for_walks:
        return [Turn(BoxStage, end=policy.RACE_SHARE), Turn(TeamStage, begin=policy.RACE_SHARE)]
    return [Turn(TeamStage)]


class Search:
    stage: Stage

    def __init__(self, context: Context, turns: Sequence[Turn]) -> None:
        self.context, self.record, self._turns = context, context.record, turns
        self.observers: list[Callable[[Search], None]] = []
        self.spent: Counter[str] = Counter()  # by the tracks of earlier stages
        self._turn: Turn | None = None

    def run(self, handover: Handover) -> str:
        """Iterate until a limit is met, and return which. With patience alone, the stages come round again."""
        context, record = self.context, self.record
        try:
            while self._turn is None or not (record.best and (reason := self.reason())):
                progress = context.stop.progress(record.iteration)
                due = next(turn for turn in reversed(self._turns) if turn.begin <= progress)
                try:
                    if due != self._turn:
                        handover = self._leave(handover)
                        self.stage, self._turn = due.kind(context, self._leg(due), handover), due
                    else:
                        self.stage.iterate(self._leg(due).progress(record.iteration))
                        for observe in self.observers:
                            observe(self)
                except DeviceError as error:
                    if context.gpu is None or (isinstance(error, NoRoom) and context.settings.device == "cuda"):
                        raise
                    context.lose_device(error)
                    handover = self._leave(handover)
        finally:
            if self._turn:
                self.stage.close(is_last=True)
        return reason

    def reason(self) -> str | None:
        limit = self.context.stop.reason(self.record.iteration, self.record.last_improved)
        return limit or ("walk depth" if self.stage.is_done else None)

    def effort(self) -> Counter[str]:
        """Of all tracks so far."""
        return sum((Counter(tracks.effort()) for tracks in self.stage.tracks()), self.spent.copy())

    def _leg(self, turn: Turn) -> Leg:
        return Leg(self.context.stop, turn.begin, turn.end)

    def _leave(self, handover: Handover) -> Handover:
        """What the next stage starts from: the present one's plans, or with none under way, what it would have."""
        if self._turn is None:
            return handover
        self.stage.close(is_last=False)
        self.spent, self._turn = self.effort(), None
        best = [Entrant(0, self.record.best)] if self.record.best else []
        return Handover(self.stage.hand_over().kept or best)
