"""Read the words of a load's phrase. `loads.py` then makes an entry of them."""

import re

from verify.messages import quoted
from verify.specify.everyday.one_line.draft import Context, Draft, take_named, take_pair
from verify.specify.everyday.one_line.phrase import Phrase, Quantity, UnclearError, words
from verify.specify.everyday.one_line.places import (
    AT,
    FROM_THE_START,
    as_place,
    take_named_place,
    take_place,
)
from verify.units.dimensions import ANGLE, FORCE, LENGTH, LINE_LOAD, MOMENT, POWER

# What a load is, as far as its unit tells. Each is the name of a draft's mark.
POINT = "a force"
SPREAD = "a spread load"
TURNING = "a moment"
SPREAD_TURNING = "a spread torque"
DRIVING = "a power"
UNTOLD = "a load"  # a question mark with no unit
IN_ALL = " in all"  # follows a total that is still to be divided by its stretch
SIZES = (POINT, SPREAD, TURNING, SPREAD_TURNING, DRIVING, UNTOLD)

EXAMPLE = '"30 kN at 1 m" or "4 kN/m from 2 m to 6 m"'
_FRAME_EXAMPLE = '"2 kN at node 3" or "1 kN/m on leg 0"'
_WHEEL_EXAMPLES = {
    "gear": '"Ø200 mm at 150 mm, 5 kW, pressure angle 20 deg"',
    "pulley": '"Ø300 mm at 500 mm, 5 kW, ratio 3"',
}
_EXAMPLES_OF_KEYS = _WHEEL_EXAMPLES | {
    "udl": '"4 kN/m from 2 m to 6 m"',
    "couple": '"5 kN*m clockwise at 2 m"',
    "torque": '"300 N*m at 1 m"',
    "power": '"5 kW in at 0"',
}

# Each pattern, with the mark that it sets and the value of that mark.
_MARKS = [
    (words(pattern), name, value)
    for pattern, name, value in (
        ("(?:in )?total|in all|spread", "total", True),
        ("up(?:wards?)?|uplift|↑", "sense", "up"),
        ("down(?:wards?)?|↓", "sense", "down"),
        ("(?:counter|anti)[ -]?clockwise|ccw|acw", "sense", "counter-clockwise"),
        ("clockwise|cw", "sense", "clockwise"),
        ("(?:to the )?left(?:wards?)?(?! end)", "sense", "left"),
        ("(?:to the )?right(?:wards?)?(?! end)", "sense", "right"),
        ("input|in(?! the| mid| cent)", "sense", "in"),
        ("output|out", "sense", "out"),
        ("axial(?:ly)?|thrust", "axis", "axial"),
        ("side(?:ways)?|lateral(?:ly)?", "axis", "side"),
        ("horizontal(?:ly)?", "axis", "horizontal"),
        ("vertical(?:ly)?", "axis", "vertical"),
        ("dead|permanent|dl", "case", "dead"),
        ("live|imposed|ll", "case", "live"),
        ("torque|torsion", "noun", "torque"),
        ("couple|moment", "noun", "couple"),
        ("force|point|concentrated", "noun", "force"),
        ("power", "noun", "power"),
        ("udl|uniform(?:ly)?|evenly|distributed", "spread", "uniform"),
        ("triangular|trapezoidal|linear(?:ly)?|varying|rising|falling|uvl", "varies", True),
        ("(?:spur )?gear|pinion", "wheel", "gear"),
        ("(?:belt )?pulley|sheave", "wheel", "pulley"),
    )
]
_WHOLE_LENGTH = words(
    r"(?:(?:over|on|along|across) )?(?:the )?(?:whole|full|entire)(?: (?:length|span|beam))?"
    r"|(?:over|along|across) (?:all|(?:the )?(?:length|span|beam))|overall|throughout|all along"
)
_AXIAL_SENSE = words("compressi(?:on|ve)|tension(?![ _]ratio)|tensile")
_FILLER = words(r"loads?|of|an?|the|acting|inclined(?: by)?|applied|hoist|trolley|with|each|in")
_FROM = words(r"(?:from|over|on)(?! ?=)(?: x ?=)?")
_TO = re.compile(r"(?:up )?to(?![^\W\d])(?! ?=| the (?:left|right))(?: x ?=)?|\.\.+|->|→|- ", re.I)
_DIA = r"(?:pitch (?:circle )?)?(?:diameter|diam?\.?)"
_DIAMETER = re.compile(rf"[Øø⌀∅] ?=?|(?:{_DIA}|d) ?[=:]? ?(?=[\d.?])", re.IGNORECASE)
_AFTER_A_DIAMETER = words(rf"{_DIA}|pcd|pd")
_OF_THE_TEETH = words(r"(?:pressure[ _]angle|pa)(?! ?[=:]| (?:of )?[\d.]+ ?(?:deg|°))")
_LEANING = words(r"(?:leaning|lean)(?: at| by)?(?! ?=)")
_ANGLE_OF = words(r"(?:at )?(?:an )?angle(?: of)?(?! ?[=:])")
_FROM_AN_AXIS = words(r"(?:from|to|off|with) (?:the )?(vertical|horizontal|axis)")
_NODE_OR_LEG = re.compile(r"(?:(?:at|@|on|along|over) ?)?(node|leg) ?(\d+)(?![\w.])", re.IGNORECASE)
_TO_ONE = re.compile(r"(?<=: )1(?![\w.])|(?<=:)1(?![\w.])")  # of "ratio 3:1"


