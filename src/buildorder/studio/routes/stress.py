"""A part's stress. Its supports and loads are kept in a loads file beside the model."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse
from pydantic import BaseModel
from tomlkit import TOMLDocument

from buildorder.api.simulation.stress import faces_view, stress_solid
from buildorder.formats.loads_file import read_case
from buildorder.formats.toml.editing import ABSENT, append_entry, contents, remove_entries, stamp
from buildorder.model.errors import InputError
from buildorder.model.loads import LoadCase
from buildorder.report.simulation import stress_words
from buildorder.runtime.extras import to_install
from buildorder.runtime.results import write_results
from buildorder.studio.project import Project
from buildorder.studio.shelf import parts_of
from buildorder.studio.without_flags import without_flags
from buildorder.studio.workbench import Bench, State, Workbench, Written, edit_versioned, while_wanted
from buildorder.studio.worker import Desk

if TYPE_CHECKING:
    from buildorder.api.simulation.stress import StressResult
    from buildorder.model.solid import Solid

router = APIRouter(prefix="/api/stress")
Json = dict[str, Any]


class Asked(BaseModel):
    revision: int
    part: str


class Change(BaseModel):
    part: str
    seen: str
    """The stamp of the loads file, as the page last heard it."""
    key: Literal["supports", "loads"]


class Addition(Change):
    entry: Json


class Removal(Change):
    index: int


class _Last:
    solved: tuple[str, StressResult] | None = None
    """With its part."""


@router.get("")
async def needs() -> Json:
    return {"install": to_install("stress")}


@router.get("/case")
async def case(bench: Bench, part: str) -> Json:
    path = _loads_file(bench, part)
    bench.live.watch_too(path)
    seen = stamp(contents(path))
    found = LoadCase() if seen == ABSENT else read_case(path)[0]
    return {"file": bench.project.shown(path), "stamp": seen, "case": found.model_dump(mode="json")}


@router.post("/faces")
async def faces(bench: Bench, asked: Asked, request: Request) -> Json:
    return await while_wanted(request, bench.live.aside(_faces, asked))


@router.post("/add")
async def add(bench: Bench, new: Addition) -> State:
    label = f"Add a {new.key.removesuffix('s')}"
    return _edit(bench, new, label, lambda document: append_entry(document, new.key, new.entry))


@router.post("/remove")
async def remove(bench: Bench, old: Removal) -> State:
    def change(document: TOMLDocument) -> None:
        places = iter(range(len(document.get(old.key, ()))))
        remove_entries(document, old.key, lambda _: next(places) == old.index)

    return _edit(bench, old, f"Remove a {old.key.removesuffix('s')}", change)


@router.post("/solve")
async def solve(bench: Bench, asked: Asked, request: Request) -> JSONResponse:
    path = _loads_file(bench, asked.part)
    job = bench.live.aside(_solve, asked, read_case(path)[0] if path.exists() else LoadCase(), bench.project)
    return JSONResponse(await while_wanted(request, job))


@router.post("/write")
async def write(bench: Bench, asked: Asked) -> Written:
    """The files of `buildorder stress`, for the last solution."""
    project = bench.project
    folder = project.folder / f"{project.name}-stress" / bench.live.current.file_stem(asked.part)
    return await bench.written(folder, bench.live.worker.call(_write, asked.part, folder))


def _loads_file(bench: Workbench, part: str) -> Path:
    """For a model of one part, it is the file that `buildorder stress` reads."""
    project, current = bench.project, bench.live.current
    stem = f"{project.name}.{current.file_stem(part)}" if len(current.boxes) > 1 else project.name
    return project.folder / f"{stem}.loads.toml"


def _edit(bench: Workbench, asked: Change, label: str, change: Callable[[TOMLDocument], None]) -> State:
    """A loads file has no role, as each part has its own; but it is guarded and undone like the others."""
    try:
        bench.history.record(label, edit_versioned(_loads_file(bench, asked.part), asked.seen, change, read_case))
    finally:
        bench.changed()
    return bench.state()


def _solid(desk: Desk, asked: Asked) -> Solid:
    """In a product, a part's faces are numbered from 0, so that a change to another part leaves its loads alone."""
    parts = parts_of(desk, asked.revision)
    solid = parts.solid(asked.part)
    return solid if len(parts.planned.plan.parts) == 1 else replace(solid, numbers=tuple(range(len(solid.faces))))


def _faces(desk: Desk, asked: Asked) -> Json:
    solid = _solid(desk, asked)
    listed = [
        {"number": number, "surface": face.surface, "area": face.area}
        for number, face in zip(solid.numbers, solid.faces, strict=True)
    ]
    return {"view": faces_view(solid), "faces": listed}


def _solve(desk: Desk, asked: Asked, loads: LoadCase, project: Project) -> Json:
    if not loads.supports:
        raise InputError("Solve", "nothing holds the part", "Pick the faces that are held, and press Add the support")
    if not (loads.loads or loads.gravity_g):
        raise InputError("Solve", "nothing loads the part", "Pick the faces that are loaded, and press Add the load")
    parts = parts_of(desk, asked.revision)
    material = loads.material or parts.side_file(asked.part).spec.material
    solid, name = _solid(desk, asked), parts.item(asked.part).label
    result = stress_solid(solid, loads, name=name, material=material, shop=project.shop)
    desk.kept(_Last).solved, document = (asked.part, result), result.document()
    return {
        "safety_factor": result.safety_factor,
        "material": result.material.name,
        "verdict": stress_words.verdict(document),
        "rows": stress_words.rows(document),
        "warnings": result.warnings,
        "assumptions": without_flags(result.assumption_messages),
        "view": result.view_data(),
    }


def _write(desk: Desk, part: str, folder: Path) -> Path:
    if (solved := desk.kept(_Last).solved) is None or solved[0] != part:
        raise InputError(part, "its stress is not the last that was solved", "Solve it first")
    write_results(folder, "stress", solved[1].files())
    return folder / "stress.html"
