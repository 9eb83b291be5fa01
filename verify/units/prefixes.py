"""Which prefixes a unit may take.

Pint puts any prefix on any unit, so that to it "mton" is a thousandth of a ton.
"""

# These take any prefix.
_METRIC_UNITS = {
    "meter",
    "gram",
    "second",
    "newton",
    "pascal",
    "bar",
    "joule",
    "watt",
    "watt_hour",
    "radian",
    "hertz",
}
_OTHER_UNITS_BY_PREFIX = {
    "kilo": {"pound", "force_pound", "pound_force_per_square_inch", "force_gram"},
    "mega": {"pound_force_per_square_inch"},
    "micro": {"inch"},
}
# A short prefix is safe only if it means the same in any letter case. "m" does not.
_SHORT_PREFIXES = {"kilo": ("k",), "micro": ("u", "µ"), "deca": ("da",)}
_COLUMNS_OF_LIQUID = {"meter_Hg", "meter_H2O"}


def is_usual(symbol: str, prefix: str, unit: str) -> bool:
    """Return whether engineers write `symbol` for this prefix and unit, given by pint's names."""
    if not prefix:
        return True
    if unit in _COLUMNS_OF_LIQUID:
        return prefix in ("milli", "centi")
    is_clear = symbol.lower().startswith((prefix, *_SHORT_PREFIXES.get(prefix, ())))
    return is_clear and (unit in _METRIC_UNITS or unit in _OTHER_UNITS_BY_PREFIX.get(prefix, ()))
