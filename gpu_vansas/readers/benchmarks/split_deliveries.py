"""The DIMACS files for split deliveries: the customers and the capacity, each demand, and then every node's x and y."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_JSON, read_text
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size
from gpu_vansas.readers.benchmarks.depots import TO_WHOLE, benchmark
from gpu_vansas.readers.benchmarks.numbers import Numbers
from gpu_vansas.readers.reading import Reading


def read_split_deliveries(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    numbers = Numbers(path, read_text(path, LARGEST_JSON, reading.encoding))
    customers, capacity = numbers.count("the number of customers"), numbers.take("the capacity")
    check_size(customers, customers + 1, str(path))
    demands = [numbers.take(f"the demand of C{n + 1}") for n in range(customers)]
    nodes = ["the depot", *(f"C{n + 1}" for n in range(customers))]
    points = [[numbers.take(f"the {axis} of {node}", signed=True) + 0.0 for axis in "xy"] for node in nodes]  # no -0
    if numbers.left():
        raise InputError(
            f"{path}, line {numbers.line}: {numbers.left():,} number(s) follow the last customer's x and y"
        )
    terms = {"vehicle_capacity": capacity, "split_loads": True}
    instance = benchmark(path, points, demands, {"centre_capacity": [np.inf]}, TO_WHOLE, terms, overrides)
    instance.benchmark_format = "vrplib"
    return instance
