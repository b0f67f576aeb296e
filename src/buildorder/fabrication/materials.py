"""The material of a part for which the user names none: by its drawing, or by its shape."""

from __future__ import annotations

import re

import numpy as np

from buildorder.fabrication.context import Context, find_material
from buildorder.fabrication.features.measures import sharp_corners
from buildorder.fabrication.features.recognise import Shape
from buildorder.formats.drawing import Drawing
from buildorder.model.message import message
from buildorder.model.route import Route

MOST_FILL = 0.6  # of its box. A printed part is mostly air, and thin:
THICKEST_SHARE = 0.09  # of its diagonal, on the whole.
FEWEST_AWKWARD = 2  # features that no cutter makes. One may be a slip in a part that is meant to be milled.


def filament_of(context: Context) -> str | None:
    """The shop's first, if it has a printer."""
    filaments = (name for name, each in context.shop.materials.items() if each.flow_mm3_per_s)
    return next(filaments, None) if context.has_machine("printer") else None


def with_likely_material(shape: Shape, context: Context) -> Context:
    """A mesh is printed, and so is a shape that no machinist would draw."""
    if shape.body.solid.is_mesh and (filament := _open_to_printing(context)):
        return context.assuming(filament, message("route-default-material", material=filament))
    if _is_default(context) and (filament := _open_to_printing(context)) and looks_printed(shape, context):
        return context.assuming(filament, message("route-material-by-shape", material=filament))
    return context


def printed_instead(shape: Shape, context: Context, route: Route) -> Context | None:
    """For a light part of no stated material, whose best route leaves what no cutter gets at."""
    is_beyond = any(each.cause in ("hidden", "too small") for each in route.unmade)
    is_stock, filament = shape.sheet or shape.profile, _open_to_printing(context)
    if not (is_beyond and filament and _is_default(context)) or is_stock or shape.body.solid.tolerances:
        return None
    why = message("route-material-by-shape", material=filament)
    return context.assuming(filament, why) if _is_light(shape) and fits_printer(shape, context) else None


def _open_to_printing(context: Context) -> str | None:
    return None if context.material_stated or context.material.flow_mm3_per_s else filament_of(context)


def _is_default(context: Context) -> bool:
    return context.material_name == find_material(context.shop, context.rules, None)


def _is_light(shape: Shape) -> bool:
    return bool(shape.body.solid.volume < MOST_FILL * shape.body.extents.prod())


def fits_printer(shape: Shape, context: Context) -> bool:
    rooms = [each.work_mm for each in context.shop.machines.values() if each.kind == "printer"]
    return any(not room or (np.sort(shape.body.extents) <= np.sort(room)).all() for room in rooms)


def looks_printed(shape: Shape, context: Context) -> bool:
    body = shape.body
    is_thin = 2 * body.solid.volume < THICKEST_SHARE * body.size * body.area(body.meshed)
    return _is_light(shape) and is_thin and may_be_printed(shape, context) and awkward_features(shape) >= FEWEST_AWKWARD


def may_be_printed(shape: Shape, context: Context) -> bool:
    """It is no sheet, section or turned part, has no tolerances, and fits a printer."""
    is_free_form = shape.forms[0] == "milled" and not shape.profile
    return is_free_form and not shape.body.solid.tolerances and fits_printer(shape, context)


def awkward_features(shape: Shape) -> int:
    """Those that no cutter reaches, and blind ones with sharp corners. A part that is drawn to be milled has none."""
    body, count = shape.body, 0
    for feature in shape.read_as("milled").features:
        way = np.array(feature.directions[0]) if feature.directions else None
        count += way is None or bool(sharp_corners(body, feature.faces, way) and not body.reaches(feature.faces, -way))
    return count


def with_drawn_material(drawing: Drawing | None, context: Context) -> Context:
    if drawing and not context.material_stated and (name := _in_drawing(drawing, context)):
        return context.stating(name, message("route-material-by-drawing", file=drawing.file, material=name))
    return context


def _in_drawing(drawing: Drawing, context: Context) -> str | None:
    """The one of the shop's materials that a drawing names, by its grade or else by its group."""
    text = drawing.text.casefold().replace("aluminum", "aluminium")

    def has(name: str) -> bool:
        return bool(re.search(rf"(?<![\w.,]){re.escape(name.casefold())}(?![\w]|[.,]\d)", text))

    materials = context.shop.materials
    grades = {name: [word for word in name.split() if word.isdecimal() and len(word) > 3] for name in materials}
    named = [name for name, each in materials.items() if any(map(has, (name, *each.other_names, *grades[name])))]
    groups = [group for group in ("stainless", "aluminium", "steel", "titanium") if has(group)]
    groups = [group for group in groups if group != "steel" or "stainless" not in groups]
    if len(named) != 1 and len(groups) == 1:
        return next((name for name in named or materials if materials[name].group == groups[0]), None)
    return named[0] if len(named) == 1 else None
