"""The answers in the terminal: their numbers, their units, and what is said beside them."""

import json
import os
import subprocess
import sys

import pytest
from parts import BEAM, COLUMN, CYLINDER, ROOT, SHAFT, SPRING, STEEL, changed, command

from verify.analyse.results import RESULTS
from verify.report.answers.questions import QUESTIONS

STATICS = {"kind": "beam", "length": "6 m", "supports": "simple", "udl": "20 kN/m", "force": "30 kN", "force_at": "4 m"}
US_BEAM = {"kind": "beam", "youngs_modulus": "30e6 psi", "yield_strength": "36000 psi", "width": "2 in"}
US_BEAM |= {"height": "6 in", "length": "100 in", "supports": "cantilever", "force": "540 lb"}


@pytest.fixture
def shown(tmp_path):
    """Run a command on some parts, and return its text with single spaces."""

    def run(verb, *parts, options=()):
        path = tmp_path / "parts.json"
        path.write_text(json.dumps({"part": parts}))
        lines = command(verb, path, *options).stdout.replace(str(tmp_path), "").splitlines()
        return "\n".join(" ".join(line.split()) for line in lines)

    return run


def lacking(text, *wanted):
    return [words for words in wanted if words not in text]


def test_statics_in_metres_and_kilonewtons(shown):
    text = shown("solve", STATICS)
    assert not lacking(
        text,
        "Reaction at x = 0 m 70 kN up",
        "Reaction at x = 6 m 80 kN up",
        "Greatest bending moment 122.5 kN·m sagging at x = 3.5 m",
        "Greatest shear force 80 kN at x = 6 m",
        "Self weight is not included",
    )
    assert "pass" not in text


def test_a_missing_answer_names_data_that_do_give_it(shown):
    assert "For deflection and slope, give EI" in shown("solve", STATICS)
    assert "Greatest deflection" in shown("solve", STATICS | {"EI": "9000 kN*m^2"})
    with_section = STATICS | {"width": "100 mm", "height": "300 mm"}
    assert not lacking(shown("solve", with_section), "bending stress 81.67 MPa", "give youngs_modulus")


def test_a_propped_cantilever_has_both_moments(shown):
    """wL²/8 at the wall, and 9wL²/128 at 5L/8."""
    text = shown("solve", {"kind": "beam", "length": "8 m", "supports": "propped", "udl": "2 kN/m"})
    assert not lacking(text, "16 kN·m hogging at x = 0 m", "Greatest sagging moment 9 kN·m at x = 5 m")


def test_inches_and_pounds_give_us_answers_and_checks(shown):
    """σ = 6PL/bh², and δ = PL³/3EI."""
    text = shown("check", US_BEAM)
    assert not lacking(
        text,
        "540 lbf up, 54000 lbf·in counter-clockwise",
        "bending stress 4500 psi",
        "deflection 0.1667 in down at x = 100 in",
        "Safety factor: 8 achieved (tensile_stress), 2 required",
        "tensile_stress, compressive_stress, von_mises, tresca 4500 psi ≤ 18000 psi 25%",
    )
    assert text.index("Reaction") < text.index("≤")


def test_the_units_option_wins(shown):
    text = shown("check", US_BEAM, options=["--units", "metric"])
    assert "31.03 MPa" in text
    assert "psi" not in text


def test_a_sized_value_is_in_the_units_typed(shown):
    """h = √(6PL/bσ) = 3 in."""
    assert "height = 3 in" in shown(
        "size", US_BEAM | {"height": "?", "deflection_limit": "none", "unbraced_length": "0 in"}
    )


@pytest.mark.parametrize(
    ("part", "wanted"),
    [
        (SHAFT, ["torque 100 N·m", "shear stress 7.958 MPa", "0.285 deg (0.004974 rad)"]),
        (SHAFT | {"torque": "1e5 Nmm", "yield_strength": "250 N/mm2"}, ["100000 N·mm", "7.958 N/mm²"]),
        (SPRING, ["Rate 9.766 N/mm", "Load 400 N", "Travel 40.96 mm", "Solid length 60 mm"]),
        (
            CYLINDER | {"pressure": "12 bar"},
            ["Hoop stress at the bore 60 MPa", "Axial stress 30 MPa", "0.2625 mm larger"],
        ),
        (CYLINDER | {"kind": "sphere"}, ["Hoop stress at the bore 25 MPa", "Radial stress at the bore 0 MPa"]),
        (COLUMN, ["Slenderness 160", "Euler's load, before the safety factor 151.4 kN", "115.7 kN"]),
        (
            {"kind": "stress", "sigma_x": "8 ksi", "sigma_y": "2 ksi", "tau_xy": "4 ksi"},
            ["Greatest principal stress 10 ksi", "26.57 deg", "Greatest shear stress 5 ksi"],
        ),
        (
            {"kind": "spring_set", "arrangement": "parallel", "load": "400 N"}
            | {"springs": [changed(SPRING, kind=None, load=None)] * 2},
            ["Rate 19.53 N/mm", "Spring 2 load 200 N, rate 9.766 N/mm, travel 20.48 mm"],
        ),
        (
            {"kind": "frame", **STEEL, "diameter": "20 mm", "loads": [{"node": 2, "force": "100 N"}]}
            | {"legs": [{"length": "1 m", "direction": "90 deg"}, {"length": "0.5 m", "direction": "0 deg"}]},
            ["Reaction at node 0 100 N up, 50 N·m counter-clockwise", "Movement at node 1 15.92 mm along +x"],
        ),
        (
            changed(
                BEAM,
                udl=None,
                supports=None,
                strong_axis="z",
                forces=[{"at": "0 m", "moment_z": "1 kN*m"}, {"at": "4 m", "moment_z": "6 kN*m"}],
            ),
            ["Greatest bending moment 6 kN·m at x = 4 m", "bending stress 9 MPa", "table of forces"],
        ),
    ],
    ids=lambda value: value["kind"] if isinstance(value, dict) else "",
)
def test_each_kind_has_its_answers(shown, part, wanted):
    assert not lacking(shown("solve", part), *wanted)


