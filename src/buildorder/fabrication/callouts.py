"""Which holes and diameters a drawing's callout means. The text gives no place, so its size and its count decide."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.formats.drawing import DrawnCallout
from buildorder.model.features import Feature
from buildorder.standards.fits import limit_deviations

SAME_SIZE_MM = 0.05
DEEPEST_THREAD = 1.25  # in pitches: how far under its nominal diameter a thread may be drawn, at a screw's root


def placed(
    callout: DrawnCallout, rounds: Sequence[tuple[Feature, float, tuple[int, ...]]], part: RecognisedPart
) -> list[tuple[str, tuple[int, ...]]]:
    """The feature and the faces of each round that it means; nothing where that is in doubt."""
    sizes: dict[tuple[float, bool], list[tuple[str, tuple[int, ...]]]] = defaultdict(list)
    for feature, diameter, faces in rounds:
        is_bore = part.body.faces[faces[0]].hollow
        if thread := callout.thread:
            suits = -DEEPEST_THREAD * thread.pitch_mm <= diameter - thread.diameter_mm <= SAME_SIZE_MM
            suits &= diameter < feature.sizes["diameter"] + SAME_SIZE_MM  # and so is no counterbore
        else:
            suits = abs(diameter - callout.size_mm) <= SAME_SIZE_MM and callout.fit.isupper() == is_bore
            suits &= limit_deviations(callout.fit, callout.size_mm) is not None
        if suits:
            sizes[round(diameter, 2), is_bore].append((feature.id, faces))
    # A hole under the nominal size is there to be tapped, and one of that size beside it is a plain one.
    under = [own for (size, _), own in sizes.items() if size < callout.size_mm - SAME_SIZE_MM]
    groups = under or [own for own in sizes.values() if len(own) <= (callout.count or len(own))]
    groups = [own for own in groups if len(own) == callout.count] or groups
    return groups[0] if len(groups) == 1 else []
