"""What a person changed in a route, found by comparing it with what the planner writes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from typing import Any, Literal

from buildorder.fabrication.context import Context
from buildorder.fabrication.records import said
from buildorder.fabrication.variants import handwriting
from buildorder.fabrication.variants.match_operations import HANDLING, counterparts, says_the_same
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Operation
from buildorder.model.route import Cut, Route, RouteOperation
from buildorder.sequencing.costs import ShopCosts

BY_HAND = "by hand"
"""The process of an added line that names none."""
LONGEST_QUOTE = 48
"""Characters of a line that are quoted to point at it."""


@dataclass(frozen=True)
class Edit:
    """One change by hand. Places are in the practice's `lines`."""

    kind: Literal["machine", "change", "add", "drop", "move"]
    text: str
    at: int | None = None
    line: RouteOperation | None = None
    """As it is to read."""
    after: int | None = None
    """For a line that is added or moved: the one that it follows; None for the start."""
    text_message: Message | None = None

    @property
    def wording(self) -> Wording:
        return self.text_message or self.text


@dataclass(frozen=True)
class Practice:
    """What a route hands on: the planner's lines on the machines that were chosen, and the edits to those."""

    material: str
    lines: tuple[RouteOperation, ...]
    edits: tuple[Edit, ...] = ()


def practice_of(route: Route, edits: Sequence[Edit] = ()) -> Practice:
    lines = tuple(replace(line, why=(), faces=(), regions=()) for line in route.operations)
    return Practice(route.material, lines, tuple(edits))


def price(seconds: float, machine: str | None, context: Context) -> float:
    return round(ShopCosts(context.shop).money([Operation(BY_HAND, seconds=seconds, machine=machine)]), 4)


def brief(line: RouteOperation) -> Message:
    """A quotation from the sheet, as it stands there."""
    text = line.description
    if len(text) <= LONGEST_QUOTE:
        return message("edit-quote", text=text)
    return message("edit-quote-start", text=text[: LONGEST_QUOTE - len("...")].rstrip())


def learn(
    written: Sequence[RouteOperation],
    fresh: Route,
    plan_on: Callable[[Sequence[RouteOperation]], Route],
    context: Context,
) -> tuple[Route, Practice]:
    """The planner's route on the machines of the `written` lines, and the edits that turn it into those lines.

    `fresh` is the planner's own choice. A figure counts as edited only if the planner writes it on neither.
    """
    of_fresh = counterparts(written, fresh.operations)
    written = _with_setups_machines(written, {at: fresh.operations[place] for at, place in of_fresh.items()})
    first = {at: fresh.operations[place] for at, place in of_fresh.items()}
    moved = {at for at in first if written[at].machine != first[at].machine and first[at].process not in HANDLING}
    base = plan_on([replace(line, machine=written[at].machine) for at, line in first.items()]) if moved else fresh
    lines = base.operations
    onward = counterparts(fresh.operations, lines)
    of_base = {at: onward[place] for at, place in of_fresh.items() if place in onward}
    spare = [place for place in range(len(lines)) if place not in of_base.values()]
    loose = [at for at in range(len(written)) if at not in of_fresh]
    late = counterparts([written[at] for at in loose], [lines[place] for place in spare])
    of_base = dict(sorted((of_base | {loose[at]: spare[place] for at, place in late.items()}).items()))
    work = {at: place for at, place in of_base.items() if lines[place].process not in HANDLING}
    strays = _strays(of_base) & _strays(of_fresh) & work.keys()

    edits: list[Edit] = []
    after: int | None = None
    for at, line in enumerate(written):
        if at in of_base:
            place, own = of_base[at], lines[of_base[at]]
            if at in moved:
                text = message(
                    "edit-machine" if line.machine else "edit-bench", line=brief(own), machine=line.machine or ""
                )
                edits.append(Edit("machine", at=place, line=line, **said(text=text)))
            merged = _merged(line, own, first.get(at, own), context)
            if changed := changes(own, merged):
                text = message("edit-changed", line=brief(own), changes=changed)
                edits.append(Edit("change", at=place, line=replace(merged, why=(), regions=()), **said(text=text)))
            if at in strays:
                text = message("edit-moved", line=brief(own), place=_behind(lines, after))
                edits.append(Edit("move", at=place, after=after, **said(text=text)))
            after = place
        elif at not in first and line.process not in HANDLING:
            added = _added(line, lines, after, context)
            text = message("edit-added", line=brief(added), place=_behind(lines, after))
            edits.append(Edit("add", line=added, after=after, **said(text=text)))
    for place, line in enumerate(lines):
        if place not in work.values() and line.process not in HANDLING:
            edits.append(Edit("drop", at=place, **said(text=message("edit-dropped", line=brief(line)))))
    return base, practice_of(base, edits)


def _with_setups_machines(written: Sequence[RouteOperation], first: dict[int, RouteOperation]) -> list[RouteOperation]:
    """Another machine on a setup's own line is meant for all the lines of that setup."""
    swapped = {
        own.setup: written[at].machine
        for at, own in first.items()
        if own.process == "setup" and written[at].machine != own.machine and says_the_same(written[at], own)
    }
    return [
        replace(line, machine=swapped[own.setup])
        if (own := first.get(at)) and own.setup in swapped and line.machine == own.machine
        else line
        for at, line in enumerate(written)
    ]


def _strays(places: dict[int, int]) -> set[int]:
    """The keys whose values stand out of order."""
    keys, values = list(places), list(places.values())
    blocks = SequenceMatcher(None, values, sorted(values), autojunk=False).get_matching_blocks()
    return set(keys) - {keys[start + step] for start, _, size in blocks for step in range(size)}


