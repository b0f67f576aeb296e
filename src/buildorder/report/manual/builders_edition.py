"""A plan as the builder is to read it: in their language, and without what only the engineer can act on."""

from __future__ import annotations

from dataclasses import replace

from buildorder.messages import say
from buildorder.model.message import Message, verbatim
from buildorder.model.plan import Plan, Step

FOR_THE_ENGINEER = ("note-no-room-for-tool", "note-no-room-for-hand", "note-clash", "note-on-trust")
"""The codes of the notes that ask for the design to be checked."""


def for_builder(plan: Plan) -> Plan:
    """Call it in the language of the manual."""
    tools = {each.name: say(each.name_message or each.name) for each in plan.tools}
    return replace(
        plan,
        steps=tuple(_with_tools(step, tools) for step in plan.steps),
        edition=replace(plan.edition, hidden=(*plan.edition.hidden, *FOR_THE_ENGINEER)),
    )


def _with_tools(step: Step, tools: dict[str, str]) -> Step:
    def renamed(said: Message, key: str) -> Message:
        name = said.arguments.get(key)
        return replace(said, arguments=said.arguments | {key: tools.get(name, name)}) if isinstance(name, str) else said

    return replace(
        step,
        why="",
        why_message=None,
        also_free=(),
        tool=step.tool and tools.get(step.tool, step.tool),
        other_tool_messages=tuple(
            renamed(each, "text") for each in step.other_tool_messages or map(verbatim, step.other_tools)
        ),
        note_messages=tuple(renamed(each, "tool") for each in step.note_messages),
    )
