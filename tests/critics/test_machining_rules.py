"""Each machining rule: a part on which it fires, and one a little different on which it does not."""

from dataclasses import asdict

import pytest
from cad_builders import box, cut, cylinder, fuse
from critics.designs import of_rule
from fabrication.made_parts import plate, rounded_box, solid_of
from nonsense import MARK, differences, nonsense_words
from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere

from buildorder.api.fabrication.routing import settle
from buildorder.critics.part.machining import judge_part
from buildorder.critics.part.workpiece import Workpiece
from buildorder.critics.registry import rule_names
from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
from buildorder.fabrication.side_file import read_side_file
from buildorder.formats.review_file import ReviewFile, read_review


def judged(folder, shape, *, spec="", shop="", review="", material=None, stress=False):
    files = {name: folder / f"{name}.toml" for name in ("spec", "shop", "review")}
    for file, text in zip(files.values(), (spec, f'extends = "job-shop"\n{shop}', review), strict=True):
        file.write_text(text, encoding="utf-8")
    context, side = settle(files["shop"], material, 1, None)[0], read_side_file(files["spec"])
    study = study_for(solid_of(shape, folder), context)
    work = Workpiece(study, plan_route(study, context, RouteRequest("part", side, 0.1)), context, side, ("part",))
    return judge_part(work, read_review(files["review"]) if review else ReviewFile(), stress=stress)


def block(*tools, height=22):
    """It has a blind hole, so that it is not cut from sheet."""
    return cut(box(80, 40, height), cylinder(3, 6, (70, 20, height - 6)), *tools)


def pocket(radius=3, wall=8):
    size, at = (30, 32 - wall, 12), (10, wall, 10)
    return block(rounded_box(*size, radius, at) if radius else box(*size, at))


def drilled(diameter, y=20, depth=22):
    return block(cylinder(diameter / 2, depth, (30, y, 22 - depth)))


def callout(text):
    return {"spec": f"[[callouts]]\n{text}", "material": "mild steel"}


def shaft(length):
    return fuse(cylinder(3, length), cylinder(4, 5))


def lump(flats):
    ball = BRepPrimAPI_MakeSphere(20).Solid()
    cuts = [box(50, 50, 10, (-25, -25, 14)), box(50, 50, 10, (-25, -25, -24))][:flats]
    return cut(ball, cylinder(3, 50, (-25, 4, 0), (1, 0, 0)), *cuts)


def channel(wall):
    return cut(box(40, 30, 30), box(40, 30 - 2 * wall, 22, (0, wall, 8)))


def jack():
    """Three crossed bars: whichever way up, two hang in the air."""
    return fuse(box(60, 10, 10, (-30, -5, -5)), box(10, 60, 10, (-5, -30, -5)), box(10, 10, 60, (-5, -5, -30)))


PRINTED = {"material": "PLA"}
NO_LATHE = {"shop": "".join(f'machines."{name}".kind = "other"\n' for name in ("lathe", "large lathe"))}
CASES = {
    "feature-unreachable": lambda: (block(box(20, 10, 8, (10, 10, 6))), block(box(20, 30, 8, (10, 10, 6)))),
    "feature-too-small": lambda: (drilled(0.25, depth=1), drilled(0.5, depth=1)),
    "feature-unmade": lambda: tuple((block(), {"spec": f'finish = "{x}"'}) for x in ("zinc plate", "anodise")),
    "corner-sharp": lambda: (pocket(0), pocket(2)),
    "hole-too-deep": lambda: (drilled(2), drilled(2.3)),
    "part-too-large": lambda: tuple(cut(box(x, 100, 40), box(x, 20, 10)) for x in (1600, 1400)),
    "wall-thin": lambda: (pocket(wall=0.6), pocket(wall=0.9)),
    "part-slender": lambda: (shaft(66), shaft(56)),
    "part-hard-to-hold": lambda: ((lump(1), NO_LATHE), (lump(2), NO_LATHE)),
    "part-deflects": lambda: tuple((channel(wall), {"stress": True}) for wall in (1.1, 1.6)),
    "hole-off-size": lambda: (drilled(7.94), drilled(7.9)),
    "stock-off-size": lambda: (block(height=17.3), block(height=17)),
    "hole-near-edge": lambda: (drilled(8, y=5.5), drilled(8, y=6.2)),
    "tolerance-too-tight": lambda: tuple(
        (drilled(8), callout(f'diameter_mm = 8\ngeometric = "position"\nzone_mm = {zone}')) for zone in (0.002, 0.02)
    ),
    "print-overhang": lambda: ((jack(), PRINTED), (box(30, 30, 30), PRINTED)),
    "print-bridge": lambda: tuple((cut(box(50, 50, 50), box(x, x, x, (5, 5, 5))), PRINTED) for x in (30, 15)),
    "print-thin-wall": lambda: tuple(
        (cut(box(30, 30, 10), box(30 - 2 * x, 30 - 2 * x, 9, (x, x, 1))), PRINTED) for x in (0.5, 0.9)
    ),
    "print-small-hole": lambda: tuple((drilled(x), PRINTED) for x in (1.5, 2)),
    "tolerance-costly": lambda: tuple((drilled(12), callout(f'diameter_mm = 12\nfit = "{x}"')) for x in ("H5", "H7")),
}


