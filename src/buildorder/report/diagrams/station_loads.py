"""A line's station loads as SVG: a bar for each station, made of its tasks, against the cycle time."""

from __future__ import annotations

import math
from collections.abc import Sequence

from buildorder.formats.quoting import xml_text
from buildorder.messages import say
from buildorder.model.message import Message, message

LEFT, TOP, BAR_WIDTH, RIGHT = 84, 84, 760, 130
ROW, BAR = 28, 22
LETTER_WIDTH = 6.6
"""Of the labels on the bars, generously."""
STYLE = """
text { font: 12px system-ui, sans-serif; fill: #1f2933 }
.title { font-size: 18px; font-weight: 600 }
.note, .tick { fill: #5f6b7a }
.label { font-size: 11px; fill: #fff; text-anchor: middle; pointer-events: none }
.end { text-anchor: end }
.tick { text-anchor: middle }
.idle { fill: #e8ecf1 }
.task { fill: #2f6690; stroke: #fff }
.fullest { fill: #b5482a }
.cycle { stroke: #1f2933; stroke-dasharray: 4 3 }
"""


def station_loads_svg(
    title: str, caption: Message, stations: Sequence[Sequence[tuple[str, float]]], cycle: float
) -> str:
    """Each station is a list of tasks with their seconds. Pointing at a task shows its name and time."""
    scale, bottom = BAR_WIDTH / cycle, TOP + ROW * len(stations)
    loads = [round(math.fsum(seconds for _, seconds in tasks), 6) for tasks in stations]
    fullest = max(loads, default=0)
    width, height, edge = LEFT + BAR_WIDTH + RIGHT, bottom + 56, LEFT + BAR_WIDTH
    shapes = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">',
        f"<title>{_text(message('diagram-station-loads', name=title))}</title><style>{STYLE}</style>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        f'<text class="title" x="16" y="30">{xml_text(title)}</text>',
        f'<text class="note" x="16" y="50">{_text(caption)}</text>',
        f'<text class="tick" x="{edge}" y="{TOP - 12}">{_text(message("diagram-cycle"))}</text>',
    ]
    for row, (tasks, load) in enumerate(zip(stations, loads, strict=True)):
        left, top = float(LEFT), TOP + ROW * row
        label = _text(message("diagram-station", number=row + 1))
        shapes.append(f'<text class="end" x="{LEFT - 8}" y="{top + 15}">{label}</text>')
        shapes.append(f'<rect class="idle" x="{LEFT}" y="{top}" width="{BAR_WIDTH}" height="{BAR}"/>')
        for name, seconds in tasks:
            shapes.append(_task(name, seconds, left, top, seconds * scale, is_fullest=load == fullest))
            left += seconds * scale
        shapes.append(f'<text x="{edge + 10}" y="{top + 15}">{load:.8g} s ({load / cycle:.0%})</text>')
    shapes.append(f'<line class="cycle" x1="{edge}" x2="{edge}" y1="{TOP - 8}" y2="{bottom}"/>')
    decade = 10 ** math.floor(math.log10(cycle / 8))
    step = next(decade * factor for factor in (1, 2, 5, 10) if cycle / (decade * factor) <= 10)
    for tick in range(int(cycle / step) + 1):
        shapes.append(
            f'<text class="tick" x="{LEFT + tick * step * scale:.1f}" y="{bottom + 14}">{tick * step:g}</text>'
        )
    legend = _text(message("diagram-loads-legend"))
    shapes.append(f'<text class="note" x="{LEFT}" y="{bottom + 40}">{legend}</text></svg>\n')
    return "\n".join(shapes)


def _text(words: Message) -> str:
    return xml_text(say(words))


def _task(name: str, seconds: float, left: float, top: int, width: float, *, is_fullest: bool) -> str:
    place = f'x="{left:.1f}" y="{top}" width="{width:.1f}" height="{BAR}"'
    style = "task fullest" if is_fullest else "task"
    bar = f'<rect class="{style}" {place}><title>{xml_text(name)}: {seconds:.8g} s</title></rect>'
    room = int((width - 4) / LETTER_WIDTH / (1 if max(name, default=" ") < "\u2e80" else 1.7))
    if len(name) > room and room < 4:
        return bar
    label = name if len(name) <= room else name[: room - 1] + "…"
    return f'{bar}<text class="label" x="{left + width / 2:.1f}" y="{top + 15}">{xml_text(label)}</text>'
