"""Nests and workholding, judged by solid booleans that they do not use themselves."""

import json
import math
from dataclasses import replace
from types import SimpleNamespace

import kit
import numpy as np
import pytest
import trimesh
from fabrication.made_parts import plate, solid_of
from manifold3d import Manifold, Mesh64
from simulation.routed_parts import EXAMPLES, Routed
from typer.testing import CliRunner

from buildorder.api.assembly.planning import plan
from buildorder.cli import application
from buildorder.geometry.volumes import bounds, disc, frame_of, joined, shadow
from buildorder.messages import say
from buildorder.model.plan import Facts, Step, Subassembly
from buildorder.model.route import Cut, RouteOperation
from buildorder.simulation.fixtures.forces import cutting_force
from buildorder.simulation.fixtures.grips import chuck_grips, vice_grips
from buildorder.simulation.fixtures.nests import nest_for
from buildorder.simulation.fixtures.reach import ToolPass
from buildorder.simulation.fixtures.stays import stays_of

UP, DOWN = (0.0, 0.0, 1.0), (0.0, 0.0, -1.0)
CLEARANCE = 0.2
TOUCH = 0.02  # mm³


def step(moving, onto, start, up=UP, kind="part"):
    return Step(tuple(moving), tuple(onto), (kit.at(*start).tolist(), np.eye(4).tolist()), up, facts=Facts(kind))


def nested(solids, *steps):
    """The first nest of a plan whose parts are named by single letters, and that nest in the product's frame."""
    parts = dict(zip(solids, kit.product(kit.Placed(name, each) for name, each in solids.items()).parts, strict=True))
    planned = SimpleNamespace(steps=steps, subassemblies=())
    nest = nest_for(stays_of(planned)[0], planned, parts, CLEARANCE)
    return nest, nest.body.transform(nest.frame)


def overlap(one, other, shift=(0, 0, 0)):
    return (one.translate(tuple(shift)) ^ other).volume()


def locates_and_releases(base, work, body, up=UP, play=2 * CLEARANCE):
    sideways = frame_of(np.array(up))[:, :2]
    for angle in np.radians(np.arange(0, 360, 30)):
        way = sideways @ [math.cos(angle), math.sin(angle)]
        assert overlap(base, body, 0.8 * CLEARANCE * way) < TOUCH
        assert overlap(base, body, play * way) > TOUCH
    assert overlap(base, body, -1.0 * np.array(up)) > TOUCH
    for lift in np.arange(0, 40, 0.7):
        assert overlap(work, body, lift * np.array(up)) < TOUCH


def test_a_nest_clears_an_undercut_and_what_is_added_later():
    # The foot is wider than the waist, so a close copy of the base would trap it; the pin ends below the base.
    base = kit.box((-20, 20), (-15, 15), (0, 2)) + kit.box((-10, 10), (-8, 8), (2, 30)) - kit.rod(6, (-1, 31))
    pin = kit.rod(6, (-5, 34))
    nest, body = nested({"a": base, "b": pin}, step("b", "a", (0, 0, 45)))
    locates_and_releases(base, base + pin, body)
    assert nest.good
    assert not nest.turns
    assert bounds(nest.body)[0, 2] == pytest.approx(0, abs=1e-6)
    assert len(nest.body.decompose()) == 1


def test_a_nest_is_open_where_parts_come_from_below_and_the_side():
    base = kit.box((-30, 30), (-20, 20), (0, 12)) - kit.rod(4, (-1, 13), 10) - kit.box((20, 31), (-3, 3), (1, 5))
    screw, key = kit.screw(4, 12).rotate((180, 0, 0)).translate((10, 0, 0)), kit.box((20, 30), (-3, 3), (1, 5))
    steps = step("b", "a", (0, 0, -20), kind="screw"), step("c", "ab", (15, 0, 0))
    nest, body = nested({"a": base, "b": screw, "c": key}, *steps)
    locates_and_releases(base, base + screw + key, body)
    assert nest.openings == (0, 1)
    for distance in range(0, 60, 2):
        assert overlap(screw, body, (0, 0, -distance)) < TOUCH
        assert overlap(key, body, (distance, 0, 0)) < TOUCH


