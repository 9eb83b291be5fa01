"""Headers of section forces, as engineers write them.

Some are M3, My,Ed, Mu_max and "Bending moment, major axis".
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from verify.read.headers import Header
from verify.read.languages import in_english
from verify.read.load_cases import case_type_of
from verify.read.naming.matching import names_and_units
from verify.units.dimensions import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from verify.units.spelling import fits

Role = Literal["plain", "max", "min", "amplitude", "mean", "resultant", "start", "middle", "end"]
STATION_ROLES = ("start", "middle", "end")  # the roles of columns that each hold one station
CYCLING_ROLES = ("amplitude", "mean")

# Which field a moment or a shear lettered x is depends on the columns beside it.
_MOMENT_X = "moment_x"
_SHEAR_X = "shear_x"
_X_AS_Z = {_MOMENT_X: "moment_z", _SHEAR_X: "shear_z"}  # for a section whose axes are x and y
_ABOUT_Y_AND_Z = {"moment_y", "moment_z"}
_ABOUT_STRONG_AND_WEAK = {"bending_moment", "side_moment"}

# These patterns match a header as `_bare` gives it.
_MOMENT = "(?:m|mb|bm|moment|bendingmoment|bending)"
_SHEAR = "(?:v|q|sf|shear|shearforce)"
_STRONG = "(?:major|strong|vertical|3|33)"
_WEAK = "(?:minor|weak|horizontal|side|2|22)"
_PATTERNS_BY_FIELD = {
    "bending_moment": f"{_MOMENT}{_STRONG}?|{_STRONG}{_MOMENT}|mv|m[urfe]|m[urf]x",
    "side_moment": f"{_MOMENT}{_WEAK}|{_WEAK}{_MOMENT}|mh|m[urf]y",
    "shear_force": (
        f"{_SHEAR}(?:major|strong|vertical|2|22)?|(?:major|strong|vertical){_SHEAR}|v[urfe]"
    ),
    "side_shear_force": (
        f"{_SHEAR}(?:minor|weak|horizontal|3|33)|(?:minor|weak|horizontal|side){_SHEAR}"
    ),
    "moment_y": f"{_MOMENT}yy?|mxz",
    "moment_z": f"{_MOMENT}zz?|mxy",
    _MOMENT_X: f"{_MOMENT}xx?",
    _SHEAR_X: f"{_SHEAR}x",
    "shear_y": f"{_SHEAR}y|fy",
    "shear_z": f"{_SHEAR}z|fz",
    "torque": "t|mt|t[urfx]|torque|torsion|torsionalmoment|twistingmoment",
    "axial_force": "axialforce|axialload|tension|tensile(?:force|load)|tension(?:force|load)",
    "normal_force": "[np][urf]?|nx|fx|axial|normal|normalforce",
}
_COMPRESSION = re.compile("compressi(?:on|ve)(?:force|load)?")
_CYCLING_SYMBOLS: dict[str, tuple[str, Role]] = {
    "ma": ("bending_moment", "amplitude"),
    "mm": ("bending_moment", "mean"),
    "ta": ("torque", "amplitude"),
    "tm": ("torque", "mean"),
}
_ROLES_BY_WORD: dict[str, Role] = {
    **dict.fromkeys(("max", "maximum", "pos", "positive", "sagging"), "max"),
    **dict.fromkeys(("min", "minimum", "neg", "negative", "hogging"), "min"),
    **dict.fromkeys(("alternating", "amplitude"), "amplitude"),
    **dict.fromkeys(("mean", "midrange"), "mean"),
    **dict.fromkeys(("start", "left"), "start"),
    **dict.fromkeys(("mid", "middle", "midspan"), "middle"),
    **dict.fromkeys(("end", "right"), "end"),
}
_FILLERS = {
    "ed",
    "sd",
    "d",
    "design",
    "factored",
    "applied",
    "axis",
    "about",
    "res",
    "resultant",
    "the",
}
# As in "Internal moment (My)". A reaction or a load has other words before its symbol.
_SYMBOL_IN_BRACKETS = re.compile(
    r"(?:(?:max|maximum|internal|design|section|axial|normal|shear|bending|torsional) )*"
    r"(?:force|moment) ?\((\w{1,3})\)",
    re.IGNORECASE,
)
# As in M+ and M(-).
_PLUS = re.compile(r"(?<=\w) ?\(?[+](?:ve)?\)?$")
_MINUS = re.compile(r"(?<=\w) ?\(?[−–-](?:ve)?\)?$")
# As in Mmax, MEd and MyEd.
_JOINED_ENDING = re.compile(r"(?<=[a-z\d])(max|min)$|(?<=^[mnvt])([es]?d)$|(?<=^[mv][yz])([es]?d)$")
_NO_HEADER = Header(0, "", "")


@dataclass(frozen=True)
class ForceColumn:
    """A column of numbers in a table of forces."""

    header: Header
    field: str  # of an entry of forces
    unit: str
    factor: float = 1.0
    role: Role = "plain"
    is_compression: bool = False
    is_lettered_x: bool = False  # and is read as if it were z
    case: str = ""  # where load cases stand side by side

    def with_unit(self, unit: str) -> "ForceColumn":
        """Return the same column in another unit."""
        return replace(self, unit=unit)


class CaseAndHeader(NamedTuple):
    """A column's load case, which is empty if it has none, and its header without that case."""

    case: str
    header: Header


