"""The names that a table's headers and sheets may have."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TypeVar

from verify.names import plain
from verify.read.languages import in_english
from verify.read.programs import Program
from verify.units.dimensions import Dimension
from verify.units.spelling import fits

Said = TypeVar("Said")
CLAIMED = "claimed_"
IGNORE = "ignore"
ANSWER = (
    "answer"  # passes a column over too, and says why that is safe although it looks like a load
)
SPAN_RATIO = "L/n"  # the unit of the 360 in L/360
_SHORT_FOR = {
    **dict.fromkeys(("dia", "diam", "ø", "φ"), "diameter"),
    **dict.fromkeys(("thk", "thick"), "thickness"),
    **dict.fromkeys(("inside", "internal", "int"), "inner"),
    **dict.fromkeys(("outside", "external", "ext"), "outer"),
    **dict.fromkeys(("nr", "num", "number"), "no"),
    **dict.fromkeys(("allow", "allowed", "permissible", "allowance"), "allowable"),
    **{
        "ecc": "eccentricity",
        "corr": "corrosion",
        "eff": "efficiency",
        "defl": "deflection",
        "wt": "weight",
    },
    **{
        "len": "length",
        "temp": "temperature",
        "ht": "height",
        "turns": "coils",
        "conditions": "condition",
    },
    **dict.fromkeys(("of", "the", "applied", "design", "optional"), ""),
}
_OTHER_KINDS = {
    "strut": "column",
    "struts": "column",
    "cylindrical": "cylinder",
    "spherical": "sphere",
}
_GREEK = {"σ": "sigma ", "τ": "tau ", "γ": "gamma "}
_SIGNS = str.maketrans({"⌀": " ø ", "∅": " ø ", "#": " no ", "'": "", "’": "", "*": ""} | _GREEK)


@dataclass(frozen=True)
class Meaning:
    field: str
    dimensions: tuple[Dimension, ...] = ()  # none for words; several for a limit
    of_material: bool = False
    is_parameter: bool = False

    @property
    def is_load(self) -> bool:
        return self.field == "deflection" or any(map(self.takes, ("N", "N/m", "N*m", "Pa", "W")))

    @property
    def is_acting(self) -> bool:
        """Whether it is a load on the part, and no strength, limit or rate with a load's unit."""
        return (
            self.is_load
            and not self.of_material
            and not self.is_parameter
            and "stiffness" not in self.field
        )

    def takes(self, unit: str) -> bool:
        return any(fits(unit, dimension) for dimension in self.dimensions)


class Spellings:
    """The fields of one kind, or of one list's entries, by every name that they go by."""

    def __init__(self, fields: Iterable[tuple[Meaning, Sequence[str]]]) -> None:
        self.fields: dict[str, Meaning] = {}
        self.others: dict[str, Sequence[str]] = {}
        self._own: dict[str, list[Meaning]] = {}
        self._also = defaultdict[str, list[Meaning]](list)
        for meaning, others in fields:
            self.fields[meaning.field], self.others[meaning.field] = meaning, others
            self._own |= {key: [meaning] for key in keys_of(meaning.field)}
            for key in {key for other in others for key in keys_of(other)}:
                self._also[key].append(meaning)

    def meanings(self, name: str, has_unit: bool = False) -> Sequence[Meaning]:
        """A field's own name has one meaning. Another name may have several, and so may one in another language."""
        if found := self._in_our_words(name):
            return found
        return list(
            dict.fromkeys(
                each for ours in in_english(name, has_unit) for each in self._in_our_words(ours)
            )
        )

    def _in_our_words(self, name: str) -> Sequence[Meaning]:
        return next(
            (
                by_key[key]
                for by_key in (self._own, self._also)
                for key in keys_of(name)
                if key in by_key
            ),
            (),
        )


@lru_cache(maxsize=8192)
def keys_of(name: str) -> tuple[str, str]:
    """A name's letters, and its words in any order: "Dia., inside" is "inner diameter"."""
    return "".join(_words(name)), " ".join(sorted(in_full(name).split()))


def in_full(name: str) -> str:
    return " ".join(_SHORT_FOR.get(word, word) for word in _words(name))


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.casefold().translate(_SIGNS))


@dataclass(frozen=True)
class Conventions:
    """A company's own ways, from its config. The keys are as it typed them."""

    columns: Mapping[str, str] = field(
        default_factory=dict
    )  # to a field, perhaps with a unit, or to "ignore"
    units: Mapping[str, str] = field(default_factory=dict)  # by header or by field
    sheets: Mapping[str, str] = field(default_factory=dict)  # to a kind, a list or "ignore"
    labels: Mapping[str, str] = field(default_factory=dict)  # outside the tables, to "ignore"
    set: Mapping[str, object] = field(default_factory=dict)  # by field, for the parts that lack it
    grades: Mapping[str, object] = field(
        default_factory=dict
    )  # to a library's name, or to a table of properties
    sections: Mapping[str, object] = field(
        default_factory=dict
    )  # to a catalogue's name, or to a table of dimensions
    cases: Mapping[str, str] = field(default_factory=dict)  # load cases, to their types
    source: str = "design-verify.toml"


def is_passed_over(target: str | None) -> bool:
    return target in (IGNORE, ANSWER)


def setting(table: Mapping[str, Said], *names: str) -> Said | None:
    """What the config says of the first of these names that it has. Only a symbol's case counts: d is not D."""
    if not table:
        return None
    by_key = {_config_key(key): value for key, value in table.items()}
    return next((by_key[key] for key in map(_config_key, names) if key in by_key), None)


def _config_key(name: str) -> str:
    return plain(name) + (name[0] if re.match(r"[^\W\d]\b", name) else "")


def config_line(table: str, key: str, value: object) -> str:
    """The end of a message. A dotted key can be added to a config whatever that holds already."""
    return f" add this line to design-verify.toml:\n{toml_line(table, key, value)}"


def toml_line(table: str, key: str, value: object) -> str:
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
    kinds: Mapping[str, Spellings]
    lists: Mapping[str, Spellings]
    fields: Spellings  # of any kind or list, by their own names; a part that lacks such a field is refused
    everything: Spellings  # the same, and by all their other names too
    conventions: Conventions = field(default_factory=Conventions)
    programs: Sequence[Program] = ()  # the team's own ways to read exports
    is_grade: Callable[[str], bool] = lambda name: False
    depth_of_profile: Callable[[str], float | None] = lambda name: (
        None
    )  # None for a name that no catalogue has
    sizes_of_profile: Callable[[str], Mapping[str, float]] = lambda name: {}  # in SI, by field

    def kind_named(self, text: object) -> str | None:
        if not isinstance(text, str) or len(text) >= 40:
            return None
        return self._kinds.get(plain(text)) or next(
            (ours for ours in in_english(text) if ours in self.kinds), None
        )

    @property
    def kind_set(self) -> str | None:
        """That of the parts that name none, if the settings give it."""
        return self.kind_named(self.conventions.set.get("kind"))

    def list_named(self, text: str) -> str | None:
        """A sheet of forces is known by its columns, since it may hold loads instead."""
        names = (plain(text), plain(text) + "s", plain(text) + "es", *in_english(text))
        return next((name for name in self.lists if name in names and name != "forces"), None)

    def sheet_name(self, name: str) -> str:
        return setting(self.conventions.sheets, name) or name

    @cached_property
    def _kinds(self) -> dict[str, str]:
        return {
            plain(kind) + plural: kind for kind in self.kinds for plural in ("", "s", "es")
        } | _OTHER_KINDS
