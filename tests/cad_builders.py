"""Builds small CAD files for tests. Lengths are millimetres, whatever unit a file is written in.

A design is a list of `Item`s. Items that hold the same shape, or the same list of items, are instances of one
definition, which takes the first one's name:

    pin = cylinder(2, 10)
    write_step(path, [Item("plate", box(40, 20, 5)), Item("pin", pin, place(10, 10, 5))], unit="inch")
"""

from __future__ import annotations

import json
import struct
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_Transform
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESCAFControl import IGESCAFControl_Writer
from OCP.IGESControl import IGESControl_Controller
from OCP.Interface import Interface_Static
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_AsIs
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool


@dataclass(eq=False)
class Item:
    """A named, placed OCP shape, or a subassembly if `content` is a list of items."""

    name: str
    content: object
    pose: np.ndarray = field(default_factory=lambda: np.eye(4))
    """(4, 4) into the parent's frame. Rigid for STEP and IGES."""
    colour: tuple[float, float, float] | None = None
    """sRGB, 0 to 1."""


def place(x=0.0, y=0.0, z=0.0, *, axis=(0, 0, 1), degrees=0.0):
    """(4, 4): a turn about an axis through the origin, then a shift."""
    cross = np.cross(np.eye(3), np.array(axis) / np.linalg.norm(axis))
    angle = np.radians(degrees)
    pose = np.eye(4)
    pose[:3, :3] += np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
    pose[:3, 3] = x, y, z
    return pose


def box(x, y, z, at=(0, 0, 0)):
    """A box with its lowest corner at `at`."""
    return BRepPrimAPI_MakeBox(gp_Pnt(*at), x, y, z).Solid()


def cylinder(radius, length, at=(0, 0, 0), axis=(0, 0, 1)):
    """A cylinder that starts at `at`."""
    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(*at), gp_Dir(*axis)), radius, length).Solid()


def cut(shape, *tools):
    for tool in tools:
        shape = BRepAlgoAPI_Cut(shape, tool).Shape()
    return shape


def fuse(shape, *others):
    for other in others:
        shape = BRepAlgoAPI_Fuse(shape, other).Shape()
    return shape


def moved(shape, pose):
    """A copy with the (4, 4) pose, which may mirror, worked into its geometry."""
    return BRepBuilderAPI_Transform(shape, _transform(pose), True).Shape()


def compound(*shapes):
    """Several bodies as one leaf."""
    whole, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole


def faces(shape):
    """Unconnected copies of a shape's faces."""
    return [BRepBuilderAPI_Copy(face).Shape() for face in _faces(shape)]


def triangles_of(shape):
    """(m, 3, 3) corners of a shape's triangles, anticlockwise from outside."""
    BRepMesh_IncrementalMesh(shape, 0.025, False, 0.35, False)
    corners = []
    for face in _faces(shape):
        location = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(TopoDS.Face(face), location)
        nodes = [mesh.Node(i + 1).Transformed(location.Transformation()).Coord() for i in range(mesh.NbNodes())]
        rows = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1
        corners.append(np.array(nodes)[rows[:, ::-1] if face.Orientation() == TopAbs_REVERSED else rows])
    return np.concatenate(corners)


def write_step(path, items, *, name="assembly", unit="mm", schema="AP214IS", external=False):
    """`unit` is mm, cm, m, inch or ft; `schema` AP203, AP214IS or AP242DIS. `external` gives each leaf a file."""
    STEPCAFControl_Controller.Init_s()
    assert Interface_Static.SetCVal_s("write.step.unit", unit.upper())
    assert Interface_Static.SetCVal_s("write.step.schema", schema)
    writer, document = STEPCAFControl_Writer(), _document(items, name)
    assert writer.Transfer(document, STEPControl_AsIs, "" if external else None)
    assert writer.Write(str(path)) == IFSelect_RetDone
    return Path(path)


def write_iges(path, items, *, name="assembly", unit="mm", solids=False):
    """As loose trimmed faces, the usual form, unless `solids`."""
    IGESControl_Controller.Init_s()
    assert Interface_Static.SetCVal_s("write.iges.unit", unit.upper())
    assert Interface_Static.SetIVal_s("write.iges.brep.mode", int(solids))
    writer, document = IGESCAFControl_Writer(), _document(items, name)
    assert writer.Transfer(document)
    assert writer.Write(str(path))
    return Path(path)


