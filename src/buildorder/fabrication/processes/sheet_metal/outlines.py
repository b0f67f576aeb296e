"""Joining a flat pattern's strokes end to end."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

import numpy as np

from buildorder.geometry.volumes import CrossSection, covered, merged
from buildorder.model.route import Stroke

JOINED_MM = 0.02  # ends that lie closer are one point, to a cutting machine too


def _partners(strokes: Sequence[Stroke]) -> dict[int, int]:
    """For each end that meets another, that one. A stroke's ends are numbered 2n and 2n + 1."""
    ends = np.array([stroke.points[at] for stroke in strokes for at in (0, -1)]).reshape(-1, 2)
    cells: dict[tuple[int, int], list[int]] = {}
    pairs = []
    for end, (x, y) in enumerate(np.floor(ends / JOINED_MM).astype(int).tolist()):
        near = (other for cell in product(range(x - 1, x + 2), range(y - 1, y + 2)) for other in cells.get(cell, ()))
        pairs += [(float(np.hypot(*(ends[end] - ends[other]))), end, other) for other in near]
        cells.setdefault((x, y), []).append(end)
    partners: dict[int, int] = {}
    for gap, end, other in sorted(pairs):
        if gap <= JOINED_MM and end not in partners and other not in partners:
            partners |= {end: other, other: end}
    return partners


def _chains(strokes: Sequence[Stroke]) -> list[list[int]]:
    """Each as the ends at which its strokes are entered."""
    partners, left, chains = _partners(strokes), set(range(len(strokes))), []
    for start in sorted(range(2 * len(strokes)), key=partners.__contains__):
        chain, end = [], start
        while end >= 0 and end // 2 in left:
            left.remove(end // 2)
            chain.append(end)
            end = partners.get(end ^ 1, -1)
        chains += [chain] if chain else []
    return chains


def loops_of(strokes: Sequence[Stroke]) -> list[list[int]]:
    """The strokes' places, in runs that hang together."""
    return [[end // 2 for end in chain] for chain in _chains(strokes)]


def open_ends(strokes: Sequence[Stroke]) -> int:
    return 2 * len(strokes) - len(_partners(strokes))


def region_of(strokes: Sequence[Stroke]) -> CrossSection:
    """What the largest loop encloses, less the others."""
    loops = [
        [point for end in chain for point in strokes[end // 2].points[:: 1 - end % 2 * 2]] for chain in _chains(strokes)
    ]
    outer, *holes = sorted((covered(np.array([loop])) for loop in loops), key=lambda region: -region.area())
    return outer - merged(holes)
