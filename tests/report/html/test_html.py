"""What the page and the notebook's sheet say."""

import hashlib
import io
import math
import re
import subprocess
import sys

import lxml.html
import pytest
from gallery import GALLERY, gallery, page_of, sheet_of, words
from parts import BEAM, BEAM_I, COLUMN, CYLINDER, ROOT, SHAFT, SPRING, YIELD, E, changed, command
from pytest import approx
from random_members import random_member, typed

import verify
from verify.codes.formula.operations import FUNCTIONS
from verify.report.html.page import write_page
from verify.report.options import Options

BAR = {"kind": "bar", "yield_strength": "200 MPa", "width": "10 mm", "height": "10 mm"}


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    return page_of(gallery(), tmp_path_factory.mktemp("page"))


def figure_of(sheet, title):
    [figure] = sheet.xpath("//figure[svg[starts-with(@aria-label, $title)]]", title=title)
    return figure


def labels(figure):
    return [words(text) for text in figure.xpath(".//text[not(@class='tick' or @class='axis')]")]


def check_of(sheet, rule):
    [check] = [c for c in sheet.find_class("check") if rule in c.get("data-rules").split()]
    return check


def equations(sheet):
    return [[words(cell) for cell in row] for row in sheet.xpath("//div[contains(@class, 'equations')]//tr")]


def test_every_part_has_a_row_that_leads_to_its_sheet_and_the_worst_come_first(page):
    rows = page.xpath("//table[@id='parts']/tbody/tr")
    assert sorted(row[0].text_content() for row in rows) == sorted(GALLERY)
    for row in rows:
        assert page.get_element_by_id(row[0][0].get("href")[1:]).findtext(".//h2") == row[0].text_content()
    statuses = [row[3][0].text for row in rows]
    assert statuses == sorted(statuses, key=["fail", "invalid", "incomplete", "pass"].index)
    assert words(page.find_class("verdict")[0]) == "invalid"


def test_the_page_needs_nothing_else_and_every_link_leads_somewhere(page):
    ids = page.xpath("//@id")
    assert len(ids) == len(set(ids))
    assert {link for _, _, link, _ in page.iterlinks()} <= {"data:,", *(f"#{name}" for name in ids)}
    assert not re.search(r"\b(nan|inf|None)\b", lxml.html.tostring(page, encoding="unicode"))


def test_a_users_text_stays_text(page):
    assert len(page.xpath("//script")) == 2 and not page.xpath("//gear | //i | //u")
    assert "<b> <script>alert(1)</script> & $x$" in words(page)


def test_text_that_is_no_unicode_does_not_stop_the_page(tmp_path):
    assert "a?b" in words(page_of(verify.check_all([BEAM | {"id": "x", "colour": "a\ud800b"}]), tmp_path))


def test_the_notebook_shows_the_sheet_of_the_page(tmp_path):
    audit = verify.check_all([BEAM, SHAFT])
    shown = lxml.html.fromstring(audit[1]._repr_html_())
    assert words(shown.get_element_by_id("part-1")) == words(page_of(audit, tmp_path).get_element_by_id("part-1"))
    assert "does not cover fatigue" in words(shown)
    selectors = re.findall(r"^ *([^@\s].*)\{", shown.findtext(".//style"), re.M)
    assert {selector.split()[0] for selector in selectors} == {".design-verify"}


def test_a_check_gives_its_formula_then_its_numbers_then_its_result():
    check = check_of(sheet_of(BEAM), "tresca")
    assert "Allowable stress σ adm = σ y /n = 250 MPa / 2 = 125 MPa" in words(check)
    assert "Bending stress σ = M/Z = 6 kN·m / 666.7 cm³ = 9 MPa" in words(check)
    assert "pass 9 MPa ≤ 125 MPa utilisation 7%" in words(check)
    assert "Maximum shear stress criterion" in words(check)


@pytest.mark.parametrize("force", ["10000.4 N", "10000.0001 N", "10049 N"])
@pytest.mark.parametrize("units", ["metric", "us"])
def test_a_failure_never_shows_as_a_tie(force, units):
    sheet = sheet_of(BAR | {"axial_force": force}, units=units)
    demand, capacity = re.search(r"fail (\S+) \w+ > (\S+)", words(check_of(sheet, "tresca"))).groups()
    assert float(demand) > float(capacity)
    assert min(float(share) for share in re.findall(r"([\d.]+)%", words(sheet.find(".//article")))) > 100


