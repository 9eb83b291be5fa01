"""Lists that are typed in one value. Each is compared with the same list written out in full."""

import re
import shlex
from typing import Any

import pytest

import verify
from verify.audit import Audit, Result
from verify.pipeline import run
from verify.project import Project
from verify.read.documents import read_pairs

BEAM = {"kind": "beam", "material": "S355", "section": "IPE 300", "length": "6 m"}
SPAN = BEAM | {"supports": "simple"}
SHAFT = {"kind": "shaft", "material": "S355", "diameter": "40 mm", "speed": "720 rpm"}
TWO_FORCES = [{"force": "30 kN", "at": "1 m"}, {"force": "25 kN", "at": "3 m"}]


def typed(part: dict[str, str], line: str) -> Result:
    """Check a part with these further arguments of a command line."""
    pairs = shlex.split(line)
    keys = {pair.partition("=")[0] for pair in pairs}
    pairs += [f"{key}={value}" for key, value in part.items() if key not in keys]
    return Audit(run(lambda vocabulary: read_pairs(pairs), Project()))[0]


def said(result: Result) -> str:
    return " ".join(message.text for message in result.messages)


def assert_same(result: Result, in_full: dict[str, Any]) -> None:
    expected = verify.check(in_full)
    assert expected.status != "invalid", said(expected)
    assert result.status == expected.status, said(result)
    for ours, theirs in zip(result.reactions, expected.reactions, strict=True):
        for name, value in theirs.items():
            assert ours[name].magnitude == pytest.approx(value.magnitude, abs=1e-6)
    for name, value in expected.results.items():
        assert result.results[name].magnitude == pytest.approx(value.magnitude, abs=1e-9), name


def test_the_reactions_are_those_of_statics() -> None:
    result = verify.check(SPAN | {"loads": "30kN at 1m; 25kN at 3m; 4kN/m from 2m to 6m"})
    right = (30 * 1 + 25 * 3 + 16 * 4) / 6
    forces = [reaction["force"].magnitude / 1000 for reaction in result.reactions]
    assert forces == pytest.approx([71 - right, right])
    assert "force 30 kN down at 1 m; force 25 kN down at 3 m; udl 4 kN/m down from" in said(result)


@pytest.mark.parametrize(
    "line",
    [
        "loads=30kN@1m,25kN@3m",
        "'loads=30 kN at 1 m and 25 kN at midspan'",
        "'loads=(30kN, 1m), (25kN, L/2)'",
        "'loads=at=1m, force=30kN, at=3m, force=25kN'",
        """'loads=[{"at": "1 m", "force": "30 kN"}, "25 kN at 3 m"]'""",
        "loads=[{at:1m,force:30kN},{at:3m,force:25kN}]",
        "load=30kN@1m load=25kN@3m",
        "force=30kN@1m force=25kN@3m",
        "load2=25kN@3m load1=30kN@1m",
        "P1=30kN x1=1m P2=25kN x2=3m",
        "loads.0.force=30kN loads.0.at=1m loads.1.force=25kN loads.1.at=3m",
        "loads=30kN@1m force=25kN force_at=midspan",
    ],
)
def test_spellings_of_two_forces(line: str) -> None:
    assert_same(typed(SPAN, line), SPAN | {"loads": TWO_FORCES})


