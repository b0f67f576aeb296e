"""The rules file: cutting data, processes, and the scripts that choose among them."""

from __future__ import annotations

from functools import cache
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field

from buildorder.formats.toml.reading import TomlFile, read_toml, suggestion
from buildorder.model.shop import Group, Kinds
from buildorder.model.table import Table

BUILT_IN = Path(__file__).with_name("rules.toml")
Size = Annotated[float, Field(gt=0, le=1e9)]
Amount = Annotated[float, Field(ge=0, le=1e9)]
Need = Literal[
    "blank", "face", "recess", "corners", "slope", "chamfer", "engraving", "T-slot", "hole", "tapped hole",
    "counterbore", "hidden counterbore", "countersink", "hole form", "end face", "turned profile", "close diameter",
    "groove", "inner groove", "outer thread", "cut-off", "sheet outline", "bend", "saw cut", "sawn profile",
    "eased edge", "teeth", "knurl", "hem", "rolled bend", "emboss", "pressed nut",
]  # fmt: skip
Motion = Literal[
    "drill", "spot", "tap", "helix", "bore", "rough", "finish", "face", "scallop", "trace", "turn", "skim",
    "plunge", "thread", "saw", "stroke", "grind", "beam", "hit", "erode", "jet", "hob",
]  # fmt: skip
Sizing = Literal["any", "size", "under", "reaming", "pilot", "thread", "fits", "corner", "half", "covers"]
Flag = Literal[
    "through", "flat_bottom", "on_lathe", "hardened", "sharp", "planar", "keyway", "enclosed", "floor_fillet", "gear"
]


class General(Table):
    """Allowances and defaults."""

    material: str
    tolerance_class: Literal["f", "m", "c", "v"]
    face_mm: Amount
    grip_mm: Amount
    sawn_mm: Amount
    bar_mm: Amount
    finish_mm: Size
    grind_mm: Size
    kerf_mm: Size
    parting_mm: Size
    largest_bar_mm: Amount
    approach_mm: Amount
    move_seconds: Amount
    move_by_hand_seconds: Amount
    efficiency: Annotated[float, Field(gt=0, le=1)]
    crane_kg: Size
    crane_seconds: Amount
    gauge_seconds: Amount
    deburr_mm_per_s: Size
    tap_drills_mm: dict[str, Size]
    section_length_mm: Size = 6000.0
    part_gap_mm: Size = 5.0


class Cutting(Table):
    """How one group of materials cuts."""

    speed_m_per_min: Size
    feed: Size
    joules_per_mm3: Size
    coolant: str
    saw_mm2_per_min: Size
    beam_mm2_per_min: Size = 3000.0
    jet_mm2_per_min: Size = 1500.0
    k_factor: Annotated[float, Field(gt=0, le=0.5)] = 0.4


class Method(Table):
    """One thing that a tool does: an entry of [processes]."""

    verb: str
    motion: Motion
    machines: tuple[str, ...]
    tool: str | None = None
    size: Sizing = "any"
    materials: tuple[Group, ...] = ()
    speed: Size = 1.0
    feed: Size = 0.02
    most_feed_mm: Size = 10.0
    most_rpm: Size = 1e6
    depth: Size = 1.0
    reach: Size = 1e6
    least_mm: Amount = 0.0
    grade: Annotated[int, Field(ge=1, le=18)] = 11
    roughness_um: Size = 3.2
    stage: Annotated[int, Field(ge=0, le=99)] = 20
    service: str | None = None
    dry: bool = False


class Script(Table):
    """A way to meet one need. The first that applies, and that the shop can carry out, is taken."""

    need: Need
    steps: tuple[str, ...]
    why: str = ""
    diameter_mm: tuple[Amount, Amount] = (0, 1e9)
    depth_mm: tuple[Amount, Amount] = (0, 1e9)
    when: dict[Flag, bool] = Field(default_factory=dict)
    materials: tuple[Group, ...] = ()
    warning: str = ""


class Treatment(Table):
    """A heat treatment or a finish. It is done in a machine of this kind, or bought as the service of its name."""

    kind: Literal["heat", "finish"]
    materials: tuple[Group, ...]
    machine: str | None = None
    seconds: Amount = 0.0
    hardens: bool = False


class Rules(Table):
    """A buildorder rules file."""

    format: Literal[1] = 1
    remove: tuple[str, ...] = ()
    general: General
    cutting: dict[Group, Cutting]
    processes: dict[str, Method]
    scripts: dict[str, Script]
    treatments: dict[str, Treatment]


@cache
def _built_in() -> Rules:
    return read_toml(BUILT_IN).validate(Rules)


def load_rules(path: str | PathLike[str] | None = None, kinds: Kinds | None = None) -> Rules:
    """The built-in rules, with a user's laid over them key by key. The user's new scripts are tried first.

    With `kinds`, the machines and tools that the user's processes name are checked.
    """
    if path is None:
        return _built_in()
    file = read_toml(Path(path), Rules)
    inherited = _built_in().model_dump()
    names = {f"{table}.{name}": (table, name) for table in ("scripts", "treatments") for name in inherited[table]}
    listed = file.data.get("remove")
    for place, entry in enumerate(map(str, listed) if isinstance(listed, list) else ()):
        if entry not in names:
            raise file.error(("remove", place), f"the built-in rules have no {entry!r}", suggestion(entry, names))
        inherited[names[entry][0]].pop(names[entry][1], None)
    rules = file.validate(Rules, _merged(inherited, file.data))
    for name, script in rules.scripts.items():
        for step in script.steps:
            if step not in rules.processes:
                raise file.error(
                    ("scripts", name, "steps"), f"there is no process {step!r}", suggestion(step, rules.processes)
                )
    if kinds:
        _check_kinds(rules, file, kinds)
    return rules


def _check_kinds(rules: Rules, file: TomlFile, kinds: Kinds) -> None:
    for name in file.data.get("processes", ()):
        method = rules.processes[name]
        for key, named, known in (("machines", method.machines, kinds.machines), ("tool", [method.tool], kinds.tools)):
            for kind in named:
                if kind is not None and kind not in known:
                    raise file.error(("processes", name, key), f"{kind!r} is no such kind", suggestion(kind, known))


def _merged(inherited: Any, own: Any) -> Any:
    if not (isinstance(inherited, dict) and isinstance(own, dict)):
        return own
    new = {key: value for key, value in own.items() if key not in inherited}
    return new | {key: _merged(value, own[key]) if key in own else value for key, value in inherited.items()}
