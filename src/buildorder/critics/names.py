"""What the critics call a part: in the key of a finding, which review files hold, and in its sentences."""

from __future__ import annotations

import re
from pathlib import PurePath
from typing import NamedTuple

from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.names import tidy
from buildorder.model.message import Message, Wording, message

COPY = re.compile(r"(?<=\D)0\d\d$")
"""The number that FreeCAD gives a copy."""
UNNAMED = "unnamed part"


class Name(NamedTuple):
    key: str
    """The same in every language and every release. Users' own rules match it too."""
    words: Wording


def lasting_name(name: str, product: str, source: str) -> str:
    """Without what the next revision changes: a version, or the file's name, which readers give to unnamed bodies."""
    owner = name.removesuffix(" part")
    if owner == name:
        return tidy(name) or "part"
    return UNNAMED if owner in (product, PurePath(source).stem) else f"{tidy(owner)} part"


def part_words(lasting: str) -> Wording:
    return message("name-unnamed") if lasting == UNNAMED else lasting


def part_name(name: str, product: str, source: str) -> Name:
    key = COPY.sub("", lasting_name(name, product, source))
    return Name(key, part_words(key))


def fastener_name(found: RecognisedFastener) -> Name:
    """The key leaves out the pitch, which comes and goes with a name or the detail of a model."""
    size = found.nominal.without_pitch().written(None if found.kind in ("nut", "washer", "insert") else found.length)
    return Name(
        f"{size} {found.kind.replace('_', ' ')}", message("item-fastener", size=found.size, kind=found.kind, count=1)
    )


def unit_name(name: Wording) -> Name:
    """A unit that was recognised by its shape has no name of the designer's."""
    match name:
        case Message("unit-bearing", {"kind": str(kind), "size": str(size)}):
            return Name(f"{kind} bearing {size}", name)
        case Message("unit-captive-washer", {"size": str(size)}):
            return Name(f"{size} screw with captive washer", name)
        case Message(code):
            return Name(code, name)
    key = COPY.sub("", tidy(name))
    return Name(key, key)
