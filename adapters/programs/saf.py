"""The Structural Analysis Format. N < 0 is compression; My works the size along local z."""

import math
import re

import numpy as np

from adapters.cells.headers import Header, label, number
from adapters.cells.rows import Entry, Labels
from adapters.cells.sheet import Sheet, Table
from adapters.cells.text import key_of
from adapters.findings import FORCES, Findings
from adapters.notes import InputError, Note
from adapters.programs.program import Program
from adapters.programs.shapes import VARYING, Material, Shape, exported_section, material_of
from adapters.tables import Kind, MemberRecord, Role, SectionRecord
from adapters.units import Quantity, factor_of

_NAME = "SAF"
_FORCES = {
    "member": label("Member", "1D member"),
    "rib": label("Member rib"),
    "load": label("Load case"),
    "combination": label("Load combination"),
    "station": number(Quantity.LENGTH, "Section at"),
    "N": number(Quantity.FORCE, "N"),
    "My": number(Quantity.MOMENT, "My"),
    "Mz": number(Quantity.MOMENT, "Mz"),
}
_COORDINATES = {axis: number(Quantity.LENGTH, f"Coordinate {axis}") for axis in "xyz"}
_MEMBERS = _COORDINATES | {
    "member": label("Name"),
    "section": label("Cross section"),
    "nodes": label("Nodes"),
    "type": label("Type"),
    "varying": label("Arbitrary definition"),
    "length": number(Quantity.LENGTH, "Length"),
    "axes": label("LCS"),
    "rotation": number(Quantity.ANGLE, "LCS Rotation"),
}
_NODES = _COORDINATES | {"node": label("Name")}
_SECTIONS = {
    "section": label("Name"),
    "material": label("Material"),
    "type": label("Cross-section type"),
    "shape": label("Shape"),
    "parameters": label("Parameters"),
    "profile": label("Profile"),
    "form": label("Form code"),
}
_MATERIALS = {"material": label("Name"), "type": label("Type"), "quality": label("Quality")}
_SHAPES = {
    "rectangle": (Shape.RECTANGLE, ("h", "b")),
    "circle": (Shape.CIRCLE, ("D",)),
    "pipe": (Shape.PIPE, ("D", "t")),
    "tube": (Shape.BOX, ("h", "b", "t")),
}
_HOLLOW_FORMS = {"2": Shape.BOX, "3": Shape.PIPE}


