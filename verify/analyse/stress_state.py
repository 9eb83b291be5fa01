"""A known state of stress, in two or three dimensions."""

import numpy as np

from verify.analyse.analysis import Analysis, gaps_in, of_whole_parts
from verify.analyse.materials.properties import stiffness_ratio, with_material
from verify.analyse.principal import combined_stresses
from verify.analyse.results import Result
from verify.arrays import Array, only_where, without_noise
from verify.specify.batch import Batch
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.units.dimensions import ANGLE, NUMBER, STRESS

_TENSOR = (
    ("sigma_x", "tau_xy", "tau_zx"),
    ("tau_xy", "sigma_y", "tau_yz"),
    ("tau_zx", "tau_yz", "sigma_z"),
)

STRESS_STATE_RESULTS = {
    "principal_1": Result(STRESS, "The largest principal stress."),
    "principal_2": Result(STRESS, "The middle one."),
    "principal_3": Result(STRESS, "The least."),
    "principal_angle": Result(ANGLE, "From x to the larger principal stress in the x-y plane."),
    "in_plane_shear": Result(STRESS, "The radius of Mohr's circle in the x-y plane."),
    "plane_normal_stress": Result(STRESS, "On the plane at plane_angle."),
    "plane_shear_stress": Result(STRESS, "On that plane."),
    "plane_resultant": Result(STRESS, "The size of the whole stress on that plane."),
    "obliquity": Result(ANGLE, "Its angle from the plane's normal, from 0 to 90°."),
    "volumetric_strain": Result(NUMBER, "Change of volume over volume."),
}


def analyse_stress_states(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Return the principal and the equivalent stresses of each given stress tensor.

    The volumetric strain is (1 − 2ν)(σx + σy + σz)/E, by Hooke's law for an isotropic material.
    """
    tensor = np.array([[batch.parts.or_zero(name) for name in row] for row in _TENSOR])
    size = np.abs(tensor).max(axis=(0, 1))
    text = "The part has no load, so there is nothing to check. Give sigma_x or another stress."
    findings.refuse(batch.parts, size == 0, "sigma_x", text)
    point = with_material(batch.parts, batch.parts["wall_thickness"], library, findings)
    findings.stop_if_refused()

    ascending = np.linalg.eigvalsh(tensor.transpose(2, 0, 1)).T
    principal = without_noise(ascending[::-1], size)
    shears = tensor * (1 - np.eye(3))[..., None]
    shear_on_faces = np.sqrt(np.square(shears).sum(axis=0))
    modulus = point["youngs_modulus"]
    results = {
        "principal_1": principal[0],
        "principal_2": principal[1],
        "principal_3": principal[2],
        **_in_plane(tensor[0, 0], tensor[1, 1], tensor[0, 1], point["plane_angle"]),
        **_on_plane(tensor, point["plane_angle"]),
        **combined_stresses(principal, modulus, stiffness_ratio(point, findings)),
        "shear_stress": shear_on_faces.max(axis=0),
        "volumetric_strain": (1 - 2 * point["poisson_ratio"]) * tensor.trace() / modulus,
    }
    gaps = gaps_in(point, {"poisson_ratio": ("energy_density",)})
    return of_whole_parts(batch.parts, point, results, gaps)


def _in_plane(sigma_x: Array, sigma_y: Array, tau: Array, angle: Array) -> dict[str, Array]:
    """Return Mohr's circle in the x-y plane, and the stresses on a plane turned `angle` from x.

    With its normal at θ, that plane has σ = (σx + σy)/2 + (σx − σy)/2·cos 2θ + τxy·sin 2θ, and
    τ = τxy·cos 2θ − (σx − σy)/2·sin 2θ.
    """
    mean = (sigma_x + sigma_y) / 2
    half_difference = (sigma_x - sigma_y) / 2
    cos = without_noise(np.cos(2 * angle), 1.0)
    sin = without_noise(np.sin(2 * angle), 1.0)
    return {
        "principal_angle": np.arctan2(tau, half_difference) / 2,
        "in_plane_shear": np.hypot(half_difference, tau),
        "plane_normal_stress": mean + half_difference * cos + tau * sin,
        "plane_shear_stress": tau * cos - half_difference * sin,
    }


def _on_plane(tensor: Array, angle: Array) -> dict[str, Array]:
    """Return the size of the traction t = σ·n on the plane at `angle` from x, and its obliquity.

    That is tan⁻¹(|τ|/|σ|), where τ includes the shear along z. A plane with no stress has none.
    """
    normal = without_noise(np.array([np.cos(angle), np.sin(angle), 0 * angle]), 1.0)
    size = np.abs(tensor).max(axis=(0, 1))
    traction = without_noise((tensor * normal).sum(axis=1), size)
    direct = without_noise((traction * normal).sum(axis=0), size)
    shear = without_noise(np.linalg.norm(traction - direct * normal, axis=0), size)
    resultant = np.hypot(direct, shear)
    obliquity = only_where(resultant > 0, np.arctan2(shear, np.abs(direct)))
    return {"plane_resultant": resultant, "obliquity": obliquity}
