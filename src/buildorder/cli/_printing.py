"""Laying out results: tables, lists, numbers, warnings and JSON."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from rich.cells import cell_len

from buildorder.cli._terminal import complain, emit_json
from buildorder.formats.json_documents import document_text


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        complain(f"warning: {warning}")


def emit_document(document: Mapping[str, object]) -> None:
    emit_json(document_text(document))


def number(value: float) -> str:
    """To a thousandth, without trailing zeros."""
    return f"{value:,.3f}".rstrip("0").rstrip(".")


def wrapped(names: Iterable[str], width: int) -> list[str]:
    """A list with commas, on as many lines as it needs. No name is broken."""
    lines: list[str] = []
    for name in names:
        if lines and cell_len(f"{lines[-1]} {name},") <= width:
            lines[-1] += f" {name},"
        else:
            lines.append(f"{name},")
    return [*lines[:-1], lines[-1][:-1]] if lines else []


def table(rows: Sequence[Sequence[str]], align: str) -> str:
    """Indented columns, each aligned by its "<" or ">". A column with nothing under its header is left out."""
    rows = [[" ".join(cell.splitlines()) for cell in row] for row in rows]
    columns = []
    for side, cells in zip(align, zip(*rows, strict=True), strict=True):
        if any(cells[1:]) or len(cells) == 1:
            width = max(map(cell_len, cells))
            gaps = [" " * (width - cell_len(cell)) for cell in cells]
            columns.append([cell + gap if side == "<" else gap + cell for cell, gap in zip(cells, gaps, strict=True)])
    return "\n".join("  " + "  ".join(row).rstrip() for row in zip(*columns, strict=True))
