"""The builder's record: steps that are ticked off, parts that are missing, and what can be done meanwhile."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Any, Literal

import tomlkit
from fastapi import APIRouter, Request
from pydantic import BaseModel

from buildorder.api.assembly.building import NextJoins, next_joins
from buildorder.assembly.queries.floor import marked, standing
from buildorder.formats.floor_file import read_floor
from buildorder.model.floor import Floor
from buildorder.studio.design import Designs
from buildorder.studio.workbench import Bench, Editing, State, while_wanted
from buildorder.studio.worker import Desk

router = APIRouter(prefix="/api/floor")
SEARCH_SECONDS = 20.0


class Marking(BaseModel):
    label: str
    key: Literal["done", "missing"]
    names: list[str]
    marked: bool


@router.get("")
async def read(bench: Bench) -> dict[str, Any]:
    path = bench.project.existing("floor")
    floor = read_floor(path) if path else Floor()
    return asdict(standing(bench.live.current.plan, floor)) | {"missing": floor.missing}


@router.post("/mark")
async def mark(editor: Editing, marking: Marking) -> State:
    path, plan = editor.bench.project.existing("floor"), editor.bench.live.current.plan
    floor = read_floor(path) if path else Floor()

    def change(document: tomlkit.TOMLDocument) -> None:
        if marking.key == "done":
            done = marked(plan, floor, marking.names, is_done=marking.marked)
            _set_list(document, "done", list(done))
            document["onto"] = {name: base for name, base in done.items() if base}
        else:
            kept = [name for name in floor.missing if marking.marked or name not in marking.names]
            _set_list(document, "missing", list(dict.fromkeys([*kept, *marking.names * marking.marked])))

    return editor.toml("floor", marking.label, change, read_floor)


@router.post("/restart")
async def restart(editor: Editing) -> State:
    """For the next product. What is missing stays so."""

    def change(document: tomlkit.TOMLDocument) -> None:
        for key in ("done", "onto"):
            document.pop(key, None)

    return editor.toml("floor", "Start the next build", change, read_floor)


@router.post("/joins")
async def joins(bench: Bench, request: Request) -> NextJoins:
    """What could be joined if the plan's own steps and subassemblies were given up."""
    job = bench.live.aside(_joins, bench.live.current.revision, bench.project.existing("floor"))
    return await while_wanted(request, job)


def _set_list(document: tomlkit.TOMLDocument, key: str, names: list[str]) -> None:
    """The entries that stay keep their comments."""
    listed = document.setdefault(key, tomlkit.array().multiline(True))
    for name in [name for name in listed if name not in names]:
        listed.remove(name)
    listed.extend([name for name in names if name not in listed])


def _joins(desk: Desk, revision: int, floor: Path | None) -> NextJoins:
    return next_joins(desk.kept(Designs)[revision].planned, floor=floor, time_limit=SEARCH_SECONDS)
