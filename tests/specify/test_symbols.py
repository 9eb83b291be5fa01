"""Textbook symbols, qualified words, and `--for` under `solve`."""

import math
import re

import pytest
from one_line import part_of, run, said

SHAFT = "shaft d=50mm T=1kNm L=2m G=80GPa"
STRUT = "column d=50mm E=200GPa"
BEAM = "beam b=50mm h=100mm L=4m supports=simple E=200GPa"
COIL = "spring wire=5mm active_coils=8"
TANK = "cylinder t=10mm"


@pytest.mark.parametrize(
    ("start", "typed", "meant"),
    [
        (f"check {SHAFT}", "tau=42MPa", "allowable_shear=42MPa"),
        (f"check {SHAFT}", "fs=42MPa max_twist=1deg", "allowable_shear=42MPa twist_limit=1deg"),
        (f"check {SHAFT}", "steel=S275 tau_zul=42MPa", "material=S275 allowable_shear=42MPa"),
        (f"check {SHAFT} mat=S275", "S=3 theory=MSS", "safety_factor=3 criterion=tresca"),
        (f"check {BEAM} w=1kN/m", "Fb=90MPa Fv=9MPa", "allowable=90MPa allowable_shear=9MPa"),
        (f"check {BEAM} mat=S275", "Pmax=1kN f_max=9mm", "P=1kN deflection_limit=9mm"),
        ("check bar d=9mm", "hanging_weight=4kN stress=95MPa", "tension=4kN allowable=95MPa"),
        (f"check {STRUT} Fy=250MPa", "Lk=3m NEd=9kN", "L=3m K=1 load=9kN"),
        (f"solve {STRUT} L=2m", "KL=3m", "K=1.5"),
        (f"solve {STRUT} L=2m", "C=0.25", "K=2"),
        (f"solve {STRUT} L=2m", "ends=fixed", "ends=fixed-fixed"),
        (f"solve {COIL}", "De=45mm C=80GPa x=9mm", "od=45mm G=80GPa deflection=9mm"),
        (f"check {TANK}", "r=1m MAWP=1MPa S=99MPa", "bore=2m p=1MPa allowable=99MPa"),
        (f"solve {TANK} bore=1m", "head=100m ends=open", "p=980665Pa closed_ends=false"),
        ("solve bar P=9kN E=99GPa", "rod_dia=9mm rod_length=2m", "d=9mm L=2m"),
        ("solve bar P=9kN b=40mm", "rod_thickness=9mm", "h=9mm"),
        ("check beam M=5kNm allowable=99MPa", "Z=200cm3", "section_modulus=200cm3"),
        ("check beam M=5kNm allowable=99MPa", "Sx=20in3", "section_modulus=20in3"),
        ("solve column A=10cm2 L=3m K=1 E=99GPa", "r=30mm", "I=90cm4 side_second_moment=90cm4"),
        (f"check {STRUT} L=1m K=1 mat=S275", "dead=9kN live=8kN", "dead_load=9kN live_load=8kN"),
        ("solve shaft T=1kNm", "D=80mm d=60mm", "od=80mm bore=60mm"),
        ("solve shaft T=1kNm d=80mm", "di/do=0.75", "bore=60mm"),
        ("solve beam M=1kNm b=20mm", "b/h=0.5", "h=40mm"),
        ("solve beam L=7m P=9kN", "a=3m b=4m", "force_at=3m supports=simple"),
        ("solve bar L=2m mat=S275 d=9mm", "T1=20degC T2=70degC", "dT=50K"),
        ("solve bar A=6cm2 L=3m W=9kN E=200GPa", "h=10mm", "drop_height=10mm"),
    ],
)
def test_a_symbol_gives_what_its_field_gives_and_is_said(start, typed, meant):
    part = part_of(f"{start} {typed}")
    expected = part_of(f"{start} {meant}")
    assert part["status"] == expected["status"] != "invalid"
    assert part["results"] == pytest.approx(expected["results"])
    assert [check["utilisation"] for check in part["checks"]] == pytest.approx(
        [check["utilisation"] for check in expected["checks"]]
    )
    assert "taken as" in said(part)


