"""The page itself, and what all its views share: the state, the result, undo and the user's pictures."""

from __future__ import annotations

import base64
from importlib.resources import files
from typing import Literal

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import HTMLResponse, JSONResponse, Response

from buildorder.formats.pictures import read_picture
from buildorder.model.errors import BuildorderError
from buildorder.studio.workbench import Bench, State

router = APIRouter()
BUNDLE = files("buildorder.report") / "bundle"
PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>buildorder studio</title>
<link rel="icon" href="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'%3E%3Cpath
 d='M12 1l10 5.5v11L12 23 2 17.5v-11z' fill='%23e8650a'/%3E%3C/svg%3E">
<link rel="stylesheet" href="studio.css?token={token}">
<script defer src="studio.js?token={token}"></script>
<body><noscript>The studio needs JavaScript.</noscript></body>
</html>
"""


@router.get("/")
async def page(request: Request) -> HTMLResponse:
    return HTMLResponse(PAGE.format(token=request.app.state.token))


@router.get("/studio.{kind}")
async def bundle(kind: Literal["js", "css"]) -> Response:
    if not (file := BUNDLE / f"studio.{kind}").is_file():
        raise BuildorderError(file.name, "it has not been built", "Install buildorder again with pip, which builds it")
    return Response(file.read_bytes(), media_type="text/javascript" if kind == "js" else "text/css")


@router.get("/api/state")
async def state(bench: Bench, after: int | None = None) -> State:
    """With `after`, it answers only once the state is no longer that version."""
    return await bench.next_state(after)


@router.get("/api/result")
async def result(bench: Bench) -> JSONResponse:
    current = bench.live.current
    return JSONResponse(current.document | {"revision": current.revision})


@router.get("/api/meshes/{digest}")
async def meshes(bench: Bench, digest: str) -> Response:
    if digest != bench.live.current.document["meshes"]:
        return Response(status_code=204)  # a newer result is out, which the page will hear of
    return Response(bench.live.current.meshes, media_type="application/json")


@router.get("/api/pictures/{name:path}")
async def picture(bench: Bench, name: str) -> Response:
    """`name` is as in a note of the constraints."""
    project = bench.project
    path = project.inside(str(project.files["constraints"].parent / name.replace("\\", "/")))
    try:
        found = read_picture(path.name, path.parent) if path else None
    except ValueError:
        found = None
    if found is None:
        raise HTTPException(404, "There is no such picture in the project's folder.")
    return Response(base64.b64decode(found.base64), media_type=f"image/{found.kind}")


@router.post("/api/history/{verb}")
async def turn(bench: Bench, verb: Literal["undo", "redo"]) -> State:
    try:
        action = bench.history.undo() if verb == "undo" else bench.history.redo()
    except BuildorderError:
        bench.live.look()  # the file has changed elsewhere, or may have
        raise
    bench.live.look(f"{verb.capitalize()}: {action.label}", redesigns=action.redesigns)
    return bench.state()
