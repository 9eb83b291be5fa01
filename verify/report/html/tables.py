"""A sheet's plain tables of results and of materials."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from verify.analyse.results import RESULTS, dimension_of_column, is_table_column
from verify.arrays import ROUNDING, known
from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.report.html.numbers import amount
from verify.specify.batch import is_given
from verify.specify.fields import Amount
from verify.specify.materials import PROPERTIES
from verify.units.dimensions import NUMBER, Dimension, UnitSystem
from verify.working.detail import Detail

_NO_VALUE = "–"
_NOTES = {
    "reactions": "Forces are positive up. The other components have the signs of their loads.",
    "nodes": "Movements along +x, up, and counter-clockwise.",
    "probes": "Just right of each position.",
}


@dataclass(frozen=True)
class Grid:
    """A table of text."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""


class ShownResult(NamedTuple):
    """One result of the analysis, as text."""

    name: str
    value: str
    meaning: str


def without_rounding_errors(verdict: Verdict, ledger: Ledger) -> Verdict:
    """Return a verdict with 0 for each result that is only a rounding error.

    A result is measured against the part's largest of the same dimension.
    """
    rows = [verdict.results]
    for table in verdict.tables.values():
        rows += table
    dimensions = {name: _dimension_of(name, ledger) for row in rows for name in row}
    largest = defaultdict[Dimension, float](float)
    for row in rows:
        for name, value in row.items():
            dimension = dimensions[name]
            if dimension is not NUMBER:
                largest[dimension] = max(largest[dimension], abs(value))

    def cleaned(row: dict[str, float]) -> dict[str, float]:
        return {
            name: value if abs(value) > ROUNDING * largest[dimensions[name]] else 0.0
            for name, value in row.items()
        }

    tables = {name: [cleaned(row) for row in table] for name, table in verdict.tables.items()}
    return replace(verdict, results=cleaned(verdict.results), tables=tables)


def materials_of(detail: Detail, units: UnitSystem) -> Iterator[Grid]:
    """Yield a table of the properties that were used, from the library or as typed.

    Layers with the same properties share a row.
    """
    layers = detail.analysis.level("layer")
    layers_of_part = np.flatnonzero(layers.part == detail.part)
    columns = {}
    for name, field in {"material": None, **PROPERTIES}.items():
        column = layers.value(name)
        if column is None:
            continue
        values = column[layers_of_part]
        if not is_given(values).any():
            continue
        if isinstance(field, Amount):
            distinct = np.unique(values[known(values)])
            texts = {value: amount(value, field.dimension, units) for value in distinct}
            columns[name.replace("_", " ")] = [texts.get(value, _NO_VALUE) for value in values]
        elif not field:
            columns[name] = [value or _NO_VALUE for value in values]
    if columns:
        distinct_rows = dict.fromkeys(zip(*columns.values(), strict=True))
        yield Grid("material, as used", list(columns), list(distinct_rows))


def results_of(verdict: Verdict, ledger: Ledger, units: UnitSystem) -> list[ShownResult]:
    """Return the results that are of the whole part."""
    results = []
    for name, value in verdict.results.items():
        text = amount(value, ledger.dimension_of(name), units)
        meaning = RESULTS[name].help if name in RESULTS else ""
        results.append(ShownResult(name, text, meaning))
    return results


def result_lists(verdict: Verdict, units: UnitSystem) -> list[Grid]:
    """Return the tables of reactions, probes, layers, nodes and springs."""
    return [_result_grid(name, entries, units) for name, entries in verdict.tables.items()]


def _result_grid(name: str, entries: list[dict[str, float]], units: UnitSystem) -> Grid:
    """Return a table of results, without the columns that are zero throughout."""

    def is_shown(key: str) -> bool:
        return key in ("at", "node") or not all(entry.get(key) == 0 for entry in entries)

    def cell(entry: dict[str, float], key: str) -> str:
        return amount(entry[key], dimension_of_column(key), units) if key in entry else _NO_VALUE

    keys = dict.fromkeys(key for entry in entries for key in entry)
    headers = [key for key in keys if is_shown(key)]
    rows = [[cell(entry, key) for key in headers] for entry in entries]
    if "node" not in keys:  # a node has its own number
        headers = ["", *headers]
        rows = [[str(row_number), *cells] for row_number, cells in enumerate(rows, 1)]
    return Grid(name, headers, rows, _NOTES.get(name, ""))


def _dimension_of(name: str, ledger: Ledger) -> Dimension:
    return dimension_of_column(name) if is_table_column(name) else ledger.dimension_of(name)
