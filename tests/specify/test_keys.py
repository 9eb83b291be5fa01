"""Keys under everyday names, everyday kinds, and the errors that lead to a line that works."""

import json
import math

import pytest
from one_line import part_of, run, said

import verify
from verify.codes.load import load_code
from verify.pipeline import schema_of
from verify.specify.keys.meanings import meanings_of, spellings_in
from verify.specify.parts import KINDS

BEAM = "beam material=S275 b=50mm h=100mm"
SPRING = 'spring "material=music wire"'


def offered_lines(line):
    return [text for text in said(part_of(line)).splitlines() if text.startswith("design-verify")]


@pytest.mark.parametrize("kind", KINDS)
def test_every_name_of_a_header_is_a_key(kind):
    model = schema_of((load_code("basic"),)).model(kind)
    spellings = spellings_in(model)
    for field, names in spellings.other_names.items():
        dimensions = spellings.fields[field].dimensions
        unit = dimensions[0].metric if dimensions else None
        for name in (field.upper(), *names):
            assert field in [named.field for named in meanings_of(name, unit, model)], name


@pytest.mark.parametrize(
    ("pairs", "fields"),
    [
        (f"{BEAM} span=2m supports=simple load=3kN", {"length": "2m", "force": "3kN"}),
        (f"{BEAM} L=2m Supports=simple load=3kN/m", {"length": "2m", "udl": "3kN/m"}),
        (f"{BEAM} M=1kNm E=200GPa sf=3", {"youngs_modulus": "200GPa", "safety_factor": "3"}),
        ("beam material=S275 b=50mm d=90mm M=1kNm", {"height": "90mm"}),
        ("shaft mat=C45 dia=40mm kW=11 rpm=720", {"power": "11 kW", "speed": "720 rpm"}),
        ("shaft mat=C45 radius=1in T=100ft-lb", {"diameter": "2 in", "torque": "100ft-lb"}),
        ("shaft mat=C45 od=60mm id=50mm torque_Nm=90", {"inner_diameter": "50mm"}),
        ("shaft mat=C45 OD=60mm ID=50mm t=5mm T=9Nm", {"inner_diameter": "50mm"}),
        (f"{SPRING} d=2mm D=16mm n=8 F=9N", {"wire_diameter": "2mm", "mean_diameter": "16mm"}),
        (f"{SPRING} wire=2mm od=18mm coils=8.5 load=9N", {"active_coils": "8.5"}),
        (f"{SPRING} wire=2mm od=18mm rate=5N/mm load=9N", {"stiffness": "5N/mm"}),
        ("vessel mat=S275 id=1m t=9mm p=1MPa E=0.85", {"joint_efficiency": "0.85"}),
        ("stress mat=S275 sx=9MPa sy=-4MPa txy=3MPa", {"sigma_y": "-4MPa", "tau_xy": "3MPa"}),
        ("tie mat=S275 d=20mm load=9kN", {"kind": "bar", "axial_force": "9kN"}),
        ("bar mat=S275 d=20mm L=1m K=1 compression=5kN", {"axial_force": "-5 kN"}),
        ("post mat=S275 d=80mm height=2m P=9kN ends=hinged", {"kind": "column", "length": "2m"}),
        ("pipe mat=S275 od=60mm wall=5mm L=1m supports=simple w=1kN/m", {"kind": "beam"}),
        ("beam mat=S275 section=IPE 200 M = 4 kN m", {"bending_moment": "4 kN m"}),
        (f"{BEAM} supports=simple --set span=2m --set load=2kN/m", {"udl": "2kN/m"}),
        (f"{SPRING} n=8 F=9N --set d=2mm --set D=16mm", {"mean_diameter": "16mm"}),
    ],
)
def test_a_key_gives_its_field(pairs, fields):
    part = part_of(f"check {pairs}")
    assert part["status"] in ("pass", "fail"), said(part)
    assert {name: part["inputs"].get(name) for name in fields} == fields


def test_a_cantilever_deflects_by_its_closed_form():
    part = part_of("solve cantilever L=2m P=3kN E=200GPa I=4e6mm4")
    assert part["results"]["max_deflection"] == pytest.approx(3e3 * 2**3 / (3 * 200e9 * 4e-6))


def test_models_and_entries_take_other_names_and_are_left_as_they_are():
    loads = [{"x": "1 m", "P": "8 kN"}]
    fields = {"grade": "S275", "b": "50 mm", "h": "100 mm", "span": "4 m", "supports": "simple"}
    for part in (verify.Beam(**fields, loads=loads), {"Kind": "beam", **fields, "loads": loads}):
        assert verify.check(part).results["max_moment"].magnitude == pytest.approx(8e3 * 1 * 3 / 4)
    assert loads == [{"x": "1 m", "P": "8 kN"}]


def test_a_sheet_takes_everyday_kinds(tmp_path):
    path = tmp_path / "parts.csv"
    rows = ["Id,Kind,Material,Dia [mm],Length [m],Load [kN]", "A,cantilever,S355,40,1,0.2"]
    path.write_text("\n".join([*rows, "B,tie,S355,20,1,20"]))
    cantilever, tie = verify.check_file(path)
    assert cantilever.results["max_moment"].magnitude == pytest.approx(200)
    assert tie.results["tensile_stress"].magnitude == pytest.approx(20e3 / (math.pi * 0.01**2))


