"""LIRA-SAPR's table of stiffnesses: several rows a type, and no units."""

import re

from adapters.cells.headers import label
from adapters.cells.rows import Rows
from adapters.findings import Findings
from adapters.notes import Note, Place
from adapters.programs.shapes import Material, Shape, exported_section
from adapters.tables import SectionRecord

STIFFNESSES = {
    "section": label("Тип жесткости", "Тип жорсткості"),
    "name": label("Имя", "Ім'я"),
    "parameters": label("Параметры", "Параметри"),
}
_NUMBER = r"\d+(?:[.,]\d+)?"
_SIZES = re.compile(rf"{_NUMBER}(?: ?[xXхХ×*] ?{_NUMBER})+")
_CM = 10.0


def read_stiffnesses(rows: Rows, found: Findings) -> None:
    types: dict[str, tuple[str, str, Place]] = {}
    columns = (rows.labels["section"].filled_down(), rows.labels["name"], rows.labels["parameters"])
    for row, key, name, parameters in zip(rows.row.tolist(), *(labels.tolist() for labels in columns), strict=True):
        first_name, earlier, place = types.get(key, ("", "", rows.source.place(row)))
        types[key] = first_name or name, f"{earlier},{parameters}", place
    for key, (name, parameters, place) in types.items():
        if key and not re.search("(?i)пластина|объ[её]мн", name):
            section = _section(key, name, parameters, place)
            found.sections.append((rows.source_index, section))
            found.add_section_aliases(key, name)
            if section.values:
                found.note(
                    Note(
                        "{file} names no units: sizes were read in cm, and those of rolled steel in mm.",
                        file=rows.source.name,
                    )
                )


def _section(key: str, name: str, parameters: str, place: Place) -> SectionRecord:
    match = _SIZES.search(name)
    in_name = [float(size.replace(",", ".")) for size in re.findall(_NUMBER, match[0])] if match else []
    given = {key: float(value) for key, value in re.findall(r"\b([A-Za-z]+) ?= ?(\d+(?:\.\d+)?)(?![\de.])", parameters)}
    shape, material, sizes = _shape(name.casefold(), in_name, given, is_rolled=bool(re.search(r"\bq ?=", parameters)))
    return exported_section(key, place, name, shape, material, sizes)


def _shape(
    name: str, in_name: list[float], given: dict[str, float], is_rolled: bool
) -> tuple[Shape, Material, dict[str, float]]:
    first, second = [*in_name, 0.0, 0.0][:2]
    if re.search("бетон|стжб", name) and "брус" not in name:
        return Shape.UNKNOWN, Material.UNKNOWN, {}
    if "брус" in name:
        sizes = {"b": given.get("B", first) * _CM, "h": given.get("H", second) * _CM}
        return Shape.RECTANGLE, Material.CONCRETE, sizes
    if re.search("кольцо|кільце", name):
        outer, inner = given.get("D", first) * _CM, given.get("d", second) * _CM
        if inner:  # a ring of no stated material may stand for a filled tube
            return Shape.PIPE, Material.CONCRETE, {"D": outer, "t": (outer - inner) / 2}
        return Shape.CIRCLE, Material.CONCRETE, {"D": outer}
    if re.search("молодечно|квадратн|прямоугольн|замкнут", name) or ("труба" in name and len(in_name) == 3):
        sizes = {"h": first, "b": in_name[-2], "t": in_name[-1]} if len(in_name) in (2, 3) else {}
        return Shape.BOX, Material.STEEL, sizes
    if "труба" in name:
        return Shape.PIPE, Material.STEEL, {"D": first, "t": second}
    return (Shape.OPEN, Material.STEEL, {}) if is_rolled else (Shape.UNKNOWN, Material.UNKNOWN, {})
