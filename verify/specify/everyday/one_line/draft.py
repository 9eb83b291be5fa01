"""An entry while it is being read, and the `name=value` pairs that any entry may have."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from verify.messages import listed, quoted
from verify.names import did_you_mean, plain
from verify.specify.everyday.one_line.phrase import Phrase, Quantity, UnclearError
from verify.specify.everyday.one_line.places import PLACE_FIELDS, take_place
from verify.specify.fields import Amount, Choice, Flag
from verify.specify.parts.part import Model, fields_of
from verify.specify.schema import amount_of
from verify.specify.spellings import other_names
from verify.units.dimensions import LENGTH, NUMBER
from verify.units.spelling import fits, same_unit

_KEY = re.compile(r"([^\W\d][\w/]*) ?[=:] ?")
_NAME_BEFORE_A_NUMBER = re.compile(r"([^\W\d]{2,}(?: [^\W\d]+)??)(?: of)? ?(?=[-+]?[\d.?])")
_ONE_WORD = re.compile(r'"([^"]*)"|(built[ -]in|[^ ()]+)', re.IGNORECASE)
_UP_TO_THE_NEXT_KEY = re.compile(r'"([^"]*)"|(.+?)(?= [^\W\d]\w* ?=|$)')
_AS_ONE_WORD = ("description", "on")  # or they could swallow a load
_ALONG_THE_MEMBER = ("length", "radius", "on_at", "unbraced_length")
_SHORT_FOR = {
    "dia": "diameter",
    "ø": "diameter",
    "len": "length",
    "pos": "at",
    "k": "stiffness",
    "ratio": "tension_ratio",
    "t1/t2": "tension_ratio",
    "pcd": "gear_diameter",
    "pitchdiameter": "gear_diameter",
    "gear": "gear_diameter",
    "pulley": "pulley_diameter",
    "phi": "pressure_angle",
    "lean": "inclination",
    "axial": "axial_force",
    "side": "side_force",
    "sinks": "settlement",
    "settles": "settlement",
    "coils": "active_coils",
}


class Context(NamedTuple):
    """What a value is read for."""

    list_name: str
    model: type[Model]  # of an entry
    kind: str  # of the part
    unit: str = ""  # of its column
    implied: str = ""  # the words that its key stands for, such as "gear"
    is_first: bool = True  # whether the list has no entries before those of this value

    @property
    def unit_across(self) -> str:
        """The column's unit, if sections are given in it. One of metres is for lengths only."""
        is_small = any(same_unit(self.unit, unit) for unit in ("mm", "in"))
        return self.unit if is_small else ""

    def has(self, name: str) -> bool:
        """Return whether an entry may have this field."""
        return name in fields_of(self.model)


@dataclass
class Draft:
    """The fields of an entry so far, and the words that will settle others."""

    text: str
    fields: dict[str, str] = field(default_factory=dict)
    marks: dict[str, Any] = field(default_factory=dict)  # such as "sense": "up"
    has_keys: bool = False

    @property
    def names(self) -> set[str]:
        """The names of its fields and its marks."""
        return {*self.fields, *self.marks}

    def give(self, name: str, value: str) -> None:
        """Give it a field, which it must not have yet."""
        if name in self.fields:
            raise _given_twice(self.fields[name], value)
        self.fields[name] = value

    def mark(self, name: str, value: Any) -> None:
        """Give it a mark. A word may be repeated, and a quantity may not."""
        if name in self.marks and (isinstance(value, Quantity) or self.marks[name] != value):
            raise _given_twice(self.marks[name], value)
        self.marks[name] = value

    def add(self, other: "Draft") -> None:
        """Take over all that a further phrase says."""
        for name, value in other.fields.items():
            self.give(name, value)
        for name, value in other.marks.items():
            self.mark(name, value)
        self.has_keys |= other.has_keys


