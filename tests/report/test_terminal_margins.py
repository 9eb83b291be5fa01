"""Margins under solve, and the limits that decide a part unasked."""

import pytest
from parts import command


def shown(line):
    return " ".join(command(*line.split()).stdout.split())


def test_hoop_stress_at_the_outer_face():
    """Lamé: A + B/ro² = 18.125 + 28.125 MPa. A sphere of ro = 2ri has 3p/14."""
    assert "outer face 46.25 MPa" in shown("solve cylinder ri=75mm ro=125mm pi=60MPa po=10MPa")
    assert "outer face 15 MPa" in shown("solve sphere ri=50mm ro=100mm pressure=70MPa")
    assert "outer face" not in shown("solve cylinder ri=500mm t=5mm pressure=1MPa")


def test_safe_loads_of_a_column():
    """A = 0.01 m² and λ² = 1200: Rankine's load is 3500/1.75 kN, and Euler's is 8225 kN."""
    column = "solve column width=100mm height=100mm L=1m ends=pinned E=100GPa yield_strength=350MPa"
    text = shown(f"{column} rankine_constant=1/1600 load=1kN fos=4")
    assert "Safe load, by Rankine 500 kN" in text
    assert "Safe load, by Euler 2056 kN" in text
    assert "Safe load, by Johnson 781.9 kN" in text
    assert "not used" not in text
    assert "Safe load" not in shown(column)


def test_factors_of_safety_against_yield():
    """Von Mises is √(80² + 3·30²) = 95.39 MPa, and Tresca √(80² + 4·30²) = 100 MPa."""
    text = shown("solve stress sigma_x=80MPa tau_xy=30MPa yield_strength=250MPa fos=3")
    assert "by von Mises 2.621" in text
    assert "by Tresca 2.5" in text
    assert "safety_factor is not used by solve" in text
    assert "Factor of safety" not in shown("solve stress sigma_x=80MPa")


def test_a_normal_stress_given_for_a_shear_is_pointed_out():
    spring = "size spring force=150lb index=6 --for wire"
    text = shown(f"{spring} allowable_stress=80ksi")
    assert "held to 46.19 ksi" in text
    assert "allowable_shear=80ksi" in text
    assert "spring_index 6.00 ≥ 4.00" in text
    text = shown(f"{spring} allowable_shear=80ksi")
    assert "0.1895 in" in text  # √(8·1.2525·150·6/(π·80000)) = 0.18942, rounded up
    assert "normal stress" not in text
    shaft = "check shaft d=50mm torque=1kN*m G=80GPa allowable_stress=60MPa"
    assert "held to 30 MPa" in shown(shaft)


@pytest.mark.parametrize(
    ("line", "pair"),
    [
        ("check shaft material=S355 d=40mm torque=600N*m", "twist_limit=none"),
        ("check shaft allowable_shear=90MPa d=40mm torque=600N*m", "twist_limit=none"),
        ("check beam material=S355 d=40mm span=3m supports=simple force=600N", "deflection_limit=none"),
        ("check column E=200GPa yield_strength=250MPa d=50mm L=2m ends=pinned load=70kN", "column_formula=euler"),
        ("size beam material=S275 span=5m supports=simple udl=12kN/m section=IPE --for section", "unbraced_length=0m"),
    ],
)
def test_a_default_that_decides_is_named_with_a_pair_that_works(line, pair):
    assert pair in shown(line)
    changed = shown(f"{line} {pair}")
    assert pair not in changed
    assert "1 pass" in changed


def test_a_limit_that_was_given_or_that_holds_draws_no_line():
    assert "twist_limit=none" not in shown("check shaft material=S355 d=40mm torque=600N*m twist_limit=1deg/m")
    assert "twist_limit=none" not in shown("check shaft material=S355 d=40mm torque=60N*m")


def test_a_typed_share_of_a_cantilever_is_said_to_be_doubled():
    beam = ["check", "beam", "material=S355", "d=40mm", "L=1m", "force=100N", "deflection_limit=L/180"]
    assert "L is twice the length" in command(*beam, "supports=cantilever").stdout
    assert "L is twice the length" not in command(*beam, "supports=simple").stdout


def test_an_unknown_twist_does_not_hide_the_safety_factor():
    """Tresca is 32·√(M² + T²)/πd³ = 117.5 MPa."""
    shown = command("check", "shaft", "d=50mm", "M=800Nm", "T=1200Nm", "yield=350MPa").stdout
    assert "incomplete" in shown and "2.98 achieved" in shown


def test_the_steel_codes_are_offered_only_for_a_section_that_they_cover():
    column = "check column material=S355 L=6m ends=pinned load=900kN section="
    assert "aisc360-asd" in shown(column + "HEA200")
    assert "aisc360-asd" not in shown(column + "SHS100x100x5")


def test_a_columns_method_is_its_formula():
    """d = (64·n·P·L²/π³E)^¼ = 41.52 mm."""
    line = "size column material=C45 L=1200mm ends=pinned P=60kN E=210GPa fos=3.5 method=euler --for diameter"
    assert "diameter = 41.53 mm" in shown(line)
