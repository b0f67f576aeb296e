"""The README's figure for the critics, on the real assemblies that are quick to plan."""

import pytest
from critics_planted import trials

QUICK = ("as1-oc", "cageplate", "fabrica-duct", "filament-extruder", "fixture-zh", "robot-claw")
CLAIMED = 0.96


@pytest.mark.slow
def test_planted_faults_are_found(shared):
    """The seed and the number of trials are those with which the figure was measured. No search is cut short."""
    found = [hit for *_, hit in trials(shared, QUICK, seed=23, count=3, seconds=600)]
    assert len(found) >= 34  # enough for the claimed share to allow a miss
    assert sum(found) / len(found) >= CLAIMED


def test_a_missing_bolt_is_found_though_its_nut_touches_nothing(shared):
    removed = [hit for _, kind, _, hit in trials(shared, ["dm1-ideas"], seed=23, count=3) if kind == "removed"]
    assert removed == [True] * 3
