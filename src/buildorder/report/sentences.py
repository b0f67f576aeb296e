"""The words of each page."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.model.plan import Fastener, Plan, Step
from buildorder.report.motion import Motion, Motions
from buildorder.report.naming import Names, Phrase, listed, subassembly
from buildorder.report.pages import Join, Page

MOST_SENTENCES = 3
"""For one item on one page. Beyond that the picture says it better."""
VERTICAL = 0.9
"""The cosine from which a motion counts as straight up or down."""


@dataclass(frozen=True)
class Text:
    """What a page says."""

    before: tuple[Phrase, ...]
    """How to get the bench ready."""
    actions: tuple[Phrase, ...]
    notes: tuple[Phrase, ...]


@dataclass(frozen=True)
class _Action:
    verb: str
    places: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Prepositions, each with its parts."""
    manner: str = ""


class Writer:
    """Writes the pages of one plan."""

    def __init__(self, plan: Plan, motions: Motions) -> None:
        self._names = Names(plan)
        self._motions = motions
        self._fasteners = {fastener.part: fastener for fastener in plan.fasteners}
        self._one_piece = not plan.steps

    def text(self, page: Page, motions: Sequence[Motion]) -> Text:
        if page.joins:
            return Text(self._before(page), self._actions(page, motions), self._notes(page))
        first = self._names.new(self._names.item_of(page.group.first[0]), 1)
        if self._one_piece:
            return Text((), (("There is nothing to assemble: ", *first, " is one piece."),), self._notes(page))
        return Text((), (("Start with ", *first, "."),), (("Set it on the bench as shown.",), *self._notes(page)))

    def _before(self, page: Page) -> tuple[Phrase, ...]:
        lines: list[Phrase] = []
        if page.starts:
            first = self._names.new(self._names.item_of(page.group.first[0]), 1)
            lines.append(("Build ", *subassembly(page.group), " on its own. Start with ", *first, "."))
        if page.resumes:
            lines.append(
                ("Go back to ", *(subassembly(page.group) if page.group.letter else ["the main assembly"]), ".")
            )
        if page.turn_degrees > 135:
            lines.append(("Turn the work over.",))
        elif page.turn_degrees:
            verb = "Give the work a quarter turn" if abs(page.turn_degrees - 90) < 10 else "Tilt the work"
            lines.append((f"{verb}, so that it lies as shown.",))
        return tuple(lines)

    def _actions(self, page: Page, motions: Sequence[Motion]) -> tuple[Phrase, ...]:
        actions = [self._action(join, motion) for join, motion in zip(page.joins, motions, strict=True)]
        sentences = []
        for slot in range(page.period):
            alike: dict[Hashable, list[_Action]] = defaultdict(list)
            own = actions[slot :: page.period]
            for action in own:
                places = [(word, frozenset(map(self._names.item_of, parts))) for word, parts in action.places]
                alike[action.verb, action.manner, *places].append(action)
            sets = (
                list(alike.values()) if len(alike) <= MOST_SENTENCES else [[_Action("Fit", (), " as shown")] * len(own)]
            )
            sentences += [self._sentence(page.joins[slot], each) for each in sets]
        return tuple(sentences)

    def _sentence(self, join: Join, actions: Sequence[_Action]) -> Phrase:
        words = [f"{actions[0].verb} "]
        if join.item:
            words += self._names.new(join.item, len(actions))
        elif join.subassembly:
            words += subassembly(join.subassembly)
        for index, (preposition, _) in enumerate(actions[0].places):
            parts = [part for action in actions for part in action.places[index][1]]
            words += [f" {preposition} ", *self._names.placed(parts)]
        return (*words, actions[0].manner, ".")

    def _action(self, join: Join, motion: Motion) -> _Action:
        step = join.step
        fastener = self._fasteners.get(step.moving[0]) if len(step.moving) == 1 else None
        if fastener and (action := self._fasten(fastener, step)):
            return action
        if not step.touches:
            return _Action("Hold", (), " in place as shown")
        target = step.touches[:1]
        fit = self._motions.fit(step, target[0], motion.away)
        rise = float(np.dot(motion.away, step.up))
        manner = " from below" if rise < -VERTICAL else ""
        if not motion.straight:
            manner = " along the dashed line" + (", turning it as shown" if motion.turns else "")
            return _Action("Guide", (("into" if fit == "inside" else "onto", target),), manner)
        if step.deforms:
            return _Action("Press", (("into" if fit == "inside" else "onto", target),), manner)
        if fit == "inside":
            return _Action("Lower" if rise > VERTICAL and not fastener else "Slide", (("into", target),), manner)
        if fit == "around":
            return _Action("Slide", (("onto", target),), manner)
        if rise > VERTICAL:
            return _Action("Lay" if fastener else "Lower", (("on" if fastener else "onto", target),))
        return _Action("Fit", (("to", target),), manner or " from the side" * (abs(rise) < 1 - VERTICAL))

    def _fasten(self, fastener: Fastener, step: Step) -> _Action | None:
        """Only what is on the bench by now is named: a bolt's nut may come later."""
        present = set(step.onto)
        into = tuple(part for part in fastener.threads_into if part in present)
        held = tuple(part for part in fastener.holds if part in present and part not in into)
        through = tuple(part for part in held if self._kind(part) != "washer") or held
        screws = tuple(
            other.part
            for other in self._fasteners.values()
            if other.part in present
            and other.kind in ("screw", "set_screw")
            and fastener.part in other.holds + other.threads_into
        )
        match fastener.kind:
            case "screw" | "rivet" if through or into:
                places = tuple((word, parts) for word, parts in (("through", through), ("into", into)) if parts)
                return _Action("Fit" if through or fastener.kind == "rivet" else "Screw", places)
            case "set_screw" if into or step.touches:
                return _Action("Screw", (("into", into or step.touches[:1]),))
            case "nut" if screws or into:
                return _Action("Thread", (("onto", screws or into),))
            case "washer" if screws:
                return _Action("Slide", (("onto", screws),))
            case "insert" if step.touches:
                hosts = tuple(part for part in into + step.touches if not self._kind(part))
                return _Action("Press", (("into", (hosts or step.touches)[:1]),))
            case "pin" if into or through or step.touches:
                return _Action("Push", (("into", through + into or step.touches[:1]),))
        return None

    def _notes(self, page: Page) -> tuple[Phrase, ...]:
        notes: list[Phrase] = []
        steps = [join.step for join in page.joins]
        if page.period > 1:
            kinds = [join.item.kind.replace("_", " ") for join in page.joins[: page.period] if join.item]
            notes.append((f"Finish one place before the next: {', then '.join(kinds)}.",))
        if pairs := [pair for step in steps for pair in step.deforms]:
            sides = [self._names.placed(side) for side in zip(*pairs, strict=True)]
            notes.append(("This is a snap or press fit: ", *listed(sides), " must give a little to pass each other."))
        if flexible := [part for step in steps for part in step.flexible]:
            notes.append(
                ("Bend ", *self._names.placed(flexible), " out of the way. This was not checked for collisions.")
            )
        if locked := [item.pieces[0][0] for item, _ in page.parts if item.kind == "locked"]:
            notes.append(("No way was found to put ", *self._names.placed(locked), " together: see the cover."))
        notes += [(note,) for note in dict.fromkeys(note for step in steps for note in step.notes)]
        return tuple(notes)

    def _kind(self, part: str) -> str | None:
        return self._fasteners[part].kind if part in self._fasteners else None
