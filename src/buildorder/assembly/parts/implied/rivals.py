"""Choose between the ways in which screws could lie in the same holes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from buildorder.assembly.parts.implied.joint import Joint
from buildorder.assembly.parts.implied.lines import PARALLEL
from buildorder.assembly.parts.implied.screw import Evidence
from buildorder.geometry.boxes import BoxIndex
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import off_axis

SURENESS: dict[Evidence, int] = {
    "empty_nut": 4,
    "empty_insert": 4,
    "nut_pocket": 3,
    "tapped_hole": 1,
    "slot": 1,
    "insert_hole": 1,
    "through_holes": 0,
}
"""A nut is there for nothing but a screw, while plain holes line up for many reasons."""
NEAR = 2
"""Diameters of a screw. Another whose line is further off is not in its way."""
SUNK_HEAD = 1.5
"""A recess for the head says more than the width of a hole does, and less than a nut or its pocket."""


def chosen(scene: Scene, joints: Iterable[Joint]) -> list[Joint]:
    """The surest that leave each other room. Where nothing else tells, the head lies on the smaller part."""

    def rank(joint: Joint) -> tuple[float, ...]:
        sureness = SURENESS[joint.evidence] + SUNK_HEAD * joint.seat.is_sunk
        head = joint.walls[0].part
        return -sureness, -len(joint.parts), -round(joint.grip), round(scene.surfaces[head].area), head, joint.diameter

    ranked = sorted(joints, key=rank)
    kept: dict[int, Joint] = {}
    for number, (joint, near) in enumerate(zip(ranked, _neighbours(scene, ranked), strict=True)):
        rivals = [other for other in near if other in kept and _meet(joint, kept[other])]
        if not rivals:
            kept[number] = replace(joint, either_end=any(_is_reverse(joint, ranked[other]) for other in near))
        elif len(rivals) == 1 and (halves := _sharing(joint, kept[rivals[0]])):
            kept[number], kept[rivals[0]] = halves
    return list(kept.values())


def _neighbours(scene: Scene, joints: Sequence[Joint]) -> list[list[int]]:
    """For each, those that may be on its line: their lines come nearest to the product's middle at one place."""
    if not joints:
        return []
    middle = scene.centres.mean(axis=0)
    feet = np.array([off_axis(middle, joint.line.origin, joint.line.axis) for joint in joints])
    index, found = BoxIndex(np.stack([feet, feet], axis=1)), []
    for foot, joint in zip(feet, joints, strict=True):
        reach = NEAR * joint.diameter
        near = np.array(index.within(foot - reach, foot + reach))
        found.append(near[np.linalg.norm(feet[near] - foot, axis=1) <= reach].tolist())
    return found


def _is_reverse(one: Joint, other: Joint) -> bool:
    """Are they one through bolt, which has as good a seat at either end?"""
    is_like = one.evidence == other.evidence == "through_holes" and one.seat.is_sunk == other.seat.is_sunk
    return is_like and bool(one.line.axis @ other.line.axis < 0) and _meet(one, other)


def _tip(joint: Joint) -> float:
    return joint.seat.height + joint.length


def _height_on(joint: Joint, height: float, other: Joint) -> float:
    """A height of one joint's line, on that of another."""
    return float((joint.line.origin + height * joint.line.axis - other.line.origin) @ other.line.axis)


def _meet(one: Joint, other: Joint) -> bool:
    """Would the two screws, or their heads, be in one place; or would they share a nut?"""
    apart, diameter = one.line.origin - other.line.origin, max(one.diameter, other.diameter)
    if apart @ apart - (apart @ other.line.axis) ** 2 > diameter**2 or abs(one.line.axis @ other.line.axis) < PARALLEL:
        return False
    if one.evidence in ("empty_nut", "empty_insert") and one.parts[-1] == other.parts[-1]:
        return True
    low, high = sorted(_height_on(one, height, other) for height in (one.seat.height - one.diameter / 2, _tip(one)))
    return low < _tip(other) and high > other.seat.height - other.diameter / 2


def _sharing(one: Joint, other: Joint) -> tuple[Joint, Joint] | None:
    """Two screws into the two ends of one tapped hole, each with half of it, if that is enough."""
    is_one_hole = one.evidence == other.evidence == "tapped_hole" and one.parts[-1] == other.parts[-1]
    if (
        not is_one_hole
        or one.line.axis @ other.line.axis > 0
        or (far := _height_on(other, other.start, one)) <= one.start
    ):
        return None
    middle = (one.start + far) / 2
    halves = replace(one, floor=middle), replace(other, floor=_height_on(one, middle, other))
    return halves if all(each.length for each in halves) else None
