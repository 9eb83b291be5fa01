"""Guesses that another field speaks against, each of which would pass a part that fails."""

import json
import shlex

import pytest
from click.testing import CliRunner

from verify.cli import main

BAR = "bar d=20mm P=50kN"
SPRING = "spring wire=5mm mean_diameter=40mm active_coils=8 G=80GPa load=500N"
ROD = "rod material=S355 d=20mm L=3m"
STRESSES = "stress sigma sigma_max max_stress limiting_stress limit_stress tensile_stress S"


def outcome(line):
    run = CliRunner().invoke(main, shlex.split(f"{line} --format json"))
    part = json.loads(run.stdout)["parts"][0]
    return part["status"], " ".join(message["text"] for message in part["messages"])


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        *(
            (f"check {BAR} {key}=250MPa sf=3", "yield_strength=250MPa or allowable_stress=250MPa")
            for key in STRESSES.split()
        ),
        *((f"check {BAR} stress=250MPa {key}=3", "yield_strength=") for key in ("n", "FoS", "fs")),
        ("size bar P=50kN stress=250MPa sf=3 --for d", "yield_strength=250MPa"),
        (f"check {SPRING} tau_max=600MPa ns=2", "shear_strength=600MPa or allowable_shear="),
        # ρgh = 1840 × 9.80665 × 100 Pa
        ("check cylinder material=S235 d=1m t=5mm head=100m density=1840kg/m3", "=1.8044236 MPa"),
        ("size sphere material=S235 id=1m head=100m rho=1840kg/m3 --for t", "=0.980665 MPa"),
        (f"check {ROD} P=40kN K=2", "axial_force=-40kN or axial_force=40kN"),
        (f"size {ROD} K=2 --for P", "axial_force=-?"),
        (f"check {ROD} Fmax=40kN K=2", "axial_force=-40kN"),
        (f"check {ROD} P=40kN ends=fixed-free", "axial_force="),
        *(
            (f"check beam allowable_stress=165MPa M=11kNm {key}=70e3mm3", "section_modulus=70e3mm3")
            for key in ("Zx", "Sx", "Zy", "Sy")
        ),
    ],
)
def test_a_doubtful_guess_is_refused_with_what_to_write(line, fix):
    status, said = outcome(line)
    assert status == "invalid"
    assert fix in said


@pytest.mark.parametrize(
    ("line", "status"),
    [
        (f"{BAR} yield_strength=250MPa sf=3", "fail"),
        (f"{SPRING} shear_strength=600MPa ns=2", "fail"),
        (f"{ROD} axial_force=-40kN K=2", "fail"),
        (f"{ROD} axial_force=40kN K=2", "pass"),
        ("column material=S355 d=50mm KL=1m P=100kN a=1/7500 crushing_stress=100MPa", "fail"),
        ("bar material=S355 d=50mm L=0.1m axial_force=-150kN Suc=100MPa", "incomplete"),
    ],
)
def test_what_is_said_plainly_is_judged(line, status):
    assert outcome(f"check {line}")[0] == status


def test_a_factor_is_said_not_to_divide_an_allowable():
    status, said = outcome(f"check {BAR} allowable_stress=250MPa sf=3")
    assert status == "pass"
    assert "safety_factor does not divide allowable_stress" in said
