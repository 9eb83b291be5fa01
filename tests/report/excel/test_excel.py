"""The Excel report as it is stored: what a preview, pandas or a reader sees without recomputing."""

import datetime
import hashlib
import re
import zipfile

import openpyxl
import pandas as pd
import pytest
from parts import BEAM, ROOT, SHAFT, SPRING, YIELD, changed, command
from pytest import approx
from spreadsheets import cells_named, checks_of, overall, rows_of, statuses, stored, values_of, working_of

import verify
from verify.report.excel import table
from verify.report.files import write_report
from verify.report.options import Options

EXAMPLE = ROOT / "examples/parts.xlsx"
INVALID = SHAFT | {"id": "wrong", "diameter": "4 kN"}
TEXTS = ["=1+1", "{=1+1}", "http://example.com", "<r><t>x</t></r>", "007", '"&A1&"', "#N/A"]


@pytest.fixture
def written(tmp_path):
    def write(parts, **options):
        write_report(verify.check_all(parts)._ledger, path := tmp_path / "r.xlsx", Options(**options))
        return path

    return write


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    path = tmp_path_factory.mktemp("example") / "r.xlsx"
    assert command("check", EXAMPLE, "--report", path).exit_code == 1
    return path


def test_the_example_fails_where_the_manual_says(example):
    summary = values_of(book := stored(example), "Summary")
    failures = {row["Part"]: row["Governing rule"] for row in summary if row["Status"] != "pass"}
    assert failures == {"S-203": "twist", "B-103": "deflection", "C-503": "rankine", "K-302": "wahl_stress"}
    assert (book.active.title, overall(book), len(summary)) == ("Summary", "FAIL", 21)
    assert [row["Utilisation"] for row in summary] == sorted((row["Utilisation"] for row in summary), reverse=True)
    assert {row["Kind"] for row in summary} == {"beam", "shaft", "spring", "cylinder", "column"}
    assert all(row["Drawing"].startswith("CV4") for row in summary)
    assert b"<c:v>S-203</c:v>" in zipfile.ZipFile(example).read("xl/charts/chart1.xml")


def test_the_record(example):
    rows = {row[0]: row[1:] for row in stored(example)["Record"].iter_rows(values_only=True)}
    assert (rows["Program"][0], rows["Date"][0].date()) == (
        f"design-verify {verify.__version__}",
        datetime.date.today(),
    )
    assert rows[str(EXAMPLE)][0] == hashlib.sha256(EXAMPLE.read_bytes()).hexdigest()
    assert "fatigue" in rows["Does not cover"][0]
    assert "EN 1993-1-1" in rows["S355"][0]
    assert (rows["deflection_limit"][0], rows["self_weight"][0][:5]) == ("L/250", "false")


def test_the_record_counts_the_parts_that_took_a_default(written):
    parts = [SHAFT, SHAFT | {"safety_factor": 3}, changed(SHAFT, material="s355"), INVALID]
    rows = {row[0]: row[2] for row in stored(written(parts))["Record"].iter_rows(values_only=True)}
    assert (rows["safety_factor"], rows["S355"]) == ("2 parts", "1 part")


def test_the_reading_shows_what_each_column_was_taken_for(example):
    taken = {(row["Taken as"], row["Unit"]) for row in values_of(stored(example), "Reading")}
    assert ("wire_diameter", "mm") in taken


def test_pandas_sees_numbers(example):
    checks = pd.read_excel(example, "Checks", engine="calamine").dropna(subset="Status")  # to pandas, n/a is NaN
    assert checks["Utilisation"].to_numpy() == approx((checks["Demand"] / checks["Capacity"]).to_numpy())
    assert len(checks) == len(verify.check_file(EXAMPLE).to_frame())


@pytest.mark.parametrize("detailed", [None, 0])
@pytest.mark.parametrize(("units", "length", "size"), [("metric", "mm", 1e-3), ("us", "in", 0.0254)])
def test_the_workbook_holds_every_check_and_problem(units, length, size, detailed, written):
    book = stored(written([BEAM | {"id": "B"}, INVALID], units=units, detailed=detailed))
    made = checks_of(book, "B")
    assert made.keys() == verify.check(BEAM).checks.keys()
    figures = [made["deflection"][name] for name in ("Demand", "Capacity", "Utilisation", f"At x [{length}]", "Unit")]
    assert figures == [approx(0.75e-3 / size), approx(0.016 / size), approx(0.75 / 16), approx(2 / size), length]
    [problem] = values_of(book, "Problems")
    assert (problem["Part"], problem["Field"], overall(book)) == ("wrong", "diameter", "INVALID")


