"""How soon the studio's page shows a save, and whether its memory grows.

    python benchmarks/studio_saves.py [--saves N] [NAME ...]

`gearbox-30` is thirty parts of our gearbox. Each save changes the length of its bolts, so that a finding comes or goes,
and a hole in its base. It needs the `examples` extra. Any other name is a real assembly, from whose largest part each
save drills a corner away. A time runs from before the file is written until Chromium has the new plan and
findings on the page and has drawn the new model. `--saves 200` is for the memory figure.
"""

from __future__ import annotations

import argparse
import contextlib
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

import psutil
from corpus import SHARED
from OCP.Message import Message
from playwright.sync_api import sync_playwright
from processes import measure
from studio_driver import PATIENCE_SECONDS, Studio, chromium

from buildorder.report.publishing.browser import FLAGS

OWN = "gearbox-30"
USUAL = (OWN, "maslow-frame.step", "screw-tool.step", "robot-claw.step")
WINDOW = {"viewport": {"width": 1280, "height": 720}, "reduced_motion": "reduce"}
"""With no graphics card, a turning spinner alone would take one processor."""
REVISIONS = 6
"""They are saved in turn. The studio remembers only the last, so each is new to it."""


def own_revisions(folder: Path) -> list[bytes]:
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "examples"))
    import gearbox as g
    from build123d import Pos, Rot
    from product import Assembly, Part, write_step

    underside, base = Pos(Z=g.BASE_BOTTOM) * Rot(X=180), g.base()
    rest = Assembly("Gearbox").add(g.rear_frame(), g.SHAFT_FRAME).add(g.front_frame(), g.SHAFT_FRAME)
    for shaft, place in g.gear_train().children[:2]:
        rest.add(shaft, g.SHAFT_FRAME * place)
    ends = Pos(Z=g.INSIDE), Pos(Z=-g.INSIDE - g.bearings.WIDTH)
    rest.add(g.bearings.sealed_bearing(), *(g.SHAFT_FRAME * at * end for at in g.SHAFTS[:2] for end in ends))
    rest.add(g.dowel_pin(5, 16), *(at * Pos(Z=g.BASE_BOTTOM) for at in g.DOWELS[:2]))
    rest.add(g.washer(6), *(at * underside for at in g.BOLTS))
    rest.add(g.hex_nut(6), *(at * underside * Pos(Z=1.6) for at in g.BOLTS))
    revisions = []
    for number in range(REVISIONS):
        whole = Assembly("Gearbox", list(rest.children))
        whole.add(Part(base.name, base.shape - g.rod(6 + number, -100, 100), base.colour))
        whole.add(g.hex_bolt(6, 20 if number % 2 else 25), *(at * Pos(Z=g.FLANGE_TOP) for at in g.BOLTS))
        write_step(whole, folder / "revision.step")
        revisions.append((folder / "revision.step").read_bytes())
    return revisions


def drilled_revisions(source: Path, folder: Path) -> list[bytes]:
    from OCP.BRep import BRep_Tool
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
    from OCP.BRepGProp import BRepGProp
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
    from OCP.collections import Sequence_TDF_Label
    from OCP.gp import gp_Ax2, gp_Dir, gp_Vec
    from OCP.GProp import GProp_GProps
    from OCP.Interface import Interface_Static
    from OCP.STEPCAFControl import STEPCAFControl_Reader, STEPCAFControl_Writer
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDocStd import TDocStd_Document
    from OCP.TopAbs import TopAbs_VERTEX
    from OCP.TopExp import TopExp_Explorer
    from OCP.TopoDS import TopoDS
    from OCP.XCAFDoc import XCAFDoc_DocumentTool

    def mass(shape):
        properties = GProp_GProps()
        BRepGProp.VolumeProperties_s(shape, properties)
        return properties

    document, reader = TDocStd_Document(TCollection_ExtendedString("BinXCAF")), STEPCAFControl_Reader()
    reader.ReadFile(str(source))
    reader.Transfer(document)
    shapes, labels = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()), Sequence_TDF_Label()
    shapes.GetShapes(labels)
    leaves = [each for each in map(labels.Value, range(1, labels.Length() + 1)) if shapes.IsSimpleShape_s(each)]
    label = max(leaves, key=lambda leaf: mass(shapes.GetShape_s(leaf)).Mass())
    largest, revisions = shapes.GetShape_s(label), []
    corner = BRep_Tool.Pnt_s(TopoDS.Vertex(TopExp_Explorer(largest, TopAbs_VERTEX).Current()))
    slant = gp_Dir(0.3, 0.4, 1)  # so that it is tangent to nothing
    axis = gp_Ax2(corner.Translated(gp_Vec(slant) * -10), slant)
    for number in range(REVISIONS):
        drill = BRepPrimAPI_MakeCylinder(axis, 1 + number / 2, 20).Shape()
        shapes.SetShape(label, BRepAlgoAPI_Cut(largest, drill).Shape())
        shapes.UpdateAssemblies()
        writer = STEPCAFControl_Writer()
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)  # as CAD programs write them
        writer.Transfer(document)
        writer.Write(str(folder / "revision.step"))
        revisions.append((folder / "revision.step").read_bytes())
    return revisions


