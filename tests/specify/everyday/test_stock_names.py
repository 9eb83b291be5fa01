"""Stock by its name, against the closed forms of its second moment."""

import math

import pytest

import verify

BENT = {"kind": "beam", "material": "S355", "bending_moment": "100 N*m"}


def said(result: verify.Result) -> str:
    return " ".join(message.text for message in result.messages)


@pytest.mark.parametrize(
    ("name", "second_moment"),
    [
        ("round 40", math.pi * 40**4 / 64),
        ("Ø40", math.pi * 40**4 / 64),
        ("4 cm round bar", math.pi * 40**4 / 64),
        ('round 1 1/2"', math.pi * 38.1**4 / 64),
        ("tube 60x5", math.pi * (60**4 - 50**4) / 64),
        ("square 30", 30**4 / 12),
        ("flat 60x12", 60 * 12**3 / 12),
        ("Flat 12 x 60", 60 * 12**3 / 12),
        ("flat 60x12 on edge", 12 * 60**3 / 12),
        ("flat 2 x 1/2 in", 50.8 * 12.7**3 / 12),
        ("rect 100x200", 100 * 200**3 / 12),
    ],
)
def test_second_moment(name: str, second_moment: float) -> None:
    result = verify.check(BENT | {"section": name})
    assert result.results["second_moment"].magnitude * 1e12 == pytest.approx(second_moment)
    assert "is read as" in said(result)


def test_a_flat_says_how_to_stand_it_up() -> None:
    assert '"flat 60 mm x 12 mm on edge"' in said(verify.check(BENT | {"section": "flat 60x12"}))


@pytest.mark.parametrize(
    "fields",
    [
        {"section": "round 2"},
        {"section": "flat 4x1/4"},
        {"section": "round 20", "bending_moment": "100 lbf*ft"},
    ],
)
def test_inches_are_as_likely(fields: dict[str, str]) -> None:
    result = verify.check(BENT | fields)
    assert result.status == "invalid"
    assert f'"{fields["section"]} mm" or "{fields["section"]} in"' in said(result)


@pytest.mark.parametrize(
    "fields",
    [
        {"section": "round 40", "diameter": "30 mm"},
        {"section": "round 40", "inner_diameter": "30 mm"},
        {"section": "square 30x3"},
        {"section": "Ø40x2m"},
        {"section": "tube 100x40"},
        {"section": "pipe 200x40"},
    ],
)
def test_a_size_is_never_dropped(fields: dict[str, str]) -> None:
    assert verify.check(BENT | fields).status == "invalid"


def test_a_step_keeps_the_bore_of_its_part() -> None:
    shaft = {"kind": "shaft", "material": "S355", "torque": "100 N*m", "inner_diameter": "30 mm"}
    result = verify.check(shaft | {"segments": "Ø40x200"})
    modulus = math.pi * (0.04**4 - 0.03**4) / (16 * 0.04)
    assert result.results["shear_stress"].magnitude == pytest.approx(100 / modulus)


def test_layers_and_settings() -> None:
    layers = "flat 100x10 y=55mm; flat 100x10 on edge; flat 100x10 y=-55mm"
    result = verify.check(BENT | {"layers": layers})
    expected = (100 * 120**3 - 90 * 100**3) / 12
    assert result.results["second_moment"].magnitude * 1e12 == pytest.approx(expected)
    result = verify.check(BENT, set={"section": "square 30"})
    assert result.results["second_moment"].magnitude * 1e12 == pytest.approx(30**4 / 12)


@pytest.mark.parametrize(("name", "factor"), [("round ?", 32 / math.pi), ("square ?", 6)])
def test_sizing(name: str, factor: float) -> None:
    sizing = verify.size(BENT | {"section": name, "allowable_stress": "100 MPa"}).sizing
    assert sizing is not None
    assert sizing.limit.magnitude == pytest.approx((factor * 100 / 100e6) ** (1 / 3), rel=1e-3)
