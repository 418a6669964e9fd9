"""Counter-based random numbers: the same bits for (seed, generation, track, element) on any device."""

import numpy as np

from gpu_vansas.search.native.jit import inlined

GOLDEN = np.uint64(0x9E3779B97F4A7C15)
KEY_STEPS = 1 << 24  # keys are multiples of 1 / KEY_STEPS, which float32 holds exactly


@inlined
def mix(bits: np.uint64) -> np.uint64:
    """SplitMix64's finaliser."""
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inlined
def branch(stream: np.uint64, counter: int) -> np.uint64:
    return mix(stream + GOLDEN * np.uint64(counter + 1))


@inlined
def track_stream(seed: int, generation: int, track: int) -> np.uint64:
    return branch(branch(mix(np.uint64(seed)), generation), track)


@inlined
def random_step(stream: np.uint64, element: int) -> np.int32:
    """A whole number below KEY_STEPS."""
    return np.int32(branch(stream, element) >> np.uint64(40))


@inlined
def random_index(stream: np.uint64, element: int, bound: int) -> np.int64:
    return np.int64((branch(stream, element) >> np.uint64(32)) * np.uint64(bound) >> np.uint64(32))
