"""The tables that `library find` and `library similar` print.

Loading the catalogue would add more than half to the time of a search, so their few words are plain text, as --help is.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from buildorder.cli._printing import table

if TYPE_CHECKING:
    from buildorder.api.library.looking_up import FoundEntries, SimilarParts
    from buildorder.library.records import Entry

HEADINGS = ("Name", "Rev", "Code", "Size, mm", "Material", "Routing", "Time, min", "Cost")
ALIGN = "<><<<<>>"
ESTIMATES = "Times and costs are estimates."


def entry_row(entry: Entry) -> tuple[str, ...]:
    size = " × ".join(f"{side:.4g}" for side in entry.size_mm)
    marks = ("(edited)" if entry.hand_edits else None, "INCOMPLETE" if entry.complete is False else None)
    routing = " ".join(filter(None, (entry.routing, *marks)))
    minutes = "" if entry.seconds is None else f"{entry.seconds / 60:,.1f}"
    cost = "" if entry.cost is None else f"{entry.cost:,.2f} {entry.currency}"
    return entry.name, str(entry.revision), entry.code or entry.kind, size, entry.material or "", routing, minutes, cost


def found_text(found: FoundEntries) -> str:
    if not found.total:
        return "Nothing in the library matches."
    count = "1 entry" if found.total == 1 else f"{found.total:,} entries"
    if found.total > len(found.entries):
        count += f"; the first {len(found.entries):,} are listed (--limit)"
    return f"{count}. {ESTIMATES}\n{table([HEADINGS, *map(entry_row, found.entries)], ALIGN)}"


def similar_text(found: SimilarParts) -> str:
    if not found.matches:
        return f"The library holds nothing to compare {found.name} with."
    rows = [("Likeness", *HEADINGS), *((f"{each.likeness:.2f}", *entry_row(each.entry)) for each in found.matches)]
    return f"Nearest to {found.name}, of {found.compared:,}. {ESTIMATES}\n{table(rows, '>' + ALIGN)}"
