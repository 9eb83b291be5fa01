"""The rows that are made by columns are, cell for cell, those that are made one part at a time."""

import datetime
import io

import openpyxl
import pandas as pd
import pytest
from parts import BEAM, COLUMN, CYLINDER, ROOT, SHAFT, SPRING, YIELD, changed

import verify
from verify.messages import Message
from verify.report.excel import bulk, table, workbook
from verify.report.excel.part_rows import add_part, lines_as_run
from verify.report.options import Options

EXAMPLES = ROOT / "examples"
TEXTS = ["=1+1", " padded ", "a & <b>", "two\nlines", "bell\x07", "_x0041_", "軸 100%d", "nul\x00", "#N/A"]
WAIVER = """[[waiver]]
part = "waived"
rule = "twist"
max_utilisation = 3
expires = 2099-06-30
reason = "The drive has no positioning duty."
approved_by = "design review 41"
"""


def one_at_a_time(sheets, ledger, parts, units):
    for part in parts.tolist():
        verdict = ledger.verdict(part, with_results=False)
        add_part(sheets, verdict, lines_as_run(verdict, units))


def contents(audit, **options):
    """Each sheet's cells with their looks and links, and its rows' heights."""
    workbook.write_workbook(audit._ledger, file := io.BytesIO(), Options(**{"detailed": 0} | options))
    found = {}
    for sheet in openpyxl.load_workbook(file):
        found[sheet.title, "size"] = sheet.dimensions, sheet.auto_filter.ref
        for row in sheet.rows:
            found[sheet.title, row[0].row] = sheet.row_dimensions[row[0].row].height
            for cell in row:
                look = cell.number_format, cell.font.color and cell.font.color.rgb, cell.alignment.wrap_text
                link = cell.hyperlink and cell.hyperlink.location
                found[sheet.title, cell.coordinate] = cell.value, cell.data_type, look, link
    return found


@pytest.fixture
def compare(monkeypatch):
    def compare(audit, **options):
        """Assert that both ways agree. Return the contents, and the ids that went by columns."""
        by_columns = []
        make = bulk._by_columns

        def noting(sheets, ledger, judged, units):
            by_columns.extend(ledger.ids[part] for part in judged.parts)
            return make(sheets, ledger, judged, units)

        monkeypatch.setattr(bulk, "_by_columns", noting)
        quick = contents(audit, **options)
        monkeypatch.setattr(workbook, "add_parts", one_at_a_time)
        slow = contents(audit, **options)
        assert quick.keys() == slow.keys()
        assert {key: (quick[key], slow[key]) for key in slow if quick[key] != slow[key]} == {}
        return quick, set(by_columns)

    return compare


@pytest.fixture
def assorted(tmp_path):
    tie = changed(BEAM, udl=None, supports=None)
    parts = {
        "beam": BEAM,
        "column": COLUMN,
        "cylinder": CYLINDER,
        "spring": SPRING,
        "advised": SPRING | {"mean_diameter": "70 mm", "load": "100 N"},
        "fails twice": SHAFT | {"torque": "9 kN*m"},
        "tiny": SHAFT | {"torque": "1e-5 N*m"},
        "huge": SHAFT | {"torque": "1e11 N*m"},
        "cases": changed(BEAM, udl=None, loads=[{"udl": "2 kN/m", "case": "dead"}, {"udl": "1 kN/m", "case": "live"}]),
        "barely": tie | {"axial_force": f"{YIELD / 2 * 0.02 * 1.00003} N"},
        "waived": SHAFT | {"torque": "500 N*m"},
        "claim": SHAFT | {"claimed_utilisation": 0.99},
        "incomplete": changed(SPRING, allowable_shear=None),
        "invalid": SHAFT | {"diameter": "4 kN"},
    }
    (waivers := tmp_path / "waivers.toml").write_text(WAIVER)
    return verify.check_all([part | {"id": name} for name, part in parts.items()], waivers=[waivers])


@pytest.mark.parametrize("units", ["metric", "us"])
def test_parts_of_every_status(assorted, compare, units):
    _, by_columns = compare(assorted, units=units)
    assert by_columns == {"beam", "column", "cylinder", "spring", "advised", "fails twice", "tiny", "huge", "cases"}
    assert assorted["waived"].checks["twist"].status == "waived"


def test_after_live_parts_and_in_several_lots(assorted, compare, monkeypatch):
    monkeypatch.setattr(workbook, "_ROWS_OF_PARTS_AT_ONCE", 3)
    assert compare(assorted, detailed=2)[1]


def test_sheets_that_overflow_and_run_out_of_links(assorted, compare, monkeypatch):
    monkeypatch.setattr(table, "MOST_ROWS", 24)
    monkeypatch.setattr(table, "_MOST_LINKS", 5)
    monkeypatch.setattr(table, "_ROWS_AT_ONCE", 7)
    found, _ = compare(assorted)
    assert ("Checks 3", "A2") in found
    links = [cell[3] for (sheet, _), cell in found.items() if sheet == "Summary" and cell and str(cell).count("!$A$")]
    assert 0 < len(links) <= 5


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("parts.xlsx", "basic"),
        ("frames.toml", "basic"),
        ("vessel.toml", "basic"),
        ("steel-floor.toml", "en1993-1-1"),
        ("gearbox.toml", ["basic", "fatigue"]),
    ],
)
def test_the_examples(name, codes, compare):
    assert compare(verify.check_file(EXAMPLES / name, codes))[1]


def test_an_export_with_named_combinations(compare):
    assert compare(verify.check_file(EXAMPLES / "export.xlsx", set={"effective_length_factor": 1}))[1]


def test_sized_parts_among_others(compare):
    parts = [SHAFT | {"id": "sized", "diameter": "?"}, SHAFT | {"id": "given"}, SHAFT | {"diameter": "?", "torque": 0}]
    found, by_columns = compare(verify.size_all(parts))
    assert (by_columns, found["Sizing", "A2"][0] is not None) == ({"given"}, True)


def test_odd_text_carried_columns_and_doubts(compare):
    rows = [SHAFT | {"id": text, "description": text, "Drawing": text} for text in TEXTS]
    rows += [SHAFT | {"id": "dated", "Drawing": datetime.date(2030, 6, 30)}, SHAFT | {"id": "seven", "Drawing": 7}]
    rows += [SHAFT | {"id": "doubted"}]
    audit = verify.check_all(pd.DataFrame(rows))
    audit._ledger.doubt(len(rows) - 1, Message("warning", "A load was not read."))
    found, by_columns = compare(audit)
    assert (len(by_columns), "doubted" in by_columns) == (len(rows) - 1, False)
    assert "A load was not read." in {found["Problems", f"E{row}"][0] for row in (2, 3)}
