"""The second arm's moves: taking hold of a body, keeping hold while the work is turned, and letting go."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from buildorder.geometry.poses import UP, frame, inverse, legs, pose_at, shifted
from buildorder.geometry.vectors import unit
from buildorder.model.message import message
from buildorder.model.plan import Step
from buildorder.model.product import Floats
from buildorder.sequencing.timing import arrives_from
from buildorder.simulation.cell.colliders import Collider, form
from buildorder.simulation.cell.grasps import GraspNeed, GraspSearch, withdrawal
from buildorder.simulation.cell.moves import KNOT, Track, backwards, line
from buildorder.simulation.cell.product import CellProduct, Piece
from buildorder.simulation.cell.records import Hand, PartGroup, Stuck
from buildorder.simulation.cell.tools import Grasp
from buildorder.simulation.cell.transfer import BRANCHES, THE_WORK, draw_back

SECOND = 1
"""The second arm's number."""
TRIES = 24
"""Grasps for which the second arm's moves are worked out."""
SHAFT, BODY = (6.0, 45.0), (60.0, 300.0)
"""The diameter and length of the room that is left for the first arm's tool, and beyond it for the arm."""


def ways_to_hold(track: Track, piece: Piece, during: Sequence[Step]) -> Iterator[tuple[Track, Grasp]]:
    """Grips on a part of the work, each from another side, that leave room for some steps meanwhile."""
    site, work, state = track.site, track.work, track.state
    robot, turn = site.robots[SECOND], state.work.pose[:3, :3]
    among = [part for part in state.work.parts if part not in piece.parts]
    among += [part for step in during for part in step.moving]
    keep_clear = [collider.moved(inverse(state.work.pose)) for collider in site.around(state, SECOND)]
    keep_clear += [collider for step in during for collider in _corridor(work, step)]
    side = site.side_of(SECOND) if robot.can_tilt else UP
    search = GraspSearch(work, site.cell, robot, GraspNeed(piece, tuple(among), [], side @ turn, keep_clear))
    used: list[Floats] = []
    for grasp in islice(search.grasps(turn, state.hands[SECOND].tool, turned=False), TRIES):
        if all(grasp.approach @ approach < 0.99 for approach in used) and (held := _grip(track, search, grasp)):
            used.append(grasp.approach)
            yield held, grasp


def turn_holding(track: Track, grasp: Grasp, pose: Floats, bed: tuple[Collider, ...], seconds: float) -> Track:
    """The carrier lifts, turns and lowers the work to a pose, and the second arm goes with it. Raises Stuck."""
    track, work = track.branch(), track.state.work
    vertices = track.work.vertices(work.parts)
    middle = (vertices.min(axis=0) + vertices.max(axis=0)) / 2
    radius = float(np.linalg.norm(vertices - middle, axis=1).max())
    height = track.site.cell.carrier.at_mm[2] + radius
    raised = [shifted(each, max(height - each[2] @ np.r_[middle, 1], 0) * UP) for each in (work.pose, pose)]
    reach = float(np.linalg.norm(grasp.pose[:3, 3] - middle))
    moves = legs([work.pose, *raised, pose], middle, reach, KNOT)
    # The work moves as the flange does, so it is checked, and exported, as something that the arm carries.
    track.state = replace(track.state, work=PartGroup(), bed=())
    track.set_hand(SECOND, carries=PartGroup(work.parts, inverse(grasp.pose)))
    for leg in moves:
        mover = track.mover(SECOND)
        knots = line(mover.robot, leg @ grasp.pose, mover.hand.joints, THE_WORK)
        track.add([mover.along("turn over", knots, seconds * len(leg) / sum(map(len, moves)))])
    track.set_hand(SECOND, carries=PartGroup())
    track.state = replace(track.state, work=PartGroup(work.parts, pose), bed=bed)
    track.mover(SECOND).along("", np.array([track.state.hands[SECOND].joints] * 2), 0.0)  # clear of the new bed?
    return track


def let_go(track: Track, grasp: Grasp) -> None:
    """Open, draw back and park. Raises Stuck."""
    track.set_hand(SECOND, colliders=grasp.tool.open)
    track.wait("release", grasp.tool.gripper.seconds, SECOND)
    distance = withdrawal(grasp, track.work.vertices(track.state.work.parts))
    track.add([draw_back(track.mover(SECOND), distance, THE_WORK)])
    track.park(SECOND)


def _grip(track: Track, search: GraspSearch, grasp: Grasp) -> Track | None:
    robot, state = track.site.robots[SECOND], track.state
    for joints in islice(robot.solutions(state.work.pose @ grasp.pose, robot.home, track.seed), BRANCHES):
        try:
            there = state.with_hand(SECOND, Hand(joints, grasp.tool.name, grasp.tool.open))
            leave = draw_back(track.mover(SECOND, there), withdrawal(grasp, search.corners), THE_WORK)
            tried = track.branch()
            tried.mount(SECOND, grasp.tool)
            tried.go(SECOND, "to hold", leave.end, THE_WORK)
        except Stuck:
            continue
        tried.add([backwards(leave, "approach")])
        tried.set_hand(SECOND, colliders=grasp.tool.closed)
        tried.wait("hold", grasp.tool.gripper.seconds, SECOND)
        return tried
    return None


def _corridor(work: CellProduct, step: Step) -> Iterator[Collider]:
    """The piece on its way in, and a tool behind it."""
    for pose in step.path[:-1]:
        yield from work.colliders(step.moving, np.array(pose))
    out, vertices = unit(arrives_from(step)), work.vertices(step.moving)
    middle = (vertices.min(axis=0) + vertices.max(axis=0)) / 2
    start = middle + ((vertices - middle) @ out).max() * out
    for diameter, length in (SHAFT, BODY):
        place = pose_at(start + length / 2 * out, frame(out, out))
        yield Collider(message("cell-room-for-arm"), form("cylinder", diameter, length), place)
        start = start + length * out
