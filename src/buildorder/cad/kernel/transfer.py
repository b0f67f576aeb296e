"""Loads STEP and IGES files into an OpenCascade document, in millimetres."""

from __future__ import annotations

from pathlib import Path

from OCP.collections import Sequence_TCollection_AsciiString
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESCAFControl import IGESCAFControl_Reader
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document

from buildorder.cad.archive import contents
from buildorder.cad.kernel.document import read_document
from buildorder.cad.scene import Definition, Job
from buildorder.cad.text import as_bytes
from buildorder.cad.units import MILLIMETRES, find_unit

DAMAGED = "The file is damaged: download or export it again"


def read_step(path: Path, job: Job) -> Definition:
    """Read a file that `stage_step` has prepared."""
    reader = STEPCAFControl_Reader()
    for switch_off in (reader.SetGDTMode, reader.SetLayerMode, reader.SetPropsMode, reader.SetViewMode):
        switch_off(False)
    if not Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 1):
        job.warnings.append("This version of OpenCascade does not give the names of bodies.")
    if reader.ReadFile(str(path)) != IFSelect_RetDone:
        raise job.error("its STEP syntax is broken", DAMAGED)
    job.progress("building the solids")
    document = _document()
    if not reader.Transfer(document):
        raise job.error("it holds no solids or surfaces that can be built", "Export it again with solid bodies")
    lengths, angles, solid_angles = (Sequence_TCollection_AsciiString() for _ in range(3))
    reader.ChangeReader().FileUnits(lengths, angles, solid_angles)
    stated = find_unit(lengths.First().ToCString()) if lengths.Length() else None
    scale = job.settle_unit(stated) / MILLIMETRES[stated or "mm"]
    return read_document(document, scale, job)


def read_iges(path: Path, job: Job) -> Definition:
    """Read an IGES file, whose solids usually come as loose faces."""
    data = as_bytes(contents(path, job)).rstrip(b"\x1a\0 \t\r\n")
    if data[-8:-7] != b"T":
        raise job.error("the IGES file is cut short: it lacks its closing line", "Download, copy or export it again")
    copy = job.scratch / "model.igs"
    copy.write_bytes(b"\n".join(line for line in data.splitlines() if line.strip()) + b"\n")
    reader = IGESCAFControl_Reader()
    if reader.ReadFile(str(copy)) != IFSelect_RetDone:
        raise job.error("its IGES syntax is broken", DAMAGED)
    job.progress("building the surfaces")
    document = _document()
    if not reader.Transfer(document):
        raise job.error("it holds no solids or surfaces that can be built", "Export it again as STEP")
    length = reader.IGESModel().GlobalSection().UnitValue()
    stated = next((unit for unit, mm in MILLIMETRES.items() if abs(mm - length) < 1e-6 * mm), None)
    scale = job.settle_unit(stated) / length
    return read_document(document, scale, job, pool_faces=True)


def _document() -> TDocStd_Document:
    return TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
