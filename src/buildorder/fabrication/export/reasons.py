"""Why a line is what it is: its script, its machine and its speed."""

from __future__ import annotations

import math
from collections.abc import Iterator

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import named
from buildorder.fabrication.operations.grouping import OperationGroup, figures
from buildorder.fabrication.operations.tooling import Resource
from buildorder.fabrication.ordering import Pricing
from buildorder.fabrication.records import choice, mm
from buildorder.fabrication.rules import Rules
from buildorder.fabrication.tolerances import LOOSE
from buildorder.fabrication.work import TimedWork, Work
from buildorder.messages.quantities import money, significant
from buildorder.model.message import Message, message
from buildorder.model.route import Choice, Cut

MOST_SCRIPTS = 6  # that are explained for one line


def script_choices(job: OperationGroup, rules: Rules) -> list[Choice]:
    """The scripts that led to a job, each with the figures that it was first judged on."""
    if isinstance(work := job.step.use.work, TimedWork):
        return [choice(work.basis)]
    first: dict[tuple[str, tuple[Message, ...]], Work] = {}
    for recipe, _ in job.steps:
        first.setdefault((recipe.script or "", recipe.rejected), recipe.work)
    found = []
    for (name, rejected), judged in list(first.items())[:MOST_SCRIPTS]:
        steps, why = rules.scripts[name].steps, rules.scripts[name].why
        rule = message("reason-script-as" if why else "reason-script", script=name, steps=steps, why=why)
        found.append(choice(rule, _judged(judged), rejected))
    return found


def _judged(work: Work) -> Message:
    sizes, wanted = work.sizes, work.wanted
    lengths = {"diameter": sizes.diameter, "depth": sizes.depth, "room": sizes.room, "radius": sizes.radius}
    facts = [
        message("reason-size", size=name, size_mm=mm(size)) for name, size in lengths.items() if 0 < size < math.inf
    ]
    if wanted.grade < LOOSE.grade:
        facts.append(
            message("reason-grade" if wanted.close else "reason-general-grade", grade=wanted.grade, of=wanted.texts)
        )
    facts += [message("reason-flag", flag=flag) for flag in sorted(work.flags)]
    subject = work.what if work.what and not work.features else named(work.features)
    return message("reason-judged", subject=subject, facts=facts) if facts else subject


def machine_choice(job: OperationGroup, chosen: Resource, pricing: Pricing) -> Iterator[Choice]:
    """Nothing where there was no other machine to think of."""

    def terms(resource: Resource) -> Message:
        seconds = figures(job, resource, pricing.context)[1]
        cost = money(pricing.work(seconds, resource.machine), pricing.context.shop.rates.currency)
        return message("reason-terms", machine=resource.machine or resource.tool or "", seconds=seconds, cost=cost)

    unable = dict.fromkeys(fault for _, step in job.steps for fault in step.tooling.passed_over)
    dearer = [message("reason-no-cheaper", terms=terms(each)) for each in job.resources if each != chosen]
    if unable or dearer:
        yield choice(message("reason-machine"), terms(chosen), [*unable, *dearer])


def speed_choice(share: float, cut: Cut | None, context: Context) -> Iterator[Choice]:
    """For a cut that spins, at this share of the material's speed."""
    if cut and cut.rpm and cut.diameter_mm:
        speed = context.speed * share
        rpm = 1000 * speed / math.pi / cut.diameter_mm
        spindle = message("reason-spindle", speed=significant(speed), diameter_mm=cut.diameter_mm, rpm=round(rpm))
        if cut.limit_message:
            spindle = message("reason-held-back", spindle=spindle, limit=cut.limit_message)
        formula = message(
            "reason-time",
            spindle=spindle,
            length_mm=cut.length_mm or 0.0,
            feed_mm_per_rev=cut.feed_mm_per_rev or 0.0,
            rpm=cut.rpm,
            seconds=cut.seconds,
        )
        yield choice(message("reason-speed", share=share, speed_m_per_min=context.speed), formula)
