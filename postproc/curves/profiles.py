"""Strain and stress across a section, at right angles to its neutral axis."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calc.arrays import Floats, ratio, take
from calc.diagrams import Diagram
from calc.section_model import confinement_share, material_diagrams
from calc.sections import Sections, stack
from postproc.batching import by_kind
from postproc.checks import section as section_check
from postproc.checks import strain as strain_check
from postproc.results import CheckResult, MemberResult, Results
from postproc.states import load_states

PLANE = ("plane_0", "plane_z", "plane_y")
# Only these checks are known to work on the diagrams of `material_diagrams`.
AT_CAPACITY, UNDER_LOAD = section_check.CHECK.info.name, strain_check.CHECK.info.name


@dataclass(frozen=True)
class Profiles:
    """One item a column. Depth runs from the centre towards the most compressed point; compression is positive."""

    angle: Floats  # of that direction, in radians from +z towards +y
    strain: Floats  # (2, 2, items): depths, and the strains at them
    concrete: Floats  # (2, points, items): depths, and the stresses, which are straight between them
    steel: Floats  # the same, between the outermost bars or over the whole tube


def profiles(results: Results, check: str) -> Iterator[tuple[list[MemberResult], Profiles]]:
    """For the governing state of `AT_CAPACITY` or `UNDER_LOAD`, wherever that has a plane of strain."""
    on_section = defaultdict(list)
    for member in results.members:
        if member.column.section and check in member.checks and np.isfinite(_value(member.checks[check], PLANE[0])):
            on_section[member.column.section].append(member)
    for alike in by_kind(on_section):
        members = [member for section in alike for member in on_section[section]]
        index = np.arange(len(alike)).repeat([len(on_section[section]) for section in alike])
        sections = take(stack([section.properties for section in alike]), index)
        plane = np.array([[_value(member.checks[check], key) for member in members] for key in PLANE])
        share = _confinement(results, members, sections, check)
        yield members, _across(sections, plane, *material_diagrams(sections, share, results.settings.falling_branch))


def _value(result: CheckResult, symbol: str) -> float:
    working = result.working
    return float(working.values[symbol][result.position]) if working and symbol in working.values else np.nan


def _confinement(results: Results, members: Sequence[MemberResult], sections: Sections, check: str) -> Floats:
    if not (sections.round and sections.tube):
        return np.zeros(len(members))
    if check == AT_CAPACITY:
        return np.array([_value(member.checks[check], "m") for member in members])
    states = load_states([member.column for member in members], results.tables.forces, results.settings, Counter())
    governing = np.isin(states.row, [member.checks[check].row or 0 for member in members])
    loads = take(states, np.flatnonzero(governing)).second_order().loads
    return confinement_share(sections, loads.eccentricity(loads.N))


def _across(sections: Sections, plane: Floats, concrete: Diagram, steel: Diagram) -> Profiles:
    slope, angle = np.hypot(plane[1], plane[2]), np.arctan2(plane[2], plane[1])
    along_z, along_y = np.cos(angle), np.sin(angle)

    def extent(b: Floats, h: Floats) -> Floats:
        half = h / 2 if sections.round else (h * np.abs(along_z) + b * np.abs(along_y)) / 2
        return np.array([-half, half])

    def stresses(diagram: Diagram, ends: Floats) -> Floats:
        bends = ratio(diagram.knots - plane[0], slope).clip(*ends)
        depth = np.sort(np.concatenate([ends, bends]), axis=0)
        return np.array([depth, diagram.stress(plane[0] + slope * depth)])

    whole = steel_ends = extent(sections.b, sections.h)
    if not sections.tube:
        ring = np.hypot(sections.bar_y, sections.bar_z)  # the check turns it to its worst position
        bars = np.concatenate([-ring, ring]) if sections.round else sections.bar_z * along_z + sections.bar_y * along_y
        steel_ends = np.array([bars.min(axis=0), bars.max(axis=0)])
    strain = np.array([whole, 1000 * (plane[0] + slope * whole)])
    core = extent(sections.core_b, sections.core_h)
    return Profiles(angle, strain, stresses(concrete, core), stresses(steel, steel_ends))
