"""Routes cut in simulation: right ones make the part, and each planted mistake is found and measured."""

import json
import math
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from cad_builders import box, cut, cylinder, fuse
from fabrication.made_parts import cone, plate, solid_of
from features_accuracy import read_here
from simulation.routed_parts import EXAMPLES, Routed
from typer.testing import CliRunner

from buildorder.api.fabrication.routing import route
from buildorder.api.simulation.removal import simulate_route
from buildorder.cli import application
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.route import RouteOperation
from buildorder.runtime.budget import Wait
from buildorder.simulation.removal.run import run_route


def changed(process, **changes):
    return lambda line: replace(line, **changes) if line.process == process else line


def without(*processes):
    return lambda line: None if line.process in processes else line


def of_kind(removal, kind):
    return [each for each in removal.faults if each.kind == kind]


def rounded_pocket(length, width, radius, depth, at):
    x, y, z = at
    corners = [(x + a, y + b, z) for a in (radius, length - radius) for b in (radius, width - radius)]
    cross = (
        box(length - 2 * radius, width, depth, (x + radius, y, z)),
        box(length, width - 2 * radius, depth, (x, y + radius, z)),
    )
    return fuse(*cross, *(cylinder(radius, depth, each) for each in corners))


@pytest.fixture(scope="module")
def drilled(tmp_path_factory):
    return Routed(solid_of(plate(6.5, 6.5), tmp_path_factory.mktemp("drilled")))


@pytest.fixture(scope="module")
def pocketed(tmp_path_factory):
    shape = cut(box(100, 60, 20), rounded_pocket(50, 36, 3, 10, (10, 12, 10)), box(8, 60, 6, (76, 0, 14)))
    return Routed(solid_of(shape, tmp_path_factory.mktemp("pocketed")))


@pytest.fixture(scope="module")
def shaft(tmp_path_factory):
    shape = fuse(cylinder(11, 20), cylinder(7, 30, (0, 0, 20)), cone(7, 6, 1, (0, 0, 50)))
    groove = cut(cylinder(8, 2, (0, 0, 35)), cylinder(5.5, 2, (0, 0, 35)))
    return Routed(solid_of(cut(shape, groove, cylinder(2.25, 51)), tmp_path_factory.mktemp("shaft")))


@pytest.mark.parametrize("shop", ["job-shop", "reference-cell"])
def test_the_blocks_route_makes_the_block(shop):
    assert not Routed(read_here(EXAMPLES / "block.step").solids[0], shop).is_right().faults


@pytest.mark.parametrize(
    ("name", "kind"),
    [("GRM-03_thumbwheel_drive_screw.step", "turned"), ("nist_ctc_01_asme1_ap242-e1.stp", "milled")],
)
def test_a_real_parts_route_makes_it(shared, name, kind):
    routed = Routed(read_here(shared / "data/parts/real" / name).solids[0])
    assert routed.route.kind == kind
    routed.is_right()


def test_the_made_parts_are_right_before_any_edit(drilled, pocketed, shaft):
    for each in (drilled, pocketed, shaft):
        assert not each.is_right().faults


def test_a_sawn_and_drilled_board_is_right(tmp_path):
    shape = cut(box(150, 80, 18), box(40, 30, 18), cylinder(4, 18, (100, 40, 0)))
    routed = Routed(solid_of(shape, tmp_path), material="pine")
    assert routed.route.stock.form == "board"
    routed.is_right()


def test_sharp_corners_on_two_sides_are_eroded_each_from_its_own(tmp_path):
    part = cut(box(60, 40, 30), box(20, 14, 8, (8, 13, 22)), box(16, 8, 12, (36, 0, 9)))
    routed = Routed(solid_of(part, tmp_path), erode=True)
    assert len(routed.line("spark erode").features) == 2
    routed.is_right()
    left = of_kind(routed.run(without("spark erode")), "left")
    assert sorted(name for each in left for name in each.features) == ["pocket 1", "pocket 2"]


def test_a_drill_that_is_too_large_gouges(drilled):
    removal = drilled.run(changed("drill", tool="7 mm drill"))
    (fault,) = removal.faults
    assert (fault.kind, fault.operation) == ("gouge", drilled.line("drill").number)
    assert {"hole 1", "hole 2"} <= set(fault.features)
    assert fault.depth_mm == pytest.approx(0.25, abs=0.01)
    rings = 2 * math.pi / 4 * (7**2 - 6.5**2) * 12
    assert drilled.excess(removal) - drilled.excess(drilled.run()) == pytest.approx(-rings, rel=0.01)
    assert removal.gouged_mm3 == pytest.approx(rings, rel=0.15)


