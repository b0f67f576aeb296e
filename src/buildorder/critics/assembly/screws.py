"""Does each screw suit its joint: its length, its girth, and the line of its holes?"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from buildorder.critics.assembly import stock
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.stacks import TAPPED, Layer, Stack, Stop
from buildorder.critics.faults import Fault, at_least, at_most, mm
from buildorder.geometry.cylinders import Round, in_line
from buildorder.model.findings import Measure, Severity

LOCK_WORDS = re.compile(r"nyloc|nylon|lock|sicherung|autobloc|(?<!\d)(98[25]|10511|7040)(?!\d)|ナイロン|防松", re.I)
SELF_TAPPING = re.compile(r"self.?tap|tapping|tapper|wood|sheet.?metal|blechschraube|タッピング|自攻", re.I)
ASIDE = 0.1
"""So many diameters beyond a hole's play, a screw is out of line."""
NEARLY = 0.75
"""With this share of the wanted thread, a short screw is only a note."""
HARDLY = 0.25
"""With so many diameters of thread or fewer, it is an error."""
NARROWEST_NUT = 1.42
"""Across the flats, in diameters. Standard nuts have 1.5 or more."""


def screw_fits(case: Case) -> Iterator[Fault]:
    for stack in case.stacks.values():
        yield from _Joint(case, stack).faults()
    for found in case.structure.fasteners.values():
        if found.kind == "set_screw" and case.is_solid(found.part):
            joint = _Joint(case, Stack(case.scene, found, case.fasteners))
            yield from joint.out_of_line()
            case.explained |= {frozenset((found.part, part)) for part in joint.blamed}


