"""The types of field. Each reads one typed value, or says what is wrong and what to write."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from verify.arrays import Array, Column, Mask
from verify.messages import listed, printable
from verify.names import did_you_mean, plain
from verify.read import limits
from verify.read.columnar import Columnar
from verify.read.documents import Repeated
from verify.read.languages import in_english
from verify.read.list_keys import is_a_phrase, list_key
from verify.read.rows import id_text
from verify.read.vocabulary import SPAN_RATIO
from verify.units.dimensions import NUMBER, Dimension
from verify.units.display import in_units
from verify.units.numbers import split_value
from verify.units.values import Cell, Measure, as_typed, read_measure
from verify.units.widths import narrow

_MOST_CACHED_TEXTS = 32_768  # for each field
_LEAST_POSITIVE = 1e-20  # in SI; a smaller value does not count as more than zero
_QUESTION = re.compile(r"-?\?(?: ?[^\W\d][^?]{0,20})?|[A-Za-z][\w .×]{0,20}\?")
_SPAN_OVER_NUMBER = re.compile(r"(?:(?P<span>l|span|1) ?[/:] ?)?(?P<number>[\d.,]+)")
_THOUSANDS_MARK = re.compile(r"[.,](?=\d{3}$)")
_LIKE_ENTRIES = re.compile(r"[\d?@=\[{]|\bat\b", re.IGNORECASE)
_LIKE_A_PLACE = re.compile(r"[\d@=]|mid|tip|end|cent|start|\bL\b", re.IGNORECASE)
_HOW_A_LOAD_ACTS = re.compile(
    r"compressi|tensi|total|udl|spread|distributed|uniform|in all|over", re.IGNORECASE
)
_ONE_SYMBOL = re.compile(r"""(?:[^\W\dL]|["'])*""")
_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "1"), True),
    **dict.fromkeys(("false", "no", "n", "0"), False),
}


def asks_for_size(raw: object) -> bool:
    """Return whether a value is "?", "-?" or "? mm", or a family of sections such as "IPE ?"."""
    value = raw.value if isinstance(raw, Cell) else raw
    if not isinstance(value, str) or "?" not in value:
        return False
    return _QUESTION.fullmatch(value.strip()) is not None


@lru_cache(maxsize=4096)
def is_a_load_in_words(text: str) -> bool:
    """Return whether a load's text says where or how it acts, besides its size."""
    return is_a_phrase(text) or _HOW_A_LOAD_ACTS.search(text) is not None


class Field:
    """The type of a model's field, where it stands in `Annotated[...]`, or of a parameter."""

    help: str

    def read(self, raw: object) -> Any:
        """Return the value that was typed as `raw`.

        Raises ValueError with the rest of a sentence that starts with the field's name.
        """
        raise NotImplementedError

    def take(self, raw: object) -> Any:
        """Read whatever a part holds under the field's name, which may be None or repeated."""
        if type(raw) is str:
            return self.values_by_text[raw]
        if isinstance(raw, Repeated):
            raise ValueError("is given twice. Keep one of the two.")
        return None if raw is None else self.read(raw)

    @cached_property
    def values_by_text(self) -> Mapping[str, Any]:
        """A mapping that reads each text the first time that it is looked up."""
        return _TextCache(self.read)

    def columns(self, name: str, values: Sequence[Any]) -> dict[str, Column]:
        """Return values that were read, or None, as the columns that the later stages use."""
        return {name: np.array(values, dtype=float)}

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        with_unit = core_schema.plain_serializer_function_ser_schema(_with_unit, when_used="json")
        is_a_load = list_key(handler.field_name or "") is not None
        take = self._take_or_keep_phrase if is_a_load else self.take
        return core_schema.no_info_plain_validator_function(take, serialization=with_unit)

    def _take_or_keep_phrase(self, raw: object) -> Any:
        """Return a model's value. A load with its place stays text, to be read with its part."""
        return raw if isinstance(raw, str) and is_a_load_in_words(raw) else self.take(raw)


def _with_unit(value: object) -> object:
    return repr(value) if isinstance(value, Measure) else value


class _TextCache(dict[str, Any]):
    """The values of the texts that were read so far, since a parts list repeats its texts.

    Unlike in an lru_cache, a look-up here reorders nothing.
    """

    def __init__(self, read: Callable[[str], Any]) -> None:
        self._read = read

    def __missing__(self, text: str) -> Any:
        if len(self) >= _MOST_CACHED_TEXTS:
            self.clear()
        return self.setdefault(text, self._read(text))


class Also(tuple[str, ...]):
    """Other names for a field's column, which stand beside the field in `Annotated[...]`.

    A name that two fields list is refused as unclear.
    """

    def __new__(cls, names: str) -> "Also":
        return super().__new__(cls, names.split(", "))


