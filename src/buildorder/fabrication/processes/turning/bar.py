"""The bar that a part is turned from, and its two chuckings."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.features.turned import STATIONS, Spindle
from buildorder.fabrication.process_plan import RawStock
from buildorder.fabrication.processes.setups import (
    direction_name,
)
from buildorder.fabrication.records import clauses, mm
from buildorder.fabrication.work import (
    Clamping,
)
from buildorder.geometry.vectors import vector
from buildorder.model.features import Feature
from buildorder.model.message import Message, message
from buildorder.model.product import Floats
from buildorder.standards.sections import SAME_MM

CHUCKING_MM = 8.0  # the least length that jaws can hold
SLENDER = 5.0  # length over diameter, beyond which work needs a centre


class Bar:
    """The first chucking makes one end and the largest diameter, and the second makes the other end."""

    def __init__(
        self, body: Body, features: Sequence[Feature], spindle: Spindle, context: Context, *, is_hexagon: bool
    ) -> None:
        self.body, self.spindle, general = body, spindle, context.general
        need = spindle.diameter + 2 * general.bar_mm * max(1.0, spindle.diameter / 25)
        stocked = [(name, size) for name, _, size in context.stock("round") if need - 1e-6 <= size <= 2 * need + 3]
        self.stocked: str | None = stocked[0][0] if stocked else None
        self.diameter = stocked[0][1] if stocked else float(math.ceil(need + 1))
        self.area = math.pi / 4 * self.diameter**2
        self.across_flats = spindle.across_flats if is_hexagon else 0.0
        if is_hexagon:
            self.stocked = next(
                (name for name, _, size in context.stock("hex") if abs(size - self.across_flats) < SAME_MM), None
            )
            self.diameter, self.area = (
                self.across_flats / math.cos(math.pi / 6),
                math.sqrt(3) / 2 * self.across_flats**2,
            )
        self.parted = self.stocked is not None and self.diameter <= general.largest_bar_mm
        """The bar passes through the spindle and the piece is parted off; or else a billet is sawn."""
        crest = np.flatnonzero(spindle.outer >= spindle.outer.max() - body.solid.deflection)
        below, above = crest[0] * spindle.step, spindle.length - (crest[-1] + 1) * spindle.step
        holes_above = sum(np.dot(each.axis or (), spindle.axis) for each in features if each.kind == "hole")
        # From bar, the long end is turned while the bar still holds it. A billet first gets something to be held by.
        self.sign = 1 if (above + 1e-6 * holes_above >= below) == self.parted else -1
        self.outer = spindle.outer[:: -self.sign]
        """The radii from the first end to the second."""
        split = STATIONS - crest[0] if self.sign > 0 else crest[-1] + 1
        self.outlines = np.maximum.accumulate(self.outer[:split]), np.maximum.accumulate(self.outer[split:][::-1])
        """For each chucking, from its free end, what a plain turning tool leaves: the outline less its grooves."""
        rest = len(self.outlines[1]) * spindle.step
        self.tail = general.face_mm + (
            general.parting_mm if self.parted else general.sawn_mm + math.ceil(max(CHUCKING_MM - rest, 0))
        )
        self.length = spindle.length + general.face_mm + self.tail
        self.chuckings = self._chuckings(features)

    def stock(self, material: str) -> RawStock:
        diameter, length = mm(self.diameter), mm(self.length)
        if flats := mm(self.across_flats):
            described = message("stock-hexagon", flats_mm=flats, length_mm=length, stocked=bool(self.stocked))
            why = message("stock-same-hexagon")
            return RawStock("hex", described, (flats, length), self.area * self.length, self.stocked, why)
        described = message("stock-billet", diameter_mm=diameter, length_mm=length)
        why = message("stock-no-bar", material=material)
        if self.stocked:
            described = message("stock-round", diameter_mm=diameter, length_mm=length, stock=self.stocked)
            why = message("stock-smallest-bar")
        size = (self.diameter, round(self.length, 3))
        return RawStock("round", described, size, self.area * self.length, self.stocked, why)

    def side(self, feature: Feature) -> int:
        """Which chucking makes a feature of the profile."""
        spindle = self.spindle
        ways = [np.dot(way, spindle.axis) * self.sign > 0 for way in feature.directions]
        if len(ways) == 1:
            return int(not ways[0])
        middle = float(np.mean(spindle.span(self.body, feature.faces)))
        return int((spindle.length - middle if self.sign > 0 else middle) > len(self.outlines[0]) * spindle.step)

    def chucking(self, ways: Sequence[Floats]) -> Clamping:
        """The earlier that has one of these directions out."""
        return next(each for each in self.chuckings if any(way @ np.array(each.up) > 0 for way in ways))

    def _chuckings(self, features: Sequence[Feature]) -> tuple[Clamping, Clamping]:
        first = replace(self._end_out(0, []), locate_on=message("setup-grip-raw", is_bar=self.parted))
        second = self._end_out(1, [message("setup-soft-jaws")])
        rounds = [each for each in features if each.kind == "diameter" and self.side(each) == 0]
        if not rounds:
            return first, replace(second, grip_mm=self.spindle.diameter, locate_on=message("setup-grip-largest"))
        held = max(rounds, key=lambda each: each.sizes["diameter"] * min(each.sizes["length"], CHUCKING_MM) ** 2)
        locate = message("setup-grip", feature=name_of(held.id), diameter_mm=mm(held.sizes["diameter"]))
        return first, replace(second, grip_mm=held.sizes["diameter"], locate_on=locate, datum_faces=held.faces)

    def _end_out(self, side: int, notes: list[Message]) -> Clamping:
        up, radii = self.spindle.axis * (-self.sign if side else self.sign), self.outlines[side]
        if len(radii) and len(radii) * self.spindle.step > SLENDER * 2 * np.median(radii):
            notes = [*notes, message("setup-slender")]
        return Clamping(
            message("setup-end-out", direction=direction_name(up)),
            vector(up),
            side,
            spinning=True,
            grip_mm=self.diameter,
            size_mm=(self.length, self.diameter, self.diameter),
            note=clauses(notes) if notes else None,
            round_work=True,
        )
