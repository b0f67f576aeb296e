"""Tables of ISO 286 (fits), ISO 2768-1 (general tolerances) and ISO 261 (coarse threads)."""

from __future__ import annotations

import re
from bisect import bisect_left

STEPS_MM = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
GRADES_UM = {
    4: (3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20),
    5: (4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27),
    6: (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40),
    7: (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63),
    8: (14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97),
    9: (25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155),
    10: (40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250),
    11: (60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400),
}
COARSEST = 16
CLEARANCES_UM = {
    "d": (20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230),
    "e": (14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135),
    "f": (6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68),
    "g": (2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20),
    "h": (0,) * 13,
}
GENERAL_STEPS_MM = (3, 6, 30, 120, 400, 1000, 2000)
GENERAL_MM = {
    "f": (0.05, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.5),
    "m": (0.1, 0.1, 0.2, 0.3, 0.5, 0.8, 1.2, 2),
    "c": (0.2, 0.3, 0.5, 0.8, 1.2, 2, 3, 4),
    "v": (0.5, 0.5, 1, 1.5, 2.5, 4, 6, 8),
}


def _step(size: float) -> int:
    return min(bisect_left(STEPS_MM, size - 1e-9), len(STEPS_MM) - 1)


def band_of(grade: int, size: float) -> float:
    """The width of an IT grade, in millimetres. Five grades on, it is ten times as wide."""
    if grade > max(GRADES_UM):
        return 10 * band_of(grade - 5, size)
    if grade < min(GRADES_UM):
        return 0.7 * band_of(grade + 1, size)
    return GRADES_UM[grade][_step(size)] / 1000


def grade_of(band: float, size: float) -> int:
    """The coarsest IT grade that keeps within a band."""
    return next((grade for grade in range(COARSEST, 1, -1) if band_of(grade, size) <= band + 1e-9), 1)


def fit_limits(fit: str, size: float) -> tuple[float, float, bool]:
    """A class's lower and upper deviation, and whether they are the standard's. If not, only their distance is."""
    letter, grade = re.split(r"(?=\d)", fit, maxsplit=1)
    band = band_of(int(grade), size)
    if letter.lower() not in CLEARANCES_UM:
        return -band / 2, band / 2, letter.lower() == "js"
    clearance = CLEARANCES_UM[letter.lower()][_step(size)] / 1000
    return (clearance, clearance + band, True) if letter.isupper() else (-clearance - band, -clearance + 0.0, True)


def general_deviation(tolerance_class: str, size: float) -> float:
    """The plus-or-minus of a length that has no tolerance of its own."""
    return GENERAL_MM[tolerance_class][bisect_left(GENERAL_STEPS_MM, size - 1e-9)]
