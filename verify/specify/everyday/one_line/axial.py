"""Read a force that is said to be a compression or a tension, which the whole length carries."""

import re

from verify.messages import printable, quoted
from verify.read.documents import Repeated
from verify.read.list_keys import list_key
from verify.read.rows import Row
from verify.specify.fields import is_a_load_in_words
from verify.units.values import Cell, as_typed

_SENSE = re.compile(
    r"(?:\bin )?(compressi(?:on|ve)|comp|push|tension|tensile|pull)\b", re.IGNORECASE
)
_CASE = re.compile(r"\b(?:dead|live)\b", re.IGNORECASE)
_FILLER = re.compile(r"\b(?:axial|load|force|of)\b|[()]", re.IGNORECASE)
_ONE_SIZE = re.compile(r"[-−+]?[\d.?](?:[^,]|,\d)*")


def restate_axial(row: Row, key: str, kind: str) -> None:
    """Move each compression or tension under a key to the part's own field, in place."""
    raw = row.fields[key]
    values = raw.values if isinstance(raw, Repeated) else raw
    typed = list(values) if isinstance(values, list | tuple) else [raw]
    if not any(_SENSE.search(_text_of(value)) for value in typed):
        return
    del row.fields[key]
    kept = []
    for value in typed:
        if not _SENSE.search(_text_of(value)):
            kept.append(value)
            continue
        pieces = [piece.strip() for piece in _text_of(value).split(";")]
        others = [piece for piece in pieces if piece and not _take(row, key, piece, value, kind)]
        if others:
            kept.append(_in_place_of(value, "; ".join(others)))
    if not kept:
        return
    if key in row.fields:
        row.refuse(f"{printable(key)} holds more than one load. Give their sum.", key)
    elif isinstance(raw, list | tuple) and not isinstance(raw, Repeated):
        row.fields[key] = kept
    else:
        row.fields[key] = kept[0] if len(kept) == 1 else Repeated(tuple(kept))


def _text_of(raw: object) -> str:
    value = raw.value if isinstance(raw, Cell) else raw
    return value if isinstance(value, str) else ""


def _in_place_of(raw: object, text: str) -> object:
    """Return a text with the unit and the decimal mark of the cell that it came from."""
    return Cell(text, raw.unit, raw.mark) if isinstance(raw, Cell) else text


def _take(row: Row, key: str, piece: str, raw: object, kind: str) -> bool:
    """Give the part the force that a piece states, or refuse it. False if it states none."""
    senses = _SENSE.findall(piece)
    size = _FILLER.sub("", _CASE.sub("", _SENSE.sub("", piece))).strip(" ,:").removeprefix("+")
    meaning = list_key(key)
    implied = meaning.implied if meaning else ""
    cases = {case.lower() for case in _CASE.findall(f"{implied} {piece}")}
    is_one_size = _ONE_SIZE.fullmatch(size) and not is_a_load_in_words(size)
    if len(senses) != 1 or len(cases) > 1 or not is_one_size:
        return False

    is_pushed = senses[0].lower().startswith(("comp", "push"))
    name = "_".join([*cases, "load" if kind == "column" else "axial_force"])
    start = f"{printable(key)} {quoted(piece)}"
    if size.startswith(("-", "−")):
        row.refuse(f"{start} has both a minus sign and a word for its sense. Keep one.", name)
    elif kind == "column" and not is_pushed:
        row.refuse(f"{start} pulls, and a column is pushed. Let the kind be bar.", name)
    elif row.fields.get(name) is not None:
        row.refuse(f"{start} gives {name}, which is given already. Give their sum.", name)
    else:
        sign = "-" if is_pushed and kind != "column" else ""
        row.fields[name] = _in_place_of(raw, sign + size)
        how = "a compression" if is_pushed else "a tension"
        value = as_typed(row.fields[name])
        row.note(f"{start} is taken as {name} {value}, {how} along the whole length.", name)
    return True
