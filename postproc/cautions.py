"""Warnings about a column that do not change its verdict: detailing limits, and where the evidence ends."""

from functools import lru_cache

from adapters.notes import Note
from calc.confinement import TESTED_RHO, confined_core
from calc.detailing import least_reinforcement_ratio, reinforcement_ratio, wall_slenderness, wall_slenderness_limit
from calc.evidence import quantities, tested_ranges
from calc.sections import Sections
from postproc.sections import Section
from postproc.settings import Settings

QUANTITIES = {
    "size": Note("The size in mm"),
    "wall": Note("The wall's slenderness"),
    "Rb": Note("R_b in MPa"),
    "Ry": Note("R_y in MPa"),
    "rho": Note("The confinement ratio ρ"),
    "aspect": Note("The ratio of the sides"),
}


def cautions(section: Section, slenderness: float, settings: Settings) -> tuple[Note, ...]:
    return _cautions(section, slenderness, settings.laboratory)


@lru_cache(maxsize=1024)
def _cautions(section: Section, slenderness: float, laboratory: bool) -> tuple[Note, ...]:
    detailing = None if laboratory else detailing_breach(section, slenderness)
    return (*([detailing] if detailing else []), *_beyond_evidence(section))


def detailing_breach(section: Section, slenderness: float) -> Note | None:
    shape = section.properties
    if shape.tube:
        value, limit = wall_slenderness(shape)[0], wall_slenderness_limit(shape)[0]
        note = Note(
            "The wall's slenderness {value:.0f} is beyond the local-buckling limit {limit:.0f}.",
            value=value,
            limit=limit,
        )
        return note if value > limit else None
    counts = [section.record.values.get(key, 2) for key in ("bars_b", "bars_h")]
    all_round = shape.round or (not section.record.bar_list and min(counts) > 2)
    value, least = (
        100 * reinforcement_ratio(shape, all_round)[0],
        100 * least_reinforcement_ratio(slenderness, all_round),
    )
    note = Note(
        "The reinforcement of {value:.2f} % is under SP 63's minimum of {least:.2f} %.", value=value, least=least
    )
    return note if value < least else None


@lru_cache(maxsize=1024)
def _beyond_evidence(section: Section) -> tuple[Note, ...]:
    shape = section.properties
    return (*_beyond_laboratory_tests(shape), *_beyond_strain_paper(shape)) if shape.tube else ()


def _beyond_laboratory_tests(tube: Sections) -> list[Note]:
    values = {key: float(value[0]) for key, value in quantities(tube).items()}
    return [
        Note(
            "{quantity} is {value:.4g}, outside the {low:g} to {high:g} of the laboratory tests: "
            "the capacities are extrapolated.",
            quantity=QUANTITIES[key],
            value=values[key],
            low=low,
            high=high,
        )
        for key, (low, high) in tested_ranges(tube).items()
        if not low <= values[key] <= high
    ]


def _beyond_strain_paper(tube: Sections) -> list[Note]:
    if not tube.round:
        return []
    rho, (low, high) = confined_core(tube).rho[0], TESTED_RHO
    if rho < low:
        return [Note("ρ = {rho:.2f} is below the tested {low}: no confinement is credited.", rho=rho, low=low)]
    if rho > high:
        return [Note("ρ = {rho:.2f} is above the tested {high}: ε_b00 is extrapolated.", rho=rho, high=high)]
    return []
