"""The stages that time one operation: a team's round, a generation of keys, and the CPU's threads."""

import time

import numpy as np

from gpu_vansas.api import solve
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers import read
from gpu_vansas.research.device_benchmark.setup import Rows, Setup
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings, usable_cores
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.problem.scaling import scale, scale_for_teams
from gpu_vansas.search.routing.visit import tour_of_routes
from gpu_vansas.search.teams.clustering import clustered_routes
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import DECODER_NAMES, DECODERS
from gpu_vansas.search.tracks.walking import ACCEPTED, COMMITTED

TEMPERATURE = 0.3  # in typical legs, as in the middle of a run


def walkers_on(backend: Backend, instance: Instance, shape: Shape) -> Walkers:
    """They set out from a plan of clusters."""
    problem, tariff = scale_for_teams(instance)
    coding = WalkCoding(problem, make_tables(instance, problem, tariff.units))
    routes = clustered_routes(problem, policy.planned_centres(instance, problem), np.random.default_rng(0))
    walkers = Walkers(backend, np.zeros(1, bool), coding, shape, Settings(), lambda _: TEMPERATURE)
    walkers.set_out([coding.solution(tour_of_routes(problem, routes))])
    return walkers


def rounds(setup: Setup) -> Rows:
    """By the device's own events. The widths take turns on one plan, which the widest has annealed first."""
    gpu = setup.gpu()
    for instance in setup.large_instances():
        walkers = walkers_on(gpu, instance, Shape(1, max(setup.widths)))
        walkers.walk(0.0, 5 * setup.rounds)
        for team in setup.widths:
            walkers.shape = Shape(1, team)
            walkers.walk(0.0, setup.rounds // 2)  # the launches grow to their full length
            before, began = gpu.download(walkers.walks.tallies)[0], gpu.busy_seconds
            walkers.walk(0.0, setup.rounds)
            tally, seconds = gpu.download(walkers.walks.tallies)[0] - before, gpu.busy_seconds - began
            walkers.leaders(1)  # which checks the plan
            yield {
                "Instance": instance.name,
                "Team": team,
                "µs a round": round(1e6 * seconds / setup.rounds, 1),
                "Kept changes a second": round(tally[COMMITTED] / seconds),
                "Changes kept (%)": round(100 * tally[COMMITTED] / max(tally[ACCEPTED], 1)),
            }


def decoders(setup: Setup) -> Rows:
    """A generation is an update, decoding, pricing and the personal bests."""
    gpu, instance = setup.gpu(), read("thai-95")
    problem, _ = scale(instance)
    for decoder in DECODERS:
        rates = []
        with Workers(2) as workers:
            for backend in (gpu, CpuBackend(workers.pool, workers.threads)):
                encoding = make_encoding(instance, problem, decoder)
                population = Population(backend, workers, problem, encoding, setup.tracks, Settings())
                population.draw_now()
                population.evolve(0 if backend.takes_a_core else 1)  # CuPy loads its own kernels on first use
                generations, began = 1 if backend.takes_a_core else 5, time.perf_counter()
                population.evolve(generations)
                backend.take(population.best_costs, np.zeros(1, np.int64))  # which waits for the device
                rates.append(generations * setup.tracks / (time.perf_counter() - began))
        yield {
            "Decoder": DECODER_NAMES[decoder],
            "Tracks a second on the card": round(rates[0]),
            "On two threads": round(rates[1]),
            "Ratio": round(rates[0] / rates[1], 1),
        }


def threads(setup: Setup) -> Rows:
    """With no card: the boxes on a small instance, and a team on a large one."""
    counts = sorted({min(2**power, usable_cores()) for power in range(8)})
    for instance in (read("thai-95"), setup.large_instances()[0]):
        rates = []
        for count in counts:
            run = solve(instance, time_limit=setup.seconds / 2, threads=count, device="cpu").run
            rates.append((run["effort"]["box_steps"] + run["effort"].get("walk_steps", 0)) / run["seconds"])
            speed_up = round(rates[-1] / max(rates[0], 1), 1)
            yield {"Instance": instance.name, "Threads": count, "Steps a second": round(rates[-1]), "Ratio": speed_up}
