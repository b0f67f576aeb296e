"""Filling a public record: each sentence is said once, and stands beside its message."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from buildorder.messages import say, say_all
from buildorder.model.message import Message, Wording, message, verbatim
from buildorder.model.route import Choice, RouteOperation


def said(**wordings: Wording | Sequence[Wording] | None) -> dict[str, Any]:
    """A record's arguments: `note` gives `note` and `note_message`; `warnings` gives those and `warning_messages`."""
    fields: dict[str, Any] = {}
    for name, wording in wordings.items():
        if isinstance(wording, Message):
            fields |= {name: say(wording), f"{name}_message": wording}
        elif wording is None or isinstance(wording, str):
            fields |= {name: wording or "", f"{name}_message": None}
        else:
            fields |= {name: say_all(wording), f"{name.removesuffix('s')}_messages": tuple(map(verbatim, wording))}
    return fields


def choice(rule: Message, figures: Wording | None = None, rejected: Sequence[Message] = ()) -> Choice:
    return Choice(**said(rule=rule, figures=figures, rejected=rejected))


def unnumbered(process: str, description: Message, seconds: float, cost: float) -> RouteOperation:
    """A line that has no place on the sheet yet."""
    return RouteOperation(number=0, process=process, seconds=seconds, cost=cost, **said(description=description))


def mm(length: float) -> float:
    """A size as a route sheet gives it: to a hundredth. Sizes that read alike then make equal messages."""
    return round(float(length), 2) + 0.0


def block(length: float, width: float, thickness: float) -> Message:
    """Three sides, to a tenth: "80 × 40 × 12"."""
    length, width, thickness = (round(float(side), 1) for side in (length, width, thickness))
    return message("stock-sides", length_mm=length, width_mm=width, thickness_mm=thickness)


def clauses(entries: Sequence[Message]) -> Message:
    """As in "a; b; c"."""
    return entries[0] if len(entries) == 1 else message("route-clauses", entries=entries)


def equipment(kind: str) -> Message:
    """A kind of machine or tool, in words."""
    return message("route-equipment", kind=kind)
