"""A length of a bought section: sawn square or mitred, and then drilled or milled."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.measures import frame_across
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.features.profile import Profile
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan, RawStock
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.setups import Clampings, facing_up, fewest
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import LOOSE, Requirements
from buildorder.fabrication.work import Clamping, SawWork
from buildorder.geometry.vectors import square, vector
from buildorder.model.features import Feature
from buildorder.model.message import message

ROLLED_BAND_MM = 0.4  # a section as it is sold holds no closer tolerance


def plan_profile(part: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    assert part.profile
    profile, body, milling = part.profile, part.body, Milling(part, asked, context)
    plan = ProcessPlan(_stock(profile, part))
    is_round = profile.section in ("round_tube", "pipe")
    lying = Clamping(
        message("setup-section-level"),
        vector(frame_across(body.frame, profile.axis)[0]),
        0,
        grip_mm=plan.stock.size_mm[2],
        locate_on=message("setup-length-stop"),
        overhangs=True,
    )
    for saw_cut in _saw_cuts([each for each in part.features if each.kind == "end"], profile, lying, asked):
        plan.add(saw_cut)
    rest = [each for each in part.features if each.kind not in ("stock", "end")]
    held = Clampings(
        replace(
            lying,
            name=facing_up(way),
            up=vector(way),
            rank=1,
            locate_on=message("setup-sawn-end"),
            overhangs=square(way, profile.axis),
            axis_level=is_round and square(way, profile.axis),
        )
        for way in fewest([ways for each in rest for ways in milling.choices(each)])
    )
    for feature in rest:
        milling.add(feature, held, plan)
    for work in plan.bulk:
        plan.amend(work, volume=float(np.prod(np.ptp(body.points_of(work.faces) @ body.frame.T, axis=0))) / 4)
    stock = next(each for each in part.features if each.kind == "stock")
    wanted = asked.of(stock.faces, profile.sizes_mm[0])
    if min(wanted.place, wanted.upper - wanted.lower if wanted.stated else math.inf) < ROLLED_BAND_MM:
        plan.cannot_make(stock, message("unmade-stock-tolerance", tolerances=wanted.texts), "other")
    if profile.drawn_solid:
        plan.assumptions.append(message("route-drawn-solid", wall_mm=profile.sizes_mm[2]))
    if not profile.standard:
        plan.warnings.append(message("route-odd-section"))
    milling.drilling.threading.report(plan)
    return plan


def _stock(profile: Profile, part: RecognisedPart) -> RawStock:
    section = message("stock-section", section=profile.section, sizes_mm=[mm(size) for size in profile.sizes_mm])
    across = np.sort(part.body.extents[np.abs(part.body.frame @ profile.axis) < 0.5])[::-1]
    size = (round(profile.length_mm, 3), *across.round(3).tolist())
    described = message("stock-length", length_mm=mm(profile.length_mm), section=section)
    volume = profile.area_mm2 * profile.length_mm
    return RawStock("profile", described, size, volume, None, message("stock-same-section"), section)


def _saw_cuts(ends: Sequence[Feature], profile: Profile, lying: Clamping, asked: Requirements) -> Iterator[SawWork]:
    """One cut frees a piece with square ends. Each mitre is a cut of its own."""
    squared, mitres = ([each for each in ends if bool(each.traits) == is_mitred] for is_mitred in (False, True))
    for own in [*([squared] if squared or not mitres else []), *([each] for each in mitres)]:
        faces, angle = tuple(face for each in own for face in each.faces), own[0].sizes["angle"] if own else 0.0
        what = message("work-saw-square", length_mm=mm(profile.length_mm))
        if angle:
            what = message("work-mitre", end=name_of(own[0].id), degrees=angle, length_mm=mm(profile.length_mm))
        wanted, slant = asked.of(faces, profile.length_mm), 1 / math.cos(math.radians(angle))
        yield SawWork(
            need="saw cut",
            what=what,
            clamping=lying,
            features=tuple(each.id for each in own),
            faces=faces,
            wanted=wanted if wanted.close else LOOSE,
            length=profile.sizes_mm[0] * slant,
            area=profile.area_mm2 * slant,
            volume=profile.area_mm2 * profile.sizes_mm[0] / 2 * math.tan(math.radians(angle)),
        )
