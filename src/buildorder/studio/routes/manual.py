"""An author's edits of the manual, which are kept in the constraints file; and publishing it."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

from fastapi import APIRouter
from pydantic import BaseModel, Field
from tomlkit import TOMLDocument

from buildorder.api.assembly.publishing import Medium, catalogue_of, publish
from buildorder.formats.toml.editing import append_entry, remove_entries
from buildorder.messages.render import languages
from buildorder.model.constraints import Manual, Needed, OwnPage, Page
from buildorder.model.errors import InputError
from buildorder.runtime.progress import Stages
from buildorder.studio.design import Designs
from buildorder.studio.routes.rules import Parts, edit_rules, withdraw_parts
from buildorder.studio.workbench import Bench, Editing, State
from buildorder.studio.worker import Desk

router = APIRouter(prefix="/api/manual")
PAGE_DEFAULTS = Page(step="any").model_dump(exclude={"step"})


class Label(Parts):
    name: str
    """Empty for the model's own."""
    subassembly: bool = False


class Wording(BaseModel):
    step: str
    code: str
    text: str | None
    """None for the planner's own."""


class PageChange(BaseModel):
    steps: Annotated[list[str], Field(min_length=1)]
    """All that the page may be known by. A new entry takes the first."""
    values: dict[str, Any]


class OwnPageChange(BaseModel):
    index: int | None = None
    """Its place in the file; None for a new one."""
    page: OwnPage


class Publishing(BaseModel):
    format: Medium
    language: str


@router.post("/about")
async def set_about(editor: Editing, about: Manual) -> State:
    def change(document: TOMLDocument) -> None:
        for key, value in about.model_dump(exclude_unset=True).items():
            if value:
                document.setdefault("manual", {})[key] = value
            else:
                document.get("manual", {}).pop(key, None)

    return edit_rules(editor, "Describe the manual", change)


@router.post("/label")
async def set_label(editor: Editing, label: Label) -> State:
    editor.bench.live.current.require(*label.parts)

    def change(document: TOMLDocument) -> None:
        withdraw_parts(document, "label", label.parts, lambda each: each.get("subassembly", False) == label.subassembly)
        if name := label.name.strip():
            append_entry(document, "label", label.model_dump(exclude_defaults=True) | {"name": name})

    return edit_rules(editor, "Rename a subassembly" if label.subassembly else "Rename an item", change)


@router.post("/wording")
async def set_wording(editor: Editing, wording: Wording) -> State:
    def change(document: TOMLDocument) -> None:
        remove_entries(document, "wording", lambda each: (each["step"], each["code"]) == (wording.step, wording.code))
        if wording.text is not None:
            append_entry(document, "wording", wording.model_dump())

    return edit_rules(editor, "Hide a sentence" if wording.text == "" else "Rewrite a sentence", change)


@router.post("/page")
async def change_page(editor: Editing, page: PageChange) -> State:
    """Each value replaces that of any entry for the page, and the usual value removes it."""
    editor.bench.live.current.require(*page.steps)
    if unknown := page.values.keys() - PAGE_DEFAULTS.keys():
        raise InputError(min(unknown), "a page has no such key", f"Use {', '.join(PAGE_DEFAULTS)}")

    def change(document: TOMLDocument) -> None:
        entries: dict[str, dict[str, Any]] = {page.steps[0]: {}}

        def take(entry: dict[str, Any]) -> bool:
            if entry["step"] in page.steps:
                entries.setdefault(entry["step"], {}).update(
                    {key: entry[key] for key in entry if key not in page.values}
                )
            return entry["step"] in page.steps

        remove_entries(document, "page", take)
        entries[page.steps[0]] |= {key: value for key, value in page.values.items() if value != PAGE_DEFAULTS[key]}
        for step, entry in entries.items():
            if entry.keys() - {"step"}:
                append_entry(document, "page", {"step": step} | entry)

    return edit_rules(editor, "Change a page", change)


@router.post("/text")
async def set_own_page(editor: Editing, own: OwnPageChange) -> State:
    entry = own.page.model_dump(exclude_defaults=True)

    def change(document: TOMLDocument) -> None:
        present = document.get("text")
        tables: list[Any] = present if isinstance(present, list) else [present] * (present is not None)
        if own.index is None or not 0 <= own.index < len(tables):
            append_entry(document, "text", entry)
        else:
            for key in [*tables[own.index].keys() - entry.keys()]:
                del tables[own.index][key]
            tables[own.index].update(entry)

    return edit_rules(editor, "Write a page", change)


@router.post("/supply")
async def add_supply(editor: Editing, supply: Needed) -> State:
    entry = supply.model_dump(exclude_defaults=True)
    return edit_rules(editor, f"Add {supply.name}", lambda document: append_entry(document, "supply", entry))


@router.post("/publish")
async def publish_manual(bench: Bench, wanted: Publishing) -> dict[str, str]:
    if wanted.language not in languages():
        raise InputError(wanted.language, "there is no catalogue for this language", "Choose one from the list")
    project, revision = bench.project, (await bench.live.settled()).revision
    page = await bench.live.aside(_publish, revision, project.folder / f"{project.name}-manual", wanted)
    return {"page": project.shown(page)}


def _publish(desk: Desk, revision: int, folder: Path, wanted: Publishing) -> Path:
    planned, catalogue = desk.kept(Designs)[revision].planned, catalogue_of(wanted.language)
    return Path(publish(planned.product, planned.plan, folder, wanted.format, catalogue, Stages()).files[0])
