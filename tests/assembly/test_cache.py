"""An edit recomputes only what it touched, and changes nothing else about the result."""

import kit
import pytest
from large_product import generate

from buildorder.assembly.planner import plan_assembly
from buildorder.assembly.settings import Settings
from buildorder.formats.shop_file import load_shop
from buildorder.geometry import contacts
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Plan with the cache of one model; give the plan, and how many contacts were measured."""
    monkeypatch.setenv("BUILDORDER_CACHE", str(tmp_path / "cache"))
    measure, calls = contacts._measure, []
    monkeypatch.setattr(contacts, "_measure", lambda *arguments: calls.append(1) or measure(*arguments))

    def planned(product, model="a.step"):
        calls.clear()
        memo = Memo(tmp_path / model)
        plan = plan_assembly(product, Settings(load_shop()), Stages(), memo).plan
        memo.save()
        return plan, len(calls)

    return planned


def test_an_edited_product_is_planned_as_if_afresh_with_little_work(run):
    _, first = run(generate(100))
    again, second = run(generate(100, edit=True))
    assert 0 < second < first / 10
    assert again == run(generate(100, edit=True), "another.step")[0]


def test_moving_the_whole_product_needs_no_new_contact(run):
    run(generate(30))
    assert run(kit.moved(generate(30), kit.at(5, 600, -7)))[1] == 0


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-9], lambda data: b"", lambda data: data[:99] + b"x" + data[100:]]
)
def test_a_damaged_cache_counts_as_empty(run, tmp_path, damage):
    plan, work = run(generate(30))
    (file,) = (tmp_path / "cache").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert run(generate(30)) == (plan, work)


def test_a_cache_that_cannot_be_written_is_no_error(run, tmp_path):
    (tmp_path / "cache").write_text("a file is in the way")
    assert run(generate(30))[0].complete
