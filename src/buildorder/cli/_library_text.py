"""What the library's commands print, other than the tables of a search."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from buildorder.cli._library_table import ALIGN, HEADINGS, entry_row
from buildorder.cli._printing import table, wrapped
from buildorder.library.attributes import ATTRIBUTES
from buildorder.library.records import OPITZ
from buildorder.messages import say, say_all
from buildorder.messages.quantities import decimal_duration, money
from buildorder.model.message import Message, Wording, message
from buildorder.report.route.words import box, difference_line, edit_line

if TYPE_CHECKING:
    from buildorder.api.library.adding import AddedDesign
    from buildorder.api.library.families import PartFamilies, RouteChange
    from buildorder.api.library.looking_up import LibraryRecord
    from buildorder.library.records import Digit, Family, RankedPlan
    from buildorder.library.rerouting import Rerouted

MOST_LISTED = 12
"""Members of a family, or differences of a route. --json gives all."""
LINE_WIDTH = 110


def _text(*lines: Wording) -> str:
    return "\n".join(say_all(lines))


def _table(headings: Sequence[Wording], rows: Sequence[Sequence[Wording]], align: str) -> str:
    return table([say_all(row) for row in (headings, *rows)], align)


def _code(digits: Sequence[Digit]) -> str:
    return "".join(digit.code for digit in digits)


def added_text(added: AddedDesign, *, in_full: bool) -> str:
    record = added.record
    outcome = message("library-added", name=record.name, outcome=added.outcome, library=added.library)
    if not in_full:
        gist = _code(record.codes.get(OPITZ, ())) or message("library-distinct-parts", count=len(added.parts))
        return say(message("library-added-briefly", outcome=outcome, gist=gist))
    lines = [message("library-added-in-full", outcome=outcome), *_details(record)]
    if added.parts:
        rows: list[tuple[Wording, ...]] = [
            (message("library-outcome", outcome=each.outcome), str(each.quantity), *entry_row(each.entry))
            for each in added.parts
        ]
        lines += [message("library-parts"), _table(("", message("library-quantity"), *HEADINGS), rows, "<>" + ALIGN)]
    return _text(*lines)


def record_text(record: LibraryRecord) -> str:
    lines = list(_details(record))
    if own := [f"{key} = {value}" for key, value in record.attributes.items() if key not in ATTRIBUTES]:
        lines.append(message("library-own-attributes", attributes=own))
    revision = message("library-revision")
    history = [(str(each.number), each.added, each.source, each.note) for each in record.revisions]
    headings = (revision, message("library-date"), message("routesheet-from"), message("library-note"))
    lines += [message("library-revisions"), _table(headings, history, "><<<")]
    for title, uses in ((message("library-parts"), record.parts), (message("library-used-in"), record.used_in)):
        if rows := [(each.name, str(each.revision), str(each.quantity)) for each in uses]:
            lines += [title, _table((message("library-name"), revision, message("library-quantity")), rows, "<>>")]
    return _text(*lines)


def _details(record: LibraryRecord) -> Iterator[Wording]:
    size = box(float(record.attributes[key] or 0) for key in ("length_mm", "width_mm", "height_mm"))
    yield message("library-record", name=record.name, revision=record.revision, kind=record.kind, size=size)
    for scheme, digits in record.codes.items():
        headings = ("", message("library-digit"), message("library-means"), message("library-because"))
        yield message("library-code", scheme=scheme, code=_code(digits))
        yield _table(headings, [(each.code, each.name, each.means, each.because) for each in digits], "<<<<")
    yield from record.gaps
    if record.attributes.get("material_assumed"):
        yield message("library-material-assumed", material=str(record.attributes["material"]))
    if record.plans:
        named = (message("library-rank"), message("routesheet-shop"), message("library-routing"))
        figures = (message("routesheet-time"), message("library-cost"), message("library-origin"))
        yield message("library-plans")
        yield _table((*named, *figures), [_plan_row(each) for each in record.plans], "><<>><")
    if record.hand_edits:
        yield message("library-hand-edits")
        yield from (f"  {each}" for each in record.hand_edits)


def _plan_row(plan: RankedPlan) -> tuple[Wording, ...]:
    facts = plan.attributes
    seconds, cost = facts["seconds"], facts["cost"]
    return (
        str(plan.rank),
        str(facts["shop"]),
        str(facts.get("routing", "")),
        decimal_duration(seconds) if isinstance(seconds, int | float) else "",
        money(cost, str(facts["currency"])) if isinstance(cost, int | float) else "",
        message("library-plan-origin", origin=plan.origin, complete=bool(facts["complete"])),
    )


def _families(by: str, families: Sequence[Family]) -> Iterator[Wording]:
    shared = [each for each in families if len(each.members) > 1]
    yield message("library-families", by=by, shared=len(shared), alone=len(families) - len(shared))
    for family in shared:
        names = [each.name for each in family.members[:MOST_LISTED]]
        if len(family.members) > MOST_LISTED:
            names.append(say(message("library-more-members", count=len(family.members) - MOST_LISTED)))
        yield f"  {family.name}  {family.shared}  ({len(family.members):,})"
        yield from (f"      {line}" for line in wrapped(names, LINE_WIDTH))


def _shift(part: Rerouted) -> Message:
    return message(
        "library-shift",
        time_before=decimal_duration(part.seconds_before),
        time=decimal_duration(part.seconds),
        cost_before=part.cost_before,
        cost=money(part.cost, part.currency),
    )


def families_text(found: PartFamilies) -> str:
    needless = [each for each in found.odd_routes if each.needless]
    lines = [*_families("shape", found.shape), *_families("routing", found.routing)]
    lines.append(message("library-needless", count=len(needless)))
    for each in needless:
        goes = message("library-odd-route", part=each.trial.part, routing=each.trial.routing_before)
        instead = message("library-usual-route", routing=each.usual, like=each.like, shift=_shift(each.trial))
        lines += [f"  {each.family}  {say(goes)}", f"      {say(instead)}"]
    if needless:
        lines.append(message("library-change-hint"))
    if needed := len(found.odd_routes) - len(needless):
        lines.append(message("library-needed", count=needed))
    if found.unchecked:
        lines.append(message("library-unchecked", count=found.unchecked))
    return _text(*lines)


def change_text(change: RouteChange) -> str:
    taken = sum(not part.refusal for part in change.parts)
    title = message("library-changed", applied=change.applied, change=change.what, count=taken, of=change.considered)
    lines = [title, *(line for part in change.parts for line in _rerouted(part))]
    if taken:
        lines.append(message("library-old-routes-stay" if change.applied else "library-nothing-stored"))
    return _text(*lines)


def _rerouted(part: Rerouted) -> Iterator[Wording]:
    if part.refusal:
        yield message("library-left-alone", part=part.part, refusal=part.refusal)
        return
    yield message("library-rerouted", part=part.part, routing=part.routing, was=part.routing_before, shift=_shift(part))
    details = [message("library-check", note=each) for each in part.notes]
    details += [*map(edit_line, part.edits), *map(difference_line, part.differences[:MOST_LISTED])]
    if len(part.differences) > MOST_LISTED:
        details.append(message("library-more-differences", count=len(part.differences) - MOST_LISTED))
    yield from (f"  {each}" for each in say_all(details))
