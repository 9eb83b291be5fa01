"""The solved pieces of members, and the peaks of their forces and movements."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verify.analyse.member.model.loads import KNOWN_FORCES
from verify.analyse.member.solver.bending import Curves
from verify.analyse.member.solver.solution import Solution
from verify.analyse.polynomials import (
    largest_size,
    mean,
    nonzero,
    peak,
    product,
    resultant_peak,
    value_at,
)
from verify.arrays import ROUNDING, Array, Groups, Index, Mask, times
from verify.specify.batch import Table

Peaks = dict[str, tuple[Array, Array]]  # by name: the peak, and the t at which it is reached

# The results of `component_peaks`, and their places.
COMPONENT_PEAKS = (
    "max_main_moment",
    "max_main_moment_at",
    "max_side_moment",
    "max_side_moment_at",
    "max_main_shear",
    "max_main_shear_at",
    "max_side_shear",
    "max_side_shear_at",
    "max_tension",
    "max_tension_at",
)


@dataclass(frozen=True)
class Pieces:
    """The lengths of members between their nodes, with the section forces in each."""

    node: Index  # the one that it starts at
    part: Index
    segment: Index
    start: Array  # NaN, like `length`, in a member that has no length
    length: Array
    curves: Curves
    axial_force: Array  # a polynomial in t, by (power, piece), like the torque
    torque: Array
    heat: Array  # the change of temperature
    is_slice: Mask  # of a taper
    forces_typed: Mask  # the part gives its section forces, in place of loads

    def __len__(self) -> int:
        return len(self.node)

    def forces_at(self, piece: Index, t: Array) -> Array:
        """Return the section forces at these stations, by (force, station)."""
        moment = value_at(self.curves.moment.take(piece, axis=-1), t)
        shear = value_at(self.curves.shear.take(piece, axis=-1), t)
        axial_force = value_at(self.axial_force[:, piece], t)
        torque = value_at(self.torque[:, piece], t)
        return np.array([axial_force, *moment, *shear, torque, self.heat[piece]])

    @cached_property
    def is_twisted(self) -> Mask:
        """The pieces that have a torque, or may have."""
        return nonzero(self.torque)

    @cached_property
    def has_spread_along(self) -> Mask:
        """The pieces along which the axial force or the torque varies."""
        return nonzero(self.axial_force[1:]) | nonzero(self.torque[1:])

    @cached_property
    def compression(self) -> tuple[Array, Array]:
        """The largest compression in each piece, or 0, and its t."""
        return self._largest_axial(0 - self.axial_force)  # 0 − x is never −0

    @cached_property
    def tension(self) -> tuple[Array, Array]:
        """The largest tension in each piece, or 0, and its t."""
        return self._largest_axial(self.axial_force)

    def _largest_axial(self, force: Array) -> tuple[Array, Array]:
        """Return the peak of a force. One that only falls to zero does not pass it by rounding."""
        greatest, t = peak(force)
        if len(force) > 1:
            members = Groups(self.part, int(self.part[-1]) + 1)
            noise = ROUNDING * members.max(np.abs(force).max(axis=0))[self.part]
            greatest = np.where(nonzero(force[1:]) & (greatest <= noise), 0.0, greatest)
        return np.maximum(greatest, 0), t


def pieces_of(solution: Solution, parts: Table, segments: Table) -> Pieces:
    """Return the piece after each node but a member's last."""
    nodes = solution.nodes
    node = np.flatnonzero(~nodes.last)
    part = nodes.part[node]
    segment = nodes.segment[node]
    has_length = parts.given("length")[part]
    return Pieces(
        node=node,
        part=part,
        segment=segment,
        start=np.where(has_length, nodes.at[node], np.nan),
        length=np.where(has_length, nodes.length[node], np.nan),
        curves=Curves(*(curve.take(node, axis=-1) for curve in solution.curves)),
        axial_force=solution.axial.force[:, node],
        torque=solution.torsion.force[:, node],
        heat=parts.or_zero("temperature_change")[part],
        is_slice=(segments["is_slice"] == 1)[segment],
        forces_typed=parts.given(*KNOWN_FORCES)[part],
    )


def force_peaks(pieces: Pieces, solution: Solution) -> Peaks:
    """Return each piece's largest movements and forces. Two planes count by their resultant."""
    curves = pieces.curves
    return {
        "max_deflection": resultant_peak(curves.deflection),
        "max_slope": resultant_peak(curves.slope),
        "max_moment": resultant_peak(curves.moment),
        "max_shear_force": resultant_peak(curves.shear),
        "max_axial_force": largest_size(pieces.axial_force),
        "max_compression": pieces.compression,
        "max_torque": largest_size(pieces.torque),
        "twist_rate": largest_size(solution.torsion.strain[:, pieces.node]),
    }


def component_peaks(pieces: Pieces) -> Peaks:
    """Return each piece's largest moment and shear in each plane by itself, and its tension."""
    upright, sideways = np.eye(2, dtype=bool)

    def peak_in(plane: Mask, curve: Array) -> tuple[Array, Array]:
        return resultant_peak(np.where(plane[:, None], curve, 0.0))

    return {
        "max_main_moment": peak_in(upright, pieces.curves.moment),
        "max_side_moment": peak_in(sideways, pieces.curves.moment),
        "max_main_shear": peak_in(upright, pieces.curves.shear),
        "max_side_shear": peak_in(sideways, pieces.curves.shear),
        "max_tension": pieces.tension,
    }


def strain_energy(pieces: Pieces, solution: Solution, segments: Table) -> Array:
    """Return the elastic energy in each piece: U = ∫(N²/2EA + T²/2GJ + M²/2EI + V²/2GA) dx.

    What its heated layers store in each other is added. The term in V counts only where the part
    asks for shear deformation.
    """
    moment = pieces.curves.moment
    shear = pieces.curves.shear
    flexibility = solution.flexibility
    # Each term is the mean, along the piece, of a force times its strain.
    rods = (solution.axial, solution.torsion)
    terms = [mean(product(rod.force, rod.elastic_strain))[pieces.node] for rod in rods]
    for one, other in np.ndindex(2, 2):
        mean_product = mean(product(moment[:, one], moment[:, other]))
        terms.append(times(mean_product, flexibility.bending[one, other, pieces.node]))
    terms.extend(times(mean(product(shear, shear)), flexibility.shear[:, pieces.node]))

    from_heat = times(pieces.heat**2, segments["heat_energy"][pieces.segment])
    per_length = np.sum(terms, axis=0) / 2 + from_heat
    return np.asarray(per_length * pieces.length)
