"""The stresses at a height of a section, against the closed forms of M·y/I and VQ/(Ib)."""

import math

import numpy as np
import pytest

from verify.analyse.sections.at_height import stresses_at_height
from verify.analyse.sections.sections import sections_of
from verify.analyse.sections.stress import AXIAL, FORCES, MOMENT, SHEAR, SIDE_MOMENT, TORQUE
from verify.specify.batch import tabulate
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.specify.parts.member import Member

RECTANGLE = {"width": 0.1, "height": 0.2}
I_BEAM = {"section": "i", **RECTANGLE, "flange_thickness": 0.02, "web_thickness": 0.01}
TUBE = {"diameter": 0.1, "inner_diameter": 0.08}


def at(part, heights, forces):
    """The stresses at some heights of one section, all under the same forces."""
    batch = tabulate("beam", Member, [part])
    y = np.array(heights, dtype=float)
    by_row = np.zeros((FORCES, len(y)))
    for force, value in forces.items():
        by_row[force] = value
    with np.errstate(all="ignore"):
        sections = sections_of(batch.parts, batch.entries("layers"), Library({}), Findings())
        return stresses_at_height(sections, np.zeros(len(y), dtype=int), by_row, y)


def test_a_rectangle_has_the_textbook_stresses():
    found = at(RECTANGLE, [0.05, -0.1, 0], {MOMENT: 15e3, SHEAR: 7.5e3})
    assert found.normal_stress == pytest.approx([-11.25e6, 22.5e6, 0])
    assert found.shear_stress == pytest.approx([421875, 0, 562500])
    assert found.principal_1 == pytest.approx([15798.128, 22.5e6, 562500])
    assert found.principal_2[2] == pytest.approx(-562500)


def test_heights_outside_are_marked_and_a_missing_one_is_not():
    found = at(RECTANGLE, [0.11, -0.2, 0.1001, math.nan], {MOMENT: 15e3})
    assert found.outside.tolist() == [True, True, False, False]
    assert np.isnan(found.normal_stress).tolist() == [True, True, False, True]


def test_the_narrow_side_of_a_change_of_width_counts():
    second_moment = (0.1 * 0.2**3 - 0.09 * 0.16**3) / 12
    in_web = 1e4 * (0.1 * 0.02 * 0.09) / (second_moment * 0.01)
    assert at(I_BEAM, [0.08, -0.08], {SHEAR: 1e4}).shear_stress == pytest.approx([in_web] * 2)


def test_a_round_section_adds_torsion_on_its_rim():
    radius, area = 0.05, math.pi * 0.05**2
    torsion = 1e3 * 2 / (math.pi * radius**3)
    found = at({"diameter": 0.1}, [0, 0.05, -0.05], {SHEAR: 1e4, TORQUE: 1e3})
    assert found.shear_stress == pytest.approx([torsion + 4e4 / (3 * area), torsion, torsion])
    second_moment = math.pi * (0.1**4 - 0.08**4) / 64
    peak = 1e4 * (0.05**2 + 0.05 * 0.04 + 0.04**2) / (3 * second_moment)
    assert at(TUBE, [0], {SHEAR: 1e4}).shear_stress == pytest.approx([peak])


def test_the_worse_end_of_the_line_counts_under_a_side_moment():
    found = at(RECTANGLE, [0.1, -0.1], {MOMENT: 1e3, SIDE_MOMENT: 1e3})
    assert found.normal_stress == pytest.approx([-4.5e6, 4.5e6])


def test_the_stiffer_material_counts_at_a_joint():
    timber = {**RECTANGLE, "youngs_modulus": 10e9}
    steel = {"width": 0.1, "height": 0.01, "y": -0.105, "youngs_modulus": 200e9}
    found = at({"layers": [timber, steel]}, [0, -0.0475, -0.06], {AXIAL: 4e4})
    assert found.normal_stress[:2] == pytest.approx([1e6, 20e6])
    assert found.outside.tolist() == [False, False, True]


def test_a_hole_narrows_the_cut():
    layers = [RECTANGLE, {"width": 0.06, "height": 0.1, "hole": True}]
    second_moment = (0.1 * 0.2**3 - 0.06 * 0.1**3) / 12
    first_moment = 0.1 * 0.1**2 / 2 - 0.06 * 0.05**2 / 2
    found = at({"layers": layers}, [0], {SHEAR: 1e4})
    assert found.shear_stress == pytest.approx([1e4 * first_moment / (second_moment * 0.04)])


def test_a_second_moment_alone_gives_the_normal_stress_and_no_shear():
    found = at({"second_moment": 1e-5}, [0.05], {MOMENT: 1e3, SHEAR: 1e3})
    assert found.normal_stress == pytest.approx([-5e6])
    assert np.isnan(found.shear_stress[0])
    assert not found.outside[0]
