"""Printing time and filament, beside PrusaSlicer's for the same 3MF and settings: python benchmarks/printing.py FILE...

Each FILE is a product. Its made parts of 15 mm and more are printed in PLA, in the job shop. Warming up is left out.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import tempfile
from pathlib import Path
from statistics import median

import buildorder
from buildorder.api.fabrication.routing import settle
from buildorder.cad.read import solids_of
from buildorder.fabrication.choice import choose_route
from buildorder.fabrication.features.recognise import Shape
from buildorder.fabrication.planner import RouteRequest
from buildorder.fabrication.processes.printing.process import WARMING_SECONDS
from buildorder.model.solid import Solid
from buildorder.report.route.layouts import part_files

SECONDS = {"d": 86400, "h": 3600, "m": 60, "s": 1}


def compared(solid: Solid) -> tuple[float, float, float, float, bool] | None:
    """Our seconds and the slicer's, our mm³ and the slicer's, and whether there are supports."""
    context = settle(None, "PLA", 1, None)[0]
    route, own = choose_route(Shape(solid), context, RouteRequest("part")).route, context.shop.printing
    if route.unmade:
        return None
    settings = {
        "layer-height": own.layer_mm, "first-layer-height": own.layer_mm, "extrusion-width": own.line_mm,
        "perimeters": own.walls, "top-solid-layers": own.skin_layers, "bottom-solid-layers": own.skin_layers,
        "fill-density": f"{own.infill_percent:g}%", "fill-pattern": "grid", "perimeter-speed": own.wall_mm_per_s,
        "external-perimeter-speed": own.outer_wall_mm_per_s, "small-perimeter-speed": 25, "first-layer-speed": 20,
        "infill-speed": own.infill_mm_per_s, "solid-infill-speed": own.infill_mm_per_s, "top-solid-infill-speed": 40,
        "support-material-speed": 50, "travel-speed": 180, "gap-fill-speed": 40, "retract-length": 0.8, "skirts": 0,
        "filament-max-volumetric-speed": context.material.flow_mm3_per_s, "min-print-speed": 15,
        "slowdown-below-layer-time": round(own.least_layer_seconds), "gcode-flavor": "marlin2",
        "machine-max-acceleration-extruding": own.acceleration_mm_per_s2, "machine-limits-usage": "time_estimate_only",
        "bed-shape": "0x0,250x0,250x220,0x220", "max-print-height": 270,
        "support-material-threshold": round(90 - own.overhang_degrees),
    }  # fmt: skip
    supports = route.print_job.support_mm3 > 0
    with tempfile.TemporaryDirectory() as folder:
        model, code = Path(folder) / "part.3mf", Path(folder) / "part.gcode"
        model.write_bytes(part_files(route, solid)["part.3mf"])
        options = [f"--{key}={value}" for key, value in settings.items()] + ["--support-material"] * supports
        subprocess.run(["prusa-slicer", "-g", *options, "--center=125,110", model, "-o", code], capture_output=True)
        if not code.exists():
            return None
        text = code.read_text()
    written = re.search(r"estimated printing time \(normal mode\) = (.*)", text)[1]
    seconds = sum(int(count) * SECONDS[unit] for count, unit in re.findall(r"(\d+)([dhms])", written))
    volume = float(re.search(r"filament used \[mm\] = (.*)", text)[1]) * 3.14159 * 1.75**2 / 4
    ours = next(line.seconds for line in route.operations if line.process == "print") - WARMING_SECONDS
    return ours, seconds, route.stock.volume_mm3, volume, supports


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    misses = []
    for file in parser.parse_args().files:
        planned = buildorder.plan(file)
        parts = {part.id: part for part in planned.product.parts}
        items = [item for item in planned.plan.items if item.role == "made" and item.size_mm[0] >= 15]
        for item, solid in zip(items, solids_of(file, None, [parts[each.pieces[0][0]] for each in items]), strict=True):
            if found := solid and compared(solid):
                misses.append((abs(found[0] / found[1] - 1), abs(found[2] / found[3] - 1)))
                print(f"{item.label[:30]:30}", "{:6.0f} s, slicer {:6.0f}; {:6.0f} mm³, {:6.0f}".format(*found))
    seconds, volume = (100 * median(each) for each in zip(*misses, strict=True))
    print(f"{len(misses)} parts. Median miss: {seconds:.1f}% in time, {volume:.1f}% in filament.")


if __name__ == "__main__":
    main()
