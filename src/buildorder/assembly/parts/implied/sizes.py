"""The size of the screw that a hole takes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import numpy as np

from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.fasteners.sizing import RARE_SIZES
from buildorder.model.product import Floats
from buildorder.standards.fasteners import Proportions, hardware_sizes
from buildorder.standards.threads import Thread, standard_threads
from buildorder.standards.units import INCH_MM

# Plain numbers are diameters of the screw.
CLEARANCES = (0.97, 1.45)
"""Of a hole that it passes: from its own size less the mesh's error, to a wide hole for adjustment."""
LEAST_PILOT = 0.68
"""A tap drill is about 0.8, and the pilot hole of a tapping screw in wood or plastic goes down to 0.7."""
DRAWN_FOR = 0.012
"""A tapped hole this near to a thread's tap drill or minor diameter was drawn for it."""
SMALLEST_MM = 1.5
"""Holes for screws under M1.6 and #0 cannot be told from those for wires and solder pins."""
ROUND_MM, ROUND_INCH, EXACT_MM = 0.05, 0.0005, 0.0005
"""Holes are drawn in whole steps of the first or the second, and measured to within the third."""


@cache
def usual_sizes(*, unified: bool) -> tuple[Proportions, ...]:
    """The sizes that designers choose, the largest first."""
    return tuple(
        size
        for size in reversed(hardware_sizes())
        if size.thread.is_unified == unified
        and size.thread.choice == 1
        and size.thread.size not in RARE_SIZES
        and size.thread.diameter_mm > SMALLEST_MM
    )


def entering(narrow: float, wide: float, *, unified: bool) -> list[Proportions]:
    """The sizes that pass the wider of two holes, and at least cut a thread in the other. The largest first."""
    largest = min(wide / CLEARANCES[0], narrow / LEAST_PILOT)
    return [size for size in usual_sizes(unified=unified) if size.thread.diameter_mm <= largest]


def passing(bore: float, *, unified: bool) -> list[Proportions]:
    """The sizes for which a hole could be a clearance hole, the largest first."""
    return [size for size in entering(bore, bore, unified=unified) if bore <= CLEARANCES[1] * size.thread.diameter_mm]


def is_tap_drill(bore: float, size: Proportions) -> bool:
    """Or the minor diameter, of the coarse thread; in inches, where it is as common, of the fine one too."""
    return any(abs(bore / each - 1) < DRAWN_FOR for each in _tap_drills(size.thread))


@cache
def _tap_drills(coarse: Thread) -> list[float]:
    alike = [each for each in standard_threads() if each.is_unified and each.diameter_mm == coarse.diameter_mm]
    threads = alike if coarse.is_unified else [coarse]
    return [bore for each in threads for bore in (each.diameter_mm - each.pitch_mm, each.minor_diameter_mm)]


def is_in_inches(fasteners: Iterable[RecognisedFastener], diameters: Floats) -> bool:
    """Are most of a product's threads unified? If it has none: are most of its holes drawn in inches?"""
    if threads := [each.nominal.thread for each in fasteners if each.nominal.thread and each.kind != "washer"]:
        return 2 * sum(thread.is_unified for thread in threads) > len(threads)

    def whole(step: float) -> np.ndarray:
        return np.abs(diameters - step * np.rint(diameters / step)) < EXACT_MM

    # Some are whole in inches by chance, so it takes most of them.
    inches = (whole(ROUND_INCH * INCH_MM) | whole(INCH_MM / 64)) & ~whole(ROUND_MM)
    return bool(2 * inches.sum() > len(diameters))
