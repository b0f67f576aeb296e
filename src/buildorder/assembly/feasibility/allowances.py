"""How deeply two parts may overlap on the way, before one blocks the other."""

from __future__ import annotations

import numpy as np

from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.blocking import Blocking


def rigid_blocking(survey: Survey) -> Blocking:
    """Who blocks whom, if each pair may overlap as at rest or by a thread's depth, and by the tolerance beyond that."""
    allowed = np.zeros((len(survey.parts),) * 2)
    for part, contacts in enumerate(survey.contacts):
        for other, contact in contacts.items():
            allowed[part, other] = contact.overlap
    for found in survey.fasteners.values():
        width = min(found.diameter, float(survey.scene.surfaces[found.part].size[1]))
        for other in found.threads_into:
            allowed[found.part, other] = max(allowed[found.part, other], TOLERANCES.thread_share * width)
    tolerance = TOLERANCES.sampling_share * survey.tolerance
    return Blocking(survey.scene, np.maximum(allowed, allowed.T) + tolerance, tolerance)
