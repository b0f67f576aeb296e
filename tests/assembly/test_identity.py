"""Notes, a kept order and a builder's progress stay with the same physical parts through revisions."""

import json
import shutil
from collections import Counter

import kit
import numpy as np
import pytest
from kit import Placed, at, box, rod, screw
from plan_checks import planned
from revisions import FILES, outcomes

import buildorder
from buildorder.assembly.parts.identity.following import follow
from buildorder.assembly.queries.floor import marked, standing
from buildorder.assembly.settings import Settings
from buildorder.cad import read_product
from buildorder.formats.known_parts_file import KnownPartsFile, read_known_parts
from buildorder.formats.shop_file import load_shop
from buildorder.model.floor import Floor
from buildorder.model.product import Product

SCREW, PLATE = screw(3, 8), box((0, 100), (0, 20), (-5, 0))


def plate_with(*places, name="screw"):
    return kit.product([Placed("plate", PLATE), *(Placed(name, SCREW, at(x, 10)) for x in places)])


def ids_after(*revisions: Product):
    """Those of the screws in the last, by place."""
    settings = Settings(load_shop(), known=())
    for each in revisions:
        product, settings = follow(each, settings)
    return {round(part.pose[0, 3]): part.id for part in product.parts if part.id != "plate"}


def test_a_new_copy_takes_a_new_id_and_that_of_a_lost_one_is_not_given_away():
    assert ids_after(plate_with(30, 60), plate_with(10, 30, 60)) == {10: "screw.3", 30: "screw.1", 60: "screw.2"}
    assert ids_after(plate_with(30, 60, 90), plate_with(60, 90), plate_with(10, 60, 90))[10] == "screw.4"
    assert ids_after(plate_with(30, 60, 90), plate_with(60, 90), plate_with(30, 60, 90))[30] == "screw.1"


def test_a_part_is_followed_when_renamed_or_nudged_but_not_halfway_to_its_twin():
    assert ids_after(plate_with(30, 60), plate_with(33, 60, name="bolt")) == {33: "screw.1", 60: "screw.2"}
    assert ids_after(plate_with(30, 60), plate_with(45, 60))[45] == "screw.3"


def test_another_product_is_numbered_afresh_with_a_warning():
    _, settings = follow(plate_with(30, 60, 90), Settings(load_shop(), known=()))
    other = kit.product([Placed("screw", rod(9, (0, 50)), at(0, 99 * n, 70)) for n in range(4)])
    product, _ = follow(other, settings)
    assert [part.id for part in product.parts] == [part.id for part in other.parts]
    assert [each.code for each in product.warning_messages] == ["plan-other-design"]


@pytest.mark.parametrize("file", FILES[:4])
def test_seeded_revisions_of_real_assemblies(shared, file):
    product = read_product(shared / "data/assemblies" / file)
    counts = sum((outcomes(product, seed) for seed in range(3)), Counter())
    assert counts["wrong"] == 0
    assert counts["followed"] >= 0.9 * counts.total()


def test_the_lids_torque_and_the_kept_order_stay_when_a_revision_adds_two_screws(shared, tmp_path):
    model, rules = tmp_path / "box.step", tmp_path / "box.constraints.toml"

    def plan_of(revision):
        shutil.copyfile(shared / f"data/cases/box-revision-{revision}.step", model)
        result = buildorder.plan(model)
        result.write(tmp_path / "out")
        return result.plan, {part.id: tuple(part.vertices.min(axis=0).round(1)) for part in result.product.parts}

    first, places = plan_of("a")
    in_lid = [each.part for each in first.fasteners if each.kind == "screw" and "lid" in each.holds]
    order = buildorder.kept_order(first)
    lists = "".join(f"[[order]]\nparts = {json.dumps(row)}\n" for row in order)
    rules.write_text(f"[[note]]\nparts = {json.dumps(in_lid)}\ntorque_nm = 2.5\n{lists}")
    plan_of("a")
    second, now = plan_of("b")
    assert in_lid
    assert len(now) == len(places) + 2
    assert {part: now[part] for part in places} == places
    assert {part for step in second.steps for remark in step.remarks for part in remark.parts} == set(in_lid)
    assert [[part for part in row if part in places] for row in buildorder.kept_order(second)] == [*map(list, order)]
    assert not second.conflicts

    rules.write_text(f"[[note]]\nparts = {json.dumps([*now.keys() - places.keys()])}\ntorque_nm = 1\n")
    third, _ = plan_of("a")
    assert [each.code for each in third.warning_messages].count("rule-part-gone") == 2
    assert not any(step.remarks for step in third.steps)


@pytest.mark.parametrize(
    "damage", [lambda text: text[:-20], lambda text: text.replace('"area"', '"are"'), lambda _: "[]"]
)
def test_a_damaged_record_is_refused(tmp_path, damage):
    known, path = follow(plate_with(30), Settings(load_shop(), known=()))[1].known, tmp_path / "a.parts.json"
    KnownPartsFile(path).save(known)
    assert read_known_parts(path).parts == known
    path.write_text(damage(path.read_text()))
    with pytest.raises(buildorder.InputError, match=r"a\.parts\.json"):
        read_known_parts(path)


def test_a_builders_progress_outlives_a_new_base():
    parts = [
        Placed(name, box((0, 40), (0, 40), (z, z + 10))) for name, z in zip("abc", np.arange(0, 30, 10), strict=True)
    ]
    on_a, on_b = (planned(parts, rules=f'base = "{base}"') for base in "ab")

    def floor(done):
        return Floor(done=tuple(done), onto=done)

    joined = floor(marked(on_a, Floor(), ["b"], is_done=True))
    assert (standing(on_b, joined).done, standing(on_b, joined).unknown) == (("a",), ())
    assert marked(on_b, joined, ["a"], is_done=False) == {}
    assert standing(on_a, Floor(done=("b",))).done == ("b",)
    # The same tick must not count for a step that joins b to another part.
    assert standing(planned(parts, rules='base = "c"'), joined).done == ()
