"""The numbers of a file in order, each with its line."""

import math
from itertools import takewhile
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.arguments import LARGEST_FIGURE


class Numbers:
    def __init__(self, path: Path, content: str, first_line: int = 1) -> None:
        words = [(n, word) for n, line in enumerate(content.splitlines(), first_line) for word in line.split()]
        self.path, self.total, self.line = path, len(words), first_line
        self._words = words[::-1]

    def left(self) -> int:
        return len(self._words)

    def left_on_line(self) -> int:
        return sum(1 for _ in takewhile(lambda word: word[0] == self.line, reversed(self._words)))

    def take(self, what: str, signed: bool = False) -> float:
        if not self._words:
            raise InputError(f"{self.path}, line {self.line}: the file ends before {what}")
        self.line, word = self._words.pop()
        try:
            number = float(word)
        except ValueError:
            number = math.nan
        if not abs(number) <= LARGEST_FIGURE or (number < 0 and not signed):
            cause = "is negative" if number < 0 else "is not a usable number"
            raise InputError(f"{self.path}, line {self.line}: {what}, {word[:40]!r}, {cause}")
        return number

    def count(self, what: str) -> int:
        number = self.take(what)
        if number < 1 or number % 1:
            raise InputError(f"{self.path}, line {self.line}: {what} must be a whole number above 0")
        return int(number)

    def skip_line(self) -> None:
        while self._words and self._words[-1][0] == self.line:
            self._words.pop()
