"""A programmer keeps to a few cutters: work goes to a smaller one that the setup has, if that costs little time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.operations.cutting_data import cut
from buildorder.fabrication.operations.selection import Recipe
from buildorder.fabrication.operations.steps import Step
from buildorder.fabrication.operations.tooling import COMFORT

WORTH_SECONDS = 20.0  # what a further cutter must save a piece: its change, and a share of setting it


def with_fewer_cutters(recipes: Sequence[Recipe], context: Context) -> list[Recipe]:
    """The smaller cutter fits wherever the larger did, so no work is lost."""
    found = list(recipes)
    sizes: dict[object, dict[float, list[int]]] = defaultdict(lambda: defaultdict(list))
    for place, recipe in enumerate(found):
        if recipe.steps and all(step.use.method.size in ("fits", "corner") for step in recipe.steps):
            use = recipe.steps[0].use
            if use.method.tool in ("end_mill", "ball_mill") and use.work.need in ("recess", "corners", "slope"):
                sizes[use.work.clamping, use.method.tool][use.tool_mm].append(place)
    for own in sizes.values():
        kept: list[Step] = []
        for size in sorted(own):
            changed = [_with_tool(found[place], kept[-1]) for place in own[size]] if kept else []
            reaches = all(each.work.sizes.depth <= COMFORT * kept[-1].use.tool_mm for each in changed)
            slower = sum(_seconds(each, context) for each in changed) - sum(
                _seconds(found[at], context) for at in own[size]
            )
            if changed and reaches and slower <= WORTH_SECONDS:
                for place, each in zip(own[size], changed, strict=True):
                    found[place] = each
            else:
                kept.append(found[own[size][0]].steps[0])
    return found


def _with_tool(recipe: Recipe, other: Step) -> Recipe:
    """On the machines that could do the work before, and that take the other step's cutter."""
    steps = []
    for step in recipe.steps:
        machines = {each.machine for each in step.tooling.resources}
        resources = tuple(each for each in other.tooling.resources if each.machine in machines)
        if not resources:
            return recipe
        tooling = replace(step.tooling, resources=resources, tool_mm=other.use.tool_mm)
        steps.append(replace(step, use=replace(step.use, tool_mm=other.use.tool_mm), tooling=tooling))
    return replace(recipe, steps=tuple(steps))


def _seconds(recipe: Recipe, context: Context) -> float:
    machines = [(step, context.shop.machines.get(step.tooling.resources[0].machine or "")) for step in recipe.steps]
    return sum(cut(step.use, machine, context).seconds for step, machine in machines if machine)
