"""Writing a library's tables. Each function works within the caller's transaction."""

from __future__ import annotations

import hashlib
import json
import zlib
from collections.abc import Sequence
from datetime import UTC, datetime
from functools import cache
from sqlite3 import Connection
from typing import Literal

from buildorder.library import queries, sentences
from buildorder.library.attributes import ATTRIBUTES
from buildorder.library.conditions import Facts, folded
from buildorder.library.records import OPITZ, NewPlan, NewRevision
from buildorder.library.schemes import Scheme, code_of, opitz
from buildorder.model.errors import InputError

Outcome = Literal["new", "revised", "updated", "unchanged"]
"""`updated`: the design is the same, and a plan, a note or an attribute is new."""
_scheme = cache(Scheme.model_validate_json)


def put(database: Connection, new: NewRevision) -> tuple[int, int, Outcome]:
    """The entry and its revision. A design that differs from the newest of its name becomes the next revision."""
    outcome: Outcome = "new"
    number, own = 1, dict(new.own_attributes)
    if (entry := queries.entry_id(database, new.name)) is None:
        row = (new.name, folded(new.name), new.kind)
        entry = database.execute("INSERT INTO entries VALUES (NULL, ?, ?, ?, 0, '{}')", row).lastrowid or 0
    else:
        kind, number, digest, note, text = database.execute(
            """SELECT kind, number, digest, note, revisions.facts FROM entries
            JOIN revisions ON entry = id AND number = revision WHERE id = ?""",
            (entry,),
        ).fetchone()
        if kind != new.kind:
            raise InputError(new.name, f"a {kind} is stored under this name", "Give another with --name")
        earlier = {key: value for key, value in json.loads(text).items() if key not in ATTRIBUTES}
        own = earlier | own
        if digest != new.digest:
            outcome, number = "revised", number + 1
        else:
            outcome = "unchanged" if own == earlier and new.note in ("", note) else "updated"
            database.execute(
                "UPDATE revisions SET facts = ?, note = ? WHERE entry = ? AND number = ?",
                (json.dumps(json.loads(text) | own), new.note or note, entry, number),
            )
    if outcome in ("new", "revised"):
        gaps = [sentences.stored(database, each) for each in new.gaps]
        described = (new.source, new.note, new.digest, json.dumps(new.facts | own), json.dumps(gaps))
        database.execute(
            "INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (entry, number, _now(), *described, _blob(database, new.geometry), new.side_file),
        )
        database.execute("UPDATE entries SET revision = ? WHERE id = ?", (number, entry))
        database.execute("INSERT OR REPLACE INTO shapes VALUES (?, ?, ?)", (entry, new.kind, new.vector))
    database.executemany("INSERT OR IGNORE INTO attributes VALUES (?)", [(name,) for name in own])
    changed = put_plans(database, entry, number, new.plans)
    return entry, number, "updated" if changed and outcome == "unchanged" else outcome


def put_plans(database: Connection, entry: int, revision: int, plans: Sequence[NewPlan]) -> bool:
    """Rank these first, in their order, above those that are there. Returns whether that changed anything."""
    query = "SELECT document, id FROM plans WHERE entry = ? AND revision = ? ORDER BY rank"
    known = dict(database.execute(query, (entry, revision)))
    before, ids = list(known.values()), []
    for plan in plans:
        document = _blob(database, plan.document)
        needs = (_blob(database, plan.practice), _blob(database, plan.settings))
        if document in known:
            update = "UPDATE plans SET facts = ?, practice = ?, settings = ? WHERE id = ?"
            database.execute(update, (json.dumps(plan.facts), *needs, known[document]))
        else:
            origin = sentences.stored(database, plan.origin)
            row = (entry, revision, _now(), origin, json.dumps(plan.facts), document, *needs)
            known[document] = database.execute(
                "INSERT INTO plans VALUES (NULL, ?, ?, 0, ?, ?, ?, ?, ?, ?)", row
            ).lastrowid
        ids.append(known[document])
    ranked = list(dict.fromkeys([*ids, *before]))
    database.executemany("UPDATE plans SET rank = ? WHERE id = ?", list(enumerate(ranked, start=1)))
    facts = queries.shelved(database, entry).facts
    database.execute(
        "UPDATE entries SET facts = ? WHERE id = ?",
        (json.dumps(facts, separators=(",", ":"), ensure_ascii=False), entry),
    )
    if facts["kind"] == "part":
        for name, scheme in schemes(database).items():
            _put_code(database, name, scheme, entry, facts)
    return ranked != before


def put_use(database: Connection, product: tuple[int, int], part: tuple[int, int], quantity: int) -> None:
    """Each is an entry and its revision."""
    database.execute("INSERT OR REPLACE INTO uses VALUES (?, ?, ?, ?, ?)", (*product, *part, quantity))


def remove(database: Connection, entry: int) -> None:
    """With all its revisions and plans. A product's parts stay."""
    query = "SELECT name FROM uses JOIN entries ON id = product WHERE part = ?"
    if product := database.execute(query, (entry,)).fetchone():
        name = str(queries.shelved(database, entry).facts["name"])
        raise InputError(name, f"the product {product[0]} uses it", "Remove the product first")
    database.execute("DELETE FROM uses WHERE product = ?", (entry,))
    for table in ("plans", "revisions", "codes", "shapes"):
        database.execute(f"DELETE FROM {table} WHERE entry = ?", (entry,))
    database.execute("DELETE FROM entries WHERE id = ?", (entry,))
    database.execute(
        """DELETE FROM blobs WHERE digest IN (SELECT digest FROM blobs EXCEPT SELECT geometry FROM revisions
        EXCEPT SELECT document FROM plans EXCEPT SELECT practice FROM plans EXCEPT SELECT settings FROM plans)"""
    )


def schemes(database: Connection) -> dict[str, Scheme]:
    return {OPITZ: opitz()} | {name: _scheme(text) for name, text in queries.scheme_documents(database).items()}


def put_scheme(database: Connection, scheme: Scheme) -> int:
    """Add or replace a scheme, and code every part by it. Returns how many those are."""
    name = folded(scheme.name)
    database.execute("INSERT OR REPLACE INTO schemes VALUES (?, ?)", (name, scheme.model_dump_json()))
    parts = database.execute("SELECT id, facts FROM entries WHERE kind = 'part'").fetchall()
    for entry, facts in parts:
        _put_code(database, name, scheme, entry, json.loads(facts))
    return len(parts)


def _put_code(database: Connection, name: str, scheme: Scheme, entry: int, facts: Facts) -> None:
    database.execute("INSERT OR REPLACE INTO codes VALUES (?, ?, ?)", (name, entry, code_of(scheme, facts)))


def _blob(database: Connection, content: bytes | None) -> str | None:
    if content is None:
        return None
    digest = hashlib.sha256(content).hexdigest()
    if not database.execute("SELECT 1 FROM blobs WHERE digest = ?", (digest,)).fetchone():
        database.execute("INSERT INTO blobs VALUES (?, ?)", (digest, zlib.compress(content, 3)))
    return digest


def _now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
