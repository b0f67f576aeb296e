"""How deeply two parts may overlap on the way, before one blocks the other."""

from __future__ import annotations

from collections.abc import Mapping

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.blocking import Blocking


def rigid_blocking(survey: Survey) -> Blocking:
    """Who blocks whom, if each pair may overlap as at rest or by a thread's depth, and by the tolerance beyond that."""
    depths = [{other: each.overlap for other, each in contacts.items() if each.overlap} for contacts in survey.contacts]
    for found in survey.fasteners.values():
        cut = TOLERANCES.thread_share * min(found.diameter, float(survey.scene.surfaces[found.part].size[1]))
        for other in found.threads_into:
            depths[found.part][other] = depths[other][found.part] = max(depths[other].get(found.part, 0.0), cut)
    for thread in survey.threads:
        part, other = thread.parts
        depths[part][other] = depths[other][part] = max(depths[part].get(other, 0.0), thread.depth)
    tolerance = TOLERANCES.sampling_share * survey.tolerance
    return Blocking(survey.scene, lambda part, other: depths[part].get(other, 0.0), tolerance)


def eased(blocking: Blocking, depths: Mapping[tuple[PartIndex, PartIndex], float]) -> Blocking:
    """Who blocks whom, if some pairs may overlap as deeply as is given."""
    allowance = blocking.allowance
    both = {pair: depth for (one, other), depth in depths.items() for pair in ((one, other), (other, one))}
    return blocking.with_allowance(lambda part, other: max(allowance(part, other), both.get((part, other), 0.0)))
