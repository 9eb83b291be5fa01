"""A semicircle and a trapezoid in steps, in layers and in arcs."""

import math

from parts import STEEL, run
from pytest import approx


def test_a_step_of_a_semicircle_is_a_semicircle():
    steps = [{"length": "1 m"}, {"length": "1 m", "diameter": "40 mm"}]
    bar = {"kind": "bar", **STEEL, "section": "semicircle", "diameter": "100 mm", "axial_force": "1 kN"}
    assert run(bar, segments=steps)["results"]["area"] == approx(math.pi * 0.04**2 / 8)


def test_the_flat_side_of_a_semicircle_is_a_joint():
    radius, depth = 0.03, 0.02
    arm, area = 4 * radius / (3 * math.pi), math.pi * radius**2 / 2
    layers = [
        {"section": "semicircle", "diameter": "60 mm", "y": f"{arm} m"},
        {"width": "60 mm", "height": "20 mm", "y": "-10 mm"},
    ]
    plate = 2 * radius * depth
    centroid = (area * arm - plate * depth / 2) / (area + plate)
    second_moment = math.pi * radius**4 / 8 + plate * depth**2 / 3 - (area + plate) * centroid**2
    results = run({"kind": "beam", **STEEL, "layers": layers, "shear_force": "1 kN"})["results"]
    assert results["shear_flow"] == approx(1e3 * area * (arm - centroid) / second_moment)


def test_a_crane_hook_has_winklers_stress():
    """σ = P/A + P·R·(rₙ − rᵢ)/(A·e·rᵢ), with rₙ = A/∫dA/r and e = R − rₙ."""
    inner, outer, wide, narrow, depth = 0.05, 0.17, 0.09, 0.03, 0.12
    area = (wide + narrow) / 2 * depth
    radius = inner + depth / 3 * (wide + 2 * narrow) / (wide + narrow)
    neutral = area / ((wide * outer - narrow * inner) / depth * math.log(outer / inner) - (wide - narrow))
    stress = 1e4 / area * (1 + radius * (neutral - inner) / ((radius - neutral) * inner))
    hook = {"kind": "frame", **STEEL, "width": "30 mm", "top_width": "90 mm", "height": "120 mm"}
    hook |= {"legs": [{"radius": f"{radius} m", "sweep": "180 deg"}], "loads": [{"node": 1, "force": "-10 kN"}]}
    assert run(hook)["results"]["tensile_stress"] == approx(stress, rel=1e-4)
