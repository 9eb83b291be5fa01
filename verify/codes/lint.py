"""Refuse what is sound in a code but has no effect.

Its author would count on a protection that is not there.
"""

from verify.codes.code import Code
from verify.codes.file_format import CodeKeys
from verify.codes.formula.dimensions import OneWord
from verify.codes.formula.tree import Call, Name, Word, nodes_of
from verify.messages import VerifyError, quoted
from verify.names import did_you_mean
from verify.specify.materials import Library
from verify.specify.profiles import find_profile

_OVERRIDDEN_BY_FORMS = {"demand", "capacity", "over"}


def refuse_keys_without_effect(code: Code, written: CodeKeys, parent: Code | None) -> None:
    """Raise a `VerifyError` for a key with no effect. `written` are the keys of the code's file."""
    _refuse_overridden_keys(code, written)
    _refuse_unknown_checks(code)
    _refuse_tables_without_effect(code, written)
    if parent:
        nodes = [
            node
            for of_kinds in (code, *code.by_kinds.values())
            for _, formula in of_kinds.all_formulas()
            for node in nodes_of(formula)
        ]
        names_read = {node.name for node in nodes if isinstance(node, Name)}
        words_read = {node.text for node in nodes if isinstance(node, Word)}
        _refuse_unread_names(code, written, parent, names_read)
        _refuse_unknown_choices(written, parent, words_read)


def refuse_other_spellings(code: Code, library: Library) -> None:
    """Refuse a formula that names a material or a section otherwise than the library does.

    A formula sees only the library's name, however the part spelt it, so it would never match.
    """
    for key, formula in code.all_formulas():
        for node in nodes_of(formula):
            match node:
                case Call(arguments=[Name(name), Word(word)] | [Word(word), Name(name)]):
                    spelling = _spelling_in_library(name, word, library)
                    if spelling != word:
                        raise VerifyError(
                            f"{key}: a {name} is never {quoted(word)}. Write it as {spelling!r}."
                        )


def _spelling_in_library(field: str, word: str, library: Library) -> str:
    """Return the library's name for a material or a section, and any other word as it is."""
    if field not in ("material", "section"):
        return word
    entry = library.find(word) if field == "material" else find_profile(word)
    return entry.name if entry else word


def _refuse_overridden_keys(code: Code, written: CodeKeys) -> None:
    """Refuse a key of a rule that every one of the rule's forms overrides."""
    for name, rule in written.rules.items():
        forms = code.keys.rules[name].forms
        for key in sorted(rule.model_fields_set & _OVERRIDDEN_BY_FORMS):
            if forms and all(getattr(form, key) is not None for form in forms):
                raise VerifyError(
                    f"rules.{name}.{key}: it has no effect, "
                    "since each of the rule's forms has its own. Give new forms, or forms = []."
                )


def _refuse_tables_without_effect(code: Code, written: CodeKeys) -> None:
    """Refuse a table for a kind that no rule judges, and a choice there that is not known."""
    for kind, table in written.by_kind.items():
        if not code.rules_for({kind}):
            raise VerifyError(
                f"{kind}: it has no effect, since no rule judges a {kind}. "
                'Add one, or extends = "basic".'
            )
        for name, keys in table.items():
            declared = code.types[name]
            words = declared.options if isinstance(declared, OneWord) else ()
            for word in keys.choices:
                if word not in words:
                    hint = did_you_mean(word, words) or f" Add it under [parameters.{name}]."
                    raise VerifyError(
                        f"{kind}.{name}.choices: {quoted(word)} is not a choice.{hint}"
                    )


def _refuse_unknown_checks(code: Code) -> None:
    """Refuse an example that expects something of a rule that the code does not have."""
    for number, example in enumerate(code.keys.example, 1):
        for name in example.checks:
            if name not in code.keys.rules:
                hint = did_you_mean(name, code.keys.rules)
                raise VerifyError(f"example.{number}.checks: {quoted(name)} is no rule.{hint}")


def _refuse_unread_names(code: Code, written: CodeKeys, parent: Code, names_read: set[str]) -> None:
    """Refuse a new parameter or step that no formula reads.

    Most likely it is an inherited name, misspelt.
    """
    # A formula that reads one form of a limit reads the limit.
    parameters_read = {code.settings[name].parameter for name in names_read & code.settings.keys()}
    read = names_read | parameters_read
    for table in ("parameters", "let"):
        inherited = getattr(parent.keys, table)
        for name in getattr(written, table):
            if name in inherited or name in read:
                continue
            hint = did_you_mean(name, inherited.keys() - parent.keys.gives_way)
            # A plug-in may read a parameter that no formula does.
            if code.added and not hint:
                continue
            fix = hint or " Use it in a rule, or remove it."
            raise VerifyError(f"{table}.{name}: it is not inherited, and no formula reads it.{fix}")


def _refuse_unknown_choices(written: CodeKeys, parent: Code, words_read: set[str]) -> None:
    """Refuse a new choice of an inherited parameter that no formula knows.

    Such a word would switch off all the rules that the parameter picks between.
    """
    for name, keys in written.parameters.items():
        inherited = parent.types.get(name)
        if not isinstance(inherited, OneWord):
            continue
        for word in keys.choices:
            if word not in inherited.options and word not in words_read:
                hint = did_you_mean(word, inherited.options) or " Add a rule for it, or remove it."
                raise VerifyError(
                    f"parameters.{name}.choices: no formula knows {quoted(word)}.{hint}"
                )
