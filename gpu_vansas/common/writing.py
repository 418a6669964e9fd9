"""Writing a file, or a set of files, whole or not at all."""

import os
import tempfile
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import IO

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.signals import tidy_stop

LOCK, LONGEST_WAIT = ".gpu-vansas.lock", 30  # seconds

# Given the paths of a set, it raises if one may not be replaced, and names any older files that must go.
Review = Callable[[Sequence[Path]], Iterable[Path] | None]


class FileSet:
    """Each file is written as a hidden draft beside its place, and all are then moved in."""

    def __init__(self) -> None:
        self.paths: list[Path] = []
        self._begun: list[Path] = []
        self._drafts: dict[Path, Path] = {}  # the finished ones, by their paths with any links followed
        self._folders: set[Path] = set()
        self._new_folders: list[Path] = []

    def add_folder(self, path: Path) -> None:
        """If it has to be made, it stays only if the set is written."""
        folder = _followed(path)
        with _naming_failures(path):
            self._new_folders += [one for one in (folder, *folder.parents) if not one.exists()]
            folder.mkdir(parents=True, exist_ok=True)
        self._folders.add(folder)

    @contextmanager
    def draft(self, path: Path) -> Iterator[IO[bytes]]:
        target = _followed(path)
        if target in self._drafts:
            raise InputError(f"{path}: two outputs have this name")
        self._folders.add(target.parent)
        self._begun.append(draft := _hidden_beside(target))
        with _naming_failures(path), draft.open("xb") as file:
            if target.exists():
                draft.chmod(target.stat().st_mode)
            yield file
            file.flush()
            os.fsync(file.fileno())
        self.paths.append(path)
        self._drafts[target] = draft

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Other runs wait their turn at its folders. The lock is a file, which works on shared drives too."""
        from filelock import SoftFileLock, Timeout

        with ExitStack() as stack:
            for folder in sorted(self._folders):
                with _naming_failures(folder):
                    try:
                        stack.enter_context(SoftFileLock(folder / LOCK, timeout=LONGEST_WAIT))
                    except Timeout:
                        raise InputError(f"{folder}: another run is writing here. If none is, delete {LOCK}") from None
            yield

    def move_in(self, stale: Iterable[Path] = ()) -> None:
        """All the old files first step aside, so that old and new never stand together, and can come back."""
        old = [file for file in (*self._drafts, *stale) if os.path.lexists(file)]
        if len(self._drafts) == 1 and old == list(self._drafts):
            old = []  # one rename replaces it
        aside = {file: _hidden_beside(file) for file in old}
        with ExitStack() as undo:
            for file, hidden in aside.items():
                with _naming_failures(file), suppress(FileNotFoundError):  # one file may have two spellings
                    file.replace(hidden)
                    undo.callback(hidden.replace, file)
            for target, draft in self._drafts.items():
                with _naming_failures(target):
                    draft.replace(target)
                    undo.callback(target.unlink)
            undo.pop_all()
        self._new_folders.clear()
        _remove(aside.values())

    def clean_up(self) -> None:
        _remove(self._begun)
        for folder in self._new_folders:
            with suppress(OSError):
                folder.rmdir()


_open_set: ContextVar[FileSet | None] = ContextVar("open_set", default=None)


@contextmanager
def writing_together(review: Review = lambda paths: None) -> Iterator[FileSet]:
    """All that `write_atomically` writes within the block appears at its end. If anything fails, nothing changes."""
    with _file_set() as (files, hold_signals):
        token = _open_set.set(files)
        try:
            yield files
        finally:
            _open_set.reset(token)
        hold_signals()
        with files.locked():
            files.move_in(review(files.paths) or ())


@contextmanager
def write_atomically(path: Path) -> Iterator[IO[bytes]]:
    """The file appears under its name only once it is complete and on disk, with the rest of any open set."""
    if files := _open_set.get():
        with files.draft(path) as file:
            yield file
        return
    with _file_set() as (files, hold_signals):
        with files.draft(path) as file:
            yield file
        hold_signals()
        files.move_in()


def write_folder(path: Path, texts: Mapping[str, str]) -> None:
    """A folder of text files, which must be new or empty."""
    with _naming_failures(path):
        if not (path.is_dir() and not any(path.iterdir())):
            refuse_existing([path])
    with writing_together(refuse_existing) as files:
        files.add_folder(path)
        for name, text in texts.items():
            with write_atomically(path / name) as file:
                file.write(text.encode())


def refuse_existing(paths: Sequence[Path]) -> None:
    if taken := next(filter(os.path.lexists, paths), None):
        raise InputError(f"{taken}: this already exists, and will not be overwritten")


def check_writable(outputs: Iterable[Path], inputs: Iterable[Path] = ()) -> None:
    """Find out before a long search what would stop its results from being written."""
    inputs, seen = [path for path in inputs if os.path.lexists(path)], set()
    for path in outputs:
        target = _followed(path)
        if target in seen:
            raise InputError(f"{path}: two outputs have this name")
        seen.add(target)
        try:
            if target.exists():
                if any(source.exists() and target.samefile(source) for source in inputs):
                    raise InputError(f"{path}: this is an input, and will not be overwritten; choose another name")
                if not target.is_file() or not os.access(target, os.W_OK):
                    raise InputError(f"{path}: cannot write: it is a folder, a device or read-only")
            tempfile.TemporaryFile(dir=target.parent).close()
        except OSError as error:
            raise InputError(f"{path}: cannot write in {target.parent}: {error.strerror}") from None


@contextmanager
def _file_set() -> Iterator[tuple[FileSet, Callable[[], None]]]:
    files = FileSet()
    with tidy_stop() as hold_signals:
        try:
            yield files, hold_signals
        finally:
            hold_signals()
            files.clean_up()


@contextmanager
def _naming_failures(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from None


def _followed(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _hidden_beside(path: Path) -> Path:
    return path.with_name(f".{uuid.uuid4().hex[:12]}.part")


def _remove(files: Iterable[Path]) -> None:
    for file in files:
        with suppress(OSError):
            file.unlink()
