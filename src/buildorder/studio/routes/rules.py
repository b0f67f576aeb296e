"""Edits of the constraints file: corrections, groups, the base and notes; and the list of all its rules."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Request
from pydantic import BaseModel, Field
from tomlkit import TOMLDocument

from buildorder.formats.constraints_file import ARRAYS, read_constraints
from buildorder.formats.toml.editing import append_entry, plain, remove_entries
from buildorder.model.constraints import Constraints
from buildorder.model.errors import InputError
from buildorder.model.plan import FastenerKind
from buildorder.studio.uploads import keep_picture
from buildorder.studio.workbench import Bench, Editing, Editor, State

router = APIRouter(prefix="/api/rules")
PICTURES = "pictures"
"""The folder, beside the constraints, for pictures that are added to notes."""


class Parts(BaseModel):
    parts: Annotated[list[str], Field(min_length=1)]
    """Ids."""


class Correction(Parts):
    kind: FastenerKind | Literal["none", "as found"]


class Grouping(Parts):
    kind: Literal["unit", "subassembly"]
    name: str = ""


class Note(Parts):
    text: str = ""
    torque_nm: Annotated[float, Field(gt=0, allow_inf_nan=False)] | None = None
    picture: str | None = None
    before: bool = False
    safety: bool = False
    replaces: list[str] = []
    """Further parts whose notes it takes the place of."""


class Rule(BaseModel):
    key: str
    index: int | None = None
    """Its place among the key's entries; None for all of them."""


@router.get("")
async def list_rules(bench: Bench) -> dict[str, Any]:
    path = bench.project.existing("constraints")
    return (read_constraints(path).rules if path else Constraints()).model_dump(by_alias=True)


@router.post("/fastener")
async def correct_fastener(editor: Editing, correction: Correction) -> State:
    parts = _patterns(editor, correction.parts)

    def change(document: TOMLDocument) -> None:
        _withdraw(document, "fastener", {*parts, *correction.parts})
        if correction.kind != "as found":
            append_entry(document, "fastener", {"parts": parts, "kind": correction.kind})

    kind = {"none": "no fastener", "as found": "what its shape shows"}.get(correction.kind, f"a {correction.kind}")
    return edit_rules(editor, f"Treat {_named(editor, correction.parts)} as {kind.replace('_', ' ')}", change)


@router.post("/split")
async def split_unit(editor: Editing, unit: Parts) -> State:
    """A unit of the user's is withdrawn. One that was taken for bought is listed as not so."""
    reasons = {each.reason for each in editor.bench.live.current.plan.units if {*each.parts} & {*unit.parts}}

    def change(document: TOMLDocument) -> None:
        if "user" not in reasons:
            document["split"] = list(dict.fromkeys([*_listed(document.get("split")), *_patterns(editor, unit.parts)]))
        elif not _withdraw(document, "unit", {*unit.parts, *_patterns(editor, unit.parts)}):
            raise InputError("this unit", "a rule names it by a pattern", "Remove that rule under Plan, Rules")

    return edit_rules(editor, f"Build {_named(editor, unit.parts)} from its parts", change, reorders=True)


@router.post("/group")
async def group(editor: Editing, grouping: Grouping) -> State:
    if len(set(grouping.parts)) < 2:
        raise InputError("a group", "it needs two parts or more", "Select more, with Ctrl or Shift held")
    parts = _patterns(editor, grouping.parts)

    def change(document: TOMLDocument) -> None:
        if grouping.kind == "unit":
            _withdraw(document, "unit", {*parts, *grouping.parts})
            if "split" in document:
                document["split"] = [each for each in _listed(document["split"]) if each not in parts]
        name = grouping.name.strip() or f"{_named(editor, grouping.parts[:1])} group"
        append_entry(document, grouping.kind, {"parts": parts, "name": name})

    return edit_rules(editor, f"Group {_named(editor, grouping.parts)} as a {grouping.kind}", change, reorders=True)


