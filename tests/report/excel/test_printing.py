"""Print reports with LibreOffice, on A4 and on Letter, and measure their type."""

import math
import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
from pypdf import PdfReader

import verify

EXAMPLE = Path(__file__).parents[3] / "examples" / "parts.xlsx"
PROJECT = "R&G &[Page] &P Mill"  # all of which a footer would take for codes
PAPERS = {"A4": (9, [595, 842]), "Letter": (1, [612, 792])}  # Excel's number, and points
REPORTS = ["example", "crowded", "sized", "solved"]
SHAFT = {"kind": "shaft", "material": "S355", "torque": "430 N*m"}


def audits():
    title = {"project": PROJECT, "revision": "B"}
    diameters = ["20 mm", "-1 mm", "50 mm"] * 20
    crowd = [
        SHAFT | {"id": f"A shaft with a very long name, number {number}", "diameter": diameter}
        for number, diameter in enumerate(diameters)
    ]
    return {
        "example": verify.check_file(EXAMPLE, **title),
        "crowded": verify.check_all(crowd, **title),
        "sized": verify.size_all([SHAFT | {"diameter": "?"}], **title),
        "solved": verify.solve_all([SHAFT | {"diameter": "40 mm"}], **title),
    }


def on_paper(report, copy, number):
    """Copy a report with another paper chosen for every sheet, and nothing else changed."""
    with zipfile.ZipFile(report) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            chosen = b'paperSize="%d"' % number
            target.writestr(name, re.sub(rb'paperSize="\d+"', chosen, source.read(name)))
    return copy


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    """The pages of each report, by its name and its paper."""
    program = shutil.which("soffice")
    if not program:
        assert os.environ.get("CI_PROGRAMS") != "required", "soffice is not on the PATH."
        pytest.skip("LibreOffice is not installed.")
    folder = tmp_path_factory.mktemp("printed")
    copies = {}
    for name, audit in audits().items():
        report = folder / f"{name}.xlsx"
        audit.write(report, detailed=None if name == "example" else 1)
        for paper, (number, _) in PAPERS.items():
            copies[name, paper] = on_paper(report, folder / f"{name}-{paper}.xlsx", number)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    arguments = [program, profile, "--headless", "--convert-to", "pdf", "--outdir", folder]
    subprocess.run([*arguments, *copies.values()], check=True, capture_output=True, timeout=300)
    return {key: PdfReader(copy.with_suffix(".pdf")).pages for key, copy in copies.items()}


def type_sizes(page):
    """Each text of a page, with its size in points."""
    found = []

    def visit(text, page_matrix, text_matrix, font, size):
        if text.strip():
            scale = math.hypot(*page_matrix[2:4]) * math.hypot(*text_matrix[2:4])
            found.append((size * scale, text))

    page.extract_text(visitor_text=visit)
    return found


def text_of(page):
    return " ".join(page.extract_text().split())


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("report", REPORTS)
def test_all_type_is_at_least_8_pt(printed, report, paper):
    for number, page in enumerate(printed[report, paper], 1):
        sides = sorted([float(page.mediabox.width), float(page.mediabox.height)])
        assert sides == pytest.approx(PAPERS[paper][1], abs=1)
        size, text = min(type_sizes(page))
        assert 8 <= round(size, 2) <= 11.5, f"page {number}: {text}"


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("report", REPORTS)
def test_each_page_has_the_project_the_revision_and_its_number(printed, report, paper):
    pages = printed[report, paper]
    for number, page in enumerate(pages, 1):
        text = text_of(page)
        assert f"{PROJECT}, Rev B".replace(" ", "") in text.replace(" ", "")
        assert f"page {number} of {len(pages)}" in text


@pytest.mark.parametrize("paper", PAPERS)
def test_the_first_page_stands_alone(printed, paper):
    text = text_of(printed["example", paper][0])
    for words in ("FAIL", "Prepared", "Checked", "Approved", "fatigue", '"Drawing"'):
        assert words in text
    assert re.findall(r"(\S+) \([^)]*\) FAILS", text) == ["S-203", "B-103", "C-503", "K-302"]
    assert "_" not in text
    crowded = text_of(printed["crowded", paper][0])
    assert "more parts: see the list below" in crowded
    assert "Self weight: not included in 40 parts" in crowded  # the last line of its lists


@pytest.mark.parametrize("paper", PAPERS)
def test_the_printout_leaves_out_the_sheets_for_looking_things_up(printed, paper):
    sheets = [re.findall(r"([A-Z][a-z]+), page \d+ of", text_of(page))[-1] for page in printed["example", paper]]
    assert not {"Checks", "Working", "Reading", "Answers", "Problems"} & set(sheets)
    assert sum(name in ("Summary", "Parameters", "Notes", "Record") for name in sheets) <= 7
    assert any("Greatest torque" in text_of(page) for page in printed["solved", paper])