@dataclass(eq=False)
class Amount(Field):
    """A number with a dimension, between bounds that are in SI."""

    dimension: Dimension
    help: str
    above: float = -math.inf
    at_least: float = -math.inf
    below: float = math.inf
    at_most: float = math.inf
    advice: str = ""  # said when the value is out of bounds

    def read(self, raw: object) -> Measure:
        try:
            value = read_measure(raw, self.dimension)
        except ValueError as cause:
            raise ValueError(f"is {as_typed(raw)}, {cause}; it should be {self.wanted}.") from None
        is_between = self.above + _LEAST_POSITIVE < value < self.below
        if is_between and self.at_least <= value <= self.at_most:
            return value
        raise ValueError(f"is {as_typed(raw)}; it should be {self.bounds}. {self.advice}".rstrip())

    def allows(self, values: Array) -> Mask:
        """Return where the values are within the bounds. NaN is not."""
        return (
            (self.above < values)
            & (values < self.below)
            & (self.at_least <= values)
            & (values <= self.at_most)
        )

    @property
    def wanted(self) -> str:
        """What to write, in words: 'a length, such as "40 mm"'."""
        if self.dimension is NUMBER:
            return self.dimension.noun
        return f'{self.dimension.noun}, such as "{self.dimension.example}"'

    @property
    def bounds(self) -> str:
        """The bounds in words, such as "at least 0 and at most 45 deg". Empty if there are none."""
        bounds = {
            "more than": self.above,
            "at least": self.at_least,
            "less than": self.below,
            "at most": self.at_most,
        }
        return " and ".join(
            f"{relation} {self._show_bound(bound)}"
            for relation, bound in bounds.items()
            if math.isfinite(bound)
        )

    def _show_bound(self, bound: float) -> str:
        number = in_units(bound, self.dimension, "metric")
        unit = self.dimension.metric if bound else ""
        return f"{number:g} {unit}".rstrip()


def size(dimension: Dimension, help: str, advice: str = "") -> Amount:
    """Return an amount that must be more than zero."""
    return Amount(dimension, help, above=0, advice=advice)


@dataclass(eq=False)
class Text(Field):
    """Free text. An empty text is read as None."""

    help: str

    def read(self, raw: object) -> str | None:
        value = raw.value if isinstance(raw, Cell) else raw
        if isinstance(value, list | tuple | Mapping):
            raise ValueError(f"is {as_typed(raw)}; it should be text.")
        text = id_text(value)
        if len(text) > limits.CELL_LENGTH:
            raise ValueError(
                f"is longer than the limit of {limits.CELL_LENGTH:,} characters. Shorten it."
            )
        # A lone surrogate could not be written to a report.
        return text.encode(errors="replace").decode() or None

    def columns(self, name: str, values: Sequence[Any]) -> dict[str, Column]:
        return {name: np.array(values, dtype=object)}


@dataclass(eq=False)
class Choice(Text):
    """One of a few words, in any case and spacing."""

    options: tuple[str, ...]
    also: Mapping[str, str] = field(default_factory=dict)  # other words, each to its option

    def read(self, raw: object) -> str:
        text = narrow(printable(super().read(raw) or ""))
        option = self.match(text)
        if option is None:
            options = listed(self.options, "or")
            hint = did_you_mean(text, self.options)
            raise ValueError(f"is {as_typed(raw)}; it should be {options}.{hint}")
        return option

    def match(self, text: str) -> str | None:
        """Return the option that a text names, in English or in another language, or None."""
        options = self._options_by_spelling
        if plain(text) in options:  # tried first, so that English needs no other language loaded
            return options[plain(text)]
        if any(map(str.isdigit, text)):
            return None
        for word in in_english(text):
            if plain(word) in options:
                return options[plain(word)]
        return None

    @cached_property
    def _options_by_spelling(self) -> dict[str, str]:
        by_word = {option: option for option in self.options} | dict(self.also)
        return {plain(word): option for word, option in by_word.items()}


@dataclass(eq=False)
class Flag(Field):
    """True or false, which may be typed as yes or no, in English or in another language."""

    help: str

    def read(self, raw: object) -> bool:
        text = narrow(id_text(raw))
        if text.lower() in _FLAGS:
            return _FLAGS[text.lower()]
        for word in in_english(text):
            if word in _FLAGS:
                return _FLAGS[word]
        raise ValueError(f"is {as_typed(raw)}; it should be true or false.")


@dataclass(eq=False)
class SpanRatio(Amount):
    """A share of the span, such as "L/360". Its value is the 360."""

    def read(self, raw: object) -> Measure:
        ratio = _SPAN_OVER_NUMBER.fullmatch(narrow(id_text(raw)).lower())
        column_unit = raw.unit if isinstance(raw, Cell) else ""
        if not ratio or not _is_share_of_span(ratio["span"], column_unit):
            raise ValueError(f"is {as_typed(raw)}; it should be {self.wanted}.")
        # L/1.000 is a thousandth of the span, and never the whole of it.
        return super().read(_THOUSANDS_MARK.sub("", ratio["number"]))

    @property
    def wanted(self) -> str:
        return 'a share of the span, such as "L/360"'


def _is_share_of_span(numerator: str | None, column_unit: str) -> bool:
    """Return whether a number under this numerator, in a column of this unit, divides the span."""
    if column_unit == SPAN_RATIO:
        return True
    if numerator == "1":
        return not column_unit  # in a column of inches, 1/4 is a length
    return bool(numerator)


