"""Kinds of file: each gives the same parts, and one that is damaged or past a limit is refused in a line."""

import csv
import io
import subprocess
import tomllib
import zipfile
from functools import cache

import openpyxl
import pytest
import xlsxwriter
from parts import BEAM, ROOT, command, report_of, run, said
from pytest import approx

import verify
from verify.read import limits
from verify.specify.parts import KINDS

SHEETS = ROOT / "tests/sheets"
EXPECTED = {sheet["file"]: sheet for sheet in tomllib.loads((SHEETS / "expected.toml").read_text("utf-8"))["sheet"]}
CLEAN = list(csv.reader((SHEETS / "clean.csv").read_text("utf-8").splitlines()))
HEADER, ROW = ["Id", "Kind", "Material", "Diameter [mm]", "Torque [Nm]"], ["S-1", "shaft", "S355", 50, 430]


def verdicts_of(audit):
    return {part.id.upper(): (part.status, part.utilisation) for part in audit}


def verdicts(path):
    return verdicts_of(verify.check_file(path))


@cache
def clean_verdicts():
    return {name: (status, approx(share, rel=1e-9)) for name, (status, share) in verdicts(SHEETS / "clean.csv").items()}


def assert_as_expected(path, sheet):
    clean, audit = clean_verdicts(), verify.check_file(path)
    assert {status for status, _ in clean.values()} == {"pass", "fail"}
    assert verdicts_of(audit) == clean | dict.fromkeys(sheet.get("invalid", ()), ("invalid", None))
    text = " ".join(map(said, report_of(audit)["parts"])).lower()
    assert all(word.lower() in text for word in sheet.get("mentions", ()))


@pytest.mark.parametrize("name", EXPECTED)
def test_one_list_as_people_save_it(name):
    assert_as_expected(SHEETS / name, EXPECTED[name])


@pytest.mark.parametrize("extension", ["xls", "ods"])
def test_the_same_workbooks_saved_by_libreoffice(extension, tmp_path, program):
    names = [name for name in EXPECTED if name.endswith(".xlsx") and name != "never-calculated.xlsx"]
    options = [f"-env:UserInstallation={tmp_path.as_uri()}/profile", "--convert-to", extension, "--outdir", tmp_path]
    subprocess.run([program("soffice"), *options, *(SHEETS / n for n in names)], check=True)
    for name in names:
        assert_as_expected((tmp_path / name).with_suffix(f".{extension}"), EXPECTED[name])


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250"]
)
@pytest.mark.parametrize(
    ("separator", "end", "change", "first"),
    [
        (",", "\n", str, ""),
        (",", "\r", str.upper, "Schedule; rev. B; for review\r"),
        (",", "\r\n", lambda cell: cell.replace(".", ","), ""),
        (";", "\r\n", lambda cell: cell.replace(".", ","), "Conveyor, line 4, drive end, left, as built\r\n"),
        ("\t", "\n", str.lower, ""),
        ("|", "\n", " {} ".format, ""),
        ("~", "\r\n", str.title, "sep=~\r\n"),
    ],
)
def test_text_in_any_encoding_separator_case_and_line_end(tmp_path, encoding, separator, end, change, first):
    rows = [[cell.replace("N*m", "N·m") for cell in row] for row in CLEAN]
    csv.writer(text := io.StringIO(), delimiter=separator, lineterminator=end).writerows(map(change, r) for r in rows)
    (path := tmp_path / "p.csv").write_bytes((first + text.getvalue()).encode(encoding))
    assert_as_expected(path, {})


@pytest.mark.parametrize("change", [str.upper, str.lower])
def test_the_example_in_another_case(tmp_path, change):
    book = openpyxl.load_workbook(ROOT / "examples/parts.xlsx")
    for cell in (cell for sheet in book for row in sheet.rows for cell in row if isinstance(cell.value, str)):
        cell.value = change(cell.value)
    book.save(path := tmp_path / "p.xlsm")
    assert verdicts(path) == verdicts(ROOT / "examples/parts.xlsx")


@pytest.mark.parametrize(
    ("last", "words"),
    [
        ("S-2,shaft,S355,50,430,#REF!\n", "holds a load"),
        ("S-2,shaft,S355,50,#N/A,\n", "the error #N/A"),
        ("S-2,shaft,S355,04-Mar,430,\n", "date"),
        ("S-2,shaft,S355,50,5,430,\n", "holds a load"),
        ("S-2,shaft,S355,50,430,,\n", "more cells"),
        ("S-2,shaft,S355,50,43", "ends in the middle"),
    ],
)
def test_traps_in_text(read, last, words):
    parts = read("p.csv", ",".join(HEADER) + ",Snow [kN]\nS-1,shaft,S355,50,430,\n" + last)["parts"]
    assert ([part["status"] for part in parts], words in said(parts[1])) == (["pass", "invalid"], True)


