"""What a hole asks for: its bore, its thread, and what is cut into each end."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import Clamping, Demand, ProcessPlan, flags, mm
from buildorder.model.features import Feature, Section
from buildorder.model.product import Floats
from buildorder.model.route import Unmade
from buildorder.standards.threads import PITCHES_MM, nearest_thread, tap_drill, thread_name, thread_sizes

TAP_DRILL_MM = 0.015  # how near a tap drill's size a hole must be
MINOR_MM = 0.004  # and how near a thread's minor diameter
TAP_LEAD = 2.0  # pitches at the bottom of a blind hole that a tap cannot finish
BACK_RATIO = 3.0  # the most that a tool which passes through a hole can cut behind it
HIDDEN = "no tool can reach it along its axis"
Clamp = Callable[[Sequence[Floats]], Clamping]
"""Gives the earliest clamping that has one of these directions toward the tool."""


def implied_thread(diameter: float, context: Context) -> str | None:
    """The thread that a hole's size suggests: modellers draw the tap drill, or the minor diameter."""
    if context.material.group == "wood" or not context.general.tap_drills_mm:
        return None
    drilled = [name for name, drill in context.general.tap_drills_mm.items() if abs(diameter - drill) < TAP_DRILL_MM]
    minor = [f"M{size:g}" for size, pitch in PITCHES_MM.items() if abs(size - 1.0825 * pitch - diameter) < MINOR_MM]
    return next(iter(drilled + minor), None)


