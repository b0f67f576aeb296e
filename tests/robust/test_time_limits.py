"""What each command gives when its time runs out. The clock is moved on by hand, so nothing here is timed."""

import json

import pytest

import buildorder
from buildorder.model.errors import InputError
from buildorder.model.message import Message
from buildorder.runtime import clock
from buildorder.runtime.budget import TimeLimit

LIMIT = 1000.0


@pytest.fixture
def late(monkeypatch):
    """Gives a listener that ends the time at the nth message of a code, or at a stage."""

    def listener(code, nth=1):
        seen = []

        def listen(news):
            said = getattr(news, "wording", None)
            if isinstance(said, Message) and code in (said.code, said.arguments.get("stage")):
                seen.append(said)
                if len(seen) == nth:
                    real = clock.now
                    monkeypatch.setattr(clock, "now", lambda: real() + 2 * LIMIT)

        return listen

    return listener


def codes(messages):
    return [each.code for each in messages]


def test_searches_end_at_the_limit_and_other_work_after_some_grace(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(clock, "now", lambda: now[0])
    limit = TimeLimit(100)
    first = limit.part(0.5)
    assert (first.search().seconds_left, limit.search().seconds_left, limit.search(7).seconds_left) == (50, 100, 7)
    with first.paused():
        now[0] += 500
    first.keep_back(4)
    assert (limit.search().seconds_left, limit.seconds_left) == (100, 106)
    limit.keep_back(16)
    assert limit.search().seconds_left == limit.seconds_left == 90
    now[0] += 60
    assert not limit.cut_short and first.is_over()
    assert limit.cut_short and not limit.is_over()


def test_a_product_that_was_not_measured_gets_a_plan_without_steps(late, tmp_path):
    result = buildorder.plan(buildorder.example("toy_car"), time_limit=LIMIT, progress=late("contacts"))
    plan = result.plan
    assert plan.cut_short and not plan.complete and not plan.steps
    assert [set(unit.parts) for unit in plan.locked] == [{part.id for part in result.product.parts}]
    assert "time limit" in result.write(tmp_path).read_text(encoding="utf-8")
    assert json.loads((tmp_path / "plan.json").read_text(encoding="utf-8"))["cut_short"]


def test_trees_that_were_not_measured_are_not_exact(late):
    found = buildorder.assembly_trees(buildorder.example("toy_car"), time_limit=LIMIT, progress=late("contacts"))
    assert not found.distinct.exact and "trees-cut-short" in codes(found.warning_messages)


def test_no_design_is_judged_unmeasured(late):
    with pytest.raises(InputError, match="--time-limit"):
        buildorder.critique(buildorder.example("toy_car"), time_limit=LIMIT, progress=late("contacts"))


def test_a_ranking_that_was_cut_short_says_so(late):
    result = buildorder.plan(buildorder.example("boards"), keep=3, time_limit=LIMIT, progress=late("ranking"))
    assert result.plan.complete and result.plan.cut_short and not result.runners_up
    assert "plan-ranking-cut-short" in codes(result.plan.warning_messages)


def test_rules_that_were_not_reached_are_listed_as_not_checked(late):
    found = buildorder.critique(buildorder.example("toy_car"), time_limit=LIMIT, progress=late("progress-criticising"))
    assert found.document()["cut_short"]
    assert "interference" in found.critique.not_checked[0]


def test_a_quote_names_the_parts_and_quantities_that_it_did_not_reach(late):
    found = buildorder.quote(buildorder.example("toy_car"), time_limit=LIMIT, progress=late("making-progress-of")).quote
    routed = [line for line in found.lines if line.material]
    assert len(routed) == 1 and found.unmade
    assert {each.reason_message.code for each in found.unmade} == {"making-out-of-time"}
    assert len(found.unpriced) >= len(found.unmade)
    assert [each.quantity for each in found.quantities] == [1]
    assert "quote-out-of-time" in codes(found.warning_messages)


def test_a_route_names_the_processes_that_it_did_not_compare(late):
    part = buildorder.example("block").parent / "parts/shaft.step"
    route = buildorder.route(part, time_limit=LIMIT, progress=late("route-progress")).route
    assert route.kind == "turned" and route.cut_short and not route.alternatives
    assert "route-processes-untried" in codes(route.warning_messages)


def test_a_product_that_is_added_again_gets_the_routes_that_the_time_did_not_reach(late, tmp_path):
    def routed(**options):
        added = buildorder.library_add(buildorder.example("toy_car"), library=tmp_path / "a.sqlite", keep=1, **options)
        return sum(each.entry.routing is not None for each in added.parts), codes(added.warning_messages)

    first, warnings = routed(time_limit=LIMIT, progress=late("library-progress-routing", 2))
    assert first == 1 and "library-out-of-time" in warnings
    second, warnings = routed()
    assert second > 1 and "library-out-of-time" not in warnings
