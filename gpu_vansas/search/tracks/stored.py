"""A population as a checkpoint holds it."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

import numpy as np


class Storable(Protocol):
    decoder: int

    def state(self) -> dict[str, np.ndarray]: ...

    def facts(self) -> dict[str, Any]: ...


class Stored(NamedTuple):
    decoder: int
    arrays: Mapping[str, np.ndarray]
    facts: Mapping[str, Any]
    is_cards: bool = False  # sized for a card that worked beside the CPU

    @classmethod
    def of(cls, tracks: Storable) -> "Stored":
        return cls(tracks.decoder, tracks.state(), tracks.facts())

    @property
    def tracks(self) -> int:
        return len(self.arrays["keys"])