def dimension_of(field: str) -> Dimension:
    """Return the dimension of a numeric field of an entry of forces."""
    if field == "at" or field.endswith("diameter"):
        return LENGTH
    if field.endswith("factor"):
        return NUMBER
    if "moment" in field or field == "torque":
        return MOMENT
    return FORCE


def force_column(header: Header) -> ForceColumn | None:
    """Return what a header would mean in a table of forces. Its unit, if it has one, must suit."""
    for name, unit in names_and_units(header):
        for spelling in _spellings(name):
            column = _column_named(spelling)
            if column and (not unit or fits(unit, dimension_of(column.field))):
                return replace(column, header=header, unit=unit)

    if not header.unit:
        return None
    case, without_case = case_in_name(header)
    column = force_column(without_case) if case else None
    if column and column.role == "plain":
        return replace(column, header=header, case=case)
    return None


def case_in_name(header: Header) -> CaseAndHeader:
    """Return the dead or live case that starts or ends a header such as "M dead", if one does."""
    words = re.findall(r"[^\s_,()]+", header.name)
    splits = [
        (words[:2], words[2:]),
        (words[-2:], words[:-2]),
        (words[:1], words[1:]),
        (words[-1:], words[:-1]),
    ]
    for case_words, force_words in splits:
        case = " ".join(case_words)
        name = " ".join(force_words)
        if name and case_type_of(case) in ("dead", "live"):
            text = f"{name} [{header.unit}]" if header.unit else name
            return CaseAndHeader(case, replace(header, text=text, name=name))
    return CaseAndHeader("", header)


def settled(columns: Sequence[ForceColumn]) -> list[ForceColumn]:
    """Return the columns of one table, each in the light of the others.

    One that stays unclear is left out.
    """
    if not _has_usable_stations(columns):
        columns = [column for column in columns if column.role not in STATION_ROLES]
    if _bends_about_x_and_y(columns):
        columns = [_with_x_as_z(column) for column in columns]

    fields = _fields(columns)
    unclear_fields = {_MOMENT_X, _SHEAR_X}
    if _MOMENT_X in fields and "moment_z" not in fields:
        unclear_fields.add("moment_y")  # since Mx may be about the strong axis, or be torsion
    is_cycling = sum(column.role in CYCLING_ROLES for column in columns) > 1

    clear = []
    for column in columns:
        column = _beside_the_others(column, columns)
        is_a_lone_cycle = column.role in CYCLING_ROLES and not is_cycling
        if column.field not in unclear_fields and not is_a_lone_cycle:
            clear.append(column)
    counts = Counter((column.field, column.role) for column in clear)
    return [column for column in clear if counts[column.field, column.role] == 1]


def _has_usable_stations(columns: Sequence[ForceColumn]) -> bool:
    """Return whether columns for a member's start, middle and end can be taken as its stations.

    With no middle, the peak would be missed. Nor can they be paired with an envelope or a cycle.
    """
    roles = {column.role for column in columns}
    return "middle" in roles and roles <= {"plain", *STATION_ROLES}


