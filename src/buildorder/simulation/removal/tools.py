"""A line's cutter in its holder, and the way in which it cuts."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from buildorder.fabrication.rules import Method
from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.model.route import RouteOperation
from buildorder.model.shop import Shop, Tool
from buildorder.standards.threads import Thread, parse_thread

LEAST_STICK_OUT_MM = 30.0
"""Even the smallest cutter has so much shank outside its holder."""
MOST_STICK_OUT = 25.0
"""In diameters, for a method whose rules set no limit."""
LEAST_HOLDER_MM = 25.0
"""The diameter of the smallest usual collet nut."""
SAME_SIZE_MM = 1e-6
"""Sizes that differ by less differ only by rounding."""


@dataclass(frozen=True)
class ToolAssembly:
    """A cutter in its holder. Lengths are millimetres."""

    name: str
    """As the line gives it, for sentences only."""
    kind: str
    """One of the shop's kinds of tool; empty for a beam or an electrode."""
    method: Method
    diameter: float | None = None
    """None for a tool that is taken to suit the feature."""
    length: float | None = None
    """Its reach, if the shop gives that."""
    thread: Thread | None = None
    stocked: bool = True

    def stick_out(self, diameter: float) -> float:
        """The shop's figure; or else the most that the rules allow."""
        return self.length or max(min(self.method.reach, MOST_STICK_OUT) * diameter, LEAST_STICK_OUT_MM)

    @staticmethod
    def holder_radius(diameter: float) -> float:
        """Of a typical collet chuck."""
        return max(LEAST_HOLDER_MM, 1.5 * diameter + 15) / 2


def tool_assembly(line: RouteOperation, shop: Shop, methods: Mapping[str, Method]) -> ToolAssembly | None:
    """None for a line that cuts nothing. One that was added by hand may name only its tool. Raises InputError."""
    cutter, method = line.cutter, methods.get(line.process)
    if cutter is None:
        if method and line.tool:
            remedy = suggestion(line.tool, shop.tools) + '. Write a size as in "6.5 mm drill" or "M5 tap"'
            raise InputError(f"operation {line.number}", f"the shop {shop.name} has no {line.tool!r}", remedy)
        return ToolAssembly(line.process, "", method) if method and not method.tool else None
    if (method := method or _final_method(cutter.kind, methods)) is None:
        return None
    diameter, thread = cutter.diameter_mm, parse_thread(cutter.thread) if cutter.thread else None
    stocked = _is_stocked(shop.tools[cutter.name], diameter, thread)
    return ToolAssembly(line.tool or cutter.name, cutter.kind, method, diameter, cutter.reach_mm, thread, stocked)


def _is_stocked(tool: Tool, diameter: float | None, thread: Thread | None) -> bool:
    """A tool that lists no sizes has them all. The sizes of taps are of coarse metric threads."""
    if diameter is None or not (tool.sizes_mm or tool.threads):
        return True
    if thread and thread in map(parse_thread, tool.threads):
        return True
    by_size = thread is None or (thread.series == "coarse" and not thread.is_unified)
    return by_size and any(abs(diameter - size) < SAME_SIZE_MM for size in tool.sizes_mm)


def _final_method(tool_kind: str, methods: Mapping[str, Method]) -> Method | None:
    """Of the ways to use a kind of tool, the one that cuts to size."""
    own = [each for each in reversed(list(methods.values())) if each.tool == tool_kind]
    return max(own, key=lambda each: (each.motion in ("finish", "skim"), each.size == "size"), default=None)
