"""`small_eccentricity`, and `sp63` beside it: RC sections by limit forces, one plane at a time."""

from collections.abc import Callable
from dataclasses import dataclass, fields

import numpy as np

from adapters.notes import Note
from calc.arrays import Bools, Floats, Ints, ratio, take
from calc.limit_forces import (
    ORDINARY_CRUSHING_STRAIN,
    Beam,
    beam,
    code_block,
    rectangle_capacity,
    resisting_moment,
    ring,
    ring_depth_at_capacity,
    ring_forces,
    true_block,
    true_depth,
)
from calc.second_order import SecondOrder
from postproc.checks.base import CAPACITY, NO_COMPRESSION, Check, Evaluation, section_values, utilisation_step
from postproc.checks.magnification import eccentricity_steps, magnification_values, magnifier_steps
from postproc.results import CheckInfo, CheckRole, Step, Working
from postproc.states import Batch, States

RECTANGLE = Note("SP 63, 8.1.14")
CIRCLE = Note("SP 63, Appendix Д")
LARGE_ECCENTRICITY = Note("the eccentricity is large (ξ ≤ ξ_R), so the nonlinear section decides")
FOUND = Step("N_u", Note("Force at which the moment reaches the resistance, by search"), "kN")


def _equation(number: int) -> Note:
    return Note("Mirsayapov and Apkhadze 2024, eq. {number}", number=number)


BEAM_STEPS = (
    Step("d", Note("Depth in the worse plane, that of My"), "mm", "{h}", when="along_h"),
    Step("d", Note("Depth in the worse plane, that of Mz"), "mm", "{b}", when="along_b"),
    Step("w", Note("Width in that plane"), "mm"),
    Step("A_s", Note("Far half of the bars"), "mm²"),
    Step("A′_s", Note("Near half of the bars"), "mm²"),
    Step("h_0", Note("Depth to the far half's centroid"), "mm"),
    Step("a′", Note("Depth to the near half's centroid"), "mm"),
    Step("ξ_R", Note("Boundary depth of the compressed zone"), source=Note("SP 63, 8.1.6")),
)
TRUE_DEPTH_STEPS = (
    Step("ω", Note("Fullness of the stress block"), "", "0.885 − 85·{R_b}/{E_b}", _equation(14), "ordinary"),
    Step("ω", Note("Fullness of the stress block"), "", "1 − (0.4 + 300·{R_b}/{E_b})/{ε_b2}", _equation(13), "strong"),
    Step("σ_u", Note("Bar stress at the crushing strain"), "MPa", "{E_s}·{ε_b2}/1000"),
    Step("x", Note("True depth of the compressed zone"), "mm",
         "(1000·{N_u} − {σ_u}·({A_s} + {A′_s}) + √((1000·{N_u} − {σ_u}·({A_s} + {A′_s}))²"
         " + 4·{σ_u}·{R_b}·{w}·{ω}·({A_s}·{h_0} + {A′_s}·{a′})))/(2·{R_b}·{w}·{ω})", _equation(11)),
    Step("x_b", Note("Depth of the stress block"), "mm", "min({ω}·{x}, {d})"),
)  # fmt: skip
CODE_DEPTH_STEPS = (
    Step("x_b", Note("Depth of the stress block"), "mm", "(1000·{N_u} + {R_s}·{A_s} − {R_sc}·{A′_s})/({R_b}·{w})",
         RECTANGLE, "large"),
    Step("x_b", Note("Depth of the stress block"), "mm",
         "min((1000·{N_u} + {R_s}·{A_s}·(1 + {ξ_R})/(1 − {ξ_R}) − {R_sc}·{A′_s})"
         "/({R_b}·{w} + 2·{R_s}·{A_s}/({h_0}·(1 − {ξ_R}))), {d})", RECTANGLE, "small"),
)  # fmt: skip
RING_STEPS = (
    Step("r_s", Note("Radius of the ring of bars"), "mm"),
    Step("ξ", Note("Relative compressed area at that force"), source=CIRCLE),
    Step("M_ult", Note("Resisting moment"), "kN·m",
         "({R_b}·{A}·{D}·sin(π·{ξ})³/(3·π)"
         " + {R_s}·{A_s,tot}·{r_s}·(sin(π·{ξ})/π + max(1.6·(1 − 1.55·{ξ})·{ξ}, 0)))/10⁶",
         CIRCLE),
    Step("M_act", Note("Acting moment at the capacity"), "kN·m", "{N_u}·{η}·{e_0}/1000", CIRCLE),
)  # fmt: skip


def _moment_steps(source: Note) -> tuple[Step, ...]:
    title = Note("Resisting moment about the far bars")
    return (
        Step("M_ult", title, "kN·m", "({R_b}·{w}·{x_b}·({h_0} − {x_b}/2) + {R_sc}·{A′_s}·({h_0} − {a′}))/10⁶", source,
             "block"),
        Step("M_ult", title, "kN·m", "(1000·{N_u} + {R_s}·{A_s})·({h_0} − {a′})/10⁶", source, "no_block"),
        Step("M_act", Note("Acting moment at the capacity"), "kN·m", "{N_u}·({η}·{e_0} + {h_0} − {d}/2)/1000", source),
    )  # fmt: skip


@dataclass(frozen=True)
class _WorsePlane:
    plane: Ints
    beam: Beam
    capacity: Floats


