"""Find what a row asks to have sized.

A field's path is its name or, for a field of an entry, the list, the entry's index and its name.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from verify.messages import Message, Severity, listed, quoted
from verify.read.rows import FieldPath, Row, id_text
from verify.sizing.spring_rate import ImpliedTarget, implied_target
from verify.specify.fields import Amount, Entries, asks_for_size, size
from verify.specify.keys.context import meant_by, names_beside
from verify.specify.keys.typed_names import Named
from verify.specify.parts.part import Model, fields_of
from verify.specify.parts.section import Section
from verify.specify.profiles import family_members, find_profile
from verify.specify.schema import amount_of
from verify.specify.validation import field_text
from verify.units.dimensions import NUMBER

LOAD_FACTOR = "load_factor"
_LOAD_FACTOR_AMOUNT = size(NUMBER, "Scales all loads together.")
_LETTERS = re.compile("[A-Z]+")
Marks = dict[FieldPath, str]  # what was typed in each unknown field: "?", "-?" or "IPE ?"


@dataclass(frozen=True)
class Unknown:
    """The field that is to be sized. Parts with equal unknowns are searched together."""

    name: str
    in_list: str | None = None
    amount: Amount | None = None  # None for a section from the catalogue
    family: tuple[str, ...] = ()  # the sections to choose from
    sign: int = 1
    stepped: bool = False  # several segments' diameters
    target: ImpliedTarget | None = None  # that the part itself states, as a spring does by its rate


@dataclass(frozen=True)
class Question:
    """What one row asks to have sized, if anything."""

    row: Row  # without its unknowns
    unknown: Unknown | None = None
    entries: tuple[int, ...] = ()  # of the list that holds them
    messages: tuple[Message, ...] = ()


def path_of(field: str) -> FieldPath:
    """Return the path of "diameter", or of "segments.1.diameter" with entries counted from 0."""
    path: list[str | int] = []
    for step in field.split("."):
        if step.isdecimal():
            path.append(int(step))
        else:
            # The case of a symbol counts: a spring's d is not its D.
            words = (step if len(step) == 1 else step.lower()).replace("-", " ").split()
            path.append("_".join(words))
    return tuple(path)


def question_of(row: Row, model: type[Model], asked_for: FieldPath) -> Question:
    """Return what a row asks by its question marks, and by the field that `--for` names."""
    marks = dict(_marks(row.fields, model))
    if not asked_for:
        return _question(row, model, marks)
    family = _family_asked_for(asked_for, row, model)
    if family:
        return _question(row, model, marks | {("section",): f"{family} ?"})
    if asked_for == ("section",) and "section" in fields_of(model):
        marks.setdefault(asked_for, _family_mark(row))
    options = _fields_asked_for(asked_for, row, model)
    if len(options) > 1:
        fields = [f"--for {_dotted((*asked_for[:-1], named.field))}" for named in options]
        text = f"--for {_dotted(asked_for)} is unclear for this part. Write {listed(fields, 'or')}."
        # Among the many parts of a table, it may be meant for others.
        level: Severity = "warning" if row.is_from_a_table else "error"
        message = Message(level, text, options[0].field, row.source)
        return replace(_question(row, model, marks), messages=(message,))
    asked_for = (*asked_for[:-1], options[0].field) if options else asked_for
    if asked_for not in marks:
        if not _can_be_sized(asked_for, row.fields, model):
            text = f"The part has no {_dotted(asked_for)} to size."
            warning = Message("warning", text, source=row.source)
            return replace(_question(row, model, marks), messages=(warning,))
        marks[asked_for] = "-?" if options and options[0].factor < 0 else "?"
    return _question(row, model, marks)


def _family_asked_for(path: FieldPath, row: Row, model: type[Model]) -> str | None:
    """Return the family that `--for IPE` names. Beside a section, W is a load and not a family."""
    name = str(path[0])
    if len(path) > 1 or "section" not in fields_of(model):
        return None
    has_a_section = not row.fields.keys().isdisjoint((*fields_of(Section), "segments", "layers"))
    if field_text(row, "section") in (name, name.upper()):
        has_a_section = False
    if has_a_section or (len(name) == 1 and name != "W") or name in fields_of(model):
        return None
    return name.upper() if family_members(name.upper()) else None


def _family_mark(row: Row) -> str:
    """Return the mark for the family that a row's section names, or that it belongs to."""
    name = field_text(row, "section") or ""
    profile = find_profile(name)
    family = _LETTERS.findall(profile.name)[0] if profile else name
    return f"{family} ?".lstrip()


