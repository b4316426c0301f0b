"""The review page: one HTML file that needs no network, with no code for any particular kind."""

from collections import Counter
from importlib.metadata import distribution
from pathlib import Path
from typing import TYPE_CHECKING

import jinja2

from drivewright.export.review.charts import chart
from drivewright.kinematics.report import Report, shown

if TYPE_CHECKING:
    from drivewright.designs.mechanism import Mechanism
    from drivewright.designs.stressed import Stresses
    from drivewright.export.job import Files, Job

PAGE = "review.html"
_HERE = Path(__file__).parent


def review_files(job: "Job") -> "Files":
    yield PAGE, review_page(job.report, job.mechanism).encode()


def review_page(report: Report, mechanism: "Mechanism | None" = None, stresses: "Stresses | None" = None) -> str:
    """A kind without solids gets the sheet alone."""
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"shown": shown, "chart": chart}
    model = {}
    if mechanism:
        from drivewright.export.bom import bom_rows
        from drivewright.export.review.colouring import legend
        from drivewright.export.review.scene import scene

        scripts = "\n".join(_text(name) for name in ("motion.js", "steps.js", "viewer.js", "controls.js"))
        model = {
            "scene": scene(mechanism, report.steps, stresses),
            "legend": stresses and legend(stresses),
            "step_parts": _step_parts(report, mechanism),
            "bom": bom_rows(mechanism),
            "scripts": scripts,
            **_three_js(),
        }
    return environment.from_string(_text("page.html")).render(report=report, style=_text("page.css"), model=model)


def _step_parts(report: Report, mechanism: "Mechanism") -> list[Counter[str]]:
    """Returns how many of each part each step adds."""
    names = {instance.name: instance.part.name for instance in mechanism.instances}
    return [Counter(names[name] for name in step.parts) for step in report.steps]


def _text(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")


def _three_js() -> dict[str, str]:
    """K3D's bundle, which holds three.js, and the licences of all that is in it. K3D itself is never imported."""
    k3d = distribution("k3d")
    bundle = Path(str(k3d.locate_file("k3d/static/standalone.js"))).read_text(encoding="utf-8")
    licences = f"K3D\n\n{k3d.read_text('licenses/LICENSE.txt')}\n\n{_text('notices.txt')}"
    return {"library": bundle.replace("</script", "<\\/script"), "licences": licences}
