"""A constraints file, applied to one product: its names become sets of parts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.liaisons.stated import ImpliedRule, Stated, StatedBond
from buildorder.assembly.parts.fasteners.named_threads import named_thread
from buildorder.assembly.parts.patterns import copies_matching, matching, nearest_name
from buildorder.assembly.parts.roles import Roles
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.parts.units import RigidUnit, find_units
from buildorder.formats.constraints_file import ConstraintsFile
from buildorder.formats.pictures import read_picture
from buildorder.model.bitsets import members
from buildorder.model.constraints import OwnText
from buildorder.model.message import Message, message
from buildorder.model.plan import Extra, FastenerKind, Picture, Remark, Role
from buildorder.model.product import Part
from buildorder.model.table import Key


@dataclass(frozen=True, eq=False)
class OrderRule:
    """One entry of the file that limits the order."""

    key: Key
    """Where it stands in the file."""
    limits: OrderRules
    quoted: Message


@dataclass
class UserRules:
    """All that a constraints file says."""

    left_out: PartSet = 0
    units: list[RigidUnit] = field(default_factory=list)
    order_rules: list[OrderRule] = field(default_factory=list)
    extras: list[tuple[PartSet, Extra]] = field(default_factory=list)
    split: PartSet = 0
    """Parts that are in no bought unit."""
    kinds: dict[PartIndex, FastenerKind | None] = field(default_factory=dict)
    stated: Stated = field(default_factory=Stated)
    kept_order: list[list[PartSet]] = field(default_factory=list)
    """The rows of an `Outline`."""
    kept_order_place: Message | None = None
    remarks: list[tuple[PartSet, Remark]] = field(default_factory=list)
    pictures: dict[str, Picture] = field(default_factory=dict)
    own_texts: list[tuple[Message, OwnText]] = field(default_factory=list)
    """Each with its place in the file."""
    warnings: list[Message] = field(default_factory=list)


def resolve(source: ConstraintsFile | None, parts: Sequence[Part], roles: Roles | None = None) -> UserRules:
    """A name that fits no part gets a warning, not an error, since a new revision may have dropped the part.

    Without `roles`, a role names no part.
    """
    return _Resolver(source, parts, roles).resolved() if source else UserRules()


def with_roles(source: ConstraintsFile | None, rules: UserRules, survey: Survey) -> UserRules:
    """The rules once more, now that the parts' roles can be known."""
    if source is None:
        return rules
    return resolve(
        source, survey.parts, Roles(survey, find_units(survey, rules.units, rules.split), rules.stated.roles)
    )


