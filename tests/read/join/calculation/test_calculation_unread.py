"""Whatever a calculation sheet holds is read, or named, or stops a pass. A formula is (its text, its stored value)."""

import math

import pytest
from parts import checks, said
from pytest import approx

BEAM = [
    ["Simply supported beam"],
    ["Material", "S355"],
    ["Span", 2, "m"],
    ["Width", 60, "mm"],
    ["Height", 80, "mm"],
    ["UDL", 10, "kN/m"],
]  # M = 5 kN·m, and the stress is 78.1 MPa
SHAFT = [["Shaft"], ["Material", "S355"], ["Power", 10, "kW"], ["Speed", 500, "rpm"], ["Diameter", 50, "mm"]]
TORQUE = 10_000 / (500 * math.pi / 30)
SHELL = [
    ["Cylinder"],
    ["Material", "S355"],
    ["Inside diameter", 500, "mm"],
    ["Wall thickness", 5, "mm"],
    ["Pressure", 20, "bar"],
]
COLUMN = [
    ["Column"],
    ["Material", "S355"],
    ["Length", 2, "m"],
    ["Diameter", 60, "mm"],
    ["Axial load", 50, "kN"],
    ["End condition", "pinned-pinned"],
    ["Slenderness", ("=4000*B3/B4", 400 / 3)],
]


@pytest.mark.parametrize("label", ["Joint efficiency", "Weld coefficient", "Weld joint factor, z"])
@pytest.mark.parametrize("value", [0.6, ('=IF(B6="none",0.6,1)', 0.6)])
def test_a_joint_efficiency_is_read(sheet, label, value):
    part = sheet([*SHELL, ["Radiography", "none"], [label, value]])
    assert checks(part)["tensile_stress"]["capacity"] == approx(0.6 * 355e6 / 2)


def test_a_corrosion_allowance_from_a_formula_is_read(sheet):
    part = sheet([*SHELL, ["Corrosion allowance", ("=0.4*B4", 2), "mm"]])
    assert part["results"]["hoop_stress"] == approx(2e6 * 0.504 / (2 * 0.003), rel=0.01)


@pytest.mark.parametrize("label", ["Ratio di/do", "di/do", "Bore ratio", "ID/OD ratio"])
def test_a_ratio_of_diameters_makes_a_tube(sheet, label):
    assert sheet([*SHAFT, [label, 0.8]])["results"]["area"] == approx(math.pi / 4 * (0.05**2 - 0.04**2))


@pytest.mark.parametrize("label", ["Deflection limit, span /", "Allowable deflection L/", "Deflection limit (L/n)"])
def test_a_deflection_limit_divides_the_span(sheet, label):
    assert checks(sheet([*BEAM, [label, 800]]))["deflection"]["capacity"] == approx(2 / 800)


