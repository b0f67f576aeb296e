"""The words of each page."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from buildorder.model.plan import Extra, Picture, Plan, Remark, Vector
from buildorder.report.figures import duration
from buildorder.report.manual.actions import VERTICAL, Action, Actions
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.groups import NOT_FASTENERS, Join
from buildorder.report.manual.motion import Motion
from buildorder.report.manual.naming import Name, Names, Phrase, listed
from buildorder.report.manual.notes import Notes
from buildorder.report.manual.pages import Page, degrees

MOST_PLACES = 4
"""Listed under one sentence. Beyond that the picture says it better."""
MOST_REASONS = 3
WHILE_TURNING = "As you turn"
"""How the planner's notes begin that must be read before the work is turned."""
OUTER_SHARE = 0.4
"""A part within this share of the work's height, from its top or bottom, shows which way up it lies."""


@dataclass(frozen=True)
class Sentence:
    """Something to do."""

    words: Phrase
    places: tuple[Phrase, ...] = ()
    """Where the pieces go, if not all go to like places: "3 through the lid"."""


@dataclass(frozen=True)
class Text:
    """What a page says."""

    actions: tuple[Sentence, ...]
    before: tuple[Phrase, ...] = ()
    """How to get the bench ready."""
    turn: Phrase = ()
    notes: tuple[Phrase, ...] = ()
    extras: tuple[Phrase, ...] = ()
    """What to do right after the actions."""
    reasons: tuple[Phrase, ...] = ()
    remarks: tuple[tuple[Phrase, Picture | None], ...] = ()
    """The user's own."""


