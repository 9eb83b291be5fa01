"""The numbers inside a cell of words, which go by the sheet's decimal mark as any other does."""

import re

from verify.units.numbers import DecimalMark, marks_shown, split_value
from verify.units.widths import narrow

_NUMBER = re.compile(r"(?<!\d)(?:(?<!\.)|(?<=[.a-z]\.))\d+(?:[.,]\d+)*")
# Thousands after an apostrophe, or after a space where the digits cannot be two numbers.
_GROUPED = re.compile(
    r"(?<![\d.,])[1-9]\d{0,2}(?:'\d{3})+(?!\d)"
    r"|(?:^|(?<=;)|(?<=; ))-?[1-9]\d{0,2}(?: \d{3})+(?=(?:[.,]\d+)? ?(?:k?N|kg|lb|at |@))"
    r"|(?<=at )[1-9]\d?(?: \d{3})+(?= ?mm)"
)


def with_decimal_points(text: str, mark: DecimalMark | None) -> str:
    """Return a text whose numbers have a decimal point, and no mark for their thousands.

    A number that the sheet's `mark` does not settle is left as it is.
    """

    def plainly(found: re.Match[str]) -> str:
        number = found[0]
        fitting = marks_shown(number)
        # Any other comma may part two entries.
        is_settled = mark in fitting or ("," not in number and len(fitting) == 1)
        if not is_settled or number.isdigit() or ("." in fitting and mark != ","):
            return number.replace(",", "") if is_settled else number
        return f"{split_value(number, mark)[0]:.15g}"

    text = _GROUPED.sub(lambda found: re.sub("[ ']", "", found[0]), narrow(text))
    return _NUMBER.sub(plainly, text)
