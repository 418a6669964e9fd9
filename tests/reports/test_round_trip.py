"""Every file that we write for a plan reads back as that plan, whatever its places and trucks are called."""

import datetime
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gpu_vansas import Instance, check, solve, write
from gpu_vansas.common.own_files import kind_of
from gpu_vansas.model.haul_pricing import hauls_of_routes, with_hauls
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.readers.plans import read_plan
from tests.search.loads import instances

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

PLAIN = ["1", "2", "07", "7", "A", "a", "B", "1e3", "May", "Total", "Route", "31234", "TRUE", "nan", "x", "รวม"]
AWKWARD = [
    *(
        "=big",
        "-3",
        "+66",
        "@home",
        "'=a",
        "'b",
        "-",
        "1-2",
        "1.50",
        "1,5",
        "2026-01-05",
        "A > B",
        ">",
        "A >> B",
        "B >",
    ),
    *("a;b;c;d", "p|q", 'say "hi"', "two\nlines", "bell\x07", " padded ", "no\xa0break", "Cafe\u0301", "<b>&amp;"),
    *("สวนยาง ๑", "#N/A", "{0}", "_x000D_", "a/b", "x\u202ey", "🚚"),
]
FORMS = ("p.json", "p.csv", "p.xlsx", "p.html", "p.gpx", "p.geojson")
RULES = ("plain ids", "types", "vehicles", "garage", "left", "hauls", "empty", "named", "raised", "thirds", "tonnes")


def instance_and_plan(rng, rules):
    """Three centres, a garage, a factory and five farms, with trips made by lot."""
    labels = np.array(PLAIN + AWKWARD * ("plain ids" not in rules), object)
    ids = rng.choice(labels, 10, replace=False).tolist()
    centres, (garage, factory), farms = ids[:3], ids[3:5], ids[5:]
    unit = (1 / 3 if "thirds" in rules else 100) * ("empty" not in rules)
    quantities = dict(zip(farms, (rng.choice([1, 2, 10, 13, 20, 24], 5) * unit).tolist(), strict=True))
    sizes = np.array([10, 4] if "types" in rules else [10]) * (unit or 1)
    types = rng.choice(np.array(PLAIN + AWKWARD, object), len(sizes), replace=False).tolist()
    has_vehicles = bool({"vehicles", "garage"} & rules)
    of_a_day = ({"start": 360, "day_cost": 7} if has_vehicles else {}) | ({"base": garage} if "garage" in rules else {})
    trucks = [{"type": t, "capacity": size, "trip_cost": 3, **of_a_day} for t, size in zip(types, sizes, strict=True)]
    points = rng.uniform(0, 1, (10, 2))
    instance = Instance(
        ids=ids,
        names=rng.choice(np.array([*PLAIN, *AWKWARD, "-".join(ids[5:7])], object), 10).tolist(),
        quantities=[quantities.get(place, 0) for place in ids],
        roles=["may"] * 3 + ["never"] * 7,
        distances=100 * np.linalg.norm(points[:, None] - points, axis=2),
        coordinates=points,
        speeds=50,
        fuel_rates=0.1,
        fuel_price=30,
        loaded_fuel=1.5,
        centre_capacity=np.inf,
        max_centres=None if "raised" in rules else 3,
        load_unit="t" if "tonnes" in rules else "kg",
        skip_cost=[None] * 9 + [5] if "left" in rules else None,
        **({"trucks": trucks} if has_vehicles or "types" in rules else {"vehicle_capacity": sizes[0]}),
        **({"factories": [{"id": factory}], "haul_capacity": 2 * sizes[0]} if "hauls" in rules else {}),
        is_farm=[place not in (garage, factory) for place in ids],
    )
    trips, shared = [], {centre: [] for centre in centres}
    for farm in farms[: 4 if "left" in rules else 5]:
        centre, rest = centres[rng.integers(3)], quantities[farm]
        truck = instance.trucks[rng.integers(len(instance.trucks))]
        while rest > 1e-9:
            stop = Stop(farm, tidy(min(rest, truck.capacity)))
            if stop.load <= 2 * unit + 1e-9 and rng.random() < 0.8:
                shared[centre].append(stop)
            else:
                trips.append(Trip(centre, (stop,), truck=truck.type or None))
            rest -= stop.load
    trips += [Trip(c, tuple(stops), truck=instance.trucks[0].type or None) for c, stops in shared.items() if stops]
    rng.shuffle(trips)
    if has_vehicles:
        trips = [
            replace(t, vehicle=int(rng.integers(1, 3)) if "garage" in rules else 1 + ids.index(t.centre)) for t in trips
        ]
    if "named" in rules:
        trips = [replace(trip, name=f"={number * 2}") for number, trip in enumerate(trips)]
    opened = centres if trips else centres[: rng.integers(2)]
    plan = price(instance, opened, trips, {"max_centres": 3} if "raised" in rules else {})
    if "hauls" in rules:
        routes = [(ids.index(factory), [ids.index(centre) for centre in opened])]
        plan = with_hauls(instance, plan, hauls_of_routes(instance, plan, routes))
    return instance, plan.dated(datetime.date(2026, 3, 31) if rng.random() < 0.5 else None)


def work_of(plan):
    trips = [
        (
            name,
            trip.centre,
            trip.truck,
            trip.vehicle,
            [(s.farm, round(s.load, 8), s.product, s.delivered) for s in trip.stops],
        )
        for name, trip in zip(plan.trip_names(), plan.trips, strict=True)
    ]
    hauls = [(haul.factory, [stop.centre for stop in haul.stops]) for haul in plan.hauls]
    return {centre.id for centre in plan.centres}, trips, hauls, plan.left, plan.date, plan.made


def timing_of(plan):
    return [(trip.shift, trip.leave, [stop.compartments for stop in trip.stops]) for trip in plan.trips]


@settings(max_examples=16)
@given(st.integers(0, 10**6), st.sampled_from(["en", "th"]))
def test_every_form_reads_back_passes_the_check_and_serves_as_a_start(seed, language):
    rng = np.random.default_rng(seed)
    instance, plan = instance_and_plan(
        rng, {rule for rule in RULES if rng.random() < (0.1 if rule == "empty" else 0.4)}
    )
    assert_reads_back(instance, plan, language)


@pytest.mark.parametrize("seed", range(12))
def test_so_does_a_plan_under_the_rules_for_loads_and_drivers(seed):
    rules = instances.drawn_rules(seed, (*instances.RULES, "split"), 0.5)
    points = np.random.default_rng(seed).uniform(0, 1, (7, 2))
    instance = instances.instance_with(seed, rules, 4, (4, 12)[seed % 2], coordinates=points, allow_unserved=True)
    assert_reads_back(instance, solve(instance, iterations=1, threads=1), ("en", "en", "th")[seed % 3])


def assert_reads_back(instance, plan, language):
    with tempfile.TemporaryDirectory() as folder:
        write(instance, plan, *(Path(folder) / form for form in FORMS), language=language)
        for file in Path(folder).iterdir():
            assert kind_of(file), file.name
            again = read_plan(file, instance)
            assert check(instance, again).violations == (), file.name
            assert (work_of(again), again.cost) == (work_of(plan), pytest.approx(plan.cost)), file.name
            assert timing_of(again) == timing_of(plan), file.name
            assert "notes" not in again.run, file.name
            assert work_of(read_plan(file, instance, as_start=True)) == work_of(plan), file.name
