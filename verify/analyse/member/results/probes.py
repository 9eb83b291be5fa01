"""A member's forces and movements at the positions that the part asks for."""

import numpy as np

from verify.analyse.member.model.positions import Places, on_member
from verify.analyse.member.model.search import last_up_to
from verify.analyse.member.solver.solution import Rod, Solution
from verify.analyse.polynomials import integral, value_at
from verify.arrays import ROUNDING, Array, times
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings


def probes_of(batch: Batch, length: Array, findings: Findings) -> Table:
    """Return the probes that the members list, each with its `at`."""
    probes = batch.entries("probes")
    findings.require(probes, "at", "Give the probe's distance from the start of the member.")
    return probes.having(at=on_member(probes, "at", length, findings))


def values_at_probes(solution: Solution, probes: Table, length: Array) -> Table:
    """Return the forces and movements just right of each probe, or just left at a member's end."""
    nodes = solution.nodes
    at = probes["at"]
    just_right = Places(probes.part, at + ROUNDING * length[probes.part])
    node = last_up_to(Places(nodes.part, nodes.at), just_right)
    node -= nodes.last[node]  # a member's last node starts no piece
    into_piece = at - nodes.at[node]
    t = into_piece / nodes.length[node]
    deflection, slope, moment, shear = (value_at(curve[..., node], t) for curve in solution.curves)

    def mean_up_to_probe(strain: Array) -> Array:
        terms = integral(strain[:, node], length=np.ones(len(t)), start=np.zeros(len(t)))
        return value_at(terms[1:], t)

    def movement_of(rod: Rod) -> Array:
        return rod.movement[node] + times(into_piece, mean_up_to_probe(rod.strain))

    columns = {
        "at": at,
        "shear_force": shear[0],
        "moment": moment[0],
        "slope": slope[0],
        "deflection": deflection[0],
        "side_shear_force": shear[1],
        "side_moment": moment[1],
        "side_slope": -slope[1],
        "side_deflection": -deflection[1],
        "axial_force": value_at(solution.axial.force[:, node], t),
        "torque": value_at(solution.torsion.force[:, node], t),
        "displacement": movement_of(solution.axial),
        "twist": movement_of(solution.torsion),
    }
    # Adding 0 turns −0 into 0.
    return Table(probes.part, {name: np.asarray(values + 0.0) for name, values in columns.items()})