@pytest.mark.parametrize(("tool", "stocked"), [("M8 tap", True), ("M8x0.75 tap", False), ("6.55 mm drill", False)])
def test_a_size_or_a_thread_that_the_shop_lacks_is_a_warning(drilled, tool, stocked):
    warnings = drilled.run(changed("spot", tool=tool)).warnings
    assert [each.arguments["tool"] for each in warnings] == ([] if stocked else [tool])


def test_a_drill_that_is_too_small_leaves_material(drilled):
    faults = drilled.run(changed("drill", tool="6 mm drill")).faults
    assert sorted((each.kind, *each.features) for each in faults) == [("left", "hole 1"), ("left", "hole 2")]
    assert [each.depth_mm for each in faults] == pytest.approx([0.25, 0.25], abs=0.01)


def test_a_hole_that_no_line_names_is_missed(drilled):
    faults = drilled.run(lambda line: replace(line, features=tuple(set(line.features) - {"hole 2"}))).faults
    assert [(each.kind, each.features) for each in faults] == [("left", ("hole 2",))]
    assert "no operation cuts it" in say(faults[0].message)


def test_a_line_added_by_hand_is_cut(drilled):
    added = RouteOperation(0, "", "open out", 10, 0, tool="9 mm drill", features=("hole 1",))
    lines = list(drilled.route.operations)
    lines.insert(lines.index(drilled.line("drill")) + 1, added)
    (fault,) = drilled.run(operations=tuple(lines)).faults
    assert (fault.kind, fault.depth_mm) == ("gouge", pytest.approx(1.25, abs=0.01))


def test_without_the_small_cutter_the_corners_stay_round(pocketed):
    first = next(
        each for each in pocketed.route.operations if each.process == "finish mill" and "pocket 1" in each.features
    )
    radius = first.cutter.diameter_mm / 2
    removal = pocketed.run(without("corner mill"))
    assert [(each.kind, each.features) for each in removal.faults] == [("left", ("pocket 1",))]
    corners = (4 - math.pi) * (radius**2 - 3**2) * 10
    assert pocketed.excess(removal) - pocketed.excess(pocketed.run()) == pytest.approx(corners, rel=0.04)


def test_roughing_alone_leaves_its_allowance(pocketed):
    left = of_kind(pocketed.run(without("finish mill")), "left")
    assert {each.features[0]: each.depth_mm for each in left}["slot 1"] == pytest.approx(0.25, abs=0.01)


def test_an_end_mill_that_is_wider_than_its_slot_gouges(pocketed):
    def wider(line):
        return replace(line, tool="12 mm end mill") if "slot 1" in line.features else line

    (fault,) = of_kind(pocketed.run(wider), "gouge")
    assert "slot 1" in fault.features
    assert fault.depth_mm >= 2 - 0.1


def test_a_pocket_cannot_be_cut_from_behind(pocketed):
    first = pocketed.line("face mill").setup
    own = next(each.setup for each in pocketed.route.operations if "pocket 1" in each.features)
    assert first != own
    removal = pocketed.run(lambda line: replace(line, setup=first) if "pocket 1" in line.features else line)
    assert "pocket 1" in [name for each in of_kind(removal, "left") for name in each.features]
    assert not of_kind(removal, "gouge")


def test_a_line_is_cut_along_its_own_tool_axis(pocketed):
    """As on a machine that indexes the work: the pocket is cut in a setup whose own side is the far one."""
    first = pocketed.line("face mill").setup
    lines = [replace(each, setup=first) if "pocket 1" in each.features else each for each in pocketed.route.operations]
    removal = run_route(replace(pocketed.route, operations=tuple(lines)), pocketed.study, pocketed.context, Wait())
    assert not of_kind(removal, "left")


@pytest.mark.parametrize("name", ["shaft", "housing"])
def test_a_route_without_cutters_or_holding_facts_is_cut_as_its_own_release_cut_it(name):
    """Both files in format-1 were written by the release whose routes had only words for those."""
    stored = Path(__file__).with_name("format-1")
    then = json.loads((stored / f"{name}.removal.json").read_bytes())
    now = simulate_route(stored / f"{name}.route.json", part=EXAMPLES / f"parts/{name}.step").document()
    assert (now["faults"], now["not_checked"], now["warnings"]) == (then["faults"], then["not_checked"], [])
    removed = [[each["removed_mm3"] for each in document["operations"]] for document in (now, then)]
    assert removed[0] == pytest.approx(removed[1], rel=1e-4, abs=0.01)
    for key in ("setup", "fixture", "position", "clamping_n", "holds"):
        assert [each[key] for each in now["workholding"]] == [each[key] for each in then["workholding"]]


