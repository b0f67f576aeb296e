"""Constraints without CAD, by asking about the connections between parts."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Wording
from buildorder.model.tasks import TaskGraph
from buildorder.runtime.atomic_files import write_file

if TYPE_CHECKING:
    from buildorder.precedence.interview import Question


class Interview:
    """Asks about each liaison in a list, and saves the constraints after each answer. An existing file is resumed."""

    def __init__(
        self, liaisons: str | PathLike[str], output: str | PathLike[str], *, encoding: str | None = None
    ) -> None:
        from buildorder.formats.text import read_text
        from buildorder.precedence.interview import blank_text, read_liaisons
        from buildorder.precedence.read.constraints import quoted

        self.output = Path(output)
        warnings: list[Wording] = []
        names = read_liaisons(Path(liaisons), encoding, warnings)
        self.warnings = list(say_all(warnings))
        if self.output.exists() and self.output.samefile(liaisons):
            raise InputError(output, "is the list of liaisons itself", "Choose another file with -o")
        self._history = [read_text(self.output) if self.output.exists() else blank_text(names)]
        if "tasks:" not in self._history[0] or not set(known := self.graph.names) <= set(names):
            raise InputError(output, "is not an interview about these liaisons", "Choose another file with -o")
        self._history[0] += "".join(f"\ntasks: {quoted(name)}" for name in names if name not in known)
        write_file(self.output, self._history[0])

    @property
    def graph(self) -> TaskGraph:
        """The liaisons, with the constraints so far."""
        from buildorder.precedence.read.constraints import parse_constraints
        from buildorder.precedence.read.draft import Draft

        return parse_constraints(self._history[-1], Draft(self.output))

    def question(self) -> Question | None:
        """The next question. None when the interview is over."""
        from buildorder.precedence.interview import next_question

        return next_question(self._history[-1], self.graph)

    def answer(self, question: Question, answer: str) -> None:
        """Take names or numbers from 1, joined by commas, `and` and `or`. Raises InputError if it cannot stand."""
        from buildorder.precedence.interview import with_answer

        text = with_answer(self._history[-1], self.graph, question, answer)
        write_file(self.output, text)
        self._history.append(text)

    def undo(self) -> None:
        """Take back the last answer of this sitting."""
        if len(self._history) == 1:
            raise InputError("undo", "nothing has been answered in this sitting", f"Edit {self.output} instead")
        write_file(self.output, self._history[-2])
        self._history.pop()
