"""Accidental eccentricity and the moment magnifier η. SP 63.13330, 8.1.7 and 8.1.15."""

from dataclasses import dataclass

import numpy as np

from calc.arrays import Floats, Ints, ratio, take
from calc.euler import critical_force, elastic_stiffness
from calc.sections import Sections

STOCKY = 14.0  # l0/i up to which η = 1
LEAST_ECCENTRICITY = 10.0
LARGEST_MAGNIFIER = 1e9  # keeps a trial force beyond N_cr finite


@dataclass(frozen=True)
class Loads:
    """A force and its first-order moments (2, items), which grow by η as the force nears `critical` (2, items)."""

    N: Floats
    moments: Floats
    critical: Floats

    def magnifier(self, force: Floats) -> Floats:
        """η in both planes when the axial force has been scaled to `force`."""
        return 1 / np.maximum(1 - np.maximum(force, 0) / self.critical, 1 / LARGEST_MAGNIFIER)

    def magnified(self, force: Floats) -> Floats:
        """(3, items): N with the moments times the η that `force` causes."""
        return np.concatenate([self.N[None], self.moments * self.magnifier(force)])

    def eccentricity(self, force: Floats) -> Floats:
        """η·e0 of My in mm; infinite without compression."""
        return ratio(np.abs(self.magnified(force)[1]), self.N, np.inf)


def first_order(forces: Floats) -> Loads:
    """Loads from (3, items) of N, My and Mz, with η = 1."""
    return Loads(forces[0], forces[1:], np.full_like(forces[1:], np.inf))


@dataclass(frozen=True)
class SecondOrder:
    """The loads, and the steps that led to them; each step is (2, items)."""

    loads: Loads
    effective_length: Floats
    accidental: Floats
    eccentricity: Floats
    relative_eccentricity: Floats
    concrete_factor: Floats
    stiffness: Floats


def accidental_eccentricity(length: Floats, depth: Floats, least: float = LEAST_ECCENTRICITY) -> Floats:
    return np.maximum(np.maximum(length / 600, depth / 30), least)


def second_order(
    sections: Sections,
    section: Ints,
    forces: Floats,
    length: Floats,
    effective_length: Floats,
    long_term_share: float,
    least_eccentricity: float = LEAST_ECCENTRICITY,
) -> SecondOrder:
    """For forces (3, items) on `sections[section]`. A circle takes the resultant, as My, over its longer l0."""
    N, moments = forces[0], forces[1:]
    depths = take(sections.depths, section)
    accidental = accidental_eccentricity(length, depths, least_eccentricity)
    if sections.round:
        moments = np.array([np.hypot(*moments), np.zeros_like(N)])
        effective_length = effective_length.max(axis=0)[None].repeat(2, axis=0)
        accidental[1] = 0
    size = np.maximum(np.abs(moments), N * accidental)
    eccentricity = ratio(size, N, np.inf)
    relative = (eccentricity / depths).clip(0.15, 1.5)
    factor = 0.15 / (min(1 + long_term_share, 2) * (0.3 + relative))
    concrete, steel = take((sections.Eb * sections.concrete_inertia, sections.Es * sections.steel_inertia), section)
    stiffness = factor * concrete + 0.7 * steel
    slender = effective_length > STOCKY * take(elastic_stiffness(sections).gyration_radius, section)
    critical = np.where(slender & (N > 0), critical_force(stiffness, effective_length), np.inf)
    loads = Loads(N, size if sections.symmetric else np.copysign(size, moments), critical)
    return SecondOrder(loads, effective_length, accidental, eccentricity, relative, factor, stiffness)
