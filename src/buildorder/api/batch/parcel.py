"""All that a worker needs for one product, and all that it sends back. No disk is shared."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from os import PathLike
from pathlib import Path
from typing import Literal

from buildorder.api.batch.finding import Model
from buildorder.api.fabrication.routing import DEFAULT_SHOP, settle
from buildorder.api.shop import shop as load_shop
from buildorder.cad.companions import companions
from buildorder.formats import side_files
from buildorder.formats.constraints_file import constraints_for
from buildorder.formats.known_parts_file import known_parts_path
from buildorder.formats.shop_file import built_in_shops, shop_source
from buildorder.messages import say
from buildorder.model.batch_summary import Outcome
from buildorder.model.errors import InputError
from buildorder.model.message import Message, Wording
from buildorder.model.shop import Shop
from buildorder.runtime.limits import MB, MODEL_MB
from buildorder.runtime.places import seen_from
from buildorder.standards.units import unit_named

SOURCES = ("*.py", "*.toml", "*.ftl")
"""The files of ours on which a result depends."""


@dataclass(frozen=True)
class Options:
    """What is the same for every product."""

    shop: Shop
    shop_source: str
    """A built-in shop's name, or the file's place on the sender's disk."""
    material: str | None
    routes: bool
    unit: str | None
    time_limit: float
    seed: int

    @staticmethod
    def checked(
        shop: str | PathLike[str] | None,
        material: str | None,
        routes: bool,
        unit: str | None,
        seconds: float,
        seed: int,
    ) -> Options:
        """A mistake that would fail every product is refused at once."""
        source = shop_source(shop) or DEFAULT_SHOP
        if routes:
            settle(source, material, 1, None)
        unit = None if unit is None else unit_named(unit, "unit")
        return Options(load_shop(source), source, material, routes, unit, seconds, seed)


@dataclass(frozen=True)
class Parcel:
    """`files` are by their paths below the model's folder, with forward slashes."""

    model: Model
    files: Mapping[str, bytes]
    options: Options
    code: str
    places: tuple[str, str] = ("", "")
    """The model's folder and the shop's file, as the product's results name them."""

    @cached_property
    def stamp(self) -> str:
        """It changes with any file, any option, and the program."""
        settings = replace(self.options, shop_source="", shop=self.options.shop.model_copy(update={"cell": None}))
        digest = hashlib.sha256(ascii((self.model.path.name, self.places, settings, self.code)).encode())
        for name in sorted(self.files):
            digest.update(ascii(name).encode() + hashlib.sha256(self.files[name]).digest())
        return digest.hexdigest()

    def outcome(self, status: Literal["done", "incomplete", "failed"], note: Wording = "") -> Outcome:
        note_message = note if isinstance(note, Message) else None
        return Outcome(self.model.name, self.model.source, status, say(note), note_message=note_message)

    def emptied(self) -> Parcel:
        """What is worth remembering once it is sent."""
        return replace(self, files={})


@dataclass(frozen=True)
class Delivery:
    """The outcome, and the content of each of its files."""

    outcome: Outcome
    stamp: str = ""
    files: tuple[bytes, ...] = ()


@cache
def code_stamp() -> str:
    """Equal for installations of the same source."""
    package, digest = Path(__file__).parents[2], hashlib.sha256()
    for path in sorted((path for kind in SOURCES for path in package.rglob(kind)), key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def pack(model: Model, options: Options) -> Parcel:
    """The model, what it refers to, and the user's files beside it. Raises InputError."""
    path, folder = model.path, model.path.parent
    sides = [side_files.beside(path, role) for role in ("constraints", "review", "spec")]
    sides += [known_parts_path(sides[0]), *side_files.parts_lists(path), *filter(None, [side_files.drawing(path)])]
    if rules := constraints_for(path, None):
        pictures = ((folder / name.replace("\\", "/")).resolve() for name in rules.rules.pictures)
        sides += [folder / each.relative_to(folder.resolve()) for each in pictures if folder.resolve() in each.parents]
    try:
        files = [file for file in (path, *companions(path), *sides) if file.is_file()]
        MODEL_MB.check(sum(file.stat().st_size for file in files) / MB, path)
        content = {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})", "Give a file that you may read") from error
    shop = "" if options.shop_source in built_in_shops() else seen_from(model.results, options.shop_source)
    return Parcel(model, content, options, code_stamp(), (seen_from(model.results, folder), shop))
