"""Parts that are modelled inside each other, told apart from those that are meant to be pressed or threaded."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.margins import MESH_MM, OVERLAP_MM
from buildorder.critics.faults import Fault, at_most
from buildorder.critics.registry import critic
from buildorder.geometry.cylinders import in_line
from buildorder.messages.quantities import length
from buildorder.model.bitsets import members
from buildorder.model.findings import Severity
from buildorder.model.message import message
from buildorder.model.product import Floats

GRAVE = 1.0
"""An overlap deeper than so many mm is an error."""
THREAD = 0.12
"""Of its diameter: how deep a thread cuts into a hole that is drawn at the tapping size."""
INSERT = 0.25
"""Of its thread's diameter: how deep an insert's knurl melts or cuts in."""
CORNERS = 0.077
"""Of the size across its flats: how far a hexagon's corners stand out beyond them."""
SHANK = 0.53
"""Of its diameter: an overlap this near to a screw's axis is one of the shank, and not of the head."""


@critic("interference", "screw-interference", needs="plan", after=("screw-too-fat", "part-doubled", "ring-misfit"))
def interferences(case: Case) -> Iterator[Fault]:
    """The overlaps that no other rule has accounted for."""
    limit, soft = case.limits.interference_mm, set(members(case.checks.flexible_parts))
    for part in filter(case.is_solid, case.judged):
        for other, contact in case.contacts[part].items():
            if other < part or contact.gap >= -limit or frozenset((part, other)) in case.explained:
                continue
            if case.piece(part) == case.piece(other) or not case.is_solid(other) or part in soft or other in soft:
                continue
            key = ("clash", case.scene.pair_key(part, other))
            depth, point = case.scene.memo(key, partial(_deepest, case, part, other))
            if depth > max(limit, _intended(case, part, other), _intended(case, other, part)) + 0.02:
                told = case.checks.forced.clash_depth(part, other)  # which the manual gives for a deep one
                yield _fault(case, part, other, told if told > GRAVE else depth, case.scene.placed(part, point))


def _deepest(case: Case, part: int, other: int) -> tuple[float, Floats]:
    """The depth that several points agree on, and where that is in the first part's own frame."""
    scene, found = case.scene, []
    for one, two in ((part, other), (other, part)):
        gaps = scene.gaps(one, two, 0.1)[0]
        row = int(np.argpartition(gaps, 2)[2])
        found.append((-float(gaps[row]), scene.placed(one, scene.surfaces[one].samples[0][row])))
    depth, point = max(found, key=lambda each: each[0])
    return depth, (point - scene.poses[part, :3, 3]) @ scene.poses[part, :3, :3]


def _intended(case: Case, part: int, other: int) -> float:
    """How deep the first part may be in the second: as a thread, or as an insert."""
    if found := case.fasteners.get(part):
        if found.kind == "insert" and not case.kind(other):
            return INSERT * found.diameter + OVERLAP_MM
        if found.kind in ("nut", "set_screw") and (other == found.on or other in found.threads_into):
            return THREAD * found.diameter + MESH_MM
        return 0.0
    pairs = in_line(case.rounds(part, hollow=False), case.rounds(other, hollow=True), 0.05, 0)
    threads = [(peg.diameter - hole.diameter) / 2 for peg, hole in pairs if _is_thread(peg.diameter, hole.diameter)]
    return max(threads, default=-1.0) + OVERLAP_MM


def _is_thread(peg: float, hole: float) -> bool:
    """A stud drawn at its nominal size, in a hole drawn at the tapping size. No thread is deeper than a pipe's."""
    return 0 < peg - hole <= min(2 * THREAD * peg, 1.5 + 0.075 * peg, 3.3)


def _is_turned_in_its_pocket(case: Case, nut: int, host: int, depth: float) -> bool:
    flats = case.fasteners[nut].drive_mm or 0.0
    if 1 << nut not in case.graph.fasteners or depth > CORNERS * flats + OVERLAP_MM:
        return False
    return case.checks.tools.pocket(1 << nut, 1 << host)


def _fault(case: Case, part: int, other: int, depth: float, point: Floats) -> Fault:
    small, large = sorted((part, other), key=lambda each: (not case.kind(each), case.scene.surfaces[each].area))
    loose = [bool(case.kind(each)) and case.is_alone(each) for each in (small, large)]
    one, two = (
        message("name-definite", name=case.name(each)) if is_loose else case.name(each)
        for each, is_loose in zip((small, large), loose, strict=True)
    )
    deep = length(depth)
    words = message("critic-overlap", one=one, other=two, depth=deep, one_has_article=loose[0], alike=one == two)
    remedy = message("remedy-overlap", other=two)
    severity: Severity = "error" if depth > GRAVE else "warning"
    paths = [case.survey.parts[each].path for each in (part, other)]
    if paths[0] and paths[0] == paths[1]:
        remedy, severity = message("remedy-unite-bodies"), "warning"
    elif stack := case.stacks.get(small):
        below = float((point - stack.start) @ stack.down)
        if np.linalg.norm(point - stack.at(below)) <= SHANK * stack.diameter and below > -MESH_MM:
            words = message("critic-shank-cuts", screw=one, part=two, depth=deep)
            remedy = message("remedy-shank-cuts", part=two)
        else:
            words = message("critic-head-buried", screw=one, part=two, depth=deep)
            remedy = message("remedy-head-buried", countersunk=stack.screw.head == "countersunk")
    elif case.kind(small) == "nut" and _is_turned_in_its_pocket(case, small, large, depth):
        remedy, severity = message("remedy-turn-nut"), "note"
    elif case.kind(small) == "nut":
        remedy = message("remedy-nut-pocket", part=two)
    return Fault(
        "screw-interference" if small in case.stacks else "interference",
        severity,
        tuple(sorted(map(case.key, (part, other)))),
        words,
        remedy,
        case.place((small, large), point, at_most(message("measure-overlap"), depth, case.limits.interference_mm)),
    )
