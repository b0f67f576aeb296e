"""One piece's way from its magazine to its place: pick, carry, fit, let go."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from buildorder.geometry.poses import UP, inverse, legs, tipped
from buildorder.model.message import Message, message
from buildorder.model.plan import JoinKind
from buildorder.model.product import Floats
from buildorder.simulation.cell.grasps import GraspSearch, withdrawal
from buildorder.simulation.cell.moves import KNOT, Mover, Track, backwards, line, stroke
from buildorder.simulation.cell.records import CellMotion, Hand, PartGroup, State, Stuck
from buildorder.simulation.cell.tools import Grasp

BRANCHES = 3
"""How many of the arm's ways to reach a pose are tried."""
MORE_ROOM = (2.0, 8.0, 20.0)
"""In clearances: how far beyond the work a straight move may have to end."""
POCKET = 30.0
"""A piece is lifted by its height, or by this many mm at most, to clear its pocket in the magazine."""
ITS_PLACE, THE_WORK = message("cell-its-place"), message("cell-work")


@dataclass(frozen=True, eq=False)
class Fitted:
    """A piece is in its place, and still in the gripper."""

    track: Track
    grasp: Grasp
    insertion: list[CellMotion]
    withdrawal: CellMotion


def fit(track: Track, search: GraspSearch, grasp: Grasp, kind: JoinKind) -> Fitted:
    """Raises Stuck. The straight moves are the likelier to fail, so they are worked out first."""
    robot, state = track.site.robots[0], track.state
    stuck = Stuck("out of reach", message("cell-out-of-reach", place=ITS_PLACE))
    for joints in islice(robot.solutions(state.work.pose @ grasp.pose, robot.home, track.seed), BRANCHES):
        try:
            insertion = _insertion(track, search, grasp, joints)
            whole = replace(state.work, parts=state.work.parts + search.want.piece.parts)
            opened = replace(state, work=whole).with_hand(0, Hand(joints, grasp.tool.name, grasp.tool.open))
            leave = draw_back(track.mover(0, opened), withdrawal(grasp, search.corners), ITS_PLACE)
            break
        except Stuck as error:
            stuck = error
    else:
        raise stuck
    hover = insertion[0].start
    track = _pick(track, search, grasp, kind, hover)
    track.go(0, "carry", hover, THE_WORK)
    track.add(insertion)
    return Fitted(track, grasp, insertion, leave)


def draw_back(mover: Mover, distance: float, place: Message) -> CellMotion:
    """Straight back along the tool's axis, by `distance` and then until there is room for a free move."""
    cell, joints = mover.site.cell, mover.hand.joints
    start = mover.robot.flange(joints)
    for more in MORE_ROOM:
        poses = stroke(start, -(distance + more * cell.clearance_mm) * start[:3, 2])
        knots = line(mover.robot, poses, joints, place)
        if _has_room(mover, knots[-1], more):
            break
    return mover.straight("withdraw", poses, knots, cell.approach_mm_per_s)


def _has_room(mover: Mover, joints: Floats, more: float) -> bool:
    """At the last try, the lack of room is raised."""
    try:
        mover.stand(joints)
    except Stuck:
        if more == MORE_ROOM[-1]:
            raise
        return False
    return True


def _carrying(state: State, search: GraspSearch, grasp: Grasp, joints: Floats) -> State:
    carries = PartGroup(search.want.piece.parts, inverse(grasp.pose))
    return state.with_hand(0, Hand(joints, grasp.tool.name, grasp.tool.closed, carries))


def _insertion(track: Track, search: GraspSearch, grasp: Grasp, joints: Floats) -> list[CellMotion]:
    """The plan's own path, lengthened outwards until a free move can end at its start."""
    cell, want, pose = track.site.cell, search.want, track.state.work.pose
    mover = track.mover(0, _carrying(track.state, search, grasp, joints))
    middle = want.piece.middle
    radius = float(
        np.linalg.norm(grasp.pose[:3, 3] - middle) + np.linalg.norm(want.piece.vertices - middle, axis=1).max()
    )
    last = (want.path[-1] - want.path[-2]) @ np.r_[middle, 1]
    outwards = last[:3] / np.linalg.norm(last) if np.linalg.norm(last) > 1e-6 else want.out
    for more in MORE_ROOM:
        path = [*want.path[:-1], want.path[-1].copy()]
        path[-1][:3, 3] += more * cell.clearance_mm * outwards
        moves, end = [], joints
        for leg in legs(path, middle, radius, KNOT):
            knots = line(mover.robot, pose @ leg @ grasp.pose, end, ITS_PLACE)
            moves.append((pose @ leg @ grasp.pose, knots))
            end = knots[-1]
        if _has_room(mover, end, more):
            break
    outward = [mover.straight("", poses, knots, cell.insert_mm_per_s, fitting=True) for poses, knots in moves]
    return [backwards(motion, "insert") for motion in reversed(outward)]


def _pick(track: Track, search: GraspSearch, grasp: Grasp, kind: JoinKind, near: Floats) -> Track:
    """The magazine presents the piece as it will lie in the work, or upright, whichever lets the tool point down."""
    site, piece, robot = track.site, search.want.piece, track.site.robots[0]
    if not (found := site.magazine(kind)):
        raise Stuck("out of reach", message("cell-no-magazine", kind=kind))
    place, lying = message("cell-magazine", name=found[0]), track.state.work.pose[:3, :3]
    turns = [lying, tipped(lying @ search.want.out, UP) @ lying] if robot.can_tilt else [lying]
    turn = min(turns, key=lambda each: round(float(each[2] @ grasp.approach), 3))
    pose, size = site.seat(piece.vertices, turn, found[1].at_mm)
    waiting = PartGroup(piece.parts, pose)
    stuck = Stuck("out of reach", message("cell-out-of-reach", place=place))
    for joints in islice(robot.solutions(pose @ grasp.pose, near, track.seed), BRANCHES):
        try:
            opened = replace(track.state, waiting=waiting).with_hand(0, Hand(joints, grasp.tool.name, grasp.tool.open))
            leave = draw_back(track.mover(0, opened), withdrawal(grasp, piece.vertices), place)
            carrier = track.mover(0, _carrying(track.state, search, grasp, joints))
            poses = stroke(pose @ grasp.pose, (min(size[2], POCKET) + 2 * site.cell.clearance_mm) * UP)
            knots = line(robot, poses, joints, place)
            carrier.stand(knots[-1])
            lift = carrier.straight("lift", poses, knots, site.cell.approach_mm_per_s)
            break
        except Stuck as error:
            stuck = Stuck(error.failure.cause, error.failure.reason)  # the piece itself is no blocker
    else:
        raise stuck
    track = track.branch()
    track.state = replace(track.state, waiting=waiting)
    track.mount(0, grasp.tool)
    track.go(0, "fetch", leave.end, place)
    track.add([backwards(leave, "approach")])
    track.state = replace(_carrying(track.state, search, grasp, joints), waiting=PartGroup())
    track.wait("grip", grasp.tool.gripper.seconds)
    track.add([lift])
    return track
