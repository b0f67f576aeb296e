"""Bought products that arrive whole, though the model shows their parts."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.bearings import rolling_bearings
from buildorder.assembly.parts.circuit_boards import circuit_boards
from buildorder.assembly.parts.flexible import why_flexible
from buildorder.assembly.parts.like_parts import size_of
from buildorder.assembly.parts.name_hints import Hint
from buildorder.assembly.parts.names import tidy
from buildorder.assembly.parts.survey import Survey
from buildorder.model.bitsets import bit_set, components, members
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Role
from buildorder.model.product import Node

GOODS: tuple[Hint, ...] = ("bought", "motor", "electrical")
ARTICLE_NUMBER = re.compile(r"(?<![A-Za-z])[A-Z]{2,}[-_ ]?\d{2,}|(?<![A-Za-z])[A-Z]{4,}\d|[a-z]{4,}(_\d\d+){3,}")
"""Capitals and digits, or a maker's name and groups of digits."""
LEADING_CODE = re.compile(r"(?:[A-Z]+\d[A-Z\d]*(?:[-_ .]|$))(?:[A-Z]*\d[A-Z\d]*(?:[-_ .]|$))*")
"""All the groups with digits at the start of a name, as in "AB12_C03 cover"."""
FLATTENED = re.compile(r"<([^<>]+)>-<")
"""How SolidWorks names a body that came from a subassembly."""
LEAST_NUMBER_LENGTH = 7
"""Characters. A shorter number may stand in the names of a designer's own parts by chance."""
TYPE_CODE = re.compile(r"[A-Z]+\d[A-Z\d-]*")
SERIES = re.compile(r"([A-Z]+\d[A-Z\d.]*)(?:-[A-Z\d.]+)*")
"""A type code and nothing else, as "AB2.5-CD-4P" is. Its first group names the series."""
COMPONENT_MM = 30.0
"""A short code is enough for a thing no longer than this. Switches, connectors and sensors are, and little that a
designer assembles is."""
STAND_IN_SHARE = 0.25
"""Of a vendor's model. Its screws and pins come from a library, and keep their plain names."""
SHEATHED, SHEATH_GAP_MM = 0.35, 0.1
"""This share of a wire's surface, at least, lies so near to its insulation."""
MAIN_SHARE = 0.75
"""Of a product's surface: the least that the thing itself has, beside what is supplied loose with it."""


class BoughtGroup(NamedTuple):
    parts: PartSet
    name: Wording
    evidence: Message
    role: Role | None = None


def bought_groups(survey: Survey) -> Iterator[BoughtGroup]:
    """They may overlap."""
    yield from _named_goods(survey)
    yield from _flattened_goods(survey)
    yield from (BoughtGroup(*bearing, "bearing") for bearing in rolling_bearings(survey))
    for parts, name in circuit_boards(survey):
        yield BoughtGroup(parts, name, message("unit-circuit-board", count=parts.bit_count() - 1), "circuit_board")
    yield from _captive_washers(survey)
    yield from _insulated_wires(survey)


def _named_goods(survey: Survey) -> Iterator[BoughtGroup]:
    words = survey.vocabulary
    for path, parts in survey.tree_groups.items():
        name = next((node.name for node in path[:-3:-1] if node.name), "")
        inside = [survey.parts[index] for index in members(parts)]
        one_leaf = all(part.path == path for part in inside)
        if (not path[-1].name and not one_leaf) or len(inside) == len(survey.parts):
            continue
        is_hardware = words.fastener_kinds(name) and not words.find("electrical", name)  # as a "3 pin" plug is not
        if words.find("made", name) or is_hardware:
            continue
        if any(words.find("made", part.name) and not words.find("stand_in", part.name) for part in inside):
            continue
        # A folder of several things, such as "motors", is no unit. One part of many bodies may be several units.
        things = _things(survey, parts)
        if things[1:] and not (one_leaf and words.names_one(name, *GOODS)):
            continue
        for thing in (each for each in things if each.bit_count() > 1):
            if evidence := _evidence(survey, thing, name, one_leaf=one_leaf):
                yield BoughtGroup(thing & ~_supplied_loose(survey, thing), name, evidence)


