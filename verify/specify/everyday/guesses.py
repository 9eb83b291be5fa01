"""Refuse a guess at what a key means, where another field of the part speaks against it."""

import re

from verify.names import plain
from verify.read.rows import FieldPath, Row
from verify.specify.keys.context import AS_A_PULL, meant_by, names_beside
from verify.specify.keys.corrections import Pair, written
from verify.specify.keys.meanings import spellings_in, unit_of_value
from verify.specify.parts.load_cases import in_any_case
from verify.specify.parts.member import Bar
from verify.specify.parts.part import Model
from verify.units.values import as_typed, typed_text

_STRENGTH_OF_LIMIT = {
    "allowable_stress": "yield_strength",
    "allowable_shear": "shear_strength",
    "allowable_compression": "compressive_strength",
}
_SAYS_ALLOWED = re.compile("all|perm|safe|working|adm|zul")
_OF_A_STRUT = re.compile("effective_length|weak_length|buckling|rankine|initial_bow|slenderness")


def question_guesses(row: Row, model: type[Model], asked: FieldPath) -> None:
    """Refuse what was guessed of a part that is to be judged. `asked` is to be sized."""
    sought = dict.fromkeys(map(str, asked[:1]), "?")
    if "safety_factor" in row.fields or (sought and "safety_factor" in names_beside(sought, model)):
        _question_limits(row, model)
    if (row.keys or sought) and issubclass(model, Bar):
        _question_pulls(row, model, sought)


def _question_limits(row: Row, model: type[Model]) -> None:
    """A safety factor divides a strength and no allowable, so it matters which a stress is."""
    for field, strength in _STRENGTH_OF_LIMIT.items():
        raw = row.fields.get(field)
        if raw is None:
            continue
        key = row.key((field,))
        own_names = map(plain, spellings_in(model).other_names.get(field, ()))
        if not _SAYS_ALLOWED.search(plain(key)) and plain(key) not in own_names:
            row.refuse(
                f"{key} {as_typed(raw)} could be a strength, which safety_factor divides, "
                "or an allowable, which it does not. "
                f"Write {written((Pair(strength), Pair(field)), raw, row)}.",
                field,
            )
        elif {field, "safety_factor"}.isdisjoint(row.supplied):
            text = f"safety_factor does not divide {field}. If that is a strength, write"
            row.note(f"{text} {written((Pair(strength),), raw, row)}.", field, "warning")


def _question_pulls(row: Row, model: type[Model], sought: dict[str, str]) -> None:
    """A load that does not say that it pulls may well push, beside what only a strut has."""
    typed = [str(name) for name in row.fields if name not in row.supplied]
    of_strut = next(filter(_OF_A_STRUT.search, typed), None)
    if not of_strut:
        return
    loads = {row.key((field,)): row.fields.get(field) for field in in_any_case("axial_force")}
    for key, raw in (sought | loads).items():
        if raw is None or typed_text(raw).startswith(("-", "−")):
            continue
        meant = meant_by(key, unit_of_value(raw) or "N", model, frozenset())
        if meant.remark == AS_A_PULL:
            field = meant.options[0].field
            size = typed_text(raw).removeprefix("+")
            pairs = (Pair(field, f"-{size}"), Pair(field, size))
            row.refuse(
                f"{key} {as_typed(raw)} could push or pull, since {row.key((of_strut,))} is for "
                f"a strut. A push is negative. Write {written(pairs, raw, row)}.",
                field,
            )
