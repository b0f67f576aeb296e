"""Walks an OpenCascade document: its tree, names, colours and bodies."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from OCP.BRep import BRep_Builder
from OCP.collections import IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher as ShapeMap
from OCP.collections import Sequence_TDF_Label
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.TCollection import TCollection_AsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_Tool
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_COMPOUND, TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopoDS import TopoDS_Compound, TopoDS_Iterator, TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorGen, XCAFDoc_ColorSurf, XCAFDoc_ColorTool, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from buildorder.cad.kernel.meshing import SolidMeshes
from buildorder.cad.kernel.tessellate import matrix_of, subshapes, surface_bodies
from buildorder.cad.names import useful
from buildorder.cad.scene import Body, Definition, Instance, Job, listing
from buildorder.model.message import message
from buildorder.model.product import Colour, Floats

Placement = Callable[[Floats, float], Floats]
MOST_FACES_ASKED = 100
"""Of a body, evenly spread. They are enough to tell which colour most of it has."""


def read_document(
    document: TDocStd_Document,
    scale: float,
    job: Job,
    names: Callable[[TopoDS_Shape], str],
    pool_faces: bool = False,
    placement: Placement = lambda found, _: found,
) -> Definition:
    """The document's tree, meshed, with every length multiplied by `scale`.

    `names` gives the names of bodies, and `placement` corrects that of an instance.
    With `pool_faces`, sibling leaves of one face each are taken together, as the faces of unsewn solids.
    """
    job.progress(message("cad-stage-meshing"))
    tool, roots, labels = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()), Sequence_TDF_Label(), Sequence_TDF_Label()
    tool.GetFreeShapes(roots)
    tool.GetShapes(labels)
    leaves = (
        XCAFDoc_ShapeTool.GetShape_s(each) for each in _each(labels) if not XCAFDoc_ShapeTool.NbComponents_s(each)
    )
    solids = (solid for leaf in leaves if not leaf.IsNull() for solid in subshapes(leaf, TopAbs_SOLID))
    walk = _Walk(scale, names, pool_faces, SolidMeshes(solids, scale, job), placement)
    root = walk.assembly("", list(_each(roots)))
    if walk.unmeshed:
        job.warnings.append(message("cad-not-meshed", names=listing(walk.unmeshed)))
    return root


def _each(labels: Sequence_TDF_Label) -> Iterator[TDF_Label]:
    return (labels.Value(i) for i in range(1, labels.Length() + 1))


def _name(label: TDF_Label) -> str:
    if not label.IsAttribute(TDataStd_Name.GetID_s()):  # FindAttribute crashes where there is none
        return ""
    attribute = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    try:
        return str(TCollection_AsciiString(attribute.Get()).ToCString())
    except UnicodeError:
        return ""


def _colour(label: TDF_Label) -> Colour | None:
    colour = Quantity_Color()
    if any(XCAFDoc_ColorTool.GetColor_s(label, kind, colour) for kind in (XCAFDoc_ColorSurf, XCAFDoc_ColorGen)):
        red, green, blue = (min(max(round(value, 4), 0.0), 1.0) for value in colour.Values(Quantity_TOC_sRGB))
        return red, green, blue
    return None


def _is_hidden(label: TDF_Label) -> bool:
    return not XCAFDoc_ColorTool.IsVisible_s(label)


def _compound(shapes: list[TopoDS_Shape]) -> TopoDS_Compound:
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


class _Styles:
    """The names and colours of a leaf's bodies and faces."""

    def __init__(self, label: TDF_Label) -> None:
        labels = Sequence_TDF_Label()
        XCAFDoc_ShapeTool.GetSubShapes_s(label, labels)
        self._shapes = ShapeMap()
        self._labels = {self._shapes.Add(XCAFDoc_ShapeTool.GetShape_s(sub)): sub for sub in _each(labels)}
        self._own = _colour(label)
        self._has_faces = any(self._shapes.FindKey(index).ShapeType() == TopAbs_FACE for index in self._labels)

    def name(self, shape: TopoDS_Shape) -> str:
        label = self._labels.get(self._shapes.FindIndex(shape))
        return "" if label is None else _name(label)

    def is_hidden(self, shape: TopoDS_Shape) -> bool:
        label = self._labels.get(self._shapes.FindIndex(shape))
        return label is not None and _is_hidden(label)

    def colour(self, shape: TopoDS_Shape) -> Colour | None:
        """The colour that most of a body's faces are shown in."""
        if not self._labels:
            return self._own
        wholes = (self._direct(whole) for whole in (*subshapes(shape, TopAbs_SHELL)[:1], shape))
        base = next(filter(None, wholes), self._own)
        own = subshapes(shape, TopAbs_FACE) if self._has_faces else []
        step = len(own) // MOST_FACES_ASKED + 1
        faces = Counter(self._direct(face) or base for face in own[::step])
        return next((colour for colour, _ in faces.most_common() if colour), base)

    def _direct(self, shape: TopoDS_Shape) -> Colour | None:
        label = self._labels.get(self._shapes.FindIndex(shape))
        return None if label is None else _colour(label)


