"""The proportions by which a shape is taken for a fastener.

Each range holds what its standards give, widened for parts that are drawn roughly. Ratios are to the diameter of the
thread, the shank or the bore.
"""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Range:
    least: float = 0.0
    most: float = math.inf

    def __contains__(self, ratio: float) -> bool:
        return self.least <= ratio <= self.most


@dataclass(frozen=True)
class Limits:
    standards: str
    largest_mm: float = math.inf
    """A larger diameter is more likely a shaft, a tube or a flange."""
    width: Range = Range()
    """Across the head, the flats or the outside."""
    height: Range = Range()
    """Along the axis; of the head, for a rivet."""


PLAIN_SCREW = Limits("ISO 4762, 7045, 7380 and 10642", 24, width=Range(1.4, 2.3))
"""One that is drawn with no drive and no thread."""
SET_SCREW = Limits("ISO 4026 to 4029", 24, height=Range(0.5, 10))
DOWEL_PIN = Limits("ISO 2338 and 8734", 12, height=Range(1.9, 8))
NAMED_PIN = Limits("ISO 2338 and 8752", 24, height=Range(0, 25))
RIVET = Limits("ISO 1051", 12, height=Range(0, 0.45))
BLIND_RIVET = Limits("ISO 15977", 8)
NUT = Limits("ISO 4032, 4035 and 7040, DIN 562", 65, Range(1.25, 2.45), Range(0.25, 1.9))
NAMED_NUT = Limits("DIN 1587 and 6334", 65, NUT.width, Range(0.25, 3.2))
"""Cap nuts and coupling nuts are as tall as spacers, so they need their name."""
BLOCK_NUT = Limits("DIN 557 and 562", width=Range(0, 2.7), height=Range(0, 1.3))
"""Its width is across the corners."""
ODD_NUT = Limits("DIN 315 and 508", 25, Range(0, 6), Range(0, 2.5))
"""Wing nuts and T-nuts, which need their name. The width is across the corners."""
SLOT_NUT = Limits("DIN 508", width=Range(0, 8), height=Range(0, 1.6))
"""Its width is its length in the slot, which is the same for all its threads."""
WASHER = Limits("ISO 7089, 7092, 7093 and 7094", width=Range(1.35, 4.3), height=Range(0, 0.5))
LONE_WASHER = Limits("ISO 7089 and 7093", 31, width=Range(1.35, 3.3))
"""One with no screw through it."""
NAMED_WASHER = Limits("DIN 127 and 6798", width=Range(0, 4.3), height=Range(0, 0.6))
INSERT = Limits("DIN 16903", 13, Range(1.2, 2.6), Range(0.7, 4.5))
KNURLED_INSERT = Limits("DIN 16903", height=Range(0, 3.5))
PLAIN_INSERT = Limits("DIN 16903", height=Range(0, 2.6))