@pytest.mark.parametrize(
    ("base", "line"),
    [
        (BEAM, ["Factored UDL", ("=1.5*B6", 15), "kN/m"]),
        (BEAM, ["Factored UDL", ("=1.5*B6", 15)]),
        (BEAM, ["Total load", ("=B6*B3+5", 25), "kN"]),
        (BEAM, ["Point load", ("=B6*0.5", 5), "kN"]),
        (BEAM, ["Design moment", ("=1.5*B6*B3^2/8", 7.5), "kNm"]),
        (BEAM, ["Shear, VEd", ("=1.5*B6*B3/2", 15), "kN"]),
        (BEAM, ["Effective span", ("=B3+0.3", 2.3), "m"]),
        (BEAM, ["Impact factor", ("=1+15/(38+B3)", 1.375)]),
        (BEAM, ["Crane pull", ("=Loads!B2", 5), "kN"]),
        (BEAM, ["Allowable bending stress", ("=B5*0.8", 64), "MPa"]),
        (BEAM, ["Yield strength", ('=IF(B2="S355",140,100)', 140), "MPa"]),
        (SHAFT, ["Design torque", ("=2*9550*B3/B4", 382), "Nm"]),
        (SHAFT, ["Design power", ("=2*B3", 20), "kW"]),
        (SHAFT, ["Bending moment", ("=9550*B3/B4*3", 573), "Nm"]),
        (SHAFT, ["Root diameter", ("=B5-8", 42), "mm"]),
        (SHELL, ["Total pressure", ("=B5+3", 23), "bar"]),
        (SHELL, ["Corroded thickness", ("=B4-1", 4), "mm"]),
        (COLUMN, ["Effective length", ("=2*B3", 4), "m"]),
        (COLUMN, ["Effective length factor", ("=B3/2*1.2", 1.2)]),
        (COLUMN[:6], ["Dynamic allowance", 0.3]),
        (COLUMN, ["Factored load", ("=1.5*B5", 75), "kN"]),
        (BEAM, ["Dynamic allowance", 0.3]),
        (BEAM, ["Zuschlag", 30, "%"]),
        (BEAM, ["Number of spans", 2]),
        (SHAFT, ["Cs", 1.5]),
        (SHAFT, ["Service factor", "1.5 (assumed)"]),
        (BEAM, ["Hoist", "2 tonnes at midspan"]),
        (BEAM, ["Partition", "10 kN/m on the left half"]),
        (BEAM, ["Hoist", "two tonnes at midspan"]),
        (BEAM, ["Hoist", ('=IF(B3>1,"3 tonnes at midspan","")', "3 tonnes at midspan")]),
        (BEAM, ["Hoist load", "TBC"]),
        (BEAM, ["Load factor", "x1.5"]),
        (BEAM, ["Gravity load", 5, "kN/m"]),
        (BEAM, ["Bemessungslast", ("=1.8*B6", 18), "kN/m"]),
        (BEAM, ["Design load for strength", ("=1.8*B6", 18), "kN/m"]),
        (BEAM, ["Md", ("=1.5*B6*B3^2/8", 7.5), "kNm"]),
        (BEAM, ["Self weight", ("=B4*B5*0.000077", 0.37), "kN/m"]),
        (BEAM, ["Max allowable deflection", ("=B3/2", 1), "mm"]),
        ([*BEAM, ["Point load", 10, "kN"]], ["Factored P", ("=1.8*B7", 18), "kN"]),
        (COLUMN, ["Fd", ("=1.8*B5", 90), "kN"]),
        (SHAFT, ["Stall torque", ("=2*9550*B3/B4", 382), "Nm"]),
        (SHAFT, ["Equivalent torque", ("=2*9550*B3/B4", 382), "Nm"]),
        (SHAFT, ["Belt pull", ("=500*B3", 5000), "N"]),
        (SHAFT, ["Keyway factor", ("=IF(B5>40,0.75,1)", 0.75)]),
        (SHELL, ["Pd", ("=2*B5", 40), "bar"]),
        (SHELL, ["Ligament efficiency", ("=IF(B4<10,0.4,1)", 0.4)]),
        (SHELL, ["Mill tolerance", ("=0.125*B4", 0.625), "mm"]),
        (SHELL, ["Thickness less corrosion", ("=B4-3", 2), "mm"]),
        ([*SHELL, ["Joint efficiency", 1]], ["Weld efficiency", ("=IF(B4<10,0.4,B6)", 0.4)]),
    ],
)
def test_what_may_be_more_severe_stops_a_pass_until_the_config_says_what_it_is(sheet, base, line):
    part = sheet([*base, line])
    assert (part["status"], '= "ignore"' in said(part)) == ("incomplete", False)
    assert f'labels."{line[0]}"' in said(part)
    assert sheet([*base, line], f'labels."{line[0]}" = "answer"')["status"] == "pass"


