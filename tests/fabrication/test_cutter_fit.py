"""Each cutter fits where it is sent."""

import math

import numpy as np
import pytest
from cad_builders import box, cut, cylinder, fuse
from made_parts import plate, rounded_box, routed, solid_of
from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere, BRepPrimAPI_MakeTorus
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.processes.milling.room import Room

UP = np.array([0.0, 0.0, 1.0])


def cutters(route, kind, feature):
    return {
        each.cutter.diameter_mm
        for each in route.operations
        if each.cutter and each.cutter.kind == kind and feature in each.features
    }


def test_the_widest_cutter_and_the_path_of_a_round_pocket_are_as_geometry_gives_them(tmp_path):
    body = Body(solid_of(cut(box(60, 60, 20), cylinder(20, 8, (30, 30, 12))), tmp_path))
    [wall], room = [n for n, face in enumerate(body.faces) if face.radius], Room(body, UP)
    [floor] = [n for n, face in enumerate(body.faces) if face.area == pytest.approx(math.pi * 400)]
    assert room.widest([wall], 100)[0] == pytest.approx(40, abs=0.3)
    assert room.floor([floor]).path(10, 5) == pytest.approx(math.tau * 15 + math.pi * 10**2 / 5, rel=0.02)
    assert room.floor([floor]).left_by(41).area == pytest.approx(math.pi * 400, rel=0.01)


def test_a_square_pocket_keeps_the_corners_of_its_cutter(tmp_path):
    body = Body(solid_of(cut(box(60, 60, 20), box(40, 40, 8, (10, 10, 12))), tmp_path))
    [floor] = [n for n, face in enumerate(body.faces) if face.area == pytest.approx(1600)]
    assert Room(body, UP).floor([floor]).left_by(20).area == pytest.approx((4 - math.pi) * 100, rel=0.03)


def test_the_floor_between_fins_gets_a_cutter_that_passes_between_them(tmp_path):
    fins = [box(2, 30, 8, (30 + 7 * at, 15, 12)) for at in range(4)]
    route = routed(fuse(box(120, 60, 12), *fins), tmp_path, material="aluminium")
    sizes = cutters(route, "end_mill", "step 1")
    assert min(sizes) <= 5 < 12 <= max(sizes) and not route.unmade


def test_a_neck_between_two_pockets_gets_its_own_cutter(tmp_path):
    pockets = [rounded_box(25, 25, 6, 6, (x, 7, 6)) for x in (8, 47)]
    route = routed(cut(plate(), *pockets, box(16, 3.2, 6, (32, 18, 6))), tmp_path, material="aluminium")
    assert max(cutters(route, "end_mill", "pocket 2")) <= 3.2 and cutters(route, "end_mill", "pocket 1") == {12}


def test_a_ball_is_no_larger_than_its_hollow_and_a_floor_fillet_takes_a_bull_nose(tmp_path):
    dimple = BRepPrimAPI_MakeSphere(gp_Pnt(40, 20, 13), 2.5).Solid()
    route = routed(cut(plate(), dimple), tmp_path, material="aluminium")
    [ball] = cutters(route, "ball_mill", "surface 1")
    assert 2.5 < ball <= 5
    ring = BRepPrimAPI_MakeTorus(gp_Ax2(gp_Pnt(40, 20, 13), gp_Dir(0, 0, 1)), 9, 1).Solid()
    boss = fuse(plate(), cylinder(8, 20, (40, 20, 0)), cut(cylinder(9, 1, (40, 20, 12)), ring))
    assert "Mill R1 fillets" in [
        each.description
        for each in routed(boss, tmp_path, material="aluminium").operations
        if each.process == "bull-nose mill"
    ]
