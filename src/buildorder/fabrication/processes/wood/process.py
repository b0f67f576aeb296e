"""A wooden part: sawn from a board or a dowel and drilled, or turned."""

from __future__ import annotations

import math
from itertools import permutations

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.holes import coaxial
from buildorder.fabrication.features.measures import across
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.setups import Clampings, direction_name, fewest, on_table
from buildorder.fabrication.processes.turning.process import plan_turned
from buildorder.fabrication.processes.volumes import outside_holes, share_out, spread
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import Clamping, Demand, ProcessPlan, by, mm
from buildorder.geometry.vectors import PARALLEL, parallel
from buildorder.model.features import Feature, vector
from buildorder.model.product import Floats
from buildorder.model.route import Blank

INCH = 25.4
SAME_MM = 0.5  # wood moves more than this with the weather
EASED_MM = 5.0  # the widest edge that is sanded, and not cut
DRILL_DIAMETERS = 12.0  # how deep a rod is drilled before it is sliced


def plan_wooden(study: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    if study.spindle:
        shaped = [
            each
            for each in study.features
            if each.kind in ("groove", "taper", "shoulder") or (each.kind == "contour" and "turned" in each.traits)
        ]
        shaped += [each for each in study.features if each.kind in ("chamfer", "fillet") and not _is_eased(each)]
        stocked = [name for name, _, size in context.stock("round") if abs(size - study.spindle.diameter) <= SAME_MM]
        has_lathe = any(machine.kind == "lathe" for machine in context.shop.machines.values())
        if shaped or (not stocked and has_lathe):
            return plan_turned(study, asked, context)
        return _dowel(study, asked, context, stocked[0] if stocked else None)
    return _board(study, asked, context)


def _is_eased(feature: Feature) -> bool:
    return (
        feature.kind in ("chamfer", "fillet")
        and feature.sizes.get("radius", feature.sizes.get("width", 0.0)) <= EASED_MM
    )


def _eased(study: RecognisedPart, features: list[Feature], clamping: Clamping) -> list[Demand]:
    found = []
    for feature in features:
        width = feature.sizes.get("radius") or feature.sizes["width"]
        length = study.body.area(feature.faces) / width
        found.append(
            Demand(
                "eased edge",
                feature.id,
                clamping,
                (feature.id,),
                feature.faces,
                depth=width,
                length=length,
                volume=length * width**2 / 4,
            )
        )
    return found


def _dowel(study: RecognisedPart, asked: Requirements, context: Context, stocked: str | None) -> ProcessPlan:
    """Holes along the axis are drilled once, through as many pieces as the drill reaches, before the rod is sliced."""
    body, spindle = study.body, study.spindle
    assert spindle
    diameter, length = spindle.diameter, spindle.length
    area = math.pi / 4 * diameter**2
    why = "The part has the rod's diameter." if stocked else "The shop has no such rod, and no lathe to turn one."
    described = f"Ø{mm(diameter)} × {mm(length)} mm " + (f"from {stocked}" if stocked else "of rod, bought")
    draft = ProcessPlan(
        Blank("round", described, (round(diameter, 3), round(length, 3)), area * length, stocked, why=why)
    )
    milling = Milling(study, asked, context)
    rest = [each for each in study.features if "turned" not in each.traits]
    bores = [each for each in rest if each.traits == ("through",) and coaxial(body, each, spindle.origin, spindle.axis)]
    rest = [each for each in rest if each not in bores]
    pitch = length + context.general.kerf_mm
    if not rest:
        reach = min(
            (DRILL_DIAMETERS * each.sizes["diameter"] for each in bores),
            default=context.shop.stock[stocked].length_mm or 1000.0 if stocked else pitch,
        )
        draft.shared_by = max(1, min(context.lot, int(reach // pitch)))
    upright = Clamping(
        "rod upright", vector(spindle.axis), 0, grip_mm=diameter, locate_on="true to the rod's axis", round_work=True
    )
    for bore in bores:
        milling.drilling.add(bore, lambda _: upright, draft)
        if draft.shared_by > 1:
            demand = draft.demands[-1]
            demand.depth, demand.shared_by = draft.shared_by * pitch, draft.shared_by
            demand.what = f"Ø{mm(demand.diameter)} × {mm(demand.depth)} deep, once for {draft.shared_by} pieces"
    ways = fewest([ways for each in rest for ways in milling.choices(each)])
    level = next((way for way in ways if abs(way @ spindle.axis) < 0.01), across(body, spindle.axis)[0])
    lying = Clamping(
        "rod level", vector(level), 1, grip_mm=diameter, locate_on="against a length stop", round_work=True
    )
    ends = [each for each in study.features if each.kind == "face"]
    faces = tuple(face for each in ends for face in each.faces)
    draft.demands.append(
        Demand(
            "saw cut",
            f"off {mm(length)}",
            lying,
            tuple(each.id for each in ends),
            faces,
            length=diameter,
            wall_area=area,
        )
    )
    held = Clampings(
        [
            lying,
            *(Clamping(f"{direction_name(way)} up", vector(way), 2, grip_mm=diameter, round_work=True) for way in ways),
        ]
    )
    for feature in rest:
        milling.add(feature, held, draft)
    draft.demands += _eased(
        study, [each for each in study.features if "turned" in each.traits and _is_eased(each)], lying
    )
    for demand in milling.bulk:
        demand.volume = max(
            draft.blank.volume_mm3
            - body.solid.volume
            - sum(each.volume for each in draft.demands if each not in milling.bulk),
            0,
        ) / len(milling.bulk)
    return draft


def _planed(size: float) -> list[float]:
    """A board's stated size; and, if that is whole inches, what such a board measures as it is sold, planed."""
    inches = size / INCH
    if abs(inches - round(inches)) > 1e-3 or inches < 1:
        return [size]
    return [size, size - INCH * (0.25 if inches < 2 else 0.5 if inches < 8 else 0.75)]


def _pick_board(extents: Floats, context: Context) -> tuple[str, tuple[int, ...], Floats, bool] | None:
    """The stock that wastes least: its name, the part's axes along its length, width and thickness, and its sizes."""
    options = []
    for name, stock, stated in context.stock("board", "square"):
        wide = stated if stock.form == "square" else stock.width_mm
        for planed in (0, -1):
            thickness = _planed(stated)[planed]
            for axes in permutations(range(3)):
                along, broad, thick = extents[list(axes)]
                width = _planed(wide)[planed] if wide else broad
                if thick <= thickness + SAME_MM and broad <= width + SAME_MM and along <= (stock.length_mm or math.inf):
                    sizes = np.array(
                        [
                            along,
                            *(
                                own if abs(own - has) <= SAME_MM else has
                                for own, has in ((broad, width), (thick, thickness))
                            ),
                        ]
                    )
                    across_grain = 1.0 if along >= extents.max() - 1e-6 else 1.5
                    options.append((float(np.prod(sizes)) * across_grain, name, axes, sizes, thickness != stated))
    return min(options, key=lambda option: option[0])[1:] if options else None


def _board(study: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    body, milling = study.body, Milling(study, asked, context)
    picked = _pick_board(body.extents, context)
    name, axes, sizes, planed = picked or (
        "",
        tuple(np.argsort(-body.extents).tolist()),
        np.sort(body.extents)[::-1],
        False,
    )
    why = (
        "The board that wastes least, with the grain along the part where it can be."
        if name
        else f"The shop stocks no {context.material_name} of this section, so a block is bought at the part's size."
    )
    described = f"{by(*sizes)} mm " + (f"from {name}" if name else "block, bought to size")
    draft = ProcessPlan(
        Blank(
            "board" if name else "block",
            described,
            tuple(sizes.round(3).tolist()),
            float(np.prod(sizes)),
            name or None,
            why=why,
        )
    )
    if planed:
        draft.assumptions.append(
            f"The {name} is taken to come planed, at {mm(sizes[1])} × {mm(sizes[2])} mm, as such boards are sold."
        )
    along, broad, thick = body.frame[list(axes)]
    outside = [each for each in study.features if each.kind == "face" and body.on_box(each.faces[0])]
    ends = [each for each in outside if name and parallel(np.array(each.axis), along)]
    sawn = {each.id: way for each in study.features if each not in outside and (way := _blade(study, each)) is not None}
    eased = [each for each in study.features if each.id not in sawn and _is_eased(each)]
    rest = [each for each in study.features if each not in outside and each.id not in sawn and each not in eased]
    cuts = _saw_cuts(study, sawn, ends, [thick, broad])
    for way, lengthwise, axis in ((thick, broad, 1), (broad, thick, 2)):
        if sizes[axis] > body.extents[axes[axis]] + SAME_MM:
            face = [each for each in outside if np.dot(each.axis or (), lengthwise) > PARALLEL]
            what = f"along the grain to {mm(body.extents[axes[axis]])} {'wide' if axis == 1 else 'thick'}"
            cuts.insert(0, (what, face, [way, -way]))
    ways = fewest([*(ways for each in rest for ways in milling.choices(each)), *(ways for _, _, ways in cuts)])
    held = Clampings(on_table(study, asked, way, 0) for way in ways)
    for what, features, blade in cuts:
        faces = tuple(face for each in features for face in each.faces)
        area = body.area(faces) or float(np.prod(sizes[1:]))
        need = "sawn profile" if any(each.id in sawn for each in features) else "saw cut"
        demand = Demand(need, what, held.first(blade), tuple(each.id for each in features), faces, wall_area=area)  # type: ignore[arg-type]
        demand.length = area / float(np.ptp(body.span(body.meshed, blade[0])))
        draft.demands.append(demand)
        milling.bulk += [demand] * bool(faces)
    for feature in rest:
        milling.add(feature, held, draft)
    draft.demands += _eased(study, eased, held.all[0] if held.all else on_table(study, asked, thick, 0))
    high = body.box[0].copy()
    high[list(axes)] += sizes
    points, each_mm3 = spread(body.box[0], high, body.frame)
    left = draft.blank.volume_mm3 - body.solid.volume - sum(each.volume for each in draft.demands)
    share_out(body, outside_holes(points, rest), each_mm3, milling.bulk, left)
    return draft


def _blade(study: RecognisedPart, feature: Feature) -> Floats | None:
    """The direction of a band saw's blade that makes a feature from the outside, if there is one."""
    body = study.body
    if feature.kind in ("hole", "passage", "pocket", "thread") or "obround" in feature.traits:
        return None
    for axis in body.frame:
        upright = np.abs(body.normals[list(feature.faces)] @ axis).max() < 0.02
        if upright and body.reaches(feature.faces, axis) and body.reaches(feature.faces, -axis):
            return np.array(axis)
    return None


def _saw_cuts(
    study: RecognisedPart, sawn: dict[str, Floats], ends: list[Feature], square: list[Floats]
) -> list[tuple[str, list[Feature], list[Floats]]]:
    """Each cut's words, its features, and how the work can lie. Faces that run on from each other are one cut."""
    cuts, plain = [], list(ends)
    for axis in study.body.frame:
        own = [each for each in study.features if each.id in sawn and parallel(sawn[each.id], axis)]
        joined = own + [each for each in plain if own and any(parallel(axis, way) for way in square)]
        for chain in study.body.connected(face for each in joined for face in each.faces):
            features = [each for each in joined if each.faces[0] in chain]
            if any(each in own for each in features):
                plain = [each for each in plain if each not in features]
                cuts.append((f"to the line of {', '.join(each.id for each in features)}", features, [axis, -axis]))
    ways = [sign * way for way in square for sign in (1, -1)]
    return cuts + [(f"across the grain, at {each.id}", [each], ways) for each in plain]
