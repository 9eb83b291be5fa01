"""A house rule for one kind, and what a code does not cover for each kind."""

import math

import openpyxl
import pytest
from parts import changed, command
from pytest import approx

import verify
from verify.codes.load import load_code
from verify.reference.explanation import explanation_lines
from verify.reference.rulebook import code_lines
from verify.reference.schemas import code_schema, parts_schema

RULE = '[shaft]\nsafety_factor.at_least = 3\ntwist_limit.at_most = "0.25 deg/m"\n'
STEEL = {"youngs_modulus": "200 GPa", "shear_modulus": "80 GPa", "yield_strength": "300 MPa"}
SHAFT = STEEL | {"kind": "shaft", "diameter": "60 mm", "length": "1 m", "torque": "300 N*m"}
TIE = STEEL | {"kind": "bar", "diameter": "20 mm", "axial_force": "10 kN"}
SPRING = {"kind": "spring", "shear_modulus": "80 GPa", "shear_strength": "600 MPa", "load": "50 N"}
SPRING |= {"wire_diameter": "2.5 mm", "mean_diameter": "20 mm", "active_coils": 8}


@pytest.fixture
def code(tmp_path):
    def code(*texts):
        """Write codes of which each extends the one before, and return the last."""
        parent = "basic"
        for number, text in enumerate(texts):
            head = f'name = "house{number}"\nextends = "{parent}"\n'
            parent = f"house{number}.toml"
            (tmp_path / parent).write_text(head + text, encoding="utf-8")
        return str(tmp_path / parent)

    return code


def capacity(part, code, rule):
    check = verify.check(part, code).checks[rule]
    return check.capacity.to_base_units().magnitude


def test_shafts_get_the_rule_and_other_kinds_keep_their_defaults(code):
    house = code(RULE)
    assert capacity(SHAFT, house, "tresca") == approx(300e6 / 3)
    assert capacity(SHAFT, house, "twist") == approx(math.radians(0.25))
    assert capacity(TIE, house, "tresca") == approx(300e6 / 2)
    assert capacity(SPRING, house, "wahl_stress") == approx(600e6 / 1.2)
    assert verify.check(TIE | {"allowable_stress": "200 MPa"}, house).status == "pass"
    assert verify.check(SPRING | {"safety_factor": 1.1}, house).status == "pass"


@pytest.mark.parametrize(
    "easing",
    [
        {"safety_factor": 2.9},
        {"allowable_stress": "101 MPa"},
        {"allowable_shear": "60 MPa"},
        {"energy_safety_factor": 1},
        {"twist_limit": "none"},
        {"twist_limit": "by_diameter"},
        {"twist_limit": "5 deg"},
        {"twist_limit": "0.3 deg/m"},
        {"material": "S235", "yield_strength": "900 MPa"},
        {
            "diameter": None,
            "length": None,
            "segments": [{"length": "1 m", "diameter": "60 mm", "allowable_stress": "200 MPa"}],
        },
    ],
)
def test_a_shaft_cannot_ease_it_even_through_a_further_code(code, easing):
    part = changed(SHAFT, **easing)
    assert verify.check(part).status == "pass"
    assert verify.check(part, code(RULE, "")).status == "invalid"


def test_a_setting_cannot_ease_it(code):
    parts = [SHAFT | {"id": "shaft"}, TIE | {"id": "tie"}]
    results = verify.check_all(parts, code(RULE), set={"safety_factor": 2})
    assert [result.status for result in results] == ["invalid", "pass"]


@pytest.mark.parametrize(
    "fields",
    [
        {"kind": "beam"},
        {"kind": "bar", "torque": None, "power": "1 kW"},
        {"kind": "bar", "torque": None, "dead_torque": "300 N*m", "live_torque": "-300 N*m"},
    ],
)
def test_a_shaft_under_another_name_does_not_pass(code, fields):
    part = changed(SHAFT, speed="100 rpm", **fields)
    result = verify.check(part, code(RULE))
    assert result.status == "incomplete"
    assert any("sets for shafts" in message.text for message in result.messages)
    assert verify.check(part).status == "pass"


def test_sizing_keeps_the_rule(code):
    sizing = verify.size(SHAFT, code(RULE), field="diameter").sizing
    expected = (32 * 300 / (math.pi * 80e9 * math.radians(0.25))) ** 0.25
    assert sizing.limit.to("m").magnitude == approx(expected)


@pytest.mark.parametrize(
    ("further", "of_shaft", "of_tie"),
    [
        ("[parameters.safety_factor]\nat_least = 2.5", 3, 2.5),
        ("[parameters.safety_factor]\ndefault = 1.5", 3, 1.5),
        ("[parameters.safety_factor]\nat_least = 4", 4, 4),
        ("[shaft]\nsafety_factor.at_least = 2.5", 2.5, 2),
        ("[bar]\nsafety_factor.default = 5", 3, 5),
    ],
)
def test_a_further_code_eases_a_table_only_by_name(code, further, of_shaft, of_tie):
    house = code(RULE, further)
    assert capacity(SHAFT, house, "tresca") == approx(300e6 / of_shaft)
    assert capacity(TIE, house, "tresca") == approx(300e6 / of_tie)
    assert verify.check(SHAFT | {"safety_factor": of_shaft - 0.1}, house).status == "invalid"