def _worse_plane(states: States, order: SecondOrder, block_at: Callable[[Floats, Beam], Floats]) -> _WorsePlane:
    sections, count = states.batch.sections, len(states)
    faces = [beam(sections, plane, side) for plane in (0, 1) for side in (1, -1)]
    every_face = Beam(*(np.concatenate([getattr(face, field.name) for face in faces]) for field in fields(Beam)))
    face = np.array([[0], [2]]) + np.signbit(order.loads.moments)
    beams = take(every_face, (face * len(sections) + states.section).ravel())
    eccentricity = np.where(states.N > 0, order.eccentricity, 1).ravel()
    capacity = rectangle_capacity(block_at, beams, eccentricity, order.loads.critical.ravel())
    plane = np.argmin(capacity.reshape(2, count), axis=0)
    return _WorsePlane(plane, *take((beams, capacity), plane * count + np.arange(count)))


def _common_values(states: States, order: SecondOrder, capacity: Floats, plane: Ints | int) -> dict[str, Floats]:
    values = section_values(states) | magnification_values(states, order, capacity, plane)
    return values | {"N_u": capacity / 1000, CAPACITY.key: capacity / 1000, "u": states.N / capacity}


def _beam_working(
    states: States, order: SecondOrder, worse: _WorsePlane, block: Floats, steps: tuple[Step, ...]
) -> Working:
    face, force = worse.beam, worse.capacity
    values = _common_values(states, order, force, worse.plane)
    crushing = states.each(states.batch.sections.crushing_strain)
    ordinary, small = crushing >= ORDINARY_CRUSHING_STRAIN, _is_small(worse)
    branches = {"along_h": worse.plane == 0, "along_b": worse.plane == 1, "ordinary": ordinary, "strong": ~ordinary}
    branches |= {"small": small, "large": ~small, "block": block > 0, "no_block": block <= 0}
    values |= {name: holds * 1.0 for name, holds in branches.items()}
    values |= {"w": face.b, "A_s": face.far_area, "A′_s": face.near_area, "h_0": face.h0, "a′": face.a_near}
    values |= {"ξ_R": face.boundary, "ω": face.fullness, "ε_b2": crushing * 1000, "σ_u": face.crushing_stress}
    values |= {"x": true_depth(force, face), "x_b": block, "M_ult": resisting_moment(block, face) / 1e6}
    values["M_act"] = force * (values["η"] * values["e_0"] + face.far_arm) / 1e6
    opening = (*BEAM_STEPS, *eccentricity_steps(states), FOUND, *magnifier_steps())
    return Working((*opening, *steps, utilisation_step("{N}/{N_u}")), values)


def _is_small(worse: _WorsePlane) -> Bools:
    return code_block(worse.capacity, worse.beam) > worse.beam.boundary * worse.beam.h0


def _small_eccentricity(states: States) -> Evaluation:
    order = states.second_order()
    worse = _worse_plane(states, order, true_block)

    def working() -> Working:
        steps = TRUE_DEPTH_STEPS + _moment_steps(_equation(17))
        return _beam_working(states, order, worse, true_block(worse.capacity, worse.beam), steps)

    excluded = {NO_COMPRESSION: states.N <= 0, LARGE_ECCENTRICITY: (states.N > 0) & ~_is_small(worse)}
    return Evaluation(states.N / worse.capacity, working, excluded)


def _sp63_rectangle(states: States) -> Evaluation:
    order = states.second_order()
    worse = _worse_plane(states, order, code_block)

    def working() -> Working:
        steps = CODE_DEPTH_STEPS + _moment_steps(RECTANGLE)
        return _beam_working(states, order, worse, code_block(worse.capacity, worse.beam), steps)

    return Evaluation(states.N / worse.capacity, working, {NO_COMPRESSION: states.N <= 0})


def _sp63_circle(states: States) -> Evaluation:
    order, rings = states.second_order(), states.each(ring(states.batch.sections))
    eccentricity = np.where(states.N > 0, order.eccentricity[0], 1)
    xi = ring_depth_at_capacity(rings, eccentricity, order.loads.critical[0])
    capacity, moment = ring_forces(xi, rings)

    def working() -> Working:
        values = _common_values(states, order, capacity, 0) | {"r_s": rings.bar_radius, "ξ": xi, "M_ult": moment / 1e6}
        values["M_act"] = capacity * values["η"] * eccentricity / 1e6
        steps = (*eccentricity_steps(states), FOUND, *magnifier_steps(), *RING_STEPS, utilisation_step("{N}/{N_u}"))
        return Working(steps, values)

    return Evaluation(ratio(states.N, capacity, np.nan), working, {NO_COMPRESSION: states.N <= 0})


def _not_a_reinforced_rectangle(batch: Batch) -> Note | None:
    return Note("for rectangular RC columns only") if batch.sections.tube or batch.sections.round else None


SMALL_ECCENTRICITY = Check(
    CheckInfo(
        "small_eccentricity",
        Note("Small eccentricity"),
        CheckRole.CAPACITY,
        Note("Mirsayapov, Apkhadze 2024"),
        (CAPACITY,),
    ),
    _small_eccentricity,
    _not_a_reinforced_rectangle,
)
SP63 = Check(
    CheckInfo("sp63", Note("SP 63 formula"), CheckRole.COMPARISON, Note("SP 63, 8.1.14 and Appendix Д"), (CAPACITY,)),
    lambda states: _sp63_circle(states) if states.batch.sections.round else _sp63_rectangle(states),
    lambda batch: Note("for RC columns only") if batch.sections.tube else None,
)
