"""Putting a search together from the settings, and keeping it going if its device is lost."""

import logging
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import Stop
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.districts.clustering import clustered_routes
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Entrant, NoPopulation, Population
from gpu_vansas.search.population.sizing import population_for, walkers_for
from gpu_vansas.search.race.admission import Admission, EveryTrack
from gpu_vansas.search.race.pace import Pace
from gpu_vansas.search.race.race import Race
from gpu_vansas.search.race.roulette import Roulette
from gpu_vansas.search.race.walk_race import WalkRace
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.scaling import outline, scale
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.visit import Box
from gpu_vansas.search.run.district_loop import DistrictSearch
from gpu_vansas.search.run.loop import Search
from gpu_vansas.search.run.record import Record
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import INSERTION, WALK

log = logging.getLogger("gpu_vansas")


def assemble(
    instance: Instance,
    settings: Settings,
    boxes: Mapping[str, Box],
    gpu: Backend | None,
    workers: Workers,
    stop: Stop,
    stored_tracks: int | None = None,
) -> Search:
    roulette, record = Roulette(len(boxes), settings), Record(len(boxes))
    in_districts = policy.uses_districts(instance, settings)
    if in_districts and not policy.races_before_districts(instance):
        problem, tariff = outline(instance)
        stop.spent_before = stop.elapsed()
        empty = NoPopulation(CpuBackend(workers.pool))
        return DistrictSearch(
            instance, problem, settings.seed, empty, EveryTrack(), boxes, roulette, workers, stop, record, tariff
        )
    problem, tariff = scale(instance)
    stop.spent_before = stop.elapsed()
    share = policy.RACE_SHARE if in_districts else 1.0
    if in_districts:
        settings = replace(settings, decoder="allocation", tracks=stored_tracks)
    pace = Pace(len(problem.suppliers), stop, workers.threads, share)
    try:
        population = _population(instance, problem, settings, gpu or CpuBackend(workers.pool), workers, stop, pace)
    except DeviceError as error:
        if settings.device == "cuda":
            raise
        log.warning("Running on the CPU: %s.", error)
        population = _population(instance, problem, settings, CpuBackend(workers.pool), workers, stop, pace)
    admission = _admission(problem, population, settings, pace)
    parts = (instance, problem, settings.seed, population, admission, boxes, roulette, workers, stop, record, tariff)
    return DistrictSearch(*parts, race_share=share) if in_districts else Search(*parts)


def run(search: Search, settings: Settings, start: Solution | None, resumed: bool) -> str:
    """Returns why the search stopped."""
    if start is not None and not resumed:
        search.record.offer(start)
        search.admission.kept = [Entrant(0, start)]
    if isinstance(search.population, NoPopulation):
        if not search.admission.kept:
            search.admission.kept = [Entrant(0, first := _clustered_plan(search))]
            search.record.offer(first)
        return search.run()
    try:
        if not resumed:
            _draw(search)
        return search.run()
    except DeviceError as error:
        if isinstance(search.population.backend, CpuBackend):
            raise
        log.warning("The GPU failed (%s). Going on from the best plans, on the CPU.", error)
        search.record.device_lost = f"after {search.record.iteration} iterations: {error}"
    share = search.race_share if isinstance(search, DistrictSearch) else 1.0
    pace = Pace(len(search.problem.suppliers), search.stop, search.workers.threads, share)
    on_cpu = (replace(settings, tracks=None), CpuBackend(search.workers.pool), search.workers, search.stop, pace)
    search.population = _population(search.instance, search.problem, *on_cpu)
    plans = [entrant.solution for entrant in search.admission.kept] or list(filter(None, [search.record.best]))
    search.admission = _admission(search.problem, search.population, settings, pace)
    search.admission.kept = [Entrant(i % search.population.size, plan) for i, plan in enumerate(plans)]
    _draw(search)
    return search.run()


def _clustered_plan(search: Search) -> Solution:
    instance, problem = search.instance, search.problem
    count = min(instance.planned_centres(), problem.max_centres) if problem.opening_cost.any() else problem.max_centres
    return search.solution(clustered_routes(problem, count, np.random.default_rng(search.seed)))


def _draw(search: Search) -> None:
    search.population.draw()
    if search.admission.kept:
        search.population.write_back(search.admission.kept)
        search.population.update(1)  # prices the new keys


def _population(
    instance: Instance, problem: Problem, settings: Settings, backend: Backend, workers: Workers, stop: Stop, pace: Pace
) -> Population:
    decoder = policy.choose_decoder(instance, settings, has_gpu=not isinstance(backend, CpuBackend))
    encoding = make_encoding(instance, problem, INSERTION if decoder == WALK else decoder)
    if decoder == WALK:
        return walkers_for(backend, workers, problem, encoding, settings, stop)
    return population_for(backend, workers, problem, encoding, settings, stop, pace.steps)


def _admission(problem: Problem, population: Population, settings: Settings, pace: Pace) -> Admission:
    if settings.follows_paper:
        return EveryTrack()
    kind = WalkRace if population.decoder == WALK else Race
    return kind(problem, pace, settings.admitted)
