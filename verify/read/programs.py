"""How a program's export is read.

The files of `exports/` are written in this format, and so is a team's own.
"""

import re
from collections.abc import Mapping
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator

from verify.data import data_folder
from verify.messages import VerifyError, listed, quoted
from verify.names import did_you_mean
from verify.read.settings import Keys, read_keys

SHEET_NAME = "(sheet name)"  # stands for a column that holds the sheet's name in every row
FORCES: tuple[str, ...] = (
    "axial_force",
    "bending_moment",
    "side_moment",
    "shear_force",
    "side_shear_force",
    "torque",
    "normal_force",
    "moment_y",
    "moment_z",
    "shear_y",
    "shear_z",
)
SIZES = (
    "diameter",
    "wall_thickness",
    "width",
    "height",
    "flange_thickness",
    "web_thickness",
    "corner_radius",
)
PROPERTIES: tuple[str, ...] = (
    "area",
    "second_moment",
    "side_second_moment",
    "section_modulus",
    "side_section_modulus",
    "shear_area",
    "side_shear_area",
    "torsion_constant",
)
OF_A_MATERIAL = ("youngs_modulus", "poisson_ratio", "yield_strength", "ultimate_strength")
OVERWRITES = (
    "length_factor",
    "length_ratio",
    "unbraced_factor",
    "unbraced_ratio",
    "yield_strength",
)
_OF_A_MEMBER = (
    "member",
    "story",
    "label",
    "kind",
    "length",
    "section",
    "design_section",
    "material",
)
_OF_A_ROW_OF_FORCES = ("combination", "case", "case_type", "envelope", "at", "node")
# The roles that the columns of each sort of table can have.
ROLES: Mapping[str, tuple[str, ...]] = {
    "forces": (*_OF_A_MEMBER, *_OF_A_ROW_OF_FORCES, *FORCES),
    "members": _OF_A_MEMBER,
    "overwrites": ("member", *OVERWRITES),
    "sections": ("name", "material", "profile", "shape", "product_moment", *PROPERTIES),
    "materials": ("name", "grade", *OF_A_MATERIAL),
    "cases": ("name", "case_type"),
    "model": ("strong_axis",),
}
_TABLES_BY_MEMBER = ("forces", "members", "overwrites")
# By role, our own words, for which a program's file may list its own.
_OUR_WORDS = {
    "kind": ("beam", "shaft", "bar", "column"),
    "case_type": ("dead", "live", "combination", "service", "modal", "other"),
    "strong_axis": ("y", "z"),
}
_SIGN_FACTOR_AND_COLUMN = re.compile(r"(-)?(?:(\d*\.?\d+) ?\* ?)?(.*)", re.DOTALL)


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _checked_pattern(pattern: str) -> str:
    try:
        re.compile(pattern)
    except re.error as error:
        raise ValueError(error) from None
    return pattern


Pattern = Annotated[str, AfterValidator(_checked_pattern)]
Texts = Annotated[list[str], BeforeValidator(_as_list)]


class Source(Keys):
    """A column. A `pattern` picks a piece of its text: its first group."""

    column: str
    pattern: Pattern | None = None
    factor: float = 1.0


def _as_source(value: Any) -> Any:
    """Return the keys of a `Source` for a text such as "P", "-V2" or "0.5*As2"."""
    found = _SIGN_FACTOR_AND_COLUMN.fullmatch(value) if isinstance(value, str) else None
    if not found:
        return value
    minus, factor, column = found.groups()
    sign = -1 if minus else 1
    return {"column": column, "factor": sign * float(factor or 1)}


# Of several, the first that has a value counts.
Sources = Annotated[list[Annotated[Source, BeforeValidator(_as_source)]], BeforeValidator(_as_list)]


class Match(Keys):
    """A test that picks rows by the text in one column."""

    column: str
    matches: Pattern
    what: str = ""  # that such a member is, such as "of concrete"

    def is_met_by(self, text: str) -> bool:
        """Return whether a cell's whole text matches, in any case."""
        return re.fullmatch(self.matches, text, re.IGNORECASE) is not None


class TableKeys(Keys):
    """One of a program's tables: how it is known, and what its columns are."""

    holds: Literal["forces", "members", "overwrites", "sections", "materials", "cases", "model"]
    needs: Texts  # the headers by which it is known
    # Its title or its sheet's name must be one of these, unless it holds forces and has no title.
    titles: Texts = []
    columns: dict[str, Sources] = {}  # by role
    other_columns: Texts = []  # that the program writes in it, and that no check needs
    kind: Literal["beam", "shaft", "bar", "column"] | None = None
    shape: str | None = None  # of all its sections
    turned: bool = False  # its headers run down the first column
    # "Parameters" = ";" makes the columns "Parameters 1", "Parameters 2" and so on.
    split: dict[str, str] = {}
    fill_down: Texts = []  # the columns in which a blank repeats the cell above
    # Words in place of a member's name, in rows that belong to the member above.
    same_member: Texts = []
    end_forces: bool = False  # its rows are pairs, which act on the start and the end of a member
    stations_span_the_member: bool = False
    skip: list[Match] = []
    not_covered: list[Match] = []


