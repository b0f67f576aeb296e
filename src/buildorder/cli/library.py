"""`buildorder library`: a group of commands."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.library import looking_up as looking
from buildorder.cli._library_table import found_text, similar_text
from buildorder.cli._model_options import Constraints, NameEncoding, Output, Unit
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._shop_options import MaterialOption, RulesOption, ShopOption, SpecOption
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, progress_line, show
from buildorder.formats.documents import result_document
from buildorder.formats.documents.library import (
    AddedDesigns,
    AttributeMeanings,
    ExportedPlan,
    FailedInput,
    RemovedEntry,
    StoredScheme,
)
from buildorder.model.errors import InputError
from buildorder.model.message import message

command = typer.Typer(no_args_is_help=True, help="Store parts and products with their plans, and find them again.")
Library = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help=f"The library. Default: $BUILDORDER_LIBRARY, else {looking.DEFAULT_LIBRARY}."),
]
Name = Annotated[str, typer.Argument(metavar="NAME", help="A stored part or product.")]
Limit = Annotated[int, typer.Option(metavar="N", help="The most to list; 0 for all.")]
Likeness = Annotated[float, typer.Option(metavar="X", help="How alike, up to 1, the parts of a shape family are.")]


def _on_a_terminal(progress: Callable[[str], None]) -> Callable[[str], None] | None:
    """A line for each part would drown the answer in a log."""
    return progress if sys.stderr.isatty() else None


@command.command()
def add(
    inputs: Annotated[list[Path], typer.Argument(metavar="INPUTS...", help="CAD files, each of a part or a product.")],
    library: Library = None,
    name: Annotated[
        str | None, typer.Option(metavar="TEXT", help="What to store it as. Default: the file's name.")
    ] = None,
    note: Annotated[str, typer.Option(metavar="TEXT", help="A remark on this revision.")] = "",
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="An attribute of your own; may be repeated.")
    ] = None,
    route: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Its route.xlsx or route.json, as you edited it.")
    ] = None,
    shop: ShopOption = None,
    material: MaterialOption = None,
    lot: Annotated[
        int | None, typer.Option(metavar="N", help="How many are made together. Default: as it is stored, or 1.")
    ] = None,
    spec: SpecOption = None,
    rules: RulesOption = None,
    constraints: Constraints = None,
    keep: Annotated[int, typer.Option(metavar="N", help="Rank up to N plans, and store each.")] = 3,
    unit: Unit = None,
    encoding: NameEncoding = None,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Store a part with its code and routes, or a product with its plans and parts. A changed design is a revision."""
    from buildorder.api.library.adding import library_add
    from buildorder.library.store import check

    if len(inputs) > 1 and (name or route or spec or constraints):
        raise InputError("add", "--name, --route, --spec and --constraints are for one file", "Add each by itself")
    if bad := [each for each in settings or () if "=" not in each]:
        raise InputError(repr(bad[0]), "this sets no attribute", "Write --set KEY=VALUE")
    attributes = {key: value.strip() for key, _, value in (each.partition("=") for each in settings or ())}
    check(looking.library_path(library))
    documents, failures = [], []
    for path in inputs:
        try:
            with progress_line() as progress:
                added = library_add(
                    path, library=library, name=name, note=note, attributes=attributes, route=route, shop=shop,
                    material=material, lot=lot, spec=spec, rules=rules, constraints=constraints, keep=keep, unit=unit,
                    encoding=encoding, time_limit=time_limit, seed=seed, progress=_on_a_terminal(progress),
                )  # fmt: skip
        except InputError as error:
            if len(inputs) == 1:
                raise
            complain(f"error: {error}")
            failures.append(FailedInput(input=str(path), error=str(error)))
            continue
        warn(added.warnings)
        documents.append(added.document())
        if not as_json:
            from buildorder.cli._library_text import added_text

            show(added_text(added, in_full=len(inputs) == 1))
    if not documents:
        raise typer.Exit(2)
    if as_json:
        several = AddedDesigns(added=documents, failed=failures)
        emit_document(documents[0] if len(inputs) == 1 else result_document("library", several))
    if failures:
        raise typer.Exit(1)


@command.command()
def find(
    code: Annotated[str | None, typer.Argument(metavar="[CODE]", help="How the code begins; ? is open: 13?88.")] = None,
    where: Annotated[
        list[str] | None, typer.Option("--where", "-w", metavar="TEST", help='As "length_mm < 80"; may be repeated.')
    ] = None,
    scheme: Annotated[str, typer.Option(metavar="NAME", help="The coding scheme.")] = "opitz",
    limit: Limit = 50,
    library: Library = None,
    as_json: Json = False,
) -> None:
    """List the stored parts and products that have a code and attributes."""
    found = looking.library_find(code, where or (), scheme=scheme, limit=limit, library=library)
    if as_json:
        emit_document(found.document())
    else:
        show(found_text(found))


