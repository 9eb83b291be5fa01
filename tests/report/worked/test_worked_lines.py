"""A check's working, repeated from its printed text alone."""

import math
import re

import numpy as np
import pytest
from gallery import GALLERY, gallery
from parts import BEAM, COLUMN, CYLINDER, ROOT, SHAFT, SPRING, changed
from pytest import approx

import verify
from verify.report.worked.groups import same_figures
from verify.report.worked.labels import label_of, words_for
from verify.report.worked.lines import work_through
from verify.working.detail import details_of

INCH, KIP = 0.0254, 4448.2216
UNITS = {"mm": 1e-3, "cm": 1e-2, "m": 1, "N": 1, "kN": 1e3, "MPa": 1e6, "kJ": 1e3, "kW": 1e3}
UNITS |= {"deg": math.pi / 180, "rpm": math.pi / 30, "in": INCH, "ft": 12 * INCH, "kip": KIP}
UNITS |= {"ksi": KIP / INCH**2, "lbf": KIP / 1000, "hp": 745.69987, "psi": KIP / INCH**2 / 1000}
FUNCTIONS = {"sqrt": math.sqrt, "ln": math.log, "cos": math.cos, "pi": math.pi}
UNIT = rf"(?:{'|'.join(sorted(UNITS, key=len, reverse=True))})[²³⁴⁶]?"
LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def calculated(text):
    """What a reader with a calculator makes of printed numbers, in SI."""

    def in_si(match):
        unit = re.sub("[a-zA-Z]+", lambda name: repr(UNITS[name[0]]), match[2])
        return f"({match[1]}*{unit})"

    text = re.sub("×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda power: "e" + power[1].translate(LOWERED), text)
    text = re.sub(rf"([\d.]+(?:e-?\d+)?) ({UNIT}(?:[·/]{UNIT})*)", in_si, text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "**" + power[0].translate(LOWERED), text)
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", re.sub(r"√([\d.]+)", r"√(\1)", text))
    for sign, python in {"−": "-", "×": "*", "·": "*", "^": "**", "√": "sqrt", "π": "pi"}.items():
        text = text.replace(sign, python)
    return eval(text, dict(FUNCTIONS))


def all_workings(audit, units="metric"):
    ledger = audit._ledger
    for part, detail in details_of(ledger, np.arange(len(ledger))).items():
        for check in ledger.verdict(part).checks:
            yield check, work_through(check, detail, units)


def equations(part, rule, code="basic"):
    workings = all_workings(verify.check_all([part], code))
    [lines] = [lines for check, lines in workings if check.rule.name == rule]
    return [line.equation for line in lines]


def example(name, *codes):
    return lambda: verify.check_file(ROOT / "examples" / name, code=list(codes or ["basic"]))


@pytest.mark.parametrize(
    ("audit", "units"),
    [
        (gallery, "metric"),
        (example("parts.xlsx"), "us"),
        (example("frames.toml"), "metric"),
        (example("export.xlsx"), "metric"),
        (example("steel-floor.toml", "en1993-1-1"), "metric"),
        (example("steel-floor.toml", "aisc360-lrfd"), "us"),
        (example("gearbox.toml", "basic", "fatigue"), "metric"),
    ],
)
def test_the_printed_numbers_of_every_line_give_its_printed_result(audit, units):
    repeated = 0
    for check, lines in all_workings(audit(), units):
        for line in lines:
            assert not re.search("_|known|given", line.words + line.equation), line
            is_numeric = not re.search("unbounded|Φ", line.numbers + line.result)
            if line.numbers and line.result and is_numeric:
                assert calculated(line.numbers) == approx(calculated(line.result), rel=3e-3), line
                repeated += 1
        if lines:
            assert [line.value for line in lines[-2:]] == [check.demand, check.capacity]
    assert repeated > 3


CANTILEVER = changed(BEAM, udl=None, supports="cantilever", force="2 kN")
OFF_CENTRE = changed(BEAM, udl=None, force="12 kN", force_at="3 m")


@pytest.mark.parametrize(
    ("part", "rule", "start", "result"),
    [
        (BEAM, "tresca", "M = w·L²/8 = 3 kN/m × (4000 mm)² / 8", 3e3 * 4**2 / 8),
        (BEAM, "tresca", "σ = M/Z = 6 kN·m / 666.7 cm³", 9e6),
        (BEAM, "shear_stress", "τ = 3·V/(2·A)", 1.5 * 6e3 / 0.02),
        (BEAM, "deflection", "δ = 5·w·L⁴/(384·E·I)", 0.75e-3),
        (CANTILEVER, "deflection", "δ = W·L³/(3·E·I)", 3.2e-3),
        (OFF_CENTRE, "tresca", "M = W·a·c/L", 9e3),
        (GALLERY["tapered"], "tresca", "M = ΣF·a = 10 kN × 1000 mm + 3 kN/m", 11.5e3),
        (SHAFT, "tresca", "τ = T/Zt", 100 * 16 / (math.pi * 0.04**3)),
        (SHAFT, "twist", "θ = T/(G·J)", 100 * 32 / (80e9 * math.pi * 0.04**4)),
        (COLUMN, "euler", "λ = K·L/r", 160),
        (SPRING, "wahl_stress", "KW = (4·C − 1)/(4·C − 4) + 0.615/C", 31 / 28 + 0.615 / 8),
        (CYLINDER, "tresca", "σθ = p·di/(2·t)", 50e6),
        (GALLERY["stress"], "tresca", "σTr = σ1 − σ3", 2e6 * math.hypot(50, 30)),
    ],
)
def test_the_textbook_formula_is_shown(part, rule, start, result):
    [equation] = [text for text in equations(part, rule) if text.startswith(start)]
    assert calculated(equation.rpartition(" = ")[2]) == approx(result, rel=1e-3)


def test_a_formula_that_does_not_give_the_result_is_not_shown():
    """Shear deformation adds to 5wL⁴/384EI."""
    shown = equations(BEAM | {"shear_deformation": True}, "deflection")
    assert not any("384" in equation for equation in shown) and "E = 200000 MPa" in shown


def test_checks_share_a_line_only_if_all_their_figures_agree():
    def titles(part):
        return [group.title for group in same_figures(verify.check_all([part])._ledger.verdict(0).checks)]

    assert "Tensile, Compressive, Von Mises and Tresca stress" in titles(BEAM)
    assert {"Von Mises stress", "Tresca stress"} <= set(titles(SHAFT))


def test_a_teams_own_names_read_as_words_or_symbols(tmp_path):
    assert words_for("weld_throat_size") == "Weld throat size"
    assert label_of("gamma_m2").notation == "γ_m2"
    rule = 'kinds = ["beam"]\nlet.phi = "2"\ndemand = "phi"\ncapacity = "3"\nreference = "r"'
    (tmp_path / "own.toml").write_text(f'name = "own"\ntitle = "Own"\n[rules.own]\ntitle = "O"\n{rule}')
    [(_, lines)] = all_workings(verify.check_all([BEAM], tmp_path / "own.toml"))
    assert (lines[0].words, lines[0].equation) == ("φ", "φ = 2")
