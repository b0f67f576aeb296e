"""The length of screw that suits a joint."""

from __future__ import annotations

from buildorder.assembly.parts.implied.joints import Joint
from buildorder.standards.fasteners import screw_lengths

# Plain numbers are diameters of the screw.
ENGAGEMENT = 1.5
"""The usual depth of thread: between the 1 of steel and the 2 of aluminium and plastics."""
LEAST_SHARE = 0.6
"""Of a nut's height, or of a diameter, or of a thinner wall: the least thread that holds."""
SOLD = (1.2, 30)
"""Screws are seldom sold shorter or longer."""
SLACK_MM = 0.05
"""What the mesh may take from a depth."""


def length_for(joint: Joint) -> float | None:
    """In mm: one that is sold, and neither bottoms out nor barely bites. It fills a nut if there is room for that."""
    diameter, grip, depth = joint.diameter, joint.start - joint.seat.height, joint.end - joint.start
    least = max(grip + LEAST_SHARE * min(depth, diameter), SOLD[0] * diameter) - SLACK_MM
    most = min(joint.floor - joint.seat.height, SOLD[1] * diameter) + SLACK_MM
    has_nut = joint.evidence in ("empty_nut", "nut_pocket", "through_holes")
    best = grip + (depth if has_nut else min(depth, ENGAGEMENT * diameter))
    for preferred in (True, False):
        sold = screw_lengths(unified=joint.size.thread.is_unified, preferred=preferred)
        if fitting := [each for each in sold if least <= each <= most]:
            # Of two that are as near, the longer.
            return min(fitting, key=lambda each: (has_nut and each < best - SLACK_MM, abs(each - best - SLACK_MM)))
    return None
