"""A part does not pass once something that it says of itself has been dropped."""

import json
import shlex

import pytest
from click.testing import CliRunner
from parts import command

import verify
from verify.cli import main

SHAFT = "material=S355 T=800Nm"
SPAN = "material=S355 L=2m supports=simple force=1kN"
LISTED = 'material=S355 d=40mm L=1m "loads=0.1kN at 0.5m"'
TWISTED = "shaft material=S355 T=300Nm L=1m"
BAR = "bar material=S355 axial_force=30kN"


def status_of(line):
    output = CliRunner().invoke(main, shlex.split(f"{line} --format json"), catch_exceptions=False)
    return json.loads(output.stdout)["parts"][0]["status"]


@pytest.mark.parametrize(
    ("line", "status"),
    [
        (f"shaft {SHAFT} section=Ø50 id=46mm", "fail"),
        (f"shaft {SHAFT} outer_radius=25mm id=46mm", "fail"),
        (f'"hollow shaft" {SHAFT} section=Ø50 id=46mm', "fail"),
        (f'shaft {SHAFT} "segments=Ø50x200;Ø55x100" id=46mm', "fail"),
        (f'shaft {SHAFT} "segments=Ø50x200;Ø55x100" id=46', "incomplete"),
        (f'shaft {SHAFT} "segments=Ø50x200;Ø55x100" id=52mm', "incomplete"),
        (f'shaft {SHAFT} "section=round 50" id=46mm', "invalid"),
        (f'shaft {SHAFT} "section=tube 70x5" id=68mm', "incomplete"),
        (f"shaft {SHAFT} section=Ø50 ID=46", "incomplete"),
        (f"shaft {SHAFT} section=Ø50 I.D.=46", "incomplete"),
        (f"shaft {SHAFT} section=Ø50 id=Ø46", "incomplete"),
        (f"shaft {SHAFT} outer_radius=25mm id=46", "incomplete"),
        (f"shaft {SHAFT} section=Ø50 name=46mm", "pass"),
        (f"shaft {SHAFT} section=Ø50 id=2", "pass"),
        (f"pipe {SPAN} section=Ø60", "invalid"),
        (f"tube {SPAN} b=60mm h=60mm", "invalid"),
        (f'tube {SPAN} "section=square 60"', "invalid"),
        (f"pipe {SPAN} section=circle d=60mm", "invalid"),
        (f"pipe {SPAN} section=Ø60 t=5mm", "pass"),
        (f"tube {SPAN} b=60mm h=60mm t=4mm", "pass"),
        (f'tube {SPAN} "section=SHS 60x60x4"', "pass"),
        (f'"hollow shaft" {SHAFT} "segments=Ø60x200; Ø55x100"', "invalid"),
        (f'"hollow shaft" {SHAFT} "segments=Ø60x200; Ø55x100" bore=20mm', "pass"),
        (f'"hollow shaft" {SHAFT} "segments=tube 70x9 x 200mm; Ø55x100"', "invalid"),
        (f'cantilever {LISTED} "supports=0; 1m"', "invalid"),
        (f'cantilever {LISTED} "supports=fixed at 0; fixed at 1m"', "invalid"),
        (f'"propped cantilever" {LISTED} "supports=0; 1m"', "invalid"),
        (f'"simple beam" {LISTED} "supports=fixed at 0; fixed at 1m"', "invalid"),
        (f'cantilever {LISTED} "supports=0; 0.3m"', "pass"),
        (f'cantilever {LISTED} "supports=fixed at 1m"', "pass"),
        (f"{TWISTED} d=40mm E=2100GPa", "incomplete"),
        (f"{TWISTED} d=40mm G=810GPa isotropic=false", "incomplete"),
        (f"{TWISTED} d=40mm G=100GPa", "pass"),
        (f"{BAR} A=20mm2 segments=Ø30x100", "incomplete"),
        (f"{BAR} b=4mm h=5mm segments=Ø30x100", "incomplete"),
        (f'{BAR} bore=29mm "segments=round 30 x 100mm"', "incomplete"),
        (f"{BAR} d=20mm segments=Ø30x100", "pass"),
    ],
)
def test_on_one_line(line, status):
    assert status_of(f"check {line}") == status


def test_the_wall_of_a_pipe_may_be_sized():
    assert status_of(f"size pipe {SPAN} section=Ø60 --for t") == "pass"


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"od": "60mm", "id": "50"}, "incomplete"),
        ({"od": "60mm", "id": 50}, "incomplete"),
        ({"section": "Ø60", "id": "50 mm"}, "incomplete"),
        ({"diameter": "60mm", "id": "50 mm"}, "incomplete"),
        ({"diameter": "60mm", "id": "60 mm"}, "pass"),
        ({"diameter": "60mm", "id": 50}, "pass"),
        ({"diameter": "120mm", "id": "101"}, "pass"),
        ({"segments": [{"diameter": "60mm", "length": "1m"}], "id": 50}, "pass"),
    ],
)
def test_an_id_in_python(fields, status):
    shaft = {"kind": "shaft", "material": "S355", "torque": "800 Nm"}
    assert verify.check(shaft | fields).status == status


