"""A constraints file, applied to one product: its names become sets of parts."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

import numpy as np

from buildorder.assembly.export.items import tidy
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.parts.purchased import RigidUnit
from buildorder.formats.constraints_file import ConstraintsFile
from buildorder.formats.pictures import read_picture
from buildorder.formats.toml.reading import Key, suggestion
from buildorder.model.bitsets import bit_set, members
from buildorder.model.errors import InputError
from buildorder.model.plan import Extra, FastenerKind, Picture, Remark
from buildorder.model.product import Part


@dataclass(frozen=True, eq=False)
class Request:
    """One rule that limits the order, and how to quote it."""

    wishes: OrderRules
    text: str


@dataclass
class UserRules:
    """Sets of parts are bit sets."""

    left_out: int = 0
    units: list[RigidUnit] = field(default_factory=list)
    rules: list[Request] = field(default_factory=list)
    extras: list[tuple[int, Extra]] = field(default_factory=list)
    split: int = 0
    """Parts that are in no bought unit."""
    kinds: dict[int, FastenerKind | None] = field(default_factory=dict)
    order: list[list[int]] = field(default_factory=list)
    """The rows of an `outline.Outline`."""
    order_place: str = ""
    remarks: list[tuple[int, Remark]] = field(default_factory=list)
    pictures: dict[str, Picture] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def matching(pattern: str, parts: Sequence[Part]) -> int:
    """The part with this id; or else all whose id, name or subassembly fits it, in any case, with * and ? as jokers."""
    if exact := bit_set(index for index, part in enumerate(parts) if part.id == pattern):
        return exact
    wanted = _folded(pattern).replace("[", "[[]")
    return bit_set(
        index for index, part in enumerate(parts) if any(fnmatchcase(_folded(n), wanted) for n in names_of(part))
    )


def all_matching(pattern: str, parts: Sequence[Part]) -> int:
    """The same, for a name on the command line. Raises InputError if there is none."""
    if found := matching(pattern, parts):
        return found
    raise InputError(pattern, "no part has this name", _nearest(pattern, parts))


def one_part(pattern: str, parts: Sequence[Part]) -> int:
    """The index of the only part that fits. Raises InputError."""
    found = list(members(all_matching(pattern, parts)))
    if len(found) > 1:
        raise InputError(
            pattern,
            f"{len(found)} parts have this name",
            f"Give one's id, such as {', '.join(parts[n].id for n in found[:6])}",
        )
    return found[0]


def _nearest(pattern: str, parts: Sequence[Part]) -> str:
    return suggestion(pattern, [name for part in parts for name in names_of(part)]).partition(";")[0]


def names_of(part: Part) -> list[str]:
    """All that a user might call a part, or the subassemblies that hold it."""
    names = [part.name, *(node.name for node in part.path if node.name)]
    return list(dict.fromkeys([part.id, *names, *map(tidy, names)]))


def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def resolve(source: ConstraintsFile | None, parts: Sequence[Part]) -> UserRules:
    """A name that fits no part gets a warning, not an error, since a new revision may have dropped the part."""
    found = UserRules()
    if source is None:
        return found
    rules = source.rules

    def named(patterns: Sequence[str], *key: str | int) -> int:
        total = 0
        for pattern in patterns:
            total |= (matches := matching(pattern, parts))
            if not matches:
                nearest = _nearest(pattern, parts)
                found.warnings.append(
                    f"{source.place(key)}: no part is called {pattern!r}, so that is not used. {nearest}."
                )
        return total & ~found.left_out

    def add(key: Key, text: str, wishes: OrderRules) -> None:
        found.rules.append(Request(wishes, f"{source.place(key)}: {text}"))

    found.left_out = named(rules.leave_out, "leave_out")
    for number, unit in enumerate(rules.unit):
        if (chosen := named(unit.parts, "unit", number, "parts")).bit_count() > 1:
            if any(chosen & other.parts for other in found.units):
                raise source.file.error(("unit", number, "parts"), "a part is in two units", "Join them, or name fewer")
            found.units.append(RigidUnit(chosen, unit.name or unit.parts[0], source.place(("unit", number)), "user"))
    if rules.base is not None and (base := named([rules.base], "base")):
        add(("base",), f"start with {rules.base}", OrderRules(base=base))
    for number, each in enumerate(rules.subassembly):
        if (chosen := named(each.parts, "subassembly", number, "parts")).bit_count() > 1:
            add(
                ("subassembly", number),
                f"{', '.join(each.parts)} as a subassembly",
                OrderRules(subassemblies=((chosen, each.name),)),
            )
    for number, order in enumerate(rules.before):
        first, then = named(order.first, "before", number, "first"), named(order.then, "before", number, "then")
        # "lid" before "*" means before all the rest.
        first, then = (first & ~then, then) if first.bit_count() > then.bit_count() else (first, then & ~first or then)
        if first and then:
            add(
                ("before", number),
                f"{', '.join(order.first)} before {', '.join(order.then)}",
                OrderRules(before=((first, then),)),
            )
    for number, direction in enumerate(rules.direction):
        if chosen := named(direction.parts, "direction", number, "parts"):
            side = np.array(direction.side) / np.linalg.norm(direction.side)
            text = f"{', '.join(direction.parts)} from [{', '.join(f'{value:g}' for value in direction.side)}]"
            add(("direction", number), text, OrderRules(directions=((chosen, side),)))
    for number, added in enumerate(rules.operation):
        if chosen := named(added.after, "operation", number, "after"):
            found.extras.append((chosen, Extra(added.name, added.seconds, added.note)))
    found.split = named(rules.split, "split")
    for number, correction in enumerate(rules.fastener):
        chosen = named(correction.parts, "fastener", number, "parts")
        found.kinds |= dict.fromkeys(members(chosen), None if correction.kind == "none" else correction.kind)
    for number, kept in enumerate(rules.order):
        found.order.append(
            [1 << part for name in kept.parts for part in members(named([name], "order", number, "parts"))]
        )
        found.order_place = source.place(("order", 0))
    for number, note in enumerate(rules.note):
        if chosen := named(note.parts, "note", number, "parts"):
            picture = note.picture if note.picture and _has_picture(found, note.picture, source, number) else None
            found.remarks.append((chosen, Remark((), note.text, note.torque_nm, picture)))
    return found


def _has_picture(found: UserRules, name: str, source: ConstraintsFile, number: int) -> bool:
    try:
        if name not in found.pictures:
            found.pictures[name] = read_picture(name, source.file.path.parent)
    except ValueError as error:
        found.warnings.append(f"{source.place(('note', number, 'picture'))}: {name!r} {error}, so it is not shown.")
    return name in found.pictures
