import json
import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.units.dimensions import ANGLE, EXPANSION, FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, POWER, SPEED, STRESS
from verify.units.spelling import LISTED_UNITS, SIZES_FILE, ask_pint
from verify.units.values import Cell, read_measure

POUND = 0.45359237 * 9.80665


@pytest.mark.parametrize(
    ("raw", "dimension", "expected"),
    [
        ("40mm", LENGTH, 0.04),
        ("Ø 40 MM", LENGTH, 0.04),
        ("1,5 m", LENGTH, 1.5),
        ("1.500 m", LENGTH, 1.5),
        ("0,125 m", LENGTH, 0.125),
        ("1 1/2 in", LENGTH, 0.0381),
        ('1½"', LENGTH, 0.0381),
        ("5'-6\"", LENGTH, 66 * 0.0254),
        ("2 millimetres", LENGTH, 0.002),
        ("12 000 N", FORCE, 12e3),
        ("1.250,5 N", FORCE, 1250.5),
        ("1,250,000 N", FORCE, 1.25e6),
        ("−5 KN", FORCE, -5e3),
        ("2 MN", FORCE, 2e6),
        ("2 mN", FORCE, 2e-3),
        ("2 t", FORCE, 2e3 * 9.80665),
        ("50 lb/ft", LINE_LOAD, 50 * POUND / 0.3048),
        ("430Nm", MOMENT, 430),
        ("1.2 kN.m", MOMENT, 1200),
        ("100 ft-lb", MOMENT, 100 * POUND * 0.3048),
        ("2 mPa", STRESS, 2e6),
        ("2.1×10⁵ N/mm²", STRESS, 2.1e11),
        ("3 N mm-2", STRESS, 3e6),
        ("36 ksi", STRESS, 36e3 * POUND / 0.0254**2),
        ("1500 1/min", SPEED, 50 * math.pi),
        ("1500 min⁻¹", SPEED, 50 * math.pi),
        ("25 Hz", SPEED, 50 * math.pi),
        ("20°", ANGLE, math.radians(20)),
        ("6.5e-6 /°F", EXPANSION, 6.5e-6 * 1.8),
        ("85%", NUMBER, 0.85),
        ("1/7500", NUMBER, 1 / 7500),
        (Cell(40.0, "mm"), LENGTH, 0.04),
        (Cell("2 in", "mm"), LENGTH, 0.0508),
        (Cell("1.500", "N", ","), FORCE, 1500),
        (Cell("1,500", "N", ","), FORCE, 1.5),
        (pint.Quantity(40, "mm"), LENGTH, 0.04),
        (pint.Quantity(36, "kN/cm**2"), STRESS, 360e6),
        (pint.Quantity(25, "rps"), SPEED, 50 * math.pi),
        (pint.Quantity(1500, "rpm").to_base_units(), SPEED, 50 * math.pi),
        (pint.Quantity(60, "kW") / pint.Quantity(1500, "rpm"), MOMENT, 60e3 / (50 * math.pi)),
        ((pint.Quantity(60, "kW") / pint.Quantity(1500, "rpm")).to_base_units(), MOMENT, 60e3 / (50 * math.pi)),
        (pint.Quantity(400, "N*m") * pint.Quantity(1500, "rpm"), POWER, 400 * 50 * math.pi),
        (pint.Quantity(5, "hPa"), STRESS, 500),
        (pint.Quantity(5, "klbf"), FORCE, 5e3 * POUND),
        (pint.Quantity(5, "kgf"), FORCE, 5 * 9.80665),
        (pint.Quantity(30, "Mpsi"), STRESS, 30e6 * POUND / 0.0254**2),
        ("2 kbar", STRESS, 2e8),
        ("2 Meganewtons", FORCE, 2e6),
        ("2 kiloponds", FORCE, 2 * 9.80665),
        ("2 µrad", ANGLE, 2e-6),
        ("750 mmHg", STRESS, 750 * 133.322387415),
        ("10⁵ N", FORCE, 1e5),
        ("-10³ kN", FORCE, -1e6),
        ("10^2 mm", LENGTH, 0.1),
        ("10⁻⁵ /K", EXPANSION, 1e-5),
        ("４０ｍｍ", LENGTH, 0.04),
        ("－１．５\u3000ｋＮ", FORCE, -1500),
        ("２３５ Ｎ／㎟", STRESS, 235e6),
        ("250 mils", LENGTH, 0.00635),
        ("250 thou", LENGTH, 0.00635),
        *((f"16 {unit}", MOMENT, POUND * 0.0254) for unit in ("oz-in", "in-oz", "ozf·in", "oz.in", "OZIN")),
        *((f"5 {unit}", FORCE, 5e3) for unit in ("K N", "k N", "K.N.")),
        *((f"5 {unit}", MOMENT, 5e3) for unit in ("K N m", "K Nm", "K N-M")),
        *((f"10 {unit}", STRESS, 1e6) for unit in ("bar g", "bar (g)", "BAR-G", "bar gauge", "barü")),
        *((f"1 {unit}", STRESS, 1e6) for unit in ("MPaG", "M Pa", "N/mm² (g)")),
        *((f"1 {unit}", STRESS, 98066.5) for unit in ("kgf/cm2(g)", "kg/cm2g", "kg/cm² G")),
        (pint.Quantity(60, "rpm"), SPEED, 2 * math.pi),
    ],
)
def test_reads(raw, dimension, expected):
    assert read_measure(raw, dimension) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("raw", "dimension", "cause"),
    [
        ("40", LENGTH, "no unit"),
        ("20", ANGLE, "no unit"),
        ("40 kN", LENGTH, "a force"),
        ("2 deg", NUMBER, "an angle"),
        ("1,500 kN", FORCE, "1.5 or 1500"),
        ("2 mn", FORCE, "milli or mega"),
        ("2 ton", FORCE, "short"),
        ("5 mton", FORCE, "metric ton"),
        ("5 MTON", FORCE, "metric ton"),
        *((f"5 {unit}", FORCE, "not known") for unit in ("MKIP", "mkgf", "Mlbf", "kton", "mtonne", "MNEWTON", "kkip")),
        (pint.Quantity(5, "mton"), FORCE, "not known"),
        ("6 mil", LENGTH, "mils or mm"),
        *(
            (f"9 {unit}", STRESS, "gauge")
            for unit in ("psia", "bara", "bar(a)", "bar abs", "kPaA", "kg/cm2 (a)", "ata")
        ),
        *((text, LENGTH, "footnote") for text in ("6² mm", "10² mm", "10⁴ mm", "１０¹ mm", "110³ mm")),
        ("10² kN", FORCE, "footnote"),
        ("10³ ksi", STRESS, "footnote"),
        ("６０／１０ bar", STRESS, "two values"),
        *((pint.Quantity(60, "rpm").to(unit), SPEED, "radians or rev") for unit in ("Hz", "kHz", "1/min", "1/s")),
        (pint.Quantity(60, "kW") / pint.Quantity(25, "Hz"), MOMENT, "radians or revolutions"),
        ("100 1/s", SPEED, "radians or revolutions"),
        ("40 furlongz", LENGTH, "not known"),
        ("4 m 20", LENGTH, "not known"),
        ("4 m + 2 m", LENGTH, "not known"),
        ("10-12 mm", LENGTH, "not one number"),
        ("1 2 mm", LENGTH, "not one number"),
        ("1.2.3 mm", LENGTH, "not one number"),
        ("9**9**9 m", LENGTH, "not one number"),
        ("inf m", LENGTH, "not one number"),
        ("1/0 in", LENGTH, "fraction"),
        ("1e999 m", LENGTH, "finite"),
        (10**400, NUMBER, "finite"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refuses(raw, dimension, cause):
    with pytest.raises(ValueError, match=cause):
        read_measure(raw, dimension)


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.text() | st.text("0123456789 .,-/^*()eEmkNin°'\"×½²"))
def test_any_text_is_a_finite_number_or_a_clear_refusal(text):
    try:
        assert math.isfinite(read_measure(text, LENGTH))
    except ValueError as error:
        assert str(error).startswith(("which", "whose", "in which", "a ", "an "))


def test_the_stored_sizes_of_units_are_pints():
    asked = {name: [unit.size, *unit.powers] for name in LISTED_UNITS for unit in [ask_pint(name)]}
    assert json.loads(SIZES_FILE.read_bytes()) == {name: pytest.approx(row, rel=1e-14) for name, row in asked.items()}
