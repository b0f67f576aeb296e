"""Screw threads: ISO metric (ISO 261, ISO 724), and the unified series UNC and UNF (ASME B1.1)."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Literal

from buildorder.standards.units import INCH_MM, read_inches, write_inches

COARSE_PITCHES_MM: dict[float, float] = {
    1: 0.25, 1.1: 0.25, 1.2: 0.25, 1.4: 0.3, 1.6: 0.35, 1.8: 0.35, 2: 0.4, 2.2: 0.45, 2.5: 0.45, 3: 0.5, 3.5: 0.6,
    4: 0.7, 4.5: 0.75, 5: 0.8, 6: 1, 7: 1, 8: 1.25, 9: 1.25, 10: 1.5, 11: 1.5, 12: 1.75, 14: 2, 16: 2, 18: 2.5,
    20: 2.5, 22: 2.5, 24: 3, 27: 3, 30: 3.5, 33: 3.5, 36: 4, 39: 4, 42: 4.5, 45: 4.5, 48: 5, 52: 5, 56: 5.5, 60: 5.5,
    64: 6, 68: 6,
}  # fmt: skip
"""ISO 261, table 2, by diameter."""
FINE_PITCHES_MM: dict[tuple[float, ...], tuple[float, ...]] = {
    (1, 1.1, 1.2, 1.4, 1.6, 1.8): (0.2,),
    (2, 2.2): (0.25,),
    (2.5, 3, 3.5): (0.35,),
    (4, 4.5, 5, 5.5): (0.5,),
    (6, 7): (0.75,),
    (8, 9, 11): (1, 0.75),
    (10,): (1.25, 1, 0.75),
    (12, 14): (1.5, 1.25, 1),
    (15, 16, 17): (1.5, 1),
    (18, 20, 22, 24, 25, 27, 28): (2, 1.5, 1),
    (26, 35, 38): (1.5,),
    (30,): (3, 2, 1.5, 1),
    (32,): (2, 1.5),
    (33, 36, 39, 40, 50): (3, 2, 1.5),
    (42, 45, 48, 52, 55, 56, 58, 60, 62, 64, 65, 68, 75): (4, 3, 2, 1.5),
    (70, 72, 76, 80): (6, 4, 3, 2, 1.5),
    (78, 82): (2,),
    (*range(85, 121, 5), 135, 145): (6, 4, 3, 2),
    (125, 130, 140, 150): (8, 6, 4, 3, 2),
    (*range(155, 246, 10),): (6, 4, 3),
    (*range(160, 251, 10),): (8, 6, 4, 3),
    (*range(255, 296, 10),): (6, 4),
    (*range(260, 301, 10),): (8, 6, 4),
}
"""The same table: the diameters that share some fine pitches."""
FIRST_CHOICE_MM = (
    1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 30, 36, 42, 48, 56, 64, 72, 80, 90, 100, 110, 125, 140,
    160, 180, 200, 220, 250, 280,
)  # fmt: skip
SECOND_CHOICE_MM = (
    1.1, 1.4, 1.8, 2.2, 3.5, 4.5, 7, 14, 18, 22, 27, 33, 39, 45, 52, 60, 68, 76, 85, 95, 105, 115, 120, 130, 150, 170,
    190, 210, 240, 260, 300,
)  # fmt: skip
"""The other diameters of ISO 261 are its third choice."""
THREADS_PER_INCH: dict[str, tuple[float | None, float | None]] = {
    "#0": (None, 80), "#1": (64, 72), "#2": (56, 64), "#3": (48, 56), "#4": (40, 48), "#5": (40, 44), "#6": (32, 40),
    "#8": (32, 36), "#10": (24, 32), "#12": (24, 28), "1/4": (20, 28), "5/16": (18, 24), "3/8": (16, 24),
    "7/16": (14, 20), "1/2": (13, 20), "9/16": (12, 18), "5/8": (11, 18), "3/4": (10, 16), "7/8": (9, 14),
    "1": (8, 12), "1 1/8": (7, 12), "1 1/4": (7, 12), "1 3/8": (6, 12), "1 1/2": (6, 12), "1 3/4": (5, None),
    "2": (4.5, None), "2 1/4": (4.5, None), "2 1/2": (4, None), "2 3/4": (4, None), "3": (4, None),
    "3 1/4": (4, None), "3 1/2": (4, None), "3 3/4": (4, None), "4": (4, None),
}  # fmt: skip
"""ASME B1.1, table 1: of UNC and of UNF, by size."""
SECONDARY_SIZES = ("#1", "#3", "#12")
"""Those of them that ASME B1.1 does not prefer."""

CREST_PITCHES = 0.35
"""A modelled thread's diameter is within so many pitches of the nominal one: crests are cut back, or left sharp."""
PITCH_SHARE = 0.04
"""A modelled pitch is within this share of the true one. Neighbouring pitches of one size differ by twice that."""

