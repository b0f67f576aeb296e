"""The tool that a line of a route names, as the shop describes it."""

from __future__ import annotations

import re
from dataclasses import dataclass

from buildorder.fabrication.context import Context
from buildorder.fabrication.rules import Process
from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.model.route import RouteOperation
from buildorder.standards.threads import thread_sizes

SIZED_BY_CUT = ("drill", "reamer", "counterbore", "end_mill", "ball_mill", "face_mill", "chamfer_mill")
"""Where the shop gives one of these no size, the diameter in the line's cutting figures is the tool's."""
LEAST_STICK_OUT_MM = 30.0
LEAST_HOLDER_MM = 25.0


@dataclass(frozen=True)
class ToolAssembly:
    """A tool in use. Lengths are millimetres."""

    name: str
    kind: str
    """One of the shop's kinds of tool; empty for a beam or an electrode."""
    process: Process
    diameter: float | None = None
    """None for a tool that is taken to suit the feature."""
    length: float | None = None
    """Its reach, if the shop gives that."""
    thread: tuple[float, float] | None = None
    stocked: bool = True

    def stick_out(self, diameter: float) -> float:
        """The shop's figure; or else the most that the rules allow."""
        return self.length or max(min(self.process.reach, 25.0) * diameter, LEAST_STICK_OUT_MM)

    @staticmethod
    def holder_radius(diameter: float) -> float:
        """Of a typical collet chuck."""
        return max(LEAST_HOLDER_MM, 1.5 * diameter + 15) / 2


def cutter_of(line: RouteOperation, context: Context) -> ToolAssembly | None:
    """None for a line that cuts nothing. One that was added by hand may name only its tool. Raises InputError."""
    tools, processes = context.shop.tools, context.rules.processes
    process = processes.get(line.process)
    if not line.tool:
        return ToolAssembly(line.process, "", process) if process and not process.tool else None
    names = {name.casefold(): name for name in tools}
    written = " ".join(line.tool.casefold().split())
    sized = re.fullmatch(r"ø?(\d+(?:\.\d+)?) ?mm (.+)", written)
    threaded = re.fullmatch(r"m(\d+(?:\.\d+)?(?:[x×]\d+(?:\.\d+)?)?) (.+)", written)
    found = None if written in names else sized or threaded
    name = names.get(found[2] if found else written)
    if name is None:
        if process is None:
            return None
        remedy = suggestion(found[2] if found else written, tools) + '. Write a size as in "6.5 mm drill" or "M5 tap"'
        raise InputError(f"operation {line.number}", f"the shop {context.shop.name} has no {line.tool!r}", remedy)
    tool = tools[name]
    process = process or next((each for each in reversed(_final_first(processes)) if each.tool == tool.kind), None)
    if process is None:
        return None
    thread = thread_sizes(f"M{found[1]}") if found and found is threaded else None
    diameter = thread[0] if thread else float(found[1]) if found and found is sized else None
    if diameter is not None and not 0.01 <= diameter <= 1e4:
        raise InputError(f"operation {line.number}", f"{line.tool!r} has no usable size", "Give its diameter")
    stocked = diameter is None or not tool.sizes_mm or any(abs(diameter - size) < 1e-6 for size in tool.sizes_mm)
    if diameter is None and tool.kind in SIZED_BY_CUT and line.cut and (line.cut.diameter_mm or 0) > 0:
        diameter = line.cut.diameter_mm
    return ToolAssembly(line.tool, tool.kind, process, diameter, tool.length_mm, thread, stocked)


def _final_first(processes: dict[str, Process]) -> list[Process]:
    """So that the last for each tool is one that cuts to size."""
    return sorted(processes.values(), key=lambda each: (each.motion in ("finish", "skim"), each.size == "size"))
