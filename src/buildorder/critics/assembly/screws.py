"""Does each screw suit its joint: its length, its girth, and the line of its holes?"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from buildorder.critics.assembly import stock
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.margins import ENGAGEMENT_MM, MESH_MM, OVERLAP_MM, ROOT_MM, SAME_AXIS
from buildorder.critics.assembly.stacks import TAPPED, Layer, Stack, Stop
from buildorder.critics.faults import Fault, at_least, at_most
from buildorder.critics.registry import critic
from buildorder.geometry.cylinders import Round, in_line
from buildorder.messages.quantities import length
from buildorder.model.findings import Measure, Severity
from buildorder.model.message import Message, message
from buildorder.standards.drills import clearance_hole, tap_drill

ASIDE = 0.1
"""So many diameters beyond a hole's play, a screw is out of line."""
NEARLY = 0.75
"""With this share of the wanted thread, a short screw is only a note."""
HARDLY = 0.25
"""With so many diameters of thread or fewer, it is an error."""
NARROWEST_NUT = 1.42
"""Across the flats, in diameters. Standard nuts have 1.5 or more."""
GRAVE = 0.15
"""So many diameters too long, or further out of line, a screw cannot be forced, and it is an error."""
PIERCES = 0.2
"""So many diameters into a part with no hole, a screw was meant to enter it."""
LEAD = 0.1
"""Diameters of a nut that its chamfer takes, and that a screw need not fill."""
TAPPING_ROOT = 0.62
"""In diameters: a self-tapping screw has a deeper thread than a machine screw."""
USUAL_CLEARANCE = 1.12
"""In diameters: the hole for a screw that the standards give none."""


