"""The load states of a batch of columns, as the checks take them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from adapters.tables import Envelope, Forces
from calc.arrays import Bools, Floats, Ints, over_run, run_starts, take
from calc.end_moments import equivalent_moment
from calc.second_order import LEAST_ECCENTRICITY, SecondOrder, accidental_eccentricity, second_order
from calc.sections import Sections, stack
from postproc.results import Column
from postproc.sections import Section
from postproc.settings import Settings

T = TypeVar("T")


class Batch:
    """What the states of a batch share. Not a dataclass, so that `take` leaves it whole."""

    def __init__(self, sections: Sections, settings: Settings) -> None:
        self.sections = sections  # the distinct ones, all of one kind
        self.settings = settings


@dataclass(frozen=True)
class States:
    """In order of column, case name and station; N, mm, compression positive. Pairs are for My, then for Mz."""

    batch: Batch
    column: Ints  # counts the batch's columns
    section: Ints  # into `batch.sections`
    row: Ints  # in the force table; unsymmetric bars give a row several states
    forces: Floats  # (3, states): N, My, Mz, with envelopes paired
    equivalent_moments: Floats  # (2, states), not negative, for a tube as a member; a circle's resultant is the first
    exported_strain: Floats
    length: Floats
    effective_length: Floats  # (2, states)
    strain_limit: Floats
    bowed: Bools  # False in a state that stands for an end section, where η is 1
    on_section: Ints  # how many rows of the whole run share the section: tells whether a table pays
    on_like_columns: Ints  # the same for section and effective lengths together
    earlier: Mapping[str, Floats] = field(default_factory=dict)  # utilisations of the checks that ran before

    def __len__(self) -> int:
        return len(self.row)

    @property
    def N(self) -> Floats:
        return self.forces[0]

    def each(self, per_section: T) -> T:
        """Arrays over the batch's sections, spread to the states."""
        return take(per_section, self.section)

    @property
    def least_eccentricity(self) -> float:
        return 0.0 if self.batch.settings.laboratory else LEAST_ECCENTRICITY

    def second_order(self) -> SecondOrder:
        batch, length = self.batch, np.where(self.bowed, self.effective_length, 1)
        share = batch.settings.long_term_share
        return second_order(
            batch.sections, self.section, self.forces, self.length, length, share, self.least_eccentricity
        )


Likeness = tuple[Section | None, float | None, float, float]


def likeness(column: Column) -> Likeness:
    return column.section, column.length, column.k_y, column.k_z


def load_states(
    columns: Sequence[Column], forces: Forces, settings: Settings, row_counts: Mapping[Section | Likeness | None, int]
) -> States:
    """For columns without obstacles whose sections are of one kind."""
    numbers = {section: number for number, section in enumerate(dict.fromkeys(c.section for c in columns if c.section))}
    sections = stack([section.properties for section in numbers])
    column = np.arange(len(columns)).repeat([len(column.rows) for column in columns])
    row = np.concatenate([column.rows for column in columns]).astype(np.intp)
    # Ties go to the first case by name, whatever the order of the rows.
    case = np.argsort(np.argsort(np.array(forces.case_names, dtype=object)))[forces.case[row]]
    order = np.lexsort((forces.station[row], column * len(forces.case_names) + case))
    row, case = row[order], case[order]
    facts = np.array([(c.length, c.k_y, c.k_z, c.strain_limit) for c in columns]).T[:, column]
    counts = np.array(
        [(numbers[c.section], row_counts[c.section], row_counts[likeness(c)]) for c in columns if c.section]
    )
    section, on_section, on_like_columns = counts.T[:, column]
    length, factors, station, envelope = facts[0], facts[1:3], forces.station[row], forces.envelope[row]
    moments = np.array([forces.My[row], forces.Mz[row]])
    low, high = _moment_ranges(
        moments, envelope, run_starts(column, case, np.nan_to_num(station).round(), envelope > 0)
    )
    moments = np.where(-low > high, low, high)
    equivalent = np.zeros_like(moments)
    if sections.tube:
        known = np.where(envelope == Envelope.NONE, station, np.nan)
        equivalent = _equivalent_moments(sections, moments, known, length, factors, run_starts(column, case))
    states = States(
        Batch(sections, settings), column, section, row, np.concatenate([forces.N[row][None], moments]), equivalent,
        forces.strain[row], length, length * factors, facts[3], np.ones(len(row), bool), on_section, on_like_columns,
    )  # fmt: skip
    return states if sections.symmetric else _with_every_sign(states, low, high)


def _moment_ranges(moments: Floats, envelope: Ints, starts: Ints) -> tuple[Floats, Floats]:
    """The least and the greatest moments that may act with each row's N."""
    if not envelope.any():
        return moments, moments
    unsigned, count = envelope == Envelope.UNSIGNED, len(envelope)
    low, high = np.where(unsigned, -np.abs(moments), moments), np.where(unsigned, np.abs(moments), moments)
    low = over_run(np.minimum.reduceat(low, starts, axis=1), starts, count)
    high = over_run(np.maximum.reduceat(high, starts, axis=1), starts, count)
    return np.where(envelope > 0, low, moments), np.where(envelope > 0, high, moments)


def _equivalent_moments(
    sections: Sections, moments: Floats, station: Floats, length: Floats, factors: Floats, starts: Ints
) -> Floats:
    # End moments say nothing of a column that sways.
    stations = np.where(factors <= 1, station, np.nan)
    if sections.round:
        return np.array([equivalent_moment(moments, stations.max(axis=0), length, starts), np.zeros_like(length)])
    return np.array([equivalent_moment(moments[plane, None], stations[plane], length, starts) for plane in (0, 1)])


def _with_every_sign(states: States, low: Floats, high: Floats) -> States:
    """With unsymmetric bars the largest moment need not be the worst.

    So each row is tried at both ends of its moment ranges, with the accidental eccentricity either way, and with and
    without η.
    """
    depths = states.each(states.batch.sections.depths)
    accidental = states.N * accidental_eccentricity(states.length, depths, states.least_eccentricity)
    low = np.where(np.abs(low) < accidental, np.copysign(np.abs(low), -1), low)
    high = np.where(np.abs(high) < accidental, np.abs(high), high)
    differs = (low != high) | (np.signbit(low) != np.signbit(high))
    choices = np.indices((2, 2, 2)).reshape(3, -1).astype(bool)  # low My, low Mz, end section
    wanted = (~choices[:, None] | np.array([*differs, states.N > 0])[:, :, None]).all(axis=0)
    index, choice = np.nonzero(wanted)
    moments = np.where(choices[:2, choice], low[:, index], high[:, index])
    forces = np.concatenate([states.N[None, index], moments])
    return replace(take(states, index), forces=forces, bowed=~choices[2, choice])