class Saf(Program):
    def __init__(self, found: Findings) -> None:
        super().__init__(found)
        self.sections: list[tuple[int, Entry, float]] = []  # with the size of the parameters' unit
        self.materials: dict[str, Entry] = {}
        self.height_is_along_y = False

    def read(self, sheet: Sheet) -> bool:
        if (table := sheet.find(_FORCES, "station")) and any(name in table for name in ("member", "rib")):
            self._read_forces(table)
        elif (table := sheet.find(_MEMBERS, "member", "section", "nodes")) and not table.header.has("2D Member"):
            rows = table.read(_NAME, "members", "geometry")
            for entry in rows.entries("member"):
                nodes = [node.strip() for node in (entry.get("nodes") or "").split(";")]
                self.found.frame.add_bar(rows.source_index, _member(entry), nodes)
        elif (table := sheet.find(_NODES, *_NODES)) and _has_only_points(table.header):
            self.found.frame.add_nodes(table.read(_NAME, "geometry"))
        elif table := sheet.find(_SECTIONS, "section", "material", "type"):
            self._read_sections(table)
        elif table := sheet.find(_MATERIALS, *_MATERIALS):
            self.materials |= {entry.name: entry for entry in table.read(_NAME, "sections").entries("material")}
        else:
            self._read_settings(sheet)
            return False
        return True

    def _read_settings(self, sheet: Sheet) -> None:
        settings = {key_of(texts[0]): texts[1].casefold() for texts in sheet.texts if len(texts) > 1}
        if up := re.fullmatch(r"(minus )?([xyz]) vertical", settings.get(key_of("Global coordinate system"), "")):
            self.found.frame.up = ("-" if up[1] else "") + up[2].upper()
        if settings.get(key_of("LCS of cross-section"), "").removeprefix("minus").startswith("y"):
            self.height_is_along_y = True
            self.found.note(Note("The model draws sections with local y upward: H is read as b, and B as h."))

    def _read_forces(self, table: Table) -> None:
        table.require(*FORCES, *(() if "combination" in table else ("load",)))
        rows = table.read(_NAME, "forces")
        rows.labels["member"] = Labels.joined(lambda name, rib: name or rib, rows.label("member"), rows.label("rib"))
        combinations = rows.label("combination")
        rows.labels["case"] = Labels.joined(lambda name, load: name or load, combinations, rows.label("load"))
        ribs = [MemberRecord(name, role=Role.BEAM) for name in rows.label("rib").used() if name]
        self.found.members += [(rows.source_index, rib) for rib in ribs]
        rows = self.found.skip_captions(rows)
        kind = rows.label("combination").each(lambda name: Kind.COMBINATION if name else Kind.CASE, np.int8)
        self.found.add_forces(rows, -1, kind)

    def _read_sections(self, table: Table) -> None:
        unit = table.headings["parameters"][0].unit if "parameters" in table else "mm"
        factor = factor_of(unit, Quantity.LENGTH)
        if factor is None:
            raise InputError(f"{table.place}: Parameters names no unit of length. Write Parameters [mm].")
        rows = table.read(_NAME, "sections")
        self.sections += [(rows.source_index, entry, factor) for entry in rows.entries("section")]

    def finish(self) -> None:
        self.found.sections += [(source, self._section(entry, factor)) for source, entry, factor in self.sections]

    def _section(self, entry: Entry, factor: float) -> SectionRecord:
        names = [name.strip() for name in (entry.get("material") or "").split(";")]
        known = self.materials.get(names[0], Entry("", {}, {}))
        material = material_of(known.get("type") or "") if len(set(names)) == 1 else Material.UNKNOWN
        kind, words = (entry.get("type") or "").casefold(), entry.get("shape") or entry.get("profile") or ""
        shape, keys = _SHAPES.get(words.casefold(), (Shape.OPEN, ()))
        if kind == "manufactured":
            shape = _HOLLOW_FORMS.get(entry.get("form"), Shape.OPEN)
        elif kind != "parametric" or len(set(names)) > 1:
            shape = Shape.UNKNOWN
        numbers = re.findall(r"\d+(?:[.,]\d+)?", entry.get("parameters") or "")
        sizes = {key: float(text.replace(",", ".")) * factor for key, text in zip(keys, numbers, strict=False)}
        if self.height_is_along_y:
            sizes = {{"b": "h", "h": "b"}.get(key, key): size for key, size in sizes.items()}
        quality = known.get("quality") or names[0]
        return exported_section(entry.name, entry.places["section"], words, shape, material, sizes, quality)


def _has_only_points(header: Header) -> bool:
    """Loads and supports have coordinates too."""
    return not header.has("Load case", "Type", "Direction", "Member", "2D Member")


def _member(entry: Entry) -> MemberRecord:
    words = (entry.get("type") or "").casefold()
    role = Role.COLUMN if "column" in words else Role.BEAM if "beam" in words else None
    member = MemberRecord(entry.name, entry.get("section"), entry.get("length"), role=role, places=entry.places)
    axes = (entry.get("axes") or "").casefold()
    if axes.endswith("by vector") and (entry.get("x") or entry.get("y")):
        direction = math.degrees(math.atan2(entry.get("y") or 0.0, entry.get("x") or 0.0))
        member.rotation = round(direction + (90 if axes.startswith("y") else 0) + (entry.get("rotation") or 0), 9) % 180
    if entry.get("varying"):
        member.obstacle = VARYING
    return member
