"""Read a result of some trials by the name that the JSON report gives it."""

import numpy as np

from verify.analyse.analysis import Analysis
from verify.arrays import Array, Groups, unknown
from verify.judge.checks import UTILISATION, Judgement

UTILISATION_RESULT = "utilisation"


def measured(name: str, analysis: Analysis, judgement: Judgement) -> Array:
    """Return a result by part, and NaN where a part has none.

    It is a code's or the analysis's, the utilisation, or a cell such as "probes.0.deflection".
    """
    part_count = len(analysis.level("part").part)
    if name in judgement.results:
        return judgement.results[name]
    if name in analysis.results:
        return analysis.results[name]
    if name == UTILISATION_RESULT:
        binding = [
            check.figures[UTILISATION] for check in judgement.checks if not check.rule.advisory
        ]
        return np.asarray(np.fmax.reduce([unknown(part_count), *binding]))

    table_name, *cell = name.split(".")
    if table_name not in analysis.tables or not cell:
        return unknown(part_count)
    table = analysis.tables[table_name]
    entry = min(int(cell[0]), len(table))
    by_part = Groups(table.part, part_count)
    has_entry = entry < by_part.counts
    values = unknown(part_count)
    values[has_entry] = table[cell[1]][by_part.first[has_entry] + entry]
    return values
