"""A quantity along one member, as the solver's own polynomials."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial import Polynomial

from verify.analyse.polynomials import resultant_turning_points, turning_points, value_at
from verify.arrays import Array, Index

# Less than this share of a curve's largest value is rounding, or the effect of a taper's slivers.
NOISE = 1e-8
_HIGHEST_POWER = 5
_STEPS_TO_FIT = 4 * _HIGHEST_POWER
# A turning point whose t is this close to an end of its piece is not inside it.
_AT_AN_END = 1e-6
# Stations whose t agrees to this many decimals are the same.
_DECIMALS = 9


@dataclass(frozen=True)
class Curve:
    """A polynomial on each piece. With two planes, it is the magnitude of their resultant."""

    edges: Array  # of the pieces
    coefficients: Array  # in t, which runs from 0 to 1 along each piece; by (power, plane, piece)

    @property
    def is_known(self) -> bool:
        """Whether it is known all along."""
        return bool(np.isfinite(self.coefficients).all())

    @property
    def is_zero(self) -> bool:
        """Whether it is zero all along."""
        return not self.coefficients.any()

    def place(self, piece: Index, t: Array) -> Array:
        """Return how far along the member these stations are."""
        return self.edges[piece] * (1 - t) + self.edges[piece + 1] * t

    def value(self, piece: Index, t: Array) -> Array:
        """Return the curve's value at these stations."""
        planes = value_at(self.coefficients[..., piece], t)
        if len(planes) == 1:
            return np.asarray(planes[0] + 0.0)  # which turns −0 into 0
        return np.asarray(np.hypot(*planes))

    def peaks(self) -> tuple[Index, Array]:
        """Return the piece and the t of each maximum and minimum inside a piece."""
        plane_count = self.coefficients.shape[1]
        with np.errstate(all="ignore"):
            if plane_count == 1:
                t = turning_points(self.coefficients[:, 0])
            else:
                t = resultant_turning_points(self.coefficients)
        inside = (t > _AT_AN_END) & (t < 1 - _AT_AN_END)
        _, piece = np.nonzero(inside)
        return piece, t[inside]

    def between(self, first: int, beyond: int) -> "Curve":
        """Return the part of the curve between two of its edges."""
        edges = self.edges[first : beyond + 1]
        return replace(self, edges=edges, coefficients=self.coefficients[..., first:beyond])

    def polynomial(self, size: float) -> Array | None:
        """Return the curve's coefficients in the distance from its start.

        It is None if the pieces are not all of one polynomial. Terms that are only rounding beside
        `size` are zero.
        """
        is_one_piece = len(self.edges) == 2
        terms = self.coefficients[:, 0, 0] if is_one_piece else self._fitted(size)
        if terms is None:
            return None
        terms = np.where(np.abs(terms) > NOISE * size, terms, 0.0)
        length = self.edges[-1] - self.edges[0]
        return np.asarray(terms / length ** np.arange(len(terms)))

    def _fitted(self, size: float) -> Array | None:
        """Return the lowest polynomial that fits all the pieces, in the share of their length."""
        piece, t = stations(self.edges, _STEPS_TO_FIT, [])
        share = (self.place(piece, t) - self.edges[0]) / np.ptp(self.edges)
        values = self.value(piece, t)
        for power in range(_HIGHEST_POWER + 1):
            fitted = Polynomial.fit(share, values, power, domain=(0, 1), window=(0, 1))
            if np.abs(fitted(share) - values).max() <= NOISE * size:
                return np.asarray(fitted.coef)
        return None


def stations(edges: Array, steps: int, curves: list[Curve]) -> tuple[Index, Array]:
    """Return the piece and the t of the stations to draw, in order along the member.

    They are both ends of each piece, the peaks of the curves, and even steps.
    """
    every_piece = np.arange(len(edges) - 1)
    starts = every_piece, np.zeros(len(every_piece))
    ends = every_piece, np.ones(len(every_piece))
    peaks = [curve.peaks() for curve in curves]

    step_places = np.linspace(edges[0], edges[-1], steps + 1)[1:-1]
    step_piece = np.searchsorted(edges, step_places, side="right") - 1
    step_t = (step_places - edges[step_piece]) / np.diff(edges)[step_piece]

    candidates = [starts, ends, *peaks, (step_piece, step_t)]
    piece = np.concatenate([piece for piece, _ in candidates])
    t = np.concatenate([t for _, t in candidates])
    # Of stations that differ only by rounding the first is kept, so an end or a peak outranks a
    # step. The factor 2 keeps a piece's end apart from the start of the next.
    _, kept = np.unique(piece * 2.0 + t.round(_DECIMALS), return_index=True)
    return piece[kept], t[kept]
