"""What the added columns say, whatever the file's format. A column is a few distinct cells and a code for each row."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from adapters import limits
from adapters.cells.headers import OUR_PREFIX
from adapters.notes import InputError, Note
from adapters.tables import Source
from calc.arrays import Floats, Ints
from postproc.language import Translator
from postproc.outputs.scale import BANDS, STATUS_NAMES
from postproc.outputs.sheets import MUTED, PLAIN, TEXT, Look, Styled, on_scale
from postproc.results import ROW_STATUSES, SKIPPED_ROW, MemberResult, Results, Status

DECIMALS = 3
_SCALE = 10**DECIMALS
_DIGITS = "0." + "0" * DECIMALS
_CENTRED = Look(align="center")
_BLANK: Styled = (None, TEXT)
_PASS, _FAIL, _NOT_CHECKED = map(ROW_STATUSES.index, (Status.PASS, Status.FAIL, Status.NOT_CHECKED))


@dataclass(frozen=True)
class Added:
    key: str  # names the field in XML, in either language
    title: Note
    width: float


ADDED = (
    Added("utilisation", Note("utilisation"), 16),
    Added("check", Note("governing check"), 32),
    Added("verdict", Note("verdict"), 16),
    Added("strain_permille", Note("computed strain [‰]"), 16),
    Added("limit_permille", Note("permissible strain [‰]"), 16),
    Added("over_strain_limit", Note("over the strain limit"), 16),
    Added("buckling", Note("N/Ncr"), 12),
    Added("slenderness", Note("slenderness"), 13),
    Added("remarks", Note("remarks"), 60),
)


def headers(_: Translator) -> list[str]:
    return [f"{OUR_PREFIX} {_(added.title)}" for added in ADDED]


def is_ours(header: str) -> bool:
    return header.lstrip().startswith(OUR_PREFIX)


def positions(earlier: Sequence[int], free: int, source: Source) -> list[int]:
    """Our columns, from 0: those of an earlier annotation, and as many more as are needed from `free` on."""
    columns = [*sorted(earlier), *range(free, free + len(ADDED))][: len(ADDED)]
    if columns[-1] >= limits.COLUMNS:
        raise InputError(
            f"{source.place()}: column {free:,} is in use, which leaves no room for {len(ADDED)} result columns "
            f"within {limits.COLUMNS:,}. Delete stray cells to the right of the table."
        )
    return columns


@dataclass(frozen=True)
class Coded:
    codes: NDArray[Any]
    cells: list[Styled]


@dataclass(frozen=True)
class Annotation:
    """The added cells of some force tables. `records` ascends; outside XML a record is a row."""

    records: Ints
    columns: list[Coded]

    def renderer(self, render: Callable[[int, Styled], Any]) -> Callable[[Sequence[int]], list[Any]]:
        """A function from records to their tuples of rendered cells, with None for a record that gets none.

        `render` takes the index of the column and a cell, and is called once for each distinct cell.
        """
        rendered = [
            np.array([render(index, cell) for cell in column.cells], object)
            for index, column in enumerate(self.columns)
        ]

        def rows(records: Sequence[int]) -> list[Any]:
            if not len(self.records):
                return [None] * len(records)
            at = np.searchsorted(self.records, np.array(records, self.records.dtype)).clip(max=len(self.records) - 1)
            cells = (texts[column.codes[at]].tolist() for texts, column in zip(rendered, self.columns, strict=True))
            found = (self.records[at] == records).tolist()
            return [row if is_found else None for row, is_found in zip(zip(*cells, strict=True), found, strict=True)]

        return rows


def annotation_of(results: Results, sources: Sequence[int], _: Translator) -> Annotation:
    """For tables that count their records together: those of one sheet, CSV file or kind of XML element."""
    forces = results.tables.forces
    rows = np.flatnonzero(np.isin(forces.source, sources))
    skipped = [group for group in results.tables.skipped if group.source in sources]
    records = np.concatenate([forces.record[rows], *(group.records for group in skipped)])
    order = np.argsort(records, kind="stable")
    sizes = [len(group.records) for group in skipped]
    fillers = [_skipped_cells(_(group.reason), _) for group in skipped]
    columns = []
    for index, column in enumerate(_LoadStates(results, rows, _).columns()):
        cells = column.cells + [filler[index] for filler in fillers]
        more = np.repeat(np.arange(len(column.cells), len(cells)), sizes).astype(np.min_scalar_type(len(cells)))
        columns.append(Coded(np.concatenate([column.codes, more])[order], cells))
    return Annotation(records[order], columns)


def _skipped_cells(reason: str, _: Translator) -> list[Styled]:
    filled = {"verdict": (_("skipped"), MUTED), "remarks": (reason, replace(PLAIN, ink=MUTED.ink))}
    return [filled.get(added.key, _BLANK) for added in ADDED]


def _coded(cell: Callable[..., Styled], *parts: NDArray[Any]) -> Coded:
    """`cell` of each distinct combination of the parts. All but the first are small whole numbers from −1."""
    key = np.unique(parts[0], return_inverse=True)[1]
    for part in parts[1:]:
        key = key * (int(part.max(initial=0)) + 2) + part + 1
    _keys, first, codes = np.unique(key, return_index=True, return_inverse=True)
    cells = [cell(*values) for values in zip(*(part[first].tolist() for part in parts), strict=True)]
    return Coded(codes.astype(np.min_scalar_type(len(cells))), cells)


def _rounded(values: NDArray[Any]) -> Floats:
    return values.astype(np.float64).round(DECIMALS) + 0.0  # no negative zero


def _ratios(values: NDArray[Any], exceeds: NDArray[np.bool_]) -> Floats:
    """Rounded, but a failure never down to 1."""
    return np.where(exceeds, np.maximum(_rounded(values), (_SCALE + 1) / _SCALE), _rounded(values))


def _band_indexes(ratios: NDArray[Any]) -> Ints:
    return np.searchsorted([band.upper for band in BANDS[:-1]], ratios)


def _ratio_cell(ratio: float) -> Styled:
    return on_scale(ratio, ratio, DECIMALS) if math.isfinite(ratio) else _BLANK


def _number_cell(value: float, digits: str) -> Styled:
    return (value, Look(digits, align="center")) if math.isfinite(value) else _BLANK


class _LoadStates:
    """The cells of some rows of the forces."""

    def __init__(self, results: Results, rows: Ints, _: Translator) -> None:
        self.results, self.rows, self.translator = results, rows, _
        self.names = results.tables.forces.member_names
        self.by_name = {member.member: member for member in results.members}
        self.member = results.tables.forces.member[rows]
        self.status = results.rows.status[rows]
        self.is_checked = (self.status == _PASS) | (self.status == _FAIL)

    def columns(self) -> list[Coded]:
        """In the order of ADDED."""
        found, rows = self.results.rows, self.rows
        utilisation = _ratios(found.utilisation[rows], self.status == _FAIL)
        strain, over, buckling = found.strain[rows] * 1000, found.over_strain_limit[rows], found.buckling[rows]
        limit = self._of_members(lambda member: round(member.column.strain_limit * 1000, 9))
        slenderness = self._of_members(lambda member: member.slenderness)
        has_limit = np.isfinite(limit)
        strain_band = np.where(has_limit, _band_indexes(strain / np.where(has_limit, limit, 1)), -1)
        return [
            _coded(_ratio_cell, utilisation),
            _coded(self._check, found.check[rows]),
            _coded(self._verdict, self.status, _band_indexes(utilisation)),
            _coded(self._strain, _rounded(strain), strain_band),
            _coded(lambda value: _number_cell(value, _DIGITS), limit),
            _coded(self._flag, over, has_limit & self.is_checked),
            _coded(_ratio_cell, _ratios(buckling, buckling > 1)),
            _coded(lambda value: _number_cell(value, "0.0"), slenderness.round(1)),
            _coded(self._remarks, self.member, self.status, over & (strain <= limit)),
        ]

    def _of_members(self, figure: Callable[[MemberResult], float | None]) -> Floats:
        values = np.array([figure(self.by_name[name]) if name in self.by_name else None for name in self.names], float)
        return np.where(self.is_checked, values[self.member], np.nan)

    def _check(self, index: int) -> Styled:
        return (self.translator(self.results.checks[index].title), TEXT) if index >= 0 else _BLANK

    def _verdict(self, status: int, band: int) -> Styled:
        _ = self.translator
        if status == SKIPPED_ROW:
            return _("skipped"), MUTED
        name = _(STATUS_NAMES[ROW_STATUSES[status]])
        return (name, _CENTRED) if status == _PASS else on_scale(name, BANDS[band].upper if status == _FAIL else None)

    def _strain(self, strain: float, band: int) -> Styled:
        _ = self.translator
        if strain == math.inf:
            return on_scale(_("overload"), math.inf)
        if band < 0 or math.isnan(strain):
            return _number_cell(strain, _DIGITS)
        return strain, replace(on_scale(strain, BANDS[band].upper)[1], number_format=_DIGITS)

    def _flag(self, is_over: bool, is_known: bool) -> Styled:
        _ = self.translator
        if is_over:
            return on_scale(_("YES"), math.inf)
        return (_("no"), _CENTRED) if is_known else _BLANK

    def _remarks(self, code: int, status: int, by_export: bool) -> Styled:
        _ = self.translator
        if status == SKIPPED_ROW:
            return _skipped_cells(_(self.results.skip_of(self.names[code]).reason), _)[-1]
        member = self.by_name[self.names[code]]
        notes = [*member.reasons, *member.warnings]
        if by_export:
            notes.insert(0, Note("The exported strain is over the limit."))
        if status == _PASS and member.status == Status.FAIL:
            notes.insert(0, Note("The column fails in another row."))
        if status == _PASS and member.status == Status.NOT_CHECKED:
            notes.insert(0, Note("The column is not checked in another row."))
        return " ".join(map(_, notes)) or None, PLAIN
