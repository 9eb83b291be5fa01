"""Bars of unequal length that share one extension, against F = k·δ with k = EA/L."""

import pytest
from parts import BEAM, COLUMN, changed, run, run_all, said
from pytest import approx

LONG = {"width": "20 mm", "height": "10 mm", "length": "1 m", "youngs_modulus": "200 GPa"}
SHORT = {"area": "400 mm^2", "length": "0.6 m", "youngs_modulus": "100 GPa"}
BARS = {"kind": "bar", "axial_force": "30 kN", "yield_strength": "250 MPa", "layers": [LONG, SHORT]}
K_LONG, K_SHORT = 200e9 * 2e-4 / 1, 100e9 * 4e-4 / 0.6


def test_the_bars_share_the_load_by_their_stiffness():
    part = run(BARS, density="8000 kg/m^3")
    extension = 30e3 / (K_LONG + K_SHORT)
    assert part["status"] == "pass"
    assert part["results"]["elongation"] == approx(extension)
    assert part["results"]["strain_energy"] == approx(30e3 * extension / 2)
    assert part["results"]["mass"] == approx(8000 * (2e-4 * 1 + 4e-4 * 0.6))
    assert [bar["axial_force"] for bar in part["layers"]] == approx([K_LONG * extension, K_SHORT * extension])
    assert [bar["normal_stress"] for bar in part["layers"]] == approx([56.25e6, 46.875e6])


def test_each_bar_is_judged_by_its_own_strength():
    assert run(BARS, layers=[LONG, SHORT | {"allowable_stress": "45 MPa"}])["status"] == "fail"


def test_heat_loads_the_bars_against_each_other():
    part = run(BARS, axial_force=None, temperature_change="50 K", thermal_expansion="1e-5 1/K")
    force = 5e-4 * (1 - 0.6) / (1 / K_LONG + 1 / K_SHORT)
    assert [bar["axial_force"] for bar in part["layers"]] == approx([-force, force])
    assert part["results"]["elongation"] == approx(5e-4 - force / K_LONG)
    assert part["results"]["strain_energy"] == approx(force**2 / 2 * (1 / K_LONG + 1 / K_SHORT))
    assert part["status"] == "incomplete"


@pytest.mark.parametrize(
    "load",
    [{"axial_force": "-1 kN"}, {"axial_force": None, "dead_axial_force": "-1 kN", "live_axial_force": "9 kN"}],
)
def test_compression_never_passes(load):
    part = run(BARS, **load)
    assert part["status"] == "incomplete"
    assert "as a column" in said(part)


@pytest.mark.parametrize(
    "change",
    [
        {"torque": "1 N*m"},
        {"bending_moment": "1 N*m"},
        {"udl": "1 N/m", "supports": "cantilever"},
        {"loads": [{"at": "0.5 m", "axial_force": "1 kN"}]},
        {"length": "3 m"},
        {"layers": [LONG, changed(SHORT, length=None)]},
    ],
)
def test_what_such_bars_cannot_have_is_refused(change):
    assert run(BARS, **change)["status"] == "invalid"


def test_a_column_refuses_the_length_of_a_layer():
    part = run(COLUMN, diameter=None, layers=[LONG])
    assert part["status"] == "invalid"
    assert "bars in parallel" in said(part)


def test_they_share_a_batch_with_other_sections():
    stacked = changed(BARS, layers=[changed(LONG, length=None), changed(LONG, length=None, y="10 mm")])
    parts = [stacked, BARS, BEAM | {"kind": "bar"}, stacked]
    for together, part in zip(run_all(parts), parts, strict=True):
        alone = run(part)
        assert together["status"] == alone["status"]
        assert together["results"]["von_mises"] == approx(alone["results"]["von_mises"])
