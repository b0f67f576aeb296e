"""Outlines of screws and pins in millimetres, for the builder to lay each one on the printed page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from buildorder.model.plan import Item, Plan
from buildorder.report.manual.implied import ImpliedItems

HEADS = {
    "socket": (1.7, 1.0),
    "hex": (1.75, 0.65),
    "button": (1.85, 0.55),
    "pan": (1.9, 0.7),
    "countersunk": (2.0, 0.6),
    "round": (1.8, 0.7),
}
"""Typical width and height, in diameters. Only the shank is true to the model."""
LONGEST_MM = 170.0
"""What fits across a sheet of A4 or Letter."""


@dataclass(frozen=True)
class Outline:
    """It lies along x, from 0."""

    item: Item
    width: float
    height: float
    points: str
    """As an SVG polygon has them."""


def outlines(plan: Plan, implied: ImpliedItems, items: Sequence[Item]) -> Iterator[Outline]:
    """Of those items that have a shank, the thinnest and shortest first."""
    shafts = {each.part: each for each in plan.fasteners if each.kind in ("screw", "set_screw", "pin")}
    sizes = {
        item.number: (each.diameter_mm, each.length_mm, "countersunk" if each.countersunk else "socket")
        for each, item in implied.item_of.items()
        if each.kind == "screw"
    }
    for item in items:
        if shaft := shafts.get(item.pieces[0][0]):
            sizes[item.number] = shaft.diameter_mm, shaft.length_mm, shaft.head or ""
    for item in sorted((each for each in items if each.number in sizes), key=lambda each: sizes[each.number]):
        if 0 < (outline := _outline(item, *sizes[item.number])).width <= LONGEST_MM:
            yield outline


def _outline(item: Item, diameter: float, length: float, head: str) -> Outline:
    wide, high = (share * diameter for share in HEADS.get(head, (1.0, 0.0)))
    if head == "countersunk":  # its length takes in the head
        side = [(0, wide), (high, diameter), (length, diameter)]
    else:
        crown = [(0, 0.45 * wide), (0.4 * high, 0.85 * wide)] if head in ("button", "pan", "round") else [(0, wide)]
        side = [*crown, (high, wide), (high, diameter), (high + length, diameter)]
    points = [(x, (wide + sign * across) / 2) for sign in (-1, 1) for x, across in side[::-sign]]
    return Outline(item, round(side[-1][0], 2), round(wide, 2), " ".join(f"{x:.2f},{y:.2f}" for x, y in points))
