"""CPU time and peak memory of reading and reporting, at a usual size and at ten times that.

Time is the least of several runs, so imports do not count. Memory is the peak that
tracemalloc sees, which includes NumPy's arrays but not OpenCascade's: for STEP it is the growth of the resident size.
"""

from __future__ import annotations

import argparse
import gc
import json
import shutil
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from random import Random

import numpy as np
from fuzz_mutations import zipped
from fuzz_samples import MODEL_XML
from OCP.Message import Message

from buildorder.cad import worker
from buildorder.cad.scene import Job, Request
from buildorder.formats.plan_json import plan_pieces, read_plan
from buildorder.model.product import Product
from buildorder.precedence.read import read_tasks
from buildorder.report.diagrams.station_loads import station_loads_svg
from buildorder.report.diagrams.task_graph import task_graph_svg
from buildorder.report.glb import parts_glb
from buildorder.report.manual.bom import bom_csv
from buildorder.report.manual.instructions import instructions_html
from buildorder.runtime.atomic_files import write_file
from buildorder.sequencing.task_file import read_task_file

sys.path.append(str(Path(__file__).parents[1] / "tests"))
import cad_builders as cad
from report.handmade import Bench, block, tube

Work = Callable[[], object]
GOAL, FEWEST_RUNS, MOST_RUNS, MODULE = 12, 3, 10, 10
GROWTH = """
import re, sys, pathlib, buildorder.cad.kernel.transfer
from buildorder.cad import scene, worker
peak = lambda: int(re.search(r"VmHWM:\\s*(\\d+)", pathlib.Path("/proc/self/status").read_text())[1]) * 1024
path, before = pathlib.Path(sys.argv[1]), peak()
worker.read(scene.Job(scene.Request(path, "", None, None), path.parent, len))
print(peak() - before)
"""


def waits(size: int) -> list[tuple[str, list[str]]]:
    """Tasks that each wait for two of the twenty before."""
    random = Random(0)
    return [(f"Tür {n}", [f"Tür {k}" for k in random.sample(range(max(n - 20, 0), n), min(n, 2))]) for n in range(size)]


def task_file(size: int, path: Path) -> Path:
    tasks = waits(size)
    rows = [("Task", "Predecessors", "Time"), *((name, ", ".join(after), "1:30") for name, after in tasks)]
    if path.suffix == ".xlsx":
        import openpyxl

        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
        return path
    texts = {
        ".csv": "\n".join(map(";".join, rows)),
        ".tasks": "\n".join(f"{', '.join(after)} < {name}" for name, after in tasks[1:]),
        ".json": json.dumps({"tasks": [{"name": name, "after": after} for name, after in tasks]}),
        ".dot": "digraph {" + "\n".join(f'"{each}" -> "{name}"' for name, after in tasks for each in after) + "}",
        ".toml": "".join(f'[[tasks]]\nname = "{name}"\nafter = {json.dumps(after)}\n' for name, after in tasks),
    }
    path.write_text(texts[path.suffix], encoding="utf-8")
    return path


def reading_tasks(suffix: str) -> Callable[[int, Path], Work]:
    def prepare(size: int, folder: Path) -> Work:
        path = task_file(size, folder / f"tasks{suffix}")
        return lambda: read_task_file(path) if suffix == ".toml" else read_tasks(path)

    return prepare


def write_3mf(path: Path, items: list[cad.Item]) -> Path:
    objects, uses = [], []
    for number, (name, corners) in enumerate(cad.placed_triangles(items), 1):
        points, rows = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
        mesh = "".join('<vertex x="{}" y="{}" z="{}"/>'.format(*point) for point in points) + "</vertices><triangles>"
        mesh += "".join('<triangle v1="{}" v2="{}" v3="{}"/>'.format(*row) for row in rows.reshape(-1, 3))
        objects.append(f'<object id="{number}" name="{name}"><mesh><vertices>{mesh}</triangles></mesh></object>')
        uses.append(f'<item objectid="{number}"/>')
    model = MODEL_XML.format("millimeter", "".join(objects), "".join(uses))
    path.write_bytes(zipped({"3D/3dmodel.model": model.encode()}))
    return path


