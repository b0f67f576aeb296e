"""When the second arm takes hold, and when it lets go."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

from buildorder.assembly.indices import PartSet
from buildorder.model.plan import Step
from buildorder.model.product import Floats
from buildorder.simulation.cell.fitting import Fitter
from buildorder.simulation.cell.gravity import Gravity
from buildorder.simulation.cell.moves import Track
from buildorder.simulation.cell.records import Stuck
from buildorder.simulation.cell.support import let_go, turn_holding, ways_to_hold
from buildorder.simulation.cell.tools import Grasp
from buildorder.simulation.cell.transfer import Fitted

WAYS = 4
"""How many holds on one body are tried."""


@dataclass(frozen=True, eq=False)
class SecondHold:
    """What the second arm holds."""

    parts: PartSet
    grasp: Grasp
    since: int
    """The cycle in which it took hold."""


class InTheWay(Exception):
    """A hold keeps a later move from being made."""

    def __init__(self, support: SecondHold) -> None:
        super().__init__(support.since)
        self.since = support.since


@dataclass(frozen=True, eq=False)
class Holder:
    """The second arm during one cycle."""

    gravity: Gravity
    cycle: int
    later: Sequence[Step]
    """The steps after this cycle for which the work lies the same way up."""
    skip: int | None
    """How many holds are passed over, as they were in the way before; None if no new hold may be taken."""

    def through_turn(
        self, fitter: Fitter, base: PartSet, support: SecondHold | None
    ) -> tuple[Track, SecondHold] | None:
        """Turn the work over for a cycle, holding one body so that nothing comes loose; None if that cannot be done."""
        track, cycle, gravity = fitter.track.branch(), fitter.cycle, self.gravity
        present, now, turns = track.work.part_set(cycle.step.onto), track.state.work.pose[:3, :3], list(fitter.turns())
        loose = gravity.loose_in_turn(present, base, now, turns[0])
        if not support and self.skip is None:
            return None
        bodies = [support.parts] if support else gravity.largest_first(loose, present)
        body = next((each for each in bodies if not gravity.loose_in_turn(present, base | each, now, turns[0])), 0)
        if not body:
            return None
        try:
            track.park(0)
        except Stuck:
            return None
        during = gravity.until_safe(body, present, base, cycle.up, [cycle.step, *self.later])
        seconds = fitter.shop.seconds(fitter.shop.operations.turn_over)

        def turned() -> Iterator[tuple[Track, SecondHold]]:
            for holding, held in [(track, support)] if support else self._holds(track, body, during):
                for turn in turns[:4]:
                    pose, size = track.site.seat(cycle.finished, turn, track.site.cell.carrier.at_mm)
                    with suppress(Stuck):
                        if not gravity.loose_in_turn(present, base | body, now, turn):
                            yield turn_holding(holding, held.grasp, pose, track.site.bed(size), seconds), held
                            break

        return next(islice(turned(), 0 if support else self.skip, None), None)

    def secure(
        self, track: Track, held: PartSet, support: SecondHold | None, fitted: Fitted | None
    ) -> tuple[Track, SecondHold | None, PartSet]:
        """Take hold of what would fall, and only then have the first arm let go. Also returns what is left unheld."""
        gravity, up, present = self.gravity, track.state.work.pose[2, :3], track.work.part_set(track.state.work.parts)
        falling = gravity.falling(present, held, up)
        if support and not falling & support.parts:
            if not falling:  # the first arm can leave first, which gives the second more room
                track, fitted = release(track, fitted), None
            end_support(track, support)
            support = None
        if falling and not support and self.skip is not None:
            found = next(islice(self._takeovers(track, fitted, falling, held, up), self.skip, None), None)
            if found:
                (track, support), fitted = found, None
        if support:
            falling = gravity.falling(present, held | support.parts, up)
        return release(track, fitted), support, falling

    def _takeovers(
        self, track: Track, fitted: Fitted | None, falling: PartSet, held: PartSet, up: Floats
    ) -> Iterator[tuple[Track, SecondHold]]:
        """Holds after which the first arm has drawn back. First on the body that, if held, leaves the least to fall."""
        gravity, present = self.gravity, track.work.part_set(track.state.work.parts)
        bodies = gravity.largest_first(falling, present)
        for body in sorted(bodies, key=lambda body: gravity.falling(present, held | body, up).bit_count())[:2]:
            for holding, support in self._holds(track, body, gravity.until_safe(body, present, held, up, self.later)):
                with suppress(Stuck):
                    if fitted:
                        hand = replace(holding.state.hands[0], colliders=fitted.grasp.tool.open)
                        holding.mover(0, holding.state.with_hand(0, hand)).repeat(fitted.withdrawal)
                    yield release(holding, fitted), support

    def _holds(self, track: Track, body: PartSet, during: Sequence[Step]) -> Iterator[tuple[Track, SecondHold]]:
        piece = track.work.piece(track.work.ids(body), self.gravity.check)
        for holding, grasp in islice(ways_to_hold(track, piece, during), WAYS):
            yield holding, SecondHold(body, grasp, self.cycle)


def release(track: Track, fitted: Fitted | None) -> Track:
    """The first arm lets go and draws back, if it has anything."""
    if fitted:
        track.set_hand(0, colliders=fitted.grasp.tool.open)
        track.wait("release", fitted.grasp.tool.gripper.seconds)
        track.add([fitted.withdrawal])
    return track


def end_support(track: Track, support: SecondHold) -> None:
    """Raises InTheWay if the second arm cannot leave."""
    try:
        let_go(track, support.grasp)
    except Stuck as error:
        raise InTheWay(support) from error
