"""The standard size that a measured fastener stands for, and how it is written.

The shape decides the size. A name decides only between sizes that the shape allows.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from buildorder.assembly.parts.fasteners.named_threads import named_thread
from buildorder.assembly.parts.fasteners.shapes import Ring, Rod
from buildorder.model.product import Floats
from buildorder.standards.fasteners import Proportions, hardware_sizes
from buildorder.standards.threads import Thread, standard_threads
from buildorder.standards.units import INCH_MM, write_inches

# Plain numbers are shares of a standard size.
SAME_HEAD = 0.012
"""A head that is this near to a standard one is that one."""
EXACT = 0.005
"""What meshing takes from a size that was drawn exactly."""
SHANKS = (0.78, 1.01)
"""Many models draw the shank undersize, down to the thread's root."""
WIDEST_TAPPING_THREAD = 1.12
"""Tapping screws are sold by the nearest metric size: ST2.2 (ISO 1478), at most 2.24 mm across, as M2."""
NEAR_METRIC, NEAR_UNIFIED, UNIFIED_HANDICAP = 0.04, 0.015, 0.006
"""A shank alone must be nearer to an inch size, as these lie close to metric ones that are drawn undersize."""
THREADED_BORES, WASHER_BORES, INCH_WASHER_BORES = (0.76, 1.1), (0.995, 1.14), (0.995, 1.3)
USUAL_THREADED_BORE, USUAL_WASHER_BORE, LOOSEST_WASHER = 0.83, 1.06, 1.2
RARE_SIZES = ("#1", "#3", "#5")
"""A shank of one of these is more often M2, M2.5 or M4 drawn undersize, so it takes a name or a head to tell."""
KEY_UNDER, KEY_OVER = 0.012, 0.035
"""How far a drive may be drawn from its key's size. ISO 4762 lets a socket be over 3% wider."""
LEAST_RIPPLE_PITCHES = 0.05
"""A thread makes the radius swing by 0.27 pitches each way. This much is left if a fifth of the shank is threaded."""


@dataclass(frozen=True)
class Size:
    """A fastener's nominal diameter in mm, and its thread; a washer's is the thread that it clears."""

    diameter: float
    thread: Thread | None = None
    is_pitch_known: bool = False
    """From a name or a modelled thread. If not, the coarsest is assumed."""

    def written(self, length: float | None = None) -> str:
        """ "M3x12", "M8x1x20", '#10-24x3/4"' or "Ø4x20". A pitch that is assumed is left out, as in '1/4"x1"'."""
        thread = self.thread
        if thread is None or not thread.is_unified:
            size = thread.name if thread else f"Ø{round(self.diameter, 1):g}"
            return size if length is None else f"{size}x{round_length(length):g}"
        if self.is_pitch_known:
            size = f"{thread.size}-{thread.threads_per_inch:g}"
        else:
            size = thread.size if thread.size.startswith("#") else f'{thread.size}"'
        sixteenths = Fraction(round((length or 0) / INCH_MM * 16), 16)
        return size if length is None else f'{size}x{write_inches(sixteenths, "-")}"'

    def without_pitch(self) -> Size:
        """As it would be known from its diameter alone."""
        return _assumed(_pitches_of(self.thread)[0]) if self.thread else self

    def suits_washer(self, bore: float) -> bool:
        """Is a washer that lies on this screw one of its size?"""
        return (
            bore < (INCH_WASHER_BORES[1] if self.thread and self.thread.is_unified else LOOSEST_WASHER) * self.diameter
        )

    def drive(self, measured: float | None) -> float | None:
        """Across the flats: to the half millimetre, or the 64th of an inch, where the model is that near."""
        if measured is None:
            return None
        step = INCH_MM / 64 if self.thread and self.thread.is_unified else 0.5
        nearest = max(round(measured / step), 1) * step
        return round(nearest if -KEY_UNDER <= measured / nearest - 1 <= KEY_OVER else measured, 2)


def shank_size(diameter: float) -> Size:
    """Of a pin or a rivet, and of a diameter that is no standard thread."""
    return Size(round(diameter, 2))


def screw_size(rod: Rod, name: str) -> Size:
    """Of a screw or a set screw."""
    named = stated.thread if (stated := named_thread(name)) else None
    by_shank = _by_shank(rod.diameter)
    thread = _by_head(rod, by_shank)
    if thread is None and named and named.root_diameter_mm - 0.1 <= rod.diameter <= SHANKS[1] * named.diameter_mm:
        # Metric sizes lie far enough apart for the shank to tell them, whatever the name says.
        thread = named if named.is_unified or (by_shank and by_shank.is_unified) else None
    if (thread := thread or by_shank) is None:
        return shank_size(rod.diameter)
    if named and _is_metric_drawn_loosely(rod, named, thread):
        thread = named
    shank = rod.profile.heights < rod.shank - rod.profile.length / 2
    return _pitched(thread, rod.profile.outer[shank], rod.profile.heights[shank], named)


