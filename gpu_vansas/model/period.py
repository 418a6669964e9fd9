"""The name of one planned day among several."""

from typing import Any, NamedTuple


class Period(NamedTuple):
    """A day of the week, a season, or a day of a season's week. A plan for a single day has neither."""

    season: str | None = None
    day: str | None = None

    @classmethod
    def of(cls, route: Any) -> "Period":
        """Of a trip, a vehicle or a haul."""
        return cls(route.season, route.day)

    @property
    def when(self) -> str:
        """Such as "on Mon in the season low"."""
        return " ".join([f"on {self.day}"] * bool(self.day) + [f"in the season {self.season}"] * bool(self.season))

    def __str__(self) -> str:
        return f"{self.day} in {self.season}" if self.day and self.season else self.day or self.season or "the day"
