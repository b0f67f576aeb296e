"""A whole plan, cycle by cycle."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np

from buildorder.assembly.indices import PartSet
from buildorder.geometry.poses import pose_at
from buildorder.geometry.vectors import unit
from buildorder.model.message import message
from buildorder.model.plan import Plan, Step
from buildorder.model.shop import Shop
from buildorder.runtime.budget import Wait
from buildorder.runtime.clock import Stopwatch
from buildorder.sequencing.costs import ShopCosts
from buildorder.sequencing.timing import SAME_UP, arrives_from, bases
from buildorder.simulation.cell import jamming
from buildorder.simulation.cell.fitting import TURNED, Cycle, Fitter
from buildorder.simulation.cell.gravity import Gravity
from buildorder.simulation.cell.holding import Holder, InTheWay, SecondHold, end_support
from buildorder.simulation.cell.moves import Track, backwards
from buildorder.simulation.cell.product import CellProduct
from buildorder.simulation.cell.records import JOG, CellMotion, Failure, PartGroup, State, StepOutcome, Stuck
from buildorder.simulation.cell.site import Site
from buildorder.simulation.cell.support import SECOND
from buildorder.simulation.cell.transfer import POCKET, Fitted

HOLD_TRIES = 2
"""After so many holds that were in the first arm's way, the second arm leaves that body alone."""


@dataclass(frozen=True, eq=False)
class Checkpoint:
    """The cell between two cycles."""

    state: State
    base: PartSet = 0
    support: SecondHold | None = None
    propped: PartSet = 0
    """What has been reported as unheld, and is from then on taken to be propped."""


