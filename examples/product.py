"""A tree of named, coloured parts, and the STEP file that holds it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from build123d import Color, Location, Shape, Solid
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

# Fixed, so that the header does not change at every rebuild.
TIME_STAMP = "2026-01-01T00:00:00"


@dataclass(eq=False)
class Part:
    """One solid, in millimetres, in its own frame. `colour` is 0xRRGGBB."""

    name: str
    shape: Shape
    colour: int

    def __post_init__(self) -> None:
        solids = self.shape.solids()
        if len(solids) != 1 or not solids[0].is_valid:
            raise ValueError(f"{self.name} must be one valid solid; it has {len(solids)} solid(s)")
        # A solid that carries a location, even the identity, would lose its name in the STEP file.
        solid = solids[0].wrapped
        baked = BRepBuilderAPI_Transform(solid.Located(TopLoc_Location()), solid.Location().Transformation(), True)
        self.shape = Solid(TopoDS.Solid(baked.Shape()))


@dataclass(eq=False)
class Assembly:
    """Placed parts and subassemblies. One that is placed several times is stored once."""

    name: str
    children: list[tuple["Part | Assembly", Location]] = field(default_factory=list)

    def add(self, child: "Part | Assembly", *places: Location) -> "Assembly":
        """Place `child` at each of `places`, or where it was modelled if none is given."""
        self.children += [(child, place) for place in places or [Location()]]
        return self

    def placed_parts(self) -> Iterator[tuple[Part, Location]]:
        """Yield every part with its place in this assembly's frame."""
        for child, place in self.children:
            if isinstance(child, Part):
                yield child, place
            else:
                yield from ((part, place * inner) for part, inner in child.placed_parts())


def write_step(product: Part | Assembly, path: Path) -> None:
    """Write `product` as STEP AP214, with its tree, names, colours and shared instances."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    _store(product, document, {})
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).UpdateAssemblies()

    writer = STEPCAFControl_Writer()
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)  # Readers rebuild these curves; they double the size.
    writer.Transfer(document)
    if writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise OSError(f"could not write {path}")
    header = f"FILE_NAME('{path.name}','{TIME_STAMP}',('buildorder'),(''),'Open CASCADE','build123d','');"
    path.write_text(re.sub(r"FILE_NAME\(.*?\);", header, path.read_text(), count=1, flags=re.DOTALL))


def _store(item: Part | Assembly, document: TDocStd_Document, labels: dict[Part | Assembly, TDF_Label]) -> TDF_Label:
    if item in labels:
        return labels[item]
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    if isinstance(item, Part):
        label = shapes.AddShape(item.shape.wrapped, False)
        colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
        colours.SetColor(label, Color(item.colour).wrapped, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
    else:
        label = shapes.NewShape()
        for child, place in item.children:
            instance = shapes.AddComponent(label, _store(child, document, labels), place.wrapped)
            TDataStd_Name.Set_s(instance, TCollection_ExtendedString(child.name))
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(item.name))
    labels[item] = label
    return label
