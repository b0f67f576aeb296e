"""instructions.html: the whole manual in one file that needs no network."""

from __future__ import annotations

import json
import re
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from buildorder.model.errors import BuildorderError
from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.report.cautions import cautions, what_was_checked
from buildorder.report.motion import Motions
from buildorder.report.naming import Name, Phrase, millimetres, size_text
from buildorder.report.pages import left_over, paginate
from buildorder.report.scene import accents, scene_data
from buildorder.report.sentences import Writer

BUNDLE = files("buildorder.report") / "bundle"


def instructions_html(product: Product, plan: Plan) -> str:
    """The text is plain HTML; a script adds the pictures and turns the pages."""
    script, style = _bundled("manual.js"), _bundled("manual.css")
    geometry = Motions({part.id: part.vertices for part in product.parts})
    pages = paginate(plan)
    motions = [geometry.on_page(page) for page in pages]
    writer = Writer(plan, geometry)
    scene = json.dumps(scene_data(product, plan, pages, motions, geometry), separators=(",", ":"), allow_nan=False)
    low, high = geometry.box(pages[-1].group.parts if pages else list(geometry.boxes))

    environment = Environment(
        loader=PackageLoader("buildorder.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(phrase=_phrase, size=size_text, accents=accents)
    return environment.get_template("instructions.html").render(
        plan=plan,
        pages=[(page, writer.text(page, each)) for page, each in zip(pages, motions, strict=True)],
        finished_on={page.group.letter: number for number, page in enumerate(pages, start=1)},
        pieces=sum(len(item.pieces) for item in plan.items),
        overall=" × ".join(millimetres(side) for side in sorted(high - low, reverse=True)),
        tools=list(dict.fromkeys(tool for page in pages for tool in page.tools)),
        left_over=left_over(plan),
        cautions=cautions(plan),
        checked=what_was_checked(plan),
        scene=Markup(scene.replace("<", "\\u003c")),
        script=Markup(re.sub(r"<(?=/script|!--)", r"\\x3c", script, flags=re.IGNORECASE)),
        style=Markup(style),
    )


def _phrase(words: Phrase) -> Markup:
    """A name is isolated, so that a right-to-left one cannot reorder the sentence around it."""
    return Markup("").join(
        Markup("<bdi>{}</bdi>").format(word) if isinstance(word, Name) else escape(word) for word in words
    )


def _bundled(name: str) -> str:
    try:
        return (BUNDLE / name).read_text(encoding="utf-8")
    except FileNotFoundError as error:
        raise BuildorderError(
            str(BUNDLE / name),
            "the 3D viewer has not been built",
            "Install buildorder again with pip, which builds it (in a checkout: pip install -e .)",
        ) from error
