"""The safety factor achieved, against strength over stress and failure load over load."""

import math

import numpy as np
import pytest
from parts import BEAM, COLUMN, SHAFT, SPRING, STEEL, YIELD, E, changed
from pytest import approx

import verify
from verify.working.safety_factor import safety_factor_of, safety_factors_of

BENDING_STRESS = 3e3 * 4**2 / 8 / (0.1 * 0.2**2 / 6)
BAR = {"kind": "bar", **STEEL, "width": "10 mm", "height": "10 mm", "axial_force": "10 kN"}
# Pinned at both ends, with a quarter of Euler's load and a force across its middle.
BEAM_COLUMN = {"kind": "beam", **STEEL, "width": "50 mm", "height": "50 mm", "length": "2 m"}
BEAM_COLUMN |= {"supports": "simple", "force": "3 kN", "axial_force": "-60 kN", "effective_length_factor": 1}


def ledger_of(parts, code="basic"):
    return verify.check_all(parts, code)._ledger


def factor(part, code="basic", **changes):
    return safety_factor_of(ledger_of([changed(part, **changes)], code), 0)


def own_code(tmp_path, text):
    path = tmp_path / "team.toml"
    path.write_text('name = "team"\nextends = "basic"\n' + text)
    return str(path)


@pytest.mark.parametrize("required", [1, 2, 40])
def test_it_is_strength_over_stress_whatever_is_required(required):
    found = factor(BEAM, safety_factor=required)
    assert (found.required, found.achieved) == approx((required, YIELD / BENDING_STRESS))


def test_a_shaft_is_governed_by_tresca_and_not_by_its_twist():
    found = factor(SHAFT, twist_limit="0.01 deg/m")
    assert (found.achieved, found.rule.name) == (approx(YIELD / (32 * 100 / (math.pi * 0.04**3))), "tresca")


def test_an_overstressed_bar_is_not_given_the_square_of_its_factor():
    assert factor(BAR, axial_force="50 kN").achieved == approx(0.5)


def test_a_column_has_rankines_load_over_its_load():
    euler = math.pi**2 * E * (math.pi * 0.05**4 / 64) / 2**2
    crushing = YIELD * math.pi * 0.05**2 / 4
    found = factor(COLUMN)
    assert (found.achieved, found.rule.name) == (approx(1 / (1 / euler + 1 / crushing) / 20e3), "rankine")


def test_a_beam_column_yields_under_its_loads_times_the_factor():
    """nP/A + nM/(Z(1 − nP/Pe)) = σy."""
    found = factor(BEAM_COLUMN)
    n = found.achieved
    euler = math.pi**2 * E * 0.05**4 / 12 / 2**2
    stress = n * 60e3 / 0.05**2 + n * 1500 / (0.05**3 / 6) / (1 - n * 60e3 / euler)
    assert (stress, found.rule.name) == (approx(YIELD, rel=1e-5), "beam_column")


def test_a_spring_has_its_shear_strength_over_wahls_stress():
    wahl = (31 / 28 + 0.615 / 8) * 8 * 400 * 0.04 / (math.pi * 0.005**3)
    found = factor(SPRING, allowable_shear=None, shear_strength="700 MPa")
    assert (found.required, found.achieved) == approx((1.2, 700e6 / wahl))


@pytest.mark.parametrize(
    "part",
    [
        BEAM | {"allowable_stress": "100 MPa"},
        COLUMN | {"allowable_stress": "5 MPa"},
        SHAFT | {"allowable_shear": "40 MPa"},
        SPRING,
        changed(COLUMN, youngs_modulus=None),
        BEAM | {"width": "1 kN"},
        BAR | {"energy_safety_factor": 10},
    ],
)
def test_nothing_is_said_where_it_could_mislead(part):
    assert factor(part) is None


def test_an_allowable_on_one_segment_silences_it_too():
    segments = [{"length": "1 m"}, {"length": "1 m", "allowable_stress": "110 MPa"}]
    assert factor(BAR, segments=segments) is None


def test_a_teams_own_rule_counts_if_it_follows_the_factor(tmp_path):
    rule = '[rules.rupture]\ntitle = "Rupture"\nkinds = ["bar"]\ndemand = "max_axial_force"\n'
    code = own_code(tmp_path, rule + 'capacity = "0.6 * yield_strength * area / safety_factor"\n')
    found = factor(BAR, code)
    assert (found.achieved, found.rule.name) == (approx(1.5), "rupture")


def test_a_factor_on_deflection_does_not_count(tmp_path):
    rule = '[rules.sag]\ntitle = "Sag"\nkinds = ["beam"]\ndemand = "max_deflection"\n'
    code = own_code(tmp_path, rule + "capacity = \"'1 mm' / safety_factor\"\n")
    assert factor(BEAM, code).achieved == approx(YIELD / BENDING_STRESS)


def test_a_code_without_a_safety_factor_has_none():
    assert factor(changed(BEAM, width=None, height=None, section="IPE 200"), "en1993-1-1") is None


def test_many_parts_get_what_each_does_alone():
    parts = [BEAM, BEAM_COLUMN, BEAM | {"allowable_stress": "9 MPa"}, COLUMN, BEAM | {"udl": "90 kN/m"}]
    together = safety_factors_of(ledger_of(parts), np.arange(len(parts)))
    assert sorted(together) == [0, 1, 3, 4]
    for number, found in together.items():
        assert found.achieved == approx(factor(parts[number]).achieved)
