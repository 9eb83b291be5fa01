"""The first page: its title block, its two lists, and what they say after an edit."""

import datetime
import re

import openpyxl
import pytest
from click.testing import CliRunner

import verify
from tests.helpers.spreadsheets import edited, recomputed, stored
from verify.cli import main
from verify.report.excel.prose import Listing, cut_off, fitted, in_words

# 16T/πd³ is 34 MPa, far below what S355 allows. T/GJ is about 1.2°/m, against 1° in 20 diameters.
TABLE = "id,kind,material,diameter [mm],torque [Nm]\nA,shaft,S355,40,400\n"
SHAFT = {"kind": "shaft", "material": "S355", "diameter": "40 mm", "torque": "400 N*m"}


@pytest.fixture
def parts(tmp_path):
    path = tmp_path / "parts.csv"
    path.write_text('"Conveyor C-200, Rev B"\n\n' + TABLE)
    return path


def summary_of(audit, folder):
    audit.write(folder / "r.xlsx", detailed=1)
    return stored(folder / "r.xlsx")["Summary"]


def entries(sheet):
    return {label.value: entry.value for label, entry in sheet["C1:D6"]}


def test_the_title_above_the_table_heads_the_report(parts, tmp_path):
    sheet = summary_of(verify.check_file(parts), tmp_path)
    known = {"Project": "Conveyor C-200", "Revision": "B", "Date": str(datetime.date.today())}
    assert entries(sheet) == known | dict.fromkeys(["Prepared", "Checked", "Approved"])
    assert (sheet["A2"].value, sheet["A10"].value, sheet["A11"].value) == ("PASS", "Part", "A")
    assert sheet.max_row == 11
    assert not sheet.protection.sheet


def test_the_command_line_outranks_the_config_and_that_the_title(parts, tmp_path):
    (tmp_path / "design-verify.toml").write_text('revision = 3\nchecked = "Li"\napproved = "Ng"')
    report = tmp_path / "r.xlsx"
    arguments = ["check", str(parts), "--approved", "=1+1", "--report", str(report)]
    assert CliRunner().invoke(main, arguments).exit_code == 0
    sheet = openpyxl.load_workbook(report)["Summary"]
    found = [entries(sheet)[label] for label in ("Project", "Revision", "Checked", "Approved")]
    assert found == ["Conveyor C-200", "3", "Li", "=1+1"]
    assert sheet["D6"].data_type == "s"


def test_a_revision_that_is_a_fraction_needs_quotes(parts, tmp_path):
    (tmp_path / "design-verify.toml").write_text("revision = 1.10")
    with pytest.raises(verify.VerifyError, match="revision: It should be a text in quotes"):
        verify.check_file(parts)


def test_parts_that_do_not_fit_are_counted(tmp_path):
    thin = [SHAFT | {"id": f"S{number}", "diameter": "20 mm"} for number in range(100)]
    sheet = summary_of(verify.check_all([*thin, SHAFT], project="Mill"), tmp_path)
    *named, last = sheet["C8"].value.split("\n")
    assert all(" FAILS. " in line for line in named)
    assert last == f"• And {100 - len(named)} more parts: see the list below."
    assert entries(sheet)["Project"] == "Mill"


def test_what_was_not_checked_is_said_in_words(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Cover"
    book.active.append(["Issued for comment"])
    sheet = book.create_sheet("Parts")
    sheet.append(["id", "kind", "material", "diameter [mm]", "torque [Nm]", "speed [rpm]", "Paint"])
    sheet.append(["waived", "shaft", "S355", 38, 400, 900, "red"])
    sheet.append(["wrong", "shaft", "S355", -1, 400])
    sheet.append(["bare", "shaft", None, 40, 400])
    book.save(tmp_path / "parts.xlsx")
    (tmp_path / "waivers.toml").write_text(
        '[[waiver]]\npart = "waived"\nrule = "twist"\nmax_utilisation = 1.5\n'
        'expires = 2999-01-01\nreason = "No indexing."\napproved_by = "Li"'
    )
    audit = verify.check_file(tmp_path / "parts.xlsx", waivers=tmp_path / "waivers.toml")
    sheet = summary_of(audit, tmp_path)
    for words in (
        "does not cover: fatigue",
        'Sheets not read: "Cover"',
        'values not read: "Paint"',
        "not checked at all: wrong",
        "Checks not made: bare (",
        "Failures waived: waived (Twist. Waived up to 150% until 2999-01-01, approved by Li",
        "Critical speed is not checked, since the shaft has no supports: waived",
    ):
        assert words in sheet["C9"].value
    assert "waived rests on a waiver" in sheet["C8"].value
    assert not re.search("[a-z]_[a-z]", sheet["C8"].value + sheet["C9"].value)


def test_an_edit_withdraws_the_list_of_the_run(parts, tmp_path):
    before = summary_of(verify.check_file(parts), tmp_path)
    copy = edited(tmp_path / "r.xlsx", tmp_path / "edited.xlsx", (None, "safety_factor", 20))
    after = recomputed(tmp_path, [copy])["edited"]["Summary"]
    assert [before[cell].value for cell in ("A2", "C8", "A9")] == ["PASS", "No part.", "Not checked"]
    assert after["A2"].value == "FAIL"
    assert "no longer holds" in after["C8"].value
    assert "The edit may add to this" in after["A9"].value


def test_a_long_listing_gives_way_to_a_short_one():
    long = Listing("Columns", [f"column {number}" for number in range(30)], 500, "Reading")
    short = Listing("Sheets", ["Cover"], 1, "Reading")
    assert fitted([long, short], width=60, most_lines=2) == [
        "• Columns: column 0, column 1 and 498 more (see Reading).",
        "• Sheets: Cover.",
    ]
    assert cut_off(["a", "b", "c"], 60, 2) == ["a", "• And 2 more: see the other sheets."]


def test_only_the_names_of_fields_become_words():
    text = 'wall_thickness is missing in "my_part" of old_parts.csv.'
    assert in_words(text) == 'wall thickness is missing in "my_part" of old_parts.csv.'
