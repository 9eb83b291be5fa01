"""Where Saint-Venant's torsion of a straight bar may not be safe for a frame's leg."""

import numpy as np

from verify.analyse.frame.solved import SolvedFrames
from verify.analyse.sections.shape import OUTSTAND
from verify.analyse.sections.shapes import has_shape_that
from verify.analyse.sections.walls import wall_slenderness
from verify.arrays import Mask
from verify.specify.batch import ONLY_ANSWERS
from verify.specify.findings import Findings

# The factors for torsion hold while an arc's inner face has at least this share of its radius.
_LEAST_INNER_SHARE = 0.5 * (1 - 1e-9)


def qualify_torsion(solved: SolvedFrames, findings: Findings) -> None:
    """Say what the side forces assume, and stop the pass of a frame whose torsion is in doubt."""
    side = solved.solution.side
    if side is None:
        return
    parts = solved.parts
    sections = solved.sections
    legs = sections.table
    frames = solved.legs_by_frame

    text = (
        "Out of the plane, a fixed support and a pin hold their node along z and against turning. "
        "A roller holds it along z only."
    )
    has_supports = parts.given("supports") | solved.has_several_supports
    findings.note(parts, side.is_loaded & has_supports, "supports", text)

    lopsided = has_shape_that(legs, lambda shape: not shape.mirrors_top_to_bottom)
    text = "Each side_force is taken to act through the shear centre."
    findings.note(parts, side.is_loaded & frames.any(lopsided), "section", text)

    is_twisted_arc = solved.is_twisted & (legs["curvature"] != 0)
    text = "The stress of torsion is raised towards the inside of each arc, by a safe factor."
    findings.note(parts, frames.any(is_twisted_arc), "legs", text)
    is_tight = solved.curved["inner_radius_of_arc"] < _LEAST_INNER_SHARE * legs["radius"]
    text = (
        "A twisted arc has its inner face at less than half of its radius, "
        "where the stress of torsion is not confirmed. Enlarge the radius."
    )
    _doubt(solved, is_twisted_arc & is_tight, "legs", text, findings)

    has_no_outstand = wall_slenderness(legs)[OUTSTAND] == 0
    is_solid_or_closed = np.where(sections.built_up, sections.concentric, has_no_outstand)
    text = (
        "A twisted leg is open, custom or built up, so it may warp. The results are for free "
        "warping, and leave out the stress where a joint or a support stops it. "
        "Give a solid section, a tube or a box."
    )
    # With neither property, torsion gives no stress and no movement to doubt.
    has_torsion = legs.given("torsion_constant", "torsion_modulus")
    _doubt(solved, solved.is_twisted & has_torsion & ~is_solid_or_closed, "section", text, findings)


def _doubt(solved: SolvedFrames, legs: Mask, name: str, text: str, findings: Findings) -> None:
    """Stop the pass of the frames of these legs. Under `solve` there is none, so only warn."""
    frames = solved.legs_by_frame.any(legs)
    only_answers = solved.parts.given(ONLY_ANSWERS)
    findings.doubt(solved.parts, frames & ~only_answers, name, text)
    findings.warn(solved.parts, frames & only_answers, name, text)
