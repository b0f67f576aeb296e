"""What lies round a part that may be a fastener."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.fasteners.passage import Passage, passages
from buildorder.assembly.parts.fasteners.shapes import Ring, Rod
from buildorder.geometry.contacts import Contacts
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import cross

CLEARANCE = 0.8
"""Material within this many diameters of the axis lies round a shank. Coarse clearance holes reach 0.6."""


class Places:
    """`found` and `shafts` are filled as recognition goes on."""

    def __init__(self, scene: Scene, contacts: Contacts, forms: Sequence[Rod | Ring | None]) -> None:
        self.scene, self.contacts, self.forms = scene, contacts, forms
        self.found: dict[int, RecognisedFastener] = {}
        self.shafts: dict[int, list[Passage]] = {}
        """The `way` of each screw, pin and rivet."""

    def kind(self, part: int) -> str | None:
        return self.found[part].kind if part in self.found else None

    def way(self, part: int, rod: Rod) -> list[Passage]:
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

    def shaft_through(self, part: int, ring: Ring) -> int | None:
        origin, axis = self.scene.placed(part, ring.profile.origin), self.scene.turned(part, ring.profile.axis)
        for other in self.contacts[part]:
            if other in self.shafts and any(passage.part == part for passage in self.shafts[other]):
                shaft = self.found[other]
                offset = np.linalg.norm(cross(origin - shaft.origin, shaft.axis))
                if abs(axis @ shaft.axis) > 0.99 and offset < 0.3 * shaft.diameter:
                    return other
        return None

    def hosts(self, part: int, ring: Ring) -> list[int]:
        """The parts that a bush is sunk in."""
        half, among = ring.profile.length / 2, [other for other in self.contacts[part] if other not in self.found]
        way = passages(self.scene, part, ring.profile, -half, half, 0.56 * ring.reach + 0.1, among)
        return [passage.part for passage in sorted(way, key=lambda p: -p.length) if passage.length > 0.8 * half][:1]
