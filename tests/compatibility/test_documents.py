"""A record gives the keys that its fields declare."""

import json
from dataclasses import dataclass, field

from buildorder.formats.documents import as_document, result_document
from buildorder.formats.documents.keys import INLINE, OPTIONAL, constant
from buildorder.model.message import Parts, message


@dataclass(frozen=True)
class Hole:
    faces: tuple[int, ...]
    sizes: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class Sheet:
    format: int = constant(1)
    hole: Hole = field(metadata=INLINE)
    faces: list[int]
    tool: str | None = None
    passes: int | None = field(default=None, metadata=OPTIONAL)


def test_a_later_field_replaces_an_inline_key_in_its_place():
    document = as_document(Sheet(hole=Hole((0,), {}), faces=[7]))
    assert list(document.items()) == [("format", 1), ("faces", [7]), ("sizes", {}), ("tool", None)]


def test_an_optional_key_is_written_when_it_is_zero():
    assert as_document(Sheet(hole=Hole((), {}), faces=[], passes=0))["passes"] == 0


def test_changing_a_document_leaves_its_result_alone():
    hole = Hole((0,), {"depth": 5.0})
    document = result_document("features", hole)
    assert document == {"format": 1, "faces": (0,), "sizes": {"depth": 5.0}}
    document["sizes"].clear()
    assert hole.sizes == {"depth": 5.0}


def test_a_message_in_a_document_equals_what_its_json_is_read_as():
    document = as_document(Sheet(hole=Hole((), {"why": message("a", b=[Parts(("lid",)), message("c")])}), faces=[]))
    assert document == json.loads(json.dumps(document))
