import math
from itertools import pairwise

import pytest
from cad_builders import box, cut, cylinder, fuse, moved, place
from made_parts import plate, processes, rounded_box, routed, threaded_rod
from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere

from buildorder import InputError

H7 = '[[callouts]]\ndiameter_mm = {}\nfit = "H7"\n'


def only(route, process):
    (operation,) = (each for each in route.operations if each.process == process)
    return operation


def shaft():
    return fuse(cylinder(14, 20), cylinder(10, 60))


def test_drilling_by_formula(tmp_path):
    cut_ = only(routed(plate(10), tmp_path, material="mild steel", process="milled"), "drill").cut
    assert cut_.rpm == pytest.approx(1000 * (120 * 0.25) / (math.pi * 10), abs=10)  # 955, rounded down
    assert cut_.feed_mm_per_rev == 0.16
    assert cut_.feed_mm_per_min == pytest.approx(0.16 * cut_.rpm)
    assert cut_.seconds == pytest.approx(60 * (12 + 0.3 * 10 + 2) / (0.16 * 950), rel=1e-3)


def test_turning_by_formula(tmp_path):
    route = routed(shaft(), tmp_path, material="mild steel", shop='extends = "job-shop"\nmachines.lathe.power_kw = 9')
    assert route.stock.size_mm == (30, 64)
    rough = next(each.cut for each in route.operations if each.process == "rough turn")
    # From Ø30 to Ø20.5 in two passes: the whole length, then to the shoulder, each with 2 to approach.
    assert (rough.passes, rough.depth_mm) == (2, pytest.approx(2.375))
    assert rough.length_mm == pytest.approx(62 + 42, abs=0.2)
    assert rough.diameter_mm == pytest.approx((30 * 62 + 25.25 * 42) / 104, abs=0.02)
    assert rough.rpm == pytest.approx(1000 * 120 * 0.85 / (math.pi * rough.diameter_mm), abs=10)
    assert rough.seconds == pytest.approx(60 * 104 / (0.3 * rough.rpm), rel=3e-3)
    assert processes(route)[:5] == ["setup", "face", "rough turn", "finish turn", "part off"]


def test_a_machine_limits_speed_and_power(tmp_path):
    shop = 'extends = "job-shop"\n[machines.lathe]\npower_kw = 0.5\nmax_rpm = 1500\n'
    shop += '[machines."large lathe"]\nper_hour = 9999'
    route = routed(shaft(), tmp_path, material="mild steel", shop=shop)
    rough = next(each.cut for each in route.operations if each.process == "rough turn")
    watts = math.pi * rough.diameter_mm * rough.depth_mm * rough.feed_mm_per_min / 60 * 2.7
    assert 0.97 * 350 < watts <= 350
    assert max(each.cut.rpm for each in route.operations if each.cut) == 1500


@pytest.mark.parametrize("pose", [place(), place(5, 6, 7, axis=(3, 1, 2), degrees=50)])
def test_what_is_removed_is_stock_less_part(tmp_path, pose):
    route = routed(moved(cut(plate(10, thickness=20), rounded_box(30, 20, 8, 3, (40, 10, 12))), pose), tmp_path)
    hole, pocket, stock = math.pi * 25 * 20, (600 - (4 - math.pi) * 9) * 8, 83 * 43 * 25
    assert route.stock.size_mm == pytest.approx((83, 43, 25))
    assert sum(each.removed_mm3 for each in route.operations) == pytest.approx(
        stock - (64000 - hole - pocket), rel=1e-5
    )

    def removed(wanted):
        return sum(each.removed_mm3 for each in route.operations if wanted(each))

    assert removed(lambda each: each.features == ("hole 1",)) == pytest.approx(hole, rel=1e-3)
    assert removed(lambda each: each.features == ("pocket 1",)) == pytest.approx(pocket, rel=0.03)
    assert removed(lambda each: each.process == "face mill") == pytest.approx(83 * 43 * 5, rel=1e-3)


def test_what_turning_removes(tmp_path):
    route = routed(cut(shaft(), cut(cylinder(11, 3, (0, 0, 40)), cylinder(8, 3, (0, 0, 40)))), tmp_path)
    assert only(route, "groove").removed_mm3 == pytest.approx(math.pi * (100 - 64) * 3, rel=0.02)
    assert only(route, "part off").removed_mm3 == pytest.approx(math.pi * 225 * 3, rel=0.005)
    turned = sum(each.removed_mm3 for each in route.operations if each.process.endswith("turn"))
    assert turned == pytest.approx(math.pi * ((225 - 196) * 20 + (225 - 100) * 40), rel=0.005)


