"""The plan, carried out in a robot cell."""

from __future__ import annotations

from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from buildorder.api.shop import shop as load_shop
from buildorder.api.simulation.cell import DEFAULT_CELL, simulate
from buildorder.formats.shop_file import built_in_shops
from buildorder.model.errors import InputError
from buildorder.report.simulation import cell_words
from buildorder.runtime.extras import to_install, why_unavailable
from buildorder.studio.design import Designs
from buildorder.studio.project import Project
from buildorder.studio.workbench import Bench, Written, while_wanted
from buildorder.studio.worker import Desk

if TYPE_CHECKING:
    from buildorder.api.simulation.cell import CellResult

router = APIRouter(prefix="/api/robot")
FURTHER_PLANS = 3


class Wanted(BaseModel):
    revision: int
    cell: str
    further_plans: bool = False


class _Last:
    result: CellResult | None = None


@router.get("")
async def choices(bench: Bench) -> dict[str, Any]:
    return {"install": to_install("robot"), "why": why_unavailable("robot"), "cells": list(_cells(bench.project))}


@router.post("/simulate")
async def run(bench: Bench, wanted: Wanted, request: Request) -> JSONResponse:
    if wanted.cell not in (cells := _cells(bench.project)):
        raise InputError(wanted.cell, "there is no such cell", f"Choose one of {', '.join(cells)}")
    job = bench.live.aside(_simulate, wanted, cells[wanted.cell], bench.project.options.seed)
    return JSONResponse(await while_wanted(request, job))


@router.post("/write")
async def write(bench: Bench) -> Written:
    """The files of `buildorder simulate`, for the last run."""
    folder = bench.project.folder / f"{bench.project.name}-cell"
    return await bench.written(folder, bench.live.worker.call(_write, folder))


def _cells(project: Project) -> dict[str, str]:
    """The shops that have a cell, by the names that the page shows. The first is the default."""
    cells = {name: name for name in (DEFAULT_CELL, *built_in_shops()) if load_shop(name).cell}
    if project.shop is None or not load_shop(project.shop).cell:
        return cells
    return {Path(project.shop).name: project.shop} | cells


def _simulate(desk: Desk, wanted: Wanted, shop: str, seed: int) -> dict[str, Any]:
    planned = desk.kept(Designs)[wanted.revision].planned
    result = desk.kept(_Last).result = simulate(
        planned, shop=shop, keep=FURTHER_PLANS * wanted.further_plans, seed=seed
    )
    document = result.document()
    starts = accumulate((step["seconds"] for step in document["steps"]), initial=0.0)
    steps = [
        {key: step[key] for key in ("step", "number", "base", "moving", "tool", "seconds", "done")}
        | {"start": start, "remarks": cell_words.remarks(step)}
        | {"needs": cell_words.needs(step, holds_all=document["carrier_holds_all"])}
        for step, start in zip(document["steps"], starts, strict=False)
    ]
    return {
        "complete": result.complete,
        "verdict": cell_words.verdict(document),
        "rows": cell_words.rows(document),
        "steps": steps,
        "warnings": [*result.warnings],
        "not_simulated": cell_words.not_simulated(),
        "view": result.view_data(),
    }


def _write(desk: Desk, folder: Path) -> Path:
    if (result := desk.kept(_Last).result) is None:
        raise InputError("the cell", "nothing has been simulated", "Simulate the plan first")
    return result.write(folder)
