"""Replaying a plan, as it was written or as someone has edited it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import compress, pairwise

import numpy as np
from scipy.optimize import linprog
from scipy.spatial.transform import Rotation

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.multi_step import TURN_STEP
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.fasteners.fastener import TURNED
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.poses import turn_step
from buildorder.model.bitsets import bit_set, members
from buildorder.model.message import Message, Parts, message
from buildorder.model.plan import Plan, Step
from buildorder.model.product import Floats
from buildorder.sequencing.timing import bases


def faults_of(checks: MotionChecks, plan: Plan) -> tuple[Message, ...]:
    """Empty if every step holds."""
    return tuple(
        message("verify-in-step", step=number, fault=fault) if number else fault
        for number, fault in _replay(checks, plan)
    )


def not_checked(plan: Plan) -> tuple[Message, ...]:
    """What a replay says nothing about."""
    bent = [
        message("verify-in-step", step=number, fault=message("verify-skips-flexible", parts=Parts(step.flexible)))
        for number, step in enumerate(plan.steps, start=1)
        if step.flexible
    ]
    locked = [message("verify-skips-locked", name=unit.name_message or unit.name) for unit in plan.locked]
    bent += [
        message("verify-in-step", step=number, fault=message("verify-skips-trusted"))
        for number, step in enumerate(plan.steps, start=1)
        if step.on_trust
    ]
    return *bent, *locked, message("verify-skips-gravity")


def _replay(checks: MotionChecks, plan: Plan) -> Iterator[tuple[int, Message]]:
    """Each fault, with its step's number from 1, or 0 for the plan as a whole.

    A step is carried out on the group that has grown on its base by then, so reordering steps needs no other edit.
    """
    survey, group_of = checks.survey, list(checks.graph.piece_of)
    index = survey.index
    absent = bit_set(index[entry.part] for entry in plan.left_out if entry.part in index)
    starts = bases(plan.steps)
    for number, step in enumerate(plan.steps, start=1):
        named = (*step.moving, *step.onto, *step.flexible, *(part for pair in step.deforms for part in pair))
        if unknown := [part for part in named if part not in index]:
            yield number, message("verify-unknown-part", name=unknown[0])
            return
        moving = survey.part_set(step.moving)
        onto = max((group_of[index[part]] for part in starts[number - 1] if part in index), key=int.bit_count)
        if moving != group_of[index[step.moving[0]]] or moving & onto:
            yield number, message("verify-twice" if moving & onto else "verify-too-early", part=Parts(step.moving[:1]))
            return
        yield from ((number, fault) for fault in _faults(checks, step, moving, onto))
        for part in members(moving | onto):
            group_of[part] = moving | onto
    groups = sorted({group for group in group_of if group & ~absent}, key=int.bit_count)
    unfitted = 0
    others = [survey.part_set(each) for each in plan.separate[:-1]]
    for product in (*others, ~sum(others)):
        unfitted |= sum(group & -group for group in [each for each in groups if each & product][:-1])
    if unfitted:
        yield 0, message("verify-not-fitted", parts=survey.listed(unfitted))


def _faults(checks: MotionChecks, step: Step, moving: PartSet, onto: PartSet) -> Iterator[Message]:
    graph, scene, parts = checks.graph, checks.survey.scene, checks.survey.parts
    if len(step.path) < 2 or any([len(row) for row in pose] != [4] * 4 for pose in step.path):
        yield message("verify-no-path")
        return
    path = np.array(step.path, dtype=float)
    turns = path[:, :3, :3]
    if not np.allclose(turns @ turns.transpose(0, 2, 1), np.eye(3), atol=1e-4) or (np.linalg.det(turns) < 0).any():
        yield message("verify-not-rigid")
        return
    if not np.allclose(path[-1], np.eye(4), atol=1e-6):
        yield message("verify-wrong-end")
    own, theirs = (np.vstack([scene.vertices[part] for part in members(group)]) for group in (moving, onto))
    if not _are_apart(own @ turns[0].T + path[0, :3, 3], theirs, path[0, :3, 3] - path[1, :3, 3]):
        yield message("verify-wrong-start")
    for one, other in _collisions(checks, step, _legs(path, own), moving, onto):
        yield message("verify-collision", part=Parts((parts[one].id,)), other=Parts((parts[other].id,)))
    if step.facts.kind in TURNED and moving in graph.fasteners and ("access", "passed") in step.checks:
        pocketed = step.facts.kind == "nut" and checks.tools.pocket(moving, onto)
        if not pocketed and not checks.tools.tool(moving, onto):
            yield message("verify-no-tool", part=Parts(step.moving[:1]))


def _collisions(
    checks: MotionChecks, step: Step, poses: list[Floats], moving: PartSet, onto: PartSet
) -> list[tuple[PartIndex, PartIndex]]:
    survey, rigid = checks.survey, checks.blocking
    bent = moving if step.on_trust else survey.part_set(step.flexible)
    snaps = {frozenset((survey.index[a], survey.index[b])) for a, b in step.deforms}

    def clash(part: PartIndex, other: PartIndex) -> bool:
        return other in survey.contacts[part] and survey.contacts[part][other].gap < -TOLERANCES.clash_mm

    def allowance(part: PartIndex, other: PartIndex) -> float:
        depth = TOLERANCES.most_snap_mm if frozenset((part, other)) in snaps else rigid.allowance(part, other)
        if contact := survey.contacts[part].get(other):
            is_clash = clash(part, other)
            at_rest = TOLERANCES.clash_shares[-1] * checks.forced.clash_depth(part, other) if is_clash else -contact.gap
            depth = max(depth, at_rest + survey.tolerance / 2)
        return depth

    blocking, found = (
        rigid.with_allowance(allowance, survey.tolerance, clash),
        dict[tuple[PartIndex, PartIndex], None](),
    )
    for start, end in pairwise(reversed(poses)):
        pairs = [
            (part, other)
            for part in members(moving & ~bent)
            for other in members(bit_set(survey.scene.on_the_way([part], start, end)) & onto & ~bent)
        ]
        hit = blocking.encounters(pairs).on_leg(start, end, first_only=False) if pairs else ()
        found |= dict.fromkeys(compress(pairs, hit))
    return sorted(found)


def _legs(path: Floats, points: Floats) -> list[Floats]:
    """A path of some points in legs that only slide, or that turn and move very little."""
    poses, centre = [path[0]], (points.min(axis=0) + points.max(axis=0)) / 2
    step = max(TURN_STEP, turn_step(float(np.linalg.norm(points - centre, axis=1).max())))
    for start, end in pairwise(path):
        turn = Rotation.from_matrix(end[:3, :3] @ start[:3, :3].T).as_rotvec()
        first, last = (pose[:3, :3] @ centre + pose[:3, 3] for pose in (start, end))
        angle = float(np.linalg.norm(turn))
        count = int(np.ceil(max(angle / step, float(np.linalg.norm(last - first))) - 1e-6)) if angle > 1e-6 else 1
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
