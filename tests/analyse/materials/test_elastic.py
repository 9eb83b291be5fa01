"""Any two elastic constants give the rest."""

from itertools import combinations

import pytest
from parts import run, said
from pytest import approx

# E = 2G(1 + ν) = 3K(1 − 2ν)
CONSTANTS = {"youngs_modulus": "210 GPa", "shear_modulus": "84 GPa", "bulk_modulus": "140 GPa", "poisson_ratio": 0.25}
POINT = {"kind": "stress", "yield_strength": "250 MPa", "sigma_x": "42 MPa"}


@pytest.mark.parametrize("names", [names for count in (2, 3, 4) for names in combinations(CONSTANTS, count)])
def test_constants_that_agree_give_one_material(names):
    results = run(POINT | {name: CONSTANTS[name] for name in names})["results"]
    assert results["volumetric_strain"] == approx(42e6 / (3 * 140e9))
    assert results["energy_density"] == approx(42e6**2 / (2 * 210e9))


def test_a_bulk_modulus_beside_a_grade_is_used():
    part = run(POINT, material="S355", yield_strength=None, bulk_modulus="140 GPa")
    assert part["results"]["volumetric_strain"] == approx(42e6 / (3 * 140e9))
    assert "poisson_ratio 0.25" in said(part)


@pytest.mark.parametrize(
    "others",
    [
        {"youngs_modulus": "210 GPa", "shear_modulus": "75 GPa"},
        {"youngs_modulus": "500 GPa"},
        {"poisson_ratio": 0.5},
        {"youngs_modulus": "210 GPa", "isotropic": False},
    ],
)
def test_a_bulk_modulus_that_does_not_fit_is_refused(others):
    part = run(POINT | others, bulk_modulus="140 GPa")
    assert part["status"] == "invalid"
    assert "bulk_modulus" in said(part)
