"""Chooses a script for each piece of work: the first that applies, and that the shop can carry out."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.operations.cutting_data import ToolUse
from buildorder.fabrication.operations.erosion import Beyond, queries_about
from buildorder.fabrication.operations.steps import Step
from buildorder.fabrication.operations.tooling import COMFORT, Refusal, Resource, Tooling, all_of, tooling_for
from buildorder.fabrication.process_plan import ProcessPlan, Shortfall
from buildorder.fabrication.records import clauses, mm
from buildorder.fabrication.rules import Method, Script
from buildorder.fabrication.tolerances import LOOSE
from buildorder.fabrication.work import CornerWork, TimedWork, Work
from buildorder.model.message import Message, message
from buildorder.model.route import Cause

HARDENED_GRADE = 8  # hardening distorts whatever is this close, or closer
AS_DRILLED = replace(LOOSE, lower=-0.3, upper=0.3, grade=11)
"""What is asked of a round surface whose own tolerance cannot be held."""
FINEST_CORNER_MM = 2.0  # a finer cutter is not taken just to make a sharp corner less round
MOST_REASONS = 3  # that are given for work which cannot be made
MOST_SUBJECTS = 3  # of its features, that are named


@dataclass(frozen=True)
class Recipe:
    """How one piece of work is done."""

    work: Work
    script: str | None
    """None for work that its process times."""
    steps: tuple[Step, ...]
    rejected: tuple[Message, ...] = ()
    """Why the scripts before it were not taken."""


class _NoScript(Exception):
    def __init__(self, refusal: Refusal, rejected: Sequence[Message] = ()) -> None:
        super().__init__(refusal)
        self.refusal, self.rejected = refusal, tuple(rejected)


def recipes_for(plan: ProcessPlan, context: Context) -> list[Recipe]:
    """A recipe for all the work that can be done. The rest is added to the plan's shortfalls and queries."""
    recipes: list[Recipe] = []
    failed: set[object] = set()
    beyond_cutters: list[Beyond] = []
    for work in plan.works:
        if not failed.isdisjoint(work.after):
            failed.add(work.key)
            continue
        if context.hardened and work.wanted.close and work.wanted.grade <= HARDENED_GRADE:
            work = replace(work, flags=work.flags | {"hardened"})
        size_mm = work.clamping.size_mm or plan.stock.box_mm
        try:
            recipes.append(_choose(work, context, size_mm))
        except _NoScript as none:
            reason, cause = none.refusal.reason, none.refusal.cause
            if loose := _without_tolerance(work, context, size_mm):
                recipes.append(replace(loose, rejected=none.rejected))
                held = message("unmade-tolerance", tolerances=work.wanted.texts, reason=reason)
                plan.shortfalls.append(_shortfall(work, message("unmade-routed-but", reason=held), "tolerance"))
            elif work.need == "blank":
                plan.assumptions.append(message("route-blank-bought", reason=reason))
            elif isinstance(work, CornerWork):
                radius, recipe = _finest_corners(work, context, size_mm)
                recipes += [recipe] if recipe else []
                beyond_cutters.append(Beyond(work, _erosion(work, context, size_mm), radius))
            else:
                failed.add(work.key)
                reason = message("unmade-slopes", reason=reason) if work.need == "slope" else reason
                plan.shortfalls.append(_shortfall(work, reason, cause))
                if cause == "too small" and (eroded := _erosion(work, context, size_mm)):
                    beyond_cutters.append(Beyond(work, eroded))
    plan.queries += queries_about(beyond_cutters, context)
    return recipes


def _finest_corners(work: CornerWork, context: Context, size_mm: Sequence[float]) -> tuple[float, Recipe | None]:
    """The radius that a cutter of easy reach leaves; and its recipe, unless the pocket's own cutter is that one."""
    sizes = sorted(size for tool in context.shop.tools.values() if tool.kind == "end_mill" for size in tool.sizes_mm)
    fitting = [size for size in sizes if size <= work.left_by_mm] or [work.left_by_mm]
    finest = next((size for size in fitting if size >= max(work.depth / COMFORT, FINEST_CORNER_MM)), fitting[-1])
    if finest == fitting[-1]:
        return finest / 2, None
    rounded = replace(work, radius=finest / 2, wall_area=work.count * work.depth * finest * math.pi, flags=frozenset())
    try:
        return finest / 2, _choose(rounded, context, size_mm)
    except _NoScript:
        return fitting[-1] / 2, None


def _erosion(work: Work, context: Context, size_mm: Sequence[float]) -> Step | None:
    """How spark erosion would do it, if it could."""
    try:
        return _choose(work, replace(context, erodes=True), size_mm).steps[-1]
    except _NoScript:
        return None


def _shortfall(work: Work, reason: Message, cause: Cause) -> Shortfall:
    names, more = [name_of(each) for each in work.features[:MOST_SUBJECTS]], len(work.features) > MOST_SUBJECTS
    subject = message("unmade-features-and-others" if more else "unmade-features", features=names)
    return Shortfall(work.what if work.what and not names else subject, reason, work.faces, cause, work.features)