@pytest.mark.parametrize(
    ("text", "entry"),
    [
        ("a point load of 5 kN at 2 m from the left end", {"force": "5 kN", "at": "2 m"}),
        ("5kN up at 2m", {"force": "-5 kN", "at": "2 m"}),
        ("5 kip at 6'-6\"", {"force": "5 kip", "at": "78 in"}),
        ("200 kg at 2m, live", {"force": "200 kg", "at": "2 m", "case": "live"}),
        ("4 kN/m over all", {"udl": "4 kN/m"}),
        ("4kN/m between 2m and 5m", {"udl": "4 kN/m", "start": "2 m", "end": "5 m"}),
        ("4kN/m @ 2-5m", {"udl": "4 kN/m", "start": "2 m", "end": "5 m"}),
        ("0 to 6kN/m up", {"udl": "0 kN/m", "end_udl": "-6 kN/m"}),
        ("2kN/m at 0 to 6kN/m at 3m", {"udl": "2 kN/m", "end_udl": "6 kN/m", "end": "3 m"}),
        ("5 kN m clockwise at 2m", {"moment": "-5 kN*m", "at": "2 m"}),
        ("5kN axial at end", {"axial_force": "5 kN", "at": "6 m"}),
        ("1kN sideways at 2m", {"side_force": "1 kN", "at": "2 m"}),
        (
            "9kN at 2m, 30deg from horizontal",
            {"force": "9 kN", "at": "2 m", "inclination": "60 deg"},
        ),
    ],
)
def test_a_load(text: str, entry: dict[str, str]) -> None:
    assert_same(verify.check(SPAN | {"loads": text}), SPAN | {"loads": [entry]})


def test_a_spread_torque_is_no_force() -> None:
    part = SHAFT | {"length": "2 m", "supports": "cantilever", "loads": "100 N*m/m"}
    assert verify.check(part).results["max_torque"].magnitude == pytest.approx(200)


@pytest.mark.parametrize(
    "line",
    ["'supports=pin at 0; roller at 4m'", "'supports=0, 4m'", "'bearings=0 and 4m'", "pin=0 roller=4m"],
)
def test_spellings_of_two_supports(line: str) -> None:
    supports = [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "4 m"}]
    in_full = BEAM | {"supports": supports, "force": "5 kN", "force_at": "6 m"}
    assert_same(typed(BEAM, f"{line} load=5kN@tip"), in_full)


def test_the_tip_is_the_free_end() -> None:
    result = verify.check(BEAM | {"supports": "fixed@6m", "loads": "2kN at tip"})
    assert result.results["max_moment"].magnitude == pytest.approx(12_000)


def test_a_stepped_shaft_with_a_gear_and_a_pulley() -> None:
    line = (
        "'segments=Ø40x200, d=30mm L=300mm' 'bearings=0, 400mm' 'gear=200mm at 100mm, 5kW' "
        "'pulley=Ø300mm at end, 5kW out, ratio 3:1'"
    )
    in_full = {
        "segments": [
            {"diameter": "40 mm", "length": "200 mm"},
            {"diameter": "30 mm", "length": "300 mm"},
        ],
        "supports": [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "0.4 m"}],
        "loads": [
            {"gear_diameter": "0.2 m", "at": "0.1 m", "power": "5 kW"},
            {"pulley_diameter": "0.3 m", "at": "0.5 m", "power": "-5 kW", "tension_ratio": 3},
        ],
    }
    assert_same(typed(SHAFT, line), SHAFT | in_full)


def test_a_lone_gear_passes_on_the_torque_of_the_part() -> None:
    result = typed(SHAFT, "length=400mm supports=simple torque=100Nm gear=200mm@200mm")
    tooth_force = 2 * 100 / 0.2 / 0.9396926  # cos 20°
    assert result.results["max_moment"].magnitude == pytest.approx(tooth_force * 0.4 / 4)
    assert result.results["max_torque"].magnitude == pytest.approx(100)


def test_a_frame() -> None:
    frame = {"kind": "frame", "material": "S355", "section": "round 50"}
    frame |= {"legs": "1.2m up; arc R200mm -90deg; 400mm", "loads": "2kN at tip"}
    assert verify.check(frame).results["max_moment"].magnitude == pytest.approx(2000 * 0.6)


def test_a_model_keeps_the_words() -> None:
    beam = verify.Beam(**SPAN, loads=["30kN at 1m", TWO_FORCES[1]], probes="1m y=50mm")
    assert_same(verify.check(beam), SPAN | {"loads": TWO_FORCES})
    assert beam.model_dump()["loads"][0] == "30kN at 1m"
    beam = verify.Beam(**BEAM, supports="0, 6m", force="30kN@1m; 25kN@3m")
    assert_same(verify.check(beam), SPAN | {"loads": TWO_FORCES})


