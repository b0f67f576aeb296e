"""The holes that screws need: tap drills (ISO 2306) and clearance holes (ISO 273, ASME B18.2.8)."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Literal

from buildorder.standards.tables import rows_of
from buildorder.standards.threads import Thread, metric
from buildorder.standards.units import INCH_MM, read_inches, write_inches

NUMBER_DRILLS_INCH = (
    0.228, 0.221, 0.213, 0.209, 0.2055, 0.204, 0.201, 0.199, 0.196, 0.1935,
    0.191, 0.189, 0.185, 0.182, 0.18, 0.177, 0.173, 0.1695, 0.166, 0.161,
    0.159, 0.157, 0.154, 0.152, 0.1495, 0.147, 0.144, 0.1405, 0.136, 0.1285,
    0.12, 0.116, 0.113, 0.111, 0.11, 0.1065, 0.104, 0.1015, 0.0995, 0.098,
    0.096, 0.0935, 0.089, 0.086, 0.082, 0.081, 0.0785, 0.076, 0.073, 0.07,
    0.067, 0.0635, 0.0595, 0.055, 0.052, 0.0465, 0.043, 0.042, 0.041, 0.04,
    0.039, 0.038, 0.037, 0.036, 0.035, 0.033, 0.032, 0.031, 0.0292, 0.028,
    0.026, 0.025, 0.024, 0.0225, 0.021, 0.02, 0.018, 0.016, 0.0145, 0.0135,
)  # fmt: skip
"""ASME B94.11M: #1 to #80."""
LETTER_DRILLS_INCH = {
    "A": 0.234, "B": 0.238, "C": 0.242, "D": 0.246, "E": 0.25, "F": 0.257, "G": 0.261, "H": 0.266, "I": 0.272,
    "J": 0.277, "K": 0.281, "L": 0.29, "M": 0.295, "N": 0.302, "O": 0.316, "P": 0.323, "Q": 0.332, "R": 0.339,
    "S": 0.348, "T": 0.358, "U": 0.368, "V": 0.377, "W": 0.386, "X": 0.397, "Y": 0.404, "Z": 0.413,
}  # fmt: skip
"""ASME B94.11M."""
UNIFIED_TAP_DRILLS = rows_of("""
 size   coarse     fine
   #0        -     3/64
   #1      #53      #53
   #2      #50      #50
   #3      #47      #45
   #4      #43      #42
   #5      #38      #37
   #6      #36      #33
   #8      #29      #29
  #10      #25      #21
  #12      #16      #14
  1/4       #7       #3
 5/16        F        I
  3/8     5/16        Q
 7/16        U    25/64
  1/2    27/64    29/64
 9/16    31/64    33/64
  5/8    17/32    37/64
  3/4    21/32    11/16
  7/8    49/64    13/16
    1      7/8    59/64
1-1/8    63/64   1-3/64
1-1/4   1-7/64  1-11/64
1-3/8   1-7/32  1-19/64
1-1/2  1-11/32  1-27/64
1-3/4   1-9/16        -
    2  1-25/32        -
""")
"""The customary drills of inch shops, which leave about three quarters of the thread's depth."""
METRIC_CLEARANCES_MM = rows_of("""
size  close  normal  loose
  M1    1.1     1.2    1.3
M1.2    1.3     1.4    1.5
M1.4    1.5     1.6    1.8
M1.6    1.7     1.8      2
M1.8      2     2.1    2.2
  M2    2.2     2.4    2.6
M2.5    2.7     2.9    3.1
  M3    3.2     3.4    3.6
M3.5    3.7     3.9    4.2
  M4    4.3     4.5    4.8
M4.5    4.8       5    5.3
  M5    5.3     5.5    5.8
  M6    6.4     6.6      7
  M7    7.4     7.6      8
  M8    8.4       9     10
 M10   10.5      11     12
 M12     13    13.5   14.5
 M14     15    15.5   16.5
 M16     17    17.5   18.5
 M18     19      20     21
 M20     21      22     24
 M22     23      24     26
 M24     25      26     28
 M27     28      30     32
 M30     31      33     35
 M33     34      36     38
 M36     37      39     42
 M39     40      42     45
 M42     43      45     48
 M45     46      48     52
 M48     50      52     56
 M52     54      56     62
 M56     58      62     66
 M60     62      66     70
 M64     66      70     74
 M68     70      74     78
 M72     74      78     82
 M76     78      82     86
 M80     82      86     91
 M85     87      91     96
 M90     93      96    101
 M95     98     101    107
M100    104     107    112
M105    109     112    117
M110    114     117    122
M115    119     122    127
M120    124     127    132
M125    129     132    137
M130    134     137    144
M140    144     147    155
M150    155     158    165
""")
"""ISO 273, whose series are called fine, medium and coarse."""
UNIFIED_CLEARANCES = rows_of("""
 size   close   normal    loose
   #0     #51      #48     3/32
   #1     #46      #43      #37
   #2    3/32      #38      #32
   #3     #36      #32      #30
   #4     #31      #30      #27
   #5    9/64     5/32    11/64
   #6     #23      #18      #13
   #8     #15       #9       #3
  #10      #5       #2        B
  1/4   17/64     9/32    19/64
 5/16   21/64    11/32    23/64
  3/8   25/64    13/32    27/64
 7/16   29/64    15/32    31/64
  1/2   17/32     9/16    39/64
  5/8   21/32    11/16    47/64
  3/4   25/32    13/16    29/32
  7/8   29/32    15/16   1-1/32
    1  1-1/32   1-3/32   1-5/32
1-1/8  1-5/32   1-7/32   1-5/16
1-1/4  1-9/32  1-11/32   1-7/16
1-3/8  1-7/16    1-1/2  1-39/64
1-1/2  1-9/16    1-5/8  1-47/64
""")
"""ASME B18.2.8."""