def test_the_matrices_are_in_the_units_typed(shown):
    """L³/3EI = 1 mm/kN."""
    part = {"kind": "beam", "length": "3 m", "supports": "cantilever", "force": "1 kN", "EI": "9000 kN*m^2"}
    text = shown("solve", part, options=["--matrices"])
    assert not lacking(text, "Flexibility matrix, in mm per kN:\n1\n", "Stiffness matrix, in kN per mm:\n1\n")


def test_a_shortfall_of_the_factor_never_looks_like_a_tie(shown):
    bar = {"kind": "bar", **STEEL, "width": "10 mm", "height": "10 mm", "axial_force": "12.501 kN"}
    assert "1.9998 achieved" in shown("check", bar)


def test_self_weight_is_mentioned_only_if_it_was_left_unsaid(shown):
    assert "Self weight" not in shown("check", BEAM | {"self_weight": True, "density": "7850 kg/m^3"})


def test_answers_under_load_cases_are_said_to_be_unfactored(shown):
    text = shown("check", changed(BEAM, udl=None, dead_udl="1 kN/m", live_udl="2 kN/m"))
    assert not lacking(text, "6 kN·m sagging", "no load factors")


def test_solve_answers_each_part_of_a_file_up_to_a_limit(shown):
    text = shown("solve", STATICS, US_BEAM, BEAM | {"width": "1 kN"}, *[SHAFT] * 40)
    assert not lacking(
        text, "70 kN up", "540 lbf up", "part 3 invalid", "12 more parts were solved", "Nothing was checked"
    )
    assert "pass" not in text


def test_every_question_is_about_a_result_that_exists():
    of_codes = {"rankine_load", "johnson_load", "straight_line_load"}
    asked = {each.name for kind in QUESTIONS.values() for each in (*kind.main, *kind.further, *kind.section)}
    assert asked - of_codes <= RESULTS.keys()


def test_a_console_that_is_not_utf_8_gets_ascii():
    pairs = [f"{name}={value}" for name, value in BEAM.items()]
    environment = os.environ | {"PYTHONIOENCODING": "cp437", "PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, "-m", "verify", "check", *pairs], env=environment, capture_output=True)
    text = done.stdout.decode("ascii")
    assert not lacking(text, "6 kN*m", "mm^4", "<=")
    assert "?" not in text


def test_a_part_with_no_load_gives_the_properties_of_its_section(shown):
    text = shown("solve", {"kind": "beam", "width": "2 in", "height": "6 in"})
    assert not lacking(text, "area 12 in²", "second moment I 36 in⁴", "Z 12 in³", "sideways I 4 in⁴")


def test_a_failure_across_a_power_of_ten_does_not_look_like_a_tie(shown):
    bar = {"kind": "bar", "width": "10 mm", "height": "10 mm", "axial_force": "1000.01 N"}
    assert "10.000 MPa > 9.9999 MPa" in shown("check", bar | {"allowable_stress": "9.9999 MPa"})


def test_notes_are_in_the_units_of_the_answers(shown):
    assert "force_at is taken as 100.0 in" in shown("solve", US_BEAM)


def test_a_frames_probe_does_not_call_its_moment_sagging(shown):
    """A cantilever that runs towards −x hogs, though its moment is positive. δ = 5PL³/48EI."""
    frame = {"kind": "frame", **STEEL, "width": "60 mm", "height": "10 mm", "probes": ["0.5 m"]}
    frame |= {"legs": [{"length": "1 m", "direction": "180 deg"}], "loads": [{"node": 1, "force": "48 N"}]}
    text = shown("solve", frame)
    assert not lacking(text, "moment 24 N·m stretching the path's right face", "moves 5 mm down")


def test_a_target_says_what_the_rounded_value_gives(shown):
    """δ = PL³/3EI is 0.1 in under 324 lbf."""
    part = US_BEAM | {"force": "? lbf"}
    options = ["--target", "max_deflection=0.1in"]
    assert "force = 324 lbf (gives max_deflection = 0.1 in)" in shown("size", part, options=options)
    assert "; 324 lbf gives 0.1 in)" in shown("size", part, options=[*options, "--round", "100 lbf"])
