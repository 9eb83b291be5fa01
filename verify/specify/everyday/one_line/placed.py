"""The entries that stand at one place: supports, masses, probes and notches."""

import re

from verify.messages import quoted
from verify.specify.everyday.one_line.draft import Context, Draft, take_named, take_pair
from verify.specify.everyday.one_line.phrase import Phrase, UnclearError, words
from verify.specify.everyday.one_line.places import (
    AT,
    FROM_THE_START,
    as_place,
    take_named_place,
    take_place,
)
from verify.specify.parts.part import fields_of
from verify.specify.schema import amount_of
from verify.units.dimensions import LENGTH

BEARING = "bearing"  # a support that holds the member up, and whose type is not said
_TYPES = {
    "pin": words("pins?|pinned"),
    "side_roller": words("side[ _]rollers?"),
    "roller": words("rollers?|props?"),
    "fixed": words("fixed|fix|clamp(?:ed)?|built[ -]in|encastr[eé]"),
    "guided": words("guided"),
    "spring": words("(?:on (?:an? )?)?springs?"),
    "coupling": words("coupling"),
    "hinge": words("(?:internal )?hinges?"),
}
_SUPPORT_FILLER = words("bearings?|supports?|simple|simply supported")
_FILLER = words("an?|with|of")
_ON = re.compile(r'on (?:"([^"]+)"|([^ @]+))', re.IGNORECASE)
_NODE = re.compile(r"(?:(?:at|@) ?)?(?:node ?)?(\d+)(?![\w.]| (?:m|mm|cm|ft|in)\b)", re.IGNORECASE)
# The fields that a quantity gives by its unit alone.
_TOLD_BY_UNIT = ("mass", "stiffness", "rotational_stiffness")
_EXAMPLES = {
    "supports": '"pin at 0" or "roller at 4 m"',
    "masses": '"20 kg at 1 m"',
    "probes": '"1 m" or "1 m y=50 mm"',
    "notches": '"at 120 mm Kf=2"',
}


def read_placed(text: str, context: Context) -> Draft:
    """Return all that one phrase says of a support, a mass, a probe or a notch."""
    draft = Draft(text)
    phrase = Phrase(text)
    while phrase.rest:
        is_understood = (
            take_pair(phrase, draft, context)
            or (context.list_name == "supports" and _take_of_support(phrase, draft, context))
            or _take_place_or_size(phrase, draft, context)
            or take_named(phrase, draft, context)
            or phrase.take(_FILLER)
            or phrase.take(FROM_THE_START)
        )
        if not is_understood:
            raise phrase.not_understood(_EXAMPLES[context.list_name])
    return draft


def finish_placed(draft: Draft, context: Context) -> None:
    """Refuse an entry that has no place, and mark a support that has no type."""
    if context.implied:
        draft.add(read_placed(context.implied, context))
    if not draft.names & {"at", "node"}:
        example = _EXAMPLES[context.list_name] if context.has("at") else '"fixed at node 0"'
        raise UnclearError(f"{quoted(draft.text)} has no place. Write each entry like {example}.")
    if context.list_name == "supports" and context.has("at"):
        draft.fields.setdefault("type", BEARING)


def _take_of_support(phrase: Phrase, draft: Draft, context: Context) -> bool:
    for name, pattern in _TYPES.items():
        if phrase.take(pattern):
            draft.give("type", name)
            return True
    node = phrase.take(_NODE) if context.has("node") else None
    if node:
        draft.give("node", node[1])
        return True
    carrier = phrase.take(_ON)
    if carrier:
        draft.give("on", carrier[1] or carrier[2])
        if phrase.take(AT):
            draft.give("on_at", take_place(phrase, context.unit))
        return True
    return bool(phrase.take(_SUPPORT_FILLER))


def _take_place_or_size(phrase: Phrase, draft: Draft, context: Context) -> bool:
    place = take_place(phrase, context.unit) if phrase.take(AT) else take_named_place(phrase)
    if place:
        draft.give("at", place)
        return True
    quantity = phrase.quantity()
    if not quantity:
        return False
    in_column_unit = quantity.or_in(context.unit)
    for name in _TOLD_BY_UNIT:
        amount = amount_of(fields_of(context.model).get(name))
        if amount and in_column_unit.is_a(amount.dimension) and not quantity.is_a(LENGTH):
            draft.give(name, in_column_unit.text)
            return True
    draft.give("at", as_place(quantity, context.unit))
    return True
