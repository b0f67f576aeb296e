"""The text of a line that has no message: a person wrote it, or a release that stored only text.

This is the one place where such text is looked into. The planner's own lines are compared by their fields.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from difflib import SequenceMatcher

DIAMETER = re.compile(r"(?<=Ø)\d+(?:\.\d+)?")
TOOL_SIZE = re.compile(r"^\d+(?:\.\d+)?(?= mm)")
CONTINUED = 0.9
"""The likeness of two texts of which one goes on from the other."""


def likeness(one: str, other: str) -> float:
    """From 0 to 1, by their words and figures."""
    first, second = (re.findall(r"[^\W\d]+|[\d.]+", text.casefold()) for text in (one, other))
    continued = first[: len(second)] == second or second[: len(first)] == first
    return max(SequenceMatcher(None, first, second, autojunk=False).ratio(), CONTINUED if continued else 0.0)


def appended(before: str, after: str) -> str | None:
    """What a person wrote behind a description; None if they changed it in another way."""
    return after.removeprefix(before) if after.startswith(before) else None


def has_figures(text: str) -> bool:
    return any(character.isdigit() for character in text)


def diameters(text: str) -> list[float]:
    return [float(size) for size in DIAMETER.findall(text)]


def resized(text: str, sizes: Mapping[float, float]) -> str:
    """With other diameters, in a description or in a tool's name."""

    def swapped(size: re.Match[str]) -> str:
        return f"{sizes[float(size[0])]:g}" if float(size[0]) in sizes else size[0]

    return TOOL_SIZE.sub(swapped, DIAMETER.sub(swapped, text))
