"""Exports of plane frames, which have no moment out of the plane."""

import numpy as np

from adapters.cells.rows import Rows
from adapters.cells.sheet import Table
from adapters.findings import FORCES, Findings
from adapters.notes import Note


def read_frame_forces(table: Table, program: str, in_plane: str, out_of_plane: tuple[str, ...]) -> Rows:
    """A table with the shear `in_plane`, but neither Mz nor the forces `out_of_plane`, is a plane frame's."""
    is_plane = "Mz" not in table and table.header.has(in_plane) and not table.header.has(*out_of_plane)
    table.require(*(name for name in FORCES if name != "Mz" or not is_plane))
    rows = table.read(program, "forces")
    if is_plane:
        rows.numbers["Mz"] = np.zeros(len(rows))
        warn_of_plane_frame(rows, table.sheet.found)
    return rows


def warn_of_plane_frame(rows: Rows, found: Findings) -> None:
    found.warn(Note("{file} holds the forces of a plane frame: Mz is taken as zero.", file=rows.source.name))
