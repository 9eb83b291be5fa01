"""The equations of all the members of a batch, as one banded system."""

from collections.abc import Callable

import numpy as np

from verify.arrays import Array, Index, Mask

# Up to this many unknowns a dense solve is quick, and spares the fifth of a second that importing
# scipy takes.
_MOST_DENSE = 160


class Banded:
    """A linear system in which each node's equations reach only to the nodes beside it.

    Each node has `size` unknowns and as many equations. `last` marks the last node of each member,
    and `reach` is the number of diagonals on either side of the main one.
    """

    def __init__(self, last: Mask, size: int, reach: int) -> None:
        self._last = last
        self._size = size
        self._reach = reach
        self._bands = np.zeros((len(last), size, 3 * reach + 1))  # LAPACK's layout, transposed
        self.right_side = np.zeros((len(last), size))

    def put(self, equation: int, unknown: int, values: Array, shift: int = 0) -> None:
        """Set, in each node's equation, the coefficient of an unknown `shift` nodes further on."""
        count = len(values)
        nodes_of_equations = slice(max(0, -shift), count - max(0, shift))
        nodes_of_unknowns = slice(max(0, shift), count - max(0, -shift))
        band = 2 * self._reach + equation - unknown - shift * self._size
        self._bands[nodes_of_unknowns, unknown, band] = values[nodes_of_equations]

    def solve(self) -> Array:
        """Return the solution by (node, unknown). It is NaN in a member that has none."""
        bounds = np.concatenate([[0], np.flatnonzero(self._last) + 1])
        return self._solve_members(bounds)

    def factored(self) -> Callable[[], Array]:
        """Return a function like `solve`, which is quicker if only the right side changes."""
        if self.right_side.size <= _MOST_DENSE:
            return self.solve
        from scipy.linalg.lapack import dgbtrf, dgbtrs

        reach = self._reach
        factors, pivots, failed = dgbtrf(self._lapack_bands(slice(None)), reach, reach)

        def solve() -> Array:
            solution, _ = dgbtrs(factors, reach, reach, self.right_side.reshape(-1, 1), pivots)
            if failed or not np.isfinite(solution).all():
                return self.solve()
            return np.asarray(solution, dtype=float).reshape(-1, self._size)

        return solve

    def _lapack_bands(self, nodes: slice) -> Array:
        """Return the matrix of some nodes by (band, unknown)."""
        return self._bands[nodes].reshape(-1, self._bands.shape[2]).T

    def _solve_members(self, bounds: Index) -> Array:
        """Solve a run of members. `bounds` holds the first node of each, and one past the last."""
        nodes = slice(bounds[0], bounds[-1])
        bands = self._lapack_bands(nodes)
        solve = _solve_dense if bands.shape[1] <= _MOST_DENSE else _solve_banded
        solution = solve(bands, self._reach, self.right_side[nodes].ravel())
        if solution is not None and np.isfinite(solution).all():
            return solution.reshape(-1, self._size)

        member_count = len(bounds) - 1
        if member_count == 1:
            return np.full(self.right_side[nodes].shape, np.nan)
        # One bad member must not spoil the others, so halve the batch until it stands alone.
        middle = len(bounds) // 2
        first_half = self._solve_members(bounds[: middle + 1])
        second_half = self._solve_members(bounds[middle:])
        return np.concatenate([first_half, second_half])


def _solve_banded(bands: Array, reach: int, right_side: Array) -> Array | None:
    """Return the solution by Gaussian elimination, or None if the matrix is singular."""
    from scipy.linalg.lapack import dgbsv

    _, _, solution, failed = dgbsv(reach, reach, bands, right_side.reshape(-1, 1))
    return None if failed else np.asarray(solution, dtype=float)


def _solve_dense(bands: Array, reach: int, right_side: Array) -> Array | None:
    """Return what `_solve_banded` does, by the same elimination with the same pivots."""
    row, column = np.indices((len(right_side), len(right_side)))
    offset = np.clip(row - column, -reach, reach)
    matrix = np.where(offset == row - column, bands[2 * reach + offset, column], 0)
    try:
        return np.asarray(np.linalg.solve(matrix, right_side), dtype=float)
    except np.linalg.LinAlgError:
        return None