def write_glb(path, items, *, name="assembly"):
    """In metres, with no vertex shared between triangles. An item may also hold (m, 3, 3) corners."""
    tree = {"asset": {"version": "2.0"}, "nodes": [], "meshes": [], "accessors": [], "bufferViews": [], "materials": []}
    data, meshes = bytearray(), {}

    def mesh(item):
        if id(item.content) not in meshes:
            points = (_corners(item.content).reshape(-1, 3) / 1000).astype("<f4")
            index = meshes[id(item.content)] = len(meshes)
            tree["bufferViews"].append({"buffer": 0, "byteOffset": len(data), "byteLength": points.nbytes})
            tree["accessors"].append({"bufferView": index, "componentType": 5126, "count": len(points), "type": "VEC3"})
            linear = Quantity_Color(*(item.colour or (0.7, 0.7, 0.7)), Quantity_TOC_sRGB)
            factor = [linear.Red(), linear.Green(), linear.Blue(), 1]
            tree["materials"].append({"pbrMetallicRoughness": {"baseColorFactor": factor}})
            tree["meshes"].append({"primitives": [{"attributes": {"POSITION": index}, "material": index}]})
            data.extend(points.tobytes())
        return meshes[id(item.content)]

    def node(item):
        pose = item.pose.copy()
        pose[:3, 3] /= 1000
        holds = {"children": list(map(node, item.content))} if isinstance(item.content, list) else {"mesh": mesh(item)}
        tree["nodes"].append({"name": item.name, "matrix": pose.T.ravel().tolist(), **holds})
        return len(tree["nodes"]) - 1

    tree |= {"scenes": [{"nodes": [node(Item(name, list(items)))]}], "buffers": [{"byteLength": len(data)}]}
    text = json.dumps(tree).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN\0") + data
    Path(path).write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)
    return Path(path)


def write_stl(path, items, *, text=False):
    """One file for all the items; as text, with a named solid for each."""
    leaves = list(placed_triangles(items))
    if text:
        facet = "facet normal 0 0 0\n outer loop\n" + "  vertex {} {} {}\n" * 3 + " endloop\nendfacet\n"
        solids = [(name, "".join(facet.format(*t.ravel()) for t in corners)) for name, corners in leaves]
        Path(path).write_text("".join(f"solid {n}\n{facets}endsolid {n}\n" for n, facets in solids), encoding="utf-8")
    else:
        corners = np.concatenate([corners for _, corners in leaves])
        facets = b"".join(struct.pack("<12x9f2x", *triangle.ravel()) for triangle in corners)
        Path(path).write_bytes(b"solid, though binary".ljust(80) + struct.pack("<I", len(corners)) + facets)
    return Path(path)


def write_obj(path, items):
    """One file with a named object for each leaf."""
    lines = []
    for name, corners in placed_triangles(items):
        lines.append(f"o {name}")
        for triangle in corners:
            lines += [*("v {} {} {}".format(*corner) for corner in triangle), "f -3 -2 -1"]
    Path(path).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return Path(path)


def placed_triangles(items, pose=None):
    """Each leaf's name and (m, 3, 3) corners in the product's frame."""
    for item in items:
        placed = item.pose if pose is None else pose @ item.pose
        if isinstance(item.content, list):
            yield from placed_triangles(item.content, placed)
        else:
            yield item.name, _corners(item.content) @ placed[:3, :3].T + placed[:3, 3]


def _corners(content):
    return content if isinstance(content, np.ndarray) else triangles_of(content)


def _faces(shape):
    explorer = TopExp_Explorer(shape, TopAbs_FACE)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _transform(pose):
    transform = gp_Trsf()
    transform.SetValues(*np.asarray(pose, dtype=float)[:3].ravel())
    return transform


def _document(items, name):
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    labels = {}

    def define(item):
        if id(item.content) not in labels:
            if isinstance(item.content, list):
                label = shapes.NewShape()
                for child in item.content:
                    shapes.AddComponent(label, define(child), TopLoc_Location(_transform(child.pose)))
            else:
                label = shapes.AddShape(item.content, False)
            TDataStd_Name.Set_s(label, TCollection_ExtendedString(item.name, True))
            if item.colour:
                colours.SetColor(label, Quantity_Color(*item.colour, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
            labels[id(item.content)] = label
        return labels[id(item.content)]

    define(Item(name, list(items)))
    shapes.UpdateAssemblies()
    return document
