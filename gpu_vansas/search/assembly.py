"""Putting a search together from the settings, and keeping it going if its device is lost."""

import logging
from collections.abc import Mapping
from dataclasses import replace

from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.errors import DeviceError
from gpu_vansas.instance import Instance
from gpu_vansas.routing.problem import Problem
from gpu_vansas.search.admission import Admission, EveryTrack
from gpu_vansas.search.backend import Backend
from gpu_vansas.search.devices import fit_population
from gpu_vansas.search.loop import Search
from gpu_vansas.search.pace import Pace
from gpu_vansas.search.population import Entrant, Population
from gpu_vansas.search.race import Race
from gpu_vansas.search.record import Record
from gpu_vansas.search.roulette import Roulette
from gpu_vansas.search.settings import Settings
from gpu_vansas.search.solution import Solution
from gpu_vansas.search.stop import Stop
from gpu_vansas.search.tracks import choose_decoder, make_encoding
from gpu_vansas.search.visit import Box
from gpu_vansas.search.workers import Workers

log = logging.getLogger("gpu_vansas")

PAPER_TRACKS = 16
GENERATION_SHARE = 1 / 15  # of the boxes' effort in one iteration
SCANS_A_STEP = 3700  # of a decoder, in the time of one step of annealing
FEWEST_TRACKS, MOST_TRACKS = 8, 1 << 20
GPU_TRACKS_PER_CPU_TRACK = 32  # a guess: no GPU has been timed


def assemble(
    instance: Instance,
    problem: Problem,
    settings: Settings,
    boxes: Mapping[str, Box],
    gpu: Backend | None,
    workers: Workers,
    stop: Stop,
) -> Search:
    try:
        population = _population(instance, problem, settings, gpu or CpuBackend(workers.pool), workers, stop)
    except DeviceError as error:
        if settings.device == "cuda":
            raise
        log.warning("Running on the CPU: %s.", error)
        population = _population(instance, problem, settings, CpuBackend(workers.pool), workers, stop)
    admission: Admission = (
        EveryTrack()
        if settings.follows_paper
        else Race(problem, Pace(len(problem.suppliers), stop, workers.threads), settings.admitted)
    )
    roulette, record = Roulette(len(boxes), settings), Record(len(boxes))
    return Search(instance, problem, settings.seed, population, admission, boxes, roulette, workers, stop, record)


def run(search: Search, settings: Settings, start: Solution | None, resumed: bool) -> str:
    """Returns why the search stopped."""
    if start is not None and not resumed:
        search.record.offer(start)
        search.admission.kept = [Entrant(0, start)]
    try:
        if not resumed:
            _draw(search)
        return search.run()
    except DeviceError as error:
        if isinstance(search.population.backend, CpuBackend):
            raise
        log.warning("The GPU failed (%s). Going on from the best plans, on the CPU.", error)
        search.record.device_lost = f"after {search.record.iteration} iterations: {error}"
    on_cpu = (replace(settings, tracks=None), CpuBackend(search.workers.pool), search.workers, search.stop)
    search.population = _population(search.instance, search.problem, *on_cpu)
    plans = [entrant.solution for entrant in search.admission.kept] or list(filter(None, [search.record.best]))
    search.admission.kept = [Entrant(i % search.population.size, plan) for i, plan in enumerate(plans)]
    _draw(search)
    return search.run()


def _draw(search: Search) -> None:
    search.population.draw()
    if search.admission.kept:
        search.population.write_back(search.admission.kept)
        search.population.update(1)  # prices the new keys


def _population(
    instance: Instance, problem: Problem, settings: Settings, backend: Backend, workers: Workers, stop: Stop
) -> Population:
    encoding = make_encoding(instance, problem, choose_decoder(problem, settings.follows_paper))
    default = PAPER_TRACKS
    if not settings.follows_paper:
        farms = len(problem.suppliers)
        steps_a_track = 1 + encoding.scans / SCANS_A_STEP
        default = max(FEWEST_TRACKS, int(GENERATION_SHARE * Pace(farms, stop, workers.threads).steps / steps_a_track))
        if encoding.estimates:  # a few sites make few sets
            default = min(default, max(FEWEST_TRACKS, 2 * len(problem.sites) ** 2))
        if stop.follows_clock and not isinstance(backend, CpuBackend):
            default *= GPU_TRACKS_PER_CPU_TRACK
    size = fit_population(backend, encoding, settings.tracks, min(default, MOST_TRACKS))
    return Population(backend, workers, problem, encoding, size, settings)