@pytest.mark.parametrize(
    "rows",
    [
        [*BEAM[:5], [*BEAM[5], "+ 10 kN/m live"]],
        [*BEAM[:5], [*BEAM[5], 3, "t"]],
        [*BEAM[:5], ["UDL (plus 4kN at midspan)", 10, "kN/m"]],
        [*BEAM, ["It also carries a 500 kg hoist."]],
        [*BEAM[:5], [*BEAM[5], "10 kN/m live"]],
        [*BEAM, ["Crab, 30 kN/wheel"]],
        [*BEAM, ["Hoist"], [30, "kN"]],
        [*BEAM, ["Hoist load"], [30]],
        [*BEAM, [1.5, "Load factor"]],
    ],
)
def test_a_load_in_a_remark_stops_a_pass(sheet, rows):
    part = sheet(rows)
    assert (part["status"], "The load in" in said(part)) == ("incomplete", True)


@pytest.mark.parametrize(
    "rows",
    [
        [
            *BEAM[:5],
            [*BEAM[5], "10 kN/m from the floor"],
            ["Job no.", 2041],
            ["Revision", 2],
            ["Date", "3 March"],
            ["Load factor", 1],
            ["Total load", ("=B6*B3", 20), "kN"],
            ["Max reaction", ("=B6*B3/2", 10), "kN"],
            ["Design moment", ("=B6*B3^2/8", 5), "kNm"],
            ["Design moment resistance", ("=355*B4*B5^2/6E6", 22.72), "kNm"],
            ["Yield strength", ('=IF(B2="S355",325,235)', 325), "MPa"],
            ["Allowable stress", ("=B15/2", 162.5), "MPa"],
            ["Factor of safety", ("=B15/(B13*1E6/64000)", 4.16)],
            ["Mc", ("=355*B4*B5^2/6E6", 22.72), "kNm"],
            ["Load on each support", ("=B6*B3/2", 10), "kN"],
            ["Permitted sag", ("=B3*4", 8), "mm"],
            [2.1, "Design load"],
            ["g", 9.81, "m/s2"],
            ["E is taken as 210 GPa, and fy as 355 N/mm2. See EN 1993-1-1, 6.2.5."],
        ],
        [
            ["Shaft of a 10 kW drive"],
            *SHAFT[1:],
            ["Torque", ("=9550*B3/B4", 191), "Nm"],
            ["Required diameter", ("=(16000*B6/PI()/40)^(1/3)", 29), "mm"],
            ["Pi", 3.1416],
        ],
        [*SHELL, ["Test pressure", ("=1.43*B5", 28.6), "bar"], ["Max allowable pressure", ("=7100*B4/B3", 71), "bar"]],
        [*SHELL, ["Max pressure", ("=3550*B4/B3", 35.5), "bar"], ["End force", ("=B5*B3^2*PI()/40000", 393), "kN"]],
        [*COLUMN, ["Safety factor", 2], ["Pcr needed", ("=B5*B8", 100), "kN"]],
        [*COLUMN, ["Effective length", ("=B3", 2), "m"], ["Design buckling load", ("=B4^4/B3^2/12000", 270), "kN"]],
    ],
)
def test_ordinary_working_passes(sheet, rows):
    part = sheet(rows)
    assert part["status"] == "pass", said(part)


def test_a_load_that_only_sizes_the_section_is_not_taken_as_read(sheet):
    def shaft(factor):
        torque = ["Design torque", (f"={factor}*9550*B3/B4", factor * 191), "Nm"]
        diameter = 10 * math.ceil((factor * 191) ** (1 / 3) * 0.7)
        return sheet([*SHAFT[:4], torque, ["Diameter", ("=10*ROUNDUP(B5^(1/3)*0.7,0)", diameter), "mm"]])

    assert (shaft(1)["status"], shaft(2)["status"]) == ("pass", "incomplete")


def test_an_allowable_from_a_formula_never_eases_a_check(sheet):
    part = sheet([*BEAM, ["Allowable stress", ("=B5*10", 800), "MPa"]])
    assert checks(part)["tensile_stress"]["capacity"] < 355e6