def _flattened_goods(survey: Survey) -> Iterator[BoughtGroup]:
    """Where an assembly is saved as one part, its tree is left only in the names, and a pattern's copies lose it."""
    named: dict[str, PartSet] = defaultdict(int)
    for index, part in enumerate(survey.parts):
        if (found := FLATTENED.match(part.name)) and survey.vocabulary.find("bought", found[1]):
            named[found[1]] |= 1 << index
    for name, parts in named.items():
        word, shapes = survey.vocabulary.find("bought", name) or "", Counter(survey.likeness[p] for p in members(parts))
        alike = bit_set(part for part, like in enumerate(survey.likeness) if like in shapes)
        for thing in _things(survey, alike) if not survey.vocabulary.names_accessory(name, "bought") else ():
            if thing & parts or Counter(survey.likeness[part] for part in members(thing)) == shapes:
                yield BoughtGroup(thing, name, message("unit-by-name", word=word, count=thing.bit_count()))


def _things(survey: Survey, parts: PartSet) -> list[PartSet]:
    """The sets of these parts that touch."""
    return components(parts, lambda some: bit_set(other for part in members(some) for other in survey.contacts[part]))


def _supplied_loose(survey: Survey, parts: PartSet) -> PartSet:
    """Beside a product of many bodies, a part that bears more on others is an accessory, as a servo's horn is."""
    leaves: dict[tuple[Node, ...], PartSet] = defaultdict(int)
    for part in members(parts):
        leaves[survey.parts[part].path] |= 1 << part
    main, *others = sorted(leaves.values(), key=int.bit_count, reverse=True)
    areas = [sum(survey.scene.surfaces[part].area for part in members(each)) for each in (main, parts)]
    if main.bit_count() < 2 or any(each.bit_count() > 1 for each in others) or areas[0] < MAIN_SHARE * areas[1]:
        return 0

    def bearing_on(part: PartIndex, some: PartSet) -> float:
        return sum(contact.area for other, contact in survey.contacts[part].items() if some >> other & 1)

    return bit_set(part for part in members(parts & ~main) if bearing_on(part, ~parts) > bearing_on(part, main) > 0)


def _evidence(survey: Survey, parts: PartSet, name: str, *, one_leaf: bool) -> Message | None:
    words, count = survey.vocabulary, parts.bit_count()
    for hint in GOODS:
        if (word := words.find(hint, name)) and not words.names_accessory(name, hint):
            return message("unit-by-name", word=word, count=count)
    main = [survey.parts[index].name for index in members(parts) if index not in survey.fasteners]
    code = tidy(name)
    series = SERIES.fullmatch(code)
    stem = code if one_leaf and TYPE_CODE.search(code) else series and series[1]
    is_coded = stem and all(each.startswith(stem) for each in main)
    if is_coded and len(main) > 1 and size_of(survey.scene, parts)[0] <= COMPONENT_MM:
        return message("unit-shared-number")
    if not ARTICLE_NUMBER.search(name):
        return None
    if one_leaf and len(main) == count:
        return message("unit-one-product", count=count)
    if sum(bool(words.find("stand_in", each)) for each in main) >= STAND_IN_SHARE * count:
        return message("unit-stand-ins")
    if not one_leaf and (_repeat_number(name, main) or _share_code(main)):
        return message("unit-shared-number")
    return None


def _repeat_number(name: str, main: Sequence[str]) -> bool:
    """Vendors' generators name each body after the article."""
    stem, *names = (re.sub(r"[\W_]+", "", each).casefold() for each in (name, *main))
    stem = stem.rstrip("0")
    return len(stem) >= LEAST_NUMBER_LENGTH and len(main) > 1 and all(stem in each for each in names)


def _share_code(main: Sequence[str]) -> bool:
    """Most of a vendor's parts begin with the product's code. A designer's own numbers differ from part to part."""
    names = set(main)
    codes = Counter(found[0] for name in names if (found := LEADING_CODE.match(name)))
    return any(count > max(2, len(names) / 2) and len(code) >= LEAST_NUMBER_LENGTH for code, count in codes.items())


def _insulated_wires(survey: Survey) -> Iterator[BoughtGroup]:
    """One flexible part that lies in another for most of its length."""
    for part, contacts in enumerate(survey.contacts):
        for other in (
            other for other, contact in contacts.items() if contact.buried > SHEATHED and contact.gap <= SHEATH_GAP_MM
        ):
            if why_flexible(survey, part) and why_flexible(survey, other):
                yield BoughtGroup(
                    1 << part | 1 << other, message("unit-wire"), message("unit-in-insulation"), "flexible"
                )


def _captive_washers(survey: Survey) -> Iterator[BoughtGroup]:
    washers: dict[PartIndex, PartSet] = defaultdict(int)
    for found in survey.fasteners.values():
        if found.captive and found.on is not None:
            washers[found.on] |= 1 << found.part
    for screw, parts in washers.items():
        name = message("unit-captive-washer", size=survey.fasteners[screw].size)
        yield BoughtGroup(parts | 1 << screw, name, message("unit-washer-cannot-leave"))