@critic(
    "screw-short",
    "screw-bottoms-out",
    "screw-too-fat",
    "screw-no-thread",
    "screw-no-hole",
    "screw-misaligned",
    needs="plan",
)
def screw_fits(case: Case) -> Iterator[Fault]:
    for stack in case.stacks.values():
        yield from _Joint(case, stack).faults()
    for found in case.graph.fasteners.values():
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
        self, rule: str, severity: Severity, part: int, depth: float, words: Message, remedy: Message, measured: Measure
    ) -> Fault:
        parts = [self.screw.part, part, *(layer.part for layer in self.layers if not self.stack.kind(layer))]
        # A nut's name says little, so a joint with one is known by the part that the nut lies on.
        known_by = next((each for each in (part, *reversed(parts)) if not self.case.kind(each)), part)
        place = self.case.place(parts, self.stack.at(depth), measured)
        return Fault(rule, severity, (self.case.key(self.screw.part), self.case.key(known_by)), words, remedy, place)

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
                words = message(
                    "critic-hole-off-axis", part=self.case.name(part), offset=length(offset), screw=self.name
                )
                remedy = message("remedy-hole-off-axis", offset=length(offset))
                severity: Severity = "error" if offset > play + GRAVE * self.diameter else "warning"
                measured = at_most(message("measure-offset"), offset, play)
                yield self._fault("screw-misaligned", severity, part, min(depth, self.length), words, remedy, measured)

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
            if room < -PIERCES * self.diameter:
                self.blamed.add(stop.part)
                words = message("critic-no-hole", screw=self.name, part=name, depth=length(-room))
                remedy = message("remedy-no-hole", part=name)
                measured = at_most(message("measure-beyond-face"), -room, 0)
                yield self._fault("screw-no-hole", "warning", stop.part, stop.depth, words, remedy, measured)
            return
        if (
            not drilled
            and room > -OVERLAP_MM
            and anchor
            and self.stack.engagement(anchor) > 0
            and self._presses(anchor)
        ):
            return
        self.blamed |= {stop.part} if room < 0 else set()
        words = message(
            "critic-bottoms-out" if drilled else "critic-tip-meets",
            screw=self.name,
            part=name,
            depth=length(-room),
            touches=room >= -MESH_MM,
        )
        deeper = length(limit - room + self.stack.thread.pitch_mm)
        remedy = self._better_length(
            message("remedy-or-deepen", depth=deeper) if drilled else message("remedy-or-washer")
        )
        severity: Severity = "error" if room < -GRAVE * self.diameter else "warning"
        measured = at_least(message("measure-tip-clearance"), room, limit)
        yield self._fault("screw-bottoms-out", severity, stop.part, stop.depth, words, remedy, measured)

    def _presses(self, anchor: Layer) -> bool:
        """A screw that clamps nothing under its head is there to push with its tip."""
        return anchor is self.stack.layers[0]

    def _is_twin(self, stop: Stop) -> bool:
        """Another screw in the same place, which is a fault of its own."""
        other = self.case.fasteners.get(stop.part)
        return bool(other and other.kind == "screw" and other.axis @ self.screw.axis > SAME_AXIS and stop.depth < 0.5)

    def _too_fat(self) -> Iterator[Fault]:
        anchor = self.stack.anchor
        tapping = self.case.has_hint(self.screw.part, "self_tapping")
        root = TAPPING_ROOT * self.diameter if tapping else self.stack.thread.root_diameter_mm
        for layer in self.layers:
            if layer.part in self.blamed or layer.shank < layer.bore + MESH_MM or self.length - layer.top < 0.3:
                continue
            name, ring = self.case.name(layer.part), self.case.fasteners.get(layer.part)
            severity: Severity = "warning"
            if ring and ring.kind == "nut" and (ring.drive_mm or np.inf) < NARROWEST_NUT * self.diameter:
                words = message("critic-nut-too-small", screw=self.name, flats=length(ring.drive_mm or 0))
                remedy, severity = message("remedy-nut-too-small", size=self.screw.nominal.written()), "error"
                measured = at_least(message("measure-across-flats"), ring.drive_mm or 0, 1.5 * self.diameter)
            elif layer.bore < root * (1 if layer.shank > 0.95 * root else layer.shank / self.diameter) - ROOT_MM:
                words = message("critic-too-fat", screw=self.name, diameter_mm=layer.bore, part=name)
                remedy = self._wider(layer, threaded=layer is anchor)
                measured = at_least(message("measure-hole"), layer.bore, root)
                severity = "error" if layer.bore < 0.9 * root else "warning"
            elif anchor and not ring and layer.bore < TAPPED * self.diameter and self._is_clamped(layer, anchor):
                other = self.case.name(anchor.part)
                words = message("critic-does-not-pass", screw=self.name, diameter_mm=layer.bore, part=name, other=other)
                remedy = self._wider(layer, threaded=False)
                measured = at_least(message("measure-hole"), layer.bore, self.diameter)
            else:
                continue
            self.blamed.add(layer.part)
            yield self._fault("screw-too-fat", severity, layer.part, layer.top, words, remedy, measured)

    def _is_clamped(self, layer: Layer, anchor: Layer) -> bool:
        """Two holes of one tapping size may have been tapped together."""
        apart = self.stack.kind(anchor) == "nut" or abs(anchor.bore - layer.bore) > 0.03 * self.diameter
        return apart and layer.part != anchor.part and layer.bottom < anchor.top + 0.3 * self.diameter

    def _wider(self, layer: Layer, *, threaded: bool) -> Message:
        drill = tap_drill(self.stack.thread) if threaded else clearance_hole(self.stack.thread)
        wanted = drill.diameter_mm if drill else USUAL_CLEARANCE * self.diameter
        fitting = [
            size.written()
            for size in stock.screw_sizes(self.case.shop)
            if (stock.thread_of(size).root_diameter_mm if threaded else size.diameter) <= layer.bore + MESH_MM
        ]
        return message("remedy-open-hole", diameter_mm=wanted, tapped=threaded, stocked=fitting[-1:])

    def _too_short(self) -> Iterator[Fault]:
        stack, anchor = self.stack, self.stack.anchor
        if anchor is None:
            yield from self._unanchored()
            return
        engaged, wanted = stack.engagement(anchor), self._wanted(anchor)
        lock = self._is_lock_nut(anchor)
        if engaged >= wanted - (LEAD * self.diameter if lock or self.stack.kind(anchor) else ENGAGEMENT_MM):
            return
        name = message("name-lock-nut") if lock else self.case.name(anchor.part)
        name = message("name-definite", name=name) if stack.kind(anchor) else name
        severity: Severity = "note" if engaged >= NEARLY * wanted and not lock else "warning"
        if engaged <= MESH_MM:
            words = message(
                "critic-stops-short", screw=self.name, part=name, gap=length(-engaged), touches=engaged >= -MESH_MM
            )
            severity = "error"
        elif lock:
            words = message("critic-short-of-lock-ring", screw=self.name, gap=length(wanted - engaged))
        else:
            words = message("critic-engages-little", screw=self.name, part=name, engaged=length(engaged))
            severity = "error" if engaged <= HARDLY * self.diameter else severity
        remedy = self._better_length(message("remedy-or-sink-head"))
        measured = at_least(message("measure-engagement"), engaged, wanted)
        yield self._fault("screw-short", severity, anchor.part, self.length, words, remedy, measured)

    def _unanchored(self) -> Iterator[Fault]:
        bodies = [layer for layer in self.stack.layers if not self.stack.kind(layer) and self._is_other(layer.part)]
        reached = [layer for layer in bodies if layer in self.layers]
        ahead = [layer for layer in bodies if layer not in reached and layer.bore < 1.3 * self.diameter]
        if len({layer.part for layer in reached}) == 1 and ahead and ahead[0].part != reached[0].part:
            wanted = self.case.limits.engagement_diameters * self.diameter
            words = message("critic-misses-hole", screw=self.name, part=self.case.name(ahead[0].part))
            remedy = message("remedy-longer-screw", length=length(ahead[0].top + wanted))
            measured = at_least(message("measure-engagement"), self.length - ahead[0].top, wanted)
            yield self._fault("screw-short", "error", ahead[0].part, self.length, words, remedy, measured)
        elif reached and reached[-1].grip >= self.length:
            last = reached[-1]
            name, through = self.case.name(last.part), last.bottom < self.length
            words = message("critic-no-thread", screw=self.name, part=name, diameter_mm=last.bore, through=through)
            remedy = message("remedy-no-thread", through=through, diameter_mm=tap_drill(self.stack.thread).diameter_mm)
            measured = at_most(message("measure-last-hole"), last.bore, self.diameter)
            depth = min(self.length, last.bottom)
            yield self._fault("screw-no-thread", "warning", last.part, depth, words, remedy, measured)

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
        return self.case.has_hint(nut.part, "lock_nut") or (nut.drive == "hex" and self.stack.has_collar(layer))

    def _better_length(self, otherwise: Message) -> Message:
        """The shortest stocked screw that engages enough and clears the bottom."""
        stack, anchor = self.stack, self.stack.anchor
        top = stack.thread_top(anchor) if anchor else 0.0
        stop = next((each for each in stack.stops if each.depth > top and self._is_other(each.part)), None)
        most = stop.depth - self.case.limits.tip_clearance_mm if stop else np.inf
        least = top + self._wanted(anchor) if anchor else most - self.diameter
        fitting = [each for each in stock.lengths(self.case.shop, self.screw) if least - ENGAGEMENT_MM <= each <= most]
        if fitting:
            size = self.screw.nominal.written(fitting[0])
            if anchor is None:
                return message("remedy-stocked-clears", size=size)
            return message("remedy-stocked-engages", size=size, engaged=length(stack.engagement(anchor, fitting[0])))
        if least > most:
            return message("remedy-no-length", depth=length(least - most + 1))
        if stop is None:
            return message("remedy-buy-longer", least=length(least), otherwise=otherwise)
        return message("remedy-buy-between", least=length(least), most=length(most), otherwise=otherwise)
