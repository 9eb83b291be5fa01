"""What may be typed into a parameter's cell."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from verify.codes.limits import BoundLimit
from verify.report.excel.cells import Cell
from verify.report.excel.translate import literal
from verify.specify.fields import Amount, Field, Limit, Parameter, SpanRatio
from verify.units.dimensions import UnitSystem
from verify.units.display import in_units

_SLACK = 1e-12  # relative, for a value that went through a change of unit
_LONGEST_ERROR_MESSAGE = 255


@dataclass(frozen=True)
class Bounds:
    """The bounds of one parameter, as text and as Excel formulas."""

    fields: Sequence[Amount]  # one for each code that declares the parameter
    units: UnitSystem

    @classmethod
    def of(cls, name: str, declared: Iterable[Parameter], units: UnitSystem) -> "Bounds":
        """Return the bounds that some declared parameters put on a name."""
        forms = [_forms(parameter).get(name) for parameter in declared]
        return cls([form for form in forms if isinstance(form, Amount)], units)

    def __str__(self) -> str:
        return self._text

    @cached_property
    def _text(self) -> str:
        texts = [field.bounds for field in self.fields if field.bounds]
        return " and ".join(dict.fromkeys(texts)) or "any number"

    def state_cell(self, address: str, value_in_run: object) -> Cell:
        """Return a cell that says "changed" once the parameter is edited, or "invalid"."""
        assert isinstance(value_in_run, float)
        differs = f"ABS({address}-({literal(value_in_run)}))>{abs(value_in_run) * _SLACK:.1E}"
        formula = f'=IF({self._is_allowed(address)},IF({differs},"changed",""),"invalid")'
        return Cell(None, "n/a", formula)

    def add_validation(self, sheet: Any, address: str) -> None:
        """Have Excel refuse a wrong value as it is typed. `state_cell` catches a pasted one."""
        validation = {
            "validate": "custom",
            "value": f"={self._is_allowed(address)}",
            "error_message": f"Give a number: {self}."[:_LONGEST_ERROR_MESSAGE],
        }
        sheet.data_validation(address, validation)

    def _is_allowed(self, address: str) -> str:
        """Return the condition. A blank or a text fails it, whatever Excel would make of them."""
        tests = [f"ISNUMBER({address})", *(address + each for each in self._all_comparisons)]
        return f"IFERROR(AND({','.join(tests)}),FALSE)"

    @cached_property
    def _all_comparisons(self) -> list[str]:
        comparisons = (each for field in self.fields for each in self._comparisons(field))
        return list(dict.fromkeys(comparisons))

    def _comparisons(self, field: Amount) -> Iterator[str]:
        """Yield each bound of a field with its sign, such as ">=1", in the reader's units."""
        limits = {">": field.above, ">=": field.at_least, "<": field.below, "<=": field.at_most}
        slacks = {">=": -_SLACK, "<=": _SLACK} if field.dimension.si else {}
        for sign, limit in limits.items():
            if math.isfinite(limit):
                loosened = limit + slacks.get(sign, 0) * abs(limit)
                yield sign + literal(in_units(loosened, field.dimension, self.units))


def _forms(parameter: Parameter) -> Mapping[str, Field]:
    """Return the ways to give a parameter, by the names under which formulas read them."""
    field = parameter.field
    if isinstance(field, BoundLimit):
        name, loosest = field.read(field.loosest)
        assert loosest
        form = field.forms[name]
        if isinstance(form, SpanRatio):
            return {name: replace(form, at_least=loosest)}
        return {name: replace(form, at_most=loosest)}
    if isinstance(field, Limit):
        return field.forms
    return {parameter.name: field}
