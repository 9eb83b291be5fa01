"""Which cells each formula of a sheet reads. No formula is ever evaluated."""

import re
from collections.abc import Mapping

from verify.read.sheets import Place, column_number

# By place, the cells of the same sheet that a formula reads; None where the file does not tell.
Formulas = Mapping[Place, frozenset[Place] | None]
ELSEWHERE = (-1, -1)  # stands for any cell of another sheet
# A calculation is looked for within this many rows and columns.
ROWS = 400
COLUMNS = 40

# Excel's own limits.
_LONGEST_FORMULA = 8192
_DEEPEST_NESTING = 64

_STRING = re.compile(r'"[^"]*"')
_CELL = r"\$?([A-Z]{1,3})\$?(\d{1,7})"
_REFERENCE = re.compile(rf"(?<![\w.$])(?:('[^']+'|[\w.]+)!)?{_CELL}(?::{_CELL})?(?![\w(])")
_NAME = re.compile(r"(?<![\w.])[^\W\d][\w.]*(?![\w.(])")
_QUOTED_OR_BRACKETED = re.compile(r""""[^"]*"|'[^']*'|\[[^\[\]]*\]""")
_INNERMOST_BRACKETS = re.compile(r"\([^()]*\)")
# A number, a numeric function whose arguments have been collapsed to "_", or arithmetic.
_NUMERIC = re.compile(
    r"[\d.]+|(?:SUM\w*|PRODUCT|M(?:AX|IN)|ABS|SQRT|ROUND\w*|AVERAGE|POWER|PI)_|.+[-+*/^].+"
)


def gives_a_number(formula: str) -> bool:
    """Return whether a formula surely gives a number.

    If an empty text is stored for such a formula, it was never calculated.
    """
    outermost = _QUOTED_OR_BRACKETED.sub("_", formula[:_LONGEST_FORMULA])
    outermost = outermost.lstrip("=+ ").upper()
    for _ in range(_DEEPEST_NESTING):
        outermost, collapsed = _INNERMOST_BRACKETS.subn("_", outermost)
        if not collapsed:
            break
    return "&" not in outermost and _NUMERIC.fullmatch(outermost) is not None


def cells_read(formula: str, sheet: str, names: Mapping[str, str]) -> frozenset[Place] | None:
    """Return the cells that a formula on this sheet reads, or None if it has an unknown name.

    `names` are the workbook's defined names, in lower case, with what each stands for.
    """
    text = _STRING.sub("", formula[:_LONGEST_FORMULA])
    text = _NAME.sub(lambda name: names.get(name[0].lower(), name[0]), text)
    places = set[Place]()
    for reference in _REFERENCE.finditer(text):
        places |= _cells_of(reference, sheet)
    without_references = _REFERENCE.sub("", text).upper()
    unknown_names = set(_NAME.findall(without_references)) - {"TRUE", "FALSE"}
    return None if unknown_names else frozenset(places)


def _cells_of(reference: re.Match[str], sheet: str) -> set[Place]:
    """Return the cells of a reference such as B2, B2:C5 or Loads!B2."""
    named_sheet, first_column, first_row, last_column, last_row = reference.groups()
    if named_sheet and named_sheet.strip("'") != sheet:
        return {ELSEWHERE}
    top = int(first_row) - 1
    left = column_number(first_column)
    bottom = int(last_row or first_row) - 1
    right = column_number(last_column or first_column)
    rows = range(top, min(bottom, ROWS) + 1)
    columns = range(left, min(right, COLUMNS) + 1)
    return {(row, column) for row in rows for column in columns}


def precedents(place: Place, formulas: Formulas) -> set[Place] | None:
    """Return all the cells that a cell rests on, through other formulas too.

    It is None if that cannot be told.
    """
    precedents = set[Place]()
    waiting = [place]
    while waiting:
        read = formulas.get(waiting.pop(), frozenset())
        if read is None:
            return None
        waiting += read - precedents
        precedents |= read
    return precedents
