"""The nonlinear section under N, My and Mz together, with second-order effects."""

import numpy as np

from adapters.notes import Note
from calc.arrays import Floats, take
from calc.section_model import confined_strengths, section_model
from calc.surface import surfaces
from calc.ultimate import ultimate_state
from postproc.checks.base import CAPACITY, Check, Evaluation, section_values, utilisation_step
from postproc.checks.magnification import eccentricity_steps, magnification_values, magnifier_steps
from postproc.results import CheckInfo, CheckRole, Step, Working
from postproc.states import States

ROWS_WORTH_A_TABLE = 150
LIMIT_STRAINS = Note("SP 63, 8.1.30")
SP266 = Note("SP 266, as recalled")
CONFINEMENT_STEPS = (
    Step("m", Note("Share of confinement that is kept"), "", "max(0, 1 − 7.5·{η}·{e_0}/({D} − 2·{t}))", SP266,
         "pressed"),
    Step("f", Note("Strength of the core"), "MPa",
         "{R_b} + {m}·(2 + 2.52·exp(−({R_y}·{A_p} + {R_b}·{A})/25000000))·{R_y}·{t}/({D} − 2·{t})", SP266, "pressed"),
    Step("R_yc", Note("Strength of the tube in compression"), "MPa", "{R_y}·(1 − {m}/4)", SP266, "pressed"),
)  # fmt: skip


def _tags(states: States) -> tuple[str, ...]:
    return ("",) if states.batch.sections.round else ("y", "z")


def _steps(states: States) -> tuple[Step, ...]:
    sections, tags = states.batch.sections, _tags(states)
    steps = [Step("M", Note("Resultant moment"), "kN·m", "√({M_y}² + {M_z}²)")] if sections.round else []
    steps += [step for tag in tags for step in eccentricity_steps(states, tag)]
    steps.append(Step("N_u", Note("Axial force at the limit strain, by search"), "kN"))
    steps += [step for tag in tags for step in magnifier_steps(tag)]
    steps += CONFINEMENT_STEPS if sections.round and sections.tube else ()
    for comma, underscore in [(f",{tag}", f"_{tag}") if tag else ("", "") for tag in tags]:
        formula = f"{{N_u}}·{{η{underscore}}}·{{e_0{comma}}}/1000"
        steps.append(Step(f"M_u{comma}", Note("Moment at the limit strain"), "kN·m", formula, when="pressed"))
        steps.append(Step(f"M_u{comma}", Note("Moment at the limit strain"), "kN·m", when="unpressed"))
    bending = "{M}/{M_u}" if sections.round else "√({M_y}² + {M_z}²)/√({M_u,y}² + {M_u,z}²)"
    return (
        *steps,
        Step("ε_max", Note("Largest strain at the limit"), "‰", source=None if sections.tube else LIMIT_STRAINS),
        Step("ε_min", Note("Smallest strain at the limit"), "‰"),
        utilisation_step("{N}/{N_u}", "axial"),
        utilisation_step(bending, "bending"),
    )


def evaluate(states: States) -> Evaluation:
    order, sections = states.second_order(), states.each(states.batch.sections)
    limit = ultimate_state(sections, order.loads, states.batch.settings.falling_branch)

    def working() -> Working:
        force = np.where(states.N == 0, 0, limit.forces[0])
        top, bottom = section_model(sections).face_strains(limit.plane)
        core, wall = confined_strengths(sections, limit.confinement)
        values = section_values(states)
        for plane, tag in enumerate(_tags(states)):
            values |= magnification_values(states, order, force, plane, tag)
            values[f"M_u,{tag}" if tag else "M_u"] = np.abs(limit.forces[1 + plane]) / 1e6
        branches = {
            "pressed": states.N > 0,
            "unpressed": states.N <= 0,
            "axial": states.N != 0,
            "bending": states.N == 0,
        }
        values |= {name: holds * 1.0 for name, holds in branches.items()}
        values |= {"N_u": force / 1000, "m": limit.confinement, "f": core, "R_yc": wall, "u": limit.utilisation}
        values |= {"ε_max": top * 1000, "ε_min": bottom * 1000}
        values |= dict(zip(("plane_0", "plane_z", "plane_y"), limit.plane, strict=True))
        values[CAPACITY.key] = np.where(limit.utilisation > 0, np.abs(force) / 1000, np.nan)
        return Working(_steps(states), values)

    return Evaluation(limit.utilisation, working)


def estimate(states: States) -> Floats:
    utilisation = np.full(len(states), np.nan)
    common = np.flatnonzero(states.on_section >= ROWS_WORTH_A_TABLE)
    if len(common) and states.batch.sections.symmetric:
        used, section = np.unique(states.section[common], return_inverse=True)
        tables = surfaces(take(states.batch.sections, used), states.batch.settings.falling_branch)
        utilisation[common] = tables.utilisation(section, take(states.second_order().loads, common))
    return utilisation


CHECK = Check(
    CheckInfo(
        "section",
        Note("Nonlinear section"),
        CheckRole.CAPACITY,
        Note("SP 63, 8.1.20 to 8.1.30; for tubes Lazouski, Glukhov, Khatkevich, Kaltunou"),
        (CAPACITY,),
    ),
    evaluate,
    estimate=estimate,
)
