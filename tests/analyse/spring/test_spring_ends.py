"""A spring's end_type and working_length, against Shigley's table and k = Gd⁴/(8D³n)."""

import json

import pytest
from parts import command
from pytest import approx

COIL = {"kind": "spring", "shear_modulus": "80 GPa", "allowable_shear": "900 MPa"}
COIL |= {"wire_diameter": "4 mm", "mean_diameter": "40 mm"}
RATE_OF_ONE_COIL = 80e9 * 0.004**4 / (8 * 0.04**3)  # 40 N/mm


@pytest.fixture
def checked(tmp_path):
    def run(**fields):
        path = tmp_path / "parts.json"
        path.write_text(json.dumps({"part": [COIL | fields]}))
        return json.loads(command("check", path, "--format", "json").stdout)["parts"][0]

    return run


def said(part):
    return " ".join(message["text"] for message in part["messages"])


@pytest.mark.parametrize(
    ("ends", "active", "wires"),
    [("squared and ground", 8, 10), ("squared", 8, 11), ("plain", 10, 11), ("Plain, ground", 9, 10)],
)
def test_either_count_of_coils_gives_the_other(checked, ends, active, wires):
    for coils in ({"total_coils": 10}, {"active_coils": active}):
        results = checked(ends=ends, load="100 N", **coils)["results"]
        assert results["stiffness"] == approx(RATE_OF_ONE_COIL / active)
        assert results["solid_length"] == approx(0.004 * wires)


def test_default_ends_pass_only_if_plain_ends_would(checked):
    """Plain ends give 4 N/mm and 36 mm to solid; closed and ground, 5 N/mm and 40 mm."""
    spring = {"total_coils": 10, "free_length": "80 mm"}
    light = checked(load="140 N", **spring)
    assert light["status"] == "pass"
    assert "taken as closed_ground" in said(light)
    assert checked(load="150 N", **spring)["status"] == "incomplete"
    assert checked(load="150 N", end_type="plain", **spring)["status"] == "fail"
    assert checked(load="150 N", end_type="closed_ground", **spring)["status"] == "pass"


def test_coils_that_contradict_the_ends_stop_the_pass(checked):
    assert checked(end_type="plain", total_coils=10, active_coils=8, load="9 N")["status"] == "incomplete"
    assert checked(end_type="closed", total_coils=2, load="9 N")["status"] == "invalid"
    assert "seating=fixed-free" in said(checked(ends="fixed-free", total_coils=9, load="9 N"))


def test_a_compressed_length_gives_the_load(checked):
    spring = {"active_coils": 8, "free_length": "80 mm"}
    assert checked(compressed_length="60 mm", **spring)["results"]["load"] == approx(100)
    assert checked(working_length="39 mm", **spring)["status"] == "fail"


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({}, "free_length"),
        ({"free_length": "50 mm"}, "less than free_length"),
        ({"free_length": "80 mm", "deflection": "5 mm"}, "Keep one"),
        ({"free_length": "80 mm", "load": "150 N"}, "presses this spring to 50"),
    ],
)
def test_a_working_length_that_does_not_fit_is_refused(checked, fields, words):
    part = checked(active_coils=8, working_length="60 mm", **fields)
    assert part["status"] == "invalid"
    assert words in said(part)
