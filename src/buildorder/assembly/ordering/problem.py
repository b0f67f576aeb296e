"""One group's moves as a problem of order, and an answer to it."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.assembly.feasibility.moves import DisassemblyOrder
from buildorder.assembly.ordering.precedence import Needs
from buildorder.model.plan import Facts, Vector
from buildorder.sequencing.costs import Setup

# What a builder would sooner spend so many seconds than do. They rank orders, and are no part of a plan's time.
FALL_SECONDS = 45.0
"""Hold something that would fall."""
THROUGH_SECONDS = 150.0
"""Prop the work up, so that a part can stand out below it."""
BELOW_SECONDS = 20.0
"""Tilt the work or hang it over the bench's edge, to reach under it."""
TIPPING_SECONDS = 5.0
"""Work on something that does not stand by itself."""


@dataclass(frozen=True)
class Choice:
    """One way to carry out a move."""

    facts: Facts
    setup: Setup
    seconds: float
    falls: bool = False
    """The piece does not stay where it is put."""
    strain: float = 0.0
    """What else is awkward about it, in seconds."""

    def price(self, shun_holding: bool) -> float:
        return self.seconds + (FALL_SECONDS * self.falls + self.strain) * shun_holding


@dataclass(frozen=True)
class WorkTask:
    """Moves that are done in one go, in this order."""

    moves: tuple[int, ...]
    after: tuple[int, ...] = ()
    """The tasks that the trade would do first, beside those that its moves need."""


@dataclass(frozen=True, eq=False)
class OrderingProblem:
    """Lists run over the moves."""

    disassembly: DisassemblyOrder
    needs: list[Needs]
    choices: list[dict[Vector, Choice]]
    """By the direction that points up."""
    tasks: list[WorkTask]
    """In an order that works."""
    upright: Vector | None = None
    """How a whole product stands."""


@dataclass(frozen=True)
class Schedule:
    """Moves by their place in the disassembly order, each with the direction that points up."""

    order: tuple[tuple[int, Vector], ...]
    lower_bound: float
    proved: bool = True
    strain: float = 0.0
    """What a builder would give, in seconds, to be spared all that is awkward in it."""
