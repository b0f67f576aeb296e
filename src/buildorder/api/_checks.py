"""Checks on the options that several jobs take."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from buildorder.model.errors import InputError, OutputError
from buildorder.runtime.atomic_files import check_folder


def check_effort(time_limit: float, seed: int, iterations: int | None = None) -> None:
    if not time_limit > 0:
        raise InputError("time limit", f"{time_limit} is not a positive number", "Give it in seconds")
    for name, value in (("seed", seed), ("iterations", iterations or 0)):
        if value < 0:
            raise InputError(name, f"{value} is negative", "Give a whole number from 0 up")


def check_keep(keep: int, most: int, things: str) -> None:
    if not 1 <= keep <= most:
        raise InputError("keep", f"{keep} is not from 1 to {most}", f"Give the number of {things} that you want")


def check_choice(name: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise InputError(name, f"{value!r} is unknown", f"Choose one of {', '.join(choices)}")


def check_drawing(path: str | PathLike[str]) -> None:
    """Refuse, before any long work, a place where an SVG drawing should not or cannot be written."""
    if Path(path).suffix.lower() != ".svg":
        raise OutputError(path, "the drawing is SVG", "Give a name that ends in .svg")
    check_folder(Path(path).parent)
