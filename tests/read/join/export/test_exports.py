"""The exports of analysis programs. Members are 100 mm wide and 200 mm high, so each stress is N/A + M/Z."""

import json
import math
from pathlib import Path

import openpyxl
import pytest
from parts import ROOT, checks, command, said
from pytest import approx

AREA, Z, SIDE_Z = 0.02, 0.1 * 0.2**2 / 6, 0.2 * 0.1**2 / 6
SETTINGS = """
set.yield_strength = "355 MPa"
set.youngs_modulus = "210 GPa"
set.width = "100 mm"
set.height = "200 mm"
set.length = "4 m"
set.effective_length_factor = 1
"""
RFEM = """Member;Node;Location;;Forces [kN];;;Moments [kNm];;
No.;No.;x [m];;N;Vy;Vz;MT;My;Mz
1;1;0.000;;-100;0;5;0;0;0
1;2;4.000;;-100;0;5;0;20;0
"""
MIDAS = """Elem,Load,Part,Axial (kN),Shear-y (kN),Shear-z (kN),Torsion (kN·m),Moment-y (kN·m),Moment-z (kN·m)
7,gLCB1,I[1],-100,0,0,0,20,0
7,gLCB1,J[2],-100,0,0,0,20,0
"""


def edited(name, edit):
    """A copy of one of the sample exports, in the working folder."""
    book = openpyxl.load_workbook(ROOT / "tests/files" / name)
    edit(book)
    book.save(name)
    return name


def compression(part):
    return checks(part)["compressive_stress"]["demand"]


def test_the_example_gives_each_member_one_verdict(read):
    """B2 spans 6 m under 15 kN/m, and an IPE 240 has Z = 324.3 cm³."""
    Path("design-verify.toml").write_text('set.effective_length_factor = 1\nset.unbraced_length = "0 m"')
    parts = {part["id"]: part for part in read(str(ROOT / "examples/export.xlsx"), None)["parts"]}
    assert [name for name, part in parts.items() if part["status"] != "pass"] == ["Mezzanine B2"]
    assert compression(parts["Mezzanine B2"]) == approx(15e3 * 6**2 / 8 / 324.3e-6, rel=2e-3)


@pytest.mark.parametrize(("name", "text"), [("CO1_members.csv", RFEM), ("hall CO1.csv", RFEM), ("midas.csv", MIDAS)])
def test_signs_and_axes_come_from_the_programs_file(read, name, text):
    Path("design-verify.toml").write_text(SETTINGS)
    [part] = read(name, text)["parts"]
    assert (part["status"], compression(part)) == ("pass", approx(100e3 / AREA + 20e3 / Z))
    assert checks(part)["euler"]["demand"] == approx(100e3)


@pytest.mark.parametrize("name", ["LC2_members.csv", "hall LC2 forces.csv", "forces.csv"])
def test_an_rfem_table_is_no_combination_unless_its_name_says_so(read, name):
    Path("design-verify.toml").write_text(SETTINGS)
    assert read(name, RFEM)["parts"][0]["status"] == "incomplete"


def test_a_team_describes_its_own_program(read):
    Path("design-verify.toml").write_text('exports = ["own.toml"]' + SETTINGS)
    Path("own.toml").write_text(
        'name = "Own"\nstrong_axis = "z"\n[[tables]]\nholds = "forces"\nneeds = ["Bar", "FX", "MY"]\n'
        'columns = { member = "Bar", combination = "Case", axial_force = "-FX", moment_y = "MY" }'
    )
    [part] = read("own.csv", "Bar,Case,FX (kN),MY (kNm)\n1,ULS,100,10\n")["parts"]
    assert compression(part) == approx(100e3 / AREA + 10e3 / SIDE_Z)