class Writer:
    """Writes the pages of one plan."""

    def __init__(self, plan: Plan, names: Names, bodies: Bodies) -> None:
        self._plan, self._names, self._bodies = plan, names, bodies
        self._actions, self._notes = Actions(plan, bodies), Notes(plan, names)

    def text(self, page: Page, motions: Sequence[Motion]) -> Text:
        notes = self._page_notes(page)
        if not page.joins:
            first = self._first(page)
            if not self._plan.steps:
                return Text((Sentence(("There is nothing to assemble: ", *first, " is one piece.")),), notes=notes)
            start = "Start the main assembly with " if self._plan.subassemblies else "Start with "
            return Text((Sentence((start, *first, ". Set it on the bench as shown.")),), notes=notes)
        extras = tuple(_extra(extra) for step in page.steps for extra in step.extras)
        actions = self._sentences(page, motions)
        return Text(
            actions, self._before(page), self._turn(page), notes, extras, self._reasons(page), self._remarks(page)
        )

    def _remarks(self, page: Page) -> tuple[tuple[Phrase, Picture | None], ...]:
        """Each once. One that is not about all that the page adds names its parts."""
        about: dict[Remark, list[str]] = {}
        for remark in (remark for step in page.steps for remark in step.remarks):
            about.setdefault(replace(remark, parts=()), []).extend(remark.parts)
        added, found = {part for step in page.steps for part in step.moving}, []
        for remark, parts in about.items():
            torque = f"Tighten to {remark.torque_nm:g} N·m." if remark.torque_nm else ""
            words = " ".join(filter(None, (torque, remark.text)))
            start = () if set(parts) == added else ("For ", *self._names.placed(parts), ": " if words else ":")
            picture = next((each for each in self._plan.pictures if each.name == remark.picture), None)
            found.append(((*start, words), picture))
        return tuple(found)

    def _first(self, page: Page) -> Phrase:
        return self._names.new(self._names.item_of(page.group.first[0]), 1)

    def _before(self, page: Page) -> tuple[Phrase, ...]:
        group, names = page.group, self._names
        if page.resumes:
            return (("Go back to ", *(names.subassembly(group) if group.letter else ["the main assembly"]), "."),)
        if not page.starts:
            return ()
        if group.prepared:
            pieces = names.new(names.item_of(group.first[0]), group.copies)
            return (("Prepare ", *pieces, ". For each:" if group.copies > 1 else " before it is fitted."),)
        name = Name(f"subassembly\u00a0{group.letter}")
        if group.copies > 1:
            return ((f"Make {group.copies} of ", name, ". Start each with ", *self._first(page), "."),)
        return (("Build ", name, " on its own. Start with ", *self._first(page), "."),)

    def _turn(self, page: Page) -> Phrase:
        if not page.turned_from:
            return ()
        angle = degrees(page.turned_from, page.up)
        verb = "Turn the work over" if angle > 135 else "Tip the work a quarter turn" if angle > 80 else "Tilt the work"
        notes = self._notes.merged(note for step in page.steps for note in step.notes if note.startswith(WHILE_TURNING))
        return verb, *self._lying(page.bench, page.up), ".", *(word for note in notes for word in (" ", *note))

    def _lying(self, parts: Sequence[str], up: Vector) -> Phrase:
        """Name the largest part that ends up plainly on top or underneath."""
        boxes = self._bodies.boxes(parts)
        sides = boxes[:, 1] - boxes[:, 0]
        middles, halves = boxes.mean(axis=1) @ up, sides @ np.abs(up) / 2
        bottom, top = (middles - halves).min(), (middles + halves).max()
        room, sizes = OUTER_SHARE * (top - bottom), np.linalg.norm(sides, axis=1)
        for row in np.argsort(-sizes, kind="stable"):
            item = self._names.item_of(parts[row])
            if item.kind in NOT_FASTENERS and len(item.pieces) == 1 and sizes[row] > sizes.max() / 3:
                if middles[row] + halves[row] < bottom + room:
                    return ", so that ", *self._names.placed([parts[row]]), " is at the bottom"
                if middles[row] - halves[row] > top - room:
                    return ", so that ", *self._names.placed([parts[row]]), " is on top"
        return (", as shown",)

    def _sentences(self, page: Page, motions: Sequence[Motion]) -> tuple[Sentence, ...]:
        """One for each item. A repeating set has one for each of its members, as a washer may come twice."""
        alike: dict[Hashable, list[tuple[Join, Action]]] = defaultdict(list)
        stretch = 0
        for index, (join, motion) in enumerate(zip(page.joins, motions, strict=True)):
            action = self._actions.of(join.step, motion)
            stretch += join.key != page.joins[index - 1].key
            alike[index % page.period if page.period > 1 else stretch, action.tighten].append((join, action))
        return tuple(self._sentence(each[0][0], [action for _, action in each]) for each in alike.values())

    def _sentence(self, join: Join, actions: Sequence[Action]) -> Sentence:
        """What all the actions have in common goes in the sentence, and the rest in a list under it."""
        first, count = actions[0], len(actions)
        what = self._names.subassembly(join.subassembly, count) if join.subassembly else ()
        what = self._names.new(join.item, count) if join.item else what
        start = (f"{first.verb if all(action.verb == first.verb for action in actions) else 'Fit'} ", *what)
        tighten = (", and tighten them" if count > 1 else ", and tighten it") if first.tighten else ""
        ways: dict[Hashable, list[Action]] = defaultdict(list)
        for action in actions:
            ways[action.manner, *self._signature(action)].append(action)
        # "Through a and b" would say that each piece passes through both.
        shapes = {(action.manner, *(word for word, _ in action.places)) for action in actions}
        if len(ways) == 1 or (len(shapes) == 1 and not join.fastens and first.places[0][0] != "through"):
            return Sentence((*start, *self._where(join, actions), tighten, "."))

        endings = {(action.manner, *self._signature(action)[-1:]) for action in actions}
        if len(endings) == 1 and all(len(action.places) > 1 for action in actions):
            start += self._where(join, [replace(action, places=action.places[-1:]) for action in actions])
            ways = {key: [Action(a.verb, a.places[:-1]) for a in each] for key, each in ways.items()}
        places = [(str(len(each)), *self._where(join, each)) for each in ways.values()]
        if len(places) > MOST_PLACES:
            rest = sum(map(len, list(ways.values())[MOST_PLACES - 1 :]))
            places[MOST_PLACES - 1 :] = [(f"{rest} more, as shown",)]
        return Sentence((*start, tighten, ":"), tuple(places))

    def _signature(self, action: Action) -> list[Hashable]:
        return [(word, frozenset(map(self._names.label_of, parts))) for word, parts in action.places]

    def _where(self, join: Join, actions: Sequence[Action]) -> Phrase:
        """The places of actions that have the same prepositions."""
        words: list[str] = []
        for index, (preposition, _) in enumerate(actions[0].places):
            parts = [part for action in actions for part in action.places[index][1]]
            words += [f" {preposition} ", *self._names.placed(parts)]
            if all(self._names.item_of(part) is join.item for part in parts):
                words.append(" already in place")
        return *words, actions[0].manner

    def _page_notes(self, page: Page) -> tuple[Phrase, ...]:
        notes: list[Phrase] = []
        names, steps = self._names, page.steps
        if page.period > 1:
            kinds = [join.item.kind.replace("_", " ") for join in page.joins[: page.period] if join.item]
            notes.append((f"Finish one place before the next: {', then '.join(kinds)}.",))
        if pairs := [pair for step in steps for pair in step.deforms]:
            sides = [names.placed(side) for side in zip(*pairs, strict=True)]
            notes.append(("This is a snap or press fit: ", *listed(sides), " must give a little to pass each other."))
        if flexible := [part for step in steps for part in step.flexible]:
            notes.append(("Bend or stretch ", *names.placed(flexible), " as needed. Collisions were not checked."))
        if locked := [item.pieces[0][0] for item, _ in page.parts if item.kind == "locked"]:
            notes.append(("These pages do not show how to put ", *names.placed(locked), " together: see the cover."))
        told = [note for step in steps for note in step.notes]
        return *notes, *self._notes.merged(n for n in told if not (page.turned_from and n.startswith(WHILE_TURNING)))

    def _reasons(self, page: Page) -> tuple[Phrase, ...]:
        """Later steps wait for the page's last joins, so theirs are the reasons that count."""
        whys = [join.step.why for join in page.joins if join.key == page.joins[-1].key and join.step.why]
        reasons = self._notes.merged(whys)
        about: dict[Phrase, Phrase] = {}  # one reason is enough for the same parts
        for reason in reasons:
            if names := tuple(word for word in reason if isinstance(word, Name)):
                about.setdefault(names, reason)
        reasons = (list(about.values()) or reasons)[:MOST_REASONS]
        each = [{_side(way, page.up) for way in step.also_free} for step in page.steps]
        if sides := sorted(set.intersection(*each)):
            reasons.append((f"The way in is also free from {' and from '.join(sides)}.",))
        return tuple(reasons)


def _side(direction: Vector, up: Vector) -> str:
    rise = float(np.dot(direction, up))
    return "above" if rise > VERTICAL else "below" if rise < -VERTICAL else "another side"


def _extra(extra: Extra) -> Phrase:
    name = extra.name.replace("_", " ")
    time = f" ({duration(extra.seconds)})" if extra.seconds else ""
    return "Then: ", Name(name), f"{time}. {extra.note}".rstrip()
