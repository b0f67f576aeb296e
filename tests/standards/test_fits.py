"""ISO 286 and ISO 2768-1, against limits printed in ISO 286-2 and the formulas from which the tables were rounded."""

import math
from itertools import pairwise

import pytest

from buildorder.standards.fits import IT01, general_deviation, grade_of, limit_deviations, standard_tolerance

MAIN = (1, 3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150)
FINE = (50, 65, 80, 100, 120, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710, 800, 900)
FINE += (1000, 1120, 1250, 1400, 1600, 1800, 2000, 2240, 2500, 2800, 3150)
LETTERS = "a b c cd d e ef f fg g h k m n p r s t u v x y z za zb zc".split()  # noqa: SIM905


def microns(fit, size):
    return tuple(round(1000 * each, 2) for each in limit_deviations(fit, size))


def it(grade, size):
    return 1000 * standard_tolerance(grade, size)


@pytest.mark.parametrize(
    ("fit", "size", "limits"),
    [
        ("H7", 25, (0, 21)), ("g6", 600, (-66, -22)), ("k6", 25, (2, 15)), ("k8", 25, (0, 33)), ("k3", 25, (0, 4)),
        ("P7", 20, (-35, -14)), ("P9", 8, (-51, -15)), ("N9", 8, (-36, 0)), ("N9", 3, (-29, -4)), ("N7", 40, (-33, -8)),
        ("K7", 40, (-18, 7)), ("K6", 8, (-7, 2)), ("K8", 25, (-23, 10)), ("K7", 2, (-10, 0)), ("K7", 600, (-70, 0)),
        ("M7", 40, (-25, 0)), ("M8", 40, (-34, 5)), ("M6", 300, (-41, -9)), ("M6", 250, (-37, -8)),
        ("M7", 600, (-96, -26)), ("S7", 60, (-72, -42)), ("U7", 25, (-61, -40)), ("U8", 25, (-81, -48)),
        ("s6", 50, (43, 59)), ("c11", 25, (-240, -110)), ("C11", 25, (110, 240)), ("D10", 25, (65, 149)),
        ("j6", 25, (-4, 9)), ("J7", 40, (-11, 14)), ("js6", 25, (-6.5, 6.5)), ("JS9", 8, (-18, 18)),
        ("h18", 3150, (-33000, 0)), ("h01", 2, (-0.3, 0)), ("H0", 500, (0, 6)), ("zc8", 10, (97, 119)),
        ("H7", 30, (0, 21)), ("H7", 30.01, (0, 25)),
    ],
)  # fmt: skip
def test_published_limits(fit, size, limits):
    assert microns(fit, size) == limits


@pytest.mark.parametrize(
    ("fit", "size"),
    [
        ("H7", 3151), ("H7", 0), ("H19", 10), ("Q7", 10), ("w6", 10), ("Js7", 10), ("H", 10), ("a11", 600), ("a11", 1),
        ("h14", 1), ("N9", 0.8), ("t6", 24), ("v6", 14), ("y6", 18), ("cd7", 60), ("j9", 10), ("j8", 4), ("J5", 10),
        ("j6", 600), ("K9", 10), ("x7", 600), ("h01", 600), ("P2", 10),
    ],
)  # fmt: skip
def test_what_the_standard_leaves_undefined_is_refused(fit, size):
    assert limit_deviations(fit, size) is None


def test_grades_follow_the_standard_tolerance_factor():
    factors = (7, 10, 16, 25, 40, 64, 100, 160, 250, 400, 640, 1000, 1600, 2500)
    for low, high in pairwise(MAIN[1:]):
        mean = math.sqrt(low * high)
        unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if high <= 500 else 0.004 * mean + 2.1
        assert [it(grade, high) for grade in range(5, 19)] == pytest.approx([f * unit for f in factors], rel=0.1)
        assert all(it(grade, high) < it(grade + 1, high) for grade in range(IT01 if high <= 500 else 1, 18))


def test_deviations_follow_their_formulas():
    powers = {"d": (16, 0.44), "e": (11, 0.41), "f": (5.5, 0.41), "g": (2.5, 0.34)}
    for low, high in pairwise(MAIN[1:]):
        for letter, (factor, power) in powers.items():
            wanted = factor * math.sqrt(low * high) ** power
            assert -microns(f"{letter}7", high)[1] == pytest.approx(wanted, rel=0.06, abs=0.6), (letter, high)
    lines = {"s": (7, 0.4), "t": (7, 0.63), "u": (7, 1), "v": (7, 1.25), "x": (7, 1.6), "y": (7, 2), "z": (7, 2.5)}
    lines |= {"za": (8, 3.15), "zb": (9, 4), "zc": (10, 5)}
    for low, high in pairwise(FINE):
        mean = math.sqrt(low * high)
        for letter, (grade, slope) in lines.items():
            if high <= 500 or letter in "stu":
                wanted = it(grade, high) + slope * mean
                assert microns(f"{letter}7", high)[0] == pytest.approx(wanted, rel=0.04), (letter, high)
        between = math.sqrt(microns("p7", high)[0] * microns("s7", high)[0])
        assert microns("r7", high)[0] == pytest.approx(between, rel=0.05)
        if high <= 500:
            a, b = 265 + 1.3 * mean if high <= 120 else 3.5 * mean, 140 + 0.85 * mean if high <= 160 else 1.8 * mean
            found = [-microns(f"{letter}9", high)[1] for letter in "abc"]
            assert found == pytest.approx([a, b, 95 + 0.8 * mean], rel=0.05)


@pytest.mark.parametrize("size", sorted({*MAIN[1:], *FINE, 14, 24, 40}))
def test_letters_rise_and_a_fit_is_the_same_on_either_basis(size):
    shafts = {letter: microns(f"{letter}6", size) for letter in LETTERS if limit_deviations(f"{letter}6", size)}
    assert all(one < other for one, other in pairwise(shafts.values()))
    for letter, (lower, upper) in shafts.items():
        grade = 7 if 3 < size <= 500 else 6  # where there is a delta, the hole is one grade coarser
        hole, basic_hole, basic_shaft = (microns(fit, size) for fit in (f"{letter.upper()}{grade}", f"H{grade}", "h6"))
        assert (hole[0] - basic_shaft[1], hole[1] - basic_shaft[0]) == (basic_hole[0] - upper, basic_hole[1] - lower)


def test_the_grade_of_a_band():
    assert [grade_of(band, 25) for band in (0.021, 0.032, 0.0001, 50)] == [7, 7, 1, 18]
    assert grade_of(0.21, 5000) == 7


@pytest.mark.parametrize(
    ("tolerance_class", "size", "deviation"),
    [("m", 6, 0.1), ("m", 6.1, 0.2), ("f", 100, 0.15), ("c", 4000, 4), ("v", 500, 4), ("v", 2, 0.5), ("f", 3000, 0.5)],
)
def test_general_tolerances(tolerance_class, size, deviation):
    assert general_deviation(tolerance_class, size) == deviation