_NUMBER = r"\d{1,3}(?:[.,]\d{1,4})?"
_METRIC = re.compile(
    rf"m ?({_NUMBER})(?: ?[x*] ?({_NUMBER}))?(?:[ -]+(?:[3-9][e-h]){{1,2}}(?:/(?:[3-9][e-h]){{1,2}})?)?"
)
_UNIFIED = re.compile(
    r"(?:(?:#|no\.?) ?(?P<number>\d\d?)"
    r'|(?P<inches>(?:\d[ -])?\d\d?/(?:2|4|8|16|32|64)|\d?\.\d{1,4}|\d\d?) ?(?P<mark>"|in|inch)?)'
    r"(?: ?[-x] ?(?P<count>[1-9]\d?(?:\.5| 1/2)?))?(?:[ -]*(?P<series>unr?(?:c|f|ef|s)?))?(?:[ -]+[1-3][ab])?"
)


@dataclass(frozen=True, order=True)
class Thread:
    """A right-hand thread with the basic 60° profile. Make one with `metric`, `unified` or `parse_thread`."""

    diameter_mm: float
    pitch_mm: float
    is_unified: bool = False

    @property
    def size(self) -> str:
        """Without the pitch: "M8", "#10" or "1/4"."""
        if not self.is_unified:
            return f"M{self.diameter_mm:g}"
        inches = self.diameter_mm / INCH_MM
        number = round((inches - 0.06) / 0.013)
        if 0 <= number <= 12 and math.isclose(_inches_of(f"#{number}"), inches):
            return f"#{number}"
        sixty_fourths = Fraction(round(64 * inches), 64)
        return write_inches(sixty_fourths) if math.isclose(sixty_fourths, inches) else f"{inches:.4g}"

    @property
    def name(self) -> str:
        """As a drawing gives it, and as `parse_thread` reads it: "M8", "M8x1", "1/4-20 UNC", "#10-32 UNF"."""
        if not self.is_unified:
            return self.size if self.series == "coarse" else f"{self.size}x{self.pitch_mm:g}"
        suffix = {"coarse": " UNC", "fine": " UNF", None: ""}[self.series]
        return f"{self.size}-{self.threads_per_inch:g}{suffix}"

    @property
    def threads_per_inch(self) -> float:
        return round(INCH_MM / self.pitch_mm, 3)

    @property
    def series(self) -> Literal["coarse", "fine"] | None:
        """None for a thread that is in neither series of its standard."""
        return _series().get(self)

    @property
    def choice(self) -> int | None:
        """1 for a diameter that its standard prefers, then 2 and 3. None for one that it does not list."""
        if self.is_unified:
            return None if self.size not in THREADS_PER_INCH else 2 if self.size in SECONDARY_SIZES else 1
        choices = (FIRST_CHOICE_MM, SECOND_CHOICE_MM, sum(FINE_PITCHES_MM, ()))
        return next((rank for rank, sizes in enumerate(choices, 1) if self.diameter_mm in sizes), None)

    @property
    def minor_diameter_mm(self) -> float:
        """The basic one, D1: the bore of a nut (ISO 724, ASME B1.1)."""
        return self.diameter_mm - 1.082532 * self.pitch_mm

    @property
    def root_diameter_mm(self) -> float:
        """Of a screw with a rounded root: d3 of ISO 898-1, or that of the UNR form in ASME B1.1."""
        return self.diameter_mm - (1.190785 if self.is_unified else 1.226869) * self.pitch_mm

    @property
    def stress_area_mm2(self) -> float:
        """The section that carries a screw's tension, to three figures, as the standards rate screws by it.

        ISO 898-1 gives it in mm², and ASME B1.1 (appendix B) in square inches.
        """
        pitches, unit = (0.9743, INCH_MM**2) if self.is_unified else (0.938194, 1.0)
        area = math.pi / 4 * (self.diameter_mm - pitches * self.pitch_mm) ** 2
        return float(f"{area / unit:.3g}") * unit


