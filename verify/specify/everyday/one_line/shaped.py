"""The entries that may have a section of their own: segments, legs and layers."""

import re

from verify.messages import quoted
from verify.specify.everyday.one_line.draft import Context, Draft, take_named, take_pair
from verify.specify.everyday.one_line.labelled_sizes import SIZE, with_clear_labels
from verify.specify.everyday.one_line.phrase import (
    Phrase,
    Quantity,
    UnclearError,
    number_of,
    words,
)
from verify.specify.everyday.one_line.stock_names import stock_named
from verify.specify.profiles import family_members, find_profile
from verify.units.dimensions import ANGLE, LENGTH
from verify.units.spelling import fits, same_unit

_TIMES = r" ?[x×*] ?"
_ROUND = r"(?:[Øø⌀∅]|dia\.? ?|d ?)"
_FLAGS = re.IGNORECASE
_MARKED_LENGTHS = (
    re.compile(rf"(?:^|{_TIMES}| )(?P<length>{SIZE}) ?(?:long|lg)\b(?: of\b|{_TIMES})?", _FLAGS),
    re.compile(rf"(?:^|{_TIMES}| )(?:for|over|length|L) ?(?P<length>{SIZE})(?!\w)", _FLAGS),
    re.compile(rf"^(?P<length>{SIZE}) of\b", _FLAGS),
)
_UNMARKED_LENGTHS = (
    re.compile(rf"(?P<section>.+)(?:{_TIMES}| by )(?P<length>{SIZE})", _FLAGS),
    re.compile(rf"(?P<section>.+?) (?P<length>{SIZE})", _FLAGS),
    re.compile(rf"(?P<length>{SIZE})(?:{_TIMES}| ?@ ?| at | )(?P<section>.+)", _FLAGS),
)
_ONE_SIZE = re.compile(SIZE, _FLAGS)
_TWO_SIZES = re.compile(rf"({SIZE})(?:{_TIMES}| ?[@:] ?| by | at | )({SIZE})", _FLAGS)
_TAPER = re.compile(rf"{_ROUND}({SIZE}) ?(?:to|\.\.|->) ?{_ROUND}?({SIZE})", _FLAGS)
_NEXT_WORD = re.compile(r"[^ ]+")
_BEFORE_A_KEY = re.compile(r"(?:at|@|with|x) (?=\w+ ?=)", _FLAGS)
_BORE = words("bore|id|wall")
_HOLE = words("hole")
_ARC = words("arc|bend")
_RADIUS = re.compile(r"R ?(?=[\d.?])", _FLAGS)
_DIRECTIONS = {"right": "0 deg", "up": "90 deg", "left": "180 deg", "down": "-90 deg"}
_AT = re.compile(r"(?:at|@) ?", _FLAGS)
_SHORTEST_BARE_LENGTH = 12  # a smaller number is as likely to be of metres, feet or inches
_EXAMPLES = {
    "segments": '"Ø40 mm x 200 mm" or "flat 60x12, 500 mm long"',
    "legs": '"1.2 m up" or "arc R200 mm -90 deg"',
    "layers": '"rect 100x20 y=110 mm"',
}


def read_shaped(text: str, context: Context) -> Draft:
    """Return all that one phrase says of a segment, a leg or a layer."""
    draft = Draft(text)
    phrase = Phrase(text if context.list_name == "layers" else with_clear_labels(text))
    free_words = []
    while phrase.rest:
        if not _take_marked(phrase, draft, context):
            word = phrase.take(_NEXT_WORD)
            assert word
            free_words.append(word[0].rstrip(")"))
    free_text = " ".join(free_words)
    if context.list_name != "layers":
        free_text = _without_length(free_text, draft, context)
    if free_text:
        _give_section(free_text, draft, context)
    return draft


def finish_shaped(draft: Draft, context: Context) -> None:
    """Give a leg's angle its field, and refuse a segment that has no length."""
    angle = draft.marks.get("angle")
    if angle:
        draft.give("sweep" if draft.names & {"radius", "arc"} else "direction", angle.text)
    if "arc" in draft.marks and "radius" not in draft.fields:
        raise UnclearError('an arc needs its radius. Write it like "arc R200 mm -90 deg".')
    if "radius" in draft.fields and "heading" in draft.marks:
        raise UnclearError(
            f"{quoted(draft.marks['heading'])} may be how the arc starts, or how it turns. "
            "Give direction= for the first, and a sweep that is positive to the left."
        )
    if "heading" in draft.marks:
        draft.give("direction", _DIRECTIONS[draft.marks["heading"]])
    if context.list_name == "segments" and "length" not in draft.fields:
        example = _EXAMPLES["segments"]
        raise UnclearError(f"{quoted(draft.text)} has no length. Write each like {example}.")


def _take_marked(phrase: Phrase, draft: Draft, context: Context) -> bool:
    """Read what a key or a word marks, and leave the length and the name of the section."""
    if phrase.take(_BEFORE_A_KEY) or take_pair(phrase, draft, context):
        return True
    if _BORE.match(phrase.rest) and take_named(phrase, draft, context):
        return True
    if context.list_name == "layers" and phrase.take(_HOLE):
        draft.give("hole", "true")
        return True
    return context.list_name == "legs" and _take_of_leg(phrase, draft, context)


