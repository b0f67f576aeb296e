"""instructions.html: the whole manual in one file that needs no network."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

from jinja2 import Environment
from markupsafe import Markup

from buildorder.formats.quoting import script_json
from buildorder.messages import quantities, say
from buildorder.model.message import message
from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.report.manual import checks, times
from buildorder.report.manual.builders_edition import FOR_THE_ENGINEER
from buildorder.report.manual.cautions import builders_cautions, cautions, evidence, unmet_edits
from buildorder.report.manual.contents import Contents, KitSheet, Sheet, StepSheet
from buildorder.report.manual.groups import NOT_FASTENERS
from buildorder.report.manual.pages import left_over
from buildorder.report.manual.phrases import as_html, as_name, step_link
from buildorder.report.manual.true_size import outlines
from buildorder.report.templating import inlined, new_environment


def instructions_html(product: Product, plan: Plan) -> str:
    """The engineer's edition. The text is plain HTML; a script adds the pictures and turns the pages."""
    contents = Contents(product, plan)
    return _page(contents, builder=False, left_over=dict(left_over(plan)), **_figures(contents))


def builders_html(contents: Contents) -> str:
    """With kit lists and places to sign, and without the engineer's figures."""
    plan, items = contents.plan, [item for item, _ in contents.kit.parts]
    drawn = list(outlines(plan, contents.implied, items))
    return _page(contents, builder=True, left_over={}, cautions=builders_cautions(plan, contents.names), outlines=drawn)


def engineering_html(contents: Contents, *, linked: bool) -> str:
    """All that the builder's edition leaves out. If `linked`, its steps lead to the manual.html beside it."""
    notes = [
        (step.number, line) for step in contents.steps for line in step.text.notes if line.code in FOR_THE_ENGINEER
    ]
    template = _environment().get_template("engineering.html")
    return template.render(
        manual=contents,
        plan=contents.plan,
        notes=notes,
        linked=linked,
        style=inlined("manual")["style"],
        **_figures(contents),
    )


def _figures(contents: Contents) -> dict[str, Any]:
    plan, pages = contents.plan, contents.pages
    return {
        "cautions": cautions(plan, contents.names, unmet_edits(plan, contents.numbering)),
        "checked": checks.summary(plan, pages),
        "shares": times.shares(plan),
        "how_good": times.how_good(plan),
    }


def _page(contents: Contents, *, builder: bool, **more: object) -> str:
    plan, sheets = contents.plan, list(contents.sheets(kits=builder))
    return (
        _environment()
        .get_template("instructions.html")
        .render(
            manual=contents,
            plan=plan,
            names=contents.names,
            builder=builder,
            sheets=sheets,
            evidence={} if builder else {unit.parts[0]: evidence(unit) for unit in plan.units},
            scene=Markup(script_json(contents.scene)),
            script_words=Markup(script_json(_script_words(sheets, len(contents.pages)))),
            **inlined("manual"),
            **more,
        )
    )


def _script_words(sheets: Sequence[Sheet], total: int) -> dict[str, object]:
    """All that the page's script shows. web/src/manual/data.ts describes the same form."""

    def title(sheet: Sheet) -> str:
        if isinstance(sheet, StepSheet):
            return say(message("manual-step-title", number=sheet.number, total=total))
        if isinstance(sheet, KitSheet):
            return say(message("manual-chapter", number=sheet.chapter.number))
        return sheet.own.title

    return {
        "pages": [say(message("manual-cover")), *map(title, sheets), say(message("manual-done"))],
        "start": say(message("manual-button-start")),
        "next": say(message("manual-button-next")),
        "resume": say(message("manual-button-resume")),
        "player": {state: say(message("manual-player", state=state)) for state in ("play", "pause", "replay")},
        "insets": {kind: say(message("manual-inset", kind=kind)) for kind in ("turn", "overview", "detail")},
    }


def warm_up() -> None:
    """Compile the templates, which a caller can do while it waits for the model to be read."""
    for name in "instructions", "head", "macros", "cover", "figures", "steps":
        _environment().get_template(f"{name}.html")


@cache
def _environment() -> Environment:
    environment = new_environment()
    environment.filters.update(
        html=as_html,
        name=as_name,
        step_link=step_link,
        breakable=_breakable,
        say=say,
        size=quantities.size,
        duration=quantities.duration,
        money=quantities.money,
        orders=quantities.order_count,
        rough=times.rough,
        checks=checks.on_page,
    )
    environment.globals.update(NOT_FASTENERS=NOT_FASTENERS)
    return environment


def _breakable(name: str) -> Markup:
    """A line may end after an underscore."""
    return Markup("_<wbr>").join(name.split("_"))
