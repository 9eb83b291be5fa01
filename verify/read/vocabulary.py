"""The names that a table's headers and sheets may have, and what a config says of them."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeVar

from verify.names import plain
from verify.read.languages import in_english
from verify.read.programs import Program
from verify.units.dimensions import Dimension
from verify.units.spelling import fits, size_of, unit_or_none

T = TypeVar("T")

CLAIMED = "claimed_"  # starts the field of an answer that is to be audited
# Either word of the config passes a column over. The second says why that is safe although the
# column looks like a load.
IGNORE = "ignore"
ANSWER = "answer"
SPAN_RATIO = "L/n"  # the unit of the 360 in L/360

_UNITS_OF_LOADS = ("N", "N/m", "N*m", "Pa", "W")
_TOO_LONG_FOR_A_KIND = 40
_PLURAL_ENDINGS = ("", "s", "es")
_SHORT_FOR = {
    **dict.fromkeys(("dia", "diam", "ø", "φ"), "diameter"),
    **dict.fromkeys(("thk", "thick"), "thickness"),
    **dict.fromkeys(("inside", "internal", "int"), "inner"),
    **dict.fromkeys(("outside", "external", "ext"), "outer"),
    **dict.fromkeys(("nr", "num", "number"), "no"),
    **dict.fromkeys(("allow", "allowed", "permissible", "allowance"), "allowable"),
    "ecc": "eccentricity",
    "corr": "corrosion",
    "eff": "efficiency",
    "defl": "deflection",
    "wt": "weight",
    "len": "length",
    "temp": "temperature",
    "ht": "height",
    "turns": "coils",
    "conditions": "condition",
    **dict.fromkeys(("of", "the", "applied", "design", "optional"), ""),
}
_OTHER_NAMES_OF_KINDS = {
    "strut": "column",
    "struts": "column",
    "cylindrical": "cylinder",
    "spherical": "sphere",
}
_GREEK = {"σ": "sigma ", "τ": "tau ", "γ": "gamma "}
_SIGNS = str.maketrans({"⌀": " ø ", "∅": " ø ", "#": " no ", "'": "", "’": "", "*": ""} | _GREEK)


@dataclass(frozen=True)
class Meaning:
    """A field that a header may name."""

    field: str
    dimensions: tuple[Dimension, ...] = ()  # none for words; several for a limit
    of_material: bool = False
    is_parameter: bool = False

    @property
    def is_load(self) -> bool:
        """Whether it has the unit of a load, or is a spring's deflection."""
        return self.field == "deflection" or any(map(self.takes, _UNITS_OF_LOADS))

    @property
    def is_acting(self) -> bool:
        """Whether it is a load on the part, and no strength, limit or rate with a load's unit."""
        return (
            self.is_load
            and not self.of_material
            and not self.is_parameter
            and "stiffness" not in self.field
        )

    def takes(self, unit: str, rare: bool = False) -> bool:
        """Return whether the field can be in this unit, which may be a `rare` one of pint's."""
        if rare and not unit_or_none(unit):
            return any(_is_readable(unit, dimension) for dimension in self.dimensions)
        return any(fits(unit, dimension) for dimension in self.dimensions)


def _is_readable(unit: str, dimension: Dimension) -> bool:
    try:
        return size_of(unit, dimension) > 0
    except ValueError:
        return False


class Spellings:
    """The fields of one kind, or of one list's entries, by every name that they go by."""

    def __init__(self, fields: Iterable[tuple[Meaning, Sequence[str]]]) -> None:
        self.fields: dict[str, Meaning] = {}
        self.other_names: dict[str, Sequence[str]] = {}  # each field's other names
        self._by_own_name: dict[str, list[Meaning]] = {}
        self._by_other_name = defaultdict[str, list[Meaning]](list)
        for meaning, other_names in fields:
            self.fields[meaning.field] = meaning
            self.other_names[meaning.field] = other_names
            for key in keys_of(meaning.field):
                self._by_own_name[key] = [meaning]
            other_keys = {key for name in other_names for key in keys_of(name)}
            for key in other_keys:
                self._by_other_name[key].append(meaning)

    def meanings(self, name: str, has_unit: bool = False) -> Sequence[Meaning]:
        """Return the fields that go by a name.

        A field's own name has one meaning. Another name may have several, and so may one in
        another language.
        """
        meanings = self._in_our_words(name)
        if meanings:
            return meanings
        translated: list[Meaning] = []
        for english in in_english(name, has_unit):
            translated += self._in_our_words(english)
        return list(dict.fromkeys(translated))

    def _in_our_words(self, name: str) -> Sequence[Meaning]:
        for by_key in (self._by_own_name, self._by_other_name):
            for key in keys_of(name):
                if key in by_key:
                    return by_key[key]
        return ()


class NameKeys(NamedTuple):
    """The two forms in which names are compared. The examples are for "Dia., inside"."""

    letters: str  # "diainside"
    sorted_words: str  # "diameter inner"


@lru_cache(maxsize=8192)
def keys_of(name: str) -> NameKeys:
    """Return a name's letters, and its words spelt out and sorted so that any order matches."""
    letters = "".join(_words(name))
    sorted_words = " ".join(sorted(in_full(name).split()))
    return NameKeys(letters, sorted_words)


