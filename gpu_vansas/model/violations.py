"""What the checker reports: one broken rule, with whom it concerns and by how much."""

from collections.abc import Mapping
from string import Formatter
from typing import Any

from gpu_vansas.model.clock import clock
from gpu_vansas.model.period import Period

# Hauls are checked as trips are: factories stand for centres, and centres for farms.
HAUL_SUBJECTS = {"trip": "haul", "farm": "centre", "centre": "factory", "centres": "factories"}
HAUL_WORDINGS = {
    "centre capacity": ("factory capacity", "{factory} takes {amount:,.12g} but holds {limit:,.12g}"),
    "vehicle capacity": ("truck capacity", "haul {haul} carries {amount:,.12g} but a truck holds {limit:,.12g}"),
    "empty trip": ("empty haul", "haul {haul} has no stops"),
    "empty stop": ("empty stop", "haul {haul} collects {amount:,.12g} at {centre}"),
    "forbidden leg": ("forbidden leg", "haul {haul} drives from {origin} to {destination}"),
    "quantity": ("quantity", "centre {centre} has {limit:,.12g} but {amount:,.12g} is hauled"),
    "split remainder": ("split remainder", "centre {centre} gives {amount} part loads, and may give only one"),
    "one centre": ("one factory", "centre {centre} delivers to {factories: and }"),
}


class Violation(str):
    """As a string it reads "<rule>: <what is wrong>". Programs can use `rule`, `facts` and `of_hauls` instead.

    `facts` names the subjects, such as `trip`, `vehicle`, `farm` and `centre`. Where a figure is wrong, `amount` is
    the plan's and `limit` is what the rule allows. Times are minutes from midnight.
    """

    rule: str
    facts: dict[str, Any]
    of_hauls: bool
    _wording: str

    def __new__(cls, rule: str, wording: str, /, *, of_hauls: bool = False, **facts: Any) -> "Violation":
        """`wording` has a field for each fact that it names, and holds no text of a user's."""
        self = super().__new__(cls, f"{rule}: {_FactFormatter().vformat(wording, (), facts)}")
        self.rule, self.facts, self.of_hauls, self._wording = rule, facts, of_hauls, wording
        return self

    def __getnewargs_ex__(self) -> tuple[tuple[str, str], dict[str, Any]]:
        """For `pickle` and `copy`."""
        return (self.rule, self._wording), self.facts

    def for_hauls(self) -> "Violation":
        """The same violation, where the trips that were checked stand for hauls."""
        rule, wording, facts = self.rule, self._wording, self.facts
        if rule in HAUL_WORDINGS:
            rule, wording = HAUL_WORDINGS[rule]
            facts = {HAUL_SUBJECTS.get(name, name): value for name, value in facts.items()}
        return Violation(f"haulage, {rule}", wording, of_hauls=True, **facts)

    def renamed(self, names: Mapping[str, str], **others: Any) -> "Violation":
        """`others` take the place of those of its facts."""
        facts = {name: names.get(fact, fact) if isinstance(fact, str) else fact for name, fact in self.facts.items()}
        return Violation(self.rule, self._wording, of_hauls=self.of_hauls, **facts | others)

    def in_period(self, period: Period) -> "Violation":
        """The same violation, on one of several days or in one of several seasons."""
        facts = self.facts | {name: value for name, value in period._asdict().items() if value}
        when = Period(period.season and "{season}", period.day and "{day}").when
        return Violation(self.rule, f"{when}, {self._wording}", of_hauls=self.of_hauls, **facts) if when else self


class _FactFormatter(Formatter):
    """Adds two formats: `{time:clock}`, and for a list, the text that joins its items."""

    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec == "clock":
            return clock(value)
        return format_spec.join(value) if isinstance(value, list) else format(value, format_spec)
