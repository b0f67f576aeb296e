"""A screw that the model lacks."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.sizing import Size
from buildorder.model.product import Floats

Evidence = Literal["empty_nut", "empty_insert", "nut_pocket", "tapped_hole", "insert_hole", "slot", "through_holes"]
"""What the screw ends in, the surest first."""


@dataclass(frozen=True, eq=False)
class ImpliedScrew:
    """In mm, and in the product's frame."""

    nominal: Size
    length: float
    """Under the head, or overall if it is countersunk. It is one that is sold."""
    seat: Floats
    """The point of the axis where the head bears. A countersunk head lies flush with it."""
    axis: Floats
    """From the tip to the head."""
    grip: float
    """From the seat to where the thread or the nut begins."""
    passes: tuple[PartIndex, ...]
    """From the head down, with the washers that are modelled."""
    threads_into: PartIndex | None
    """A tapped part, a modelled nut or insert, or the extrusion that takes a T-nut. None for an assumed plain nut."""
    nut: Literal["nut", "t_nut"] | None
    """Assumed, as the screw is."""
    countersunk: bool
    either_end: bool
    """A through bolt that could as well go in from the other end."""
    evidence: Evidence
