"""Length units and their spellings."""

from __future__ import annotations

from fractions import Fraction
from os import PathLike

from buildorder.model.errors import InputError

INCH_MM = 25.4
MILLIMETRES = {"um": 1e-3, "mm": 1.0, "cm": 10.0, "dm": 100.0, "m": 1e3, "km": 1e6}
MILLIMETRES |= {"mil": 0.0254, "inch": INCH_MM, "ft": 304.8, "yd": 914.4}

_PREFIXES = {"micro": "um", "milli": "mm", "centi": "cm", "deci": "dm", "": "m", "kilo": "km"}
_SPELLINGS = {prefix + metre: unit for prefix, unit in _PREFIXES.items() for metre in ("metre", "meter")}
_SPELLINGS |= {"micron": "um", "μm": "um", "in": "inch", "inches": "inch", "foot": "ft", "feet": "ft", "yard": "yd"}
_SPELLINGS |= {"thou": "mil"} | {unit: unit for unit in MILLIMETRES}


def find_unit(spelling: str) -> str | None:
    """The key of `MILLIMETRES` that a spelling means, if any."""
    word = spelling.strip().casefold()
    return _SPELLINGS.get(word) or (_SPELLINGS.get(word.removesuffix("s")) if len(word) > 3 else None)


def unit_named(spelling: str, subject: str | PathLike[str]) -> str:
    """As `find_unit`, for a unit that the user typed."""
    unit = find_unit(spelling)
    if unit is None:
        raise InputError(subject, f"{spelling!r} is not a known unit", "Give --unit one of mm, cm, m, um, inch or ft")
    return unit


def read_inches(text: str) -> Fraction:
    """Of "3/8", "1 1/8", "1-1/8" or "0.375"."""
    return sum(map(Fraction, text.replace("-", " ").split()), Fraction())


def write_inches(inches: Fraction, gap: str = " ") -> str:
    """As a whole number and a fraction: "3/8", "2", "1 1/8"."""
    return gap.join(str(number) for number in divmod(inches, 1) if number) or "0"
