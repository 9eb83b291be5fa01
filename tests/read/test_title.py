"""The project and the revision that the lines above a table name."""

import pytest

from verify.read.sheets import Sheet
from verify.read.title import heading_of, title_of


def title(*sheets):
    found = title_of([heading_of(Sheet("s", "s", "s!", rows)) for rows in sheets])
    return found.project, found.revision


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["Conveyor C-200, Rev B"]], ("Conveyor C-200", "B")),
        ([[], ["", "Conveyor C-200 (revision P01)"]], ("Conveyor C-200", "P01")),
        ([["Conveyor C-200 Rev. 2 - shafts"]], ("Conveyor C-200, shafts", "2")),
        ([["Conveyor C-200", "", "Rev B"]], ("Conveyor C-200", "B")),
        ([["Shaft schedule"], ["Project:", "Mill 4"], ["Revision:", 3.0]], ("Mill 4", "3")),
        ([["Project: Mill 4"], ["Rev: C"]], ("Mill 4", "C")),
        ([["Project", "Mill 4", "Rev", "C"]], ("Mill 4", "C")),
        ([["Project:", "", "Revision:", "", "Date:"]], ("", "")),
        ([["All dimensions in mm"]], ("", "")),
        ([["Material:", "S355"]], ("", "")),
    ],
)
def test_a_title(rows, expected):
    assert title(rows) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Conveyor C-200 B",
        "Shafts at 1450 rev/min",
        "Reverse gear",
        "Rev counter drive",
        "Revision of the drive",
        "Conveyor, supersedes Rev A",
        "Shafts to drawing 114 rev C",
    ],
)
def test_a_revision_is_never_guessed(text):
    assert title([[text]]) == (text, "")


def test_sheets_give_only_what_they_agree_on():
    assert title([["Mill 4: shafts, Rev B"]], [["Mill 4: beams, Rev B"]]) == ("Mill 4", "B")
    assert title([["Mill 4, Rev B"]], [["Mill 4, Rev C"]]) == ("Mill 4", "")
    assert title([["Mill 4"]], [["Mill 5"]]) == ("", "")
