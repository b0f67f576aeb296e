"""Loading a shop: a built-in one, or a user's file with whatever it extends."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any

from buildorder.formats.toml.reading import Key, TomlFile, read_toml, suggestion
from buildorder.model.cell import BUILT_IN_ARMS
from buildorder.model.errors import InputError
from buildorder.model.shop import Kinds, Operations, Shop
from buildorder.standards.threads import parse_thread

FOLDER = Path(__file__).parent / "shops"
DEFAULT = "manual-bench"
CATALOGUES = ("extra_operations", "tools", "machines", "fixtures", "materials", "stock", "fasteners", "services")
"""The tables whose entries have names of the user's choosing."""
CELL_CATALOGUES = ("grippers", "magazines", "obstacles")


def built_in_shops() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.toml"))


def load_shop(source: str | PathLike[str] | None = None, kinds: Kinds | None = None) -> Shop:
    """A shop file, a built-in shop by name, or the manual bench. Raises InputError at the first mistake.

    The kinds of machine and tool belong to a later stage, so they are checked only if `kinds` gives them.
    """
    path = find_shop(DEFAULT if source is None else source)
    return _built_in(path) if path.parent == FOLDER else _load(path, (), kinds)


def find_shop(source: str | PathLike[str], beside: Path = Path()) -> Path:
    """The file of a shop. A built-in name wins over a file of the same name; "./name" means the file."""
    name = source.strip().casefold().replace(" ", "-").replace("_", "-") if isinstance(source, str) else ""
    if name in built_in_shops():
        return FOLDER / f"{name}.toml"
    if not os.path.isfile(beside / source):  # noqa: PTH113 (Path.is_file raises if the name is too long)
        remedy = f"Give a shop file, or one of {', '.join(built_in_shops())}"
        raise InputError(source, "is neither a file nor a built-in shop", remedy)
    return beside / source


def shop_source(shop: str | PathLike[str] | None) -> str | None:
    """What finds the same shop from any folder: its built-in name, or its file's whole path."""
    if shop is None:
        return None
    found = find_shop(shop)
    return found.stem if found.parent == FOLDER else str(found.resolve())


def shop_copy(shop: Shop) -> dict[str, Any] | None:
    """All of a shop, for a result to carry; None for a built-in one."""
    if shop.name in built_in_shops() and shop == load_shop(shop.name):
        return None
    return shop.model_dump(mode="json", exclude={"extends", "remove"}, exclude_defaults=True)


def copy_with_paths(copy: Mapping[str, Any] | None, place: Callable[[str], str]) -> dict[str, Any] | None:
    """With each robot's file named anew."""
    moved = deepcopy(dict(copy)) if copy else None
    for arm in _own_arms(moved or {}):
        arm["urdf"] = place(arm["urdf"])
    return moved


def stored_shop(path: Path, file: str | None, copy: Mapping[str, Any] | None, name: str) -> Shop:
    """The shop of the result at `path`: its file if that is still there, or else its copy, or else by its name."""
    if copy and not (file and os.path.isfile(file)):  # noqa: PTH113 (as in find_shop)
        try:
            return Shop.model_validate(copy)
        except ValueError as error:
            raise InputError(path, "the copy of its shop is damaged", "Give --shop with the shop's file") from error
    return load_shop(shop_named_in(path, file or name))


def shop_named_in(path: Path, name: str) -> Path:
    """The file of the shop that a plan, a route or a task file names."""
    try:
        return find_shop(name, path.parent)
    except InputError as error:
        remedy = f"Give --shop with its file, or with one of {', '.join(built_in_shops())}"
        raise InputError(path, f"is for the shop {name!r}, which cannot be found", remedy) from error


def whole_shop_schema(kinds: Kinds) -> dict[str, Any]:
    """The JSON Schema of a shop with all that it inherits."""
    schema = Shop.model_json_schema()
    for name, known in (("Machine", kinds.machines), ("Tool", kinds.tools)):
        schema["$defs"][name]["properties"]["kind"]["enum"] = list(known)
    return schema


