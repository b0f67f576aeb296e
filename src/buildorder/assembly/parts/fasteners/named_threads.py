"""The thread and the length that a part's name states, among its other words."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from buildorder.standards.threads import COARSE_PITCHES_MM, Thread, metric, parse_thread

NUMBER = r"(\d+(?:[.,]\d+)?)"
METRIC = re.compile(
    rf"(?<![a-z0-9])m ?{NUMBER}(?:[ _-]*[x×*][ _]*{NUMBER}(?:[ _-]*[x×*][ _]*{NUMBER})?|[ _-]+{NUMBER} ?mm)?"
)
"""M3, M3x12, M3x0.5x12, M3 12mm."""
UNIFIED = re.compile(
    r'(?<![\d./#])(?<!\d-)(#\d\d?|(?:\d[ -])?\d\d?[/_](?:2|4|8|16)|0?\.\d+|\d\d?)("?) ?- ?(\d\d?)'
    r"(?![\d./]|-\d\d)[ _]*(un[cf])?"
)
"""#10-24, 10-24, 1/4"-20 UNC, and 1_4-20, as exporters write it. Not the middle of a date or a part number."""
SHORTEST_DIAMETERS = 0.4
"""A number after the diameter that is less than this is a pitch, and no length."""
FEWEST_BARE_THREADS = 24
"""To the inch. "1-8" and "3-4" are more often a copy's number than a thread, unless they are marked as one."""


@dataclass(frozen=True)
class NamedThread:
    thread: Thread
    length_mm: float | None = None
    is_marked: bool = True
    """False for two bare numbers, as in "10-24", which may mean something else."""


def named_thread(name: str) -> NamedThread | None:
    """None if the name states no standard thread, or several."""
    words = unicodedata.normalize("NFKC", name).replace("\N{FRACTION SLASH}", "/").casefold()
    if sizes := {match.groups() for match in METRIC.finditer(words)}:
        return _metric(sizes.pop(), words) if len(sizes) == 1 else None
    found = {named for match in UNIFIED.finditer(words) if (named := _unified(*match.groups("")))}
    return found.pop() if len(found) == 1 else None


def _metric(numbers: tuple[str | None, ...], words: str) -> NamedThread | None:
    diameter, *rest = (float(text.replace(",", ".")) for text in numbers if text)
    if diameter not in COARSE_PITCHES_MM or re.search(rf"m{diameter:g}_\d(?![\d]|mm)", words):
        return None  # M2_5 is an M2.5
    pitched = metric(diameter, rest[0] if rest else None)
    length = rest[-1] if rest and rest[-1] > SHORTEST_DIAMETERS * diameter else None
    return NamedThread(pitched if pitched.series else metric(diameter), length)


def _unified(size: str, mark: str, count: str, series: str) -> NamedThread | None:
    is_marked = bool(mark or series) or not size.isdecimal()
    # In "screw 2 1/4-20", the 2 belongs to the words before.
    readings = (parse_thread(f"{each.replace('_', '/')}{mark}-{count}") for each in (size, re.split("[ -]", size)[-1]))
    thread = next((each for each in readings if each and each.series), None)
    return NamedThread(thread, None, is_marked) if thread and (is_marked or int(count) >= FEWEST_BARE_THREADS) else None
