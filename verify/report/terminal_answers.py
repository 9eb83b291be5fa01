"""A part's answers in the terminal's report."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import click

from verify.judge.verdict import Freedom, Matrices
from verify.messages import printable
from verify.report.answers.records import Answer, AnswerRow, Answers
from verify.report.answers.text import (
    DIGITS,
    phrase,
    place_text,
    radians_text,
    row_title,
    value_text,
)
from verify.units.dimensions import FORCE, MOMENT, NUMBER, Dimension
from verify.units.display import (
    MOVEMENT,
    Units,
    in_units,
    show_trimmed,
    unit_label,
)

_WIDTH = 100
_MOST_ROWS = 20  # of one table
_MOST_FREEDOMS = 12


class _Line(NamedTuple):
    """A label, and the phrases that follow it with commas between them."""

    label: str
    phrases: Sequence[str]
    is_minor: bool = False


def answer_lines(answers: Answers, units: Units, in_full: bool) -> Iterator[str]:
    """Yield a part's answers. Those of less weight are shown only in full."""
    lines = [
        *_row_lines(answers.leading_rows, units),
        *_main_lines(answers.main, units),
        *_row_lines(answers.rows, units),
    ]
    if in_full:
        for label, minor in (("Section", answers.section), ("Also", answers.further)):
            if minor:
                lines.append(_Line(label, [phrase(answer, units) for answer in minor], True))

    width = max((len(line.label) for line in lines), default=0)
    for line in lines:
        for text in _wrapped(f"  {line.label:{width}}   ", line.phrases):
            yield click.style(printable(text), dim=True) if line.is_minor else printable(text)
    if answers.matrices:
        yield from _matrix_lines(answers.matrices, units)


def _main_lines(answers: list[Answer], units: Units) -> Iterator[_Line]:
    values = [value_text(answer, units) for answer in answers]
    width = max(map(len, values), default=0)
    for answer, value in zip(answers, values, strict=True):
        remarks = filter(None, (radians_text(answer, units), place_text(answer.at, units)))
        yield _Line(answer.label, [f"{value:{width}}   {' '.join(remarks)}"])


def _row_lines(all_rows: list[AnswerRow], units: Units) -> Iterator[_Line]:
    for table, of_table in groupby(all_rows, lambda row: row.table):
        rows = list(of_table)
        shown = rows[:_MOST_ROWS]
        if any(row.answers for row in rows):
            for row in shown:
                yield _Line(row_title(row, units), [phrase(each, units) for each in row.answers])
        else:  # it has only places
            places = [phrase(place, units) for row in shown for place in row.place]
            yield _Line(rows[0].label, places)
        if len(rows) > len(shown):
            yield _Line("", [f"and {len(rows) - len(shown):,} more {table}, in a --report"])


def _wrapped(start: str, phrases: Sequence[str]) -> Iterator[str]:
    """Yield lines that break only between phrases, each indented as far as `start` reaches."""
    line = start
    for number, text in enumerate(phrases, 1):
        text += ", " if number < len(phrases) else ""
        if number > 1 and len(line + text) > _WIDTH:
            yield line.rstrip()
            line = " " * len(start)
        line += text
    yield line.rstrip()


def _matrix_lines(matrices: Matrices, units: Units) -> Iterator[str]:
    """Yield the freedoms and the two matrices. A rotation is in radians."""
    freedoms = matrices.freedoms
    if len(freedoms) > _MOST_FREEDOMS:
        yield f"  The matrices have {len(freedoms):,} rows. See them with --format json."
        return
    yield "  Freedoms, each in the sense of its load:"
    for number, freedom in enumerate(freedoms, 1):
        yield f"    {number}   {freedom.load.replace('_', ' ')} {place_text(freedom.at, units)}"

    loads = [_load_of(freedom) for freedom in freedoms]
    load_scales = [in_units(1, load, units) for load in loads]
    movement_scales = [in_units(1, MOVEMENT, units) if load is FORCE else 1 for load in loads]
    load_unit = " or ".join(dict.fromkeys(unit_label(load, units) for load in loads))
    movement_unit = " or ".join(
        dict.fromkeys(unit_label(MOVEMENT, units) if load is FORCE else "rad" for load in loads)
    )
    yield f"  Flexibility matrix, in {movement_unit} per {load_unit}:"
    yield from _grid(matrices.flexibility, movement_scales, load_scales)
    if matrices.stiffness is None:
        yield "  There is no stiffness matrix, since the flexibility has no inverse."
        return
    yield f"  Stiffness matrix, in {load_unit} per {movement_unit}:"
    yield from _grid(matrices.stiffness, load_scales, movement_scales)


def _load_of(freedom: Freedom) -> Dimension:
    return FORCE if freedom.load.endswith("force") else MOMENT


def _grid(matrix: list[list[float]], of_rows: list[float], per: list[float]) -> Iterator[str]:
    """Yield a matrix, scaled to the units of its rows per those of its columns."""
    cells = [
        [
            show_trimmed(value * scale / divisor + 0.0, NUMBER, "metric", DIGITS)
            for value, divisor in zip(row, per, strict=True)
        ]
        for row, scale in zip(matrix, of_rows, strict=True)
    ]
    width = max((len(cell) for row in cells for cell in row), default=0)
    for row in cells:
        yield "    " + "   ".join(cell.rjust(width) for cell in row)
