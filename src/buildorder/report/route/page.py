"""route.html and make.html: printable pages that need no network."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from itertools import groupby

import numpy as np
from jinja2 import Environment

from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.wording import named
from buildorder.model.features import Recognition
from buildorder.model.route import Making, Route, Stick
from buildorder.model.solid import Solid
from buildorder.report.route.flat_pattern import flat_path
from buildorder.report.route.pictures import HEIGHT, WIDTH, draw
from buildorder.report.route.words import directions_text, duration, feed_text, sizes_text, speed_text
from buildorder.report.templating import new_environment


def environment() -> Environment:
    """For the templates that extend route_base.html."""
    jinja = new_environment()
    jinja.filters.update(duration=duration, speed=speed_text, feed=feed_text, named=named, sizes=sizes_text)
    jinja.filters.update(directions=directions_text, pieces=_pieces, money="{:,.2f}".format, figure="{:.4g}".format)
    return jinja


def _pieces(stick: Stick) -> str:
    return ", ".join(f"{count} × {name} at {size:g} mm" for (name, size), count in Counter(stick.pieces).items())


def route_html(route: Route, solid: Solid, recognition: Recognition) -> str:
    """The text and pictures are plain HTML; a script lights the faces."""
    body = Body(solid)
    unmade = {face for each in route.unmade for face in each.faces}
    sections = []
    for number, lines in groupby(route.operations, key=lambda operation: operation.setup):
        operations = list(lines)
        setup = route.setups[number - 1] if number else None
        worked = {face for each in operations if each.process != "setup" for face in each.faces}
        picture = None
        if worked or setup:
            up = np.array(setup.up) if setup else body.sides[0]
            spinning = bool(setup and setup.name.endswith("end out"))
            picture = draw(body, up, worked, set(setup.datum_faces if setup else ()), spinning=spinning)
        sections.append((setup, operations, picture))
    overview = [draw(body, side, unmade, set()) for side in body.sides[:2]]
    return (
        environment()
        .get_template("route.html")
        .render(
            route=route,
            sections=sections,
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
    return environment().get_template("route_product.html").render(making=making, pages=pages)
