"""The symbols of units that engineers write, each with pint's name for it."""

from typing import NamedTuple

# Pint's name, then the spellings that mean it in any letter case.
SPELLINGS = {
    "meter": "m",
    "millimeter": "mm",
    "centimeter": "cm",
    "decimeter": "dm",
    "kilometer": "km",
    "micrometer": "µm um micron microns",
    "inch": "in inches \" ''",
    "thou": "mils",
    "foot": "ft feet '",
    "yard": "yd",
    "newton": "n",
    "decanewton": "dan",
    "kilonewton": "kn",
    "kip": "kip kips klb klbf",
    "force_pound": "lbf",
    "force_kilogram": "kgf kp",
    "force_metric_ton": "tf tonf",
    "kilogram": "kg kgs",
    "gram": "g",
    "metric_ton": "t tonne tonnes",
    "short_ton": "",
    "long_ton": "",
    "pound": "lb lbs lbm",
    "ounce": "oz",
    "force_ounce": "ozf",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "bar": "bar barg",
    "millibar": "mbar",
    "atmosphere": "atm",
    "psi": "psi psig",
    "ksi": "ksi kpsi",
    "megapsi": "msi mpsi",
    "force_pound/foot**2": "psf",
    "force_pound/foot": "plf",
    "kip/foot": "klf",
    "pound/foot**3": "pcf",
    "newton*meter": "nm",
    "newton*millimeter": "nmm",
    "newton*centimeter": "ncm",
    "decanewton*meter": "danm",
    "kilonewton*meter": "knm",
    "kilonewton*millimeter": "knmm",
    "kilonewton*centimeter": "kncm",
    "force_kilogram*meter": "kgm kgfm",
    "force_pound*foot": "ftlb ftlbs ftlbf lbft lbfft",
    "force_pound*inch": "inlb inlbs inlbf lbin lbfin",
    "force_ounce*inch": "inoz inozf ozin ozfin",
    "joule": "j",
    "kilojoule": "kj",
    "watt": "w",
    "kilowatt": "kw",
    "horsepower": "hp bhp",
    "metric_horsepower": "ps cv",
    "second": "s sec",
    "minute": "min",
    "radian": "rad",
    "milliradian": "mrad",
    "degree": "deg °",
    "turn": "rev revs r tr u",
    "turn/minute": "rpm",
    "turn/second": "rps hz hertz",
    "kelvin": "k c °c °k degc degree_celsius",
    "delta_degree_Fahrenheit": "f °f degf delta_degf degree_fahrenheit",
    "percent": "%",
    "ppm": "ppm",
}

_BY_SPELLING = {
    spelling: name for name, spellings in SPELLINGS.items() for spelling in spellings.split()
}
_BY_FULL_NAME = {
    word + plural: name
    for name in SPELLINGS
    for word in (name.lower(), name.replace("meter", "metre"))
    for plural in ("", "s")
}
# Pint's name for each symbol, by the symbol in lower case.
ANY_CASE = _BY_SPELLING | _BY_FULL_NAME

# Here milli and mega are both believable, so the case must be exact.
EXACT_CASE = {
    "mN": "millinewton",
    "mNm": "millinewton*meter",
    "mW": "milliwatt",
    "mJ": "millijoule",
    "MN": "meganewton",
    "MNm": "meganewton*meter",
    "MW": "megawatt",
    "MJ": "megajoule",
    "GN": "giganewton",
}

# Symbols that are refused, each with what it could be.
_MILLI_OR_MEGA = "milli or mega; write the case exactly, as in mN or MN"
_WHICH_TON = "a metric, short or long ton; write t, short_ton or long_ton"
AMBIGUOUS = {
    **{symbol.lower(): _MILLI_OR_MEGA for symbol in EXACT_CASE},
    "ton": _WHICH_TON,
    "tons": _WHICH_TON,
}


class UnsureSymbol(NamedTuple):
    """A symbol in which no value is read, although a column of it is known for what it holds."""

    like: str  # pint's name for a unit of its dimension
    could_be: str


_MTON = UnsureSymbol("metric_ton", "a metric ton, a megaton or a metre-ton; write t, or t*m")
UNSURE = {
    "mton": _MTON,
    "mtons": _MTON,
    "mil": UnsureSymbol("thou", "a thousandth of an inch or a millimetre; write mils or mm"),
}


def is_common(symbol: str) -> bool:
    """Return whether a symbol is listed here, and so is not one that only pint knows."""
    return symbol in EXACT_CASE or symbol.lower() in ANY_CASE or symbol.lower() in UNSURE
