"""Undo and redo, over all the files that the studio edits."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass

from buildorder.formats.toml.editing import ChangedElsewhere, Edit
from buildorder.model.errors import InputError

DEPTH = 200


@dataclass(frozen=True)
class Action:
    label: str
    """As in "Pin the base"."""
    edit: Edit
    redesigns: bool
    """It changes the product itself, and not how that is planned. The page then tells of new findings."""


class History:
    """An action is undone only while its file is as the action left it, so no one else's change is lost."""

    def __init__(self) -> None:
        self.done: deque[Action] = deque(maxlen=DEPTH)
        self.undone: deque[Action] = deque(maxlen=DEPTH)

    def record(self, label: str, edit: Edit, redesigns: bool = False) -> None:
        if edit.before != edit.after:
            self.done.append(Action(label, edit, redesigns))
            self.undone.clear()

    def undo(self) -> Action:
        return self._turn(self.done, self.undone, "undo")

    def redo(self) -> Action:
        return self._turn(self.undone, self.done, "redo")

    def _turn(self, source: deque[Action], target: deque[Action], verb: str) -> Action:
        if not source:
            raise InputError(verb, f"there is nothing to {verb}", "Make an edit first")
        action = source[-1]
        try:
            action.edit.reversed().apply()
        except ChangedElsewhere:
            # That file's actions can never be turned now, and must not bar the way to those of the others.
            for actions in source, target:
                kept = [each for each in actions if each.edit.path != action.edit.path]
                actions.clear()
                actions.extend(kept)
            raise
        target.append(Action(source.pop().label, action.edit.reversed(), action.redesigns))
        return action
