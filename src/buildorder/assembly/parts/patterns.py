"""Finding parts by the names that a user gives them."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from fnmatch import fnmatchcase

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.names import tidy
from buildorder.formats.toml.spelling import close_names
from buildorder.model.bitsets import bit_set, members
from buildorder.model.errors import InputError
from buildorder.model.product import Node, Part


def matching(pattern: str, parts: Sequence[Part]) -> PartSet:
    """The part with this id; or else all whose id, name or subassembly fits it, in any case, with * and ? as jokers.

    If none does, it may be a path, such as "Wobbler/Magnets".
    """
    if exact := bit_set(index for index, part in enumerate(parts) if part.id == pattern):
        return exact
    named = bit_set(index for index, part in enumerate(parts) if _fits(pattern, names_of(part)))
    steps = [each for each in pattern.split("/") if each.strip()]
    return named or bit_set(index for index, part in enumerate(parts) if steps[1:] and _lies_on(steps, part))


def _lies_on(steps: Sequence[str], part: Part) -> bool:
    """Do these fit some of the names from the top of the tree down to the part, in their order?"""
    names = [node.name for node in part.path if node.name]
    levels = iter([*names, part.name] if names[-1:] != [part.name] else names)
    return all(any(_fits(step, [name, tidy(name)]) for name in levels) for step in steps)


def copies_matching(patterns: Sequence[str], chosen: PartSet, parts: Sequence[Part]) -> list[PartSet]:
    """If the chosen parts are several copies of one named subassembly, each copy. Otherwise all of them as one."""
    copies: dict[Node | None, PartSet] = defaultdict(int)
    for index in members(chosen):
        named = (
            node for node in parts[index].path if any(_fits(each, [node.name, tidy(node.name)]) for each in patterns)
        )
        copies[next(named, None)] |= 1 << index
    contents = {tuple(sorted(tidy(parts[index].name) for index in members(copy))) for copy in copies.values()}
    return [chosen] if None in copies or len(contents) > 1 or len(copies) == chosen.bit_count() else [*copies.values()]


def all_matching(pattern: str, parts: Sequence[Part]) -> PartSet:
    """The same, for a name on the command line. Raises InputError if there is none."""
    if found := matching(pattern, parts):
        return found
    raise InputError(pattern, "no part has this name", f"The nearest valid one is {nearest_name(pattern, parts)!r}")


def one_part(pattern: str, parts: Sequence[Part]) -> PartIndex:
    """The only part that fits. Raises InputError."""
    found = list(members(all_matching(pattern, parts)))
    if len(found) > 1:
        examples = ", ".join(parts[index].id for index in found[:6])
        raise InputError(pattern, f"{len(found)} parts have this name", f"Give one's id, such as {examples}")
    return found[0]


def nearest_name(pattern: str, parts: Sequence[Part]) -> str:
    """What a name that fits no part was probably meant to be."""
    return close_names(pattern, [name for part in parts for name in names_of(part)], 1)[0]


def names_of(part: Part) -> list[str]:
    """All that a user might call a part, or the subassemblies that hold it."""
    names = [part.name, *(node.name for node in part.path if node.name), *part.former_names]
    return list(dict.fromkeys([part.id, *names, *map(tidy, names)]))


def _fits(pattern: str, names: Sequence[str]) -> bool:
    wanted = _folded(pattern).replace("[", "[[]")
    return any(fnmatchcase(_folded(name), wanted) for name in names)


def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
