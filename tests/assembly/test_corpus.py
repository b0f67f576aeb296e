"""The real assemblies, against the independent checker and the model-labelled fasteners."""

from functools import cache

import pytest
from corpus import SHARED, assemblies, checker, guides
from fasteners import score
from plan_checks import planned

import buildorder
from buildorder.cad import read_product

FILES = assemblies(SHARED) if SHARED.is_dir() else {"none": None}
MOST_REPLAYED = 60
"""Parts. The checker takes minutes over the few larger files."""


@cache
def model(file):
    return read_product(SHARED / "data/assemblies" / file, unit=FILES[file])


@pytest.mark.usefixtures("shared")
@pytest.mark.parametrize(
    "file", [pytest.param(file, marks=pytest.mark.slow if number % 4 else ()) for number, file in enumerate(FILES)]
)
def test_each_plan_is_complete_and_unless_large_replayed(file):
    plan = planned(model(file), replay=len(model(file).parts) <= MOST_REPLAYED)
    assert plan.complete
    assert sorted(part for item in plan.items for piece in item.pieces for part in piece) == sorted(
        p.id for p in plan.parts
    )
    if len(plan.parts) > MOST_REPLAYED:
        pytest.skip(
            f"planned, but not replayed: it has over {MOST_REPLAYED} parts, which benchmarks/assemblies.py replays"
        )


@pytest.mark.slow
def test_fasteners_are_found_with_names_and_without(shared):
    scores = score(shared, {file: model(file) for file in FILES})
    assert min(min(each.precision, each.recall) for each in scores.values()) > 0.99


@pytest.mark.slow
def test_the_plans_keep_as_many_facts_of_the_build_guides_as_the_readme_says(shared, tmp_path):
    reports = []
    for path, facts in guides(shared).items():
        buildorder.plan(path).write(tmp_path / path.stem)
        reports.append(checker(shared, "guide").compare(tmp_path / path.stem, facts))
    assert sum(each["facts_kept"] for each in reports) >= 62
    assert all(each["kinds_right"] == each["kinds"] for each in reports)
    assert not any(each["joins_under_the_bench"] or each["screws_before_their_thread"] for each in reports)
