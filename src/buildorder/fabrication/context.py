"""Everything that is settled before a part is planned."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.fabrication.rules import Cutting, General, Rules
from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.model.shop import Material, Shop, Stock


@dataclass(frozen=True)
class Context:
    """A shop, its rules, a material and a lot."""

    shop: Shop
    rules: Rules
    material_name: str
    lot: int = 1
    hardened: bool = False

    @property
    def material(self) -> Material:
        return self.shop.materials[self.material_name]

    @property
    def general(self) -> General:
        return self.rules.general

    @property
    def cutting(self) -> Cutting:
        return self.rules.cutting[self.material.group]

    @property
    def speed(self) -> float:
        """Metres a minute, for carbide."""
        return self.material.cutting_speed_m_per_min or self.cutting.speed_m_per_min

    @property
    def is_wood(self) -> bool:
        return self.material.group == "wood"

    def has_machine(self, kind: str) -> bool:
        return any(machine.kind == kind for machine in self.shop.machines.values())

    def stock(self, *forms: str) -> list[tuple[str, Stock, float]]:
        """Each size that the shop keeps of these forms in this material, the smallest first."""
        kept = [(name, each) for name, each in self.shop.stock.items() if each.form in forms]
        sizes = [
            (name, each, size) for name, each in kept if self.material_name in each.materials for size in each.sizes_mm
        ]
        return sorted(sizes, key=lambda entry: entry[2])


def find_material(shop: Shop, rules: Rules, asked: str | None) -> str:
    """The shop's name for a material. One word of it, or its group, will do if that leaves no doubt."""
    if not shop.materials:
        raise InputError(
            shop.name, "the shop lists no materials", 'Add [materials], or begin it with extends = "job-shop"'
        )
    if asked is None:
        return rules.general.material if rules.general.material in shop.materials else next(iter(shop.materials))
    words = _words(asked)
    exact = [name for name in shop.materials if _words(name) == words]
    grouped = [name for name, each in shop.materials.items() if _words(each.group) == words]
    partly = [name for name, each in shop.materials.items() if words and words <= _words(name) | _words(each.group)]
    partly = partly or [name for name in shop.materials if _words(name) <= words]
    found = exact or grouped or partly
    if not found:
        raise InputError(asked, f"the shop {shop.name} has no such material", suggestion(asked, shop.materials))
    if len(found) > 1 and not grouped:
        raise InputError(asked, f"this could be {' or '.join(found)}", "Give the whole name")
    return found[0]


def _words(name: str) -> frozenset[str]:
    return frozenset(name.casefold().replace("aluminum", "aluminium").replace("-", " ").replace("_", " ").split())
