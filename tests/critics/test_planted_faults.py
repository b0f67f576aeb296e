"""The README's figure for the critics, on the real assemblies that are quick to plan."""

from critics_planted import trials

QUICK = ("as1-oc", "cageplate", "fabrica-duct", "filament-extruder", "fixture-zh", "robot-claw")
CLAIMED = 0.97


def test_planted_faults_are_found(shared):
    """The seed and the number of trials are those with which the figure was measured."""
    found = [hit for *_, hit in trials(shared, QUICK, seed=23, count=3)]
    assert len(found) >= 40
    assert sum(found) / len(found) >= CLAIMED
