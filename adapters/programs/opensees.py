"""OpenSees recorders: `localForce`, turned into section forces, and section deformations. Mz works the depth."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from adapters.cells.rows import Labels, Rows
from adapters.cells.sheet import NotOurs, Sheet
from adapters.containers.columns import Floats
from adapters.containers.recorder import RecorderGrid, Response
from adapters.findings import FORCES, SUMMARY, Small
from adapters.frame import UNKNOWN_LENGTH, joined_note
from adapters.notes import InputError, Note
from adapters.programs.plane import warn_of_plane_frame
from adapters.programs.program import Program
from adapters.tables import Envelope, MemberRecord
from adapters.units import Quantity, factor_of

_COMPONENTS = (("N",), ("Mz", "M"), ("My",), ("Vy", "V"), ("Vz",))  # the first three are our N, My and Mz
_TOLERANCE = 1e-3  # a recorder prints six digits


@dataclass
class _Element:
    nodes: tuple[str, str]
    columns: dict[str, list[int]]

    def end_forces(self, data: Floats) -> Floats:
        """By step, end and component, as the nodes exert them."""
        forces = np.zeros((len(data), 2, len(_COMPONENTS)))
        for component, names in enumerate(_COMPONENTS):
            for end in (0, 1):
                for column in (self.columns.get(f"{name}_{end + 1}") for name in names):
                    if column:
                        forces[:, end, component] = data[:, column[0]]
        return forces


class OpenSees(Program):
    def read(self, sheet: Sheet) -> bool:
        grid = sheet.grid
        if not isinstance(grid, RecorderGrid):
            return False
        data, names = _columns(grid)
        elements: dict[str, _Element] = {}
        for column, response in enumerate(names):
            if response.element:
                element = elements.setdefault(response.element, _Element(response.nodes, defaultdict(list)))
                element.columns[response.name].append(column)
        is_envelope = _is_envelope(data[:, [bool(response.element) for response in names]])
        if is_envelope:
            cases = ["envelope"] * 2
        elif names and names[0].name == "time":
            cases = [f"time {time:g}" for time in data[:, 0].tolist()]
        else:
            cases = [f"step {step + 1}" for step in range(len(data))]
        if loaded := {tag: one for tag, one in elements.items() if _has_end_forces(one)}:
            self._read_forces(grid, loaded, data[: len(cases)], cases, is_envelope)
        elif strained := {tag: one.columns["eps"] for tag, one in elements.items() if "eps" in one.columns}:
            strains = np.column_stack([data[: len(cases), columns].min(axis=1) for columns in strained.values()])
            rows = self._rows(grid, "strains", list(strained), cases, 1, "")
            rows.numbers["strain"] = strains.ravel()
            self.found.add_strains(rows, -1)
        elif any("Px_1" in one.columns for one in elements.values()):
            raise NotOurs(Note('the recorder holds "force", which is in global axes. Record "localForce" instead.'))
        else:
            raise NotOurs(Note('the recorder holds neither "localForce" nor the "deformation" of sections.'))
        return True

    def _rows(self, grid: RecorderGrid, holds: str, tags: list[str], cases: list[str], ends: int, units: str) -> Rows:
        """In order of step, element and end."""
        step, element, _ = np.indices((len(cases), len(tags), ends), np.int32).reshape(3, -1)
        labels = {"member": Labels(element, tags), "case": Labels.of(cases).take(step.astype(np.intp))}
        source = replace(grid.source, program="OpenSees", holds=(holds,), units=units)
        rows = Rows(source, len(self.found.sources), {}, grid.lines[step], step, labels, {})
        self.found.add_source(rows)
        return rows

    def _read_forces(
        self, grid: RecorderGrid, elements: dict[str, _Element], data: Floats, cases: list[str], is_envelope: bool
    ) -> None:
        found, units = self.found, self.found.given_units
        if not units:
            raise InputError(f"{grid.source.name}: OpenSees has no units. Give the model's, such as --units kN,m.")
        found.given_units_used = True
        force, length = (factor_of(units[quantity], quantity) or 1.0 for quantity in (Quantity.FORCE, Quantity.LENGTH))
        ends = np.stack([element.end_forces(data) for element in elements.values()], axis=1)
        ends *= [force, force * length, force * length, force, force]
        rows = self._rows(
            grid, "forces", list(elements), cases, 2, f"{units[Quantity.FORCE]}, {units[Quantity.LENGTH]}"
        )
        section = ends[..., :3] * [[1, -1, -1], [-1, 1, 1]]
        envelope: Small | None = None
        if is_envelope:
            section.sort(axis=0)
            envelope = np.array([Envelope.MIN, Envelope.MAX], np.int8)[rows.record]
            found.skip(
                replace(rows, row=grid.lines[2:], record=np.array([2], np.int32), labels={}),
                np.ones(1, bool),
                "summary",
                SUMMARY,
            )
        lengths = np.array([np.nan if is_envelope else _length(ends[:, at]) for at in range(len(elements))])
        rows.numbers = {name: section[..., at].flatten() for at, name in enumerate(FORCES)}
        rows.numbers["station"] = np.tile(np.outer(lengths, [0, 1]).ravel(), len(cases))
        if not any("My_1" in element.columns for element in elements.values()):
            warn_of_plane_frame(rows, found)
        found.members += [(rows.source_index, member) for member in _members(elements, ends, lengths)]
        found.add_forces(rows, 1, envelope=envelope)


def _has_end_forces(element: _Element) -> bool:
    has = element.columns.keys()
    return has >= {"N_1", "N_2", "M_1", "M_2"} or has >= {"N_1", "N_2", "My_1", "My_2", "Mz_1", "Mz_2"}


def _columns(grid: RecorderGrid) -> tuple[Floats, list[Response]]:
    if not len(grid.data):
        raise InputError(f"{grid.source.name}: the recorder holds no steps. Run the analysis, then call wipe.")
    if grid.data.shape[1] == len(grid.responses):
        return grid.data, grid.responses
    responses = [response for response in grid.responses if response.name != "time"]
    if grid.data.shape[1] == 2 * len(responses):  # an envelope with -time gives each value's time before it
        return grid.data[:, 1::2], responses
    raise InputError(
        f"{grid.source.name}: {len(grid.responses)} responses are described, but a step has {grid.data.shape[1]} "
        "numbers. Record beam-column elements only."
    )


def _is_envelope(data: Floats) -> bool:
    """An envelope recorder writes three lines: the least, the greatest and the largest magnitude."""
    return len(data) == 3 and bool((data[0] <= data[1]).all() and (np.abs(data[:2]).max(axis=0) == data[2]).all())


def _length(ends: Floats) -> float:
    """With no load along an element, its end moments add up to its shear times its length; else NaN."""
    shears = np.concatenate([ends[:, 0, 3], -ends[:, 0, 4]])
    moments = np.concatenate([ends[:, :, 1].sum(axis=1), ends[:, :, 2].sum(axis=1)])
    at = int(np.argmax(np.abs(shears)))
    size = abs(shears[at])
    is_unloaded = np.abs(ends[:, :, 3:].sum(axis=1)).max() <= _TOLERANCE * size
    stands_out = size > 1e-6 * np.abs(ends[..., 0]).max() and abs(moments[at]) > 0.01 * np.abs(ends[..., 1:3]).max()
    if not (is_unloaded and stands_out):
        return np.nan
    length = moments[at] / shears[at]
    is_steady = np.abs(moments - shears * length).max() <= _TOLERANCE * abs(moments[at])
    return float(f"{length:.5g}") if length > 0 and is_steady else np.nan


def _members(elements: dict[str, _Element], ends: Floats, lengths: Floats) -> list[MemberRecord]:
    """Two elements are one column where they alone share a node and their local end forces balance there."""
    tags = list(elements)
    at_node = defaultdict(list)
    for index, element in enumerate(elements.values()):
        for end, node in enumerate(element.nodes):
            at_node[node].append((index, end))
    runs = [[index] for index in range(len(tags))]
    for (one, its_end), (other, other_end) in (pair for pair in at_node.values() if len(pair) == 2):
        first, second = ends[:, one, its_end], ends[:, other, other_end]
        scale = np.abs(ends[:, [one, other]]).max(axis=(0, 1, 2))
        balances = (np.abs(np.abs(first) - np.abs(second)) <= _TOLERANCE * scale + 1e-6).all()
        if balances and runs[one] is not runs[other]:
            runs[one] += runs[other]
            for index in runs[other]:
                runs[index] = runs[one]
    derived = Note(
        "The recorder has no coordinates: the length follows from the end forces. If the column goes on past a node "
        "that carries a load, or into elements that were not recorded, give its length in a members table."
    )
    members = []
    for tag, run in zip(tags, runs, strict=True):
        length = float(lengths[run].sum())
        if np.isnan(length):
            members.append(MemberRecord(tag, notes=[UNKNOWN_LENGTH]))
        else:
            joined = [joined_note([tags[index] for index in sorted(run)], length)] if len(run) > 1 else []
            members.append(MemberRecord(tag, length=length, notes=[*joined, derived]))
    return members
