"""Check values for 400 × 500 with eight Ø25, and the two examples of Krakovsky's handbook to SP 63.13330.2012."""

import numpy as np
import pytest

from calc import limit_forces as lf
from calc.roots import find_root
from calc.second_order import first_order, second_order
from calc.ultimate import ultimate_state
from tests.calc.builders import circle, perimeter_bars, reference_column, reinforced

STOCKY = np.array([np.inf])


def capacity_kN(block, section, eccentricity, side=1):
    return lf.rectangle_capacity(block, lf.beam(section, 0, side), np.array([float(eccentricity)]), STOCKY)[0] / 1000


@pytest.mark.parametrize(("eccentricity", "kN"), [(50, 3969), (100, 3160), (200, 2174)])
def test_small_eccentricity(eccentricity, kN):
    assert capacity_kN(lf.true_block, reference_column(), eccentricity) == pytest.approx(kN, abs=0.5)


@pytest.mark.parametrize(("eccentricity", "kN"), [(50, 3976), (100, 3221), (200, 2259), (500, 1027)])
def test_code_formula(eccentricity, kN):
    assert capacity_kN(lf.code_block, reference_column(), eccentricity) == pytest.approx(kN, abs=0.5)


def test_side_bars_count_half_to_each_side():
    # Three bars at 200 mm and two halves on the axis: four bars with their centroid at 150 mm.
    face = lf.beam(reinforced(400, 500, perimeter_bars(400, 500, 50, 20, 3, 3)), 0)
    assert (face.far_area[0], face.h0[0], face.a_near[0]) == pytest.approx((4 * 314.16, 400, 100), rel=1e-4)


def test_unsymmetric_bars_by_hand():
    # A_s 628.3, A′_s 1608.5, ω 0.84054, N 2500 kN: eq. 11 gives x = 305.3 mm and eq. 15 gives 818.9 kN·m,
    # so that e0 = 818.9/2.5 − 200 = 127.5 mm.
    bars = [(y, z, d) for y in (-150, 150) for z, d in [(-200, 20), (200, 32)]]
    section = reinforced(400, 500, bars, symmetric=False)
    assert lf.true_depth(np.array([2.5e6]), lf.beam(section, 0))[0] == pytest.approx(305.3, abs=0.1)
    assert capacity_kN(lf.true_block, section, 127.5) == pytest.approx(2500, rel=1e-3)
    assert capacity_kN(lf.true_block, section, 127.5, side=-1) < 2200


def test_high_strength_concrete_takes_the_general_equation():
    section = reinforced(400, 500, perimeter_bars(400, 500, 50, 25, 4, 2), Rb=37, Eb=41_000, crushing_strain=3.3e-3)
    face = lf.beam(section, 0)
    assert face.fullness[0] == pytest.approx(1 - 0.4 / 3.3 - 0.5 * 0.54146 / 3.3, rel=1e-5)
    assert face.boundary[0] == pytest.approx(0.7 / (1 + 435 / 660))


def test_handbook_rectangle():
    section = reinforced(400, 500, perimeter_bars(400, 500, 40, 28, 2, 2), Rsc=435)
    face, force = lf.beam(section, 0), np.array([1.7e6])
    moment = lf.resisting_moment(lf.code_block(force, face), face) - force * face.far_arm
    assert moment[0] / 1e6 == pytest.approx(414.3, abs=0.1)

    def spare(trial):
        return ultimate_state(section, first_order(np.array([force, trial, [0.0]]))).utilisation - 1

    assert find_root(spare, 0.9 * moment, 1.1 * moment)[0] / moment[0] == pytest.approx(1.013, abs=0.001)


@pytest.mark.parametrize(("bar", "eta", "acting", "resisting"), [(25, 1.1155, 156.2, 160.0), (22, 1.136, 159.0, 139.3)])
def test_handbook_circle(bar, eta, acting, resisting):
    section = circle(400, 165, 6, bar, Rb=14.5, Eb=30_000, Rs=350, Rsc=350)
    long_term = (100 + 400 * 0.165) / (140 + 600 * 0.165)  # the moments about the far bar
    length, forces = np.array([4000.0]), np.array([[600e3], [140e6], [0]])
    loads = second_order(section, np.array([0]), forces, length, np.array([length, length]), long_term).loads
    assert loads.magnifier(loads.N)[0, 0] == pytest.approx(eta, abs=0.0005)
    assert loads.magnified(loads.N)[1, 0] / 1e6 == pytest.approx(acting, abs=0.05)
    ring = lf.ring(section)
    xi = find_root(lambda xi: lf.ring_forces(xi, ring)[0] - 600e3, np.zeros(1), np.ones(1))
    assert lf.ring_forces(xi, ring)[1][0] / 1e6 == pytest.approx(resisting, abs=0.05)
