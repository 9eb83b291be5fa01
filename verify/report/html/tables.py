"""A sheet's plain tables of results and of materials."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from verify.analyse.results import RESULTS, dimension_of_column
from verify.arrays import known
from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.report.answers.listing import listed_answers
from verify.report.answers.records import Answers
from verify.report.answers.text import DIGITS, place_text, safety_factor_text, value_text
from verify.report.html.numbers import amount
from verify.report.worked.labels import title_of, words_for
from verify.specify.batch import is_given
from verify.specify.fields import Amount
from verify.specify.materials import PROPERTIES
from verify.units.dimensions import UnitSystem
from verify.units.display import format_number
from verify.working.detail import Detail
from verify.working.safety_factor import SafetyFactor

_NO_VALUE = "–"
# Properties that few parts use, each with the fields that call for it.
_ONLY_IF_NEEDED = {"bulk_modulus": (), "thermal_expansion": ("temperature_change",)}
_NOTES = {
    "reactions": "Forces are positive up. The other components have the signs of their loads.",
    "nodes": "Movements along +x, up, and counter-clockwise.",
    "probes": "Just right of each position.",
    "contraflexure": "Where the bending moment changes sign.",
    "found_loads": "The loads behind the diagram. Forces are positive down.",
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


class ShownAnswer(NamedTuple):
    """One of the answers at the head of a sheet, as text."""

    label: str
    value: str


def factor_text(factor: SafetyFactor) -> str:
    """Return such as "2.6 achieved (Tresca stress), 2 required"."""
    in_words = replace(factor.rule, name=title_of(factor.rule))
    return safety_factor_text(replace(factor, rule=in_words))


def shown_answers(answers: Answers, units: UnitSystem) -> list[ShownAnswer]:
    """Return the main answers. The others are among the sheet's results and tables."""
    shown = []
    for answer in answers.main:
        text = f"{value_text(answer, units)} {place_text(answer.at, units)}"
        shown.append(ShownAnswer(answer.label, text.strip()))
    for entry in listed_answers(Answers(matrices=answers.matrices), units):
        label = f"{entry.about} {entry.label} ({entry.remark})"
        shown.append(ShownAnswer(label, f"{format_number(entry.value, DIGITS)} {entry.unit}"))
    return shown


def materials_of(detail: Detail, units: UnitSystem) -> Iterator[Grid]:
    """Yield a table of the properties that were used, from the library or as typed.

    Layers with the same properties share a row.
    """
    layers = detail.analysis.level("layer")
    layers_of_part = np.flatnonzero(layers.part == detail.part)
    columns = {}
    for name, field in {"material": None, **PROPERTIES}.items():
        column = layers.value(name)
        if column is None or (name in _ONLY_IF_NEEDED and not _is_needed(name, detail)):
            continue
        values = column[layers_of_part]
        if not is_given(values).any():
            continue
        if isinstance(field, Amount):
            distinct = np.unique(values[known(values)])
            texts = {value: amount(value, field.dimension, units) for value in distinct}
            columns[words_for(name)] = [texts.get(value, _NO_VALUE) for value in values]
        elif not field:
            columns[words_for(name)] = [value or _NO_VALUE for value in values]
    if columns:
        distinct_rows = dict.fromkeys(zip(*columns.values(), strict=True))
        yield Grid("Material, as used", list(columns), list(distinct_rows))


def _is_needed(name: str, detail: Detail) -> bool:
    """Return whether a part gives a property of its material, or the field that uses it."""
    parts = detail.batch.parts
    return bool(parts.given(name, *_ONLY_IF_NEEDED[name])[detail.part])


def results_of(verdict: Verdict, ledger: Ledger, units: UnitSystem) -> list[ShownResult]:
    """Return the results that are of the whole part."""
    results = []
    for name, value in verdict.results.items():
        text = amount(value, ledger.dimension_of(name), units)
        meaning = RESULTS[name].help if name in RESULTS else ""
        results.append(ShownResult(words_for(name), text, meaning))
    return results


def result_lists(verdict: Verdict, units: UnitSystem) -> list[Grid]:
    """Return the tables of reactions, probes, layers, nodes and springs."""
    return [_result_grid(name, entries, units) for name, entries in verdict.tables.items()]


def _result_grid(name: str, entries: list[dict[str, float]], units: UnitSystem) -> Grid:
    """Return a table of results, without the columns that are zero throughout."""

    def is_shown(key: str) -> bool:
        return key in ("at", "start", "y", "node") or not all(
            entry.get(key) == 0 for entry in entries
        )

    def cell(entry: dict[str, float], key: str) -> str:
        return amount(entry[key], dimension_of_column(key), units) if key in entry else _NO_VALUE

    keys = dict.fromkeys(key for entry in entries for key in entry)
    headers = [key for key in keys if is_shown(key)]
    rows = [[cell(entry, key) for key in headers] for entry in entries]
    headers = [words_for(key) for key in headers]
    if "node" not in keys:  # a node has its own number
        headers = ["", *headers]
        rows = [[str(row_number), *cells] for row_number, cells in enumerate(rows, 1)]
    return Grid(words_for(name), headers, rows, _NOTES.get(name, ""))
