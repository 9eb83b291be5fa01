"""What the Python API hands back: views of the verdicts, with pint quantities."""

import operator
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from verify.analyse.drawn.member import DIAGRAMS, Member, member_of
from verify.analyse.results import dimension_of_column
from verify.dataframes import Units, frame_of_checks, frame_of_parts
from verify.judge import verdict
from verify.judge.ledger import Ledger
from verify.judge.verdict import CheckStatus, PartStatus
from verify.messages import Message, VerifyError, quoted
from verify.report.files import write_report
from verify.report.html.page import sheet_html
from verify.report.options import MOST_DETAILED, Options
from verify.units.dimensions import LENGTH, Dimension, UnitSystem
from verify.units.display import in_units
from verify.units.values import as_quantity
from verify.working.detail import details_of

if TYPE_CHECKING:
    import pandas as pd

Quantity = Any


@dataclass(frozen=True)
class Check:
    """One rule's check of one part. Its numbers are None if it was not made."""

    rule: str
    code: str
    status: CheckStatus
    demand: Quantity | None
    capacity: Quantity | None
    utilisation: float | None
    at: Quantity | None
    combination: str | None = None  # of dead and live loads


@dataclass(frozen=True)
class Sizing:
    """The size that was found for a part.

    Values are quantities, or names from the catalogue. For a stepped shaft, each attribute is a
    list.
    """

    field: Any
    limit: Any
    chosen: Any
    governing: Any
    by_rule: Any


class Result:
    """One part's verdict."""

    def __init__(self, ledger: Ledger, part: int) -> None:
        self._ledger = ledger
        self._part = part
        self._verdict = ledger.verdict(part)
        self.id: str = self._verdict.id
        self.kind: str | None = self._verdict.kind
        self.source: str = self._verdict.source
        self.status: PartStatus = self._verdict.status
        self.utilisation: float | None = self._verdict.utilisation
        governing = self._verdict.governing
        self.governing: str | None = governing.rule.name if governing else None
        self.messages: Sequence[Message] = self._verdict.messages

    @cached_property
    def checks(self) -> Mapping[str, Check]:
        """The checks, by rule. Where two codes have a rule of one name, each is "code:rule"."""
        checks = [_public_check(check) for check in self._verdict.checks]
        rules = [check.rule for check in checks]
        by_name = {}
        for check in checks:
            is_unique = rules.count(check.rule) == 1
            by_name[check.rule if is_unique else f"{check.code}:{check.rule}"] = check
        return by_name

    @cached_property
    def results(self) -> Mapping[str, Quantity]:
        """What the analysis found, by name."""
        return {
            name: as_quantity(value, self._ledger.dimension_of(name))
            for name, value in self._verdict.results.items()
        }

    @cached_property
    def sizing(self) -> Sizing | None:
        """The size that was found, or None if the part had nothing to size."""
        steps = [_public_sizing(size) for size in self._verdict.sizes]
        if len(steps) <= 1:
            return steps[0] if steps else None
        return Sizing(
            field=[step.field for step in steps],
            limit=[step.limit for step in steps],
            chosen=[step.chosen for step in steps],
            governing=[step.governing for step in steps],
            by_rule=[step.by_rule for step in steps],
        )

    @cached_property
    def reactions(self) -> Sequence[Mapping[str, Quantity]]:
        return self._table("reactions")

    @cached_property
    def probes(self) -> Sequence[Mapping[str, Quantity]]:
        return self._table("probes")

    @cached_property
    def nodes(self) -> Sequence[Mapping[str, Quantity]]:
        return self._table("nodes")

    @cached_property
    def layers(self) -> Sequence[Mapping[str, Quantity]]:
        return self._table("layers")

    @cached_property
    def springs(self) -> Sequence[Mapping[str, Quantity]]:
        return self._table("springs")

    @cached_property
    def found_loads(self) -> Sequence[Mapping[str, Quantity]]:
        """The loads behind a diagram."""
        return self._table("found_loads")

    @cached_property
    def contraflexure(self) -> Sequence[Quantity]:
        """The places where the moment changes sign."""
        return [row["at"] for row in self._table("contraflexure")]

    @property
    def matrices(self) -> verdict.Matrices | None:
        """The `flexibility`, `stiffness` and `freedoms` that `solve` was asked for, in SI."""
        return self._verdict.matrices

    def diagrams(self, *, units: UnitSystem | None = None) -> "pd.DataFrame":
        """Return a member's curves along its length, in SI unless `units` is given.

        `attrs["units"]` has each column's unit. Dead and live loads are unfactored, with the live
        load everywhere. A position at which something acts has two rows, for its two sides. A part
        with no diagrams has no rows.
        """
        import pandas as pd

        member = self._member()
        table = member.table() if member else None
        frame = pd.DataFrame(table, columns=["at", *DIAGRAMS], dtype=float)
        dimensions = {name: dimension_of_column(name) for name in frame.columns}
        if units is not None:
            system = _unit_system(units)
            frame = frame * [in_units(1.0, dimension, system) for dimension in dimensions.values()]
        frame.attrs["units"] = {
            name: dimension.unit(units) if units else dimension.si
            for name, dimension in dimensions.items()
        }
        return frame

    def to_html(self, *, units: UnitSystem = "metric") -> str:
        """The part's calculation sheet, as a fragment that needs nothing else."""
        return sheet_html(self._ledger, self._part, _unit_system(units))

    def _repr_html_(self) -> str:
        return self.to_html()

    def __bool__(self) -> bool:
        """True only for a pass, so that `assert verify.check(part)` means what it says."""
        return self.status == "pass"

    def __repr__(self) -> str:
        share = f", {self.governing} at {self.utilisation:.4g}" if self.governing else ""
        return f"<Result {self.id!r}: {self.status}{share}>"

    def _member(self) -> Member | None:
        """Return the part's curves, or None if it is no member or was not analysed."""
        if not self._verdict.results:
            return None
        detail = details_of(self._ledger, np.array([self._part])).get(self._part)
        return member_of(detail.analysis, detail.part) if detail else None

    def _table(self, name: str) -> list[dict[str, Quantity]]:
        rows = self._verdict.tables.get(name, [])
        return [
            {key: as_quantity(value, dimension_of_column(key)) for key, value in row.items()}
            for row in rows
        ]


