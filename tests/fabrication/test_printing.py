"""Printed parts: the way up, the filament, the time and the 3MF."""

import math

import numpy as np
import pytest
from cad_builders import Item, box, cut, cylinder, fuse, moved, place, write_stl
from made_parts import plate, processes, routed

import buildorder
from buildorder.cad import read_product

SOLID = 'extends = "job-shop"\nprinting.infill_percent = 100\n'
PITCH = 0.45 - 0.2 * (1 - math.pi / 4)


def table():
    return fuse(box(60, 60, 3, (0, 0, 30)), *(box(6, 6, 30, (x, y, 0)) for x in (0, 54) for y in (0, 54)))


def test_a_table_is_printed_on_its_top_with_no_support(tmp_path):
    job = routed(table(), tmp_path, material="PLA").print_job
    assert (job.frame.z, job.layers, job.support_mm3) == ((0, 0, -1), 165, 0)


def test_filament_is_the_volume_when_solid_and_the_shell_and_infill_when_not(tmp_path):
    assert routed(box(40, 40, 40), tmp_path, material="PLA", shop=SOLID).stock.volume_mm3 == pytest.approx(
        64000, rel=0.01
    )
    core = (40 - 6 * PITCH) ** 2 * (40 - 8 * 0.2)
    assert routed(box(40, 40, 40), tmp_path, material="PLA").stock.volume_mm3 == pytest.approx(
        64000 - 0.8 * core, rel=0.08
    )


def test_a_print_is_no_faster_than_its_nozzle_melts_and_needs_nobody(tmp_path):
    route = routed(box(40, 40, 40), tmp_path, material="nylon", shop=SOLID, process="printed")
    [line] = [each for each in route.operations if each.process == "print"]
    assert 64000 / 6 < line.seconds < 2 * 64000 / 6
    assert line.cost == pytest.approx(line.seconds / 3600 * 1.5, rel=1e-3)


def test_what_hangs_in_the_air_is_supported_and_then_cleaned(tmp_path):
    jack = fuse(box(60, 10, 10, (-30, -5, -5)), box(10, 60, 10, (-5, -30, -5)), box(10, 10, 60, (-5, -5, -30)))
    route = routed(jack, tmp_path, material="PETG")
    assert route.print_job.support_mm3 > 0.2 * 4 * 250 * 25 and "remove supports" in processes(route)


def test_inserts_taps_and_fits_are_work_afterwards_and_a_part_may_be_too_large(tmp_path):
    spec = "".join(
        f"[[callouts]]\ndiameter_mm = {size}\n{what}\n"
        for size, what in ((4, 'insert = "M3"'), (5, 'thread = "M6"'), (8, 'fit = "H7"'))
    )
    assert {"hand insert", "hand tap", "hand ream"} <= set(
        processes(routed(plate(4, 5, 8), tmp_path, material="ABS", spec=spec))
    )
    assert [each.cause for each in routed(box(300, 300, 20), tmp_path, material="PLA").unmade] == ["too large"]


def test_a_mesh_is_printed_and_each_3mf_has_it_on_the_bed(tmp_path):
    shape = cut(table(), cylinder(5, 3, (30, 30, 30)))
    write_stl(tmp_path / "a.stl", [Item("a", moved(shape, place(5, 6, 7, axis=(1, 1, 0), degrees=35)))])
    result = buildorder.route(tmp_path / "a.stl", lot=14)
    result.write(tmp_path / "out")
    assert (result.route.kind, result.route.material, result.route.print_job.support_mm3) == ("printed", "PLA", 0)
    [part] = read_product(tmp_path / "out/part.3mf").parts
    assert part.shape.solid and (part.vertices[:, 2].min(), part.vertices[:, 2].max()) == pytest.approx(
        (0, 33), abs=0.02
    )
    plates = [
        (nest.count, read_product(tmp_path / f"out/plate-{n}.3mf").parts)
        for n, nest in enumerate(result.route.nests, 1)
    ]
    assert sum(count * len(parts) for count, parts in plates) == 14
    corners = np.concatenate([each.vertices for _, parts in plates for each in parts])
    assert (corners.min(axis=0) > -0.01).all() and (corners.max(axis=0) < (250.01, 220.01, 270)).all()


def test_a_tessellated_step_file_is_called_a_mesh(shared):
    path = shared / "data/cases/tessellated-part.step"
    assert any("is a mesh" in each for each in buildorder.route(path).route.assumptions)
    with pytest.raises(buildorder.InputError, match=r"mesh.*STEP.*PLA"):
        buildorder.route(path, material="brass")
