"""Variant planning: a route that follows another part's, with its edits by hand."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.export import NUMBER_STEP
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.records import choice, clauses, said
from buildorder.fabrication.variants import handwriting
from buildorder.fabrication.variants.edits import Edit, Practice, brief, changes, paced, practice_of, price, timed
from buildorder.fabrication.variants.match_operations import HANDLING, counterparts, diameters, says_the_same
from buildorder.formats.route_text import with_cutter
from buildorder.model.message import Message, message
from buildorder.model.route import CarriedEdit, Cut, Route, RouteOperation

WRITTEN_FIGURES = ("machine", "seconds", "cost", "cut")
"""What a line takes as it was written, where the planner gives this part the very same line."""


class _Unsuited(Exception):
    """Why an edit does not fit this part."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True)
class Adapted:
    """A route with another's edits; what it hands on in its turn; and what became of each edit."""

    route: Route
    practice: Practice
    edits: tuple[CarriedEdit, ...]


def adapt(route: Route, practice: Practice, context: Context) -> Adapted:
    """Carry the edits over to a route that was planned to follow `practice.lines`. None is dropped in silence."""
    sheet = _Sheet(route, practice, context)
    kept, told = [], []
    for edit in practice.edits:
        try:
            carried, note = sheet.carry(edit)
        except _Unsuited as unsuited:
            told.append(CarriedEdit(carried=False, **said(edit=edit.wording, note=unsuited.reason)))
        else:
            kept.append(carried)
            told.append(CarriedEdit(carried=True, **said(edit=edit.wording, note=note)))
    if not kept:
        return Adapted(route, practice_of(route), tuple(told))
    lines = tuple(replace(sheet.lines[key], number=NUMBER_STEP * at) for at, key in enumerate(sheet.order, start=1))
    seconds = round(sum(each.seconds for each in lines), 3)
    cost = round(route.stock.cost + sum(each.cost for each in lines), 4)
    edited = replace(route, operations=lines, seconds=seconds, cost=cost, order_proved=False)
    return Adapted(edited, practice_of(route, kept), tuple(told))


