"""Meshes OpenCascade shapes. `scale` turns the kernel's lengths into millimetres, and is 1 unless the user says so."""

from __future__ import annotations

from contextlib import suppress
from itertools import chain

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_NurbsConvert, BRepBuilderAPI_Sewing
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.Poly import Poly_Triangle
from OCP.ShapeFix import ShapeFix_Shape
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideArea, ShapeUpgrade_ShapeDivideClosed
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SHAPE, TopAbs_ShapeEnum, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shape

from buildorder.cad import weld
from buildorder.cad.scene import Body
from buildorder.cad.shells import SURFACE_GAP_SHARE, find_bodies
from buildorder.model.links import Indices
from buildorder.model.product import Floats

DEFLECTION_MM = 0.025  # well below the planner's contact tolerance
LARGE_DEFLECTION_MM = 0.05
LARGE_MM = 1000.0  # a shape's diagonal, from which the coarser deflection applies
WITHIN_SHARE, MOST_WITHIN_MM = 1e-3, 0.08
"""Of a shape's diagonal: the deflection inside a doubly curved face, up to just below the least contact tolerance.
Fits are made by cylinders and planes, whose edges alone decide their meshes."""
HEALING_MM = (1e-3, 1.0)  # the least and the most by which healing may take two points for one
ANGLE_RADIANS = 0.35  # 18 sides or more to a circle, so that a shank is not taken for a polygon
SEWING_MM = 0.01  # loose faces whose edges are this near are joined
NEGLIGIBLE_MM2 = 1e-3  # a face this small is not missed
COVERED_SHARE = 0.9  # of a face's area; chords lose far less than the rest


Patch = tuple[Floats, Indices]


