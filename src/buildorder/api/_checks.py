"""Checks on the options that every search takes."""

from __future__ import annotations

from buildorder.model.errors import InputError


def check_effort(time_limit: float, seed: int, iterations: int | None) -> None:
    if not time_limit > 0:
        raise InputError("time limit", f"{time_limit} is not a positive number", "Give it in seconds")
    for name, value in (("seed", seed), ("iterations", iterations or 0)):
        if value < 0:
            raise InputError(name, f"{value} is negative", "Give a whole number from 0 up")
