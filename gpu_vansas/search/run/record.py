"""The best plan so far, and how the run got there."""

from collections.abc import Callable, Iterable, Sequence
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
    trace: list[tuple[int, float, float | None, list[int]]] = field(default_factory=list)

    def offer(self, solution: Solution) -> None:
        if solution.beats(self.best):
            self.best, self.last_improved = solution, self.iteration

    def note(
        self, solutions: Iterable[Solution], choices: Sequence[int], seconds: float, price: Callable[[Solution], float]
    ) -> None:
        self.iteration += 1
        for solution in solutions:
            self.offer(solution)
        cost = price(self.best) if self.best and self.best.feasible else None
        self.trace.append((self.iteration, seconds, cost, [choices.count(box) for box in range(self.boxes)]))
        if len(self.trace) >= LONGEST_TRACE:
            pairs = zip(self.trace[::2], self.trace[1::2], strict=True)
            self.trace = [(*b[:3], [x + y for x, y in zip(a[3], b[3], strict=True)]) for a, b in pairs]
