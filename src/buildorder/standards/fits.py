"""Limits and fits (ISO 286-1), and general tolerances of lengths (ISO 2768-1). Sizes and results are in mm."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from buildorder.standards.fit_tables import GENERAL_MM, GRADES_UM, INTERMEDIATE_STEPS_UM, J_CLASSES_UM, MAIN_STEPS_UM

IT01 = -1
"""The number of the grade below IT0."""
COARSEST = 18
LARGEST_MM = 3150
NOISE_MM = 1e-6
"""A measured size that is this little over the end of a step still belongs to it."""
CLEARANCE_LETTERS = ("a", "b", "c", "cd", "d", "e", "ef", "f", "fg", "g", "h")
CLASS = re.compile(r"([a-z]{1,2}|[A-Z]{1,2})(01|\d|1[0-8])")


class Deviations(NamedTuple):
    """From the nominal size to the least and the greatest, in mm."""

    lower: float
    upper: float


def limit_deviations(fit: str, size: float) -> Deviations | None:
    """Of a class such as "H7" (a hole) or "g6" (a shaft). None where ISO 286 defines nothing."""
    if not (written := CLASS.fullmatch(fit)):
        return None
    letter, grade = written[1], IT01 if written[2] == "01" else int(written[2])
    band = _band_um(grade, size)
    if band is None or (size <= 1 and (grade >= 14 or letter.lower() in ("a", "b") or (letter == "N" and grade > 8))):
        return None
    if letter.lower() == "js":
        return Deviations(-band / 2000, band / 2000)
    deviation = _shaft_um(letter, grade, size) if letter.islower() else _hole_um(letter, grade, size)
    if deviation is None:
        return None
    is_upper = (letter.lower() in CLEARANCE_LETTERS) == letter.islower()
    lower = deviation - band if is_upper else deviation
    return Deviations(round(lower / 1000, 7) + 0.0, round((lower + band) / 1000, 7) + 0.0)


def standard_tolerance(grade: int, size: float) -> float | None:
    """The width of an IT grade. None where ISO 286 defines nothing."""
    band = _band_um(grade, size)
    return None if band is None else band / 1000


def grade_of(band: float, size: float) -> int:
    """How hard a band is to hold: the coarsest grade, down to IT1, that keeps within it at the nearest tabled size."""
    size = min(max(size, NOISE_MM), LARGEST_MM)
    widths = ((grade, standard_tolerance(grade, size)) for grade in range(COARSEST, 1, -1))
    return next((grade for grade, width in widths if width and width <= band + NOISE_MM), 1)


def general_deviation(tolerance_class: str, size: float) -> float:
    """The plus-or-minus of a length with no tolerance of its own. Beyond a class's sizes, that of the nearest."""
    steps = [(float(to), float(row[tolerance_class])) for to, row in GENERAL_MM.items() if tolerance_class in row]
    return next((deviation for to, deviation in steps if size <= to + NOISE_MM), steps[-1][1])


def _cell(table: Mapping[str, Mapping[str, str]], column: str, size: float) -> float | None:
    row = next((row for to, row in table.items() if 0 < size <= float(to) + NOISE_MM), {})
    return float(row[column]) if column in row else None


def _band_um(grade: int, size: float) -> float | None:
    if 11 < grade <= COARSEST:
        finer = _band_um(grade - 5, size)
        return finer and 10 * finer
    return _cell(GRADES_UM, "01" if grade == IT01 else str(grade), size)


def _tabled_um(letter: str, size: float) -> float | None:
    return _cell(MAIN_STEPS_UM if letter in MAIN_STEPS_UM["3"] else INTERMEDIATE_STEPS_UM, letter, size)


def _shaft_um(letter: str, grade: int, size: float) -> float | None:
    """The fundamental deviation: the upper one from a to h, and the lower one from j to zc."""
    if letter == "k" and not 4 <= grade <= 7:
        return 0
    amount = _cell(J_CLASSES_UM, f"j{grade}", size) if letter == "j" else _tabled_um(letter, size)
    return amount and (-amount if letter in (*CLEARANCE_LETTERS, "j") else amount)


def _hole_um(letter: str, grade: int, size: float) -> float | None:
    """The fundamental deviation: the lower one from A to H, and the upper one from J to ZC."""
    if letter == "J":
        return _cell(J_CLASSES_UM, f"J{grade}", size)
    amount = _tabled_um(letter.lower(), size)
    if amount is None or letter.lower() in CLEARANCE_LETTERS:
        return amount
    if letter == "K" and grade > 8 and size > 3 + NOISE_MM:
        return None
    if not 3 + NOISE_MM < size <= 500 + NOISE_MM:
        return -amount
    if letter == "M" and grade == 6 and 250 + NOISE_MM < size <= 315 + NOISE_MM:
        return -9  # the standard's one exception to the rule below, which would give -11
    if grade > (8 if letter in ("K", "M", "N") else 7):
        return 0 if letter == "N" else -amount
    # The delta rule: P7/h6 is the same fit as H7/p6. The standard gives a delta from IT3 on.
    band, finer = _band_um(grade, size), _band_um(grade - 1, size)
    return -amount + band - finer if grade >= 3 and band and finer else None
