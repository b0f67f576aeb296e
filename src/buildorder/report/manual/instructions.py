"""instructions.html: the whole manual in one file that needs no network."""

from __future__ import annotations

from functools import cache

from jinja2 import Template
from markupsafe import Markup

from buildorder.formats.quoting import script_json
from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.report.figures import duration, order_count, size_text
from buildorder.report.manual import checks, times
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.cautions import cautions
from buildorder.report.manual.groups import NOT_FASTENERS, joins_of
from buildorder.report.manual.motion import Motions
from buildorder.report.manual.naming import ItemNumber, Name, Names, Phrase
from buildorder.report.manual.pages import left_over, paginate
from buildorder.report.manual.scene import scene_data
from buildorder.report.manual.sentences import Writer
from buildorder.report.templating import inlined, new_environment

MARKUP: dict[type, Markup] = {
    # A name is isolated, so that a right-to-left one cannot reorder the sentence around it.
    Name: Markup("<bdi>{}</bdi>"),
    ItemNumber: Markup(
        '\u00a0<span class="ref"><span class="unseen">(item </span>'
        '<span class="number">{}</span><span class="unseen">)</span></span>'
    ),
}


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
    shifts = mover.exploded(plan, [shown.get(join) or mover.of_step(join.step) for join in joins])
    scene = script_json(scene_data(product, plan, pages, motions, bodies, shifts))
    low, high = bodies.box(pages[-1].group.parts if pages else list(bodies.vertices))
    texts = [writer.text(page, each) for page, each in zip(pages, motions, strict=True)]
    numbered = list(enumerate(pages, start=1))

    return _template().render(
        plan=plan,
        names=names,
        pages=list(zip(pages, texts, times.page_seconds(plan, pages), strict=True)),
        finished_on={page.group: number for number, page in numbered},
        fitted_on={group: number for number, page in reversed(numbered) for group, _ in page.subassemblies},
        pieces=sum(len(item.pieces) for item in plan.items),
        overall=sorted(high - low, reverse=True),
        tools=list(dict.fromkeys(tool for page in pages for tool in page.tools)),
        left_over=dict(left_over(plan)),
        evidence={unit.parts[0]: unit.evidence for unit in plan.units},
        cautions=cautions(plan, names),
        checked=checks.summary(plan, pages),
        shares=times.shares(plan),
        how_good=times.how_good(plan),
        scene=Markup(scene),
        **viewer,
    )


def warm_up() -> None:
    """Compile the templates, which a caller can do while it waits for the model to be read."""
    environment = _template().environment
    for name in "head.html", "macros.html", "cover.html", "steps.html":
        environment.get_template(name)


@cache
def _template() -> Template:
    environment = new_environment()
    environment.filters.update(
        phrase=_phrase,
        breakable=_breakable,
        size=size_text,
        duration=duration,
        orders=order_count,
        checks=checks.on_page,
    )
    environment.globals.update(NOT_FASTENERS=NOT_FASTENERS)
    return environment.get_template("instructions.html")


def _breakable(name: str) -> Markup:
    """A line may end after an underscore."""
    return Markup("_<wbr>").join(name.split("_"))


def _phrase(words: Phrase) -> Markup:
    return Markup("").join(MARKUP.get(type(word), Markup("{}")).format(word) for word in words)
