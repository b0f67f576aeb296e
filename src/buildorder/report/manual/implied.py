"""The fasteners that the model lacks, as a manual lists and draws them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from buildorder.messages import say
from buildorder.model.message import message
from buildorder.model.plan import Implied, Item, Plan, Step
from buildorder.model.product import Part, Shape
from buildorder.report.manual.bodies import frame_along

SIDES = 16
HEAD = (1.7, 0.8)
"""The width and the height with which a head is drawn, in diameters of its screw."""


class ImpliedItems:
    """Their items are numbered on from the plan's, and their pieces have ids that no part has."""

    def __init__(self, plan: Plan) -> None:
        self._of_step: dict[str, list[Implied]] = defaultdict(list)
        self._ids = {each: f"implied {number}" for number, each in enumerate(plan.implied, start=1)}
        lines: dict[tuple[str, str, bool, bool], list[Implied]] = defaultdict(list)
        for each in plan.implied:
            self._of_step[each.step].append(each)
            lines[each.kind, each.size, each.confirmed, each.countersunk].append(each)
        self.items = [
            self._item(number, alike) for number, alike in enumerate(lines.values(), start=len(plan.items) + 1)
        ]
        self.item_of = {each: item for item, alike in zip(self.items, lines.values(), strict=True) for each in alike}

    def fitted_in(self, steps: Sequence[Step]) -> list[Implied]:
        return [each for step in steps for each in self._of_step.get(step.id, ())]

    def part(self, each: Implied) -> Part | None:
        """A plain screw in its place. None for a nut or an insert, and for what a plan does not place."""
        if each.kind != "screw" or not (each.origin and each.axis and each.diameter_mm):
            return None
        pose = np.eye(4)
        pose[:3, :3], pose[:3, 3] = frame_along(np.array(each.axis)), each.origin
        pose[:3, 0] *= np.linalg.det(pose[:3, :3])
        return Part(self._ids[each], each.size, _screw(each.diameter_mm, each.length_mm), pose)

    def _item(self, number: int, alike: list[Implied]) -> Item:
        first = alike[0]
        label = message("item-fastener", size=first.size, kind=first.kind, count=1)
        detail = message("manual-implied-detail", confirmed=first.confirmed, countersunk=first.countersunk)
        pieces, size = (
            tuple((self._ids[each],) for each in alike),
            (first.length_mm, first.diameter_mm, first.diameter_mm),
        )
        return Item(number, say(label), first.kind, pieces, size, say(detail), label, detail, first.evidence_message)


def _screw(diameter: float, length: float) -> Shape:
    """Along z, with the underside of its head at 0."""
    head, height = HEAD[0] * diameter / 2, HEAD[1] * diameter
    outline = [(0, -length), (diameter / 2, -length), (diameter / 2, 0), (head, 0), (head, height), (0, height)]
    angles = np.arange(SIDES) * 2 * np.pi / SIDES
    vertices = np.array([(radius * np.cos(a), radius * np.sin(a), z) for radius, z in outline for a in angles])
    here = np.arange(len(vertices) - SIDES)
    beside = here - here % SIDES + (here + 1) % SIDES
    triangles = np.vstack(
        [np.column_stack([here, beside, beside + SIDES]), np.column_stack([here, beside + SIDES, here + SIDES])]
    )
    return Shape(vertices, triangles.astype(np.int32))
