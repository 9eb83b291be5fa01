"""Restate the values that are worded as in a textbook, such as "120 MPa compressive"."""

import re
from functools import lru_cache

from verify.messages import listed, printable, quoted
from verify.read.rows import Row, as_text
from verify.specify.everyday.held_ends import ends_of_column, supports_of_member
from verify.specify.everyday.stock import units_of
from verify.specify.fields import Choice, Entries, Text
from verify.specify.keys.corrections import Correctable, Pair, written
from verify.specify.keys.meanings import meanings_of
from verify.specify.parts.part import Model, fields_of
from verify.units.dimensions import LENGTH
from verify.units.values import Cell, number_and_unit, read_measure

_NUMBER = r"\d+(?:\.\d+)?|\.\d+"
_WORTH_A_LOOK = re.compile(
    r"\d,\d{3}|tons?\b|tens|comp|\([tc]\)|vacuum|^full$|(?:deg|°).* (?:in|per|over) "
    r"|fix|clamp|built|encastr|pin|hinge|pivot|roller|simply",
    re.IGNORECASE,
)
_LENGTH_IN_US = "(?:ft|in)"
_POUNDS = rf"lb[fs]?(?:[-*·. /]?{_LENGTH_IN_US})?|pounds?|{_LENGTH_IN_US}[-*·. ]?lb[fs]?|psig?|plf"
_THOUSANDS = re.compile(
    rf"(?<![\w.,/^])[1-9]\d{{0,2}},\d{{3}}(?= ?(?:{_POUNDS})(?![\w/^²³]))", re.IGNORECASE
)
_TONS = re.compile(
    rf"(?<![\w.,/^])(?<!\d )(?P<number>{_NUMBER})[ -]?(?:(?P<sort>short|us|metric|long) )?tons?\b",
    re.IGNORECASE,
)
# Each ton, as a number of some unit.
_TON_IN = {"short": (2000, "lb"), "metric": (1, "tonne"), "long": (2240, "lb")}
_NORMAL_STRESS = re.compile(r"(?:sigma|σ|s|p)_?(?:xx?|yy?|zz?|[123])|sigma|σ", re.IGNORECASE)
_WITH_A_SENSE = re.compile(
    r"\+?(?P<size>[\d.][^ (]*(?: [^ (]+)??),? ?(?:\(|(?<= ))(?:in )?"
    r"(?:(?P<pulls>tensile|tension|t(?=\)))|compressive|compression|comp|c(?=\)))\)?",
    re.IGNORECASE,
)
_TWIST = re.compile(
    rf"(?P<angle>{_NUMBER}) ?(?:deg(?:rees?)?|°) (?:in|per|over) (?:a length of )?(?P<length>.+)",
    re.IGNORECASE,
)
_ATMOSPHERE = {"us": "14.696 psi", "mixed": "101.325 kPa", "metric": "101.325 kPa"}
_NAMES = ("id", "name", "description", "material", "section")


def restate_worded_values(row: Row, model: type[Model], kind: str) -> None:
    """Put each worded value into the form that its field reads, in place, and say so."""
    worded = [key for key, raw in row.fields.items() if _is_worth_a_look(raw)]
    for key in worded:
        field = fields_of(model).get(key)
        if not isinstance(key, str) or key.lower() in _NAMES or type(field) is Text:
            continue
        _restate_ends(row, key, model, kind)
        if not isinstance(row.fields[key], str) or row.is_from_a_table:
            continue
        _restate_thousands(row, key)
        _restate_tons(row, key)
        if kind == "stress" and _NORMAL_STRESS.fullmatch(key):
            _restate_sense(row, key)
        if re.search("twist|theta|θ|phi", key, re.IGNORECASE):
            _restate_twist(row, key)
        if kind in ("cylinder", "sphere"):
            _restate_vacuum(row, key, model)


def _is_worth_a_look(raw: object) -> bool:
    value = raw.value if type(raw) is Cell else raw
    return type(value) is str and _has_a_wording(value)


@lru_cache(maxsize=32_768)
def _has_a_wording(text: str) -> bool:
    return _WORTH_A_LOOK.search(text) is not None


def _take_as(row: Row, key: str, text: str, remark: str = "") -> None:
    row.note(
        f"{printable(key)} {quoted(as_text(row.fields[key]))} is taken as {text}{remark}.", key
    )
    row.fields[key] = text


