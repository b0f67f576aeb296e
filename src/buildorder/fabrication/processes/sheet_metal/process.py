"""A sheet part: cut flat, then drilled and countersunk, then bent."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.processes.holes import implied_thread
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.setups import Clampings
from buildorder.fabrication.processes.sheet_metal.bending import Bending, die_opening
from buildorder.fabrication.processes.sheet_metal.unfolding import Unfolding
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import LOOSE, Clamping, Demand, ProcessPlan, by, mm
from buildorder.model.features import Feature, vector
from buildorder.model.product import Floats
from buildorder.model.route import BendLine, Blank, FlatPattern, Unmade

MARGIN_MM = 5.0  # of sheet, round the pattern
GAUGE_SHARE = 0.05  # sheet is rolled to about this share of its thickness
CUT_BAND_MM = 0.15  # a hole that must be closer is drilled, not cut with the outline
SHORTEST_FLANGE = 0.6  # of the die's opening


def plan_sheet(study: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    assert study.sheet
    body, thickness = study.body, study.sheet.thickness
    flat = Unfolding(body, study.sheet, context.cutting.k_factor)
    draft = ProcessPlan(_blank(flat, thickness, context))
    if draft.blank.stocked and abs(draft.blank.size_mm[2] - thickness) > 0.005:
        draft.assumptions.append(
            f"The model is {thickness:.3f} mm thick, and the stocked {mm(draft.blank.size_mm[2])} mm sheet is used."
        )
    size = draft.blank.size_mm
    sides = [
        Clamping(
            name,
            vector(flat.normal * sign),
            rank,
            size_mm=size,
            grip_mm=math.inf,
            locate_on="locate on the cut edges",
            note="flat, on a backing plate",
        )
        for name, sign, rank in (("front up", 1, 1), ("back up", -1, 2))
    ]
    milling = Milling(study, asked, context)
    cut = [each for each in study.features if "cut" in each.traits or _is_cut(each, asked, thickness, context)]
    rest = [each for each in study.features if each not in cut and each.kind not in ("flange", "bend")]
    faces = tuple(face for each in cut for face in each.faces)
    inner = len(cut) - 1
    what = "the outline" + (f" and {inner} opening{'s' * (inner > 1)}" if inner > 0 else "")
    outline = Demand(
        "sheet outline",
        what,
        Clamping("sheet", vector(flat.normal), 0, size_mm=size, grip_mm=math.inf),
        tuple(each.id for each in cut),
        faces,
    )
    outline.wanted = replace(LOOSE, place=asked.of(faces, body.size).place)
    outline.depth, outline.length, outline.count = thickness, body.area(faces) / thickness, len(cut)
    outline.width = min([6.0, *(0.8 * each.sizes["diameter"] for each in cut if each.kind == "hole")])
    draft.demands.append(outline)
    for feature in rest:
        _add_worked(feature, milling, flat, sides, draft)
    for demand in milling.bulk:
        demand.volume = (demand.floor_area or body.area(demand.faces) / 4) * demand.depth
    outline.volume = max(draft.blank.volume_mm3 - body.solid.volume - sum(each.volume for each in draft.demands), 0.0)
    bends = _add_bends(study, flat, outline, draft)
    unmarked = {face for each in rest for face in each.faces}
    draft.flat_pattern = FlatPattern(
        round(thickness, 4), context.cutting.k_factor, flat.size, flat.strokes(unmarked), bends
    )
    if rest:
        draft.assumptions.append(
            "The flat pattern holds only what is cut with the outline, and not what is drilled or milled after."
        )
    draft.assumptions += milling.drilling.assumptions()
    return draft


def _blank(flat: Unfolding, thickness: float, context: Context) -> Blank:
    length, width = sorted((math.ceil(side + 2 * MARGIN_MM) for side in flat.size), reverse=True)
    sheets = [
        (abs(size - thickness), name, size)
        for name, stock, size in context.stock("sheet", "plate")
        if abs(size - thickness) <= GAUGE_SHARE * thickness
        and length <= (stock.length_mm or math.inf)
        and width <= (stock.width_mm or math.inf)
    ]
    _, name, size = min(sheets, default=(0.0, "", round(thickness, 3)))
    why = (
        f"The flat pattern, with {mm(MARGIN_MM)} mm all round."
        + f" The shop stocks no such {context.material_name} sheet." * (not name)
    )
    described = f"{by(length, width)} mm of {mm(size)} mm {name or 'sheet, bought'}"
    return Blank("sheet", described, (length, width, size), length * width * thickness, name or None, why=why)


def _is_cut(hole: Feature, asked: Requirements, thickness: float, context: Context) -> bool:
    """Whether a hole is plain, large and loose enough to be cut with the outline."""
    if hole.kind != "hole" or hole.traits != ("through",) or asked.threads.get(hole.faces[0]):
        return False
    diameter = hole.sizes["diameter"]
    wanted = asked.of(hole.faces, diameter)
    tapped = hole.faces[0] not in asked.threads and not wanted.stated and implied_thread(diameter, context)
    return diameter >= thickness and wanted.upper - wanted.lower >= CUT_BAND_MM and wanted.grade >= 11 and not tapped


def _add_worked(feature: Feature, milling: Milling, flat: Unfolding, sides: list[Clamping], draft: ProcessPlan) -> None:
    """Plan a feature as though its flange lay flat, whatever stands over it once the part is bent."""
    body, sheet = flat.body, flat.sheet
    skin = {face: face for flange in sheet.flanges for face in flange}
    skin |= {face: other for face, other in sheet.opposite.items() if other in skin}
    beside = next((skin[other] for face in feature.faces for other, _ in body.edges[face] if other in skin), None)
    normal = flat.normal if beside is None else body.faces[beside].axis
    local = [replace(side, up=vector(normal * sign)) for side, sign in zip(sides, (1, -1), strict=True)]
    before = len(draft.demands)

    def clamp(ways: Sequence[Floats]) -> Clamping:
        return Clampings(local).first(ways)

    if feature.kind == "hole" and abs(np.dot(feature.axis or (), normal)) > 0.999:
        milling.drilling.add(feature, clamp, draft, in_the_open=True)
    elif ways := tuple(way for way in feature.directions if abs(np.dot(way, normal)) > 0.99999):
        milling.add(replace(feature, directions=ways, together=False), Clampings(local), draft)
    else:
        reason = "it cannot be cut from either side of the flat sheet"
        draft.unmade.append(Unmade(feature.id, reason, feature.faces, "hidden"))
    for demand in draft.demands[before:]:
        demand.clamping = sides[local.index(demand.clamping)]


def _add_bends(study: RecognisedPart, flat: Unfolding, outline: Demand, draft: ProcessPlan) -> tuple[BendLine, ...]:
    features = {face: each for each in study.features if each.kind == "bend" for face in each.faces}
    for bend in flat.closed:
        draft.unmade.append(
            Unmade(
                features[bend.faces[0]].id,
                "it closes a ring, so the part needs a seam before it can be laid flat",
                bend.faces,
            )
        )
    if flat.overlapping():
        draft.unmade.append(Unmade("flat pattern", "two flanges overlap when they are laid flat"))
    order = Bending(flat).order()
    if order is None:
        faces = tuple(face for hinge in flat.hinges for face in hinge.bend.faces)
        draft.unmade.append(
            Unmade(
                "bends",
                "no order was found in which the part clears a straight or a gooseneck punch and the die",
                faces,
            )
        )
    thickness, lines, last = flat.sheet.thickness, [], outline
    brake = Clamping(
        "bending", vector(flat.normal), 3, size_mm=draft.blank.size_mm, locate_on="locate on the back gauge"
    )
    for number, punch in order or [(number, "") for number in reversed(range(len(flat.hinges)))]:
        hinge = flat.hinges[number]
        bend, feature = hinge.bend, features[hinge.bend.faces[0]]
        start, end = flat.bend_line(hinge)
        degrees = round(math.degrees(bend.angle), 2)
        lines.append(
            BendLine(
                feature.id, start, end, degrees, round(bend.radius, 3), round(hinge.allowance, 4), bend.toward_skin
            )
        )
        if punch:
            what = f"{degrees:g}° {'up' if bend.toward_skin else 'down'}, R{mm(bend.radius)}, "
            what += (
                f"{feature.sizes['length']:.0f} long; {punch} punch, {die_opening(thickness, bend.radius):.0f} mm die"
            )
            draft.demands.append(
                Demand("bend", what, brake, (feature.id,), feature.faces, depth=thickness, after=[last])
            )
            last = draft.demands[-1]
        points = flat.body.points_of(flat.sheet.flanges[hinge.child])
        reach = float(np.ptp(points @ np.cross(hinge.axis, flat.body.faces[flat.sheet.flanges[hinge.child][0]].axis)))
        if reach + bend.radius + thickness < SHORTEST_FLANGE * die_opening(thickness, bend.radius):
            draft.warnings.append(
                f"The flange beyond {feature.id} is too short to span the usual die, and needs a narrower one."
            )
    return tuple(lines)