def test_the_list_of_the_caller_is_not_changed() -> None:
    loads = [dict(TWO_FORCES[0])]
    result = verify.check(SPAN | {"loads": loads, "force": "25kN at midspan"})
    assert_same(result, SPAN | {"loads": TWO_FORCES})
    assert loads == TWO_FORCES[:1]


def test_a_setting_may_be_in_words() -> None:
    result = verify.check(BEAM, set={"supports": "0, 6m", "loads": "30kN@1m; 25kN@midspan"})
    assert_same(result, SPAN | {"loads": TWO_FORCES})


@pytest.mark.parametrize(
    ("part", "line", "count"),
    [
        (BEAM | {"udl": "1 kN/m"}, "supports=0,4m", 2),
        (BEAM | {"udl": "1 kN/m"}, "'supports=fixed at 0, 4m'", 2),
        (SPAN, "'loads=2,500 N at 1m'", 2),
        (SPAN, "'loads=2,5kN at 1m'", 1),
        (SPAN, "'loads=10kN, 20kN at 2m'", 2),
        (SPAN, "'loads=triangular 6kN/m'", 2),
        (SPAN, "'loads=2kN inclined at 30deg at 1m'", 2),
        (SPAN, "kind=shaft 'loads=2kN at 1m 30deg from vertical'", 2),
        (SPAN, "kind=bar 'loads=2kN at 1m'", 2),
        (SHAFT | {"torque": "9 Nm"}, "'segments=40mm x 200mm; 30mm x 100mm'", 2),
    ],
)
def test_two_meanings_are_written_out(part: dict[str, str], line: str, count: int) -> None:
    result = typed(part, line)
    assert result.status == "invalid"
    choices = re.findall(r'"(\w+=[^"]+)"', said(result))
    assert len(choices) == count
    for choice in choices:
        assert " is read as" in said(typed(part, f"{line.partition(' ')[0] * ('kind' in line)} '{choice}'"))


@pytest.mark.parametrize(
    "text",
    [
        "30kN at 1m twice",
        "30kN at 1m up 25kN at 3m",
        "30kN at 1m; 25",
        "30kN at 1",
        "2 x 30kN at 1m",
        "30kN at 1m description=motor 25kN at 3m",
        "-5kN up at 1m",
        "20kN from 2m to 4m",
        "4kN/m at 2m",
        "2-3 kN/m",
        "dead 5kN/m, 10kN at 2m",
        "2kN at tip",
        "5 kPa",
        '[{"at": "1 m", "force": "1 kN", "force": "9 kN"}]',
        "[[",
    ],
)
def test_no_word_is_passed_over(text: str) -> None:
    assert verify.check(SPAN | {"udl": "1 kN/m", "loads": text}).status == "invalid"


def test_midspan_with_an_overhang_has_two_meanings() -> None:
    result = verify.check(BEAM | {"supports": "0, 4m", "loads": "2kN at midspan"})
    assert result.status == "invalid"
    assert '"at 2 m" for a span, or "at 3 m"' in said(result)


@pytest.mark.parametrize(
    ("fields", "asked", "limit"),
    [
        ({"length": "1 m", "loads": "? at tip"}, None, 1000),
        ({"length": "1 m", "force": "5 kN at 0.5 m"}, "force", 2000),
        ({"length": "?", "loads": "500 N at tip"}, None, 2),
        ({"length": "1 m", "loads": "500 N at tip"}, "length", 2),
        ({"span": "1 m", "load": "500 N at tip"}, "span", 2),
        ({"span": "1 m", "load": "5 kN at 0.5 m"}, "load", 2000),
    ],
)
def test_sizing(fields: dict[str, str], asked: str | None, limit: float) -> None:
    """The bar takes a moment of 100 MPa × 10 cm³ = 1000 N·m."""
    bar = {"kind": "beam", "material": "S355", "section": "rect 150x20", "supports": "cantilever"}
    bar |= {"allowable_stress": "100 MPa", "deflection_limit": "none"}
    sizing = verify.size(bar | fields, field=asked).sizing
    assert sizing is not None
    assert sizing.limit.magnitude == pytest.approx(limit, rel=1e-3)
