"""Which plain holes and diameters stand for threads. A sure sign is followed, and a doubtful one is put to the user."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import named
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan, Query
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import Requirements
from buildorder.model.features import Feature, Section
from buildorder.model.message import Message, message
from buildorder.standards.drills import tap_drill
from buildorder.standards.thread_sizes import CLINCH_HOLES_MM, drawn_bores, mean_major_diameter
from buildorder.standards.threads import Thread, parse_thread, standard_threads

TAP_DRILL_MM = 0.015  # how near a tap drill's size a hole must be
EXACT_MM = 0.004  # and how near a size that a CAD program has worked out
ROUND_MM = 0.1  # a diameter that is a multiple of this, or of a 32nd of an inch, may be chosen for any reason
ROUND_INCH_MM = 25.4 / 32
SECOND_CHOICE_FROM_MM = 14.0  # smaller threads of ISO 261's second choice are too rare to guess
GUESSED_MM = (1.5, 36.0)  # the diameters of threads that are guessed
ASKED_MM = (2.0, 16.0)  # and of those that are asked about. A larger plain hole is nearly always a bore.
LEAST_TURNS = 2.5  # a thinner wall strips when its screw is tightened


@cache
def _usual_threads(in_inches: bool) -> list[Thread]:
    """The likeliest first. Nearly any diameter belongs to some standard thread, so rare ones are left out."""
    usual = [
        each
        for each in standard_threads()
        if GUESSED_MM[0] <= each.diameter_mm <= GUESSED_MM[1]
        and (each.choice == 1 or (each.choice == 2 and each.diameter_mm >= SECOND_CHOICE_FROM_MM))
        and (each.series == "coarse" or each.is_unified or (each.diameter_mm >= 8 and each.pitch_mm >= 1))
    ]
    return sorted(usual, key=lambda each: (each.is_unified != in_inches, each.series != "coarse"))


def _is_round(diameter: float) -> bool:
    return any(abs(math.remainder(diameter, step)) < EXACT_MM for step in (ROUND_MM, ROUND_INCH_MM))


def implied_thread(diameter: float, context: Context, in_inches: bool = False) -> Thread | None:
    """The thread whose tap drill, or one of whose minor diameters, a hole has."""
    drills = context.general.tap_drills_mm
    if context.is_wood or not drills:
        return None
    listed = [parse_thread(name) for name, drill in drills.items() if abs(diameter - drill) < TAP_DRILL_MM]
    exact = [each for each in _usual_threads(in_inches) if any(abs(d - diameter) < EXACT_MM for d in drawn_bores(each))]
    if in_inches and exact and exact[0].is_unified and abs(math.remainder(diameter, ROUND_INCH_MM)) >= EXACT_MM:
        return exact[0]
    return next(filter(None, [*listed, *([] if _is_round(diameter) else exact)]), None)


def bore_of(hole: Feature) -> Section:
    straight = [section for section in hole.sections if section.straight]
    return min(straight or hole.sections, key=lambda section: section.diameter)


class Threading:
    """The threads of one part: those that are stated, and those that its sizes show."""

    def __init__(self, part: RecognisedPart, asked: Requirements, context: Context) -> None:
        self.part, self.body, self.asked, self.context = part, part.body, asked, context
        self._in_inches = part.body.solid.in_inches
        is_off = context.is_wood or not context.general.tap_drills_mm
        self._usual = [] if is_off else _usual_threads(self._in_inches)

    def in_hole(self, hole: Feature) -> Thread | None:
        """What is tapped. Sheet that is too thin for its thread gets a pressed-in nut, or a question."""
        thread = self._meant(hole)
        return None if thread and self.part.sheet and self._is_too_thin(hole, thread) else thread

    def drawn_full_size(self, hole: Feature, section: Section) -> bool:
        """Whether a wider stretch of a tapped hole is only its thread, drawn at the nominal diameter."""
        thread = self.in_hole(hole)
        return bool(thread and section.straight and abs(section.diameter - thread.diameter_mm) < TAP_DRILL_MM)

    def pressed_nut(self, hole: Feature) -> Thread | None:
        """The thread of the nut that is pressed into a hole in sheet."""
        bore = bore_of(hole)
        if bore.faces[0] in self.asked.inserts or not self._is_open(bore.faces, bore.diameter):
            return self.asked.inserts.get(bore.faces[0])
        sizes = {name: size for name, size in CLINCH_HOLES_MM.items() if not _is_round(size)}
        return next((parse_thread(name) for name, size in sizes.items() if abs(size - bore.diameter) < 0.012), None)

    def on_diameter(self, turned: Feature) -> Thread | None:
        """A screw's mean diameter shows a thread; and so does its nominal one, before a relief groove."""
        diameter = turned.sizes["diameter"]
        if not self._is_open(turned.faces, diameter):
            return self.asked.threads.get(turned.faces[0])
        for thread in self._usual if turned.kind == "diameter" else ():
            if not _is_round(diameter) and abs((mean_major_diameter(thread) or 0.0) - diameter) < EXACT_MM:
                return thread
            if abs(thread.diameter_mm - diameter) < EXACT_MM and self._has_relief(turned, thread):
                return thread
        return None

    def report(self, plan: ProcessPlan) -> None:
        """Say what was guessed, and ask about what is doubtful."""
        guessed: dict[tuple[float, str], list[Feature]] = defaultdict(list)
        doubted: dict[tuple[float, tuple[str, ...]], list[Feature]] = defaultdict(list)
        for feature in (each for each in self.part.features if each.kind in ("hole", "diameter")):
            is_hole, diameter = feature.kind == "hole", feature.sizes["diameter"]
            is_open = self._is_open(bore_of(feature).faces if is_hole else feature.faces, diameter)
            thread = self._meant(feature) if is_hole else self.on_diameter(feature)
            if is_hole and self.part.sheet and self.pressed_nut(feature):
                continue
            if thread and is_hole and not self.in_hole(feature):
                text = message("question-too-thin", features=named([feature.id]), thread=thread.name, turns=LEAST_TURNS)
                plan.queries.append(Query("thread", text, (feature.id,), feature.faces))
            elif thread and is_open:
                guessed[mm(diameter), thread.name].append(feature)
            elif is_open and (names := self._could_be(feature)):
                doubted[mm(diameter), names].append(feature)
        if guessed:
            guesses = [
                message("route-guessed-thread", count=len(own), diameter_mm=diameter, thread=name)
                for (diameter, name), own in guessed.items()
            ]
            plan.assumptions.append(message("route-guessed-threads", guesses=guesses))
        if doubted:
            plan.queries.append(_doubt(doubted))

    def _is_open(self, faces: tuple[int, ...], diameter: float) -> bool:
        """Whether the designer has said nothing of it."""
        is_said = faces[0] in self.asked.threads or faces[0] in self.asked.inserts
        return not is_said and not self.asked.of(faces, diameter).stated

    def _meant(self, hole: Feature) -> Thread | None:
        bore = bore_of(hole)
        if not self._is_open(bore.faces, bore.diameter) or not bore.straight:
            return self.asked.threads.get(bore.faces[0])
        for thread in self._usual:  # the thread at its nominal size, and the tap drill beyond it
            is_drilled = abs(tap_drill(thread).diameter_mm - bore.diameter) < TAP_DRILL_MM
            if is_drilled and any(
                e.straight and abs(e.diameter - thread.diameter_mm) < EXACT_MM for e in hole.sections
            ):
                return thread
        return implied_thread(bore.diameter, self.context, self._in_inches)

    def _is_too_thin(self, hole: Feature, thread: Thread) -> bool:
        bore = bore_of(hole)
        return bore.end - bore.start < LEAST_TURNS * thread.pitch_mm - EXACT_MM

    def _has_relief(self, turned: Feature, thread: Thread) -> bool:
        """A groove to just under the root, that parts it from a shoulder."""
        near = {other for face in turned.faces for other, _ in self.body.edges[face]}
        near |= {
            other for face in near for other, _ in self.body.edges[face] if self.body.faces[face].surface == "cone"
        }
        grooves = [each for each in self.part.features if each.kind == "groove" and near.intersection(each.faces)]
        root, pitch = thread.minor_diameter_mm, thread.pitch_mm
        return thread.series == "coarse" and any(
            root - 0.8 * pitch <= each.sizes["diameter"] <= root
            and each.sizes["width"] >= 1.4 * pitch
            and self._reaches_out(each.faces) > thread.diameter_mm / 2 + self.body.lift
            for each in grooves
        )

    def _reaches_out(self, faces: Iterable[int]) -> float:
        """The largest radius of some turned faces, and of the shoulders beside them."""
        assert self.part.spindle
        planes = [other for f in faces for other, edge in self.body.edges[f] if edge.turn != "convex"]
        return float(self.part.spindle.radii(self.body.points_of([*faces, *planes])).max())

    def _could_be(self, feature: Feature) -> tuple[str, ...]:
        """A seat for a screw's head shows a clearance hole, and only an end of a shaft takes a nut."""
        diameter, is_hole = feature.sizes["diameter"], feature.kind == "hole"
        if {"counterbored", "countersunk", "conical"}.intersection(feature.traits):
            return ()
        if not is_hole and (len(feature.directions) != 1 or not self._is_outermost(feature)):
            return ()
        likely = [
            each
            for each in self._usual
            if each.series == "coarse" and each.is_unified == self._in_inches
            and ASKED_MM[0] <= each.diameter_mm <= ASKED_MM[1]
            and not (is_hole and self._is_too_thin(feature, each))
        ]  # fmt: skip
        return tuple(
            each.name
            for each in likely
            if abs(each.diameter_mm - diameter) < EXACT_MM
            or any(abs(size - diameter) < TAP_DRILL_MM for size in drawn_bores(each))
        )

    def _is_outermost(self, turned: Feature) -> bool:
        way = turned.directions[0]
        alike = [each for each in self.part.features if each.kind == "diameter" and each.directions == (way,)]
        return turned is min(alike, key=lambda each: each.sizes["diameter"])


def _doubt(doubted: dict[tuple[float, tuple[str, ...]], list[Feature]]) -> Query:
    entries: list[Message] = [
        message("question-thread", features=named(each.id for each in own), diameter_mm=diameter, threads=names)
        for (diameter, names), own in doubted.items()
    ]
    every = [each for own in doubted.values() for each in own]
    faces = tuple(face for each in every for face in each.faces)
    return Query("thread", message("question-threads", entries=entries), tuple(each.id for each in every), faces)
