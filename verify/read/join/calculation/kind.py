"""Tell what kind of part a calculation sheet is of."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from verify.read.cells import filled, text_of
from verify.read.find.labelled import Labelled
from verify.read.join.calculation.labels import name_value
from verify.read.naming.kinds import MEMBERS, NEEDS, best_fits
from verify.read.naming.titles import kind_in
from verify.read.sheets import Sheet
from verify.read.vocabulary import Vocabulary

LABELS_OF_THE_KIND = ("kind", "type")
_TITLE_ROWS = 12
_MOST_CELLS_IN_A_TITLE = 2


class Kinds(NamedTuple):
    """The kinds that a sheet's part may be of, the likeliest first."""

    names: list[str]
    source: str = ""  # what says so, such as "its title", unless its labels do


def kinds_of(sheet: Sheet, values: Sequence[Labelled], vocabulary: Vocabulary) -> Kinds:
    """Return the kind that a sheet or the settings state, or else those that its labels fit."""
    stated = [
        labelled.value.cell
        for labelled in values
        if labelled.is_word and labelled.label.lower() in LABELS_OF_THE_KIND
    ]
    stated.append(vocabulary.conventions.sheets.get(sheet.name))
    for name in stated:
        kind = vocabulary.kind_named(name)
        if kind:
            return Kinds([kind])
    kind = vocabulary.kind_named(vocabulary.default_kind)
    if kind:
        return Kinds([kind], "the settings")

    fields_by_kind = {kind: _fields_named(values, kind, vocabulary) for kind in NEEDS}
    fitting = best_fits(fields_by_kind)
    in_title = kind_in(titles_of(sheet), vocabulary)
    family = "beam" if in_title in MEMBERS else in_title
    if in_title and family in fields_by_kind:
        needs = NEEDS[family]
        if not needs or fields_by_kind[family] & needs or family in fitting:
            return Kinds([in_title], "its title")
    return Kinds(fitting)


def titles_of(sheet: Sheet) -> list[str]:
    """Return the texts that may say what a sheet is of: its name, its titles and its file's."""
    titles = [sheet.name]
    for cells in sheet.cells[:_TITLE_ROWS]:
        line = filled(cells)
        is_all_text = all(type(cell) is str for cell in line)
        if 0 < len(line) <= _MOST_CELLS_IN_A_TITLE and is_all_text:
            titles.append(text_of(line[0]))
    titles.append(PurePath(sheet.file).stem)
    return titles


def _fields_named(values: Sequence[Labelled], kind: str, vocabulary: Vocabulary) -> set[str]:
    """Return the fields that the labels would name, if the part were of this kind."""
    named = [name_value(labelled, kind, vocabulary) for labelled in values]
    return {value.field for value in named if value.field}
