"""The diameters at which CAD programs draw a thread that they do not model, and the holes for threaded inserts."""

from __future__ import annotations

from functools import cache

from buildorder.standards.drills import tap_drill
from buildorder.standards.tables import rows_of
from buildorder.standards.threads import Thread
from buildorder.standards.units import INCH_MM

METRIC_LIMITS_UM = rows_of("""
pitch  nut  allowance  screw
 0.35  100         19     85
  0.4  112         19     95
 0.45  125         20    100
  0.5  140         20    106
  0.6  160         21    125
  0.7  180         22    140
 0.75  190         22    140
  0.8  200         24    150
    1  236         26    180
 1.25  265         28    212
  1.5  300         32    236
 1.75  335         34    265
    2  375         38    280
  2.5  450         42    335
    3  500         48    375
  3.5  560         53    425
    4  600         60    475
""")
"""ISO 965-1: the tolerance of a 6H nut's minor diameter; the allowance and tolerance of a 6g screw's major one."""
CLINCH_HOLES_MM = {"M3": 4.22, "M4": 5.41, "M5": 6.35, "M6": 8.75, "M8": 10.5}
"""For the usual round nuts that are pressed into sheet, as their makers give them."""
HEAT_SET_HOLES_MM = {"M2": (3.1, 3.3), "M3": (3.9, 4.8), "M4": (5.5, 5.8), "M5": (6.3, 6.8)}
"""The range of holes that the usual brass inserts for plastic ask for."""


@cache
def drawn_bores(thread: Thread) -> tuple[float, ...]:
    """The tap drill, the nut's least and its mean minor diameter, and the screw's root."""
    least = thread.minor_diameter_mm
    sizes = (tap_drill(thread).diameter_mm, least, thread.root_diameter_mm)
    if thread.is_unified:  # ASME B1.1, class 2B, whose tables round the limits
        pitch, inches = 1 / thread.threads_per_inch, thread.diameter_mm / INCH_MM
        band = 0.25 * pitch - 0.4 * pitch**2
        if inches < 0.25:
            band = min(max(0.05 * pitch ** (2 / 3) + 0.03 * pitch / inches - 0.002, band), 0.394 * pitch)
        low, high = (round(least / INCH_MM + each, 3 if inches > 0.13 else 4) for each in (0, band))
        return (*sizes, low * INCH_MM, (low + high) / 2 * INCH_MM)
    row = METRIC_LIMITS_UM.get(f"{thread.pitch_mm:g}")
    return (*sizes, least + float(row["nut"]) / 2000) if row else sizes


def mean_major_diameter(thread: Thread) -> float | None:
    """Of a screw of class 6g or 2A."""
    if thread.is_unified:
        pitch, inches = 1 / thread.threads_per_inch, thread.diameter_mm / INCH_MM
        allowance = 0.3 * (0.0015 * inches ** (1 / 3) + 0.0015 * inches**0.5 + 0.015 * pitch ** (2 / 3))
        return (inches - allowance - 0.03 * pitch ** (2 / 3)) * INCH_MM
    row = METRIC_LIMITS_UM.get(f"{thread.pitch_mm:g}")
    return thread.diameter_mm - (float(row["allowance"]) + float(row["screw"]) / 2) / 1000 if row else None
