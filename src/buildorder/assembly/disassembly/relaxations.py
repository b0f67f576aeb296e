"""What a search may resort to, and in which order: a ladder from the most ordinary cut to the least."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto

from buildorder.assembly.indices import DirectionId
from buildorder.assembly.settings import TOLERANCES

NATURAL, FAIR, SIDEWAYS, AWKWARD, ANY = 0.5, 1.0, 1.8, 9.0, 99.0
"""Limits on a direction's penalty: off a face; along a guide; across a face; all that a body may take; and even a
screw or a washer sideways."""
NATURAL_SNAP, FORCED_SNAP = 0.6, 2.0
"""The same for a part that must be pressed, which is pushed straight home and seldom slid."""


@dataclass(frozen=True)
class Relaxation:
    """What a cut may resort to. The defaults describe an ordinary step."""

    penalty: float = NATURAL
    """How unnatural a direction may be."""
    access: bool = True
    """Tools must have room."""
    joints: bool = True
    """Each screw that crosses the cut must come out, and not merely lose its nut."""
    strands: bool = False
    """Even the part that a screw threads into may leave without it."""
    connected: bool = True
    """Both sides must hang together."""
    firm: bool = True
    """Nor may the rest be left joined only by a glancing touch, or lose what attaches it."""
    backing: bool = False
    """A screw or nut may turn aside once it is off."""
    thorough: bool = False
    """Try every direction that the geometry suggests."""
    bend: bool = False
    """Flexible parts may bend out of the way."""
    snap: float = 0.0
    """Parts that touch may give by so many mm."""
    clash: bool = False
    """Parts that are modelled inside each other may be drawn apart."""
    on_trust: bool = False
    """What the user vouches for may leave, whatever is in its way."""
    multi_step: bool = False
    """The way out may have several moves."""
    turns: bool = False
    """Some of them may be turns."""
    only: DirectionId | None = None
    """The one direction to try."""


class Targets(Enum):
    """What a rung tries to take off."""

    OUTER = auto()
    """Whole modules, and the pieces outside them. Those that hold the base are open."""
    SLID = auto()
    """The same, if the strategy would sooner slide a part sideways than break up a module or invent one."""
    INNER = auto()
    """Those, and the pieces inside them."""
    EVERY = auto()
    """Those, and each fastener by itself."""
    BRANCHES = auto()
    """Each connected set that the base holds."""
    FLEXIBLE = auto()
    """Springs, belts, seals and cables."""
    FREE_GROUPS = auto()
    """Any group that nothing else blocks."""


@dataclass(frozen=True)
class Rung:
    name: str
    targets: Targets
    relaxation: Relaxation


def _ladder() -> tuple[Rung, ...]:
    outer, slid, inner, every, branches, flexible, groups = Targets
    blind = Relaxation(AWKWARD, access=False, firm=False, backing=True)
    forced = Relaxation(ANY, access=False, joints=False, connected=False, backing=True, thorough=True)
    depths = TOLERANCES.snap_depths_mm
    return (
        # Modules stay whole for as long as anything else will move.
        Rung("lift off", outer, Relaxation()),
        Rung("draw out", outer, Relaxation(FAIR)),
        Rung("slide off", slid, Relaxation(SIDEWAYS)),
        Rung("lift out of a subassembly", inner, Relaxation()),
        Rung("draw out of a subassembly", inner, Relaxation(FAIR)),
        # A builder takes a belt off sooner than lift away all that it runs round.
        Rung("unhook a flexible part", flexible, Relaxation(FAIR, bend=True)),
        Rung("lift off a group", groups, Relaxation(FAIR)),
        # These are awkward, but every tool still has room.
        Rung("back a screw out", inner, Relaxation(FAIR, backing=True)),
        Rung("slide any way", inner, Relaxation(AWKWARD, backing=True)),
        Rung("slide a group any way", groups, Relaxation(AWKWARD, backing=True)),
        Rung("leave a glancing touch", inner, Relaxation(AWKWARD, firm=False, backing=True)),
        Rung("on the user's word", every, replace(blind, on_trust=True)),
        # A tool that we do not know may fit, so no room for ours is better than force.
        Rung("draw out with no room for a tool", inner, replace(blind, penalty=FAIR)),
        Rung("a group with no room for a tool", groups, blind),
        Rung("try every direction", inner, replace(blind, thorough=True)),
        Rung("leave a screw in", inner, replace(blind, joints=False)),
        # A light snap in a natural direction is more likely what the designer meant than a strange rigid way.
        Rung("bend what is in the way", inner, replace(blind, bend=True)),
        Rung("a light snap", inner, replace(blind, penalty=NATURAL_SNAP, snap=depths[0])),
        Rung("out of a fault in the model", every, replace(blind, clash=True)),
        # Any rigid way at all.
        Rung("a fastener by itself", every, replace(forced, connected=True)),
        Rung("a group in every direction", groups, replace(blind, joints=False, thorough=True)),
        Rung("leave the rest in pieces", every, forced),
        Rung("a group that leaves the rest in pieces", groups, forced),
        # The search in several moves is slow, so it comes late.
        Rung("several slides", inner, replace(forced, multi_step=True)),
        Rung("a branch in several slides", branches, replace(forced, multi_step=True)),
        Rung("slides and turns", inner, replace(forced, multi_step=True, turns=True)),
        Rung("a branch in slides and turns", branches, replace(forced, multi_step=True, turns=True)),
        # The least force that will do.
        *(
            Rung(f"a snap of {depth} mm", targets, replace(forced, penalty=FORCED_SNAP, thorough=False, snap=depth))
            for depth in depths
            for targets in (every, groups)
        ),
        Rung("out of a fault, leaving the rest in pieces", every, replace(forced, penalty=FORCED_SNAP, clash=True)),
        Rung("a snap in any direction", every, replace(forced, snap=depths[-1])),
        Rung("bend in any direction", every, replace(forced, bend=True)),
        Rung("leave a screw without its thread", inner, replace(forced, strands=True)),
    )


LADDER = _ladder()
ORDINARY = next(number for number, rung in enumerate(LADDER) if not rung.relaxation.access) - 1
"""Up to this rung nothing is forced, and every tool has room."""
