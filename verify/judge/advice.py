"""Say once what many parts lack, with the line of the config that would give it to them all."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from verify.judge.ledger import Ledger
from verify.messages import Message
from verify.read.rows import Row
from verify.read.vocabulary import config_line


class _Example(NamedTuple):
    """A value to start from, and how to change it. Where one value is safest, it is that one."""

    value: str | int
    how: str


_EXAMPLES = {
    "material": _Example("S235", "with the right grade"),
    "section": _Example("IPE 200", "with the right section"),
    "effective_length_factor": _Example(
        2, "with the right factor (1 if both ends are held in line, 2 or more if one sways)"
    ),
    "unbraced_length": _Example(
        "length",
        'with "length" for each member\'s own, a distance, or "0 m" if they are held all along',
    ),
    "length": _Example("6 m", "with the right length"),
    "supports": _Example("simply supported", "with the right supports"),
    "youngs_modulus": _Example("200 GPa", "with the right modulus"),
    "shear_modulus": _Example("79 GPa", "with the right modulus"),
    "yield_strength": _Example("235 MPa", "with the right strength"),
    "allowable_shear": _Example("400 MPa", "with the right stress"),
    "ends": _Example("fixed-free", "with the right ends"),
    "surface_finish": _Example("machined", "with the right finish"),
}
_SPRING_MATERIAL = "hard drawn wire"
_OF_A_MATERIAL = (
    "yield_strength",
    "ultimate_strength",
    "shear_strength",
    "youngs_modulus",
    "shear_modulus",
)


def advice_on(ledger: Ledger) -> Iterator[Message]:
    """Yield the codes' cautions, and a warning for each field that parts of tables lack.

    A part that was typed alone gets none, since it is best corrected where it was typed.
    """
    for code in ledger.codes:
        for caution in code.cautions:
            yield Message("warning", caution, source=str(code.files[0]))

    parts_by_field = defaultdict[str, set[int]](set)
    for lacked, parts in ledger.lacking():
        for part in parts:
            name = _field_to_advise(lacked, ledger.rows[part])
            if name:
                parts_by_field[name].add(part)
    for name in _EXAMPLES:
        if name in parts_by_field:
            yield _advice(name, [ledger.rows[part] for part in sorted(parts_by_field[name])])


def _field_to_advise(lacked: str, row: Row) -> str | None:
    """Return the field whose setting would give a part what it lacks, if there is one."""
    name = lacked
    if lacked in _OF_A_MATERIAL:
        if "material" in row.fields:
            return None  # a setting never changes a grade that we know
        if "yield_strength" not in row.fields and "ultimate_strength" not in row.fields:
            name = "material"
    if name in _EXAMPLES and name not in row.fields and row.is_from_a_table:
        return name
    return None


def _advice(name: str, rows: list[Row]) -> Message:
    value, how = _EXAMPLES[name]
    if name == "material" and all(row.fields.get("kind") == "spring" for row in rows):
        value = _SPRING_MATERIAL
    count = "1 part lacks" if len(rows) == 1 else f"{len(rows):,} parts lack"
    text = f"{count} {name}. Give it in the file, or with --set {name}=VALUE. Or else, {how},"
    return Message("warning", text + config_line("set", name, value), name, rows[0].file)
