"""The working folder. Each day's work is a folder within it, which the command line reads as an instance."""

import datetime
import shutil
from functools import lru_cache
from pathlib import Path
from typing import IO, Any

import gpu_vansas
from gpu_vansas import LARGEST_FILES, Examination, InputError, Instance
from gpu_vansas.app.answers import Answer, options_of, with_answer
from gpu_vansas.app.files import inside, load_record, replacing, unused, update_record
from gpu_vansas.app.plans import Plans
from gpu_vansas.app.tables import read_rows, write_rows

UPDATES = "farm_updates.csv"
WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


class Day:
    def __init__(self, folder: Path) -> None:
        self.folder, self.name, self.plans = folder, folder.name, Plans(folder)
        self._record = folder / "app" / "day.json"

    @classmethod
    def all_in(cls, root: Path) -> list["Day"]:
        """The one that was last changed comes first."""
        records = sorted(root.glob("*/app/day.json"), key=lambda record: -record.stat().st_mtime_ns)
        return [cls(record.parent.parent) for record in records]

    @classmethod
    def begin(cls, root: Path, name: str, answers: list[Answer]) -> "Day":
        day = cls(unused(inside(root, name)))
        update_record(day._record, answers=answers)
        return day

    @property
    def exists(self) -> bool:
        return self._record.is_file()

    @property
    def files(self) -> list[Path]:
        return sorted(file for file in self.folder.iterdir() if file.is_file() and not file.name.startswith("."))

    @property
    def copied(self) -> list[str]:
        """The names of yesterday's files that have not been replaced."""
        return list(load_record(self._record).get("copied", ()))

    @property
    def answers(self) -> list[Answer]:
        return list(load_record(self._record).get("answers", ()))

    @property
    def options(self) -> dict[str, Any]:
        return options_of(self.answers, self.folder)

    @property
    def updates(self) -> list[dict[str, str]]:
        return read_rows(self.folder / UPDATES)

    def examination(self) -> Examination:
        files = [(file.name, file.stat().st_mtime_ns, file.stat().st_size) for file in self.files]
        return _examined(self.folder, repr([files, self.answers]))

    def instance(self) -> Instance:
        examination = self.examination()
        if examination.instance is None:
            raise InputError(examination.faults[0].message)
        return examination.instance

    def add_file(self, name: str, content: IO[bytes]) -> None:
        """A workbook takes the place of yesterday's, whatever it is called."""
        new, copied = inside(self.folder, name), self.copied
        outdated = [old for old in copied if {Path(old).suffix.lower(), new.suffix.lower()} <= set(WORKBOOKS)]
        with replacing(new) as file:
            shutil.copyfileobj(content, file)
            for old in {name, *outdated}:
                self.set_aside(old)
        update_record(self._record, copied=[old for old in copied if old not in (name, *outdated)])

    def set_aside(self, name: str) -> None:
        """Nothing that the user gave us is ever deleted."""
        if (file := inside(self.folder, name)).is_file():
            (self.folder / "replaced").mkdir(exist_ok=True)
            file.rename(unused(self.folder / "replaced" / name))

    def answer(self, answer: Answer) -> None:
        options_of([answer], self.folder)  # refuses what could not be used later
        update_record(self._record, answers=with_answer(self.answers, answer))

    def forget(self, answer: Answer) -> None:
        update_record(self._record, answers=[one for one in self.answers if one != answer])

    def set_updates(self, rows: list[dict[str, Any]]) -> None:
        """Rows that the readers refuse are not kept."""
        before = self.updates
        self._write_updates(rows)
        if len(rows) > len(before) and (faults := self.examination().faults):
            self._write_updates(before)
            raise InputError(faults[0].message)

    def tomorrow(self, plan: str) -> "Day":
        """With today's files, answers and plan. Updates to the farms and replanning were for today alone."""
        while (record := self.plans.record(plan))["kind"] == "replanned":
            plan = record["start"]
        instance, start = self.instance(), self.plans.load(plan)
        date = (instance.date or start.made or datetime.date.today()) + datetime.timedelta(days=1)
        answers = [one for one in self.answers if one["option"] != "allow_unserved"]  # it was for today's trouble
        if not any(trip.day or trip.season for trip in start.trips):
            answers = with_answer(answers, {"option": "date", "value": date.isoformat()})
        day = Day.begin(self.folder.parent, date.isoformat(), answers)
        copied = [file for file in self.files if file.name != UPDATES and file.suffix.lower() in LARGEST_FILES]
        for file in copied:
            shutil.copyfile(file, day.folder / file.name)
        update_record(day._record, copied=[file.name for file in copied])
        day.plans.add(start, kind="yesterday")
        return day

    def _write_updates(self, rows: list[dict[str, Any]]) -> None:
        if rows:
            write_rows(self.folder / UPDATES, rows, ["id", "quantity_kg"])
        else:
            (self.folder / UPDATES).unlink(missing_ok=True)


@lru_cache(maxsize=1)  # an instance may fill gigabytes
def _examined(folder: Path, version: str) -> Examination:
    return gpu_vansas.examine(folder, confined=True, **Day(folder).options)
