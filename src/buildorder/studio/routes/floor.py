"""The builder's record: steps that are ticked off, parts that are missing, and what can be done meanwhile."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Any, Literal

import tomlkit
from fastapi import APIRouter, Request
from pydantic import BaseModel

from buildorder.api.assembly.building import NextJoins, next_joins
from buildorder.assembly.queries.floor import standing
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
    def change(document: tomlkit.TOMLDocument) -> None:
        listed = document.setdefault(marking.key, tomlkit.array().multiline(True))
        for name in marking.names if isinstance(listed, list) else ():
            while not marking.marked and name in listed:
                listed.remove(name)
            if marking.marked and name not in listed:
                listed.append(name)

    return editor.toml("floor", marking.label, change, read_floor)


@router.post("/restart")
async def restart(editor: Editing) -> State:
    """For the next product. What is missing stays so."""
    return editor.toml("floor", "Start the next build", lambda document: document.pop("done", None), read_floor)


@router.post("/joins")
async def joins(bench: Bench, request: Request) -> NextJoins:
    """What could be joined if the plan's own steps and subassemblies were given up."""
    job = bench.live.aside(_joins, bench.live.current.revision, bench.project.existing("floor"))
    return await while_wanted(request, job)


def _joins(desk: Desk, revision: int, floor: Path | None) -> NextJoins:
    return next_joins(desk.kept(Designs)[revision].planned, floor=floor, time_limit=SEARCH_SECONDS)
