"""`solve`, its matrices, and the frame with a row per part, against closed forms."""

import json
import math

import numpy as np
import pytest
from parts import BEAM, BEAM_I, COLUMN, SHAFT, E, G, changed, command, supports
from pytest import approx

import verify

CANTILEVER = changed(BEAM, supports="cantilever", udl=None)
EI = E * BEAM_I


def test_solved_is_never_a_pass():
    result = verify.solve(BEAM | {"udl": "3000 kN/m"})
    assert (result.status, result.checks, result.utilisation) == ("solved", {}, None)
    assert not result and not verify.solve_all([BEAM])
    assert result.results["max_moment"].m == approx(3e6 * 4**2 / 8)


def test_the_command_exits_with_0_only_if_all_is_solved():
    pairs = [f"{name}={value}" for name, value in BEAM.items()]
    done = command("solve", *pairs, "--format", "json")
    report = json.loads(done.stdout)
    assert (done.exit_code, report["summary"]["solved"], report["summary"]["pass"]) == (0, 1, 0)
    assert command("solve", *pairs, "force=5mm").exit_code == 2


def test_a_load_that_is_not_read_stops_a_part_from_being_solved(tmp_path):
    path = tmp_path / "p.csv"
    path.write_text("Id,Kind,Section,Span [m],Supports,UDL [kN/m],Crane [kN]\nB1,beam,IPE200,4,simple,3,20\n")
    assert command("solve", path).exit_code == 2


def test_a_column_has_rankines_load():
    result = verify.solve(COLUMN | {"rankine_constant": "1/7500"})
    assert result.results["rankine_load"].m == approx(250e6 * math.pi * 0.025**2 / (1 + 160**2 / 7500))


@pytest.mark.parametrize("sense", [1, -1])
def test_a_force_and_a_couple_at_a_cantilevers_tip(sense):
    """A downward force turns the tip clockwise, against a positive couple. Other loads take no part."""
    loads = [{"at": "4 m", "force": "1 kN", "moment": f"{sense} kN*m"}]
    matrices = verify.solve(CANTILEVER | {"loads": loads, "udl": "9 kN/m"}, matrices=True).matrices
    coupled = -sense * 4**2 / 2
    assert matrices.flexibility == approx(np.array([[4**3 / 3, coupled], [coupled, 4]]) / EI, abs=0, rel=1e-9)
    coupled = sense * 6 / 4**2
    assert matrices.stiffness == approx(np.array([[12 / 4**3, coupled], [coupled, 4 / 4]]) * EI)
    assert [(each.at, each.load, each.sense) for each in matrices.freedoms] == [(4, "force", 1), (4, "moment", sense)]


def test_the_matrix_of_every_kind_of_load_is_symmetric_and_positive():
    names = {"force": "kN", "side_force": "kN", "axial_force": "kN", "moment": "N*m", "side_moment": "N*m"}
    loads = [{"at": f"{1 + 0.7 * n} m", name: f"-2 {unit}"} for n, (name, unit) in enumerate(names.items())]
    loads += [{"at": "2.5 m", "force": "1 kN", "angle": "30 deg", "inclination": "20 deg"}]
    flexibility = np.array(verify.solve(CANTILEVER | {"loads": loads}, matrices=True).matrices.flexibility)
    assert flexibility == approx(flexibility.T, rel=1e-9, abs=1e-20)
    assert np.linalg.eigvalsh(flexibility).min() > 0


def test_a_force_in_the_parts_own_row_and_a_torque():
    beam = verify.solve(changed(BEAM, force="1 kN"), matrices=True)
    assert beam.matrices.stiffness == [[approx(48 * EI / 4**3)]]
    shaft = changed(SHAFT, torque=None, supports="cantilever", loads=[{"at": "1 m", "torque": "-5 N*m"}])
    assert verify.solve(shaft, matrices=True).matrices.stiffness == [[approx(G * math.pi * 0.04**4 / 32)]]


def test_a_member_without_matrices_says_why():
    result = verify.solve(BEAM, matrices=True)
    assert (result.status, result.matrices) == ("incomplete", None)
    assert "no point load" in result.messages[0].text


def test_a_settlement_is_no_part_of_the_flexibility():
    held = supports(("pin", 0), ("roller", 4))
    held[1]["settlement"] = "10 mm"
    result = verify.solve(BEAM | {"supports": held, "force": "1 kN"}, matrices=True)
    assert result.matrices.stiffness == [[approx(48 * EI / 4**3)]]


@pytest.mark.parametrize(
    ("units", "header", "size"),
    [
        (None, "max_moment [N*m]", 1),
        ("metric", "max_moment [kN*m]", 1000),
        ("us", "max_moment [kip*ft]", 4448.2216152605 * 0.3048),
        (["lbf*in", "psi"], "max_moment [lbf*in]", 4.4482216152605 * 0.0254),
        ({"max_moment": "N*mm"}, "max_moment [N*mm]", 0.001),
    ],
)
def test_a_row_per_part_in_the_units_that_were_asked_for(units, header, size):
    frame = verify.check_all([BEAM, SHAFT | {"diameter": "4 kN"}]).to_frame(per="part", units=units)
    assert list(frame.status) == ["pass", "invalid"]
    assert frame[header][0] == approx(3000 * 4**2 / 8 / size)
    assert "it should be a length" in frame.problems[1]


def test_a_row_per_part_has_the_chosen_size():
    frame = verify.size_all([SHAFT | {"diameter": "?"}], round_to="5 mm").to_frame(per="part", units="metric")
    assert frame["chosen diameter [mm]"][0] == approx(25)  # 1° in 20 diameters needs ∛(640T/(πG·1°)) = 24.4 mm


def test_a_row_per_check_in_other_units():
    checks = verify.check_all([BEAM]).to_frame(units="metric").set_index("rule")
    assert tuple(checks.loc["tensile_stress", ["demand", "unit", "at"]]) == (approx(9), "MPa", approx(2000))


@pytest.mark.parametrize("units", ["imperial", ["parsnip"], {"max_moment": "mm"}, {"max_momnet": "N*m"}])
def test_wrong_units_raise(units):
    with pytest.raises(verify.VerifyError):
        verify.check_all([BEAM]).to_frame(per="part", units=units)
