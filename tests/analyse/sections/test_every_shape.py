"""What must hold of every registered shape, so that a new one cannot understate a stress by leaving something out."""

import numpy as np
import pytest
from parts import STEEL, run

from verify.analyse.sections.outline import Y
from verify.analyse.sections.resolve import with_shapes
from verify.analyse.sections.shape import Outlined
from verify.analyse.sections.shapes import SHAPES
from verify.specify.batch import Table
from verify.specify.findings import Findings

# In metres. A shape with a new dimension adds it here.
SIZES = {
    "diameter": 0.06,
    "width": 0.06,
    "top_width": 0.025,
    "height": 0.1,
    "wall_thickness": 0.005,
    "flange_thickness": 0.008,
    "web_thickness": 0.005,
}
every_shape = pytest.mark.parametrize("name", [name for name, shape in SHAPES.items() if isinstance(shape, Outlined)])


def sizes_of(name):
    fields = SHAPES[name].needs + (("wall_thickness",) if name in ("tube", "box") else ())
    return {field: SIZES[field] for field in fields}


def results_of(name, **forces):
    sizes = {field: f"{size} m" for field, size in sizes_of(name).items()}
    return run({"kind": "beam", **STEEL, "section": name, **sizes, **forces})["results"]


@every_shape
def test_the_torsion_constant_is_known_and_at_most_the_polar_moment(name):
    """Without it, lateral buckling would go unchecked."""
    results = results_of(name, torque="100 N*m")
    polar_moment = results["second_moment"] + results["side_second_moment"]
    assert 0 < results["torsion_constant"] <= polar_moment * (1 + 1e-9)


@every_shape
def test_the_spots_carry_the_peak_stress_of_torsion(name):
    results = results_of(name, torque="100 N*m")
    assert results["shear_stress"] >= 0.997 * 100 / results["torsion_modulus"]


@every_shape
def test_the_peak_of_transverse_shear_is_found(name):
    """Against VQ/(Ib) at 2,000 levels."""
    columns = {field: np.array([size]) for field, size in sizes_of(name).items()}
    section = with_shapes(Table(np.arange(1), columns | {"section": np.array([name], object)}), Findings())
    outline = SHAPES[name].outline(section)
    edges = outline.edges(Y)
    levels = np.linspace(edges.min(), edges.max(), 2002)[1:-1, None]
    per_width = outline.moment_beyond(Y, levels, Y) / outline.width(Y, levels)
    peak = 1e3 * per_width.max() / section["second_moment"][0]
    assert results_of(name, shear_force="1 kN")["shear_stress"] >= 0.997 * peak