class ShapeKeys(Keys):
    """One of a program's shapes of section, and the columns that give its sizes."""

    called: Texts
    section: str
    columns: dict[str, Sources]
    # Columns that must agree where they are given, as the two flanges of an I do.
    equal: list[Texts] = []


class Program(Keys):
    """The whole file that describes one program's export."""

    name: str
    title_mark: str = ""  # that starts the title of each of its tables
    sheets: Texts = []  # its other sheets, which hold nothing that is checked
    other_columns: Texts = []  # that it writes beside its forces, and that no check needs
    blank: Texts = []  # its words for an empty cell
    units: dict[str, str] = {}  # our spellings, by its own
    strong_axis: Literal["y", "z"] | None = None
    remark: str = ""  # said of the whole file
    words: dict[str, dict[str, Texts]] = {}  # by role, and then by our own word
    shapes: list[ShapeKeys] = []
    tables: list[TableKeys]

    def word(self, role: str, text: str) -> str | None:
        """Return our word for one of the program's, or None if it is not listed."""
        for ours, theirs in self.words.get(role, {}).items():
            if is_among(text, theirs):
                return ours
        return None


_LIST_OF_TEXTS = "a list of texts"
_LIST_OF_MATCHES = 'a list such as [{ column = "Type", matches = "Concrete" }]'
# What each key should hold, for the message about one that is wrong.
_EXPECTED = {
    "name": "the program's name",
    "tables": "a list of [[tables]]",
    "shapes": "a list of [[shapes]]",
    "holds": listed(list(ROLES), "or"),
    "columns": 'lines such as axial_force = "P", "-P" or { column = "P", pattern = "(.*)" }',
    "kind": listed(_OUR_WORDS["kind"], "or"),
    "strong_axis": '"y" or "z"',
    **dict.fromkeys(("needs", "titles", "sheets", "blank"), _LIST_OF_TEXTS),
    **dict.fromkeys(("fill_down", "same_member", "called"), _LIST_OF_TEXTS),
    "other_columns": "a list of headers",
    **dict.fromkeys(("title_mark", "remark", "shape", "section", "column", "what"), "text"),
    **dict.fromkeys(("turned", "end_forces", "stations_span_the_member"), "true or false"),
    **dict.fromkeys(("skip", "not_covered"), _LIST_OF_MATCHES),
    **dict.fromkeys(("pattern", "matches"), "a regular expression"),
    **dict.fromkeys(("units", "split"), "a table of texts"),
    "words": 'lines such as words.case_type.dead = ["Permanent"]',
    "equal": "a list of lists of headers",
    "factor": "a number",
}


def is_among(text: str, patterns: list[str]) -> bool:
    """Return whether a text matches a pattern, in any case and spacing. A * stands for any text."""
    text = " ".join(text.casefold().split())
    return any(fnmatchcase(text, pattern.casefold()) for pattern in patterns)


def read_program(path: Path) -> Program:
    """Return the program that a file describes, or refuse the file."""
    program = read_keys(path, Program, _EXPECTED)
    for number, table in enumerate(program.tables, 1):
        place = f"{path}, tables {number} columns"
        _refuse_unknown(table.columns, ROLES[table.holds], place)
        names_members = "member" in table.columns or "label" in table.columns
        if table.holds in _TABLES_BY_MEMBER and not names_members:
            raise VerifyError(f'{place}: member is missing. Name its column: member = "Bar".')
    for number, shape in enumerate(program.shapes, 1):
        _refuse_unknown(shape.columns, SIZES, f"{path}, shapes {number} columns")
    _refuse_unknown(program.words, tuple(_OUR_WORDS), f"{path}, words")
    for role, words in program.words.items():
        _refuse_unknown(words, _OUR_WORDS[role], f"{path}, words {role}")
    return program


@cache
def shipped_programs() -> tuple[Program, ...]:
    """Return the programs that the files of `exports/` describe."""
    paths = sorted(data_folder("exports").glob("*.toml"))
    return tuple(map(read_program, paths))


def _refuse_unknown(keys: Mapping[str, object], known: tuple[str, ...], place: str) -> None:
    for key in keys:
        if key not in known:
            hint = did_you_mean(key, known)
            raise VerifyError(f"{place}: {quoted(key)} should be {listed(known, 'or')}.{hint}")
