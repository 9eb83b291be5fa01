"""Sheets that work out one part. Each formula is written with its stored value, as a spreadsheet program would."""

import math
from pathlib import Path

import pytest
from parts import checks, said
from pytest import approx

BEAM = [
    ["Simply supported beam"],
    ["Length, L (mm)", 400],
    ["Width, W (mm)", 20],
    ["Height, H (mm)", 30],
    ["Point load, F (N)", 600],
    ["Material", "S235"],
]
STRESS = 600 * 400 / 4 / (20 * 30**2 / 6)  # MPa
SPRING = [
    ["Wire diameter", "d", 3, "mm"],
    ["Mean coil diameter", "D", 24, "mm"],
    ["Active coils", "Na", 8],
    ["Load", "F", 50, "N"],
    ["Material", None, "music wire"],
]


@pytest.mark.parametrize(("share", "status"), [(1, "pass"), (0.5, "fail")])
def test_the_authors_answer_is_audited(sheet, share, status):
    part = sheet([*BEAM, ["Maximum bending stress (MPa)", ("=B5*B2/4/(B3*B4^2/6)", share * STRESS)]])
    assert (part["status"], part["results"]["normal_stress"]) == (status, approx(STRESS * 1e6))


def test_a_load_has_its_place(sheet):
    part = sheet([*BEAM, ["Load position (mm)", 100]])
    assert part["results"]["max_moment"] == approx(600 * 0.1 * 0.3 / 0.4)


def test_a_formula_is_an_input_where_the_part_needs_it(sheet):
    part = sheet([*BEAM[:3], ["Height, H (mm)", ("=1.5*B3", 30)], *BEAM[4:]])
    assert checks(part)["tensile_stress"]["demand"] == approx(STRESS * 1e6)


def test_an_unread_value_stops_a_pass_until_its_line_is_pasted(sheet):
    rows = [*BEAM, ["Paint coat (mm)", 0.1]]
    part = sheet(rows)
    assert part["status"] == "incomplete"
    Path("design-verify.toml").write_text(
        next(line for line in said(part).splitlines() if '= "ignore"' in line).partition('"ignore"')[0] + '"ignore"'
    )
    assert sheet(rows)["status"] == "pass"


@pytest.mark.parametrize(
    "rows",
    [
        [["Crane pull (kN)", 5]],
        [["Service factor", 3]],
        [["Lever arm (mm)", 80]],
        [["Offset (mm)", 80], ["Local stress (MPa)", ("=B5*B7/3000", 16)]],
    ],
)
def test_no_line_is_offered_that_drops_what_a_stress_rests_on(sheet, rows):
    part = sheet([*BEAM, *rows])
    assert (part["status"], "ignore" in said(part)) == ("incomplete", False)


def test_a_height_to_drop_from_is_an_impact(sheet):
    """W(h + δ) = kδ²/2."""
    part = sheet([*SPRING, ["Height above spring to drop weight at", "h", 100, "mm"]])
    rate = part["results"]["stiffness"]
    assert part["results"]["max_deflection"] == approx(50 / rate * (1 + math.sqrt(1 + 2 * rate * 0.1 / 50)))


def test_a_pure_number_that_stands_again_in_the_column_of_other_units_is_one_value(sheet):
    part = sheet(
        [
            *SPRING[:2],
            ["Active coils", "Na", 8, "-", 8, "-"],
            *SPRING[3:],
            ["Spring index", "C", ("=C2/C1", 7), "-", 7, "-"],
        ]
    )
    assert (part["results"]["active_coils"], checks(part)["claimed_spring_index"]["status"]) == (8, "fail")


def test_a_start_of_a_spread_load_that_cannot_be_read_is_refused(sheet):
    beam = [["Beam calculation"], ["Span", 4, "m"], ["Material", "S355"], ["Section", "IPE200"], ["UDL", 5, "kN/m"]]
    part = sheet([*beam, ["Start of UDL", "1,500", "m"], ["Length of UDL", 2, "m"], ["Yield strength", 355, "MPa"]])
    assert part["status"] == "invalid"
    assert "spread load cannot be read" in said(part)