class Audit:
    """The results of many parts, in the order of the input. Index it by position or by id."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self.status: PartStatus = ledger.overall
        self.summary: Mapping[PartStatus, int] = ledger.summary
        self.messages: Sequence[Message] = ledger.messages

    def __len__(self) -> int:
        return len(self._ledger)

    def __iter__(self) -> Iterator[Result]:
        return (Result(self._ledger, part) for part in range(len(self)))

    def __getitem__(self, part: int | str) -> Result:
        if isinstance(part, str):
            return Result(self._ledger, self._by_id[part])
        position = range(len(self))[operator.index(part)]  # a negative one counts from the end
        return Result(self._ledger, position)

    def __bool__(self) -> bool:
        """True only if all was read and every part passes."""
        return self.status == "pass"

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in self.summary.items())
        return f"<Audit {self.status}: {counts}>"

    def to_frame(
        self, *, per: Literal["check", "part"] = "check", units: Units = None
    ) -> "pd.DataFrame":
        """Return a row per check, or with `per="part"` a row per part with its results.

        It is in SI, unless `units` is "metric", "us", a list such as ["in", "psi"], or a dict
        such as {"twist": "deg"}.
        """
        if per == "part":
            return frame_of_parts(self._ledger, units)
        if per == "check":
            return frame_of_checks(self._ledger, units)
        raise VerifyError(f"per is {quoted(per)}; it should be check or part.")

    def write(
        self,
        path: str | PathLike[str],
        *,
        units: UnitSystem = "metric",
        detailed: int | None = MOST_DETAILED,
    ) -> None:
        """Write the report that the extension names. Raises VerifyError if that cannot be done.

        `detailed` is how many of the worst parts get their working; None for all.
        """
        if detailed is not None and not (isinstance(detailed, int) and detailed >= 0):
            raise VerifyError(
                f"detailed is {quoted(detailed)}; it should be a count of parts, or None for all."
            )
        write_report(self._ledger, Path(path), Options(_unit_system(units), detailed))

    @cached_property
    def _by_id(self) -> dict[str, int]:
        return {name: part for part, name in enumerate(self._ledger.ids)}


def _unit_system(units: UnitSystem) -> UnitSystem:
    if units not in ("metric", "us"):
        raise VerifyError(f"units is {quoted(units)}; it should be metric or us.")
    return units


def _public_check(check: verdict.Check) -> Check:
    return Check(
        rule=check.rule.name,
        code=check.rule.code,
        status=check.status,
        demand=_quantity(check.demand, check.form.dimension),
        capacity=_quantity(check.capacity, check.form.dimension),
        utilisation=check.utilisation,
        at=_quantity(check.at, LENGTH),
        combination=check.combination,
    )


def _public_sizing(size: verdict.Size) -> Sizing:
    return Sizing(
        field=size.field,
        limit=_quantity(size.limit, size.dimension),
        chosen=_quantity(size.chosen, size.dimension),
        governing=size.governing,
        by_rule={rule: _quantity(value, size.dimension) for rule, value in size.by_rule.items()},
    )


def _quantity(value: Any, dimension: Dimension | None) -> Quantity | None:
    """Return an SI number as a quantity. None stays None, and a section's name has no dimension."""
    if value is None or not dimension:
        return value
    return as_quantity(value, dimension)
