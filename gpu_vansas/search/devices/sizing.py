"""How many tracks a run gets, and how wide their teams: by its effort, or by the device's measured rate."""

import math

from gpu_vansas.common.errors import InputError
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import WIDEST_TEAM, Settings
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.memory import fit_tracks, footprint_of_keys, footprint_of_walks
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.walkers import Shape
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import Encoding

PROBE_SECONDS = 0.005  # long enough to time, with a launch's own cost forgotten
PROBE_TRACKS, PROBE_SHARE = 256, 0.012  # the first population tried, and the most of a run for all of them
UNTIMED_SHARE = 0.03  # of a time limit; a population that is guessed to need less is not timed first
SATURATED = 1.5  # four times the tracks gain less than this once the device is full


def shape_walks(
    backend: Backend,
    coding: WalkCoding,
    settings: Settings,
    stop: StoppingRule,
    is_alone: bool,
    plan: Solution,
    steps_a_second: float | None = None,
) -> Shape:
    """Teams are alone on a large instance, and otherwise walk beside the boxes.

    On the clock, a run starts from a guess at the device's rate, and asks again with the rate that it has measured.
    """
    if stop.follows_clock:
        # Width comes first, as far as it pays or until a small instance is deep enough. Tracks take the rest.
        farms, members = len(coding.problem.suppliers), backend.members_at_once(coding.tables)
        steps = (steps_a_second or members * policy.STEPS_A_MEMBER) * stop.seconds
        steps *= policy.WALK_SHARE if backend.takes_a_core and not is_alone else 1
        deep_tracks = max(1, int(steps / farms / (settings.walk_depth or policy.useful_depth(farms))))
        sharing = settings.tracks or (1 if is_alone or farms >= policy.FEWEST_FARMS_FOR_TEAMS else deep_tracks)
        if is_alone and backend.takes_a_core:
            members = policy.team_on_threads(farms, plan.fleet, backend.threads)
        widest = policy.widest_team(farms, plan.fleet, coding.tables.rules is not None)
        if not backend.takes_a_core:  # the nearest whole number of teams then fills the card
            widest = members // max(1, round(members / widest))
        team = settings.team or max(1, min(members // sharing, widest, WIDEST_TEAM))
        tracks = max(1, members // team)
        if settings.walk_depth or team == 1:  # time is left for more than the device holds at once
            tracks *= max(1, deep_tracks // tracks)
        shape = Shape(tracks, team, settings.walk_depth)
    elif is_alone:
        depth = settings.walk_depth or max(1, round(policy.STEPS_A_FARM * stop.horizon))
        shape = Shape(1, settings.team or policy.usual_team(plan.fleet), depth)
    else:
        team = settings.team or 1
        shape = Shape(max(1, policy.WALK_TRACKS // team), team, settings.walk_depth or policy.WALK_DEPTH)
    if settings.tracks and stop.time_limit and backend.takes_a_core and not steps_a_second:
        a_track = (
            len(coding.problem.suppliers) * (1 + policy.SHORTEST_VISIT_A_FARM) / policy.STEPS_A_SECOND / backend.threads
        )
        refuse_if_too_slow(settings.tracks, a_track, stop, backend)
    if steps_a_second and settings.tracks:  # they are in memory already
        return shape._replace(tracks=settings.tracks)
    return shape._replace(tracks=fit_tracks(backend, footprint_of_walks(coding.tables), settings.tracks, shape.tracks))


def size_population(
    backend: Backend,
    workers: Workers,
    problem: Problem,
    encoding: Encoding,
    settings: Settings,
    stop: StoppingRule,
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
    size = fit_tracks(backend, footprint, settings.tracks, default)
    guess = 2 * size * (1 + encoding.scans / policy.SCANS_A_STEP) / policy.STEPS_A_SECOND
    if settings.tracks and stop.time_limit and guess > UNTIMED_SHARE * stop.time_limit:
        rate = _tracks_a_second(backend, workers, problem, encoding, max(size // 8, 1), stop)
        refuse_if_too_slow(size, 2 / rate, stop, backend)  # they are priced when drawn, too
    return size


def refuse_if_too_slow(tracks: int, seconds_a_track: float, stop: StoppingRule, backend: Backend) -> None:
    """A population that makes no generation is only a random draw, which would pass for a result."""
    seconds = max((stop.time_limit or 0.0) - stop.elapsed(), (stop.time_limit or 0.0) / 2)
    needed = tracks * seconds_a_track
    if tracks > policy.FEWEST_TRACKS and needed > policy.FIRST_GENERATION_SHARE * seconds:
        fitting = max(int(float(f"{policy.SUGGESTED_SHARE * seconds / seconds_a_track:.2g}")), policy.FEWEST_TRACKS)
        raise InputError(
            f"{tracks:,} tracks need about {needed:,.1f} s for their first generation on the {backend.name}, "
            f"which is too much of a time limit of {stop.time_limit:g} s. --tracks {fitting} would fit, "
            f"or allow --time-limit {math.ceil(needed / policy.SUGGESTED_SHARE)}"
        )


def _tracks_a_second(
    backend: Backend, workers: Workers, problem: Problem, encoding: Encoding, most: int, stop: StoppingRule
) -> float:
    """Try ever larger populations until the rate stops growing, or the time for that is spent."""
    rate, tracks, clock = 1e-9, PROBE_TRACKS, stop.elapsed
    deadline = clock() + PROBE_SHARE * (stop.time_limit or 0.0)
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
