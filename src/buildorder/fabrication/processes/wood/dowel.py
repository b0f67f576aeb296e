"""A wooden part that is sliced from a rod of its own diameter."""

from __future__ import annotations

import math
from dataclasses import replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.holes import coaxial
from buildorder.fabrication.features.measures import frame_across
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.features.turned import Spindle
from buildorder.fabrication.process_plan import ProcessPlan, RawStock
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.regions import (
    bounded_region,
)
from buildorder.fabrication.processes.setups import (
    Clampings,
    facing_up,
    fewest,
)
from buildorder.fabrication.processes.wood.edges import easing, is_eased
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import (
    Clamping,
    SawWork,
)
from buildorder.geometry.vectors import vector
from buildorder.model.features import Feature
from buildorder.model.message import message

DRILL_DIAMETERS = 12.0  # how deep a rod is drilled before it is sliced
USUAL_ROD_MM = 1000.0  # its length, where the shop gives none


def plan_dowel(
    part: RecognisedPart, spindle: Spindle, asked: Requirements, context: Context, stocked: str | None
) -> ProcessPlan:
    """Holes along the axis are drilled once, through as many pieces as the drill reaches, before the rod is sliced."""
    body, diameter, milling = part.body, spindle.diameter, Milling(part, asked, context)
    plan = ProcessPlan(_rod(diameter, spindle.length, stocked))
    rest = [each for each in part.features if "turned" not in each.traits]
    bores = [each for each in rest if each.traits == ("through",) and coaxial(body, each, spindle.origin, spindle.axis)]
    rest = [each for each in rest if each not in bores]
    pitch = spindle.length + context.general.kerf_mm
    if not rest:
        rod = (context.shop.stock[stocked].length_mm or USUAL_ROD_MM) if stocked else pitch
        reach = min((DRILL_DIAMETERS * each.sizes["diameter"] for each in bores), default=rod)
        plan.shared_by = max(1, min(context.lot, int(reach // pitch)))
    rod_held = Clamping(message("setup-rod-upright"), vector(spindle.axis), 0, grip_mm=diameter, round_work=True)
    upright = replace(rod_held, locate_on=message("setup-rod-axis"))
    for bore in bores:
        milling.drilling.add(bore, lambda _: upright, plan)
        if (pieces := plan.shared_by) > 1:
            work, depth = plan.works[-1], pieces * pitch
            what = message("work-hole-shared", diameter_mm=mm(work.sizes.diameter), depth_mm=mm(depth), count=pieces)
            plan.amend(work, depth=depth, shared_by=pieces, what=what)

    ways = fewest([ways for each in rest for ways in milling.choices(each)])
    level = next((way for way in ways if abs(way @ spindle.axis) < 0.01), frame_across(body.frame, spindle.axis)[0])
    stop = message("setup-length-stop")
    lying = replace(
        rod_held, name=message("setup-rod-level"), up=vector(level), rank=1, locate_on=stop, axis_level=True
    )
    plan.add(_slicing(body, spindle, [each for each in part.features if each.kind == "face"], lying))
    held = Clampings([lying, *(replace(rod_held, name=facing_up(way), up=vector(way), rank=2) for way in ways)])
    for feature in rest:
        milling.add(feature, held, plan)
    for edge in part.features:
        if "turned" in edge.traits and is_eased(edge):
            plan.add(easing(body, edge, lying))
    left, bulk = max(plan.stock.volume_mm3 - body.solid.volume - plan.volume, 0), plan.bulk
    for work in bulk:
        plan.amend(work, volume=left / len(bulk))
    return plan


def _rod(diameter: float, length: float, stocked: str | None) -> RawStock:
    described = message(
        "stock-round" if stocked else "stock-bought-rod",
        diameter_mm=mm(diameter),
        length_mm=mm(length),
        stock=stocked or "",
    )
    why = message("stock-same-rod" if stocked else "stock-no-rod")
    size = (round(diameter, 3), round(length, 3))
    return RawStock("round", described, size, math.pi / 4 * diameter**2 * length, stocked, why)


def _slicing(body: Body, spindle: Spindle, ends: list[Feature], lying: Clamping) -> SawWork:
    ids, faces = tuple(each.id for each in ends), tuple(face for each in ends for face in each.faces)
    return SawWork(
        need="saw cut",
        what=message("work-saw-off", length_mm=mm(spindle.length)),
        clamping=lying,
        features=ids,
        faces=faces,
        region=bounded_region(body, ids, faces, lying.up) if faces else None,
        length=spindle.diameter,
        area=math.pi / 4 * spindle.diameter**2,
    )
