"""An order of bends in which the part meets neither the press brake's tools nor its beams.

Each bend is checked across its own length, just before and just after it is made. The tools are typical ones.
"""

from __future__ import annotations

import math
from collections.abc import Collection

import numpy as np

from buildorder.fabrication.features.sheet import LEAST_ROLLED_MM, Bend
from buildorder.fabrication.processes.sheet_metal.unfolding import Unfolding, moved
from buildorder.model.product import Floats

PUNCH_HEIGHT_MM = 120.0
PUNCH_HALF_MM = 8.0
PUNCH_TAPER = 0.25  # half its width over the height above its tip
THROAT_MM = 25.0  # how far a flange may pass the centre line in a gooseneck punch
NOSE_MM = 10.0  # the height at which that throat begins
DIE_OPENING = 8.0  # in thicknesses
DIE_HEIGHT_MM = 60.0
BEAM_HALF_MM = 30.0
SPACING_MM = 2.0  # of the points along each flange's edges
HEM_DEGREES = 155.0  # no punch and die bend further in one stroke
HEM_RADIUS = 2.0  # in thicknesses. A wider fold is made over a round punch.
ROLLED_RADIUS = 15.0  # in thicknesses
MOST_STATES = 4000


def die_opening(thickness: float, radius: float) -> float:
    return max(DIE_OPENING * thickness, 3 * (radius + thickness))


def is_hem(bend: Bend, thickness: float) -> bool:
    return math.degrees(bend.angle) > HEM_DEGREES and bend.radius <= HEM_RADIUS * thickness


def is_rolled(bend: Bend, thickness: float) -> bool:
    return bend.radius >= max(ROLLED_RADIUS * thickness, LEAST_ROLLED_MM)


class Bending:
    def __init__(self, unfolding: Unfolding, jogged: Collection[int] = ()) -> None:
        self.unfolding, self._jogged = unfolding, jogged
        body = unfolding.body
        self._points = []
        for faces in unfolding.sheet.flanges:
            points = [body.samples[list(faces)].reshape(-1, 3)]
            for _, edge in (pair for face in faces for pair in body.edges[face]):
                count = 2 + int(np.linalg.norm(edge.points[-1] - edge.points[0]) / SPACING_MM)
                points.append(
                    np.linspace(edge.points[0], edge.points[-1], count) if edge.curve == "line" else edge.points
                )
            self._points.append(np.concatenate(points))

    def punch(self, number: int, done: Collection[int]) -> str | None:
        """The punch with which a bend can be made after these others; None if the part would collide."""
        thickness, bend = self.unfolding.sheet.thickness, self.unfolding.hinges[number].bend
        if is_hem(bend, thickness) or is_rolled(bend, thickness) or number in self._jogged:  # not made in a vee
            return "straight"
        x, y = np.concatenate([self._section(number, done, False), self._section(number, {*done, number}, True)]).T
        die = (y < -thickness - 0.5) & (
            np.abs(x)
            < np.where(
                y < -DIE_HEIGHT_MM,
                BEAM_HALF_MM,
                0.75 * die_opening(thickness, self.unfolding.hinges[number].bend.radius),
            )
        )
        if die.any() or ((y > PUNCH_HEIGHT_MM) & (np.abs(x) < BEAM_HALF_MM)).any():
            return None
        half = np.minimum(PUNCH_TAPER * y, PUNCH_HALF_MM)
        if not ((y > 0.5) & (np.abs(x) < half)).any():
            return "straight"
        back = np.clip(y - NOSE_MM, 0, THROAT_MM + PUNCH_HALF_MM) * (y < PUNCH_HEIGHT_MM - NOSE_MM)
        return (
            "gooseneck" if any(not ((y > 0.5) & (np.abs(x - hand * back) < half)).any() for hand in (1, -1)) else None
        )

    def _section(self, number: int, bent: Collection[int], made: bool) -> Floats:
        """(n, 2): the other flanges, across the bend and up from the inside of it."""
        hinge, places = self.unfolding.hinges[number], self.unfolding.placings(bent)
        half = hinge.bend.angle / 2 * made
        out = np.cos(half) * hinge.start + np.sin(half) * hinge.onward
        centre = hinge.origin + hinge.bend.radius * out + (not made) * hinge.allowance / 2 * hinge.onward
        back = np.linalg.inv(places[hinge.parent])
        others = [
            moved(back @ place, self._points[flange])
            for flange, place in places.items()
            if flange not in hinge.bend.flanges
        ]
        offsets = np.concatenate([np.empty((0, 3)), *others]) - centre
        along = offsets @ hinge.axis
        offsets = offsets[(along > hinge.span[0] + 0.5) & (along < hinge.span[1] - 0.5)]
        return np.c_[offsets @ np.cross(hinge.axis, out), offsets @ -out]

    def order(self) -> list[tuple[int, str]] | None:
        """Each hinge's number with its punch, outer bends first where they can be; None if no order was found."""
        count = len(self.unfolding.hinges)
        thickness = self.unfolding.sheet.thickness
        rolled = [number for number, hinge in enumerate(self.unfolding.hinges) if is_rolled(hinge.bend, thickness)]
        dead: set[frozenset[int]] = set()

        def finish(done: frozenset[int]) -> list[tuple[int, str]] | None:
            if len(done) == count:
                return []
            if done in dead or len(dead) > MOST_STATES:
                return None
            punches = {number: self.punch(number, done) for number in reversed(range(count)) if number not in done}
            for number, punch in sorted(
                punches.items(), key=lambda each: (each[0] not in rolled, each[1] != "straight")
            ):
                if punch and (rest := finish(done | {number})) is not None:
                    return [(number, punch), *rest]
            dead.add(done)
            return None

        return finish(frozenset())
