"""Each frame's buckling factor out of its plane, or why it is not known."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.analysis import Gap
from verify.analyse.frame.side.constraints import FreeToTipError
from verify.analyse.frame.side.ritz import TooManyElementsError, converged_factor
from verify.analyse.frame.side.rod import HINGED, at_ends_and_middle, rods_of
from verify.analyse.frame.side.sections import SideSections, side_sections
from verify.analyse.frame.side.side_loads import has_hinge, inverse_factors
from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.frame.statics import N
from verify.analyse.sections.shapes import has_shape_that
from verify.arrays import Array, Mask, known, only_where, unknown
from verify.specify.findings import Findings

_RESULTS = ("side_buckling_factor",)
# Ritz's method errs high, by far less than this takes off.
_MARGIN = 0.99

# Why a factor is not known. A reason with no full stop may be followed by _OR_BRACED.
_IRREGULAR = (
    "the buckling of an angle, or of layers that are apart or off centre, is not known. "
    "Give a symmetric shape"
)
_CUSTOM = (
    "a custom section needs area, second_moment, section_modulus, "
    "side_second_moment and torsion_constant. Give them"
)
_HOLLOW = "the torsion constant of layers with a hole is not known. Give a box or a tube"
_FREE_TO_TIP = "rollers in one line leave the frame free to tip over. Make one support a pin"
_TOO_MANY = "the frame has too many legs, corners and supports for this check. Give it fewer"
_UNSOLVED = (
    "the frame cannot be solved out of its plane. "
    "Look for a leg or a section that is out of all proportion"
)
_NO_HINGE = "buckling under a side_force is not known on rollers alone. Make one support a pin."
_LOPSIDED = (
    "buckling under a side_force is not known for a section whose two sides differ. "
    "Give a symmetric shape."
)
_OR_BRACED = ", or give braced = true if something holds the frame in its plane all along."


@dataclass(frozen=True)
class SideBuckling:
    """The buckling factors of a batch of frames, and the reasons for those that are not known."""

    # Infinite if no multiple of a frame's loads buckles it, and NaN if it is braced or not known.
    factors: Array
    gaps: list[Gap]


def side_buckling(solved: SolvedFrames, findings: Findings) -> SideBuckling:
    """Return the multiple of its loads at which each frame buckles out of its plane."""
    solution = solved.solution
    frames = solved.legs_by_frame
    sections = side_sections(solved.sections)
    is_unbraced = solved.parts["braced"] != 1
    has_forces = solution.path.frames.all(known(solution.forces.sum(axis=(0, 1))))
    chosen = np.flatnonzero(is_unbraced & frames.all(sections.is_complete) & has_forces)

    factors = unknown(frames.size)
    why_unknown = np.full(frames.size, "", dtype=object)
    for frame, rod in zip(chosen, rods_of(solution, sections, solved.closed, chosen), strict=True):
        try:
            factors[frame] = _MARGIN * converged_factor(rod)
        except FreeToTipError:
            why_unknown[frame] = _FREE_TO_TIP
        except TooManyElementsError:
            why_unknown[frame] = _TOO_MANY
        except ValueError:
            why_unknown[frame] = _UNSOLVED
    factors = _coupled_with_the_plane(solved, sections, factors)
    _note_assumptions(solved, np.isfinite(factors), findings)

    gaps = _gaps_in_sections(solved, sections)
    for why in (_FREE_TO_TIP, _TOO_MANY, _UNSOLVED):
        gaps += _explained(solved, "legs", why_unknown == why, why)
    return _with_side_forces(solved, sections, SideBuckling(factors, gaps), findings)


def _with_side_forces(
    solved: SolvedFrames, sections: SideSections, without: SideBuckling, findings: Findings
) -> SideBuckling:
    """Return the factors, lowered for each frame that has a side force.

    Side forces tie the buckling out of the plane to that in it. Dunkerley's sum is a lower bound:
    1/λ is that of the side forces alone, plus the greater of the other two.
    """
    solution = solved.solution
    side = solution.side
    if side is None:
        return without
    lopsided = has_shape_that(solved.sections.table, lambda shape: not shape.mirrors_left_to_right)
    is_lopsided = side.is_loaded & solved.legs_by_frame.any(lopsided)
    of_the_rest = np.minimum(without.factors, solution.buckling_factor)
    together = 1 / (1 / of_the_rest + inverse_factors(solved, side, sections))
    factors = np.where(side.is_loaded, only_where(~is_lopsided, together), without.factors)

    text = "With a side_force, side_buckling_factor is a lower bound."
    findings.note(solved.parts, side.is_loaded & known(factors), "loads", text)
    gaps = [
        Gap("supports", ~has_hinge(solved, side), _RESULTS, _NO_HINGE),
        Gap("section", is_lopsided, _RESULTS, _LOPSIDED),
    ]
    return SideBuckling(factors, [*without.gaps, *gaps])


def _explained(solved: SolvedFrames, name: str, frames: Mask, why: str) -> list[Gap]:
    """Return the gaps for one reason. Bracing is offered only to a frame with no side force."""
    is_loaded = solved.solution.path.nodes.any(solved.solution.loads.side != 0)
    return [
        Gap(name, frames & ~is_loaded, _RESULTS, why + _OR_BRACED),
        Gap(name, frames & is_loaded, _RESULTS, why + "."),
    ]


def _coupled_with_the_plane(solved: SolvedFrames, sections: SideSections, factors: Array) -> Array:
    """Return the factors, lowered for each frame that has a channel in compression.

    Compression ties a channel's twist to its bending in the plane. Dunkerley's sum,
    1/λ = 1/λ₁ + 1/λ₂, is a lower bound for the two together.
    """
    solution = solved.solution
    path = solution.path
    is_compressed = (at_ends_and_middle(solution.forces[:, N]) < 0).any(axis=0)
    is_coupled = path.frames.any(sections.is_channel[path.legs.of] & is_compressed)
    return np.where(is_coupled, 1 / (1 / factors + 1 / solution.buckling_factor), factors)


def _gaps_in_sections(solved: SolvedFrames, side: SideSections) -> list[Gap]:
    sections = solved.sections
    legs = sections.table
    frames = solved.legs_by_frame
    is_anisotropic = sections.by_section.any(sections.layers["isotropic"] == 0)
    lacks_modulus = sections.lacks("youngs_modulus")
    lacks_shear_modulus = sections.lacks("shear_modulus") & is_anisotropic
    gaps = [
        Gap("youngs_modulus", frames.any(lacks_modulus), _RESULTS),
        Gap("shear_modulus", frames.any(lacks_shear_modulus), _RESULTS),
    ]

    has_moduli = ~lacks_modulus & ~lacks_shear_modulus
    legs_by_reason = {
        _IRREGULAR: side.is_irregular,
        _CUSTOM: has_moduli & ~side.is_complete & (legs.words("shape") == "custom"),
        _HOLLOW: has_moduli & sections.built_up & ~legs.given("torsion_constant"),
    }
    for why, concerned in legs_by_reason.items():
        gaps += _explained(solved, "section", frames.any(concerned), why)
    return gaps


def _note_assumptions(solved: SolvedFrames, buckles: Mask, findings: Findings) -> None:
    parts = solved.parts
    text = (
        "braced is true, so the frame is taken as held in its plane all along, against twist too."
    )
    findings.note(parts, parts["braced"] == 1, "braced", text)

    has_pin = solved.solution.path.nodes.any(solved.solution.held.sum(axis=1) == HINGED)
    text = "A pin is taken as a hinge, which lets the frame turn in its plane only."
    findings.note(parts, buckles & has_pin, "supports", text)

    has_custom = solved.legs_by_frame.any(solved.sections.table.words("shape") == "custom")
    text = "For buckling out of the plane, a custom section is taken as symmetric about both axes."
    findings.note(parts, buckles & has_custom, "section", text)
