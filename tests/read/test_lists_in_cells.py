"""Lists in words, in the cells of a sheet. The reactions are those of statics."""

from pathlib import Path

import pytest

import verify

START = "Id,Kind,Material,Section,Span [m]"
BEAM = "B1,beam,S355,IPE 300,6"


def checked(text: str, folder: Path) -> verify.Result:
    path = folder / "parts.csv"
    path.write_text(text + "\n", encoding="utf-8")
    return verify.check_file(path)[0]


@pytest.mark.parametrize(
    "text",
    [
        f"{START},Supports,Loads\n{BEAM},pin at 0; roller at 6m,1.5kN at 2m; 3kN at 4m",
        f"{START},Supports [m],Loads [kN]\n{BEAM},0; 6,1.5 at 2m; 3 at 4m",
        f'{START},Bearings,Load,Load 2\n{BEAM},"0, 6m",1.5kN at 2m,3kN at 4m',
        f"{START},Supports,P1 [kN],x1 [m],P2 [kN],x2 [m]\n{BEAM},simple,1.5,2,3,4",
        "Mark;Material;Section;Span [m];Supports;Loads\nB1;S355;IPE 300;6,0;simple;1.500 N at 2,0 m, 3 kN at 4 m",
        "Kind,beam\nMaterial,S355\nSection,IPE 300\nSpan,6 m\n"
        "Supports,pin at 0; roller at 6m\nLoads,1.5kN at 2m; 3kN at 4m",
        "Beam check,\nMaterial,S355\nWidth,100 mm\nHeight,200 mm\nSpan,6 m\nSupports,simple\n"
        "Point load,3 kN\nLoad position,4 m\nLoads,1.5kN at 2m",
    ],
)
def test_two_forces(text: str, tmp_path: Path) -> None:
    result = checked(text, tmp_path)
    assert result.status == "pass", result.messages
    forces = [reaction["force"].magnitude for reaction in result.reactions]
    assert forces == pytest.approx([2000, 2500])


@pytest.mark.parametrize("cell", ["1.500 N at 2 m", "2 kN at 1.500 m", "2 kN at 2,5 m"])
def test_a_mark_that_nothing_settles_is_refused(cell: str, tmp_path: Path) -> None:
    text = f"{START},Supports,Loads\n{BEAM},simple,".replace(",", ";") + cell
    assert checked(text, tmp_path).status == "invalid"


def test_a_column_of_bearing_types_is_no_list(tmp_path: Path) -> None:
    text = "Id,Kind,Material,Section,Torque,Bearings\nS1,shaft,S355,round 40,90 Nm,25x52x15 mm"
    assert checked(text, tmp_path).status == "pass"


def test_the_unit_of_a_section_may_be_in_its_header(tmp_path: Path) -> None:
    text = "Id,Kind,Material,Section [in],Moment\nB1,beam,S355,square 2,90 Nm"
    assert checked(text, tmp_path).results["area"].magnitude == pytest.approx(0.0508**2)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Other", "250kN@2m"), ("Other", "udl 200kN/m from 0 to 1m"), ("Hinges", "at 1m")],
)
def test_an_entry_in_another_column_stops_the_pass(header: str, cell: str, tmp_path: Path) -> None:
    text = f"{START},Supports,Loads,{header}\n{BEAM},simple,1kN at 1m,{cell}"
    assert checked(text, tmp_path).status == "invalid"
