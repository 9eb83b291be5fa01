"""A check's formulas, cut down to one part, and the cases that could govern it."""

import numpy as np
import pytest
from parts import BEAM, ROOT, SHAFT, SPRING, YIELD, G, changed, supports
from pytest import approx

import verify
from verify.codes.formula.parse import parse
from verify.codes.load import load_code
from verify.report.formula_text import formula_text
from verify.working.detail import details_of

BRITTLE = changed(SHAFT, yield_strength=None, ultimate_strength="200 MPa", compressive_strength="600 MPa")


def detail_of(part, code="basic"):
    return details_of(verify.check_all([part], code)._ledger, np.array([0]))[0]


def working_of(part, name, code="basic"):
    detail = detail_of(part, code)
    return detail.working(next(checks.rule for checks in detail.checks if checks.rule.name == name))


def cases_of(part, name):
    return {rule.name: cases for rule, cases in detail_of(part).candidates().items()}[name]


def own_code(tmp_path, text):
    (path := tmp_path / "own.toml").write_text(f'name = "own"\n{text}')
    return path


def test_terms_come_after_those_that_they_need():
    working = working_of(SHAFT, "shear_stress")
    terms = [(t.name, t.origin, t.value, t.formula) for t in working.terms(working.capacity)]
    assert terms == [
        ("yield_strength", "field", YIELD, None),
        ("safety_factor", "default", 2, None),
        ("allowable_stress", "default", YIELD / 2, parse("yield_strength / safety_factor")),
        ("allowable_shear", "default", approx(YIELD / 2 / 3**0.5), parse("allowable_stress / sqrt(3)")),
        ("efficiency", "step", 1, None),
    ]


@pytest.mark.parametrize(
    ("part", "origin", "formula"),
    [
        (BRITTLE, "default", "ultimate_strength / safety_factor"),
        (changed(SHAFT, yield_strength=None, allowable_shear="40 MPa"), "default", "2 * allowable_shear"),
        (SHAFT | {"allowable_stress": "90 MPa"}, "given", None),
    ],
)
def test_only_the_branch_that_the_part_takes_is_kept(part, origin, formula):
    working = working_of(part, "tensile_stress")
    [term] = (term for term in working.terms(working.capacity) if term.name == "allowable_stress")
    assert (term.origin, term.formula) == (origin, formula and parse(formula))


def test_a_rule_that_does_not_apply_has_no_working():
    assert working_of(SHAFT, "deflection") is None


def test_what_is_missing_is_unknown():
    assert formula_text(working_of(changed(SHAFT, shear_modulus=None), "twist").demand, "metric") == "unknown"


@pytest.mark.parametrize(
    ("written", "kept"),
    [
        ("1 if spring_index > 6 else 2", "1 if spring_index > 6 else 2"),
        ("1 if kind == 'spring' and known(load) else 2", "1"),
        ("1 if spring_index < 6 and density > 0 else 2", "2"),
        ("as_given(load) / load", "'0.4 kN' / load"),  # the name stands for the peak of the drop
    ],
)
def test_a_choice_stays_only_if_numbers_decide_it(written, kept, tmp_path):
    code = own_code(tmp_path, f'rules.own = {{ demand = "{written}", capacity = "9" }}')
    assert (
        formula_text(
            working_of(changed(SPRING, drop_height="5 mm", allowable_shear=None), "own", code).demand, "metric"
        )
        == kept
    )


def test_steps_that_share_steps_are_worked_out_once(tmp_path):
    steps = "".join(f'let.s{i + 1} = "s{i} + s{i} + s{i}"\n' for i in range(15))
    code = own_code(tmp_path, f'parameters.s0.default = 1\n{steps}rules.own = {{ demand = "s15", capacity = "9" }}')
    [[case]] = detail_of(SHAFT, code).candidates().values()
    assert [term.value for term in case.working.terms(case.working.demand)] == [3**i for i in range(16)]


def test_of_like_pieces_only_the_worst_could_govern():
    beam = BEAM | {"length": "9 m", "supports": supports(("pin", 0), ("roller", 3), ("roller", 8))}
    assert len(cases_of(beam, "tresca")) == len(cases_of(beam, "strain_energy")) == 1
    assert [case.working.value(parse("span_length")) for case in cases_of(beam, "deflection")] == [3, 5, 2]


def test_the_worst_piece_is_kept_while_a_check_is_out_of_its_range(tmp_path):
    rule = """{ over = "piece", validity = "n > 2", demand = "twist_rate", capacity = "n / '1 m'" }"""
    shaft = changed(SHAFT, length=None, segments=[{"length": "1 m", "diameter": f"{d} mm"} for d in (40, 20, 30)])
    code = own_code(tmp_path, f"parameters.n.default = 1\nrules.own = {rule}")
    [[case]] = detail_of(shaft, code).candidates().values()
    assert case.working.value(case.working.demand) == approx(100 / (G * np.pi * 0.02**4 / 32))


def test_each_material_could_govern():
    steps = [{"length": "1 m", "yield_strength": f"{strength} MPa"} for strength in (200, 300, 200)]
    cases = cases_of(changed(SHAFT, length=None, segments=steps), "tresca")
    assert [case.working.value(case.working.capacity) for case in cases] == [100e6, 150e6]


def test_a_formula_reads_back_from_its_text():
    formulas = [
        f
        for rule in load_code(ROOT / "rules/basic.toml").rules
        for form in rule.forms
        for f in (form.demand, form.capacity)
    ]
    formulas += map(
        parse, ["a - (b - c) / (d * e)", "(-a)**(b**c)", "-(a + b)**2", "(a if b else c) * 2", "not (a or b) and c < d"]
    )
    assert [parse(formula_text(formula, "metric")) for formula in formulas] == formulas
