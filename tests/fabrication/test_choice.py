"""The process is chosen by cost, and the user's shop is the one that counts."""

import csv

import pytest
from cad_builders import box, cut, cylinder, fuse
from features_accuracy import read_here
from made_parts import plate, processes, routed, solid_of

import buildorder
from buildorder.fabrication.processes.sheet_metal.outlines import open_ends
from buildorder.model.errors import InputError
from buildorder.standards.threads import parse_thread

JOB_SHOP = 'extends = "job-shop"\n'
WATERJET = JOB_SHOP + '[machines.jet]\nkind = "waterjet"\nper_hour = 60\nsetup_seconds = 300\nthickness_mm = 50\n'


def blade(thickness):
    return cut(box(120, 80, thickness), box(20, 8, thickness, (50, 0, 0)))


@pytest.mark.parametrize(
    ("material", "thickness", "shop", "cut_by"),
    [
        ("steel", 6, None, "laser"),
        ("steel", 25, None, "rough mill"),
        ("aluminium", 6, None, "rough mill"),
        ("aluminium", 12, WATERJET, "waterjet"),
    ],
)
def test_plate_is_cut_by_a_beam_up_to_the_machines_thickness(tmp_path, material, thickness, shop, cut_by):
    route = routed(blade(thickness), tmp_path, material=material, shop=shop)
    assert cut_by in processes(route) and not route.unmade
    assert all(each.cost > route.cost for each in route.alternatives if each.complete)


def test_the_user_overrules_the_choice(tmp_path):
    solid = solid_of(blade(6), tmp_path)
    chosen = routed(solid, tmp_path, material="steel")
    for forced in (
        routed(solid, tmp_path, material="steel", process="milled"),
        routed(solid, tmp_path, material="steel", spec='process = "milled"'),
    ):
        assert (forced.kind, [(each.kind, each.cost) for each in forced.alternatives]) == (
            "milled",
            [("sheet", chosen.cost)],
        )
    assert routed(solid, tmp_path, process="printed").material == "PLA"
    with pytest.raises(InputError, match=r"line 1.*cannot be made as a turned one.*milled or sheet"):
        routed(solid, tmp_path, material="steel", spec='process = "turned"')
    with pytest.raises(InputError, match="'milled'"):
        routed(solid, tmp_path, process="miled")


def test_the_choice_changes_at_the_lot_that_the_sheet_names(tmp_path):
    solid = solid_of(cut(box(150, 30, 4), cylinder(4, 4, (20, 15, 0)), cylinder(4, 4, (130, 15, 0))), tmp_path)
    one = routed(solid, tmp_path, material="steel")
    lot = next(each.cheaper_from_lot for each in one.alternatives if each.kind == "sheet")
    kinds = [routed(solid, tmp_path, material="steel", lot=each).kind for each in (max(lot // 2, 1), lot + 1)]
    assert (one.kind, kinds) == ("profile", ["profile", "sheet"])


def test_a_machine_that_is_added_is_used_and_one_that_is_removed_takes_its_tools(tmp_path):
    solid = solid_of(plate(8), tmp_path)
    added = JOB_SHOP + '[machines.mine]\nkind = "mill"\nper_hour = 5\nmax_rpm = 10000\n'
    assert "mine" in {each.machine for each in routed(solid, tmp_path, shop=added).setups}
    removed = JOB_SHOP + 'remove = ["machines.CNC mill", "machines.hobber", "materials.brass"]\n'
    assert "bed mill" in {each.machine for each in routed(solid, tmp_path, shop=removed).setups}
    assert "hob" not in buildorder.shop(tmp_path / "shop.toml").tools
    replaced = added.replace("[machines", 'remove = ["machines.CNC mill", "machines.bed mill"]\n[machines')
    assert not routed(solid, tmp_path, shop=replaced).unmade


def test_a_shop_that_only_assembles_borrows_machines_and_keeps_its_rates_and_materials(tmp_path):
    solid, bench = solid_of(plate(8), tmp_path), 'extends = "manual-bench"\n'
    own = bench + 'rates.labour_per_hour = 66\nmaterials.bronze = { group = "copper", density_kg_per_m3 = 8800 }\n'
    usual, dear = routed(solid, tmp_path), routed(solid, tmp_path, shop=own)
    assert routed(solid, tmp_path, shop=bench).cost == usual.cost
    assert dear.cost - usual.cost == pytest.approx(36 * usual.seconds / 3600, rel=1e-3)
    assert any("no price for bronze" in each for each in routed(solid, tmp_path, shop=own, material="bronze").warnings)


def test_a_file_that_sets_the_time_to_clamp_sets_it_for_machines_too(tmp_path):
    (tmp_path / "a.toml").write_text(JOB_SHOP + "operations.clamp.seconds = 99")
    assert buildorder.shop(tmp_path / "a.toml").machine_operations["clamp"].seconds == 99


def test_a_lathe_with_live_tools_drills_across_before_it_parts_off(tmp_path):
    pin = cut(fuse(cylinder(8, 20), cylinder(5, 40)), cylinder(1.6, 20, (-10, 0, 30), (1, 0, 0)))
    live = routed(pin, tmp_path, shop=JOB_SHOP + "machines.lathe.live_tools = true\n")
    done = processes(live)
    assert {each.machine for each in live.setups} == {"lathe"} and not live.unmade
    assert done.index("finish turn") < done.index("drill") < done.index("part off")
    assert len(routed(pin, tmp_path).setups) == len(live.setups) + 1


@pytest.mark.slow
def test_real_parts_get_their_true_process_and_threads(shared):
    folder, wrong = shared / "data/parts/shop", []
    with (folder / "parts.tsv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    for row in rows:
        route = routed(read_here(folder / row["file"]).solids[0], folder, material=row["material"])
        cut_threads = [each.description for each in route.operations if {"tapped hole", "outer thread"} & {*each.needs}]
        threads = {
            thread.size
            for text in cut_threads
            for word in text.split()
            if (thread := parse_thread(word.strip(",;"))) and word[0] == "M"
        }
        is_right = route.kind == row["kind"] and not route.unmade and "spark erode" not in processes(route)
        is_right &= not row["threads"] or threads == set(row["threads"].split()) - {"none"}
        wrong += (
            [] if is_right and not (route.flat_pattern and open_ends(route.flat_pattern.strokes)) else [row["file"]]
        )
        if row["file"] == "nist-904.step":  # its NC program feeds for 437 s
            milling = sum(each.cut.seconds for each in route.operations if each.cut and each.machine == "CNC mill")
            assert milling == pytest.approx(437, rel=0.2)
    assert wrong == ["nist-plate.step"]  # its letters go right through, and are narrower than any cutter of that length