def in_full(name: str) -> str:
    """Return a name in lower case, with its abbreviations spelt out and no punctuation."""
    return " ".join(_SHORT_FOR.get(word, word) for word in _words(name))


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.casefold().translate(_SIGNS))


def without_case(name: str) -> str:
    """Return a field's name without its load case: "live_udl" gives "udl"."""
    return name.removeprefix("dead_").removeprefix("live_")


@dataclass(frozen=True)
class Conventions:
    """A company's own ways, from its config. The keys are as it typed them."""

    # From a header to a field, perhaps with a unit, or to "ignore".
    columns: Mapping[str, str] = field(default_factory=dict)
    # From a header or a field to its unit.
    units: Mapping[str, str] = field(default_factory=dict)
    # From a sheet's name to a kind, a list or "ignore".
    sheets: Mapping[str, str] = field(default_factory=dict)
    # From a label outside the tables to "ignore".
    labels: Mapping[str, str] = field(default_factory=dict)
    # From a field to its value, for the parts that lack it.
    set: Mapping[str, object] = field(default_factory=dict)
    # From a material to a library's name, or to a table of properties.
    grades: Mapping[str, object] = field(default_factory=dict)
    # From a section to a catalogue's name, or to a table of dimensions.
    sections: Mapping[str, object] = field(default_factory=dict)
    # From a load case to its type.
    cases: Mapping[str, str] = field(default_factory=dict)
    source: str = "design-verify.toml"


def is_passed_over(target: str | None) -> bool:
    """Return whether the config, by saying this of a column, label or sheet, passes it over."""
    return target in (IGNORE, ANSWER)


def setting(table: Mapping[str, T], *names: str) -> T | None:
    """Return what a table of the config says of the first of these names that it has."""
    if not table:
        return None
    by_key = {_config_key(key): value for key, value in table.items()}
    for key in map(_config_key, names):
        if key in by_key:
            return by_key[key]
    return None


def _config_key(name: str) -> str:
    """Return the form in which a config's keys match. Only a symbol's case counts: d is not D."""
    starts_with_a_symbol = re.match(r"[^\W\d]\b", name)
    return plain(name) + name[0] if starts_with_a_symbol else plain(name)


def config_line(table: str, key: str, value: object) -> str:
    """Return the end of a message that gives a line to add to the config."""
    return f" add this line to design-verify.toml:\n{toml_line(table, key, value)}"


def toml_line(table: str, key: str, value: object) -> str:
    """Return a line of the config. Its dotted key can be added whatever the file holds already."""
    return f"{toml_key(table, key)} = {json.dumps(value, ensure_ascii=False)}"


def toml_key(table: str, key: str) -> str:
    """Return a dotted key of the config, such as `columns."Dia"`. It is never cut short."""
    name = key if table == "set" else json.dumps(key, ensure_ascii=False)
    return f"{table}.{name}"


def mark_as_answer(table: str, key: str) -> str:
    """Return the end of a message that tells how to declare an unread value to be only a result.

    It is not a line to paste, since pasting it without thought would drop a load.
    """
    return f'let {toml_key(table, key)} be "{ANSWER}" in design-verify.toml.'


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """All the names that the readers know in one run."""

    kinds: Mapping[str, Spellings]
    lists: Mapping[str, Spellings]
    # The fields of any kind or list, by their own names. A part is refused if it gives one that
    # its kind lacks.
    fields: Spellings
    everything: Spellings  # the same, and by all their other names too
    conventions: Conventions = field(default_factory=Conventions)
    programs: Sequence[Program] = ()  # the team's own ways to read exports
    is_grade: Callable[[str], bool] = lambda name: False
    # Gives None for a name that no catalogue has.
    depth_of_profile: Callable[[str], float | None] = lambda name: None
    sizes_of_profile: Callable[[str], Mapping[str, float]] = lambda name: {}  # in SI, by field

    def kind_named(self, text: object) -> str | None:
        """Return the kind that a text names, in the singular or plural or in another language."""
        if not isinstance(text, str) or len(text) >= _TOO_LONG_FOR_A_KIND:
            return None
        kind = self._kinds_by_name.get(plain(text))
        if kind:
            return kind
        return next((english for english in in_english(text) if english in self.kinds), None)

    def spellings_of_kind(self, text: object) -> Spellings | None:
        """Return the fields of the kind that a text names, or None if it names no kind."""
        return self.kinds.get(self.kind_named(text) or "")

    @property
    def default_kind(self) -> str | None:
        """The kind that the settings give to the parts that name none, if they give one."""
        return self.kind_named(self.conventions.set.get("kind"))

    def list_named(self, text: str) -> str | None:
        """Return the list that a text names, such as "loads".

        It is never "forces". Such a sheet is known by its columns, since it may hold loads instead.
        """
        names = [plain(text) + ending for ending in _PLURAL_ENDINGS]
        names += in_english(text)
        return next((name for name in self.lists if name in names and name != "forces"), None)

    def sheet_name(self, name: str) -> str:
        """Return the name that the config gives a sheet, or else its own."""
        return setting(self.conventions.sheets, name) or name

    @cached_property
    def _kinds_by_name(self) -> dict[str, str]:
        kinds = {plain(kind) + ending: kind for kind in self.kinds for ending in _PLURAL_ENDINGS}
        return kinds | _OTHER_NAMES_OF_KINDS
