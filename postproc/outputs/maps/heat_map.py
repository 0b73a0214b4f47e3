"""The storey × column heat map, for columns without coordinates."""

import math
from collections.abc import Sequence

import numpy as np

from postproc.language import Translator
from postproc.outputs.layout import display_name
from postproc.outputs.maps.choice import flagged
from postproc.outputs.maps.labels import PITCH, gutter_width, label_in_gutter
from postproc.outputs.maps.page import INNER, MARGIN, MUTED, SMALL, XY, Page, box, fitted, text_width
from postproc.outputs.maps.placing import Schematic, schematic
from postproc.outputs.scale import band_of, format_ratio
from postproc.results import MemberResult, Status

TALLEST = 560.0
WIDEST_CELL, NAMED_CELL, NUMBERED_CELL = 80.0, 48.0, 17.0
LONGEST_NAME = 60.0
MOST_IN_ROW = 130
SMALLEST_FLAGGED = 4.5


def draw_heat_map(page: Page, members: Sequence[MemberResult], _: Translator) -> None:
    grid = _folded(schematic(members))
    indent = min(max(text_width(name, SMALL) for name in grid.storeys), LONGEST_NAME) + 4
    in_row = 1 + max(place for _member, _row, place in grid.cells)
    row_height = min(TALLEST / len(grid.storeys), 13)
    height = max(row_height * len(grid.storeys), min(PITCH * len(flagged(members)), 12 * PITCH))
    width = min((INNER - indent - gutter_width(members, height, _)) / in_row, WIDEST_CELL)
    left = MARGIN + indent
    _marks(page, grid.marks, left, width)
    _storeys(page, grid.storeys, left, row_height)
    centres = {m.member: (left + (i + 0.5) * width, page.y + (row + 0.5) * row_height) for m, row, i in grid.cells}
    is_numbered = width >= NUMBERED_CELL and row_height >= PITCH
    _cells(page, members, centres, (width, row_height), is_numbered)
    if is_numbered:
        _numbers(page, members, centres, width, with_names=not grid.marks and width >= NAMED_CELL)
    # A leader runs along the foot of its row, clear of the numbers.
    drop = row_height / 2 if is_numbered else 0
    anchors = {name: (x + width / 2, y + drop) for name, (x, y) in centres.items()}
    label_in_gutter(page, members, anchors, left + in_row * width + 2, height, _)
    page.y += height + 4


def _folded(grid: Schematic) -> Schematic:
    """Rows too long for the page go on in the next line. Cells without marks stand few to a row, to hold a name."""
    longest = 1 + max(place for _member, _row, place in grid.cells)
    if grid.marks and longest <= MOST_IN_ROW:
        return grid
    in_row = int(np.clip(math.ceil(len(grid.cells) / 100), 6 if len(grid.cells) <= 240 else 20, MOST_IN_ROW))
    storeys: list[str] = []
    cells: list[tuple[MemberResult, int, int]] = []
    for member, row, _place in sorted(grid.cells, key=lambda cell: cell[1:]):
        if not cells or storeys[-1] != grid.storeys[row] or cells[-1][2] == in_row - 1:
            storeys.append(grid.storeys[row])
            cells.append((member, len(storeys) - 1, 0))
        else:
            cells.append((member, len(storeys) - 1, cells[-1][2] + 1))
    firsts = [display_name(member) for member, _row, place in cells if place == 0]
    return Schematic([], [storey or first for storey, first in zip(storeys, firsts, strict=True)], cells)


def _marks(page: Page, marks: list[str], left: float, width: float) -> None:
    """Upright where they are wider than a cell, and thinned out where even that is too wide."""
    longest = min(max((text_width(mark, SMALL) for mark in marks), default=0), LONGEST_NAME)
    is_upright = longest > width - 2
    page.y += longest + 6 if is_upright else 12 if marks else 4
    for place in range(0, len(marks), math.ceil((SMALL + 1) / width)):
        x, text = left + (place + 0.5) * width, fitted(marks[place], LONGEST_NAME, SMALL)
        if is_upright:
            page.upright_text(x, page.y - 2, text)
        else:
            page.text(x, page.y - 5, text, SMALL, "center", MUTED)


def _storeys(page: Page, storeys: list[str], left: float, height: float) -> None:
    for row in range(0, len(storeys), math.ceil((SMALL + 0.5) / height)):
        page.text(
            left - 3, page.y + (row + 0.5) * height, fitted(storeys[row], LONGEST_NAME, SMALL), SMALL, "right", MUTED
        )


def _cells(page: Page, members: Sequence[MemberResult], centres: dict[str, XY], size: XY, is_numbered: bool) -> None:
    enlarged = (max(size[0], SMALLEST_FLAGGED), max(size[1], SMALLEST_FLAGGED))
    shapes = [
        (box(*centres[m.member], *(size if m.status == Status.PASS else enlarged)), band_of(m.utilisation))
        for m in members
    ]
    page.shapes(shapes, crossed=not is_numbered)


def _numbers(
    page: Page, members: Sequence[MemberResult], centres: dict[str, XY], width: float, with_names: bool
) -> None:
    for member in members:
        if member.utilisation is not None:
            (x, y), ink = centres[member.member], f"#{band_of(member.utilisation).ink}"
            number = format_ratio(member.utilisation)
            size = SMALL * min(1, (width - 2) / text_width(number, SMALL))
            if with_names:
                name = fitted(display_name(member), width - 7 - text_width(number, size), SMALL)
                page.text(x - width / 2 + 2, y, name, SMALL, ink=ink)
                page.text(x + width / 2 - 2, y, number, size, "right", ink)
            else:
                page.text(x, y, number, size, "center", ink)
