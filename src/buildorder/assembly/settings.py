"""What a plan depends on beside the product: the user's choices, and the lengths by which geometry is judged."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from buildorder.formats.constraints_file import ConstraintsFile
from buildorder.model.known_parts import KnownParts
from buildorder.model.parts_list import PartsList
from buildorder.model.shop import Shop
from buildorder.sequencing.problem import Method


@dataclass(frozen=True)
class Settings:
    """The user's choices."""

    shop: Shop
    constraints: ConstraintsFile | None = None
    time_limit: float = 120.0
    """The longest wait for the searches, in seconds."""
    seed: int = 0
    remove: str | None = None
    """A part to be reached for service. All that need not come apart for it stays whole."""
    method: Method = "auto"
    interrupt: Callable[[], None] | None = None
    """Called often during the search. It may raise, to end it."""
    known: KnownParts | None = None
    """The parts of the last revision, whose ids these keep. None if nothing is to be remembered."""
    parts_list: PartsList | None = None


@dataclass(frozen=True)
class Tolerances:
    """Real CAD is not exact, so each question of contact needs a limit."""

    overlap_range_mm: tuple[float, float] = (0.1, 0.25)
    """Parts may overlap by a thousandth of the product's size more than at rest, within this range. It lies above the
    error of the meshes."""
    sampling_share: float = 0.9
    """The planner uses only this share of that, since it tests sample points and may miss the deepest."""
    reach_mm: float = 1.5
    """Parts further apart have nothing to do with each other. It is wider than any clearance fit."""
    touch_mm: float = 0.85
    """Parts this near locate each other. It covers the clearance of a loose fit."""
    firm_gap_mm: float = 0.35
    """Parts this near can hold each other. It covers the clearance that is left between printed parts."""
    firm_share: float = 0.012
    """They do if this share of the smaller one's surface bears. Less is a glancing touch."""
    interference_mm: float = 0.04
    """Parts that overlap by more all round are pressed together. Less may be the error of the meshes."""
    apart_mm: float = 3.0
    apart_share: float = 0.03
    """What lies outside the product's box, further from it than `apart_mm` and than this share of its size, is no part
    of it. What lies nearer probably waits for a spacer that the model lacks."""
    thread_share: float = 0.11
    """Of the nominal diameter: how deep a thread cuts. A coarse ISO thread is about this deep."""
    off_mm: float = 0.5
    """A screw or a nut is off when it has gone this much further than its length."""
    tool_lift_mm: float = 0.3
    """Between a tool's tip and the face below it, so that the error of the meshes does not count as a collision."""
    snap_depths_mm: tuple[float, ...] = (0.5, 1.0, 1.9)
    """How far a snap may give, tried in turn. The last keeps below `most_snap_mm`."""
    snap_share: float = 0.3
    """Nor does it give by more than this share of the thinner part's least side."""
    most_snap_mm: float = 2.0
    """The most that a replay allows a snap. The hooks of moulded and printed parts seldom stand out further."""
    clash_mm: float = 1.0
    """A deeper overlap is no fit, but a fault or a short cut in the model."""
    clash_shares: tuple[float, ...] = (0.25, 0.5, 0.75, 1.0, 1.25)
    """How much of such an overlap a way out may use, tried in turn. Its depth is sampled, and so a little too low."""
    copy_mm: float = 0.15
    """Two copies of a subassembly may differ by this much, as two meshes of one solid do."""


TOLERANCES = Tolerances()
