"""Nothing public is removed or changed, and nothing becomes public unnoticed."""

import pytest
from compatibility.surface import difference, present, recorded

import buildorder


@pytest.fixture(scope="module")
def facts():
    return present()


def test_all_that_was_public_still_is(facts):
    gone = difference(recorded(), facts)
    assert not gone, "\n  ".join(["Users rely on these. Keep them working beside whatever is new:", *gone])


def test_all_that_is_public_is_recorded(facts):
    new = difference(facts, recorded())
    advice = "If these can be kept for ever, record them with: python tests/compatibility/surface.py"
    assert not new, "\n  ".join([advice, *new])


def test_a_renamed_argument_and_a_newly_needed_one_are_seen(monkeypatch):
    monkeypatch.setattr(buildorder.api.public, "verify", lambda plan, shop, *, report=None: None)
    gone = difference(recorded(), present())
    assert {"function verify: needs (plan)", "function verify: progress=None"} <= set(gone)


def test_a_further_value_of_a_literal_is_an_addition_and_a_lost_one_is_seen():
    one, two = [("class A", "why: Literal['x'] | None")], [("class A", "why: Literal['x', 'y'] | None")]
    assert difference(one, two) == []
    assert difference(two, one) == ["class A: why: Literal['y'] | None"]
