"""Split typed text into a number and a unit.

Pint is never given a whole cell: it reads "1,5 m" as 15 m and "1 1/2 in" as half an inch.
"""

import re
from typing import Literal

from verify.units.widths import narrow

DecimalMark = Literal[".", ","]

# Causes of a refusal, each of which follows the text in a message.
A_DATE = "a date or a time, which a spreadsheet makes of entries like 3/4"
A_FOOTNOTE = "in which a raised digit could be a footnote or a power"
NOT_ONE_NUMBER = "which is not one number"

_LONGEST_VALUE = 200
_USUAL_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64, 128)

_PLAIN_SIGNS = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "‐": "-",
        "‑": "-",
        "⁄": "/",
        "′": "'",
        "’": "'",
        "″": '"',
        "”": '"',
        "º": "°",
        "μ": "µ",
        "½": " 1/2",
        "¼": " 1/4",
        "¾": " 3/4",
        "⅛": " 1/8",
        "⅜": " 3/8",
        "⅝": " 5/8",
        "⅞": " 7/8",
    }
)
_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_RAISED_AFTER_TEN = re.compile(r"[^\d]*10([⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_RAISED_AFTER_A_DIGIT = re.compile(r"[^a-z]*\d ?[⁰¹²³⁴⁵⁶⁷⁸⁹]")
_POWER_OF_TEN = re.compile(r"^([-+]?)10 ?\^ ?([-+]?\d{1,3})(?![\d.,])")

_MONTH = "(?:jan|feb|m[aä]r|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    rf"\d\d?[-. ]+{_MONTH}.*|{_MONTH}[- ]\d+"  # 4-Mar, Mar-04
    r"|0\d/\d\d?|\d\d?/0\d"  # 03/4, 3/04
    r"|\d{1,4}([-/.])\d\d?\1\d{2,4}(?: \d+:.*)?",  # 2024-03-04 12:00
    re.IGNORECASE,
)

# A number and a unit as nearly all are typed, such as "40.5 mm". It needs no tidying.
_ORDINARY = re.compile(
    r"(-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]{1,3})?)(?: ([A-Za-z][A-Za-z*/^0-9]+|m|N))?"
)
_WHOLE = r"""(?P<whole>\d+)(?:[ -]|\.(?=\d+/(?:2|4|8|16|32) ?(?:"|'|in)))"""  # the 1 of 1-1/2
_FRACTION = rf"(?:{_WHOLE})?(?P<numerator>\d+) ?/ ?(?P<denominator>\d+(?:\.\d+)?)"
_DIGITS = (
    r"(?P<digits>\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?(?![\d/])"  # 12 500,5 or 12'500.5
    r"|\d[\d.,]*|[.,]\d+)"
)
_EXPONENT = (
    r"(?:[eE](?P<after_e>[-+]?\d{1,3})"  # e6
    r"| ?[x×*·] ?10 ?(?:\^|\*\*) ?(?P<after_ten>[-+]?\d{1,3}))?"  # × 10^6
)
_DIAMETER_SIGN = r"(?:[Øø⌀∅φΦ] ?)?"
_VALUE = re.compile(
    rf"{_DIAMETER_SIGN}(?P<sign>[-+]?) ?(?:{_FRACTION}|{_DIGITS}{_EXPONENT}) ?(?P<unit>.*)",
    re.ASCII,
)
_UNIT_START = re.compile(r"""$|[^\W\d]|[°%"'/(]|1 ?/""")
_FEET_AND_INCHES = re.compile(
    r"""(?P<minus>-?)(?P<feet>\d+) ?(?:'|ft)[ -]*(?P<inches>\d[\d ./-]*?) ?(?:"|''|in)""",
    re.ASCII | re.IGNORECASE,
)
_DECIMALS_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,500
_DIGITS_BY_MARK: dict[DecimalMark, re.Pattern[str]] = {
    ".": re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?"),
    ",": re.compile(r"(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?"),
}
_THOUSANDS_MARK = {".": ",", ",": "."}  # by the decimal mark


def tidy(text: str) -> str:
    """Return a text with its typeset signs, spaces and powers in their plain forms."""
    text = _SUPERSCRIPT.sub(lambda power: "^" + power[0].translate(_FROM_SUPERSCRIPT), text)
    return " ".join(narrow(text).translate(_PLAIN_SIGNS).split())