def reading_model(write: Callable[..., Path], suffix: str) -> Callable[[int, Path], Work]:
    """Distinct rings, read in this process as the child would."""

    def prepare(size: int, folder: Path) -> Work:
        rings = (cad.cut(cad.cylinder(4, 5 + n / size), cad.cylinder(2, 9)) for n in range(size))
        items = [cad.Item(f"ring {n}", ring, cad.place(n % 30 * 10, n // 30 * 10)) for n, ring in enumerate(rings)]
        Message.DefaultMessenger_s().ChangePrinters().Clear()  # the writer's chatter
        path = write(folder / f"model{suffix}", items)

        def read() -> Product:
            shutil.rmtree(scratch := folder / "scratch", ignore_errors=True)
            scratch.mkdir()
            product = worker.read(Job(Request(path, path.name, None, None), scratch, lambda _: None))
            assert isinstance(product, Product) and len(product.parts) == size
            return product

        return read

    return prepare


def planned(size: int):
    """Modules of ten distinct parts, each put together and then fitted to a floor."""
    bench = Bench("Stacks")
    bench.add("floor", block(900, 900, 5), [(0, 0, 0)])
    for module in range(size // MODULE):
        names = [f"ring {module}-{n}" for n in range(MODULE)]
        for n, name in enumerate(names):
            bench.add(name, tube(5 + n + module / size, 2, 4), [(module % 10 * 40, module // 10 * 40, 5 + 4 * n)])
        for name in names[1:]:
            bench.join(name, names[0])
        bench.join(names[0], "floor")
    return bench.finish()


def reporting(write: Callable[..., object]) -> Callable[[int, Path], Work]:
    def prepare(size: int, folder: Path) -> Work:
        product, plan = planned(size)
        return lambda: write(product, plan)

    return prepare


def writing_plan(size: int, folder: Path) -> Work:
    plan = planned(size)[1]
    return lambda: write_file(folder / "plan.json", plan_pieces(plan))


def reading_plan(size: int, folder: Path) -> Work:
    writing_plan(size, folder)()
    return lambda: read_plan(folder)


def drawing_tasks(size: int, folder: Path) -> Work:
    graph = read_tasks(task_file(size, folder / "tasks.csv"))
    return lambda: task_graph_svg(graph)


def drawing_loads(size: int, folder: Path) -> Work:
    stations = [[(f"task {station}-{n}", 9.0) for n in range(5)] for station in range(size // 5)]
    return lambda: station_loads_svg("line", "", stations, 50)


CASES: dict[str, tuple[int, str, Callable[[int, Path], Work]]] = {
    **{kind: (1000, "tasks", reading_tasks(f".{kind}")) for kind in ("csv", "xlsx", "tasks", "json", "dot", "toml")},
    "step": (20, "parts", reading_model(cad.write_step, ".step")),
    "glb": (20, "parts", reading_model(cad.write_glb, ".glb")),
    "stl": (20, "parts", reading_model(cad.write_stl, ".stl")),
    "obj": (20, "parts", reading_model(cad.write_obj, ".obj")),
    "3mf": (20, "parts", reading_model(write_3mf, ".3mf")),
    "read-plan": (100, "parts", reading_plan),
    "plan.json": (100, "parts", writing_plan),
    "bom.csv": (100, "parts", reporting(lambda _, plan: bom_csv(plan))),
    "parts.glb": (100, "parts", reporting(lambda product, _: parts_glb(product))),
    "instructions": (100, "parts", reporting(instructions_html)),
    "graph.svg": (200, "tasks", drawing_tasks),
    "loads.svg": (200, "tasks", drawing_loads),
}


def resident_growth(path: Path) -> int:
    """Bytes by which a new process grows in reading a model, once the kernel is loaded."""
    return int(subprocess.check_output([sys.executable, "-c", GROWTH, path], text=True).split()[-1])


def measure(name: str, size: int) -> tuple[float, float]:
    """CPU seconds and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        work, seconds = CASES[name][2](size, Path(folder)), list[float]()
        while len(seconds) < FEWEST_RUNS or (sum(seconds) < 0.5 and len(seconds) < MOST_RUNS):
            gc.collect()
            start = time.process_time()
            work()
            seconds.append(time.process_time() - start)
        if name == "step":
            return min(seconds), resident_growth(Path(folder) / "model.step") / 1e6
        tracemalloc.start()
        work()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return min(seconds), peak / 1e6


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("names", nargs="*", help=f"of {', '.join(CASES)}; default: all")
    gc.set_threshold(100_000)  # as the command does
    print("| Case | Usual size | There | Time at ten times | Memory at ten times |\n|---|---|---|---|---|")
    for name in options.parse_args().names or CASES:
        size, unit, _ = CASES[name]
        (time_1, memory_1), (time_10, memory_10) = measure(name, size), measure(name, 10 * size)
        ratios = time_10 / time_1, memory_10 / memory_1
        figures = f"{time_1 * 1000:.3g} ms, {memory_1:.2g} MB | {ratios[0]:.1f} | {ratios[1]:.1f}"
        print(f"| {name} | {size:,} {unit} | {figures} |" + " over" * (max(ratios) > GOAL), flush=True)


if __name__ == "__main__":
    main()
