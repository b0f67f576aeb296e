"""What is asked of each face: the model's tolerances, the side file's, and the general tolerance for the rest."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from buildorder.fabrication.callouts import placed
from buildorder.fabrication.features.naming import named
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.records import said
from buildorder.fabrication.side_file import SideFile
from buildorder.formats.drawing import Drawing
from buildorder.formats.toml.reading import Key, TomlFile, suggestion
from buildorder.model.features import Feature
from buildorder.model.message import Message, message
from buildorder.model.part_spec import Callout
from buildorder.model.route import Requirement
from buildorder.model.solid import Tolerance
from buildorder.standards.fits import COARSEST, general_deviation, grade_of, limit_deviations
from buildorder.standards.threads import Thread, parse_thread

SAME_SIZE_MM = 0.02
FORMS = ("roundness", "cylindricity")  # these ask as much of a process as a size does
GAUGES = {"flatness": "surface plate and indicator", "straightness": "surface plate and indicator"}
GAUGES |= dict.fromkeys(("circular runout", "total runout", "roundness", "cylindricity"), "vee blocks and indicator")
GAUGES |= {"angle": "protractor", "radius": "radius gauge", "distance": "height gauge", "size": "caliper"}
GAUGES |= {"roughness": "roughness tester"}


@dataclass(frozen=True)
class ToleranceBand:
    """The closest that is asked of some faces."""

    lower: float
    upper: float
    """The deviations of their size."""
    grade: int
    """The IT grade of the size or the form, whichever is finer."""
    place: float = math.inf
    """The narrowest zone of position, orientation, flatness or distance."""
    roughness: float | None = None
    stated: bool = False
    """The size has a tolerance of its own."""
    texts: tuple[Message, ...] = ()
    """The tolerances of their own, as a drawing would put them."""

    @property
    def close(self) -> bool:
        """Whether anything but the general tolerance applies."""
        return bool(self.texts)


LOOSE = ToleranceBand(-1.0, 1.0, COARSEST + 1)
"""Nothing is asked: it is wider than any grade."""


class Requirements:
    """Faces are named by their places in the solid."""

    def __init__(self, study: RecognisedPart, side: SideFile, tolerance_class: Literal["f", "m", "c", "v"]) -> None:
        drawn = side.drawing and side.drawing.general_tolerance
        self.study, self.tolerance_class = study, side.spec.general_tolerance or drawn or tolerance_class
        self.tolerances = list(study.body.solid.tolerances)
        self.datums = {datum.name: datum.faces for datum in study.body.solid.datums}
        self.threads: dict[int, Thread | None] = {}
        """The side file's thread for a face; None where it says that there is no thread."""
        self.inserts: dict[int, Thread] = {}
        self.drawing_notes = self._add_drawing(side.drawing) if side.drawing else []
        """What was taken from the drawing, and what was not."""
        for each in (*side.earlier, side):
            for place, callout in enumerate(each.spec.callouts):
                assert each.file
                self._add(callout, each.file, ("callouts", place))

    def _add_drawing(self, drawing: Drawing) -> list[Message]:
        taken, left = [], []
        for callout in drawing.callouts:
            if not (groups := placed(callout, self._rounds(), self.study)):
                left.append(callout.text)
                continue
            taken.append(message("drawing-on", callout=callout.text, features=named(dict(groups))))
            for _, faces in groups:
                if callout.thread:
                    self.threads |= dict.fromkeys(faces, callout.thread)
                elif not any(each.fit and set(each.faces) == set(faces) for each in self.tolerances):
                    self.tolerances.append(
                        Tolerance("diameter", faces, callout.size_mm, fit=callout.fit, source="drawing")
                    )
        notes = [message("drawing-taken", file=drawing.file, entries=taken)] if taken else []
        return notes + ([message("drawing-unplaced", file=drawing.file, callouts=left)] if left else [])

    @cached_property
    def _features(self) -> list[Feature]:
        """The part's own, after those of its likeliest form, which `buildorder features` names."""
        shape = self.study.shape
        is_likeliest = self.study.recognition.form == shape.forms[0]
        others = () if is_likeliest else shape.read_as(shape.forms[0]).features
        own = {each.id for each in self.study.features}
        return [*(each for each in others if each.id not in own), *self.study.features]

    def _rounds(self) -> list[tuple[Feature, float, tuple[int, ...]]]:
        """Each bore and turned diameter: its feature, its size and its faces."""
        rounds = [(f, s.diameter, s.faces) for f in self._features for s in f.sections if s.straight]
        shafts = [f for f in self._features if f.kind == "diameter" or (f.kind == "boss" and f.traits)]
        return list(
            {
                faces: (f, size, faces)
                for f, size, faces in [*rounds, *((f, f.sizes["diameter"], f.faces) for f in shafts)]
            }.values()
        )

    def _add(self, callout: Callout, file: TomlFile, key: Key) -> None:
        groups = self._chosen(callout, file, key)
        if (callout.geometric is None) != (callout.zone_mm is None):
            raise file.error(key, "`geometric` and `zone_mm` go together", "Give both")
        limits = callout.limits_mm or (
            (-callout.plus_minus_mm, callout.plus_minus_mm) if callout.plus_minus_mm else None
        )
        if limits and limits[0] >= limits[1]:
            raise file.error((*key, "limits_mm"), "the lower deviation is not below the upper", "Write [lower, upper]")
        if sum(each is not None for each in (callout.fit, callout.limits_mm, callout.plus_minus_mm)) > 1:
            raise file.error(key, "the size has two tolerances", "Keep one of fit, limits_mm and plus_minus_mm")
        thread = None if callout.thread in (None, "none") else _thread(callout.thread or "", file, key)
        for faces in groups:
            radius = self.study.body.faces[faces[0]].radius
            if callout.fit or limits:
                lower, upper = limits or (None, None)
                self.tolerances = [t for t in self.tolerances if t.kind != "diameter" or set(t.faces) != set(faces)]
                kind = "diameter" if radius else "size"
                size = 2 * radius or next(
                    (f.sizes.get("width") for f in self.study.features if faces[0] in f.faces), None
                )
                if callout.fit and not (size and limit_deviations(callout.fit, size)):
                    cause = f"ISO 286 has no {callout.fit} " + (f"at {size:.4g} mm" if size else "for faces of no size")
                    raise file.error((*key, "fit"), cause, "Choose another class, or give limits_mm")
                self.tolerances.append(
                    Tolerance(kind, faces, size, lower, upper, callout.fit or "", source="side file")
                )
            if callout.geometric:
                self.tolerances.append(
                    Tolerance(callout.geometric, faces, zone=callout.zone_mm, datums=callout.datums, source="side file")
                )
            if callout.roughness_um:
                self.tolerances.append(Tolerance("roughness", faces, callout.roughness_um, source="side file"))
            if thread and not thread.diameter_mm - 1.4 * thread.pitch_mm <= 2 * radius <= thread.diameter_mm + 0.05:
                cause = f"{callout.thread} does not suit " + (
                    f"a diameter of {2 * radius:.4g} mm" if radius else "a flat face"
                )
                raise file.error(
                    (*key, "thread"), cause, "Choose a hole or shank of the thread's size or its tap drill's"
                )
            if callout.thread:
                self.threads |= dict.fromkeys(faces, thread)
            if callout.insert:
                self.inserts |= dict.fromkeys(faces, _thread(callout.insert, file, key, "insert"))
        if callout.datum:
            self.datums[callout.datum] = tuple(face for faces in groups for face in faces)

    def _chosen(self, callout: Callout, file: TomlFile, key: Key) -> list[tuple[int, ...]]:
        """The faces that a callout means, feature by feature. Of a hole, it means the bore."""
        listed = "`buildorder features` lists them"
        if sum(map(bool, (callout.features, callout.faces, callout.diameter_mm))) != 1:
            raise file.error(
                key, "it must choose its features in one way", "Give one of features, faces and diameter_mm"
            )
        if callout.faces:
            places = {number: place for place, number in enumerate(self.study.body.solid.numbers)}
            if missing := [number for number in callout.faces if number not in places]:
                raise file.error((*key, "faces"), f"the part has no face {missing[0]}", f"Correct it: {listed}")
            return [tuple(places[number] for number in callout.faces)]
        rounds = self._rounds()
        if callout.diameter_mm:
            found = [faces for _, diameter, faces in rounds if abs(diameter - callout.diameter_mm) <= SAME_SIZE_MM]
            if not found:
                sizes = ", ".join(f"{size:g}" for size in sorted({round(each[1], 3) for each in rounds})) or "none"
                raise file.error(
                    (*key, "diameter_mm"), f"nothing has this diameter (the part has {sizes})", "Correct it"
                )
            return found
        known = {feature.id: feature.faces for feature in self._features}
        known |= {feature.id: faces for feature, _, faces in sorted(rounds, key=lambda each: -each[1])}
        for name in callout.features:
            if name not in known:
                raise file.error(
                    (*key, "features"), f"the part has no {name!r}", f"{suggestion(name, known)}; {listed}"
                )
        return [known[name] for name in callout.features]

    def general(self, size: float) -> ToleranceBand:
        deviation = general_deviation(self.tolerance_class, size)
        # ISO 2768 asks more of the smallest sizes than of a drilled hole in practice, so it counts as IT11 at best.
        return ToleranceBand(-deviation, deviation, max(grade_of(2 * deviation, size), 11))

    def of(self, faces: Iterable[int], size: float) -> ToleranceBand:
        """What is asked of faces whose size, a diameter or else the feature's longest side, is given."""
        chosen, wanted, texts = set(faces), self.general(size), []
        for tolerance in self.tolerances:
            if not chosen.intersection(tolerance.faces) or not is_checked(tolerance):
                continue
            texts.append(describe(tolerance))
            limits = _limits(tolerance, size)
            if tolerance.kind == "roughness":
                wanted = replace(wanted, roughness=min(wanted.roughness or math.inf, tolerance.nominal or math.inf))
            elif tolerance.zone and tolerance.kind in FORMS:
                wanted = replace(wanted, grade=min(wanted.grade, grade_of(tolerance.zone, size)))
            elif tolerance.zone:
                wanted = replace(wanted, place=min(wanted.place, tolerance.zone))
            elif limits and tolerance.kind == "distance":
                wanted = replace(wanted, place=min(wanted.place, limits[1] - limits[0]))
            elif limits and tolerance.kind != "angle":
                grade = grade_of(limits[1] - limits[0], tolerance.nominal or size)
                # A model is often drawn at a limit or between them, and not at the nominal size.
                shift = tolerance.nominal - size if tolerance.kind == "diameter" and tolerance.nominal else 0.0
                if abs(shift) < 0.05 * size and (
                    not wanted.stated or limits[1] - limits[0] < wanted.upper - wanted.lower
                ):
                    wanted = replace(wanted, lower=limits[0] + shift, upper=limits[1] + shift, stated=True)
                wanted = replace(wanted, grade=min(wanted.grade, grade))
        return replace(wanted, texts=tuple(dict.fromkeys(texts)))

    def listed(self) -> tuple[Requirement, ...]:
        """Every tolerance, with its features and the gauge that checks it."""
        body, found = self.study.body, []
        for tolerance in self.tolerances:
            features = tuple(each.id for each in self.study.features if set(each.faces).intersection(tolerance.faces))
            numbers = tuple(body.solid.numbers[face] for face in tolerance.faces)
            gauge = GAUGES.get(tolerance.kind, "measuring machine")
            if tolerance.kind == "diameter":
                inside = any(body.faces[face].hollow for face in tolerance.faces)
                gauge = "micrometer" if not inside else "pin gauges" if (tolerance.nominal or 0) <= 20 else "bore gauge"
            found.append(
                Requirement(
                    features=features,
                    faces=numbers,
                    source=tolerance.source,
                    gauge=gauge if is_checked(tolerance) else None,
                    **said(text=describe(tolerance)),
                )
            )
        return tuple(found)

    def warnings(self) -> list[Message]:
        notes = []
        fits = [each for each in self.tolerances if each.fit and each.nominal]
        if undefined := [describe(each) for each in fits if not _limits(each, 0.0)]:
            notes.append(message("tolerance-fits-undefined", tolerances=dict.fromkeys(undefined)))
        if loose := [describe(each) for each in self.tolerances if not each.faces]:
            notes.append(message("tolerance-no-faces", tolerances=loose))
        if empty := sum(not each.nominal and not is_checked(each) for each in self.tolerances):
            notes.append(message("tolerance-no-values", count=empty))
        if unplaced := [name for name, faces in self.datums.items() if not faces]:
            notes.append(message("tolerance-datums-unplaced", datums=unplaced))
        return notes


