"""Tell the members that are of concrete, which is not covered."""

import re
from collections.abc import Sequence

from verify.read.languages import in_english
from verify.read.rows import Row, id_text
from verify.read.vocabulary import Vocabulary, setting

OF_CONCRETE = "It is of concrete, which is not covered."
_CONCRETE_GRADE = re.compile(
    r"\bconc(?:rete)?\b|\bL?C ?\d{2,3}/\d{2,3}\b|^\d{4,5} ?psi$|^(?:HA-|M|fck ?)\d\d$",
    re.IGNORECASE,
)
_CONCRETE_SECTION = re.compile(r"\d ?x ?\d+[ _-]?[MC]\d\d$", re.IGNORECASE)  # as in B230X450M20
_CONCRETE_HEADER = re.compile(
    r"\b(?:fck|fcu|f['’]c|fc['’]|rebars?|stirrups?|concrete)(?!\w)", re.IGNORECASE
)


def mark_concrete(rows: Sequence[Row], vocabulary: Vocabulary) -> None:
    """Mark the parts of concrete as not covered, unless they give a strength of their own."""
    is_material_set = "material" in vocabulary.conventions.set
    for row in rows:
        if "material" in row.fields:
            is_concrete = _is_concrete(id_text(row.fields["material"]), vocabulary)
        else:
            is_concrete = not is_material_set and _hints_at_concrete(row)
        if is_concrete and not _gives_a_strength(row):
            row.not_covered = OF_CONCRETE


def _is_concrete(material: str, vocabulary: Vocabulary) -> bool:
    """Return whether a material is concrete, and unknown to the library and the settings.

    One that they know is judged, whatever it is called.
    """
    if vocabulary.is_grade(material) or not _names_concrete(material):
        return False
    return not setting(vocabulary.conventions.grades, material)


def _names_concrete(material: str) -> bool:
    if _CONCRETE_GRADE.search(material):
        return True
    words = material.split()
    return bool(words) and "concrete" in in_english(words[0])


def _hints_at_concrete(row: Row) -> bool:
    """Return whether the headers of a part's unread columns, or its section's name, do so."""
    if row.carried:
        headers = " ".join(row.carried).replace("_", " ")
        if _CONCRETE_HEADER.search(headers):
            return True
    if "section" not in row.fields:
        return False
    return _CONCRETE_SECTION.search(id_text(row.fields["section"])) is not None


def _gives_a_strength(row: Row) -> bool:
    return any("strength" in name or "allowable" in name for name in row.fields)
