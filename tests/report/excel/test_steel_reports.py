"""Sizing, the working and the live workbook under the steel codes."""

import tomllib

import pytest
from parts import ROOT, SHAFT, changed, checks, command, report_of, run_all
from pytest import approx
from spreadsheets import checks_of, differences, edited, recomputed, statuses, stored

import verify

EXAMPLE = ROOT / "examples/steel-floor.toml"
FLOOR = {part["id"]: part for part in tomllib.loads(EXAMPLE.read_text("utf-8"))["part"]}
SHORT = changed(FLOOR["J-1"], id="short", length="1 m", dead_udl="150 kN/m", live_udl="150 kN/m", dead_force="100 kN")
BOTH_WAYS = changed(FLOOR["J-1"], id="skew", angle="3 deg", unbraced_length="1 m")
AMERICAN = {"material": "A992", "section": "W14X90"}
PARTS = {
    "en1993-1-1": [*FLOOR.values(), SHORT, BOTH_WAYS],
    "aisc360-asd": [part | AMERICAN for part in (FLOOR["J-1"], FLOOR["G-1"], FLOOR["C-1"], BOTH_WAYS)],
}
EDITS = {
    "en1993-1-1": {"gamma_m0": 1.25, "gamma_m1": 1.1, "moment_gradient_factor": 1.2},
    "aisc360-asd": {"moment_gradient_factor": 1.2},
}


def test_the_example_passes():
    result = command("check", EXAMPLE, "--code", "en1993-1-1")
    assert (result.exit_code, "4 parts: 4 pass" in result.output) == (0, True)


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    folder, paths = tmp_path_factory.mktemp("steel"), []
    for (code, parts), units, length in zip(PARTS.items(), ("metric", "us"), (12700, 500), strict=True):
        verify.check_all(parts, code).write(report := folder / f"{code} as run.xlsx", units=units)
        edits = [(None, *edit) for edit in EDITS[code].items()] + [("J-1", "unbraced_length", length)]
        paths += [edited(report, folder / f"{code}.xlsx"), edited(report, folder / f"{code} edited.xlsx", *edits)]
    return recomputed(folder, paths) | {f"{code} as run": stored(folder / f"{code} as run.xlsx") for code in PARTS}


@pytest.mark.parametrize("code", PARTS)
def test_the_formulas_give_the_values_of_the_run(code, books):
    assert differences(books[f"{code} as run"], books[code]) == []


@pytest.mark.parametrize("code", PARTS)
def test_an_edited_workbook_gives_what_a_new_run_does(code, books):
    book, parts = books[f"{code} edited"], [part | EDITS[code] for part in PARTS[code]]
    parts = [changed(part, moment_gradient_factor=None) if part["kind"] == "column" else part for part in parts]
    again = run_all([parts[0] | {"unbraced_length": "12.7 m"}, *parts[1:]], code)
    assert statuses(book) == {part["id"]: part["status"] for part in again}
    for part in again:
        rows = checks_of(book, part["id"])
        for rule, check in checks(part).items():
            assert rows[rule]["Utilisation"] == approx(check["utilisation"]), (part["id"], rule)
            assert rows[rule]["In, under"].endswith(check["combination"])


def test_the_working_names_the_steps():
    girder, column = (verify.check(FLOOR[name], code="en1993-1-1").to_html() for name in ("G-1", "C-1"))
    assert all(step in girder for step in ("Bending class", "M<sub>cr</sub>", "Relative slenderness", "χ<sub>LT</sub>"))
    assert all(step in column for step in ("Axial class", "α<sub>z</sub>", "N<sub>cr,z</sub>", "χ<sub>z</sub>"))
    assert "Under 1.35 dead + 1.5 live on spans 1 and 2, which is the worst" in girder
    american = verify.check(FLOOR["G-1"] | AMERICAN, code="aisc360-asd").to_html()
    assert all(step in american for step in ("L<sub>p</sub>", "M<sub>p</sub>", "Ω"))


def sized(part, code, **changes):
    found = verify.size(changed(part, **changes), code=code)
    assert found.status == "pass"
    return found.sizing


def test_the_lightest_joist():
    """With no weight, 21.4 kN/m over 6 m needs 350 cm³ of S275, and L/250 under 15 kN/m needs 5022 cm⁴."""
    found = sized(FLOOR["J-1"], "en1993-1-1", section="IPE ?", self_weight=None)
    assert (found.chosen, found.governing, found.by_rule["bending"]) == ("IPE 270", "deflection", "IPE 240")


def test_the_lightest_w_shape():
    """Design Example F.1-1 needs Zx ≥ 71 in³. With no limit on deflection, W18X40 and W16X40 are the lightest."""
    beam = {"kind": "beam", "material": "A992", "section": "W?", "length": "35 ft", "supports": "simple"}
    beam |= {"dead_udl": "0.45 kip/ft", "live_udl": "0.75 kip/ft", "unbraced_length": "0 ft"}
    assert sized(beam, "aisc360-lrfd", deflection_limit="none").chosen in ("W18X40", "W16X40")


def test_sizing_passes_over_what_the_code_does_not_cover():
    """From IPE 300 up, S355 is class 4 in compression; and table 3.1 ends at 80 mm."""
    post = changed(FLOOR["C-1"], section="IPE ?", length="1 m", dead_load="1000 kN", live_load="200 kN")
    result = verify.size(post, code="en1993-1-1")
    assert (result.status, result.sizing.chosen, result.sizing.limit) == ("incomplete", None, None)
    found = sized(FLOOR["H-1"], "en1993-1-1", diameter="?")
    assert found.limit.m_as("mm") == approx((4 * 51.9e3 / (235 * 3.14159265)) ** 0.5, 1e-5)


def test_the_load_factor_and_the_live_load_are_sized():
    resistance = 235e6 * 3.14159265 * 0.01**2
    assert float(sized(FLOOR["H-1"], "en1993-1-1", load_factor="?").limit) == approx(resistance / 51.9e3, 1e-5)
    live = sized(FLOOR["H-1"], "en1993-1-1", live_axial_force="?").limit
    assert live.m_as("N") == approx((resistance - 1.35 * 14e3) / 1.5, 1e-5)


def test_one_table_under_several_codes(tmp_path):
    (path := tmp_path / "parts.csv").write_text(
        "id,kind,material,section,diameter [mm],length [m],supports,dead_udl [kN/m],torque [N*m],"
        "Lb [m],gamma_m0,safety_factor,deflection_limit\n"
        "B,beam,S355,IPE 300,,6,simple,5,,2,1.1,1.5,L/300\n"
        f"S,shaft,S355,,40,1,,,{SHAFT['torque'].split()[0]},,,3,\n"
    )
    beam, shaft = report_of(verify.check_file(path, code=["en1993-1-1", "basic"]))["parts"]
    limits = {check["code"]: check["capacity"] for check in beam["checks"] if check["rule"] == "deflection"}
    assert (beam["status"], shaft["status"], limits) == ("pass", "pass", approx({"en1993-1-1": 0.02, "basic": 0.02}))
    assert checks(beam)["bending"]["capacity"] == approx(628.4 * 355 / 1.1)
    assert checks(beam)["tresca"]["combination"] == "dead"
