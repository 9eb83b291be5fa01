"""Tables as people lay them out and head them. Each form must give the parts of the plain one."""

import datetime
import math
import tomllib
from pathlib import Path

import pytest
from parts import command, said
from pytest import approx

HEADER = ["Id", "Kind", "Material", "Diameter [mm]", "Wall thickness [mm]", "Torque [N*m]"]
ONE, TWO = ["S-1", "shaft", "S355", 50, 5, 430], ["S-2", "shaft", "S355", 60, None, 900]
BARE, UNITS = [name.split(" [")[0] for name in HEADER], [None, None, None, "mm", "mm", "N*m"]
STRESSES = {"S-1": 16 * 430 * 0.05 / math.pi / (0.05**4 - 0.04**4), "S-2": 16 * 900 / math.pi / 0.06**3}


def turned(*rows):
    return [list(column) for column in zip(*rows, strict=True)]


def without_kind(*rows):
    return [row[:1] + row[2:] for row in rows]


def stresses(report):
    return {part["id"]: part["results"].get("shear_stress") for part in report["parts"]}


LAYOUTS = {
    "a title block": [["Conveyor 4"], ["Part No.", "C-4", "Material", "various"], ["Rev", 3], [], HEADER, ONE, TWO],
    "away from A1": [[], [], *([None, None, *row] for row in (HEADER, ONE, TWO))],
    "row numbers": [[None, *HEADER], [0, *ONE], [1, *TWO]],
    "a remark beside it": [HEADER, [*ONE, None, "check this"], TWO],
    "a row of units": [BARE, UNITS, ONE, TWO],
    "units in brackets": [BARE, ["Units", "-", "-", "[mm]", "(mm)", "[Nm]"], ONE, TWO],
    "units above": [UNITS, BARE, ONE, TWO],
    "a column of units": [[*HEADER[:5], "Torque", "Unit"], [*ONE, "Nm"], [*TWO[:5], 0.9, "kNm"]],
    "a group with a unit": [
        ["Id", "Kind", "Material", "Diameter [mm]", None, "Design torque [Nm]"],
        [None, None, None, "Outer", "Inner", None],
        *([*ONE[:4], 40, 430], TWO, "D1:E1"),
    ],
    "numbered in advance": [["No.", *HEADER], [1, *ONE], [2, *TWO], [3], [4]],
    "units twice": [HEADER, UNITS, ONE, TWO],
    "merged over the units": [BARE, UNITS, ONE, TWO, "A1:A2", "B1:B2", "C1:C2"],
    "suffixes": [["id", "kind", "material", "diameter_mm", "Wall thickness, mm", "torque_N_m"], ONE, TWO],
    "other suffixes": [["id", "kind", "material", "Diameter in mm", "Wall / mm", "Torque Nm"], ONE, TWO],
    "short names": [["Part No.", "Type", "Grade", "OD (mm)", "Wall (mm)", "T (Nm)"], ONE, TWO],
    "symbols": [["Mark", "Part type", "Mat.", "Ø [mm]", "t [mm]", "Applied torque, T [Nm]"], ONE, TWO],
    "the kind in the name": [["Shaft ID", *HEADER[1:3], "Shaft dia. [mm]", "Thk [mm]", HEADER[5]], ONE, TWO],
    "ID as a bore": [["ID", *HEADER[1:3], "OD [mm]", "ID [mm]", HEADER[5]], [*ONE[:4], 40, 430], TWO],
    "ID with units in its cells": [["Tag", *HEADER[1:3], "OD [mm]", "ID", HEADER[5]], [*ONE[:4], "40 mm", 430], TWO],
    "two names for the id": [["Item", "Name", "Part no", *HEADER[1:]], [1, "In", *ONE], [2, "In", *TWO]],
    "wrapped in the cell": [[name.replace(" ", "\n") for name in HEADER], ONE, TWO],
    "wrapped over rows": [
        ["Part", "Kind", "Material", "Outside", "Wall", "Torque"],
        ["No.", None, None, "diameter", "thickness", None],
        *(UNITS, ONE, TWO),
    ],
    "wrapped with its units": [
        ["Id", "Kind", "Material", "Diameter", "Wall", "Torque"],
        [None, None, None, "[mm]", "thickness [mm]", "[N*m]"],
        *(ONE, TWO),
    ],
    "groups": [[None, None, None, "Geometry", None, "Loads"], HEADER, ONE, TWO, "D1:E1"],
    "a group that is part of the name": [
        ["Id", "Kind", "Material", "Diameter", None, "Torque"],
        [None, None, None, "outer", "inner", None],
        *(UNITS, [*ONE[:4], 40, 430], TWO, "A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:F2"),
    ],
    "a repeated header": [HEADER, ONE, [], ["Page 2"], HEADER, TWO],
    "repeated with its units": [BARE, UNITS, ONE, BARE, UNITS, TWO],
    "repeated without its units": [BARE, UNITS, ONE, BARE, TWO],
    "repeated with other units": [BARE, UNITS, ONE, BARE, [*UNITS[:5], "kN*m"], [*TWO[:5], 0.9]],
    "a second table": [HEADER, ONE, [], ["Torque [kN*m]", *HEADER[:4]], [0.9, *TWO[:4]]],
    "a heading names the kind": [["Shafts"], *without_kind(HEADER, ONE, TWO)],
    "headings": [HEADER, ["Gearbox"], ONE, [], ["Head drum"], TWO],
    "footers": [
        *(HEADER, ONE, TWO, ["Total", None, None, None, None, 1330], [], ["Notes:"], ["1. All loads are unfactored."]),
        ["Checked by", "the lead", None, "Date", datetime.date(2026, 3, 4)],
    ],
    "dashes": [[*HEADER, "Force [kN]", "Snow [kN]"], [*ONE, "-", "n/a"], [*TWO[:4], "—", 900, "N/A", " "]],
    "a part per column": turned(HEADER, ONE, TWO),
    "a calculation sheet": [
        ["Drive shafts"],
        *turned(["Parameter", *BARE[1:]], ["Symbol", None, None, "D", "t", "T"], ONE, TWO, ["Unit", *UNITS[1:]]),
    ],
    "merged across the parts": [*turned(BARE, UNITS, ONE, TWO), "C3:D3"],
    "number formats": [
        *(BARE, ONE, [*TWO[:5], 900]),
        *(("D2", '"Ø"0.0" mm"'), ("E2", r"0\ \m\m"), ("F2", '#,##0 "N·m";[Red]-#,##0 "N·m";"-"')),
        *(("D3", 'General" mm"'), ("F3", '0.0,"kNm"')),
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout(read, layout):
    report = read("p.xlsx", {"P": LAYOUTS[layout]})
    assert (report["status"], stresses(report)) == ("pass", approx(STRESSES)), report


@pytest.mark.parametrize("title", ["Shafts", "SHAFT", "Drive shafts", "Shafts (rev B)", "2 - Shafts"])
def test_a_sheet_named_for_its_kind(read, title):
    assert stresses(read("p.xlsx", {title: without_kind(HEADER, ONE, TWO)})) == approx(STRESSES)


@pytest.mark.parametrize(
    "rows",
    [
        [["No.", "Description", "Name"], [1, "First issue", "the lead"]],
        [["Part No.", "Material", "Length [mm]", "Price"], ["S-1", "S355", 800, 12.5]],
        [["Material", "E [GPa]", "Fy [MPa]"], ["S355", 210, 355]],
        [["Project", "Conveyor"], ["Part No.", "C-4"], ["Description", "Drive"]],
    ],
)
def test_a_sheet_that_holds_no_parts(read, rows):
    report = read("p.xlsx", {"Other": rows, "P": [HEADER, ONE, TWO]})
    assert (report["status"], stresses(report)) == ("pass", approx(STRESSES))
    assert report["reading"][0] == {"sheet": "p.xlsx, Other", "remark": "Passed over: it holds no parts."}


@pytest.mark.parametrize("row", [["S-3"], ["Idler", "shaft"], ["Idler", None, "S355", "TBD"], ["Total drive", "shaft"]])
def test_a_part_that_is_not_filled_in_is_no_footer(read, row):
    assert [part["status"] for part in read("p.xlsx", {"P": [HEADER, ONE, row]})["parts"]] == ["pass", "invalid"]


@pytest.mark.parametrize("note", [["Safety factor: 4"], ["Note", "Safety factor", 4], ["safety factor = 4 for all"]])
def test_a_value_outside_the_table_spoils_the_parts_without_their_own(read, note):
    parts = read("p.xlsx", {"P": [[*HEADER, "Safety factor"], [*ONE, 3], TWO, [], note]})["parts"]
    assert ([part["status"] for part in parts], "row 5" in said(parts[1])) == (["pass", "invalid"], True)


@pytest.mark.parametrize(
    ("title", "status"),
    [(["Service factor: 1.5"], "invalid"), (["Load factor", 2], "invalid"), (["Load factor", 1], "pass")],
)
def test_a_factor_on_the_loads_in_a_title_is_not_passed_over(read, title, status):
    assert [part["status"] for part in read("p.xlsx", {"P": [title, [], HEADER, ONE]})["parts"]] == [status]


@pytest.mark.parametrize("gap", [[], [[]]])
@pytest.mark.parametrize("other", [["Span", "varies"], ["Section", "IPE"], ["Section", "I"]])
def test_a_title_block_of_words_is_no_header(read, other, gap):
    [part] = read("p.xlsx", {"P": [["Material", "S355", *other, "Self weight", "yes"], *gap, HEADER, ONE]})["parts"]
    assert (part["status"], "outside the table" in said(part)) == ("invalid", True)


def test_a_header_beside_that_of_a_word_is_not_its_value(read):
    rows = [[*HEADER, "Criterion", "Drawing", "Status"], [*ONE, "tresca", "D-1", "live"]]
    [part] = read("p.xlsx", {"P": rows})["parts"]
    assert (part["status"], "von_mises" in [check["rule"] for check in part["checks"]]) == ("pass", False)


def test_a_name_means_what_it_does_for_the_kind_of_its_row(read):
    rows = [
        ["Id", "Type", "Material", "OD [mm]", "t [mm]", "P", "RPM", "E"],
        ["S", "Shaft", "S355", 50, 5, "10 kW", 300],
        ["V", "Cylinder", "S355", 1020, 10, "10 bar", None, 0.8],
    ]
    report = read("p.xlsx", {"P": rows})
    shaft, vessel = report["parts"]
    assert (shaft["results"]["max_torque"], vessel["results"]["hoop_stress"]) == approx((1e3 / math.pi, 50e6))
    assert vessel["checks"][0]["capacity"] == approx(0.8 * 355e6 / 2)
    taken = [(c["field"], c["unit"]) for c in report["reading"] if c.get("header") == "OD [mm]"]
    assert taken == [("diameter", "mm"), ("outer_diameter", "mm")]


@pytest.mark.parametrize(
    ("kind", "header", "fields"),
    [
        ("cylinder", "Dia. [mm]", "inner_diameter or outer_diameter"),
        ("spring", "Coils", "active_coils or total_coils"),
        ("stress", "Sy [MPa]", "yield_strength or sigma_y"),
    ],
)
def test_a_name_with_two_meanings_is_refused(read, kind, header, fields):
    load = {"cylinder": "Pressure [bar]", "spring": "Load [N]", "stress": "sigma_x [MPa]"}[kind]
    [part] = read("p.xlsx", {"P": [["Id", "Kind", header, load], ["X", kind, 10, 1]]})["parts"]
    assert (part["status"], fields in said(part)) == ("invalid", True)


@pytest.mark.parametrize(
    ("rows", "cell", "words"),
    [
        ([HEADER, ONE, ("F2", '0 "kN*m"')], "F2", "its header has"),
        ([HEADER, ONE, ("F2", '[>999]0.0,"kNm";0"Nm"')], "F2", "more than one unit"),
        ([HEADER, [*UNITS[:5], "kN*m"], ONE], "F3", "row of units"),
        ([BARE, [*UNITS[:5], "Nmeter"], ONE], "F3", "Nmeter"),
        ([HEADER, ONE, "D2:E2"], "E2", "merged"),
        ([[*HEADER, "Snow"], [*ONE, 5], ("G2", '0 "kN"')], "G2", "holds a load"),
        ([["Tag", *HEADER[1:3], "OD [mm]", "ID", HEADER[5]], ONE], "E2", "no unit"),
        (turned(HEADER, [*ONE[:5], "4 kN"]), "B6", "a force"),
    ],
)
def test_a_doubt_names_its_cell(read, rows, cell, words):
    [part] = read("p.xlsx", {"P": rows})["parts"]
    assert (part["status"], part["messages"][0]["source"]) == ("invalid", f"p.xlsx, P!{cell}")
    assert words in said(part)


def test_a_percentage_is_not_divided_twice_and_a_ratio_keeps_its_l(read):
    vessel = [
        ["Id", "Material", "ID [m]", "Wall [mm]", "p [bar]", "Joint efficiency [%]"],
        ["V", "S355", 1, 10, 10, 0.85],
    ]
    beam = [["Id", "Material", "Section", "Span [m]", "Supports", "Load [kN/m]", "Deflection limit"]]
    beam += [["B", "S355", "IPE 200", 4, "simply supported", 1, 400], ("G2", '"L/"0')]
    vessel, beam = read("p.xlsx", {"Cylinders": [*vessel, ("F2", "0%")], "Beams": beam})["parts"]
    assert vessel["checks"][0]["capacity"] == approx(0.85 * 355e6 / 2)
    assert next(check["capacity"] for check in beam["checks"] if check["rule"] == "deflection") == approx(0.01)


def test_a_list_below_its_parts(read):
    rows = [["Id", "Material", "Section", "Span [m]", "Supports"], ["B", "S355", "IPE 200", 4, "simply supported"]]
    rows += [[], ["Loads"], ["Part", "Type", "Position [m]", "Load"], ["B", "point", 2, "3 kN"]]
    assert read("p.xlsx", {"Beams": rows})["parts"][0]["results"]["max_moment"] == approx(3e3)


def test_the_lines_that_errors_print_make_the_file_readable(read):
    rows = [["Id", "Kind", "Material", "Diameter", "Wall [mm]", "Torque [Nm]", 'Test "B" [kN]'], [*ONE, 7], TWO]
    read("p.xlsx", {"P": rows, "Old": [["Was", "Pull [kN]"], ["S-1", 4]]})
    lines = {line.strip() for line in command("check", "p.xlsx").stdout.splitlines() if '" = "' in line}
    assert tomllib.loads("\n".join(lines)).keys() == {"units"}, "no printed line passes over a load"
    lines |= {'columns."Test \\"B\\"" = "answer"', 'sheets.Old = "answer"'}
    Path("design-verify.toml").write_text("\n".join(lines))
    report = read("p.xlsx", None)
    assert (report["status"], stresses(report), report["parts"][0]["columns"]) == (
        "pass",
        approx(STRESSES),
        {rows[0][-1]: "7.0"},
    )


def test_a_config_maps_a_companys_own_names(read):
    Path("design-verify.toml").write_text(
        '[columns]\nTeil = "id"\nWerkstoff = "material"\n"Außen" = "OD [mm]"\nWand = "wall_thickness"\n'
        'Moment = "torque"\n[units]\nwall_thickness = "mm"\n[sheets]\nWellen = "shaft"',
        encoding="utf-8",
    )
    report = read(
        "p.xlsx", {"Wellen": [["Teil", "Werkstoff", "Außen", "WAND", "Moment [Nm]"], *without_kind(ONE, TWO)]}
    )
    assert stresses(report) == approx(STRESSES)


@pytest.mark.parametrize(
    ("config", "words"),
    [
        ('columns.Size = "diamter"', "Did you mean diameter?"),
        ('units.Size = "furlongz"', "is not a unit"),
        ('code = "basic"', "Did you mean codes?"),
        ('plugins = ["os"]', "not a key"),
        ("fail_on = 3", '"any" or "new"'),
        ("codes = [", "not valid TOML"),
    ],
)
def test_a_wrong_config_stops_the_run(read, config, words):
    Path("design-verify.toml").write_text(config)
    done = command("check", "kind=shaft")
    assert (done.exit_code, words in done.stderr, "design-verify.toml" in done.stderr) == (2, True, True)


def test_a_header_whose_names_are_lost_in_joining_its_rows(read):
    """Found by the fuzzer."""
    rows = [["Parameter"], ["U~it"], [], ["Unit", "A", "B"], ["x", None, "beam"], ["Span", "m", "1µ"], ["5", "2"]]
    assert read("p.xlsx", {"Beams": [*rows, ["UDL", "k1.s"], ["N"]]})["status"] == "invalid"


BEAMS = [["Id", "Material", "Section", "Span [m]", "Supports", "UDL [kN/m]"], [1, "S355", "IPE 200", 4, "simple", 1]]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Extra": [["Beam", "x", "Wind"], [1, "2 m", "500 kN"]]},
        {"Extra": [["Beam", "Position_m", "Crane_kN"], [1, 2, 500]]},
        {"Extra": [["Beam", "Pos", "Value", "Unit"], [1, 2, 500, "kN"]]},
        {"Akselit": [["Nro", "Aine", "Halkaisija", "Vääntö"], ["W", "S355", "10 mm", "430 Nm"]]},
        {"Steps": [["Id", "Length [mm]", "Diameter [mm]"], [1, 100, 10]]},
        {"Results": [["Id", "claimed_status"], [1, "fail"]]},
        {"Design basis": [["Safety factor", 9]]},
        {"Loads": [["Id", "Member", "At [m]", "Force [kN]"], [1, 2, 2, 1]]},
        {"Loads": [["Id", "At [m]", "Force [kN]", "Qty"], [1, 2, 1, 4]]},
        {"Cylinders and spheres": [["Id", "Material", "OD [m]", "Wall [mm]", "p [bar]"], ["V", "S355", 1, 8, 4]]},
        {"Compression bars": [["Id", "Material", "Diameter [mm]", "Axial load [kN]"], ["T", "S355", 20, 20]]},
        {"P": [*turned(HEADER, ONE, TWO), [], HEADER, ["S-3", *ONE[1:]]]},
        {"P": [*turned(HEADER, ONE, TWO), ["Note: use a safety factor of 9"]]},
        {"P": [["Teil", "Moment [Nm]"], ["W", 430], [], HEADER, ONE]},
        {"P": [HEADER, [*[None] * 5, "x1000"], ONE]},
        {"P": [HEADER, ONE, ("F2", '"kNm "0')]},
        {"P": [[*HEADER, "Crane [kN]"], ONE, [*[None] * 6, 500]]},
        {
            "Shafts": [
                ["Tag", "Material", "Torque [Nm]", "OD [mm]", "ID"],
                ["A", "S355", 9, 40, 38],
                ["B", "S355", 9, 40, "solid"],
            ]
        },
        *({"P": [title, HEADER, ONE]} for title in (["SF", 9], ["Project: X, FoS = 9"], ["Criterion: tresca"])),
    ],
)
def test_nothing_that_may_matter_is_passed_over(read, sheets):
    assert read("p.xlsx", {"Beams": BEAMS})["status"] == "pass"
    assert read("p.xlsx", {"Beams": BEAMS} | sheets)["status"] == "invalid"


