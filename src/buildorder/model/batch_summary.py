"""What became of each product of a batch."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from buildorder.model.message import Message


@dataclass(frozen=True)
class Outcome:
    """One row of the summary. Times and costs are estimates, and None where nothing was worked out."""

    name: str
    """Also the name of its folder."""
    source: str
    status: Literal["done", "incomplete", "failed"]
    """`incomplete` has locked parts, rules that conflict, or features that the shop cannot make."""
    note: str = ""
    parts: int | None = None
    steps: int | None = None
    assembly_seconds: float | None = None
    routes: int | None = None
    machining_seconds: float | None = None
    cost: float | None = None
    """Of the assembly and the routes together, without bought parts."""
    currency: str = ""
    errors: int | None = None
    warnings: int | None = None
    """The numbers of findings that stand."""
    files: tuple[str, ...] = ()
    note_message: Message | None = None
    """None where the note is an error's text."""
    cut_short: bool = False
    """The time limit ended a search, so the next run does this product again."""
