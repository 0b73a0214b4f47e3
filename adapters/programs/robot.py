"""Robot Structural Analysis: forces in bars. FX > 0 is compression; MY works the depth."""

import re

import numpy as np

from adapters.cells.headers import label, number
from adapters.cells.rows import Labels
from adapters.cells.sheet import Sheet, Table
from adapters.cells.text import quoted
from adapters.findings import MODAL
from adapters.programs.plane import read_frame_forces
from adapters.programs.program import Program
from adapters.tables import Envelope, Kind
from adapters.units import Quantity, factor_of

_FORCES = {
    "N": number(Quantity.FORCE, "FX"),
    "My": number(Quantity.MOMENT, "MY"),
    "Mz": number(Quantity.MOMENT, "MZ"),
}
# The key's header is translated with the interface.
_WORDS = {
    "node": re.compile(r"node|n[oœ]e?ud|n[óo]\b|nudo|nodo|knoten|węzeł|уз[е]?л|p[ou]+i?n[tk]|точка", re.IGNORECASE),
    "case": re.compile(r"cas|fall|przypad|нагруж|загруж|случай|комбин", re.IGNORECASE),
}
_SPECTRUM = re.compile(r"\b(CQC|SRSS|10%|2SM)")
_COMBINATION = re.compile(r"\([CKК]\)|^(ULS|SLS|ELU|ELS|SGN|SGU|ACC)")
_ENVELOPE = re.compile(r"([A-Z:]{3,})([+-])")


class Robot(Program):
    def read(self, sheet: Sheet) -> bool:
        for header in sheet.headers:
            keys = [text for text in header.texts if text.count("/") in (2, 3)]
            if keys and sum(bool(header.find(field)) for field in _FORCES.values()) > 1:
                parts = [part.strip() for part in keys[0].split("/")]
                if not _WORDS["node"].match(parts[0]):  # which would be a table of reactions
                    self._read_forces(Table(sheet, header, _FORCES | {"member": label(keys[0])}), parts)
                    return True
        return False

    def _read_forces(self, table: Table, parts: list[str]) -> None:
        found = self.found
        case_at = next((at for at in range(3) if _WORDS["case"].search(parts[at])), 2)
        member_at, node_at = (at for at in range(3) if at != case_at)
        table.require("member")
        rows = read_frame_forces(table, "Robot", "FZ", ("FY", "MX"))
        keys = rows.labels["member"]
        split = [[part.strip() for part in key.split("/", 2)] for key in keys.names]

        def part(at: int) -> Labels:
            texts = Labels.of(key[at] if len(key) == 3 else "/".join(key) * (at == member_at) for key in split)
            return Labels(texts.codes[keys.codes], texts.names)

        rows.labels |= {"member": part(member_at), "case": part(case_at)}
        unit = re.search(r"\((\w+)\)", parts[node_at])
        if unit and (factor := factor_of(unit[1], Quantity.LENGTH)):
            rows.numbers["station"] = part(node_at).each(_distance, np.float64) * factor
        rows = found.skip_captions(rows)
        members = rows.labels["member"]
        rows.reject(
            rows.blank("case") & ~rows.blank("member"),
            "member",
            lambda index: (
                f"{quoted(members[index])} is not a bar, node and case like 87/169/101. Export the table again"
            ),
        )
        if len(parts) == 4:
            rows = found.skip(
                rows, rows.labels["case"].where(lambda case: re.fullmatch(r"\d+ ?/ ?\d+", case)), "modal", MODAL
            )
        cases = rows.labels["case"].renamed(lambda case: case.rstrip("/ "))
        kind = cases.each(lambda case: Kind.COMBINATION if _COMBINATION.search(case) else Kind.CASE, np.int8)
        envelope = cases.each(_envelope, np.int8)
        rows.labels["case"] = cases.renamed(lambda case: match[1] if (match := _ENVELOPE.fullmatch(case)) else case)
        # A combination is marked by a letter of the interface's language; an unknown one must not pass for a case.
        kind[(kind == Kind.CASE) & cases.where(lambda case: not case.isdigit())] = Kind.UNKNOWN
        found.add_forces(rows, 1, kind, envelope)


def _distance(text: str) -> float:
    return float(text.replace(",", ".")) if re.fullmatch(r"\d{1,9}([.,]\d+)?", text) else np.nan


def _envelope(case: str) -> Envelope:
    if match := _ENVELOPE.fullmatch(case):
        return Envelope.MAX if match[2] == "+" else Envelope.MIN
    return Envelope.UNSIGNED if _SPECTRUM.search(case) and not _COMBINATION.search(case) else Envelope.NONE