@dataclass(frozen=True)
class Drill:
    diameter_mm: float
    name: str | None = None
    """Of an inch drill: "#7", "F" or "27/64". A metric drill is known by its diameter."""


def inch_drill(name: str) -> Drill:
    """By its number, letter or fraction."""
    if name.startswith("#"):
        inches = NUMBER_DRILLS_INCH[int(name[1:]) - 1]
    else:
        inches = LETTER_DRILLS_INCH.get(name) or float(read_inches(name))
    return Drill(round(inches * INCH_MM, 4), name)


@cache
def tap_drill(thread: Thread) -> Drill:
    """The diameter less the pitch, as drills are made."""
    ideal = round(thread.diameter_mm - thread.pitch_mm, 2)
    if thread.is_unified:
        customary = UNIFIED_TAP_DRILLS.get(thread.size.replace(" ", "-"), {}).get(thread.series or "")
        return inch_drill(customary) if customary else _nearest_inch_drill(ideal)
    if thread == metric(4.5):
        return Drill(3.7)
    # ISO 2306 takes the quarters of a millimetre to the even tenth: 6.8 for M8, and 10.2 for M12.
    return Drill(round(ideal, 1) if thread.pitch_mm in (0.75, 1.25, 1.75) else ideal)


def clearance_hole(thread: Thread, fit: Literal["close", "normal", "loose"] = "normal") -> Drill | None:
    """None for a size that the standard leaves out."""
    if thread.is_unified:
        row = UNIFIED_CLEARANCES.get(thread.size.replace(" ", "-"))
        return inch_drill(row[fit]) if row else None
    row = METRIC_CLEARANCES_MM.get(thread.size)
    return Drill(float(row[fit])) if row else None


def _nearest_inch_drill(diameter_mm: float) -> Drill:
    fraction = write_inches(Fraction(max(1, round(64 * diameter_mm / INCH_MM)), 64), "-")
    names = [fraction, *LETTER_DRILLS_INCH, *(f"#{number + 1}" for number in range(len(NUMBER_DRILLS_INCH)))]
    return min(map(inch_drill, names), key=lambda drill: abs(drill.diameter_mm - diameter_mm))
