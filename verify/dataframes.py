"""A run's verdicts as pandas DataFrames: a row per check, or a row per part."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.messages import VerifyError, quoted
from verify.units.dimensions import LENGTH, Dimension, UnitSystem
from verify.units.spelling import fits, size_of, unit_or_none

if TYPE_CHECKING:
    import pandas as pd

Units = UnitSystem | Mapping[str, str] | list[str] | tuple[str, ...] | None
_ABOUT_A_PART = ("id", "kind", "status", "utilisation", "governing")
_LAST_COLUMNS = ("problems", "source")


class _CheckRow(NamedTuple):
    """One row of the frame of checks. Its fields are the columns."""

    id: str
    kind: str | None
    part_status: str
    rule: str | None = None
    code: str | None = None
    status: str | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str | None = None
    utilisation: float | None = None
    at: float | None = None
    source: str | None = None
    combination: str | None = None


@dataclass(frozen=True)
class _AskedUnits:
    """The units that a caller asked for. What they leave open is in `system`, or else in SI."""

    system: UnitSystem | None = None
    by_column: Mapping[str, str] = field(default_factory=dict)
    wherever_they_fit: tuple[str, ...] = ()

    def unit(self, column: str, dimension: Dimension) -> str:
        """Return the unit of a column."""
        if column in self.by_column:
            unit = self.by_column[column]
            if not fits(unit, dimension):
                raise VerifyError(
                    f"{column} is {dimension.noun}, so it cannot be in {quoted(unit)}. "
                    f"Give a unit such as {quoted(dimension.metric)}."
                )
            return unit
        for unit in self.wherever_they_fit:
            if dimension.si and fits(unit, dimension):
                return unit
        return dimension.unit(self.system) if self.system else dimension.si


def frame_of_checks(ledger: Ledger, units: Units) -> "pd.DataFrame":
    """Return a row per check. A part with no check still has one, so that it is not overlooked."""
    import pandas as pd

    asked = _asked(units)
    rows: list[_CheckRow] = []
    for part in range(len(ledger)):
        rows += _check_rows(ledger.verdict(part, with_results=False), asked)
    frame = pd.DataFrame(rows, columns=list(_CheckRow._fields))
    frame = frame.astype(dict.fromkeys(("demand", "capacity", "utilisation", "at"), float))
    frame.attrs["units"] = {"at": asked.unit("at", LENGTH)}
    return frame


def frame_of_parts(ledger: Ledger, units: Units) -> "pd.DataFrame":
    """Return a row per part, with its verdict, its chosen sizes and its results."""
    import pandas as pd

    asked = _asked(units)
    dimensions: dict[str, Dimension] = {}
    rows = [_part_row(ledger, part, dimensions) for part in range(len(ledger))]
    for column in asked.by_column.keys() - dimensions.keys() - ledger.dimensions.keys():
        raise VerifyError(f"units names {quoted(column)}, which is no result. Correct it.")

    named = dict.fromkeys(name for row in rows for name in row if name not in _LAST_COLUMNS)
    columns = [*dict.fromkeys([*_ABOUT_A_PART, *named]), *_LAST_COLUMNS]
    frame = pd.DataFrame(rows, columns=columns).astype({"utilisation": float})
    headers = {}
    for name, dimension in dimensions.items():
        unit = asked.unit(name, dimension)
        frame[name] = frame[name].astype(float) / size_of(unit, dimension)
        headers[name] = f"{name} [{unit}]" if unit else name
    return frame.rename(columns=headers)


def _asked(units: Units) -> _AskedUnits:
    if units is None or units == "metric" or units == "us":
        return _AskedUnits(units)
    if not isinstance(units, Mapping | list | tuple):
        raise VerifyError(
            f'units is {quoted(units)}; it should be "metric", "us", a list such as '
            '["in", "psi"], or a dict such as {"twist": "deg"}.'
        )
    for unit in units.values() if isinstance(units, Mapping) else units:
        if not isinstance(unit, str) or unit_or_none(unit, rare=True) is None:
            raise VerifyError(f"units holds {quoted(unit)}, which is no unit. Correct it.")
    if isinstance(units, Mapping):
        return _AskedUnits("metric", by_column=units)
    return _AskedUnits("metric", wherever_they_fit=tuple(units))


def _check_rows(part: Verdict, asked: _AskedUnits) -> Iterator[_CheckRow]:
    for check in part.checks:
        dimension = check.form.dimension
        unit = asked.unit(check.rule.name, dimension)
        yield _CheckRow(
            id=part.id,
            kind=part.kind,
            part_status=part.status,
            rule=check.rule.name,
            code=check.rule.code,
            status=check.status,
            demand=_in_unit(check.demand, unit, dimension),
            capacity=_in_unit(check.capacity, unit, dimension),
            unit=unit,
            utilisation=check.utilisation,
            at=_in_unit(check.at, asked.unit("at", LENGTH), LENGTH),
            source=part.source,
            combination=check.combination,
        )
    if not part.checks:
        yield _CheckRow(part.id, part.kind, part.status, status=part.status, source=part.source)


def _in_unit(value: float | None, unit: str, dimension: Dimension) -> float | None:
    if value is None or unit == dimension.si:
        return value
    return value / size_of(unit, dimension)


def _part_row(ledger: Ledger, part: int, dimensions: dict[str, Dimension]) -> dict[str, object]:
    """Return a part's row in SI, and enter the dimension of each of its numbers."""
    verdict = ledger.verdict(part)
    problems = [message.text for message in verdict.messages if message.level != "info"]
    numbers: dict[str, object] = {}
    for size in verdict.sizes:
        name = f"chosen {size.field}"
        numbers[name] = size.chosen
        if size.dimension:
            dimensions[name] = size.dimension
    for result, value in verdict.results.items():
        # A team's own result may have the name of one of the other columns.
        name = f"result {result}" if result in (*_ABOUT_A_PART, *_LAST_COLUMNS) else result
        numbers[name] = value
        dimensions[name] = ledger.dimension_of(result)
    return numbers | {
        "id": verdict.id,
        "kind": verdict.kind,
        "status": verdict.status,
        "utilisation": verdict.utilisation,
        "governing": verdict.governing.rule.name if verdict.governing else None,
        "problems": " ".join(problems) or None,
        "source": verdict.source,
    }