def test_chains_that_share_three_tools_take_three_tool_changes(tmp_path):
    route = routed(plate(4.2, 4.2, 4.2), tmp_path)
    holes = [each for each in route.operations if "hole 1" in each.features]
    assert [(each.process, each.tool) for each in holes] == [
        ("spot", "spot drill"),
        ("drill", "4.2 mm drill"),
        ("tap", "M5 tap"),
    ]
    assert all(each.features == ("hole 1", "hole 2", "hole 3") and each.tool_change_seconds == 6 for each in holes)
    assert any("tapped" in each for each in route.assumptions)
    assert "tap" not in processes(routed(plate(4.2), tmp_path, spec='[[callouts]]\ndiameter_mm = 4.2\nthread = "none"'))


@pytest.mark.parametrize(
    ("diameter", "spec", "steps"),
    [
        (8, None, ["spot", "drill"]),
        (8, H7.format(8), ["spot", "drill to ream", "ream"]),
        (15, H7.format(15), ["spot", "drill under", "bore"]),  # no such reamer
        (15, H7.format(15).replace("H7", "H5"), ["spot", "drill under", "bore", "grind"]),
        (8, 'heat_treatment = "harden and temper"\n' + H7.format(8), ["spot", "drill under", "bore", "grind"]),
    ],
)
def test_the_tolerance_chooses_the_script(tmp_path, diameter, spec, steps):
    route = routed(plate(diameter), tmp_path, spec=spec, material="steel 4140")
    assert processes(route, "hole 1") == steps
    assert ("inspect" in processes(route)) == bool(spec)
    assert not route.unmade


def test_a_choice_is_explained(tmp_path):
    why = only(routed(plate(15), tmp_path, spec=H7.format(15)), "bore").why[0]
    assert "drill then bore" in why.rule
    assert "IT7" in why.figures
    assert "drill then ream: the shop has no reamer for 15 mm" in why.rejected
    assert "spot and drill: it holds IT11, and IT7 is wanted" in why.rejected


def test_grinding_follows_hardening_and_finish_follows_inspection(tmp_path):
    spec = 'heat_treatment = "harden and temper"\nfinish = "black oxide"\n[[callouts]]\ndiameter_mm = 20\nfit = "h6"'
    order = processes(routed(shaft(), tmp_path, spec=spec, material="steel 4140"))
    wanted = ["part off", "deburr", "harden and temper", "grind", "clean", "inspect", "black oxide", "pack"]
    assert [each for each in order if each in wanted] == wanted


@pytest.mark.parametrize(
    ("spec", "material", "words"),
    [
        ('finish = "anodize"', "mild steel", "'anodise' does not suit mild steel"),
        ('heat_treatment = "harden and temper"', "acetal", "'harden and temper' does not suit acetal"),
        (H7.format(8).replace("H7", "H4"), "aluminium", "'grind' does not suit aluminium 6061"),
    ],
)
def test_a_process_that_does_not_suit_the_material_is_refused_by_name(tmp_path, spec, material, words):
    route = routed(plate(8), tmp_path, spec=spec, material=material)
    assert [words in each.reason for each in route.unmade] == [True]
    assert "drill" in processes(route)


def test_what_no_tool_reaches_is_unmade_and_the_rest_is_routed(tmp_path):
    route = routed(cut(plate(8), box(10, 10, 4, (50, 15, 4))), tmp_path)
    assert len({face for each in route.unmade for face in each.faces}) == 6
    assert processes(route, "hole 1") == ["spot", "drill"]


def test_sharp_corners_are_broached_slotted_or_eroded(tmp_path):
    keyed = cut(plate(12), box(4, 8, 12, (18, 20, 0)), box(12, 10, 12, (35, 15, 0)), box(12, 10, 5, (60, 15, 7)))
    route = routed(keyed, tmp_path, spec="spark_erosion = true")
    assert {
        each.process: each.features for each in route.operations if each.process in ("broach", "shape", "spark erode")
    } == {
        "broach": ("slot 1",),
        "shape": ("passage 1",),
        "spark erode": ("pocket 1",),
    }
    unasked = routed(keyed, tmp_path)
    [asked] = [each for each in unasked.questions if each.about == "corners"]
    assert (asked.features, asked.extra_cost, asked.radius_mm) == (("pocket 1",), 120 + 45, 1)
    assert "spark erode" not in processes(unasked) and not unasked.unmade
    lacking = routed(keyed, tmp_path, shop='extends = "job-shop"\nremove = ["services.spark erosion"]')
    assert [each.extra_cost for each in lacking.questions if each.about == "corners"] == [None]


def test_fewest_setups(tmp_path):
    def clampings(*holes):
        return [
            each.name for each in routed(cut(box(60, 40, 30), *holes), tmp_path).setups if each.machine != "band saw"
        ]

    through, blind = cylinder(3, 60, (0, 10, 15), (1, 0, 0)), cylinder(3, 10, (0, 30, 15), (1, 0, 0))
    assert len(clampings(cylinder(3, 30, (30, 20, 0)))) == 2
    assert clampings(through, blind)[2:] == ["-X up"]  # the hole that could be drilled from either end joins the other


