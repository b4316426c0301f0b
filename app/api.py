"""The Python interface: a spec in, a design out."""

from collections.abc import Callable, Iterable
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from drivewright.catalogue import find_kind
from drivewright.export.folder import write_folder
from drivewright.export.formats import FORMATS, chosen_formats, writer
from drivewright.kinematics.errors import ModelError
from drivewright.kinematics.report import PartCount, Report
from drivewright.kinematics.spec import Spec
from drivewright.specfile import read_spec, spec_text

if TYPE_CHECKING:
    import cadquery as cq

    from drivewright.designs.mechanism import Mechanism, Part


class Design:
    """A sized design. Its solids are made, and CadQuery is imported, only when something needs them."""

    def __init__(self, spec: Spec) -> None:
        self._kind = find_kind(spec.kind)
        self.sizing: Any = self._kind.size(spec)
        """The kind's own typed result, such as a ToroidSizing."""

    def __repr__(self) -> str:
        return f"<Design {self.spec.title!r}: {self.spec.kind}>"

    @property
    def spec(self) -> Spec:
        """With every automatic choice written in."""
        spec: Spec = self.sizing.spec
        return spec

    @cached_property
    def report(self) -> Report:
        """Results and checks of the sizing. `verify` adds those on the solids."""
        report: Report = self.sizing.report
        return report

    @cached_property
    def mechanism(self) -> "Mechanism":
        """Parts, instances and motion."""
        try:
            return self._kind.model(self.sizing)
        except ImportError as error:
            if "libGL" in str(error):
                raise ModelError("CadQuery needs libGL; on Debian or Ubuntu: apt install libgl1") from error
            raise

    @property
    def parts(self) -> "dict[str, Part]":
        """The distinct parts by name. Each has its `cadquery.Solid` as `solid`."""
        return self.mechanism.parts

    def assembly(self, **inputs: float) -> "cq.Assembly":
        """At the given values of the drives, such as `swing=30`; the others rest at 0."""
        return self.mechanism.assembly(**inputs)

    def verify(self) -> Report:
        """The report with the part list and the checks on the solids."""
        return self._verified if self._kind.model_module else self.report

    @cached_property
    def _verified(self) -> Report:
        mechanism = self.mechanism
        from drivewright.designs.checks import check_solids

        parts = (PartCount(part.name, count, part.made) for part, count in mechanism.quantities.items())
        return self.report.with_model(check_solids(mechanism), parts)

    def export(
        self,
        folder: str | PathLike[str],
        formats: str | Iterable[str] = FORMATS,
        *,
        progress: Callable[[str], object] = lambda step: None,
    ) -> Report:
        """Writes the design, whether or not its checks pass, and returns the verified report.

        `progress` is told of each step. Raises OSError with the folder left as it was.
        """
        formats = chosen_formats(formats)
        files = {f"{name}.toml": spec_text(spec).encode() for name, spec in self.report.specs.items()}
        if self._kind.model_module:
            files |= self._solid_files(formats, progress)
        report = self.verify()
        files |= {"report.json": report.to_json().encode(), "spec.toml": spec_text(self.spec).encode()}
        write_folder(Path(folder), files)
        return report

    def _solid_files(self, formats: list[str], progress: Callable[[str], object]) -> dict[str, bytes]:
        progress("Modelling")
        mechanism = self.mechanism
        from drivewright.export.bom import bom_csv

        progress("Checking the solids")
        self.verify()
        files = {"bom.csv": bom_csv(mechanism)}
        for name in formats:
            progress(f"Writing {name.upper()}")
            files.update(writer(name)(mechanism))
        return files


def design(kind: str | Spec, /, **parameters: Any) -> Design:
    """Sizes a kind with these parameters, or a spec with these changes. Raises SpecError for bad input."""
    if isinstance(kind, Spec):
        return Design(type(kind)(**dict(kind) | parameters))
    return Design(find_kind(kind).spec_class(**parameters))


def load(path: str | PathLike[str], /, **parameters: Any) -> Design:
    """Sizes a spec file, with these changes."""
    kind, values = read_spec(Path(path))
    return design(kind.name, **values | parameters)
