"""Looking things up in a library. Nothing here loads the CAD kernel or the planners unless it is given a file."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from sqlite3 import Connection
from typing import TYPE_CHECKING, Any

from buildorder.library import queries, store
from buildorder.library.attributes import ATTRIBUTES, check_attribute
from buildorder.library.conditions import Facts, code_pattern, condition, folded
from buildorder.library.records import OPITZ, Digit, Entry, RankedPlan, Revision, Use
from buildorder.model.errors import InputError

if TYPE_CHECKING:
    from buildorder.model.product import Shape
    from buildorder.model.solid import Solid

DEFAULT_LIBRARY = "buildorder-library.sqlite"
FAMILY_LIKENESS = 0.7
FORMAT = 1
Place = str | PathLike[str]


class Answer:
    """A result that `--json` prints."""

    def document(self) -> dict[str, Any]:
        return {"format": FORMAT, **asdict(self)}  # type: ignore[call-overload]


@dataclass(frozen=True)
class FoundEntries(Answer):
    """The entries that a search found, by name."""

    total: int
    """How many there are, with those beyond the limit."""
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class Match:
    """A stored part beside the one that was asked about. Likeness is a score for ranking, not a probability."""

    entry: Entry
    likeness: float
    shape_distance: float
    feature_distance: float | None
    """None where either is only a mesh."""
    size_ratio: float
    """The stored one's size over the other's."""


@dataclass(frozen=True)
class SimilarParts(Answer):
    """The nearest entries, the nearest first."""

    name: str
    compared: int
    matches: tuple[Match, ...]
    notes: tuple[str, ...] = ()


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
    import numpy as np

    from buildorder.library.nearness import gaps, likeness, unpacked

    _check_limit(limit)
    path, own, notes = existing_library(library), None, list[str]()
    if not isinstance(query, (str, PathLike)):
        from buildorder.library.profiles import mesh_vector, solid_vector
        from buildorder.model.solid import Solid

        name, kind = "", "part"
        vector = solid_vector(query) if isinstance(query, Solid) else mesh_vector(query, "the shape")
    elif not isinstance(query, str) or os.path.exists(query):  # noqa: PTH110 (any text may come)
        from buildorder.api.library.designs import read_design

        design = read_design(query, unit, None, progress)
        name, (kind, vector), notes = design.name, design.vector(), list(design.warnings)
    else:
        with store.reading(path) as database:
            own = _named_or_file(database, query)
            name, (kind, vector) = query, queries.vector_of(database, own)
    with store.reading(path) as database:
        ids, vectors = queries.vectors(database, kind)
        apart = gaps(unpacked([vector])[0], unpacked([vector, *vectors])[1:])
        most = limit or len(ids)
        rows = [row for row in np.argsort(apart.distance, kind="stable")[: most + 1] if ids[row] != own][:most]
        entries = queries.entries(database, [ids[row] for row in rows])
    matches = tuple(
        Match(
            entry,
            round(likeness(apart.distance[row]), 3),
            round(float(apart.shape[row]), 4),
            None if np.isnan(apart.features[row]) else round(float(apart.features[row]), 4),
            round(float(apart.size_ratio[row]), 3),
        )
        for entry, row in zip(entries, rows, strict=True)
    )
    if kind == "part" and any(each.feature_distance is None for each in matches):
        notes.append("Where either part is only a mesh, shape and size are compared, and features are not.")
    return SimilarParts(name, len(ids) - (own is not None), matches, tuple(notes))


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
    facts, first = shelved.facts, queries.plan(database, entry, shelved.number)
    edits = json.loads(first.practice)["edits"] if first and first.practice else ()
    parts, used_in = queries.uses(database, entry, shelved.number)
    return LibraryRecord(
        str(facts["name"]),
        str(facts["kind"]),
        shelved.number,
        {name: explain(scheme, facts) for name, scheme in schemes(database).items() if facts["kind"] == "part"},
        facts,
        shelved.gaps,
        tuple(queries.plans(database, entry, shelved.number)),
        tuple(each["text"] for each in edits),
        tuple(queries.revisions(database, entry)),
        tuple(parts),
        tuple(used_in),
    )


def library_export(
    name: str, folder: Place, *, revision: int | None = None, rank: int = 1, library: Place | None = None
) -> Path:
    """Write a stored plan out: a part's route sheets, or a product's plan.json. Returns the file to open."""
    with store.reading(library_path(library)) as database:
        shelved = queries.shelved(database, entry := queries.named(database, name), revision)
        if (plan := queries.plan(database, entry, shelved.number, rank)) is None:
            raise InputError(name, f"it has no plan of rank {rank}", "`buildorder library show` lists its plans")
        geometry = shelved.geometry and queries.blob(database, shelved.geometry)
    if not geometry:
        from buildorder.runtime.atomic_files import write_file

        write_file(Path(folder) / "plan.json", plan.document)
        return Path(folder) / "plan.json"
    from buildorder.api.fabrication.routing import RouteResult
    from buildorder.fabrication.planner import study_for
    from buildorder.library.packing import unpack, unpack_settings, unpack_solid
    from buildorder.model.route import Route

    route, solid = unpack(Route, plan.document), unpack_solid(geometry)
    study = study_for(solid, unpack_settings(plan.settings or b"", route))
    return RouteResult(solid, study.recognition, route).write(folder)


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
