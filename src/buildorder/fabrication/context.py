"""Everything that is settled before a part is planned."""

from __future__ import annotations

from dataclasses import dataclass, replace

from buildorder.fabrication.rules import Cutting, General, Rules
from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.model.message import Message
from buildorder.model.shop import Material, Shop, Stock


@dataclass(frozen=True)
class Context:
    """A shop, its rules, a material and a lot."""

    shop: Shop
    rules: Rules
    material_name: str
    lot: int = 1
    hardened: bool = False
    erodes: bool = False
    """The user has asked for spark erosion."""
    shop_notes: tuple[Message, ...] = ()
    material_note: Message | None = None
    """Where the material comes from, unless the user has named it."""
    material_stated: bool = True

    @property
    def assumed(self) -> list[Message]:
        """The defaults that were taken."""
        return [*self.shop_notes, *filter(None, [self.material_note])]

    def assuming(self, material: str, why: Message) -> Context:
        return replace(self, material_name=material, material_note=why, material_stated=False)

    def stating(self, material: str, why: Message | None = None) -> Context:
        """Raises InputError if the shop has no such material."""
        name = find_material(self.shop, self.rules, material)
        return replace(self, material_name=name, material_note=why, material_stated=True)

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

    @property
    def is_solid_stock(self) -> bool:
        """False for wood, and for a filament that the shop keeps in no other form."""
        is_kept = any(self.material_name in each.materials for each in self.shop.stock.values())
        return not self.is_wood and (is_kept or not self.material.flow_mm3_per_s)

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
    exact = exact or [
        name for name, each in shop.materials.items() if any(_words(o) <= words for o in each.other_names)
    ]
    grouped = [name for name, each in shop.materials.items() if _words(each.group) == words]
    partly = [name for name, each in shop.materials.items() if words and words <= _words(name) | _words(each.group)]
    partly = partly or [name for name in shop.materials if _words(name) <= words]
    partly = partly or [name for name in shop.materials if any(word.isdecimal() for word in _words(name) & words)]
    found = exact or grouped or partly
    if not found:
        raise InputError(asked, f"the shop {shop.name} has no such material", suggestion(asked, shop.materials))
    if len(found) > 1 and not grouped:
        raise InputError(asked, f"this could be {' or '.join(found)}", "Give the whole name")
    return found[0]


def _words(name: str) -> frozenset[str]:
    return frozenset(
        name.casefold().replace("aluminum", "aluminium").replace("-", " ").replace("_", " ").replace(",", " ").split()
    )
