"""The bill of materials."""

import csv
import io

from drivewright.designs.mechanism import Mechanism


def bom_rows(mechanism: Mechanism) -> list[tuple[str, int, str, str, str]]:
    """Name, quantity, made, material and description; made parts first."""
    parts = sorted(mechanism.quantities.items(), key=lambda row: (row[0].made == "bought", row[0].name))
    return [(part.name, quantity, part.made, part.material, part.description) for part, quantity in parts]


def bom_csv(mechanism: Mechanism) -> bytes:
    """UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["name", "quantity", "made", "material", "description"])
    for name, *middle, description in bom_rows(mechanism):
        writer.writerow([_as_text(name), *middle, _as_text(description)])
    return text.getvalue().encode()


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
