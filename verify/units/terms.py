"""Split the text of a unit, such as "10^3 kN/m2", into a factor and symbols with their powers."""

import re
from collections.abc import Iterator

from verify.messages import quoted
from verify.units.numbers import tidy

_LONGEST_UNIT = 120
_LONGEST_ENDING = 30  # characters, in which a word such as "absolute" is sought
_FACTOR = re.compile(r"(?:1[eE]|[x×]? ?10 ?\^)(?P<exponent>[-+]?[0-9]{1,2})(?![0-9.])[ *·]*")
_TERM = re.compile(
    r"""[ *.·⋅×-]*(?P<symbol>[A-Za-z_µ°%"']+)"""
    r"(?:\^\(?(?P<power>[-+]?\d(?:\.\d+)?)\)?"  # mm^2
    r"|(?P<bare_power>-?[1-9])(?!\d))?"  # mm2
)
_DEGREES_OF_TEMPERATURE = re.compile(r"\bdeg(?:rees?)? ?([CF])\b|° ([CF])\b")
_AFTER_A_PRESSURE = r"(?:(?<=bar|psi|atm)|(?<=pa)|(?<=[mn]2)|(?<=[mn]\^2))[ _.,-]*"
_ABSOLUTE = re.compile(rf"{_AFTER_A_PRESSURE}\(?(?:a|abs|absolute)\.?\)?$|^ata$", re.IGNORECASE)
_GAUGE = rf"{_AFTER_A_PRESSURE}\(?(?:g|ga|gauge|gage|ü)\.?\)?$"
# Ways of writing that are not a product of symbols, each with what replaces it. The order counts.
_SHOP_TALK = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^k(?=[-/.·* ](?:ft|in)\b)|(?<=^(?:ft|in)[-.·* ])k$", "kip"),  # k-ft, k/ft, in-k
        (r"^k(?:ip)?(ft|in)$|^(ft|in)k(?:ips?)?$", r"kip*\1\2"),  # kft, inkips
        (r"^t(?:on)?fm$", "tf*m"),
        (r"^ata$", "kgf/cm2"),
        (_ABSOLUTE.pattern, ""),
        (_GAUGE, ""),
        # A prefix that stands apart is no kelvin, metre or gram.
        (r"^k[ .-](?=(?:n|nm|nmm|pa|w|gf|lbs?|lbf)\b)", "k"),
        (r"^([mg])[ .](?=pa\b)", r"\1"),
        (r"\bsq[. ]+([a-z]+)", r"\1^2"),
        (r"^r\.p\.m\.?$", "rpm"),
        (r"/ml$", "/m"),  # mètre linéaire
    )
]


def split_factor(text: str) -> tuple[float, str]:
    """Return the factor that comes first in a header's [1e-6/K] or [10^3 mm^3], and the rest."""
    text = tidy(text)
    factor = _FACTOR.match(text)
    if not factor:
        return 1.0, text
    return 10.0 ** int(factor["exponent"]), text[factor.end() :]


def is_absolute_pressure(text: str) -> bool:
    """Return whether a unit such as "bara" or "psi (abs)" marks its pressure as absolute."""
    ending = text[-_LONGEST_ENDING:].replace("**", "^")
    return _ABSOLUTE.search(ending) is not None


def terms_of(text: str) -> Iterator[tuple[str, float]]:
    """Yield each symbol with its power. All that follows a slash divides, as in "kN/m.rad".

    Raises ValueError with the cause.
    """
    for slashes_before, product in enumerate(_in_plain_symbols(text).split("/")):
        product = product.strip(" .")
        if product.startswith("(") and product.endswith(")"):
            product = product[1:-1]
        if not slashes_before and product in ("", "1", "-"):
            continue
        sign = -1 if slashes_before else 1
        position = 0
        while position == 0 or position < len(product):  # an empty divisor is refused too
            term = _TERM.match(product, position)
            if not term:
                raise ValueError(f"whose unit {quoted(text)} is not known")
            power = float(term["power"] or term["bare_power"] or 1)
            yield term["symbol"], power * sign
            position = term.end()


def _in_plain_symbols(text: str) -> str:
    text = _DEGREES_OF_TEMPERATURE.sub(r"°\1\2", text.replace("**", "^"))
    if len(text) > _LONGEST_UNIT:
        raise ValueError("whose unit is not known")
    for pattern, replacement in _SHOP_TALK:
        text = pattern.sub(replacement, text)
    return text.replace(" per ", "/")
