"""Miller's study of random acyclic graphs: the share that is N-fold, beside the share that `auto` counts exactly.

python benchmarks/counting_study.py [--graphs 40] [--time-limit 0.25] [--svg study.svg]
"""

import argparse
import random
from itertools import combinations
from pathlib import Path

from buildorder.api.tasks.counting import count
from buildorder.model.tasks import TaskGraph
from buildorder.precedence.folding import fold
from buildorder.precedence.modules import single
from buildorder.precedence.poset import essential_arcs

STEPS = (5, 10, 20, 30, 40, 60, 80)
SERIES = {
    "V = E, by V": lambda x: (x, x),
    "V = 2E, by V": lambda x: (x, x // 2),
    "E = 15, by V": lambda x: (x, 15),
    "V = 15, by E": lambda x: (15, x),
}


def shares(vertices, edges, options):
    """Arcs are drawn uniformly from the pairs of a fixed order. Five vertices have only ten pairs."""
    chance, pairs = random.Random(f"{vertices} {edges}"), list(combinations(range(vertices), 2))
    n_fold = solved = 0
    for _ in range(options.graphs):
        arcs = tuple(chance.sample(pairs, min(edges, len(pairs))))
        n_fold += len(fold([single(task) for task in range(vertices)], essential_arcs(vertices, arcs)).modules) == 1
        solved += count(TaskGraph(tuple(map(str, range(vertices))), arcs), time_limit=options.time_limit).exact
    return n_fold / options.graphs, solved / options.graphs


def chart(results):
    lines = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 230" font-family="sans-serif" font-size="12">']
    lines.append('<rect width="1000" height="230" fill="#fff"/>')
    for panel, (title, points) in enumerate(results.items()):
        lines.append(f'<g transform="translate({45 + 245 * panel} 40)"><text y="-18">{title}</text>')
        lines.append('<path d="M0 0V150H200" fill="none" stroke="#888"/><text x="-36" y="4">100%</text>')
        lines += [f'<text x="{2.5 * x}" y="168" text-anchor="middle">{x}</text>' for x in (0, 20, 40, 60, 80)]
        for which, (name, colour) in enumerate((("N-fold", "#b4570b"), ("auto", "#35618f"))):
            path = " ".join(f"{2.5 * x},{150 - 150 * each[which]:.0f}" for x, each in zip(STEPS, points, strict=True))
            lines.append(f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>')
            lines.append(f'<text x="{115 + 50 * which}" y="-18" fill="{colour}">{name}</text>')
        lines.append("</g>")
    return "\n".join([*lines, "</svg>"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=int, default=40, help="for each point")
    parser.add_argument("--time-limit", type=float, default=0.25, help="for each graph")
    parser.add_argument("--svg", type=Path, help="where to draw the curves")
    options = parser.parse_args()
    results = {title: [shares(*sizes(x), options) for x in STEPS] for title, sizes in SERIES.items()}
    print("| N-fold / auto, % | " + " | ".join(map(str, STEPS)) + " |\n|" + " --- |" * (len(STEPS) + 1))
    for title, points in results.items():
        print(f"| {title} | " + " | ".join(f"{100 * a:.0f} / {100 * b:.0f}" for a, b in points) + " |")
    if options.svg:
        options.svg.write_text(chart(results))


if __name__ == "__main__":
    main()
