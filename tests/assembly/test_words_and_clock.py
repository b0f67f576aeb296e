"""A plan depends neither on the words of the catalogue nor on the speed of the machine."""

import json
from functools import cache

import kit
import pytest
from nonsense import MARK, clock_running, differences, nonsense_words
from plan_checks import planned

import buildorder
from buildorder.api.assembly.planning import PlanJob
from buildorder.cad import read_product
from buildorder.formats.plan_json import plan_text, read_plan
from buildorder.runtime import clock
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages

EXAMPLES = ["block", "boards", "toy_car", "mouse", "gearbox"]
LEDGE = [
    kit.Placed("wall", kit.box((-40, 40), (-40, 40), (0, 30)) - kit.box((-20, 20), (-20, 20), (10, 31))),
    kit.Placed("peg", kit.box((-3, 3), (-3, 3), (10, 14)), kit.at(16.9, 16.9)),
]


@cache
def model(name):
    return read_product(buildorder.example(name))


def result_of(name, **options):
    return PlanJob(**options).run(model(name), Stages(), Memo())


@cache
def text_of(name):
    return plan_text(result_of(name).plan)


@pytest.mark.parametrize("name", EXAMPLES)
def test_nonsense_words_change_only_text(name, tmp_path):
    english = json.loads(text_of(name))
    with nonsense_words(tmp_path):
        garbled = result_of(name).document()
    assert all(MARK in step["why"] for step in garbled["steps"])
    assert differences(english, garbled) == []


def test_nonsense_words_change_only_the_text_of_answers_about_a_plan(tmp_path):
    def answers():
        trees = buildorder.assembly_trees(buildorder.example("block"))
        return [each.document() for each in (buildorder.verify(tmp_path), buildorder.next_joins(tmp_path), trees)]

    result_of("toy_car").write(tmp_path)
    english = answers()
    with nonsense_words(tmp_path):
        garbled = answers()
    assert MARK in garbled[1]["joins"][0]["text"]
    assert differences(english, garbled) == []


@pytest.mark.parametrize("times", [0.1, 10])
@pytest.mark.parametrize("name", ["boards", "mouse"])
def test_a_slower_or_faster_machine_writes_the_same_bytes(name, times):
    expected = text_of(name)
    with clock_running(times):
        plan = result_of(name, time_limit=1e5).plan
    assert not plan.cut_short
    assert plan_text(plan) == expected


def test_a_plan_that_was_cut_short_says_so_and_leaves_nothing_for_the_next():
    memo = Memo()
    hurried = PlanJob(time_limit=1e-9).run(model("boards"), Stages(), memo).plan
    assert hurried.cut_short and hurried.locked
    assert "plan-cut-short" in [each.code for each in hurried.warning_messages]
    assert plan_text(PlanJob().run(model("boards"), Stages(), memo).plan) == text_of("boards")


def test_a_later_question_has_its_own_time_in_every_search(monkeypatch):
    """The lid of this box slides and then lifts, which only the search in several moves finds."""
    groove = kit.box((-22, 22), (-12, 12), (10, 13)) + kit.box((-10, 22), (-12, 12), (10, 30))
    parts = [kit.Placed("box", kit.box((-30, 30), (-20, 20), (0, 18)) - groove)]
    parts.append(kit.Placed("lid", kit.box((-21.8, 8), (-11.8, 11.8), (10, 12.8))))
    parts.append(kit.Placed("foot", kit.box((-5, 5), (-5, 5), (-5, 0))))
    result = PlanJob().run(kit.product(parts), Stages(), Memo())
    assert max(len(step.path) for step in result.plan.steps) > 2
    later = clock.now() + 1e4
    monkeypatch.setattr(clock, "now", lambda: later)
    excerpt = result._measured().explorer().excerpt()
    assert all(node.complete and (node.joins or node.pieces == 1) for node in excerpt.nodes)
    moved = buildorder.move_step(result, result.plan.steps[-1].id, 0).plan
    assert not moved.cut_short


def test_the_users_own_words_replace_a_sentence_and_outlive_a_new_plan(tmp_path):
    (step,) = planned(LEDGE).steps
    assert step.why_message.code == "why-free"
    rules = f'[[wording]]\nstep = "{step.id}"\ncode = "why-free"\ntext = "Any time {{ at all }}."\n'
    extra = kit.Placed("sign", kit.box((-40, 40), (-40, 40), (-2, 0)))
    plan = planned([*LEDGE, extra], rules=rules + '[[wording]]\nstep = "gone"\ncode = "why-free"\ntext = ""\n')
    assert {each.id: each.why for each in plan.steps}[step.id] == "Any time { at all }."
    assert [each.code for each in plan.warning_messages] == ["rule-unknown-step"]
    (tmp_path / "plan.json").write_text(plan_text(plan), encoding="utf-8")
    assert read_plan(tmp_path) == plan
    with pytest.raises(buildorder.InputError, match=r"line 3.*no sentence has the code.*why-free"):
        planned(LEDGE, rules=rules.replace("why-free", "why-fre"))