def _fields_asked_for(path: FieldPath, row: Row, model: type[Model]) -> Sequence[Named]:
    """Return the fields that the last name of a path may stand for, if it is no field itself.

    Of several, it is the one that was typed under that name, or else the one that the part gives.
    """
    name = str(path[-1])
    fields: Any = row.fields
    if _is_in_list(path):
        declared = fields_of(model).get(str(path[0]))
        if not isinstance(declared, Entries) or not _has_entry(path, row.fields):
            return ()
        model = declared.model
        fields = row.fields[str(path[0])][path[1]]
    if name in fields_of(model) or name == LOAD_FACTOR:
        return ()
    for typed_path, key in (row.keys or {}).items():
        if key == name and typed_path[:-1] == path[:-1]:
            return [Named(str(typed_path[-1]))]
    options = meant_by(name, None, model, names_beside(fields, model)).options
    numeric = [named for named in options if amount_of(fields_of(model)[named.field])]
    given = [named for named in numeric if named.field in fields]
    are_loads = all(named.field.endswith(("force", "udl")) for named in numeric)
    return given if given and are_loads else numeric


def _question(row: Row, model: type[Model], marks: Marks) -> Question:
    if not marks:
        return Question(row)
    paths = list(marks)
    path = paths[0]
    mark = marks[path]
    name = str(path[-1])
    unknown = Unknown(
        name=name,
        in_list=str(path[0]) if _is_in_list(path) else None,
        amount=_amount(path, model),
        family=family_members(mark.removesuffix("?")) if name == "section" else (),
        sign=-1 if mark.startswith("-") else 1,
        stepped=len(paths) > 1 and all(map(_is_segment_diameter, paths)),
    )
    implied = implied_target(row, model, name) if len(paths) == 1 else None
    rest_of_row = replace(row, fields=_without(row.fields, paths))
    if implied:
        unknown = replace(unknown, target=implied)

    problem = _problem(unknown, paths, mark)
    if problem:
        error = Message("error", problem, name, row.place(path))
        return Question(rest_of_row, unknown, messages=(error,))
    entries = tuple(int(index) for _, index, _ in paths) if unknown.in_list else ()
    return Question(rest_of_row, unknown, entries)


def _problem(unknown: Unknown, paths: list[FieldPath], mark: str) -> str | None:
    """Return why these unknowns cannot be sized, if they cannot."""
    if len(paths) > 1 and not unknown.stepped:
        names = listed([_dotted(path) for path in paths])
        return f"{names} are all unknown. Give a value for all but one."
    if unknown.name == "section" and not unknown.family:
        return (
            f"section is {quoted(mark)}, which is no family of the catalogue. "
            'Write one such as "IPE ?".'
        )
    return None


def _dotted(path: FieldPath) -> str:
    return ".".join(map(str, path))


def _is_in_list(path: FieldPath) -> bool:
    return len(path) == 3


def _is_segment_diameter(path: FieldPath) -> bool:
    return _is_in_list(path) and path[0] == "segments" and path[-1] == "diameter"


def _marks(
    fields: Mapping[str, Any], model: type[Model], prefix: FieldPath = ()
) -> Iterator[tuple[FieldPath, str]]:
    """Yield the path and the text of each number or section that holds a question mark."""
    for name, raw in fields.items():
        field = fields_of(model).get(name)
        if isinstance(field, Entries) and isinstance(raw, list | tuple):
            for index, entry in enumerate(raw):
                if isinstance(entry, Mapping):
                    yield from _marks(entry, field.model, prefix=(name, index))
        elif asks_for_size(raw) and (name == "section" or _amount((name,), model)):
            yield (*prefix, name), id_text(raw)


def _amount(path: FieldPath, model: type[Model]) -> Amount | None:
    """Return the dimension and the bounds of a field, or None if it is no number."""
    if path == (LOAD_FACTOR,):
        return _LOAD_FACTOR_AMOUNT
    outer_field = fields_of(model).get(str(path[0]))
    if _is_in_list(path) and isinstance(outer_field, Entries):
        model = outer_field.model
    return amount_of(fields_of(model).get(str(path[-1])))


def _can_be_sized(path: FieldPath, fields: Mapping[str, Any], model: type[Model]) -> bool:
    """Return whether a path leads to a number of the part, or of an entry that the part has."""
    if not _is_in_list(path):
        return len(path) == 1 and bool(_amount(path, model))
    return _has_entry(path, fields) and bool(_amount(path, model))


def _has_entry(path: FieldPath, fields: Mapping[str, Any]) -> bool:
    list_name, index, _ = path
    entries = fields.get(str(list_name))
    if not isinstance(entries, list | tuple) or not isinstance(index, int):
        return False
    return index < len(entries) and isinstance(entries[index], Mapping)


def _without(fields: Mapping[str, Any], paths: list[FieldPath]) -> dict[str, Any]:
    """Return a copy of the fields that lacks those at these paths."""
    rest = {name: raw for name, raw in fields.items() if (name,) not in paths}
    for list_name in {str(path[0]) for path in paths if _is_in_list(path)}:
        entries = list(rest[list_name])
        for index, entry in enumerate(entries):
            if isinstance(entry, Mapping):
                in_entry = [path[2:] for path in paths if path[:2] == (list_name, index)]
                entries[index] = _without(entry, in_entry)
        rest[list_name] = entries
    return rest