def test_the_holder_of_a_short_cutter_hits_the_work(pocketed):
    shop = pocketed.context.shop
    short = shop.tools["end mill"].model_copy(update={"length_mm": 7.0})
    context = replace(pocketed.context, shop=shop.model_copy(update={"tools": shop.tools | {"end mill": short}}))
    hits = {each.operation: each for each in of_kind(pocketed.run(context=context), "holder")}
    assert hits[pocketed.line("corner mill").number].depth_mm == pytest.approx(10 - 7, abs=0.01)
    slotting = [each.number for each in pocketed.route.operations if each.features == ("slot 1",)]
    assert slotting
    assert not set(slotting) & set(hits)  # the slot is only 6 deep


def test_stock_that_is_too_thin_is_a_gouge_of_no_operation(drilled):
    stock = replace(drilled.route.stock, size_mm=(*drilled.route.stock.size_mm[:2], 10.0))
    (fault,) = of_kind(drilled.run(stock=stock), "gouge")
    assert fault.operation is None
    assert "stock is too small" in say(fault.message)


def test_turning_leaves_the_groove_to_the_grooving_tool(shaft):
    removal = shaft.run(without("groove"))
    assert [(each.kind, each.features) for each in removal.faults] == [("left", ("groove 1",))]
    ring = math.pi * (7**2 - 5.5**2) * 2
    assert shaft.excess(removal) - shaft.excess(shaft.run()) == pytest.approx(ring, rel=0.01)


def test_a_blade_that_is_wider_than_its_groove_gouges(shaft):
    (fault,) = shaft.run(changed("groove", tool="3 mm grooving tool")).faults
    assert (fault.kind, fault.operation) == ("gouge", shaft.line("groove").number)


def test_rough_turning_alone_leaves_its_allowance(shaft):
    left = {each.features[0]: each.depth_mm for each in of_kind(shaft.run(without("finish turn")), "left")}
    assert [left["diameter 1"], left["diameter 2"]] == pytest.approx([0.25, 0.25], abs=0.03)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tool": "6 mm dril"}, "no '6 mm dril'.*'drill'"),
        ({"features": ("hole 9",)}, "no 'hole 9'"),
        ({"setup": 9}, "no setup 9"),
    ],
)
def test_a_line_that_names_nothing_real_is_refused(drilled, changes, message):
    with pytest.raises(InputError, match=message):
        drilled.run(changed("drill", **changes))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("route")
    model = shutil.copy(EXAMPLES / "block.step", tmp_path_factory.mktemp("model"))  # where each test's folder finds it
    route(model, time_limit=0.5).write(folder)
    return folder


def test_the_command_reports_an_edit_of_the_file(folder, tmp_path):
    text = (folder / "route.json").read_text(encoding="utf-8").replace('"10 mm drill"', '"10.5 mm drill"', 1)
    (tmp_path / "route.json").write_text(text.replace('"block"', '"<b>lock"', 1), encoding="utf-8-sig", newline="\r\n")
    run = CliRunner().invoke(application("simulate"), ["simulate", str(tmp_path), "--json"])
    document = json.loads(run.stdout)
    assert run.exit_code == 1
    assert [(each["kind"], each["depth_mm"]) for each in document["faults"]] == [
        ("gouge", pytest.approx(0.25, abs=0.01))
    ]
    removed = sum(each["removed_mm3"] for each in document["operations"])
    assert removed == pytest.approx(document["stock_mm3"] - document["result_mm3"], rel=1e-6)
    page = (tmp_path / "removal.html").read_text(encoding="utf-8")
    assert "not meant to drive a machine" in page
    assert "&lt;b&gt;lock" in page


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda route: route.pop("source"), "does not say where its model is"),
        (lambda route: route["source"].update(path="gone.step"), "is gone. Give the model with --part"),
        (lambda route: route.update(volume_mm3=5), "route is for a part of 5"),
        (lambda route: route.update(kind="sheet"), "not simulated"),
        (lambda route: route.update(format=2), "Upgrade"),
        (lambda route: route["operations"][3].update(features=7), "operation 40, features"),
        (lambda route: route["setups"][1].update(up=[0, 0, 0]), "not a direction"),
    ],
)
def test_an_unusable_route_is_explained(folder, tmp_path, edit, message):
    document = json.loads((folder / "route.json").read_text(encoding="utf-8"))
    edit(document)
    (tmp_path / "route.json").write_text(json.dumps(document), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        simulate_route(tmp_path)