def _take_of_leg(phrase: Phrase, draft: Draft, context: Context) -> bool:
    heading = phrase.word(_DIRECTIONS)
    if heading:
        draft.mark("heading", heading)
        return True
    if phrase.take(_ARC):
        draft.mark("arc", True)
        return True
    if re.match("radius|sweep|direction", phrase.rest, _FLAGS):
        return take_named(phrase, draft, context)

    start = phrase.position
    is_a_radius = phrase.take(_RADIUS)
    phrase.take(_AT)
    quantity = phrase.quantity()
    if quantity and is_a_radius:
        draft.give("radius", quantity.or_in(context.unit).text)
    elif quantity and quantity.is_a(ANGLE):
        draft.mark("angle", quantity)
    else:
        phrase.position = start
    return phrase.position > start


def _without_length(text: str, draft: Draft, context: Context) -> str:
    """Give the draft the length that a text holds, and return the rest of the text."""
    text = re.sub(rf"^(?:{_TIMES}|of )(?=.)|{_TIMES}$", "", text) if draft.fields else text
    for pattern in _MARKED_LENGTHS:
        found = pattern.search(text)
        if found:
            rest = f"{text[: found.start()]} {text[found.end() :]}".strip()
            draft.give("length", _length(found["length"], rest, context))
            return rest
    if draft.names & {"length", "radius"}:
        return text
    if _ONE_SIZE.fullmatch(text):
        draft.give("length", _length(text, "", context))
        return ""

    for pattern in _UNMARKED_LENGTHS:
        found = pattern.fullmatch(text)
        if found and _is_a_section(found["section"].strip()):
            draft.give("length", _length(found["length"], found["section"], context))
            return found["section"].strip()
    sizes = _TWO_SIZES.fullmatch(text)
    if sizes:
        first, second = sizes.groups()
        meanings = (f"Ø{first} x {second} long", f"Ø{second} x {first} long")
        choices = [draft.text.replace(text, meaning) for meaning in meanings]
        raise UnclearError(f"in {quoted(text)}, either size could be the length.", choices)
    return text


def _length(text: str, section: str, context: Context) -> str:
    """Return a length with its unit. Beside stock with no unit, as in Ø40x200, it is in mm."""
    quantity = Phrase(text).quantity()
    assert quantity
    if fits(context.unit, LENGTH):
        quantity = quantity.or_in(context.unit)
    if quantity.unit or quantity.is_asked:
        return quantity.text
    stock = stock_named(section.strip())
    is_in_mm = stock is not None and all(size.unit in ("", "mm") for size in stock.sizes)
    if is_in_mm and number_of(text)[0] > _SHORTEST_BARE_LENGTH:
        return Quantity(quantity.number, "mm").text
    raise UnclearError(f"{quoted(text)} has no unit. Give it one, as in {text} mm.")


def _is_a_section(text: str) -> bool:
    if stock_named(text) or _TAPER.fullmatch(text) or find_profile(text):
        return True
    return text.endswith("?") and bool(family_members(text.removesuffix("?")))


def _give_section(text: str, draft: Draft, context: Context) -> None:
    """Give the draft a section by its name, which is read as the part's own would be."""
    taper = _TAPER.fullmatch(text)
    if taper:
        start, end = (Phrase(size).quantity() for size in taper.groups())
        assert start and end
        unit = end.unit or start.unit
        for name, size in (("diameter", start), ("end_diameter", end)):
            across = context._replace(unit=_unit_of_stock(text, bool(unit), draft, context))
            draft.give(name, _length(size.or_in(unit).text, "Ø?", across))
        return
    if _ONE_SIZE.fullmatch(text) and "length" in draft.fields and context.list_name != "layers":
        text = f"Ø{text}"
    if not _is_a_section(text):
        example = _EXAMPLES[context.list_name]
        raise UnclearError(f"{quoted(text)} is not understood. Write each entry like {example}.")
    stock = stock_named(text)
    if stock and stock.form == "diameter" and (stock.sizes[0].unit or stock.sizes[0].is_asked):
        draft.give("diameter", stock.sizes[0].text)
        return
    if stock and any(not size.is_asked for size in stock.sizes):
        has_a_unit = any(size.unit for size in stock.sizes)
        text = f"{text} {_unit_of_stock(text, has_a_unit, draft, context)}".strip()
    draft.give("section", text)


def _unit_of_stock(text: str, has_a_unit: bool, draft: Draft, context: Context) -> str:
    """Return the unit that a column gives to stock. Nobody names stock in metres or feet."""
    if has_a_unit or not fits(context.unit, LENGTH):
        return ""
    if context.unit_across:
        return "mm" if same_unit(context.unit, "mm") else "in"
    if any(same_unit(context.unit, unit) for unit in ("m", "ft")):
        return ""
    typed = text if text in draft.text else text.removeprefix("Ø")
    choices = [draft.text.replace(typed, f"{typed} {unit} ", 1).strip() for unit in ("cm", "mm")]
    raise UnclearError(f"{quoted(text)} may be in the column's unit, or in mm.", choices)
