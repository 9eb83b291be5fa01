"""The rows of a batch's tables of forces, and the ways to group them."""

from dataclasses import dataclass, fields

import numpy as np

from verify.arrays import Array, Column, Groups, Index, Mask, Words

# In the order of the rows of an array of section forces.
COMPONENTS = (
    "axial_force",
    "bending_moment",
    "side_moment",
    "shear_force",
    "side_shear_force",
    "torque",
)
# The section of a row that has none of its own, and takes that of its place along the member.
SECTION_BY_PLACE = -1
_PLACE_DECIMALS = 6  # a micrometre


@dataclass(frozen=True)
class Rows:
    """Rows of section forces, on their way from how they were typed to what is judged."""

    # Which rows belong together. At first it is the reading of a member, in the end the loading.
    group: Index
    at: Array
    forces: Array  # by (row, component)
    is_envelope: Mask  # its forces are extremes, which need not act together
    either_sense: Mask  # the signs of its moments and shears are not known
    entry: Index  # the typed row that it comes from
    section: Index  # its own among the batch's sections, or SECTION_BY_PLACE
    cycles: Array  # by (row, name in CYCLES); NaN where the forces are steady

    def __len__(self) -> int:
        return len(self.group)

    def take(self, rows: Index | Mask) -> "Rows":
        """Return the chosen rows."""
        return Rows(*(getattr(self, column.name)[rows] for column in fields(self)))

    def in_order(self) -> "Rows":
        """Return the rows sorted by group. Those of one group keep their order."""
        return self.take(np.argsort(self.group, kind="stable"))

    def joined(self, *others: "Rows") -> "Rows":
        """Return these rows and the others, in the order of their groups."""
        columns = []
        for column in fields(self):
            blocks = [getattr(rows, column.name) for rows in (self, *others)]
            columns.append(np.concatenate(blocks))
        return Rows(*columns).in_order()

    def stations(self) -> tuple[Groups, Index]:
        """Return the rows grouped by station, and the first row of each station.

        A station's rows are of one group, at one place, and on one side of a step.
        """
        return groups_by(self.group, station_key(self.at), self.section)


def is_combination(types: Words) -> Mask:
    """Return which types of loading are judged as they stand."""
    return np.asarray((types == "design") | (types == "service"))


def is_dead_or_live(types: Words) -> Mask:
    """Return which types of loading are cases that can be added with factors."""
    return np.asarray((types == "dead") | (types == "live"))


def groups_by(*keys: Column) -> tuple[Groups, Index]:
    """Return the rows grouped by their keys, and the first row of each group.

    The groups are sorted by the first key, then by the second, and so on.
    """
    order = np.lexsort(keys[::-1])
    starts_group = np.zeros(len(order), dtype=bool)
    starts_group[:1] = True
    for key in keys:
        sorted_key = key[order]
        starts_group[1:] |= sorted_key[1:] != sorted_key[:-1]
    group = np.empty(len(order), dtype=np.intp)
    group[order] = np.cumsum(starts_group) - 1
    return Groups(group, int(starts_group.sum())), order[starts_group]


def rank_in_group(groups: Groups) -> Index:
    """Return how many rows of its group come before each row."""
    order = np.argsort(groups.of, kind="stable")
    rank = np.empty_like(order)
    rank[order] = np.arange(len(order)) - groups.first[groups.of[order]]
    return rank


def word_numbers(words: Words) -> Index:
    """Return a number for each word, counted in the order in which the words first appear."""
    numbers = {word: number for number, word in enumerate(dict.fromkeys(words))}
    return np.fromiter(map(numbers.__getitem__, words), np.intp, len(words))


def station_key(at: Array) -> Array:
    """Return a key that is equal for rows at one place. Rows with no place share a key."""
    return np.nan_to_num(np.round(at, _PLACE_DECIMALS), nan=-np.inf)


def extremes(groups: Groups, forces: Array) -> tuple[Array, Array]:
    """Return the least and the greatest of each force, by (group, component)."""
    least = np.array([groups.min(component) for component in forces.T]).T
    greatest = np.array([groups.max(component) for component in forces.T]).T
    return least, greatest


def sums(groups: Groups, forces: Array) -> Array:
    """Return the sum of each force, by (group, component)."""
    return np.array([groups.sum(component) for component in forces.T]).T
