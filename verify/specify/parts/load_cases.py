"""Load cases. A load is declared once, and gets a `dead_` and a `live_` field from that."""

import math
from dataclasses import replace
from typing import Annotated, Any, TypeVar

from pydantic import create_model

from verify.specify.fields import Also, Amount
from verify.specify.parts.part import Model, Number, fields_of

CASES = ("dead", "live")
# The one-row loads that stand at a place, and those that a part carries along its whole length.
PLACED = ("udl", "force")
CARRIED = ("load", "axial_force", "torque", "bending_moment", "side_moment", "shear_force")
# For each field such as dead_udl, the load that it is one case of.
LOAD_OF_CASE_FIELD = {f"{case}_{name}": name for name in (*PLACED, *CARRIED) for case in CASES}
_LONGEST_SYMBOL = 2  # such as "Mt", which makes no name with a case before it
_Part = TypeVar("_Part", bound=type[Model])


def in_any_case(*names: str) -> list[str]:
    """Return the names of these loads, followed by those of their dead and live fields."""
    in_cases = [name_in_case for name_in_case, name in LOAD_OF_CASE_FIELD.items() if name in names]
    return [*names, *in_cases]


def with_cases(model: _Part) -> _Part:
    """Return the model, with a field in each case for each of its one-row loads."""
    added: dict[str, Any] = {}
    for name_in_case, name in LOAD_OF_CASE_FIELD.items():
        load = fields_of(model).get(name)
        if not isinstance(load, Amount):
            continue
        case = name_in_case.partition("_")[0]
        # One case may be nothing, where the whole load may not.
        field = replace(
            load, help=f"As {name}, in the {case} case.", above=-math.inf, at_least=load.above
        )
        other_names = _other_names_in_case(model, name, case)
        if other_names:
            added[name_in_case] = (Annotated[Number, field, Also(", ".join(other_names))], None)
        else:
            added[name_in_case] = (Annotated[Number, field], None)
    return create_model(
        model.__name__, __base__=model, __doc__=model.__doc__, __module__=model.__module__, **added
    )  # type: ignore[return-value]


def _other_names_in_case(model: type[Model], name: str, case: str) -> list[str]:
    """Return a load's other names with the case before them, such as "dead line load"."""
    declared = model.__pydantic_fields__[name].metadata
    other_names = [other for also in declared if isinstance(also, Also) for other in also]
    return [f"{case} {other}" for other in other_names if len(other) > _LONGEST_SYMBOL]
