"""Columns of cells, from which many rows are made at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Index
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.rows import cell_xml, number_template, text_template


class Picked(NamedTuple):
    """A column in which a few cells repeat."""

    cells: Sequence[Cell | str | None]
    picks: Index  # of the cells, by row

    def take(self, rows: Index) -> "Picked":
        """Return some rows of the column."""
        return Picked(self.cells, self.picks[rows])

    def xml(self, styles: Styles, column: int) -> list[str]:
        """Return each row's element."""
        elements = np.empty(len(self.cells), dtype=object)
        for pick in np.flatnonzero(np.bincount(self.picks)).tolist():
            elements[pick] = cell_xml(styles, column, self.cells[pick])
        by_row: list[str] = elements[self.picks].tolist()
        return by_row


class Texts(NamedTuple):
    """A column of plain texts."""

    texts: Sequence[str | None]

    def xml(self, styles: Styles, column: int) -> list[str]:
        """Return each row's element."""
        template = text_template(styles, column, "text")
        strings = styles.contents.strings
        elements = {
            text: "" if text is None else template % strings[text]
            for text in dict.fromkeys(self.texts)
        }
        return list(map(elements.__getitem__, self.texts))


class Numbers(NamedTuple):
    """A column of finite numbers. NaN is a blank."""

    values: Array
    formats: Sequence[str]
    picks: Index  # of the formats, by row; the same for the same value

    def take(self, rows: Index) -> "Numbers":
        """Return some rows of the column."""
        return Numbers(self.values[rows], self.formats, self.picks[rows])

    def xml(self, styles: Styles, column: int) -> list[str]:
        """Return each row's element."""
        elements = np.full(len(self.values), "", dtype=object)
        is_known = ~np.isnan(self.values)
        for pick in np.flatnonzero(np.bincount(self.picks[is_known])).tolist():
            rows = np.flatnonzero(is_known & (self.picks == pick))
            values, value_of_row = np.unique(self.values[rows], return_inverse=True)
            template = number_template(styles, column, self.formats[pick])
            written = np.array([template % value for value in values.tolist()], dtype=object)
            elements[rows] = written[value_of_row]
        by_row: list[str] = elements.tolist()
        return by_row


Column = Picked | Texts | Numbers


def repeating(texts: Sequence[str | None], style: str | None = None) -> Picked:
    """Return a column of texts in one style or, without `style`, each in the style of its name."""
    numbers = {text: number for number, text in enumerate(dict.fromkeys(texts))}
    cells = [None if text is None else Cell(text, style or text) for text in numbers]
    return Picked(cells, np.array([numbers[text] for text in texts], dtype=np.intp))
