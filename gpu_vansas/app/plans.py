"""A day's plans, each an ordinary JSON file, and what the app remembers of each: its origin, its locks, its edits."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from gpu_vansas import InputError, Plan
from gpu_vansas.app.files import inside, load_record, replacing, update_record


class Plans:
    def __init__(self, day: Path) -> None:
        self.folder, self._records = day / "plans", day / "app"

    @property
    def names(self) -> list[str]:
        """Oldest first. A plan that the command line wrote here counts too."""
        return sorted((file.stem for file in self.folder.glob("[!.]*.json")), key=lambda name: (len(name), name))

    def path(self, name: str) -> Path:
        return inside(self.folder, f"{name}.json")

    def load(self, name: str) -> Plan:
        if not (path := self.path(name)).is_file():
            raise InputError(f"there is no plan called {name}")
        return _loaded(path, path.stat().st_mtime_ns, path.stat().st_ino)

    def record(self, name: str) -> dict[str, Any]:
        return {"kind": "brought", "locks": {}, "edits": 0} | load_record(self._record_path(name))

    def note(self, name: str, **facts: Any) -> None:
        update_record(self._record_path(name), **facts)

    def reserve(self, **facts: Any) -> str:
        """The name for a plan that is about to be made."""
        numbers = [file.stem.removeprefix("plan-") for file in self._records.glob("plan-*.json")] + self.names
        name = str(1 + max(map(int, filter(str.isdecimal, numbers)), default=0))
        self.folder.mkdir(exist_ok=True)
        self.note(name, **facts)
        return name

    def release(self, name: str) -> None:
        """For a reserved name that got no plan."""
        if not self.path(name).exists():
            self._record_path(name).unlink(missing_ok=True)

    def add(self, plan: Plan, **facts: Any) -> str:
        name = self.reserve(**facts)
        plan.save(self.path(name))
        return name

    def save_edit(self, name: str, edited: Plan) -> str:
        """The first edit makes a copy, so a plan that a run made or started from never changes."""
        record = self.record(name)
        if not record["edits"] or record.get("is_a_start"):
            return self.add(edited, kind="edited", start=name, edits=1, locks=record["locks"])
        with replacing(self._before_edit(name, record["edits"] + 1)) as file:
            file.write(self.path(name).read_bytes())
        self.note(name, edits=record["edits"] + 1)
        edited.save(self.path(name))
        return name

    def can_undo(self, name: str) -> bool:
        record = self.record(name)
        return bool(record["edits"]) and not record.get("is_a_start")

    def undo(self, name: str) -> str:
        """Returns the plan to show, which after the last undo is the one that was copied."""
        record = self.record(name)
        if not self.can_undo(name):
            raise InputError("there is no edit to undo")
        if record["edits"] == 1:
            self.path(name).unlink()
            self.release(name)
            return str(record["start"])
        self.note(name, edits=record["edits"] - 1)
        self._before_edit(name, record["edits"]).replace(self.path(name))
        return name

    def _record_path(self, name: str) -> Path:
        return inside(self._records, f"plan-{name}.json")

    def _before_edit(self, name: str, edit: int) -> Path:
        return inside(self._records / "undo", f"{name}-{edit}.json")


@lru_cache(maxsize=32)
def _loaded(path: Path, *version: int) -> Plan:
    return Plan.load(path)
