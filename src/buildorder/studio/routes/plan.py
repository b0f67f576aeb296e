"""Changing the order: moving a step, and choosing among ranked plans. Either is kept as the constraints' order."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Any

import tomlkit
from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from buildorder.api.assembly.revising import kept_order, move_step
from buildorder.api.tasks.sequencing import Method
from buildorder.formats.toml.editing import append_entry
from buildorder.runtime.progress import Stages
from buildorder.studio.design import Designs, plan_job, rules_of
from buildorder.studio.routes.rules import edit_rules
from buildorder.studio.workbench import Bench, Editing, State, while_wanted
from buildorder.studio.worker import Desk

router = APIRouter(prefix="/api/plan")
RANKED = 4


class Move(BaseModel):
    revision: int
    steps: Annotated[list[str], Field(min_length=1)]
    position: int


class Ranking(BaseModel):
    revision: int
    search: Method


class Order(BaseModel):
    label: str
    order: list[list[str]]
    """As `try` or `ranked` gave it."""


@router.post("/try")
async def try_move(bench: Bench, move: Move) -> dict[str, Any]:
    """The new time, or the collision that forbids the move. Nothing is changed."""
    return await bench.live.worker.call(_moved, move)


@router.post("/ranked")
async def ranked(bench: Bench, ranking: Ranking, request: Request) -> list[dict[str, Any]]:
    return await while_wanted(request, bench.live.aside(_ranked, ranking))


@router.post("/order")
async def keep_order(editor: Editing, kept: Order) -> State:
    def change(document: tomlkit.TOMLDocument) -> None:
        for parts in kept.order:
            listed = tomlkit.array()
            listed.extend(parts)
            append_entry(document, "order", {"parts": listed.multiline(len(parts) > 4)})

    return edit_rules(editor, kept.label, change, reorders=True)


def _moved(desk: Desk, move: Move) -> dict[str, Any]:
    from buildorder.studio import documents

    planned = desk.kept(Designs)[move.revision].planned
    moved = move_step(planned, move.steps, move.position)
    if moved.plan is None:
        phrase = documents.spoken(moved.reason_message or moved.reason, planned.plan)
        return {"reason": moved.reason, "phrase": phrase, "moving": moved.moving, "blockers": moved.blockers}
    return {"seconds": moved.plan.seconds, "order": kept_order(moved.plan)}


def _ranked(desk: Desk, ranking: Ranking) -> list[dict[str, Any]]:
    """The planner's own choices: an order that the user has kept is left aside."""
    from buildorder.studio import documents

    design = desk.kept(Designs)[ranking.revision]
    project, rules = design.order.project, rules_of(design.order.project)
    rules = rules and replace(rules, rules=rules.rules.model_copy(update={"order": ()}))
    result = plan_job(project, rules, RANKED, ranking.search).run(design.product, Stages(desk.progress), design.memo)
    return [
        {
            "figures": documents.figures(plan),
            "rows": documents.outline(plan),
            "order": kept_order(plan),
            "current": kept_order(plan) == kept_order(design.planned.plan),
        }
        for plan in result.ranked
    ]
