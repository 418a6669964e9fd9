"""The black boxes. Each is a module with `improve(solution, visit) -> Solution`, found by its name.

A module may also define `applies(problem, stage)`, to be offered only during part of a run.
"""

import pkgutil
import sys
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.visit import RunStatus

ANNEALING = ("anneal", "relocate", "cross")  # the boxes that call the annealer


def names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(__path__))


def resolve(boxes: Iterable[str | Callable[..., Any]]) -> dict[str, Callable[..., Any]]:
    resolved = {}
    for box in boxes:
        if callable(box):
            name = getattr(box, "__name__", type(box).__name__)
        elif box in names():
            name, box = box, import_module(f"{__name__}.{box}").improve
        else:
            raise InputError(f"there is no box called {box!r}; choose from {', '.join(names())}")
        while name in resolved:
            name += "'"
        resolved[name] = box
    return resolved


def is_built_in(box: Callable[..., Any]) -> bool:
    return str(getattr(box, "__module__", "")).startswith(f"{__name__}.")


def applies(boxes: Iterable[Callable[..., Any]], problem: Problem, stage: RunStatus) -> np.ndarray:
    rules = [getattr(sys.modules[box.__module__], "applies", None) if is_built_in(box) else None for box in boxes]
    offered = np.array([rule is None or rule(problem, stage) for rule in rules])
    return offered if offered.any() else ~offered
