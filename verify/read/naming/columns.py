"""What a header means, for the parts of one kind or the entries of one list."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from verify.messages import listed, quoted
from verify.read.cells import is_number
from verify.read.headers import Header
from verify.read.naming.matching import claimed, matching_fields, names_and_units
from verify.read.naming.near_misses import is_surely, misspelt, qualified
from verify.read.naming.second_sizes import SIZES
from verify.read.naming.section_forces import dimension_of, force_column
from verify.read.naming.unread_loads import changes_loads, holds_case, holds_load, names_a_load
from verify.read.vocabulary import (
    ANSWER,
    CLAIMED,
    IGNORE,
    Meaning,
    Spellings,
    Vocabulary,
    config_line,
    is_passed_over,
    setting,
    toml_key,
)
from verify.units.spelling import unit_or_none
from verify.units.values import typed_text

_LIKE_A_CLAIM = re.compile(r"cl[ai]{1,2}m\w{0,3}[ _:-]+\w.*", re.IGNORECASE)
_SURELY_A_FORCE = re.compile(r"[MV]_?[23xyz]\b|(?:moment|shear)_[yz]|normal_force|side_shear_force")
# The results with which an author's greatest forces can be compared.
_RESULT_FOR_FORCE = {"bending_moment": "max_moment", "shear_force": "max_shear_force"}
_AN_ANSWER = re.compile(
    r"goodman|gerber|soderberg|elliptic"
    r"|(?:actual|achieved|calculated)[ _-](?:sf|fos|fs|factor of safety|safety factor)"
    r"|^[MNVT][\w,]{0,6}Rd\b|^(?:phi|φ|ϕ)[ _*]?[MPVT]n",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Use:
    """How a column is taken: as a field, or else it is carried along."""

    header: Header
    meaning: Meaning | None = None
    unit: str = ""
    problem: str | None = None  # why a row with a value here cannot be checked
    only_numbers: bool = False  # the problem does not concern a cell of words
    unless_given: str | None = None  # a field; a row that has it loses nothing here
    configured: bool = False
    negated: bool = False  # as the config says
    reversed_by_note: bool = False  # or else as a note on its sheet does
    is_harmless: bool = False  # it is known to hold no input, such as its author's answer

    @property
    def field(self) -> str | None:
        """The field that the column gives, or None if it is carried along."""
        return self.meaning.field if self.meaning else None

    def objection(self, value: object) -> str | None:
        """Return why a row with this value cannot be checked, for a column that is no field."""
        if self.problem and not self.unless_given:
            has_digits = not isinstance(value, str) or any(map(str.isdigit, value))
            if has_digits or not self.only_numbers:
                return self.problem
        if self.configured or self.is_harmless:
            return None

        header = self.header.text
        if holds_case(value, header):
            return (
                f"The column {quoted(header)} gives a load case, and is not read. "
                "In a list of loads, call it case; on a part's row, use columns such as live_udl."
            )
        if names_a_load(header) or holds_load(typed_text(value), header):
            text = f"The column {quoted(header)} holds a load or a stress, and is not read."
        elif changes_loads(header) and is_number(value):
            text = f"The column {quoted(header)} may hold a load or a factor, and is not read."
        else:
            return None
        return text + _advice_for_a_load(self.header)


class Configured(NamedTuple):
    """A header under the name that the config gives it."""

    header: Header
    sign: int  # -1 if the config reverses the column's values


def as_configured(header: Header, vocabulary: Vocabulary) -> Configured | None:
    """Return a header as the config names it, or None if the config passes it over."""
    target = setting(vocabulary.conventions.columns, header.key, header.text, header.name)
    if not target:
        return Configured(header, 1)
    if is_passed_over(target):
        return None
    sign = -1 if target.startswith("-") else 1
    return Configured(_renamed(header, Header.of(target.removeprefix("-"))), sign)


def use_of(
    header: Header, holder: str | None, vocabulary: Vocabulary, units: Callable[[], set[str]] = set
) -> Use:
    """Return how a column is taken for the rows of `holder`, which is a kind or a list.

    `units` finds the units in the column's cells, which may tell `T` from `t`.
    """
    configured = as_configured(header, vocabulary)
    if not configured:
        return Use(header, configured=True)
    renamed, sign = configured
    use = _use_by_name(renamed, holder, vocabulary, units)
    use = replace(use, header=header, configured=renamed is not header, negated=sign < 0)

    if use.configured and not use.field:
        problem = use.problem or (
            f"The config takes the column {quoted(header.text)} for {renamed.name}, "
            "which is no field of this table. "
            "Give it a field that is, or move it to a sheet of its list."
        )
        return Use(header, problem=problem)
    if use.field and header.other_unit:
        problem = (
            f"The column {quoted(header.text)} has {quoted(header.other_unit)} "
            "on the row of units. Keep one unit."
        )
        return Use(header, problem=problem)
    if use.field and not use.unit:
        names = (header.key, header.text, header.name, use.field)
        unit = setting(vocabulary.conventions.units, *names)
        if unit:
            return replace(use, unit=unit, configured=True)
    return use


def any_meaning(
    text: str, vocabulary: Vocabulary, among: Spellings | None = None
) -> Meaning | None:
    """Return a field that a text would name if it were a header, of any kind or `among` some.

    A numeric field comes before one of words. This is quick to say no to other text.
    """
    header = Header.of(text)
    target = setting(vocabulary.conventions.columns, header.text, header.name)
    if target:
        header = Header.of("" if is_passed_over(target) else target.removeprefix("-"))
    if header.name:
        meanings = matching_fields(
            header, among or vocabulary.everything, tuple(vocabulary.kinds)
        ).meanings
        if meanings:
            return next((meaning for meaning in meanings if meaning.dimensions), meanings[0])

    claim = claimed(header)
    if claim:
        return claim.meaning
    force = None if among else force_column(header)
    if force and (force.unit or _SURELY_A_FORCE.match(header.name)):
        return Meaning(force.field, (dimension_of(force.field),))
    return None


def _advice_for_a_load(header: Header) -> str:
    """Return the end of a message about an unread load.

    No line that is printed may drop a load, or guess its direction.
    """
    force = force_column(header)
    if force and force.role == "max" and force.field in _RESULT_FOR_FORCE:
        line = config_line("columns", header.key, CLAIMED + _RESULT_FOR_FORCE[force.field])
        return f" If it is the greatest in the part, have it audited:{line}"
    return (
        " Rename it to a field, or take it into the loads. In design-verify.toml, "
        f"{toml_key('columns', header.key)} can name its field, "
        f'or be "{ANSWER}" if it is only a result.'
    )


def _renamed(header: Header, target: Header) -> Header:
    """Return a header with the config's name. The sheet's unit comes before the config's."""
    return replace(header, name=target.name, unit=_unit_stated(header) or target.unit)


