"""What each page says."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import zip_longest

import numpy as np

from buildorder.messages.quantities import duration
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Extra, Implied, Picture, Plan, Remark, Step, Vector
from buildorder.report.manual.action_words import Instruction, instruction
from buildorder.report.manual.actions import VERTICAL, Action, Actions
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.groups import NOT_FASTENERS, Join
from buildorder.report.manual.implied import ImpliedItems
from buildorder.report.manual.lines import Line, Statement, labels_in, lines, merged
from buildorder.report.manual.motion import Motion
from buildorder.report.manual.naming import Names
from buildorder.report.manual.pages import Page, degrees
from buildorder.report.manual.phrases import as_name, step_link

MOST_REASONS = 3
READ_BEFORE_TURNING = frozenset({"note-turn-over-drop"})
"""The codes of the planner's notes that come too late once the work is turned."""
OVER_DEGREES, QUARTER_DEGREES = 135, 80
"""Beyond these a turn is called a turn over, and a quarter turn. Less is a tilt."""
OUTER_SHARE = 0.4
"""A part within this share of the work's height, from its top or bottom, shows which way up it lies."""


@dataclass(frozen=True)
class OwnWords:
    """One of the user's notes."""

    lines: tuple[Line, ...]
    picture: Picture | None
    before: bool
    """It is read before the rest of the page."""
    safety: bool


@dataclass(frozen=True)
class Text:
    """What a page says."""

    actions: tuple[Instruction, ...]
    before: tuple[Line, ...] = ()
    """How to get the bench ready."""
    turn: tuple[Line, ...] = ()
    notes: tuple[Line, ...] = ()
    extras: tuple[Line, ...] = ()
    """What to do right after the actions."""
    reasons: tuple[Line, ...] = ()
    remarks: tuple[OwnWords, ...] = ()
    after: tuple[Line, ...] = ()
    """What becomes of the work."""


