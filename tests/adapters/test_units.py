import pytest

from adapters.units import Quantity, factor_of, parse_strain, unit_system


@pytest.mark.parametrize("text", [0.0035, "0.0035", "3.5‰", "3,5 ‰", "3.5permille", "0.35%", "3.5e-3"])
def test_strain_spellings(text):
    assert parse_strain(text) == 0.0035


@pytest.mark.parametrize("text", ["3.5", "0.35", "0", "-2‰", "nan", "inf", "", "3.5 kN", "1,2,3", "200%", True])
def test_what_is_not_a_permissible_strain(text):
    with pytest.raises(ValueError, match="strain"):
        parse_strain(text)


@pytest.mark.parametrize(
    ("text", "quantity", "factor"),
    [
        ("т", Quantity.FORCE, 9806.65),
        ("MN", Quantity.FORCE, 1e6),
        ("kip", Quantity.FORCE, 4448.2216),
        ("tonf-m", Quantity.MOMENT, 9806650),
        ("кН·м", Quantity.MOMENT, 1e6),
        ("т*м", Quantity.MOMENT, 9806650),
        ("т·см", Quantity.MOMENT, 98066.5),
        ("кг*см", Quantity.MOMENT, 98.0665),
        ("тсм", Quantity.MOMENT, 9806650),
        ("kip-ft", Quantity.MOMENT, 1355817.9),
        ("m-N", Quantity.MOMENT, 1e3),
        ("Nmm", Quantity.MOMENT, 1),
        ("kgf/cm²", Quantity.STRESS, 0.0980665),
        ("ksi", Quantity.STRESS, 6.894757),
        ("mm/m", Quantity.STRAIN, 1e-3),
        ("µε", Quantity.STRAIN, 1e-6),
    ],
)
def test_factors(text, quantity, factor):
    assert factor_of(text, quantity) == pytest.approx(factor, rel=1e-7)


def test_a_unit_of_another_quantity_does_not_serve():
    assert factor_of("kN/m", Quantity.MOMENT) is None
    assert factor_of("kN", Quantity.MOMENT) is None
    with pytest.raises(ValueError, match="tf,m"):
        unit_system("m,kN")
