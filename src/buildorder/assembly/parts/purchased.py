"""What is bought: products that arrive whole, though the model shows their parts, and single catalogue items."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.bearings import rolling_bearings
from buildorder.assembly.parts.circuit_boards import circuit_boards
from buildorder.assembly.parts.like_parts import size_of
from buildorder.assembly.parts.names import tidy
from buildorder.assembly.parts.survey import Survey
from buildorder.model.bitsets import bit_set, flood, members
from buildorder.model.message import Message, Wording, message

ARTICLE_NUMBER = re.compile(r"(?<![A-Za-z])[A-Z]{2,}[-_ ]?\d{2,}|(?<![A-Za-z])[A-Z]{4,}\d|[a-z]{4,}(_\d\d+){3,}")
"""Capitals and digits, or a maker's name and groups of digits."""
LEADING_CODE = re.compile(r"(?:[A-Z]+\d[A-Z\d]*(?:[-_ .]|$))(?:[A-Z]*\d[A-Z\d]*(?:[-_ .]|$))*")
"""All the groups with digits at the start of a name, as in "AB12_C03 cover"."""
LEAST_NUMBER_LENGTH = 7
"""Characters. A shorter number may stand in the names of a designer's own parts by chance."""
TYPE_CODE = re.compile(r"[A-Z]+\d[A-Z\d-]*")
COMPONENT_MM = 30.0
"""A short code is enough for a thing no longer than this. Switches, connectors and sensors are, and little that a
designer assembles is."""
STAND_IN_SHARE = 0.25
"""Of a vendor's model. Its screws and pins come from a library, and keep their plain names."""


class BoughtGroup(NamedTuple):
    parts: PartSet
    name: Wording
    evidence: Message


def bought_groups(survey: Survey) -> Iterator[BoughtGroup]:
    """They may overlap."""
    yield from _named_goods(survey)
    yield from (BoughtGroup(*bearing) for bearing in rolling_bearings(survey))
    for board, components in circuit_boards(survey):
        evidence = message("unit-circuit-board", count=components.bit_count())
        yield BoughtGroup(components | 1 << board, survey.parts[board].name, evidence)
    yield from _captive_washers(survey)


def why_bought(survey: Survey, part: PartIndex, *, bends: bool = False) -> Message | None:
    """For a part that is in no unit. None if the shop is to make it. `bends` says that it must bend to be fitted."""
    if part in survey.fasteners or part in survey.retaining_rings:
        return message("bought-fastener")
    if survey.vocabulary.is_catalogue_item(survey.parts[part].name):
        return message("bought-by-name")
    return message("bought-flexible") if bends else None


def _named_goods(survey: Survey) -> Iterator[BoughtGroup]:
    words = survey.vocabulary
    for path, parts in survey.tree_groups().items():
        name = next((node.name for node in path[:-3:-1] if node.name), "")
        inside = [survey.parts[index] for index in members(parts)]
        one_leaf = all(part.path == path for part in inside)
        if (not path[-1].name and not one_leaf) or len(inside) == len(survey.parts):
            continue
        if words.find("made", name) or words.fastener_kinds(name) or not _hangs_together(survey, parts):
            continue
        if any(words.find("made", part.name) and not words.find("stand_in", part.name) for part in inside):
            continue
        if evidence := _evidence(survey, parts, name, one_leaf=one_leaf):
            yield BoughtGroup(parts, name, evidence)


def _evidence(survey: Survey, parts: PartSet, name: str, *, one_leaf: bool) -> Message | None:
    words, count = survey.vocabulary, parts.bit_count()
    if word := words.find("bought", name):
        return message("unit-by-name", word=word, count=count)
    main = [survey.parts[index].name for index in members(parts) if index not in survey.fasteners]
    is_coded = TYPE_CODE.fullmatch(code := tidy(name)) and all(each.startswith(code) for each in main)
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


def _hangs_together(survey: Survey, parts: PartSet) -> bool:
    """Not a folder of several such things, such as "motors", but one."""

    def near(some: PartSet) -> PartSet:
        return bit_set(other for part in members(some) for other in survey.contacts[part])

    return flood(parts & -parts, near, parts) == parts


def _captive_washers(survey: Survey) -> Iterator[BoughtGroup]:
    washers: dict[PartIndex, PartSet] = defaultdict(int)
    for found in survey.fasteners.values():
        if found.captive and found.on is not None:
            washers[found.on] |= 1 << found.part
    for screw, parts in washers.items():
        name = message("unit-captive-washer", size=survey.fasteners[screw].size)
        yield BoughtGroup(parts | 1 << screw, name, message("unit-washer-cannot-leave"))
