"""The best plan so far, and how the run got there."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from gpu_vansas.search.routing.solution import Solution

LONGEST_TRACE = 4000


@dataclass
class Record:
    boxes: int
    best: Solution | None = None
    iteration: int = 0
    last_improved: int = 0
    steps: int = 0
    box_seconds: float = 0.0
    device_lost: str = ""
    # (iteration, seconds, best cost or None while infeasible, visits to each box since the row before)
    trace: list[tuple[int, float, int | None, list[int]]] = field(default_factory=list)

    def offer(self, solution: Solution) -> None:
        if solution.beats(self.best):
            self.best, self.last_improved = solution, self.iteration

    def note(self, solutions: Iterable[Solution], choices: Sequence[int], seconds: float) -> None:
        self.iteration += 1
        for solution in solutions:
            self.offer(solution)
        cost = self.best.cost if self.best and self.best.feasible else None
        self.trace.append((self.iteration, seconds, cost, [choices.count(box) for box in range(self.boxes)]))
        if len(self.trace) >= LONGEST_TRACE:
            pairs = zip(self.trace[::2], self.trace[1::2], strict=True)
            self.trace = [(*b[:3], [x + y for x, y in zip(a[3], b[3], strict=True)]) for a, b in pairs]