def ring_size(ring: Ring, name: str, *, threaded: bool) -> Size:
    """The thread that a nut's or an insert's bore stands for, or that a washer's clears."""
    named = stated.thread if (stated := named_thread(name)) else None
    flats = ring.width if threaded and ring.outline in ("hex", "square") else None

    def is_possible(size: Proportions) -> bool:
        low, high = THREADED_BORES if threaded else INCH_WASHER_BORES if size.thread.is_unified else WASHER_BORES
        if not low <= ring.bore / size.thread.diameter_mm <= high:
            return False
        if not size.thread.is_unified:
            return True
        return size.thread.size == named.size if named else _is_drawn_as(ring, size, threaded=threaded)

    def misfit(size: Proportions) -> tuple[float, ...]:
        if flats:
            return (abs(size.nut_flats - flats),)
        ratio, usual = ring.bore / size.thread.diameter_mm, USUAL_THREADED_BORE if threaded else USUAL_WASHER_BORE
        is_standard = not threaded and _is_drawn_as(ring, size, threaded=False)
        return not is_standard, not size.thread.is_unified, abs(ratio - 1) >= NEAR_UNIFIED, abs(ratio - usual)

    if not (possible := list(filter(is_possible, hardware_sizes()))):
        return shank_size(ring.bore)
    thread = min(possible, key=misfit).thread
    if not threaded:
        return _assumed(thread)
    bored = np.isfinite(ring.profile.inner).all(axis=1)
    return _pitched(thread, ring.profile.inner[bored], ring.profile.heights[bored], named)


def round_length(length: float) -> float:
    """To the millimetre where the model is that near, as lengths are sold."""
    return float(round(length)) if abs(length - round(length)) < min(0.26, 0.04 * length) else round(length, 1)


def _off(measured: float, standard: float) -> float:
    return abs(standard / measured - 1)


def _is_metric_drawn_loosely(rod: Rod, named: Thread, measured: Thread) -> bool:
    """It takes both the shank and the head of an inch size to overrule a metric name that fits the shank too."""
    is_drawn_in_inches = _off(rod.diameter, measured.diameter_mm) < EXACT and _by_head(rod, measured) == measured
    fits = named.root_diameter_mm <= rod.diameter <= WIDEST_TAPPING_THREAD * named.diameter_mm
    return measured.is_unified and not is_drawn_in_inches and fits and not named.is_unified


def _by_shank(diameter: float) -> Thread | None:
    threads = [size.thread for size in hardware_sizes() if size.thread.size not in RARE_SIZES]
    nearest = min(threads, key=lambda each: _off(diameter, each.diameter_mm) + UNIFIED_HANDICAP * each.is_unified)
    return (
        nearest if _off(diameter, nearest.diameter_mm) < (NEAR_UNIFIED if nearest.is_unified else NEAR_METRIC) else None
    )


def _by_head(rod: Rod, by_shank: Thread | None) -> Thread | None:
    """Socket heads differ from size to size. Hexagons vary by standard, so they only tell near shanks apart."""
    is_exactly_metric = by_shank and not by_shank.is_unified and _off(rod.diameter, by_shank.diameter_mm) < EXACT
    misfits = {}
    for size in hardware_sizes():
        ratio = rod.diameter / size.thread.diameter_mm
        if size.thread.is_unified and is_exactly_metric:
            continue  # a knurled M3 head is as wide as that of a #6
        if rod.head == "socket" and size.socket_head and SHANKS[0] < ratio < SHANKS[1]:
            misfits[size.thread] = _off(rod.head_diameter, size.socket_head)
        elif rod.drive == "hex" and rod.drive_mm and size.hex_head and 1 - NEAR_METRIC < ratio < SHANKS[1]:
            misfits[size.thread] = _off(rod.drive_mm, size.hex_head)
    return min((each for each in misfits if misfits[each] < SAME_HEAD), key=misfits.__getitem__, default=None)


def _is_drawn_as(ring: Ring, size: Proportions, *, threaded: bool) -> bool:
    """Has it both the bore and the width of a standard nut or washer?"""
    if not threaded:
        return max(_off(ring.bore, size.washer_bore), _off(ring.reach, size.washer_outside)) < EXACT
    bores = [size.thread.diameter_mm, *(each.minor_diameter_mm for each in _pitches_of(size.thread))]
    return _off(ring.width, size.nut_flats) < EXACT and any(_off(ring.bore, bore) < EXACT for bore in bores)


def _pitches_of(thread: Thread) -> list[Thread]:
    """The standard threads of its size, the coarsest first."""
    sized = (thread.diameter_mm, thread.is_unified)
    return [each for each in standard_threads() if (each.diameter_mm, each.is_unified) == sized]


def _assumed(thread: Thread) -> Size:
    return Size(round(thread.diameter_mm, 3), thread)


def _pitched(size: Thread, radii: Floats, heights: Floats, named: Thread | None) -> Size:
    """With the pitch that is modelled; or else the one that is named for this size; or else the coarsest."""
    threads = _pitches_of(size)
    modelled = max(threads, key=lambda each: _ripple(radii, heights, each.pitch_mm))
    is_modelled = _ripple(radii, heights, modelled.pitch_mm) >= LEAST_RIPPLE_PITCHES * modelled.pitch_mm
    known = modelled if is_modelled else named if named in threads else None
    return Size(round(size.diameter_mm, 3), known or threads[0], known is not None)


def _ripple(radii: Floats, heights: Floats, pitch: float) -> float:
    """By how many mm the radii (heights, angles) swing along a helix of this pitch, of either hand."""
    if not len(heights):
        return 0.0
    turn = np.exp(2j * np.pi * np.arange(radii.shape[1]) / radii.shape[1])
    lean = (radii - radii.mean(axis=0)) @ turn  # in each slice, the side on which the crest lies
    along = np.exp(2j * np.pi * heights / pitch)
    return 2 * float(max(abs(lean @ along), abs(lean @ along.conj()))) / radii.size