@dataclass(eq=False)
class Limit(Field):
    """A limit that may be given in several forms, such as a length or a ratio, or as a word.

    Its own column names the form or the word that was given, and each form has a column of numbers.
    """

    help: str
    forms: Mapping[str, Amount]
    words: Choice

    def read(self, raw: object) -> tuple[str, Measure | None]:
        """Return the name of the form and its number, or else the word and None."""
        word = self.words.match(narrow(id_text(raw)))
        if word:
            return word, None
        for name, form in self.forms.items():
            try:
                return name, form.read(raw)
            except ValueError:
                continue
        forms = [form.wanted for form in self.forms.values()]
        wanted = "; or ".join([*forms, *self.words.options])
        raise ValueError(f"is {as_typed(raw)}; it should be {wanted}. A limit is more than zero.")

    def columns(self, name: str, values: Sequence[Any]) -> dict[str, Column]:
        given = [value or (None, None) for value in values]
        columns = {name: np.array([given_form for given_form, _ in given], dtype=object)}
        for form in self.forms:
            numbers = [number if given_form == form else None for given_form, number in given]
            columns[form] = np.array(numbers, dtype=float)
        return columns


@dataclass(eq=False)
class Entries(Field):
    """A list of entries, such as a beam's loads. Each entry has the fields of `model`."""

    model: Any
    help: str
    named: Choice | None = None  # reads a word that stands for a whole list, such as "cantilever"
    bare: str | None = None  # the field that an entry gives when it is only a value

    def read(self, raw: object) -> str:
        """Return the word that stands for a whole list."""
        if self.named is None or isinstance(raw, Mapping):
            raise ValueError(
                f"is {as_typed(raw)}; it should be a list, "
                "or its entries in words with semicolons between them."
            )
        return self.named.read(raw)

    def take(self, raw: object) -> Any:
        """Return the word that stands for the list, or else the entries as they were typed."""
        if isinstance(raw, Columnar):
            return raw  # its reader has read its values
        if not isinstance(raw, (list, tuple)):
            if self.bare and raw is not None:
                return self._entries_in_cell(raw)
            return super().take(raw)
        if len(raw) > limits.ENTRIES:
            raise ValueError(
                f"has {len(raw):,} entries, past the limit of {limits.ENTRIES:,}. Split the part."
            )
        if self.bare:
            return [entry if isinstance(entry, Mapping) else {self.bare: entry} for entry in raw]
        return list(raw)

    def _entries_in_cell(self, raw: object) -> list[dict[str | None, object]]:
        """Return an entry for each of the values that one cell holds between semicolons."""
        cell = raw if isinstance(raw, Cell) else Cell(raw, "")
        values = narrow(cell.value).split(";") if isinstance(cell.value, str) else [cell.value]
        return [{self.bare: Cell(value, cell.unit, cell.mark)} for value in values]

    def columns(self, name: str, values: Sequence[Any]) -> dict[str, Column]:
        """Return the column of words that stand for lists. Entries get a table of their own."""
        words = [value if isinstance(value, str) else None for value in values]
        return {name: np.array(words, dtype=object)}

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        entries = core_schema.list_schema(handler.generate_schema(self.model))
        as_kept = core_schema.wrap_serializer_function_ser_schema(_dump_list, schema=entries)
        return core_schema.no_info_wrap_validator_function(
            self._validate_list, entries, serialization=as_kept
        )

    def is_in_words(self, raw: object) -> bool:
        """Return whether a text holds entries, and is more than a word or some bare values."""
        return isinstance(raw, str) and _is_in_words(self, raw)

    def _validate_list(self, raw: Any, validate: core_schema.ValidatorFunctionWrapHandler) -> Any:
        """Return a model's list. Entries in words stay text, to be read with the whole part."""
        if self.is_in_words(raw):
            return raw
        if isinstance(raw, list | tuple) and any(map(self.is_in_words, raw)):
            return [entry if isinstance(entry, str) else validate([entry])[0] for entry in raw]
        typed = self.take(raw)
        if isinstance(typed, list):
            return validate(typed) or None
        return typed


@lru_cache(maxsize=4096)
def _is_in_words(entries: Entries, text: str) -> bool:
    if entries.bare:
        return not all(map(_is_one_value, narrow(text).split(";")))
    return _LIKE_ENTRIES.search(text) is not None


def _is_one_value(text: str) -> bool:
    try:
        number, unit = split_value(text.strip())
    except ValueError:
        return asks_for_size(text) or _LIKE_A_PLACE.search(text) is None
    return _ONE_SYMBOL.fullmatch(unit) is not None and bool(number or unit)


def _dump_list(value: Any, dump: core_schema.SerializerFunctionWrapHandler) -> Any:
    if not isinstance(value, list):
        return value
    return [entry if isinstance(entry, str) else dump([entry])[0] for entry in value]


@dataclass(frozen=True, eq=False)
class Parameter:
    """A value that a code lets a part set."""

    name: str
    field: Field
    kinds: frozenset[str]
    with_material: bool  # whatever may have its own material may set it too
    also: tuple[str, ...] = ()  # other names for its column
