"""Elastic buckling of the transformed section. Kolmogorov and Akulova 2016."""

from dataclasses import dataclass

import numpy as np

from calc.arrays import Floats
from calc.sections import Sections


@dataclass(frozen=True)
class Stiffness:
    axial: Floats  # EA, N
    bending: Floats  # EJ, N·mm², (2, items): for My and for Mz

    @property
    def gyration_radius(self) -> Floats:
        return np.sqrt(self.bending / self.axial)


def elastic_stiffness(sections: Sections) -> Stiffness:
    """EJ = E_b·J_b + E_s·J_s (eq. 27), about the centroid of the transformed section."""
    axial = sections.Eb * sections.concrete_area + sections.Es * sections.steel_area
    about_centre = sections.Eb * sections.concrete_inertia + sections.Es * sections.steel_inertia
    first_moment = sections.Es * (sections.bar_area * sections.bar_arms).sum(axis=1)
    return Stiffness(axial, about_centre - first_moment**2 / axial)


def critical_force(bending_stiffness: Floats, effective_length: Floats) -> Floats:
    """N_cr in N (eq. 25)."""
    return np.pi**2 * bending_stiffness / effective_length**2


def critical_length(bending_stiffness: Floats, force: Floats) -> Floats:
    """The effective length in mm at which N_cr equals a force in N (eq. 26)."""
    return np.pi * np.sqrt(bending_stiffness / force)
