"""cell.html, and the data of the player that it shares with the studio (web/src/cell/data.ts)."""

from __future__ import annotations

from itertools import accumulate
from typing import TYPE_CHECKING, Any

import numpy as np

from buildorder.formats.documents import as_document
from buildorder.model.plan import Plan
from buildorder.model.product import Product
from buildorder.report.manual.scene import packed_meshes, part_colours
from buildorder.report.meshes import Mesh, centred_meshes
from buildorder.report.simulation import cell_words
from buildorder.report.simulation.solid_page import render

if TYPE_CHECKING:
    from buildorder.simulation.cell.site import Site


def cell_html(document: dict[str, Any], view: dict[str, Any]) -> str:
    starts = accumulate((step["seconds"] for step in document["steps"]), initial=0.0)
    steps = list(zip(document["steps"], starts, strict=False))
    return render("cell", view, result=document, steps=steps, cell_words=cell_words)


def cell_view(product: Product, plan: Plan, site: Site, trajectories: dict[str, Any]) -> dict[str, Any]:
    """The trajectories, with the shapes of the parts and the robots."""
    from buildorder.simulation.cell.export import describe

    meshes, placements = centred_meshes(product)
    colours = part_colours(product, plan)
    parts = [
        {"id": part.id, "mesh": placement.mesh, "pose": placement.pose.tolist(), "colour": colours[part.id]}
        for part, placement in zip(product.parts, placements, strict=True)
    ]
    robots = []
    for robot in site.robots:
        links = []
        for link, joint in zip(robot.links, robot.link_joints.tolist(), strict=True):
            links.append({"joint": joint, "mesh": len(meshes), "pose": link.pose.tolist()})
            meshes.append(Mesh(link.form.mesh.vertices.astype("<f4"), link.form.mesh.triangles.astype("<u4")))
        joints = [
            {"origin": origin.tolist(), "axis": np.round(axis, 9).tolist(), "slides": bool(slides)}
            for origin, axis, slides in zip(robot.origins, robot.axes, robot.slides, strict=True)
        ]
        robots.append({"base": robot.base.tolist(), "joints": joints, "mount": robot.mount.tolist(), "links": links})
    # A grid stands for the table.
    furniture = [as_document(describe(each)) for each in site.furniture if each is not site.table]
    return {
        **{key: trajectories[key] for key in ("format", "seconds", "groups", "motions")},
        "furniture": len(trajectories["kits"]),
        "kits": [*trajectories["kits"], furniture],
        "meshes": [[len(mesh.vertices), len(mesh.triangles)] for mesh in meshes],
        "bytes": packed_meshes(meshes),
        "parts": parts,
        "robots": robots,
    }
