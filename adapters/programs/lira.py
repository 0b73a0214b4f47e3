"""LIRA-SAPR: forces, РСН and РСУ of bars, with elements, nodes and stiffnesses. N < 0 is compression; My works H."""

import re

from adapters.cells.headers import label, number
from adapters.cells.rows import Labels
from adapters.cells.sheet import Sheet, Table
from adapters.findings import MODAL
from adapters.notes import Note
from adapters.programs.bar_sections import FORCE_FIELDS, shares_of_length
from adapters.programs.lira_stiffness import STIFFNESSES, read_stiffnesses
from adapters.programs.plane import read_frame_forces
from adapters.programs.program import Program
from adapters.tables import Kind, MemberRecord
from adapters.units import Quantity

_NAME = "LIRA-SAPR"
_ELEMENT = label("№ элем", "№ елем", "Номер элемента", "Element", "Elem")
_FORCES = FORCE_FIELDS | {
    "member": _ELEMENT,
    "ordinal": label("№ сечен", "№ перер", "Sect"),
    "combination": label("№ РСН", "№ РПН"),
    "loads": label("№ загруж", "№ загружения", "№ завант", "Loads"),
    "criterion": label("Критерий", "Критерій", "Crit"),
    "group": label("Группа РСУ", "Група РСЗ", "GroupRSU"),
    "column": label("№ столбца", "№ стовпця", "Col"),
    "mode": label("Составл"),
}
_ELEMENTS = {
    "member": _ELEMENT,
    "section": label("Тип жестк", "Тип жесткости", "Тип жорстк"),
    "rotation": number(Quantity.ANGLE, "Угол м.осей"),
    "nodes": label("№№ узлов", "№№ вузлів", "Узлы"),
}
_NODES = {
    "node": label("№ узла", "№ вузла", "Номер узла"),
    **{axis: number(Quantity.LENGTH, f"Координаты {axis}", axis) for axis in "xyz"},
    **{f"held_{axis}": label(f"Связи {axis}") for axis in "xy"},
}


class Lira(Program):
    def read(self, sheet: Sheet) -> bool:
        table = sheet.find(_FORCES, "member", "ordinal")
        if table and any(name in table for name in FORCE_FIELDS):
            self._read_forces(table)
        elif table := sheet.find(_ELEMENTS, "member", "nodes"):
            self._read_elements(table)
        elif table := sheet.find(_NODES, "node", "x", "y", "z"):
            rows = table.read(_NAME, "geometry")
            self.found.frame.add_nodes(rows)
            is_held = ~rows.blank("held_x") & ~rows.blank("held_y")
            self.found.frame.held.update(rows.labels["node"].take(is_held).used())
        elif table := sheet.find(STIFFNESSES, *STIFFNESSES):
            read_stiffnesses(table.read(_NAME, "sections"), self.found)
        else:
            return False
        return True

    def _read_forces(self, table: Table) -> None:
        found = self.found
        is_design = any(name in table for name in ("criterion", "group", "column"))
        if not is_design and "combination" not in table:
            table.require("loads")
        rows = read_frame_forces(table, _NAME, "Qz", ("Qy", "Mk"))
        rows.labels["case"] = rows.labels["ordinal"]  # for now: a caption has none
        rows = found.skip_captions(rows)
        if is_design:
            parts = (rows.label(name) for name in ("group", "column", "loads", "criterion"))
            rows.labels["case"], kind = Labels.joined(_design_case, *parts), Kind.COMBINATION
        elif "combination" in rows:
            rows.labels["case"] = rows.labels["combination"].renamed(lambda name: name and f"РСН {name}")
            kind = Kind.COMBINATION
        else:
            rows.labels["case"], kind = rows.labels["loads"], Kind.CASE
            is_mode = rows.label("mode").where(str.isdigit)
            rows = found.skip(rows, is_mode, "modal", MODAL)
            if is_mode.any():
                found.warn(
                    Note(
                        "{file} gives dynamic loads mode by mode; those rows are not checked. Export РСН or РСУ.",
                        file=rows.source.name,
                    )
                )
        found.frame.add_elements(rows, shares_of_length(rows))
        found.add_forces(rows, -1, kind)

    def _read_elements(self, table: Table) -> None:
        frame = self.found.frame
        rows = table.read(_NAME, "members", "geometry")
        rows.reject(
            rows.labels["nodes"].where(lambda text: re.fullmatch(r"\d+\.\d+", text)),
            "nodes",
            "Excel turned the two nodes into one number. Format the column as Text and export it again",
        )
        for entry in rows.entries("member"):
            nodes = re.findall(r"\d+", entry.get("nodes") or "")
            if len(nodes) > 2:
                frame.held.update(nodes)
            elif len(nodes) == 2:
                member = MemberRecord(
                    entry.name, entry.get("section"), rotation=entry.get("rotation"), places=entry.places
                )
                frame.add_bar(rows.source_index, member, nodes)


def _design_case(group: str, column: str, loads: str, criterion: str) -> str:
    """A row of РСУ has no name, so it is called by its group, its column of factors and its load cases."""
    prefix = " ".join(filter(None, ("РСУ", "/".join(filter(None, (group, column))))))
    return f"{prefix}: {loads}" if loads else f"{prefix} #{criterion}"
