"""A user's own rule for updating the tracks, in place of eq. 14 or 15."""

from collections.abc import Callable
from typing import Any

import numpy as np

from gpu_vansas.search.control.own_code import OwnCodeError
from gpu_vansas.search.native.streams import KEY_STEPS
from gpu_vansas.search.tracks.backend import Backend, DeviceArray
from gpu_vansas.search.tracks.view import TrackView


def apply_rule(rule: Callable[[TrackView], Any], backend: Backend, tracks: TrackView, new_keys: DeviceArray) -> None:
    """Decoders index by key, unchecked, so what it returns is reflected into 0 to 1 as the paper's keys are."""
    name = getattr(rule, "__name__", type(rule).__name__)
    with backend.arrays() as xp:
        keys = rule(tracks)
        if not isinstance(keys, xp.ndarray) or keys.shape != new_keys.shape:
            found = f"an array of shape {keys.shape}" if isinstance(keys, xp.ndarray) else type(keys).__name__
            raise OwnCodeError(f"the update {name} must return an array like tracks.keys, not {found}")
        if not xp.all(xp.isfinite(keys)):
            raise OwnCodeError(f"the update {name} returned keys that are not finite")
        keys = xp.remainder(xp.abs(keys.astype(np.float32)), 2)
        steps = xp.floor(xp.multiply(xp.minimum(keys, xp.subtract(2, keys)), KEY_STEPS))
        xp.copyto(new_keys, xp.divide(xp.minimum(steps, KEY_STEPS - 1), KEY_STEPS))