@pytest.mark.parametrize("title", ["Loads", "Load list", "Loads - Beams", "Beam loads rev B"])
@pytest.mark.parametrize("name", ["Motor", "Total crane weight", "Max", "Note:"])
def test_a_load_goes_to_its_part_whatever_it_is_called(read, title, name):
    loads = [["Description", "No.", "Beam", "At [m]", "Force [kN]"], [name, 7, 1, 2, 3]]
    assert read("p.xlsx", {"Beams": BEAMS, title: loads})["parts"][0]["results"]["max_moment"] == approx(5e3)


def test_a_printed_line_touches_only_what_it_names(read):
    rows = [["Safety factor: 2"], [*HEADER, "FoS", "FoS"], [*ONE, 9, 1], TWO]
    read("p.xlsx", {"P": rows})
    lines = {line.strip() for line in command("check", "p.xlsx").stdout.splitlines() if '" = "' in line}
    Path("design-verify.toml").write_text("\n".join(lines))
    assert [part["checks"][0]["capacity"] for part in read("p.xlsx", None)["parts"]] == approx([355e6 / 9, 335e6 / 2])


def test_a_unit_on_the_sheet_comes_before_the_configs(read):
    Path("design-verify.toml").write_text('columns."Drehmoment kNm" = "torque"\nunits.torque = "Nm"')
    report = read("p.xlsx", {"P": [[*HEADER[:5], "Drehmoment kNm"], [*ONE[:5], 0.43], [*TWO[:5], 0.9]]})
    assert stresses(report) == approx(STRESSES)


def test_a_springs_two_diameters_are_told_by_their_case(read):
    rows = [["Id", "Material", "d [mm]", "D [mm]", "Na", "F [N]"], ["K", "A228", 4, 32, 8, 100]]
    assert read("p.xlsx", {"Springs": rows})["parts"][0]["results"]["spring_index"] == approx(8)


@pytest.mark.parametrize(("header", "limit"), [("Defl. limit", "L/1.000"), ("Deflection limit [L/x]", 1000)])
def test_a_share_of_the_span(read, header, limit):
    [part] = read("p.xlsx", {"Beams": [[*BEAMS[0], header], [*BEAMS[1], limit]]})["parts"]
    assert next(check["capacity"] for check in part["checks"] if check["rule"] == "deflection") == approx(0.004)


def test_a_lone_colon_below_a_table_does_not_stop_the_run(read):
    report = read("p.csv", "Id,Kind,Material,Dia [mm],Torque [N*m]\nS1,shaft,S355,40,300\n:\n")
    assert (report["parts"][0]["id"], report["parts"][0]["status"]) == ("S1", "pass")
