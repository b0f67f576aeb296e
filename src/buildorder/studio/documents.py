"""A plan and its findings as the page wants them. web/src/studio/data.ts describes the same form."""

from __future__ import annotations

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from buildorder.api.assembly.planning import PlanResult
from buildorder.api.critique.diff import compare
from buildorder.api.critique.judging import CritiqueResult
from buildorder.api.fabrication.routing import RouteResult
from buildorder.messages import say, say_all
from buildorder.messages.quantities import order_count
from buildorder.model.edition import PageEdit
from buildorder.model.message import Wording, message
from buildorder.model.plan import Plan
from buildorder.report.manual import times
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.cautions import cautions, unmet_edits
from buildorder.report.manual.checks import on_page
from buildorder.report.manual.contents import chosen_view, edits_by_page
from buildorder.report.manual.groups import Join, joins_of
from buildorder.report.manual.lines import Line
from buildorder.report.manual.motion import Motions
from buildorder.report.manual.naming import Names
from buildorder.report.manual.numbering import Numbering
from buildorder.report.manual.pages import Page, paginate
from buildorder.report.manual.phrases import Phrase, Role, spans
from buildorder.report.manual.scene import scene_data
from buildorder.report.manual.sentences import Text, Writer
from buildorder.studio.patterns import Patterns

Json = dict[str, Any]
OPENING = ("manual-start",)
"""The codes of the sentences on the page of the base. They belong to the step that follows it."""


@dataclass(frozen=True)
class Picture:
    """All that depends on the plan alone."""

    document: Json
    meshes: bytes
    boxes: dict[str, Any]


def picture(planned: PlanResult) -> Picture:
    product, plan = planned.product, unfolded(planned.plan)
    bodies, names, joins = Bodies(product), Names(plan), joins_of(plan)
    pages, mover, writer = paginate(plan, joins), Motions(bodies), Writer(plan, names, bodies)
    motions = [mover.on_page(page) for page in pages]
    shifts = mover.exploded(plan, [motion for each in motions for motion in each])
    scene = scene_data(product, plan, pages, motions, bodies, shifts)
    meshes = json.dumps(scene["model"], separators=(",", ":")).encode()
    numbering, rows = Numbering.of(planned.plan), []
    edits = edits_by_page(plan, numbering)
    for row, page, before, each, shot in zip(
        _outline(plan, pages, names, numbering), pages, [None, *pages], motions, scene["pages"], strict=False
    ):
        text, own = writer.text(page, each), edits[row["number"]]
        shot |= chosen_view(own)
        rows.append(row | {"text": _text(text), "shot": shot} | _editable(plan, page, before, text, own, names))
    patterns = Patterns(product.parts, plan.items)
    called = {
        part.id: {"review_name": patterns.of_copies(part), "namesakes": patterns.of_namesakes(part.id)}
        for part in product.parts
    }
    parts = {part.id: asdict(part) | called[part.id] for part in plan.parts}
    document = {
        "name": plan.name,
        "meshes": hashlib.blake2b(meshes, digest_size=12).hexdigest(),
        "origin": scene["origin"],
        "finished": scene["finished"],
        "parts": [parts[part] for part in scene["ids"]],
        "items": [asdict(item) for item in plan.items],
        "fasteners": [asdict(fastener) for fastener in plan.fasteners],
        "units": [asdict(unit) for unit in plan.units],
        "left_out": [asdict(entry) for entry in plan.left_out],
        "rows": rows,
        "figures": figures(plan),
        "cautions": [_phrase(line) for line in cautions(plan, names, unmet_edits(plan, numbering))],
    }
    return Picture(document, meshes, {part: tuple(map(tuple, bodies.box([part]).tolist())) for part in parts})


def result(shown: Picture, judged: CritiqueResult, before: CritiqueResult | None) -> Json:
    """For a single part, the time and the cost are those of making it."""
    found, planned = judged.critique, judged.planned
    comparable = before is not None and type(before.planned) is type(planned)
    document: Json = shown.document | {
        "single": isinstance(planned, RouteResult),
        "findings": [each.document() for each in found.findings],
        "efficiency": asdict(found.efficiency) if found.efficiency else None,
        "not_checked": list(found.not_checked),
        "review_warnings": list(found.warnings),
        "changes": compare(before, judged).document() if before and comparable else None,
    }
    if isinstance(planned, RouteResult):
        route, part = planned.route, [shown.document["parts"][0]["id"]]
        made = {"seconds": route.seconds, "cost": route.cost, "currency": route.currency, "shop": route.shop}
        document["figures"] = document["figures"] | made | {"orders": None}
        for finding in document["findings"]:  # which name the part by its file
            finding.update(parts=part, places=[place | {"parts": part} for place in finding["places"]])
    return document


def unfolded(plan: Plan) -> Plan:
    """The instructions show the copies of a subassembly once. Here each must be there to be moved or ticked off."""
    return replace(plan, subassemblies=tuple(replace(each, same_as=()) for each in plan.subassemblies))


def figures(plan: Plan) -> Json:
    """The totals by which plans are compared."""
    return {
        "seconds": plan.seconds or 0.0,
        "proved": plan.order_proved,
        "how_good": say(times.how_good(plan) or "") if plan.steps else "",
        "shares": [asdict(share) | {"heading": say(share.heading)} for share in times.shares(plan)],
        "cost": plan.cost or 0.0,
        "currency": plan.currency,
        "shop": plan.shop,
        "orders": asdict(plan.orders) | {"text": say(order_count(plan.orders))} if plan.orders else None,
        "steps": len(plan.steps),
        "subassemblies": len(plan.subassemblies),
        "turn_overs": sum(operation.kind == "turn_over" for operation in plan.operations),
        "tool_changes": sum(operation.kind == "tool_change" for operation in plan.operations),
        "held": sum(("gravity", "failed") in step.checks for step in plan.steps),
        "complete": plan.complete,
    }