def test_hidden_rows_are_checked_and_empty_formatted_cells_are_not_read(read):
    with xlsxwriter.Workbook("p.xlsx") as book:
        sheet, plain = book.add_worksheet(), book.add_format({"num_format": '0 "mm"'})
        for number, row in enumerate([HEADER, ROW, ["S-2", *ROW[1:4], 9000]]):
            sheet.write_row(number, 0, row)
        sheet.set_row(2, options={"hidden": True})
        sheet.write_blank(1_048_575, 16_383, None, plain)
    report = read("p.xlsx", None)
    assert ([part["status"] for part in report["parts"]], "hidden" in report["reading"][0]["remark"]) == (
        ["pass", "fail"],
        True,
    )


def zipped(members):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def with_cell(address):
    book = openpyxl.Workbook()
    book.active.append(HEADER)
    book.active[address] = "stray"
    book.save(content := io.BytesIO())
    return content.getvalue()


WORKBOOK, COMPOUND = (SHEETS / "merged-material.xlsx").read_bytes(), bytes.fromhex("d0cf11e0a1b11ae1")
ODS = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": ""}
REPEATED = """<t:table xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><t:table-row t:number-rows-repeated="400000">
<t:table-cell t:number-columns-repeated="9000"><x:p>x</x:p></t:table-cell></t:table-row></t:table>"""
UNREADABLE = {
    "empty.xlsx": (b"", "is empty"),
    "cut.xlsx": (WORKBOOK[:3000], "cut short"),
    "cut.xls": (COMPOUND + bytes(600), "cut short"),
    "cut.txt": ("id\tkind".encode("utf-16")[:-1], "cut short"),
    "locked.xlsx": (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "password"),
    "locked.ods": (zipped(ODS | {"META-INF/manifest.xml": "<encryption-data/>"}), "password"),
    "page.xls": (b"<html><table>", "not a workbook"),
    "letter.xlsx": (zipped({"word/document.xml": ""}), "not a workbook"),
    "workbook.csv": (WORKBOOK, "not text"),
    "long.xlsx": (with_cell("A1048576"), "limit of 500,000 rows"),
    "wide.xlsx": (with_cell("XFD9000"), "limit of 30,000,000 cells"),
    "wide.ods": (zipped(ODS | {"content.xml": REPEATED}), "limit of 30,000,000 cells"),
    "long.csv": (b"a\n" * 500_001, "limit of 500,000 rows"),
    "ditto.csv": (b'id,kind,length,note\nA,beam,1,"\nB,beam,1,"\n', "runs on over the next row"),
    "cell.csv": (b"id,kind\n" + b"x" * 200_000, "limit of 32,767 characters"),
}


@pytest.mark.parametrize("name", UNREADABLE)
def test_one_line_and_exit_2(tmp_path, name):
    content, words = UNREADABLE[name]
    (tmp_path / name).write_bytes(content)
    done = command("check", tmp_path / name)
    first, last = done.stdout.splitlines()
    assert (done.exit_code, name in first, words in first, last) == (2, True, True, "No part was checked.")


@pytest.mark.parametrize("limit", ["FILE_BYTES", "UNPACKED_BYTES"])
def test_a_file_that_is_too_large(read, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3000)
    assert "more than the limit" in said(read("p.xlsx", WORKBOOK))


def test_a_part_that_is_too_large():
    loads = [{"force": "1 N", "at": "1 m"}] * (limits.ENTRIES + 1)
    assert "past the limit of 20,000" in said(run(BEAM, loads=loads))
    assert "limit of 32,767" in said(run(BEAM, description="x" * 40_000))


@pytest.mark.parametrize("units", ["metric", "us"])
def test_the_template_checks_cleanly(tmp_path, units):
    path = tmp_path / "t.xlsx"
    assert command("template", path, "--units", units).exit_code == 0
    report = report_of(verify.check_file(path))
    assert {(part["kind"], part["status"]) for part in report["parts"]} == {(kind, "pass") for kind in KINDS}
    assert [m for holder in (report, *report["parts"]) for m in holder["messages"] if m["level"] != "info"] == []
    assert [column for column in report["reading"] if "header" in column and "field" not in column] == []
    assert report["parts"][0]["results"]["max_moment"] == approx(5e3 * 4**2 / 8 + 4e3)


def test_the_template_has_help_and_lists_and_is_never_written_over_work(tmp_path):
    command("template", path := tmp_path / "t.xlsx")
    book = openpyxl.load_workbook(path)
    assert all(cell.comment.text for sheet in book.worksheets[:-1] for cell in sheet[1])
    assert '"pinned-pinned,fixed-free,fixed-fixed,fixed-pinned"' in [
        choices.formula1 for choices in book["Columns"].data_validations.dataValidation
    ]
    path.write_text("my work")
    assert (command("template", path).exit_code, path.read_text()) == (2, "my work")
