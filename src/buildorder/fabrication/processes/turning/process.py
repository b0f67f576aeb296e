"""A turned part: its bar, the two chuckings, and then what is milled and drilled off the axis."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.holes import coaxial
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.features.turned import STATIONS, Spindle
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.setups import Clampings, direction_name, fewest, on_table
from buildorder.fabrication.processes.volumes import outside_holes, share_out, spread
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import LOOSE, Clamping, Demand, ProcessPlan, flags, mm
from buildorder.model.features import Feature, vector
from buildorder.model.product import Floats
from buildorder.model.route import Blank
from buildorder.standards.threads import thread_name

CHUCKING_MM = 8.0  # the least length that jaws can hold
SLENDER = 5.0  # length over diameter, beyond which work needs a centre
CLOSE_GRADE = 9  # a diameter this close is measured before its last cut


def plan_turned(study: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    assert study.spindle
    return _Turning(study, study.spindle, asked, context).plan()


class _Turning:
    """The first chucking makes one end and the largest diameter, and the second makes the other end."""

    def __init__(self, study: RecognisedPart, spindle: Spindle, asked: Requirements, context: Context) -> None:
        self.study, self.body, self.spindle, self.asked, self.context = study, study.body, spindle, asked, context
        self.milling = Milling(study, asked, context)
        general = context.general
        need = spindle.diameter + 2 * general.bar_mm * max(1.0, spindle.diameter / 25)
        stocked = [(name, size) for name, _, size in context.stock("round") if need - 1e-6 <= size <= 2 * need + 3]
        self.stocked: str | None = stocked[0][0] if stocked else None
        self.diameter = stocked[0][1] if stocked else float(math.ceil(need + 1))
        self.from_bar = self.stocked is not None and self.diameter <= general.largest_bar_mm
        crest = np.flatnonzero(spindle.outer >= spindle.outer.max() - self.body.solid.deflection)
        self.crest = crest[0] * spindle.step, (crest[-1] + 1) * spindle.step
        upper_is_longer = spindle.length - self.crest[1] + 1e-6 * self._holes_above() >= self.crest[0]
        # From bar, the long end is turned while the bar still holds it. A billet first gets something to be held by.
        self.sign = 1 if upper_is_longer == self.from_bar else -1
        self.outer = spindle.outer[:: -self.sign]
        """The radii from the first end to the second."""
        self.split = STATIONS - crest[0] if self.sign > 0 else crest[-1] + 1
        """How many of them the first chucking makes."""
        self.reached = np.r_[
            np.maximum.accumulate(self.outer[: self.split]), np.maximum.accumulate(self.outer[self.split :][::-1])[::-1]
        ]
        """What a plain turning tool leaves: the outline, less its grooves."""
        rest = (STATIONS - self.split) * spindle.step
        self.tail = general.face_mm + (
            general.parting_mm if self.from_bar else general.sawn_mm + math.ceil(max(CHUCKING_MM - rest, 0))
        )
        self.length = spindle.length + general.face_mm + self.tail
        self.chuckings = self._chuckings()
        self._milled = any(
            each.kind not in ("hole", "groove") and "turned" not in each.traits for each in study.features
        )

    def _holes_above(self) -> float:
        return sum(np.dot(each.axis or (), self.spindle.axis) for each in self.study.features if each.kind == "hole")

    def _chuckings(self) -> list[Clamping]:
        up, size = self.spindle.axis * self.sign, (self.length, self.diameter, self.diameter)
        rounds = [each for each in self.study.features if each.kind == "diameter" and self._side(each) == 0]
        held = max(
            rounds, key=lambda each: each.sizes["diameter"] * min(each.sizes["length"], CHUCKING_MM) ** 2, default=None
        )
        notes = []
        for radii in (self.reached[: self.split], self.reached[self.split :]):
            slender = len(radii) and len(radii) * self.spindle.step > SLENDER * 2 * np.median(radii)
            notes.append("slender: support it with a centre or a steady" if slender else "")
        raw = "grip the bar" if self.from_bar else "grip the billet"
        first = Clamping(
            f"{direction_name(up)} end out", vector(up), 0, True, self.diameter, size, raw, (), notes[0], True
        )
        locate = f"grip {held.id} (Ø{mm(held.sizes['diameter'])})" if held else "grip the largest diameter"
        grip = held.sizes["diameter"] if held else self.spindle.diameter
        note = "; ".join(filter(None, ("soft jaws", notes[1])))
        return [
            first,
            Clamping(
                f"{direction_name(-up)} end out",
                vector(-up),
                1,
                True,
                grip,
                size,
                locate,
                held.faces if held else (),
                note,
                True,
            ),
        ]

    def _side(self, feature: Feature) -> int:
        """Which chucking makes a feature of the profile."""
        ways = [np.dot(way, self.spindle.axis) * self.sign > 0 for way in feature.directions]
        if len(ways) == 1:
            return int(not ways[0])
        middle = float(np.mean(self.spindle.span(self.body, feature.faces)))
        return int((self.spindle.length - middle if self.sign > 0 else middle) > self.split * self.spindle.step)

    def _chucking(self, ways: Sequence[Floats]) -> Clamping:
        return next(each for each in self.chuckings if any(way @ np.array(each.up) > 0 for way in ways))

    def plan(self) -> ProcessPlan:
        name = self.stocked
        form = f"from {name}" if name else "billet, bought sawn"
        why = (
            "The smallest stocked bar that cleans up."
            if name
            else f"The shop stocks no {self.context.material_name} bar of this size."
        )
        size = (self.diameter, round(self.length, 3))
        draft = ProcessPlan(
            Blank(
                "round",
                f"Ø{mm(self.diameter)} × {mm(self.length)} mm {form}",
                size,
                self._area * self.length,
                name,
                why=why,
            )
        )
        if name and not self.from_bar:
            saw = Clamping("stock", (0.0, 0.0, 1.0), -1, grip_mm=self.diameter, round_work=True)
            draft.demands.append(
                Demand(
                    "blank",
                    f"a billet, Ø{mm(self.diameter)} × {mm(self.length)}",
                    saw,
                    length=self.diameter,
                    wall_area=self._area,
                )
            )
        features = self.study.features
        profile = [each for each in features if "turned" in each.traits]
        grooves = [each for each in features if each.kind == "groove" and "ring" not in each.traits]
        centred = [
            each
            for each in features
            if each.kind in ("hole", "thread") and coaxial(self.body, each, self.spindle.origin, self.spindle.axis)
        ]
        for side in (0, 1):
            draft.demands += self._profile(side, [each for each in profile if self._side(each) == side])
        draft.demands += [self._groove(each) for each in grooves]
        for feature in centred:
            if feature.kind == "hole":
                self.milling.drilling.add(feature, self._chucking, draft)
            else:
                self.milling.drilling.add_thread(
                    feature, self._chucking([np.array(way) for way in feature.directions]), draft
                )
        if self.from_bar:
            blade = self.context.general.parting_mm
            bores = [each.sizes["diameter"] for each in centred if "through" in each.traits]
            parting = Demand(
                "cut-off",
                f"at {mm(self.length - blade - self.context.general.face_mm)} long",
                self.chuckings[0],
                diameter=self.diameter,
            )
            parting.depth, parting.length, parting.volume = (
                (self.diameter - min(bores, default=0.0)) / 2,
                blade,
                self._area * blade,
            )
            draft.demands.append(parting)
        self._off_axis(
            [each for each in features if each not in profile and each not in grooves and each not in centred],
            centred,
            draft,
        )
        draft.assumptions += self.milling.drilling.assumptions()
        return draft

    @property
    def _area(self) -> float:
        return math.pi / 4 * self.diameter**2

    def _profile(self, side: int, features: list[Feature]) -> list[Demand]:
        clamping, general, step = self.chuckings[side], self.context.general, self.spindle.step
        ends = [each for each in features if each.kind == "face"]
        faces = tuple(face for each in ends for face in each.faces)
        taken = general.face_mm if side == 0 else self.tail - general.parting_mm * self.from_bar
        what = "the end" if side == 0 else f"to a length of {mm(self.spindle.length)}"
        facing = Demand(
            "end face",
            what,
            clamping,
            tuple(each.id for each in ends),
            faces,
            self.asked.of(faces, self.spindle.diameter),
        )
        facing.diameter, facing.depth, facing.length, facing.volume = (
            self.diameter,
            self.diameter / 2,
            taken,
            self._area * taken,
        )
        facing.floor_area = self.body.area(faces)
        outline = self.reached[: self.split] if side == 0 else self.reached[self.split :][::-1]
        rest = [each for each in features if each.kind != "face"]
        if not rest and len(outline) < 3:
            facing.volume += float((self._area - np.pi * outline**2).sum() * step)
            return [facing]
        outline = outline if len(outline) else self.outer[-1:]
        faces = tuple(face for each in rest for face in each.faces)
        rest.sort(key=lambda each: -self.body.span(each.faces, np.array(clamping.up))[1])
        place = self.asked.of(faces, self.spindle.diameter)
        covered = sum(each.sizes.get("length", 0.0) for each in rest) > 0.8 * len(outline) * step
        words = ", ".join(
            filter(
                None,
                (
                    _in_words(rest),
                    "" if covered else "the outline round what is milled" if self._milled else "the outline",
                ),
            )
        )
        turning = Demand(
            "turned profile", words, clamping, tuple(each.id for each in rest), faces, replace(LOOSE, place=place.place)
        )
        turning.diameter, turning.length, turning.outline = self.diameter, len(outline) * step, outline
        turning.volume, turning.wall_area = float((self._area - np.pi * outline**2).sum() * step), self.body.area(faces)
        found = [facing, turning]
        for feature in (each for each in rest if each.kind in ("diameter", "taper")):
            diameter, length = feature.sizes["diameter"], feature.sizes["length"]
            wanted = self.asked.of(feature.faces, diameter)
            extra = Demand(
                "close diameter", f"Ø{mm(diameter)} × {mm(length)}", clamping, (feature.id,), feature.faces, wanted
            )
            extra.diameter, extra.length, extra.after = diameter, length, [turning]
            if thread := self.asked.threads.get(feature.faces[0]):
                extra.need, extra.thread, extra.depth, extra.wanted = "outer thread", thread, length, LOOSE
                extra.what = f"{thread_name(*thread)} × {mm(length)} long"
            if thread or (wanted.close and wanted.grade <= CLOSE_GRADE) or (wanted.roughness or math.inf) < 1.6:
                found.append(extra)
        return found

    def _groove(self, groove: Feature) -> Demand:
        sizes, place = groove.sizes, groove.traits[0]
        what = f"the {'' if place == 'outer' else place + ' '}groove Ø{mm(sizes['diameter'])}, "
        what += f"{mm(sizes['width'])} wide × {mm(sizes['depth'])} deep"
        wanted = self.asked.of(groove.faces, sizes["diameter"])
        demand = Demand(
            "inner groove" if place == "inner" else "groove",
            what,
            self.chuckings[self._side(groove)],
            (groove.id,),
            groove.faces,
            wanted,
        )
        demand.diameter, demand.depth, demand.length = sizes["diameter"], sizes["depth"], sizes["width"]
        demand.flags = flags(on_lathe=True)
        if place == "outer":
            low, high = self.spindle.span(self.body, groove.faces)
            within = ((self.spindle.heights > low) & (self.spindle.heights < high))[:: -self.sign]
            demand.volume = float(np.pi * (self.reached**2 - self.outer**2)[within].sum() * self.spindle.step)
        else:
            mean = sizes["diameter"] - sizes["width" if place == "face" else "depth"]
            demand.volume = math.pi * mean * sizes["width"] * sizes["depth"]
        return demand

    def _off_axis(self, features: list[Feature], centred: list[Feature], draft: ProcessPlan) -> None:
        body, spindle = self.body, self.spindle
        ways = fewest([ways for feature in features for ways in self.milling.choices(feature)])
        whole_length = any(
            np.ptp(spindle.span(body, each.faces)) > 0.95 * spindle.length and each.kind != "hole" for each in features
        )
        bore = next((each for each in centred if "through" in each.traits), None)
        held: list[Clamping] = []
        for way in ways:
            locate = f"on a mandrel through {bore.id}" if bore and whole_length else "true to the turned axis"
            locate += "; keep the index between setups" * (len(ways) > 1)
            clamping = on_table(self.study, self.asked, way, 2)
            held.append(
                replace(
                    clamping,
                    grip_mm=spindle.diameter,
                    locate_on=locate,
                    datum_faces=bore.faces if bore and whole_length else (),
                    round_work=True,
                )
            )
            if abs(way @ spindle.axis) < 0.01:  # any angle about the axis is a matter of indexing
                held[-1] = replace(held[-1], note="axis level")
        for feature in features:
            self.milling.add(feature, Clampings(held), draft)
        if self.milling.bulk:
            side = np.cross(spindle.axis, body.frame[np.argmin(np.abs(body.frame @ spindle.axis))])
            frame = np.array([side := side / np.linalg.norm(side), np.cross(spindle.axis, side), spindle.axis])
            radius = spindle.diameter / 2
            points, each_mm3 = spread(
                np.array([-radius, -radius, 0]), np.array([radius, radius, spindle.length]), frame
            )
            points = points + spindle.origin
            stations = ((points - spindle.origin) @ spindle.axis / spindle.step).astype(int).clip(0, STATIONS - 1)
            points = outside_holes(
                points[spindle.radii(points) < spindle.outer[stations] - body.solid.deflection], self.study.features
            )
            left = draft.blank.volume_mm3 - body.solid.volume - sum(demand.volume for demand in draft.demands)
            share_out(body, points, each_mm3, self.milling.bulk, max(left, 1e-3))


def _in_words(features: list[Feature]) -> str:
    """A profile from its free end: "0.5 chamfer, Ø3 × 17.5, Ø5 × 3"."""
    words = []
    for feature in features:
        sizes = feature.sizes
        if feature.kind == "diameter":
            words.append(f"Ø{mm(sizes['diameter'])} × {mm(sizes['length'])}")
        elif feature.kind == "fillet":
            words.append(f"R{mm(sizes['radius'])}")
        elif feature.kind in ("chamfer", "taper"):
            words.append(f"{feature.kind} {mm(sizes['length'])} × {sizes['angle']:.3g}°")
        elif feature.kind == "contour":
            words.append(f"curve to Ø{mm(sizes['diameter'])}")
    return ", ".join(words)
