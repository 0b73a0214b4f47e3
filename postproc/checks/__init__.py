"""The checks, in the order in which they run and are shown."""

from postproc.checks import buckling, limit_forces, section, strain, strain_limited

CHECKS = (
    strain_limited.CHECK,
    limit_forces.SMALL_ECCENTRICITY,
    section.CHECK,
    buckling.EULER,
    strain.CHECK,  # needs the utilisation of `section`
    buckling.SLENDERNESS_CHECK,
    limit_forces.SP63,
)
