"""STEP files (AP214, mm) with names, colours and instancing."""

import io
import itertools
import re
from collections.abc import Iterator
from contextlib import contextmanager

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from drivewright.designs.mechanism import Colour, Mechanism, Part
from drivewright.export.job import Files, Job
from drivewright.export.names import file_stem
from drivewright.export.step_extrusion import Entities, add_extrusion
from drivewright.kinematics.errors import ModelError

_SETTINGS = {
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
    "write.step.schema": "AP214IS",
    "write.surfacecurve.mode": "Off",  # readers rebuild these curves, and the file is a third the size
}


def step_files(job: Job) -> Files:
    mechanism = job.mechanism
    if len(mechanism.instances) > 1:
        document = _Document()
        document.add_assembly(mechanism)
        yield "assembly.step", document.text(mechanism.name)
    for part in mechanism.quantities:
        yield f"parts/{file_stem(part.name)}.step", _part_text(part)


def _part_text(part: Part) -> bytes:
    if part.extrusion is None:
        document = _Document()
        document.add_part(part)
        return document.text(part.name)
    entities = Entities()
    _add_colour(entities, *add_extrusion(entities, part.extrusion, step_string(part.name)), part.colour)
    return _file(part.name, "".join(entities.lines), "Drivewright")


def _file(title: str, data: str, processor: str) -> bytes:
    """With a fixed time, so that equal builds give equal bytes."""
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Drivewright model'),'2;1');\n"
        f"FILE_NAME({step_string(title)},'1970-01-01T00:00:00',(''),(''),'{processor}','Drivewright','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\n"
        f"DATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    ).encode("ascii")


def step_string(text: str) -> str:
    """The text as ISO 10303-21 quotes it: ASCII only, so that no reader has to guess an encoding."""

    def escaped(char: str) -> str:
        if " " <= char <= "~" and char != "'":  # Open CASCADE misreads a doubled apostrophe before , or )
            return char * 2 if char == "\\" else char
        return f"\\X2\\{ord(char):04X}\\X0\\" if ord(char) <= 0xFFFF else f"\\X4\\{ord(char):08X}\\X0\\"

    return "'" + "".join(map(escaped, text)) + "'"


class _Document:
    """The kernel garbles names beyond ASCII, so it is given tokens, which are replaced in its output."""

    def __init__(self) -> None:
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours: list[Colour] = []
        self._names: list[str] = []

    def add_part(self, part: Part) -> TDF_Label:
        label = self._shapes.AddShape(part.solid.wrapped, False)
        self._colours.append(part.colour)
        return self._named(label, part.name)

    def add_assembly(self, mechanism: Mechanism) -> None:
        root = self._named(self._shapes.NewShape(), mechanism.name)
        labels = {part: self.add_part(part.fitted) for part in mechanism.quantities}
        for instance, location in mechanism.locations().items():
            self._named(self._shapes.AddComponent(root, labels[instance.part], location.wrapped), instance.name)
        self._shapes.UpdateAssemblies()

    def text(self, title: str) -> bytes:
        stream = io.BytesIO()
        with _writer_settings():
            writer = STEPCAFControl_Writer()
            if not writer.Transfer(self._document) or writer.WriteStream(stream) != IFSelect_RetDone:
                raise ModelError(f"{title} could not be written as STEP.")
        data = _coloured(
            stream.getvalue().decode("ascii").partition("DATA;\n")[2].rpartition("ENDSEC;")[0], self._colours
        )
        numbers = itertools.count(1)  # the kernel's run on through the process
        data = re.sub(r"(NEXT_ASSEMBLY_USAGE_OCCURRENCE\()\s*'\d+'", lambda match: f"{match[1]}'{next(numbers)}'", data)
        return _file(
            title, re.sub(r"'@(\d+)'", lambda match: step_string(self._names[int(match[1])]), data), "Open CASCADE"
        )

    def _named(self, label: TDF_Label, name: str) -> TDF_Label:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"@{len(self._names)}"))
        self._names.append(name)
        return label


def _coloured(data: str, colours: list[Colour]) -> str:
    """Gives the solids their colours, in turn. The kernel would write these in an order that varies by run."""
    solids = re.findall(
        r"ADVANCED_BREP_SHAPE_REPRESENTATION\(\s*''\s*,\s*\(\s*#\d+\s*,\s*(#\d+)\s*\)\s*,\s*(#\d+)", data
    )
    entities = Entities(int(data.rpartition("\n#")[2].partition(" ")[0]) + 1)
    for (solid, context), colour in zip(solids, colours, strict=True):
        _add_colour(entities, solid, context, colour)
    return data + "".join(entities.lines)


def _add_colour(entities: Entities, solid: str, context: str, colour: Colour) -> None:
    previous = entities.add("COLOUR_RGB('',{:.4f},{:.4f},{:.4f})".format(*colour))
    for entity in (
        "FILL_AREA_STYLE_COLOUR('',{})",
        "FILL_AREA_STYLE('',({}))",
        "SURFACE_STYLE_FILL_AREA({})",
        "SURFACE_SIDE_STYLE('',({}))",
        "SURFACE_STYLE_USAGE(.BOTH.,{})",
        "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        f"STYLED_ITEM('color',({{}}),{solid})",
        f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({{}}),{context})",
    ):
        previous = entities.add(entity.format(previous))


@contextmanager
def _writer_settings() -> Iterator[None]:
    """The kernel's settings and its chatter belong to the whole process: set ours, then put theirs back."""
    STEPCAFControl_Controller.Init_s()
    before = {key: Interface_Static.CVal_s(key) for key in _SETTINGS}
    printers = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    try:
        for key, value in _SETTINGS.items():
            Interface_Static.SetCVal_s(key, value)
        for printer, _ in printers:
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        yield
    finally:
        for key, value in before.items():
            Interface_Static.SetCVal_s(key, value)
        for printer, level in printers:
            printer.SetTraceLevel(level)
