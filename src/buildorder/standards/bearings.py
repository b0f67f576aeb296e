"""The sizes in which small ball bearings are sold."""

from __future__ import annotations

from buildorder.standards.tables import rows_of

DEEP_GROOVE_MM = rows_of("""
code  bore  outside  width
 623     3       10      4
 604     4       12      4
 624     4       13      5
 695     5       13      4
 605     5       14      5
 625     5       16      5
 696     6       15      5
 606     6       17      6
 626     6       19      6
 607     7       19      6
 627     7       22      7
 698     8       19      6
 608     8       22      7
 609     9       24      7
6800    10       19      5
6900    10       22      6
6000    10       26      8
6200    10       30      9
6801    12       21      5
6901    12       24      6
6001    12       28      8
6201    12       32     10
6802    15       24      5
6902    15       28      7
6002    15       32      9
6202    15       35     11
6803    17       26      5
6903    17       30      7
6003    17       35     10
6203    17       40     12
6804    20       32      7
6904    20       37      9
6004    20       42     12
6204    20       47     14
6805    25       37      7
6905    25       42      9
6005    25       47     12
6205    25       52     15
6806    30       42      7
6006    30       55     13
6206    30       62     16
""")
"""Boundary dimensions: ISO 15."""


def bearing_code(bore: float, outside: float, width: float, slack: float) -> str | None:
    """Of the bearing whose three sizes are each within `slack` mm of these."""
    measured = {"bore": bore, "outside": outside, "width": width}
    fitting = (
        code
        for code, row in DEEP_GROOVE_MM.items()
        if all(abs(float(row[name]) - size) <= slack for name, size in measured.items())
    )
    return next(fitting, None)
