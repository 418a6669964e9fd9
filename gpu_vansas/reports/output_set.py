"""The files of one command: which they are, and which older files they may replace."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.files import naming_failures
from gpu_vansas.common.own_files import SIDE_TABLES, holds_anything, kind_of, not_ours, refuse_others, side_file
from gpu_vansas.common.writing import check_writable
from gpu_vansas.model.instance import Instance
from gpu_vansas.reports import calendar_files, sheet_files
from gpu_vansas.reports.spreadsheets import csv_paths


@dataclass(frozen=True)
class OutputSet:
    named: Sequence[Path]
    sheets: Path | None = None

    @property
    def folders(self) -> list[Path]:
        return [*map(calendar_files.folder_of, self._calendars), *filter(None, [self.sheets])]

    @property
    def _calendars(self) -> list[Path]:
        return [path for path in self.named if path.suffix.lower() == ".ics"]

    def files(self, instance: Instance, has_changes: bool) -> list[Path]:
        """Those that were named, with the tables that go beside any CSV file, and a calendar for each season."""
        files: list[Path] = []
        for path in self.named:
            if path in self._calendars:
                files += [file.path for file in calendar_files.shared_files(instance, path)]
            else:
                files += csv_paths(instance, has_changes, path).values() if _is_csv(path) else [path]
        return files

    def check(self, instance: Instance, has_changes: bool, inputs: Iterable[Path]) -> None:
        """Refuse now, before any search, what `review` or the file system would refuse later."""
        files, inputs = self.files(instance, has_changes), list(inputs)
        check_writable(files, inputs)
        for path in self._calendars:
            _check_folder(calendar_files.folder_of(path), "the farms' calendars")
            files += [file.path for file in calendar_files.farm_files(instance, path)]
        if self.sheets:
            _check_folder(self.sheets, "the sheets")
            for path in files:
                if path.resolve() == self.sheets.resolve() or (
                    path.parent.resolve() == self.sheets.resolve() and sheet_files.may_be_written(instance, path)
                ):
                    raise InputError(f"{path}: the drivers' sheets may need this name; choose another")
            old = sheet_files.named_like_sheets(self.sheets)
            files += [file for file in old if sheet_files.may_be_written(instance, file)]
        stale = self.review(files)
        check_writable([file for file in stale if not file.is_symlink()], inputs)

    def review(self, new: Sequence[Path]) -> list[Path]:
        """Refuses to replace another's file. Returns those of an older set of ours that this one lacks."""
        refuse_others(self.named)
        # The user did not name the rest, so each may only replace a file of its own kind.
        kinds = {side_file(path, table): table for path in filter(_is_csv, self.named) for table in SIDE_TABLES}
        for path in self._calendars:
            nearby = (*new, *calendar_files.nearby_files(path))
            kinds |= {file: kind for file in nearby if (kind := calendar_files.kind_by_name(file, path))}
        if self.sheets:
            kinds |= {
                file: "sheet" for file in (*new, *sheet_files.named_like_sheets(self.sheets)) if file not in kinds
            }
        named, written = {path.resolve() for path in self.named}, set(new)
        # With seasons, a calendar's own name is not written.
        faults, stale = [], [path for path in self._calendars if path not in written and kind_of(path) == "calendar"]
        for file, kind in kinds.items():
            if not holds_anything(file) or file.resolve() in named:
                continue
            if kind_of(file) == kind:
                if file not in written:
                    stale.append(file)
            elif file in written and kind == "sheet":
                faults.append(not_ours(file, "one of our sheets", "use another folder"))
            elif file in written and kind.endswith("calendar"):
                faults.append(not_ours(file, "one of our calendars", "give the calendar another name"))
            elif file in written:
                faults.append(not_ours(file, f"our table of {kind}", "give the CSV output another name"))
        refuse(faults)
        return stale


def _check_folder(folder: Path, contents: str) -> None:
    with naming_failures(folder):
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder}: this is a file, and {contents} need a folder")
        check_writable([folder / ".sheets" if folder.is_dir() else folder])


def _is_csv(path: Path) -> bool:
    return path.suffix.lower() == ".csv"
