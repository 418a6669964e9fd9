"""How many tracks a run gets, and how wide their teams: by its effort, or by the device's measured rate."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import Stop
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.memory import fit_tracks, footprint_of_keys, footprint_of_walks
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import Encoding

PROBE_SECONDS = 0.005  # long enough to time, with a launch's own cost forgotten
PROBE_TRACKS, PROBE_SHARE = 256, 0.012  # the first population tried, and the most of a run for all of them
SATURATED = 1.5  # four times the tracks gain less than this once the device is full

Clock = Callable[[], float]


class Rate(NamedTuple):
    rounds_a_second: float
    members: int  # that the device keeps at work at that rate


def measure_rounds(
    backend: Backend, coding: WalkCoding, plan: Solution, team: int, clock: Clock, tracks: int = 1
) -> float:
    """A second, as warm teams take them."""
    walkers = Walkers(
        backend, np.zeros(1, bool), coding, Shape(tracks, team), Settings(), lambda _: policy.RACE_HEAT[1]
    )
    walkers.set_out([plan])
    walkers.walk(0.0, 1)
    rounds = 4
    while True:
        began = clock()
        walkers.walk(0.0, rounds)
        walkers.backend.take(walkers.walks.costs, np.zeros(1, np.int64))  # which waits for the device
        if (seconds := clock() - began) > PROBE_SECONDS or rounds > 4096:
            return rounds / max(seconds, 1e-6)
        rounds *= 4


def shape_walks(
    backend: Backend, coding: WalkCoding, plan: Solution, settings: Settings, stop: Stop, is_alone: bool
) -> Shape:
    """Teams are alone on a large instance, and otherwise walk beside the boxes."""
    farms, widest = len(coding.problem.suppliers), policy.widest_team(plan.fleet)
    if stop.follows_clock:
        members = backend.members_at_once(coding.tables)
        probed = settings.team or min(widest, members)
        rate = measure_rounds(backend, coding, plan, probed, stop.elapsed)
        if backend.takes_a_core:  # its threads share a round's steps, where a card has a warp for each
            rate *= probed / members * (1 if is_alone else policy.WALK_SHARE)
        depth = settings.walk_depth or policy.useful_depth(farms)
        wanted = math.ceil(depth * farms / max(rate * stop.seconds * (1 - stop.progress()), 1))
        spare = (
            members // settings.tracks if settings.tracks else members if is_alone and backend.takes_a_core else wanted
        )
        team = settings.team or max(1, min(spare, widest, members))
        tracks = max(1, members // team * max(1, team // wanted if team == 1 or settings.walk_depth else 1))
        shape = Shape(tracks, team, settings.walk_depth)
    elif is_alone:
        depth = settings.walk_depth or max(1, round(policy.STEPS_A_FARM * stop.horizon))
        shape = Shape(1, settings.team or policy.usual_team(plan.fleet), depth)
    else:
        team = settings.team or 1
        shape = Shape(max(1, policy.WALK_TRACKS // team), team, settings.walk_depth or policy.WALK_DEPTH)
    return shape._replace(tracks=fit_tracks(backend, footprint_of_walks(coding.tables), settings.tracks, shape.tracks))


def size_population(
    backend: Backend,
    workers: Workers,
    problem: Problem,
    encoding: Encoding,
    settings: Settings,
    stop: Stop,
    steps: float,
) -> int:
    """`steps` is the boxes' effort in one iteration."""
    default, footprint = policy.PAPER_TRACKS, footprint_of_keys(encoding)
    if not settings.follows_paper:
        default = int(policy.GENERATION_SHARE * steps / (1 + encoding.scans / policy.SCANS_A_STEP))
        if stop.follows_clock and not backend.takes_a_core and not settings.tracks:
            most = fit_tracks(backend, footprint, None, policy.MOST_TRACKS)
            rate = _tracks_a_second(backend, workers, problem, encoding, most, stop)
            default = int(rate * stop.seconds / stop.horizon / policy.GENERATIONS)
        if encoding.estimates:  # a few sites make few sets
            default = min(default, 2 * len(problem.sites) ** 2)
        default = min(max(default, policy.FEWEST_TRACKS), policy.MOST_TRACKS)
    return fit_tracks(backend, footprint, settings.tracks, default)


def _tracks_a_second(
    backend: Backend, workers: Workers, problem: Problem, encoding: Encoding, most: int, stop: Stop
) -> float:
    """Try ever larger populations until the rate stops growing, or the time for that is spent."""
    rate, tracks, clock = 1e-9, PROBE_TRACKS, stop.elapsed
    deadline = clock() + PROBE_SHARE * stop.seconds
    while True:
        population = Population(backend, workers, problem, encoding, min(tracks, most), Settings())
        population.draw_now()
        began = clock()
        population.evolve(1)  # which includes a launch that is waited for
        seconds = max(clock() - began, 1e-6)
        found = population.size / seconds
        if (found < SATURATED * rate and seconds > PROBE_SECONDS) or tracks >= most or clock() > deadline:
            return max(found, rate)
        rate, tracks = found, 4 * tracks
