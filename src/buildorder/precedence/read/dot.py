"""Graphviz's DOT language, as far as nodes and edges go. Attributes are passed over."""

from __future__ import annotations

import re
from collections import deque

from buildorder.model.tasks import TaskGraph
from buildorder.precedence.read.draft import Draft
from buildorder.runtime.limits import NESTING

_QUOTED = r'"(?>[^"\\]|\\[\s\S])*+"'
_HTML = r"<(?>[^<>]|<[^<>]*+>)*+>"
_PASSED_OVER = rf'//.*|/\*[\s\S]*?\*/|^#.*|\[(?>{_QUOTED}|{_HTML}|[^]"<])*+\]|\s+'
_TOKEN = re.compile(rf"{_PASSED_OVER}|({_QUOTED}|{_HTML}|->|--|/\*|-?[\w.]+|.)", re.MULTILINE)
_OPENERS = ('"', "<", "[", "/*")
REMEDY = "Write it like: digraph { A -> B }"


def parse_dot(text: str, draft: Draft) -> TaskGraph:
    """Each node is a task, and each edge an arc."""
    tokens: deque[tuple[str, int]] = deque()
    line, depth, deepest = 1, 0, NESTING.most
    for match in _TOKEN.finditer(text):
        if match[1] in _OPENERS:
            raise draft.error(line, f"a {match[1]} is not closed", REMEDY)
        if (depth := depth + (match[1] == "{") - (match[1] == "}")) > deepest:
            raise NESTING.error(draft.source)
        if match[1]:
            tokens.append((match[1], line))
        line += match[0].count("\n")
    head = []
    while tokens and tokens[0][0] != "{":
        head.append(tokens.popleft()[0].lower())
    if "digraph" not in head or not tokens:
        raise draft.error(None, "is not a directed graph", REMEDY)
    try:
        _operand(tokens, draft)
    except (IndexError, RecursionError) as error:
        raise draft.error(line, "a brace is not closed", REMEDY) from error
    if tokens:
        raise draft.error(tokens[0][1], "there is more after the graph's last brace", "Keep one graph in a file")
    return draft.finish()


def _operand(tokens: deque[tuple[str, int]], draft: Draft) -> list[int]:
    """The tasks of a node or a subgraph."""
    word, line = tokens.popleft()
    if word.lower() == "subgraph":
        while word != "{":
            word, line = tokens.popleft()
    if word == "{":
        return _statements(tokens, draft)
    if not re.match(r'["<].|-?[\w.]', word, re.DOTALL):
        raise draft.error(line, f"{word!r} stands where a node should", REMEDY)
    while tokens[0][0] == ":":  # a port
        del tokens[1], tokens[0]
    return [draft.mention(word[1:-1].replace('\\"', '"').replace("\\\n", "") if word[0] in '"<' else word)]


def _statements(tokens: deque[tuple[str, int]], draft: Draft) -> list[int]:
    tasks = []
    while tokens[0][0] != "}":
        if tokens[0][0].lower() in (";", ",", "graph", "node", "edge"):
            tokens.popleft()
        elif tokens[1][0] == "=":
            del tokens[2], tokens[1], tokens[0]
        else:
            earlier = _operands(tokens, draft)
            tasks += earlier
            while tokens[0][0] == "->":
                _, line = tokens.popleft()
                later = _operands(tokens, draft)
                for first in earlier:
                    for second in later:
                        draft.add_arc(first, second, line)
                tasks += later
                earlier = later
    tokens.popleft()
    return list(dict.fromkeys(tasks))


def _operands(tokens: deque[tuple[str, int]], draft: Draft) -> list[int]:
    tasks = _operand(tokens, draft)
    while tokens[0][0] == ",":
        tokens.popleft()
        tasks += _operand(tokens, draft)
    return tasks
