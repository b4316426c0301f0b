"""A report's tables as CSV."""

from drivewright.kinematics.report import Table


def table_csv(table: Table) -> str:
    rows = (",".join(f"{round(value, 6) + 0.0:.12g}" for value in row) for row in table.rows)
    return "\n".join([",".join(table.headings), *rows, ""])
