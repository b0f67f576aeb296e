"""The shop's tables. The project's shop file holds only what differs from the shop that it extends."""

from __future__ import annotations

from collections.abc import Callable, MutableMapping, Sequence
from functools import reduce
from typing import Annotated, Any

import tomlkit
from fastapi import APIRouter
from pydantic import BaseModel, Field, JsonValue
from tomlkit import TOMLDocument
from tomlkit.items import InlineTable

from buildorder.api.fabrication.routing import DEFAULT_SHOP
from buildorder.api.shop import shop as load_shop
from buildorder.fabrication.processes import known_kinds
from buildorder.formats.shop_file import built_in_shops, find_shop, whole_shop_schema
from buildorder.formats.toml.editing import plain
from buildorder.formats.toml.reading import read_toml
from buildorder.model.cell import BUILT_IN_ARMS
from buildorder.model.errors import InputError
from buildorder.model.shop import Shop
from buildorder.studio.project import Project
from buildorder.studio.workbench import Bench, Editing, Editor, State

router = APIRouter(prefix="/api/shop")
Table = MutableMapping[str, Any]


class Entry(BaseModel):
    key: Annotated[list[Annotated[str, Field(pattern=r"\S")]], Field(min_length=1, max_length=5)]


class Setting(Entry):
    value: JsonValue = None
    """A table makes a new entry. None takes the file's own value back."""


@router.get("")
async def read(bench: Bench) -> dict[str, Any]:
    project = bench.project
    path = project.existing("shop")
    own = read_toml(path, Shop).data if path else {}
    return {
        "schema": whole_shop_schema(known_kinds()),
        "values": load_shop(project.shop or DEFAULT_SHOP).model_dump(mode="json"),
        "own": own,
        "base": own.get("extends") if path else _built_in(project),
        "built_in": built_in_shops(),
    }


@router.post("/set")
async def set_value(editor: Editing, setting: Setting) -> State:
    key, value, project = setting.key, setting.value, editor.bench.project
    _refuse_other_files(project, reduce(lambda inner, name: {name: inner}, reversed(key), value))
    if isinstance(value, dict) and _find(load_shop(project.shop or DEFAULT_SHOP).model_dump(), key) is not None:
        raise InputError(key[-1], "the shop has an entry of this name already", "Choose another name")

    def change(document: TOMLDocument) -> None:
        if value is None:
            _drop(document, key)
        else:
            _table(document, key[:-1])[key[-1]] = value

    verb = "Reset" if value is None else "Add" if isinstance(value, dict) else "Set"
    return _edit(editor, f"{verb} {'.'.join(key)}", change)


@router.post("/remove")
async def remove_entry(editor: Editing, entry: Entry) -> State:
    """One that the extended shop gives is listed under `remove`."""
    project, dotted = editor.bench.project, ".".join(entry.key)

    def change(document: TOMLDocument) -> None:
        _drop(document, entry.key)
        if isinstance(base := plain(document.get("extends")), str):
            inherited = load_shop(find_shop(base, project.files["shop"].parent)).model_dump()
            if _find(inherited, entry.key) is not None and dotted not in document.setdefault("remove", []):
                document["remove"].append(dotted)

    return _edit(editor, f"Remove {dotted}", change)


def _edit(editor: Editor, label: str, change: Callable[[TOMLDocument], None]) -> State:
    project = editor.bench.project

    def extending(document: TOMLDocument) -> None:
        if not project.existing("shop"):
            document["extends"] = _built_in(project)
        change(document)

    return editor.toml("shop", label, extending, load_shop)


def _built_in(project: Project) -> str:
    """The shop of a project that has no shop file. The job shop assembles just as the manual bench does."""
    return find_shop(project.options.shop or DEFAULT_SHOP).stem


def _refuse_other_files(project: Project, change: Any) -> None:
    """The page may not make the studio read outside the project's folder."""
    folder = project.files["shop"].parent
    named = [(change.get("extends"), built_in_shops())]
    named += [(_find(change, ("cell", arm, "urdf")), list(BUILT_IN_ARMS)) for arm in ("arm", "second_arm")]
    for name, built_in in named:
        if name is not None and name not in built_in and not project.inside(str(folder / str(name))):
            remedy = f"Give a file in that folder, or one of {', '.join(built_in)}; or write it into the shop file"
            raise InputError(str(name), "it is no file in the project's folder", remedy)


def _find(table: Any, key: Sequence[str]) -> Any:
    for name in key:
        table = table.get(name) if isinstance(table, MutableMapping) else None
    return table


def _table(document: TOMLDocument, key: Sequence[str]) -> Table:
    """The table at a key, which is made if there is none."""
    table: Any = document
    for name in key:
        if name not in table:
            table[name] = tomlkit.inline_table() if isinstance(table, InlineTable) else tomlkit.table()
        table = table[name]
        if not isinstance(table, MutableMapping):
            raise InputError(name, "it is not a table", "Give the key of a setting")
    return table


def _drop(document: TOMLDocument, key: Sequence[str]) -> None:
    """Take out a value, and each table that this leaves with neither a key nor a comment."""
    for length in range(len(key), 0, -1):
        holder, name = _find(document, key[: length - 1]), key[length - 1]
        if isinstance(holder, MutableMapping) and name in holder:
            if length < len(key) and (holder[name] or "#" in tomlkit.dumps({name: holder[name]})):
                return
            del holder[name]
