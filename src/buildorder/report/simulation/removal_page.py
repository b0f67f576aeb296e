"""removal.html: a route's stock, cut line by line. The data is that of web/src/removal/data.ts."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from buildorder.model.route import Route
from buildorder.report.simulation import removal_words
from buildorder.report.simulation.reel import Reel
from buildorder.report.simulation.solid_page import render

if TYPE_CHECKING:
    from buildorder.simulation.removal.records import Removal, RemovalStep

MOST_PATH_POINTS = 300
MOST_MARKS = 1500  # for each fault


def removal_html(document: dict[str, Any], route: Route, removal: Removal) -> str:
    """The stock at any time is drawn as the result, with all that is still to be cut from it."""
    from buildorder.geometry.volumes import bounds, joined, mesh_of
    from buildorder.simulation.removal.stock import first_up

    reel = Reel(bounds(removal.blank).mean(axis=0))
    result = reel.mesh(*mesh_of(removal.result))
    chips = [reel.mesh(*mesh_of(cut.before ^ joined(cut.sweep.volumes))) for cut in removal.cuts]
    jaws = {each.setup: [reel.mesh(*mesh_of(each.grip.bodies))] for each in removal.holdings if each.grip}
    ups = {each.number: each.up for each in route.setups}
    up = first_up(route)

    def marks(number: int | None) -> list[dict[str, str]]:
        shown = [each for each in removal.faults if len(each.points) and number in (None, each.operation)]
        return [
            {"kind": each.kind, "points": reel.points(each.points[:: 1 + len(each.points) // MOST_MARKS])}
            for each in shown
        ]

    reel.shot(up=up, work=[result, *chips])
    lines = []
    for place, (cut, entry) in enumerate(zip(removal.cuts, document["operations"], strict=True)):
        if not cut.sweep.volumes:
            continue
        up = ups.get(cut.line.setup or 0, up)
        shot = reel.shot(
            up=up,
            work=[result, *chips[place + 1 :]],
            chip=chips[place],
            fixture=jaws.get(cut.line.setup or 0, []),
            tool=_tool(cut, reel),
            marks=marks(cut.line.number),
        )
        lines.append(entry | {"shot": shot})
    last = reel.shot(up=up, work=[result], marks=marks(None))
    shots = {line["number"]: line["shot"] for line in lines}
    return render(
        "removal",
        reel.data(start=last),
        result=document,
        verdict=removal_words.verdict(document),
        volumes=removal_words.volumes(document),
        stock=route.stock.description,
        faults=[(each["message"], shots.get(each["operation"], last)) for each in document["faults"]],
        lines=lines,
        setups={each.number: each.name for each in route.setups},
        holdings={each["setup"]: removal_words.holding(each) for each in document["workholding"]},
        last=last,
    )


def _tool(cut: RemovalStep, reel: Reel) -> dict[str, Any] | None:
    """A spinning cutter, with places for its tip round the outlines of its passes, from the highest down."""
    passes = [each for each in cut.sweep.passes if each.holder_radius and each.radius]
    points = [
        np.column_stack([outline, np.full(len(outline), each.tip)]) @ each.frame[:, :3].T + each.frame[:, 3]
        for each in sorted(passes, key=lambda each: -each.tip)
        for outline in each.centres.simplify(each.radius / 20).to_polygons() or each.centres.to_polygons()
    ]
    if not points:
        return None
    path = np.vstack(points)
    widest = max(passes, key=lambda each: each.radius)
    return {"radius": widest.radius, "path": reel.points(path[:: 1 + len(path) // MOST_PATH_POINTS])}