def test_a_lot_shares_the_setups(tmp_path):
    one, many = (routed(plate(8), tmp_path, lot=lot) for lot in (1, 100))
    cuts = sum(each.machine == "CNC mill" and each.cut is not None for each in one.operations)
    once = 120 + 1200 + 600 + 2 * 600 + 60 * cuts  # the saw, the mill's two setups, and their programs
    assert one.seconds - many.seconds == pytest.approx(once * 0.99, abs=0.1)
    assert sum(each.lot_seconds for each in many.operations) == pytest.approx(once)
    assert one.cost == pytest.approx(one.stock.cost + sum(each.cost for each in one.operations), abs=1e-3)
    assert all(a.number < b.number for a, b in pairwise(one.operations))


def test_the_lot_decides_between_machines(tmp_path):
    shop = """extends = "job-shop"
        [machines.automatic]
        kind = "lathe"
        per_hour = 20
        setup_seconds = 3000
        tool_change_seconds = 1
        [tools."insert"]
        kind = "turning_tool"
        machines = ["automatic"]
        [tools."blade"]
        kind = "parting_tool"
        machines = ["automatic"]"""
    for lot, machine in ((1, "lathe"), (1000, "automatic")):
        assert {each.machine for each in routed(shaft(), tmp_path, shop=shop, lot=lot).setups} == {machine}


def test_users_add_scripts_and_processes(tmp_path):
    rules = """
        [processes.burnish]
        verb = "Burnish"
        motion = "drill"
        machines = ["mill"]
        tool = "reamer"
        size = "size"
        grade = 7
        stage = 25
        [scripts."our way"]
        need = "hole"
        steps = ["drill to ream", "burnish"]
        diameter_mm = [5, 10]"""
    route = routed(plate(8, 12), tmp_path, rules=rules)
    assert {tuple(processes(route, hole)) for hole in ("hole 1", "hole 2")} == {
        ("drill to ream", "burnish"),
        ("spot", "drill"),
    }
    with pytest.raises(InputError, match=r"line 12.*no process 'burnsh'.*'burnish'"):
        routed(plate(8), tmp_path, rules=rules.replace('"burnish"]', '"burnsh"]'))


@pytest.mark.parametrize(
    ("spec", "words"),
    [
        (H7.format(9), r"line 2.*nothing has this diameter \(the part has 8\)"),
        ('[[callouts]]\nfeatures = ["hole 2"]\nfit = "H7"', "no 'hole 2'.*'hole 1'"),
        ("[[callouts]]\nfaces = [70]\nroughness_um = 1", "no face 70"),
        ('[[callouts]]\ndiameter_mm = 8\nthread = "M4"', "M4 does not suit a diameter of 8"),
        ('[[callouts]]\ndiameter_mm = 8\ngeometric = "position"', "go together"),
        ('finish = "anodyse"', "'anodise'"),
    ],
)
def test_mistakes_in_the_side_file(tmp_path, spec, words):
    with pytest.raises(InputError, match=words):
        routed(plate(8), tmp_path, spec=spec)


def test_a_t_slot_is_undercut_through_its_neck(tmp_path):
    route = routed(cut(box(60, 40, 30), box(60, 10, 10, (0, 15, 20)), box(60, 20, 8, (0, 10, 12))), tmp_path)
    assert processes(route)[-6:-4] == ["finish mill", "T-slot mill"]
    assert len(route.setups) == 3


def test_a_groove_in_a_bore_leaves_it_a_through_hole(tmp_path):
    route = routed(cut(cylinder(20, 30), cylinder(8, 30), cylinder(10, 3, (0, 0, 12))), tmp_path)
    assert processes(route, "hole 1") == ["spot", "drill", "groove"]
    assert "through" in only(route, "drill").description


def test_a_ball_is_turned_from_both_ends(tmp_path):
    order = processes(routed(BRepPrimAPI_MakeSphere(10).Solid(), tmp_path))
    assert (order.count("finish turn"), order.count("groove")) == (2, 0)


def test_work_that_no_machine_takes_is_unmade(tmp_path):
    route = routed(box(3000, 900, 100), tmp_path)
    assert not route.operations
    assert all("too large" in each.reason for each in route.unmade)


def test_a_modelled_thread_is_screw_cut(tmp_path):
    route = routed(threaded_rod(10, 1.5, 5), tmp_path)
    assert "M10 " in only(route, "screw-cut").description
    assert only(route, "screw-cut").cut.feed_mm_per_rev == 1.5
    assert {each.machine for each in route.setups} == {"lathe"}


def test_teeth_are_turned_then_form_milled(tmp_path):
    gaps = [moved(box(6, 4, 10, (17, -2, 0)), place(degrees=30 * at)) for at in range(12)]
    route = routed(cut(cylinder(20, 10), cylinder(5, 10), *gaps), tmp_path)
    assert route.kind == "turned"
    assert "12 teeth on Ø40" in only(route, "form mill").description
