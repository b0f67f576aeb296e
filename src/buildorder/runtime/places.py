"""Naming one file from another's folder, so that the two can be moved together."""

from __future__ import annotations

import os
from os import PathLike
from pathlib import Path


def seen_from(folder: str | PathLike[str], target: str | PathLike[str]) -> str:
    """With forward slashes. No path leads to another drive, so then it is only the file's name."""
    try:
        return Path(os.path.relpath(Path(target).resolve(), Path(folder).resolve())).as_posix()
    except ValueError:
        return Path(target).name


def found_from(folder: Path, name: str) -> str:
    """The whole path. Files of the first release hold one already."""
    return os.path.normpath(folder.resolve() / name)
