"""The files that a machine is given: flat patterns, printed parts, and each sheet or plate of a nest."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from buildorder.model.route import Nest, Placement, Route
from buildorder.model.solid import Solid
from buildorder.report.route.flat_pattern import flat_dxf, nest_dxf
from buildorder.report.route.threemf import plate_3mf


@dataclass(frozen=True)
class Layout:
    """A nest, as a page shows it."""

    file: str
    nest: Nest
    outlines: dict[int, str]
    """Each item's, as SVG path data."""


def part_files(route: Route, solid: Solid) -> dict[str, str | bytes]:
    if route.print_job:
        return {"part.3mf": plate_3mf([Placement(1, 0.0, (0.0, 0.0))], {1: (route, solid)})}
    return {"flat.dxf": flat_dxf(route.flat_pattern)} if route.flat_pattern else {}


def file_names(nests: Sequence[Nest]) -> list[str]:
    numbers = [sum(other.form == nest.form for other in nests[: place + 1]) for place, nest in enumerate(nests)]
    return [
        f"sheet-{n}.dxf" if nest.form == "sheet" else f"plate-{n}.3mf" for n, nest in zip(numbers, nests, strict=True)
    ]


def layout_files(nests: Sequence[Nest], parts: Mapping[int, tuple[Route, Solid]]) -> dict[str, str | bytes]:
    patterns = {item: route.flat_pattern for item, (route, _) in parts.items() if route.flat_pattern}
    return {
        name: nest_dxf(nest, patterns) if nest.form == "sheet" else plate_3mf(nest.placements, parts)
        for name, nest in zip(file_names(nests), nests, strict=True)
    }


def layouts(nests: Sequence[Nest], routes: Mapping[int, Route]) -> list[Layout]:
    return [
        Layout(
            name, nest, {item: _outline(routes[item]) for item in dict.fromkeys(each.item for each in nest.placements)}
        )
        for name, nest in zip(file_names(nests), nests, strict=True)
    ]


def _outline(route: Route) -> str:
    if route.print_job:
        return "M0 0H{:.1f}V{:.1f}H0Z".format(*route.print_job.size_mm)
    strokes = route.flat_pattern.strokes if route.flat_pattern else ()
    return "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in stroke.points) for stroke in strokes)
