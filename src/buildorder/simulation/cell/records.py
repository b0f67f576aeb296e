"""What the cell is like at one moment, what moves in it, and what came of each step."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

import numpy as np

from buildorder.model.message import Message
from buildorder.model.plan import Plan
from buildorder.model.product import Floats

if TYPE_CHECKING:
    from buildorder.simulation.cell.colliders import Collider

JOG = "jog home by hand"
"""The kind of the motion in which an operator brings the arm home."""
Cause = Literal["no grasp", "no room", "out of reach", "no path", "flexible", "out of time"]


@dataclass(frozen=True, eq=False)
class PartGroup:
    """Parts that lie as they do in the product."""

    parts: tuple[str, ...] = ()
    pose: Floats = field(default_factory=lambda: np.eye(4))
    """From the product's frame to the cell's; for what an arm carries, to its flange's."""


@dataclass(frozen=True, eq=False)
class Hand:
    """One arm at one moment."""

    joints: Floats
    tool: str = ""
    colliders: tuple[Collider, ...] = ()
    """The tool, in the flange's frame."""
    carries: PartGroup = field(default_factory=PartGroup)


@dataclass(frozen=True, eq=False)
class State:
    """The cell at one moment."""

    hands: tuple[Hand, ...]
    work: PartGroup = field(default_factory=PartGroup)
    bed: tuple[Collider, ...] = ()
    waiting: PartGroup = field(default_factory=PartGroup)
    """On a magazine."""

    def with_hand(self, arm: int, hand: Hand) -> State:
        return replace(self, hands=(*self.hands[:arm], hand, *self.hands[arm + 1 :]))


@dataclass(frozen=True, eq=False)
class CellMotion:
    """One arm moves, or time passes, while all else stays as in `state`."""

    kind: str
    state: State
    seconds: float
    arm: int = 0
    times: Floats | None = None
    joints: Floats | None = None
    """(n, joints) at `times`, which start at 0; None if no arm moves."""

    @property
    def start(self) -> Floats:
        return self.state.hands[self.arm].joints if self.joints is None else self.joints[0]

    @property
    def end(self) -> Floats:
        return self.state.hands[self.arm].joints if self.joints is None else self.joints[-1]


@dataclass(frozen=True)
class Failure:
    """Why the cell cannot do a step."""

    cause: Cause
    reason: Message
    blockers: tuple[str, ...] = ()
    """The parts that were in the way, the most often met first."""


class Stuck(Exception):
    """One try at a move has failed."""

    def __init__(self, cause: Cause, reason: Message, blockers: tuple[str, ...] = ()) -> None:
        super().__init__(reason)
        self.failure = Failure(cause, reason, blockers)


@dataclass(frozen=True)
class Jamming:
    """An estimate for one insertion, at its tightest."""

    chance: float
    clearance_mm: float
    """On each side."""
    lead_in_mm: float
    """The width of the chamfers of both parts."""
    risky: bool


@dataclass(frozen=True, eq=False)
class StepOutcome:
    """What came of one step of the plan, or of loading the base for it."""

    step: int
    """From 0."""
    moving: tuple[str, ...]
    is_base: bool
    motions: tuple[CellMotion, ...]
    failure: Failure | None = None
    """If there is one, the piece is taken to be fitted by hand, so that the later steps can be tried."""
    tool: str = ""
    held: tuple[str, ...] = ()
    """What the second arm holds when the step ends."""
    unheld: tuple[str, ...] = ()
    """What would begin to fall, and no arm holds."""
    loose_in_turn: tuple[str, ...] = ()
    """What would fall out as the work is turned for this step."""
    untightened: bool = False
    """A gripper placed the screw or nut, as no driver or socket could."""
    in_drivers_way: tuple[str, ...] = ()
    jamming: Jamming | None = None
    retry: tuple[CellMotion, ...] = ()
    """To be run if the check fails."""
    planning_seconds: float = 0.0
    """Measured on the clock, so it alone differs from one run to the next."""

    @property
    def seconds(self) -> float:
        return sum(motion.seconds for motion in self.motions)

    @property
    def jogged(self) -> bool:
        """The arm found no way back to where it waits."""
        return any(motion.kind == JOG for motion in self.motions)


@dataclass(frozen=True, eq=False)
class Run:
    """One plan, simulated."""

    plan: Plan
    origin: Message
    """Where the plan came from."""
    outcomes: tuple[StepOutcome, ...]
    holds_all: bool
    """The shop says that its carrier holds whatever is put on it."""
    rules: str = ""
    """The constraints, as TOML, that the cell's failures added."""

    @property
    def steps(self) -> list[StepOutcome]:
        return [outcome for outcome in self.outcomes if not outcome.is_base]

    @property
    def failed(self) -> list[StepOutcome]:
        return [outcome for outcome in self.outcomes if outcome.failure]

    @property
    def unsupported(self) -> list[StepOutcome]:
        """The steps in which something would fall that the cell is not said to hold."""
        return [each for each in self.outcomes if (each.unheld or each.loose_in_turn) and not self.holds_all]

    @property
    def untightened(self) -> list[StepOutcome]:
        return [outcome for outcome in self.outcomes if outcome.untightened]

    @property
    def helped(self) -> list[StepOutcome]:
        """Those that need a person or a fixture, for any reason."""
        helped = {*self.failed, *self.unsupported, *self.untightened}
        return [outcome for outcome in self.outcomes if outcome in helped or outcome.jogged]

    @property
    def complete(self) -> bool:
        """The cell needs no help."""
        return not (self.helped or self.plan.locked)

    @property
    def seconds(self) -> float:
        """If nothing jams."""
        return sum(outcome.seconds for outcome in self.outcomes)

    @property
    def expected_seconds(self) -> float:
        """With each retry, by its chance."""
        retries = [(each.jamming.chance, each.retry) for each in self.outcomes if each.jamming]
        return self.seconds + sum(chance * motion.seconds for chance, retry in retries for motion in retry)

    @property
    def rank(self) -> tuple[float, ...]:
        """Less is better. A plan that does less, by locking parts or breaking rules, never wins by that."""
        undone = sum(len(unit.parts) for unit in self.plan.locked), len(self.plan.conflicts)
        return (*undone, len(self.failed), len(self.helped), self.expected_seconds)