def metric(diameter_mm: float, pitch_mm: float | None = None) -> Thread:
    """Without a pitch, the coarse thread; KeyError if the diameter has none."""
    return Thread(float(diameter_mm), float(pitch_mm or COARSE_PITCHES_MM[diameter_mm]))


def unified(size: str, threads_per_inch: float) -> Thread:
    """The size is a number, as "#10", or inches, as "1 1/8"."""
    return Thread(round(_inches_of(size) * INCH_MM, 9), round(INCH_MM / threads_per_inch, 9), is_unified=True)


def standard_threads() -> tuple[Thread, ...]:
    """All of ISO 261, then all of UNC and UNF. Diameters rise, and each has its coarsest pitch first."""
    return tuple(_series())


def parse_thread(text: str) -> Thread | None:
    """The thread that a designation states, or None if it states none. A tolerance class is read, and not kept.

    "M8", "M8x1", "M8×1-6H", "1/4-20", '1/4"-20 UNC-2B', "1/4 UNF", "#10-24", "10-24" and "1 1/8-7" all state one.
    """
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅛-⅞])", " ", text).translate(str.maketrans("×″”–", 'x""-'))
    plain = " ".join(unicodedata.normalize("NFKC", spaced).replace("\N{FRACTION SLASH}", "/").casefold().split())
    thread = None
    if written := _METRIC.fullmatch(plain):
        diameter, *pitch = (float(number.replace(",", ".")) for number in written.groups() if number)
        thread = metric(diameter, *pitch) if all(pitch) and (pitch or diameter in COARSE_PITCHES_MM) else None
    elif written := _UNIFIED.fullmatch(plain):
        thread = _unified_thread(written)
    return thread if thread and thread.pitch_mm < thread.diameter_mm / 2 else None


def measured_thread(diameter_mm: float, pitch_mm: float) -> Thread:
    """The thread that a modelled one stands for: a standard one, or else a metric one of the sizes as measured."""

    def misfits(thread: Thread) -> tuple[float, float]:
        """Of the diameter and of the pitch: 1 at the edge of what a model of this thread may measure."""
        by_diameter = abs(thread.diameter_mm - diameter_mm) / (CREST_PITCHES * pitch_mm)
        return by_diameter, abs(thread.pitch_mm - pitch_mm) / (PITCH_SHARE * pitch_mm)

    if near := [thread for thread in standard_threads() if max(misfits(thread)) <= 1]:
        return min(near, key=lambda thread: sum(misfits(thread)))
    size = min(COARSE_PITCHES_MM, key=lambda each: abs(each - diameter_mm))
    is_near = abs(size - diameter_mm) <= CREST_PITCHES * pitch_mm
    return metric(size if is_near else round(diameter_mm, 2), round(pitch_mm, 2) or pitch_mm)


def _unified_thread(written: re.Match[str]) -> Thread | None:
    count = float(read_inches(written["count"])) if written["count"] else None
    size = written["inches"] or f"#{written['number']}"
    if size.isdecimal() and not written["mark"]:
        # Sizes of 1 to 4 inches have at most 32 threads to the inch, and sizes #1 to #4 have more.
        size = size if 1 <= int(size) <= 4 and (count or 0) <= 32 else f"#{size}"
    if size.startswith("#") and int(size[1:]) > 12:
        return None
    series = {"unc": "coarse", "unf": "fine"}.get((written["series"] or "").replace("r", ""))
    if count is None:
        diameter = unified(size, 1).diameter_mm
        sized = (each for each in standard_threads() if each.is_unified and each.diameter_mm == diameter)
        return next((each for each in sized if each.series == series), None)
    thread = unified(size, count)
    return None if series and thread.series not in (series, None) else thread


def _inches_of(size: str) -> float:
    return 0.06 + 0.013 * int(size[1:]) if size.startswith("#") else float(read_inches(size))


@cache
def _series() -> dict[Thread, Literal["coarse", "fine"]]:
    found: dict[Thread, Literal["coarse", "fine"]] = {metric(size): "coarse" for size in COARSE_PITCHES_MM}
    for sizes, pitches in FINE_PITCHES_MM.items():
        found |= {metric(size, pitch): "fine" for size in sizes for pitch in pitches}
    for size, (coarse, fine) in THREADS_PER_INCH.items():
        if coarse:
            found[unified(size, coarse)] = "coarse"
        if fine:
            found[unified(size, fine)] = "fine"
    return {each: found[each] for each in sorted(found, key=lambda t: (t.is_unified, t.diameter_mm, -t.pitch_mm))}
