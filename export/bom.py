"""The bill of materials."""

from drivewright.designs.mechanism import Mechanism
from drivewright.export.tables import csv_text


def bom_rows(mechanism: Mechanism) -> list[tuple[str, int, str, str, str]]:
    """Name, quantity, made, material and description; made parts first."""
    parts = sorted(mechanism.quantities.items(), key=lambda row: (row[0].made == "bought", row[0].name))
    return [(part.name, quantity, part.made, part.material, part.description) for part, quantity in parts]


def bom_csv(mechanism: Mechanism) -> bytes:
    """UTF-8."""
    return csv_text(["name", "quantity", "made", "material", "description"], bom_rows(mechanism), "\r\n").encode()
