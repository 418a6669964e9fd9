"""Drawing, updating and keeping tracks. The twin of `kernels/keys.cu`."""

import numpy as np

from gpu_vansas.search.native.jit import compiled, inlined, vectorised
from gpu_vansas.search.native.streams import KEY_STEPS, random_index, random_step, track_stream

STEP = np.float32(1 / KEY_STEPS)
TOURNAMENT = 16


@compiled
def draw(first: int, last: int, keys: np.ndarray, seed: int) -> None:
    for track in range(first, last):
        stream = track_stream(seed, 0, track)
        for element in range(keys.shape[1]):
            keys[track, element] = np.float32(random_step(stream, element)) * STEP


@inlined
def reflect(key: np.float32) -> np.float32:
    """Fold a key from [-1, 2] into [0, 1), on the grid of steps."""
    key = abs(key)
    key = min(key, np.float32(2) - key)
    return np.float32(min(np.int32(key * np.float32(KEY_STEPS)), np.int32(KEY_STEPS - 1))) * STEP


@inlined
def _leader(best_costs: np.ndarray, island: int, islands: int, stream: np.uint64, counter: int) -> int:
    """The best of a few random members of an island: the tracks that leave the same remainder by `islands`."""
    members, leader = (len(best_costs) - island + islands - 1) // islands, -1
    for entry in range(TOURNAMENT):
        member = island + islands * int(random_index(stream, counter + entry, members))
        if leader < 0 or best_costs[member] < best_costs[leader]:
            leader = member
    return leader


@vectorised
def update(
    first: int,
    last: int,
    new_keys: np.ndarray,
    keys: np.ndarray,
    best_keys: np.ndarray,
    best_costs: np.ndarray,
    ranking: np.ndarray,
    seed: int,
    generation: int,
    alpha: np.float32,
    beta: np.float32,
    islands: int,
    updated_steps: int,
) -> None:
    """Eq. 14 (eq. 15 if beta is 0) on a share of each track's keys; the rest are a leader's."""
    tracks, elements = keys.shape
    global_best = best_keys[ranking[0]]
    for track in range(first, last):
        stream = track_stream(seed, generation, track)
        second = keys[random_index(stream, elements, tracks)]
        third = keys[random_index(stream, elements + 1, tracks)]
        leader = best_keys[_leader(best_costs, track % islands, islands, stream, elements + 2)]
        own_best, new = best_keys[track], new_keys[track]
        for j in range(elements):
            key = alpha * own_best[j] + (np.float32(1) - alpha) * global_best[j] + beta * (second[j] - third[j])
            updated, inherited = reflect(key), leader[j]
            new[j] = updated if random_step(stream, j) < updated_steps else inherited


@compiled
def keep_bests(
    first: int,
    last: int,
    keys: np.ndarray,
    costs: np.ndarray,
    signatures: np.ndarray,
    best_keys: np.ndarray,
    best_costs: np.ndarray,
    best_signatures: np.ndarray,
) -> None:
    for track in range(first, last):
        if costs[track] < best_costs[track]:
            best_costs[track] = costs[track]
            best_signatures[track] = signatures[track]
            for element in range(keys.shape[1]):
                best_keys[track, element] = keys[track, element]


@compiled
def select(first: int, last: int, ranking: np.ndarray, signatures: np.ndarray, elites: np.ndarray) -> None:
    """Hash centre sets to the slots of `elites`, and keep the best rank in each. Signature 0 is skipped."""
    for rank in range(first, last):
        signature = signatures[ranking[rank]]
        if signature != 0:
            slot = signature % len(elites)
            elites[slot] = min(elites[slot], rank)
