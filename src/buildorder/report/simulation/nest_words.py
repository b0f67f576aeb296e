"""Nests, in the sentences that the terminal and the page share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from buildorder.fabrication.processes.setups import direction_name
from buildorder.model.message import Message, message


def use(nest: dict[str, Any]) -> Message:
    return message(
        "nest-use",
        steps=_steps(nest["steps"]),
        base=nest["base_name"],
        others=len(nest["base"]) - 1,
        up=direction_name(np.array(nest["up"])),
    )


def shortcomings(nest: dict[str, Any]) -> list[Message]:
    """Why the nest alone does not hold its base."""
    found = [message("nest-does-not-locate")] if nest["play_mm"] is None else []
    if not nest["seated"]:
        found.append(message("nest-does-not-bear"))
    return found


def remarks(nest: dict[str, Any]) -> list[Message]:
    """What else its user must know."""
    found = []
    if nest["turns"] and nest["play_mm"] is not None:
        found.append(message("nest-base-turns"))
    if nest["openings"]:
        found.append(message("nest-kept-open", steps=_steps(nest["openings"])))
    if nest["lifted"]:
        found.append(message("nest-lift-out", steps=_steps(nest["lifted"])))
    if nest["pieces"] > 1:
        found.append(message("nest-in-pieces", count=nest["pieces"]))
    return found


def _steps(steps: Sequence[int]) -> Message:
    """Counted from 1, in runs."""
    firsts = [step + 1 for step in steps if step - 1 not in steps]
    lasts = [step + 1 for step in steps if step + 1 not in steps]
    runs = [
        first if first == last else message("nest-run", first=first, last=last)
        for first, last in zip(firsts, lasts, strict=True)
    ]
    return message("nest-steps", count=len(steps), runs=runs)
