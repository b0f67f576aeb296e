"""The proportions of screws' heads, nuts and washers, and the strength of screws."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from buildorder.standards.tables import rows_of
from buildorder.standards.threads import Thread, standard_threads
from buildorder.standards.units import INCH_MM, read_inches

METRIC_MM = rows_of("""
size  socket_head  socket_key  hex_head  nut_flats  nut_height  washer_bore  washer_outside
  M1            2           -         -        2.5         0.8          1.1               3
M1.2          2.3           -         -          3           1          1.3             3.5
M1.4          2.6         1.3         -          3         1.2          1.5               4
M1.6            3         1.5       3.2        3.2         1.3          1.7               4
  M2          3.8         1.5         4          4         1.6          2.2               5
M2.5          4.5           2         5          5           2          2.7               6
  M3          5.5         2.5       5.5        5.5         2.4          3.2               7
  M4            7           3         7          7         3.2          4.3               9
  M5          8.5           4         8          8         4.7          5.3              10
  M6           10           5        10         10         5.2          6.4              12
  M8           13           6        13         13         6.8          8.4              16
 M10           16           8        16         16         8.4         10.5              20
 M12           18          10        18         18        10.8           13              24
 M14           21          12        21         21        12.8           15              28
 M16           24          14        24         24        14.8           17              30
 M18           27          14        27         27        15.8           19              34
 M20           30          17        30         30          18           21              37
 M22           33          17        34         34        19.4           23              39
 M24           36          19        36         36        21.5           25              44
 M27           40          19        41         41        23.8           28              50
 M30           45          22        46         46        25.6           31              56
 M33           50          24        50         50        28.7           34              60
 M36           54          27        55         55          31           37              66
 M42           63          32        65         65          34           45              78
 M48           72          36        75         75          38           52              92
 M56           84          41        85         85          45           62             105
 M64           96          46        95         95          51           70             115
""")
"""Socket heads: ISO 4762. Hexagon heads: ISO 4014. Nuts: ISO 4032. Washers: ISO 7089.

Sizes that these leave out follow DIN 912, DIN 934 and DIN 125. The heads of M1 and M1.2 are cheese heads (DIN 84).
"""
UNIFIED_INCH = rows_of("""
 size  socket_head  socket_key  hex_head  nut_flats  nut_height  washer_bore  washer_outside
   #0        0.096        0.05         -       5/32        3/64        0.068           0.188
   #1        0.118        1/16         -       5/32        3/64        0.084           0.219
   #2         0.14        5/64         -       3/16        1/16        0.094            0.25
   #3        0.161        5/64         -       3/16        1/16        0.109           0.312
   #4        0.183        3/32         -        1/4        3/32        0.125           0.375
   #5        0.205        3/32         -       5/16        7/64        0.141           0.406
   #6        0.226        7/64         -       5/16        7/64        0.156           0.438
   #8         0.27        9/64         -      11/32         1/8        0.188             0.5
  #10        0.312        5/32         -        3/8         1/8        0.203           0.562
  #12            -           -         -       7/16        5/32        0.234           0.625
  1/4        0.375        3/16      7/16       7/16        7/32        0.281           0.734
 5/16        0.469         1/4       1/2        1/2       17/64        0.344           0.875
  3/8        0.562        5/16      9/16       9/16       21/64        0.406               1
 7/16        0.656         3/8       5/8      11/16         3/8        0.469           1.125
  1/2         0.75         3/8       3/4        3/4        7/16        0.531            1.25
 9/16            -           -     13/16        7/8       31/64        0.594           1.469
  5/8        0.938         1/2     15/16      15/16       35/64        0.656            1.75
  3/4        1.125         5/8     1-1/8      1-1/8       41/64        0.812               2
  7/8        1.312         3/4    1-5/16     1-5/16         3/4        0.938            2.25
    1          1.5         3/4     1-1/2      1-1/2       55/64        1.062             2.5
1-1/8        1.688         7/8   1-11/16    1-11/16       31/32        1.188            2.75
1-1/4        1.875         7/8     1-7/8      1-7/8      1-1/16        1.312               3
1-3/8        2.062           1    2-1/16     2-1/16     1-11/64        1.438            3.25
1-1/2         2.25           1     2-1/4      2-1/4      1-9/32        1.562             3.5
""")
"""Socket heads: ASME B18.3. Hexagon heads: B18.2.1. Nuts: B18.2.2. Washers: B18.21.1, type B, regular."""
METRIC_LENGTHS_MM = (2.5, 3, 4, 5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 301, 20))
"""The preferred lengths of ISO 4762."""
SECOND_CHOICE_LENGTHS_MM = (14, 18, 22, 28, 32, 38, 75)
"""Further lengths of ISO 888, which fewer shops stock."""
UNIFIED_LENGTHS_SIXTEENTHS = (2, 3, *range(4, 16, 2), *range(16, 56, 4), *range(56, 112, 8), *range(112, 161, 16))
"""Of an inch: the usual steps of socket head cap screws to ASME B18.3."""
PROOF_STRESS_MPA = {
    "4.6": 225,
    "4.8": 310,
    "5.8": 380,
    "8.8": 580,
    "10.9": 830,
    "12.9": 970,
    "A2-70": 450,
    "A4-80": 600,
}
"""By property class: the stress under proof load (ISO 898-1), or at 0.2% strain (ISO 3506-1)."""


@dataclass(frozen=True)
class Proportions:
    """Of the hardware of one size, in mm. Keys, hexagon heads and nuts are measured across the flats."""

    thread: Thread
    """The coarsest of the size."""
    nut_flats: float
    nut_height: float
    washer_bore: float
    washer_outside: float
    socket_head: float | None = None
    socket_key: float | None = None
    hex_head: float | None = None


@cache
def hardware_sizes() -> tuple[Proportions, ...]:
    """The sizes in which fasteners are commonly sold: metric and then unified, each rising."""
    coarsest = {thread.size.replace(" ", "-"): thread for thread in reversed(standard_threads())}
    return tuple(
        Proportions(coarsest[size], **{name: round(float(read_inches(cell)) * unit, 4) for name, cell in row.items()})
        for table, unit in ((METRIC_MM, 1.0), (UNIFIED_INCH, INCH_MM))
        for size, row in table.items()
    )


@cache
def screw_lengths(*, unified: bool, preferred: bool = True) -> tuple[float, ...]:
    """In mm, rising: the lengths in which screws are sold."""
    if unified:
        return tuple(round(sixteenths * INCH_MM / 16, 4) for sixteenths in UNIFIED_LENGTHS_SIXTEENTHS)
    return tuple(sorted(map(float, METRIC_LENGTHS_MM + (() if preferred else SECOND_CHOICE_LENGTHS_MM))))
