"""What each screw, pin or rivet ties together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.fasteners.fastener import SHAFTED, RecognisedFastener
from buildorder.model.bitsets import bit_set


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

    @property
    def has_shaft(self) -> bool:
        return self.recognised.kind in SHAFTED

    @cached_property
    def hardware(self) -> PartSet:
        """The fastener with its nuts and washers."""
        return self.fastener | self.nuts_and_washers


def fastened_joints(
    fasteners: Mapping[PartSet, RecognisedFastener], whole: Callable[[PartSet], PartSet]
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
    return {
        piece: FastenedJoint(piece, fasteners[piece], parts & bodies, shafts.get(piece, 0), carried[piece])
        for piece, parts in clamped.items()
    }
