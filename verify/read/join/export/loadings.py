"""The load combination or the load case of each row of an export's forces."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from verify.arrays import Column, Mask
from verify.read.find.export_tables import ExportTable
from verify.read.join.export.records import Record
from verify.read.join.force_rows import envelope_column, words_column
from verify.read.load_cases import case_type_of


class Loadings(NamedTuple):
    """What the rows of a table of forces hold besides their forces."""

    fields: dict[str, Column]  # of their entries
    is_modal: Mask  # a mode's shape is no load


class _Loading(NamedTuple):
    """What one row's forces come from. It has either a combination or a case."""

    combination: str
    case: str
    case_type: str


def loadings_of(table: ExportTable, cases: Mapping[str, Record]) -> Loadings:
    """Return each row's combination or case, and its bound if it is of an envelope.

    `cases` are the records of the export's table of load cases, by name.
    """
    columns = (table.role("combination"), table.role("case"), table.words("case_type"))
    typed_rows = list(zip(*columns, strict=True))
    loading_of = {typed: _loading(*typed, cases) for typed in set(typed_rows)}
    loadings = map(loading_of.__getitem__, typed_rows)
    combinations, case_names, case_types = map(words_column, zip(*loadings, strict=True))
    words = {
        "combination": combinations,
        "case": case_names,
        "case_type": case_types,
        "envelope": envelope_column(table.role("envelope")),
    }
    fields: dict[str, Column] = {name: column for name, column in words.items() if column.any()}
    if table.keys.end_forces:
        fields["at"] = np.full(len(typed_rows), np.nan)  # until the member's length is known
    fields["either_sense"] = np.ones(len(typed_rows))
    return Loadings(fields, is_modal=np.asarray(case_types == "modal"))


def _loading(combination: str, case: str, case_type: str, cases: Mapping[str, Record]) -> _Loading:
    name = combination or case
    listed_type = cases[name].text("case_type") if name in cases else ""
    if combination or case_type == "combination":
        return _Loading(name, "", "service" if listed_type == "service" else "")
    case_type = case_type or listed_type
    if not case_type and name and case_type_of(name) == "modal":
        case_type = "modal"
    return _Loading("", name, case_type)
