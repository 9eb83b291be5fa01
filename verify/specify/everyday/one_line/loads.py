"""Make a load, a gear or a pulley of the words that were read."""

import math
import re

from verify.messages import listed, quoted
from verify.specify.everyday.one_line.draft import Context, Draft
from verify.specify.everyday.one_line.load_words import (
    DRIVING,
    IN_ALL,
    POINT,
    SIZES,
    SPREAD,
    SPREAD_TURNING,
    TURNING,
    UNTOLD,
    example_for,
    read_load,
)
from verify.specify.everyday.one_line.phrase import Quantity, UnclearError, number_of
from verify.specify.everyday.one_line.places import as_place
from verify.units.dimensions import ANGLE
from verify.units.spelling import size_of

_AT_A_POINT = {"force", "side_force", "axial_force", "horizontal_force"}
_AT_A_POINT |= {"moment", "side_moment", "torque", "power"}
_ALONG_A_STRETCH = {"udl", "axial_udl", "torque_per_length"}
_LOADS = _AT_A_POINT | _ALONG_A_STRETCH
_WHEELS = {"wheel", "gear_diameter", "pulley_diameter"}
_WHERE = {"at", "start", "end", "node", "leg", "length", "whole"}
_PRESSURE_ANGLES = (14.5, 20, 25)  # in degrees
_BEFORE_AN_ANGLE = r"(?:(?:inclined|leaning|lean) )?(?:(?:at|by|@) ?)?(?:(?:an )?angle (?:of )?)?"
_AFTER_AN_ANGLE = r"(?: (?:from|to|off|with) (?:the )?(?:vertical|horizontal|axis))?"

_SIZES_OF_NOUN = {
    "force": (POINT,),
    "couple": (TURNING,),
    "torque": (TURNING, SPREAD_TURNING),
    "power": (DRIVING,),
}
# The field for each size along each axis.
_FIELDS = {
    (POINT, "vertical"): "force",
    (POINT, "side"): "side_force",
    (POINT, "axial"): "axial_force",
    (POINT, "horizontal"): "horizontal_force",
    (SPREAD, "vertical"): "udl",
    (SPREAD, "axial"): "axial_udl",
    (TURNING, "vertical"): "moment",
    (TURNING, "side"): "side_moment",
    (SPREAD_TURNING, "vertical"): "torque_per_length",
    (DRIVING, "vertical"): "power",
}
# For each field, the word for its positive sense and the word for the opposite.
SENSES = {
    "force": ("down", "up"),
    "udl": ("down", "up"),
    "moment": ("counter-clockwise", "clockwise"),
    "axial_force": ("right", "left"),
    "axial_udl": ("right", "left"),
    "horizontal_force": ("right", "left"),
    "torque": ("in", "out"),
    "power": ("in", "out"),
}


def continues_load(before: Draft, after: Draft) -> bool:
    """Return whether a phrase that follows a comma says more of the load before it."""
    if after.names & _WHEELS and before.names & (_WHEELS | _LOADS | set(SIZES)):
        is_only_a_detail = not has_a_load(after) and not after.names & _WHERE
        is_of_the_same = is_only_a_detail or (before.has_keys and after.has_keys)
        return is_of_the_same and before.names.isdisjoint(after.names)
    if not has_a_load(after):
        return not (before.has_keys and after.has_keys and before.names & after.names)
    if before.names & after.names:
        return False
    if not has_a_load(before):
        return not (before.names & _WHERE and after.names & _WHERE)
    are_both_at_a_point = bool(before.names & _AT_A_POINT and after.names & _AT_A_POINT)
    return before.has_keys and after.has_keys and are_both_at_a_point


def has_a_load(draft: Draft) -> bool:
    """Return whether a phrase gives the size of a load."""
    return bool(draft.names & {*_LOADS, *SIZES})