@lru_cache(maxsize=1024)
def _fields_called(key: str, model: type[Model]) -> set[str]:
    if key in fields_of(model):
        return {key}
    return {named.field for named in meanings_of(key, None, model)}


def _restate_ends(row: Row, key: str, model: type[Model], kind: str) -> None:
    name = "ends" if kind == "column" else "supports"
    field = fields_of(model).get(name)
    words = field.named if isinstance(field, Entries) else field
    if not isinstance(words, Choice) or kind == "frame" or name not in _fields_called(key, model):
        return
    raw = row.fields[key]
    text = str(raw.value if isinstance(raw, Cell) else raw)
    meant = ends_of_column(text) if kind == "column" else supports_of_member(text)
    if meant and not words.match(text):
        remark = "" if kind == "column" else ", with no overhang and its first end at x = 0"
        _take_as(row, key, meant, remark)


def _restate_thousands(row: Row, key: str) -> None:
    """Read "12,000 lbf". Those who use pounds write their decimals with a point."""
    text = _THOUSANDS.sub(lambda number: number[0].replace(",", ""), row.fields[key])
    if text != row.fields[key]:
        _take_as(row, key, text, ": the comma marks thousands")


def _restate_tons(row: Row, key: str) -> None:
    """Read a ton whose sort is said, and refuse any other with each sort written out."""
    typed = row.fields[key]
    if not _TONS.search(typed):
        return
    pairs = tuple(Pair(key, _in_tons_of(sort, typed)) for sort in _TON_IN)
    if len(set(pairs)) == 1:
        _take_as(row, key, str(pairs[0].value))
        return
    choices = [
        f"{printable(written((pair,), typed, row))} for {sort} tons"
        for sort, pair in zip(_TON_IN, pairs, strict=True)
    ]
    text = f"{printable(key)} is {quoted(typed)}, and tons differ. Write {listed(choices, 'or')}."
    if units_of(row) == "us":
        text += " Beside US units, the short ton of 2000 lb is the likeliest."
    row.problems += (Correctable("error", text, key, row.place((key,)), key, pairs),)
    row.fields[key] = pairs[0].value  # so that only its other faults are reported


def _in_tons_of(sort: str, text: str) -> str:
    def converted(tons: re.Match[str]) -> str:
        said = (tons["sort"] or sort).lower().replace("us", "short")
        size, unit = _TON_IN[said]
        return f"{float(tons['number']) * size:.12g} {unit}"

    return _TONS.sub(converted, text)


def _restate_sense(row: Row, key: str) -> None:
    found = _WITH_A_SENSE.fullmatch(row.fields[key].strip())
    if found:
        sign = "" if found["pulls"] else "-"
        _take_as(row, key, sign + found["size"].rstrip(","), ", since tension is positive")


def _restate_twist(row: Row, key: str) -> None:
    """Read "1 deg in 2 m" as an angle per length."""
    found = _TWIST.fullmatch(row.fields[key].strip())
    if not found:
        return
    angle, length = float(found["angle"]), found["length"].removesuffix(" length")
    if angle == 1 and re.fullmatch(r"20 ?(?:d|dia|diameters)", length, re.IGNORECASE):
        _take_as(row, key, "by_diameter")
        return
    length = f"1 {length}" if length.isalpha() else length
    try:
        read_measure(length, LENGTH)
    except ValueError:
        return
    number, unit = number_and_unit(length)
    if number > 0 and unit.isalpha():
        _take_as(row, key, f"{angle / number:.12g} deg/{unit}")


def _restate_vacuum(row: Row, key: str, model: type[Model]) -> None:
    typed = row.fields[key]
    is_a_pressure = _fields_called(key, model) & {"pressure", "external_pressure"}
    is_full = is_a_pressure and " ".join(typed.lower().split()) in ("full vacuum", "vacuum")
    if not is_full and (key, typed.lower()) != ("vacuum", "full"):
        return
    if key != "external_pressure" and row.fields.get("external_pressure") is not None:
        row.refuse("A vacuum adds to external_pressure. Give their sum there.", key)
        del row.fields[key]
        return
    atmosphere = _ATMOSPHERE[units_of(row)]
    del row.fields[key]
    row.fields["external_pressure"] = atmosphere
    text = f"{printable(key)} {quoted(typed)} is taken as external_pressure {atmosphere}"
    row.note(f"{text}, one atmosphere.", "external_pressure")
