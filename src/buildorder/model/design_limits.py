"""The limits by which a design is judged, as the [design] table of a shop file gives them."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from buildorder.model.table import Table

Limit = Annotated[float, Field(ge=0, le=1e9)]
Count = Annotated[int, Field(ge=0)]


class DesignLimits(Table):
    """What this shop finds hard to make or assemble."""

    engagement_diameters: Limit = 1.0
    """The least thread that a screw takes in a tapped part, in its own diameters."""
    tip_clearance_mm: Limit = 0.1
    """The least room between a screw's tip and the bottom of its hole."""
    interference_mm: Limit = 0.3
    """Parts that overlap by less are taken to be pressed together on purpose."""
    fit_tolerance_mm: Limit = 0.05
    """A mating diameter with no stated tolerance is made to plus or minus this."""
    lead_in_clearance_mm: Limit = 0.2
    """A round fit with less clearance needs a chamfer on one of its parts."""
    safety_factor: Annotated[float, Field(ge=1, le=100)] = 2.0
    """On a screw's proof load."""
    most_turn_overs: Count = 1
    most_directions: Count = 3
    """From which parts come to one base."""
    most_screw_kinds: Count = 4
    """Different sizes, lengths and heads in one product."""
    smallest_part_mm: Limit | None = None
    """The longest side of the smallest part that is handled. By default 2 for a hand and 5 for a gripper."""
    largest_part_mm: Limit | None = None
    """By default 1500 for a hand and 500 for a gripper."""
    thinnest_wall_mm: Limit = 0.8
    """In metal. Plastic and wood need twice this."""
    hole_to_edge_diameters: Limit = 0.25
    """The least wall between a hole and an edge or another hole, in the hole's diameters. Sheet needs its thickness."""
    deepest_hole_diameters: Limit = 10.0
    slenderest_diameters: Limit = 10.0
    """The longest turned part, in its own diameters, that needs no steady."""
    near_stock_mm: Limit = 0.5
    """A size that is this little over a stocked one is just off it."""
    most_deflection_mm: Limit = 0.05
    """How far clamping or cutting may bend a part."""
    clamping_n: Annotated[float, Field(gt=0, le=1e9)] = 2000.0
    cutting_n: Annotated[float, Field(gt=0, le=1e9)] = 100.0
    """The forces of the vice and of the cutter, with which that is estimated."""
