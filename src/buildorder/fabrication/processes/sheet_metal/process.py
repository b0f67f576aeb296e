"""A sheet part: cut flat, then drilled and countersunk, then bent."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan, RawStock, Shortfall
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.regions import (
    bounded_region,
)
from buildorder.fabrication.processes.setups import (
    Clampings,
)
from buildorder.fabrication.processes.sheet_metal.forming import add_forming, add_pressed_nuts
from buildorder.fabrication.processes.sheet_metal.outlines import open_ends
from buildorder.fabrication.processes.sheet_metal.unfolding import Unfolding
from buildorder.fabrication.processes.threading import Threading
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import LOOSE, Requirements
from buildorder.fabrication.work import (
    Clamping,
    ProfileWork,
)
from buildorder.geometry.vectors import vector
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.model.route import FlatPattern

MARGIN_MM = 5.0  # of sheet, round the pattern
SHEET_MM2 = 1.5e6  # what can be used of a usual sheet
GAUGE_SHARE = 0.05  # sheet is rolled to about this share of its thickness
SAME_GAUGE_MM = 0.005  # a smaller difference from the model's thickness is not worth a note
CUT_BAND_MM = 0.15  # a hole that must be closer is drilled, not cut with the outline
ROUTER_MM = 6.0  # the usual cutter for an outline that is routed
SMALLEST_CUT_HOLE = 0.7  # in thicknesses. A smaller one comes out tapered and burnt.


def plan_sheet(part: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    assert part.sheet
    body, thickness = part.body, part.sheet.thickness
    flat = Unfolding(body, part.sheet, context.cutting.k_factor)
    plan = ProcessPlan(_stock(flat.size, thickness, context))
    size = plan.stock.size_mm
    plan.per_sheet = max(min(context.lot, int(SHEET_MM2 / (size[0] * size[1]))), 1)
    if plan.stock.stocked and abs(size[2] - thickness) > SAME_GAUGE_MM:
        plan.assumptions.append(message("route-other-gauge", model_mm=round(thickness, 3), stock_mm=mm(size[2])))
    front = Clamping(
        message("setup-front-up"),
        vector(flat.normal),
        1,
        size_mm=size,
        overhangs=True,
        grip_mm=math.inf,
        locate_on=message("setup-cut-edges"),
        note=message("setup-backing-plate"),
    )
    sides = [front, replace(front, name=message("setup-back-up"), up=vector(-flat.normal), rank=2)]
    milling = Milling(part, asked, context)
    threading = milling.drilling.threading
    cut = [each for each in part.features if "cut" in each.traits or _is_cut(each, threading, thickness)]
    rest = [each for each in part.features if each not in cut and each.kind not in ("flange", "bend", "emboss")]
    outline = plan.add(_outline(cut, flat, asked, size))
    for feature in rest:
        _add_worked(feature, milling, flat, sides, plan)
    for work in plan.bulk:
        plan.amend(work, volume=(work.sizes.floor_area or body.area(work.faces) / 4) * work.sizes.depth)
    plan.amend(outline, volume=max(plan.stock.volume_mm3 - body.solid.volume - plan.volume, 0.0))
    bends = add_forming(part.features, flat, outline, plan)
    add_pressed_nuts(part, threading, flat, outline, plan)
    strokes = flat.strokes({face for each in part.features if each not in cut for face in each.faces})
    plan.flat_pattern = FlatPattern(round(thickness, 4), context.cutting.k_factor, flat.size, strokes, bends)
    if gaps := open_ends(strokes):
        plan.shortfalls.append(Shortfall(message("unmade-flat-pattern"), message("unmade-open-outline", count=gaps)))
    if rest:
        plan.assumptions.append(message("route-pattern-is-partial"))
    threading.report(plan)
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


def _is_cut(hole: Feature, threading: Threading, thickness: float) -> bool:
    """Whether a hole is plain, large and loose enough to be cut with the outline."""
    if hole.kind != "hole" or hole.traits != ("through",) or threading.in_hole(hole):
        return False
    diameter = hole.sizes["diameter"]
    wanted = threading.asked.of(hole.faces, diameter)
    return (
        diameter >= SMALLEST_CUT_HOLE * thickness and wanted.upper - wanted.lower >= CUT_BAND_MM and wanted.grade >= 11
    )


def _add_worked(feature: Feature, milling: Milling, flat: Unfolding, sides: list[Clamping], plan: ProcessPlan) -> None:
    """Plan a feature as though its flange lay flat, whatever stands over it once the part is bent."""
    body, sheet = flat.body, flat.sheet
    skin = {face: face for flange in sheet.flanges for face in flange}
    skin |= {face: other for face, other in sheet.opposite.items() if other in skin}
    beside = next((skin[other] for face in feature.faces for other, _ in body.edges[face] if other in skin), None)
    normal = flat.normal if beside is None or body.faces[beside].radius else body.faces[beside].axis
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
