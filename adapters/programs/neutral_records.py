"""Members and sections from the rows of a neutral table."""

import math
import re

from adapters import limits
from adapters.cells.rows import Entry, Rows
from adapters.cells.text import BadCell, is_total, quoted
from adapters.merging import MATERIAL_VALUES
from adapters.notes import Note
from adapters.programs.neutral_fields import COORDINATES, MEMBER_FIELDS, SECTION_FIELDS, role_of, type_of
from adapters.tables import MemberRecord, SectionRecord
from adapters.units import LARGEST_BARE_STRAIN

Bars = tuple[tuple[float, float, float], ...]
_PLAIN_MEMBER_FIELDS = ("section", "length", "k_y", "k_z", "storey", "label", "strain_limit", "rotation")


def member_records(rows: Rows, strain_has_unit: bool) -> list[MemberRecord]:
    rows = rows.only("member", *MEMBER_FIELDS)
    rows = rows.take(~(rows.labels["member"].where(is_total) & rows.blank("section")))
    rows.reject(
        rows.blank("member") & ~rows.blank("length", *COORDINATES),
        "member",
        "the row names no member. Fill the cell, or delete the row",
    )
    rows.choice("role", lambda word: 0 if not word or role_of(word) else None, "column, beam or brace")
    limit = rows.number("strain_limit")
    rows.reject(
        (limit <= 0) | (limit > (1 if strain_has_unit else LARGEST_BARE_STRAIN)),
        "strain_limit",
        lambda index: f"{limit[index]:g} is not a plausible strain. Write it like 0.0035 or 3.5‰",
    )
    return [_member(entry) for entry in rows.entries("member", unplaced={*COORDINATES, "storey", "label"})]


def _member(entry: Entry) -> MemberRecord:
    values = entry.values
    plain = {name: values[name] for name in _PLAIN_MEMBER_FIELDS if name in values}
    member = MemberRecord(entry.name, **plain, listed=True, places=entry.places)
    if all(name in values for name in COORDINATES):
        member.start = values["x1"], values["y1"], values["z1"]
        member.end = values["x2"], values["y2"], values["z2"]
    if "role" in values:
        member.role = role_of(values["role"])
    if "obstacle" in values:
        member.obstacle = Note("{text}", text=values["obstacle"])
    return member


def section_records(rows: Rows) -> list[SectionRecord]:
    rows = rows.only("section", *SECTION_FIELDS)
    described = ~rows.blank(*SECTION_FIELDS) & ~(rows.labels["section"].where(is_total) & rows.blank("type"))
    rows.reject(rows.blank("section") & described, "section", "the row names no section. Fill the cell")
    if "type" in rows:
        rows.labels["type"] = rows.labels["type"].renamed(lambda word: type_of(word) or word)
    for name in filter(rows.__contains__, ("bars", "bar_list")):
        _reject_bad_bars(rows, name)
    return [_section(entry) for entry in rows.take(described).entries("section")]


def _reject_bad_bars(rows: Rows, name: str) -> None:
    def reason(text: str) -> str:
        try:
            if text and not (name == "bars" and _count(text) is not None):
                parse_bars(text)
        except BadCell as error:
            return str(error)
        return ""

    reasons = rows.labels[name].renamed(reason)
    bad = ~reasons.blank()
    rows.reject(bad, name, reasons.__getitem__)
    rows.labels[name] = rows.labels[name].renamed(lambda text: "" if reason(text) else text)


def _count(text: str) -> float | None:
    return float(text.replace(",", ".")) if re.fullmatch(r"-?\d{1,9}([.,]\d+)?", text) else None


def parse_bars(text: str) -> Bars:
    """Triples "y z d" in mm, separated by ; or |."""
    triples = [triple for triple in re.split(r"[;|]", text.replace("−", "-")) if triple.strip()]
    if len(triples) > limits.BARS:
        raise BadCell(f"more than {limits.BARS:,} bars in one section. Shorten the list")
    try:
        bars = [[float(part.replace(",", ".")) for part in re.split(r",?\s+", triple.strip())] for triple in triples]
        if bars and all(math.isfinite(value) for bar in bars for value in bar):
            return tuple((y, z, diameter) for y, z, diameter in bars)
    except ValueError:
        pass
    raise BadCell(
        f'{quoted(text)} is not a number or a list of bars. Write "y z d" for each, like -150 200 25; 150 200 25'
    )


def _section(entry: Entry) -> SectionRecord:
    values = entry.values
    section = SectionRecord(entry.name, entry.get("type"), entry.get("description"), places=entry.places)
    section.values = {name: float(f"{value:.14g}") for name, value in values.items() if isinstance(value, float)}
    section.materials = {name: values[name] for name in MATERIAL_VALUES if name in values}
    if "bars" in values and (count := _count(values["bars"])) is not None:
        section.values["bars"] = count
    elif "bars" in values:
        section.bar_list = parse_bars(values["bars"])
        section.places["bar_list"] = entry.places["bars"]
    if "bar_list" in values:
        section.bar_list = parse_bars(values["bar_list"])
    return section
