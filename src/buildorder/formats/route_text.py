"""The facts that a stored route gives only as text. No later stage reads a route's words.

A record without a message was written by a person, or by a release that had only the English below.
"""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from buildorder.model.errors import InputError
from buildorder.model.features import vector
from buildorder.model.route import Cutter, Route, RouteOperation, RouteSetup
from buildorder.model.shop import Shop
from buildorder.standards.threads import thread_name, thread_sizes

SIZED_TOOL = re.compile(r"ø?(\d+(?:\.\d+)?) ?mm (.+)")
THREADED_TOOL = re.compile(r"(m\d+(?:\.\d+)?(?:[x×]\d+(?:\.\d+)?)?) (.+)")
GRIP_DEPTH = re.compile(r"by the lowest (\d+(?:\.\d+)?) mm")
SIZED_BY_CUT = ("drill", "reamer", "counterbore", "end_mill", "ball_mill", "face_mill", "chamfer_mill")
"""Where one of these is written with no size, the diameter in the line's cutting figures is the tool's."""
TOOL_DIAMETERS_MM = (0.01, 10_000.0)
"""A size outside these is a slip of the pen."""
SAME_DIRECTION = 1e-6
"""The most by which two parts of a unit vector differ through rounding alone."""


def with_facts(route: Route) -> Route:
    """With the fields that its text decides. Those that depend on the shop are left to `in_shop`."""
    setups = tuple(map(_setup_facts, route.setups))
    unframed = {setup.number: _unit(setup) for setup in setups if setup.frame is None}
    lines = [
        replace(line, tool_axis=unframed[line.setup], regions=()) if line.setup in unframed and line.cut else line
        for line in map(line_facts, route.operations)
    ]
    unmade = tuple(each if each.features else replace(each, features=_ids(each.feature)) for each in route.unmade)
    written_class: Any = re.search(r"(?<=2768-)[fmcv]$", route.general_tolerance)
    tolerance_class = written_class[0] if written_class else route.tolerance_class
    return replace(route, setups=setups, operations=tuple(lines), unmade=unmade, tolerance_class=tolerance_class)


def _ids(text: str) -> tuple[str, ...]:
    return tuple(name for name in text.split(", ") if re.fullmatch(r"[a-z]+ \d+", name))


def _unit(setup: RouteSetup) -> tuple[float, float, float]:
    length = sum(part * part for part in setup.up) ** 0.5
    return vector(part / length for part in setup.up)


def _setup_facts(setup: RouteSetup) -> RouteSetup:
    if setup.frame and any(abs(a - b) > SAME_DIRECTION for a, b in zip(setup.frame.z, _unit(setup), strict=True)):
        setup = replace(setup, frame=None)  # `up` was edited
    if setup.name_message:
        return setup
    depth = GRIP_DEPTH.search(setup.workholding)
    return replace(
        setup,
        spinning=setup.name.endswith("end out"),
        saws_stock=setup.name == "stock",
        lacks_fixture=setup.workholding.startswith("a fixture to be made"),
        axis_level=setup.name.endswith("level") or "axis level" in setup.workholding,
        on_mandrel="mandrel" in setup.locate_on,
        grip_depth_mm=float(depth[1]) if depth else setup.grip_depth_mm,
    )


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
    names, written = {_plain(name): name for name in shop.tools}, _plain(line.tool or "")
    diameter, thread = None, None
    if written not in names and (sized := SIZED_TOOL.fullmatch(written)):
        diameter, written = float(sized[1]), sized[2]
    elif written not in names and (threaded := THREADED_TOOL.fullmatch(written)):
        thread, written = thread_sizes(threaded[1].upper().replace("X", "x")), threaded[2]
        diameter = thread[0] if thread else None
    if written not in names:
        return replace(line, cutter=None)
    if diameter is not None and not TOOL_DIAMETERS_MM[0] <= diameter <= TOOL_DIAMETERS_MM[1]:
        raise InputError(f"operation {line.number}", f"{line.tool!r} has no usable size", "Give its diameter")
    tool = shop.tools[names[written]]
    if diameter is None and tool.kind in SIZED_BY_CUT and line.cut and (line.cut.diameter_mm or 0) > 0:
        diameter = line.cut.diameter_mm
    cutter = Cutter(names[written], tool.kind, diameter, tool.length_mm)
    if thread:
        cutter = replace(cutter, thread=thread_name(*thread), pitch_mm=thread[1])
    return replace(line, cutter=cutter)


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())