def split_value(text: str, mark: DecimalMark | None = None) -> tuple[float, str]:
    """Return the number and the unit of a text. The decimal `mark` settles "1,500" and "1.500".

    Raises ValueError with the cause.
    """
    ordinary = None if mark == "," else _ORDINARY.fullmatch(text)
    if ordinary:
        number, unit = ordinary.groups("")
        return float(number), unit
    if len(text) > _LONGEST_VALUE:
        raise ValueError("which is too long to be a number")

    tidied = _POWER_OF_TEN.sub(r"\g<1>1e\2", tidy(text))
    if _DATE.fullmatch(tidied):
        raise ValueError(A_DATE)
    length = _FEET_AND_INCHES.fullmatch(tidied)
    if length:
        inches, rest = split_value(length["inches"])
        if not rest:
            total = 12 * float(length["feet"]) + inches
            return -total if length["minus"] else total, "in"

    value = _VALUE.fullmatch(tidied)
    if not value or not _UNIT_START.match(value["unit"]):
        raise ValueError(A_FOOTNOTE if _RAISED_AFTER_A_DIGIT.match(text) else NOT_ONE_NUMBER)
    size = _fraction(value) if value["denominator"] else _decimal(value, mark)
    return -size if value["sign"] == "-" else size, value["unit"]


def bare_power_of_ten(text: str) -> int | None:
    """Return the raised digits of a text such as "10⁵ N", with no factor before the ten."""
    raised = _RAISED_AFTER_TEN.match(narrow(text))
    return int(raised[1].translate(_FROM_SUPERSCRIPT)) if raised else None


def is_a_pair(text: str) -> bool:
    """Return whether a text with a slash is more like two values than a fraction.

    60/10 bar is a design and a working pressure. Only proper halves, thirds, quarters and so on
    measure things.
    """
    value = _VALUE.fullmatch(tidy(text))
    if not value or not value["denominator"]:
        return False
    denominator = float(value["denominator"])
    return denominator not in _USUAL_DENOMINATORS or float(value["numerator"]) >= denominator


def digit_step(text: str, number: float) -> float:
    """Return what one in the last digit is worth, in a text that was read as `number`.

    A fraction counts as exact, and gives 0.
    """
    tidied = tidy(text)
    value = _VALUE.fullmatch(tidied)
    if not value or not value["digits"]:
        return 0.0
    if _POWER_OF_TEN.match(tidied):
        return abs(number)
    steps = float(re.sub(r"\D", "", value["digits"]))
    if steps:
        return abs(number) / steps
    # A zero, such as 0.00, tells its step only by its decimal places.
    places = len(re.sub(r"^0*[.,]?", "", value["digits"]))
    return 10.0 ** (min(int(_exponent(value)), 0) - places)


def marks_shown(text: str) -> set[DecimalMark]:
    """Return the decimal marks under which a text's number can be read.

    That is both if the text does not tell, and none if it is no number.
    """
    value = _VALUE.fullmatch(tidy(text)) if len(text) <= _LONGEST_VALUE else None
    return _marks_that_fit(value["digits"]) if value and value["digits"] else set()


def _marks_that_fit(digits: str) -> set[DecimalMark]:
    # Digits that are grouped by spaces or apostrophes have no other mark for their thousands.
    is_spaced = " " in digits or "'" in digits
    digits = digits.replace(" ", "").replace("'", "")
    return {
        mark
        for mark, pattern in _DIGITS_BY_MARK.items()
        if pattern.fullmatch(digits) and not (is_spaced and _THOUSANDS_MARK[mark] in digits)
    }


def _exponent(value: re.Match[str]) -> str:
    return value["after_e"] or value["after_ten"] or "0"


def _decimal(value: re.Match[str], mark: DecimalMark | None) -> float:
    """Return the size of a value that is written with digits, and perhaps an exponent."""
    digits = value["digits"]
    marks = _marks_that_fit(digits)
    if not marks:
        raise ValueError(NOT_ONE_NUMBER)
    if mark is None and "," in digits and _DECIMALS_OR_THOUSANDS.fullmatch(digits):
        as_decimals = float(digits.replace(",", "."))
        as_thousands = digits.replace(",", "")
        raise ValueError(f"which could mean {as_decimals:g} or {as_thousands}")
    if mark is None or mark not in marks:
        mark = "." if "." in marks else ","
    ungrouped = re.sub(f"[ '{_THOUSANDS_MARK[mark]}]", "", digits)
    return float(ungrouped.replace(",", ".") + "e" + _exponent(value))


def _fraction(value: re.Match[str]) -> float:
    """Return the size of a value such as 3/4 or 1 1/2."""
    numerator = float(value["numerator"])
    denominator = float(value["denominator"])
    if denominator == 0 or (value["whole"] and numerator >= denominator):
        raise ValueError("which is not a proper fraction")
    return float(value["whole"] or 0) + numerator / denominator
