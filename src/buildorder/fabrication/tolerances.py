"""What is asked of each face: the model's tolerances, the side file's, and the general tolerance for the rest."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.formats.toml.reading import Key, TomlFile, read_toml, suggestion
from buildorder.model.part_spec import Callout, PartSpec
from buildorder.model.route import Requirement
from buildorder.model.solid import Tolerance
from buildorder.standards.fits import fit_limits, general_deviation, grade_of
from buildorder.standards.threads import thread_sizes

SAME_SIZE_MM = 0.02
FORMS = ("roundness", "cylindricity")  # these ask as much of a process as a size does
GAUGES = {"flatness": "surface plate and indicator", "straightness": "surface plate and indicator"}
GAUGES |= dict.fromkeys(("circular runout", "total runout", "roundness", "cylindricity"), "vee blocks and indicator")
GAUGES |= {"angle": "protractor", "radius": "radius gauge", "distance": "height gauge", "size": "caliper"}
GAUGES |= {"roughness": "roughness tester"}


@dataclass(frozen=True)
class SideFile:
    spec: PartSpec = field(default_factory=PartSpec)
    file: TomlFile | None = None


def read_side_file(path: Path | None) -> SideFile:
    if path is None:
        return SideFile()
    file = read_toml(path)
    return SideFile(file.validate(PartSpec), file)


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
    text: str = ""

    @property
    def close(self) -> bool:
        """Whether anything but the general tolerance applies."""
        return bool(self.text)


class Requirements:
    """Faces are named by their places in the solid."""

    def __init__(self, study: RecognisedPart, side: SideFile, tolerance_class: str) -> None:
        self.study, self.tolerance_class = study, side.spec.general_tolerance or tolerance_class
        self.tolerances = list(study.body.solid.tolerances)
        self.datums = {datum.name: datum.faces for datum in study.body.solid.datums}
        self.threads: dict[int, tuple[float, float] | None] = {}
        """The side file's diameter and pitch for a face; None where it says that there is no thread."""
        for place, callout in enumerate(side.spec.callouts) if side.file else ():
            assert side.file
            self._add(callout, side.file, ("callouts", place))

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
        thread = thread_sizes(callout.thread) if callout.thread and callout.thread != "none" else None
        if callout.thread and callout.thread != "none" and not thread:
            raise file.error((*key, "thread"), f"{callout.thread} is no standard thread", "Give its pitch, as in M7x1")
        for faces in groups:
            radius = self.study.body.faces[faces[0]].radius
            if callout.fit or limits:
                lower, upper = limits or (None, None)
                self.tolerances = [t for t in self.tolerances if t.kind != "diameter" or set(t.faces) != set(faces)]
                kind = "diameter" if radius else "size"
                size = 2 * radius or next(
                    (f.sizes.get("width") for f in self.study.features if faces[0] in f.faces), None
                )
                self.tolerances.append(
                    Tolerance(kind, faces, size, lower, upper, callout.fit or "", source="side file")
                )
            if callout.geometric:
                self.tolerances.append(
                    Tolerance(callout.geometric, faces, zone=callout.zone_mm, datums=callout.datums, source="side file")
                )
            if callout.roughness_um:
                self.tolerances.append(Tolerance("roughness", faces, callout.roughness_um, source="side file"))
            if thread and not thread[0] - 1.4 * thread[1] <= 2 * radius <= thread[0] + 0.05:
                cause = f"{callout.thread} does not suit " + (
                    f"a diameter of {2 * radius:.4g} mm" if radius else "a flat face"
                )
                raise file.error(
                    (*key, "thread"), cause, "Choose a hole or shank of the thread's size or its tap drill's"
                )
            if callout.thread:
                self.threads |= dict.fromkeys(faces, thread)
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
        rounds = [(f, s.diameter, s.faces) for f in self.study.features for s in f.sections if s.straight]
        rounds += [
            (f, f.sizes["diameter"], f.faces)
            for f in self.study.features
            if f.kind == "diameter" or (f.kind == "boss" and f.traits)
        ]
        if callout.diameter_mm:
            found = [faces for _, diameter, faces in rounds if abs(diameter - callout.diameter_mm) <= SAME_SIZE_MM]
            if not found:
                sizes = ", ".join(f"{size:g}" for size in sorted({round(each[1], 3) for each in rounds})) or "none"
                raise file.error(
                    (*key, "diameter_mm"), f"nothing has this diameter (the part has {sizes})", "Correct it"
                )
            return found
        known = {feature.id: feature.faces for feature in self.study.features}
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
        return replace(wanted, text="; ".join(dict.fromkeys(texts)))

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
                    describe(tolerance), features, numbers, tolerance.source, gauge if is_checked(tolerance) else None
                )
            )
        return tuple(found)

    def warnings(self) -> list[str]:
        loose = [describe(each) for each in self.tolerances if not each.faces]
        empty = sum(describe(each).endswith("no value") for each in self.tolerances)
        unplaced = [name for name, faces in self.datums.items() if not faces]
        centred = sorted(
            {
                each.fit
                for each in self.tolerances
                if each.fit and each.upper is None and not fit_limits(each.fit, 10)[2]
            }
        )
        notes = [
            (
                centred,
                f"These fits are planned for their width alone: {', '.join(centred)}. Take their limits from ISO 286.",
            ),
            (loose, f"These tolerances touch no face of the solid, and shape no operation: {'; '.join(loose)}."),
            (empty, f"Some of the model's dimensions have no value that can be read ({empty}). Check the drawing."),
            (unplaced, f"These datums are tied to no face: {', '.join(unplaced)}. Name their faces in the side file."),
        ]
        return [note for applies, note in notes if applies]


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
    return fit_limits(tolerance.fit, tolerance.nominal or size)[:2] if tolerance.fit else None


def describe(tolerance: Tolerance) -> str:
    """As a drawing would put it: "Ø35 +0.2/0", "position 0.75 to A|B|C"."""
    if tolerance.kind == "roughness":
        return f"Ra {tolerance.nominal:g} µm"
    if tolerance.zone is not None:
        datums = f" to {'|'.join(tolerance.datums)}" if tolerance.datums else ""
        return f"{tolerance.kind} {round(tolerance.zone, 4):g}{datums}" + ("" if tolerance.zone else " (bonus only)")
    sign = {"diameter": "Ø", "radius": "R", "angle": ""}.get(tolerance.kind, f"{tolerance.kind} ")
    text = (
        f"{sign}{round(tolerance.nominal, 3):g}" + "°" * (tolerance.kind == "angle")
        if tolerance.nominal
        else tolerance.kind
    )
    if tolerance.fit:
        return f"{text} {tolerance.fit}"
    if tolerance.lower is None or tolerance.upper is None:
        return f"{text} (basic)" if tolerance.nominal else f"{text} with no value"
    lower, upper = round(tolerance.lower, 4), round(tolerance.upper, 4)
    return (
        f"{text} ±{upper:g}"
        if lower == -upper
        else f"{text} " + "/".join(f"{each:+g}" if each else "0" for each in (upper, lower))
    )