def _without_tolerance(work: Work, context: Context, size_mm: Sequence[float]) -> Recipe | None:
    """How the work is done all the same, if only its own tolerance is in the way."""
    if not work.wanted.close:
        return None
    plain = replace(work, wanted=AS_DRILLED if work.sizes.diameter else LOOSE)
    try:
        return replace(_choose(replace(plain, flags=work.flags - {"hardened"}), context, size_mm), work=plain)
    except _NoScript:
        return None


def _choose(work: Work, context: Context, size_mm: Sequence[float]) -> Recipe:
    if isinstance(work, TimedWork):
        return _as_timed(work, context, size_mm)
    rejected, lacks = list[Message](), dict[Message, Refusal]()
    for name, script in context.rules.scripts.items():
        if script.need != work.need or (script.materials and context.material.group not in script.materials):
            continue
        if not context.erodes and any(context.rules.processes[step].motion == "erode" for step in script.steps):
            continue
        if (objection := _objection(script, work, context)) is None:
            try:
                return Recipe(work, name, _steps(script, work, context, size_mm), tuple(rejected))
            except Refusal as refusal:
                objection, lacks[refusal.reason] = refusal.reason, refusal
        rejected.append(message("script-rejected", script=name, reason=objection))
    if lacks:
        raise _NoScript(all_of(list(lacks.values())[:MOST_REASONS]), rejected)
    reason = message("refusal-no-script", reasons=clauses(rejected[-2:])) if rejected else message("refusal-no-scripts")
    raise _NoScript(Refusal(reason), rejected)


def _as_timed(work: TimedWork, context: Context, size_mm: Sequence[float]) -> Recipe:
    """One stroke of a machine, with no tool."""
    method = Method(verb="", motion="hit", machines=(work.machine or "",), stage=work.stage)
    tooling = Tooling((Resource(None),))
    try:
        tooling = tooling_for(work.name, method, work, context, size_mm, final=True) if work.machine else tooling
    except Refusal as refusal:
        raise _NoScript(refusal) from None
    return Recipe(work, None, (Step(work.name, ToolUse(work, method, 0.0, 0.0, 0.0, work.volume), tooling),))


def _objection(script: Script, work: Work, context: Context) -> Message | None:
    for flag, value in script.when.items():
        if (flag in work.flags) != value:
            return message("script-flag-lacking" if value else "script-flag-present", flag=flag)
    for name, size, (low, high) in (
        ("diameter", work.sizes.diameter, script.diameter_mm),
        ("depth", work.sizes.depth, script.depth_mm),
    ):
        if not low <= round(size, 3) <= high:
            own = message("script-diameter" if name == "diameter" else "script-depth", size_mm=mm(size))
            if size > high:
                return message("script-size-over", size=own, most_mm=high)
            return message("script-size-under", size=own, least_mm=low)
    methods, wanted = [context.rules.processes[step] for step in script.steps], work.wanted
    if methods and (grade := min(each.grade for each in methods)) > wanted.grade:
        return message("script-grade", held=grade, wanted=wanted.grade)
    if methods and wanted.roughness and (finest := min(each.roughness_um for each in methods)) > wanted.roughness:
        return message("script-roughness", left_um=finest, wanted_um=wanted.roughness)
    return None


def _steps(script: Script, work: Work, context: Context, size_mm: Sequence[float]) -> tuple[Step, ...]:
    """Raises Refusal."""
    methods = [context.rules.processes[name] for name in script.steps]
    steps, bore = [], work.sizes.inner_diameter
    for place, (name, method) in enumerate(zip(script.steps, methods, strict=True)):
        if method.materials and context.material.group not in method.materials:
            raise Refusal(message("refusal-unsuited", process=name, material=context.material_name))
        final = not any(later.grade < method.grade for later in methods[place + 1 :])
        tooling, target = tooling_for(name, method, work, context, size_mm, final), bore
        if method.motion == "drill":
            target = tooling.tool_mm
        elif method.motion in ("helix", "bore"):
            target = work.sizes.diameter - (0.0 if final else 2 * context.general.finish_mm)
        steps.append(Step(name, ToolUse(work, method, tooling.tool_mm, bore, max(target, bore)), tooling))
        bore = max(target, bore)
    return _with_volumes(steps, work, context)


def _with_volumes(steps: list[Step], work: Work, context: Context) -> tuple[Step, ...]:
    """Share out what the work removes: by the rings that a hole's steps take, or else by the finishing allowances."""
    shares = [max(step.use.target_mm**2 - step.use.bore_mm**2, 0.0) for step in steps]
    if steps and not any(shares):
        area, general = work.sizes.wall_area + work.sizes.floor_area, context.general
        allowances = {"finish": general.finish_mm, "skim": general.finish_mm, "grind": general.grind_mm}
        shares = [min(allowances.get(step.use.method.motion, 0.0) * area, work.volume / len(steps)) for step in steps]
        shares[0] = max(work.volume - sum(shares[1:]), 1e-9)
    return tuple(
        replace(step, use=replace(step.use, volume=work.volume * share / sum(shares)))
        for step, share in zip(steps, shares, strict=True)
    )
