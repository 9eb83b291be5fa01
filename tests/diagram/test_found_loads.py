"""The loads behind a diagram, against the closed forms of beams."""

import pytest
from parts import STEEL, changed, report_of, run, said, supports
from pytest import approx

import verify

SPAN = {"kind": "beam", "length": "6 m", "supports": "simply supported"}
SECTION = {**STEEL, "width": "100 mm", "height": "200 mm"}
PARABOLA = [{"moment": "'2 kN/m' * x * (L - x)"}]  # wx(L − x)/2, with w = 4 kN/m


def solved(part, **changes):
    return report_of(verify.solve_all([changed(part, **changes)]))["parts"][0]


def test_a_parabola_is_a_uniform_load():
    part = solved(SPAN, diagram=PARABOLA)
    assert part["found_loads"] == [approx({"start": 0, "end": 6, "udl": 4000})]
    assert part["results"]["max_moment"] == approx(4000 * 6**2 / 8)


def test_a_cubic_is_a_triangular_load():
    part = solved(SPAN, diagram=[{"moment": "'9 kN/m' * x * (L**2 - x**2) / (6 * L)"}])
    assert part["found_loads"] == [approx({"start": 0, "end": 6, "udl": 0, "end_udl": 9000})]


def test_steps_of_shear_are_forces_and_those_at_supports_are_reactions():
    steps = [{"end": "2 m", "shear_force": "-5 kN"}, {"end": "4 m", "shear_force": "'15 kN'"}]
    steps += [{"end": "6 m", "shear_force": "-10 kN"}]
    part = solved(SPAN, supports=supports(("pin", 2), ("roller", 6)), diagram=steps)
    assert part["found_loads"] == [approx({"at": 0, "force": 5000}), approx({"at": 4, "force": 25000})]
    assert [reaction["force"] for reaction in part["reactions"]] == approx([20000, 10000])


def test_a_moment_at_a_pin_is_a_couple_and_at_a_wall_a_reaction():
    part = solved(SPAN, diagram=[{"moment": "'2 kN' * x"}])
    assert part["found_loads"] == [approx({"at": 6, "moment": 12000})]
    part = solved(SPAN, supports="cantilever", diagram=[{"moment": "'2 kN' * (x - L)"}])
    assert part["found_loads"] == [approx({"at": 6, "force": 2000})]


def test_a_deflection_takes_the_stiffness_of_the_section():
    """y = −Px²(3L − x)/6EI."""
    curve = [{"deflection": "-x**2 * (3 * L - x) / '8000 m^2'"}]
    part = solved(SPAN | SECTION, supports="cantilever", diagram=curve)
    assert part["found_loads"] == [approx({"at": 6, "force": 6 * 200e9 * 0.1 * 0.2**3 / 12 / 8000})]


def test_it_is_checked_and_sized_as_its_loads_are():
    loaded = SPAN | SECTION | {"udl": "4 kN/m"}
    drawn = SPAN | SECTION | {"diagram": PARABOLA}
    assert run(drawn)["utilisation"] == approx(run(loaded)["utilisation"])
    limits = [verify.size(part | {"height": "?"}).sizing.limit.m for part in (loaded, drawn)]
    assert limits[1] == approx(limits[0])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"supports": "fixed-fixed"}, "The supports forbid"),
        ({"diagram": [{"shear_force": "5 kN"}]}, "No load lies behind"),
        ({"diagram": [{"end": "1 m", "shear_force": "5 kN"}, {"shear_force": "-5 kN"}]}, "If a couple acts"),
        ({"diagram": [{"deflection": "-x**2 / '900 m'"}]}, "The supports forbid"),
        ({"diagram": [{"end": "3 m", "moment": "'1 kN' * x"}]}, "Give the rest too"),
        ({"diagram": [{"start": "1 m", "moment": "'1 kN' * x"}]}, "with no gap"),
        ({"diagram": [{"moment": "25 * x"}]}, "it gives a length, and should give a moment"),
        ({"diagram": [{"moment": "'1 kN*m' * sin(x / L)"}]}, "should be a polynomial"),
        ({"diagram": [{"moment": "'1 kN' * x / 0"}]}, "moment is"),
        ({"diagram": [{"moment": "'1 kN*m' * (x / L)**4"}]}, "curved spread load"),
        ({"diagram": [{"moment": "__import__('os')"}]}, "is not a function"),
        ({"diagram": [{"moment": "'1 kN' * x", "shear_force": "1 kN"}]}, "one of"),
        ({"udl": "1 kN/m"}, "udl is given beside diagram"),
        ({"self_weight": True}, "self_weight is given beside diagram"),
        ({"supports": None}, "supports is missing"),
        ({"length": None}, "length is missing"),
        ({"supports": supports(("roller", 0))}, "mechanism"),
    ],
)
def test_what_is_refused(changes, words):
    part = run(SPAN | SECTION | {"diagram": PARABOLA}, **changes)
    assert part["status"] == "invalid"
    assert words in said(part)


def test_a_size_that_the_diagram_depends_on_is_refused():
    part = verify.size(SPAN | SECTION | {"diagram": PARABOLA, "length": "?"})
    assert part.status == "invalid"
