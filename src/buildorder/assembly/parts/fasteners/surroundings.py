"""What lies round a part that may be a fastener."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.fasteners.shapes import Ring, Rod
from buildorder.geometry.contacts import Contacts
from buildorder.geometry.profile import Profile, radial_rays
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import cross

CLEARANCE = 0.8
"""Material within this many diameters of the axis lies round a shank. Coarse clearance holes reach 0.6."""


HEIGHTS = 64
RAYS = 12
"""Rays are cast outwards from the axis: so many at each of so many heights."""


@dataclass(frozen=True)
class Passage:
    """A fastener's way through one part. Heights are along its axis, from its middle."""

    part: PartIndex
    low: float
    high: float
    length: float
    """How much of that stretch has material round it."""
    bore: float
    """The hole's least diameter; 0 where no hole is modelled."""


def passages(
    scene: Scene, own: PartIndex, profile: Profile, low: float, high: float, reach: float, among: Iterable[PartIndex]
) -> list[Passage]:
    """The parts with material on opposite sides of one's axis within `reach`, between two heights. Highest first."""
    step = (high - low) / HEIGHTS

    def measure(part: PartIndex) -> tuple[float, float, float, float] | None:
        heights = low + (np.arange(HEIGHTS) + 0.5) * step
        starts, headings = radial_rays(profile.origin, profile.axis, heights, RAYS)
        hits = scene.cast(part, scene.placed(own, starts), scene.turned(own, headings))
        first, sense, _ = hits.T.reshape(3, HEIGHTS, RAYS)
        radii = np.where(sense > 0, 0.0, first)
        near = radii <= reach
        around = (near & np.roll(near, RAYS // 2, axis=1)).any(axis=1)
        if not around.any():
            return None
        bore, stretch = 2 * float(np.percentile(radii[around].min(axis=1), 25)), heights[around].tolist()
        return stretch[0] - step / 2, stretch[-1] + step / 2, len(stretch) * step, bore

    line = (profile.axis.tobytes(), low, high, reach)
    measured = {
        part: scene.memo(("passage", scene.pair_key(own, part), line), partial(measure, part)) for part in among
    }
    found = [Passage(part, *figures) for part, figures in measured.items() if figures]
    return sorted(found, key=lambda passage: (-round((passage.high + passage.low) / step), passage.bore))


class Surroundings:
    """`found` and `shafts` are filled as recognition goes on."""

    def __init__(self, scene: Scene, contacts: Contacts, forms: Sequence[Rod | Ring | None]) -> None:
        self.scene, self.contacts, self.forms = scene, contacts, forms
        self.found: dict[PartIndex, RecognisedFastener] = {}
        self.shafts: dict[PartIndex, list[Passage]] = {}
        """The `way` of each screw, pin and rivet."""

    def kind(self, part: PartIndex) -> str | None:
        return self.found[part].kind if part in self.found else None

    def way(self, part: PartIndex, rod: Rod) -> list[Passage]:
        """The parts that a shank passes through, from its head."""
        tip = -rod.profile.length / 2
        reach = CLEARANCE * rod.diameter + 0.2
        # A wide clearance hole does not touch the screw, but its part touches the washer or the nut.
        boxes, near = self.scene.boxes, set(self.contacts[part])
        for ring in [other for other in near if isinstance(self.forms[other], Ring)]:
            near |= {
                o
                for o in self.contacts[ring]
                if o != part and (boxes[o, 0] < boxes[part, 1]).all() and (boxes[o, 1] > boxes[part, 0]).all()
            }
        return passages(self.scene, part, rod.profile, tip, tip + rod.shank, reach, sorted(near))

    def shaft_through(self, part: PartIndex, ring: Ring) -> PartIndex | None:
        origin, axis = self.scene.placed(part, ring.profile.origin), self.scene.turned(part, ring.profile.axis)
        for other in self.contacts[part]:
            if other in self.shafts and any(passage.part == part for passage in self.shafts[other]):
                shaft = self.found[other]
                offset = np.linalg.norm(cross(origin - shaft.origin, shaft.axis))
                if abs(axis @ shaft.axis) > 0.99 and offset < 0.3 * shaft.diameter:
                    return other
        return None

    def hosts(self, part: PartIndex, ring: Ring) -> list[PartIndex]:
        """The parts that a bush is sunk in."""
        half, among = ring.profile.length / 2, [other for other in self.contacts[part] if other not in self.found]
        way = passages(self.scene, part, ring.profile, -half, half, 0.56 * ring.reach + 0.1, among)
        return [passage.part for passage in sorted(way, key=lambda p: -p.length) if passage.length > 0.8 * half][:1]
