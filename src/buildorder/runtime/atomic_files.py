"""Writing results so that a failed or interrupted run loses nothing."""

from __future__ import annotations

import os
import re
import shutil
import signal
import tempfile
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from buildorder.model.errors import OutputError

Content = str | bytes | Iterator[str]
"""What a file holds. Text may come in pieces."""
STAGING, ABANDONED_SECONDS = ".writing-", 3600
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
    check_folder(folder)
    for name in files:
        if Path(name).name != name or name == "..":
            raise OutputError(folder / name, "this is not the name of a file", "Give another with -o")
        if os.path.isdir(folder / name):  # noqa: PTH112 (Path's own tests raise for a name that is too long)
            raise OutputError(folder / name, "a folder has the name of this file", "Move it, or write elsewhere")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _sweep(folder)
        staging = Path(tempfile.mkdtemp(prefix=STAGING, dir=folder))
        try:
            for name, content in files.items():
                with (staging / name).open("wb") as stream:
                    for piece in [content] if isinstance(content, str | bytes) else content:
                        stream.write(whole_characters(piece).encode() if isinstance(piece, str) else piece)
                    stream.flush()
                    os.fsync(stream.fileno())
            with _uninterrupted():
                _move_in(staging, folder, list(files))
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    except OSError as error:
        raise OutputError(folder, f"could not be written ({error.strerror or error})", REMEDY) from error


def _sweep(folder: Path) -> None:
    """Remove what a run that was killed left behind."""
    for staging in folder.glob(f"{STAGING}*"):
        with suppress(OSError):
            if time.time() - staging.stat().st_mtime > ABANDONED_SECONDS:
                shutil.rmtree(staging)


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


_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


def whole_characters(text: str) -> str:
    """Without the lone surrogates that no file can hold."""
    return text if text.isascii() else _HALF_CHARACTER.sub("\ufffd", text)