def test_a_check_that_was_not_made_says_why_and_shows_no_numbers():
    check = check_of(sheet_of(changed(BEAM, youngs_modulus=None, shear_modulus=None)), "deflection")
    assert "not checked" in words(check) and "youngs_modulus" in words(check)
    assert not check.find_class("working")


def test_an_invalid_part_shows_its_inputs_and_its_error():
    sheet = sheet_of(BEAM | {"width": "40 kN"})
    assert "Width 40 kN" in words(sheet.find(".//dl")) and "should be a length" in words(sheet)
    assert not sheet.xpath("//svg | //table")


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ("a - (b - a)", "a − (b − a) = 3 − (−2 − 3) = 8"),
        ("(a + b) * b", "(a + b)·b = (3 + (−2)) × (−2) = −2"),
        ("b**2", "b² = (−2)² = 4"),
        ("-(a + b)", "−(a + b) = −(3 + (−2)) = −1"),
        ("(a / b)**2", "(a/b)² = (3 / (−2))² = 2.25"),
        ("a / (b * a)", "a/(b·a) = 3 / ((−2) × 3) = −0.5"),
        ("max(a, abs(b))", "max(a, |b|) = max(3, |−2|) = 3"),
        ("1e-7 * a", "1×10⁻⁷·a = 1×10⁻⁷ × 3 = 3×10⁻⁷"),
        ("a if a < b else 7", "7 (as a ≥ b: 3 ≥ −2)"),
        *((f"{name}(a / 4)", "") for name, f in FUNCTIONS.items() if f.signature in ("plain", "angle", "root")),
    ],
)
def test_a_users_formula_is_typeset_with_the_brackets_that_it_needs(tmp_path, formula, shown):
    rule = f'kinds = ["bar"]\nlet.a = "3"\nlet.b = "-2"\ndemand = "{formula}"\ncapacity = "100"\nreference = "r"'
    (tmp_path / "own.toml").write_text(f'name = "own"\ntitle = "Own"\n[rules.own]\ntitle = "<i>"\n{rule}')
    sheet = sheet_of(BAR | {"axial_force": "1 kN"}, tmp_path / "own.toml")
    demand = words(sheet.find_class("demand")[0]).removeprefix("Demand ")
    assert demand == shown if shown else re.search(r"a/4.*= .*3 / 4.*= [−\d]", demand)


def test_diagrams_mark_their_peaks_and_both_sides_of_a_jump():
    sheet = sheet_of(changed(BEAM, udl=None, force="12 kN", force_at="3 m"))
    assert labels(figure_of(sheet, "Supports and loads")) == ["↑ 3 kN", "↑ 9 kN", "12 kN"]
    assert labels(figure_of(sheet, "Shear force")) == ["−9 kN at x = 3000 mm", "3"]
    assert labels(figure_of(sheet, "Bending moment")) == ["9 kN·m at x = 3000 mm"]
    sag = 12e6 * 15**1.5 / (9 * math.sqrt(3) * 4 * E * BEAM_I)
    assert labels(figure_of(sheet, "Deflection")) == [f"−{sag:.4g} mm at x = {1000 * math.sqrt(5):.0f} mm"]


def test_two_planes_are_drawn_with_their_resultant():
    sheet = sheet_of(changed(BEAM, udl=None, loads=[{"at": "2 m", "force": "3 kN", "side_force": "4 kN"}]))
    peaks = [labels(figure_of(sheet, title))[0] for title in ("Bending moment", "Side moment", "Resultant moment")]
    assert peaks == [f"{moment} kN·m at x = 2000 mm" for moment in (3, 4, 5)]
    assert labels(figure_of(sheet, "Side loads")) == ["↑ 2 kN", "↑ 2 kN", "4 kN"]


def test_the_equations_of_a_beam():
    """With EI = 1000 kN·m², y = −Pbx(L² − b² − x²)/6EIL up to the load."""
    part = changed(BEAM, udl=None, force="12 kN", force_at="3 m", youngs_modulus="15 GPa", shear_modulus=None)
    assert equations(sheet_of(part)) == [
        ["x [m]", "V(x) [kN]", "M(x) [kN·m]", "y(x) [mm]"],
        ["0 to 3", "3", "3·x", "−7.5·x + 0.5·x³"],
        ["3 to 4", "−9", "9 − 9·(x − 3)", "−9 + 6·(x − 3) + 4.5·(x − 3)² − 1.5·(x − 3)³"],
    ]


