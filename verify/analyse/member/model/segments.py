"""A member's segments, each with its own length, section and material.

A plain member is one segment.
"""

import numpy as np

from verify.analyse.load_cases.work_limits import MOST_LAYERS
from verify.analyse.sections.inheritance import entries_or_parts
from verify.arrays import Array, Groups, disagree, first_known
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.units.dimensions import LENGTH


def segments_of(batch: Batch, findings: Findings) -> tuple[Table, Array]:
    """Return the segments, each with its `start` and `segment_length`, and each member's length."""
    listed = batch.entries("segments")
    findings.require(listed, "length", "Each segment has its own.")
    _refuse_too_many(batch, listed, findings)
    segments = entries_or_parts(batch.parts, listed, findings)

    members = Groups(segments.part, len(batch))
    total = members.sum(segments["length"])
    typed = batch.parts["length"]
    text = (
        "length is {length}, but the segments add up to {total}. Correct one, or leave length out."
    )
    findings.refuse(batch.parts, disagree(total, typed), "length", text, total=(total, LENGTH))
    length = first_known(typed, total)

    # Rounded segments are stretched to fit, so that a support at the very end stays on the member.
    lengths = segments["length"] * (length / total)[segments.part]
    start = np.roll(members.running_sum(lengths), 1)
    start[members.first] = 0
    return segments.having(segment_length=lengths, start=start), length


def _refuse_too_many(batch: Batch, segments: Table, findings: Findings) -> None:
    segment_count = Groups(segments.part, len(batch)).counts
    layer_count = Groups(batch.entries("layers").part, len(batch)).counts
    too_many = segment_count * layer_count > MOST_LAYERS
    text = (
        f"segments times layers is past the limit of {MOST_LAYERS:,}. "
        "Give fewer of either, or split the member."
    )
    findings.refuse(batch.parts, too_many, "segments", text)
    if too_many.any():
        findings.stop_if_refused()