def test_a_design_load_that_is_mapped_stands_for_the_loads_behind_it(sheet):
    beam = sheet([*BEAM, ["Factored UDL", ("=1.5*B6", 15), "kN/m"]], 'labels."Factored UDL" = "udl"')
    assert (beam["status"], beam["results"]["max_moment"]) == ("pass", approx(15_000 * 2**2 / 8))
    rows = [*SHAFT, ["Cs", 2], ["Design torque", ("=B6*B3/B4*30000/PI()", 2 * TORQUE), "Nm"]]
    shaft = sheet(rows, 'labels."Design torque" = "torque"')
    assert (shaft["status"], shaft["results"]["max_torque"]) == ("pass", approx(2 * TORQUE))


def test_any_other_load_that_is_mapped_is_added(sheet):
    part = sheet([*BEAM, ["Wall", ("=1.2*B6", 12), "kN/m"]], 'labels."Wall" = "udl"')
    assert part["results"]["max_moment"] == approx(22_000 * 2**2 / 8)


@pytest.mark.parametrize("line", [["Job no.", 2041], ["Axis", "minor"]])
def test_an_unread_label_is_named_and_stops_a_strict_pass(sheet, line):
    rows = [*BEAM, line, ["Reaction", ("=B6*B3/2", 10), "kN"]]
    part = sheet(rows)
    assert part["status"] == "pass"
    assert f'Labels not read: "{line[0]}". Formulas not read: "Reaction".' in said(part)
    assert sheet(rows, "strict = true")["status"] == "incomplete"
    assert sheet(rows, f'strict = true\nlabels."{line[0]}" = "ignore"')["status"] == "pass"


@pytest.mark.parametrize("stored", ["#VALUE!", ""])
@pytest.mark.parametrize(
    ("rows", "label", "formula", "unit"),
    [
        (BEAM, "Factored load", "=B6*1.8", "kN/m"),
        (BEAM, "Design moment", "=1.5*B6*B3^2/8", "kNm"),
        (BEAM, "Allowable stress", "=B4*0.5", "MPa"),
        (BEAM, "Impact factor", "=1+15/(38+B3)", None),
        (BEAM, "Net width", "=B4-20", "mm"),
        (BEAM, "Self weight", "=B4*B5*0.000077", "kN/m"),
        (BEAM, "Effective span", "=B3+0.5", "m"),
        (SHELL, "Ligament efficiency", "=IF(B4<10,0.6,1)", None),
        (SHELL, "Mill tolerance", "=B4/8", "mm"),
        (SHAFT, "Design torque", "=2*9550*B3/B4", "Nm"),
        (COLUMN, "Effective length", "=2*B3", "m"),
    ],
)
def test_a_formula_that_may_be_more_severe_and_has_no_value_stops_a_pass(sheet, rows, label, formula, unit, stored):
    part = sheet([*rows, [label, (formula, stored), unit]])
    assert part["status"] == "incomplete"
    assert f'"{label}" is {"the error #VALUE!" if stored else "a formula with no stored value"}' in said(part)


def test_an_error_in_mere_working_does_not_stop_a_pass(sheet):
    assert sheet([*BEAM, ["Half depth", ("=B5/2", "#VALUE!"), "mm"]])["status"] == "pass"


@pytest.mark.parametrize(
    ("label", "half_depth", "status"),
    [
        ("MB", 40, "pass"),
        ("MB", 0, "incomplete"),
        ("Design moment", 40, "incomplete"),
        ("Hoist load", 40, "incomplete"),
        ("Torque", 40, "incomplete"),
    ],
)
def test_a_scripts_zero_is_believed_only_for_working_beside_other_results(sheet, label, half_depth, status):
    rows = [["Half depth", ("=B5/2", half_depth), "mm"], [label, ("=0*B6*B3", 0), "kNm"]]
    assert sheet([*BEAM, *rows])["status"] == status


@pytest.mark.parametrize(("label", "unit", "stored"), [("MB", "kNm", ""), ("Wind thrust", "kN", 0)])
def test_other_results_do_not_vouch_for_an_empty_formula_or_a_force(sheet, label, unit, stored):
    rows = [["Half depth", ("=B5/2", 40), "mm"], [label, ("=45*B6*B3", stored), unit]]
    assert sheet([*BEAM, *rows])["status"] == "incomplete"
