"""The loads behind a moment diagram, from the equilibrium of a slice of the member.

With sagging positive, V = dM/dx. A spread load, positive down, is −dV/dx. A downward force is a
drop in V, and a counter-clockwise couple is a drop in M.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from verify.arrays import ROUNDING
from verify.diagram.stretches import Diagram, Stretch

FoundLoad = dict[str, float]  # the fields of one entry of `loads`, in SI
_NOTHING = Polynomial([0.0])  # the moment beyond each end of the member
_SAMPLES = 5


class Holds(NamedTuple):
    """Where the supports take a force, and where they take a couple."""

    force: Sequence[float]
    couple: Sequence[float]


def moments_of(diagram: Diagram, rigidity: float) -> list[Stretch]:
    """Return a diagram's bending moment: EI·y″ for a deflection, and ∫V dx for a shear force.

    A shear diagram cannot show a couple, so none is taken to act along it.
    """
    moments: list[Stretch] = []
    for start, end, polynomial in diagram.stretches:
        moment = polynomial
        if diagram.curve == "deflection":
            moment = polynomial.deriv(2) * rigidity
        elif diagram.curve == "shear_force":
            at_start = moments[-1].polynomial(start) if moments else 0.0
            moment = polynomial.integ(lbnd=start, k=at_start)
        moments.append(Stretch(start, end, moment))
    return moments


def loads_behind(moments: list[Stretch], holds: Holds, with_couples: bool) -> list[FoundLoad]:
    """Return the loads in order of x. A jump at a support that can take it is a reaction."""
    length = moments[-1].end
    peak = max(
        np.abs(moment(np.linspace(start, end, _SAMPLES))).max() for start, end, moment in moments
    )

    def is_held(at: float, places: Sequence[float]) -> bool:
        return any(abs(at - place) <= ROUNDING * length for place in places)

    def without_noise(value: float, power_of_length: int) -> float:
        return 0.0 if abs(value) * length**power_of_length <= ROUNDING * peak else float(value)

    loads: list[FoundLoad] = []
    left = _NOTHING
    for start, end, right in [*moments, Stretch(length, length, _NOTHING)]:
        drop = left - right
        force = without_noise(drop.deriv()(start), 1)
        couple = without_noise(drop(start), 0)
        point = {}
        if force and not is_held(start, holds.force):
            point["force"] = force
        if couple and with_couples and not is_held(start, holds.couple):
            point["moment"] = couple
        if point:
            loads.append({"at": start} | point)

        spread = -right.deriv(2)
        udl = without_noise(spread(start), 2)
        end_udl = without_noise(spread(end), 2)
        if udl or end_udl:
            loads.append({"start": start, "end": end, "udl": udl})
            if without_noise(end_udl - udl, 2):
                loads[-1]["end_udl"] = end_udl
        left = right
    return loads
