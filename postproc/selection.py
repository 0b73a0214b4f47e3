"""Which members and load states a run checks."""

from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase

import numpy as np

from adapters.notes import InputError, Note
from adapters.tables import Forces, Kind, MemberRecord, Role, Tables
from calc.arrays import Bools
from postproc.results import Skip
from postproc.settings import Settings

NOT_SELECTED = Skip("not_selected", Note("not selected by --members"))
OTHER_MATERIAL = Skip("other_material", Note("neither a filled tube nor reinforced concrete"))
NO_FORCES = Skip("no_forces", Note("described in the export, but without forces"))
BY_ROLE = {Role.BEAM: Skip("beam", Note("a beam")), Role.BRACE: Skip("brace", Note("a brace"))}
CASE_NOT_SELECTED = Skip("case_not_selected", Note("not selected by --cases"))
SINGLE_CASE = Skip("load_case", Note("a single load case; the combinations are checked"))


def _matching(option: str, patterns: Sequence[str], names: Sequence[Sequence[str]]) -> list[bool]:
    """For each item, whether one of its names fits a pattern. A pattern that fits nothing is a slip of the user."""
    chosen = [False] * len(names)
    for pattern in patterns:
        glob = pattern.casefold()
        hits = [any(name == pattern or fnmatchcase(name.casefold(), glob) for name in item) for item in names]
        if not any(hits):
            raise InputError(f'{option} "{pattern}" matches nothing. The input has {some(item[0] for item in names)}.')
        chosen = [before or hit for before, hit in zip(chosen, hits, strict=True)]
    return chosen


def some(names: Iterable[str], most: int = 8) -> str:
    listed = list(names)
    return ", ".join(listed[:most]) + (", …" if len(listed) > most else "")


def select_cases(forces: Forces, settings: Settings) -> tuple[Bools, Skip]:
    """The rows whose case is checked, and why the others are not. A row of unknown kind is never left out."""
    if settings.cases:
        chosen = _matching("--cases", settings.cases, [[name] for name in forces.case_names])
        return np.array(chosen)[forces.case], CASE_NOT_SELECTED
    if (forces.kind == Kind.COMBINATION).any():
        return forces.kind != Kind.CASE, SINGLE_CASE
    return np.ones(len(forces), dtype=bool), SINGLE_CASE


def skipped_members(tables: Tables, settings: Settings) -> dict[str, Skip]:
    """The members that are plainly not ours, or not asked for. Naming a beam in --members has it checked."""
    records = list(tables.members.values())
    named = _matching("--members", settings.members, [_names(record) for record in records])
    loaded = set(tables.forces.member_names)
    skips = {}
    for record, is_named in zip(records, named, strict=True):
        section = tables.sections.get(record.section or "")
        if settings.members and not is_named:
            skips[record.name] = NOT_SELECTED
        elif record.role in BY_ROLE and not is_named:
            skips[record.name] = BY_ROLE[record.role]
        elif section is not None and section.type == "other":
            skips[record.name] = OTHER_MATERIAL
        elif record.name not in loaded and not (is_named or record.listed or record.role == Role.COLUMN):
            skips[record.name] = NO_FORCES
    return skips


def _names(record: MemberRecord) -> list[str]:
    return [record.name, record.label, f"{record.storey}/{record.label}"] if record.label else [record.name]
