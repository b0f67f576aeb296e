"""Writing results so that a failed or interrupted run loses nothing."""

from __future__ import annotations

import os
import re
import secrets
import shutil
import signal
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from buildorder.model.errors import OutputError

Content = str | bytes | Iterator[str]
"""What a file holds. Text may come in pieces."""
STAGING, ABANDONED_SECONDS = ".writing-", 3600
RETRY_SECONDS = (0.02, 0.1, 0.4)
REMEDY = "Free some disk space, or choose a place that you can write to with -o"


def check_folder(folder: Path) -> None:
    """Refuse, before any long work, a folder that could not be written."""
    nearest = next(place for place in (folder, *folder.absolute().parents) if os.path.exists(place))  # noqa: PTH110
    if not nearest.is_dir():
        raise OutputError(folder, f"{nearest.name} is a file, not a folder", "Choose another folder with -o")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise OutputError(folder, "you may not write there", "Choose another folder with -o")


def write_file(path: Path, content: Content) -> None:
    """Write one file whole, or not at all."""
    write_files(path.parent, {path.name: content})


def write_files(folder: Path, files: Mapping[str, Content]) -> None:
    """Put all the files in the folder, or none of them. Other files in it stay as they are."""
    with staged(folder, files):
        pass


class Stage:
    """Files that wait in a folder of their own, and the names of those that are to go."""

    def __init__(self, within: Path) -> None:
        # One from mkdtemp is private, and on Windows its files stay so when they are moved.
        self.folder = within / f"{STAGING}{secrets.token_hex(4)}"
        self.folder.mkdir()
        self.names: list[str] = []
        self.removed: list[str] = []

    def add(self, name: str, content: Content, *, first: bool = False) -> None:
        with (self.folder / name).open("wb") as stream:
            for piece in [content] if isinstance(content, str | bytes) else content:
                stream.write(whole_characters(piece).encode() if isinstance(piece, str) else piece)
            stream.flush()
            os.fsync(stream.fileno())
        self.names.insert(0 if first else len(self.names), name)

    def remove(self, name: str) -> None:
        self.removed.append(name)


@contextmanager
def staged(folder: Path, files: Mapping[str, Content]) -> Iterator[Stage]:
    """As `write_files`. The files are moved into place as the block ends."""
    check_folder(folder)
    for name in files:
        if Path(name).name != name or name == "..":
            raise OutputError(folder / name, "this is not the name of a file", "Give another with -o")
        if os.path.isdir(folder / name):  # noqa: PTH112 (Path's own tests raise for a name that is too long)
            raise OutputError(folder / name, "a folder has the name of this file", "Move it, or write elsewhere")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _sweep(folder)
        stage = Stage(folder)
        try:
            for name, content in files.items():
                stage.add(name, content)
            yield stage
            with _uninterrupted():
                _move_in(stage, folder)
        finally:
            shutil.rmtree(stage.folder, ignore_errors=True)
    except OSError as error:
        raise OutputError(folder, f"could not be written ({error.strerror or error})", REMEDY) from error


def _sweep(folder: Path) -> None:
    """Remove what a run that was killed left behind."""
    for staging in folder.glob(f"{STAGING}*"):
        with suppress(OSError):
            if time.time() - staging.stat().st_mtime > ABANDONED_SECONDS:
                shutil.rmtree(staging)


def _move_in(stage: Stage, folder: Path) -> None:
    """Rename the new files into place, and put the old ones back if one cannot be."""
    earlier, done = stage.folder / STAGING, list[str]()
    earlier.mkdir()
    try:
        for name in (*stage.names, *stage.removed):
            if (folder / name).exists():
                try:
                    os.link(folder / name, earlier / name)
                except OSError:  # a file system without hard links
                    shutil.copy2(folder / name, earlier / name)
            if name in stage.removed:
                (folder / name).unlink(missing_ok=True)
            else:
                _replace(stage.folder / name, folder / name)
            done.append(name)
    except OSError as error:
        for each in done:
            if (earlier / each).exists():
                _replace(earlier / each, folder / each)
            else:
                (folder / each).unlink(missing_ok=True)
        if isinstance(error, PermissionError):
            cause = f"could not be written ({error.strerror}): another program has it open, or it is read-only"
            raise OutputError(folder / name, cause, "Close it there, or choose another folder with -o") from error
        raise


def _replace(new: Path, old: Path) -> None:
    """On Windows, a virus scanner or any reader holds a file for a moment, and it cannot be replaced meanwhile."""
    for seconds in RETRY_SECONDS:
        with suppress(PermissionError):
            new.replace(old)
            return
        time.sleep(seconds)
    new.replace(old)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and termination until the block ends."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    numbers = (signal.SIGINT, signal.SIGTERM)
    handlers = [signal.signal(number, lambda caught, _: held.append(caught)) for number in numbers]
    try:
        yield
    finally:
        for number, handler in zip(numbers, handlers, strict=True):
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])


_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


def whole_characters(text: str) -> str:
    """Without the lone surrogates that no file can hold."""
    return text if text.isascii() else _HALF_CHARACTER.sub("\ufffd", text)