def _given_twice(first: str | Quantity, second: str | Quantity) -> UnclearError:
    both = [quoted(getattr(value, "text", value)) for value in (first, second)]
    return UnclearError(f"one entry has both {listed(both)}. Put a semicolon between entries.")


def take_pair(phrase: Phrase, draft: Draft, context: Context) -> bool:
    """Read a `name=value` if one comes next, and return whether one did."""
    start = phrase.position
    key = phrase.take(_KEY)
    if not key:
        return False
    names = fields_called(key[1], context.model)
    if not names and "=" not in key[0]:
        phrase.position = start  # a word with a colon, as in "live: 5 kN/m"
        return False
    if not names:
        hint = did_you_mean(key[1], fields_of(context.model))
        raise UnclearError(
            f"{quoted(key[1])} is not a field of an entry of {context.list_name}. Correct it.{hint}"
        )
    _take_value(phrase, draft, names, context)
    draft.has_keys = True
    return True


def take_named(phrase: Phrase, draft: Draft, context: Context) -> bool:
    """Read a field's name and a number with no sign between them, as in `settlement 5 mm`."""
    start = phrase.position
    name = phrase.take(_NAME_BEFORE_A_NUMBER)
    names = fields_called(name[1], context.model) if name else ()
    if not names or not amount_of(fields_of(context.model)[names[0]]):
        phrase.position = start
        return False
    _take_value(phrase, draft, names, context)
    return True


@lru_cache(maxsize=1024)
def fields_called(key: str, model: type[Model]) -> tuple[str, ...]:
    """Return the fields of an entry that go by a name. A symbol's case tells d from D."""
    fields = fields_of(model)
    by_own_name = [name for name in fields if plain(name) == plain(key)]
    exactly = [name for name in fields if key in other_names(model, name)]
    loosely = [name for name in fields if plain(key) in map(plain, other_names(model, name))]
    in_short = [name for name in fields if name == _SHORT_FOR.get(plain(key))]
    found = tuple(by_own_name or in_short or exactly or loosely)
    if not found and re.fullmatch(r"[PFMTx]\d", key):
        return fields_called(key[0], model)
    return found


def _take_value(phrase: Phrase, draft: Draft, names: tuple[str, ...], context: Context) -> None:
    """Read the value of one of these fields. Its unit tells which."""
    fields = fields_of(context.model)
    name = names[0]
    if name in PLACE_FIELDS:
        draft.give(name, take_place(phrase, context.unit))
        return
    if not amount_of(fields[name]):
        is_a_word = isinstance(fields[name], Choice | Flag) or name in _AS_ONE_WORD
        text = phrase.take(_ONE_WORD if is_a_word else _UP_TO_THE_NEXT_KEY)
        if not text:
            raise UnclearError(f"{name} has no value. Give it one.")
        if name == "description" and Phrase(text[0]).quantity():
            raise UnclearError(f"the description {quoted(text[0])} may be a value. Remove it.")
        draft.give(name, text[1] or text[2] or "")
        return

    quantity = phrase.quantity()
    if not quantity:
        raise UnclearError(f"{name} has no number. Give it one.")
    suited = [name for name in names if _suits(quantity, amount_of(fields[name]), context)]
    if len(names) > 1 and len(suited) != 1:
        raise UnclearError(
            f"{quoted(quantity.text)} could be {listed(names, 'or')}. Call it by that name."
        )
    name = suited[0] if suited else name
    amount = amount_of(fields[name])
    if amount and amount.dimension is not NUMBER and fits(context.unit, amount.dimension):
        is_across = amount.dimension is LENGTH and name not in _ALONG_THE_MEMBER
        is_across = is_across and context.list_name != "springs" and not quantity.is_zero
        quantity = quantity.or_in(context.unit_across if is_across else context.unit)
    draft.give(name, quantity.text)


def _suits(quantity: Quantity, amount: Amount | None, context: Context) -> bool:
    return amount is not None and quantity.or_in(context.unit).is_a(amount.dimension)