def _thread(written: str, file: TomlFile, key: Key, name: str = "thread") -> Thread:
    if thread := parse_thread(written):
        return thread
    remedy = 'Write it as in "M8", "M7x1", "1/4-20" or "#10-24 UNC"; or "none"'
    raise file.error((*key, name), f"{written} is no standard thread", remedy)


def is_checked(tolerance: Tolerance) -> bool:
    """False for a basic or reference dimension, which has no limits."""
    return (
        tolerance.upper is not None
        or tolerance.zone is not None
        or bool(tolerance.fit)
        or tolerance.kind == "roughness"
    )


def _limits(tolerance: Tolerance, size: float) -> tuple[float, float] | None:
    if tolerance.lower is not None and tolerance.upper is not None:
        return tolerance.lower, tolerance.upper
    return limit_deviations(tolerance.fit, tolerance.nominal or size) if tolerance.fit else None


def describe(tolerance: Tolerance) -> Message:
    """As a drawing would put it: "Ø35 +0.2/0", "position 0.75 to A|B|C"."""
    kind = message("tolerance-kind", kind=tolerance.kind.replace(" ", "_"))
    if tolerance.kind == "roughness":
        return message("tolerance-roughness", roughness_um=tolerance.nominal or 0.0)
    if tolerance.zone is not None:
        width, datums = round(tolerance.zone, 4), tolerance.datums
        zone = message("tolerance-zone-to" if datums else "tolerance-zone", kind=kind, zone_mm=width, datums=datums)
        return zone if tolerance.zone else message("tolerance-bonus-only", tolerance=zone)
    size = _nominal(tolerance.kind, kind, round(tolerance.nominal, 3)) if tolerance.nominal else kind
    if tolerance.fit:
        return message("tolerance-fit", size=size, fit=tolerance.fit)
    if tolerance.lower is None or tolerance.upper is None:
        return message("tolerance-basic" if tolerance.nominal else "tolerance-no-value", size=size)
    lower, upper = round(tolerance.lower, 4), round(tolerance.upper, 4)
    if lower == -upper:
        return message("tolerance-plus-minus", size=size, deviation=upper)
    limits = [message("tolerance-deviation", deviation=each, is_plus=each > 0) for each in (upper, lower)]
    return message("tolerance-limits", size=size, upper=limits[0], lower=limits[1])


def _nominal(kind: str, name: Message, size: float) -> Message:
    if kind == "diameter":
        return message("tolerance-diameter", diameter_mm=size)
    if kind == "radius":
        return message("work-radius", radius_mm=size)
    if kind == "angle":
        return message("tolerance-angle", degrees=size)
    return message("tolerance-size", kind=name, size_mm=size)
