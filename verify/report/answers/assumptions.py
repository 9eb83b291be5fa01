"""What the analysis of a part takes for granted, where the part says nothing.

Each function is given a batch of one part, and that part's results.
"""

from verify.analyse.load_cases.factors import has_cases
from verify.report.answers.questions import Results
from verify.specify.batch import Batch

_NO_SELF_WEIGHT = "Self weight is not included. To add it, give self_weight=true."
_NO_WEIGHT_ALONG = "Self weight is not included."
_UNFACTORED = "The answers are for all the loads together, with no load factors."
_OF_A_TABLE = "The answers are the greatest in the table of forces, with no load factors added."
_LEAST_SECTION = "Each property of the section is the least along the part."
_NO_RADIAL_STRESS = (
    "Thin-wall theory takes the radial stress as 0. At the bore it is really minus the pressure."
)
_CLOSED_ENDS = "The ends are taken as closed. For an open pipe, give closed_ends=false."


def of_a_member(batch: Batch, results: Results) -> list[str]:
    """Return what is assumed of a beam, a shaft or a bar."""
    said = []
    if batch.has_forces:
        said.append(_OF_A_TABLE)
    elif results.get("max_moment") == 0 and results.get("max_axial_force"):
        said += [] if batch.parts.given("self_weight")[0] else [_NO_WEIGHT_ALONG]
    elif batch.parts.given("supports")[0] or batch.has("supports")[0]:
        said += _of_its_weight(batch)
    if len(batch.entries("segments")) and "area" in results:
        said.append(_LEAST_SECTION)
    return said + _of_its_cases(batch)


def of_a_frame(batch: Batch, results: Results) -> list[str]:
    """Return what is assumed of a frame."""
    return _of_its_weight(batch) + _of_its_cases(batch)


def of_a_column(batch: Batch, results: Results) -> list[str]:
    """Return what is assumed of a column."""
    return [_NO_WEIGHT_ALONG, *_of_its_cases(batch)]


def of_a_shell(batch: Batch, results: Results) -> list[str]:
    """Return what is assumed of a cylinder."""
    of_its_ends = [] if batch.parts.given("closed_ends")[0] else [_CLOSED_ENDS]
    return of_a_wall(batch, results) + of_its_ends


def of_a_wall(batch: Batch, results: Results) -> list[str]:
    """Return what is assumed of the wall of a cylinder or a sphere."""
    is_neglected = results.get("radial_stress") == 0 and batch.parts.or_zero("pressure")[0] != 0
    return [_NO_RADIAL_STRESS] if is_neglected else []


def _of_its_weight(batch: Batch) -> list[str]:
    return [] if batch.parts.given("self_weight")[0] else [_NO_SELF_WEIGHT]


def _of_its_cases(batch: Batch) -> list[str]:
    return [_UNFACTORED] if not batch.has_forces and has_cases(batch)[0] else []