ROUND = "Kind,Material,Section,ID,Torque [Nm]\n"
NUMBERED = "ID,Kind,Material,Section,Torque [Nm]\n"
TYPED = "Id,Kind,Type,Material,Diameter [mm],Length [m],Axial force [kN]\n"
HELD = "Id,Kind,Type,Material,Diameter [mm],Length [m],Supports,Loads\n"
POSTS = ("post", "Prop", "pillar", "stanchion", "column", "Corner post", "Columns")


@pytest.mark.parametrize(
    ("table", "status"),
    [
        (ROUND + "shaft,S355,Ø50,46,800", "incomplete"),
        (ROUND + "shaft,S355,round 50,46.5,800", "incomplete"),
        (ROUND + "\n".join(f"shaft,S355,Ø50,{n},800" for n in (44, 45, 46)), "incomplete"),
        (NUMBERED + "\n".join(f"{n},shaft,S355,Ø50,800" for n in (20, 21, 22)), "pass"),
        ("Kind,Material,ID,Torque [Nm],OD [mm]\nshaft,S355,46,800,50", "incomplete"),
        (HELD + "A,bar,post,S355,20,3,fixed at 0,30kN axial at 3m", "incomplete"),
        (ROUND + "hollow shaft,S355,Ø50,A,800", "invalid"),
        ("Id,Kind,Material,Diameter [mm],Torque [Nm]\n46,shaft,S355,50,800", "pass"),
        ("Id,Kind,Type,Material,Section,T [Nm]\nA,shaft,tube,S355,round 50,800", "incomplete"),
        *((TYPED + f"A,bar,{word},S355,20,3,30", "incomplete") for word in POSTS),
        (TYPED + "A,bar,tie to column,S355,20,3,30", "pass"),
        (HELD + "A,beam,cantilever,S355,40,1,0; 1m,1kN at 0.5m", "incomplete"),
        (HELD + "A,beam,Cantilever beam,S355,40,1,simple,1kN at 0.5m", "incomplete"),
        (HELD + "A,cantilever,,S355,40,1,0; 1m,1kN at 0.5m", "invalid"),
        (HELD + "A,beam,cantilever,S355,40,1,0; 0.6m,1kN at 0.5m", "pass"),
    ],
)
def test_in_a_sheet(table, status, tmp_path):
    path = tmp_path / "parts.csv"
    path.write_text(table + "\n", encoding="utf-8")
    assert status_of(f"check {path}") == status


@pytest.mark.parametrize(
    "bound",
    [
        "[shaft]\nsafety_factor.at_least = 3",
        '[shaft]\ntwist_limit.at_most = "0.25 deg/m"',
        '[parameters.deflection_limit]\nat_most = "L/500"',
        "[parameters.twist_limit]\nlocked = true",
    ],
)
@pytest.mark.parametrize(
    ("typed", "status"),
    [
        ("G=100GPa", "invalid"),
        ("poisson_ratio=0", "invalid"),
        ("E=2100GPa", "invalid"),
        ("K=75GPa", "invalid"),
        ("E=220GPa G=85GPa", "pass"),
        ("E=200GPa", "pass"),
    ],
)
def test_a_modulus_eases_no_bound(bound, typed, status, tmp_path):
    path = tmp_path / "shafts.toml"
    path.write_text(f'name = "shafts"\nextends = "basic"\n{bound}\n')
    typed = typed.replace("K=", "bulk_modulus=")
    assert status_of(f"check {TWISTED} d=70mm {typed} --code {path}") == status


@pytest.mark.parametrize(("name", "exit_code"), [("46", 2), ("1", 0), ("101", 0)])
def test_a_bare_id_on_the_command_line_that_fits_inside_stops_the_pass(name, exit_code):
    assert command("check", "shaft", "material=S355", "diameter=50mm", f"id={name}", "T=100Nm").exit_code == exit_code


@pytest.mark.parametrize(("word", "status"), [("post 1", "incomplete"), ("Strut 12", "incomplete"), ("tie 1", "pass")])
def test_a_numbered_post_is_not_passed_in_tension(read, word, status):
    sheet = f"Id,Kind,Type,Material,Diameter [mm],Length [m],Axial force [kN]\nA,bar,{word},S355,20,3,30\n"
    assert read("p.csv", sheet)["status"] == status
