"""Reading a library's tables. Each function works within the caller's transaction."""

from __future__ import annotations

import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from sqlite3 import Connection

from buildorder.library import sentences
from buildorder.library.conditions import Condition, Facts, folded
from buildorder.library.records import OPITZ, Entry, NewPlan, RankedPlan, Revision, Use
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import Message


@dataclass(frozen=True)
class Shelved:
    """One revision as it is stored."""

    entry: int
    number: int
    digest: str
    facts: Facts
    """With those of its first-ranked plan."""
    gaps: tuple[str, ...]
    """Stored sentences."""
    geometry: str | None
    """The digest of its solid."""
    side_file: str | None


def entry_id(database: Connection, name: str) -> int | None:
    row = database.execute("SELECT id FROM entries WHERE folded = ?", (folded(name),)).fetchone()
    return row[0] if row else None


def named(database: Connection, name: str) -> int:
    """Raises InputError, with the nearest names, if nothing has this one."""
    if (found := entry_id(database, name)) is not None:
        return found
    from difflib import get_close_matches

    close = get_close_matches(name, [row[0] for row in database.execute("SELECT name FROM entries")], n=3)
    remedy = f"The nearest names are {', '.join(map(repr, close))}" if close else "`buildorder library find` lists them"
    raise InputError(name, "nothing in the library has this name", remedy)


def entries(database: Connection, ids: Sequence[int], scheme: str = OPITZ) -> list[Entry]:
    rows = database.execute(
        """SELECT name, kind, revision, code, facts FROM json_each(?) AS asked JOIN entries ON entries.id = asked.value
        LEFT JOIN codes ON entry = entries.id AND scheme = ? ORDER BY asked.key""",
        (json.dumps(list(ids)), scheme),
    )
    found = []
    for name, kind, revision, code, text in rows:
        facts = json.loads(text)
        size = (facts["length_mm"], facts["width_mm"], facts["height_mm"])
        plan = {key: facts.get(key) for key in ("material", "routing", "seconds", "cost", "currency", "complete")}
        found.append(Entry(name, kind, revision, code, size, **plan, hand_edits=facts.get("hand_edits", 0)))
    return found


def matching(database: Connection, scheme: str, pattern: str | None, conditions: Sequence[Condition]) -> list[int]:
    """By name. What is not known meets no condition."""
    values = "".join(", json_extract(facts, ?)" for _ in conditions)
    coded, arguments = "", [f'$."{each.attribute}"' for each in conditions]
    if pattern is not None:
        coded = "WHERE id IN (SELECT entry FROM codes WHERE scheme = ? AND code GLOB ?)"
        arguments += [scheme, pattern]
    rows = database.execute(f"SELECT folded, id{values} FROM entries {coded}", arguments).fetchall()
    for column, test in enumerate(conditions, start=2):
        rows = [row for row in rows if test.holds(row[column])]
    return [row[1] for row in sorted(rows)]


def own_attributes(database: Connection) -> list[str]:
    return [row[0] for row in database.execute("SELECT name FROM attributes ORDER BY name")]


def scheme_documents(database: Connection) -> dict[str, str]:
    """The shop's own schemes, by name."""
    return dict(database.execute("SELECT name, document FROM schemes ORDER BY name"))


def vectors(database: Connection, kind: str) -> tuple[list[int], list[bytes]]:
    """In the order in which the entries were first stored."""
    rows = database.execute("SELECT entry, vector FROM shapes WHERE kind = ? ORDER BY entry", (kind,)).fetchall()
    return [row[0] for row in rows], [row[1] for row in rows]


def vector_of(database: Connection, entry: int) -> tuple[str, bytes]:
    """With the entry's kind."""
    return database.execute("SELECT kind, vector FROM shapes WHERE entry = ?", (entry,)).fetchone()


def revisions(database: Connection, entry: int) -> list[Revision]:
    query = "SELECT number, added, source, note FROM revisions WHERE entry = ? ORDER BY number"
    return [Revision(*row) for row in database.execute(query, (entry,))]


def shelved(database: Connection, entry: int, number: int | None = None) -> Shelved:
    """The newest revision, unless one is named."""
    name, kind, newest = database.execute("SELECT name, kind, revision FROM entries WHERE id = ?", (entry,)).fetchone()
    number = newest if number is None else number
    if not 1 <= number <= newest:
        raise InputError(name, f"it has no revision {number}", f"Choose from 1 to {newest}")
    query = "SELECT digest, facts, gaps, geometry, side_file FROM revisions WHERE entry = ? AND number = ?"
    digest, own, gaps, geometry, side_file = database.execute(query, (entry, number)).fetchone()
    query = "SELECT facts FROM plans WHERE entry = ? AND revision = ? AND rank = 1"
    first = database.execute(query, (entry, number)).fetchone()
    facts = {"name": name, "kind": kind} | json.loads(own) | (json.loads(first[0]) if first else {})
    if facts.get("material_assumed"):  # so that no code rests on a guess
        facts |= {"material_group": None, "alloy_steel": None}
    return Shelved(entry, number, digest, facts, tuple(json.loads(gaps)), geometry, side_file)


def plans(database: Connection, entry: int, revision: int) -> list[RankedPlan]:
    query = "SELECT rank, added, origin, facts FROM plans WHERE entry = ? AND revision = ? ORDER BY rank"
    found = []
    for rank, added, sentence, facts in database.execute(query, (entry, revision)).fetchall():
        origin = sentences.recalled(database, sentence)
        found.append(RankedPlan(rank, added, say(origin), json.loads(facts), origin))
    return found


def plan(database: Connection, entry: int, revision: int, rank: int = 1) -> NewPlan | None:
    row = database.execute(
        "SELECT origin, facts, document, practice, settings FROM plans WHERE entry = ? AND revision = ? AND rank = ?",
        (entry, revision, rank),
    ).fetchone()
    if row is None:
        return None
    practice, settings = (blob(database, digest) if digest else None for digest in row[3:])
    return NewPlan(sentences.recalled(database, row[0]), json.loads(row[1]), blob(database, row[2]), practice, settings)


def hand_edits(database: Connection, entry: int, revision: int) -> tuple[Message, ...]:
    """Those of the first-ranked route. They are read without loading the planner."""
    first = plan(database, entry, revision)
    edits = json.loads(first.practice)["edits"] if first and first.practice and first.settings else ()
    return tuple(sentences.of_stored(each["text"], each.get("text_message")) for each in edits)


def blob(database: Connection, digest: str) -> bytes:
    return zlib.decompress(database.execute("SELECT content FROM blobs WHERE digest = ?", (digest,)).fetchone()[0])


def uses(database: Connection, entry: int, revision: int) -> tuple[list[Use], list[Use]]:
    """The parts of a product's revision, and the products that use a part's."""
    parts, products = (
        database.execute(
            f"""SELECT name, {other}_revision, quantity FROM uses JOIN entries ON id = {other}
            WHERE {own} = ? AND {own}_revision = ? ORDER BY folded, 2""",
            (entry, revision),
        ).fetchall()
        for own, other in (("product", "part"), ("part", "product"))
    )
    return [Use(*row) for row in parts], [Use(*row) for row in products]
