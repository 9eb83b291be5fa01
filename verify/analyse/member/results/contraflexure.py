"""The points of contraflexure: where a member's bending moment changes its sign."""

import numpy as np

from verify.analyse.member.solver.pieces import Pieces
from verify.analyse.polynomials import nonzero, root_between, turning_points, value_at, with_ends
from verify.arrays import Groups
from verify.specify.batch import Table

# A moment that is no more than this share of its member's largest is rounding, and has no sign.
_NOISE = 1e-9


def contraflexure_of(pieces: Pieces, member_count: int) -> Table:
    """Return a row, with its `at`, for each change of sign: through zero, or by a couple's jump.

    It is that of the upright moment, unless the member bends only sideways. Where the moment is
    zero for a stretch between its two signs, the place is the start of that stretch.
    """
    members = Groups(pieces.part, member_count)
    upright, sideways = pieces.curves.moment.swapaxes(0, 1)
    moment = np.where(members.any(nonzero(upright))[pieces.part], upright, sideways)

    # From each of these stations to the next, the moment only rises or only falls.
    t = with_ends(turning_points(moment))
    values = value_at(moment[:, None], t)
    noise = _NOISE * members.max(np.abs(values).max(axis=0))[pieces.part]
    piece, point = np.nonzero((np.abs(values) > noise).T)  # in order along the members
    is_negative = values[point, piece] < 0
    changes = (is_negative[:-1] != is_negative[1:]) & (np.diff(pieces.part[piece]) == 0)
    before = np.flatnonzero(changes)

    crosses = (piece[before + 1] == piece[before]) & (point[before + 1] == point[before] + 1)
    changing = piece[before]
    low = t[point[before], changing]
    place = t[np.minimum(point[before] + 1, len(t) - 1), changing]
    place[crosses] = root_between(
        moment[:, changing[crosses]], low[crosses], place[crosses], is_negative[before[crosses]]
    )
    at = pieces.start[changing] + place * pieces.length[changing]
    return Table(pieces.part[changing], {"at": at})