def outline(plan: Plan) -> list[Json]:
    """A row for each page of the instructions, and for each copy of it. It has the page's number and letter."""
    whole = unfolded(plan)
    return _outline(whole, paginate(whole, joins_of(whole)), Names(whole), Numbering.of(plan))


def _outline(plan: Plan, pages: Sequence[Page], names: Names, numbering: Numbering) -> list[Json]:
    """The plan and its pages are unfolded, and the numbering is that of the manual."""
    first = numbering.of_base(-1) if plan.steps else 1
    letters = {join.step.id: (join.group.original or join.group).letter for join in numbering.joins}
    return [
        {
            "number": numbering.of_joins[page.joins[0].number] if page.joins else first,
            "letter": letters[page.steps[0].id] if page.joins else "",
            "key": page.joins[0].step.id if page.joins else f"start {page.group.first[0]}",
            "steps": [step.id for step in page.steps],
            "parts": [part for step in page.steps for part in step.moving] or list(page.group.first),
            "noted": _noted(page),
            "base": list(page.group.first),
            "group": page.group.letter,
            "group_name": names.short(page.group.name) or names.label_of(page.group.first[0]),
            "title": _title(page, names, numbering),
            "seconds": seconds,
            "tools": list(say_all(page.tools)),
            "turns": page.turned_from is not None,
            "checks": [(say(title), verdict) for title, verdict in on_page(page)],
        }
        for page, seconds in zip(pages, times.page_seconds(plan, pages), strict=True)
    ]


def _noted(page: Page) -> list[str]:
    """The parts that a note on this page is about. A torque is for its fasteners, and not for what they hold.

    A note belongs to the step that first takes up a part, so a subassembly's parts are not among them.
    """
    joins = [join for join in page.joins if join.fastens] or [join for join in page.joins if not join.subassembly]
    return [part for join in joins for part in join.step.moving] if page.joins else list(page.group.first)


def _title(page: Page, names: Names, numbering: Numbering) -> str:
    if not page.joins:
        return say(message("studio-start-with", label=names.label_of(page.group.first[0])))
    counts = Counter(_added(numbering.joins[join.number], names) for join in page.joins)
    return ", ".join(f"{label} ×{count}" if count > 1 else label for label, count in counts.items())


def _added(join: Join, names: Names, *, lettered: bool = True) -> str:
    if not (group := join.subassembly):
        return names.label_of(join.step.moving[0])
    return (names.short(group.name) or names.label_of(group.first[0])) + f" ({group.letter})" * lettered


def _editable(plan: Plan, page: Page, before: Page | None, text: Text, edits: Sequence[PageEdit], names: Names) -> Json:
    """What an author can change of a page."""
    actions = (line for each in text.actions for line in (*each.lines, *each.places))
    shown = [
        line for line in (*text.before, *text.turn, *actions, *text.notes, *text.extras) if line.step and line.code
    ]
    steps = page.steps or [step for step in plan.steps if step.onto == page.group.first]
    own = {
        (step.id, code): words
        for step in steps
        for code, words in step.wordings
        if (code in OPENING) != bool(page.joins)
    }
    plain = {(line.step, line.code): "".join(span.text for span in spans(line.phrase)) for line in shown}
    sentences = plain | {key: "" for key, words in own.items() if not words}
    return {
        "anchors": [step.id for step in page.steps] or list(page.group.first),
        "sentences": [
            {"step": step, "code": code, "text": words, "own": (step, code) in own}
            for (step, code), words in sentences.items()
        ],
        "continues": bool(before and page.continues(before)),
        "splits": [
            (join.step.id, f"{place}. {_added(join, names, lettered=False)}")
            for place, join in enumerate(page.joins[1:], start=2)
        ],
        "edits": {
            key: next(filter(None, (getattr(each, key) for each in edits)), "")
            for key in ("chapter", "record", "sign_off")
        },
    }


def _text(text: Text) -> Json:
    return {
        "before": [_joined(lines) for lines in (text.before, text.turn) if lines],
        "actions": [
            {"words": _joined(each.lines), "places": [_phrase(line.phrase) for line in each.places]}
            for each in text.actions
        ],
        "notes": [_phrase(line.phrase) for line in (*text.notes, *text.extras)],
        "remarks": [
            {
                "words": _joined(own.lines),
                "picture": own.picture and own.picture.name,
                "before": own.before,
                "safety": own.safety,
            }
            for own in text.remarks
        ],
        "reasons": [_phrase(line.phrase) for line in text.reasons],
    }


def _joined(lines: Iterable[Line]) -> list[str | Json]:
    return _phrase(" ".join(line.phrase for line in lines))


def spoken(wording: Wording, plan: Plan) -> list[str | Json]:
    """A sentence about a plan's parts, which are called as in its instructions."""
    return _phrase(Names(plan).say(message("studio-sentence", words=wording)))


def _phrase(phrase: Phrase) -> list[str | Json]:
    return [{"name": span.text} if span.role is Role.NAME else span.text for span in spans(phrase)]
