"""The resultant stress on a plane, and its obliquity."""

import math

import pytest
from parts import STEEL, run
from pytest import approx


@pytest.mark.parametrize(
    ("stresses", "angle", "resultant", "obliquity"),
    [
        ({"sigma_x": 100}, 30, 100 * math.sqrt(3) / 2, 30),
        ({"sigma_x": -100}, 30, 100 * math.sqrt(3) / 2, 30),
        ({"tau_xy": 50}, 0, 50, 90),
        ({"sigma_x": 30, "tau_zx": 30}, 0, 30 * math.sqrt(2), 45),
    ],
)
def test_the_traction_on_a_plane(stresses, angle, resultant, obliquity):
    typed = {name: f"{stress} MPa" for name, stress in stresses.items()}
    results = run({"kind": "stress", **STEEL, **typed, "plane_angle": f"{angle} deg"})["results"]
    assert results["plane_resultant"] == approx(resultant * 1e6)
    assert results["obliquity"] == approx(math.radians(obliquity))


def test_a_plane_with_no_stress_has_no_obliquity():
    results = run({"kind": "stress", **STEEL, "sigma_x": "9 MPa", "plane_angle": "90 deg"})["results"]
    assert results["plane_resultant"] == 0
    assert "obliquity" not in results
