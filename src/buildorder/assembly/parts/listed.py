"""Which parts each row of the user's parts list means, and what the row says that they are."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.names import part_number, tidy
from buildorder.assembly.parts.roles import MADE, Roles
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.parts.units import RigidUnit
from buildorder.model.bitsets import members, union
from buildorder.model.message import message
from buildorder.model.parts_list import ListedPart, PartsList
from buildorder.model.plan import Role
from buildorder.model.product import Part

FILE_ENDING = re.compile(r"\^.*|\.(sldprt|sldasm|ipt|iam|prt|asm|catpart|f3d|step|stp|stl)$", re.IGNORECASE)
"""SolidWorks writes a part that has no file of its own as part^assembly."""
PLASTIC = re.compile(r"\b(PLA|PETG?|ABS|ASA|PA\d*|nylon|TPU|POM|resin|plastic)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Found:
    """The things in the model that a row means."""

    row: ListedPart
    copies: tuple[PartSet, ...]
    is_assembly: bool


@dataclass
class Listed:
    """What the list changes."""

    roles: dict[PartIndex, Role] = field(default_factory=dict)
    units: list[RigidUnit] = field(default_factory=list)
    split: PartSet = 0


def rows_in(listed: PartsList, parts: Sequence[Part]) -> list[Found]:
    """By the row's name, its part number or its description; or by a part number within a name in the model."""
    things: dict[str, dict[Hashable, PartSet]] = defaultdict(lambda: defaultdict(int))
    for index, part in enumerate(parts):
        leaf = _key(part.path[-1].name) if part.path else ""
        named: list[tuple[str, Hashable]] = [(node.name, node) for node in part.path]
        own: Hashable = part.path[-1] if leaf == _key(part.name) and part.path else index
        for name, thing in (*named, *((each, own) for each in (part.name, *part.former_names))):
            for key in filter(None, (_key(name), f"#{_key(part_number(name))}".removesuffix("#"))):
                things[key][thing] |= 1 << index
    found = []
    for row in listed.rows:
        keys = [*map(_key, (row.name, row.number, row.description, row.label)), f"#{_key(row.number)}"]
        each = dict.fromkeys(next((things[key].values() for key in keys if key in things), ()))
        inner = union(one for one in each if one.bit_count() > 1)  # a subassembly may bear the name of its main part
        copies = tuple(one for one in each if not one & inner or one.bit_count() > 1)
        is_assembly = any(len({parts[index].path[-1:] for index in members(one)}) > 1 for one in copies)
        found.append(Found(row, copies, is_assembly))
    return found


def as_listed(listed: PartsList, survey: Survey, roles: Roles, units: Sequence[RigidUnit]) -> Listed:
    """`roles` and `units` are what the model alone shows. They stand where the list agrees with them."""
    changes = Listed()
    in_units = union(unit.parts for unit in units)
    for found in sorted(rows_in(listed, survey.parts), key=lambda each: -union(each.copies).bit_count()):
        row, evidence = found.row, message("unit-by-list", file=listed.file, line=str(found.row.line))
        for copy in found.copies:
            if row.source == "buy" and copy.bit_count() > 1 and copy & ~in_units:
                if not any(copy & unit.parts for unit in changes.units):
                    changes.units.append(RigidUnit(copy, row.name or row.description or row.number, evidence))
            elif row.source == "make" and found.is_assembly:
                changes.split |= copy if any(unit.parts == copy for unit in units) else 0
            for part in members(0 if found.is_assembly else copy & ~in_units):
                if (role := _role(survey, row, roles.of[part].role)) != roles.of[
                    part
                ].role and part not in survey.fasteners:
                    changes.roles[part] = role
    return changes


def _role(survey: Survey, row: ListedPart, seen: Role) -> Role:
    """Stock that is bought by the length keeps its role, which says how it is joined."""
    if row.source == "buy":
        return "bought" if seen == "made" else seen
    if seen not in MADE:
        return "made" if row.source == "make" and seen != "flexible" else seen
    if survey.vocabulary.find("timber", row.material):
        return "timber"
    return "made" if PLASTIC.search(row.material) and seen != "glazing" else seen


def _key(name: str) -> str:
    words = unicodedata.normalize("NFKC", tidy(FILE_ENDING.sub("", name))).casefold()
    return " ".join(re.findall(r"[^\W_]+", words))