def value_of(equation, x):
    """A polynomial as it is printed."""
    plain = equation.replace("−", "-").replace(" ", "").translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"))
    terms = re.findall(r"([+-]?[\d.]+(?:e-?\d+)?)(?:·(x|\(x-([\d.]+)\))(\d?))?", plain.replace("×10", "e"))
    return sum(float(size) * (x - float(start or 0)) ** int(power or bool(of)) for size, of, start, power in terms)


def test_the_printed_equations_of_random_members_give_their_diagrams():
    results = [r for r in verify.check_all([typed(random_member(seed)) for seed in range(16)]) if r.status != "invalid"]
    assert len(results) > 5
    for result in results:
        frame = result.diagrams(units="metric")
        for row in equations(lxml.html.fromstring(result.to_html())):
            if row[0] == "x [m]":
                prefix = "side_" * row[3].startswith("z")
                continue
            start, end = (1000 * float(at) for at in row[0].split(" to "))
            inside = frame[(frame["at"] > start + 1e-6) & (frame["at"] < end - 1e-6)]
            for equation, name in zip(row[1:], ("shear_force", "moment", "deflection"), strict=True):
                printed = [value_of(equation, at / 1000) for at in inside["at"]]
                assert printed == approx(inside[prefix + name].tolist(), abs=1e-3 * frame[prefix + name].abs().max())


def test_a_taper_has_one_row_of_equations_for_all_its_slices():
    _, taper, even = equations(sheet_of(GALLERY["tapered"]))
    assert taper[:3] == ["0 to 2", "19 − 3·x", "−43.5 + 19·x − 1.5·x²"] and taper[3].startswith("0 at 0; −")
    assert even[:3] == ["2 to 3", "13 − 3·(x − 2)", "−11.5 + 13·(x − 2) − 1.5·(x − 2)²"]


def test_us_units_apply_to_all_but_what_was_typed():
    sheet = sheet_of(changed(BEAM, length="10 ft", udl="2 kip/ft"), units="us")
    assert equations(sheet)[1][:3] == ["0 to 10", "10 − 2·x", "10·x − 1·x²"]
    assert labels(figure_of(sheet, "Bending moment")) == ["25 kip·ft at x = 60 in"]
    sheet.xpath("//h3[.='Inputs, as typed']/following-sibling::dl")[0].drop_tree()
    assert not re.search(r"\b(mm|cm|kN|MPa)", words(sheet.find(".//article")))


@pytest.mark.parametrize(
    ("part", "principal"),
    [
        (CYLINDER, (50, 25, 0)),
        (GALLERY["stress"], (30 + math.hypot(50, 30), 0, 30 - math.hypot(50, 30))),
        (SHAFT, tuple(side * 100e3 * 16 / (math.pi * 40**3) for side in (1, 0, -1))),
    ],
)
def test_mohrs_circles(part, principal):
    figure = figure_of(sheet_of(part), "Mohr")
    stated = [float(stress.replace("−", "-")) for stress in re.findall(r"σ[₁₂₃] = (\S+)", words(figure))]
    assert stated == approx(principal, rel=1e-3)
    outer, *inner = (float(circle.get("r")) for circle in figure.find_class("mohr"))
    gaps = sorted((principal[0] - principal[1], principal[1] - principal[2]), reverse=True)
    assert [radius / outer for radius in inner] == approx([gap / sum(gaps) for gap in gaps], abs=2e-3)


def test_the_column_curve_is_rankines_and_has_the_column_on_it():
    figure = figure_of(sheet_of(COLUMN), "Column curve")
    assert {"λ = 160, 20 kN", "Rankine", "Euler"} == set(labels(figure))
    x_axis, y_axis = (float(n) for n in figure.find_class("zero")[-1].get("d").split()[1].split(","))
    [dot] = figure.find_class("here")
    per_x, per_y = 160 / (float(dot.get("cx")) - x_axis), 20e3 / (y_axis - float(dot.get("cy")))
    for point in figure.xpath(".//path[@class='curve rule0']/@d")[0][1:].split():
        x, y = map(float, point.split(","))
        rankine = YIELD * math.pi * 0.025**2 / (1 + YIELD / (math.pi**2 * E) * ((x - x_axis) * per_x) ** 2)
        assert (y_axis - y) * per_y == approx(rankine / 2, rel=0.01)


def test_a_springs_load_line():
    """k = 80 000 × 5⁴/(8 × 40³ × 10) = 9.766 N/mm, and twelve coils leave 60 mm of travel."""
    figure = figure_of(sheet_of(SPRING | {"free_length": "120 mm", "preload": "100 N"}), "Load line")
    assert labels(figure) == ["preload: 0.1 kN, 10.24 mm", "load: 0.4 kN, 40.96 mm", "solid: 0.5859 kN, 60 mm"]