class _Sheet:
    """A route while it is edited. The planner's lines keep their places as keys, and added ones take further keys."""

    def __init__(self, route: Route, practice: Practice, context: Context) -> None:
        self.planned, self.earlier, self.context = route.operations, practice.lines, context
        self.lines, self.order = list(route.operations), list(range(len(route.operations)))
        self.places = counterparts(self.earlier, self.planned)
        self.same_material = route.material == practice.material
        self.same_work = _same_work(self.earlier, self.planned)

    def carry(self, edit: Edit) -> tuple[Edit, Message | None]:
        """The edit as it stands in this route, and anything to check."""
        if edit.kind == "add":
            return self._add(edit)
        if edit.at is None or edit.at not in self.places:
            raise _Unsuited(message("carry-no-operation"))
        place, note = self.places[edit.at], None
        own = self.planned[place]
        if edit.kind == "drop":
            self._drop(place)
        elif edit.kind == "move":
            self._move(place, edit.after)
        elif edit.kind == "machine":
            assert edit.line
            self._check_machine(edit.line.machine)
            if own.machine != edit.line.machine and not self.same_work:
                raise _Unsuited(message("carry-machine-unable", machine=edit.line.machine or message("carry-bench")))
        else:
            assert edit.line
            line, note = self._changed(own, self.earlier[edit.at], edit.line)
            self.lines[place] = replace(line, why=(*own.why, choice(message("reason-edited"), edit.wording)))
            edit = replace(edit, line=replace(line, why=(), regions=()))
        return replace(edit, at=place, after=self._anchor(edit.after)), note

    def _check_machine(self, machine: str | None) -> None:
        if machine and machine not in self.context.shop.machines:
            raise _Unsuited(message("carry-no-machine", machine=machine))

    def _anchor(self, after: int | None) -> int | None:
        """The counterpart of an earlier line, or of the nearest before it that has one."""
        before = range(-1 if after is None else after, -1, -1)
        return next((self.places[at] for at in before if at in self.places), None)

    def _behind(self, anchor: int | None) -> int:
        """The position that follows a line, and whatever has been added after it."""
        position = 0 if anchor is None else self.order.index(anchor) + 1
        while position < len(self.order) and self.order[position] >= len(self.planned):
            position += 1
        return position

    def _add(self, edit: Edit) -> tuple[Edit, Message | None]:
        assert edit.line
        line, anchor, note = edit.line, self._anchor(edit.after), None
        if line.features:
            line, note = self._on_features(line, edit.after)
        if line.setup:
            if edit.after is None or anchor is None or edit.after not in self.places:
                raise _Unsuited(message("carry-nothing-to-follow"))
            machine = self.planned[anchor].machine
            cost = line.cost if machine == line.machine else price(line.seconds, machine, self.context)
            line = replace(line, setup=self.planned[anchor].setup, machine=machine, cost=cost)
        elif not line.machine:  # work at the bench waits until the part is out of the machine
            while anchor is not None and self.planned[anchor].setup and self.planned[anchor].process != "move":
                anchor += 1
        self._check_machine(line.machine)
        self.order.insert(self._behind(anchor), len(self.lines))
        self.lines.append(replace(line, why=(choice(message("reason-added")),)))
        if not note and not self.same_work and handwriting.has_figures(line.description):
            note = message("carry-check-figures")
        return replace(edit, line=line, after=anchor), note

    def _on_features(self, line: RouteOperation, after: int | None) -> tuple[RouteOperation, Message | None]:
        """An added line, for the features that answer to its own, and with their diameters."""
        sharing = [at for at in self.places if set(line.features) & set(self.earlier[at].features)]
        if not sharing:
            raise _Unsuited(message("carry-no-feature", feature=name_of(line.features[0])))
        at = min(sharing, key=lambda at: abs(at - (after or 0) - 0.1))
        was, own = self.earlier[at], self.planned[self.places[at]]
        if self.same_work:
            return line, None
        old, new = diameters(was), diameters(own)
        sizes = dict(zip(old, new, strict=True)) if len(old) == len(new) else {}
        line = replace(
            line,
            tool=line.tool and handwriting.resized(line.tool, sizes),
            features=own.features,
            faces=own.faces,
            regions=(),
            **said(description=handwriting.resized(line.description, sizes)),
        )
        return with_cutter(line, self.context.shop), message("carry-check-features")

    def _drop(self, place: int) -> None:
        own = self.planned[place]
        if not self.same_work:
            later = {
                name for key in self.order if key > place and self.lines[key].cut for name in self.lines[key].features
            }
            if not later.issuperset(own.features) or own.holds_tolerance:
                raise _Unsuited(message("carry-needed"))
            if own.process in self.context.rules.treatments:
                raise _Unsuited(message("carry-side-file"))
        self.order.remove(place)

    def _move(self, place: int, after: int | None) -> None:
        own, anchor = self.planned[place], self._anchor(after)
        if anchor == place or (after is not None and after not in self.places):
            raise _Unsuited(message("carry-nothing-to-follow"))
        start, end = self.order.index(place), self._behind(anchor)
        passed = [self.lines[key] for key in (self.order[start + 1 : end] or self.order[end:start])]
        if own.setup and not self.same_work:
            if any(each.setup != own.setup for each in passed):
                raise _Unsuited(message("carry-out-of-setup"))
            if blocker := next((each for each in passed if set(each.features) & set(own.features)), None):
                raise _Unsuited(message("carry-would-pass", line=brief(blocker)))
        self.order.remove(place)
        self.order.insert(end - (start < end), place)
        if own.setup and anchor is not None and self.planned[anchor].machine == own.machine:
            self.lines[place] = replace(self.lines[place], setup=self.planned[anchor].setup)

    def _changed(
        self, own: RouteOperation, was: RouteOperation, line: RouteOperation
    ) -> tuple[RouteOperation, Message | None]:
        """Speeds, feeds and the times of cuts carry over as shares of the planner's; the rest as it was written."""
        if not changes(was, own) and line.machine in (None, *self.context.shop.machines):
            written = {name: getattr(line, name) for name in WRITTEN_FIGURES}
            return _retold(_retooled(replace(own, **written), line, self.context), was, line)[0], None
        new, expected, left = self._repaced(own, was, line)
        if abs(line.seconds - expected.seconds) > 0.01:
            new = timed(new, new.seconds * line.seconds / expected.seconds if expected.seconds else line.seconds)
        elif not was.seconds and line.cost != was.cost:
            new = replace(new, cost=line.cost)
        if line.tool != was.tool and own.tool == was.tool:
            new = _retooled(new, line, self.context)
        elif line.tool != was.tool:
            left.append(message("carry-left-tool", tool=own.tool or message("change-none")))
        if line.machine != was.machine:
            left.append(message("carry-left-machine"))
        new, checks = _retold(new, was, line)
        if new == own:
            raise _Unsuited(message("carry-left-out", left=left) if left else message("carry-no-room"))
        notes = [*(message("carry-without", left=each) for each in left), *checks]
        return new, clauses(notes) if notes else None

    def _repaced(
        self, own: RouteOperation, was: RouteOperation, line: RouteOperation
    ) -> tuple[RouteOperation, RouteOperation, list[Message]]:
        """This part's line and the earlier one, each at the written speed and feed; and what does not carry over."""
        if not (was.cut and line.cut) or _figures(line.cut) == _figures(was.cut):
            return own, was, []
        speed = (line.cut.speed_m_per_min or 1) / (was.cut.speed_m_per_min or 1)
        feed = (line.cut.feed_mm_per_min or speed) / (was.cut.feed_mm_per_min or 1) / speed
        expected = paced(was, speed, feed)
        if not (own.cut and self.same_material):
            return own, expected, [message("carry-left-figures")]
        machine = self.context.shop.machines.get(own.machine or "")
        if machine and machine.max_rpm and own.cut.rpm:
            speed = min(speed, machine.max_rpm / own.cut.rpm)
        if own.cut.rpm and speed != 1:  # to a figure that can be set
            speed = max(round(own.cut.rpm * speed), 1) / own.cut.rpm
        coolant = own.cut.coolant if line.cut.coolant == was.cut.coolant else line.cut.coolant
        new = paced(replace(own, cut=replace(own.cut, coolant=coolant)), speed, feed)
        same_depth = (line.cut.depth_mm, line.cut.passes) == (was.cut.depth_mm, was.cut.passes)
        return new, expected, [] if same_depth else [message("carry-left-depth")]


