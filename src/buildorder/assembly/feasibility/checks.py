"""Everything that the searches ask about one product. Each check remembers its answers."""

from __future__ import annotations

from buildorder.assembly.feasibility.allowances import rigid_blocking
from buildorder.assembly.feasibility.directions import Directions
from buildorder.assembly.feasibility.moves import RemovalPath
from buildorder.assembly.feasibility.multi_step import MultiStepPaths
from buildorder.assembly.feasibility.screwing import ScrewedPaths
from buildorder.assembly.feasibility.snap_fits import ForcedPaths
from buildorder.assembly.feasibility.tool_access import ToolClearance, ToolSizes
from buildorder.assembly.feasibility.unfastening import Unfastening
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.attachments import Attachments
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.modules import Modules
from buildorder.assembly.liaisons.phases import Phases
from buildorder.assembly.liaisons.rigid_groups import RigidGroups
from buildorder.assembly.parts.survey import Survey
from buildorder.runtime.progress import Headway


class MotionChecks:
    """The checks, with the survey and the graph that they are about."""

    def __init__(self, survey: Survey, graph: LiaisonGraph, sizes: ToolSizes, headway: Headway | None = None) -> None:
        self.survey, self.graph = survey, graph
        self._headway, self._freed = headway, 0
        self.attachments = attachments = Attachments(survey, graph)
        self.groups = RigidGroups(survey, graph, attachments)
        self.modules = Modules(survey, graph, attachments)
        self.phases = Phases(survey, graph, attachments, self.modules)
        self.flexible_parts = graph.roles.parts("flexible")
        self.blocking = blocking = rigid_blocking(survey)
        self.directions = Directions(survey, graph, blocking)
        self.tools = ToolClearance(survey.scene, graph, blocking, sizes)
        self.forced = ForcedPaths(survey, graph, blocking, self.flexible_parts)
        self.screwed = ScrewedPaths(survey, blocking)
        self.multi_step = MultiStepPaths(survey, graph, blocking, self.directions)
        self.unfastening = Unfastening(graph, blocking, self.directions, self.tools, self.forced, self.multi_step)

    def note_freed(self, parts: PartSet) -> None:
        """Count parts towards the user's progress, each only the first time that some search has got it off."""
        if self._headway and parts & ~self._freed:
            self._headway.add((parts & ~self._freed).bit_count())
            self._freed |= parts

    def blockers(self, moving: PartSet, path: RemovalPath, among: PartSet) -> PartSet:
        """All of `among` that a rigid group would run into on its way out."""
        if path.poses:
            return self.multi_step.blockers(moving, path, among)
        swung = self.screwed.blockers(moving, path, among) if path.screwing else 0
        return swung | self.blocking.blockers(moving, path.direction, among)