class Writer:
    """Writes the pages of one plan."""

    def __init__(self, plan: Plan, names: Names, bodies: Bodies) -> None:
        self._plan, self._names, self._bodies = plan, names, bodies
        self._actions, self.implied = Actions(plan, bodies), ImpliedItems(plan)

    def text(self, page: Page, motions: Sequence[Motion], aside_until: int | None = None) -> Text:
        """`aside_until` is the number of the page that next needs the work, if it must wait for that."""
        names, steps = self._names, page.steps
        if not page.joins:
            return self._opening(page)
        early: list[Statement] = []
        notes = list(self._notes(page, steps))
        for note in merged((Statement(note, [step]) for step in steps for note in _notes_of(step)), names):
            is_early = isinstance(note.wording, Message) and note.wording.code in READ_BEFORE_TURNING
            (early if is_early and page.turned_from else notes).append(note)
        after = []
        if aside_until:
            after.append(message("manual-set-aside", copies=page.group.copies, step=step_link(aside_until)))
        return Text(
            self._instructions(page, motions),
            before=lines((Statement(each, steps) for each in self._before(page)), names),
            turn=lines([*(Statement(each, steps) for each in self._turn(page)), *early], names),
            notes=lines(notes, names),
            extras=lines((Statement(_extra(extra), [step]) for step in steps for extra in step.extras), names),
            reasons=lines(self._reasons(page), names),
            remarks=tuple(self._remarks(page, steps)),
            after=lines((Statement(each, steps) for each in after), names),
        )

    def _opening(self, page: Page) -> Text:
        """A page that only sets a piece down. Its sentences belong to the first step that adds to the piece."""
        steps = [step for step in self._plan.steps if step.onto == page.group.first]
        if steps:
            start = message("manual-start", piece=self._first(page), main=bool(self._plan.subassemblies))
        else:
            start = message("manual-nothing-to-assemble", piece=self._first(page))
        opening = Instruction(lines([Statement(start, steps)], self._names))
        notes = lines(self._notes(page, steps), self._names)
        return Text((opening,), notes=notes, remarks=tuple(self._remarks(page, steps)))

    def _first(self, page: Page) -> Message:
        return self._names.new(self._names.item_of(page.group.first[0]), 1)

    def _before(self, page: Page) -> Iterator[Message]:
        group, names = page.group, self._names
        if page.resumes and group.letter:
            yield message("manual-resume-subassembly", subassembly=names.subassembly(group))
        elif page.resumes:
            yield message("manual-resume-main")
        elif page.starts and group.prepared:
            pieces = names.new(names.item_of(group.first[0]), group.copies)
            yield message("manual-prepare", pieces=pieces, copies=group.copies)
        elif page.starts:
            name, piece = names.lettered(group), self._first(page)
            yield message("manual-start-subassembly", subassembly=name, piece=piece, copies=group.copies)

    def _turn(self, page: Page) -> Iterator[Message]:
        if page.turned_from:
            angle = degrees(page.turned_from, page.up)
            turn = "over" if angle > OVER_DEGREES else "quarter" if angle > QUARTER_DEGREES else "tilt"
            lies, part = self._landmark(page.bench, page.up)
            yield message("manual-turn", turn=turn, lies=lies, part=self._names.placed([part]) if part else "")

    def _landmark(self, parts: Sequence[str], up: Vector) -> tuple[str, str | None]:
        """The largest part that ends up plainly at the top or the bottom, and which of these."""
        boxes = self._bodies.boxes(parts)
        sides = boxes[:, 1] - boxes[:, 0]
        middles, halves = boxes.mean(axis=1) @ up, sides @ np.abs(up) / 2
        bottom, top = (middles - halves).min(), (middles + halves).max()
        room, sizes = OUTER_SHARE * (top - bottom), np.linalg.norm(sides, axis=1)
        for row in np.argsort(-sizes, kind="stable"):
            item = self._names.item_of(parts[row])
            if item.kind in NOT_FASTENERS and len(item.pieces) == 1 and sizes[row] > sizes.max() / 3:
                if middles[row] + halves[row] < bottom + room:
                    return "bottom", parts[row]
                if middles[row] - halves[row] > top - room:
                    return "top", parts[row]
        return "unclear", None

    def _instructions(self, page: Page, motions: Sequence[Motion]) -> tuple[Instruction, ...]:
        """One for each item. A repeating set has one for each of its members, as a washer may come twice."""
        alike: dict[Hashable, list[tuple[Join, Action]]] = defaultdict(list)
        stretch = 0
        for index, (join, motion) in enumerate(zip(page.joins, motions, strict=True)):
            action = self._actions.of(join.step, motion)
            stretch += join.key != page.joins[index - 1].key
            is_washer = join.item is not None and join.item.kind == "washer"
            kind = (
                (join.key, is_washer and motion.away.round(1).tobytes())
                if page.by_place or page.is_framing
                else stretch
            )
            alike[index % page.period if page.period > 1 else kind, action.tighten].append((join, action))
        said = [instruction(each[0][0], [action for _, action in each], self._names) for each in alike.values()]
        return (*said, *self._fasten_implied(page))

    def _fasten_implied(self, page: Page) -> Iterator[Instruction]:
        """One sentence for the like screws that go to like places."""
        names, items = self._names, self.implied.item_of
        fitted = self.implied.fitted_in(page.steps)
        alike: dict[Hashable, list[tuple[Implied, Implied | None]]] = defaultdict(list)
        for screw, following in zip_longest(fitted, fitted[1:]):
            if screw.kind == "screw":
                nut = following if following and following.kind != "screw" and following.step == screw.step else None
                alike[items[screw].number, nut and nut.kind, *map(names.label_of, screw.holds)].append((screw, nut))
        for pairs in alike.values():
            (screw, nut), count = pairs[0], len(pairs)
            passed = [
                part for each, _ in pairs for part in each.holds if not names.are_one_piece(part, each.threads_into)
            ]
            target = [each.threads_into for each, _ in pairs if each.threads_into]
            where = message(
                "manual-where",
                route="through_into" if target else "through",
                passed=names.placed(passed) if target else "",
                target=names.placed(target or passed),
                side="any",
                path="straight",
                moves=1,
            )
            said = message(
                "manual-implied",
                what=names.counted(items[screw], count),
                has_nuts=nut is not None,
                where=where,
                confirmed=screw.confirmed,
                nuts=names.counted(items[nut], count) if nut else "",
            )
            yield Instruction(lines([Statement(said, page.steps)], names))

    def _notes(self, page: Page, steps: Sequence[Step]) -> Iterator[Statement]:
        """The manual's own, which come before the planner's."""
        names = self._names
        if page.period > 1 or page.by_place:
            shown = page.joins[: page.period] if page.period > 1 else {join.key: join for join in page.joins}.values()
            kinds = [join.item.kind if join.fastens and join.item else "part" for join in shown]
            if kinds.count("part") < 2:
                named = [message("manual-kind", kind=kind) for kind in kinds]
                order = reduce(lambda first, second: message("manual-then", first=first, second=second), named)
                yield Statement(message("manual-place-by-place", order=order), steps)
        if pairs := [pair for step in page.steps for pair in step.deforms]:
            one, other = (names.placed(side) for side in zip(*pairs, strict=True))
            yield Statement(message("manual-snap", one=one, other=other), steps)
        if flexible := [part for step in page.steps for part in step.flexible]:
            yield Statement(message("manual-flexible", parts=names.placed(flexible)), steps)
        if locked := [item.pieces[0][0] for item, _ in page.parts if item.kind == "locked"]:
            yield Statement(message("manual-locked", parts=names.placed(locked)), steps)

    def _reasons(self, page: Page) -> list[Statement]:
        """Later steps wait for the page's last joins, so theirs are the reasons that count."""
        last = [join.step for join in page.joins if join.key == page.joins[-1].key]
        reasons = merged((Statement(step.why_message or step.why, [step]) for step in last if step.why), self._names)
        about: dict[frozenset[str], Statement] = {}  # one reason is enough for the same parts
        for reason in reasons:
            if labels := labels_in(reason.wording, self._names):
                about.setdefault(labels, reason)
        reasons = (list(about.values()) or reasons)[:MOST_REASONS]
        each = [{_side(way, page.up) for way in step.also_free} for step in page.steps]
        if sides := [message("manual-from", side=side) for side in sorted(set.intersection(*each))]:
            reasons.append(Statement(message("manual-also-free", sides=sides), page.steps))
        return reasons

    def _remarks(self, page: Page, steps: Sequence[Step]) -> Iterator[OwnWords]:
        """Each once. One that is not about all that the page adds names its parts. The base has its own page."""
        about: dict[Remark, list[tuple[Step, Remark]]] = defaultdict(list)
        base = set(() if page.group.letter else page.group.first)
        for step in steps:
            for remark in step.remarks:
                if own := tuple(part for part in remark.parts if (part in base) != bool(page.joins)):
                    about[replace(remark, parts=())].append((step, replace(remark, parts=own)))
        added = {part for step in page.steps for part in step.moving} or base
        for remark, uses in about.items():
            parts = [part for _, each in uses for part in each.parts]
            said = message(
                "manual-remark",
                of_all=set(parts) == added,
                parts=self._names.placed(parts),
                torque_nm=remark.torque_nm or 0,
                text=remark.text,
            )
            picture = next((each for each in self._plan.pictures if each.name == remark.picture), None)
            worded = lines([Statement(said, [step for step, _ in uses])], self._names)
            yield OwnWords(worded, picture, remark.before, remark.safety)


def _notes_of(step: Step) -> Sequence[Wording]:
    return step.note_messages or step.notes


def _side(direction: Vector, up: Vector) -> str:
    rise = float(np.dot(direction, up))
    return "above" if rise > VERTICAL else "below" if rise < -VERTICAL else "beside"


def _extra(extra: Extra) -> Message:
    name, time = as_name(extra.name.replace("_", " ")), duration(extra.seconds or 0)
    return message("manual-extra", name=name, timed=bool(extra.seconds), time=time, note=extra.note)
