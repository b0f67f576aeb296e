"""instructions.html: the whole manual in one file that needs no network."""

from __future__ import annotations

from collections import Counter
from functools import cache

from jinja2 import Template
from markupsafe import Markup

from buildorder.formats.quoting import script_json
from buildorder.messages import quantities, say
from buildorder.model.message import message
from buildorder.model.plan import Item, Plan
from buildorder.model.product import Product
from buildorder.report.manual import checks, times
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.cautions import cautions, evidence
from buildorder.report.manual.chapters import chapters_of
from buildorder.report.manual.groups import NOT_FASTENERS, joins_of
from buildorder.report.manual.implied import ImpliedItems
from buildorder.report.manual.motion import Motions
from buildorder.report.manual.naming import Names
from buildorder.report.manual.pages import Page, degrees, left_over, paginate, waits
from buildorder.report.manual.phrases import as_html, as_name, step_link
from buildorder.report.manual.scene import scene_data
from buildorder.report.manual.sentences import Writer
from buildorder.report.templating import inlined, new_environment


def instructions_html(product: Product, plan: Plan) -> str:
    """The text is plain HTML; a script adds the pictures and turns the pages."""
    viewer = inlined("manual")
    bodies, names, joins = Bodies(product), Names(plan), joins_of(plan)
    pages, mover, writer = paginate(plan, joins), Motions(bodies), Writer(plan, names, bodies)
    motions = [mover.on_page(page) for page in pages]
    shown = {
        join: motion
        for page, each in zip(pages, motions, strict=True)
        for join, motion in zip(page.joins, each, strict=True)
    }
    shifts = mover.exploded(plan, [shown.get(join) or mover.roughly(join.step) for join in joins])
    scene = script_json(scene_data(product, plan, pages, motions, bodies, shifts, writer.implied))
    low, high = bodies.box(pages[-1].group.parts if pages else bodies.ids)
    aside, chapters = waits(pages), chapters_of(pages)
    texts = [writer.text(page, each, aside.get(page)) for page, each in zip(pages, motions, strict=True)]
    titles = [say(message("manual-step-title", number=n, total=len(pages))) for n in range(1, len(pages) + 1)]

    return _template().render(
        plan=plan,
        names=names,
        pages=list(zip(pages, titles, texts, times.page_seconds(plan, pages), strict=True)),
        chapters=chapters,
        chapter_on={
            page: (number, each) for number, each in enumerate(chapters, 1) for page in range(each.first, each.last + 1)
        },
        finished_on={page.group: number for number, page in enumerate(pages, start=1)},
        pieces=sum(len(item.pieces) for item in plan.items),
        implied=writer.implied.items,
        implied_on={page: _implied_on(page, writer.implied) for page in pages},
        stand_up=bool(pages and plan.upright and degrees(pages[-1].up, plan.upright)),
        overall=sorted(high - low, reverse=True),
        tools=list(dict.fromkeys(tool for page in pages for tool in page.tools)),
        left_over=dict(left_over(plan)),
        evidence={unit.parts[0]: evidence(unit) for unit in plan.units},
        cautions=cautions(plan, names),
        checked=checks.summary(plan, pages),
        shares=times.shares(plan),
        how_good=times.how_good(plan),
        scene=Markup(scene),
        script_words=Markup(script_json(_script_words(titles))),
        **viewer,
    )


def _implied_on(page: Page, implied: ImpliedItems) -> list[tuple[Item, int]]:
    """Counted for all the copies."""
    counts = Counter(implied.item_of[each] for each in implied.fitted_in(page.steps))
    return [(item, count * page.group.copies) for item, count in counts.items()]


def _script_words(step_titles: list[str]) -> dict[str, object]:
    """All that the page's script shows. web/src/manual/data.ts describes the same form."""
    return {
        "pages": [say(message("manual-cover")), *step_titles, say(message("manual-done"))],
        "start": say(message("manual-button-start")),
        "next": say(message("manual-button-next")),
        "player": {state: say(message("manual-player", state=state)) for state in ("play", "pause", "replay")},
        "insets": {kind: say(message("manual-inset", kind=kind)) for kind in ("turn", "overview", "detail")},
    }


def warm_up() -> None:
    """Compile the templates, which a caller can do while it waits for the model to be read."""
    environment = _template().environment
    for name in "head.html", "macros.html", "cover.html", "steps.html":
        environment.get_template(name)


@cache
def _template() -> Template:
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
    return environment.get_template("instructions.html")


def _breakable(name: str) -> Markup:
    """A line may end after an underscore."""
    return Markup("_<wbr>").join(name.split("_"))
