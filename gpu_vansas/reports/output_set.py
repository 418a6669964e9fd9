"""The files of one command: which they are, and which older files they may replace."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.own_files import SIDE_TABLES, holds_anything, kind_of, not_ours, refuse_others, side_file
from gpu_vansas.common.writing import check_writable
from gpu_vansas.model.instance import Instance
from gpu_vansas.reports import sheet_files
from gpu_vansas.reports.spreadsheets import csv_paths


@dataclass(frozen=True)
class OutputSet:
    named: Sequence[Path]
    sheets: Path | None = None

    def files(self, instance: Instance, has_changes: bool) -> list[Path]:
        """Those that were named, and the tables that go beside any CSV file."""
        return [
            file
            for path in self.named
            for file in (csv_paths(instance, has_changes, path).values() if _is_csv(path) else [path])
        ]

    def check(self, instance: Instance, has_changes: bool, inputs: Iterable[Path]) -> None:
        """Refuse now, before any search, what `review` or the file system would refuse later."""
        files, inputs = self.files(instance, has_changes), list(inputs)
        check_writable(files, inputs)
        if self.sheets:
            sheet_files.check_folder(self.sheets)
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
        if self.sheets:
            kinds |= {
                file: "sheet" for file in (*new, *sheet_files.named_like_sheets(self.sheets)) if file not in kinds
            }
        named, written = {path.resolve() for path in self.named}, set(new)
        faults, stale = [], []
        for file, kind in kinds.items():
            if not holds_anything(file) or file.resolve() in named:
                continue
            if kind_of(file) == kind:
                if file not in written:
                    stale.append(file)
            elif file in written and kind == "sheet":
                faults.append(not_ours(file, "one of our sheets", "use another folder"))
            elif file in written:
                faults.append(not_ours(file, f"our table of {kind}", "give the CSV output another name"))
        refuse(faults)
        return stale


def _is_csv(path: Path) -> bool:
    return path.suffix.lower() == ".csv"
