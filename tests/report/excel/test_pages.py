"""The detailed parts' pages: what they say, where they break, their charts, and edits."""

import re
import zipfile
from itertools import pairwise

import openpyxl
import pytest
from parts import BEAM, BEAM_I, COLUMN, ROOT, SHAFT, E, changed
from pytest import approx
from spreadsheets import checks_of, edited, recomputed, stored, working_of

import verify
from verify.report.excel.pages import layout, sheet, writer

SHEET = "Calculations"
ROWS_ON_LETTER = int((11 - 0.45 - 0.65) * 72 / (14.25 * 0.75))


@pytest.fixture
def report(tmp_path):
    def write(parts, *codes, run=verify.check_all, **options):
        path = tmp_path / "report.xlsx"
        run(parts, *codes).write(path, **options)
        return path

    return write


def printed_pages(book):
    """Each printed page, as its rows with " | " between their cells."""
    pages = []
    for name in book.sheetnames:
        if name.startswith(SHEET):
            rows = book[name].iter_rows(values_only=True)
            lines = [" | ".join(filter(None, row)) for row in rows]
            breaks = [1, *(each.id for each in book[name].row_breaks.brk), len(lines)]
            pages += [lines[start:end] for start, end in pairwise(breaks)]
    return pages


def text_of(path):
    return "\n".join(line for page in printed_pages(stored(path)) for line in page)


def diagrams_of(path):
    rows = stored(path)["Diagrams"].iter_rows(min_row=2, values_only=True)
    return {row[:3]: [value for value in row[3:] if value is not None] for row in rows}


def test_a_beams_page_lets_its_check_be_repeated(report):
    path = report([BEAM | {"id": "B"}])
    assert stored(path).sheetnames[:2] == ["Summary", SHEET]
    text = text_of(path)
    # wL/2 = 6 kN, wL²/8 = 6 kN·m, bh²/6 = 666.7 cm³, so σ = 9 MPa and the factor is 250/9.
    for expected in (
        "B | PASS",
        "Length | 4 m",
        "Section modulus Z | 666.7 cm³",
        "Yield strength σy | 250 MPa",
        "Reaction at x = 4000 mm | 6 kN up",
        "6 kN·m sagging at x = 2000 mm",
        "σ = M/Z = 6 kN·m / 666.7 cm³ = 9 MPa",
        "9.00 MPa ≤ 125 MPa, utilisation 7% | pass",
        "27.8 achieved, 2 required",
        "give self_weight=true",
    ):
        assert expected in text
    assert text.count("9.00 MPa ≤ 125 MPa") == 1  # for four rules


def test_what_fails_or_is_not_checked_stands_beside_the_status(report):
    claim = COLUMN | {"id": "claim", "claimed_slenderness": 70}
    gap = changed(SHAFT, id="gap", shear_modulus=None)
    failed, incomplete = printed_pages(stored(report([claim, gap])))
    assert (incomplete[0], incomplete[4]) == ("gap | INCOMPLETE", "Not checked | Twist")
    assert "achieved" in "".join(incomplete)  # twist has no bearing on the safety factor
    assert failed[0] == "claim | FAIL"
    assert failed[4].startswith("Fails | The claimed slenderness")


def test_an_invalid_parts_page_says_what_is_wrong(report):
    text = text_of(report([SHAFT | {"id": "S", "diameter": "4 kN"}]))
    assert "S | INVALID" in text
    assert re.search(r'What is wrong\nError \| diameter is "4 kN"', text)
    assert "Diameter | 4 kN" in text
    assert "pass" not in text.lower()


def test_a_sized_part_shows_its_size_and_one_without_shows_no_figures(report):
    rod = {"kind": "bar", "height": "100 mm", "width": "?", "axial_force": "100 kN"}
    parts = [rod | {"id": "found", "yield_strength": "250 MPa"}, rod | {"id": "hopeless"}]
    hopeless, found = map("\n".join, printed_pages(stored(report(parts, run=verify.size_all))))
    assert "Sized\nWidth | 8 mm" in found
    assert "No value was found" in hopeless
    assert "MPa" not in hopeless


def test_the_diagrams_are_those_of_the_closed_forms(report):
    path = report([BEAM | {"id": "B"}], units="us")
    lines = diagrams_of(path)
    kip_foot = 4448.2216152605 * 0.3048
    places = [inches * 0.0254 for inches in lines["B", "Moment M [kip·ft]", "x"]]
    moments = [3000 * x * (4 - x) / 2 / kip_foot for x in places]
    assert lines["B", "Moment M [kip·ft]", "upright"] == approx(moments, abs=1e-9)
    sag = 5 * 3000 * 4**4 / (384 * E * BEAM_I)
    assert min(lines["B", "Deflection δ [in]", "upright"]) == approx(-sag / 0.0254)
    assert stored(path)["Diagrams"].sheet_state == "hidden"
    with zipfile.ZipFile(path) as package:
        charts = [package.read(name) for name in package.namelist() if "charts/chart" in name]
    assert sum(b"Diagrams!" in chart for chart in charts) == 3