@router.post("/base")
async def pin_base(editor: Editing, base: Parts) -> State:
    editor.bench.live.current.require(*base.parts)
    label = f"Start with {_named(editor, base.parts[:1])}"
    return edit_rules(editor, label, lambda document: document.update(base=base.parts[0]), reorders=True)


@router.post("/note")
async def set_note(editor: Editing, note: Note) -> State:
    """It replaces what was noted of these parts, to be read at the same time. An empty one only removes that."""
    editor.bench.live.current.require(*note.parts)
    entry = {key: value for key, value in note.model_dump(exclude={"replaces"}).items() if value}

    def change(document: TOMLDocument) -> None:
        def is_rival(other: dict[str, Any]) -> bool:
            return bool(other.get("before") or other.get("safety")) == (note.before or note.safety)

        withdraw_parts(document, "note", [*note.parts, *note.replaces], is_rival)
        if note.text or note.torque_nm or note.picture:
            append_entry(document, "note", entry)

    return edit_rules(editor, f"Note on {_named(editor, note.parts)}", change)


@router.post("/picture")
async def add_picture(bench: Bench, name: str, request: Request) -> dict[str, str]:
    """Store a picture, and give the name by which a note can show it."""
    folder = bench.project.files["constraints"].parent / PICTURES
    if not folder.resolve().is_relative_to(bench.project.folder.resolve()):
        raise InputError(folder, "it lies outside the project's folder", "Keep the constraints beside the model")
    return {"picture": f"{PICTURES}/{keep_picture(folder, name, await request.body()).name}"}


@router.post("/remove")
async def remove_rule(editor: Editing, rule: Rule) -> State:
    def change(document: TOMLDocument) -> None:
        places = iter(range(len(_listed(document.get(rule.key)))))
        if rule.key in ARRAYS:
            remove_entries(document, rule.key, lambda _: rule.index in (None, next(places)))
        else:
            document.pop(rule.key, None)

    kind = rule.key.replace("_", " ")
    label = "Let the planner choose the order" if rule.key == "order" else f"Remove a {kind} rule"
    return edit_rules(editor, label, change)


def edit_rules(editor: Editor, label: str, change: Callable[[TOMLDocument], object], reorders: bool = False) -> State:
    """A rule that `reorders` the plan would only conflict with a kept order, which is therefore dropped."""

    def changed(document: TOMLDocument) -> None:
        if reorders:
            remove_entries(document, "order", lambda _: True)
        change(document)

    return editor.toml("constraints", label, changed, read_constraints)


def withdraw_parts(
    document: TOMLDocument, key: str, parts: list[str], among: Callable[[dict[str, Any]], bool] = bool
) -> None:
    """Take these parts out of some entries, and remove each entry that is left with none."""
    remove_entries(document, key, lambda each: among(each) and {*parts}.issuperset(_listed(each.get("parts"))))
    present = document.get(key)
    for table in present if isinstance(present, list) else [present]:
        if table and among(entry := plain(table)) and {*parts}.intersection(named := _listed(entry.get("parts"))):
            table["parts"] = [each for each in named if each not in parts]


def _listed(value: Any) -> list[Any]:
    value = plain(value)
    return [] if value is None else value if isinstance(value, list) else [value]


def _withdraw(document: TOMLDocument, key: str, names: set[str]) -> int:
    """Remove the entries that name nothing but these."""
    return remove_entries(document, key, lambda entry: names.issuperset(_listed(entry.get("parts"))))


def _patterns(editor: Editor, chosen: list[str]) -> list[str]:
    """Where all the like parts are chosen, one pattern stands for them, as it survives their renumbering."""
    current = editor.bench.live.current
    current.require(*chosen)
    namesakes = {part["id"]: part["namesakes"] for part in current.document["parts"]}
    unfit = {None, *(pattern for part, pattern in namesakes.items() if part not in chosen)}
    return list(dict.fromkeys(part if namesakes[part] in unfit else namesakes[part] for part in chosen))


def _named(editor: Editor, parts: list[str]) -> str:
    names = {part.name or part.id for part in editor.bench.live.current.plan.parts if part.id in parts}
    return names.pop() if len(names) == 1 else f"{len(parts)} parts"