@pytest.mark.parametrize(
    "line",
    [
        f"check {SHAFT} material=S275 tau=400MPa",
        f"check {BEAM} w=1kN/m material=S275 sigma_max=400MPa",
        f"check {BEAM} w=1kN/m material=S275 fb=400MPa",
        f"check {BEAM} w=1kN/m material=S275 y_max=50mm",
        f"check {BEAM} w=1kN/m material=S275 deflection=50mm",
        "check beam M=5kNm allowable=99MPa Zx=20in3",
        "check beam M=5kNm allowable=99MPa Sx=200cm3",
        "check stress sx=90MPa tau_max=400MPa",
        "check bar material=S275 D=40mm d=20mm P=90kN",
        "check beam material=S275 b=50mm h=100mm L=4m w=1kN/m",
        "check column material=S275 d=50mm L=3m P=9kN ends=fixed",
        "check column material=S275 d=50mm Le=3m P=9kN ends=fixed-fixed",
        "check cylinder material=S275 bore=1m t_max=10mm p=1MPa",
        "check cylinder material=S275 bore=1m t=10mm head=9m fluid=mercury",
    ],
)
def test_a_reading_that_could_pass_an_unsafe_part_is_not_taken(line):
    assert part_of(line)["status"] == "invalid"


def test_rankine_load_from_the_textbook_constants():
    line = "solve column D=200mm d=150mm L=6m ends=fixed crushing_stress=550MPa a=1/1600"
    area = math.pi / 4 * (0.2**2 - 0.15**2)
    expected = 550e6 * area / (1 + (3 / 0.0625) ** 2 / 1600)
    assert part_of(line)["results"]["rankine_load"] == pytest.approx(expected)


def test_radii_of_gyration_go_with_their_own_lengths():
    part = part_of("solve column A=60cm2 rx=90mm ry=50mm Lx=9m Ly=4m E=200GPa K=1")
    assert part["results"]["slenderness"] == pytest.approx(100)


def test_solve_finds_the_input_that_a_result_fixes():
    part = part_of("solve shaft d=50mm L=2m G=80GPa twist=0.02rad --for torque")
    assert part["status"] == "solved"
    expected = 80e9 * math.pi * 0.05**4 / 32 * 0.02 / 2
    assert part["results"]["max_torque"] == pytest.approx(expected)


def test_solve_finds_the_coils_from_the_rate():
    part = part_of("solve spring d=5mm D=50mm G=80GPa k=8N/mm --for n")
    assert part["results"]["active_coils"] == pytest.approx(80e3 * 5**4 / (8 * 50**3 * 8))


def test_solve_finds_the_load_of_a_simple_span():
    part = part_of("solve beam L=4m b=100mm h=200mm stress=9MPa --for w")
    assert part["results"]["max_moment"] == pytest.approx(9e6 * 0.1 * 0.2**2 / 6)


def test_an_input_that_is_not_found_is_not_solved():
    assert run("solve shaft d=50mm twist=2deg --for torque").exit_code == 2


def test_solve_for_a_result_just_solves():
    part = part_of("solve beam L=8m w=12kN/m --for Mmax")
    assert part["results"]["max_moment"] == pytest.approx(12e3 * 8**2 / 8)


def test_solve_for_a_size_gives_the_line_that_sizes():
    line = run("solve rod P=4kN allowable=95MPa --for d").output.partition("design-verify ")[2]
    assert "diameter = 7.322 mm" in run(line).output  # √(4P/πσ)


def test_under_size_a_result_is_its_limit():
    part = part_of("size shaft T=2kNm L=2m G=80GPa twist=1deg tau=90MPa --for d")
    assert part["results"]["twist"] == pytest.approx(math.radians(1), rel=1e-3)


@pytest.mark.parametrize("family", ["W", "UB", "IPE"])
def test_for_a_family(family):
    start = "size beam material=S275 span=5m supports=simple w=9kN/m"
    chosen = re.search(r"section = .*", run(f"{start} --for {family}").output)[0]
    assert chosen in run(f'{start} "section={family} ?"').output


def test_for_the_side_of_a_square():
    part = part_of("size bar P=40kN allowable=100MPa --for side")
    assert part["results"]["area"] == pytest.approx(4e-4, rel=2e-3)


def test_a_pipe_with_a_load_and_no_pressure_is_a_member():
    part = part_of("solve pipe od=50mm id=40mm tension=9kN")
    assert part["results"]["normal_stress"] == pytest.approx(9e3 / (math.pi / 4 * 9e-4))


@pytest.mark.parametrize(("pair", "wrong"), [("tensile_stress=9MPa", "ultimate"), ("disc=9kg", "description")])
def test_no_name_of_another_meaning_is_suggested(pair, wrong):
    assert wrong not in said(part_of(f"check {STRUT} L=1m K=1 P=1kN material=S275 {pair}"))
