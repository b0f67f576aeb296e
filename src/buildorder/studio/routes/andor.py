"""The AND/OR graph of the model."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from fastapi import APIRouter, Request
from pydantic import BaseModel

from buildorder.studio.design import Designs
from buildorder.studio.workbench import Bench, while_wanted
from buildorder.studio.worker import Desk

if TYPE_CHECKING:
    from buildorder.assembly.queries.and_or_explorer import Explorer

router = APIRouter(prefix="/api/andor")


class Wanted(BaseModel):
    revision: int
    merge: bool = True
    opened: list[str] | None = None


class _Explorers:
    """Those of one revision, with and without like parts merged."""

    def __init__(self) -> None:
        self.kept: dict[tuple[int, bool], Explorer] = {}


@router.post("")
async def excerpt(bench: Bench, wanted: Wanted, request: Request) -> dict[str, Any]:
    return await while_wanted(request, bench.live.aside(_excerpt, wanted))


def _excerpt(desk: Desk, wanted: Wanted) -> dict[str, Any]:
    explorers, key = desk.kept(_Explorers), (wanted.revision, wanted.merge)
    explorers.kept = {each: explorer for each, explorer in explorers.kept.items() if each[0] == wanted.revision}
    if key not in explorers.kept:
        explorers.kept[key] = desk.kept(Designs)[wanted.revision].planned._measured().explorer(merge=wanted.merge)
    return asdict(explorers.kept[key].excerpt(wanted.opened))