def test_a_sized_part_shows_what_each_rule_needs():
    sheet = lxml.html.fromstring(verify.size(SHAFT | {"diameter": "?"}, round_to="5 mm").to_html())
    needs = {words(row[0]): float(words(row[1]).split()[0]) for row in sheet.xpath("//*[@class='sizing']/table/tr")}
    assert needs["Tresca stress"] == approx((32 * 100e3 / (math.pi * 125)) ** (1 / 3), rel=1e-3)
    assert "Diameter: 25 mm is chosen" in words(sheet) and "Diameter ?" in words(sheet)


def test_a_big_run_details_the_worst_and_still_lists_every_check(tmp_path):
    audit = verify.check_all([BAR | {"id": f"P{n}", "axial_force": f"{n} kN"} for n in range(1, 14)])
    page = page_of(audit, tmp_path, detailed=2)
    assert page.xpath("//article//h2/text()") == ["P13", "P12"]
    assert "Only the worst 2 of the 13 parts" in words(page)
    folded = [words(checks) for checks in page.xpath("//details")]
    assert len(folded) == 11 and "Tresca stress · 110 MPa > 100 MPa · 110%" in folded[0]
    assert len(page_of(audit, tmp_path, detailed=None).xpath("//article")) == 13
    advanced = []
    write_page(audit._ledger, io.BytesIO(), Options(detailed=2, advance=advanced.append))
    assert advanced == [1] * 13
    with pytest.raises(verify.VerifyError, match="count of parts"):
        audit.write(tmp_path / "report.html", detailed=-1)


def test_the_command_writes_the_page_with_its_record(tmp_path):
    source = ROOT / "examples/parts.xlsx"
    assert command("check", source, "--report", tmp_path / "report.html").exit_code == 1
    page = lxml.html.parse(tmp_path / "report.html").getroot()
    assert "Width 50 mm E4" in words(page.get_element_by_id("part-2"))
    record = words(page.get_element_by_id("record"))
    for said in (hashlib.sha256(source.read_bytes()).hexdigest(), verify.__version__, "EN 1993-1-1", "L/250"):
        assert said in record
    assert "Wall thickness [mm] wall_thickness mm" in words(page.get_element_by_id("reading"))


def test_a_sheet_gives_the_material_of_each_layer_as_it_was_used():
    rows = [words(row) for row in sheet_of(GALLERY["filled"]).xpath("//div[h4='Material, as used']//tbody/tr")]
    assert len(rows) == 2 and "6061-T6" in rows[0] and rows[1].startswith("– 200000 MPa 80000 MPa 0.25 250 MPa")


def test_waivers_claims_and_changes_are_shown(tmp_path):
    header = "id,kind,yield_strength [MPa],width [mm],height [mm],axial_force [kN],criterion,claimed_tresca [MPa]\n"
    parts, before = tmp_path / "parts.csv", tmp_path / "before.json"
    parts.write_text(header + "W,bar,200,10,10,9,tresca,\n")
    command("check", parts, "--report", before)
    parts.write_text(header + "W,bar,200,10,10,11,tresca,\nC,bar,200,10,10,5,tresca,40\n")
    terms = 'part = "W"\nmax_utilisation = 1.2\nexpires = 2099-01-01\nreason = "Proof <tested>."\napproved_by = "R"\n'
    waivers = tmp_path / "waivers.toml"
    waivers.write_text("".join(f'[[waiver]]\nrule = "{rule}"\n{terms}' for rule in ("tresca", "tensile_stress")))
    command("check", parts, "--waivers", waivers, "--baseline", before, "--report", tmp_path / "report.html")
    page = lxml.html.parse(tmp_path / "report.html").getroot()
    claimed, waived = page.xpath("//table[@id='parts']/tbody/tr")
    assert "Claimed tresca fails" in words(claimed)
    assert "pass waived 110%" in words(waived) and "Proof <tested>." in words(waived)
    assert "1 with a waiver" in words(page.get_element_by_id("counts"))
    assert "waived 110 MPa > 100 MPa" in words(page.get_element_by_id("part-0"))
    assert "axial_force: 9 kN → 11 kN" in words(page.get_element_by_id("changes"))


def test_a_run_that_writes_no_page_loads_none_of_it():
    script = (
        f"import sys, verify; verify.check({BEAM}); print([m for m in sys.modules if 'jinja' in m or '.figures.' in m])"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT).stdout == "[]\n"
