"""Contraflexure, the stresses at a probe, and what can be solved from little data."""

import math

import pytest
from parts import BEAM, BEAM_I, COLUMN, CYLINDER, SHAFT, SPRING, E, changed, report_of, run, said, supports
from pytest import approx

import verify

BARE = {"kind": "beam", "length": "4 m", "udl": "3 kN/m"}


def solved(part, **changes):
    return report_of(verify.solve_all([changed(part, **changes)]))["parts"][0]


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ({"supports": "simply supported"}, []),
        ({"supports": "cantilever"}, []),
        ({"supports": "propped"}, [1]),
        ({"supports": "propped", "angle": "90 deg"}, [1]),
        ({"supports": "fixed-fixed"}, [2 - 2 / math.sqrt(3), 2 + 2 / math.sqrt(3)]),
        ({"supports": supports(("pin", 0), ("roller", 2), ("roller", 4))}, [1.5, 2.5]),
        ({"supports": supports(("fixed", 0), ("hinge", 1.3), ("roller", 4))}, [1.3]),
        ({"supports": supports(("pin", 1), ("roller", 3))}, []),  # the moment only touches zero
        ({"supports": "simply supported", "udl": None, "loads": [{"at": "1.1 m", "moment": "1 N*m"}]}, [1.1]),
        ({"supports": "cantilever", "udl": None, "force": "1 kN", "force_at": "1.7 m"}, []),
    ],
)
def test_contraflexure_needs_no_section(changes, places):
    part = solved(BARE, **changes)
    assert (part["status"], part.get("contraflexure", [])) == ("solved", approx(places))


def test_a_taper_gives_no_contraflexure_by_rounding():
    taper = [{"length": "4 m", "height": "200 mm", "end_height": "90 mm"}]
    assert "contraflexure" not in run(BEAM, height=None, segments=taper)
    assert len(run(BEAM, height=None, segments=taper, supports="fixed-fixed")["contraflexure"]) == 2


@pytest.mark.parametrize(
    "stiffness", [{"flexural_rigidity": "2000 kN*m^2"}, {"second_moment": "1e7 mm^4", "youngs_modulus": "200 GPa"}]
)
def test_a_rigidity_gives_deflections_and_no_stresses(stiffness):
    part = BARE | stiffness | {"supports": "fixed-fixed"}
    for found, status in ((solved(part), "solved"), (run(part, yield_strength="250 MPa"), "incomplete")):
        assert found["status"] == status
        assert found["results"]["max_deflection"] == approx(3e3 * 4**4 / (384 * 2e6))
        assert "tresca" not in found["results"]


def test_a_settlement_needs_the_rigidity():
    held = [{"type": "fixed", "at": "0 m"}, {"type": "roller", "at": "4 m", "settlement": "5 mm"}]
    part = solved(BARE, supports=held)
    assert "max_moment" not in part["results"]
    assert "contraflexure" not in part


def test_the_stresses_at_a_probe():
    """At x = 1 m, M = 4.5 kN·m and V = 3 kN."""
    plain, probe = run(BEAM, probes=[{"at": "1 m"}, {"at": "1 m", "y": "-50 mm"}])["probes"]
    normal, shear = 4.5e3 * 0.05 / BEAM_I, 3e3 * (0.1**2 - 0.05**2) / (2 * BEAM_I)
    radius = math.hypot(normal / 2, shear)
    found = [probe[name] for name in ("normal_stress", "shear_stress", "principal_1", "principal_2")]
    assert found == approx([normal, shear, normal / 2 + radius, normal / 2 - radius], rel=1e-4)
    assert plain.get("normal_stress") is None


def test_a_probe_on_known_forces_needs_no_place():
    known = changed(BEAM, length=None, supports=None, udl=None, bending_moment="4 kN*m", shear_force="2 kN")
    top, middle = run(known, probes=[{"y": "100 mm"}, {"y": "0 mm"}])["probes"]
    assert top["normal_stress"] == approx(-4e3 * 0.1 / BEAM_I)
    assert middle["shear_stress"] == approx(1.5 * 2e3 / 0.02, rel=1e-4)
    assert "at is missing" in said(run(BEAM, probes=[{"y": "0 mm"}]))


def test_a_probe_on_a_taper_has_the_section_at_its_place():
    taper = [{"length": "4 m", "height": "200 mm", "end_height": "100 mm"}]
    [probe] = run(BEAM, height=None, segments=taper, probes=[{"at": "1 m", "y": "87.5 mm"}])["probes"]
    assert probe["normal_stress"] == approx(-6 * 4.5e3 / (0.1 * 0.175**2), rel=1e-6)


def test_a_probe_outside_the_section_is_invalid():
    part = run(BEAM, probes=[{"at": "1 m", "y": "150 mm"}])
    assert (part["status"], part["messages"][0]["field"]) == ("invalid", "y")


@pytest.mark.parametrize(
    ("part", "result", "expected"),
    [
        (changed(COLUMN, load=None), "euler_load", math.pi**3 * E * 0.05**4 / 64 / 4),
        (changed(SPRING, load=None), "stiffness", 80e9 * 0.005**4 / (8 * 0.04**3 * 10)),
        (changed(CYLINDER, pressure=None, density="8000 kg/m^3", length="1 m"), "mass", 8e3 * math.pi * 0.0101),
        (changed(BEAM, udl=None), "second_moment", BEAM_I),
        (
            changed(SHAFT, torque=None, supports="simply supported", density="8000 kg/m^3"),
            "critical_speed",
            math.pi**2 * 0.01 * math.sqrt(E / 8000),
        ),
    ],
)
def test_a_part_with_no_load_is_solved_but_not_checked(part, result, expected):
    assert solved(part)["results"][result] == approx(expected, rel=1e-4)
    assert run(part)["status"] == "invalid"


def test_a_probe_does_not_bound_a_size():
    plain, probed = (
        verify.size(BEAM | {"height": "?"} | extra) for extra in ({}, {"probes": [{"at": "1 m", "y": "10 mm"}]})
    )
    assert (probed.status, probed.sizing.limit) == ("pass", plain.sizing.limit)