class Drilling:
    def __init__(self, study: RecognisedPart, asked: Requirements, context: Context) -> None:
        self.body, self.asked, self.context = study.body, asked, context
        self._guessed: dict[str, list[str]] = {}

    def _bore(self, hole: Feature) -> Section:
        straight = [section for section in hole.sections if section.straight]
        return min(straight or hole.sections, key=lambda section: section.diameter)

    def _ends(self, hole: Feature) -> list[tuple[Section, Floats]]:
        """The sections that are wider than the bore, each with the side that it is cut from; the innermost first."""
        axis, bore = np.array(hole.axis), self._bore(hole)
        wider = [each for each in hole.sections if each is not bore and each.diameter > bore.diameter + self.body.slack]
        wider.sort(key=lambda each: abs(each.start - bore.start))
        return [(each, axis if each.start < bore.start or "blind" in hole.traits else -axis) for each in wider]

    def _bore_ways(self, hole: Feature) -> list[Floats]:
        axis = np.array(hole.axis)
        ways = [axis] if "blind" in hole.traits else [axis, -axis]
        return [way for way in ways if self.body.reaches(self._bore(hole).faces, way)]

    def choices(self, hole: Feature) -> list[list[Floats]]:
        """Sets of directions, of each of which one is needed."""
        ends = [[way] for section, way in self._ends(hole) if self.body.reaches(section.faces, way)]
        return [self._bore_ways(hole), *ends] if self._bore_ways(hole) else []

    def add(self, hole: Feature, clamp: Clamp, draft: ProcessPlan, *, in_the_open: bool = False) -> None:
        """With `in_the_open`, nothing of the finished part is yet in the way."""
        axis, bore = np.array(hole.axis), self._bore(hole)
        ways = [axis, -axis][: 1 + ("through" in hole.traits)] if in_the_open else self._bore_ways(hole)
        if not ways:
            draft.unmade.append(Unmade(hole.id, HIDDEN, hole.faces, "hidden"))
            return
        ends = self._ends(hole)
        worked = [way for section, way in ends if in_the_open or self.body.reaches(section.faces, way)]
        clamping = clamp([way for way in ways if any(way @ other > 0 for other in worked)] or ways)
        others = {face for section, _ in ends for face in self._with_floor(hole, section)}
        main = self._main(hole, bore, clamping, tuple(face for face in hole.faces if face not in others))
        draft.demands.append(main)
        earlier = {True: main, False: main}
        for section, way in ends:
            near = bool(way @ np.array(hole.axis) > 0)
            if not section.straight and self._is_point(hole, section):
                earlier[near].volume += _volume(section) - _volume(section, bore.diameter)
            elif (reached := in_the_open or self.body.reaches(section.faces, way)) or clamping.spinning:
                demand = self._end(hole, section, way, clamp([way]), earlier[near], reached)
                draft.demands.append(demand)
                earlier[near] = demand if section.straight else earlier[near]
            elif (
                section.diameter <= BACK_RATIO * bore.diameter
                and any(way @ each < 0 for each in ways)
                and self._opens_out(hole, section)
            ):
                draft.demands.append(demand := self._end(hole, section, way, clamping, earlier[near], True))
                demand.need, demand.depth = "hidden counterbore", section.end - section.start
                demand.what = f"Ø{mm(section.diameter)} × {mm(demand.depth)} deep"
            else:
                reason = f"its Ø{mm(section.diameter)} section is hidden from both ends, and needs a recessing tool"
                draft.unmade.append(Unmade(hole.id, reason, section.faces, "hidden"))

    def _opens_out(self, hole: Feature, section: Section) -> bool:
        """Whether nothing narrower lies between a section and its end of the hole."""
        before = section.start < self._bore(hole).start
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

    def _main(self, hole: Feature, bore: Section, clamping: Clamping, faces: tuple[int, ...]) -> Demand:
        through, diameter = "through" in hole.traits, bore.diameter
        from_mouth = np.dot(clamping.up, hole.axis or ()) > 0
        length = max(each.end for each in hole.sections)
        depth = (length if through else bore.end) if from_mouth or through else length - bore.start
        wanted = self.asked.of(bore.faces, diameter)
        what = f"Ø{mm(diameter)} " + ("through" if through else f"× {mm(depth)} deep")
        demand = Demand("hole", what, clamping, (hole.id,), faces, wanted, diameter=diameter, depth=depth)
        demand.flags = flags(through=through, flat_bottom="flat-bottomed" in hole.traits, on_lathe=clamping.spinning)
        points = [each for each in hole.sections if each is not bore and each.diameter <= diameter + self.body.slack]
        demand.volume = math.pi / 4 * diameter**2 * depth + (
            0 if through else sum(_volume(each) for each in points if each.start >= bore.end - 1e-3)
        )
        demand.wall_area = self.body.area(bore.faces)
        if not bore.straight:
            demand.need, demand.volume, demand.what = "hole form", _volume(bore), f"the cone of Ø{mm(diameter)}"
            demand.radius = max(min(bore.start_diameter, bore.end_diameter) / 2, 1.0)
        elif thread := self._thread(hole, bore, wanted.stated):
            drill = tap_drill(*thread)
            demand.need, demand.thread, demand.diameter = "tapped hole", thread, drill
            demand.wanted = replace(wanted, lower=-0.06, upper=0.12, grade=11, stated=False)
            demand.flags -= {"flat_bottom"}
            threaded = max(depth - TAP_LEAD * thread[1], depth / 2)
            demand.what = f"{thread_name(*thread)} " + ("through" if through else f"× {mm(threaded)} deep")
        return demand

    def _thread(self, hole: Feature, bore: Section, toleranced: bool) -> tuple[float, float] | None:
        if bore.faces[0] in self.asked.threads:
            return self.asked.threads[bore.faces[0]]
        if toleranced or not (name := implied_thread(bore.diameter, self.context)):
            return None
        self._guessed.setdefault(f"Ø{mm(bore.diameter)} for {name}", []).append(hole.id)
        return thread_sizes(name)

    def assumptions(self) -> list[str]:
        if not self._guessed:
            return []
        sizes = ", ".join(f"{len(ids)} × {name}" for name, ids in self._guessed.items())
        return [
            f"Holes of a tap drill's size are taken to be tapped ({sizes}). "
            'If they are not, say thread = "none" in the side file.'
        ]

    def _end(
        self, hole: Feature, section: Section, way: Floats, clamping: Clamping, inner: Demand, reached: bool
    ) -> Demand:
        """A counterbore, countersink, form or recess."""
        near = way @ np.array(hole.axis) > 0
        depth = section.end if near else max(each.end for each in hole.sections) - section.start
        under = inner.diameter
        demand = Demand(
            "counterbore",
            f"Ø{mm(section.diameter)} × {mm(depth)} deep",
            clamping,
            (hole.id,),
            self._with_floor(hole, section),
        )
        demand.wanted, demand.after = self.asked.of(section.faces, section.diameter), [inner]
        demand.diameter, demand.inner_diameter, demand.depth = section.diameter, under, depth
        demand.flags = flags(flat_bottom=len(demand.faces) > len(section.faces), on_lathe=clamping.spinning)
        demand.wall_area = self.body.area(section.faces)
        demand.volume = max(_volume(section) - _volume(section, under), 0.0)
        shape = self.body.faces[section.faces[0]]
        if not reached:
            demand.need, demand.what = (
                "inner groove",
                f"the recess Ø{mm(section.diameter)} × {mm(section.end - section.start)} wide",
            )
            demand.depth, demand.length = (section.diameter - under) / 2, section.end - section.start
        elif section.straight:
            demand.volume = math.pi / 4 * (section.diameter**2 - under**2) * depth
        elif shape.surface == "cone":
            demand.need, demand.what = (
                "countersink",
                f"Ø{mm(section.diameter)} × {2 * math.degrees(shape.half_angle):.0f}°",
            )
            demand.depth, demand.length = section.end - section.start, math.pi * section.diameter
        else:
            demand.need, demand.what = (
                "hole form",
                f"the R{mm(shape.radius)} form of Ø{mm(section.diameter)}"
                if shape.radius
                else f"the form of Ø{mm(section.diameter)}",
            )
            demand.radius, demand.width = (shape.radius if shape.hollow else math.inf), min(section.diameter / 2, 12.0)
        return demand

    def add_thread(self, thread: Feature, clamping: Clamping, draft: ProcessPlan) -> None:
        """A thread that is modelled."""
        size = nearest_thread(thread.sizes["diameter"], thread.sizes["pitch"])
        depth, inner = thread.sizes["depth"], "internal" in thread.traits
        what = f"{thread_name(*size)} × {mm(depth)} long"
        diameter = tap_drill(*size) if inner else size[0]
        wanted = replace(self.asked.general(diameter), lower=-0.06, upper=0.12)
        demand = Demand("tapped hole" if inner else "outer thread", what, clamping, (thread.id,), thread.faces, wanted)
        demand.diameter, demand.depth, demand.thread, demand.flags = (
            diameter,
            depth,
            size,
            flags(on_lathe=clamping.spinning),
        )
        ring = math.pi / 8 * (thread.sizes["diameter"] ** 2 - thread.sizes["minor_diameter"] ** 2) * depth
        demand.volume = ring + inner * math.pi / 4 * thread.sizes["minor_diameter"] ** 2 * depth
        draft.demands.append(demand)


def _volume(section: Section, diameter: float | None = None) -> float:
    """Of a section; or of a cylinder of this diameter and the section's length."""
    a, b = (diameter, diameter) if diameter else (section.start_diameter, section.end_diameter)
    return math.pi / 12 * (a * a + a * b + b * b) * (section.end - section.start)
