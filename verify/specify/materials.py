"""The material library, and users' additions to it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from pathlib import Path

from verify.data import data_folder
from verify.messages import VerifyError, listed, quoted
from verify.names import did_you_mean, plain
from verify.specify.fields import Amount, Field, Flag, Text, size
from verify.specify.grade_names import both_names, designation, grades_of_family, group_named
from verify.specify.material_table import read_material_rows
from verify.specify.parts.part import Material, fields_of
from verify.specify.reading import Values
from verify.units.dimensions import LENGTH, NUMBER, STRESS

PROPERTIES = {name: field for name, field in fields_of(Material).items() if name != "material"}
STRENGTHS = ("yield_strength", "ultimate_strength", "compressive_strength", "shear_strength")
# What a library may say of a grade, and a part may not.
LIBRARY_ONLY: dict[str, Field] = {
    "product_yield_strength": size(
        STRESS, "That of the product standard, where yield_strength is a design code's."
    ),
    "box_yield_strength": size(STRESS, "That of square and rectangular tube, where it differs."),
    "clear_wood": Flag("The strengths are those of flawless samples of wood, at rupture."),
}
_TEXT_COLUMNS = ("name", "also", "group", "source", "note")
_THICKNESS_COLUMNS = ("thickness_from", "thickness_to", "flat_thickness_to")
_COLUMNS: dict[str, Field] = {
    **{name: Text("") for name in _TEXT_COLUMNS},
    **{name: Amount(LENGTH, "", at_least=0) for name in _THICKNESS_COLUMNS},
    "strength_exponent": Amount(NUMBER, "", at_least=0, at_most=1),
    **PROPERTIES,
    **LIBRARY_ONLY,
}
_MOST_SUGGESTED = 6
_EQUALLY_STIFF = ("steel", "stainless steel", "aluminium")  # groups
_OF_A_FAMILY = ("youngs_modulus", "shear_modulus", "poisson_ratio", "density", "thermal_expansion")


@dataclass(frozen=True)
class Band:
    """A material's properties over one range of thickness or diameter."""

    thickness_from: float
    thickness_to: float
    flat_thickness_to: float  # for all but a solid round bar, which cools faster in a quench
    strength_exponent: float  # a wire's strengths are those at 1 mm, over (d / 1 mm) to this power
    properties: Mapping[str, float]


@dataclass(frozen=True)
class Grade:
    """One material of a library."""

    name: str
    also: tuple[str, ...]  # its other names
    group: str
    source: str
    note: str
    bands: tuple[Band, ...]  # thinnest first

    @property
    def is_wire(self) -> bool:
        """Whether its strengths follow one curve of tensile strength against diameter."""
        return any(band.strength_exponent for band in self.bands)


class Library:
    """The grades that parts may name: the shipped ones, and those that a user has added.

    Of two grades with one name, the later counts. A name of an added grade comes before the same
    name of a shipped one.
    """

    def __init__(self, grades: Sequence[Grade], added: Sequence[Grade] = ()) -> None:
        latest = {plain(grade.name): grade for grade in (*grades, *added)}
        self.grades = list(latest.values())
        added_names = {plain(grade.name) for grade in added}
        users = [grade for name, grade in latest.items() if name in added_names]
        shipped = [grade for name, grade in latest.items() if name not in added_names]
        self._by_name = _by_spelling(shipped, plain) | _by_spelling(users, plain)
        self._shipped = shipped
        self._users = users

    @cached_property
    def _by_designation(self) -> dict[str, Grade]:
        """Only a name that is not spelt as the library spells it needs this index."""
        return _by_spelling(self._shipped, designation) | _by_spelling(self._users, plain)

    def find(self, name: str) -> Grade | None:
        """Return the grade that a name means. Two names, as in "1.4301 (304)", must agree."""
        grade = self._by_name.get(plain(name))
        if grade:
            return grade
        grade = self._by_designation.get(designation(name))
        if grade and group_named(name) in (None, grade.group):
            return grade
        names = both_names(name)
        if not names:
            return None
        first, second = map(self.find, names)
        return first if first is second else None

    def with_families(self) -> "Library":
        """Return the library in which a name such as "steel" has all but a strength."""
        return _WithFamilies(self)

    def search(self, text: str) -> list[Grade]:
        """Return the grades whose names or group hold every word, or else those it could mean."""
        words = [plain(word) for word in text.split()]
        matching = []
        for grade in self.grades:
            names = plain("|".join((grade.name, grade.group, *grade.also)))
            if all(word in names for word in words):
                matching.append(grade)
        return matching or self._find_all(grades_of_family(text) or (text,))

    def near(self, name: str) -> list[Grade]:
        """Return the grades that an unknown name speaks of, without any misspelling."""
        return self._find_all(both_names(name)) or self.search(name)

    def suggestion(self, name: str) -> str:
        """Return a sentence that suggests grades for an unknown name, after a space, or ""."""
        near = self.near(name)
        if near:
            names = [grade.name for grade in near[:_MOST_SUGGESTED]]
            return f" Did you mean {listed(names, 'or')}?"
        return did_you_mean(name, [grade.name for grade in self.grades], most=3)

    def _find_all(self, names: Sequence[str]) -> list[Grade]:
        return [grade for grade in map(self.find, names) if grade]