def finish_load(draft: Draft, context: Context) -> None:
    """Turn a draft's marks into fields, or refuse it."""
    draft.add(read_load(context.implied, context))
    _settle_lengths(draft, context)
    _settle_total(draft, context)
    _settle_sizes(draft, context)
    loads = [name for name in draft.fields if name in _LOADS]
    if not loads and not draft.names & _WHEELS:
        example = example_for(draft, context)
        raise UnclearError(f"{quoted(draft.text)} has no load. Write each like {example}.")
    _settle_sense(draft, loads)
    _settle_lean(draft, context)
    if "case" in draft.marks:
        draft.give("case", draft.marks["case"])
    _refuse_misplaced(draft, context)


def _settle_lengths(draft: Draft, context: Context) -> None:
    """Tell a wheel's diameter from the place of the load."""
    wheel = draft.marks.get("wheel")
    diameter = draft.marks.get("diameter")
    length = draft.marks.get("length")
    if diameter and not wheel:
        choices = [f"gear {draft.text}", f"pulley {draft.text}"]
        raise UnclearError("a diameter may be a gear's or a pulley's.", choices)
    if wheel and not diameter and f"{wheel}_diameter" not in draft.fields:
        if not length or "at" not in draft.fields:
            raise UnclearError(
                f"a {wheel} needs its diameter and its place. "
                'Write it like "Ø200 mm at 150 mm, 5 kW".'
            )
        diameter, length = length, None
    if diameter:
        is_bare = not diameter.is_asked and re.search(r"\d ?mm\b", draft.text)
        draft.give(f"{wheel}_diameter", diameter.or_in("mm" if is_bare else "").text)
    if length:
        draft.give("at", as_place(length, context.unit))


def _settle_total(draft: Draft, context: Context) -> None:
    """Make a spread load of a force that is said to be its total."""
    force: Quantity | None = draft.marks.get(POINT)
    is_spread = draft.names & {"total", "spread", "whole", "start", "end"}
    is_alone = len(draft.names & {*SIZES, *_LOADS, *_WHEELS}) == 1
    if not force or not is_spread or not is_alone or not context.has("at") or "at" in draft.fields:
        return
    if force.is_asked:
        raise UnclearError('a total cannot be sized. Ask for "? kN/m".')
    if "total" not in draft.marks:
        # People often leave out the "/m", and the total would then be too light.
        per = "ft" if re.match("kip|lb", force.unit, re.IGNORECASE) else "m"
        typed = re.compile(rf"{re.escape(force.number)}(?: ?{re.escape(force.unit)})?")
        meanings = (f"{force.text} total", f"{force.text}/{per}")
        choices = [typed.sub(meaning, draft.text, count=1) for meaning in meanings]
        raise UnclearError(f"{force.text} may be the whole load, or that on each {per}.", choices)
    if draft.marks.get("noun") == "force":
        raise UnclearError(
            "a force acts at one place, and a total is spread. Give the force its place, "
            'or list the total under loads, as in "20 kN total".'
        )
    del draft.marks[POINT]
    draft.mark(SPREAD, Quantity(force.number, force.unit + IN_ALL))
    draft.mark("spread", "uniform")


def _settle_sizes(draft: Draft, context: Context) -> None:
    """Give each quantity the field that its unit and the words beside it name."""
    marks = draft.marks
    if UNTOLD in marks:
        draft.mark(_size_that_is_asked(draft), marks.pop(UNTOLD))
    sizes = [size for size in SIZES if size in marks]
    noun = marks.get("noun")
    is_keyed = bool(noun) and draft.has_keys and not sizes
    if noun and not is_keyed and not any(size in sizes for size in _SIZES_OF_NOUN[noun]):
        raise UnclearError(
            f"{quoted(draft.text)} has no quantity in the unit of a {noun}. Give it."
        )
    if "axis" in marks and len(sizes) != 1:
        raise UnclearError(
            f"it is not clear which load is {marks['axis']}. Give that one an entry of its own."
        )
    for size in sizes:
        draft.give(_field_for(size, draft, context), marks[size].text)

    if "far size" in marks:
        if "udl" not in draft.fields:
            raise UnclearError("only a udl may vary. Give this load as several even stretches.")
        draft.give("end_udl", marks["far size"].text)
    if "varies" in marks and "end_udl" not in draft.fields:
        _refuse_one_ended(draft)