def _bends_about_x_and_y(columns: Sequence[ForceColumn]) -> bool:
    """Return whether Mx and My are the two bending moments, as in steel handbooks.

    With a z across the member, or an x along it, Mx may be its torque.
    """
    fields = _fields(columns)
    if not {_MOMENT_X, "moment_y"} <= fields:
        return False
    has_other_axes = fields & {"moment_z", "shear_z", *_ABOUT_STRONG_AND_WEAK}
    has_x_along = _bare_names(columns) & {"fx", "nx", "mxz"}
    return not has_other_axes and not has_x_along


def _with_x_as_z(column: ForceColumn) -> ForceColumn:
    if column.field not in _X_AS_Z:
        return column
    return replace(column, field=_X_AS_Z[column.field], is_lettered_x=True)


def _beside_the_others(column: ForceColumn, columns: Sequence[ForceColumn]) -> ForceColumn:
    """Return a column with the field or the role that the rest of its table shows it to have."""
    if column.field == _MOMENT_X:
        fields = _fields(columns)
        if fields >= _ABOUT_Y_AND_Z and "torque" not in fields:
            return replace(column, field="torque")
    elif column.field == "normal_force":
        # In CSI's programs, which write M3 and V2, P is positive in tension.
        if _bare(column.header.name) == "p" and _bare_names(columns) & {"m3", "v2"}:
            return replace(column, field="axial_force")
    elif column.field == "axial_force":
        axial_count = sum(other.field == "axial_force" for other in columns)
        if axial_count > 1 and any(other.is_compression for other in columns):
            return replace(column, role="min" if column.is_compression else "max")
    elif column.field == "bending_moment" and _is_resultant(column, columns):
        return replace(column, role="resultant")
    return column


def _is_resultant(column: ForceColumn, columns: Sequence[ForceColumn]) -> bool:
    """Return whether a moment is about no axis, and stands beside moments about two."""
    if not re.fullmatch(_MOMENT, _bare(column.header.name)):
        return False
    others = {other.field for other in columns if other is not column and other.role == "plain"}
    return others >= _ABOUT_Y_AND_Z or others >= _ABOUT_STRONG_AND_WEAK


def _fields(columns: Sequence[ForceColumn]) -> set[str]:
    return {column.field for column in columns}


def _bare_names(columns: Sequence[ForceColumn]) -> set[str]:
    return {_bare(column.header.name) for column in columns}


def _spellings(name: str) -> list[str]:
    """Return a name, its translations, and any symbol that it has in brackets."""
    spellings = [name, *in_english(name)]
    with_symbol = _SYMBOL_IN_BRACKETS.fullmatch(name)
    if with_symbol:
        spellings.append(with_symbol[1])
    return spellings


def _words(name: str) -> list[str]:
    """Return a name's words in lower case, with a last sign or a joined ending as a word too."""
    name = _PLUS.sub(" positive", name.casefold())
    name = _MINUS.sub(" negative", name)
    words = re.findall(r"[^\W_]+", name)
    return [piece for word in words for piece in _JOINED_ENDING.split(word) if piece]


def _bare(name: str) -> str:
    """Return a name in lower case, without spaces, punctuation, fillers and the words of roles."""
    words = _words(name)
    return "".join(word for word in words if word not in _FILLERS and word not in _ROLES_BY_WORD)


@lru_cache(maxsize=4096)
def _column_named(name: str) -> ForceColumn | None:
    """Return the field and the role that a name gives, in a column with no header and no unit."""
    bare = _bare(name)
    if bare in _CYCLING_SYMBOLS:
        field, role = _CYCLING_SYMBOLS[bare]
        return ForceColumn(_NO_HEADER, field, "", role=role)
    if _COMPRESSION.fullmatch(bare):
        return ForceColumn(_NO_HEADER, "axial_force", "", factor=-1.0, is_compression=True)

    roles = [_ROLES_BY_WORD[word] for word in _words(name) if word in _ROLES_BY_WORD]
    if len(roles) > 1:
        return None
    for field, pattern in _PATTERNS_BY_FIELD.items():
        if re.fullmatch(pattern, bare):
            return ForceColumn(_NO_HEADER, field, "", role=roles[0] if roles else "plain")
    return None