def test_a_round_base_on_a_slant_is_located_but_can_turn():
    turn = (20, 30, 0)
    up = tuple(kit.at(turn=turn)[:3, 2])
    base, cap = (each.transform(kit.at(turn=turn)[:3]) for each in (kit.rod(30, (0, 20)), kit.rod(10, (20, 25))))
    nest, body = nested({"a": base, "b": cap}, step("b", "a", 20 * np.array(up), up))
    locates_and_releases(base, base + cap, body, up)
    assert nest.turns


def test_a_lying_rod_gets_a_cradle():
    base, flag = kit.rod(20, (-30, 30)).rotate((90, 0, 0)), kit.box((-2, 2), (-5, 5), (10, 20))
    nest, body = nested({"a": base, "b": flag}, step("b", "a", (0, 0, 20)))
    assert nest.good
    locates_and_releases(base, base + flag, body, play=1.5 * nest.play_mm)


def test_a_base_that_must_be_sleeved_is_said_to_be_loose_or_is_lifted():
    base, sleeve = kit.rod(10, (-20, 20)).rotate((90, 0, 0)), kit.tube(10, 30, (-20, 20)).rotate((90, 0, 0))
    assert not nested({"a": base, "b": sleeve}, step("b", "a", (0, 50, 0)))[0].good
    ring, key = kit.tube(10, 30, (-20, -16)).rotate((90, 0, 0)), kit.box((-1, 1), (-5, 5), (4, 5))
    nest, _ = nested({"a": base, "b": ring, "c": key}, step("c", "a", (0, 0, 9)), step("b", "ac", (0, -60, 0)))
    assert nest.good
    assert nest.lifted == (1,)


def test_there_is_a_nest_for_each_way_up_of_each_piece_of_work():
    steps = [
        step("b", "a", UP),
        step("d", "c", UP),
        step("f", "e", UP),
        step("cd", "ab", UP),
        step("ef", "abcd", DOWN, DOWN),
    ]
    copy = Subassembly("copy", ("e", "f"), same_as=("c", "d"))
    stays = stays_of(SimpleNamespace(steps=steps, subassemblies=[copy]))
    assert [("".join(each.base), each.steps) for each in stays] == [("a", (0, 3)), ("c", (1,)), ("abcd", (4,))]


def test_a_shadow_is_that_of_the_trimmed_solid():
    solid = Manifold.sphere(10, 24) + kit.box((0, 25), (-3, 3), (-8, 4)).rotate((10, 20, 0))
    mesh = solid.to_mesh64()
    for level in (-12, -3, 2.5, 7):
        wanted = solid.trim_by_plane((0, 0, 1), level).project().area()
        assert shadow(np.array(mesh.vert_properties)[mesh.tri_verts], level).area() == pytest.approx(wanted, rel=1e-3)


def test_the_command_writes_closed_nests_for_a_planned_product(tmp_path):
    plan(EXAMPLES / "boards.step").write(tmp_path)
    run = CliRunner().invoke(application("fixtures"), ["fixtures", str(tmp_path), "--json"])
    nests = json.loads(run.stdout)["nests"]
    assert run.exit_code == 0
    steps = json.loads((tmp_path / "plan.json").read_text(encoding="utf-8"))["steps"]
    assert sorted(number for nest in nests for number in nest["steps"]) == list(range(len(steps)))
    scene = trimesh.load_scene(tmp_path / "parts.glb")
    for nest in nests:
        model = trimesh.load_mesh(tmp_path / nest["file"])
        assert model.is_volume
        assert model.extents == pytest.approx(nest["size_mm"], abs=0.01)
        body = as_solid(model.apply_transform(nest["pose"]))
        last = steps[nest["steps"][-1]]
        for name in (*last["moving"], *last["onto"]):
            pose, geometry = scene.graph.get(name, frame_from="product")
            part = as_solid(scene.geometry[geometry].copy().apply_transform(pose))
            assert part.volume() > 0
            assert overlap(part, body, 0.01 * np.array(nest["up"])) < TOUCH


def as_solid(mesh):
    mesh.merge_vertices(merge_norm=True, merge_tex=True)
    return Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, dtype=np.uint64)))


