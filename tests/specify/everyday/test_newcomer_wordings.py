"""Everyday wordings of loads, supports, segments and stock, against statics and closed forms."""

import math
from typing import Any

import pytest

import verify

BEAM = {"kind": "beam", "material": "S355", "section": "IPE 300", "length": "6 m"}
SPAN = BEAM | {"supports": "simple"}
ROD = {"material": "S355", "diameter": "40 mm", "length": "1 m"}
COLUMN = ROD | {"kind": "column", "ends": "pinned"}
SHAFT = {"kind": "shaft", "material": "S355", "torque": "100 N*m"}
GEARED = SHAFT | {"diameter": "40 mm", "length": "400 mm", "supports": "simple"}
US = {"kind": "beam", "material": "A36", "length": "10 ft", "supports": "simple", "force": "1 kip"}
PIPE = {"kind": "pipe", "material": "S355", "pressure": "5 MPa"}


def said(result: verify.Result) -> str:
    return " ".join(message.text for message in result.messages)


def results(part: dict[str, Any]) -> dict[str, float]:
    result = verify.check(part)
    assert result.status != "invalid", said(result)
    return {name: value.magnitude for name, value in result.results.items()}


@pytest.mark.parametrize(
    ("part", "typed", "in_full"),
    [
        (ROD | {"kind": "bar"}, {"load": "8kN compression"}, {"axial_force": "-8 kN"}),
        (ROD | {"kind": "bar"}, {"force": "tensile 8 kN"}, {"axial_force": "8 kN"}),
        (ROD | {"kind": "tie"}, {"live_load": "8kN in tension"}, {"live_axial_force": "8 kN"}),
        (COLUMN, {"load": "8kN compression"}, {"load": "8 kN"}),
        (COLUMN, {"P": "8kN compression, dead"}, {"dead_load": "8 kN"}),
        (SPAN, {"loads": "2kN/m; 8kN compression"}, {"udl": "2 kN/m", "axial_force": "-8 kN"}),
        (SPAN, {"load": "18 kN total"}, {"udl": "3 kN/m"}),
        (SPAN, {"udl": "18kN total, live"}, {"live_udl": "3 kN/m"}),
        (SPAN, {"load": "600 kg in all"}, {"udl": "100 kg/m"}),
        (SPAN, {"load": "20kN spread from 1m to 3m"}, {"loads": "10 kN/m from 1 m to 3 m"}),
        (SPAN, {"load": "9kN total up from midspan to end"}, {"loads": "-3 kN/m from 3 m to 6 m"}),
        (US | {"section": "W8x31"}, {"load": "2 kip in total"}, {"udl": "200 lbf/ft"}),
        (SPAN, {"loads": "10kN@1m 20 kN at 3 m 4kN/m"}, {"loads": "10kN@1m; 20kN@3m; 4kN/m"}),
        (SHAFT, {"segments": "Ø40x200 Ø30x300"}, {"segments": "Ø40x200; Ø30x300"}),
        (
            SHAFT,
            {"segments": "Ø40 from 0 to 200mm; Ø30 from 200mm to 0.5m"},
            {"segments": "Ø40x200; Ø30x300"},
        ),
        (PIPE, {"section": "tube 60x5"}, {"inner_diameter": "50 mm", "outer_diameter": "60 mm"}),
    ],
)
def test_the_same_as_in_full(part: dict[str, str], typed: dict[str, str], in_full: dict[str, str]) -> None:
    assert results(part | typed) == pytest.approx(results(part | in_full), nan_ok=True)


@pytest.mark.parametrize(
    ("fields", "moment"),
    [
        ({"supports": "pin@0 roller@6m"}, 36 / 8),
        ({"supports": "cantilever; roller at 6m"}, 36 / 8),
        ({"supports": "fixed-fixed with a hinge at 3m"}, 9 / 2),
        ({"supports": "propped", "hinge": "2 m"}, 2 * 2 + 2),
    ],
)
def test_supports(fields: dict[str, str], moment: float) -> None:
    assert results(BEAM | {"udl": "1 kN/m"} | fields)["max_moment"] == pytest.approx(1000 * moment)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("200mm pitch dia at 200mm, 20deg", 20),
        ("pitch diameter 200mm at 200mm, 25°", 25),
        ("200mm PCD at 200mm, 22 deg pressure angle", 22),
        ("Ø200mm at 200mm, pressure angle 22 deg", 22),
    ],
)
def test_a_gear(text: str, degrees: float) -> None:
    tooth_force = 1000 / math.cos(math.radians(degrees))
    assert results(GEARED | {"gears": text})["max_moment"] == pytest.approx(tooth_force * 0.1)


