"""Elastic constants and strength: typical ones, unless the user gives others."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from buildorder.model.errors import InputError
from buildorder.model.loads import Properties
from buildorder.model.message import Message, message

NEEDED = ("youngs_modulus_mpa", "poisson_ratio", "yield_mpa")


@dataclass(frozen=True)
class Elastic:
    """An isotropic material."""

    name: str
    youngs_modulus_mpa: float
    poisson_ratio: float
    yield_mpa: float
    density_kg_per_m3: float | None = None
    typical: tuple[str, ...] = ()
    """The figures that come from our table, and not from the user."""
    caution: Message | None = None
    """How the material departs from the theory."""

    @property
    def lame(self) -> tuple[float, float]:
        """Lamé's first constant, and the shear modulus."""
        shear = self.youngs_modulus_mpa / (2 * (1 + self.poisson_ratio))
        return 2 * shear * self.poisson_ratio / (1 - 2 * self.poisson_ratio), shear


def elastic_for(name: str, group: str, density: float | None = None, given: Properties | None = None) -> Elastic:
    """The typical figures of a shop's material, with those that are `given` in their place."""
    typical = _table()["names"].get(name.casefold()) or _table()["groups"].get(group, {})
    own = given.model_dump(exclude_none=True) if given else {}
    figures = {"density_kg_per_m3": density, **typical, **own}
    if missing := [key for key in NEEDED if key not in figures]:
        raise InputError(
            name,
            "no elastic constants are known for this material",
            f"Give {', '.join(missing)} under [properties] in the loads file",
        )
    doubt = figures.pop("doubt", None)
    caution = message("stress-material-caution", doubt=doubt) if doubt else None
    return Elastic(name, typical=tuple(key for key in NEEDED if key not in own), caution=caution, **figures)


def is_enough(given: Properties, *, weighed: bool) -> bool:
    """Whether the user's figures leave nothing to be looked up."""
    return all(getattr(given, key) is not None for key in needed(weighed=weighed))


def needed(*, weighed: bool) -> tuple[str, ...]:
    """The figures that an analysis uses. The density counts only where the part bears its own weight."""
    return (*NEEDED, "density_kg_per_m3") if weighed else NEEDED


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "materials.toml").read_text(encoding="utf-8"))