@pytest.mark.parametrize(("general", "of_shaft"), [(0.1, 0.1), (1, 0.25)])
def test_the_tighter_limit_holds(code, general, of_shaft):
    limit = f'"{general} deg/m"'
    house = code(RULE, f"[parameters.twist_limit]\nat_most = {limit}\ndefault = {limit}")
    assert capacity(SHAFT, house, "twist") == approx(math.radians(of_shaft))


def test_a_table_follows_a_parameter_that_gives_way(code):
    own = '[parameters.unbraced_length]\nunit = "kg"\n[results]\nown = "unbraced_length"'
    house = load_code(code('[beam]\nunbraced_length.at_least = "1 m"', own))
    assert list(house.keys.by_kind["beam"]) == ["house0_unbraced_length"]


def test_the_workbook_takes_no_easier_value_for_a_shaft(code, tmp_path):
    parts = [SHAFT | {"id": "shaft"}, TIE | {"id": "tie"}]
    verify.check_all(parts, code(RULE)).write(tmp_path / "report.xlsx")
    rows = openpyxl.load_workbook(tmp_path / "report.xlsx")["Parameters"].iter_rows(values_only=True)
    allowed = {(row[0], row[5]): row[7] for row in rows}
    assert allowed["safety_factor", "shaft"] == "at least 3"
    assert allowed["safety_factor", "bar"] == "at least 1"
    assert "at most 0.25 deg/m" in allowed["twist_per_length", "shaft"]


def test_examples_are_tested_under_it(code):
    part = 'kind = "shaft", material = "S355", diameter = "50 mm", torque = "300 N*m"'
    # T/GJ = 0.346°/m, with G = 81 GPa.
    example = f'[[example]]\npart = {{ {part} }}\nstatus = "fail"\nchecks = {{ twist = 1.383 }}'
    assert "1 of 1" in command("test-code", code(RULE, example)).output


def test_the_reference_shows_it(code):
    house = load_code(code(RULE))
    assert "Parameters of a shaft, where they differ" in code_lines([house])
    assert "for a shaft, default: 3\n" in "\n".join(explanation_lines([house], "tresca"))
    kinds = parts_schema(house)["definitions"]
    assert kinds["shaft"]["properties"]["safety_factor"]["minimum"] == 3
    assert kinds["spring"]["properties"]["safety_factor"]["minimum"] == 1
    assert "shaft" in code_schema()["properties"]


@pytest.mark.parametrize(
    "text",
    [
        "[parameters.safety_factor.shaft]\nat_least = 3",
        "[parameters.shaft.safety_factor]\nat_least = 3",
        "[shaft.parameters.safety_factor]\nat_least = 3",
        "[shafts]\nsafety_factor.at_least = 3",
        'kinds = ["shaft"]\n[parameters.safety_factor]\nat_least = 3',
        '[parameters.safety_factor]\nkind = "shaft"\nat_least = 3',
        "[parameters.safety_factor]\nat_least = { shaft = 3 }",
    ],
)
def test_other_spellings_get_the_right_lines(code, text):
    with pytest.raises(verify.VerifyError) as refusal:
        load_code(code(text))
    assert str(refusal.value).endswith("\n[shaft]\nsafety_factor.at_least = 3")


def test_kinds_beside_a_bound_keeps_its_meaning_and_is_warned_of(code):
    house = code('[parameters.safety_factor]\nkinds = ["shaft"]\nat_least = 3')
    assert capacity(TIE, house, "tresca") == approx(300e6 / 3)
    assert load_code(house).cautions[0].endswith("\n[shaft]\nsafety_factor.at_least = 3")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[shaft]\nsafety_factor = 3", "safety_factor.at_least = 3 .* safety_factor.default = 3"),
        ('[shaft]\ntwist_limit = "1 deg/m"', 'twist_limit.at_most = "1 deg/m"'),
        ("[shaft]\nFoS.at_least = 3", "Did you mean safety_factor"),
        ("[shaft]\nsafety_factor.min = 3", "Did you mean at_least"),
        ("[shaft]\nsafety_factor = { default = 2, at_least = 3 }", "Give a default that"),
        ('[spring]\ntwist_limit.at_most = "1 deg"', "a spring has no twist_limit"),
        ('[shaft]\ntwist_limit.choices = ["nil", "by_diameter"]', "is not a choice"),
        ('not_covered = [{ what = "keys", kinds = ["shafts"] }]', "Did you mean shaft"),
    ],
)
def test_slips_are_refused(code, text, words):
    with pytest.raises(verify.VerifyError, match=words):
        load_code(code(text))


def test_what_is_not_covered_is_said_by_kind(code):
    own = 'not_covered = ["rust", { what = ["keys", "splines"], kinds = ["shaft"] }]'
    house = load_code(code(own, 'remove = ["keys", "warping", "twist"]'))
    assert house.not_covered_for({"spring"}) == ("fatigue", "stress concentration", "rust")
    of_shaft = set(house.not_covered_for({"shaft"}))
    assert of_shaft >= {"splines", "rust", "the removed rule twist"}
    assert of_shaft.isdisjoint({"keys", "warping", "out-of-roundness"})
    assert "out-of-roundness" in house.not_covered_for({"spring", "cylinder"})
