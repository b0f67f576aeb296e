"""Parts that touch nothing of the main product: do they belong to it, or lie apart as a jig does?"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.model.bitsets import members
from buildorder.model.product import Floats

MOST_PAIRS = 12
"""A gap is measured between so many pairs of parts at most: those whose boxes are nearest."""
VARIANT_SHARE = 0.75
"""Variants of one product have this share of their parts in common. They differ in a housing or a cover."""


@dataclass(frozen=True)
class Island:
    """Parts that touch nothing else, and where they come nearest to the rest."""

    parts: PartSet
    gap: float
    """In mm, between `own` and `nearest`."""
    own: PartIndex
    nearest: PartIndex


def sort_islands(survey: Survey, main: PartSet, others: Sequence[PartSet]) -> tuple[list[Island], list[Island]]:
    """Those that belong to the product, and those that lie apart. The nearest joins it first, and may bring others."""
    if not others:
        return [], []
    boxes, parts = survey.scene.boxes, [list(members(each)) for each in others]
    bounds = np.array([_box_round(boxes[each]) for each in parts])
    centres = np.array([boxes[each].mean(axis=(0, 1)) for each in parts])
    joining = list(members(main))
    left = {row: Island(each, np.inf, 0, 0) for row, each in enumerate(others)}
    belonging, gaps, box = list[Island](), np.full(len(others), np.inf), _box_round(boxes[joining])
    while left:
        for row in np.flatnonzero(_box_gaps(bounds, _box_round(boxes[joining])) < gaps).tolist():
            left[row] = _nearer(survey, left[row], parts[row], joining)
            gaps[row] = left[row].gap
        limit = max(TOLERANCES.apart_mm, TOLERANCES.apart_share * float(np.linalg.norm(box[1] - box[0])))
        inside = ((box[0] < centres) & (centres < box[1])).all(axis=1)
        near = (
            row
            for row in sorted(left, key=gaps.__getitem__)
            if inside[row] or (gaps[row] <= limit and not _are_variants(survey.likeness, main, others[row]))
        )
        if (first := next(near, None)) is None:
            break
        belonging.append(left.pop(first))
        main, joining, gaps[first] = main | others[first], parts[first], -np.inf
        box = _box_round(np.array([box, bounds[first]]))
    return belonging, list(left.values())


def _are_variants(likeness: Sequence[PartIndex], one: PartSet, other: PartSet) -> bool:
    """Two assemblies of much the same parts, side by side, are two products however near they stand."""
    counts = one.bit_count(), other.bit_count()
    if min(counts) < max(2, VARIANT_SHARE * max(counts)):
        return False
    shapes = [Counter(likeness[part] for part in members(each)) for each in (one, other)]
    return (shapes[0] & shapes[1]).total() >= VARIANT_SHARE * max(counts)


def _box_round(boxes: Floats) -> Floats:
    return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])


def _box_gaps(boxes: Floats, box: Floats) -> Floats:
    apart = np.maximum(boxes[:, 0] - box[1], box[0] - boxes[:, 1])
    return np.asarray(np.linalg.norm(np.maximum(apart, 0), axis=1))


def _nearer(survey: Survey, island: Island, own: list[PartIndex], group: list[PartIndex]) -> Island:
    """The island, with its gap to a group if that is less than the gap that it has."""
    scene, boxes = survey.scene, survey.scene.boxes
    own, group = (
        [these[row] for row in np.argsort(_box_gaps(boxes[these], _box_round(boxes[those])), kind="stable")[:most]]
        for these, those, most in ((own, group, 10 * MOST_PAIRS), (group, own, 100 * MOST_PAIRS))
    )
    least = np.array([_box_gaps(boxes[group], boxes[part]) for part in own])
    for flat in np.argsort(least, axis=None, kind="stable")[:MOST_PAIRS].tolist():
        if least.item(flat) >= island.gap:
            break
        part, other = own[flat // len(group)], group[flat % len(group)]
        contact = survey.contacts[part].get(other)
        measure = partial(scene.distance, part, other)
        gap = contact.gap if contact else scene.memo(("distance", scene.pair_key(part, other)), measure)
        island = min(island, Island(island.parts, gap, part, other), key=lambda each: each.gap)
    return island
