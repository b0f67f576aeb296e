"""The shop's stock of fasteners, and the standard figures of a thread."""

from __future__ import annotations

import math

from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.model.shop import Shop, StockedFastener
from buildorder.standards.threads import PITCHES_MM

SAME_MM = 0.05


def pitch(diameter: float) -> float:
    """Of the coarse thread; for a size that is not metric, about that."""
    return PITCHES_MM.get(diameter, 0.17 * diameter)


def root_diameter(diameter: float) -> float:
    """Of a screw's thread (ISO 724)."""
    return diameter - 1.2269 * pitch(diameter)


def stress_area(diameter: float) -> float:
    """In mm² (ISO 898-1)."""
    return math.pi / 4 * (diameter - 0.9382 * pitch(diameter)) ** 2


def ranges(shop: Shop, kind: str, diameter: float | None = None) -> list[StockedFastener]:
    """The shop's ranges of a kind, that come in a diameter."""
    return [
        each
        for each in shop.fasteners.values()
        if each.kind == kind and (diameter is None or any(abs(diameter - d) < SAME_MM for d in each.diameters_mm))
    ]


def lengths(shop: Shop, found: RecognisedFastener) -> list[float]:
    """The stocked lengths of a fastener's diameter, rising: with its own head if there are any, or else with any."""
    kept = ranges(shop, found.kind, found.diameter)
    alike = [each for each in kept if each.head in (None, found.head)]
    # A countersunk screw is measured another way, and needs another seat.
    others = [each for each in kept if "countersunk" not in (each.head, found.head)]
    return sorted({length for each in alike or others for length in each.lengths_mm})


def thread_of(found: RecognisedFastener) -> str:
    """ "M3" of an M3x12."""
    return found.size.partition("x")[0]
