"""stress.json: estimates by linear elasticity. Faces are numbered as in the CAD file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from buildorder.formats.documents.keys import INLINE, Triple, constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.loads import LoadCase
from buildorder.model.message import Message


@dataclass(frozen=True, kw_only=True)
class Extreme:
    """Where a quantity is largest."""

    at_mm: Triple
    faces: list[int]
    change_on_refining: float | None
    """As a share. Null if the mesh was not refined."""


@dataclass(frozen=True, kw_only=True)
class Peak:
    """The largest stress."""

    von_mises_mpa: float
    extreme: Extreme = field(metadata=INLINE)
    settled: bool
    singular: str | None
    """Why theory gives no finite stress there."""
    singular_message: Message | None = None


@dataclass(frozen=True, kw_only=True)
class Deflection:
    """The largest movement."""

    mm: float
    extreme: Extreme = field(metadata=INLINE)


@dataclass(frozen=True, kw_only=True)
class MaterialEntry:
    """An isotropic material."""

    name: str
    youngs_modulus_mpa: float
    poisson_ratio: float
    yield_mpa: float
    density_kg_per_m3: float | None = None
    typical: tuple[str, ...] = ()
    """The figures that come from our table, and not from the user."""
    caution: str = ""
    """How the material departs from the theory."""


@dataclass(frozen=True, kw_only=True)
class MeshEntry:
    """The mesh that the figures come from."""

    elements: int
    unknowns: int
    size_mm: float


@dataclass(frozen=True, kw_only=True)
class StressDocument:
    """A part under one load case."""

    format: int = constant(FORMATS["stress"])
    estimated: bool = constant(True)
    name: str
    safety_factor: float
    """The yield strength over the peak."""
    peak: Peak
    deflection: Deflection
    applied_n: Triple
    reaction_n: Triple
    material: MaterialEntry
    case: LoadCase
    mesh: MeshEntry
    assumptions: list[str]
    warnings: list[str]
    assumption_messages: Sequence[Message] = ()
    warning_messages: Sequence[Message] = ()
    cut_short: bool = False
    """The time limit ended the work early, so another run may give another result."""