class _Resolver:
    def __init__(self, source: ConstraintsFile, parts: Sequence[Part], roles: Roles | None) -> None:
        self.source, self.entries, self.parts, self.found = source, source.rules, parts, UserRules()
        self.roles = roles

    def resolved(self) -> UserRules:
        found, entries = self.found, self.entries
        found.left_out = self._named(entries.leave_out, "leave_out")
        self._add_units()
        self._add_order_rules()
        for number, added in enumerate(entries.operation):
            if chosen := self._named(added.after, "operation", number, "after"):
                found.extras.append((chosen, Extra(added.name, added.seconds, added.note)))
        found.split = self._named(entries.split, "split")
        self._add_statements()
        for number, correction in enumerate(entries.fastener):
            chosen = self._named(correction.parts, "fastener", number, "parts", by_role=False)
            found.kinds |= dict.fromkeys(members(chosen), None if correction.kind == "none" else correction.kind)
        for number, kept in enumerate(entries.order):
            named = (self._named([name], "order", number, "parts") for name in kept.parts)
            found.kept_order.append([1 << part for parts in named for part in members(parts)])
            found.kept_order_place = self.source.place(("order", 0))
        for number, note in enumerate(entries.note):
            if chosen := self._named(note.parts, "note", number, "parts"):
                picture = note.picture if note.picture and self._has_picture(note.picture, number) else None
                found.remarks.append((chosen, Remark((), note.text, note.torque_nm, picture)))
        found.own_texts = [(self.source.place(("wording", n)), each) for n, each in enumerate(entries.wording)]
        return found

    def _named(self, patterns: Sequence[str], *key: str | int, by_role: bool = True) -> PartSet:
        total = 0
        for pattern in patterns:
            total |= (matches := matching(pattern, self.parts) or (self._of_role(pattern) if by_role else 0))
            if not matches:
                place, nearest = self.source.place(key), nearest_name(pattern, self.parts)
                self.found.warnings.append(message("rule-unknown-part", place=place, name=pattern, nearest=nearest))
        return total & ~self.found.left_out

    def _of_role(self, pattern: str) -> PartSet:
        """A role stands for its parts where no part has that name, and always after "role:"."""
        word = "_".join(pattern.casefold().removeprefix("role:").split())
        known = [role for role in get_args(Role) if word in (role, f"{role}s", f"{role}es")]
        return self.roles.parts(*known) if self.roles else 0

    def _add_statements(self) -> None:
        found, stated, entries = self.found, self.found.stated, self.entries
        stated.built = self._named(entries.build, "build")
        if entries.upright:
            stated.upright = np.array(entries.upright) / np.linalg.norm(entries.upright)
        for number, each in enumerate(entries.role):
            chosen = list(members(self._named(each.parts, "role", number, "parts", by_role=False)))
            kind = next((kind for kind in get_args(FastenerKind) if kind == each.role), None)
            found.kinds |= dict.fromkeys(chosen, kind)
            stated.roles |= dict.fromkeys(() if kind else chosen, each.role)
        for number, joint in enumerate(entries.attachment):
            one, other = (self._named(getattr(joint, key), "attachment", number, key) for key in ("parts", "to"))
            stated.bonds.append(StatedBond(one, other, None if joint.kind == "none" else joint.kind))
        for number, screws in enumerate(entries.implied):
            if screws.use and not named_thread(screws.use):
                cause = f"{screws.use!r} states no standard thread"
                raise self.source.file.error(("implied", number, "use"), cause, 'Write one such as "M3x10" or "#4-40"')
            held, place = self._named(screws.parts, "implied", number, "parts"), self.source.place(("implied", number))
            stated.implied.append(ImpliedRule(screws.size, held, screws.refuse, screws.use, place))

    def _add_units(self) -> None:
        units = self.found.units
        for number, unit in enumerate(self.entries.unit):
            key = ("unit", number, "parts")
            if (chosen := self._named(unit.parts, *key)).bit_count() > 1:
                if any(chosen & other.parts for other in units):
                    raise self.source.file.error(key, "a part is in two units", "Join them, or name fewer")
                name, place = unit.name or unit.parts[0], self.source.place(key[:2])
                units += [
                    RigidUnit(copy, name, place, "user") for copy in copies_matching(unit.parts, chosen, self.parts)
                ]

    def _add_order_rules(self) -> None:
        entries = self.entries

        def add(key: Key, limits: OrderRules, rule: Message) -> None:
            quoted = message("rule-in-place", place=self.source.place(key), rule=rule)
            self.found.order_rules.append(OrderRule(key, limits, quoted))

        if entries.base is not None and (base := self._named([entries.base], "base")):
            add(("base",), OrderRules(base=base), message("rule-base", name=entries.base))
        for number, each in enumerate(entries.subassembly):
            if (chosen := self._named(each.parts, "subassembly", number, "parts")).bit_count() > 1:
                limits = OrderRules(subassemblies=((chosen, each.name),))
                add(("subassembly", number), limits, message("rule-subassembly", names=each.parts))
        for number, order in enumerate(entries.before):
            first = self._named(order.first, "before", number, "first")
            then = self._named(order.then, "before", number, "then")
            # "lid" before "*" means before all the rest.
            pair = (first & ~then, then) if first.bit_count() > then.bit_count() else (first, then & ~first or then)
            if all(pair):
                rule = message("rule-before", first=order.first, then=order.then)
                add(("before", number), OrderRules(before=(pair,)), rule)
        for number, direction in enumerate(entries.direction):
            if chosen := self._named(direction.parts, "direction", number, "parts"):
                side = np.array(direction.side) / np.linalg.norm(direction.side)
                limits = OrderRules(directions=((chosen, side),), trusted=chosen * direction.unchecked)
                add(
                    ("direction", number), limits, message("rule-direction", names=direction.parts, side=direction.side)
                )

    def _has_picture(self, name: str, number: int) -> bool:
        pictures = self.found.pictures
        try:
            if name not in pictures:
                pictures[name] = read_picture(name, self.source.file.path.parent)
        except ValueError as error:
            place = self.source.place(("note", number, "picture"))
            self.found.warnings.append(message("rule-picture-not-shown", place=place, name=name, cause=str(error)))
        return name in pictures
