"""Where in a sheet our columns go: where they were before, or right of all that is in use."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from lxml import etree

from adapters import limits
from adapters.tables import Source
from calc.arrays import Ints
from postproc.annotate.columns import ADDED, is_ours, positions
from postproc.annotate.xlsx.cells import Range, attribute
from postproc.annotate.xlsx.package import WORKBOOK, Package
from postproc.annotate.xlsx.stream import Cell, SheetStream

_COLUMN_EMU = 609_600  # the usual width of a column, in the units of drawings


@dataclass(frozen=True)
class Placement:
    sources: Sequence[Source]  # the sheet's force tables
    columns: list[int]
    earlier: list[int]  # the columns of an earlier annotation
    filter: Range | None  # the sheet's own

    @property
    def title_rows(self) -> set[int]:
        return {source.header_rows[0] for source in self.sources}


def ranges(xml: bytes, name: str) -> Iterator[Range]:
    """Of every element with that name."""
    for tag in re.findall(rb"<(?:[\w.-]+:)?%b\s[^>]*" % name.encode(), xml):
        if found := Range.of(attribute(tag, "ref")):
            yield found


def may_be_crowded(package: Package, part: str) -> bool:
    with package.archive.open(part) as file:
        return any(size.right + len(ADDED) >= limits.COLUMNS for size in ranges(SheetStream(file).head, "dimension"))


def place_columns(package: Package, part: str, sources: Sequence[Source], records: Ints | list[int]) -> Placement:
    """`records` are the rows that will get cells, ascending."""
    title_rows = {source.header_rows[0] for source in sources}
    titles: list[tuple[int, Cell]] = []
    last = -1
    with package.archive.open(part) as file:
        sheet = SheetStream(file)
        for numbers, rows in sheet.blocks():
            for number, row in zip(numbers, rows, strict=True):
                offset, column = sheet.last_cell(row)
                if offset > 0 and not 0 <= column <= last:
                    last = max(
                        [last, *(at for at, cell in sheet.cells(row)[0].items() if at > last and cell.is_filled)]
                    )
                if number in title_rows:
                    titles += sheet.cells(row)[0].items()
    header_rows = sorted(row for source in sources for row in source.header_rows)
    for merged in ranges(sheet.tail, "mergeCell"):
        if merged.right > last and (_crosses(merged, header_rows) or _crosses(merged, records)):
            last = merged.right
    earlier = _our_columns(package, titles)
    free = _clear_of(_drawn_columns(package, part), last + 1)
    own_filter = next(ranges(re.split(rb"customSheetViews", sheet.tail)[0], "autoFilter"), None)
    return Placement(sources, positions(earlier, free, sources[0]), earlier, own_filter)


def _crosses(merged: Range, rows: Ints | list[int]) -> bool:
    return bisect_left(rows, merged.top) < bisect_left(rows, merged.bottom + 1)


def _our_columns(package: Package, titles: Sequence[tuple[int, Cell]]) -> list[int]:
    """Excel turns our inline texts into shared strings when it saves."""
    shared = _our_shared_strings(package) if any(cell.shared_string is not None for _at, cell in titles) else set()
    texts = ((at, cell.shared_string, re.sub(rb"<[^>]*>", b"", cell.rest[1:])) for at, cell in titles)
    return sorted({at for at, index, text in texts if index in shared or is_ours(text.decode(errors="replace"))})


def _our_shared_strings(package: Package) -> set[int]:
    found = set()
    for part in package.related(WORKBOOK, "sharedStrings"):
        with package.archive.open(part) as file:
            items = etree.iterparse(file, tag="{*}si", resolve_entities=False)
            for index, (_event, item) in enumerate(items):
                if is_ours("".join(item.itertext())):
                    found.add(index)
                item.clear()
    return found


def _drawn_columns(package: Package, part: str) -> Iterator[tuple[int, int]]:
    """The first and last column under each chart or picture."""
    for drawing in package.related(part, "drawing"):
        for anchor in package.tree(drawing).iter("{*}twoCellAnchor", "{*}oneCellAnchor"):
            left, size = int(anchor.findtext("{*}from/{*}col") or 0), anchor.find("{*}ext")
            across = 0 if size is None else math.ceil(int(size.get("cx", 0)) / _COLUMN_EMU)
            yield left, int(anchor.findtext("{*}to/{*}col") or left + across)


def _clear_of(drawn: Iterable[tuple[int, int]], first: int) -> int:
    """A chart would hide our columns, and their widths would stretch it."""
    for left, right in sorted(drawn):
        if left < first + len(ADDED) and right >= first:
            first = right + 1
    return first