def test_a_factored_beam_is_drawn_and_supported_under_the_combination_that_governs(report):
    beam = {"id": "J", "kind": "beam", "material": "S355", "section": "IPE 200", "length": "2 m"}
    beam |= {"supports": "simply supported", "unbraced_length": "0 m"}
    path = report([beam | {"dead_udl": "40 kN/m", "live_udl": "20 kN/m"}], "en1993-1-1")
    factored = 1.35 * 40 + 1.5 * 20
    assert max(diagrams_of(path)["J", "Moment M [kN·m]", "upright"]) == approx(factored / 2)
    text = text_of(path)
    assert "with no load factors\nReaction at x = 0 mm | 60 kN up" in text
    assert re.search(r"Reactions under 1.35 dead \+ 1.5 live\n.* \| 84 kN up", text)


def test_only_the_worst_members_are_drawn(report, monkeypatch):
    monkeypatch.setattr(writer, "MOST_WITH_DIAGRAMS", 2)
    beams = [BEAM | {"id": str(load), "udl": f"{load} kN/m"} for load in (1, 3, 2)]
    path = report([*beams, COLUMN | {"id": "column", "load": "500 kN"}])
    assert {part for part, _, _ in diagrams_of(path)} == {"3", "2"}


def test_each_part_starts_a_page_and_a_long_one_runs_on_under_its_name(report, monkeypatch):
    monkeypatch.setattr(sheet, "_MOST_BREAKS", 6)
    loads = [{"force": "1 kN", "at": f"{25 * number} mm"} for number in range(1, 150)]
    columns = [COLUMN | {"id": f"C{number}"} for number in range(8)]
    book = stored(report([BEAM | {"id": "long", "loads": loads}, *columns]))
    pages = printed_pages(book)
    heads = [page[0].partition(" | ")[0] for page in pages]
    assert [head for head in heads if head != "long, continued"] == [
        "long",
        *(column["id"] for column in columns),
    ]
    assert heads[1:3] == ["long, continued"] * 2
    assert max(map(len, pages)) < ROWS_ON_LETTER
    assert sum(line.startswith("149 | 1 kN") for page in pages for line in page) == 1
    assert f"{SHEET} 2" in book.sheetnames


def test_users_text_stays_text_and_none_of_it_is_lost(report):
    description = '=HYPERLINK("x") ' + "W" * 200 + " and so on" * 30
    book = openpyxl.load_workbook(report([BEAM | {"id": "=1+1", "description": description}]))
    cells = [cell for row in book[SHEET].rows for cell in row if cell.value]
    assert all(cell.value.startswith("=IF(parameters_edited") for cell in cells if cell.data_type == "f")
    first_column = "".join(cell.value for cell in cells if cell.column == 1).replace(" ", "")
    assert f"=1+1:{description}".replace(" ", "") in first_column


@pytest.mark.parametrize("length", range(20, 60, 4))
def test_no_value_falls_outside_the_print_area(length):
    lines = layout.pairs([("a", "1"), ("n" * length, "2")])
    assert max(column for line in lines for column in line) <= layout.STATUS_COLUMN


def test_the_examples_labels_are_words(tmp_path):
    verify.check_file(ROOT / "examples/parts.xlsx").write(tmp_path / "report.xlsx")
    lines = text_of(tmp_path / "report.xlsx").split("\n")
    # A note may say which field to give, or a pair to type.
    labels = [re.sub(r"\w+=\S", "", line) for line in lines if "give" not in line.lower()]
    assert len(labels) > 21 * 20
    assert [line for line in labels if re.search(r"[a-z]_[a-z]", line)] == []


def test_any_edit_withdraws_every_status(report, tmp_path):
    path = report([BEAM | {"id": "B"}, COLUMN | {"id": "C"}])
    passes = text_of(path).lower().count("| pass")
    assert passes > 4
    copies = [
        edited(path, tmp_path / "default.xlsx", (None, "safety_factor", 30)),
        edited(path, tmp_path / "own.xlsx", ("C", "safety_factor", 30)),
    ]
    for book in recomputed(tmp_path, copies).values():
        assert book[SHEET]["A1"].value.startswith("OUT OF DATE")
        assert book[SHEET].print_title_rows == "$1:$1"
        shown = [str(cell.value).lower() for row in book[SHEET].rows for cell in row]
        assert (shown.count("out of date"), shown.count("pass")) == (passes, 0)


def test_working_is_in_words_and_checks_keep_the_codes_formulas(report):
    book = stored(report([BEAM | {"id": "B"}]))
    said = [(row[0].value, row[8].value) for row in working_of(book, "B")]
    assert ("tresca", "Tresca stress, from the analysis at x = 2000 mm") in said
    assert ("yield_strength", "Yield strength, as typed") in said
    assert ("allowable_stress", "Allowable stress = yield strength / safety factor") in said
    assert ("tresca", "Tresca stress ≤ allowable stress × joint efficiency") in said
    assert checks_of(book, "B")["tresca"]["Formula"] == "tresca ≤ allowable_stress * efficiency"
