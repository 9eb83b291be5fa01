"""The stresses in an eccentric or bowed column, and the load at which it first yields or breaks."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from verify.analyse.materials.properties import crushing_strength
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.stress import FORCES, MOMENT, SIDE_MOMENT, Loading
from verify.arrays import ROUNDING, Array, Index, first_known, known, times, unknown
from verify.specify.batch import Table

FROM_BENDING = ("normal_stress", "compressive_stress", "tensile_stress", "secant_load")
_BISECTIONS = 70


class _Faces(NamedTuple):
    """The stresses on the two faces of each layer, as magnitudes."""

    compression: Array
    tension: Array  # 0 if that face is compressed too


def secant(sections: Sections, parts: Table, euler_load: Array) -> dict[str, Array]:
    """Return each layer's stresses, and the load at which a face reaches its strength.

    σ = P/A ± P·c/I·(e·sec(π/2·√(P/Pe)) + bow·Pe/(Pe − P)), across the weak axis. This is the
    secant formula with Perry's term for a bow. It holds for an elastic column below Euler's load
    Pe. The side to which the column leans is not known, so both faces get the larger c.
    """
    column = sections.section_of_layer  # of each layer
    layers = sections.layers
    eccentricity = np.abs(parts.or_zero("eccentricity"))[column]
    bow = np.abs(parts.or_zero("initial_bow"))[column]
    is_bent = (eccentricity + bow) > 0
    euler = euler_load[column]
    per_load = layers["modular_ratio"] / sections.table["transformed_area"][column]
    per_moment = _stress_per_weak_moment(sections, np.flatnonzero(is_bent))

    def faces(load: Array) -> _Faces:
        from_eccentricity = eccentricity / np.cos(math.pi / 2 * np.sqrt(load / euler))
        from_bow = bow * euler / (euler - load)
        moment = np.where(load >= euler, np.inf, load * (from_eccentricity + from_bow))
        bending = times(np.where(is_bent, moment, 0), per_moment)
        direct = load * per_load
        return _Faces(compression=bending + direct, tension=np.maximum(bending - direct, 0))

    stresses = faces(parts["load"][column])
    results = {
        "normal_stress": stresses.compression,
        "compressive_stress": stresses.compression,
        "tensile_stress": stresses.tension,
    }
    if not is_bent.any():
        return results | {"secant_load": unknown(len(column))}

    tensile_strength = first_known(layers["yield_strength"], layers["ultimate_strength"])
    crushing_load = _load_at(lambda load: faces(load).compression, crushing_strength(layers), euler)
    tearing_load = _load_at(lambda load: faces(load).tension, tensile_strength, euler)
    # A face that never comes into tension needs no tensile strength.
    has_tension = faces(crushing_load).tension > 0
    limit = np.where(has_tension, np.minimum(crushing_load, tearing_load), crushing_load)
    return results | {"secant_load": np.where(is_bent, limit, np.nan)}


def _load_at(stress: Callable[[Array], Array], strength: Array, euler_load: Array) -> Array:
    """Return the load at which a stress reaches the strength.

    Bisection finds it, since the stress grows without bound towards Euler's load.
    """
    low = np.zeros(len(strength))
    high = euler_load
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        is_too_high = stress(middle) > strength
        low = np.where(is_too_high, low, middle)
        high = np.where(is_too_high, middle, high)
    return np.where(known(strength) & known(stress(low)), low, np.nan)


def _stress_per_weak_moment(sections: Sections, layers: Index) -> Array:
    """Return, by layer, the peak stress under a unit moment about the weak axis.

    It is found only for the chosen `layers`. Of two equally stiff axes, the weak one is that with
    the lesser section modulus.
    """
    section = sections.table.take(sections.section_of_layer)
    upright = section["second_moment"]
    sideways = section["side_second_moment"]
    product = section["product_moment"]
    is_equally_stiff = np.abs(upright - sideways) <= ROUNDING * upright
    has_lesser_modulus = section["section_modulus"] < section["side_section_modulus"]
    upright_is_weak = np.where(is_equally_stiff, has_lesser_modulus, upright < sideways)
    strong_axis_angle = np.arctan2(2 * product, upright - sideways) / 2
    forces = np.zeros((FORCES, len(section)))
    forces[MOMENT] = np.where(product == 0, upright_is_weak, np.sin(strong_axis_angle))
    forces[SIDE_MOMENT] = np.where(product == 0, ~upright_is_weak, np.cos(strong_axis_angle))

    stress = unknown(len(section))
    all_skew = {Loading.SKEW: np.ones(len(layers), dtype=bool)}
    for field, chosen, index in sections.fields(layers, all_skew):
        rows = layers[chosen]
        measures = field.worst(index, forces[:, rows], np.ones(len(chosen)))
        stress[rows] = np.sqrt(measures[0])  # the first measure is σ²
    return stress