def _refuse_one_ended(draft: Draft) -> None:
    cause = "a load that varies needs its size at both ends."
    size = draft.marks.get(SPREAD)
    typed = size and re.search(rf"{re.escape(size.number)} ?{re.escape(size.unit)}", draft.text)
    if not typed:
        raise UnclearError(f'{cause} Write it like "0 to 6 kN/m".')
    both_ways = (f"0 to {typed[0]}", f"{typed[0]} to 0")
    raise UnclearError(cause, [draft.text.replace(typed[0], ends, 1) for ends in both_ways])


def _size_that_is_asked(draft: Draft) -> str:
    """Return what a question mark with no unit stands for."""
    is_spread = not draft.names & {"at", "node"}
    noun = draft.marks.get("noun")
    if noun:
        return _SIZES_OF_NOUN[noun][-1 if is_spread else 0]
    if not draft.names & {*_WHERE, "spread"} or draft.names & _WHEELS:
        raise UnclearError('"?" does not say what is asked. Give it a unit, as in "? kN/m".')
    return SPREAD if is_spread else POINT


def _field_for(size: str, draft: Draft, context: Context) -> str:
    axis = draft.marks.get("axis")
    if not axis and draft.marks.get("sense") in ("left", "right"):
        axis = "horizontal" if context.has("horizontal_force") else "axial"
    if size == TURNING and not axis and _is_a_torque(draft, context):
        return "torque"
    is_undirected = not draft.names & {"axis", "sense", "spread", "lean", "inclination"}
    if context.kind == "bar" and size in (POINT, SPREAD) and is_undirected:
        choices = [f"{draft.text} axial", f"{draft.text} down"]
        raise UnclearError("a load on a bar may act along it, towards +x, or across it.", choices)
    if size == SPREAD and axis == "side":
        draft.give("angle", "90 deg")
        return "udl"
    if axis == "horizontal" and not context.has("horizontal_force"):
        choices = [
            re.sub("horizontal(ly)?", word, draft.text, flags=re.IGNORECASE)
            for word in ("axial", "sideways")
        ]
        raise UnclearError("a horizontal load may act along the member or across it.", choices)
    name = _FIELDS.get((size, axis or "vertical"))
    if not name:
        raise UnclearError(f"{size} cannot be {axis}. Remove that word.")
    return name


def _is_a_torque(draft: Draft, context: Context) -> bool:
    """Return whether a moment twists the member. With no word for it, the kind tells."""
    if draft.marks.get("noun") in ("torque", "couple"):
        return bool(draft.marks["noun"] == "torque")
    if draft.names & _WHEELS:
        return True
    turns_in_plane = draft.marks.get("sense") in SENSES["moment"]
    if context.kind == "bar" or (context.kind == "shaft" and turns_in_plane):
        choices = [f"torque {draft.text}", f"couple {draft.text}"]
        raise UnclearError(f"a moment may twist the {context.kind} or bend it.", choices)
    return context.kind == "shaft"


def _settle_sense(draft: Draft, loads: list[str]) -> None:
    """Give the load the sign that a word such as "up" stands for."""
    sense = draft.marks.get("sense")
    if not sense:
        return
    turned = [name for name in loads if sense in SENSES.get(name, ())]
    if len(turned) != 1 or "angle" in draft.fields:
        raise UnclearError(
            f"{quoted(sense)} does not tell the sense of {listed(loads) or 'this entry'}. "
            "Remove it, and use a minus sign for the opposite sense."
        )
    name = turned[0]
    names = [name, "end_udl"] if name == "udl" and "end_udl" in draft.fields else [name]
    for signed in names:
        value = draft.fields[signed].removeprefix("+")
        if value.startswith("-"):
            raise UnclearError(f"it has both a minus sign and {quoted(sense)}. Keep one of them.")
        if sense == SENSES[name][1]:
            draft.fields[signed] = f"-{value}"


