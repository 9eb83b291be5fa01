"""Tell an invalid part the rest of what is wrong with it, so that one run shows all its errors.

Each stage stops at its own errors, so a wrong unit would hide an unknown material, and that would
hide a missing field. Nothing here changes a status.
"""

from collections.abc import Iterator, Set
from typing import NamedTuple

import numpy as np

from verify.judge.ledger import Ledger
from verify.judge.verdict import INVALID
from verify.messages import Message, Severity, quoted
from verify.read.rows import FieldPath, Row
from verify.specify.findings import as_said_to
from verify.specify.grade_advice import about_unknown_grade, grade_named
from verify.specify.keys.corrections import Correctable, misspelt_field
from verify.specify.keys.meanings import meanings_of
from verify.specify.materials import STRENGTHS
from verify.specify.parts.column import Column
from verify.specify.parts.load_cases import CARRIED, PLACED, in_any_case
from verify.specify.parts.member import Member
from verify.specify.parts.part import Model, fields_of
from verify.specify.parts.section import Section
from verify.specify.parts.shell import Shell
from verify.specify.parts.spring import Spring
from verify.specify.profiles import family_members, find_profile, similar_profiles
from verify.specify.schema import Schema
from verify.specify.section_advice import advice_on_section
from verify.specify.validation import field_text, kind_of


class _Need(NamedTuple):
    """Something that a part must give."""

    field: str
    others: Set[str]  # any of these will do instead
    fix: str
    if_any: Set[str] = frozenset()  # it is needed only beside one of these
    only_to_judge: bool = False


_SIZES = {*fields_of(Section), "layers", "segments"}
_GIVE_A_SECTION = "Give a diameter, a width and a height, or a name such as IPE 200."
_LOADS_OF_A_MEMBER = {
    *in_any_case(*PLACED, *CARRIED),
    *("loads", "diagram", "power", "self_weight", "masses", "temperature_change", "impact_energy"),
}
_NEEDS: dict[type[Model], list[_Need]] = {
    Member: [
        _Need("section", _SIZES, _GIVE_A_SECTION, only_to_judge=True),
        _Need(
            "length",
            {"segments"},
            "A member with supports or a load across it needs it.",
            {"supports", *in_any_case(*PLACED)},
        ),
        _Need(
            "supports",
            set(),
            "Give simple, cantilever, propped or fixed-fixed, or a list.",
            set(in_any_case(*PLACED)),
        ),
    ],
    Column: [
        _Need("section", _SIZES, _GIVE_A_SECTION),
        _Need("length", set(), "Give the length between the column's ends."),
        _Need("load", set(in_any_case("load")), "Give the compression.", only_to_judge=True),
        _Need(
            "ends",
            {"effective_length_factor"},
            "Give pinned-pinned, fixed-free, fixed-fixed or fixed-pinned.",
        ),
    ],
    Spring: [
        _Need("wire_diameter", set(), "Give the diameter of the wire."),
        _Need(
            "mean_diameter",
            {"outer_diameter", "inner_diameter", "spring_index"},
            "Give it, or outer_diameter, inner_diameter or spring_index.",
        ),
        _Need(
            "load",
            {"deflection", "torque"},
            "Give a load, a deflection or a torque.",
            only_to_judge=True,
        ),
    ],
    Shell: [
        _Need(
            "pressure", {"external_pressure"}, "Give it, or external_pressure.", only_to_judge=True
        ),
        _Need("inner_diameter", {"outer_diameter"}, "Give it, or outer_diameter."),
    ],
}
_A_LOAD_ON_A_MEMBER = _Need(
    "load", _LOADS_OF_A_MEMBER, "Give a force, a udl, a torque or another load.", only_to_judge=True
)
_A_WALL = _Need("wall_thickness", set(), "Give it, or both diameters.")
_A_MATERIAL = _Need(
    "material",
    {*STRENGTHS, "allowable_stress", "allowable_shear", "segments", "layers", "legs", "springs"},
    "A check needs it, or else a strength such as yield_strength.",
    only_to_judge=True,
)


