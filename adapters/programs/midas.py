"""MIDAS Gen and Civil: beam forces. Axial < 0 is compression; Moment-y works the depth."""

import re

import numpy as np

from adapters.cells.headers import label, number
from adapters.cells.rows import Labels
from adapters.cells.sheet import Sheet
from adapters.findings import FORCES, MODAL
from adapters.programs.program import Program
from adapters.tables import Envelope
from adapters.units import Quantity

_LAYOUT = {
    "member": label("Elem", "Element"),
    "case": label("Load"),
    "stage": label("Stage"),
    "step": label("Step"),
    "part": label("Part"),
    "component": label("Component"),
    "N": number(Quantity.FORCE, "Axial"),
    "My": number(Quantity.MOMENT, "Moment-y"),
    "Mz": number(Quantity.MOMENT, "Moment-z"),
}
_SUFFIX = re.compile(r" ?\((max|min)\)$", re.IGNORECASE)
_SHARES = {"I": 0.0, "1/4": 0.25, "2/4": 0.5, "1/2": 0.5, "3/4": 0.75, "J": 1.0}


class Midas(Program):
    def read(self, sheet: Sheet) -> bool:
        found = self.found
        table = sheet.find(_LAYOUT, "member", "case")
        if table is None or not any(name in table for name in FORCES) or not ("part" in table or "N" in table):
            return False
        table.require(*FORCES)
        rows = table.read("MIDAS", "forces")
        rows.excuse("part")  # Excel turns 1/4 into a date; the row then merely has no station
        rows = found.skip_captions(rows)
        rows = found.skip(rows, rows.labels["case"].where(re.compile(r"(?i)mode ?\d+$").match), "modal", MODAL)
        loads = rows.labels["case"]
        envelope = loads.each(_envelope, np.int8)
        envelope[~rows.blank("component")] = Envelope.NONE  # a row that names its leading force is concurrent
        rows.labels["case"] = Labels.joined(_case, loads, rows.label("stage"), rows.label("step"))
        shares = rows.label("part").each(lambda part: _SHARES.get(part.partition("[")[0].upper(), np.nan), np.float64)
        found.frame.add_elements(rows, shares)
        found.add_forces(rows, -1, envelope=envelope)
        return True


def _case(load: str, stage: str, step: str) -> str:
    return load and " / ".join(filter(None, (_SUFFIX.sub("", load), stage, step)))


def _envelope(load: str) -> Envelope:
    if suffix := _SUFFIX.search(load):
        return Envelope[suffix[1].upper()]
    return Envelope.UNSIGNED if load.upper().endswith("(RS)") else Envelope.NONE