def read_load(text: str, context: Context) -> Draft:
    """Return all that one phrase says of a load."""
    draft = Draft(text)
    phrase = Phrase(text)
    while phrase.rest:
        if not _take_next(phrase, draft, context):
            raise phrase.not_understood(example_for(draft, context))
    return draft


def example_for(draft: Draft, context: Context) -> str:
    """Return an example of the sort of load that was being typed."""
    if not context.has("at"):
        return _FRAME_EXAMPLE
    sorts = [draft.marks.get("wheel", ""), *context.implied.split()]
    return next((_EXAMPLES_OF_KEYS[sort] for sort in sorts if sort in _EXAMPLES_OF_KEYS), EXAMPLE)


def _take_next(phrase: Phrase, draft: Draft, context: Context) -> bool:
    """Read the next word, place or quantity, and return whether it was understood."""
    if phrase.take(_DIAMETER):
        return _take_marked(phrase, draft, "diameter")
    if "tension_ratio" in draft.fields and phrase.take(_TO_ONE):
        return True
    if take_pair(phrase, draft, context):
        return True
    if phrase.take(_WHOLE_LENGTH):
        draft.mark("whole", True)
        return True
    if phrase.take(_LEANING):
        draft.mark("measured from", "vertical")
        return True
    if phrase.take(_ANGLE_OF):
        return _take_marked(phrase, draft, "lean")
    return (
        _take_where(phrase, draft, context)
        or _take_word(phrase, draft)
        or _take_quantity(phrase, draft, context)
        or bool(phrase.take(_FILLER))
        or take_named(phrase, draft, context)
    )


def _take_marked(phrase: Phrase, draft: Draft, name: str) -> bool:
    quantity = phrase.quantity()
    if quantity:
        draft.mark(name, quantity)
    return quantity is not None


def _take_word(phrase: Phrase, draft: Draft) -> bool:
    if _AXIAL_SENSE.match(phrase.rest) and "wheel" not in draft.marks:
        raise UnclearError(
            "a compression or a tension acts along the whole length. Give it alone between "
            'semicolons, as in "8 kN compression". At one place, write "-8 kN axial at 2 m".'
        )
    for pattern, name, value in _MARKS:
        if phrase.take(pattern):
            draft.mark(name, value)
            return True
    return False


def _take_where(phrase: Phrase, draft: Draft, context: Context) -> bool:
    """Read a place or a stretch, with the word that brings it in."""
    numbered = phrase.take(_NODE_OR_LEG)
    if numbered:
        draft.give(numbered[1].lower(), numbered[2])
        return True
    axis = phrase.take(_FROM_AN_AXIS)
    if axis:
        draft.marks["measured from"] = "vertical" if axis[1].lower() == "vertical" else "horizontal"
        return True
    if draft.names & {"at", "length"} and phrase.take(FROM_THE_START):
        return True
    if phrase.take(_TO):
        _take_end(phrase, draft, context)
        return True

    start = phrase.position
    is_from = phrase.take(_FROM)
    if not is_from and not phrase.take(AT):
        named = None if _is_a_direction(phrase) else take_named_place(phrase)
        if named:
            draft.give("at", named)
        return named is not None

    named = take_named_place(phrase)
    first = None if named else phrase.quantity()
    if first and first.is_a(ANGLE):
        draft.mark("lean", first)
    elif first and _take_range(first, phrase, draft, context):
        pass
    elif first and not context.has("at") and not first.unit:
        draft.give("node", first.number)
    elif is_from and is_from[0].lower() in ("over", "on") and not _TO.match(phrase.rest):
        typed = phrase.text[start : phrase.position].strip()
        choice = phrase.text.replace(typed, f"from 0 to {typed[len(is_from[0]) :].strip()}")
        raise UnclearError(f"{quoted(typed)} does not say where. If it starts at 0,", [choice])
    else:
        place = as_place(first, context.unit) if first else named or take_place(phrase, "")
        draft.give("start" if is_from else "at", place)
    return True


