"""Filters and Excel tables take in our columns, so that sorting by them keeps each result with its row."""

from collections.abc import Sequence

from postproc.annotate.xlsx.cells import Range, letters
from postproc.annotate.xlsx.package import WORKBOOK, Element, Package, add_child
from postproc.annotate.xlsx.placement import Placement


def extend_filters(package: Package, sheet: str, placement: Placement, titles: Sequence[str]) -> Range | None:
    """Changes the sheet's tables and the name of its filter. Returns the filter's new range."""
    for part in package.related(package.sheet_part(sheet), "table"):
        _extend_table(package.tree(part), placement, titles)
    if placement.filter is None:
        return None
    wider = _widened(placement.filter, placement.columns)
    position = str([element.get("name") for element in package.sheets].index(sheet))
    for name in package.tree(WORKBOOK).iterfind("{*}definedNames/{*}definedName"):
        if (name.get("name"), name.get("localSheetId")) == ("_xlnm._FilterDatabase", position) and name.text:
            corners = f"${letters(wider.left)}${wider.top}:${letters(wider.right)}${wider.bottom}"
            name.text = name.text.rpartition("!")[0] + "!" + corners
    return wider


def _widened(area: Range, columns: Sequence[int]) -> Range:
    """Only over columns that adjoin it: cells that lie between are not ours to have sorted."""
    while area.right + 1 in columns:
        area = area._replace(right=area.right + 1)
    return area


def _extend_table(table: Element, placement: Placement, titles: Sequence[str]) -> None:
    """Excel repairs a table unless the names of its columns are the texts of its first row."""
    area, columns = Range.of(table.get("ref", "")), table.find("{*}tableColumns")
    if area is None or columns is None or area.top not in placement.title_rows or table.get("headerRowCount") == "0":
        return
    if table.get("tableType", "worksheet") == "worksheet":  # the columns of any other come from a query
        wider = _widened(area, placement.columns)
        for _added in range(wider.right - area.right):
            add_child(columns, "tableColumn", id=max(int(column.get("id", 0)) for column in columns) + 1)
        columns.set("count", str(len(columns)))
        for element in (table, *table.findall("{*}autoFilter")):
            if own := Range.of(element.get("ref", "")):
                element.set("ref", str(own._replace(right=wider.right)))
    for position, title in zip(placement.columns, titles, strict=True):
        if 0 <= position - area.left < len(columns):
            columns[position - area.left].set("name", title)
