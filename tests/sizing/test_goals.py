"""Sizing for a stated result and for the best value, against closed forms."""

import math

import pytest
from parts import changed
from pytest import approx

import verify
from verify.sizing.trials import LOADS
from verify.specify.fields import Amount
from verify.specify.parts.member import Load
from verify.specify.parts.part import fields_of

STEEL = {"youngs_modulus": "200 GPa", "shear_modulus": "80 GPa", "yield_strength": "250 MPa"}
CANTILEVER = STEEL | {"kind": "beam", "width": "40 mm", "height": "80 mm", "length": "1 m"}
CANTILEVER |= {"supports": "cantilever", "force": "1 kN"}
EI = 200e9 * 0.04 * 0.08**3 / 12
SHAFT = STEEL | {"kind": "shaft", "diameter": "?", "length": "2 m", "torque": "300 N*m"}
SPRING = {"kind": "spring", "shear_modulus": "80 GPa", "shear_strength": "900 MPa"}
SPRING |= {"wire_diameter": "2.5 mm", "mean_diameter": "20 mm", "active_coils": "?", "load": "50 N"}
MOVING_LOAD = CANTILEVER | {"supports": "simple", "force_at": "?"}
OVERHANG = changed(CANTILEVER, width="200 mm", height="200 mm", length="10 m", force=None)
OVERHANG |= {"udl": "1 kN/m", "deflection_limit": "none"}
OVERHANG |= {"supports": [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "?"}]}


def number(value):
    return value.to_base_units().magnitude


def said(result):
    return " ".join(message.text for message in result.messages)


@pytest.mark.parametrize(
    ("part", "field", "target", "expected"),
    [
        (CANTILEVER, "force", "max_deflection=1mm", 3 * EI * 1e-3),
        (CANTILEVER, "force", "stress = 100 MPa", 100e6 * 0.04 * 0.08**2 / 6),
        (CANTILEVER, "force", "utilisation=0.5", 0.5 * 125e6 * 0.04 * 0.08**2 / 6),
        (CANTILEVER, "length", "deflection=2mm", (3 * EI * 2e-3 / 1e3) ** (1 / 3)),
        (CANTILEVER, "load_factor", "moment=3kNm", 3),
        (SHAFT, None, "twist=1deg", (32 * 600 / (math.pi * 80e9 * math.radians(1))) ** 0.25),
        (SHAFT, None, "twist=1deg/m", (32 * 300 / (math.pi * 80e9 * math.radians(1))) ** 0.25),
        (SHAFT, None, "stress=40MPa", (16 * 300 / (math.pi * 40e6)) ** (1 / 3)),
        (SPRING, None, "rate=5N/mm", 80e9 * 0.0025**4 / (8 * 0.02**3 * 5e3)),
        (OVERHANG, None, "reactions.0.force=0N", 5),
        (changed(CANTILEVER, force=None, dead_force="1 kN"), "live_force", "moment=3kNm", 2e3),
    ],
)
def test_the_value_that_gives_a_result(part, field, target, expected):
    sizing = verify.size(part, field=field, target=target).sizing
    assert number(sizing.limit) == approx(expected, rel=1e-6)


@pytest.mark.parametrize(("strength", "status"), [("250 MPa", "pass"), ("20 MPa", "fail"), (None, "incomplete")])
def test_the_checks_decide_the_status_and_not_the_answer(strength, status):
    part = changed(CANTILEVER, yield_strength=strength, force="?")
    result = verify.size(part, target="deflection=1mm")
    assert result.status == status
    assert number(result.sizing.limit) == approx(3 * EI * 1e-3)


def test_parts_of_one_batch_get_their_own_answers():
    parts = [CANTILEVER | {"id": str(n), "length": f"{n} m", "force": "?"} for n in (1, 2, 3)]
    results = verify.size_all(parts, target="deflection=1mm")
    expected = [3 * EI * 1e-3 / n**3 for n in (1, 2, 3)]
    assert [number(result.sizing.limit) for result in results] == approx(expected)


@pytest.mark.parametrize(
    ("part", "field", "target", "step", "expected"),
    [
        (CANTILEVER, "force", "deflection=1.9mm", "1 kN", 1000),  # 1946 N
        (CANTILEVER, "height", "deflection=0.95mm", "10 mm", 0.09),  # 80.7 mm
        (SPRING, None, "rate=5N/mm", 0.5, 10),  # 9.77 coils
    ],
)
def test_rounding_keeps_a_demand_within_its_target(part, field, target, step, expected):
    sizing = verify.size(part, field=field, target=target, round_to=step).sizing
    assert number(sizing.chosen) == approx(expected)


