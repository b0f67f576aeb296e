"""What each screw, pin or rivet ties together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.fasteners.fastener import SHAFTED, RecognisedFastener
from buildorder.geometry.contacts import Contact, Contacts
from buildorder.model.bitsets import bit_set

OPEN_SEAT = 0.3
"""A pin's seat is open at one side if this share of its contact bears one way. A whole bore gives 0, and half 0.64."""


@dataclass(frozen=True, eq=False)
class FastenedJoint:
    """One screw, pin or rivet with all that belongs to it; or a nut on a rod."""

    fastener: PartSet
    recognised: RecognisedFastener
    clamped: PartSet
    """The bodies that it ties together, those that hold its inserts among them."""
    passed: PartSet
    """All that its shaft passes through, bears on or threads into. Nothing, for a nut on a rod."""
    nuts_and_washers: PartSet
    open_seats: PartSet = 0
    """The bodies in whose slots a pin lies. It is put in sideways, with all that it carries."""

    @property
    def has_shaft(self) -> bool:
        return self.recognised.kind in SHAFTED

    @property
    def mounts(self) -> bool:
        """It ends in nothing that the product has, so it is there to fix the product to something else."""
        return self.recognised.kind == "screw" and not self.recognised.threads_into

    @cached_property
    def hardware(self) -> PartSet:
        """The fastener with its nuts and washers."""
        return self.fastener | self.nuts_and_washers


def fastened_joints(
    fasteners: Mapping[PartSet, RecognisedFastener], whole: Callable[[PartSet], PartSet], contacts: Contacts
) -> dict[PartSet, FastenedJoint]:
    """By their fasteners, those with a shaft first. `whole` widens a set of parts to the pieces that they are in."""
    bodies = ~sum(fasteners)

    def passed(piece: PartSet) -> PartSet:
        return whole(bit_set((*fasteners[piece].holds, *fasteners[piece].threads_into))) & ~piece

    shafts = {piece: passed(piece) for piece, found in fasteners.items() if found.kind in SHAFTED}
    clamped = dict(shafts)
    carried: dict[PartSet, PartSet] = defaultdict(int)
    for piece, found in fasteners.items():
        if found.on is None:
            continue
        shaft = whole(1 << found.on)
        if shaft in shafts and found.kind == "insert":
            clamped[shaft] |= whole(bit_set(found.threads_into))
        elif shaft in shafts:
            carried[shaft] |= piece
        elif found.kind == "nut":
            clamped[piece] = passed(piece)
    joints = {}
    for piece, parts in clamped.items():
        seats = whole(_open_seats(fasteners[piece], contacts)) & parts & bodies
        seats *= bool(parts & bodies & ~seats)
        own = parts & bodies & ~seats
        joints[piece] = FastenedJoint(piece, fasteners[piece], own, shafts.get(piece, 0), carried[piece], seats)
    return joints


def _open_seats(found: RecognisedFastener, contacts: Contacts) -> PartSet:
    def is_open(contact: Contact) -> bool:
        return bool(np.linalg.norm(np.cross(contact.push, found.axis)) > OPEN_SEAT * contact.area > 0)

    is_axle = found.kind == "pin" and not found.head
    return bit_set(other for other, contact in contacts[found.part].items() if is_axle and is_open(contact))
