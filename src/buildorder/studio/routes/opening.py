"""Opening an example or a dropped file. Each is copied into the project's folder, where its edits can lie beside it."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from fastapi import APIRouter, Request

from buildorder.api.assembly.planning import example
from buildorder.cad.formats import EXPORT, SUFFIXES, native_refusal
from buildorder.model.errors import InputError
from buildorder.studio.guards import MEGABYTE, UPLOAD_BYTES
from buildorder.studio.uploads import keep, keep_revision, plain_name
from buildorder.studio.workbench import Bench, State, Workbench

router = APIRouter(prefix="/api/open")
EXAMPLES = {
    "gearbox": "Two stages, with bearings, keys and a hand crank",
    "mouse": "A computer mouse with a circuit board and five screws",
    "boards": "Four boards, bolted at the corners",
    "toy_car": "A wooden car with pressed-on wheels",
    "block": "One machined part with six holes",
}


@router.get("")
async def choices(bench: Bench) -> dict[str, Any]:
    megabytes, models = UPLOAD_BYTES["/api/open/upload"] // MEGABYTE, [path.name for path in bench.project.models()]
    return {"examples": EXAMPLES, "suffixes": list(SUFFIXES), "megabytes": megabytes, "models": models}


@router.post("/model")
async def open_model(bench: Bench, name: str) -> State:
    for path in bench.project.models():
        if path.name == name:
            return _open(bench, path)
    raise InputError(name, "the folder has no such model", "Choose one from the list")


@router.post("/example/{name}")
async def open_example(bench: Bench, name: str) -> State:
    return _open(bench, keep(bench.project.folder, example(name).name, example(name).read_bytes()))


@router.post("/upload")
async def upload(bench: Bench, name: str, request: Request) -> State:
    name = plain_name(name)
    if name.lower().endswith(".py"):
        raise InputError(name, "the studio never runs an uploaded script", f"Start it with `buildorder studio {name}`")
    if not name.lower().endswith(tuple(SUFFIXES)):
        raise InputError(name, *(native_refusal(name) or ("it is not named as a CAD model", EXPORT)))
    return _open(bench, keep_revision(bench.project.folder, name, await request.body()))


def _open(bench: Workbench, model: Path) -> State:
    project = bench.project
    if model == project.model:
        bench.live.look()
    else:
        # Files that the command line named belong to the model that it named, if it named one.
        options = replace(project.options, constraints=None, review=None) if project.model else project.options
        bench.open(replace(project, model=model, options=options))
    return bench.state()
