"""What a builder does in one step, as a verb and its places."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from buildorder.model.plan import Fastener, Plan, Step
from buildorder.report.manual.bodies import Bodies, Seat
from buildorder.report.manual.motion import Motion
from buildorder.sequencing.costs import TIGHTENED

VERTICAL = 0.9
"""The cosine from which a motion counts as straight up or down."""

Verb = Literal[
    "fit", "fix", "glue", "guide", "hold", "lay", "lower", "place", "press", "push", "screw", "seat", "slide", "thread",
    "weld",
]  # fmt: skip
Preposition = Literal["against", "in", "into", "on", "onto", "over", "through", "to"]
"""These and the verbs are keys into the catalogue, which has the words."""
Place = tuple[Preposition, tuple[str, ...]]
"""A preposition with its parts."""
PREPOSITIONS: dict[Seat, Preposition] = {"inside": "into", "through": "through", "around": "onto", "against": "onto"}


@dataclass(frozen=True)
class Manner:
    """What is worth saying of how a piece arrives."""

    side: Literal["any", "below", "beside"] = "any"
    path: Literal["straight", "edgewise", "bent", "turning"] = "straight"
    moves: int = 1
    """How many straight legs a bent path has."""


@dataclass(frozen=True)
class Action:
    """As in: fit, through the lid, into the base, from below, and tighten."""

    step: Step
    verb: Verb
    places: tuple[Place, ...] = ()
    """The last is where the piece ends up. One before that is passed on the way."""
    manner: Manner = Manner()
    tighten: bool = False

    @property
    def route(self) -> str:
        """Its prepositions as one key, such as `through_into`."""
        return "_".join(preposition for preposition, _ in self.places) or "nowhere"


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
        manner = _manner(motion, rise)
        tighten = step.facts.kind in TIGHTENED
        fastener = self._fasteners.get(step.moving[0]) if len(step.moving) == 1 else None
        if fastener and (found := self._fasten(fastener, step, motion, rise)):
            verb, places = found
            if not motion.straight:
                return (
                    Action(step, verb, places, Manner(manner.side), tighten)
                    if verb == "thread"
                    else Action(step, "guide", places, manner, tighten)
                )
            edgewise = fastener.kind in ("washer", "nut") and abs(np.dot(motion.away, fastener.axis)) < 1 - VERTICAL
            return Action(step, verb, places, replace(manner, path="edgewise") if edgewise else manner, tighten)
        if not step.touches:
            return Action(step, "hold")
        target = step.touches[:1]
        seat = self._bodies.seat(step.moving, target[0], motion.away)
        if seat == "through":
            others = step.touches[1:]
            target += tuple(part for part in others if self._bodies.seat(step.moving, part, motion.away) == seat)
        place = PREPOSITIONS[seat], target
        if (bond := step.facts.attachment) == "thread" and (motion.straight or motion.turns):
            onto: Place = "onto" if seat == "around" else "into", target[:1]
            return Action(step, "screw", (onto,), Manner(manner.side))
        if not motion.straight:
            return Action(step, "guide", (place,), manner, tighten)
        if bond in ("weld", "fix", "glue"):
            return Action(step, bond, (("into" if bond == "glue" and seat == "inside" else "to", target[:1]),))
        if tighten:
            return Action(step, "screw", (("into" if seat != "around" else "onto", target),), manner, tighten)
        if step.deforms or step.facts.press_fit:
            return Action(step, "press", (place,), manner)
        if seat != "against":
            return Action(step, "lower" if rise > VERTICAL and seat != "around" else "slide", (place,), manner)
        present = set(step.onto).difference(target)
        shanks = tuple(shank for part in step.moving for shank in self._shanks[part] if shank in present)
        over: tuple[Place, ...] = (("over", shanks),) if shanks else ()
        if rise > VERTICAL:
            return Action(step, "lower", (*over, place))
        if abs(rise) < 1 - VERTICAL:
            manner = Manner("beside")
        return Action(step, "fit", (*over, ("against" if over else "to", target)), manner)

    def _fasten(
        self, fastener: Fastener, step: Step, motion: Motion, rise: float
    ) -> tuple[Verb, tuple[Place, ...]] | None:
        present = set(step.onto)
        into = tuple(part for part in fastener.threads_into if part in present)
        held = tuple(part for part in fastener.holds if part in present and part not in into)
        through = tuple(part for part in held if self._kind(part) != "washer") or held
        shanks = tuple(shank for shank in self._shanks[fastener.part] if shank in present)
        touched = step.touches[:1]
        host = tuple(part for part in into + step.touches if not self._kind(part))[:1] or touched
        match fastener.kind:
            case "screw" | "rivet" if through or into:
                places: list[Place] = [("through", through), ("into", into)]
                return "push" if step.facts.kind == "bolt" else "fit", tuple(place for place in places if place[1])
            case "screw" | "set_screw" if into or host:
                return "push" if step.facts.kind == "bolt" else "fit", (("into", into or host),)
            case "nut" if shanks or (step.facts.kind == "nut" and (into or host)):
                return "thread", (("onto", shanks or into or host),)
            case "nut" if host:
                return "seat", (("in", host),)
            case "washer" if shanks:
                return "slide", (("onto", shanks),)
            case "washer" if touched and abs(rise) < VERTICAL and self._lies_inside(step, motion):
                return "slide", (("into", touched),)
            case "washer" if touched:
                return ("lay", (("on", touched),)) if rise > VERTICAL else ("place", (("against", touched),))
            case "insert" if host:
                return "press", (("into", host),)
            case "pin" if into or through or host:
                return "push", (("into", through + into or host),)
        return None

    def _lies_inside(self, step: Step, motion: Motion) -> bool:
        return self._bodies.seat(step.moving, step.touches[0], motion.away) == "inside"

    def _kind(self, part: str) -> str | None:
        return self._fasteners[part].kind if part in self._fasteners else None


def _manner(motion: Motion, rise: float) -> Manner:
    manner = Manner("below" if rise < -VERTICAL else "any")
    if motion.turns:
        return replace(manner, path="turning")
    return manner if motion.straight else replace(manner, path="bent", moves=len(motion.poses) - 1)
