"""A number in a list or in a name of stock goes by the rules of a plain cell."""

from pathlib import Path

import openpyxl
import pytest

import verify

START = "Id;Kind;Material;Section;Span [m];Supports;"
SHAFT = "Id;Kind;Material;Torque [N*m];"


def checked(text: str, folder: Path, suffix: str = "csv") -> verify.Result:
    path = folder / f"parts.{suffix}"
    if suffix == "csv":
        path.write_text(text + "\n", encoding="utf-8")
    else:
        book = openpyxl.Workbook()
        for line in text.split("\n"):
            book.worksheets[0].append(line.split(";"))
        book.save(path)
    return verify.check_file(path)[0]


def beam(header: str, cell: str, span: str = "4,5", section: str = "IPE 100") -> str:
    return f"{START}{header}\nB1;beam;S355;{section};{span};simple;{cell}"


def said(result: verify.Result) -> str:
    return " ".join(message.text for message in result.messages)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize(
    "text",
    [
        beam("Loads [N]", "12.500 at 2 m"),
        beam("Loads [N]", "12.500 N at 2 m"),
        beam("Loads [N]", "１２.５００ at 2 m"),
        beam("Loads [N]", "12'500 at 2 m"),
        beam("Loads [N]", "12,5 kN at 2,25 m", "4"),
        beam("Loads [N]", "12 500 at 2 m"),
        beam("Load 1 [N]", "12.500 at 2 m"),
        beam("Loads [N]", "12.500 at 2 m", "4") + "\nB2;beam;S355;IPE 100;4;simple;1,5 kN at 2 m",
    ],
)
def test_the_load_is_12500_newtons(text: str, suffix: str, tmp_path: Path) -> None:
    result = checked(text, tmp_path, suffix)
    assert sum(r["force"].magnitude for r in result.reactions) == pytest.approx(12_500)


@pytest.mark.parametrize(
    "text",
    [
        beam("Loads [N]", "12.500 at 2 m", "4"),
        beam("Loads [N]", "12.500 at 2.5 m"),
        beam("Loads [N]", "force=12.500, at=2 m", "4"),
        beam("Force [N];Load 2", "1;12.500 N at 2 m", "4"),
        beam("Force [N]", "1", "4", "round 1.500 in"),
        "Loads in kN\n" + beam("Loads [N]", "12 at 2 m"),
        "All loads x 1000\n" + beam("Loads [N]", "12 at 2 m"),
        "Compression positive\n" + beam("Axial force [kN]", "-1 tension"),
        f"{SHAFT}Segments [cm]\nS1;shaft;S355;1;Ø4x20",
        f"{SHAFT}Segments [cm]\nS1;shaft;S355;1;Ø40 to Ø30 x 20",
        f"{SHAFT}Segments [m]\nS1;shaft;S355;1;d=40 L=2",
        f"{SHAFT}Segments [mm]\nS1;shaft;S355;1;Ø40x1 200",
    ],
)
def test_what_a_plain_cell_would_not_settle_is_refused(text: str, tmp_path: Path) -> None:
    assert checked(text, tmp_path).status == "invalid"


@pytest.mark.parametrize(("section", "words"), [("rect 1.200x20", "width 1200 mm"), ("tube 60,3x3,125", "3.125 mm")])
def test_stock_goes_by_the_decimal_mark(section: str, words: str, tmp_path: Path) -> None:
    assert words in said(checked(beam("Force [N]", "1", section=section), tmp_path))


def test_a_taper_is_not_in_the_metres_of_its_length(tmp_path: Path) -> None:
    text = f"{SHAFT}Segments [m]\nS1;shaft;S355;5000;Ø40 to Ø30 x 1"
    assert checked(text, tmp_path).status == "fail"  # 16T/πd³ = 943 MPa


@pytest.mark.parametrize(
    ("header", "cell", "status"),
    [
        ("Loads", "1 kN axial at end", "incomplete"),
        ("Axial 1 [kN];x1 [m]", "1;2", "incomplete"),
        ("Loads", "1 kN right at end", "pass"),
        ("Loads", "1 kN tension", "pass"),
    ],
)
def test_compression_positive(header: str, cell: str, status: str, tmp_path: Path) -> None:
    assert checked("Compression positive\n" + beam(header, cell), tmp_path).status == status
