"""What the route sheet says of a job, and of holding the work."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from buildorder.fabrication.context import Context
from buildorder.fabrication.operations.grouping import OperationGroup
from buildorder.fabrication.operations.selection import Recipe, Step, holders
from buildorder.fabrication.work import Clamping, Demand, mm
from buildorder.model.route import Choice

MOST_NAMED = 6
NO_FIXTURE = "a fixture to be made"
BARE_MACHINES = ("laser", "press_brake", "sander", "broach")  # these need no fixture


def named(ids: Iterable[str]) -> str:
    """Features, briefly: "holes 1–4, 7; slot 2"."""
    kinds: dict[str, list[int]] = {}
    for name in dict.fromkeys(ids):
        kind, _, number = name.rpartition(" ")
        kinds.setdefault(kind, []).append(int(number))
    parts = []
    for kind, numbers in kinds.items():
        starts = [each for each in sorted(numbers) if each - 1 not in numbers]
        ends = [each for each in sorted(numbers) if each + 1 not in numbers]
        runs = ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in zip(starts, ends, strict=True))
        parts.append(f"{kind}{('es' if kind.endswith('s') else 's') * (len(numbers) > 1 and kind != 'teeth')} {runs}")
    return "; ".join(parts)


def describe(job: OperationGroup, context: Context) -> str:
    process = job.step.work.process
    demands = [recipe.demand for recipe, _ in job.steps]
    if all(demand.features == (demand.what,) for demand in demands):
        corners = "the sharp corners of " * (
            process.motion == "erode" and all(each.need == "corners" for each in demands)
        )
        text = corners + named(demand.what for demand in demands)
    elif process.tool == "spot_drill":
        text = f"{len(demands)} hole{'s' * (len(demands) > 1)}"
    else:
        counts = Counter(_what(recipe, step) for recipe, step in job.steps)
        listed = [f"{count} × {what}" if count > 1 else what for what, count in counts.items()]
        text = "; ".join(listed[:MOST_NAMED]) + f"; and {len(listed) - MOST_NAMED} more" * (len(listed) > MOST_NAMED)
    held = [
        recipe.demand.wanted.text
        for recipe, step in job.steps
        if step is recipe.steps[-1] and recipe.demand.wanted.close
    ]
    texts = list(dict.fromkeys(part for each in held for part in each.split("; ")))
    holds = f" (hold {'; '.join(texts[:3])}{f'; and {len(texts) - 3} more' * (len(texts) > 3)})" if texts else ""
    leaves = f"; leave {context.general.grind_mm:g} on what is ground" * job.before_grinding
    return f"{process.verb} {text}{holds}{leaves}"


def _what(recipe: Recipe, step: Step) -> str:
    """A step before the last is called by what it leaves."""
    work, demand = step.work, recipe.demand
    if work.process.motion == "turn":
        return (
            ", ".join(part for part in demand.what.split(", ") if not part.startswith(("chamfer", "R")))
            or "the rest of the outside"
        )
    if demand.need == "countersink" and work.process.tool != "countersink":
        return f"the chamfer {demand.what}"
    if step is recipe.steps[-1] or work.process.motion not in ("drill", "helix", "bore"):
        return demand.what
    if work.target_mm == demand.diameter and not demand.thread:
        return demand.what
    extent = "through" if "through" in demand.flags else f"× {mm(demand.depth)} deep"
    return f"Ø{mm(work.target_mm)} {extent}, for {demand.what.partition(' ')[0]}"


def explain(job: OperationGroup, context: Context) -> list[Choice]:
    """The scripts that led to a job, each with the figures that it was judged on."""
    found: dict[tuple[str | None, tuple[str, ...]], Choice] = {}
    for recipe, _ in job.steps:
        script = context.rules.scripts[recipe.script or ""]
        rule = f"Script {recipe.script!r}: {', '.join(script.steps)}" + f" ({script.why})" * bool(script.why)
        found.setdefault((recipe.script, recipe.rejected), Choice(rule, _judged(recipe.demand), recipe.rejected))
    return list(found.values())[:MOST_NAMED]


def _judged(demand: Demand) -> str:
    sizes = {
        "diameter": demand.diameter,
        "depth": demand.depth,
        "room for a cutter of": demand.width,
        "radius": demand.radius,
    }
    words = [f"{name} {mm(size)} mm" for name, size in sizes.items() if 0 < size < 1e9]
    if demand.wanted.grade < 18:
        words.append(f"IT{demand.wanted.grade} from {demand.wanted.text or 'the general tolerance'}")
    words += sorted(flag.replace("_", " ") for flag in demand.flags)
    return f"{named(demand.features) or demand.what}: {', '.join(words)}".rstrip(": ")


def workholding(clamping: Clamping, machine: str | None, context: Context) -> str:
    if machine and context.shop.machines[machine].kind in BARE_MACHINES:
        return ""
    kind = context.shop.machines[machine].kind if machine else ""
    fixtures = holders(clamping, machine, context)
    if not fixtures:
        return "" if kind in ("saw", "") else NO_FIXTURE
    fixture = context.shop.fixtures[fixtures[0]]
    words = [
        fixtures[0]
        + " with a vee block"
        * ("level" in clamping.name + clamping.note and fixture.kind in ("vice", "clamps") and kind != "saw")
    ]
    note = clamping.note
    if fixture.kind != "vice" and note.startswith("by the lowest"):
        note = "on riser blocks; move the clamps to finish the outline"
    return ", ".join(words + [note] * bool(note and kind in ("mill", "lathe", "drill_press")))
