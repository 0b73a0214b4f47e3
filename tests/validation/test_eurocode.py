"""The baseline, by hand for 530 × 10 with f_y 340, f_c 22 and E_c 36 000."""

import numpy as np
import pytest

from tests.calc.builders import tube
from tests.validation.eurocode import eurocode_capacity


def capacity_kN(length, eccentricity=0.0):
    ends = np.array([eccentricity])
    return eurocode_capacity(tube(530, 10, 340), np.array([length]), ends, ends)[0] / 1000


def test_a_stub_is_confined():
    # η_a 0.75 and η_c 4.9: 255·16 336 + (22 + 4.9·10/530·340)·204 282.
    assert capacity_kN(1e-3) == pytest.approx(15_081, rel=1e-3)


def test_a_long_tube_follows_curve_a():
    # EI = 1.1600e14 + 0.6·1.1955e14, N_cr = 12 867 kN at 12 m, N_pl = 10 049 kN, λ = 0.8837, χ = 0.7446.
    assert capacity_kN(12_000) == pytest.approx(0.7446 * 10_049, rel=1e-3)


def test_a_large_eccentricity_tends_to_the_plastic_moment():
    # The bare tube has 340·(530³ − 510³)/6 = 919.5 kN·m, and the core adds less than its greatest, 22·510³/12.
    moment = capacity_kN(1000, 1e7) * 1e4 * 1.1 / 0.9
    assert 919.5 < moment < 919.5 + 243.2
