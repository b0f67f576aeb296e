"""The shop's stock of fasteners, and the threads that the critics reckon with."""

from __future__ import annotations

from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.fasteners.sizing import Size
from buildorder.model.shop import Shop, StockedFastener
from buildorder.standards.fasteners import hardware_sizes
from buildorder.standards.threads import Thread, metric, standard_threads

SAME_MM = 0.05
"""A stocked diameter that is this near to a fastener's is the same."""
USUAL_PITCH = 0.17
"""In diameters, about that of small coarse threads. It is assumed for a screw of no standard size."""


def thread_of(size: Size) -> Thread:
    return size.thread or metric(size.diameter, USUAL_PITCH * size.diameter)


def ranges(shop: Shop, kind: str, diameter: float | None = None) -> list[StockedFastener]:
    """The shop's ranges of a kind, that come in a diameter."""
    return [
        each
        for each in shop.fasteners.values()
        if each.kind == kind and (diameter is None or any(abs(diameter - d) < SAME_MM for d in each.diameters_mm))
    ]


def screw_sizes(shop: Shop) -> list[Size]:
    """Those that the shop stocks, rising. It lists only diameters, so each is taken to be coarse."""
    threads = [*(size.thread for size in hardware_sizes()), *standard_threads()]
    diameters = sorted({diameter for each in ranges(shop, "screw") for diameter in each.diameters_mm})
    return [
        Size(diameter, next((each for each in threads if abs(each.diameter_mm - diameter) < SAME_MM), None))
        for diameter in diameters
    ]


def lengths(shop: Shop, found: RecognisedFastener) -> list[float]:
    """The stocked lengths of a fastener's diameter, rising: with its own head if there are any, or else with any."""
    kept = ranges(shop, found.kind, found.diameter)
    alike = [each for each in kept if each.head in (None, found.head)]
    # A countersunk screw is measured another way, and needs another seat.
    others = [each for each in kept if "countersunk" not in (each.head, found.head)]
    return sorted({length for each in alike or others for length in each.lengths_mm})