def test_every_rule_has_a_case():
    assert set(CASES) == rule_names("route", "stress")


@pytest.mark.parametrize("rule", CASES)
def test_a_rule_fires_and_spares_a_near_miss(rule, tmp_path):
    if rule == "part-deflects":
        pytest.importorskip("netgen")
    cases = [case if isinstance(case, tuple) else (case, {}) for case in CASES[rule]()]
    broken, nearly = (judged(tmp_path, shape, **options) for shape, options in cases)
    assert of_rule(broken, rule)
    assert not of_rule(nearly, rule)


@pytest.mark.parametrize("rule", sorted(CASES.keys() - {"part-deflects"}))
def test_other_words_change_no_finding_but_for_its_text(rule, tmp_path):
    case = CASES[rule]()[0]
    shape, options = case if isinstance(case, tuple) else (case, {})
    english = judged(tmp_path, shape, **options)
    with nonsense_words(tmp_path):
        nonsense = judged(tmp_path, shape, **options)
    assert differences(asdict(english), asdict(nonsense)) == []
    assert [each.key for each in english.findings] == [each.key for each in nonsense.findings]
    assert all(MARK in each.message.lower() and MARK in each.suggestion.lower() for each in nonsense.findings)


def test_walls_are_measured_and_name_both_their_faces(tmp_path):
    (near,) = judged(tmp_path, drilled(8, y=5.5)).standing("warning")
    (thin,) = judged(tmp_path, pocket(wall=0.6)).standing("warning")
    assert (near.measured.value, near.measured.limit, len(near.faces)) == (1.5, 2, 2)
    assert (thin.measured.value, thin.measured.limit, len(thin.faces)) == (0.6, 0.8, 2)
    assert near.places[0].point[:2] == pytest.approx((30, 0.75), abs=0.3)


def test_the_shops_limits_and_the_material_decide(tmp_path):
    assert of_rule(judged(tmp_path, pocket(wall=1.2), material="acetal"), "wall-thin")
    assert not of_rule(judged(tmp_path, pocket(wall=0.6), shop="design.thinnest_wall_mm = 0.5"), "wall-thin")
    assert not of_rule(judged(tmp_path, drilled(7.94), shop="tools.drill.sizes_mm = [6, 7.94]"), "hole-off-size")


def test_the_cause_does_not_depend_on_what_the_shop_calls_things(tmp_path):
    renamed = 'materials."steel that is too large" = { group = "steel", density_kg_per_m3 = 7850, price_per_kg = 2 }'
    found = judged(tmp_path, block(), spec='finish = "anodise"', shop=renamed, material="steel that is too large")
    assert [each.rule for each in found.standing("error")] == ["feature-unmade"]


def test_a_radius_saves_the_spark_erosion(tmp_path):
    (finding,) = of_rule(judged(tmp_path, pocket(0)), "corner-sharp")
    assert finding.saves_money == pytest.approx(120 + 45)  # the job shop's price of spark erosion, for a lot of one


def test_an_own_rule_about_features(tmp_path):
    rule = (
        '[[rule]]\nname = "no-small-holes"\neach = "feature"\nwhere.kind = "hole"\n'
        'require.diameter_mm.min = 5\nsuggestion = "Our smallest jig drill is 5 mm."'
    )
    (finding,) = of_rule(judged(tmp_path, plate(4, 5, 4), review=rule), "no-small-holes")
    assert (len(finding.places), finding.measured.value, finding.measured.limit) == (2, 4, 5)
