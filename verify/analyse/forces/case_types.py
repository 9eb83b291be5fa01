"""What each row's loading is: a combination of design forces, or a dead, live or other case."""

import re
from collections.abc import Callable

import numpy as np

from verify.analyse.forces.passed_over import doubt_larger_cases
from verify.analyse.forces.rows import groups_by, is_combination, is_dead_or_live, word_numbers
from verify.arrays import Groups, Index, Mask, Words
from verify.messages import listed, quoted
from verify.read.load_cases import case_type_of, hinted_type
from verify.read.vocabulary import config_line
from verify.specify.batch import Table, is_given
from verify.specify.findings import Findings

_MOST_NAMED = 4  # cases in one message
# A name such as "3", "LC3" or "3 Load case 3".
_NUMBERED_NAME = re.compile(r"\d+|(?:\d+ )?(?:load ?case|case|lc) ?\d+", re.IGNORECASE)

_FACTORED = "Its combinations are taken as design forces, which are already factored."
_FOR_SERVICE = (
    "Its combinations are for serviceability, and are judged as they stand, with no load factors."
)
_OF_BOTH = (
    "Its combinations are judged as they stand. Those for strength are taken as already factored."
)
_ONLY_NUMBERED = (
    "Its loadings have only numbers for names. "
    "Each is taken as a combination, and they are not added. "
    "If they are single load cases, export the combinations, "
    'or let the config say which are "dead" and which "live", under cases.'
)


def names_and_types(parts: Table, entries: Table, findings: Findings) -> tuple[Words, Words]:
    """Return the name and the type of each entry's loading.

    The type is "design", "service", "dead" or "live"; or "unused" if the row is passed over. A
    member that has combinations is judged by those alone.
    """
    members = Groups(entries.part, len(parts))
    has_combination = entries.given("combination")
    text = "both combination and case are given. Keep one of them."
    findings.refuse(entries, has_combination & entries.given("case"), "case", text)
    names = np.where(has_combination, entries.words("combination"), entries.words("case"))

    number = word_numbers(names)
    distinct = list(dict.fromkeys(names))  # by that number
    by_name = _types_from(case_type_of, distinct)[number]
    by_hint = _types_from(hinted_type, distinct)[number]
    listed_as_case = entries.given("case") | _are_cases_by_name(by_name, by_hint, members)
    types = _types(entries, by_name, listed_as_case)

    is_combined = is_combination(types)
    has_cases = members.any(is_dead_or_live(types) | (types == "other"))
    has_combinations = members.any(is_combined)
    is_unnamed = is_combined & ~is_given(names)
    text = "it has no combination or case, but other entries have a case. Give it one."
    findings.refuse(entries, is_unnamed & has_cases[members.of], "case", text)
    _note_combinations(parts, members, types, has_cases, findings)

    has_no_type = ~entries.given("case_type")
    is_guessed = _are_numbered(distinct)[number] & has_no_type & is_combined
    is_all_guessed = members.all(is_guessed) & _have_several_loadings(members, number)
    findings.warn(parts, is_all_guessed, "forces", _ONLY_NUMBERED)

    # Under "Combination", Dead and Live may stand beside a combination that should be their sum.
    is_named_a_case = is_dead_or_live(by_name) & has_no_type
    doubt_larger_cases(parts, entries, names, np.where(is_named_a_case, by_name, types), findings)

    text = (
        "Its dead and live cases are added at each station, with the code's factors. "
        "Results are unfactored."
    )
    findings.note(parts, has_cases & ~has_combinations, "forces", text)
    is_left_out = (types == "other") & ~has_combinations[members.of]
    _doubt_left_out(parts, members, names, is_left_out, findings)

    is_used = np.where(has_combinations[members.of], is_combined, is_dead_or_live(types))
    return names, np.where(is_used, types, "unused")


def _types_from(type_of: Callable[[str], str], names: list[str | None]) -> Words:
    """Return the type that each name suggests. A missing name suggests "other"."""
    return np.array([type_of(name) if name else "other" for name in names], dtype=object)


def _are_numbered(names: list[str | None]) -> Mask:
    return np.array([bool(name and _NUMBERED_NAME.fullmatch(name)) for name in names], dtype=bool)


def _have_several_loadings(members: Groups, name_number: Index) -> Mask:
    first_of_member = name_number[members.first[members.of]]
    return members.any(name_number != first_of_member)


def _are_cases_by_name(by_name: Words, by_hint: Words, members: Groups) -> Mask:
    """Return the entries that are single cases, even if they stand under "Combination".

    Dead and Live, with nothing that sums them, are cases. Judged apart, they could pass.
    """
    has_sum = members.any((by_name == "combination") | (by_name == "service"))
    has_dead = members.any(by_name == "dead")
    has_live = members.any(by_name == "live")
    has_other = members.any(by_name == "other")
    are_named = (has_dead & has_live) | ((has_dead | has_live) & has_other)
    are_hinted = members.any(by_hint == "dead") & members.any(by_hint == "live")
    are_cases = (are_named | are_hinted) & ~has_sum
    return np.asarray(are_cases[members.of])


def _types(entries: Table, by_name: Words, listed_as_case: Mask) -> Words:
    """Return each entry's type: the one that is given, or else that of its name and its column."""
    inferred = np.where(listed_as_case | (by_name == "service"), by_name, "combination")
    types = np.where(entries.given("case_type"), entries.words("case_type"), inferred)
    return np.where(types == "combination", "design", types).astype(object)


def _note_combinations(
    parts: Table, members: Groups, types: Words, has_cases: Mask, findings: Findings
) -> None:
    has_design = members.any(types == "design")
    has_service = members.any(types == "service")
    parts_by_note = {
        _FACTORED: has_design & ~has_service,
        _FOR_SERVICE: has_service & ~has_design,
        _OF_BOTH: has_design & has_service,
    }
    for text, concerned in parts_by_note.items():
        findings.note(parts, concerned & ~has_cases, "forces", text)
        with_cases = f"{text} Its single load cases are passed over."
        findings.note(parts, concerned & has_cases, "forces", with_cases)


def _doubt_left_out(
    parts: Table, members: Groups, names: Words, is_left_out: Mask, findings: Findings
) -> None:
    """Doubt each member with cases that are neither dead nor live, and name those cases."""
    rows = np.flatnonzero(is_left_out)
    _, first_of_case = groups_by(members.of[rows], word_numbers(names[rows]))
    cases_by_member: dict[int, list[str]] = {}
    for row in rows[first_of_case].tolist():
        cases_by_member.setdefault(int(members.of[row]), []).append(names[row])

    sentences = np.full(members.size, None)
    for member, cases in cases_by_member.items():
        sentences[member] = _about_left_out(cases)
    findings.doubt(parts, members.any(is_left_out), "forces", "{sentence}", sentence=sentences)


def _about_left_out(cases: list[str]) -> str:
    shown = [quoted(case) for case in cases[:_MOST_NAMED]]
    if len(cases) > _MOST_NAMED:
        shown.append("more")
    subject = f"The cases {listed(shown)} are" if len(cases) > 1 else f"The case {shown[0]} is"
    example = "dead" if hinted_type(cases[0]) == "dead" else "live"
    load = "a permanent" if example == "dead" else "an imposed"
    return (
        f"{subject} neither dead nor live, and the member has no combinations, "
        "so those forces are left out. "
        'Export the combinations, or say of each case that it is "dead", "live" or a '
        f'"combination". For {load} load,{config_line("cases", cases[0], example)}'
    )
