"""Families of stored parts, by shape and by routing; and like parts that are routed apart."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from sqlite3 import Connection

from buildorder.library import queries
from buildorder.library.nearness import founders, unpacked
from buildorder.library.records import OPEN, Entry, Family
from buildorder.model.errors import InputError


@dataclass(frozen=True)
class Families:
    """The largest come first."""

    shape: tuple[Family, ...]
    routing: tuple[Family, ...]
    ids: dict[str, int]
    """Each part's entry, by its name."""


@dataclass(frozen=True)
class OddOne:
    """A part that is routed unlike the usual one of its shape family."""

    family: Family
    part: Entry
    usual: Entry


def families_of(database: Connection, least_likeness: float) -> Families:
    ids, vectors = queries.vectors(database, "part")
    parts = queries.entries(database, ids)
    by_shape: dict[int, list[Entry]] = defaultdict(list)
    by_routing: dict[str, list[Entry]] = defaultdict(list)
    for part, founder in zip(parts, founders(unpacked(vectors), least_likeness) if ids else (), strict=True):
        by_shape[founder].append(part)
        if part.routing:
            by_routing[part.routing].append(part)
    id_of = {part.name: entry for part, entry in zip(parts, ids, strict=True)}
    shape = [Family(f"S{id_of[each[0].name]}", _shared_digits(each), tuple(each)) for each in by_shape.values()]
    routing = [Family(f"R{id_of[each[0].name]}", machines, tuple(each)) for machines, each in by_routing.items()]
    return Families(_largest_first(shape), _largest_first(routing), id_of)


def _shared_digits(parts: Sequence[Entry]) -> str:
    places = zip(*(part.code or "" for part in parts), strict=True)
    return "".join(digits[0] if len(set(digits)) == 1 else OPEN for digits in places)


def _largest_first(families: Sequence[Family]) -> tuple[Family, ...]:
    return tuple(sorted(families, key=lambda family: -len(family.members)))


def odd_ones(database: Connection, families: Families) -> list[OddOne]:
    """Among parts of one shape family, shop, material and process.

    The usual routing is the commonest, then an edited one, then the cheapest.
    """
    found = []
    for family in families.shape:
        routed = [part for part in family.members if part.routing]
        if len({part.routing for part in routed}) < 2:
            continue
        peers: dict[object, list[Entry]] = defaultdict(list)
        for part in routed:
            facts = queries.shelved(database, families.ids[part.name]).facts
            peers[facts["shop"], facts["material"], facts["process"]].append(part)
        for group in peers.values():
            counts = Counter(part.routing for part in group)
            usual = max(group, key=lambda part: (counts[part.routing], bool(part.hand_edits), -(part.cost or 0.0)))
            found += [OddOne(family, part, usual) for part in group if part.routing != usual.routing]
    return found


def routed_parts(database: Connection) -> list[int]:
    ids = queries.vectors(database, "part")[0]
    return [entry for entry, part in zip(ids, queries.entries(database, ids), strict=True) if part.routing]


def routed_members(database: Connection, name: str, least_likeness: float) -> list[int]:
    """Of the family that has this name; or of the shape family of the part that has it."""
    families, entry = families_of(database, least_likeness), queries.entry_id(database, name)
    found = [each for each in (*families.shape, *families.routing) if each.name == name.strip().upper()]
    found += [each for each in families.shape if any(families.ids[part.name] == entry for part in each.members)]
    if not found:
        raise InputError(name, "no family or part has this name", "`buildorder library families` lists them")
    return [families.ids[part.name] for part in found[0].members if part.routing]
