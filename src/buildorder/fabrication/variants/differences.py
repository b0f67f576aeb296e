"""What a reader of an earlier route must do otherwise in a new one."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from buildorder.fabrication.records import said
from buildorder.fabrication.variants.edits import changes
from buildorder.fabrication.variants.match_operations import counterparts
from buildorder.model.message import Wording, message
from buildorder.model.route import Difference, Route, RouteOperation


def differences(old: Route, new: Route) -> tuple[Difference, ...]:
    """Times, speeds and feeds are left out, as they follow sizes."""
    found = [
        Difference(kind="changed", number=None, earlier_number=None, **said(now=now, was=was))
        for now, was in _in_heading(old, new)
    ]
    places = counterparts(new.operations, old.operations)
    for at, line in enumerate(new.operations):
        if at not in places:
            found.append(_of_lines("added", line, None))
        elif changes(earlier := old.operations[places[at]], line, figures=False):
            found.append(_of_lines("changed", line, earlier))
    gone = [line for place, line in enumerate(old.operations) if place not in places.values()]
    return (*found, *(_of_lines("removed", None, line) for line in gone))


def _in_heading(old: Route, new: Route) -> Iterator[tuple[Wording, Wording]]:
    """What is so now, and what was."""
    if old.material != new.material:
        yield message("difference-material", material=new.material), old.material
    if old.lot != new.lot:
        yield message("difference-lot", lot=new.lot), message("difference-was-lot", lot=old.lot)
    was, now = (route.stock.description_message or route.stock.description for route in (old, new))
    if was != now and old.stock.description != new.stock.description:
        yield message("difference-stock", stock=now), was


def _of_lines(
    kind: Literal["added", "removed", "changed"], line: RouteOperation | None, earlier: RouteOperation | None
) -> Difference:
    return Difference(
        kind=kind,
        number=line.number if line else None,
        earlier_number=earlier.number if earlier else None,
        **said(now=_in_full(line, earlier) if line else None, was=_in_full(earlier, line) if earlier else None),
    )


def _in_full(line: RouteOperation, other: RouteOperation | None) -> Wording:
    """With its machine and tool, where those are not the other line's."""
    own = [getattr(line, name) for name in ("machine", "tool") if getattr(line, name) != getattr(other, name, None)]
    what = line.description_message or line.description
    return message("difference-line", line=what, means=filter(None, own)) if any(own) else what
