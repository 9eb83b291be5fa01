"""What a checking engineer looks for on the page."""

import re

import lxml.html
from gallery import GALLERY, page_of, sheet_of, words
from parts import BEAM, SHAFT, changed, command

import verify


def test_the_title_block_holds_the_users_text_as_text(tmp_path):
    (tmp_path / "parts.csv").write_text("id,kind,material,diameter [mm],axial_force [kN]\nA,bar,S235,20,5\n")
    report = tmp_path / "report.html"
    command("check", tmp_path / "parts.csv", "--project", '</style><i>"C-200', "--revision", "B", "--report", report)
    page = lxml.html.parse(report).getroot()
    block = words(page.get_element_by_id("title-block"))
    assert 'Project </style><i>"C-200 Revision B Date' in block and not page.xpath("//i")
    assert all(role in block for role in ("Prepared", "Checked", "Approved"))


def test_the_safety_factor_achieved_stands_beside_the_one_required():
    """The stress is 9 MPa, and the yield strength 250 MPa."""
    factor = words(sheet_of(BEAM).find_class("factor")[0])
    assert re.fullmatch(r"Safety factor 27.8 achieved \([\w ]+ stress\), 2 required", factor)


def test_checks_with_the_same_figures_share_a_line():
    names = [words(row[0]) for row in sheet_of(BEAM).find_class("overview")[0].findall("tr")]
    assert sum("Von Mises" in name and "Tresca" in name for name in names) == 1


def test_a_check_that_does_not_pass_is_printed_with_its_working():
    checks = sheet_of(BEAM | {"udl": "900 kN/m"}).find_class("check")
    assert len([check for check in checks if "fail" in check.classes]) > 1
    assert all("pass" in check.classes for check in checks if "on-screen" in check.classes)


def test_mohrs_circle_is_left_out_of_plain_bending():
    assert "Mohr" not in words(sheet_of(BEAM).find(".//article"))
    assert "Mohr" in words(sheet_of(SHAFT).find(".//article"))


def test_the_caption_names_only_the_loads_that_are_included():
    def caption(part):
        return words(sheet_of(part).find_class("wide")[0].find("figcaption"))

    assert "include" not in caption(BEAM)
    assert caption(BEAM | {"self_weight": True, "density": "7850 kg/m^3"}).endswith("include self weight.")
    assert caption(GALLERY["gears"]).endswith("include gear forces and belt pulls.")


def test_a_carried_support_says_what_it_stands_on(tmp_path):
    ends = [{"type": "pin", "at": "0 m", "on": "girder", "on_at": "2 m"}, {"type": "roller", "at": "4 m"}]
    audit = verify.check_all([changed(BEAM, id="joist", supports=ends), BEAM | {"id": "girder"}])
    assert "on girder" in page_of(audit, tmp_path).xpath("//*[@id='part-0']//svg/text/text()")
