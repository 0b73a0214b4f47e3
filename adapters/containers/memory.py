"""Tables in memory: a mapping of columns, or a DataFrame."""

from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from adapters.containers.columns import Column, ListColumn, NumberColumn
from adapters.containers.grid import Block, Grid
from adapters.notes import InputError
from adapters.tables import Source


class SolverTable(dict[str, Any]):
    """A mapping of neutral columns that also says where it comes from and what sign compression has."""

    def __init__(self, columns: Mapping[str, Any], name: str, program: str, compression: str) -> None:
        super().__init__(columns)
        self.name, self.program, self.compression = name, program, compression


def is_table(candidate: object) -> bool:
    return isinstance(candidate, Mapping) or (hasattr(candidate, "columns") and hasattr(candidate, "__getitem__"))


class MemoryGrid(Grid):
    def __init__(self, table: Any, number: int) -> None:
        self.source = Source(f"table {number} in memory", None, None, "memory", "", ())
        if isinstance(table, SolverTable):
            self.source = Source(table.name, None, None, "memory", table.program, ())
            self.compression = table.compression
        if any(getattr(getattr(table, "index", None), "names", ())):
            table = table.reset_index(allow_duplicates=True)
        named = list(table.items()) if hasattr(table, "items") else [(name, table[name]) for name in table.columns]
        self.head = [(0, [str(name) for name, _ in named])]
        self.columns = [cells for _, cells in named]
        lengths = {str(name): len(cells) for name, cells in named if not _is_single(cells)}
        if len(set(lengths.values())) > 1:
            listed = ", ".join(f"{name} {length}" for name, length in lengths.items())
            raise InputError(f"{self.source.name}: the columns differ in length ({listed}). Give each a value a row.")
        self.length = next(iter(lengths.values()), 1)

    def blocks(self, after: int, columns: Sequence[int]) -> Iterator[Block]:
        rows = np.arange(1, self.length + 1, dtype=np.int32)
        yield Block(rows, [_column(self.columns[column], self.length) for column in columns])


def _is_single(cells: Any) -> bool:
    """One value that stands for every row. A list of triples is one section's bars."""
    if isinstance(cells, list | tuple) and cells and all(_is_triple(cell) for cell in cells):
        return True
    return isinstance(cells, str) or not hasattr(cells, "__len__") or getattr(cells, "ndim", 1) == 0


def _is_triple(cell: Any) -> bool:
    return isinstance(cell, list | tuple) and len(cell) == 3 and all(isinstance(part, Real) for part in cell)


def _column(cells: Any, length: int) -> Column:
    if _is_single(cells):
        return ListColumn([_cell(cells)] * length)
    if isinstance(cells, Mapping):
        cells = list(cells.values())
    if hasattr(cells, "dtype"):
        array = np.asarray(cells)
        if array.ndim == 1 and array.dtype.kind in "fiu":
            return NumberColumn(np.where(cells.mask, np.nan, array) if np.ma.is_masked(cells) else array)
        cells = array.astype("datetime64[s]").tolist() if array.dtype.kind == "M" else array.tolist()
    cells = list(cells)
    return ListColumn(cells if set(map(type, cells)) <= {str, float, int} else [_cell(cell) for cell in cells])


def _cell(value: Any) -> Any:
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):  # a list of bars
        return "; ".join(" ".join(map(str, bar)) if np.iterable(bar) else str(bar) for bar in value)
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    return value if value is None or isinstance(value, str | float | int) or hasattr(value, "year") else str(value)
