"""What a newcomer types is answered, or refused with a line that works."""

import json
import math
import shlex

import pytest
from click.testing import CliRunner

from verify.cli import main

UDL = 'solve beam span=6m supports=simple udl=10kN/m "section=rect 100x300"'
BAR = "solve bar area=500mm2 length=1m material=S235"
SHAFT = "check shaft diameter=20mm speed=1450rpm material=C45 length=1m"
RATE = 80e9 * 0.005**4 / (8 * 0.04**3 * 8)  # Gd⁴/(8D³n), in N/m


def shown(line):
    return CliRunner().invoke(main, shlex.split(line), catch_exceptions=False).output


def part_of(line):
    return json.loads(shown(f"{line} --format json"))["parts"][0]


def said(line):
    return "\n".join(message["text"] for message in part_of(line)["messages"])


def offered(line):
    return [text for text in said(line).splitlines() if text.startswith("design-verify")]


@pytest.mark.parametrize(
    ("given", "asked", "answer"),
    [
        ("wire=5mm D=40mm", "coils", "active_coils = 8"),
        ("coils=8 D=40mm", "wire", "wire_diameter = 5"),
        ("coils=8 wire=5mm", "D", "mean_diameter = 40"),
    ],
)
def test_a_springs_rate_gives_its_third_size_and_no_verdict(given, asked, answer):
    line = f"size spring {given} G=80GPa stiffness={RATE}N/m yield_strength=900MPa --for {asked}"
    assert answer in shown(line)
    assert part_of(line)["status"] == "incomplete"


def test_a_spring_sized_for_its_rate_can_still_fail():
    line = "size spring wire=5mm D=40mm G=80GPa k=12N/mm load=2kN allowable_shear=400MPa --for n"
    assert part_of(line)["status"] == "fail"


def test_a_rounded_spring_does_not_pass_at_a_deflection_that_was_not_checked():
    line = 'size spring wire=5mm D=40mm "material=music wire" load=200N deflection=20mm --for n'
    assert part_of(line)["status"] == "pass"
    assert part_of(f"{line} --round 1")["status"] == "incomplete"


@pytest.mark.parametrize("kind", ["tank", "receiver", "drum", "boiler", "tube"])
def test_a_vessel_by_its_everyday_name(kind):
    line = f"solve {kind} ID=1m thickness=10mm pressure=1MPa"
    assert part_of(line)["results"]["hoop_stress"] == pytest.approx(50e6)
    assert "Thin-wall theory takes the radial stress as 0" in shown(line)


def test_a_milli_unit_on_an_idle_part_is_warned_of():
    assert 'write "5MW"' in said(f"{SHAFT} power=5mW")
    assert "thousandth" not in said(f"{SHAFT} torque=9000mN*m")


def test_principal_stresses():
    results = part_of("solve stress s1=100MPa sigma_2=20MPa s3=-50MPa")["results"]
    assert results["tresca"] == pytest.approx(150e6)
    assert part_of("solve stress s1=100MPa tau=20MPa")["status"] == "invalid"
    assert part_of("solve stress s1=100MPa sigma_1=20MPa")["status"] == "invalid"


def test_the_demand_of_strain_energy_is_said_to_be_factored():
    assert "includes the factor" in shown("check stress sx=300MPa material=S275")


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        (
            'check spring "material=music wire" wire=2mm od=20mm active_coils=6 free_length=40mm length=25mm',
            "deflection=15mm",
        ),
        ('solve beam M=1kNm "section=HSS 102x102x6.4"', "RHS 102x102x5.95"),
        ("solve beam M=1kNm section=2x8", "rect 1.5x7.25 in on edge"),
        ("solve beam span=6m supports=simple P=1kN x=2m", "force_at=2m"),
    ],
)
def test_the_line_that_works_is_offered(line, fix):
    assert part_of(line)["status"] == "invalid"
    assert fix in offered(line)[0]


def test_an_unknown_section_comes_with_the_other_errors():
    assert "RHS 102" in said('solve beam M=1kNm "section=HSS 102x102x6.4" E=3mm')


def test_a_heated_bar_is_in_compression_and_has_no_redundancy_in_bending():
    text = shown(f"{BAR} dT=50C ends=fixed-fixed")
    assert "63 kN compression" in text
    assert "126 MPa compression" in text
    assert "indeterminacy" not in text


@pytest.mark.parametrize("sense", ["tension", "compression"])
def test_a_load_with_its_sense(sense):
    assert f"16 MPa {sense}" in shown(f"{BAR} load=8kN {sense}")
    assert part_of(f"{BAR} load=-8kN {sense}")["status"] == "invalid"


def test_a_column_is_only_pushed():
    column = "check column d=50mm length=1m ends=pinned-pinned material=S235 load=8kN"
    assert part_of(f"{column} compression")["checks"] == part_of(column)["checks"]
    assert part_of(f"{column} tension")["status"] == "invalid"


@pytest.mark.parametrize("key", ["x", "at"])
def test_a_place_and_a_height_make_a_probe(key):
    (probe,) = part_of(f"{UDL} {key}=2m y=50mm")["probes"]
    assert probe["normal_stress"] == pytest.approx(-40e3 * 0.05 / (0.1 * 0.3**3 / 12))


def test_a_probe_with_no_place():
    assert "Probe at y = 80 mm" in shown("solve beam b=100mm h=200mm M=1kNm y=80mm")


def test_a_bare_zero_needs_no_unit_unless_it_is_a_temperature():
    assert part_of(f"{UDL} force=1kN at=0")["status"] == "solved"
    assert part_of(f"{BAR} load=1kN dT=0")["status"] == "invalid"
    assert part_of(f"{BAR} load=1kN E=0")["status"] == "invalid"


def test_a_family_with_no_question_mark():
    line = "size beam span=6m supports=simple udl=10kN/m material=S275 unbraced_length=0"
    expected = part_of(f'{line} "section=IPE ?"')["sizing"]
    assert part_of(f"{line} section=IPE --for section")["sizing"] == expected
    assert part_of(f"{line} section=IPE100 --for section")["sizing"] == expected


def test_plain_steel_is_stiff_under_solve_and_refused_under_check():
    line = "shaft d=50mm length=1m torque=400Nm material=steel"
    twist = 400 / (81e9 * math.pi * 0.05**4 / 32)
    assert part_of(f"solve {line}")["results"]["twist"] == pytest.approx(twist)
    assert "no strength" in said(f"solve {line}")
    assert part_of(f"check {line}")["status"] == "invalid"


def test_no_load_and_no_section_is_not_solved():
    assert part_of("solve beam span=6m supports=simple")["status"] == "invalid"