def _unit_stated(header: Header) -> str:
    """Return the unit that a header states. One in square brackets counts even if it is unknown."""
    if header.unit:
        return header.unit
    in_brackets = re.search(r"\[(.*?)\]", header.name)
    if in_brackets and in_brackets[1]:
        return in_brackets[1]
    for _, suffix in names_and_units(header):
        if len(suffix) > 1 and unit_or_none(suffix):
            return suffix
    return ""


def _use_by_name(
    header: Header, holder: str | None, vocabulary: Vocabulary, units: Callable[[], set[str]]
) -> Use:
    """Return a column's use as a field of its holder, as one of another kind, or as a claim."""
    if not header.name:
        return Use(header)
    if holder and holder in vocabulary.kinds:
        spellings = vocabulary.kinds[holder]
        kinds = [holder]
    else:
        spellings = vocabulary.lists.get(holder or "", vocabulary.fields)
        kinds = list(vocabulary.kinds)

    meanings, unit = matching_fields(header, spellings, kinds)
    if len(meanings) > 1:
        meanings = _narrowed(meanings, header, spellings, units())
    if len(meanings) > 1:
        return Use(header, problem=_about_ambiguous(header, meanings))
    if not meanings:
        meanings, unit = matching_fields(header, vocabulary.fields, ())
    if meanings:
        return Use(header, meanings[0], unit)
    claim = claimed(header)
    if claim:
        return Use(header, claim.meaning, claim.unit)
    return _use_of_unknown(header, spellings, vocabulary)


def _narrowed(
    meanings: Sequence[Meaning], header: Header, spellings: Spellings, units: set[str]
) -> Sequence[Meaning]:
    """Return those of a header's meanings that suit the units in its cells.

    Where two headers share a name, the case of a symbol may tell, as with a spring's d and D.
    """
    suited = [meaning for meaning in meanings if any(map(meaning.takes, units))] or meanings
    if len(suited) == 1 or not header.text_with_place:
        return suited
    exact = [meaning for meaning in meanings if header.name in spellings.other_names[meaning.field]]
    return exact or suited


def _about_ambiguous(header: Header, meanings: Sequence[Meaning]) -> str:
    fields = [meaning.field for meaning in meanings]
    line = config_line("columns", header.key, fields[0])
    return (
        f"The column {quoted(header.text)} could mean {listed(fields, 'or')}. "
        f"Rename it or, with the right one,{line}"
    )


def _use_of_unknown(header: Header, spellings: Spellings, vocabulary: Vocabulary) -> Use:
    """Return the use of a column that is no field. It is a problem if it is nearly one."""
    not_read = f"The column {quoted(header.text)} is not read."
    if _LIKE_A_CLAIM.fullmatch(header.name):
        line = config_line("columns", header.key, IGNORE)
        advice = f"If it holds an answer to audit, start it with claimed. If not,{line}"
        return Use(header, problem=f"{not_read} {advice}")
    if _AN_ANSWER.search(header.name):
        return Use(header, is_harmless=True)

    misspelling = misspelt(header, spellings, vocabulary)
    meaning = misspelling or qualified(header.text, spellings)
    if not meaning:
        return Use(header)
    return Use(
        header,
        problem=f"{not_read} {_advice_for_a_near_miss(header, meaning, spellings)}",
        only_numbers=bool(meaning.dimensions),
        unless_given=None if misspelling else meaning.field,
    )


def _advice_for_a_near_miss(header: Header, meaning: Meaning, spellings: Spellings) -> str:
    """Return how to mend a header that is like a field. No line to paste drops a load or a size."""
    field = meaning.field
    is_load = names_a_load(header.text) or meaning.is_acting
    must_stay = is_load or field in SIZES
    ending = "." if must_stay else ", or" + config_line("columns", header.key, IGNORE)
    if meaning in spellings.meanings(header.before_brackets):
        return f"Its brackets should hold just a unit that suits {field}. Correct them{ending}"
    if field not in spellings.fields:
        return f"It is like {field}, which this kind of part does not have. Rename it{ending}"
    if is_surely(header, meaning, spellings):
        return f"If it means {field}, rename it so, or" + config_line("columns", header.key, field)
    return (
        f"It is like {field}. Rename it to a field, or in design-verify.toml let "
        f"{toml_key('columns', header.key)} name its field, "
        f'or be "{ANSWER if is_load else IGNORE}" if no check depends on it.'
    )
