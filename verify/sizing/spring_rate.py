"""Size a spring whose unknown follows from its rate, k = Gd⁴/(8D³n)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.arrays import Mask
from verify.judge.verdict import Sizing
from verify.read.rows import Row
from verify.specify.batch import ONLY_ANSWERS, Batch
from verify.specify.parts.part import Model, fields_of
from verify.specify.parts.spring import Spring
from verify.units.values import typed_text

_COIL_SIZES = {"mean_diameter", "outer_diameter", "inner_diameter", "spring_index"}
_IN_THE_RATE = ({"wire_diameter"}, _COIL_SIZES, {"active_coils"})
_NO_LOAD = "The spring has no load, so it has no verdict. For one, give a load or a deflection."
_TRAVEL_DIFFERS = (
    "Once rounded, the spring does not give that deflection under that load. "
    "For a verdict, keep only the one that it must take."
)


class ImpliedTarget(NamedTuple):
    """A field that is the aim of a search, and no datum of it."""

    field: str
    target: str  # as `--target` takes it


def implied_target(row: Row, model: type[Model], unknown: str) -> ImpliedTarget | None:
    """Return the rate, or the deflection under a load, if that leaves the unknown no freedom."""
    if not issubclass(model, Spring):
        return None
    given = {name for name, raw in row.fields.items() if raw is not None} - {unknown}
    lacking = [names for names in _IN_THE_RATE if not names & given]
    if len(lacking) != 1 or unknown not in lacking[0]:
        return None
    if "stiffness" in given:
        field, result = "stiffness", "stiffness"
    elif {"load", "deflection"} <= given:
        field, result = "deflection", "max_deflection"
    else:
        return None
    try:
        fields_of(model)[field].take(typed_text(row.fields[field]))
    except ValueError:
        return None  # it is refused with the other fields
    return ImpliedTarget(field, f"{result}={typed_text(row.fields[field])}")


def unloaded_springs(batch: Batch) -> Mask:
    """Return the parts that are springs with no load of any kind."""
    if batch.kind != "spring":
        return np.zeros(len(batch), dtype=bool)
    is_twisted: Mask = batch.parts.or_zero("torque") != 0
    return ~batch.parts.given("load", "deflection") & ~is_twisted


def needing_no_load(batch: Batch, unloaded: Mask) -> Batch:
    """Return the batch with these parts asked only for their answers."""
    only_answers = np.where(unloaded, 1.0, np.nan)
    return replace(batch, parts=batch.parts.having(**{ONLY_ANSWERS: only_answers}))


def unsettled_if_rounded(sizing: Sizing) -> Sizing:
    """Return the sizing for a deflection. If it is rounded, that deflection was not checked."""
    if all(size.chosen == size.limit for size in sizing.sizes):
        return sizing
    return replace(sizing, remarks=(*sizing.remarks, _TRAVEL_DIFFERS), settled=False)


def without_verdict(sizing: Sizing) -> Sizing:
    """Return the sizing of a spring with no load, which cannot pass."""
    return replace(sizing, remarks=(*sizing.remarks, _NO_LOAD), settled=False)
