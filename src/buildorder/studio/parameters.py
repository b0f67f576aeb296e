"""A script's parameters: the numbers, switches and texts that it assigns at its top level. Nothing is run here."""

from __future__ import annotations

import ast
import io
import json
import math
import re
import tokenize
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from buildorder.formats.toml.editing import Edit, contents
from buildorder.model.errors import InputError

Value = bool | int | float | str
NUMBER = r"-?\d+(?:\.\d+)?"
RANGE = re.compile(rf"\[?({NUMBER})\s*\.\.\s*({NUMBER})\]?")


@dataclass(frozen=True)
class Parameter:
    name: str
    value: Value
    note: str
    """The comment on its line."""
    limits: tuple[float, float] | None
    """From "5..40" in that comment."""


def parameters(source: bytes) -> list[Parameter]:
    """There are none while the script has a syntax error."""
    try:
        text, _ = _decoded(source)
        literals = _literals(text)
        tokens = tokenize.generate_tokens(io.StringIO(text, newline=None).readline)
        comments = {each.start[0]: each.string.lstrip("# ") for each in tokens if each.type == tokenize.COMMENT}
    except (SyntaxError, ValueError, tokenize.TokenError):
        return []
    found = []
    for name, node in literals.items():
        comment, value = comments.get(node.lineno, ""), ast.literal_eval(node)
        limits = RANGE.search(comment) if type(value) in (int, float) else None
        note = RANGE.sub("", comment).strip(" ,;:") if limits else comment
        found.append(Parameter(name, value, note, (float(limits[1]), float(limits[2])) if limits else None))
    return found


def set_parameter(path: Path, name: str, value: Value) -> Edit:
    """Replace one literal in the script by another of its kind, and leave every other byte alone."""
    source = contents(path) or b""
    old = next((each.value for each in parameters(source) if each.name == name), None)
    if old is None:
        raise InputError(path.name, f"it has no parameter {name!r}", "Assign it a plain value, once, at the top level")
    if _kind(old) != _kind(value) or (isinstance(value, float) and not math.isfinite(value)):
        raise InputError(name, f"{value!r} is not {_kind(old)}", "Correct the value")
    text, encoding = _decoded(source)
    node, lines = _literals(text)[name], text.encode().splitlines(keepends=True)
    line = lines[node.lineno - 1]
    lines[node.lineno - 1] = line[: node.col_offset] + _written(value, old).encode() + line[node.end_col_offset :]
    edit = Edit(path, source, b"".join(lines).decode().encode(encoding, "backslashreplace"))
    edit.apply()
    return edit


def _kind(value: Value) -> str:
    return "true or false" if isinstance(value, bool) else "text" if isinstance(value, str) else "a number"


def _written(value: Value, old: Value) -> str:
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    return repr(float(value) if isinstance(old, float) else value)


def _decoded(source: bytes) -> tuple[str, str]:
    encoding, _ = tokenize.detect_encoding(io.BytesIO(source).readline)
    return source.decode(encoding), encoding


def _literals(text: str) -> dict[str, ast.expr]:
    """A name that is assigned twice is a variable, and no parameter."""
    pairs: list[tuple[str, ast.expr]] = []
    for statement in ast.parse(text).body:
        if isinstance(statement, ast.Assign) and len(statement.targets) == 1:
            pairs += _paired(statement.targets[0], statement.value)
        elif isinstance(statement, ast.AnnAssign | ast.AugAssign) and statement.value:
            pairs += _paired(statement.target, statement.value) if isinstance(statement, ast.AnnAssign) else []
            pairs += [(ast.unparse(statement.target), statement.target)] * isinstance(statement, ast.AugAssign)
    uses = Counter(name for name, _ in pairs)
    return {name: node for name, node in pairs if uses[name] == 1 and name[0] != "_" and _is_plain(node, text)}


def _paired(target: ast.expr, value: ast.expr) -> Iterator[tuple[str, ast.expr]]:
    if isinstance(target, ast.Name):
        yield target.id, value
    elif isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple) and len(target.elts) == len(value.elts):
        for each, its in zip(target.elts, value.elts, strict=True):
            yield from _paired(each, its)


def _is_plain(node: ast.expr, text: str) -> bool:
    """A number in hexadecimal is a colour or a mask, which a control would spoil."""
    signed = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub)
    bare = node.operand if isinstance(node, ast.UnaryOp) and signed else node
    if not isinstance(bare, ast.Constant) or node.lineno != node.end_lineno:
        return False
    if isinstance(bare.value, bool | str):
        return not signed
    decimal = not (ast.get_source_segment(text, bare) or "").lower().startswith(("0x", "0b", "0o"))
    return isinstance(bare.value, int | float) and decimal and abs(bare.value) < 2**53
