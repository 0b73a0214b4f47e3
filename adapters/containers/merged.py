"""Merged cells: a value merged down over several rows belongs to each of them."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from adapters.containers.grid import Line


class Span(NamedTuple):
    top: int  # rows from 1, columns from 0, ends included
    bottom: int
    left: int
    right: int


def with_merged_cells(lines: Iterable[Line], spans: Iterable[Span]) -> Iterable[Line]:
    starting: dict[int, list[Span]] = {}
    for span in spans:
        if span.bottom > span.top:
            starting.setdefault(span.top, []).append(span)
    return _filled_down(lines, starting) if starting else lines


def _filled_down(lines: Iterable[Line], starting: dict[int, list[Span]]) -> Iterator[Line]:
    running: dict[int, tuple[int, Any]] = {}  # by column: the last row, and the value
    for row, original in lines:
        cells = list(original)
        running = {column: run for column, run in running.items() if run[0] >= row}
        for column, (_, value) in running.items():
            if column < len(cells):
                cells[column] = value
        for span in starting.get(row, ()):
            if span.left < len(cells):
                running[span.left] = span.bottom, cells[span.left]
        yield row, cells