def add_remaining_errors(ledger: Ledger, schema: Schema, asked_for: FieldPath = ()) -> None:
    """Add to each invalid part the errors that later stages would have found.

    `asked_for` is the field that is to be sized, which no part lacks.
    """
    for part in np.flatnonzero(ledger.status == INVALID).tolist():
        row = ledger.rows[part]
        kind = kind_of(row)
        if kind is None or row.is_from_a_table or row.has_forces:
            continue
        errors = [message for message in ledger.problems(part) if message.level == "error"]
        at_fault = {message.field or "" for message in errors}
        if any("no load" in message.text for message in errors):
            at_fault |= {"load", "pressure"}
        model = schema.model(kind)
        given = at_fault | _fields_meant(row, model, asked_for)
        for error in errors:
            given |= {pair.key for pair in error.pairs} if isinstance(error, Correctable) else set()
        messages = list(_missing(row, model, given, ledger))
        if "material" not in at_fault:
            messages[:0] = _unknown_material(row, kind, ledger)
        if "section" not in at_fault and "section" in fields_of(model):
            messages[:0] = _unknown_section(row)
        ledger.add_messages(part, messages)


def _fields_meant(row: Row, model: type[Model], asked_for: FieldPath) -> set[str]:
    """Return the fields that a row gives, and all that its faulty keys may be meant to give."""
    fields = set()
    for name, raw in (*row.fields.items(), *((name, "?") for name in asked_for[:1])):
        if name in fields_of(model):
            fields |= set() if raw is None else {str(name)}
        elif isinstance(name, str):
            stem = name.rstrip("0123456789")
            fields |= {named.field for named in meanings_of(stem, None, model)}
            fields.add(misspelt_field(name, raw, model) or name)
    loads = row.fields.get("loads")
    for load in loads if isinstance(loads, list) else ():
        if isinstance(load, dict):
            fields |= load.keys() & set(PLACED)
    return fields


def _missing(row: Row, model: type[Model], given: Set[str], ledger: Ledger) -> Iterator[Message]:
    needs = [need for base, needs in _NEEDS.items() if issubclass(model, base) for need in needs]
    if issubclass(model, Shell) and not {"inner_diameter", "outer_diameter"} <= given:
        needs.append(_A_WALL)
    if issubclass(model, Member) and len(ledger) == 1:  # one of several may only carry another
        needs.append(_A_LOAD_ON_A_MEMBER)
    for need in (*needs, _A_MATERIAL):
        is_needed = not need.if_any or need.if_any & given
        is_spared = need.only_to_judge and ledger.only_answers
        if is_needed and not is_spared and not {need.field, *need.others} & given:
            text = f"{need.field} is missing. {need.fix}"
            # A team's code may judge a part that has no material.
            level: Severity = "warning" if need is _A_MATERIAL else "error"
            yield Message(level, text, need.field, row.source)


def _unknown_section(row: Row) -> list[Message]:
    name = field_text(row, "section") or ""
    is_a_designation = any(map(str.isdigit, name)) and "?" not in name
    if not is_a_designation or find_profile(name) or family_members(name):
        return []
    advice = advice_on_section(name)
    hint = advice.sentence if advice else similar_profiles(name)
    text = f"section is {quoted(name)}, which is not in the catalogue.{hint or ' Give its sizes.'}"
    return [Message("error", text, "section", row.source)]


def _unknown_material(row: Row, kind: str, ledger: Ledger) -> list[Message]:
    name = field_text(row, "material")
    for_spring = kind.startswith("spring")
    if not name or grade_named(name, for_spring, ledger.library):
        return []
    text = as_said_to(row, about_unknown_grade(name, for_spring, ledger.library), ("material",))
    return [Message("error", text, "material", row.source)]