class _Walk:
    """Makes each definition once."""

    def __init__(
        self,
        scale: float,
        names: Callable[[TopoDS_Shape], str],
        pool_faces: bool,
        meshes: SolidMeshes,
        placement: Placement,
    ) -> None:
        self.scale, self.pool_faces, self._meshes = scale, pool_faces, meshes
        self._definitions: dict[str, Definition] = {}
        self._names, self._placement = names, placement
        self.unmeshed: list[str] = []

    def assembly(self, name: str, labels: list[TDF_Label]) -> Definition:
        assembly = Definition(name)
        loose, colours = [], Counter[Colour | None]()
        for label in labels:
            target = TDF_Label()
            if not XCAFDoc_ShapeTool.GetReferredShape_s(label, target):
                target = label
            if self.pool_faces and self._is_patch(shape := XCAFDoc_ShapeTool.GetShape_s(label)):
                loose.append(shape)
                colours[_colour(label) or _colour(target)] += 1
            elif target is label:
                assembly.children.append(Instance(self._definition(label), hidden=_is_hidden(label)))
            else:
                matrix = self._placement(matrix_of(XCAFDoc_ShapeTool.GetLocation_s(label), self.scale), self.scale)
                assembly.children.append(
                    Instance(
                        self._definition(target),
                        _name(label),
                        matrix,
                        _colour(label),
                        _is_hidden(label) or _is_hidden(target),
                    )
                )
        if loose:
            colour = colours.most_common(1)[0][0]
            assembly.bodies = [replace(body, colour=colour) for body in surface_bodies(_compound(loose), self.scale)]
        return assembly

    @staticmethod
    def _is_patch(shape: TopoDS_Shape) -> bool:
        return not shape.IsNull() and not subshapes(shape, TopAbs_SOLID) and len(subshapes(shape, TopAbs_FACE)) == 1

    def _definition(self, label: TDF_Label) -> Definition:
        entry = TCollection_AsciiString()
        TDF_Tool.Entry_s(label, entry)
        key = entry.ToCString()
        if key not in self._definitions:
            components = Sequence_TDF_Label()
            XCAFDoc_ShapeTool.GetComponents_s(label, components)
            if components.Length():
                self._definitions[key] = self.assembly(_name(label), list(_each(components)))
            else:
                self._definitions[key] = Definition(_name(label), self._leaf(label))
        return self._definitions[key]

    def _leaf(self, label: TDF_Label) -> list[Body]:
        shape = XCAFDoc_ShapeTool.GetShape_s(label)
        if shape.IsNull():
            return []
        styles, bodies = _Styles(label), []
        solids = subshapes(shape, TopAbs_SOLID)
        for solid in solids:
            wanted = len(solids) > 1 or not useful(_name(label))
            name = (styles.name(solid) or self._names(solid)) if wanted else ""
            matrix, colour = matrix_of(solid.Location(), self.scale), styles.colour(solid)
            bodies += [
                replace(body, name=name, colour=colour, matrix=matrix, hidden=styles.is_hidden(solid))
                for body in self._meshes.of(solid)
            ]
        found, rest = self._enclosed_by_groups(shape, styles)
        if rest:
            colour = styles.colour(loose := _compound(rest))
            found += [replace(body, colour=colour) for body in surface_bodies(loose, self.scale)]
        found = bodies + found
        bodies, sheets = ([body for body in found if body.shape.solid is is_solid] for is_solid in (True, False))
        if bodies and sheets:
            # Beside solids, sheets are construction surfaces, decals or cosmetic threads: nothing to assemble.
            bodies[0].flaw = bodies[0].flaw or "loose_surfaces"
        if (solids or rest) and not bodies and not sheets:
            self.unmeshed.append(useful(_name(label)) or "unnamed")
        elif not all(map(self._meshes.of, solids)):
            self.unmeshed.append(f"a body of {useful(_name(label)) or 'an unnamed part'}")
        return bodies or sheets

    def _enclosed_by_groups(self, shape: TopoDS_Shape, styles: _Styles) -> tuple[list[Body], list[TopoDS_Shape]]:
        """The solids that a shape's shells and groups of faces enclose each by itself, and the faces left over.

        Sewing everything at once could join bodies that touch.
        """
        if shape.ShapeType() == TopAbs_FACE:
            return [], [shape]
        if shape.ShapeType() not in (TopAbs_COMPOUND, TopAbs_SHELL):
            return [], []
        bodies, rest = [], []
        members = TopoDS_Iterator(shape)
        while members.More():
            enclosed, faces = self._enclosed_by_groups(member := members.Value(), styles)
            if len(faces) > 1:
                found = surface_bodies(_compound(faces), self.scale)
                if found and all(body.shape.solid for body in found):
                    name, colour = styles.name(member) or self._names(member), styles.colour(member)
                    enclosed, faces = enclosed + [replace(body, name=name, colour=colour) for body in found], []
            bodies += enclosed
            rest += faces
            members.Next()
        return bodies, rest