@pytest.fixture(scope="module")
def routed(tmp_path_factory):
    return Routed(solid_of(plate(6.5, 6.5), tmp_path_factory.mktemp("plate")))


def test_the_jaws_touch_the_work_and_miss_every_sweep(routed):
    removal = routed.run()
    assert len(removal.holdings) == 2
    for holding in removal.holdings:
        cuts = [each for each in removal.cuts if each.line.setup == holding.setup]
        jaws = holding.grip.bodies.decompose()
        assert [jaw.min_gap(cuts[-1].after, 1.0) for jaw in jaws] == pytest.approx([0, 0], abs=0.01)
        assert overlap(holding.grip.bodies, cuts[0].before) < 0.5
        assert overlap(holding.grip.bodies, joined(body for cut in cuts for body in cut.sweep.volumes)) < TOUCH
        assert holding.cutting_n < holding.clamping_n <= holding.most_n


def test_stock_with_nothing_to_grip_puts_the_cutter_in_the_jaws(routed):
    stock = replace(routed.route.stock, size_mm=(*routed.route.stock.size_mm[:2], 13.1))
    messages = [say(each.message) for each in routed.run(stock=stock).faults]
    assert any(
        f"Operation {routed.line('finish mill').number}: the cutter hits the machine vice" in each for each in messages
    )


def test_a_holder_strikes_a_jaw_that_its_cutter_clears():
    jaw = kit.box((8, 30), (-20, 20), (0, 25))

    def drill(stick_out, x=0.0):
        return ToolPass(frame_of(np.array(UP)), 5.0, disc(0.01, (x, 0)), 3.0, stick_out, 12.5)

    assert [each.strikes(jaw) for each in (drill(21), drill(19), drill(21, x=4.9))] == [None, "holder", "cutter"]


def test_a_heavy_cut_is_too_much_for_the_vice(routed):
    def slow_and_deep(line):
        return replace(line, cut=replace(line.cut, speed_m_per_min=10)) if line.process == "rough mill" else line

    (fault,) = routed.run(slow_and_deep).faults
    assert "may let go" in say(fault.message)


def test_clamps_go_on_the_top_only_where_that_is_not_cut(routed):
    setups = tuple(replace(each, workholding="step clamps") for each in routed.route.setups)
    faced = routed.run(setups=setups).holdings
    assert all("against the sides" in say(each.grip.position) for each in faced)
    drilling = routed.line("drill").setup

    def only_drilling(line):
        return None if line.setup == drilling and line.process not in ("spot", "drill") else line

    removal = routed.run(only_drilling, setups=setups)
    (holding,) = [each for each in removal.holdings if each.setup == drilling]
    assert "on the top" in say(holding.grip.position)
    assert holding.grip.bodies.min_gap(joined(body for cut in removal.cuts[-2:] for body in cut.sweep.volumes), 5) > 0.3


def test_a_vice_needs_the_force_that_statics_gives():
    work = kit.box((0, 100), (0, 40), (0, 20))
    grip = next(vice_grips(work, work, frame_of(np.array(UP)), 50))
    assert grip.leverage == pytest.approx(2 / (2 * 0.2))  # two jaws' friction, with a safety factor of 2
    assert grip.area_mm2 == pytest.approx(100 * 10, rel=1e-3)
    assert not list(vice_grips(work, work, frame_of(np.array(UP)), 30))


def test_a_chuck_cannot_grip_a_neck_behind_which_the_work_is_wider():
    work = kit.rod(30, (0, 4)) + kit.rod(20, (4, 60))
    grips = list(chuck_grips(work, work, frame_of(np.array(UP)), 160, 0))
    assert grips
    assert all("Ø30" in say(each.position) for each in grips)


def test_the_cutting_force_is_the_chips_section_times_the_specific_force(routed):
    # A chip of 2 mm by 0.2 mm at 120 m/min, for one second, in aluminium at 800 N/mm².
    line = RouteOperation(10, "rough turn", "", 1, 0, cut=Cut(1.0, speed_m_per_min=120))
    assert cutting_force(line, 2 * 0.2 * 2000, routed.context) == pytest.approx(2 * 800 * 2 * 0.2)
