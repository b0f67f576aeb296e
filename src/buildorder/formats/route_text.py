"""The facts that a stored route gives only as text. No later stage reads a route's words.

A record without a message was written by a person, or by a release that had only the English below.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from buildorder.model.errors import InputError
from buildorder.model.plan import Vector
from buildorder.model.route import Cutter, Route, RouteOperation, RouteSetup
from buildorder.model.shop import Shop
from buildorder.standards.threads import Thread, parse_thread

DIAMETER = re.compile(r"ø?(\d+(?:\.\d+)?) ?mm")
GRIP_DEPTH = re.compile(r"by the lowest (\d+(?:\.\d+)?) mm")
SIZED_BY_CUT = ("drill", "reamer", "counterbore", "end_mill", "ball_mill", "bull_mill", "face_mill", "chamfer_mill")
"""Where one of these is written with no size, the diameter in the line's cutting figures is the tool's."""
TOOL_DIAMETERS_MM = (0.01, 10_000.0)
"""A size outside these is a slip of the pen."""
SAME_DIRECTION = 1e-6
"""The most by which two unit vectors differ through rounding alone."""


def with_facts(route: Route) -> Route:
    """With the fields that its text decides. Those that depend on the shop are left to `in_shop`."""
    setups = tuple(map(_setup_facts, route.setups))
    lines = [_aimed(line_facts(line), setups) for line in route.operations]
    unmade = tuple(each if each.features else replace(each, features=_ids(each.feature)) for each in route.unmade)
    written_class: Any = re.search(r"(?<=2768-)[fmcv]$", route.general_tolerance)
    tolerance_class = written_class[0] if written_class else route.tolerance_class
    return replace(route, setups=setups, operations=tuple(lines), unmade=unmade, tolerance_class=tolerance_class)


def _ids(text: str) -> tuple[str, ...]:
    return tuple(name for name in text.split(", ") if re.fullmatch(r"[a-z]+ \d+", name))


def _unit(setup: RouteSetup) -> Vector:
    length = math.hypot(*setup.up)
    return setup.up[0] / length, setup.up[1] / length, setup.up[2] / length


def _is_along(direction: Vector, setup: RouteSetup) -> bool:
    return math.dist(direction, _unit(setup)) < SAME_DIRECTION


def _setup_facts(setup: RouteSetup) -> RouteSetup:
    if setup.frame and not _is_along(setup.frame.z, setup):
        setup = replace(setup, frame=None)  # `up` was edited
    if setup.name_message:
        return setup
    depth = GRIP_DEPTH.search(setup.workholding)
    return replace(
        setup,
        spinning=setup.spinning or setup.name.endswith("end out"),
        saws_stock=setup.saws_stock or setup.name == "stock",
        lacks_fixture=setup.lacks_fixture or setup.workholding.startswith("a fixture to be made"),
        axis_level=setup.axis_level or setup.name.endswith("level") or "axis level" in setup.workholding,
        on_mandrel=setup.on_mandrel or "mandrel" in setup.locate_on,
        grip_depth_mm=float(depth[1]) if depth else setup.grip_depth_mm,
    )


def _aimed(line: RouteOperation, setups: Sequence[RouteSetup]) -> RouteOperation:
    """A line loses its own geometry where its setup has no frame, or where it was moved here from another setup."""
    own = next((setup for setup in setups if setup.number == line.setup), None)
    if own is None or not (line.tool_axis or line.cut or line.tool):
        return line
    along = [setup for setup in setups if line.tool_axis and _is_along(line.tool_axis, setup)]
    if own.frame and line.tool_axis and (own in along or not along or line.live_tool):
        return line
    return replace(line, tool_axis=_unit(own), regions=())


def line_facts(line: RouteOperation) -> RouteOperation:
    """Without the regions of any feature that was taken off the line."""
    line = replace(line, regions=tuple(each for each in line.regions if set(each.features) <= set(line.features)))
    if line.description_message:
        return line
    clears_corners = any("corner" in choice.rule for choice in line.why)
    return replace(
        line,
        holds_tolerance=line.holds_tolerance or "(hold " in line.description,
        service=line.service or (line.process if "(sent out, " in line.description else None),
        needs=line.needs or (("corners",) if clears_corners else ()),
    )


def in_shop(route: Route, shop: Shop) -> Route:
    """With the shop's entry for each tool and fixture that it names. Raises InputError at a size that is none."""
    setups = tuple(_with_fixture(setup, shop) for setup in route.setups)
    return replace(route, setups=setups, operations=tuple(with_cutter(line, shop) for line in route.operations))


def _with_fixture(setup: RouteSetup, shop: Shop) -> RouteSetup:
    if setup.workholding_message:
        return setup
    written = _plain(setup.workholding)
    named = [name for name in shop.fixtures if written.startswith(_plain(name))]
    if not named and setup.fixture and _plain(setup.fixture) in written:  # another language may put it later
        return setup
    return replace(setup, fixture=max(named, key=len, default=None), lacks_fixture=setup.lacks_fixture and not named)


def with_cutter(line: RouteOperation, shop: Shop) -> RouteOperation:
    """`tool` decides, as users edit that. There is no cutter if the shop has no such tool."""
    if (named := _named_tool(line.tool or "", shop.tools)) is None:
        return replace(line, cutter=None)
    name, size = named
    tool = shop.tools[name]
    if isinstance(size, Thread):
        return replace(line, cutter=Cutter(name, tool.kind, size.diameter_mm, tool.length_mm, size.name, size.pitch_mm))
    if size is not None and not TOOL_DIAMETERS_MM[0] <= size <= TOOL_DIAMETERS_MM[1]:
        raise InputError(f"operation {line.number}", f"{line.tool!r} has no usable size", "Give its diameter")
    if size is None and tool.kind in SIZED_BY_CUT and line.cut and (line.cut.diameter_mm or 0) > 0:
        size = line.cut.diameter_mm
    return replace(line, cutter=Cutter(name, tool.kind, size, tool.length_mm))


def _named_tool(text: str, names: Iterable[str]) -> tuple[str, float | Thread | None] | None:
    """The longest name in which the text ends, and the size before it, as in "6.5 mm drill" and "M5 tap"."""
    written = _plain(text)
    for name in sorted(names, key=len, reverse=True):
        if written == _plain(name):
            return name, None
        size = written.removesuffix(f" {_plain(name)}")
        if size != written and (diameter := DIAMETER.fullmatch(size)):
            return name, float(diameter[1])
        if size != written and (thread := parse_thread(size)):
            return name, thread
    return None


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())
