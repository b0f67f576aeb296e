"""A sheet part: cut flat, then drilled and countersunk, then bent."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan, RawStock, Shortfall
from buildorder.fabrication.processes.holes import implied_thread
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.regions import (
    bounded_region,
)
from buildorder.fabrication.processes.setups import (
    Clampings,
)
from buildorder.fabrication.processes.sheet_metal.bending import Bending, die_opening
from buildorder.fabrication.processes.sheet_metal.unfolding import Hinge, Unfolding
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import LOOSE, Requirements
from buildorder.fabrication.work import (
    BendWork,
    Clamping,
    ProfileWork,
    Work,
)
from buildorder.geometry.vectors import vector
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.model.route import BendLine, FlatPattern

MARGIN_MM = 5.0  # of sheet, round the pattern
GAUGE_SHARE = 0.05  # sheet is rolled to about this share of its thickness
SAME_GAUGE_MM = 0.005  # a smaller difference from the model's thickness is not worth a note
CUT_BAND_MM = 0.15  # a hole that must be closer is drilled, not cut with the outline
ROUTER_MM = 6.0  # the usual cutter for an outline that is routed
SHORTEST_FLANGE = 0.6  # of the die's opening


def plan_sheet(part: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    assert part.sheet
    body, thickness = part.body, part.sheet.thickness
    flat = Unfolding(body, part.sheet, context.cutting.k_factor)
    plan = ProcessPlan(_stock(flat.size, thickness, context))
    size = plan.stock.size_mm
    if plan.stock.stocked and abs(size[2] - thickness) > SAME_GAUGE_MM:
        plan.assumptions.append(message("route-other-gauge", model_mm=round(thickness, 3), stock_mm=mm(size[2])))
    front = Clamping(
        message("setup-front-up"),
        vector(flat.normal),
        1,
        size_mm=size,
        grip_mm=math.inf,
        locate_on=message("setup-cut-edges"),
        note=message("setup-backing-plate"),
    )
    sides = [front, replace(front, name=message("setup-back-up"), up=vector(-flat.normal), rank=2)]
    milling = Milling(part, asked, context)
    cut = [each for each in part.features if "cut" in each.traits or _is_cut(each, asked, thickness, context)]
    rest = [each for each in part.features if each not in cut and each.kind not in ("flange", "bend")]
    outline = plan.add(_outline(cut, flat, asked, size))
    for feature in rest:
        _add_worked(feature, milling, flat, sides, plan)
    for work in plan.bulk:
        plan.amend(work, volume=(work.sizes.floor_area or body.area(work.faces) / 4) * work.sizes.depth)
    plan.amend(outline, volume=max(plan.stock.volume_mm3 - body.solid.volume - plan.volume, 0.0))
    bends = _add_bends(part.features, flat, outline, plan)
    unmarked = {face for each in rest for face in each.faces}
    plan.flat_pattern = FlatPattern(
        round(thickness, 4), context.cutting.k_factor, flat.size, flat.strokes(unmarked), bends
    )
    if rest:
        plan.assumptions.append(message("route-pattern-is-partial"))
    plan.assumptions += milling.drilling.assumptions()
    return plan


def _stock(pattern_mm: tuple[float, float], thickness: float, context: Context) -> RawStock:
    length, width = sorted((math.ceil(side + 2 * MARGIN_MM) for side in pattern_mm), reverse=True)
    sheets = [
        (abs(size - thickness), name, size)
        for name, stock, size in context.stock("sheet", "plate")
        if abs(size - thickness) <= GAUGE_SHARE * thickness
        and length <= (stock.length_mm or math.inf)
        and width <= (stock.width_mm or math.inf)
    ]
    _, name, size = min(sheets, default=(0.0, "", round(thickness, 3)))
    why = message("stock-pattern" if name else "stock-no-sheet", margin_mm=MARGIN_MM, material=context.material_name)
    described = message(
        "stock-sheet" if name else "stock-bought-sheet",
        length_mm=length,
        width_mm=width,
        thickness_mm=mm(size),
        stock=name,
    )
    return RawStock("sheet", described, (length, width, size), length * width * thickness, name or None, why)


def _outline(cut: list[Feature], flat: Unfolding, asked: Requirements, size: tuple[float, ...]) -> ProfileWork:
    """The path of a part with bends is in its flat pattern, and not in the model."""
    body, thickness = flat.body, flat.sheet.thickness
    ids, faces = tuple(each.id for each in cut), tuple(face for each in cut for face in each.faces)
    return ProfileWork(
        need="sheet outline",
        what=message("work-outline-openings", count=len(cut) - 1) if len(cut) > 1 else message("work-outline"),
        clamping=Clamping(message("setup-sheet"), vector(flat.normal), 0, size_mm=size, grip_mm=math.inf),
        features=ids,
        faces=faces,
        region=bounded_region(body, ids, faces, flat.normal) if faces and not flat.sheet.bends else None,
        wanted=replace(LOOSE, place=asked.of(faces, body.size).place),
        depth=thickness,
        length=body.area(faces) / thickness,
        count=len(cut),
        room=min([ROUTER_MM, *(0.8 * each.sizes["diameter"] for each in cut if each.kind == "hole")]),
    )


def _is_cut(hole: Feature, asked: Requirements, thickness: float, context: Context) -> bool:
    """Whether a hole is plain, large and loose enough to be cut with the outline."""
    if hole.kind != "hole" or hole.traits != ("through",) or asked.threads.get(hole.faces[0]):
        return False
    diameter = hole.sizes["diameter"]
    wanted = asked.of(hole.faces, diameter)
    tapped = hole.faces[0] not in asked.threads and not wanted.stated and implied_thread(diameter, context)
    return diameter >= thickness and wanted.upper - wanted.lower >= CUT_BAND_MM and wanted.grade >= 11 and not tapped


def _add_worked(feature: Feature, milling: Milling, flat: Unfolding, sides: list[Clamping], plan: ProcessPlan) -> None:
    """Plan a feature as though its flange lay flat, whatever stands over it once the part is bent."""
    body, sheet = flat.body, flat.sheet
    skin = {face: face for flange in sheet.flanges for face in flange}
    skin |= {face: other for face, other in sheet.opposite.items() if other in skin}
    beside = next((skin[other] for face in feature.faces for other, _ in body.edges[face] if other in skin), None)
    normal = flat.normal if beside is None else body.faces[beside].axis
    local = [replace(side, up=vector(normal * sign)) for side, sign in zip(sides, (1, -1), strict=True)]
    before = len(plan.works)
    if feature.kind == "hole" and abs(np.dot(feature.axis or (), normal)) > 0.999:
        milling.drilling.add(feature, Clampings(local).first, plan, in_the_open=True)
    elif ways := tuple(way for way in feature.directions if abs(np.dot(way, normal)) > 0.99999):
        milling.add(replace(feature, directions=ways, together=False), Clampings(local), plan)
    else:
        plan.cannot_make(feature, message("unmade-not-from-flat"), "hidden")
    for work in plan.works[before:]:
        plan.amend(work, clamping=sides[local.index(work.clamping)])


def _add_bends(features: Sequence[Feature], flat: Unfolding, outline: Work, plan: ProcessPlan) -> tuple[BendLine, ...]:
    owners = {face: each for each in features if each.kind == "bend" for face in each.faces}
    for bend in flat.closed:
        plan.cannot_make(owners[bend.faces[0]], message("unmade-closed-ring"), "other", bend.faces)
    if flat.overlapping():
        plan.shortfalls.append(Shortfall(message("unmade-flat-pattern"), message("unmade-flanges-overlap")))
    order = Bending(flat).order()
    if order is None:
        faces = tuple(face for hinge in flat.hinges for face in hinge.bend.faces)
        plan.shortfalls.append(Shortfall(message("unmade-bends"), message("unmade-no-bend-order"), faces))
    brake = Clamping(
        message("setup-bending"),
        vector(flat.normal),
        3,
        size_mm=plan.stock.size_mm,
        locate_on=message("setup-back-gauge"),
    )
    thickness, lines, last = flat.sheet.thickness, [], outline
    for number, punch in order or [(number, "") for number in reversed(range(len(flat.hinges)))]:
        hinge = flat.hinges[number]
        bend, feature = hinge.bend, owners[hinge.bend.faces[0]]
        degrees, die = round(math.degrees(bend.angle), 2), die_opening(thickness, bend.radius)
        start, end = flat.bend_line(hinge)
        allowance = round(hinge.allowance, 4)
        lines.append(BendLine(feature.id, start, end, degrees, round(bend.radius, 3), allowance, bend.toward_skin))
        if punch:
            what = message(
                "work-bend",
                degrees=degrees,
                up=bend.toward_skin,
                radius_mm=mm(bend.radius),
                length_mm=round(feature.sizes["length"]),
                punch=punch,
                die_mm=round(die),
            )
            last = plan.add(
                BendWork(
                    need="bend",
                    what=what,
                    clamping=brake,
                    features=(feature.id,),
                    faces=feature.faces,
                    thickness=thickness,
                    after=(last.key,),
                )
            )
        if _flange_width(flat, hinge) + bend.radius + thickness < SHORTEST_FLANGE * die:
            plan.warnings.append(message("route-short-flange", bend=name_of(feature.id)))
    return tuple(lines)


def _flange_width(flat: Unfolding, hinge: Hinge) -> float:
    """How far the flange beyond a bend reaches from it."""
    faces = flat.sheet.flanges[hinge.child]
    return float(np.ptp(flat.body.span(faces, np.cross(hinge.axis, flat.body.faces[faces[0]].axis))))