def test_only_parameters_can_be_edited(written):
    book = openpyxl.load_workbook(written([SHAFT | {"id": "S", "allowable_shear": "60 MPa"}]))
    editable = {row[0].value for row in working_of(book, "S") if any(not cell.protection.locked for cell in row)}
    assert editable == {"safety_factor", "energy_safety_factor", "allowable_shear"}
    assert (book["Working"].protection.sheet, book["Parameters"].protection.sheet) == (True, True)
    strength, factor = (cells_named(book, name, "S")[0].coordinate for name in ("yield_strength", "safety_factor"))
    assert cells_named(book, "allowable_stress", "S")[0].value == f"={strength}/{factor}"


@pytest.mark.parametrize(("read", "is_live"), [("slack", False), ("active_coils", True)])
def test_a_part_is_not_live_if_a_plugin_reads_a_parameter(read, is_live, tmp_path):
    @verify.result()
    def room(part):
        return getattr(part, read)

    code = tmp_path / "own.toml"
    code.write_text('name = "own"\nparameters.slack.default = 3\nrules.own = { demand = "slack", capacity = "room" }')
    spring = changed(SPRING, id="K", allowable_shear=None)
    verify.check_all([spring], code, plugins=[room]).write(tmp_path / "r.xlsx")
    book = stored(tmp_path / "r.xlsx")
    assert (overall(book), "K" in {cell.value for cell in book["Working"]["A"]}) == ("PASS", is_live)


def test_sorting_cannot_mix_up_the_parts(example):
    """A row that can be sorted reads only fixed places on other sheets, and nothing reads one of its cells."""
    book = openpyxl.load_workbook(example)
    rows = (row for name in ("Summary", "Checks") for row in rows_of(book[name]))
    formulas = [cell.value for row in rows for cell in row.values() if cell.data_type == "f"]
    assert formulas and all(re.fullmatch(r"=Working!\$[A-Z]\$\d+", formula) for formula in formulas)
    every = (cell.value for sheet in book for row in sheet.rows for cell in row if cell.data_type == "f")
    assert not any("Summary!" in formula or "Checks!" in formula for formula in every)


def test_each_part_links_to_its_page_or_else_its_checks_or_its_problem(written):
    parts = [SHAFT | {"id": "a", "torque": "200 N*m"}, SHAFT | {"id": "b"}, INVALID, INVALID | {"id": "worse"}]
    for detailed, expected in ((3, {"a": "Calculations", "b": "Checks"}), (1, {"worse": "Problems"})):
        book = stored(written(parts, detailed=detailed))
        links = {row["Part"].value: row["Part"].hyperlink.location.split("!") for row in rows_of(book["Summary"])}
        assert {part: links[part][0] for part in expected} == expected
        assert all(book[sheet][cell].value == part for part, (sheet, cell) in links.items())


def test_progress_counts_every_part(written):
    told = []
    written([SHAFT, SHAFT, INVALID], detailed=1, advance=told.append)
    assert told == [1, 2]


def test_a_bare_failure_never_shows_as_100_percent(written):
    beam = changed(BEAM, udl=None, supports=None, axial_force=f"{YIELD / 2 * 0.02 * 1.00003} N")
    assert rows_of(stored(written([beam]))["Summary"])[0]["Utilisation"].number_format.startswith("0.000%")


def test_users_text_stays_text(written):
    book = openpyxl.load_workbook(written([SHAFT | {"id": text, "description": text} for text in TEXTS]))
    for name in ("Summary", "Checks", "Working"):
        found = {(cell.value, cell.data_type) for row in book[name].rows for cell in row if cell.value in TEXTS}
        assert found == {(text, "s") for text in TEXTS}
    assert not any(cell.hyperlink.target for row in book["Summary"].rows for cell in row if cell.hyperlink)


def test_a_full_sheet_continues_on_another(written, monkeypatch):
    monkeypatch.setattr(table, "MOST_ROWS", 12)
    book = stored(written([SHAFT | {"id": name} for name in "abc"]))
    assert [len(rows_of(book[name])) for name in ("Checks", "Checks 2", "Summary", "Summary 2")] == [11, 10, 2, 1]
    assert statuses(book) == dict.fromkeys("abc", "pass")


def test_sizes_and_changes(tmp_path):
    (path := tmp_path / "p.csv").write_text("id,kind,material,diameter [mm],torque [Nm]\nA,shaft,S355,?,430")
    command("size", path, "--round", "R10", "--report", tmp_path / "r.xlsx", "--report", tmp_path / "old.json")
    assert ("A", "diameter", 40, 39.58, "mm", "twist", "tresca", 29.12) in stored(tmp_path / "r.xlsx")["Sizing"].values
    path.write_text(path.read_text().replace("?", "30"))
    command("check", path, "--baseline", tmp_path / "old.json", "--report", tmp_path / "r.xlsx")
    [change] = values_of(stored(tmp_path / "r.xlsx"), "Changes")
    assert (change["Part"], change["New or worse failure"], "30 mm" in change["Inputs"]) == ("A", "yes", True)