@command.command()
def similar(
    query: Annotated[str, typer.Argument(metavar="INPUT", help="A CAD file, or the name of a stored part.")],
    limit: Limit = 10,
    unit: Unit = None,
    library: Library = None,
    as_json: Json = False,
) -> None:
    """Rank the stored parts by how like a part they are, in shape, features and size, whatever its pose."""
    with progress_line() as progress:
        found = looking.library_similar(query, limit=limit, unit=unit, library=library, progress=progress)
    for note in found.notes:
        complain(f"note: {note}")
    if as_json:
        emit_document(found.document())
    else:
        show(similar_text(found))


@command.command("show")
def show_entry(
    name: Name,
    revision: Annotated[int | None, typer.Option(metavar="N", help="Default: the newest.")] = None,
    library: Library = None,
    as_json: Json = False,
) -> None:
    """Explain an entry's code digit by digit, and list its plans, revisions and uses."""
    record = looking.library_show(name, revision=revision, library=library)
    if as_json:
        emit_document(record.document())
    else:
        from buildorder.cli._library_text import record_text

        show(record_text(record))


@command.command()
def export(
    name: Name,
    output: Output = Path("out"),
    revision: Annotated[int | None, typer.Option(metavar="N", help="Default: the newest.")] = None,
    rank: Annotated[int, typer.Option(metavar="N", help="Which of its plans.")] = 1,
    library: Library = None,
    as_json: Json = False,
) -> None:
    """Write a stored plan out: a part's route sheets, or a product's plan.json."""
    written = looking.library_export(name, output, revision=revision, rank=rank, library=library).resolve()
    if as_json:
        emit_document(result_document("library", ExportedPlan(file=str(written))))
    else:
        show(message("routesheet-open", path=str(written)))


@command.command()
def remove(name: Name, library: Library = None, as_json: Json = False) -> None:
    """Delete an entry for good, with all its revisions and plans."""
    looking.library_remove(name, library=library)
    if as_json:
        emit_document(result_document("library", RemovedEntry(removed=name)))
    else:
        show(message("library-removed", name=name))


@command.command()
def scheme(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A coding scheme, as TOML.")],
    library: Library = None,
    as_json: Json = False,
) -> None:
    """Add or replace a coding scheme of your own, and code every part by it."""
    name, parts = looking.library_scheme(file, library=library)
    if as_json:
        emit_document(result_document("library", StoredScheme(scheme=name, parts=parts)))
    else:
        show(message("library-scheme-stored", name=name, parts=parts))


@command.command()
def attributes(as_json: Json = False) -> None:
    """List the attributes that searches and coding schemes can use."""
    meanings = looking.library_attributes()
    if as_json:
        emit_document(result_document("library", AttributeMeanings(attributes=meanings)))
    else:
        show(table([("Attribute", "Meaning"), *meanings.items()], "<<"))


@command.command()
def families(
    likeness: Likeness = looking.FAMILY_LIKENESS,
    trials: Annotated[int, typer.Option(metavar="N", help="The most odd routes to test, by planning again.")] = 50,
    time_limit: TimeLimit = 5.0,
    seed: Seed = 0,
    library: Library = None,
    as_json: Json = False,
) -> None:
    """Group the parts by shape and by routing, and report like parts whose routes differ needlessly."""
    from buildorder.api.library.families import library_families

    with progress_line() as progress:
        found = library_families(
            likeness=likeness,
            trials=trials,
            time_limit=time_limit,
            seed=seed,
            library=library,
            progress=_on_a_terminal(progress),
        )
    if as_json:
        emit_document(found.document())
    else:
        from buildorder.cli._library_text import families_text

        show(families_text(found))


@command.command()
def change(
    family: Annotated[
        str | None, typer.Argument(metavar="[FAMILY]", help="Such as S3 or R1, or one of its parts. Default: all.")
    ] = None,
    retire: Annotated[list[str] | None, typer.Option(metavar="MACHINE", help="A machine that is gone.")] = None,
    use: Annotated[str | None, typer.Option(metavar="MACHINE", help="The one that takes its work.")] = None,
    shop: Annotated[str | None, typer.Option(metavar="FILE", help="The shop as it now is.")] = None,
    like: Annotated[str | None, typer.Option(metavar="NAME", help="Make this part's family follow its route.")] = None,
    apply: Annotated[bool, typer.Option("--apply", help="Store the new routes. Without it, nothing changes.")] = False,
    likeness: Likeness = looking.FAMILY_LIKENESS,
    time_limit: TimeLimit = 5.0,
    seed: Seed = 0,
    library: Library = None,
    as_json: Json = False,
) -> None:
    """Preview one change, such as a retired machine, to the routes of a whole family; then apply it."""
    from buildorder.api.library.families import library_change

    with progress_line() as progress:
        result = library_change(
            family, retire=retire or (), use=use, shop=shop, like=like, apply=apply, likeness=likeness,
            time_limit=time_limit, seed=seed, library=library, progress=_on_a_terminal(progress),
        )  # fmt: skip
    if as_json:
        emit_document(result.document())
    else:
        from buildorder.cli._library_text import change_text

        show(change_text(result))
    if any(part.refusal for part in result.parts):
        raise typer.Exit(1)
