"""A team's code keeps its meaning when a shipped code, or the analysis, gains one of its names."""

import json
import tomllib

import pytest
from parts import ROOT, checks, command, report_of, run, said
from pytest import approx

import verify
from verify.codes.load import load_code

RELEASED = json.loads((ROOT / "tests/released_names.json").read_text("utf-8"))
# Unbraced, it buckles sideways; its stress is 144 MPa.
BEAM = {"kind": "beam", "material": "S355", "section": "IPE 300", "length": "8 m", "supports": "simple"}
BEAM |= {"udl": "10 kN/m"}
TIE = {"kind": "bar", "material": "S355", "diameter": "20 mm", "axial_force": "1 kN"}


@pytest.fixture
def code(tmp_path):
    def code(text, extends="basic", name="house"):
        (path := tmp_path / f"{name}.toml").write_text(f'name = "{name}"\nextends = "{extends}"\n{text}', "utf-8")
        return str(path)

    return code


@pytest.mark.parametrize("name", RELEASED)
def test_every_name_that_a_shipped_code_has_gained_gives_way(name):
    keys = tomllib.loads((ROOT / f"rules/{name}.toml").read_text("utf-8"))
    names = {each for table in ("parameters", "let", "results", "rules", "remarks") for each in keys.get(table, {})}
    inherited = load_code(name).keys
    assert names - set(RELEASED[name]["names"].split()) <= set(inherited.gives_way)
    assert set(RELEASED[name]["not_covered"]) <= {*load_code(name).not_covered, *inherited.covered}


@pytest.mark.parametrize("extends", ["basic", "life-critical"])
def test_a_teams_rule_stays_as_written_and_ours_still_runs(code, extends):
    house = code('[rules.lateral_buckling]\ndemand = "1"\ncapacity = "4"', extends)
    assert checks(run(TIE, house))["lateral_buckling"]["utilisation"] == 0.25
    both = checks(run(BEAM, house))
    assert (both["lateral_buckling"]["status"], both[f"{extends.replace('-', '_')}_lateral_buckling"]["status"]) == (
        "pass",
        "fail",
    )


def test_ours_can_then_be_removed(code):
    house = code('remove = ["basic_lateral_buckling"]\n[rules.lateral_buckling]\ndemand = "1"\ncapacity = "4"')
    part = run(BEAM, house, deflection_limit="none")
    assert (part["status"], "unbraced" in said(part)) == ("pass", False)


def test_a_rule_that_cannot_stand_alone_amends_ours(code):
    part = run(BEAM, code('[rules.lateral_buckling]\nseverity = "warn"'), deflection_limit="none")
    assert (part["status"], checks(part)["lateral_buckling"]["status"]) == ("pass", "warn")


def test_a_length_of_the_same_name_serves_both_rules(code):
    house = code(
        '[parameters.unbraced_length]\nunit = "mm"\ndefault = "1 m"\n'
        '[rules.bracing]\ndemand = "unbraced_length"\ncapacity = "\'4 m\'"'
    )
    assert checks(run(TIE, house))["bracing"]["utilisation"] == 0.25
    assert "lateral_buckling" not in checks(run(BEAM, house))
    assert checks(run(BEAM, house, unbraced_length="8 m"))["lateral_buckling"]["status"] == "fail"


def test_a_parameter_of_another_dimension_does_not_brace_the_beam(code):
    house = code('[parameters.unbraced_length]\ndefault = 0\n[rules.share]\ndemand = "unbraced_length"\ncapacity = "1"')
    part = run(BEAM, house, unbraced_length=0.5)
    assert (checks(part)["share"]["utilisation"], checks(part)["lateral_buckling"]["status"]) == (0.5, "fail")
    assert "basic_unbraced_length" in said(part)
    assert "lateral_buckling" not in checks(run(BEAM, house, basic_unbraced_length="0 m"))


def test_a_bound_alone_amends_our_parameter(code):
    house = code('[parameters.unbraced_length]\nat_least = "1 m"')
    assert run(BEAM, house, unbraced_length="0 m")["status"] == "invalid"


@pytest.mark.parametrize("name", ["M_cr", "may_tip", "sigma_w", "strong_axis_moment", "member_compression"])
@pytest.mark.parametrize("table", ["[let]", "[results]", "[rules.own.let]", "parameter"])
def test_a_teams_step_changes_none_of_our_checks(code, name, table):
    defined = f"[parameters.{name}]\ndefault = 1" if table == "parameter" else f"{table}\n{name} = 1"
    house = code(f'[rules.own]\ndemand = "{name}"\ncapacity = "4"\n{defined}')
    theirs, ours = checks(run(BEAM, house)), checks(run(BEAM))
    assert theirs.pop("own")["utilisation"] == 0.25
    assert [each["utilisation"] for each in theirs.values()] == approx([each["utilisation"] for each in ours.values()])


def test_the_reports_show_what_gave_way(code, tmp_path):
    house = code('[let]\nstrong_axis_moment = 1\n[rules.own]\ndemand = "strong_axis_moment"\ncapacity = "4"')
    audit = verify.check_all([BEAM], house)
    for name in ("r.html", "r.xlsx"):
        audit.write(tmp_path / name)
    assert "Moment about the strong axis" in (tmp_path / "r.html").read_text("utf-8")
    assert "strong axis" in command("explain", "lateral_buckling", "--code", house).stdout


@pytest.mark.parametrize("extends", ["basic", "life-critical"])
def test_a_plug_ins_result_wins_too(code, extends):
    @verify.result("")
    def M_cr(part):
        return 1.0

    house = code('[rules.own]\ndemand = "M_cr"\ncapacity = "4"', extends)
    [part] = report_of(verify.check_all([BEAM], house, plugins=[M_cr]))["parts"]
    assert (checks(part)["own"]["utilisation"], checks(part)["lateral_buckling"]["status"]) == (0.25, "fail")


def test_an_entry_that_not_covered_has_lost_may_still_be_removed(code):
    assert run(TIE, code('remove = ["local and lateral-torsional buckling"]'))["status"] == "pass"


@pytest.mark.parametrize(("default", "typed", "status"), [("false", True, "pass"), ("'2 m'", "1 m", "fail")])
def test_a_parameter_named_like_a_new_field_stands_for_it_only_if_it_is_alike(code, default, typed, status):
    unit = "" if typed is True else 'unit = "m"'
    house = code(
        f"[parameters.guided]\n{unit}\ndefault = {default}\n"
        '[rules.own]\nwhen = "known(guided)"\ndemand = "1"\ncapacity = "4"'
    )
    spring = {"kind": "spring", "material": "music wire", "wire_diameter": "2 mm", "mean_diameter": "16 mm"}
    part = run(spring, house, active_coils=40, free_length="200 mm", load="90 N", guided=typed)
    assert (part["status"], checks(part)["own"]["status"]) == (status, "pass")


def test_a_formula_may_name_a_teams_grade_that_our_library_spells_otherwise(code, tmp_path):
    (library := tmp_path / "grades.csv").write_text("name,yield_strength [MPa]\nen8,300\n")
    house = code('[rules.own]\nwhen = "material == \'en8\'"\ndemand = "1"\ncapacity = "4"')
    [part] = report_of(verify.check_all([TIE | {"material": "EN8"}], house, materials=[library]))["parts"]
    assert checks(part)["own"]["status"] == "pass"
