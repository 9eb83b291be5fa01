"""Members that give a stiffness and no shape, or a proportion in place of one side."""

import math

import pytest
from parts import STEEL, changed, run, said
from pytest import approx

import verify

CANTILEVER = {"kind": "beam", "length": "2 m", "supports": "cantilever", "force": "3 kN"}
EI = {"flexural_rigidity": "800 kN*m^2"}
STRUT = {"kind": "column", "length": "2 m", "ends": "pinned-pinned", "load": "1 kN"}


@pytest.mark.parametrize(
    "stiffness",
    [EI, EI | STEEL, EI | {"second_moment": "400 cm^4"}, STEEL | {"second_moment": "400 cm^4"}],
)
def test_a_stiffness_gives_the_deflection_and_no_pass(stiffness):
    part = run(CANTILEVER | stiffness)
    assert part["results"]["max_deflection"] == approx(3e3 * 2**3 / (3 * 8e5))
    assert part["status"] == "incomplete"
    assert "section_modulus" in said(part)


@pytest.mark.parametrize(
    "other", [{"diameter": "40 mm"}, {"section": "IPE 200"}, STEEL | {"second_moment": "500 cm^4"}]
)
def test_a_rigidity_that_something_else_tells_is_refused(other):
    part = run(CANTILEVER | EI | other)
    assert part["status"] == "invalid"
    assert "flexural_rigidity" in said(part)


def test_only_solve_accepts_no_section():
    assert verify.solve(CANTILEVER).status == "solved"
    assert run(CANTILEVER | STEEL)["status"] == "invalid"


def test_steps_may_each_have_a_rigidity():
    steps = [{"length": "1 m", "flexural_rigidity": "1600 kN*m^2"}, {"length": "1 m"}]
    deflection = run(CANTILEVER | EI, segments=steps)["results"]["max_deflection"]
    assert deflection == approx(3e3 * (7 / 3 / 16e5 + 1 / 3 / 8e5))


def test_a_column_has_its_euler_load_but_cannot_pass_on_one_stiffness():
    assert run(STRUT | EI)["results"]["euler_load"] == approx(math.pi**2 * 8e5 / 4)
    lone = STRUT | STEEL | {"second_moment": "400 cm^4", "area": "20 cm^2"}
    assert run(lone)["status"] == "incomplete"


BENT = {"kind": "beam", **STEEL, "bending_moment": "1 kN*m", "aspect_ratio": 1.5}


@pytest.mark.parametrize("side", [{"width": "40 mm"}, {"height": "60 mm"}])
def test_an_aspect_ratio_gives_the_other_side(side):
    assert run(BENT | side)["results"]["section_modulus"] == approx(0.04 * 0.06**2 / 6)


def test_the_ratio_is_held_in_steps_and_tapers():
    steps = [{"length": "1 m", "height": "90 mm"}, {"length": "1 m", "height": "60 mm", "end_height": "30 mm"}]
    assert run(BENT, segments=steps)["results"]["area"] == approx(0.02 * 0.03)


def test_the_ratio_is_held_while_sizing():
    part = changed(BENT, height="?", allowable_stress="10 MPa")
    assert verify.size(part).sizing.limit.m_as("m") == approx((9 * 1e3 / 10e6) ** (1 / 3))


@pytest.mark.parametrize(
    "sizes", [{}, {"width": "40 mm", "height": "80 mm"}, {"diameter": "40 mm"}, {"section": "IPE 200"}]
)
def test_a_ratio_that_cannot_hold_is_refused(sizes):
    part = run(BENT | sizes)
    assert part["status"] == "invalid"
    assert "aspect_ratio" in said(part)
