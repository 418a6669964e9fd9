"""How many tracks a run gets, and how far they walk: by its effort, or on the clock by the device's measured rate."""

import time
from typing import NamedTuple

from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import Stop
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.devices import fit_population, most_tracks
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.population.walkers import Walkers
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import Encoding

PROBE_STEPS = 128
PROBE_SECONDS = 0.02  # long enough to time, with a launch's own cost forgotten
SATURATED = 1.5  # four times the tracks gain less than this once the device is full


class Rate(NamedTuple):
    """Of steps for walks, and otherwise of whole tracks."""

    a_second: float
    tracks: int  # the fewest that keep the device busy


def measure_rate(
    backend: Backend, workers: Workers, problem: Problem, encoding: Encoding, walks: bool, seconds: float
) -> Rate:
    """Try ever larger populations until the rate stops growing, or the `seconds` are nearly spent."""
    rate, tracks, began = Rate(1e-9, 1), 16 * workers.threads if backend.takes_a_core else 256, time.perf_counter()
    most = max(1, min(most_tracks(backend, encoding, walks), policy.MOST_TRACKS))
    while True:
        tracks = min(tracks, most)
        taken = _time_generation(backend, workers, problem, encoding, tracks, walks)
        found = Rate(tracks * (PROBE_STEPS if walks else 1) / taken, tracks)
        is_full = found.a_second < SATURATED * rate.a_second and taken > PROBE_SECONDS / 4
        if is_full:
            return Rate(max(found.a_second, rate.a_second), rate.tracks)
        if tracks == most or 5 * (time.perf_counter() - began) > seconds:
            return found
        rate, tracks = found, 4 * tracks


def _time_generation(
    backend: Backend, workers: Workers, problem: Problem, encoding: Encoding, tracks: int, walks: bool
) -> float:
    parts = (backend, workers, problem, encoding, tracks, Settings())
    schedule = policy.WalkSchedule(PROBE_STEPS * policy.SELECTIONS, policy.SELECTIONS)
    population = Walkers(*parts, schedule) if walks else Population(*parts)
    population.draw()
    if isinstance(population, Walkers):
        population.set_out()
    start = time.perf_counter()
    population.update(1)  # which ends with a launch that is waited for
    return max(time.perf_counter() - start, 1e-6)


def walkers_for(
    backend: Backend, workers: Workers, problem: Problem, encoding: Encoding, settings: Settings, stop: Stop
) -> Walkers:
    farms = len(problem.suppliers)
    tracks, depth = settings.tracks or policy.WALK_TRACKS, settings.walk_depth or policy.WALK_DEPTH
    if stop.follows_clock and not (settings.tracks and settings.walk_depth):
        rate = measure_rate(backend, workers, problem, encoding, True, policy.HEAD_START_SHARE * stop.seconds_left())
        budget = max(1.0, rate.a_second * policy.WALK_SHARE * stop.seconds_left() / farms)  # in tracks times depth
        busy = (
            min(rate.tracks, max(policy.FEWEST_TRACKS, budget / policy.WALK_DEPTH))
            if backend.takes_a_core
            else rate.tracks
        )
        wanted = budget / settings.walk_depth if settings.walk_depth else max(busy, budget / policy.TIMED_WALK_DEPTH)
        tracks = fit_population(backend, encoding, settings.tracks, int(min(wanted, policy.MOST_TRACKS)), walks=True)
        # Fewer tracks than fill a card walk no faster for it.
        depth = settings.walk_depth or max(1, int(budget / max(tracks, 1 if backend.takes_a_core else rate.tracks)))
    tracks = fit_population(backend, encoding, settings.tracks, tracks, walks=True)
    schedule = policy.WalkSchedule.of(depth * farms, stop.follows_clock)
    return Walkers(backend, workers, problem, encoding, tracks, settings, schedule)


def population_for(
    backend: Backend,
    workers: Workers,
    problem: Problem,
    encoding: Encoding,
    settings: Settings,
    stop: Stop,
    steps: float,
) -> Population:
    """`steps` is the boxes' effort in one iteration."""
    default = policy.PAPER_TRACKS
    if not settings.follows_paper:
        default = int(policy.GENERATION_SHARE * steps / (1 + encoding.scans / policy.SCANS_A_STEP))
        if stop.follows_clock and not backend.takes_a_core and not settings.tracks:
            rate = measure_rate(
                backend, workers, problem, encoding, False, policy.HEAD_START_SHARE * stop.seconds_left()
            )
            default = int(rate.a_second * stop.seconds_left() / policy.TIMED_ITERATIONS / policy.GENERATIONS)
        if encoding.estimates:  # a few sites make few sets
            default = min(default, 2 * len(problem.sites) ** 2)
        default = min(max(default, policy.FEWEST_TRACKS), policy.MOST_TRACKS)
    size = fit_population(backend, encoding, settings.tracks, default)
    return Population(backend, workers, problem, encoding, size, settings)
