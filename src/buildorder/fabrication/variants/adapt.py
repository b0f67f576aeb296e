"""Variant planning: a route that follows another part's, with its edits by hand, and what differs from it."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.export import NUMBER_STEP
from buildorder.fabrication.variants.edits import Edit, Practice, brief, changes, paced, practice_of, price, timed
from buildorder.fabrication.variants.match_operations import HANDLING, counterparts
from buildorder.model.route import CarriedEdit, Choice, Difference, Route, RouteOperation

DIAMETER = re.compile(r"Ø(\d+(?:\.\d+)?)")


class _Unsuited(Exception):
    """Why an edit does not fit this part."""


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
            told.append(CarriedEdit(edit.text, False, str(unsuited)))
        else:
            kept.append(carried)
            told.append(CarriedEdit(edit.text, True, note))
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
        work = [
            Counter(each.description for each in lines if each.process not in HANDLING)
            for lines in (self.earlier, self.planned)
        ]
        self.same_work = work[0] == work[1]

    def carry(self, edit: Edit) -> tuple[Edit, str]:
        """The edit as it stands in this route, and anything to check."""
        if edit.kind == "add":
            return self._add(edit)
        if edit.at is None or edit.at not in self.places:
            raise _Unsuited("this part has no such operation")
        place, note = self.places[edit.at], ""
        own = self.planned[place]
        if edit.kind == "drop":
            self._drop(place)
        elif edit.kind == "move":
            self._move(place, edit.after)
        elif edit.kind == "machine":
            assert edit.line
            self._check_machine(edit.line.machine)
            if own.machine != edit.line.machine and not self.same_work:
                raise _Unsuited(f"the {edit.line.machine} cannot do it for this part")
        else:
            assert edit.line
            line, note = self._changed(own, self.earlier[edit.at], edit.line)
            self.lines[place] = replace(line, why=(*own.why, Choice("Edited by hand", edit.text)))
            edit = replace(edit, line=replace(line, why=()))
        return replace(edit, at=place, after=self._anchor(edit.after)), note

    def _check_machine(self, machine: str | None) -> None:
        if machine and machine not in self.context.shop.machines:
            raise _Unsuited(f"the shop has no {machine}")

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

    def _add(self, edit: Edit) -> tuple[Edit, str]:
        assert edit.line
        line, anchor, note = edit.line, self._anchor(edit.after), ""
        if line.features:
            line, note = self._on_features(line, edit.after)
        if line.setup:
            if edit.after is None or anchor is None or edit.after not in self.places:
                raise _Unsuited("this part has no such operation for it to follow")
            machine = self.planned[anchor].machine
            cost = line.cost if machine == line.machine else price(line.seconds, machine, self.context)
            line = replace(line, setup=self.planned[anchor].setup, machine=machine, cost=cost)
        elif not line.machine:  # work at the bench waits until the part is out of the machine
            while anchor is not None and self.planned[anchor].setup and self.planned[anchor].process != "move":
                anchor += 1
        self._check_machine(line.machine)
        self.order.insert(self._behind(anchor), len(self.lines))
        self.lines.append(replace(line, why=(Choice("Added by hand"),)))
        if not note and not self.same_work and re.search(r"\d", line.description):
            note = "check its figures"
        return replace(edit, line=line, after=anchor), note

    def _on_features(self, line: RouteOperation, after: int | None) -> tuple[RouteOperation, str]:
        """An added line, for the features that answer to its own, and with their diameters."""
        sharing = [at for at in self.places if set(line.features) & set(self.earlier[at].features)]
        if not sharing:
            raise _Unsuited(f"this part has nothing like {line.features[0]}")
        at = min(sharing, key=lambda at: abs(at - (after or 0) - 0.1))
        was, own = self.earlier[at], self.planned[self.places[at]]
        if self.same_work:
            return line, ""
        sizes = [DIAMETER.findall(each.description) for each in (was, own)]
        resized = dict(zip(*sizes, strict=True)) if len(sizes[0]) == len(sizes[1]) else {}

        def swapped(text: str) -> str:
            return re.sub(r"(?<=Ø)[\d.]*\d|^[\d.]+(?= mm)", lambda size: resized.get(size[0], size[0]), text)

        line = replace(line, description=swapped(line.description), tool=line.tool and swapped(line.tool))
        return replace(line, features=own.features, faces=own.faces), "check its features, sizes and time"

    def _drop(self, place: int) -> None:
        own = self.planned[place]
        if not self.same_work:
            later = {
                name for key in self.order if key > place and self.lines[key].cut for name in self.lines[key].features
            }
            if not later.issuperset(own.features) or "(hold" in own.description:
                raise _Unsuited("this part needs it to finish or to check a feature")
            if own.process in self.context.rules.treatments:
                raise _Unsuited("this part's side file asks for it")
        self.order.remove(place)

    def _move(self, place: int, after: int | None) -> None:
        own, anchor = self.planned[place], self._anchor(after)
        if anchor == place or (after is not None and after not in self.places):
            raise _Unsuited("this part has no such operation for it to follow")
        start, end = self.order.index(place), self._behind(anchor)
        passed = [self.lines[key] for key in (self.order[start + 1 : end] or self.order[end:start])]
        if own.setup and not self.same_work:
            if any(each.setup != own.setup for each in passed):
                raise _Unsuited("here that would take it out of its setup")
            if blocker := next((each for each in passed if set(each.features) & set(own.features)), None):
                raise _Unsuited(f"here it would pass {brief(blocker)}, which works the same feature")
        self.order.remove(place)
        self.order.insert(end - (start < end), place)
        if own.setup and anchor is not None and self.planned[anchor].machine == own.machine:
            self.lines[place] = replace(self.lines[place], setup=self.planned[anchor].setup)

    def _changed(self, own: RouteOperation, was: RouteOperation, line: RouteOperation) -> tuple[RouteOperation, str]:
        """Speeds, feeds and the times of cuts carry over as shares of the planner's; the rest as it was written."""
        if not changes(was, own) and line.machine in (None, *self.context.shop.machines):
            return replace(line, number=own.number, setup=own.setup, features=own.features, faces=own.faces), ""
        new, left = own, []
        expected = was
        if was.cut and line.cut:
            speed = (line.cut.speed_m_per_min or 1) / (was.cut.speed_m_per_min or 1)
            feed = (line.cut.feed_mm_per_min or speed) / (was.cut.feed_mm_per_min or 1) / speed
            expected = paced(was, speed, feed)
            if line.cut != was.cut and not (own.cut and self.same_material):
                left.append("the cutting figures, which are for another material")
            elif own.cut and line.cut != was.cut:
                machine = self.context.shop.machines.get(own.machine or "")
                most = machine.max_rpm / own.cut.rpm if machine and machine.max_rpm and own.cut.rpm else speed
                coolant = own.cut.coolant if line.cut.coolant == was.cut.coolant else line.cut.coolant
                speed = min(speed, most)
                if own.cut.rpm and speed != 1:  # to a figure that can be set
                    speed = max(round(own.cut.rpm * speed), 1) / own.cut.rpm
                new = paced(replace(own, cut=replace(own.cut, coolant=coolant)), speed, feed)
                left += ["the depth and passes"] * (
                    (line.cut.depth_mm, line.cut.passes) != (was.cut.depth_mm, was.cut.passes)
                )
        if abs(line.seconds - expected.seconds) > 0.01:
            new = timed(new, new.seconds * line.seconds / expected.seconds if expected.seconds else line.seconds)
        elif not was.seconds and line.cost != was.cost:
            new = replace(new, cost=line.cost)
        if line.tool != was.tool and own.tool == was.tool:
            new = replace(new, tool=line.tool)
        elif line.tool != was.tool:
            left.append(f"the tool, as this part takes a {own.tool}")
        left += ["the machine, which the planner finds unable"] * (line.machine != was.machine)
        note = ""
        if line.description.startswith(was.description) or own.description == was.description:
            new = replace(new, description=line.description.replace(was.description, own.description, 1))
        else:
            new, note = (
                replace(new, description=f"{own.description} (was written: {line.description})"),
                "check its text",
            )
        if new == own:
            raise _Unsuited(f"left out is {'; '.join(left)}" if left else "this part's line leaves no room for it")
        return new, "; ".join([*(f"without {each}" for each in left), *[note] * bool(note)])