def test_the_lightest_section_within_a_target():
    # 5wL⁴/384EI ≤ 5 mm needs 1587 cm⁴. An IPE 180 has 1317 cm⁴, and an IPE 200 has 1943 cm⁴.
    beam = {"kind": "beam", "material": "S355", "section": "IPE ?", "length": "4 m"}
    beam |= {"supports": "simple", "udl": "5 kN/m"}
    assert verify.size(beam, target="deflection=5mm").sizing.chosen == "IPE 200"


def test_two_answers_close_together_are_both_said():
    # Pa(L − a)/L = 249.99 N·m at a = 0.5 ∓ √0.00001 m.
    result = verify.size(MOVING_LOAD, target="moment=249.99Nm")
    assert number(result.sizing.limit) == approx(0.5 - math.sqrt(1e-5))
    assert "there is 503.2 mm" in said(result)


@pytest.mark.parametrize(
    ("part", "target", "words"),
    [
        (MOVING_LOAD, "moment=300Nm", "The nearest is 0.2500 kN·m, at 500.0 mm"),
        (CANTILEVER | {"height": "?"}, "moment=1kNm", "whatever height is"),
        (SHAFT | {"bending_moment": "1 kNm"}, "stress=40MPa", '--target "von_mises=40MPa"'),
        (changed(SHAFT, shear_modulus=None), "twist=1deg", "cannot be worked out"),
        (SHAFT, "hoop_stress=1MPa", "In that unit it has normal_stress"),
    ],
)
def test_a_part_with_no_answer_is_told_why_and_does_not_pass(part, target, words):
    result = verify.size(part, target=target)
    assert result.status == "incomplete"
    assert result.sizing.limit is None
    assert words in said(result)


@pytest.mark.parametrize(
    ("target", "fix"),
    [
        ("deflexion=1mm", '--target "deflection=1mm"'),
        ("deflection=1", '--target "deflection=1 mm"'),
        ("deflection=1kN", "should be a length"),
        ("deflection", "a result and its value"),
    ],
)
def test_a_wrong_target_gets_a_fix(target, fix):
    with pytest.raises(verify.VerifyError, match=fix):
        verify.size(CANTILEVER, field="force", target=target)


def test_a_goal_that_cannot_be_used_is_refused():
    with pytest.raises(verify.VerifyError, match="needs a field to find"):
        verify.size(CANTILEVER, target="deflection=1mm")
    with pytest.raises(verify.VerifyError, match="Give one of them"):
        verify.size(CANTILEVER, field="force", target="deflection=1mm", best=True)


def test_the_best_place_for_a_support():
    result = verify.size(OVERHANG, best=True, round_to="250 mm")
    assert result.status == "pass"
    assert number(result.sizing.limit) == approx(10 / math.sqrt(2), rel=1e-6)
    assert number(result.sizing.chosen) == approx(7)


def test_a_part_may_fail_at_its_best():
    result = verify.size(OVERHANG | {"udl": "100 kN/m"}, best=True)
    assert result.status == "fail"
    assert number(result.sizing.chosen) == approx(10 / math.sqrt(2), rel=1e-6)


@pytest.mark.parametrize(
    ("part", "field", "words"),
    [
        (CANTILEVER, "height", "as it grows"),
        (CANTILEVER, "force", "as it nears zero"),
        (CANTILEVER, "density", "the same at every value"),
        ({"kind": "bar", "material": "S355", "axial_force": "1 kN"}, "diameter", "cannot be checked"),
    ],
)
def test_a_field_that_only_gets_better_has_no_best(part, field, words):
    result = verify.size(part, field=field, best=True)
    assert result.status == "incomplete"
    assert result.sizing.chosen is None
    assert f"{field} has no best" in said(result)
    assert words in said(result)


def test_a_load_factor_scales_every_load_of_a_member():
    fields = fields_of(Load).items()
    with_mass = {name for name, f in fields if isinstance(f, Amount) and f.dimension.powers[1]}
    assert {"torque_per_length", "axial_udl"} <= with_mass <= LOADS