class _WithFamilies(Library):
    """A library for parts that are not judged. The grades of a metal are about equally stiff."""

    def __init__(self, library: Library) -> None:
        vars(self).update(vars(library))

    def find(self, name: str) -> Grade | None:
        grade = super().find(name)
        family = () if grade else grades_of_family(name)
        typical = super().find(family[0]) if family else None
        if not typical or typical.group not in _EQUALLY_STIFF:
            return grade
        properties = typical.bands[0].properties
        kept = {field: properties[field] for field in _OF_A_FAMILY if field in properties}
        note = (
            f"it has the elastic constants, density and expansion of {typical.name} "
            f"(E = {kept['youngs_modulus'] / 1e9:g} GPa), and no strength."
        )
        band = Band(0.0, math.inf, math.inf, 0.0, kept)
        return Grade(name, (), typical.group, typical.source, note, (band,))


def _by_spelling(grades: Sequence[Grade], spell: Callable[[str], str]) -> dict[str, Grade]:
    """Index grades by all their names. A grade's own name comes before another's other names."""
    by_other_name = {spell(name): grade for grade in grades for name in grade.also}
    return by_other_name | {spell(grade.name): grade for grade in grades}


@cache
def shipped_library() -> Library:
    """Return the library that comes with the package."""
    return Library(_read_grades(data_folder("materials") / "materials.csv"))


def library_with(files: Sequence[Path]) -> Library:
    """Return the shipped library, with the grades of these files added."""
    added = [grade for path in files for grade in _read_grades(path)]
    return Library(shipped_library().grades, added) if added else shipped_library()


def _read_grades(path: Path) -> list[Grade]:
    """Return the grades of a file. Rows with one name are the thickness bands of one grade."""
    rows_by_name: dict[str, list[Values]] = {}
    try:
        for row in read_material_rows(path, _COLUMNS):
            rows_by_name.setdefault(plain(row["name"]), []).append(row)
        return [_grade(rows, path) for rows in rows_by_name.values()]
    except OSError as error:
        raise VerifyError(
            f"{path}: the materials cannot be read: {error.strerror}. Check the name."
        ) from None
    except VerifyError as error:
        raise VerifyError(f"{path}, {error}") from None


def _grade(rows: list[Values], path: Path) -> Grade:
    """Return the grade of these rows. The first gives its other names, group, source and note."""
    first = rows[0]
    bands = sorted(map(_band, rows), key=lambda band: band.thickness_to)
    if any(thin.thickness_to > thick.thickness_from for thin, thick in pairwise(bands)):
        raise VerifyError(
            f"{quoted(first['name'])}: its rows overlap. "
            "Give each its own thickness_from and thickness_to."
        )
    other_names = first.get("also", "").split(";")
    return Grade(
        name=first["name"],
        also=tuple(name.strip() for name in other_names if name.strip()),
        group=first.get("group", ""),
        source=first.get("source", path.name),
        note=first.get("note", ""),
        bands=tuple(bands),
    )


def _band(row: Values) -> Band:
    properties = {
        name: float(value)
        for name, value in row.items()
        if name in PROPERTIES or name in LIBRARY_ONLY
    }
    thickest: float = row.get("thickness_to", math.inf)
    return Band(
        thickness_from=row.get("thickness_from", 0.0),
        thickness_to=thickest,
        flat_thickness_to=row.get("flat_thickness_to", thickest),
        strength_exponent=row.get("strength_exponent", 0.0),
        properties=properties,
    )
