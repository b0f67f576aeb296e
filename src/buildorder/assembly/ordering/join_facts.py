"""What a shop needs to know of each move to choose its tool and time it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import ImpliedAccess, Move
from buildorder.assembly.indices import PartSet
from buildorder.assembly.ordering.precedence import Needs
from buildorder.assembly.parts.fasteners.fastener import TURNED, RecognisedFastener
from buildorder.assembly.parts.like_parts import size_of
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import vector
from buildorder.model.bitsets import bit_set, members
from buildorder.model.plan import Attachment, Facts, JoinKind, Vector
from buildorder.model.product import Floats
from buildorder.standards.fasteners import hardware_sizes

PLAN_DECIMALS = 6


def as_written(values: Floats) -> Vector:
    """As it is written in a plan."""
    return vector(values, PLAN_DECIMALS)


def facts_of(checks: MotionChecks, move: Move, needs: Needs, earlier: PartSet, later: PartSet = 0) -> Facts:
    """`earlier` is what is in place by then, and `later` the rest of the group."""
    graph, blocking, scene = checks.graph, checks.blocking, checks.survey.scene
    found = graph.fasteners.get(move.moving)
    kind: JoinKind = found.kind if found else "subassembly" if graph.has_several(move.moving) else "part"
    if found and found.kind in TURNED and not bit_set(found.threads_into) & earlier:
        kind = "part" if found.kind == "nut" else "bolt"  # what it screws to comes later, if at all
    if found and found.in_slot:
        kind = "part"  # it is only started, by hand
    turned = kind in TURNED and not (move.access and move.access.tool == "pocket")
    access = move.access if found and found.kind in TURNED else needs.hand
    last = move.path.poses[0][:3, 3] if move.path.poses and np.allclose(move.path.poses[0][:3, :3], np.eye(3)) else None
    attachment = None if found else _attachment(checks, move, earlier, later)
    return Facts(
        kind,
        size_of(scene, move.moving),
        _symmetry(scene, move.moving, found),
        as_written(blocking.vectors[move.path.direction] if last is None else last / np.linalg.norm(last)),
        found.drive if found else None,
        found.drive_mm if found else None,
        press_fit=bool(move.path.deforms) or attachment == "press",
        flexible=bool(move.path.flexible or not move.moving & ~checks.flexible_parts),
        obstructed=(turned or access is needs.hand) and (not access or access.tool in ("key", "spanner", "tweezers")),
        attachment=attachment,
        seam_mm=checks.attachments.seam_mm(move.moving, earlier) if attachment == "weld" else 0.0,
    )


def implied_facts(access: ImpliedAccess) -> list[Facts]:
    """Of an implied screw, and of its nut or insert if that is implied too. They are taken to have socket heads."""
    screw, side = access.joint.screw, as_written(access.axis)
    sizes = next((each for each in hardware_sizes() if each.thread.diameter_mm == screw.nominal.diameter), None)
    key, flats = (sizes.socket_key, sizes.nut_flats) if sizes else (None, None)
    head = 1.5 * screw.nominal.diameter
    own = Facts(
        "screw", (screw.length + head, head, head), 360.0, side, "hex_socket", None if screw.countersunk else key
    )
    nut = Facts("part", (flats or head, flats or head, screw.nominal.diameter), 180.0, side)
    if screw.evidence == "insert_hole":
        return [own, replace(nut, kind="insert")]
    return [own, nut] if screw.nut else [own]


def _attachment(checks: MotionChecks, move: Move, earlier: PartSet, later: PartSet) -> Attachment:
    """The strongest thing that secures a body."""
    graph, moving = checks.graph, move.moving
    if move.path.deforms:
        return "ring" if moving & graph.roles.parts("retaining_ring") else "snap"
    if bond := checks.attachments.bond_between(moving, earlier):
        return bond
    joints = [each for each in graph.joints_at(moving, earlier | later) if each.clamped & ~moving]
    if any(each.recognised.kind != "pin" for each in joints):
        return "screws"
    if any(each.parts & ~moving for each in graph.implied_at(moving, moving | earlier | later)):
        return "implied"
    if joints:
        return "pivot"
    return "trapped" if checks.blockers(moving, move.path, later & graph.around(moving)) else "rests"


def _symmetry(scene: Scene, moving: PartSet, found: RecognisedFastener | None) -> float:
    if found:
        return 360.0 if found.head or found.kind in ("set_screw", "insert") else 180.0
    if moving.bit_count() > 1:
        return 720.0
    spreads = scene.surfaces[next(members(moving))].moments[0]
    return (720.0, 360.0, 0.0)[int((np.diff(spreads) < 0.01 * spreads[1:]).sum())]