@pytest.mark.parametrize(
    ("part", "advice"),
    [
        (COLUMN | {"load": "8kN tension"}, "kind be bar"),
        (SPAN | {"load": "-8kN compression"}, "minus sign"),
        (SPAN | {"load": "8kN compression", "axial_force": "1 kN"}, "their sum"),
        (SPAN | {"load": "8kN compression at 2m"}, "axial at 2 m"),
        (SPAN | {"load": "20kN UDL"}, '"20 kN total UDL" or "20 kN/m UDL"'),
        (SPAN | {"force": "20kN total"}, "under loads"),
        (SPAN | {"load": "20kN total at 2m"}, "Divide it"),
        (SPAN | {"load": "20kN total from 3m to 1m"}, "ends where it starts"),
        (GEARED | {"gears": "200mm at 150mm, helical"}, "Ø200 mm at 150 mm"),
        (GEARED | {"gears": "200mm at 150mm, 30deg"}, "pressure_angle=30 deg"),
        (GEARED | {"gears": "200mm at 150mm, at 20deg"}, "pressure_angle=20 deg"),
        (SHAFT | {"segments": "Ø40 from 0 to 200mm; Ø30 from 250mm to 500mm"}, "out of order"),
        (SHAFT | {"segments": "Ø50x100; Ø40 from 0 to 200mm"}, "only some"),
        (SHAFT | {"segments": ["Ø50x100", "Ø40 from 0 to 200mm"]}, "out of order"),
        (SPAN | {"udl": "1 kN/m", "roller": "4 m"}, "pin at 0 m; roller at L"),
        (BEAM | {"udl": "1 kN/m", "supports": "cantilever; fixed at 6m"}, "one of its own"),
        (BEAM | {"load": "1 kN", "supports": "cantilever; roller at 4m"}, "force_at is missing"),
        (US | {"section": "2x8"}, 'section is "2x8"'),
        (US | {"section": "rect 2x8", "description": "pine joist"}, '"rect 1.5x7.25 in"'),
        (US | {"section": "rect 2x8", "force": "4 kN"}, "mm or in inches"),
        (US | {"section": "round 12"}, "mm or in inches"),
        (PIPE | {"section": "pipe 100x6"}, "nominal"),
        (PIPE | {"section": "tube 60x5", "wall_thickness": "3 mm"}, "Keep one"),
    ],
)
def test_refusals(part: dict[str, Any], advice: str) -> None:
    result = verify.check(part)
    assert result.status == "invalid"
    assert advice in said(result)


def test_a_total_is_not_spread_over_a_length_that_is_sized() -> None:
    assert verify.size(SPAN | {"load": "20 kN total"}, field="length").status == "invalid"


@pytest.mark.parametrize(
    ("part", "name", "second_moment"),
    [
        (US, "rect 2x8", 2 * 8**3 / 12 * 25.4**4),
        (US, "box 4x4x1/4", (4**4 - 3.5**4) / 12 * 25.4**4),
        (SPAN, "box 100x50x4", (50 * 100**3 - 42 * 92**3) / 12),
        (SPAN, "box 100x50x4 lying flat", (100 * 50**3 - 92 * 42**3) / 12),
        (SPAN, "square tube 50x50x3", (50**4 - 44**4) / 12),
        (SPAN, "square tube 50x3", (50**4 - 44**4) / 12),
    ],
)
def test_stock(part: dict[str, str], name: str, second_moment: float) -> None:
    found = results(part | {"section": name, "force": "1 kip"})
    assert found["second_moment"] * 1e12 == pytest.approx(second_moment)


def test_an_angle() -> None:
    tie = {"kind": "bar", "material": "S355", "section": "angle 50x50x5", "axial_force": "1 kN"}
    assert results(tie)["area"] * 1e6 == pytest.approx(50 * 5 + 45 * 5)