def memory(studio: Studio, page) -> tuple[float, float]:
    """In MB: what is resident of the server and its children, and the page's heap after a collection."""
    server, tools = psutil.Process(studio.process.pid), page.context.new_cdp_session(page)
    tools.send("HeapProfiler.collectGarbage")
    heap = tools.send("Runtime.getHeapUsage")
    resident = sum(each.memory_info().rss for each in (server, *server.children(recursive=True)))
    return resident / 2**20, (heap["usedSize"] + heap.get("backingStorageSize", 0)) / 2**20


def processor_seconds() -> float:
    """Used so far by the studio and the browser. On a busy machine, it says more than the clock."""
    total = 0.0
    for each in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            total += sum(each.cpu_times()[:4])
    return total


def save(studio: Studio, page, data: bytes) -> float:
    before, start = page.locator(".workbench").get_attribute("data-revision"), time.perf_counter()
    (studio.folder / "model.step").write_bytes(data)
    shown = f".workbench[data-busy=false]:not([data-revision='{before}']) canvas[aria-busy=false]"
    page.evaluate(
        """async (shown) => {
            while (!document.querySelector(shown)) await new Promise((done) => setTimeout(done, 10));
            document.querySelector("canvas").getContext("webgl2").readPixels(0, 0, 1, 1, 6408, 5121, new Uint8Array(4));
        }""",
        shown,
    )
    return time.perf_counter() - start


def row(browser, name: str, saves: int, folder: Path) -> list[str]:
    revisions = own_revisions(folder) if name == OWN else drilled_revisions(SHARED / "data/assemblies" / name, folder)
    (model := folder / "model.step").write_bytes(revisions[0])
    studio, page = Studio(folder, model), browser.new_page(**WINDOW)
    try:
        page.set_default_timeout(1000 * PATIENCE_SECONDS)
        page.goto(studio.address)
        page.wait_for_selector("canvas[aria-busy=false]")
        seconds, stages, changed, meshes = [], [], 0, studio.get("result")["meshes"]
        for number in range(1, saves + 1):
            seconds.append(save(studio, page, revisions[number % REVISIONS]))
            state, result = studio.get("state"), studio.get("result")
            assert state["problem"] is None and result["meshes"] != meshes, "the save must change the geometry"
            meshes = result["meshes"]
            stages.append(state["log"][0]["stages"])
            changed += any(result["changes"]["findings"][kind] for kind in ("new", "fixed"))
            if number == 1:
                first, used = memory(studio, page), processor_seconds()
            if number % 20 == 0:
                print(
                    "After {} saves: {:.0f} MB, page {:.1f} MB".format(number, *memory(studio, page)), file=sys.stderr
                )
        used, last = processor_seconds() - used, memory(studio, page)
    finally:
        page.close()
        studio.stop()
    command = [sys.executable, "-m", "buildorder", "plan", model, "-o", folder / "out"]
    return [
        name,
        str(len(result["parts"])),
        f"{changed} of {saves}",
        *(f"{statistics.median(each[stage] for each in stages):.2f}" for stage in stages[0]),
        f"{statistics.median(seconds):.2f}",
        f"{max(seconds):.2f}",
        f"{used / max(saves - 1, 1):.2f}",
        f"{measure(command).seconds:.1f}",
        *(f"{one:.0f} to {other:.0f} ({other / one - 1:+.0%})" for one, other in zip(first, last, strict=True)),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", default=USUAL)
    parser.add_argument("--saves", type=int, default=10)
    arguments = parser.parse_args()
    os.environ["BUILDORDER_CACHE"] = ""
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    heads = ["Product", "Parts", "Saves that changed the findings", "Reading s", "Planning s", "Criticising s"]
    heads += ["Median s", "Slowest s", "Processor s", "`plan`, no cache, s", "Server MB", "Page MB"]
    print(f"| {' | '.join(heads)} |\n|{'---|' * len(heads)}")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=FLAGS)
        for name in arguments.names:
            with tempfile.TemporaryDirectory() as folder:
                print(f"| {' | '.join(row(browser, name, arguments.saves, Path(folder)))} |", flush=True)


if __name__ == "__main__":
    main()
