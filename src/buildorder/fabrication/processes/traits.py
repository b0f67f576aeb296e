"""What the rest of the program may know of a process."""

from __future__ import annotations

from dataclasses import dataclass

HOLE_TOOLS = (
    "spot_drill", "drill", "reamer", "tap", "countersink", "counterbore", "boring_bar", "back_spotfacer",
)  # fmt: skip


@dataclass(frozen=True)
class Traits:
    """Others ask these, and never compare a route's `kind`."""

    machine: str
    """The kind of machine whose room bounds the part's size."""
    other_machines: tuple[str, ...] = ()
    tools: tuple[str, ...] = ()
    """With the machines, the kinds that a shop file may name for this process."""
    stock_forms: tuple[str, ...] = ()
    """The forms of the shop's stock that the part is made from."""
    cut_from_solid: bool = False
    """Tools cut the part out of a larger piece, so their reach and their forces matter."""
    faced_from_block: bool = False
    """The blank is held in a vice, and faced on both broad sides."""
    spins: bool = False
    """The work turns about its axis."""
    wall_is_stock: bool = False
    """Every wall has the stock's thickness."""
    layered: bool = False
    """The part is built up in layers, so any shape can be made, and overhangs matter."""
    sawn_from_lengths: bool = False
    """Pieces are sawn from lengths by a cut list, and keep the stock's own faces where they can."""
