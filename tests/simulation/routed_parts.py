"""A planned route that tests can edit and cut."""

from dataclasses import replace
from pathlib import Path

import pytest

from buildorder.api.fabrication.routing import settle
from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
from buildorder.formats.neighbours import as_written
from buildorder.formats.route_text import in_shop, with_facts
from buildorder.messages import say
from buildorder.runtime.budget import Wait
from buildorder.simulation.removal.run import run_route

EXAMPLES = Path(__file__).parents[2] / "examples"


class Routed:
    def __init__(self, solid, shop=None, material=None, erode=False):
        self.solid, self.context = solid, replace(settle(shop, material, 1, None)[0], erodes=erode)
        self.study = study_for(solid, self.context)
        self.route = plan_route(self.study, self.context, RouteRequest("part", time_limit=0.5))

    def run(self, edit=lambda line: line, context=None, **changes):
        """`edit` gives each line as it is to read, or None to drop it. The edits are taken as from a route.json."""
        context, lines = context or self.context, tuple(filter(None, map(edit, self.route.operations)))
        edited = with_facts(as_written(replace(self.route, **{"operations": lines, **changes})))
        return run_route(in_shop(edited, context.shop), self.study, context, Wait())

    def excess(self, removal):
        return removal.result.volume() - self.solid.volume

    def line(self, process):
        return next(each for each in self.route.operations if each.process == process)

    def is_right(self):
        removal = self.run()
        removed = self.route.stock.volume_mm3 - self.solid.volume
        assert [say(each.message) for each in removal.faults if each.kind != "fixture"] == []
        assert removal.blank.volume() == pytest.approx(self.route.stock.volume_mm3, rel=1e-3)
        assert abs(self.excess(removal)) < 0.01 * removed
        assert removal.left_mm3 + removal.gouged_mm3 < 0.01 * removed
        return removal
