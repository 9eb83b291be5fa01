"""The largest eigenvalue of a symmetric matrix for each member of a batch, by Lanczos' method."""

from collections.abc import Callable

import numpy as np

from verify.arrays import Array, Groups, known

_MOST_STEPS = 80
# An eigenvalue has converged once its residual is no more than this share of it.
_TOLERANCE = 1e-5


def largest_eigenpair(
    multiply: Callable[[Array], Array], start: Array, members: Groups
) -> tuple[Array, Array]:
    """Return each member's largest eigenvalue, or NaN if it does not converge, and its vector.

    `multiply` applies the matrix to a vector. Vectors are by (plane, node), and `members` groups
    the nodes. Each new vector of the basis is made orthogonal to all the earlier ones.
    """

    def dot(one: Array, other: Array) -> Array:
        return members.sum((one * other).sum(axis=0))

    basis: list[Array] = []
    projected = np.zeros((members.size, 0, 0))  # the lower triangle of the matrix in that basis
    eigenvalue = np.zeros(members.size)
    coordinates = np.zeros((members.size, _MOST_STEPS))  # of the eigenvector in that basis
    is_active = np.ones(members.size, dtype=bool)
    remainder = start
    for step in range(_MOST_STEPS):
        norm = np.sqrt(dot(remainder, remainder))
        basis.append(np.where(is_active[members.of], remainder / norm[members.of], 0.0))
        remainder = multiply(basis[-1])
        projected = np.pad(projected, ((0, 0), (0, 1), (0, 1)))
        for index, earlier in enumerate(basis):
            projected[:, step, index] = dot(remainder, earlier)
            remainder -= projected[members.of, step, index] * earlier

        values, vectors = np.linalg.eigh(np.nan_to_num(projected[is_active]))
        eigenvalue[is_active] = values[:, -1]
        coordinates[is_active, : step + 1] = vectors[:, :, -1]
        residual = np.sqrt(dot(remainder, remainder)) * np.abs(coordinates[:, step])
        eigenvalue[is_active & ~known(residual)] = np.nan
        is_active &= residual > _TOLERANCE * eigenvalue
        if not is_active.any():
            break

    terms = [coordinates[members.of, index] * vector for index, vector in enumerate(basis)]
    return np.where(is_active, np.nan, eigenvalue), np.sum(terms, axis=0)
