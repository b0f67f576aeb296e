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
from buildorder.assembly.parts.listed import as_listed
from buildorder.assembly.parts.patterns import copies_matching, matching, nearest_name
from buildorder.assembly.parts.roles import Roles
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.parts.units import RigidUnit, find_units
from buildorder.assembly.settings import Settings
from buildorder.formats.constraints_file import ConstraintsFile
from buildorder.formats.pictures import read_picture
from buildorder.model.bitsets import members, union
from buildorder.model.constraints import Label, OwnText
from buildorder.model.edition import Edition, PageEdit, Supply, TextPage
from buildorder.model.message import Message, message
from buildorder.model.parts_list import PartsList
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
    labels: list[tuple[PartSet, Label]] = field(default_factory=list)
    edition: Edition = field(default_factory=Edition)
    parts_list: PartsList | None = None
    warnings: list[Message] = field(default_factory=list)


def resolve(settings: Settings, parts: Sequence[Part], roles: Roles | None = None) -> UserRules:
    """A name that fits no part gets a warning, not an error, since a new revision may have dropped the part.

    Without `roles`, a role names no part.
    """
    gone = {part.id for part in settings.known or () if part.gone}
    rules = _Resolver(settings.constraints, parts, roles, gone).resolved() if settings.constraints else UserRules()
    rules.parts_list = settings.parts_list
    return rules


def with_roles(settings: Settings, rules: UserRules, survey: Survey) -> UserRules:
    """The rules once more, now that the parts' roles can be known. They overrule the user's parts list."""
    if settings.constraints is None and settings.parts_list is None:
        return rules
    units = find_units(survey, rules.units, rules.split)
    rules = resolve(settings, survey.parts, roles := Roles(survey, units, rules.stated.roles))
    if settings.parts_list:
        listed = as_listed(settings.parts_list, survey, roles, units)
        rules.stated.roles = listed.roles | rules.stated.roles
        fixed = union(unit.parts for unit in rules.units) | rules.split
        rules.units += [unit for unit in listed.units if not unit.parts & fixed]
        rules.split |= listed.split & ~fixed
    return rules


class _Resolver:
    def __init__(self, source: ConstraintsFile, parts: Sequence[Part], roles: Roles | None, gone: set[str]) -> None:
        self.source, self.entries, self.parts, self.found = source, source.rules, parts, UserRules()
        self.roles, self._gone = roles, gone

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
        self._add_words()
        return found

    def _add_words(self) -> None:
        """All that changes the manual, and no step."""
        found, entries = self.found, self.entries
        for number, note in enumerate(entries.note):
            if chosen := self._named(note.parts, "note", number, "parts"):
                picture, is_early = self._picture(note.picture, "note", number), note.before or note.safety
                found.remarks.append((chosen, Remark((), note.text, note.torque_nm, picture, is_early, note.safety)))
        found.own_texts = [(self.source.place(("wording", n)), each) for n, each in enumerate(entries.wording)]
        found.labels = [(self._named(each.parts, "label", n, "parts"), each) for n, each in enumerate(entries.label)]
        pages = [
            PageEdit(step, each.begins, each.view, each.chapter, each.sign_off, each.record)
            for number, each in enumerate(entries.page)
            if (step := self._step(each.step, "page", number))
        ]
        texts = [
            TextPage(step, each.after, each.title, each.text, self._picture(each.picture, "text", number))
            for number, each in enumerate(entries.text)
            if (step := self._step(each.step, "text", number))
        ]
        supplies = [
            Supply(each.name, each.quantity, self._step(each.step, "supply", number) if each.step else "")
            for number, each in enumerate(entries.supply)
        ]
        own = entries.manual
        found.edition = Edition(
            own.title, own.author, own.revision, own.licence, own.hide, tuple(pages), tuple(texts), tuple(supplies)
        )

    def _step(self, name: str, key: str, number: int) -> str:
        """The id of the first part of that name. Empty if there is none."""
        return next((self.parts[part].id for part in members(self._named([name], key, number, "step"))), "")

    def _named(self, patterns: Sequence[str], *key: str | int, by_role: bool = True) -> PartSet:
        total = 0
        for pattern in patterns:
            if pattern in self._gone:
                self.found.warnings.append(message("rule-part-gone", place=self.source.place(key), name=pattern))
                continue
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

    def _picture(self, name: str | None, key: str, number: int) -> str | None:
        """Its name, if it can be shown."""
        pictures = self.found.pictures
        try:
            if name and name not in pictures:
                pictures[name] = read_picture(name, self.source.file.path.parent)
        except ValueError as error:
            place = self.source.place((key, number, "picture"))
            self.found.warnings.append(
                message("rule-picture-not-shown", place=place, name=name or "", cause=str(error))
            )
        return name if name in pictures else None
