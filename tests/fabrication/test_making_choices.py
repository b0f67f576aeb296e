"""What the user's files change in making a whole product."""

import shutil

import pytest

import buildorder
from buildorder.standards.fits import general_deviation


@pytest.mark.parametrize(("size", "deviation"), [(2, 0.2), (3, 0.2), (4, 0.3), (6, 0.3), (30, 0.5), (100, 0.8)])
def test_the_coarse_general_tolerance_is_that_of_iso_2768(size, deviation):
    assert general_deviation("c", size) == deviation


def test_what_is_left_out_is_not_made_and_a_stated_material_is_used(tmp_path):
    model = shutil.copy(buildorder.example("boards"), tmp_path)
    (tmp_path / "boards.constraints.toml").write_text('leave_out = ["board.1", "*nut*"]')
    (tmp_path / "boards.review.toml").write_text('[[part]]\nname = "board*"\nmaterial = "brass"')
    making = buildorder.make(model).making
    assert [(each.quantity, each.route.material) for each in making.made] == [(3, "brass")]
    assert [each.quantity for each in making.bought] == [4]