def subshapes(
    shape: TopoDS_Shape, kind: TopAbs_ShapeEnum, outside: TopAbs_ShapeEnum = TopAbs_SHAPE
) -> list[TopoDS_Shape]:
    """A shape's parts of one kind, less those within a part of the kind `outside`."""
    explorer, found = TopExp_Explorer(shape, kind, outside), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def matrix_of(location: TopLoc_Location, scale: float) -> Floats:
    """(4, 4), with its translation in millimetres."""
    matrix = np.eye(4)
    if not location.IsIdentity():
        transform = location.Transformation()
        matrix[:3] = [[transform.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
        matrix[:3, 3] *= scale
    return matrix


def solid_bodies(solid: TopoDS_Shape, scale: float) -> list[Body]:
    """A solid as the file gives it, healed and meshed in its own frame. Healing may show that it is several, or open.

    Most solids are sound, and need only what the mesher cannot do without. The mesh shows whether this one is.
    """
    with suppress(Exception):  # the kernel's errors share no narrower base; the careful way follows
        if bodies := _if_sound(_healed_solid(solid, quick=True), scale):
            return bodies
    BRepTools.Clean_s(solid)
    with suppress(Exception):  # it is then meshed as it is
        solid = _healed_solid(solid, quick=False)
    meshes = [_mesh(each, scale, check_areas=True) for each in subshapes(solid, TopAbs_SOLID)]
    bodies = [body for points, faces, whole in meshes for body in _as_solid(points, weld.weld(points, faces), whole)]
    return bodies or surface_bodies(solid, scale)


def _if_sound(solid: TopoDS_Shape, scale: float) -> list[Body]:
    """Nothing unless it is one closed solid. Its mesh may still have cracks, round faces that had to be mended."""
    deflection, within = _deflections(solid, scale)
    faces = _patches(solid, deflection, within, quick=True)
    vertices, triangles = _joined([patch for _, found in faces for patch in found], scale)
    triangles = weld.weld(vertices, triangles)
    if len(weld.open_edges(triangles)):
        vertices, triangles, whole = _mended(faces, deflection, scale, check_areas=True)
        triangles = weld.weld(vertices, triangles)
        is_sound = whole and all(map(BRep_Tool.IsClosed_s, subshapes(solid, TopAbs_SHELL)))
    else:
        is_sound = weld.outer_skins(vertices, triangles) == 1
    return _as_solid(vertices, triangles, whole=True) if is_sound and weld.is_turned_alike(triangles) else []


def _healed_solid(solid: TopoDS_Shape, *, quick: bool) -> TopoDS_Shape:
    """The quick way adds seams and the edges' curves on their faces, and looks for no crossed or misturned edges."""
    fixer = ShapeFix_Shape(solid)
    fixer.SetPrecision(HEALING_MM[0])
    fixer.SetMaxTolerance(HEALING_MM[1])
    if quick:
        wires, faces = fixer.FixWireTool(), fixer.FixFaceTool()
        wires.FixSelfIntersectionMode = wires.FixNotchedEdgesMode = wires.FixSmallMode = wires.FixConnectedMode = 0
        faces.FixIntersectingWiresMode = faces.FixLoopWiresMode = faces.FixSplitFaceMode = 0
        fixer.FixSolidTool().FixShellOrientationMode = fixer.FixShellTool().FixOrientationMode = 0
        fixer.FixVertexTolMode = fixer.FixSameParameterMode = 0
    fixer.Perform()
    return fixer.Shape()


def _as_solid(vertices: Floats, triangles: Indices, whole: bool) -> list[Body]:
    if not len(triangles):
        return []
    shape = weld.as_shape(vertices, triangles if weld.volume(vertices, triangles) >= 0 else triangles[:, ::-1], True)
    return [Body(shape, flaw=None if whole else "faces_unmeshed")] if shape else []


def surface_bodies(faces: TopoDS_Shape, scale: float) -> list[Body]:
    """The solids that loose faces enclose, and one sheet for the faces left over."""
    bodies, closed = _enclosed(faces, scale)
    if not closed and len(subshapes(faces, TopAbs_FACE)) > 1:
        with suppress(Exception):  # the kernel's errors share no narrower base; the unsewn mesh stands
            sewing = BRepBuilderAPI_Sewing(SEWING_MM / scale)
            sewing.Add(BRepBuilderAPI_Copy(faces, True, False).Shape())
            sewing.Perform()
            sewn, _ = _enclosed(sewing.SewedShape(), scale)
            if any(body.shape.solid for body in sewn):
                return sewn
    return bodies


def _enclosed(faces: TopoDS_Shape, scale: float) -> tuple[list[Body], bool]:
    """The bodies in the faces' mesh, and whether all are closed."""
    vertices, triangles, whole = _mesh(faces, scale)
    pieces = find_bodies(vertices, triangles, SURFACE_GAP_SHARE)
    closed = all(piece.shape.solid and not piece.gaps for piece in pieces)
    return [Body(piece.shape, flaw=None if whole else "faces_unmeshed") for piece in pieces], closed


def _mesh(shape: TopoDS_Shape, scale: float, check_areas: bool = False) -> tuple[Floats, Indices, bool]:
    """Unwelded vertices in millimetres, triangles, and whether every face that matters is there.

    The mesher can cover part of a face and report success. `check_areas` finds such faces, at a cost.
    """
    deflection, within = _deflections(shape, scale)
    return _mended(_patches(shape, deflection, within), deflection, scale, check_areas=check_areas)


def _mended(
    faces: list[tuple[TopoDS_Shape, list[Patch]]], deflection: float, scale: float, *, check_areas: bool
) -> tuple[Floats, Indices, bool]:
    patches, whole = [], True
    for face, found in faces:
        if check_areas or not found:
            needed = COVERED_SHARE * _area(face) - NEGLIGIBLE_MM2 / scale**2
            if _covered(found) < needed:
                found = _healed(face, deflection, needed) or found
                whole &= _covered(found) >= needed
        patches += found
    return *_joined(patches, scale), whole


def _deflections(shape: TopoDS_Shape, scale: float) -> tuple[float, float]:
    """In the kernel's unit: along edges, and within faces."""
    box = Bnd_Box()
    BRepBndLib.Add_s(shape, box, False)
    size = 0.0 if box.IsVoid() else box.SquareExtent() ** 0.5 * scale
    deflection = LARGE_DEFLECTION_MM if size > LARGE_MM else DEFLECTION_MM
    return deflection / scale, max(deflection, min(WITHIN_SHARE * size, MOST_WITHIN_MM)) / scale


def _joined(patches: list[Patch], scale: float) -> tuple[Floats, Indices]:
    if not patches:
        return np.empty((0, 3)), np.empty((0, 3), dtype=np.int64)
    starts = np.cumsum([0, *(len(vertices) for vertices, _ in patches)])
    triangles = np.concatenate([triangles + start for (_, triangles), start in zip(patches, starts, strict=False)])
    return np.concatenate([vertices for vertices, _ in patches]) * scale, triangles


def _patches(
    shape: TopoDS_Shape, deflection: float, within: float | None = None, *, quick: bool = False
) -> list[tuple[TopoDS_Shape, list[Patch]]]:
    """Each face with its mesh, if it has one. `deflection` is that of the edges, and `within` that of the faces."""
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.DeflectionInterior, settings.Angle = deflection, within or deflection, ANGLE_RADIANS
    settings.InParallel = True
    if quick:  # twice as fast, but it now and then leaves a gap
        settings.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
    with suppress(Exception):  # a failure shows as faces without triangles
        BRepMesh_IncrementalMesh(shape, settings)
    return [(face, _triangulation(face)) for face in subshapes(shape, TopAbs_FACE)]


def face_mesh(face: TopoDS_Shape, deflection: float) -> list[Patch]:
    """The mesh of one face of a meshed shape, healed if it has none."""
    return _triangulation(face) or _healed(face, deflection, COVERED_SHARE * _area(face))


def _triangulation(face: TopoDS_Shape) -> list[Patch]:
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(TopoDS.Face(face), location)
    if mesh is None or not mesh.NbTriangles():
        return []
    nodes = map(gp_Pnt.Coord, map(mesh.Node, range(1, mesh.NbNodes() + 1)))
    corners = map(Poly_Triangle.Get, map(mesh.Triangle, range(1, mesh.NbTriangles() + 1)))
    vertices = np.fromiter(chain.from_iterable(nodes), np.float64).reshape(-1, 3)
    triangles = np.fromiter(chain.from_iterable(corners), np.int64).reshape(-1, 3) - 1
    backward = face.Orientation() == TopAbs_REVERSED
    if not location.IsIdentity():
        matrix = matrix_of(location, 1)
        vertices = vertices @ matrix[:3, :3].T + matrix[:3, 3]
        backward ^= bool(np.linalg.det(matrix) < 0)
    return [(vertices, triangles[:, ::-1] if backward else triangles)]


def _covered(patches: list[Patch]) -> float:
    return sum(float(np.linalg.norm(weld.normals(*patch), axis=1).sum()) / 2 for patch in patches)


def _healed(face: TopoDS_Shape, deflection: float, needed: float) -> list[Patch]:
    """Mesh at least the `needed` area of a stubborn face, after mending its wires or else cutting it up."""
    for repair in (_fixed, _opened, _divided, _as_spline):
        with suppress(Exception):  # try the next repair
            repaired = repair(BRepBuilderAPI_Copy(face, True, False).Shape())
            patches = [patch for _, found in _patches(repaired, deflection) for patch in found]
            if needed <= _covered(patches) <= _area(face) / COVERED_SHARE:
                return patches
    return []


def _as_spline(face: TopoDS_Shape) -> TopoDS_Shape:
    return _fixed(BRepBuilderAPI_NurbsConvert(face, True).Shape())


def _fixed(face: TopoDS_Shape) -> TopoDS_Shape:
    fixer = ShapeFix_Shape(face)
    fixer.Perform()
    return fixer.Shape()


def _opened(face: TopoDS_Shape) -> TopoDS_Shape:
    divider = ShapeUpgrade_ShapeDivideClosed(face)
    divider.Perform()
    return _fixed(divider.Result())


def _divided(face: TopoDS_Shape) -> TopoDS_Shape:
    divider = ShapeUpgrade_ShapeDivideArea(face)
    divider.SetSplittingByNumber(True)
    divider.SetNumbersUVSplits(2, 2)
    divider.NbParts = 4
    divider.Perform()
    return _fixed(divider.Result())


def _area(face: TopoDS_Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(face, properties)
    return abs(float(properties.Mass()))
