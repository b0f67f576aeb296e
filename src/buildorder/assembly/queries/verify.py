"""Replaying a plan, as it was written or as someone has edited it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.optimize import linprog
from scipy.spatial.transform import Rotation

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.multi_step import TURN_STEP
from buildorder.assembly.feasibility.snap_fits import CLASH, CLASH_SHARES
from buildorder.assembly.feasibility.tool_access import TURNED
from buildorder.model.bitsets import bit_set, members
from buildorder.model.plan import Plan, Step
from buildorder.model.product import Floats
from buildorder.sequencing.timing import bases

SNAP_MM = 2.0
"""How far a pair that is marked as deforming may give."""


def replay(workshop: MotionChecks, plan: Plan) -> Iterator[tuple[int, str]]:
    """Each fault, with its step's number from 1, or 0 for the plan as a whole. Parts are in the order of the plan's.

    A step is carried out on the group that has grown on its base by then, so reordering steps needs no other edit.
    """
    structure = workshop.structure
    index = {part.id: number for number, part in enumerate(plan.parts)}
    names = list(index)
    group_of = list(structure.piece_of)
    absent = bit_set(index[entry.part] for entry in plan.left_out if entry.part in index)
    starts = bases(plan.steps)
    for number, step in enumerate(plan.steps, start=1):
        named = (*step.moving, *step.onto, *step.flexible, *(part for pair in step.deforms for part in pair))
        if unknown := [part for part in named if part not in index] or ["nothing"] * (not step.moving or not step.onto):
            yield number, f"it names {unknown[0]}, which is not a part of the plan"
            return
        moving = bit_set(index[part] for part in step.moving)
        onto = max((group_of[index[part]] for part in starts[number - 1] if part in index), key=int.bit_count)
        if moving != group_of[index[step.moving[0]]] or moving & onto:
            yield number, f"{step.moving[0]} is fitted {'twice' if moving & onto else 'before it is put together'}"
            return
        yield from ((number, fault) for fault in _faults(workshop, step, moving, onto, index))
        for part in members(moving | onto):
            group_of[part] = moving | onto
    groups = sorted({group for group in group_of if group & ~absent}, key=int.bit_count)
    if len(groups) > 1:
        yield 0, f"no step fits {', '.join(names[next(members(group))] for group in groups[:-1][:8])}"


def _faults(workshop: MotionChecks, step: Step, moving: int, onto: int, index: dict[str, int]) -> Iterator[str]:
    structure, names = workshop.structure, list(index)
    scene = structure.survey.scene
    if len(step.path) < 2 or any([len(row) for row in pose] != [4] * 4 for pose in step.path):
        yield "its path is not two or more poses of four rows of four"
        return
    path = np.array(step.path, dtype=float)
    turns = path[:, :3, :3]
    if not np.allclose(turns @ turns.transpose(0, 2, 1), np.eye(3), atol=1e-4) or (np.linalg.det(turns) < 0).any():
        yield "its path is not a rigid motion"
        return
    if not np.allclose(path[-1], np.eye(4), atol=1e-6):
        yield "its path does not end in the finished position"
    own, theirs = (np.vstack([scene.vertices[part] for part in members(group)]) for group in (moving, onto))
    if not _are_apart(own @ turns[0].T + path[0, :3, 3], theirs, path[0, :3, 3] - path[1, :3, 3]):
        yield "its path does not start clear of the work"
    for one, other in _collisions(
        workshop, step, _legs(path, (own.min(axis=0) + own.max(axis=0)) / 2), moving, onto, index
    ):
        yield f"{names[one]} runs into {names[other]}"
    if step.facts.kind in TURNED and moving in structure.fasteners and ("access", "passed") in step.checks:
        pocketed = step.facts.kind == "nut" and workshop.access.pocket(moving, onto)
        if not pocketed and not workshop.access.tool(moving, onto):
            yield f"no tool can reach {step.moving[0]}"


def _collisions(
    workshop: MotionChecks, step: Step, poses: list[Floats], moving: int, onto: int, index: dict[str, int]
) -> list[tuple[int, int]]:
    survey, rigid = workshop.structure.survey, workshop.structure.blocking
    bent = bit_set(index[part] for part in step.flexible)
    pairs = np.array([(a, b) for a in members(moving & ~bent) for b in members(onto & ~bent)], dtype=np.int64).reshape(
        -1, 2
    )
    allowed = rigid.allowed + (survey.tolerance - rigid.tolerance)
    for part in members(moving):
        for other, contact in survey.contacts[part].items():
            depth = (
                CLASH_SHARES[-1] * workshop.yielding.clash_depth(part, other) if contact.gap < -CLASH else -contact.gap
            )
            allowed[part, other] = max(allowed[part, other], depth + 1.5 * survey.tolerance)
    for one, other in ((index[a], index[b]) for a, b in step.deforms):
        allowed[one, other] = allowed[other, one] = max(allowed[one, other], SNAP_MM + survey.tolerance)
    blocking, hit = rigid.with_allowances(allowed), np.zeros(len(pairs), dtype=bool)
    for start, end in pairwise(reversed(poses)) if len(pairs) else ():
        shift = end[:3, 3] - start[:3, 3]
        if not np.allclose(start[:3, :3], end[:3, :3]):
            hit |= blocking.overlaps(pairs, end)
        elif (length := float(np.linalg.norm(shift))) > 0:
            near = blocking.in_line(pairs, start, shift / length)
            hit[near] |= blocking.collisions(pairs[near], start, shift / length, length, first_only=False) == 1
    return [(one, other) for one, other in pairs[hit].tolist()]


def _legs(path: Floats, centre: Floats) -> list[Floats]:
    """A path in legs that only slide, or that turn and move very little."""
    poses = [path[0]]
    for start, end in pairwise(path):
        turn = Rotation.from_matrix(end[:3, :3] @ start[:3, :3].T).as_rotvec()
        first, last = (pose[:3, :3] @ centre + pose[:3, 3] for pose in (start, end))
        angle = float(np.linalg.norm(turn))
        count = int(np.ceil(max(angle / TURN_STEP, np.linalg.norm(last - first)) - 1e-6)) if angle > 1e-6 else 1
        for share in np.linspace(0, 1, max(count, 1) + 1)[1:]:
            poses.append(np.eye(4))
            poses[-1][:3, :3] = Rotation.from_rotvec(share * turn).as_matrix() @ start[:3, :3]
            poses[-1][:3, 3] = first + share * (last - first) - poses[-1][:3, :3] @ centre
    return poses


def _are_apart(one: Floats, other: Floats, likely: Floats) -> bool:
    """Does a plane lie between two sets of points? Most often it is square to the direction of travel."""
    if (one @ likely).min() > (other @ likely).max():
        return True
    rows = np.vstack(
        [np.column_stack([points, np.ones(len(points))]) * sign for points, sign in ((one, 1), (other, -1))]
    )
    return bool(linprog(np.zeros(4), A_ub=rows, b_ub=np.full(len(rows), -1.0), bounds=(None, None)).success)
