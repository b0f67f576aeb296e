"""A plan.json that was edited, or that a later version wrote."""

import json
from dataclasses import asdict
from pathlib import Path

import pytest
from pydantic import TypeAdapter

from buildorder.formats.plan_json import plan_from_document
from buildorder.formats.stored_messages import drop_unusable_messages
from buildorder.model.errors import InputError
from buildorder.model.message import Message, Parts, message

STEP = {"moving": ["lid"], "onto": ["box"], "path": [], "up": [0, 0, 1]}
PLAN = {"format": 1, "name": "a", "source": "a.step", "unit": "mm", "unit_origin": "file", "tolerance_mm": 0.1}
PLAN |= {key: [] for key in ("items", "fasteners", "units", "left_out", "subassemblies", "operations")}
PLAN |= {"parts": [{"id": name, "name": name} for name in ("lid", "box")], "steps": [STEP]}
GOOD = {"code": "cad-specks-left-out", "arguments": {"count": 2}}


def stored(value):
    return json.loads(json.dumps(asdict(value)))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"steps": [STEP | {"up": [0, "north", 1]}]}, 'plan.steps[0].up[1] cannot be "north"'),
        ({"steps": [STEP | {"up": [0, 1]}]}, "plan.steps[0].up cannot be [0, 1]"),
        ({"steps": [STEP | {"facts": {"kind": "glue"}}]}, 'plan.steps[0].facts.kind cannot be "glue"'),
        ({"steps": [STEP | {"moving": "lid"}]}, 'plan.steps[0].moving cannot be "lid"'),
        ({"parts": [{"id": "lid"}]}, "plan.parts[0] lacks the key 'name'"),
        ({"seconds": float("nan")}, "plan.seconds cannot be NaN"),
        ({"steps": [STEP | {"onto": ["tray"]}]}, "steps[0] names the part 'tray', which is not among its parts"),
    ],
)
def test_a_mistake_is_named_by_its_key(change, cause):
    with pytest.raises(InputError) as caught:
        plan_from_document(PLAN | change, Path("plan.json"))
    assert caught.value.cause == cause


def test_text_that_was_edited_wins_over_its_message():
    said = "Tiny bodies beside the part are left out (2)."
    step = STEP | {"notes": ["Oil it.", said], "note_messages": [GOOD], "why": "It is handy.", "why_message": GOOD}
    untouched = step | {"notes": [said], "why": said}
    edited, same = plan_from_document(PLAN | {"steps": [step, untouched]}, Path("plan.json")).steps
    good = Message(**GOOD)
    assert (edited.note_messages, edited.why_message) == ((message("verbatim", text="Oil it."), good), None)
    assert (same.note_messages, same.why_message) == ((good,), good)


def test_every_kind_of_argument_reads_back_as_it_was():
    inner = message("verbatim", text="12")
    whole = message("a", yes=True, one=1, real=1.0, text="true", parts=Parts(("1",)), inner=inner, none=())
    whole.arguments["several"] = (1, 2.0, "3", Parts(("a", "b")), inner)
    assert repr(TypeAdapter(Message).validate_python(stored(whole))) == repr(whole)


@pytest.mark.parametrize(
    "unusable",
    [
        {"code": "from-a-later-version"},
        {"code": "cad-specks-left-out"},
        {"code": "cad-names", "arguments": {"names": 3, "more": 0}},
        {"code": "verbatim", "arguments": {"text": {"colour": "red"}}},
        {"code": "verbatim", "arguments": {"text": {"code": "from-a-later-version"}}},
        {"code": "verbatim", "arguments": {"text": {"parts": ["tray"]}}},
        "words",
    ],
)
def test_a_message_that_cannot_be_said_gives_way_to_its_text(unusable):
    kept = {
        "why": "a",
        "notes": ["b", "c"],
        "note_message": GOOD,
        "warning_messages": [GOOD],
        "conflict_messages": [[GOOD]],
    }
    document = {"steps": [kept | {"why_message": unusable, "note_messages": [GOOD, unusable]}]}
    drop_unusable_messages(document, lambda ids: "".join({"lid": "the lid"}[each] for each in ids))
    assert document == {"steps": [kept]}
