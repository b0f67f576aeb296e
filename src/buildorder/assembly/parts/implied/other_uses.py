"""Holes that line up for another reason than a screw: channels, axles and spares."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import inf

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.implied.descent import DEEP
from buildorder.assembly.parts.implied.holes import Holes
from buildorder.assembly.parts.implied.joint import Joint
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.vectors import off_axis

CENTRAL = 0.1
"""Diameters of the screw from the middle of a round part, within which a hole is its bore."""
ROUND = 1.2
"""Of a part's width: what a round or hexagonal one swings within, and a square one does not."""
LARGEST_ALONE_MM = 8.0
"""One line of plain holes for anything thicker is more often for a shaft or a cable."""
ENOUGH = 4
"""Screws. So many hold two parts whose holes line up only because both have a grid."""
SPARE = 2
"""Where there are over so many times as many holes as screws, the holes offer a choice, as on a servo's horn."""
SAME_HOLE_MM = 0.02


def is_channel(survey: Survey, joint: Joint) -> bool:
    """The bores of round parts end to end, as of a nozzle or of pulleys; or that of a long pipe."""
    if joint.evidence not in ("tapped_hole", "through_holes") or joint.seat.countersunk:
        return False
    scene, line = survey.scene, joint.line

    def is_bore(part: PartIndex) -> bool:
        is_central = np.linalg.norm(off_axis(scene.centres[part], line.origin, line.axis)) < CENTRAL * joint.diameter
        surface = scene.surfaces[part]
        return bool(is_central) and 0 < 2 * surface.swing < ROUND * surface.size[1]

    if any(wall.depth > DEEP * joint.diameter and is_bore(wall.part) for wall in joint.walls):
        return True
    is_blind = joint.floor < joint.end + joint.diameter
    return not is_blind and all(map(is_bore, joint.parts))


def without_spares(
    survey: Survey, piece_of: Sequence[PartSet], holes: Holes, joints: Sequence[Joint]
) -> Iterator[Joint]:
    """Nothing but the holes speaks for a spare: it has no nut, no pocket and no recess for its head."""
    groups: dict[frozenset[PartSet], list[Joint]] = defaultdict(list)
    for joint in joints:
        groups[frozenset(piece_of[part] for part in joint.parts if part not in survey.fasteners)].append(joint)
    screws = [each for each in survey.fasteners.values() if each.kind == "screw"]
    screwed = [{piece_of[part] for part in (*each.holds, *each.threads_into)} for each in screws]
    sized = Counter((part, joint.diameter) for joint in joints for part in joint.parts)
    used = Counter(part for joint in joints for part in joint.parts)
    used.update(part for each in screws for part in (*each.holds, *each.threads_into))

    def is_grid(part: PartIndex, joint: Joint) -> bool:
        """Are most of a part's holes of this size unused?"""
        bore = min((hole.diameter for hole in joint.line.holes if hole.part == part), default=inf)
        alike = (holes.parts == part) & (np.abs(holes.diameters - bore) < SAME_HOLE_MM)
        return int(alike.sum()) > SPARE * used[part]

    for pieces, group in groups.items():
        plain = [each for each in group if _is_plain(each)]
        yield from (each for each in group if not _is_plain(each))
        modelled = sum(pieces <= each for each in screwed)
        if not plain or (modelled > 1 and len(plain) > SPARE * modelled):
            continue
        first = plain[0]
        is_alone = not modelled and all(sized[part, first.diameter] == 1 for part in first.parts)
        if is_alone and first.diameter > LARGEST_ALONE_MM and first.evidence == "through_holes":
            continue
        is_on_grid = len(plain) > ENOUGH and all(is_grid(part, first) for part in first.parts)
        yield from _furthest_apart(plain) if is_on_grid else plain


def _is_plain(joint: Joint) -> bool:
    return joint.evidence in ("through_holes", "tapped_hole") and not joint.seat.is_sunk


def _furthest_apart(joints: Sequence[Joint]) -> list[Joint]:
    """`ENOUGH` of them, each as far as can be from the middle and from those before."""
    seats = np.array([each.line.origin + each.seat.height * each.line.axis for each in joints])
    distances, rows = np.linalg.norm(seats - seats.mean(axis=0), axis=1), []
    for _ in range(ENOUGH):
        rows.append(int(distances.round(2).argmax()))
        distances = np.minimum(distances, np.linalg.norm(seats - seats[rows[-1]], axis=1))
    return [joints[row] for row in rows]