class Runner:
    """Every search stops after a count of tries. Once `wait` is over, the cycles that are left fail at once."""

    def __init__(
        self, shop: Shop, site: Site, work: CellProduct, gravity: Gravity, plan: Plan, seed: int, wait: Wait
    ) -> None:
        self.shop, self.site, self.work, self.plan, self.seed, self.wait = shop, site, work, plan, seed, wait
        self.costs, self.gravity = ShopCosts(shop), gravity
        self.cycles = list(self._cycles())
        self._setbacks: Counter[int] = Counter()

    def outcomes(self, on_done: Callable[[float], None] = lambda _: None) -> tuple[StepOutcome, ...]:
        """If a hold turns out to be in the way, the run goes back to where it began. `on_done` is told each share."""
        before, done, spent = [Checkpoint(self.site.start)], list[StepOutcome](), [0.0] * len(self.cycles)
        while (at := len(done)) < len(self.cycles):
            watch = Stopwatch()
            on_done(0.0 if spent[at] else 1 / len(self.cycles))
            try:
                outcome, after = self._do(at, before[at])
                done.append(outcome)
                before.append(after)
            except InTheWay as error:
                self._setbacks[error.since] += 1
                del done[error.since :], before[error.since + 1 :]
            spent[at] += watch.seconds
        return tuple(replace(outcome, planning_seconds=spent[at]) for at, outcome in enumerate(done))

    def _cycles(self) -> Iterator[Cycle]:
        steps, check, last = self.plan.steps, self.gravity.check, None
        of_step = bases(steps)
        whole = {base: step.onto + step.moving for step, base in zip(steps, of_step, strict=True)}
        for number, (step, base) in enumerate(zip(steps, of_step, strict=True)):
            out = unit(arrives_from(step))
            up = unit(step.up) if self.costs.side(arrives_from(step), step.up) else out
            if not self.site.robots[0].can_tilt and up @ out > SAME_UP:
                up = out
            if base != last:
                finished, piece = self.work.vertices(whole[base]), self.work.piece(step.onto, check)
                yield Cycle(number, step, True, piece, finished, up, up, [np.eye(4), pose_at(POCKET * up)])
            path = [np.array(pose) for pose in reversed(step.path)]
            yield Cycle(number, step, False, self.work.piece(step.moving, check), finished, up, out, path)
            last = base

    def _do(self, at: int, before: Checkpoint) -> tuple[StepOutcome, Checkpoint]:
        cycle, work, holder = self.cycles[at], self.work, self._holder(at)
        base, propped = (work.part_set(cycle.piece.parts), 0) if cycle.is_base else (before.base, before.propped)
        track, support, loose = Track(self.site, work, before.state, self.seed), before.support, 0
        is_late = self.wait.is_over()  # the cycle then fails, and nothing is asked of gravity
        if not cycle.is_base and not is_late and before.state.work.pose[2, :3] @ cycle.up < SAME_UP:
            if turned := holder.through_turn(Fitter(self.shop, track, cycle), base, support):
                (track, support), propped = turned, 0
            elif support:
                end_support(track, support)
                loose, support = support.parts, None
        lay, fitter = track.state.work.pose[:3, :3], Fitter(self.shop, track, cycle)
        fitted, failure = self._fit(fitter, support)
        track = fitted.track if fitted else self._by_hand(fitter)
        if not cycle.is_base and not is_late and lay[2] @ track.state.work.pose[2, :3] < SAME_UP:
            loose |= self.gravity.loose_in_turn(
                work.part_set(cycle.step.onto), base, lay, track.state.work.pose[:3, :3]
            )
            propped = 0
        outcome = StepOutcome(
            cycle.number, cycle.piece.parts, cycle.is_base, (), failure, loose_in_turn=work.ids(loose)
        )
        if fitted:
            outcome = self._seat(cycle, fitted, replace(outcome, in_drivers_way=fitter.in_drivers_way))
        track.set_hand(0, carries=PartGroup())
        track.state = replace(
            track.state, work=PartGroup(track.state.work.parts + cycle.piece.parts, track.state.work.pose)
        )
        holder = replace(holder, skip=None) if self._ends_work(at) else holder
        unheld = 0
        if support or not is_late:
            track, support, unheld = holder.secure(track, base | propped, support, fitted)
        self._finish(at, track, support)
        if support and self._ends_work(at):
            unheld, support = unheld | support.parts, None
        held = work.ids(support.parts) if support else ()
        outcome = replace(outcome, motions=tuple(track.motions), held=held, unheld=work.ids(unheld))
        return outcome, Checkpoint(track.state, base, support, propped | unheld)

    def _holder(self, at: int) -> Holder:
        up = self.cycles[at].up
        later = takewhile(lambda cycle: not cycle.is_base and cycle.up @ up > SAME_UP, self.cycles[at + 1 :])
        able = len(self.site.robots) > 1 and not self.shop.assembly.fixture_holds_all
        able = able and self._setbacks[at] < HOLD_TRIES and not self.wait.is_over()
        return Holder(self.gravity, at, [cycle.step for cycle in later], self._setbacks[at] if able else None)

    def _fit(self, fitter: Fitter, support: SecondHold | None) -> tuple[Fitted | None, Failure | None]:
        """Raises InTheWay if the cycle would go better with the second arm at home."""
        cycle = fitter.cycle
        if failure := self._excuse(cycle):
            return None, failure
        fitted = fitter.attempt(may_turn=support is None)
        if support and (not fitted or _is_untightened(cycle, fitted)):
            free = fitter.track.branch()
            free.set_hand(SECOND, joints=self.site.robots[SECOND].home)
            alone = Fitter(self.shop, free, cycle).attempt(may_turn=True)
            if alone and not (fitted and _is_untightened(cycle, alone)):
                raise InTheWay(support)
        return fitted, None if fitted else fitter.failure

    def _excuse(self, cycle: Cycle) -> Failure | None:
        if not cycle.is_base and set(cycle.step.flexible) >= set(cycle.step.moving):
            return Failure("flexible", message("cell-flexible"))
        if self.wait.is_over():
            return Failure("out of time", message("cell-out-of-time"))
        return None

    def _by_hand(self, fitter: Fitter) -> Track:
        """With the arm out of the way, and in the shop's rough time."""
        cycle, track = fitter.cycle, fitter.track.branch()
        self._park(track)
        track = Fitter(self.shop, track, cycle).turned_to(next(fitter.turns()))
        join = self.costs.join(cycle.step.facts, "above").seconds or 0.0
        track.wait("by hand", self.shop.seconds(self.shop.operations.place) if cycle.is_base else join)
        return track

    def _park(self, track: Track) -> None:
        """If no way home is found, the arm is put there by an operator, and the run says so."""
        try:
            track.park(0)
        except Stuck:
            track.wait(JOG, 0.0)
            track.set_hand(0, joints=self.site.robots[0].home)

    def _seat(self, cycle: Cycle, fitted: Fitted, outcome: StepOutcome) -> StepOutcome:
        """Check a risky insertion, and tighten a screw or nut."""
        track, cell, gripper = fitted.track, self.site.cell, fitted.grasp.tool.gripper
        risk = None if cycle.is_base else jamming.estimate(self.work, cycle.piece, cycle.step.onto, cycle.out, cell)
        retry: list[CellMotion] = []
        if risk and risk.risky:
            track.wait("check", cell.variation.check_seconds)
            again = track.branch()
            again.add([backwards(fitted.insertion[-1], "back out"), fitted.insertion[-1]])
            again.wait("check", cell.variation.check_seconds)
            retry = again.motions[len(track.motions) :]
        untightened = _is_untightened(cycle, fitted)
        if cycle.kind in TURNED and not untightened:
            track.wait("tighten", gripper.tighten_seconds)
        return replace(outcome, tool=fitted.grasp.tool.name, untightened=untightened, jamming=risk, retry=tuple(retry))

    def _ends_work(self, at: int) -> bool:
        return at + 1 == len(self.cycles) or self.cycles[at + 1].is_base

    def _finish(self, at: int, track: Track, support: SecondHold | None) -> None:
        """Clamping, the user's own operations, and taking finished work away."""
        cycle, shop = self.cycles[at], self.shop
        if cycle.is_base:
            track.wait("clamp", shop.seconds(shop.operations.clamp))
        for extra in () if cycle.is_base else cycle.step.extras:
            track.wait(f"do {extra.name}", _extra_seconds(self.plan, cycle.number, cycle.step, extra.name, shop))
        if self._ends_work(at):
            if support:
                end_support(track, support)
            self._park(track)
            track.wait("unload", shop.seconds(shop.operations.move))
            track.state = replace(track.state, work=PartGroup(), bed=())


def _is_untightened(cycle: Cycle, fitted: Fitted) -> bool:
    return cycle.kind in TURNED and fitted.grasp.tool.gripper.kind not in ("driver", "socket")


def _extra_seconds(plan: Plan, number: int, step: Step, name: str, shop: Shop) -> float:
    """The user's own figure; or this shop's; or that of the shop which the plan was made for."""
    own = next(extra.seconds for extra in step.extras if extra.name == name)
    if own is None and name in shop.timings:
        return shop.seconds(shop.timings[name])
    planned = (each.seconds or 0.0 for each in plan.operations if (each.step, each.kind) == (number, name))
    return next(planned, 0.0) if own is None else own
