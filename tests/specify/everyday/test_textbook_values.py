"""Values that are worded as in a textbook, against closed forms or the plain way to give them."""

import math

import pytest

import verify

BAR = {"kind": "bar", "axial_force": "35 kN", "youngs_modulus": "210 GPa"}
BEAM = {"kind": "beam", "length": "6 m", "udl": "10 kN/m"}
COLUMN = {"kind": "column", "length": "2 m", "diameter": "50 mm", "youngs_modulus": "200 GPa"}
SHAFT = {"kind": "shaft", "diameter": "50 mm", "torque": "1 kN*m", "material": "S355"}
SHELL = {"kind": "cylinder", "outer_diameter": "1 m", "wall_thickness": "9 mm", "material": "S355"}


def said(result):
    return " ".join(message.text for message in result.messages)


def numbers(part):
    result = verify.solve(part)
    assert result.status == "solved", said(result)
    values = {name: getattr(value, "magnitude", value) for name, value in result.results.items()}
    return {name: value for name, value in values.items() if isinstance(value, float)}


@pytest.mark.parametrize(
    "segment",
    [
        "20mm dia 300mm long",
        "300mm long 20mm dia",
        "300mm length 20mm dia",
        "300mm long dia 20mm",
        "dia 20mm long 300mm",
        "dia 20mm length 300mm",
        "length 300mm dia 20mm",
        "Ø20mm long 300mm",
        "20mm dia x 300mm",
        "300mm x 20mm dia",
        "300mm at 20mm dia",
        "round 20mm dia 300mm long",
    ],
)
def test_a_word_goes_with_its_own_size(segment):
    plain = [{"diameter": "20 mm", "length": "300 mm"}]
    expected = numbers(BAR | {"segments": plain})
    assert numbers(BAR | {"segments": segment}) == pytest.approx(expected)


@pytest.mark.parametrize("segment", ["60mm dia 40mm bore 300mm long", "Ø60mm 10mm wall 300mm long"])
def test_a_bore_that_follows_its_size(segment):
    area = numbers(BAR | {"segments": segment})["area"]
    assert area == pytest.approx(math.pi * (0.06**2 - 0.04**2) / 4)


@pytest.mark.parametrize(
    "segment",
    [
        "300mm dia 20mm",
        "300mm diameter 20mm",
        "300mm dia20mm",
        "300mm d 20mm",
        "300mm length 20mm",
        "20mm long 300mm",
        "300mm at 20mm",
        "300mm thick 20mm",
        "60mm dia 40mm bore 300mm",
    ],
)
def test_a_word_between_two_sizes_is_never_misread(segment):
    result = verify.solve(BAR | {"segments": segment})
    assert result.status == "invalid" or "diameter 20 mm length 300 mm" in said(result)


@pytest.mark.parametrize(
    ("ends", "factor"),
    [
        ("one end fixed, other free", 2),
        ("free at the top and fixed at the base", 2),
        ("both ends hinged", 1),
        ("pin-ended", 1),
        ("built in at both ends", 0.5),
    ],
)
def test_ends_of_a_column(ends, factor):
    euler = math.pi**2 * 200e9 * (math.pi * 0.05**4 / 64) / (factor * 2) ** 2
    assert numbers(COLUMN | {"ends": ends})["euler_load"] == pytest.approx(euler)


@pytest.mark.parametrize("ends", ["one end fixed", "fixed base, roller top", "pinned base, free top"])
def test_ends_that_are_not_clear(ends):
    assert verify.solve(COLUMN | {"ends": ends}).status == "invalid"


@pytest.mark.parametrize(
    ("part", "worded", "plain"),
    [
        (COLUMN, {"ends": "fixed base, pinned top"}, {"ends": "fixed-pinned"}),
        (BEAM, {"supports": "fixed at A, roller at B"}, {"supports": "propped"}),
        (BEAM, {"supports": "fixed at B, roller at A"}, {"supports": "roller at 0; fixed at 6m"}),
        (BEAM, {"supports": "one end free, the other fixed"}, {"supports": "fixed at 6m"}),
        (BEAM, {"supports": "hinge at 0, roller at 5m"}, {"supports": "pin at 0, roller at 5m"}),
        (
            {"kind": "beam", "udl": "10 kN/m"},
            {"supports": "continuous", "spans": "4m,5m,4m"},
            {"length": "13 m", "supports": "0; 4m; 9m; 13m"},
        ),
        (BEAM | {"supports": "cantilever"}, {"tip_load": "2 kN"}, {"loads": "2 kN at 6 m"}),
        (
            SHAFT | {"length": "600 mm", "supports": "simple"},
            {"disc": "15kg at 300mm"},
            {"masses": "15kg at 300mm"},
        ),
        (
            {"kind": "beam", "length": "14 ft", "supports": "simple"},
            {"live": "45psf", "dead": "15psf", "spacing": "16in o.c."},
            {"live_udl": "60 plf", "dead_udl": "20 plf"},
        ),
        (
            BEAM | {"supports": "simple"},
            {"udl": "2.5 kPa", "tributary_width": "3 m"},
            {"udl": "7.5 kN/m"},
        ),
        (
            {"kind": "stress"},
            {"sigma_x": "120MPa tensile", "sigma_y": "60 N/mm2 (compressive)"},
            {"sigma_x": "120 MPa", "sigma_y": "-60 MPa"},
        ),
        (SHELL, {"pressure": "full vacuum"}, {"external_pressure": "101325 Pa"}),
        (COLUMN | {"ends": "pinned"}, {"load": "12,000lbf"}, {"load": "12 kip"}),
        (SHAFT, {"torque": "1,200 in-lb"}, {"torque": "100 lbf*ft"}),
        (COLUMN | {"ends": "pinned"}, {"load": "2 short tons"}, {"load": "4 kip"}),
    ],
)
def test_a_wording_gives_what_the_plain_form_does(part, worded, plain):
    assert numbers(part | worded) == pytest.approx(numbers(part | plain))


def test_a_twist_in_a_length():
    # T/(GJ) is 1.15 deg/m.
    assert verify.check(SHAFT | {"twist_limit": "2.4deg in 2m"}).status == "pass"
    assert verify.check(SHAFT | {"twist_limit": "2.2deg in 2m"}).status == "fail"


@pytest.mark.parametrize(
    "fields",
    [
        {"force": "12,000 kip"},
        {"force": "12,000 N"},
        {"length": "1,500 in"},
        {"spacing": "16 in"},
        {"udl": "40 psf"},
        {"spans": "4m,5m"},
        {"loads": "gear 150mm dia 200mm, 5kW"},
    ],
)
def test_what_is_not_clear_is_refused(fields):
    assert verify.solve(BEAM | {"supports": "simple"} | fields).status == "invalid"


def test_a_force_on_several_spans_needs_its_place():
    result = verify.solve({"kind": "beam", "spans": "4m,5m", "force": "10 kN"})
    assert "force_at is missing" in said(result)


def test_tons_are_refused_with_each_choice():
    part = {"kind": "beam", "length": "18 ft", "supports": "simple", "load": "2 tons at midspan"}
    result = verify.solve(part)
    assert result.status == "invalid"
    for choice in ("4000 lb at midspan", "2 tonne at midspan", "4480 lb at midspan", "likeliest"):
        assert choice in said(result)
