"""What a builder does in one step, as a verb and its places."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from buildorder.model.plan import Fastener, Plan, Step
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.motion import Motion
from buildorder.sequencing.costs import TIGHTENED

VERTICAL = 0.9
"""The cosine from which a motion counts as straight up or down."""
PREPOSITIONS = {"inside": "into", "through": "through", "around": "onto", "against": "onto"}

Place = tuple[str, tuple[str, ...]]
"""A preposition with its parts."""


@dataclass(frozen=True)
class Action:
    """As in: fit, through the lid, into the base, from below, and tighten."""

    verb: str
    places: tuple[Place, ...] = ()
    manner: str = ""
    tighten: bool = False


class Actions:
    """Describes the steps of one plan. Only what is on the bench by then is named: a bolt's nut may come later."""

    def __init__(self, plan: Plan, bodies: Bodies) -> None:
        self._bodies = bodies
        self._fasteners = {fastener.part: fastener for fastener in plan.fasteners}
        self._shanks: dict[str, list[str]] = defaultdict(list)
        """The screws and pins that pass through or into each part."""
        for fastener in plan.fasteners:
            if fastener.kind in ("screw", "set_screw", "pin"):
                for part in dict.fromkeys(fastener.holds + fastener.threads_into):
                    self._shanks[part].append(fastener.part)

    def of(self, step: Step, motion: Motion) -> Action:
        rise = float(np.dot(motion.away, step.up))
        manner = " from below" if rise < -VERTICAL else ""
        tighten = step.facts.kind in TIGHTENED
        fastener = self._fasteners.get(step.moving[0]) if len(step.moving) == 1 else None
        guided = "" if motion.straight else f"{manner} along the dashed line{_bends(motion)}"
        if fastener and (found := self._fasten(fastener, step, rise)):
            if guided:
                return Action("Guide", found[1], guided, tighten)
            edgewise = fastener.kind in ("washer", "nut") and abs(np.dot(motion.away, fastener.axis)) < 1 - VERTICAL
            return Action(*found, f"{manner}, edge first" if edgewise else manner, tighten)
        if not step.touches:
            return Action("Hold", (), " in place as shown")
        target = step.touches[:1]
        seat = self._bodies.seat(step.moving, target[0], motion.away)
        if seat == "through":
            others = step.touches[1:]
            target += tuple(part for part in others if self._bodies.seat(step.moving, part, motion.away) == seat)
        place = PREPOSITIONS[seat], target
        if guided:
            return Action("Guide", (place,), guided, tighten)
        if tighten:
            return Action("Screw", (("into" if seat != "around" else "onto", target),), manner, tighten)
        if step.deforms or step.facts.press_fit:
            return Action("Press", (place,), manner)
        if seat != "against":
            return Action("Lower" if rise > VERTICAL and seat != "around" else "Slide", (place,), manner)
        present = set(step.onto).difference(target)
        shanks = tuple(shank for part in step.moving for shank in self._shanks[part] if shank in present)
        over = (("over", shanks),) if shanks else ()
        if rise > VERTICAL:
            return Action("Lower", (*over, place))
        side = " from the side" if abs(rise) < 1 - VERTICAL else ""
        return Action("Fit", (*over, ("against" if over else "to", target)), manner or side)

    def _fasten(self, fastener: Fastener, step: Step, rise: float) -> tuple[str, tuple[Place, ...]] | None:
        present = set(step.onto)
        into = tuple(part for part in fastener.threads_into if part in present)
        held = tuple(part for part in fastener.holds if part in present and part not in into)
        through = tuple(part for part in held if self._kind(part) != "washer") or held
        shanks = tuple(shank for shank in self._shanks[fastener.part] if shank in present)
        touched = step.touches[:1]
        host = tuple(part for part in into + step.touches if not self._kind(part))[:1] or touched
        match fastener.kind:
            case "screw" | "rivet" if through or into:
                places = tuple((word, parts) for word, parts in (("through", through), ("into", into)) if parts)
                return "Push" if step.facts.kind == "bolt" else "Fit", places
            case "screw" | "set_screw" if into or host:
                return "Push" if step.facts.kind == "bolt" else "Fit", (("into", into or host),)
            case "nut" if shanks or (step.facts.kind == "nut" and (into or host)):
                return "Thread", (("onto", shanks or into or host),)
            case "nut" if host:
                return "Seat", (("in", host),)
            case "washer" if shanks:
                return "Slide", (("onto", shanks),)
            case "washer" if touched:
                return ("Lay", (("on", touched),)) if rise > VERTICAL else ("Place", (("against", touched),))
            case "insert" if host:
                return "Press", (("into", host),)
            case "pin" if into or through or host:
                return "Push", (("into", through + into or host),)
        return None

    def _kind(self, part: str) -> str | None:
        return self._fasteners[part].kind if part in self._fasteners else None


def _bends(motion: Motion) -> str:
    if motion.turns:
        return ", turning as shown"
    return f", in {len(motion.poses) - 1} straight moves"
