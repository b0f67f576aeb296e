"""Looking things up in a library. Nothing here loads the CAD kernel or the planners unless it is given a file."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from sqlite3 import Connection
from typing import TYPE_CHECKING, Any

from buildorder.formats.documents import result_document
from buildorder.library import queries, sentences, store
from buildorder.library.attributes import ATTRIBUTES, check_attribute
from buildorder.library.conditions import Facts, code_pattern, condition, folded
from buildorder.library.records import OPITZ, Digit, Entry, Match, RankedPlan, Revision, Use
from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message

if TYPE_CHECKING:
    from buildorder.model.product import Shape
    from buildorder.model.solid import Solid

DEFAULT_LIBRARY = "buildorder-library.sqlite"
FAMILY_LIKENESS = 0.7
Place = str | PathLike[str]


class Answer:
    """A result that `--json` prints."""

    def document(self) -> dict[str, Any]:
        return result_document("library", self)


@dataclass(frozen=True)
class FoundEntries(Answer):
    """The entries that a search found, by name."""

    total: int
    """How many there are, with those beyond the limit."""
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class SimilarParts(Answer):
    """The nearest entries, the nearest first."""

    name: str
    compared: int
    matches: tuple[Match, ...]
    notes: tuple[str, ...] = ()
    note_messages: tuple[Message, ...] = ()


@dataclass(frozen=True)
class LibraryRecord(Answer):
    """All that a library knows of one revision."""

    name: str
    kind: str
    revision: int
    codes: dict[str, tuple[Digit, ...]]
    """By scheme."""
    attributes: Facts
    gaps: tuple[str, ...]
    """What could not be worked out, and why."""
    plans: tuple[RankedPlan, ...]
    hand_edits: tuple[str, ...]
    """Those of the first-ranked route."""
    revisions: tuple[Revision, ...]
    parts: tuple[Use, ...]
    used_in: tuple[Use, ...]
    gap_messages: tuple[Message, ...] = ()
    hand_edit_messages: tuple[Message, ...] = ()


def library_path(library: Place | None = None) -> Path:
    """The file that is named; else the one in BUILDORDER_LIBRARY; else the default, in the working folder."""
    return Path(library if library is not None else os.environ.get("BUILDORDER_LIBRARY") or DEFAULT_LIBRARY)


def existing_library(library: Place | None, holding: str | None = None) -> Path:
    """Raises InputError, before any long work, unless it is a library and holds an entry of this name."""
    with store.reading(path := library_path(library)) as database:
        if holding is not None:
            queries.named(database, holding)
    return path


def library_find(
    code: str | None = None,
    where: Sequence[str] = (),
    *,
    scheme: str = OPITZ,
    limit: int = 50,
    library: Place | None = None,
) -> FoundEntries:
    """The entries whose code begins as `code` does, with `?` for an open digit, and that meet every condition.

    A condition is written "length_mm <= 80", "material = brass", "routing ~ lathe" or "not rotational". A digit or an
    attribute that is not known of an entry meets no demand on it. Raises InputError for a bad code or condition.
    """
    _check_limit(limit)
    pattern = None if code is None else code_pattern(code)
    conditions = [condition(text) for text in ([where] if isinstance(where, str) else where)]
    with store.reading(library_path(library)) as database:
        if (scheme := folded(scheme)) not in (schemes := [OPITZ, *queries.scheme_documents(database)]):
            raise InputError(scheme, "the library has no such scheme", f"Choose one of {', '.join(schemes)}")
        for each in conditions:
            check_attribute(each.attribute, [*ATTRIBUTES, *queries.own_attributes(database)])
        ids = queries.matching(database, scheme, pattern, conditions)
        return FoundEntries(len(ids), tuple(queries.entries(database, ids[: limit or None], scheme)))


def library_similar(
    query: Place | Shape | Solid,
    *,
    limit: int = 10,
    unit: str | None = None,
    library: Place | None = None,
    progress: Callable[[str], None] | None = None,
) -> SimilarParts:
    """The stored parts that are most like a part, by shape, features and size, whatever its pose.

    `query` is a CAD file; or else the name of a stored part, which is then left out of the answer; or a mesh or solid.
    A product is compared with products. Raises InputError if the file or the library cannot be used.
    """
    from buildorder.library.searching import nearest_entries

    _check_limit(limit)
    path, own, notes = existing_library(library), None, list[Message]()
    if not isinstance(query, (str, PathLike)):
        from buildorder.library.profiles import mesh_vector, solid_vector
        from buildorder.model.solid import Solid

        name, kind = "", "part"
        vector = solid_vector(query) if isinstance(query, Solid) else mesh_vector(query, "the shape")
    elif not isinstance(query, str) or os.path.exists(query):  # noqa: PTH110 (any text may come)
        from buildorder.cad.design import read_design
        from buildorder.library.profiles import design_vector

        design = read_design(query, unit, None, progress)
        name, (kind, vector), notes = design.name, design_vector(design), list(design.warnings)
    else:
        with store.reading(path) as database:
            own = _named_or_file(database, query)
            name, (kind, vector) = query, queries.vector_of(database, own)
    with store.reading(path) as database:
        matches, compared = nearest_entries(database, kind, vector, limit or None, own)
    if kind == "part" and any(each.feature_distance is None for each in matches):
        notes.append(message("library-similar-meshes"))
    return SimilarParts(name, compared, matches, say_all(notes), tuple(notes))


def _named_or_file(database: Connection, query: str) -> int:
    try:
        return queries.named(database, query)
    except InputError as error:
        raise InputError(query, "it is neither a file nor a name in the library", error.remedy) from None


def _check_limit(limit: int) -> None:
    if limit < 0:
        raise InputError("limit", f"{limit} is negative", "Give the most entries that you want to see, or 0 for all")


def library_show(name: str, *, revision: int | None = None, library: Place | None = None) -> LibraryRecord:
    """An entry's codes with each digit explained, and its attributes, ranked plans, revisions and uses."""
    with store.reading(library_path(library)) as database:
        return record_of(database, queries.named(database, name), revision)


