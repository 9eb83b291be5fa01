"""The Answers sheet, and the reports of `solve`."""

import pytest
from parts import BEAM, BEAM_I, E, changed
from pytest import approx
from spreadsheets import overall, statuses, stored, values_of

import verify


def answers_in(audit, path):
    audit.write(path)
    return {(row["About"], row["Answer"]): row for row in values_of(stored(path), "Answers")}


def test_a_checked_part_has_its_answers_and_its_safety_factor(tmp_path):
    rows = answers_in(verify.check_all([BEAM | {"unbraced_length": "0 m"}]), tmp_path / "r.xlsx")
    moment = rows[None, "Greatest bending moment"]
    assert (moment["Value"], moment["Unit"]) == (approx(3 * 4**2 / 8), "kN·m")
    assert rows["Safety factor", "achieved"]["Value"] == approx(250 / 9)
    assert rows["Safety factor", "required"]["Value"] == 2


def test_the_workbook_of_solve_has_matrices_and_no_pass(tmp_path):
    audit = verify.solve_all([changed(BEAM, id="=1+1", force="1 kN")], matrices=True)
    rows = answers_in(audit, path := tmp_path / "r.xlsx")
    assert rows["Stiffness", "1, 1"]["Value"] == approx(48 * E * BEAM_I / 4**3 / 1e6)
    assert rows["Stiffness", "1, 1"]["Unit"] == "kN per mm"
    assert (overall(stored(path)), statuses(stored(path))) == ("SOLVED", {"=1+1": "solved"})


def test_the_page_of_solve_draws_a_beam_with_no_section(tmp_path):
    beam = {"kind": "beam", "length": "8 m", "supports": "propped", "udl": "2 kN/m"}
    verify.solve_all([beam]).write(path := tmp_path / "r.html")
    page = path.read_text("utf-8")
    assert "Nothing here is a pass" in page and "<svg" in page and "Contraflexure" in page
    assert 'class="badge pass"' not in page


@pytest.mark.parametrize("name", ["r.xml", "r.sarif", "r.md"])
def test_a_report_of_verdicts_is_refused_for_solve(name, tmp_path):
    with pytest.raises(verify.VerifyError, match="solve gives none"):
        verify.solve_all([BEAM]).write(tmp_path / name)
