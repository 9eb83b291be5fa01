"""A named arrangement of supports with more beside it, as in "cantilever; roller at 4 m"."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from verify.messages import quoted
from verify.read.rows import Row
from verify.specify.everyday.one_line.placed import BEARING
from verify.specify.fields import Choice, is_a_load_in_words
from verify.specify.keys.context import names_beside
from verify.specify.keys.meanings import unit_of_value
from verify.specify.parts.load_cases import in_any_case
from verify.specify.parts.part import Model
from verify.units.values import Cell, typed_text

# The types of the supports at the start and at the far end.
_ENDS = {
    "simply supported": ("pin", "roller"),
    "cantilever": ("fixed",),
    "propped": ("fixed", "roller"),
    "fixed-fixed": ("fixed", "fixed"),
    "pinned-pinned": ("pin", "pin"),
    "fixed-pinned": ("fixed", "pin"),
}
_PLACES = ("0 m", "L")
_PROPS = {"roller", "pin", "spring", BEARING}
_NAME_AND_REST = re.compile(
    r"([a-z][a-z -]*?)(?: ?(?:[;,+]| with | and | plus ) ?+(?!at\b)([a-z].*))?", re.IGNORECASE
)


def split_arrangement(raw: object, names: Choice | None) -> tuple[str | None, object]:
    """Return the arrangement that a value starts with, if any, and the rest of it or None."""
    text = raw.value if isinstance(raw, Cell) else raw
    found = _NAME_AND_REST.fullmatch(text.strip()) if names and isinstance(text, str) else None
    arrangement = names.match(found[1]) if names and found else None
    if not found or arrangement not in _ENDS:
        return None, raw
    if isinstance(raw, Cell) and found[2]:
        return arrangement, Cell(found[2], raw.unit, raw.mark)
    return arrangement, found[2]


def supports_of(
    arrangements: Sequence[str], added: Sequence[Mapping[str, Any]], row: Row, model: type[Model]
) -> list[dict[str, Any]]:
    """Return an arrangement's own supports. Refuse the row if an added one may be one of them."""
    name = arrangements[0]
    ends = [{"type": held, "at": at} for held, at in zip(_ENDS[name], _PLACES, strict=False)]
    surely_further = {"hinge", *(_PROPS if name == "cantilever" else ())}
    if len(arrangements) > 1:
        row.refuse("supports names more than one arrangement. Keep one.", "supports")
    elif any(str(support.get("type")) not in surely_further for support in added):
        own = "; ".join(f"{end['type']} at {end['at']}" for end in ends)
        row.refuse(
            f"A support beside {quoted(name)} may be a further one, or one of its own. "
            f'List them all in supports. Its own are "{own}".',
            "supports",
        )
    elif name == "cantilever" and lacks_place_of_force(row, model):
        text = "force_at is missing. A cantilever with further supports needs it."
        row.refuse(text, "force_at")
    return ends


def lacks_place_of_force(row: Row, model: type[Model]) -> bool:
    """Return whether a part has its own force, and does not say where it acts."""
    sizes = {
        name: raw
        for name, raw in row.fields.items()
        if (unit_of_value(raw) or raw == "?") and not is_a_load_in_words(typed_text(raw))
    }
    has_force = not names_beside(sizes, model).isdisjoint(in_any_case("force"))
    return has_force and "force_at" not in names_beside(row.fields, model)