@dataclass
class _Joint:
    case: Case
    stack: Stack

    def __post_init__(self) -> None:
        self.screw, self.diameter, self.length = self.stack.screw, self.stack.diameter, self.stack.length
        self.name = self.case.name(self.screw.part)
        self.layers = [layer for layer in self.stack.reached if self._is_other(layer.part)]
        self.blamed: set[int] = set()

    def faults(self) -> Iterator[Fault]:
        """A part is blamed once: a hole that is out of line also looks narrow, and shallow."""
        yield from self.out_of_line()
        yield from self._stopped()
        yield from self._too_fat()
        if not self.blamed or self.stack.anchor:
            yield from self._too_short()
        for layer in self.layers:
            contact = self.case.contacts[self.screw.part].get(layer.part)
            if contact and contact.overlap <= max(0.0, layer.shank - layer.bore) / 2 + layer.offset + 0.15:
                self.case.explained.add(frozenset((self.screw.part, layer.part)))
        self.case.explained |= {frozenset((self.screw.part, part)) for part in self.blamed}

    def _is_other(self, part: int) -> bool:
        return self.case.piece(part) != self.case.piece(self.screw.part) and self.case.is_solid(part)

    def _fault(
        self, rule: str, severity: Severity, part: int, depth: float, words: tuple[str, str], measured: Measure | None
    ) -> Fault:
        parts = [self.screw.part, part, *(layer.part for layer in self.layers if not self.stack.kind(layer))]
        # A nut's name says little, so a joint with one is known by the part that the nut lies on.
        known_by = next((each for each in (part, *reversed(parts)) if not self.case.kind(each)), part)
        place = self.case.place(parts, self.stack.at(depth), measured)
        return Fault(rule, severity, (self.name, self.case.name(known_by)), *words, place)

    def out_of_line(self) -> Iterator[Fault]:
        middle = self.stack.at(self.length / 2)
        shank = Round(self.screw.part, middle, self.stack.down, self.diameter, self.length, False)
        holes = [(each.part, each.offset, each.bore, (each.top + each.bottom) / 2) for each in self.layers]
        for part, contact in self.case.contacts[self.screw.part].items():
            if contact.gap < 0 and not self.case.kind(part) and self._is_other(part):
                holes += [
                    (
                        part,
                        shank.offset(hole.centre),
                        hole.diameter,
                        float((hole.centre - self.stack.start) @ shank.axis),
                    )
                    for _, hole in in_line([shank], self.case.rounds(part, hollow=True), 1.2, -0.1)
                    if 0.7 < hole.diameter / self.diameter < 1.6
                ]
        for part, offset, bore, depth in sorted(holes, key=lambda hole: -hole[1]):
            play = max(0.0, bore - self.diameter) / 2 + ASIDE * self.diameter
            if offset > play and part not in self.blamed:
                self.blamed.add(part)
                message = f"The hole in {self.case.name(part)} lies {mm(offset)} off the axis of the {self.name}."
                remedy = f"Move the hole or the part by {mm(offset)}; or make the hole a slot."
                severity: Severity = "error" if offset > play + 0.15 * self.diameter else "warning"
                measured = at_most("offset", offset, play)
                yield self._fault(
                    "screw-misaligned", severity, part, min(depth, self.length), (message, remedy), measured
                )

    def _stopped(self) -> Iterator[Fault]:
        """The first solid material on the axis is the bottom of a hole, or a part that has none."""
        limit = self.case.limits.tip_clearance_mm
        stops = [stop for stop in self.stack.stops if self._is_other(stop.part) and not self._is_twin(stop)]
        if not stops or stops[0].depth - self.length >= limit - 0.005 or stops[0].part in self.blamed:
            return
        stop, anchor = stops[0], self.stack.anchor
        room, name = stop.depth - self.length, self.case.name(stop.part)
        holes = [each for each in self.layers if each.part == stop.part]
        drilled = any(each.top + 0.3 * self.diameter < stop.depth < each.bottom + 0.5 * self.diameter for each in holes)
        threaded = anchor is not None and anchor.top < stop.depth
        if not drilled and not threaded:
            if room < -0.2 * self.diameter:
                self.blamed.add(stop.part)
                message = f"The {self.name} meets {name}, which has no hole there, {mm(-room)} before its tip."
                remedy = f"Add the hole to {name}, or move the screw to one that it has."
                measured = at_most("length beyond its face", -room, 0)
                yield self._fault("screw-no-hole", "warning", stop.part, stop.depth, (message, remedy), measured)
            return
        if not drilled and room > -0.1 and anchor and self.stack.engagement(anchor) > 0 and self._presses(anchor):
            return
        self.blamed |= {stop.part} if room < 0 else set()
        where = f"the bottom of its hole in {name}" if drilled else name
        verb = f"runs {mm(-room)} past" if drilled else f"runs {mm(-room)} into"
        message = f"The {self.name} {verb if room < -0.05 else 'touches'} {where}, so it cannot be done up tight."
        otherwise = f"deepen the hole by {mm(limit - room + stock.pitch(self.diameter))}" if drilled else "add a washer"
        severity: Severity = "error" if room < -0.15 * self.diameter else "warning"
        words = (message, self._better_length(otherwise))
        yield self._fault(
            "screw-bottoms-out", severity, stop.part, stop.depth, words, at_least("tip clearance", room, limit)
        )

    def _presses(self, anchor: Layer) -> bool:
        """A screw that clamps nothing under its head is there to push with its tip."""
        return anchor is self.stack.layers[0]

    def _is_twin(self, stop: Stop) -> bool:
        """Another screw in the same place, which is a fault of its own."""
        other = self.case.fasteners.get(stop.part)
        return bool(other and other.kind == "screw" and other.axis @ self.screw.axis > 0.99 and stop.depth < 0.5)

    def _too_fat(self) -> Iterator[Fault]:
        anchor = self.stack.anchor
        tapping = SELF_TAPPING.search(self.case.survey.parts[self.screw.part].name)
        root = 0.62 * self.diameter if tapping else stock.root_diameter(self.diameter)
        for layer in self.layers:
            if layer.part in self.blamed or layer.shank < layer.bore + 0.05 or self.length - layer.top < 0.3:
                continue
            name, ring = self.case.name(layer.part), self.case.fasteners.get(layer.part)
            severity: Severity = "warning"
            if ring and ring.kind == "nut" and (ring.drive_mm or np.inf) < NARROWEST_NUT * self.diameter:
                message = f"The {self.name} is in a nut of a smaller size, {mm(ring.drive_mm or 0)} across the flats."
                remedy, severity = f"Use an {stock.thread_of(self.screw)} nut, or a thinner screw.", "error"
                measured = at_least("across flats", ring.drive_mm or 0, 1.5 * self.diameter)
            elif layer.bore < root * (1 if layer.shank > 0.95 * root else layer.shank / self.diameter) - 0.08:
                message = (
                    f"The {self.name} is too fat for its Ø{layer.bore:.1f} hole in {name}, even if that is tapped."
                )
                remedy, measured = self._wider(layer, threaded=layer is anchor), at_least("hole", layer.bore, root)
                severity = "error" if layer.bore < 0.9 * root else "warning"
            elif anchor and not ring and layer.bore < TAPPED * self.diameter and self._is_clamped(layer, anchor):
                message = (
                    f"The {self.name} does not pass its Ø{layer.bore:.1f} hole in {name}, "
                    f"which it is to clamp against {self.case.name(anchor.part)}."
                )
                remedy, measured = self._wider(layer, threaded=False), at_least("hole", layer.bore, self.diameter)
            else:
                continue
            self.blamed.add(layer.part)
            yield self._fault("screw-too-fat", severity, layer.part, layer.top, (message, remedy), measured)

    def _is_clamped(self, layer: Layer, anchor: Layer) -> bool:
        """Two holes of one tapping size may have been tapped together."""
        apart = self.stack.kind(anchor) == "nut" or abs(anchor.bore - layer.bore) > 0.03 * self.diameter
        return apart and layer.part != anchor.part and layer.bottom < anchor.top + 0.3 * self.diameter

    def _wider(self, layer: Layer, *, threaded: bool) -> str:
        wanted = self.diameter - stock.pitch(self.diameter) if threaded else 1.12 * self.diameter
        sizes = {size for each in stock.ranges(self.case.shop, "screw") for size in each.diameters_mm}
        fitting = [size for size in sizes if (stock.root_diameter(size) if threaded else size) <= layer.bore + 0.05]
        other = f"; or use M{max(fitting):g}, which is stocked and fits it" if fitting else ""
        return f"Open the hole to Ø{wanted:.1f}{' and tap it' * threaded}{other}."

    def _too_short(self) -> Iterator[Fault]:
        stack, anchor = self.stack, self.stack.anchor
        if anchor is None:
            yield from self._unanchored()
            return
        engaged, wanted = stack.engagement(anchor), self._wanted(anchor)
        lock = self._is_lock_nut(anchor)
        if engaged >= wanted - (0.1 * self.diameter if lock or self.stack.kind(anchor) else 0.06):
            return
        name = ("the " if stack.kind(anchor) else "") + ("lock nut" if lock else self.case.name(anchor.part))
        severity: Severity = "note" if engaged >= NEARLY * wanted and not lock else "warning"
        if engaged <= 0.05:
            gap = f"stops {mm(-engaged)} short of" if engaged < -0.05 else "ends just at"
            message, severity = f"The {self.name} is no longer than what it clamps: it {gap} {name}.", "error"
        elif lock:
            message = f"The {self.name} stops {mm(wanted - engaged)} short of passing the ring of its lock nut."
        else:
            message = f"The {self.name} engages only {mm(engaged)} of {name}."
            severity = "error" if engaged <= HARDLY * self.diameter else severity
        words = (message, self._better_length("sink the head deeper"))
        yield self._fault(
            "screw-short", severity, anchor.part, self.length, words, at_least("engagement", engaged, wanted)
        )

    def _unanchored(self) -> Iterator[Fault]:
        bodies = [layer for layer in self.stack.layers if not self.stack.kind(layer) and self._is_other(layer.part)]
        reached = [layer for layer in bodies if layer in self.layers]
        ahead = [layer for layer in bodies if layer not in reached and layer.bore < 1.3 * self.diameter]
        if len({layer.part for layer in reached}) == 1 and ahead and ahead[0].part != reached[0].part:
            name, short = self.case.name(ahead[0].part), self.length - ahead[0].top
            message = f"The {self.name} is no longer than what it clamps: it does not reach its hole in {name}."
            wanted = self.case.limits.engagement_diameters * self.diameter
            remedy = f"Use a screw of at least {mm(ahead[0].top + wanted)}, with a thread or a nut for it."
            measured = at_least("engagement", short, wanted)
            yield self._fault("screw-short", "error", ahead[0].part, self.length, (message, remedy), measured)
        elif reached and not any(layer.grip < self.length for layer in reached[-1:]):
            last, name = reached[-1], self.case.name(reached[-1].part)
            tap = self.diameter - stock.pitch(self.diameter)
            if last.bottom < self.length:
                end, remedy = f"comes out of {name} with no nut on it", "Add the nut, or the part that it screws into"
            else:
                end, remedy = (
                    f"ends loose in a Ø{last.bore:.1f} hole in {name}",
                    "Add an insert, or a nut and a longer screw",
                )
            words = (
                f"The {self.name} threads into nothing: it {end}.",
                f"{remedy}; or make that hole Ø{tap:.1f} and tap it.",
            )
            measured = at_most("last hole", last.bore, self.diameter)
            yield self._fault("screw-no-thread", "warning", last.part, min(self.length, last.bottom), words, measured)

    def _wanted(self, anchor: Layer) -> float:
        """The engagement that is asked for: all of a lock nut, and of anything that is thinner than the limit."""
        whole = anchor.bottom - self.stack.thread_top(anchor)
        least = self.case.limits.engagement_diameters * self.diameter
        blind = any(stop.part == anchor.part and stop.depth < anchor.bottom + 0.5 for stop in self.stack.stops)
        return whole if self._is_lock_nut(anchor) else least if blind else min(whole, least)

    def _is_lock_nut(self, layer: Layer) -> bool:
        """By its name; or by its shape, which is tall, with a round collar beyond the flats."""
        nut = self.case.fasteners.get(layer.part)
        if nut is None or nut.kind != "nut" or any(stop.part == nut.part for stop in self.stack.stops):
            return False
        if LOCK_WORDS.search(self.case.survey.parts[nut.part].name):
            return True
        height = layer.bottom - layer.top
        if nut.drive != "hex" or not 0.9 <= height / self.diameter <= 1.7:
            return False
        near, far = (self.stack.outline(nut.part, layer.top + share * height) for share in (0.3, 0.83))
        return bool(near.max() > 1.05 * near.min() and 0 < far.max() < min(1.03 * far.min(), 1.03 * near.min()))

    def _better_length(self, otherwise: str) -> str:
        """The shortest stocked screw that engages enough and clears the bottom."""
        stack, anchor = self.stack, self.stack.anchor
        top = stack.thread_top(anchor) if anchor else 0.0
        stop = next((each for each in stack.stops if each.depth > top and self._is_other(each.part)), None)
        most = stop.depth - self.case.limits.tip_clearance_mm if stop else np.inf
        least = top + self._wanted(anchor) if anchor else most - self.diameter
        fitting = [each for each in stock.lengths(self.case.shop, self.screw) if least - 0.06 <= each <= most]
        if fitting:
            engages = f" and engages {mm(stack.engagement(anchor, fitting[0]))}" if anchor else " and clears it"
            return f"{stock.thread_of(self.screw)}x{fitting[0]:g} is stocked{engages}."
        if least > most:
            return f"No length both engages enough and clears the bottom: deepen the hole by {mm(least - most + 1)}."
        span = f"{mm(least)} or more" if most == np.inf else f"{mm(least)} to {mm(most)}"
        return f"No stocked length fits. Buy one of {span}, or {otherwise}."
