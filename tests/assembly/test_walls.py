"""Nothing goes through a wall, however thin, and a snap only passes an edge."""

import json
from itertools import pairwise

import kit
import numpy as np
import pytest
from kit import Placed, at, box, rod, tube
from manifold3d import CrossSection, Manifold
from plan_checks import line_of, planned
from shared_data import shared_folder

import buildorder
from buildorder.cad.read import read_product
from buildorder.report.glb import parts_glb


def hollow(wall, size, *, is_round, is_open):
    """A sleeve or a can round the space `size`, which starts at the origin and runs along Z."""
    (width, depth, length), top = size, size[2] + wall * (1 - 2 * is_open)
    if is_round:
        return rod(width + 2 * wall, (-wall, top)) - rod(width, (0, length))
    inside = box((-width / 2, width / 2), (-depth / 2, depth / 2), (0, length))
    return box((-width / 2 - wall, width / 2 + wall), (-depth / 2 - wall, depth / 2 + wall), (-wall, top)) - inside


def swept_overlap(content, container, path):
    """The exact volume of the container that a convex content passes through, on a path of straight legs."""
    placed = [content.transform(pose[:3]) for pose in path]
    return sum((Manifold.batch_hull(list(leg)) ^ container).volume() for leg in pairwise(placed))


@pytest.mark.parametrize("seed", range(24))
def test_no_passed_step_goes_through_a_wall(seed):
    random = np.random.default_rng(seed)
    wall, gap = 0.05 * 40 ** (seed / 23), random.choice([0.0, 0.02, 0.15])
    is_round, is_open = seed % 3 == 0, seed % 4 != 1
    size = width, depth, length = random.uniform(12, 60), random.uniform(0.6, 4), random.uniform(5, 40)
    container, high = hollow(wall, size, is_round=is_round, is_open=is_open), (gap, length * random.uniform(0.3, 0.7))
    card = box((gap - width / 2, width / 2 - gap), (gap - depth / 2, depth / 2 - gap), high)
    pose = at(*random.uniform(-50, 50, 3), turn=random.uniform(-90, 90, 3))
    content = rod(width - 2 * gap, high) if is_round else card
    plan = planned([Placed("container", container, pose), Placed("content", content, pose)])
    assert plan.complete == is_open
    for step in plan.steps:
        path = np.linalg.inv(pose) @ np.array(step.path) @ pose
        assert ("collision", "passed") in step.checks
        assert swept_overlap(content, container, path if step.moving == ("content",) else np.linalg.inv(path)) < 0.01


def test_a_card_goes_in_at_the_open_end_of_a_thin_sleeve():
    product = read_product(shared_folder() / "data/cases/thin-sleeve.step")
    (step,) = planned(product).steps
    thinnest = np.ptp(product.parts[0].vertices, axis=0).argmin()
    assert line_of(step)[thinnest] == 0
    assert not step.deforms


def test_a_sheet_in_a_sealed_can_is_locked():
    plan = planned(read_product(shared_folder() / "data/cases/sealed-can"))
    assert not plan.steps
    assert len(plan.locked) == 1


@pytest.mark.parametrize(
    "section",
    [
        CrossSection.circle(1.0, 24),
        CrossSection.circle(0.12, 24),
        CrossSection.square((0.4, 0.4), center=True),
        CrossSection.square((0.5, 3), center=True),
    ],
    ids=["round wire", "fine wire", "square wire", "strip"],
)
def test_two_closed_links_stay_together(section):
    link, half = section.translate((8, 0)).revolve(64), section.bounds()[2]
    plan = planned(
        [Placed("link", link), Placed("link", link, at(15.8 - 2 * half - 0.3 * (half < 0.3), turn=(90, 0, 0)))]
    )
    assert not plan.steps
    assert len(plan.locked) == 1


def test_a_seal_in_a_closed_can_does_not_bend_through_the_wall():
    seal = CrossSection.circle(1.5, 16).translate((10, 0)).revolve(48).translate((0, 0, 1.5))
    plan = planned([Placed("can", hollow(1, (23, 23, 10), is_round=True, is_open=False)), Placed("O-ring", seal)])
    assert len(plan.locked) == 1


def test_a_thin_lid_still_snaps_over_a_bead():
    cup = tube(29.2, 30, (0, 20)) + rod(30, (-1, 0)) + tube(29.6, 30.8, (17, 18))
    lid = rod(32, (20, 20.5)) + tube(30.9, 32, (15, 20)) + tube(30.1, 31.5, (15, 16.9))
    (step,) = planned([Placed("cup", cup), Placed("lid", lid)]).steps
    assert step.deforms
    assert line_of(step) == (0, 0, 1)


@pytest.mark.parametrize("snaps", [False, True])
def test_verify_finds_a_path_through_a_thin_wall(tmp_path, snaps):
    sleeve = hollow(0.1, (40, 1, 30), is_round=False, is_open=True)
    product = kit.product([Placed("sleeve", sleeve), Placed("card", box((-19, 19), (-0.5, 0.5), (0, 20)))])
    (tmp_path / "model.glb").write_bytes(parts_glb(product))
    buildorder.plan(tmp_path / "model.glb").write(tmp_path)
    assert not buildorder.verify(tmp_path).faults
    document = json.loads((tmp_path / "plan.json").read_text(encoding="utf-8"))
    step = document["steps"][0]
    shift = np.array(step["path"][0])[:3, 3]
    sideways = (
        np.linalg.norm(shift)
        * np.eye(3)[np.ptp(read_product(tmp_path / "parts.glb").parts[0].vertices, axis=0).argmin()]
    )
    step["path"][0], step["deforms"] = at(*sideways).tolist(), [[*step["moving"], *step["onto"]]] * snaps
    (tmp_path / "plan.json").write_text(json.dumps(document), encoding="utf-8")
    assert any("card" in fault and "sleeve" in fault for fault in buildorder.verify(tmp_path).faults)
