"""What a stage of a run is, and what it starts from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.population.population import Entrant, Population
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.teams.walkers import Walkers
from gpu_vansas.search.tracks.stored import Stored

Tracks = Population | Walkers


@dataclass
class Handover:
    """The plans that a stage starts from. A checkpoint also hands over its tracks."""

    kept: list[Entrant] = field(default_factory=list)  # the best first
    seen: set[int] = field(default_factory=set)
    populations: list[Stored] = field(default_factory=list)

    def claim(self, decoder: int, settings: Settings, for_card: bool = False) -> Stored | None:
        """Stored tracks that suit the settings. Those sized for one device go to the other only if asked for."""
        for stored in self.populations:
            is_sized = settings.tracks == stored.tracks or (not settings.tracks and stored.is_cards == for_card)
            if stored.decoder == decoder and is_sized and settings.team in (None, stored.facts.get("team")):
                self.populations = [other for other in self.populations if other is not stored]
                return stored
        return None


class Stage(Protocol):
    @property
    def is_done(self) -> bool:
        """It has taken all the steps that were asked for, with time to spare."""

    def iterate(self, progress: float) -> None: ...

    def tracks(self) -> list[Tracks]:
        """Those that the settings speak of come last."""

    def hand_over(self, with_tracks: bool = False) -> Handover: ...

    def close(self) -> None: ...


StageKind = Callable[[Context, Handover], Stage]
