"""Spread axial loads and torques on the sheet, and sections that have no outline."""

from gallery import GALLERY, sheet_of, words


def test_spread_loads_along_the_axis_are_drawn_and_have_equations():
    """Held at x = 0: N = 3(2 − x), and T = −0.1(2 − x) over the outer metre."""
    sheet = sheet_of(GALLERY["spread along"])
    elevation = words(sheet.find_class("wide")[0])
    assert "3 kN/m along +x" in elevation and "about +x" in elevation
    cells = [words(cell) for cell in sheet.xpath("//*[contains(@class, 'equations')]//td")]
    assert "6 − 3·x" in cells and "−0.1 + 0.1·(x − 1)" in cells


def test_only_a_section_with_an_outline_is_drawn():
    assert "Section:" not in words(sheet_of(GALLERY["custom"]))
    assert "Section: semicircle" in words(sheet_of(GALLERY["semicircle"]))
