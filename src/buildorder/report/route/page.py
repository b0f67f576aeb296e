"""route.html and make.html: printable pages that need no network."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from jinja2 import Environment

from buildorder.fabrication.features.naming import name_of, named, number_of
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.processes.setups import axis_name
from buildorder.formats.quoting import css_string
from buildorder.messages.quantities import decimal_duration, money, significant
from buildorder.model.features import Feature, Recognition
from buildorder.model.message import Message, message
from buildorder.model.route import Making, Route, RouteOperation, RouteSetup, Stick
from buildorder.model.solid import Solid
from buildorder.report.route import words
from buildorder.report.route.flat_pattern import flat_path
from buildorder.report.route.layouts import layouts
from buildorder.report.route.pictures import HEIGHT, WIDTH, Picture, draw
from buildorder.report.templating import new_environment

PLAIN = ("face", "fillet", "chamfer", "flange")
"""These get their labels last, as they are the easiest to find."""
MOST_PLAIN = 8
"""More of one such kind would hide the part, and get none."""


@dataclass(frozen=True)
class _Section:
    """Lines that follow each other in one setup, or in none."""

    setup: RouteSetup | None
    operations: list[RouteOperation]
    picture: Picture | None


def environment() -> Environment:
    """For the templates that extend route_base.html."""
    jinja = new_environment()
    jinja.filters.update(duration=decimal_duration, money=_amount, priced=money, significant=significant)
    jinja.filters.update(figure=words.figure, box=words.box, speed=words.speed_text, feed=words.feed_text)
    jinja.filters.update(name=name_of, named=named, features_unsaid=words.features_unsaid, kind=words.kind_name)
    jinja.filters.update(traits=words.traits_text, sizes=words.sizes_text, directions=words.directions_text)
    jinja.filters.update(number=number_of, alternative=words.alternative_text, css=css_string)
    jinja.filters.update(pieces=_pieces, with_note=words.edit_with_note)
    return jinja


def _amount(amount: float) -> Message:
    return message("routesheet-amount", amount=amount)


def _pieces(stick: Stick) -> Message:
    counts = Counter(stick.pieces).items()
    entries = [message("routesheet-pieces", count=count, name=name, length_mm=size) for (name, size), count in counts]
    return message("routesheet-series", entries=entries)


def _sections(route: Route, body: Body, features: Sequence[Feature]) -> list[_Section]:
    sections = []
    for number, lines in groupby(route.operations, key=lambda operation: operation.setup):
        operations, setup = list(lines), route.setups[number - 1] if number else None
        worked = {face for each in operations if each.process != "setup" for face in each.faces}
        marked = worked.union(setup.datum_faces if setup else ())
        own = [
            each for each in features if each.kind != "stock" and marked & {body.solid.numbers[f] for f in each.faces}
        ]
        counts = Counter(each.kind for each in own if each.kind in PLAIN)
        own = sorted((each for each in own if counts[each.kind] <= MOST_PLAIN), key=lambda each: each.kind in PLAIN)
        picture = None
        if setup and not setup.saws_stock:
            up, datums = np.array(setup.up), set(setup.datum_faces)
            picture = draw(body, up, worked, datums, spinning=setup.spinning, named=own)
        elif worked:
            picture = draw(body, body.sides[0], worked, set(), named=own)
        sections.append(_Section(setup, operations, picture))
    return sections


def route_html(route: Route, solid: Solid, recognition: Recognition) -> str:
    """The text and pictures are plain HTML; a script lights the faces."""
    body = Body(solid)
    unmade = {face for each in route.unmade for face in each.faces}
    overview = [draw(body, side, unmade, set()) for side in body.sides[:2]]
    return (
        environment()
        .get_template("route.html")
        .render(
            route=route,
            sections=_sections(route, body, recognition.features),
            layouts=layouts(route.nests, {1: route}),
            along=dict(zip(map(axis_name, body.frame), body.extents.tolist(), strict=True)),
            overview=overview,
            features=[(each, [solid.numbers[face] for face in each.faces]) for each in recognition.features],
            patterns=recognition.patterns,
            flat=route.flat_pattern and flat_path(route.flat_pattern),
            width=WIDTH,
            height=HEIGHT,
        )
    )


def making_html(making: Making, pages: Mapping[int, str]) -> str:
    """`pages` names each made item's route sheet."""
    return (
        environment()
        .get_template("route_product.html")
        .render(
            making=making, pages=pages, layouts=layouts(making.nests, {each.item: each.route for each in making.made})
        )
    )