def _settle_lean(draft: Draft, context: Context) -> None:
    """Give an angle its field, if the words say what it is measured from."""
    lean: Quantity | None = draft.marks.get("lean")
    origin = draft.marks.get("measured from")
    if not lean:
        if origin:
            raise UnclearError('an angle is missing. Write it like "30 deg from vertical".')
        return
    if lean.is_asked or not lean.unit or draft.marks.get("sense") not in (None, "down"):
        raise UnclearError(
            "the direction is not clear. "
            "Give it as inclination=30deg, which leans from down towards +x."
        )
    number, unit = number_of(lean.text)
    try:
        degrees = number * size_of(unit, ANGLE) / size_of("deg", ANGLE)
    except ValueError:
        raise UnclearError(f"{quoted(lean.text)} is not an angle. Give it in deg.") from None
    from_down = f"{90 - degrees:.12g} deg" if origin == "horizontal" else lean.text
    if not origin and _is_of_the_teeth(lean, degrees, draft):
        draft.give("pressure_angle", lean.text)
        return
    if "pulley_diameter" in draft.fields:
        draft.give("angle", from_down)
        return
    is_in_one_plane = context.kind != "shaft" and "gear_diameter" not in draft.fields
    if is_in_one_plane and (origin or math.isclose(degrees, 45)):
        draft.give("inclination", from_down)
        return

    if "gear_diameter" in draft.fields:
        cause = "the angle may be that of the teeth, or turn the load from down towards +z."
        meanings = [f"pressure_angle={lean.text}", f"angle={from_down}"]
    elif is_in_one_plane:
        cause = "the angle may be measured from the vertical or from the horizontal."
        meanings = [f"{lean.text} from vertical", f"{lean.text} from horizontal"]
    else:
        cause = "the load may be turned from down round the shaft, or lean along it."
        meanings = [f"angle={from_down}", f"inclination={from_down}"]
    typed = rf"{_BEFORE_AN_ANGLE}{re.escape(lean.number)} ?{re.escape(lean.unit)}{_AFTER_AN_ANGLE}"
    choices = [re.sub(typed, meaning, draft.text, count=1, flags=re.I) for meaning in meanings]
    raise UnclearError(cause, choices)


def _is_of_the_teeth(lean: Quantity, degrees: float, draft: Draft) -> bool:
    """Return whether a gear's angle is a standard pressure angle, with no word of a direction."""
    is_open = "gear_diameter" in draft.fields and "pressure_angle" not in draft.fields
    is_a_direction = re.search(
        rf"(?:at|@|by|of|inclined|angle) ?{re.escape(lean.number)} ?{re.escape(lean.unit)}",
        draft.text,
        re.IGNORECASE,
    )
    return is_open and not is_a_direction and round(degrees, 6) in _PRESSURE_ANGLES


def _refuse_misplaced(draft: Draft, context: Context) -> None:
    """Refuse a point load with no place or with a stretch, and a spread load with one place."""
    is_at_a_point = bool(draft.names & (_AT_A_POINT | _WHEELS))
    is_spread = bool(draft.names & _ALONG_A_STRETCH)
    has_a_place = bool(draft.names & {"at", "node"})
    if not is_spread and draft.names & {"start", "end", "leg", "whole", "spread", "total"}:
        raise UnclearError(
            f"{quoted(draft.text)} spreads a load that is not per length. "
            'Divide it by its length, as in "4 kN/m from 2 m to 6 m".'
        )
    if "total" in draft.marks and is_at_a_point:
        raise UnclearError("a total that is spread needs an entry of its own. Give it one.")
    if "whole" in draft.marks and draft.names & {"start", "end", "leg"}:
        raise UnclearError("a load covers both the whole length and a part. Keep one of them.")
    if is_at_a_point and not has_a_place:
        places = ("midspan", "end") if context.has("at") else ("end",)
        choices = [f"{draft.text} at {place}" for place in places]
        raise UnclearError(f"{quoted(draft.text)} has no place. With the right one,", choices)
    if has_a_place and not is_at_a_point:
        raise UnclearError(
            f"{quoted(draft.text)} is a spread load at one place. "
            'Give its stretch, as in "4 kN/m from 2 m to 6 m".'
        )
