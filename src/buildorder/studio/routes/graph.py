"""The task graph: reading and editing the task file, counting its orders, and the liaison questions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import cache
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from buildorder.formats.toml.editing import Edit, stamp
from buildorder.model.errors import InputError, OutputError
from buildorder.model.tasks import TaskGraph
from buildorder.precedence.task_file_editor import SUFFIX, TaskFileEditor, plain_name, plan_tasks
from buildorder.studio import counts
from buildorder.studio.design import Designs
from buildorder.studio.workbench import Bench, Editing, Editor, State, Workbench, while_wanted
from buildorder.studio.worker import Desk

router = APIRouter(prefix="/api/graph")
BETWEEN = " + "
"""A liaison is named by the ids of its two parts, with this between them."""
Name = Annotated[str, Field(max_length=1000)]


class Task(BaseModel):
    name: Name
    after: Name | None = None


class Renaming(BaseModel):
    old: Name
    new: Name


class Arc(BaseModel):
    first: Name
    second: Name


class Constraint(BaseModel):
    text: str


class Answer(BaseModel):
    liaison: Name
    side: Literal["before", "after"]
    chosen: list[Name]
    any_one: bool = False


class Start(BaseModel):
    tasks: Literal["steps", "liaisons"]


@router.get("")
async def read(bench: Bench) -> dict[str, Any]:
    file = _file(bench)
    graph, implied = file.graph, file.implied
    return {
        "stamp": stamp(file.data),
        "editable": file.editable,
        "names": graph.names,
        "arcs": [{"first": arc[0], "second": arc[1], "implied": arc in implied} for arc in graph.arcs],
        "rules": [asdict(rule) for rule in file.rules],
        "timed": graph.times is not None or bool(graph.columns),
        "warnings": graph.warnings,
    }


@router.get("/count")
async def count(bench: Bench, thorough: bool = False) -> dict[str, Any] | None:
    """None while there are no tasks."""
    file = _file(bench)
    if not file.graph.names:
        return None
    return await _counts(bench).of(file.graph, thorough=thorough) | {"stamp": stamp(file.data)}


@router.get("/reductions")
async def reductions(bench: Bench, request: Request) -> dict[str, Any]:
    file = _file(bench)
    steps = await while_wanted(request, bench.worker("reductions").call(counts.reductions, file.graph))
    return {"stamp": stamp(file.data), "steps": steps}


@router.get("/question")
async def question(bench: Bench) -> dict[str, Any]:
    file = _file(bench)
    asked = file.question()
    return {"stamp": stamp(file.data), "question": asked and asdict(asked), "answered": file.answered}


@router.post("/task")
async def add_task(editor: Editing, task: Task) -> State:
    return _edit(editor, f"Add the task {plain_name(task.name)}", lambda file: file.add_task(task.name, task.after))


@router.post("/task/rename")
async def rename_task(editor: Editing, names: Renaming) -> State:
    return _edit(editor, f"Rename the task {names.old}", lambda file: file.rename_task(names.old, names.new))


@router.post("/task/remove")
async def remove_task(editor: Editing, task: Task) -> State:
    return _edit(editor, f"Remove the task {task.name}", lambda file: file.remove_task(task.name))


@router.post("/arc")
async def add_arc(editor: Editing, arc: Arc) -> State:
    return _edit(editor, f"Put {arc.first} before {arc.second}", lambda file: file.add_arc(arc.first, arc.second))


@router.post("/arc/remove")
async def remove_arc(editor: Editing, arc: Arc) -> State:
    label = f"Remove the arc from {arc.first} to {arc.second}"
    return _edit(editor, label, lambda file: file.remove_arc(arc.first, arc.second))


@router.post("/rule")
async def add_rule(editor: Editing, rule: Constraint) -> State:
    return _edit(editor, f"Require {rule.text}", lambda file: file.add_constraint(rule.text))


@router.post("/rule/remove")
async def remove_rule(editor: Editing, rule: Constraint) -> State:
    return _edit(editor, f"Remove the rule {rule.text}", lambda file: file.remove_constraint(rule.text))


@router.post("/answer")
async def answer(editor: Editing, given: Answer) -> State:
    label = f"Answer what comes {given.side} {given.liaison}"
    return _edit(
        editor, label, lambda file: file.answer(given.liaison, given.side, given.chosen, any_one=given.any_one)
    )


@router.post("/start")
async def start(editor: Editing, chosen: Start) -> State:
    """Fill an empty file from the model."""
    live = editor.bench.live
    if chosen.tasks == "steps":
        graph = plan_tasks(live.current.plan) if live.current.plan.steps else TaskGraph(())
    else:
        graph = TaskGraph(tuple(map(BETWEEN.join, await live.aside(_liaisons, live.current.revision))))
    if not graph.names:
        raise InputError(live.current.plan.name, f"it has no {chosen.tasks}", "Open an assembly, or draw the tasks")
    heading = f"The {chosen.tasks} of {live.current.plan.name}."
    return _edit(editor, f"Start from the {chosen.tasks}", lambda file: file.start(graph, heading))


@router.post("/copy")
async def copy(bench: Bench) -> State:
    """Go on with a copy in the text form, beside a file of a form that is not edited."""
    file = _file(bench)
    if (path := file.path.with_suffix(SUFFIX)).exists():
        raise OutputError(path, "is already there", "Open that file, or move it away")
    TaskFileEditor(path).start(file.graph, f"From {file.path.name}.")
    bench.open(replace(bench.project, tasks=path))
    return bench.state()


def _file(bench: Workbench) -> TaskFileEditor:
    return TaskFileEditor(bench.project.files["tasks"])


@cache
def _counts(bench: Workbench) -> counts.Counts:
    return counts.Counts(bench.worker("counts"))


def _edit(editor: Editor, label: str, change: Callable[[TaskFileEditor], Edit]) -> State:
    """The count begins at once, before the page asks for it."""
    state = editor.apply("tasks", label, lambda path: change(TaskFileEditor(path)))
    if (graph := _file(editor.bench).graph).names:
        _counts(editor.bench).begin(graph)
    return state


def _liaisons(desk: Desk, revision: int) -> list[tuple[str, str]]:
    return desk.kept(Designs)[revision].planned._measured().liaisons()
