"""The lines on which a product's empty holes lie, and what lies along each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import inf
from typing import NamedTuple

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.fasteners.fastener import SHAFTED
from buildorder.assembly.parts.implied.holes import Holes
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.soundings import Sounding, Stretch, sound
from buildorder.geometry.vectors import cross
from buildorder.model.product import Floats

# Plain numbers are diameters of a hole.
SAME_LINE_MM = 0.05
PARALLEL = float(np.cos(np.radians(1)))
NEARLY_IN_LINE = 0.5
"""Holes whose axes are this near open into each other."""
WIDEST = 2.0
"""One hole of a joint is less than so many times as wide as another: a pilot is 0.7 of the screw, and clearance 1.4."""
CHORD = 1.25
"""A hole is at most so many times as wide as it seems from a line that a screw could follow."""
LARGE_MM = 9.1
"""Over the clearance hole of M8, the largest that common T-nuts take. Such a hole needs another to follow it."""
FURTHEST = 3
"""By this much at most."""
REACHES = (1.35, 1.0)
"""From the axis, for small holes and large. Counterbores, nut pockets and the lips of T-slots lie within it."""
MARGINS = (6, 2.5)
"""Beyond the last hole, for small holes and large: enough for a head, a nut, or the floor of a T-slot."""


class Hole(NamedTuple):
    part: PartIndex
    height: float
    """Of its middle."""
    diameter: float
    length: float

    @property
    def start(self) -> float:
        return self.height - self.length / 2

    @property
    def end(self) -> float:
        return self.height + self.length / 2


@dataclass(frozen=True, eq=False)
class Line:
    """Heights are in mm from `origin` along `axis`."""

    origin: Floats
    axis: Floats
    holes: list[Hole]
    """Those on it, and those nearly so."""
    stretches: list[Stretch]

    def reversed(self) -> Line:
        holes = [Hole(part, -height, diameter, length) for part, height, diameter, length in self.holes]
        return Line(self.origin, -self.axis, holes, [each.reversed() for each in reversed(self.stretches)])


def lines_through(survey: Survey, holes: Holes, parts: Sequence[PartIndex], piece_of: Sequence[PartSet]) -> list[Line]:
    """One for all the holes that share an axis, with what there is of `parts` along it."""
    if not len(holes.parts):
        return []
    scene = survey.scene

    @cache
    def faces(part: PartIndex) -> list[Floats]:
        return list(scene.turned(part, scene.surfaces[part].frame))

    lines, on_lines = [], []
    for row, own, bounds in _gathered(holes, ~_filled(survey, holes, parts), piece_of, scene.diameter):
        # The spokes follow the part's faces, so they turn with the product.
        axis = holes.axes[row]
        first = cross(axis, min(faces(int(holes.parts[row])), key=lambda face: round(abs(float(face @ axis)), 3)))
        first /= (first @ first) ** 0.5
        lines.append(Sounding(holes.centres[row], np.array([first, cross(axis, first), axis]), *bounds))
        on_lines.append(own)
    return [
        Line(line.origin, line.frame[2], own, [_as_drilled(each, own) for each in stretches])
        for line, own, stretches in zip(lines, on_lines, sound(scene, parts, lines), strict=True)
    ]


def _filled(survey: Survey, holes: Holes, parts: Sequence[PartIndex]) -> np.ndarray:
    """For each hole: does a screw or a pin reach its middle?"""
    filled = np.zeros(len(holes.parts), dtype=bool)
    for shaft in (each for part in parts if (each := survey.fasteners.get(part)) and each.kind in SHAFTED):
        rows, heights, aside = _beside(holes, shaft.origin, shaft.axis, shaft.length / 2, shaft.diameter)
        filled[rows] |= (np.abs(heights) < shaft.length / 2) & (aside < NEARLY_IN_LINE * shaft.diameter)
    return filled


def _beside(holes: Holes, origin: Floats, axis: Floats, far: float, wide: float) -> tuple[np.ndarray, Floats, Floats]:
    """The rows of the holes near a stretch of a line, their heights along it, and their distances from it.

    A distance is infinite unless the two are parallel.
    """
    start = origin - far * axis
    rows = np.array(holes.index.within(start - wide, start + wide, 2 * far * axis), dtype=np.int64)
    apart = holes.centres[rows] - origin
    heights = apart @ axis
    aside = np.sqrt(np.abs(np.einsum("ij,ij->i", apart, apart) - heights**2))
    return rows, heights, np.where(np.abs(holes.axes[rows] @ axis) > PARALLEL, aside, np.inf)


def _gathered(
    holes: Holes, empty: np.ndarray, piece_of: Sequence[PartSet], far: float
) -> Iterator[tuple[int, list[Hole], tuple[float, float, float]]]:
    """For each line: its narrowest hole's row, all its holes, and the two heights and the reach to look within."""
    waiting = empty.copy()
    parts, diameters, lengths = holes.parts.tolist(), holes.diameters.tolist(), holes.lengths.tolist()
    for row in np.argsort(holes.diameters.round(2), kind="stable").tolist():
        if not waiting[row]:
            continue
        rows, along, apart = _beside(holes, holes.centres[row], holes.axes[row], far, diameters[row])
        heights, aside = (dict(zip(rows.tolist(), each.tolist(), strict=True)) for each in (along, apart))
        in_line = rows[empty[rows] & (apart < NEARLY_IN_LINE * diameters[row])].tolist()
        near = [each for each in in_line if 1 / WIDEST < diameters[each] / diameters[row] < WIDEST]
        own = [Hole(parts[each], heights[each], diameters[each], lengths[each]) for each in near]
        least = {hole.part: hole.diameter for hole in sorted(own, key=lambda hole: -hole.diameter)}
        # A part's wider holes are counterbores. Those of other parts are left for a line of their own.
        waiting[[each for each in in_line if aside[each] < SAME_LINE_MM and parts[each] in least]] = False
        widest, is_large = max(least.values()), diameters[row] > LARGE_MM
        if is_large and not _any_follow(own, piece_of):
            continue
        margin, reach = widest * MARGINS[is_large], widest * REACHES[is_large]
        yield row, own, (min(hole.start for hole in own) - margin, max(hole.end for hole in own) + margin, reach)


def _any_follow(holes: Sequence[Hole], piece_of: Sequence[PartSet]) -> bool:
    """Does the hole of one piece lie beyond that of another, and not only round it as a bearing's seat does?"""
    return any(
        piece_of[one.part] != piece_of[other.part] and -SAME_LINE_MM < other.start - one.end < FURTHEST * one.diameter
        for one in holes
        for other in holes
    )


def _as_drilled(stretch: Stretch, holes: Sequence[Hole]) -> Stretch:
    """With its hole's true diameter. Facets take a little from it, and a line that is off its middle takes more."""
    if stretch.width < inf and not stretch.is_cone:
        middle = (stretch.start + stretch.end) / 2
        for hole in holes:
            is_its = hole.part == stretch.part and hole.start < middle < hole.end
            if is_its and stretch.width <= hole.diameter < CHORD * stretch.width:
                return stretch._replace(width=hole.diameter)
    return stretch
