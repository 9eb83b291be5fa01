"""Refuse what may be one number that is typed in two pieces, as in "10 ft, 6 in"."""

import re

from verify.messages import quoted
from verify.specify.everyday.one_line.phrase import DIGITS, UnclearError, number_of
from verify.units.dimensions import LENGTH
from verify.units.spelling import size_of

_TWO_LENGTHS = re.compile(
    r"(?<![\d./])(?P<whole>[1-9]\d* ?(?:ft|feet|foot|m))(?P<joint> ?[,&] ?(?:and )?| and )"
    rf"(?=(?P<rest>(?:{DIGITS}) ?(?:inch(?:es)?|in|cm|mm))\b(?! ?(?:[x×*]|dia|pitch|pc?d)))",
    re.IGNORECASE,
)
_NO_WHOLE_PART = re.compile(r"(?:^|(?<=[ ;@=-])),(?=\d)")
_SPACED_LENGTH = re.compile(r"([Øø⌀∅] ?[\d.]+(?: ?mm)? ?[x×*] ?\d\d?) (\d{3})(?!\d)")
_WITH_LENGTHS = ("segments", "legs")


def refuse_split_numbers(text: str, list_name: str) -> None:
    """Raise UnclearError, with the whole value as each reading has it."""
    if _NO_WHOLE_PART.search(text):
        choices = [_NO_WHOLE_PART.sub(meant, text).lstrip("; ") for meant in ("0.", "; ")]
        raise UnclearError("a comma before a digit may be a decimal mark.", choices)
    if list_name in _WITH_LENGTHS and _SPACED_LENGTH.search(text):
        choices = [_SPACED_LENGTH.sub(meant, text) for meant in (r"\1\2", r"\1 x \2")]
        raise UnclearError("a space may mark thousands, or follow the wall of a tube.", choices)

    for found in _TWO_LENGTHS.finditer(text):
        whole, unit = number_of(found["whole"])
        rest, small_unit = number_of(found["rest"])
        is_metric = {unit.lower() == "m", small_unit.lower() in ("cm", "mm")}
        if len(is_metric) > 1:
            continue
        large, small = ("m", small_unit.lower()) if True in is_metric else ("ft", "in")
        share = rest * size_of(small, LENGTH) / size_of(large, LENGTH)
        if not 0 < share < 1:
            continue
        before, after = text[: found.start()], text[found.end("rest") :]
        one = f"{whole:g} ft {rest:g} in" if large == "ft" else f"{whole + share:.12g} m"
        joint = "; " if list_name in _WITH_LENGTHS else f"{found['joint']}at "
        choices = [before + one + after, before + found["whole"] + joint + found["rest"] + after]
        typed = quoted(found[0] + found["rest"])
        raise UnclearError(f"{typed} may be one length or two.", choices)