def shop_schema(kinds: Kinds) -> dict[str, Any]:
    """The JSON Schema of a shop file. No key is required, since the shop that it extends may give any."""
    schema = whole_shop_schema(kinds)
    for table in (schema, *schema["$defs"].values()):
        table.pop("required", None)
        for key in table["properties"].values():
            key.pop("title", None)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


@cache
def _built_in(path: Path) -> Shop:
    return _load(path, (), None)


def _load(path: Path, extended_by: tuple[Path, ...], kinds: Kinds | None) -> Shop:
    file = read_toml(path, Shop)
    own = file.data | ({"name": path.stem} if file.data.get("name", "") == "" else {})
    if not file.data:
        raise InputError(path, "holds no settings", "Write a starter file with `buildorder shop -o FILE`")
    inherited: dict[str, Any] = {}
    if isinstance(own.get("extends"), str):
        inherited = _parent(file, (*extended_by, path.resolve()), kinds).model_dump(exclude={"extends", "remove"})
        _remove(file, inherited)
        _set_for_machines(own, inherited)
    elif "operations" not in own and own.keys() <= Shop.model_fields.keys():
        raise file.error((), "has no [operations], and extends no shop", f'Begin it with: extends = "{DEFAULT}"')
    _place_urdfs(own, path.parent)
    shop = file.validate(Shop, _merged(inherited, own))
    if kinds:
        _check_kinds(shop, file, kinds)
    _check_names(shop, file)
    return _equipped(shop)


def with_machines_of(shop: Shop, other: Shop) -> Shop:
    """A shop that only assembles, with all that another has for making parts. Its own entries and rates stand."""
    tables = (
        "machine_operations",
        "extra_operations",
        "tools",
        "machines",
        "fixtures",
        "materials",
        "stock",
        "services",
    )
    return shop.model_copy(update={table: getattr(other, table) | getattr(shop, table) for table in tables})


def _set_for_machines(own: dict[str, Any], inherited: dict[str, Any]) -> None:
    """Shops have one time for clamping, unless the same file gives another for the machines."""
    given, apart = own.get("operations"), own.get("machine_operations", {})
    for name, timing in inherited["machine_operations"].items():
        if isinstance(given, dict) and isinstance(given.get(name), dict) and isinstance(apart, dict):
            timing.update({} if name in apart else given[name])


def _equipped(shop: Shop) -> Shop:
    """A machine that no tool names takes the tools of the others of its kind; and the same for fixtures."""
    update = {}
    for table in ("tools", "fixtures"):
        entries = getattr(shop, table)
        bare = [name for name in shop.machines if not any(name in each.machines for each in entries.values())]
        kinds = {label: {shop.machines[name].kind for name in each.machines} for label, each in entries.items()}
        more = {label: [name for name in bare if shop.machines[name].kind in kinds[label]] for label in entries}
        update[table] = {
            label: each.model_copy(update={"machines": (*each.machines, *more[label])}) if more[label] else each
            for label, each in entries.items()
        }
    return shop.model_copy(update=update)


def _parent(file: TomlFile, chain: tuple[Path, ...], kinds: Kinds | None) -> Shop:
    name = file.data["extends"]
    try:
        path = find_shop(name, file.path.parent)
    except InputError as error:
        raise file.error(("extends",), f"{name!r} {error.cause}", suggestion(name, built_in_shops())) from error
    if path.resolve() in chain:
        raise file.error(("extends",), "the shop would extend itself", "Extend a built-in shop instead")
    return _load(path, chain, kinds)


def _remove(file: TomlFile, inherited: dict[str, Any]) -> None:
    entries = {f"{table}.{name}": (inherited[table], name) for table in CATALOGUES for name in inherited[table]}
    if cell := inherited["cell"]:
        entries |= {f"cell.{table}.{name}": (cell[table], name) for table in CELL_CATALOGUES for name in cell[table]}
        entries |= {"cell.second_arm": (cell, "second_arm")} if cell["second_arm"] else {}
    listed, before = file.data.get("remove"), {key: dict(inherited[key]) for key in ("machines", "materials")}
    for place, entry in enumerate(map(str, listed) if isinstance(listed, list) else ()):
        if entry not in entries:
            raise file.error(("remove", place), f"the extended shop has no {entry!r}", suggestion(entry, entries))
        table, name = entries[entry]
        table.pop(name, None)
    for user, key in (("tools", "machines"), ("fixtures", "machines"), ("stock", "materials")):
        _drop_references(inherited[user], key, inherited[key], file.data.get(key), before[key])


