"""The worst stresses in each layer of each piece, over its section and along its length."""

import numpy as np

from verify.analyse.member.results.stress_search import StressSearch
from verify.analyse.member.solver.pieces import Peaks, Pieces
from verify.analyse.polynomials import nonzero
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.stress import STRESSES, Loading, stresses_of
from verify.arrays import Array, Index, Mask

JOINTS = ("joint_shear_stress", "shear_flow")
_SHEAR_STRESS = STRESSES.index("shear_stress")


def stress_peaks(
    pieces: Pieces, piece: Index, layer: Index, sections: Sections, stiffness_ratio: Array
) -> Peaks:
    """Return the peak stresses of each pair of a `piece` and one of its layers.

    `stiffness_ratio` is each layer's E/G.
    """
    largest, places = np.full((2, len(STRESSES), len(piece)), np.nan)
    for field, rows, section in sections.fields(layer, loadings_of(pieces, piece)):
        search = StressSearch(pieces, piece[rows], field, section, stiffness_ratio[layer[rows]])
        largest[:, rows], places[:, rows] = search.peaks()
    stresses = stresses_of(largest, sections.layers["youngs_modulus"][layer])
    return {name: (stresses[name], t) for name, t in zip(STRESSES, places, strict=True)}


def loadings_of(pieces: Pieces, piece: Index) -> dict[Loading, Mask]:
    """Return which of the chosen pieces are under each sort of loading."""
    is_loaded = nonzero(pieces.curves.moment) | nonzero(pieces.curves.shear)
    upright, sideways = is_loaded[:, piece]
    twisted = pieces.is_twisted[piece]
    return {
        Loading.UPRIGHT: ~twisted & ~sideways,
        Loading.SIDEWAYS: ~twisted & sideways & ~upright,
        Loading.SKEW: ~twisted & sideways & upright,
        Loading.TWISTED: twisted,
    }


def joint_peaks(pieces: Pieces, sections: Sections) -> Peaks:
    """Return each piece's peak shear stress and shear flow in the joints between its layers.

    They are 0 in a plain piece of a built-up member, and unknown in a member with no layers.
    """
    if not sections.groups:
        return {}
    default = np.where(np.isin(pieces.part, sections.listed.part), 0.0, np.nan)
    peaks = {name: (default.copy(), np.zeros(len(pieces))) for name in JOINTS}
    for segments, group in sections.groups:
        rows = np.flatnonzero(np.isin(pieces.segment, segments))
        section = np.searchsorted(segments, pieces.segment[rows])
        any_ratio = default[rows]  # shear does not depend on E/G
        for name, (peak, t) in peaks.items():
            search = StressSearch(pieces, rows, group.joints[name], section, any_ratio)
            measures, places = search.peaks()
            peak[rows] = np.sqrt(measures[_SHEAR_STRESS])  # its measure is its square
            t[rows] = places[_SHEAR_STRESS]
    return peaks
