"""What the library's commands print."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from buildorder.cli._printing import table, wrapped
from buildorder.cli._terminal import counted

if TYPE_CHECKING:
    from buildorder.api.library.adding import AddedDesign
    from buildorder.api.library.families import Family, PartFamilies, RouteChange
    from buildorder.api.library.looking_up import FoundEntries, LibraryRecord, SimilarParts
    from buildorder.library.records import Entry
    from buildorder.library.rerouting import Rerouted

HEADINGS = ("Name", "Rev", "Code", "Size, mm", "Material", "Routing", "Time", "Cost")
ALIGN = "<><<<<>>"
MOST_LISTED = 12
OUTCOMES = {
    "new": "is stored in",
    "revised": "is stored as a new revision in",
    "updated": "is the same design, and its plans or attributes are updated in",
    "unchanged": "is already in",
}


def on_a_terminal(progress: Callable[[str], None]) -> Callable[[str], None] | None:
    """A line for each part would drown the answer in a log."""
    return progress if sys.stderr.isatty() else None


def _estimates(seconds: object, cost: object, currency: object) -> tuple[str, str]:
    from buildorder.report.route.words import duration

    time = duration(seconds) if isinstance(seconds, (int, float)) else ""
    return time, f"{cost:,.2f} {currency}" if isinstance(cost, (int, float)) else ""


def _row(entry: Entry) -> tuple[str, ...]:
    size = " × ".join(f"{side:.4g}" for side in entry.size_mm)
    routing = (entry.routing or "") + " (edited)" * bool(entry.hand_edits) + " INCOMPLETE" * (entry.complete is False)
    named = (entry.name, str(entry.revision), entry.code or "product", size, entry.material or "", routing)
    return (*named, *_estimates(entry.seconds, entry.cost, entry.currency))


def found_text(found: FoundEntries) -> str:
    if not found.total:
        return "Nothing in the library matches."
    more = f"; the first {len(found.entries):,} are listed (--limit)" * (found.total > len(found.entries))
    rows = table([HEADINGS, *map(_row, found.entries)], ALIGN)
    return f"{counted(found.total, 'entry', 'entries')}{more}. Times and costs are estimates.\n{rows}"


def similar_text(found: SimilarParts) -> str:
    if not found.matches:
        return f"The library holds nothing to compare {found.name} with."
    rows = [("Likeness", *HEADINGS), *((f"{each.likeness:.2f}", *_row(each.entry)) for each in found.matches)]
    return f"Nearest to {found.name}, of {found.compared:,}. Times and costs are estimates.\n{table(rows, '>' + ALIGN)}"


def added_text(added: AddedDesign, *, in_full: bool) -> str:
    record = added.record
    code = "".join(digit.code for digit in record.codes.get("opitz", ()))
    first = f"{record.name} {OUTCOMES[added.outcome]} {added.library}"
    if not in_full:
        return f"{first}: {code or counted(len(added.parts), 'distinct part')}"
    rows = [("", "Qty", *HEADINGS), *((each.outcome, str(each.quantity), *_row(each.entry)) for each in added.parts)]
    return "\n".join([f"{first}.", *_details(record), *["Parts:", table(rows, "<>" + ALIGN)] * bool(added.parts)])


def record_text(record: LibraryRecord) -> str:
    from buildorder.library.attributes import ATTRIBUTES

    lines = _details(record)
    if own := [f"{key} = {value}" for key, value in record.attributes.items() if key not in ATTRIBUTES]:
        lines.append(f"Your attributes: {', '.join(own)}")
    history = [(str(each.number), each.added, each.source, each.note) for each in record.revisions]
    lines += ["Revisions:", table([("Rev", "Added", "From", "Note"), *history], "><<<")]
    for title, uses in (("Parts:", record.parts), ("Used in:", record.used_in)):
        rows = [("Name", "Rev", "Qty"), *((each.name, str(each.revision), str(each.quantity)) for each in uses)]
        lines += [title, table(rows, "<>>")] * bool(uses)
    return "\n".join(lines)


def _details(record: LibraryRecord) -> list[str]:
    size = " × ".join(f"{record.attributes[key]:.4g}" for key in ("length_mm", "width_mm", "height_mm"))
    lines = [f"{record.name}, revision {record.revision}: a {record.kind} of {size} mm"]
    for scheme, digits in record.codes.items():
        rows = [(each.code, each.name, each.means, each.because) for each in digits]
        lines.append(f"{scheme.capitalize()} code {''.join(each.code for each in digits)}:")
        lines.append(table([("", "Digit", "Means", "Because"), *rows], "<<<<"))
    lines += record.gaps
    if record.attributes.get("material_assumed"):
        lines.append(f"No material was given, so its routes assume {record.attributes['material']} (--material).")
    if record.plans:
        ranked = [("Rank", "Shop", "Routing", "Time", "Cost", "Origin")]
        for plan in record.plans:
            facts = plan.attributes
            time, cost = _estimates(facts["seconds"], facts["cost"], facts["currency"])
            origin = plan.origin + ", INCOMPLETE" * (not facts["complete"])
            ranked.append((str(plan.rank), str(facts["shop"]), str(facts.get("routing", "")), time, cost, origin))
        lines += ["Plans, with estimates:", table(ranked, "><<>><")]
    return lines + ["Edits by hand:"] * bool(record.hand_edits) + [f"  {each}" for each in record.hand_edits]


def _listed(title: str, families: Sequence[Family]) -> list[str]:
    shared = [each for each in families if len(each.members) > 1]
    lines = [f"{title}: {len(shared):,} of two or more parts, and {counted(len(families) - len(shared), 'part')} alone"]
    for family in shared:
        names = [each.name for each in family.members[:MOST_LISTED]]
        names += [f"and {len(family.members) - MOST_LISTED:,} more"] * (len(family.members) > MOST_LISTED)
        lines.append(f"  {family.name}  {family.shared}  ({len(family.members):,})")
        lines += [f"      {line}" for line in wrapped(names, 110)]
    return lines


def _shift(part: Rerouted) -> str:
    from buildorder.report.route.words import duration

    money = f"{part.cost_before:,.2f} to {part.cost:,.2f} {part.currency}"
    return f"{duration(part.seconds_before)} to {duration(part.seconds)}, {money}"


def families_text(found: PartFamilies) -> str:
    lines = _listed("Shape families", found.shape) + _listed("Routing families", found.routing)
    needless = [each for each in found.odd_routes if each.needless]
    lines.append(f"Like parts with needlessly different routes: {len(needless) or 'none found'}")
    for each in needless:
        lines.append(f"  {each.family}  {each.trial.part} goes {each.trial.routing_before}")
        lines.append(f"      It can go {each.usual}, as {each.like} does: {_shift(each.trial)} (estimates)")
    if needless:
        lines.append("`library change --like NAME` previews a family on one route.")
    if needed := len(found.odd_routes) - len(needless):
        lines.append(f"{counted(needed, 'other part')} could not follow the usual route of their family (--json).")
    return "\n".join(
        lines + [f"{counted(found.unchecked, 'odd route')} not checked (--trials)."] * bool(found.unchecked)
    )


def change_text(change: RouteChange) -> str:
    from buildorder.report.route.words import difference_text, edit_text

    verb = "Applied" if change.applied else "Preview"
    taken = sum(not part.refusal for part in change.parts)
    lines = [f"{verb}, {change.what}: {taken:,} of {counted(change.considered, 'route')} changed"]
    for part in change.parts:
        if part.refusal:
            lines.append(f"{part.part}: LEFT AS IT IS: {part.refusal}")
            continue
        lines.append(f"{part.part}: {part.routing} (was {part.routing_before}); {_shift(part)} (estimates)")
        lines += [f"  Check: {each}" for each in part.notes]
        lines += [f"  {edit_text(each)}" for each in part.edits]
        lines += [f"  {difference_text(each)}" for each in part.differences[:MOST_LISTED]]
        lines += [f"  and {len(part.differences) - MOST_LISTED} more (--json)"] * (len(part.differences) > MOST_LISTED)
    if taken:
        lines.append("The old routes stay, one rank lower." if change.applied else "Nothing is stored without --apply.")
    return "\n".join(lines)