def test_a_name_of_a_teams_code_wins(tmp_path):
    code = tmp_path / "team.toml"
    code.write_text(
        'name = "team"\n[parameters.span]\nunit = "m"\n'
        '[rules.reach]\nkinds = ["shaft"]\ndemand = "diameter"\ncapacity = "span"\n'
    )
    part = part_of(f"check shaft mat=S275 d=40mm T=9Nm span=80mm --code {code}")
    assert (part["utilisation"], "length" in part["inputs"]) == (pytest.approx(0.5), False)


@pytest.mark.parametrize(
    ("line", "field"),
    [
        ("shaft mat=S275 T=100Nm --for d", "diameter"),
        (f"{SPRING} D=20mm n=8 F=200N --for d", "wire_diameter"),
        (f"{SPRING} d=3mm n=8 F=200N --for D", "mean_diameter"),
        (f"{BEAM} L=2m supports=simple w=1kN/m --for load", "udl"),
        ("beam mat=S275 d=200mm M=10kNm --for b", "width"),
        ("vessel mat=S275 id=500mm p=2MPa --for t", "wall_thickness"),
    ],
)
def test_for_takes_other_names(line, field):
    assert part_of(f"size {line}")["sizing"]["field"] == field


@pytest.mark.parametrize(
    ("pairs", "words"),
    [
        (f"{BEAM} span=6m L=5m M=1kNm", "span and L both give length"),
        (f"{BEAM} span=6kN M=1kNm", 'span is "6kN", a force'),
        (f"{BEAM} M=1kNm E=200mm", 'E (youngs_modulus) is "200mm"'),
        (f"{BEAM} L=2m supports=simple load=5", "which has no unit"),
        ("shaft mat=S275 od=40mm bore=50mm T=9Nm", 'bore is "50mm", which leaves no wall'),
        ("shaft mat=S275 od=60mm id=50 T=9Nm", "may be the bore"),
        ("shaft mat=S275 D=60mm ID=50 T=9Nm", "may be the bore"),
        ("shaft kind=beam mat=S275 d=60mm T=9Nm", "kind is given twice"),
        ("shaft mat=S275 od=60mm id=50mn T=9Nm", "may be the bore"),
        ("shaft mat=S275 D=60mm d=40mm T=9Nm", "For a tube, write od and bore"),
        ('"hollow shaft" mat=S275 d=60mm T=9Nm', "inner_diameter"),
        ("bar mat=S275 d=20mm compression=-5kN", "positive value"),
        ("cantilever mat=S275 d=20mm L=1m P=1kN supports=simple", "but kind is"),
        ('cantilever mat=S275 d=20mm L=1m P=1kN "supports=0m; 0.3m"', "force_at is missing"),
        ('beam mat=steel d=20mm L=1m "loads=1kN at 0.5m"', "supports is missing"),
        ("spring material=steel d=2mm D=16mm n=8 F=9N", "such as hard drawn wire, music wire"),
    ],
)
def test_a_refusal_says_what_was_typed(pairs, words):
    part = part_of(f"check {pairs}")
    assert (part["status"], words in said(part)) == ("invalid", True), said(part)


def test_a_suggestion_suits_the_unit():
    assert "load" not in said(part_of("check column mat=S275 d=40mm L=1m K=1 P=9kN lod=40mm"))
    assert "Did you mean load?" in said(part_of("check column mat=S275 d=40mm L=1m K=1 lod=9kN"))


def test_all_errors_come_at_once():
    part = part_of("check beam material=S353 diameter=40kN udl=1kN/m lenght=2m")
    errors = [message["field"] for message in part["messages"] if message["level"] == "error"]
    assert sorted(errors) == ["diameter", "lenght", "material", "supports"]


@pytest.mark.parametrize(
    ("line", "count"),
    [
        ("check shaft material=steel dia=40 torqe=430Nm --set sf=3", 1),
        ("size shfat material=mild steel torqe=430Nm --for d --round 5mm", 1),
        (f"check {BEAM} L=2m P=1kN supports=fixed", 2),
        ("check shaft mat=S275 D=50mm d=40mm T=90Nm", 1),
        (f"check {SPRING} wire=2mm od=16mm coils=8 travel=10mm", 2),
        ("check bar mat=S275 d=20mm L=1m supports=cantilever P=5kN", 2),
        ("check shaft material=S275 dia=40mm torque=430", 0),
    ],
)
def test_each_offered_line_works(line, count):
    lines = offered_lines(line)
    assert len(lines) == count
    for offered in lines:
        done = run(offered.removeprefix("design-verify "))
        assert json.loads(done.stdout)["parts"][0]["status"] != "invalid"


def test_a_part_that_is_named_for_a_size_keeps_its_name():
    shaft = {"kind": "shaft", "material": "S275", "diameter": "40 mm", "torque": "9 N*m"}
    result = verify.check(shaft | {"id": "30 mm"})
    assert (result.id, result.results["area"].magnitude) == ("30 mm", pytest.approx(math.pi * 0.02**2))
    assert any("For a bore" in message.text for message in result.messages)


def test_free_text_does_not_swallow_a_word():
    done = run(f"check {BEAM} M=1kNm id=B1 self_weight")
    assert (done.exit_code, "needs quotes" in done.output) == (2, True)
