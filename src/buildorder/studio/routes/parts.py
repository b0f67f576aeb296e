"""Each part's features, route, reasons and cost, and the stored parts that are like it."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from buildorder.api.fabrication.routing import LARGEST_LOT
from buildorder.api.library.looking_up import library_path, library_similar
from buildorder.model.errors import InputError
from buildorder.report.route.words import directions_text, feed_text, sizes_text, speed_text
from buildorder.studio.project import Project
from buildorder.studio.shelf import parts_of
from buildorder.studio.without_flags import without_flags
from buildorder.studio.workbench import Bench, Written, while_wanted
from buildorder.studio.worker import Desk

if TYPE_CHECKING:
    from buildorder.api.fabrication.routing import RouteResult

router = APIRouter(prefix="/api/parts")
MOST_SIMILAR = 5
Json = dict[str, Any]


class Asked(BaseModel):
    revision: int
    part: str
    lot: Annotated[int, Field(ge=1, le=LARGEST_LOT)] = 1
    """Of products."""


@router.get("/bought")
async def bought(bench: Bench, revision: int, request: Request) -> dict[int, str]:
    """Why each item that is not made is bought."""
    return await while_wanted(request, bench.live.aside(_bought, revision))


@router.post("/route")
async def route(bench: Bench, asked: Asked, request: Request) -> Json:
    return await while_wanted(request, bench.live.aside(_sheet, asked, bench.project))


@router.post("/write")
async def write(bench: Bench, asked: Asked) -> Written:
    """The files of `buildorder route`."""
    project = bench.project
    folder = project.folder / f"{project.name}-routes" / bench.live.current.file_stem(asked.part)
    return await bench.written(folder, bench.live.aside(_write, asked, project, folder))


@router.post("/similar")
async def similar(bench: Bench, asked: Asked, request: Request) -> Json:
    """The library is the one that the commands would take; or else one in the project's folder."""
    places = [library_path().absolute(), bench.project.folder / library_path()]
    library = next((place for place in places if place.is_file()), None)
    if library is None:
        return {"library": None, "matches": [], "notes": []}
    found = await while_wanted(request, bench.live.aside(_similar, asked, library))
    return found | {"library": bench.project.shown(library)}


def _bought(desk: Desk, revision: int) -> dict[int, str]:
    return parts_of(desk, revision).bought()


def _routed(desk: Desk, asked: Asked, project: Project) -> RouteResult:
    return parts_of(desk, asked.revision).route(asked.part, shop=project.shop, lot=asked.lot, seed=project.options.seed)


def _sheet(desk: Desk, asked: Asked, project: Project) -> Json:
    """What web/src/studio/views/parts/data.ts calls Sheet."""
    result = _routed(desk, asked, project)
    solid, document = result.solid, result.document()
    for entry, operation in zip(document["operations"], result.route.operations, strict=True):
        entry["cutting"] = ", ".join(filter(None, (speed_text(operation.cut), feed_text(operation.cut))))
    document["assumptions"] = without_flags(result.route.assumption_messages)
    features = [
        {
            "id": each.id,
            "traits": each.traits,
            "sizes": sizes_text(each.sizes),
            "reached_from": directions_text(each),
            "faces": [solid.numbers[face] for face in each.faces],
        }
        for each in result.recognition.features
    ]
    mesh = {
        "vertices": np.round(solid.vertices, 4).ravel().tolist(),
        "triangles": solid.triangles.ravel().tolist(),
        "faces": np.array(solid.numbers)[solid.triangle_faces].tolist(),
    }
    unrecognised = [solid.numbers[face] for face in result.recognition.unrecognised]
    return {"route": document, "features": features, "unrecognised": unrecognised, "mesh": mesh}


def _write(desk: Desk, asked: Asked, project: Project, folder: Path) -> Path:
    return _routed(desk, asked, project).write(folder)


def _similar(desk: Desk, asked: Asked, library: Path) -> Json:
    parts, solid = parts_of(desk, asked.revision), None
    with suppress(InputError):  # a mesh is compared by its shape alone
        solid = parts.solid(asked.part)
    return library_similar(solid or parts.first(asked.part).shape, library=library, limit=MOST_SIMILAR).document()