def _is_a_direction(phrase: Phrase) -> bool:
    """Return whether "left" or "right" comes next, which only after "at" is a place."""
    return bool(re.match(r"(?:left|right)(?! end)", phrase.rest, re.IGNORECASE))


def _take_end(phrase: Phrase, draft: Draft, context: Context) -> None:
    """Read what follows a "to": where a load ends, or what it has grown to there."""
    if "at" in draft.fields:
        draft.give("start", draft.fields.pop("at"))
    start = phrase.position
    quantity = phrase.quantity()
    if quantity and SPREAD in draft.marks and quantity.is_a(LINE_LOAD):
        draft.mark("far size", quantity)
        if not phrase.take(AT):
            return
    else:
        phrase.position = start
    draft.give("end", take_place(phrase, context.unit))


def _take_range(first: Quantity, phrase: Phrase, draft: Draft, context: Context) -> bool:
    """Read the "to 6 m" of "2 to 6 m", or the "to 6 kN/m" of "0 to 6 kN/m", if it comes next."""
    start = phrase.position
    is_joined = phrase.rest.startswith("-") and phrase.text[start - 1] != " "
    is_a_dash = phrase.rest.startswith("-") and not phrase.rest.startswith("->")
    if not phrase.take(_TO):
        if not is_joined:
            return False
        phrase.position += 1
    named = take_named_place(phrase)
    second = None if named else phrase.quantity()
    if second and second.is_a(LINE_LOAD) and SPREAD in draft.marks:
        phrase.position = start  # as in "0 kN/m at 0 to 6 kN/m at 3 m"
        return False
    if second:
        first, second = first.or_in(second.unit), second.or_in(first.unit if second.is_zero else "")
        is_in_column_unit = not first.unit and SPREAD not in draft.marks
        if is_in_column_unit:
            first, second = first.or_in(context.unit), second.or_in(context.unit)
    if second and first.is_a(LINE_LOAD) and second.is_a(LINE_LOAD):
        if is_a_dash:
            raise UnclearError(
                "two sizes with a dash may be a load that varies, or one that is not known well. "
                f'Write "{first.number} to {second.text}", or only the greater.'
            )
        draft.mark(SPREAD, first)
        draft.mark("far size", second)
        return True
    if first.unit and not first.is_a(LENGTH):
        phrase.position = start
        return False
    draft.give("start", as_place(first, context.unit))
    draft.give("end", as_place(second, context.unit) if second else named or take_place(phrase, ""))
    return True


def _take_quantity(phrase: Phrase, draft: Draft, context: Context) -> bool:
    """Read a quantity that no word brings in. Its unit tells what it is."""
    quantity = phrase.quantity()
    if not quantity:
        return False
    if _take_range(quantity, phrase, draft, context):
        return True
    if phrase.take(_AFTER_A_DIAMETER):
        following = Phrase(phrase.rest).quantity()
        if following and following.is_a(LENGTH) and "at" not in draft.fields:
            raise UnclearError(
                f"either {quantity.text} or {following.text} could be the diameter. "
                'Write it like "Ø200 mm at 150 mm".'
            )
        draft.mark("diameter", quantity)
        return True
    quantity = quantity.or_in(context.unit)
    if quantity.is_a(LENGTH) or (quantity.is_zero and not quantity.unit):
        draft.mark("length", quantity)
    elif quantity.is_a(ANGLE) or quantity.unit.lower() == "degrees":
        if phrase.take(_OF_THE_TEETH):
            draft.give("pressure_angle", quantity.text)
        else:
            draft.mark("lean", quantity)
    else:
        draft.mark(_size_told_by(quantity, phrase), quantity)
    return True


def _size_told_by(quantity: Quantity, phrase: Phrase) -> str:
    if quantity.is_a(FORCE):
        is_per_length = "/" in quantity.unit or " per " in quantity.unit
        return SPREAD_TURNING if is_per_length else POINT
    for dimension, size in ((LINE_LOAD, SPREAD), (MOMENT, TURNING), (POWER, DRIVING)):
        if quantity.is_a(dimension):
            return size
    if quantity.unit:
        raise UnclearError(
            f"{quoted(quantity.text)} is not a force, a force per length, a moment or a power. "
            "Give it a unit such as kN, kip, kN/m or kN*m."
        )
    if quantity.is_asked:
        return UNTOLD
    before = f", before {quoted(phrase.rest)}," if phrase.rest else ""
    raise UnclearError(
        f"{quoted(quantity.number)}{before} has no unit that is known. "
        "Give it one such as kN, kip, kN/m or kN*m."
    )