def _behind(lines: Sequence[RouteOperation], after: int | None) -> Message:
    return message("edit-at-start") if after is None else message("edit-after", line=brief(lines[after]))


def _added(
    line: RouteOperation, lines: Sequence[RouteOperation], after: int | None, context: Context
) -> RouteOperation:
    """A line that is put among those of a setup belongs to it, unless it names another machine."""
    before = None if after is None else lines[after]
    if before and before.setup and before.process != "move" and line.machine in (None, before.machine):
        line = replace(line, setup=before.setup, machine=before.machine)
    else:
        line = replace(line, setup=None)
    seconds = 0.0 if math.isnan(line.seconds) else line.seconds
    cost = line.cost if line.cost > 0 else price(seconds, line.machine, context)
    return replace(line, process=line.process or BY_HAND, seconds=seconds, cost=cost, why=(), faces=(), removed_mm3=0.0)


def _edited(written: object, *planned: object, names: Sequence[str]) -> dict[str, Any]:
    def same(one: object, other: object) -> bool:
        if isinstance(one, (int, float)) and isinstance(other, (int, float)):
            return math.isnan(one) or abs(one - other) <= 1e-3 + 1e-6 * abs(other)
        return one == other

    values = {name: getattr(written, name) for name in names}
    return {
        name: value for name, value in values.items() if not any(same(value, getattr(each, name)) for each in planned)
    }


def _merged(line: RouteOperation, own: RouteOperation, first: RouteOperation, context: Context) -> RouteOperation:
    """The planner's line with what was edited, and with the figures that follow from that."""
    merged = own
    if line.cut and own.cut:
        names = ("rpm", "speed_m_per_min", "feed_mm_per_rev", "feed_mm_per_min", "depth_mm", "passes", "coolant")
        given = _edited(line.cut, own.cut, first.cut or own.cut, names=names)
        shares = {
            name: given[name] / getattr(own.cut, name)
            for name in names[:4]
            if given.get(name) and getattr(own.cut, name)
        }
        speed = shares.get("rpm", shares.get("speed_m_per_min", 1.0))
        merged = paced(own, speed, shares.get("feed_mm_per_rev", shares.get("feed_mm_per_min", speed) / speed))
        assert merged.cut
        merged = replace(merged, cut=replace(merged.cut, **{name: given[name] for name in names[4:] if name in given}))
    given = _edited(line, own, first, names=("description", "tool", "seconds", "cost"))
    if "description" in given:
        given["description_message"] = line.description_message
    if "tool" in given:
        given["cutter"] = line.cutter
    if own.process not in HANDLING and line.machine != own.machine:
        given["machine"] = line.machine
    if "cost" not in given and given.keys() & {"seconds", "machine"}:
        machine = given.get("machine", own.machine)
        given["cost"] = price(given.get("seconds", merged.seconds), machine, context)
    return replace(merged, **given)


def paced(line: RouteOperation, speed: float, feed: float) -> RouteOperation:
    """A cutting line at these shares of its speed and of its feed for each turn, with its time and cost to suit."""
    if not line.cut or (speed, feed) == (1, 1):
        return line
    shares = {"rpm": speed, "speed_m_per_min": speed, "feed_mm_per_rev": feed, "feed_mm_per_min": speed * feed}
    shares["seconds"] = 1 / (speed * feed)
    scaled = {name: round(value * share, 4) for name, share in shares.items() if (value := getattr(line.cut, name))}
    cut = replace(line.cut, **scaled, limit="", limit_message=None)
    return timed(replace(line, cut=cut), line.seconds + cut.seconds - line.cut.seconds)


def timed(line: RouteOperation, seconds: float) -> RouteOperation:
    cost = line.cost * seconds / line.seconds if line.seconds else line.cost
    return replace(line, seconds=round(seconds, 3), cost=round(cost, 4))


def changes(old: RouteOperation, new: RouteOperation, *, figures: bool = True) -> list[Message]:
    """What differs between two lines, in a few words each."""
    found = []
    if not says_the_same(old, new):
        added = handwriting.appended(old.description, new.description)
        text = new.description if added is None else added.strip(" ;,.")
        found.append(message("change-reads" if added is None else "change-adds", text=text))
    if old.machine != new.machine:
        now = new.machine or message("change-no-machine")
        found.append(message("change-for", now=now, was=old.machine or message("change-none")))
    if old.tool != new.tool:
        now = new.tool or message("change-no-tool")
        found.append(message("change-for", now=now, was=old.tool or message("change-none")))
    if figures:
        found += _cut_changes(old.cut or Cut(0.0), new.cut or Cut(0.0))
        if abs(new.seconds - old.seconds) > 1e-3:
            found.append(message("change-time", now_seconds=new.seconds, was_seconds=old.seconds))
        elif abs(new.cost - old.cost) > 1e-3:
            found.append(message("change-cost", now=new.cost, was=old.cost))
    return found


def _cut_changes(was: Cut, now: Cut) -> Iterator[Message]:
    speed = "rpm" if was.rpm else "speed_m_per_min"
    feed = "feed_mm_per_rev" if was.feed_mm_per_rev else "feed_mm_per_min"
    for name in (speed, feed, "depth_mm", "passes"):
        if getattr(was, name) != getattr(now, name):
            yield message("change-figure", figure=name, now=getattr(now, name) or 0, was=getattr(was, name) or 0)
    if now.coolant != was.coolant:
        yield message("change-coolant", coolant=now.coolant or message("change-none"))
