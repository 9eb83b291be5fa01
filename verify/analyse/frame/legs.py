"""A frame's legs, each with its length, heading and curvature, and its own section and material."""

import numpy as np

from verify.analyse.sections.inheritance import entries_or_parts
from verify.arrays import Groups, first_known
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings

_LEAST_SWEEP = 1e-9  # radians


def legs_of(batch: Batch, findings: Findings) -> Table:
    """Return the legs, with their segment_length, start, heading and curvature.

    `start` is the distance along the path, and `curvature` is positive where the path turns left.
    """
    _refuse_shapeless(batch, findings)
    legs = entries_or_parts(batch.parts, batch.entries("legs"), findings)
    sweep = legs.or_zero("sweep")
    length = first_known(legs["length"], legs["radius"] * np.abs(sweep))
    start = Groups(legs.part, len(batch)).running_sum(length) - length

    # A leg with no direction carries on from the one before it, and so forms a chain with it.
    starts_chain = legs.given("direction") | (legs.entry == 0)
    chains = Groups(np.cumsum(starts_chain) - 1, int(starts_chain.sum()))
    chain_direction = legs.or_zero("direction")[starts_chain]
    heading = chain_direction[chains.of] + chains.running_sum(sweep) - sweep

    curvature = sweep / length
    return legs.having(segment_length=length, start=start, heading=heading, curvature=curvature)


def _refuse_shapeless(batch: Batch, findings: Findings) -> None:
    """Refuse a frame with no legs, and a leg that is not plainly either straight or an arc."""
    text = "legs is missing. List the frame's legs, each with a length, or a radius and a sweep."
    findings.refuse(batch.parts, ~batch.has("legs"), "legs", text)

    legs = batch.entries("legs")
    curved = legs.given("radius", "sweep")
    straight = legs.given("length")
    findings.require(legs, "length", "Give it or, for an arc, radius and sweep.", where=~curved)
    text = (
        "length is given with radius or sweep. "
        "Keep length for a straight leg, or radius and sweep for an arc."
    )
    findings.refuse(legs, curved & straight, "length", text)
    for name in ("radius", "sweep"):
        findings.require(legs, name, "An arc needs radius and sweep.", where=curved & ~straight)
    text = (
        "sweep is {sweep}, so the arc has no length. "
        "Give the angle that it turns, or remove the leg."
    )
    findings.refuse(legs, np.abs(legs["sweep"]) < _LEAST_SWEEP, "sweep", text)
    findings.stop_if_refused()