def _figures(cut: Cut) -> Cut:
    return replace(cut, limit="", limit_message=None)


def _same_work(earlier: Sequence[RouteOperation], planned: Sequence[RouteOperation]) -> bool:
    """Whether two routes say the same but for their handling, in any order."""
    both = [[line for line in lines if line.process not in HANDLING] for lines in (earlier, planned)]
    by_message = all(line.description_message for lines in both for line in lines)
    one, other = (
        Counter(line.description_message if by_message else line.description for line in each) for each in both
    )
    return one == other


def _retooled(own: RouteOperation, line: RouteOperation, context: Context) -> RouteOperation:
    return own if own.tool == line.tool else with_cutter(replace(own, tool=line.tool), context.shop)


def _retold(own: RouteOperation, was: RouteOperation, line: RouteOperation) -> tuple[RouteOperation, list[Message]]:
    """This part's line with the words that were written on an earlier one, and anything to check."""
    if says_the_same(was, line):
        return own, []
    planned = own.description_message or own.description
    if (added := handwriting.appended(was.description, line.description)) is not None:
        return replace(own, **said(description=message("line-appended", line=planned, text=added))), []
    if says_the_same(own, was):
        return replace(own, **said(description=line.description)), []
    both = message("line-was-written", line=planned, text=line.description)
    return replace(own, **said(description=both)), [message("carry-check-text")]
