"""The bill of materials."""

import csv
import io

from drivewright.designs.mechanism import Mechanism


def bom_csv(mechanism: Mechanism) -> bytes:
    """Made parts first. UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["name", "quantity", "made", "material", "description"])
    for part, quantity in sorted(mechanism.quantities.items(), key=lambda row: (row[0].made == "bought", row[0].name)):
        writer.writerow([_as_text(part.name), quantity, part.made, part.material, _as_text(part.description)])
    return text.getvalue().encode()


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