def record_of(database: Connection, entry: int, revision: int | None) -> LibraryRecord:
    from buildorder.library.inserts import schemes
    from buildorder.library.schemes import explain

    shelved = queries.shelved(database, entry, revision)
    facts, edits = shelved.facts, queries.hand_edits(database, entry, shelved.number)
    gaps = tuple(sentences.recalled(database, each) for each in shelved.gaps)
    parts, used_in = queries.uses(database, entry, shelved.number)
    return LibraryRecord(
        str(facts["name"]),
        str(facts["kind"]),
        shelved.number,
        {name: explain(scheme, facts) for name, scheme in schemes(database).items() if facts["kind"] == "part"},
        facts,
        say_all(gaps),
        tuple(queries.plans(database, entry, shelved.number)),
        say_all(edits),
        tuple(queries.revisions(database, entry)),
        tuple(parts),
        tuple(used_in),
        gaps,
        edits,
    )


def library_export(
    name: str, folder: Place, *, revision: int | None = None, rank: int = 1, library: Place | None = None
) -> Path:
    """Write a stored plan out: a part's route sheets, or a product's plan.json and parts.glb. Returns the first."""
    with store.reading(library_path(library)) as database:
        shelved = queries.shelved(database, entry := queries.named(database, name), revision)
        if (plan := queries.plan(database, entry, shelved.number, rank)) is None:
            raise InputError(name, f"it has no plan of rank {rank}", "`buildorder library show` lists its plans")
        geometry = shelved.geometry and queries.blob(database, shelved.geometry)
    if not geometry:
        from buildorder.runtime.results import write_results

        parts = {"parts.glb": plan.practice} if plan.practice else {}  # which the first release did not store
        write_results(Path(folder), "plan", {"plan.json": plan.document, **parts})
        return Path(folder) / "plan.json"
    from buildorder.api.fabrication.routing import RouteResult
    from buildorder.fabrication.planner import study_for
    from buildorder.library.packing import unpack_route, unpack_solid

    (route, context), solid = unpack_route(plan), unpack_solid(geometry)
    return RouteResult(solid, study_for(solid, context, route.kind).recognition, route, None, context.shop).write(
        folder
    )


def library_remove(name: str, *, library: Place | None = None) -> None:
    """Delete an entry for good, with its revisions and plans. Raises InputError if a stored product uses it."""
    from buildorder.library.inserts import remove

    with store.writing(existing_library(library)) as database:
        remove(database, queries.named(database, name))


def library_scheme(path: Place, *, library: Place | None = None) -> tuple[str, int]:
    """Keep a shop's own coding scheme in the library, in place of one of its name, and code every part by it.

    Returns its name and how many parts were coded. Raises InputError at the first mistake in the file.
    """
    from buildorder.library.inserts import put_scheme
    from buildorder.library.schemes import read_scheme

    scheme = read_scheme(Path(path))
    if folded(scheme.name) == OPITZ:
        raise InputError(path, f"the name {OPITZ} is the built-in scheme's", "Give yours another")
    with store.writing(library_path(library)) as database:
        return folded(scheme.name), put_scheme(database, scheme)


def library_attributes() -> dict[str, str]:
    """The built-in attributes that searches and coding schemes can use, each with its meaning."""
    return dict(ATTRIBUTES)
