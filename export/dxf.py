"""DXF files for cutting services, which reject splines: closed polylines with arcs, in mm."""

import io

import ezdxf

from drivewright.export.job import Files, Job
from drivewright.export.names import file_stem
from drivewright.export.outlines import Vertex, outlines


def dxf_files(job: Job) -> Files:
    for part in job.mechanism.quantities:
        if part.made != "bought" and (chains := outlines(part)):
            yield f"dxf/{file_stem(part.name)}.dxf", _document(chains)


def _document(chains: list[list[Vertex]]) -> bytes:
    """Without the time and the random ids that would make equal builds differ."""
    options, text = ezdxf.options, io.StringIO()
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        document = ezdxf.new("R2000", units=ezdxf.units.MM)
        for chain in chains:
            document.modelspace().add_lwpolyline(chain, format="xyb", close=True)
        document.write(text)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return text.getvalue().encode("ascii")
