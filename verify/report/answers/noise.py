"""Tell a result from a rounding error, which would show as 1e-13 kN."""

from collections import defaultdict
from dataclasses import replace

from verify.analyse.results import dimension_of_column, is_table_column
from verify.arrays import ROUNDING
from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.units.dimensions import ANGLE, NUMBER, Dimension

_LEAST_ANGLE = 1e-12  # in radians; a part may have no other angle to measure it against


def without_noise(verdict: Verdict, ledger: Ledger) -> Verdict:
    """Return a verdict with 0 for each result that is only a rounding error.

    A result is measured against the part's largest of the same dimension.
    """
    rows = [verdict.results]
    for table in verdict.tables.values():
        rows += table
    dimensions = {name: _dimension_of(name, ledger) for row in rows for name in row}
    noise = defaultdict[Dimension, float](float, {ANGLE: _LEAST_ANGLE})
    for row in rows:
        for name, value in row.items():
            dimension = dimensions[name]
            if dimension is not NUMBER:
                noise[dimension] = max(noise[dimension], ROUNDING * abs(value))

    def cleaned(row: dict[str, float]) -> dict[str, float]:
        return {
            name: value if abs(value) > noise[dimensions[name]] else 0.0
            for name, value in row.items()
        }

    tables = {name: [cleaned(row) for row in table] for name, table in verdict.tables.items()}
    return replace(verdict, results=cleaned(verdict.results), tables=tables)


def _dimension_of(name: str, ledger: Ledger) -> Dimension:
    if is_table_column(name):
        return dimension_of_column(name)
    return ledger.dimensions.get(name, NUMBER)
