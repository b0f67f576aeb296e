"""The sizes in which bar, tube and rolled sections are commonly sold. They are merchants' ranges, not one standard."""

from __future__ import annotations

from collections.abc import Iterable

from buildorder.standards.units import INCH_MM

SIDES_MM = (
    6, 8, 10, 12, 13, 14, 15, 16, 18, 19, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 50, 55, 60, 65, 70, 75, 80, 90,
    100, 110, 120, 125, 130, 140, 150, 160, 180, 200,
    *(INCH_MM * eighths / 8 for eighths in (*range(2, 12), *range(12, 25, 2), 28, 32, 40, 48, 64)),
)  # fmt: skip
"""Outside sizes of tube, angle, channel and flat bar."""
THICKNESSES_MM = (
    0.5, 0.8, 1, 1.2, 1.25, 1.5, 1.6, 2, 2.5, 2.6, 2.9, 3, 3.2, 3.5, 3.6, 4, 4.5, 5, 6, 6.3, 7, 8, 9, 10, 12, 15, 16,
    20, 25, 30,
    *(INCH_MM * inches for inches in (0.035, 0.049, 0.058, 0.065, 0.083, 0.095, 0.12)),
    *(INCH_MM * sixteenths / 16 for sixteenths in (1, 2, 3, 4, 5, 6, 8, 10, 12, 16)),
)  # fmt: skip
"""Walls of sections, with the gauges of inch tube; and thicknesses of flat bar."""
PIPES_MM = (10.2, 13.5, 13.7, 17.2, 21.3, 26.7, 26.9, 33.4, 33.7, 42.2, 42.4, 48.3, 60.3, 73, 76.1, 88.9, 101.6, 114.3)
"""Outside diameters of EN 10255 and of ASME B36.10M. Each comes with many walls."""
HEXAGONS_MM = (
    4, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 17, 19, 22, 24, 27, 30, 32, 36, 41, 46, 50, 55, 60,
    *(INCH_MM * sixteenths / 16 for sixteenths in range(3, 33)),
)  # fmt: skip
"""Across the flats."""
SLOT_GRIDS_MM = (10, 15, 20, 25, INCH_MM, 30, 1.5 * INCH_MM, 40, 45)
"""Each side of a T-slot extrusion is a whole number of one of these."""
SAME_MM = 0.06
"""Models round the sizes of inch stock to a tenth."""


def is_listed(size_mm: float, sizes_mm: Iterable[float]) -> bool:
    return any(abs(size_mm - each) <= SAME_MM for each in sizes_mm)


def is_slotted_size(width_mm: float, height_mm: float) -> bool:
    return any(
        all(is_listed(side, (grid * count for count in range(1, 5))) for side in (width_mm, height_mm))
        for grid in SLOT_GRIDS_MM
    )
