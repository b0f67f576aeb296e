"""Chapters, and lighter meshes, for the manuals of whole machines."""

import kit
import numpy as np
import pytest
import trimesh
from plan_checks import planned
from report.handmade import gearbox, modular

from buildorder.report.manual import coarse
from buildorder.report.manual.instructions import instructions_html


def test_a_short_manual_has_no_contents():
    assert 'class="contents"' not in instructions_html(*gearbox())
    assert 'class="contents"' in instructions_html(*modular())


def test_only_too_many_triangles_are_thinned_and_the_shape_stays(monkeypatch):
    fine = kit.Manifold.sphere(20, 600)
    product = kit.product([kit.Placed("ball", fine), kit.Placed("plate", kit.box((-30, 30), (-30, 30), (-25, -20)))])
    plan = planned(product, replay=False)
    assert coarse.coarsened(product, plan) is product
    monkeypatch.setattr(coarse, "MOST_TRIANGLES", 50_000)
    ball, plate = coarse.coarsened(product, plan).parts
    assert plate.shape is product.parts[1].shape
    assert len(ball.shape.triangles) <= 50_000 < fine.num_tri()
    assert trimesh.Trimesh(ball.vertices, ball.shape.triangles).volume == pytest.approx(4 / 3 * np.pi * 20**3, rel=0.01)
