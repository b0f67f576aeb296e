"""What a hole asks for: its bore, its thread, and what is cut into each end."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan
from buildorder.fabrication.processes.regions import round_region
from buildorder.fabrication.processes.threading import Threading, bore_of
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import Requirements, ToleranceBand
from buildorder.fabrication.work import Clamping, HoleFormWork, HoleWork, OuterThreadWork, PlungeWork, Work, flags
from buildorder.model.features import Feature, Section
from buildorder.model.message import Message, message
from buildorder.model.product import Floats
from buildorder.standards.drills import tap_drill
from buildorder.standards.threads import Thread, measured_thread

TAP_DRILL_BAND_MM = (-0.06, 0.12)  # how far a stocked drill may be from the tap drill, and the thread still hold
DRILLED_GRADE = 11
TAP_LEAD = 2.0  # pitches at the bottom of a blind hole that a tap cannot finish
BACK_RATIO = 3.0  # the most that a tool which passes through a hole can cut behind it
WIDEST_FORM_CUTTER_MM = 12.0
Clamp = Callable[[Sequence[Floats]], Clamping]
"""Gives the earliest clamping that has one of these directions toward the tool."""


def bore_words(diameter: float, depth: float, through: bool = False) -> Message:
    """As in "Ø6 through" or "Ø6 × 20 deep"."""
    if through:
        return message("work-hole-through", diameter_mm=mm(diameter))
    return message("work-hole-blind", diameter_mm=mm(diameter), depth_mm=mm(depth))


class Drilling:
    def __init__(self, study: RecognisedPart, asked: Requirements, context: Context) -> None:
        self.body, self.asked, self.context = study.body, asked, context
        self.threading = Threading(study, asked, context)

    def _ends(self, hole: Feature) -> list[tuple[Section, Floats]]:
        """The sections that are wider than the bore, each with the side that it is cut from; the innermost first."""
        axis, bore = np.array(hole.axis), bore_of(hole)
        wider = [each for each in hole.sections if each is not bore and each.diameter > bore.diameter + self.body.slack]
        wider = [each for each in wider if not self.threading.drawn_full_size(hole, each)]
        wider.sort(key=lambda each: abs(each.start - bore.start))
        return [(each, axis if each.start < bore.start or "blind" in hole.traits else -axis) for each in wider]

    def _bore_ways(self, hole: Feature) -> list[Floats]:
        axis = np.array(hole.axis)
        ways = [axis] if "blind" in hole.traits else [axis, -axis]
        return [way for way in ways if self.body.reaches(bore_of(hole).faces, way)]

    def choices(self, hole: Feature) -> list[list[Floats]]:
        """Sets of directions, of each of which one is needed."""
        ends = [[way] for section, way in self._ends(hole) if self.body.reaches(section.faces, way)]
        return [self._bore_ways(hole), *ends] if self._bore_ways(hole) else []

    def add(self, hole: Feature, clamp: Clamp, plan: ProcessPlan, *, in_the_open: bool = False) -> None:
        """With `in_the_open`, nothing of the finished part is yet in the way."""
        axis, bore = np.array(hole.axis), bore_of(hole)
        ways = [axis, -axis][: 1 + ("through" in hole.traits)] if in_the_open else self._bore_ways(hole)
        if not ways:
            plan.cannot_make(hole, message("unmade-hole-hidden"), "hidden")
            return
        ends = self._ends(hole)
        worked = [way for section, way in ends if in_the_open or self.body.reaches(section.faces, way)]
        clamping = clamp([way for way in ways if any(way @ other > 0 for other in worked)] or ways)
        others = {face for section, _ in ends for face in self._with_floor(hole, section)}
        main = plan.add(self._main(hole, bore, clamping, tuple(face for face in hole.faces if face not in others)))
        earlier = {True: main, False: main}
        for section, way in ends:
            near = bool(way @ axis > 0)
            if not section.straight and self._is_point(hole, section):
                plan.add_volume(earlier[near], _volume(section) - _volume(section, bore.diameter))
            elif (reached := in_the_open or self.body.reaches(section.faces, way)) or clamping.spinning:
                work = plan.add(self._end(hole, section, near, clamp([way]), earlier[near], reached))
                earlier[near] = work if section.straight else earlier[near]
            elif (
                section.diameter <= BACK_RATIO * bore.diameter
                and any(way @ each < 0 for each in ways)
                and self._opens_out(hole, section)
            ):
                work = plan.add(self._end(hole, section, near, clamping, earlier[near], True))
                depth = section.end - section.start
                plan.amend(work, need="hidden counterbore", depth=depth, what=bore_words(section.diameter, depth))
            else:
                reason = message("unmade-section-hidden", diameter_mm=mm(section.diameter))
                plan.cannot_make(hole, reason, "hidden", section.faces)

    def _opens_out(self, hole: Feature, section: Section) -> bool:
        """Whether nothing narrower lies between a section and its end of the hole."""
        before = section.start < bore_of(hole).start
        beyond = [
            each for each in hole.sections if (each.start < section.start if before else each.start > section.start)
        ]
        return all(each.diameter >= section.diameter for each in beyond)

    def _is_point(self, hole: Feature, cone: Section) -> bool:
        """Whether a cone is what the drill of a wider, straight section leaves."""
        conical = self.body.faces[cone.faces[0]]
        below = any(each.straight and abs(each.diameter - cone.diameter) < 0.01 for each in hole.sections)
        return below and conical.surface == "cone" and 55 <= math.degrees(conical.half_angle) <= 71

    def _with_floor(self, hole: Feature, section: Section) -> tuple[int, ...]:
        if not section.straight and self._is_point(hole, section):
            return ()
        floors = {other for face in section.faces for other, edge in self.body.edges[face] if edge.turn != "convex"}
        return (
            *section.faces,
            *(face for face in hole.faces if face in floors and self.body.faces[face].surface == "plane"),
        )

    def _placed(self, feature: Feature, clamping: Clamping, faces: tuple[int, ...], diameter: float) -> dict[str, Any]:
        """The fields that say where work on a hole or a thread is."""
        region = round_region(self.body, [feature.id], faces, feature.origin or (), clamping.up, diameter)
        return {"clamping": clamping, "features": (feature.id,), "faces": faces, "region": region}

    def _main(self, hole: Feature, bore: Section, clamping: Clamping, faces: tuple[int, ...]) -> Work:
        through, diameter = "through" in hole.traits, bore.diameter
        from_mouth = np.dot(clamping.up, hole.axis or ()) > 0
        length = max(each.end for each in hole.sections)
        depth = (length if through else bore.end) if from_mouth or through else length - bore.start
        wanted = self.asked.of(bore.faces, diameter)
        common: dict[str, Any] = self._placed(hole, clamping, faces, diameter) | {
            "diameter": diameter,
            "depth": depth,
            "wall_area": self.body.area(bore.faces),
            "wanted": wanted,
            "flags": flags(through=through, flat_bottom="flat-bottomed" in hole.traits, on_lathe=clamping.spinning),
        }
        if not bore.straight:
            what = message("work-hole-cone", diameter_mm=mm(diameter))
            radius = max(min(bore.start_diameter, bore.end_diameter) / 2, 1.0)
            return HoleFormWork(need="hole form", what=what, volume=_volume(bore), radius=radius, **common)
        points = [each for each in hole.sections if each is not bore and each.diameter <= diameter + self.body.slack]
        point = 0 if through else sum(_volume(each) for each in points if each.start >= bore.end - 1e-3)
        volume = math.pi / 4 * diameter**2 * depth + point
        plain = HoleWork(need="hole", what=bore_words(diameter, depth, through), volume=volume, **common)
        thread = self.threading.in_hole(hole)
        return _tapped(plain, thread) if thread else plain

    def _end(self, hole: Feature, section: Section, near: bool, clamping: Clamping, inner: Work, reached: bool) -> Work:
        """A counterbore, countersink, form or recess. `near` tells that it is cut from the hole's own mouth."""
        diameter, under, height = section.diameter, inner.sizes.diameter, section.end - section.start
        depth = section.end if near else max(each.end for each in hole.sections) - section.start
        faces, area = self._with_floor(hole, section), self.body.area(section.faces)
        common: dict[str, Any] = self._placed(hole, clamping, faces, diameter) | {
            "diameter": diameter,
            "inner_diameter": under,
            "wanted": self.asked.of(section.faces, diameter),
            "flags": flags(flat_bottom=len(faces) > len(section.faces), on_lathe=clamping.spinning),
            "volume": max(_volume(section) - _volume(section, under), 0.0),
            "after": (inner.key,),
        }
        shape = self.body.faces[section.faces[0]]
        if not reached:
            what = message("work-hole-recess", diameter_mm=mm(diameter), width_mm=mm(height))
            fed = (diameter - under) / 2
            return PlungeWork(need="inner groove", what=what, depth=fed, width=height, area=area, **common)
        if section.straight:
            common["volume"] = math.pi / 4 * (diameter**2 - under**2) * depth
            return HoleWork(need="counterbore", what=bore_words(diameter, depth), depth=depth, wall_area=area, **common)
        if shape.surface == "cone":
            degrees = round(2 * math.degrees(shape.half_angle))
            what = message("work-countersink", diameter_mm=mm(diameter), degrees=degrees)
            return HoleFormWork(need="countersink", what=what, depth=height, wall_area=area, **common)
        return HoleFormWork(
            need="hole form",
            what=message(
                "work-hole-radius" if shape.radius else "work-hole-form",
                diameter_mm=mm(diameter),
                radius_mm=mm(shape.radius),
            ),
            depth=depth,
            wall_area=area,
            radius=shape.radius if shape.hollow else math.inf,
            room=min(diameter / 2, WIDEST_FORM_CUTTER_MM),
            **common,
        )

    def add_thread(self, feature: Feature, clamping: Clamping, plan: ProcessPlan) -> None:
        """A thread that is modelled."""
        crest, core, depth = (feature.sizes[name] for name in ("diameter", "minor_diameter", "depth"))
        thread, inner = measured_thread(crest, feature.sizes["pitch"]), "internal" in feature.traits
        diameter = tap_drill(thread).diameter_mm if inner else thread.diameter_mm
        grooves = math.pi / 8 * (crest**2 - core**2) * depth
        common: dict[str, Any] = self._placed(feature, clamping, feature.faces, core if inner else crest) | {
            "what": message("work-thread-long", thread=thread.name, length_mm=mm(depth)),
            "thread": thread,
            "wanted": _for_tap_drill(self.asked.general(diameter)),
            "flags": flags(on_lathe=clamping.spinning),
        }
        if inner:
            volume = grooves + math.pi / 4 * core**2 * depth
            plan.add(HoleWork(need="tapped hole", diameter=diameter, depth=depth, volume=volume, **common))
        else:
            plan.add(OuterThreadWork(need="outer thread", length=depth, volume=grooves, **common))


def _for_tap_drill(wanted: ToleranceBand) -> ToleranceBand:
    return replace(wanted, lower=TAP_DRILL_BAND_MM[0], upper=TAP_DRILL_BAND_MM[1], stated=False)


def _tapped(hole: HoleWork, thread: Thread) -> HoleWork:
    what = message("work-thread-through", thread=thread.name)
    if "through" not in hole.flags:
        threaded = max(hole.depth - TAP_LEAD * thread.pitch_mm, hole.depth / 2)
        what = message("work-thread-blind", thread=thread.name, depth_mm=mm(threaded))
    return replace(
        hole,
        need="tapped hole",
        what=what,
        thread=thread,
        diameter=tap_drill(thread).diameter_mm,
        wanted=replace(_for_tap_drill(hole.wanted), grade=DRILLED_GRADE),
        flags=hole.flags - {"flat_bottom"},
    )


def _volume(section: Section, diameter: float | None = None) -> float:
    """Of a section; or of a cylinder of this diameter and the section's length."""
    a, b = (diameter, diameter) if diameter else (section.start_diameter, section.end_diameter)
    return math.pi / 12 * (a * a + a * b + b * b) * (section.end - section.start)
