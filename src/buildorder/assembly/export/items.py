"""The bill of materials: like pieces on one line, under a name that a builder can use."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.like_parts import size_of
from buildorder.assembly.parts.names import part_number, shared_name, tidy
from buildorder.assembly.parts.roles import Roles
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.parts.units import RigidUnit
from buildorder.messages import say
from buildorder.messages.quantities import significant
from buildorder.model.bitsets import members
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Item

CUT_TO_LENGTH = ("profile", "extrusion", "timber")


def list_items(
    survey: Survey, roles: Roles, pieces: Sequence[PartSet], units: Mapping[PartSet, RigidUnit], bent: PartSet
) -> tuple[Item, ...]:
    """In the order in which their first pieces are given. `bent` has the parts that bend in some step."""
    lines: dict[Hashable, list[PartSet]] = defaultdict(list)
    for piece in pieces:
        lines[_line(survey, piece, units.get(piece))].append(piece)
    items = [
        _item(survey, roles, n, alike, units.get(alike[0]), bent) for n, alike in enumerate(lines.values(), start=1)
    ]
    uses = Counter(item.label for item in items)
    return tuple(_with_length(item) if uses[item.label] > 1 and item.role in CUT_TO_LENGTH else item for item in items)


def _with_length(item: Item) -> Item:
    """Lengths of one stock go by the same name, and a builder tells them apart with a tape."""
    label = message("item-cut-length", name=item.label_message or item.label, length_mm=round(item.size_mm[0]))
    return replace(item, label=say(label), label_message=label)


def _line(survey: Survey, piece: PartSet, unit: RigidUnit | None) -> Hashable:
    """Equal for the pieces of one item: those of one shape, or threaded hardware of one size, and one part number."""
    first = next(members(piece))
    found = None if unit else survey.fasteners.get(first)
    name = unit.name if unit else survey.parts[first].name
    number = name if isinstance(name, Message) else part_number(name)
    if found and found.nominal.thread and found.kind != "washer":
        return found.kind, found.size, found.head, found.drive, round(found.length, 0), number
    return tuple(sorted(survey.likeness[part] for part in members(piece))), found and found.kind, number


def _item(
    survey: Survey, roles: Roles, number: int, pieces: list[PartSet], unit: RigidUnit | None, bent: PartSet
) -> Item:
    first, detail, label = next(members(pieces[0])), None, _label(survey, pieces)
    kind, bought = "part", roles.why_bought(first) or (message("bought-flexible") if bent >> first & 1 else None)
    if unit:
        kind, bought = "unit" if unit.reason == "user" else unit.reason, message("bought-unit", reason=unit.reason)
        label = unit.name if isinstance(unit.name, Message) else tidy(unit.name)
    elif found := survey.fasteners.get(first):
        kind, detail = found.kind, _detail(found)
        label = message("item-fastener", size=found.size, kind="t_nut" if found.in_slot else found.kind, count=1)
    names = () if unit else _names(survey, pieces)
    return Item(
        number,
        say(label),
        kind,
        tuple(map(survey.ids, pieces)),
        size_of(survey.scene, pieces[0]),
        say(detail or ""),
        label if isinstance(label, Message) else None,
        detail,
        bought,
        roles.of[first].role,
        roles.of[first].evidence,
        () if names == (label,) else names,
    )


def _names(survey: Survey, pieces: list[PartSet]) -> tuple[str, ...]:
    return tuple(filter(None, dict.fromkeys(tidy(survey.parts[next(members(piece))].name) for piece in pieces)))


def _label(survey: Survey, pieces: list[PartSet]) -> Wording:
    return shared_name(_names(survey, pieces)) or message("item-nameless", count=1)


def _detail(found: RecognisedFastener) -> Message | None:
    details = [message("item-head", head=found.head)] if found.head else []
    if found.drive and found.drive_mm:
        details.append(message("item-sized-drive", drive=found.drive, size_mm=significant(found.drive_mm)))
    elif found.drive:
        details.append(message("item-drive", drive=found.drive))
    return message("item-detail", details=details) if details else None