def test_a_slip_in_a_programs_file_is_named(read):
    Path("own.toml").write_text('name = "Own"\n[[tables]]\nholds = "forces"\nneeds = ["Bar"]\ncolumns.axial = "FX"')
    Path("own.csv").write_text("Bar,FX\n1,2\n")
    result = command("check", "own.csv", "--export", "own.toml")
    assert (result.exit_code, "own.toml" in result.output, "axial_force" in result.output) == (2, True, True)


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda book: book.remove(book["ResultInternalForce1D"]), "no loads"),
        (lambda book: book["StructuralMaterial"].cell(2, 2, "Concrete"), "concrete"),
    ],
)
def test_a_file_with_nothing_to_check_gets_one_sentence(read, edit, words):
    result = command("check", edited("saf.xlsx", edit), "--format", "json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["parts"], len(report["messages"])) == (2, [], 1)
    assert words in said(report)


def test_an_unknown_section_spoils_only_its_members_until_it_is_mapped(read):
    name = edited("saf.xlsx", lambda book: book["StructuralCrossSection"].cell(2, 6, "POST-1"))
    assert [part["status"] for part in read(name, None)["parts"]] == ["invalid", "pass", "incomplete"]
    Path("design-verify.toml").write_text('sections."POST-1" = "HEA 160"')
    assert compression(read(name, None)["parts"][0]) == approx(90e3 / 38.77e-4 + 12e3 / 220.1e-6, rel=2e-3)


@pytest.mark.parametrize("cell", [None, "n/a", "#REF!"])
def test_a_force_that_cannot_be_read_is_not_zero(read, cell):
    def edit(book):
        book["ResultInternalForce1D"]["L3"] = cell

    first, second, _ = read(edited("saf.xlsx", edit), None)["parts"]
    assert (first["status"], second["status"]) == ("invalid", "pass")
    assert first["messages"][0]["source"].endswith("ResultInternalForce1D!L3")


def test_end_forces_that_are_not_in_pairs_are_refused(read):
    report = read(edited("staad.xlsx", lambda book: book["Beam end forces"].delete_rows(3)), None)
    assert (report["parts"][0]["status"], "pairs" in said(report["parts"][0])) == ("invalid", True)


def test_round_off_is_no_torque(read):
    Path("design-verify.toml").write_text(SETTINGS)
    [part] = read("midas.csv", MIDAS.replace("0,0,0,20", "0,0,1e-18,20"))["parts"]
    assert "twist" not in checks(part)


def test_every_report_takes_an_export(read):
    names = [f"report.{suffix}" for suffix in ("xlsx", "html", "json", "md", "sarif", "xml")]
    result = command("check", ROOT / "tests/files/saf.xlsx", *(word for name in names for word in ("--report", name)))
    assert result.exit_code == 2 or "incomplete" in result.stdout
    summary = [[cell.value for cell in row] for row in openpyxl.load_workbook(names[0], data_only=True)["Summary"]]
    assert any("B3" in row and "incomplete" in row for row in summary)
    assert all("B3" in Path(name).read_text("utf-8") for name in names[1:])


def test_a_section_in_a_users_own_column_is_not_replaced_by_a_setting(read):
    Path("design-verify.toml").write_text('set.section = "HEB 300"\nset.material = "S355"')
    header, *rows = MIDAS.splitlines()
    [part] = read("midas.csv", "\n".join([header + ",Size", *(row + ",12 dia bar" for row in rows)]))["parts"]
    assert (part["status"], "12 dia bar" in said(part)) == ("fail", True)


def test_a_table_of_members_may_have_only_names_and_sections(read):
    Path("design-verify.toml").write_text('set.material = "S355"\nsections."own bar" = { diameter = "100 mm" }')
    rows = [line.split(",") for line in MIDAS.replace("7,", "Top tie,").splitlines()]
    [part] = read("p.xlsx", {"Forces": rows, "List": [["Member", "Section"], ["Top tie", "own bar"]]})["parts"]
    assert part["results"]["area"] == approx(math.pi * 0.05**2)


def test_a_digest_of_forces_is_read_and_its_tables_of_nodes_are_not(read):
    Path("design-verify.toml").write_text(SETTINGS + 'set.strong_axis = "y"\nset.kind = "beam"')
    nodes = [["Node Number", "Support Type", "Support Force (Pz) (kN)"], [1, "Hinged", 39.5]]
    header = ["Member Number", "Maximum Internal Moment (My) (kNm)", "Maximum Internal Moment (Mz) (kNm)"]
    [part] = read("p.xlsx", {"Nodal Support": nodes, "Internal Force": [header, [1, 20, 1]]})["parts"]
    assert compression(part) == approx(20e3 / Z + 1e3 / SIDE_Z)
