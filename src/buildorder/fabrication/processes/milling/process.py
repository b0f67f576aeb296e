"""A part that is milled and drilled from a block."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.process_plan import ProcessPlan
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.milling.setups import (
    first_side,
    from_finished_faces,
    from_raw_stock,
    outline_reach,
)
from buildorder.fabrication.processes.milling.stock import Block, block_for, block_to_size, sawing, waste_warnings
from buildorder.fabrication.processes.regions import (
    layer_region,
)
from buildorder.fabrication.processes.setups import (
    Clampings,
    among,
)
from buildorder.fabrication.processes.volumes import outside_holes, share_out, spread
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import (
    Clamping,
    FaceWork,
    flags,
)
from buildorder.geometry.vectors import PARALLEL, vector
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.model.product import Floats


def plan_milled(part: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    body, milling, can_face = part.body, Milling(part, asked, context), context.has_machine("mill")
    blank = block_for(body.extents, context) if can_face else block_to_size(body.extents, context.shop.name)
    plan = ProcessPlan(blank.stock)
    outside = [each for each in part.features if each.kind == "face" and body.on_box(each.faces[0])]
    features = [each for each in part.features if each not in outside]
    choices = [ways for feature in features for ways in milling.choices(feature)]
    if can_face:
        clampings = _add_outside(milling, blank, outside, choices, plan)
    else:
        clampings = from_finished_faces(part, asked, choices)
    for feature in features:
        milling.add(feature, clampings, plan)

    margin = (blank.sizes - body.extents) / 2 * (np.arange(3) != blank.thin)
    points, each_mm3 = spread(body.box[0] - margin, body.box[1] + margin, body.frame)
    bulk = sorted(plan.bulk, key=lambda work: clampings.all.index(work.clamping))
    share_out(body, outside_holes(points, features), each_mm3, bulk, plan)
    milling.drilling.threading.report(plan)
    plan.warnings += waste_warnings(blank.stock.volume_mm3, body.solid.volume, context.material.density_kg_per_m3)
    return plan


def _add_outside(
    milling: Milling, blank: Block, outside: list[Feature], choices: list[list[Floats]], plan: ProcessPlan
) -> Clampings:
    """Saw the block and make its six sides. Returns clampings that serve those, and one of each of `choices`."""
    body, asked, general = milling.body, milling.asked, milling.context.general
    normal, thickness = body.frame[blank.thin], body.extents[blank.thin]
    broad = [each for each in outside if abs(np.dot(each.axis or (), normal)) > PARALLEL]
    first = first_side(body, asked, broad, normal)
    sides = [each for each in outside if each not in broad]
    too_tall = thickness > outline_reach(milling.context)
    faced = [each for each in sides if too_tall or not body.reaches(each.faces, first)]
    choices = [*choices, *([np.array(each.axis)] for each in faced)]
    clampings = from_raw_stock(milling.part, asked, first, choices, general.grip_mm)

    if blank.stock.stocked:
        plan.add(sawing(blank))
    for way, depth in ((first, general.face_mm), (-first, blank.sizes[blank.thin] - thickness - general.face_mm)):
        own = [each for each in broad if among(way, [np.array(each.axis)])]
        facing = _facing(body, asked, own, clampings.first([way]), depth, blank.broad)
        plan.add(replace(facing, volume=facing.sizes.floor_area * depth))
    for side in sides:
        if side in faced:
            way = np.array(side.axis)
            across = np.delete(body.extents, np.argmax(np.abs(body.frame @ way)))
            facing = _facing(body, asked, [side], clampings.first([way]), general.sawn_mm, across)
            plan.add(replace(facing, bulk="open"))
        else:
            milling.add(replace(side, directions=(vector(first),)), clampings, plan)
    return clampings


def _facing(
    body: Body, asked: Requirements, features: list[Feature], clamping: Clamping, depth: float, across: Floats
) -> FaceWork:
    ids, faces = tuple(each.id for each in features), tuple(face for each in features for face in each.faces)
    return FaceWork(
        need="face",
        what=message("work-faces" if ids else "work-top", faces=map(name_of, ids), depth_mm=mm(depth)),
        clamping=clamping,
        features=ids,
        faces=faces,
        region=layer_region(body, ids, clamping.up, depth),
        wanted=asked.of(faces, float(across.max())),
        flags=flags(planar=True),
        depth=float(depth),
        length=float(across.max()),
        width=float(across.min()),
    )
