"""Writing results so that a failed or interrupted run loses nothing."""

from __future__ import annotations

import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from buildorder.model.errors import OutputError

REMEDY = "Free some disk space, or choose a place that you can write to with -o"


def check_folder(folder: Path) -> None:
    """Refuse, before any long work, a folder that could not be written."""
    nearest = next(place for place in (folder, *folder.absolute().parents) if place.exists())
    if not nearest.is_dir():
        raise OutputError(folder, f"{nearest.name} is a file, not a folder", "Choose another folder with -o")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise OutputError(folder, "you may not write there", "Choose another folder with -o")


def write_file(path: Path, content: str | bytes) -> None:
    """Write one file whole, or not at all."""
    write_files(path.parent, {path.name: content})


def write_files(folder: Path, files: Mapping[str, str | bytes]) -> None:
    """Put all the files in the folder, or none of them. Other files in it stay as they are."""
    check_folder(folder)
    for name in files:
        if (folder / name).is_dir():
            raise OutputError(folder / name, "a folder has the name of this file", "Move it, or write elsewhere")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        staging = Path(tempfile.mkdtemp(prefix=".writing-", dir=folder))
        try:
            for name, content in files.items():
                with (staging / name).open("wb") as stream:
                    stream.write(content.encode() if isinstance(content, str) else content)
                    stream.flush()
                    os.fsync(stream.fileno())
            with _uninterrupted():
                _move_in(staging, folder, list(files))
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    except OSError as error:
        raise OutputError(folder, f"could not be written ({error.strerror or error})", REMEDY) from error


def _move_in(staging: Path, folder: Path, names: list[str]) -> None:
    """Rename the new files into place, and put the old ones back if one cannot be (a spreadsheet may hold it open)."""
    earlier = Path(tempfile.mkdtemp(dir=staging))
    for name in names:
        if (folder / name).exists():
            try:
                os.link(folder / name, earlier / name)
            except OSError:  # a file system without hard links
                shutil.copy2(folder / name, earlier / name)
    moved = []
    try:
        for name in names:
            (staging / name).replace(folder / name)
            moved.append(name)
    except OSError:
        for name in moved:
            if (earlier / name).exists():
                (earlier / name).replace(folder / name)
            else:
                (folder / name).unlink()
        raise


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
