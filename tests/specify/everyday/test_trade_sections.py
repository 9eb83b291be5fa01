"""Sections by their trade names, against AISC's Shapes Database v16.0 and closed forms."""

import math

import pytest

import verify

STEEL = {"kind": "beam", "material": "A36", "bending_moment": "1 kip*ft"}
WOOD = STEEL | {"material": "Douglas fir"}
PIPE = {"kind": "cylinder", "material": "A53 grade B", "pressure": "100 psi"}


def said(result):
    return " ".join(message.text for message in result.messages)


def second_moment(result):
    return result.results["second_moment"].to("in^4").magnitude


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("HSS4x4x1/4", 7.80),
        ("HSS6.625x0.280", 26.4),
        ("3in sch 40 pipe", 2.85),
        ("Pipe3STD", 2.85),
        ("DN80 Sch 40", 2.85),
    ],
)
def test_steel(name, published):
    found = second_moment(verify.check(STEEL | {"section": name}))
    assert found == pytest.approx(published, rel=0.01)


def test_a_thick_hss_errs_low_and_says_so():
    result = verify.check(STEEL | {"section": "HSS 6X4X1/2"})
    assert 0.85 * 34.0 < second_moment(result) < 34.0
    assert "err low" in said(result)


@pytest.mark.parametrize(
    ("name", "width", "height"),
    [
        ("2x10", 9.25, 1.5),
        ("2x10 on edge", 1.5, 9.25),
        ("4x4", 3.5, 3.5),
        ("(2) 2x12 on edge", 3, 11.25),
    ],
)
def test_lumber(name, width, height):
    result = verify.check(WOOD | {"section": name})
    assert second_moment(result) == pytest.approx(width * height**3 / 12)
    assert "dressed sizes" in said(result)


@pytest.mark.parametrize(
    "part",
    [
        STEEL | {"section": "2x4"},
        WOOD | {"section": "4x4", "bending_moment": "1 N*m"},
        {"kind": "beam", "section": "4x4", "bending_moment": "1 kip*ft", "Fy": "46 ksi"},
        WOOD | {"section": "(2) 2x12"},
        WOOD | {"section": "8x8"},
        WOOD | {"section": "2x10", "height": "10 in"},
        STEEL | {"section": "HSS 25x25x3"},
        STEEL | {"section": "7in sch 40"},
        STEEL | {"section": "IPE 200", "schedule": "40"},
        PIPE | {"size": "6in sch 40", "wall_thickness": "1 in"},
        PIPE | {"size": "6in sch 40", "inner_diameter": "5 in"},
        PIPE | {"size": "6in sch 80", "schedule": "40"},
        PIPE | {"size": "6in"},
    ],
)
def test_a_name_that_is_not_sure_is_refused(part):
    assert verify.check(part).status == "invalid"


@pytest.mark.parametrize("name", [{"size": "6in sch 40"}, {"pipe": "NPS 6 STD"}, {"dn": 150, "schedule": 40}])
def test_a_cylinder_is_checked_with_its_least_wall(name):
    result = verify.check(PIPE | name)
    plain = {"outer_diameter": "6.625 in", "wall_thickness": f"{0.875 * 0.280} in"}
    expected = verify.check(PIPE | plain).results["hoop_stress"].magnitude
    assert math.isclose(result.results["hoop_stress"].magnitude, expected, rel_tol=1e-3)
    assert "0.875 of the nominal wall" in said(result)


@pytest.mark.parametrize(("name", "shape"), [("ISMB 300", "i"), ("C6x8.2", "channel")])
def test_another_family_gets_the_sizes_to_fill_in(name, shape):
    assert f"section={shape} height=" in said(verify.check(STEEL | {"section": name}))
