"""A task graph as an SVG picture, read from left to right."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, pairwise
from unicodedata import east_asian_width

from buildorder.formats.quoting import xml_text
from buildorder.messages import say
from buildorder.model.message import message
from buildorder.model.tasks import AnyOf, Arc, Before, TaskGraph
from buildorder.precedence.arcs import topological_order
from buildorder.precedence.poset import essential_arcs
from buildorder.precedence.read.constraints import rule_text
from buildorder.report.diagrams.layered import lay_out

MARGIN, GAP, ROW, BOX, LINE, LETTER = 20, 56, 54, 38, 20, 7.9
LONGEST_LABEL = 32
STYLE = """
text { font: 13px ui-monospace, Menlo, Consolas, monospace; fill: #1c2733 }
.task rect { fill: #eaf1f8; stroke: #35618f }
.task text { text-anchor: middle; dominant-baseline: central }
.task .time { font-size: 11px; fill: #56636f }
.arc { fill: none; stroke: #56636f; stroke-width: 1.2; marker-end: url(#head) }
.loose { stroke: #b4570b; stroke-dasharray: 5 4 }
"""


def task_graph_svg(graph: TaskGraph) -> str:
    """Arcs that others imply are left out. Other constraints are written below, and dashed where they can be drawn."""
    firm = essential_arcs(len(graph.names), graph.arcs)
    loose = _loose_arcs(graph, firm)
    layout = lay_out(len(graph.names), [*firm, *loose])
    labels = [name if len(name) <= LONGEST_LABEL else name[: LONGEST_LABEL - 1] + "…" for name in graph.names]
    times = [f"{time:g} s" for time in graph.times] if graph.times else [""] * len(labels)
    widths = [0.0] * (max(layout.columns) + 1)
    for label, time, column in zip(labels, times, layout.columns, strict=False):
        widths[column] = max(widths[column], _width(label) + 20, _width(time) + 12)
    lefts = list(accumulate((width + GAP for width in widths), initial=float(MARGIN)))
    boxes = [
        (lefts[column], lefts[column] + widths[column], MARGIN + BOX / 2 + ROW * row)
        for column, row in zip(layout.columns, layout.rows, strict=True)
    ]
    body = [_arc([boxes[vertex] for vertex in route], arc in loose) for arc, route in layout.routes.items()]
    body += map(_task, graph.names, labels, times, boxes)
    notes = (
        [say(message("diagram-also-required")), *(rule_text(rule, graph.names) for rule in graph.rules)]
        if graph.rules
        else []
    )
    bottom = max(y for _, _, y in boxes) + BOX / 2
    body += [
        f'<text x="{MARGIN}" y="{bottom + LINE * n:.0f}">{xml_text(note)}</text>' for n, note in enumerate(notes, 2)
    ]
    width = max([lefts[-1] - GAP, *(MARGIN + _width(note) for note in notes)]) + MARGIN
    height = bottom + LINE * (len(notes) + bool(notes)) + MARGIN
    title = xml_text(say(message("diagram-task-graph")))
    head = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" role="img"><title>{title}</title><style>{STYLE}</style>',
        '<marker id="head" markerWidth="7" markerHeight="6" refX="7" refY="3" orient="auto">'
        '<path d="M0 0L7 3L0 6z" fill="#56636f"/></marker><rect width="100%" height="100%" fill="#fff"/>',
    ]
    return "\n".join([*head, *body, "</svg>", ""])


def _loose_arcs(graph: TaskGraph, firm: list[Arc]) -> list[Arc]:
    """The comparisons of `<=` and of simple or-rules, unless they would have to point backwards."""
    size, loose = len(graph.names), list[Arc]()
    for rule in graph.rules:
        for part in rule.parts if isinstance(rule, AnyOf) else (rule,):
            is_new = isinstance(part, Before) and (arc := (part.first, part.second)) not in (*firm, *loose)
            if is_new and len(topological_order(size, [*firm, *loose, arc])) == size:
                loose.append(arc)
    return loose


def _arc(boxes: list[tuple[float, float, float]], is_loose: bool) -> str:
    def moves() -> Iterator[str]:
        for (_, start, y), (end, _, next_y) in pairwise(boxes):
            middle = (start + end) / 2
            yield f"{start:.1f} {y:.1f}C{middle:.1f} {y:.1f} {middle - 8:.1f} {next_y:.1f} {end - 8:.1f} {next_y:.1f}h8"

    return f'<path class="{"arc loose" if is_loose else "arc"}" d="M{"L".join(moves())}"/>'


def _task(name: str, label: str, time: str, box: tuple[float, float, float]) -> str:
    left, right, y = box
    x = (left + right) / 2
    under = f'<text class="time" x="{x:.1f}" y="{y + 9:.1f}">{time}</text>' if time else ""
    return (
        f'<g class="task"><title>{xml_text(name)}</title>'
        f'<rect x="{left:.1f}" y="{y - BOX / 2:.1f}" width="{right - left:.1f}" height="{BOX}" rx="6"/>'
        f'<text x="{x:.1f}" y="{y - 7 * bool(time):.1f}">{xml_text(label)}</text>{under}</g>'
    )


def _width(text: str) -> float:
    return LETTER * sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)
