"""Stopping and repeating the work, a script's parameters, and writing the plan out."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Any

from fastapi import APIRouter
from pydantic import BaseModel, StrictBool, StrictFloat, StrictInt, StrictStr

from buildorder.formats.toml.editing import contents
from buildorder.model.errors import InputError
from buildorder.runtime.atomic_files import write_file
from buildorder.studio.design import Designs
from buildorder.studio.live import STAGES
from buildorder.studio.parameters import parameters, set_parameter
from buildorder.studio.workbench import Bench, Editing, State, Written
from buildorder.studio.worker import Desk

router = APIRouter(prefix="/api/live")


class Setting(BaseModel):
    name: str
    value: StrictBool | StrictInt | StrictFloat | StrictStr


@router.post("/stop")
async def stop(bench: Bench) -> State:
    bench.live.cancel()
    return bench.state()


@router.post("/again")
async def again(bench: Bench) -> State:
    bench.live.look("Planned again", STAGES)
    return bench.state()


@router.get("/parameters")
async def list_parameters(bench: Bench) -> list[dict[str, Any]]:
    script = bench.project.files.get("script")
    return [asdict(each) for each in parameters(contents(script) or b"")] if script else []


@router.post("/parameter")
async def change_parameter(editor: Editing, setting: Setting) -> State:
    if not editor.bench.project.is_script:
        raise InputError(setting.name, "no script is open", "Name one on the command line")
    label = f"Set {setting.name} to {setting.value}"
    return editor.apply("script", label, lambda path: set_parameter(path, setting.name, setting.value), redesigns=True)


@router.post("/export")
async def export(bench: Bench) -> Written:
    project = bench.project
    folder = project.folder / f"{project.name}-plan"
    revision = (await bench.live.settled()).revision
    return await bench.written(folder, bench.live.worker.call(_write, revision, folder))


def _write(desk: Desk, revision: int, folder: Path) -> Path:
    design = desk.kept(Designs)[revision]
    page = design.planned.write(folder)
    if design.order.project.is_script:
        write_file(folder / design.order.cad.name, design.order.cad.read_bytes())
    return page
