"""Read the rows of a CSV file of materials, and refuse those that no material could have."""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from verify.messages import VerifyError, quoted
from verify.names import did_you_mean
from verify.read.cells import is_blank, text_of
from verify.read.delimited import read_delimited
from verify.read.headers import Header
from verify.read.naming.columns import Use, use_of
from verify.read.sheets import address
from verify.read.vocabulary import Vocabulary
from verify.specify.fields import Field
from verify.specify.parts.part import Material
from verify.specify.reading import Values
from verify.specify.spellings import spellings_of
from verify.units.values import Cell


def read_material_rows(path: Path, fields: Mapping[str, Field]) -> Iterator[Values]:
    """Yield the values of each row that has any. `fields` are the columns that a file may have."""
    header_line, *lines = read_delimited(path.read_bytes(), path.name)[0].cells or [[]]
    width = max(map(len, [header_line, *lines]))
    uses = _uses_of_columns(header_line, width, fields)
    for index, line in enumerate(lines, 1):
        row: Values = {}
        for column, (use, cell) in enumerate(zip(uses, line, strict=False)):
            if is_blank(cell):
                continue
            try:
                _read_cell(row, use, text_of(cell), fields)
            except ValueError as error:
                raise VerifyError(f"{address(index, column)}: {error}") from None
        if not row:
            continue
        problem = _why_impossible(row)
        if problem:
            raise VerifyError(f"row {index + 1}: {problem}")
        yield row


def _uses_of_columns(header_line: list[Any], width: int, fields: Mapping[str, Field]) -> list[Use]:
    """Return how each column is taken, as far as the widest row reaches."""
    spellings = spellings_of(fields, Material)
    vocabulary = Vocabulary({}, {}, spellings, spellings)
    headers = [text_of(cell) for cell in header_line]
    headers += [""] * (width - len(headers))
    uses = [use_of(Header.of(header), None, vocabulary) for header in headers]
    if [use.field for use in uses].count("name") != 1:
        raise VerifyError(
            "A1: the first row should be a header with name, "
            "and properties such as yield_strength [MPa]."
        )
    return uses


def _read_cell(row: Values, use: Use, text: str, fields: Mapping[str, Field]) -> None:
    """Add the value of a cell to its row. Raises ValueError with the cause."""
    if not use.header.text:
        raise ValueError(
            "this value stands in a column with no header. "
            "Name the column, or check the separators."
        )
    if use.field is None or use.field not in fields:
        if use.objection(text):
            header = quoted(use.header.text)
            hint = did_you_mean(use.header.name, fields)
            raise ValueError(f"the column {header} is not read. Correct or remove it.{hint}")
        return
    if use.field in row:
        raise ValueError(f"{use.field} is given in two columns. Keep one of them.")
    try:
        row[use.field] = fields[use.field].read(Cell(text, use.unit))
    except ValueError as error:
        raise ValueError(f"{use.field} {error}") from None


def _why_impossible(row: Values) -> str | None:
    if "name" not in row:
        return "name is missing. Give each material one."
    if row.get("yield_strength", 0) > row.get("ultimate_strength", math.inf):
        return "yield_strength is above ultimate_strength."
    if row.get("thickness_from", 0) >= row.get("thickness_to", math.inf):
        return "thickness_from should be below thickness_to."
    # E/G = 2(1 + ν), with ν from 0 to 0.5. If either is missing, the ratio is NaN and passes.
    ratio = row.get("youngs_modulus", math.nan) / row.get("shear_modulus", math.nan)
    if row.get("isotropic", True) and (ratio < 2 or ratio > 3):
        return "G should be between E/3 and E/2, unless isotropic is false."
    return None
