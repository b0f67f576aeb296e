"""The items of a plan, with the user's labels and what their parts list says."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.user_rules import UserRules
from buildorder.assembly.parts.listed import Found, rows_in
from buildorder.assembly.parts.survey import Survey
from buildorder.messages.quantities import shortened
from buildorder.model.bitsets import members
from buildorder.model.message import Message, message
from buildorder.model.parts_list import PartsList
from buildorder.model.plan import Item, Subassembly

MOST_LISTED = 12


def in_own_words(
    survey: Survey, items: Sequence[Item], built: PartSet, rules: UserRules
) -> tuple[tuple[Item, ...], list[Message]]:
    """And all that the parts list and the model disagree on. A label in the constraints has the last word."""
    warnings: list[Message] = []
    if listed := rules.parts_list:
        rows = rows_in(listed, survey.parts)
        by_part: dict[int, list[tuple[Found, PartSet]]] = defaultdict(list)
        for row in rows:
            for copy in row.copies:
                for part in members(copy):
                    by_part[part].append((row, copy))
        own = [_rows_of(survey, item, by_part) for item in items]
        warnings = [*listed.warnings, *_disagreements(listed, rows, built)]
        if lacking := [item.label_message or item.label for item, found in zip(items, own, strict=True) if not found]:
            warnings.append(message("list-lacks", file=listed.file, items=shortened(lacking, MOST_LISTED)))
        items = [_as_listed(item, found) for item, found in zip(items, own, strict=True)]
    for parts, label in rules.labels:
        named = set() if label.subassembly else set(survey.ids(parts))
        items = [_labelled(item, label.name) if any(map(named.intersection, item.pieces)) else item for item in items]
    return tuple(items), warnings


def named_subassemblies(
    survey: Survey, groups: Sequence[Subassembly], items: Sequence[Item], rules: UserRules
) -> tuple[Subassembly, ...]:
    """One that is named after a part follows that part's label. Copies share their name."""
    after_parts = {name: item.label for item in items if item.labelled for name in item.names}
    names = {each.same_as or each.parts: after_parts[each.name] for each in groups if each.name in after_parts}
    for parts, label in (each for each in rules.labels if each[0] and each[1].subassembly):
        if holding := [each for each in groups if not parts & ~survey.part_set(each.parts)]:
            smallest = min(holding, key=lambda each: len(each.parts))
            names[smallest.same_as or smallest.parts] = label.name
    return tuple(replace(each, name=names.get(each.same_as or each.parts, each.name)) for each in groups)


def _rows_of(survey: Survey, item: Item, by_part: dict[int, list[tuple[Found, PartSet]]]) -> list[Found]:
    """A row for a subassembly is about an item only if that is all of it. A row for a part is not about its unit."""
    rows = {
        found: None
        for piece in map(survey.part_set, item.pieces)
        for found, copy in by_part[piece.bit_length() - 1]
        if piece == copy or (not piece & ~copy and not found.is_assembly)
    }
    return list(rows)


def _as_listed(item: Item, found: Sequence[Found]) -> Item:
    if not found:
        return item
    row, numbers = found[0].row, dict.fromkeys(each.row.number for each in found)
    item = replace(
        item,
        part_number=", ".join(filter(None, numbers)),
        material=row.material,
        supplier=row.supplier,
        price=row.price,
    )
    if row.source == "buy" and not item.bought_message:
        item = replace(item, bought_message=message("bought-by-list"))
    # A description names a part whose name in the model is only its number. Standard hardware has its size for a name.
    is_numbered = not row.name and not item.label_message and len(found) == 1
    label = row.label or (row.description if is_numbered else "")
    return _labelled(item, label) if label else item


def _labelled(item: Item, label: str) -> Item:
    before = item.names if item.labelled or item.label_message or item.names else (item.label,)
    return replace(item, label=label, label_message=None, labelled=True, names=tuple(filter(label.__ne__, before)))


def _disagreements(listed: PartsList, rows: Sequence[Found], built: PartSet) -> Iterator[Message]:
    """A part may stand in several rows, one under each subassembly."""
    alike: dict[tuple[PartSet, ...], list[Found]] = defaultdict(list)
    for found in rows:
        alike[found.copies].append(found)
    for copies, same in alike.items():
        for row in (each.row for each in (same[:1] if copies else same)):
            place = message("rule-place", file=listed.file, line=str(row.line))
            name = row.name or row.number or row.description
            stated = [each.row.quantity for each in same if each.row.quantity is not None]
            used = sum(bool(copy & built) for copy in copies)
            if not copies:
                yield message("list-no-part", place=place, name=name)
            elif len(stated) == len(same) and sum(stated) not in (used, len(copies)):
                yield message("list-quantity", place=place, name=name, listed=sum(stated), found=used)