def differences(old: Route, new: Route) -> tuple[Difference, ...]:
    """What a reader of the old route must do otherwise. Times, speeds and feeds are left out, as they follow sizes."""
    found = [
        Difference("changed", None, None, f"{name}: {now}", was)
        for name, was, now in (
            ("material", old.material, new.material),
            ("lot", str(old.lot), str(new.lot)),
            ("stock", old.stock.description, new.stock.description),
        )
        if was != now
    ]
    places = counterparts(new.operations, old.operations)
    for at, line in enumerate(new.operations):
        if at not in places:
            found.append(Difference("added", line.number, None, _in_full(line, None)))
        elif changes(earlier := old.operations[places[at]], line, figures=False):
            found.append(
                Difference("changed", line.number, earlier.number, _in_full(line, earlier), _in_full(earlier, line))
            )
    gone = [line for place, line in enumerate(old.operations) if place not in places.values()]
    return (*found, *(Difference("removed", None, line.number, "", _in_full(line, None)) for line in gone))


def _in_full(line: RouteOperation, other: RouteOperation | None) -> str:
    """With its machine and tool, where those are not the other line's."""
    named = [getattr(line, name) for name in ("machine", "tool") if getattr(line, name) != getattr(other, name, None)]
    means = ", ".join(filter(None, named))
    return line.description + f" [{means}]" * bool(means)
