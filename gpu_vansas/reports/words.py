"""A report's own words in another language, from `words.toml`. Users' text never passes through here."""

import datetime
import re
import tomllib
from functools import cache
from pathlib import Path

from gpu_vansas.common import weekdays

MONTHS = "January February March April May June July August September October November December"
BUDDHIST_ERA = 543  # years ahead


class Phrase(str):
    """A heading of ours that names something of the user's, which is never translated."""

    form: str
    name: str
    unit: str

    def __new__(cls, form: str, name: str, unit: str = "") -> "Phrase":
        phrase = super().__new__(cls, form.format(name) + (f" ({unit})" if unit else ""))
        phrase.form, phrase.name, phrase.unit = form, name, unit
        return phrase


class Words:
    def __init__(self, language: str) -> None:
        self.language, self._table = language, _tables().get(language, {})
        self._patterns = [
            (re.compile("(.+?)".join(map(re.escape, english.split("{}")))), translated)
            for english, translated in self._table.items()
            if "{}" in english
        ]

    def __call__(self, english: str, *values: object) -> str:
        """A phrase, with any values filled in. A heading's unit, in brackets, is translated too."""
        if isinstance(english, Phrase):
            return Phrase(self._table.get(english.form, english.form), english.name, self(english.unit))
        if self._table and (heading := re.fullmatch(r"([\w ]+) \((.+)\)", english)):
            return f"{self(heading[1])} ({self(heading[2])})"
        phrase = self._table.get(english, english)
        return phrase.format(*values) if values else phrase

    def weekday(self, number: int) -> str:
        return self(" ".join(weekdays.FULL)).split()[number]

    def day(self, date: datetime.date) -> str:
        """In every language it ends with the ISO date, by which our tables are read back."""
        return self("{weekday} {iso}").format(
            weekday=self.weekday(date.weekday()),
            day=date.day,
            month=self(MONTHS).split()[date.month - 1],
            buddhist_year=date.year + BUDDHIST_ERA,
            iso=date.isoformat(),
        )

    def remark(self, sentence: str) -> str:
        """The usual remarks are translated. A rarer warning stays in English, which is better than none."""
        for pattern, translated in () if sentence in self._table else self._patterns:
            if found := pattern.fullmatch(sentence):
                return translated.format(*map(self._listed, found.groups()))
        return self._table.get(sentence, sentence)

    def _listed(self, phrases: str) -> str:
        return "; ".join(self._table.get(phrase, phrase) for phrase in phrases.split("; "))

    def caveat(self) -> list[str]:
        return [self("This translation is model-made.")] if self._table else []


@cache
def _tables() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