def _drop_references(entries: dict[str, Any], key: str, kept: Any, own: Any, before: dict[str, Any]) -> None:
    """Tools go with the last machine that took them, unless the file adds one of that kind; and so does stock."""
    added = {name: each for name, each in own.items() if isinstance(each, dict)} if isinstance(own, dict) else {}
    for label, entry in list(entries.items()):
        lost = [before[name].get("kind") for name in entry[key] if name not in kept and name not in added]
        heirs = [name for name, each in added.items() if name not in before and each.get("kind", "") in lost]
        entry[key] = [*(name for name in entry[key] if name in kept or name in added), *heirs]
        if lost and not entry[key]:
            del entries[label]


def _place_urdfs(own: dict[str, Any], folder: Path) -> None:
    """A robot's file is named from the folder of the shop file that names it, whatever extends that."""
    for arm in _own_arms(own):
        arm["urdf"] = str(folder.absolute() / arm["urdf"].replace("\\", "/"))


def _own_arms(tables: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Those that name a file."""
    for key in ("arm", "second_arm") if isinstance(tables.get("cell"), dict) else ():
        arm = tables["cell"].get(key)
        urdf = arm.get("urdf") if isinstance(arm, dict) else None
        if isinstance(urdf, str) and urdf not in BUILT_IN_ARMS and not urdf.startswith("package://"):
            yield arm


def _merged(inherited: Any, own: Any) -> Any:
    """Tables merge key by key. New entries come first, so that the user's own tools are preferred."""
    if not (isinstance(inherited, dict) and isinstance(own, dict)):
        return own
    new = {key: value for key, value in own.items() if key not in inherited}
    return new | {key: _merged(value, own[key]) if key in own else value for key, value in inherited.items()}


def _check_kinds(shop: Shop, file: TomlFile, kinds: Kinds) -> None:
    for table, entries, known in (("tools", shop.tools, kinds.tools), ("machines", shop.machines, kinds.machines)):
        for name, entry in entries.items():
            if entry.kind not in known:
                cause = f"{entry.kind!r} is not a valid value"
                raise file.error((table, name, "kind"), cause, suggestion(entry.kind, known))


def _check_names(shop: Shop, file: TomlFile) -> None:
    """Every name must refer to something that the shop has."""
    uses: list[tuple[Key, tuple[str, ...], Any]] = [(("assembly", "hand"), (shop.assembly.hand,), shop.tools)]
    for name, tool in shop.tools.items():
        uses.append((("tools", name, "operation"), (tool.operation,), shop.timings))
        uses.append((("tools", name, "machines"), tool.machines, shop.machines))
    uses += [(("fixtures", name, "machines"), each.machines, shop.machines) for name, each in shop.fixtures.items()]
    uses += [(("stock", name, "materials"), each.materials, shop.materials) for name, each in shop.stock.items()]
    if cell := shop.cell:
        uses += [(("cell", key, "grippers"), arm.grippers, cell.grippers) for key, arm in cell.arms.items()]
    for key, names, known in uses:
        for name in names:
            if name not in known:
                removed = any(entry.endswith(f".{name}") for entry in shop.remove)
                remedy = "It was removed, so change or remove this entry too" if removed else suggestion(name, known)
                raise file.error(key, f"the shop has no {name!r}", remedy)
    for name, tool in shop.tools.items():
        if unknown := [each for each in tool.threads if not parse_thread(each)]:
            remedy = 'Write it as in "M8x1", "1/4-20" or "#10-24 UNC"'
            raise file.error(("tools", name, "threads"), f"{unknown[0]} is no standard thread", remedy)
    for name in shop.extra_operations.keys() & Operations.model_fields.keys():
        raise file.error(("extra_operations", name), "this is a standard operation", "Move it to [operations]")
    if "above" not in shop.assembly.reaches_from:
        raise file.error(("assembly", "reaches_from"), 'lacks "above"', "Add it: every shop can work from above")
