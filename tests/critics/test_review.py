"""The review file: overrules that outlive a revision, the user's own rules, and mistakes in it."""

from dataclasses import replace

import kit
import pytest
from critics.designs import bolted, judged, of_rule, result_of, stacked, tapped
from nonsense import MARK, differences, nonsense_words

from buildorder.api.critique.diff import compare
from buildorder.api.critique.overrules import overrule, withdraw
from buildorder.formats.review_file import read_review
from buildorder.model.errors import InputError

RULE = '[[rule]]\nname = "ours"\neach = "{}"\nsuggestion = "Do as we do."\n'


def test_like_faults_are_one_finding():
    (finding,) = judged(tapped(6, xs=(-10, 0, 10))).standing("warning")
    assert finding.key == "screw-short/m3x6-screw/base"
    assert [place.point[0] for place in finding.places] == pytest.approx([-10, 0, 10], abs=0.01)


def test_an_overrule_survives_a_revision_and_keeps_the_users_comments(tmp_path):
    file = tmp_path / "lamp.review.toml"
    file.write_text("# Reviewed in May\n", encoding="utf-8")
    (finding,) = judged(tapped(6)).standing("warning")
    overrule(file, finding.key, 'It holds a "label" only')
    revised = [replace(part, name=f"{part.name} v7") for part in tapped(6, lid=4.3, xs=(-9, 9))]
    critique = judged(revised, review=file.read_text(encoding="utf-8"))
    assert not critique.standing("warning")
    assert [(each.key, each.overruled) for each in critique.findings[-1:]] == [(finding.key, 'It holds a "label" only')]
    withdraw(file, finding.key)
    assert not read_review(file).entries.overrule
    assert "# Reviewed in May" in file.read_text(encoding="utf-8")


@pytest.mark.parametrize(("pattern", "covered"), [("screw-short", 1), ("Screw-*/base", 1), ("screw-short/*/lid", 0)])
def test_an_overrule_may_name_many_and_is_reported_if_it_meets_none(pattern, covered):
    critique = judged(tapped(6), review=f'[[overrule]]\nfinding = "{pattern}"\nreason = "Tested"')
    assert len(critique.standing("warning")) == len(critique.warnings) == 1 - covered
    assert all("line 1" in warning for warning in critique.warnings)


def test_an_overrule_needs_a_reason(tmp_path):
    with pytest.raises(InputError, match="needs a reason"):
        overrule(tmp_path / "review.toml", "interference", " ")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("each", "broken", "kept"),
    [
        ("screw", "require.engagement_diameters.min = 2.1", "require.engagement_diameters.min = 2"),
        ("fastener", 'require.head = "button"', 'require.head = ["button", "SOCKET"]'),
        ("fastener", 'require.size.none_of = "M3*"', 'where.kind = "nut"\nrequire.size.none_of = "M3*"'),
        ("part", 'where.name = "l?d"\nrequire.height_mm.min = 5', 'where.name = "base"\nrequire.height_mm.min = 5'),
        ("product", "require.parts.max = 2", "require.parts.max = 3"),
    ],
)
def test_an_own_rule_fires_and_spares_a_near_miss(each, broken, kept):
    (finding,) = of_rule(judged(tapped(), review=RULE.format(each) + broken), "ours")
    assert (finding.severity, finding.suggestion) == ("warning", "Do as we do.")
    assert not of_rule(judged(tapped(), review=RULE.format(each) + kept), "ours")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (RULE.format("screw") + "require.engagment_mm.min = 4", "line 5.*engagement_mm"),
        (RULE.format("screw") + "require.head.min = 4", "wrong kind"),
        (RULE.format("screw") + "require.length_mm = \"__import__('os')\"", "wrong kind"),
        (RULE.format("screw").replace("ours", "interference") + "require.length_mm = 4", "another rule"),
        ('[[load]]\nparts = "lid"', "states no force"),
        ('[[overrule]]\nfinding = "interference"', "reason.*missing"),
        (RULE.format("screw").replace("ours", "Our rule") + "require.length_mm = 4", "joined by hyphens"),
        ("format = 2", "Upgrade"),
    ],
)
def test_a_mistake_in_the_review_file_is_explained(text, complaint):
    with pytest.raises(InputError, match=complaint):
        judged(stacked(), review=text)


