"""Threads, drills and hardware, against figures that the standards print and rules that their tables obey."""

from itertools import pairwise

import pytest

from buildorder.standards.drills import NUMBER_DRILLS_INCH, clearance_hole, tap_drill
from buildorder.standards.fasteners import hardware_sizes
from buildorder.standards.threads import measured_thread, parse_thread, standard_threads


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("M8", "M8"), ("m 8 x 1.25", "M8"), ("M8x1", "M8x1"), ("M8×1-6H", "M8x1"), ("M2,5", "M2.5"), ("M18", "M18"),
        ("M10-5g6g", "M10"), ("M20x2-6H/6g", "M20x2"), ("M7x0.5", "M7x0.5"),
        ("1/4-20", "1/4-20 UNC"), ('1/4"-20 UNC', "1/4-20 UNC"), ("1/4″-28 UNF-2B", "1/4-28 UNF"),
        ("¼-20", "1/4-20 UNC"), (".250-20 UNC-2A", "1/4-20 UNC"), ("3/8 UNF", "3/8-24 UNF"), ("1/4-32 UNEF", "1/4-32"),
        ("#10-24", "#10-24 UNC"), ("10-32", "#10-32 UNF"), ("No. 6-32", "#6-32 UNC"), ("0.190-24", "#10-24 UNC"),
        ("0-80", "#0-80 UNF"), ("1-64", "#1-64 UNC"), ("1-8", "1-8 UNC"), ("4-40", "#4-40 UNC"), ("4-4", "4-4 UNC"),
        ("1 1/8-7", "1 1/8-7 UNC"), ("1-1/8-7", "1 1/8-7 UNC"), ("1⅛-12", "1 1/8-12 UNF"), ("2-4 1/2", "2-4.5 UNC"),
    ],
)  # fmt: skip
def test_designations_as_people_write_them(written, name):
    assert parse_thread(written).name == name


@pytest.mark.parametrize(
    "written",
    ["", "none", "M", "M0", "M13", "M8x0", "M8x20", "M8-LH", "1/4", "1/0-20", "1/4-0", "1/4-28 UNC", "#0 UNC", "40-40",
     "1/4-18 NPT", "G1/4", "1/4-2"],
)  # fmt: skip
def test_what_states_no_such_thread(written):
    assert parse_thread(written) is None


def test_each_standard_thread_is_read_from_its_name_and_known_by_its_sizes():
    for thread in standard_threads():
        assert parse_thread(thread.name) == thread
        assert measured_thread(thread.diameter_mm, thread.pitch_mm) == thread
        assert thread.choice


def test_series_and_choices():
    found = [(each.series, each.choice) for each in map(parse_thread, ("M16", "M18x1.5", "M9", "M8x0.5", "M13x1"))]
    assert found == [("coarse", 1), ("fine", 2), ("coarse", 3), (None, 1), (None, None)]


@pytest.mark.parametrize(
    ("diameter", "pitch", "name"),
    [(5.88, 1.0, "M6"), (6.25, 1.27, "1/4-20 UNC"), (4.8, 0.794, "#10-32 UNF"), (4.9, 0.8, "M5"), (7.95, 2, "M8x2")],
)
def test_a_modelled_thread(diameter, pitch, name):
    assert measured_thread(diameter, pitch).name == name


@pytest.mark.parametrize(
    ("name", "area", "minor"),
    [("M3", 5.03, 2.459), ("M6", 20.1, 4.917), ("M8x1", 39.2, 6.917), ("M12", 84.3, 10.106), ("M18", 192, 15.294),
     ("M20x1.5", 272, 18.376), ("M39", 976, 34.67)],
)  # fmt: skip
def test_metric_areas_of_iso_898_and_minor_diameters_of_iso_724(name, area, minor):
    thread = parse_thread(name)
    assert (thread.stress_area_mm2, round(thread.minor_diameter_mm, 3)) == (area, minor)


@pytest.mark.parametrize(
    ("name", "area", "minor"),
    [("#4-40", 0.00604, 0.0849), ("#10-24", 0.0175, 0.1449), ("#10-32", 0.02, 0.1562), ("1/4-20", 0.0318, 0.1959),
     ("5/8-11", 0.226, 0.5266), ("1-8", 0.606, 0.8647), ("2-4.5", 2.5, 1.7594)],
)  # fmt: skip
def test_unified_areas_and_minor_diameters_of_asme_b1_1_in_inches(name, area, minor):
    thread = parse_thread(name)
    assert thread.stress_area_mm2 / 645.16 == pytest.approx(area, rel=0.002)
    assert round(thread.minor_diameter_mm / 25.4, 4) == minor


def test_published_drills():
    metric = {
        "M2.5": 2.05,
        "M4": 3.3,
        "M4.5": 3.7,
        "M8": 6.8,
        "M10x1.25": 8.8,
        "M12": 10.2,
        "M6x0.75": 5.2,
        "M18": 15.5,
    }
    assert {name: tap_drill(parse_thread(name)).diameter_mm for name in metric} == metric
    inch = {"1/4-20": "#7", "5/16-18": "F", "1/2-13": "27/64", "1/4-32": "7/32", "3-4": "2-3/4"}
    assert {name: tap_drill(parse_thread(name)).name for name in inch} == inch
    assert tap_drill(parse_thread("1/4-20")).diameter_mm == pytest.approx(0.201 * 25.4)
    assert [clearance_hole(parse_thread("M12"), fit).diameter_mm for fit in ("close", "loose")] == [13, 14.5]
    assert clearance_hole(parse_thread("1/4-28")).name == "9/32"
    assert clearance_hole(parse_thread("M11")) is None


def test_each_tap_drill_leaves_most_of_the_thread_and_each_clearance_hole_clears():
    assert all(one > other for one, other in pairwise(NUMBER_DRILLS_INCH))
    for thread in standard_threads():
        depth = (thread.diameter_mm - tap_drill(thread).diameter_mm) / (1.299 * thread.pitch_mm)
        assert 0.64 < depth < 0.86, thread.name
        if clearance_hole(thread):
            close, normal, loose = (clearance_hole(thread, fit).diameter_mm for fit in ("close", "normal", "loose"))
            assert thread.diameter_mm < close < normal < loose < 1.6 * thread.diameter_mm


def test_hardware_is_in_proportion():
    for size in hardware_sizes():
        diameter = size.thread.diameter_mm
        assert diameter < size.washer_bore < 1.16 * diameter < size.nut_flats < size.washer_outside, size.thread.name
        assert 0.6 * diameter < size.nut_height < diameter
        assert all(1.4 <= head / diameter <= 2.01 for head in (size.socket_head, size.hex_head) if head)
        assert size.socket_key is None or 0.65 < size.socket_key / diameter < 0.95
