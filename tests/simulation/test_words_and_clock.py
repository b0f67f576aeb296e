"""No simulation depends on the words of the catalogue, or on how fast the machine is."""

import json
from functools import cache

import numpy as np
import pytest
from cad_builders import Item, box, fuse, write_step
from kit import Placed, at, product, rod, screw
from kit import box as block
from nonsense import MARK, clock_running, differences, nonsense_words
from simulation.routed_parts import EXAMPLES

from buildorder.api.assembly.planning import PlanJob
from buildorder.api.fabrication.routing import route
from buildorder.api.simulation.cell import simulate
from buildorder.api.simulation.fixtures import nests
from buildorder.api.simulation.removal import simulate_route
from buildorder.api.simulation.stress import stress
from buildorder.runtime import clock
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages
from buildorder.simulation.cell.detours import detour

AMPLE_SECONDS = 1e5
WALLED_CELL = """extends = "six-axis-cell"
[cell.arm]
payload_kg = 0.2
[cell.obstacles.wall]
at_mm = [-200, -300, 450]
size_mm = [200, 20, 900]"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("simulations")


@cache
def planned(folder):
    """The plate is too heavy for the walled cell, the peg may jam, and the wall stands in the arm's way."""
    plate = block((-60, 60), (-40, 40), (-10, 0)) - rod(10.4, (-6, 1)) - rod(4, (-9, 1), x=30)
    parts = [Placed("plate", plate), Placed("peg", rod(10.3, (-6, 25))), Placed("screw", screw(4, 8), at(30))]
    (folder / "cell.toml").write_text(WALLED_CELL)
    return PlanJob().run(product(parts), Stages(), Memo()).write(folder / "plan").parent


def in_the_cell(folder):
    result = simulate(planned(folder), shop=folder / "cell.toml", keep=2, time_limit=AMPLE_SECONDS)
    document = result.document()
    assert not document["cut_short"]
    for step in (*document["steps"], *(each for run in document["ranked"] for each in run["failures"])):
        del step["planning_seconds"]  # a measurement of this machine
    assert any(step["failure"] for step in document["steps"])
    return result, [document, result.trajectories(), result.view_data()]


def nested(folder):
    result = nests(planned(folder))
    return result, [result.document(), [each.hex() for name, each in result.files().items() if name.endswith(".stl")]]


def cut_from_stock(name, edit):
    """The route is planned anew each time, so its own words are those of the catalogue in use."""

    def run(folder):
        written = route(EXAMPLES / name, time_limit=AMPLE_SECONDS).write(folder / "route").with_name("route.json")
        document = json.loads(written.read_bytes())
        edit(document)
        written.write_text(json.dumps(document), encoding="utf-8")
        result = simulate_route(written, time_limit=AMPLE_SECONDS)
        assert result.removal.faults
        assert any(each.grip for each in result.removal.holdings)
        return result, [result.document()]

    return run


def with_a_larger_drill(document):
    next(line for line in document["operations"] if line["tool"] == "10 mm drill")["tool"] = "10.55 mm drill"


def without_finishing(document):
    document["operations"] = [line for line in document["operations"] if line["process"] != "finish turn"]


@cache
def bracket(folder):
    return write_step(folder / "bracket.step", [Item("bracket", fuse(box(20, 20, 30), box(40, 20, 8, (20, 0, 11))))])


def stressed(folder):
    result = stress(bracket(folder), material="pine", size_mm=12, time_limit=AMPLE_SECONDS)
    assert result.warnings
    assert not result.cut_short
    return result, [result.document(), result.view_data()]


SIMULATIONS = {
    "cell": in_the_cell,
    "nests": nested,
    "milling": cut_from_stock("block.step", with_a_larger_drill),
    "turning": cut_from_stock("parts/shaft.step", without_finishing),
    "stress": stressed,
}


@cache
def as_usual(name, folder):
    return SIMULATIONS[name](folder)[1]


@pytest.mark.parametrize("name", SIMULATIONS)
def test_nonsense_words_change_nothing_but_text(name, folder):
    english = as_usual(name, folder)
    with nonsense_words(folder):
        result, nonsense = SIMULATIONS[name](folder)
        page = result.write(folder / name).read_text(encoding="utf-8")
    assert differences(english, nonsense) == []
    assert MARK in page.partition("<title>")[2].partition("</title>")[0]


@pytest.mark.parametrize("times", [0.1, 10])
@pytest.mark.parametrize("name", SIMULATIONS)
@pytest.mark.slow
def test_a_slower_or_faster_clock_changes_nothing(name, times, folder):
    usual = as_usual(name, folder)
    with clock_running(times):
        assert json.dumps(SIMULATIONS[name](folder)[1]) == json.dumps(usual)


def test_a_finer_mesh_that_comes_too_late_is_said_to_be_cut_short(folder, monkeypatch):
    def stall(news):
        if "finer" in news:
            late = clock.now() + 2 * AMPLE_SECONDS
            monkeypatch.setattr(clock, "now", iter(np.arange(late, late + 1000)).__next__)

    result = stress(bracket(folder), size_mm=12, time_limit=AMPLE_SECONDS, progress=stall)
    assert result.document()["cut_short"]
    assert result.analysis.coarser is None
    assert [each.code for each in result.warning_messages] == ["stress-refining-cut-short"]


def test_a_detour_depends_on_its_seed_and_on_no_earlier_search():
    def is_free(start, goal):
        return np.linalg.norm(np.linspace(start, goal, 200), axis=1).min() > 0.5

    def found(seed):
        start, limits = np.array([-0.9, 0.0, 0.0]), np.array([[-1.0] * 3, [1.0] * 3])
        return np.array(detour(start, -start, limits, np.ones(3), is_free, seed)).tolist()

    first, other, again = found(1), found(2), found(1)
    assert first == again != other


def test_a_search_for_a_detour_that_does_not_exist_ends():
    def is_free(start, goal):
        return start[0] * goal[0] > 0

    start = np.array([-0.9, 0.0])
    assert detour(start, -start, np.array([[-1.0, -1.0], [1.0, 1.0]]), np.ones(2), is_free, 0) is None