def test_a_load_on_a_misspelt_part_is_not_passed_in_silence():
    critique = judged(tapped(), review='[[load]]\nparts = ["lit", "base"]\nshear_n = 9000')
    assert "'lid'" in critique.warnings[0]
    assert any("no screw joins" in each for each in critique.not_checked)


def test_a_diff_names_what_changed_though_ids_shift():
    old = result_of(bolted(8, xs=(-10, 0, 10)))
    new = result_of([*bolted(12, xs=(0, 10)), stacked(-0.6, x=-20, side=6)[1]])
    changes = compare(old, new)
    assert sorted(
        (each.kind, each.old, each.new) for each in changes.parts if each.name in ("screw", "nut", "cube")
    ) == [
        ("added", None, "cube"),
        ("changed", "screw.2", "screw.1"),
        ("changed", "screw.3", "screw.2"),
        ("removed", "nut.1", None),
        ("removed", "screw.1", None),
    ]
    figures = {each.name: (each.old, each.new) for each in changes.figures}
    assert figures["step_count"] == (7, 6)
    assert figures["seconds"] == (old.planned.plan.seconds, new.planned.plan.seconds)
    assert "screw-short" in {each.rule for each in changes.fixed_findings}
    assert "interference" in {each.rule for each in changes.new_findings}


def test_overrules_and_own_rules_hold_in_any_language(tmp_path):
    review = '[[overrule]]\nfinding = "screw-short/m3x6-screw/base"\nreason = "Tested"\n'
    review += RULE.format("part") + 'where.name = "M3x6 screw"\nrequire.quantity.min = 2\n'
    review += RULE.format("product").replace("ours", "small") + "require.parts.max = 2"
    with nonsense_words(tmp_path):
        critique = judged(tapped(6), review=review)
    assert [each.key for each in critique.standing("warning")] == ["ours/m3x6-screw", "small/the-product"]
    assert not critique.warnings


def test_nonsense_words_change_nothing_but_the_text_of_a_diff(tmp_path):
    def changes():
        old = result_of(bolted(8, xs=(-10, 0, 10)), review='[[load]]\nparts = "lit"\nshear_n = 1')
        return compare(old, result_of([*bolted(12, xs=(0, 10)), stacked(-0.6, x=-20, side=6)[1]]))

    english = changes()
    with nonsense_words(tmp_path):
        nonsense = changes()
    assert differences(english.document(), nonsense.document()) == []
    assert all(
        MARK in each for each in (nonsense.warnings[0], nonsense.parts[1].detail, nonsense.new_findings[0].message)
    )


def test_a_diff_tells_a_move_and_a_new_name_from_no_change():
    base, cube = stacked(-0.6)
    old = result_of([base, cube])
    assert compare(old, result_of([cube, base])).parts == ()
    changes = compare(old, result_of([replace(base, name="foot"), stacked(-0.6, x=3)[1]]))
    assert [(each.kind, each.detail) for each in changes.parts] == [("moved", "by 3 mm"), ("renamed", "was base")]
    assert (changes.new_findings, changes.fixed_findings, len(changes.kept_findings)) == ((), (), 1)


def test_a_product_that_is_saved_from_another_origin_has_not_changed():
    product = kit.product(bolted(xs=(-10, 10)))
    changes = compare(result_of(product), result_of(kit.moved(product, kit.at(50, 0, -20, turn=(90, 0, 0)))))
    assert [each.name for each in changes.parts] == ["the whole product"]
    assert not changes.new_findings


def test_a_small_notch_in_a_large_part_is_a_change():
    def beam(depth):
        solid = kit.box((0, 3000), (0, 90), (-40, 0)) - kit.box((900, 905), (0, 5), (-depth, 1))
        return result_of([kit.Placed("beam", solid), stacked()[1]])

    assert [(each.kind, each.detail) for each in compare(beam(2), beam(3)).parts] == [("changed", "volume -25.0 mm³")]


def test_keys_do_not_follow_the_name_of_the_file():
    def keys(file):
        return [
            each.key
            for each in judged(kit.product([replace(p, name=f"{file} part") for p in stacked(-2)], file)).findings
        ]

    assert keys("lamp-may") == keys("lamp-june") == ["interference/unnamed-part/unnamed-part"]
