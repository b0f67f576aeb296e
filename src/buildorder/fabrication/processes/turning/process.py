"""A turned part: its two ends, and then what is milled and drilled off the axis."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.holes import coaxial
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.features.turned import STATIONS, Spindle
from buildorder.fabrication.process_plan import ProcessPlan
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.regions import (
    round_region,
    setup_frame,
    slice_region,
    turned_region,
)
from buildorder.fabrication.processes.setups import (
    Clampings,
    fewest,
    for_sawing,
    on_table,
)
from buildorder.fabrication.processes.turning.bar import Bar
from buildorder.fabrication.processes.volumes import outside_holes, share_out, spread
from buildorder.fabrication.records import clauses, mm
from buildorder.fabrication.tolerances import LOOSE, Requirements
from buildorder.fabrication.work import (
    Clamping,
    OuterThreadWork,
    PlungeWork,
    SawWork,
    TurnWork,
    Work,
    flags,
)
from buildorder.geometry.vectors import PARALLEL, square, vector
from buildorder.messages.quantities import significant
from buildorder.model.features import Feature
from buildorder.model.message import Message, message
from buildorder.model.product import Floats
from buildorder.standards.sections import HEXAGONS_MM, is_listed

CLOSE_GRADE = 9  # a diameter this close is measured before its last cut
TURNED_RA_UM = 1.6  # and so is one that must be smoother than this
NAMED_SHARE = 0.8  # of an outline's length: if its features cover less, the line speaks of the outline too
WHOLE_SHARE = 0.95  # of the part's length: a cut so long leaves nothing outside to hold by


def plan_turned(part: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    assert part.spindle
    return _Turning(part, part.spindle, asked, context).plan()


class _Turning:
    def __init__(self, part: RecognisedPart, spindle: Spindle, asked: Requirements, context: Context) -> None:
        self.part, self.body, self.spindle, self.asked, self.context = part, part.body, spindle, asked, context
        self.milling = Milling(part, asked, context)
        is_sold = is_listed(spindle.across_flats, HEXAGONS_MM) and not context.is_wood
        is_hexagon = is_sold and not asked.of(spindle.hexagon, spindle.across_flats).close
        self.bar = Bar(part.body, part.features, spindle, context, is_hexagon=is_hexagon)
        self.frames = [setup_frame(part.body, spindle, each.up) for each in self.bar.chuckings]

    def plan(self) -> ProcessPlan:
        bar, features, drilling = self.bar, self.part.features, self.milling.drilling
        plan = ProcessPlan(bar.stock(self.context.material_name))
        if bar.stocked and not bar.parted:
            what = message("work-billet", diameter_mm=mm(bar.diameter), length_mm=mm(bar.length))
            if bar.across_flats:
                what = message("work-saw-off", length_mm=mm(bar.length))
            saw = for_sawing(bar.diameter, round_work=True)
            plan.add(SawWork(need="blank", what=what, clamping=saw, length=bar.diameter, area=bar.area))
        profile = [each for each in features if "turned" in each.traits]
        grooves = [each for each in features if each.kind == "groove" and "ring" not in each.traits]
        centred = [
            each
            for each in features
            if each.kind in ("hole", "thread") and coaxial(self.body, each, self.spindle.origin, self.spindle.axis)
        ]
        for side in (0, 1):
            self._add_end(side, [each for each in profile if bar.side(each) == side], plan)
        for groove in grooves:
            plan.add(self._groove(groove))
        knurls = [each for each in features if each.kind == "knurl"]
        for knurl in knurls:
            diameter, length = knurl.sizes["diameter"], knurl.sizes["length"]
            what = message("work-knurl", pattern=knurl.traits[0], diameter_mm=mm(diameter), length_mm=mm(length))
            plan.add(
                TurnWork(
                    need="knurl", what=what, diameter=diameter, length=length, **self._placed(knurl, bar.side(knurl))
                )
            )
        for feature in centred:
            if feature.kind == "hole":
                drilling.add(feature, bar.chucking, plan)
            else:
                drilling.add_thread(feature, bar.chucking([np.array(way) for way in feature.directions]), plan)
        bores = [each for each in centred if "through" in each.traits]
        if bar.parted:
            plan.add(self._parting(min((each.sizes["diameter"] for each in bores), default=0.0)))
        as_bought = [each for each in features if bar.across_flats and each.faces[0] in self.spindle.hexagon]
        on_lathe = [*profile, *grooves, *knurls, *centred, *as_bought]
        self._add_off_axis([each for each in features if each not in on_lathe], next(iter(bores), None), plan)
        drilling.threading.report(plan)
        return plan

    def _placed(self, feature: Feature, side: int) -> dict[str, Any]:
        """The fields that say where work on one turned feature is."""
        clamping, centre = self.bar.chuckings[side], self.frames[side].origin
        region = round_region(self.body, [feature.id], feature.faces, centre, clamping.up, feature.sizes["diameter"])
        return {"clamping": clamping, "features": (feature.id,), "faces": feature.faces, "region": region}

    def _add_end(self, side: int, features: list[Feature], plan: ProcessPlan) -> None:
        bar, step = self.bar, self.spindle.step
        clamping, outline = bar.chuckings[side], bar.outlines[side]
        if bar.across_flats:  # its corners stay as they are
            outline = outline[outline < bar.diameter / 2 - self.body.lift]
        facing = plan.add(self._facing(side, [each for each in features if each.kind == "face"]))
        rest = [each for each in features if each.kind != "face"]
        if not rest and len(outline) < 3:
            plan.add_volume(facing, float((bar.area - np.pi * outline**2).sum() * step))
            return
        outline = outline if len(outline) else bar.outer[-1:]
        faces = tuple(face for each in rest for face in each.faces)
        rest.sort(key=lambda each: -self.body.span(each.faces, np.array(clamping.up))[1])
        ids, length = tuple(each.id for each in rest), len(outline) * step
        threads = [each for each in self.part.features if "external" in each.traits and bar.side(each) == side]
        unnamed = [
            message("work-diameter", diameter_mm=mm(e.sizes["diameter"]), length_mm=mm(e.sizes["depth"]))
            for e in threads
        ]
        named_mm = sum(each.sizes.get("length", 0.0) for each in rest) + sum(each.sizes["depth"] for each in threads)
        if named_mm <= NAMED_SHARE * length:
            others = (each for each in self.part.features if "turned" not in each.traits)
            milled = any(each.kind not in ("hole", "groove") for each in others)
            unnamed += [message("work-outline-round-milled" if milled else "work-outline")]
        coarse = [*_stretches(each for each in rest if each.kind not in ("chamfer", "fillet")), *unnamed]
        turning = TurnWork(
            need="turned profile",
            what=message("work-profile", stretches=[*_stretches(rest), *unnamed]),
            roughly=message("work-profile", stretches=coarse) if coarse else message("work-rest-of-outside"),
            clamping=clamping,
            features=ids,
            faces=faces,
            region=turned_region(ids, self.frames[side], outline, step),
            wanted=replace(LOOSE, place=self.asked.of(faces, self.spindle.diameter).place),
            diameter=bar.diameter,
            length=length,
            outline=outline,
            wall_area=self.body.area(faces),
            volume=float((bar.area - np.pi * outline**2).sum() * step),
        )
        plan.add(turning)
        for feature in rest:
            if feature.kind in ("diameter", "taper") and (last := self._last_cut(feature, side)):
                plan.add(replace(last, after=(turning.key,)))

    def _facing(self, side: int, ends: list[Feature]) -> PlungeWork:
        bar, general = self.bar, self.context.general
        ids, faces = tuple(each.id for each in ends), tuple(face for each in ends for face in each.faces)
        taken = general.face_mm if side == 0 else bar.tail - (general.parting_mm if bar.parted else 0.0)
        return PlungeWork(
            need="end face",
            what=message("work-to-length", length_mm=mm(self.spindle.length)) if side else message("work-end"),
            clamping=bar.chuckings[side],
            features=ids,
            faces=faces,
            region=slice_region(ids, self.frames[side], 0.0, taken, bar.diameter),
            wanted=self.asked.of(faces, self.spindle.diameter),
            diameter=bar.diameter,
            depth=bar.diameter / 2,
            width=taken,
            area=self.body.area(faces),
            volume=bar.area * taken,
        )

    def _last_cut(self, feature: Feature, side: int) -> Work | None:
        """A thread; or a cut of its own, for a diameter that is close or smooth."""
        diameter, length = feature.sizes["diameter"], feature.sizes["length"]
        if thread := self.milling.drilling.threading.on_diameter(feature):
            what = message("work-thread-long", thread=thread.name, length_mm=mm(length))
            placed = self._placed(feature, side)
            return OuterThreadWork(need="outer thread", what=what, thread=thread, length=length, **placed)
        wanted = self.asked.of(feature.faces, diameter)
        if not (wanted.close and wanted.grade <= CLOSE_GRADE) and (wanted.roughness or math.inf) >= TURNED_RA_UM:
            return None
        return TurnWork(
            need="close diameter",
            what=message("work-diameter", diameter_mm=mm(diameter), length_mm=mm(length)),
            wanted=wanted,
            diameter=diameter,
            length=length,
            **self._placed(feature, side),
        )

    def _groove(self, groove: Feature) -> PlungeWork:
        bar, place = self.bar, groove.traits[0]
        diameter, width, depth = (groove.sizes[name] for name in ("diameter", "width", "depth"))
        if place == "outer":
            low, high = self.spindle.span(self.body, groove.faces)
            within = ((self.spindle.heights > low) & (self.spindle.heights < high))[:: -bar.sign]
            turned = np.r_[bar.outlines[0], bar.outlines[1][::-1]]
            volume = float(np.pi * (turned**2 - bar.outer**2)[within].sum() * self.spindle.step)
        else:
            volume = math.pi * (diameter - (width if place == "face" else depth)) * width * depth
        return PlungeWork(
            need="inner groove" if place == "inner" else "groove",
            what=message("work-groove", place=place, diameter_mm=mm(diameter), width_mm=mm(width), depth_mm=mm(depth)),
            wanted=self.asked.of(groove.faces, diameter),
            flags=flags(on_lathe=True),
            diameter=diameter,
            depth=depth,
            width=width,
            volume=volume,
            **self._placed(groove, bar.side(groove)),
        )

    def _parting(self, bore_mm: float) -> PlungeWork:
        bar, blade = self.bar, self.context.general.parting_mm
        length = bar.length - blade - self.context.general.face_mm
        return PlungeWork(
            need="cut-off",
            what=message("work-part-off", length_mm=mm(length)),
            clamping=bar.chuckings[0],
            region=slice_region((), self.frames[0], -length - blade, -length, bar.diameter),
            diameter=bar.diameter,
            depth=(bar.diameter - bore_mm) / 2,
            width=blade,
            volume=bar.area * blade,
        )

    def _add_off_axis(self, features: list[Feature], bore: Feature | None, plan: ProcessPlan) -> None:
        body, spindle = self.body, self.spindle
        ways = fewest([ways for feature in features for ways in self.milling.choices(feature)])
        cuts = [each for each in features if each.kind != "hole"]
        whole_length = any(np.ptp(spindle.span(body, each.faces)) > WHOLE_SHARE * spindle.length for each in cuts)
        held = Clampings(self._indexed(way, bore if whole_length else None, len(ways) > 1) for way in ways)
        for feature in features:
            self.milling.add(feature, self._in_chuck(feature) or held, plan)
        if plan.bulk:
            side = np.cross(spindle.axis, body.frame[np.argmin(np.abs(body.frame @ spindle.axis))])
            frame = np.array([side := side / np.linalg.norm(side), np.cross(spindle.axis, side), spindle.axis])
            radius = spindle.diameter / 2
            low, high = np.array([-radius, -radius, 0]), np.array([radius, radius, spindle.length])
            points, each_mm3 = spread(low, high, frame)
            points = points + spindle.origin
            stations = ((points - spindle.origin) @ spindle.axis / spindle.step).astype(int).clip(0, STATIONS - 1)
            points = points[spindle.radii(points) < spindle.outer[stations] - body.solid.deflection]
            share_out(body, outside_holes(points, self.part.features), each_mm3, plan.bulk, plan)

    def _in_chuck(self, feature: Feature) -> Clampings | None:
        """On a lathe with live tools: the chucking that has the feature clear of the jaws, from along or across it."""
        bar, axis = self.bar, self.spindle.axis
        lathes = [each for each in self.context.shop.machines.values() if each.live_tools]
        is_held = any(
            not each.work_mm or (bar.length <= each.work_mm[0] and bar.diameter <= min(each.work_mm)) for each in lathes
        )
        choices = self.milling.choices(feature)
        if not is_held or not choices or feature.kind == "teeth":
            return None
        low, high = self.spindle.span(self.body, feature.faces)
        from_first_end = self.spindle.length - low if bar.sign > 0 else high
        is_clear = bar.parted or from_first_end <= len(bar.outlines[0]) * self.spindle.step
        for chucking in bar.chuckings if is_clear else bar.chuckings[1:]:
            ways = [[way for way in ways if square(way, axis) or way @ chucking.up > PARALLEL] for ways in choices]
            if all(ways):
                return Clampings(replace(chucking, up=vector(way[0]), spinning=False, live=True) for way in ways)
        return None

    def _indexed(self, way: Floats, mandrel: Feature | None, one_of_several: bool) -> Clamping:
        """Round work on a table. Any angle about the axis is a matter of indexing, and needs no angle plate."""
        locate = [message("setup-mandrel", hole=name_of(mandrel.id)) if mandrel else message("setup-turned-axis")]
        if one_of_several:
            locate.append(message("setup-keep-index"))
        clamping, level = on_table(self.part, self.asked, way, 2), bool(abs(way @ self.spindle.axis) < 0.01)
        return replace(
            clamping,
            grip_mm=self.spindle.diameter,
            locate_on=clauses(locate),
            datum_faces=mandrel.faces if mandrel else (),
            note=message("setup-axis-level") if level else clamping.note,
            round_work=True,
            axis_level=level,
            on_mandrel=mandrel is not None,
        )


def _stretches(features: Iterable[Feature]) -> Iterator[Message]:
    """A profile from its free end: "chamfer 0.5 × 45°", "Ø3 × 17.5", "Ø5 × 3"."""
    for feature in features:
        sizes = feature.sizes
        if feature.kind == "diameter":
            yield message("work-diameter", diameter_mm=mm(sizes["diameter"]), length_mm=mm(sizes["length"]))
        elif feature.kind == "fillet":
            yield message("work-radius", radius_mm=mm(sizes["radius"]))
        elif feature.kind in ("chamfer", "taper"):
            length, degrees = mm(sizes["length"]), significant(sizes["angle"])
            yield message("work-taper" if feature.kind == "taper" else "work-chamfer", length_mm=length, angle=degrees)
        elif feature.kind == "contour":
            yield message("work-curve", diameter_mm=mm(sizes["diameter"]))
