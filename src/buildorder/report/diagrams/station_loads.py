"""A line's station loads as SVG: a bar for each station, made of its tasks, against the cycle time."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from itertools import accumulate

from buildorder.formats.quoting import xml_text
from buildorder.messages import say
from buildorder.model.message import Message, message

LEFT, TOP, BAR_WIDTH, RIGHT = 84, 84, 760, 130
ROW, BAR, KEY_LINE = 28, 22, 14
LETTER_WIDTH = 6.6
"""Of the labels on the bars, generously."""
STYLE = """
text { font: 12px system-ui, sans-serif; fill: #1f2933 }
.title { font-size: 18px; font-weight: 600 }
.note, .tick { fill: #5f6b7a }
.label { font-size: 11px; fill: #fff; text-anchor: middle; pointer-events: none }
.key { font-size: 11px; fill: #5f6b7a }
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
    scale = BAR_WIDTH / cycle
    keys = [_key(tasks, scale) for tasks in stations]
    *tops, bottom = accumulate((ROW + KEY_LINE * len(lines) for lines in keys), initial=TOP)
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
        left, top = float(LEFT), tops[row]
        label = _text(message("diagram-station", number=row + 1))
        shapes.append(f'<text class="end" x="{LEFT - 8}" y="{top + 15}">{label}</text>')
        shapes.append(f'<rect class="idle" x="{LEFT}" y="{top}" width="{BAR_WIDTH}" height="{BAR}"/>')
        for place, line in enumerate(keys[row], start=1):
            shapes.append(
                f'<text class="key" x="{LEFT}" y="{top + BAR + KEY_LINE * place - 2}">{xml_text(line)}</text>'
            )
        for number, (name, seconds) in enumerate(tasks, start=1):
            shapes.append(_task(number, name, seconds, left, top, seconds * scale, is_fullest=load == fullest))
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


def _length(text: str) -> float:
    return LETTER_WIDTH * len(text) * (1 if max(text, default=" ") < "\u2e80" else 1.7)


def _key(tasks: Sequence[tuple[str, float]], scale: float) -> list[str]:
    """The lines under a bar, with each name that does not fit on it."""
    named = [f"({n}) {name}" for n, (name, seconds) in enumerate(tasks, 1) if _length(name) + 4 > seconds * scale]
    text = "\u2003".join(named)
    return textwrap.wrap(text, int(BAR_WIDTH * len(text) / _length(text))) if text else []


def _task(number: int, name: str, seconds: float, left: float, top: int, width: float, *, is_fullest: bool) -> str:
    place = f'x="{left:.1f}" y="{top}" width="{width:.1f}" height="{BAR}"'
    style = "task fullest" if is_fullest else "task"
    bar = f'<rect class="{style}" {place}><title>{xml_text(name)}: {seconds:.8g} s</title></rect>'
    label = next((each for each in (name, f"({number})") if _length(each) + 4 <= width), None)
    if label is None:
        return bar
    return f'{bar}<text class="label" x="{left + width / 2:.1f}" y="{top + 15}">{xml_text(label)}</text>'
