"""Bad input makes its part invalid, with a message that names the field, and spoils no other part."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from parts import BEAM, COLUMN, CYLINDER, SHAFT, SPRING, changed, run_all, said, supports

AT = {"at": "1 m"}
FLANGED = {"section": "i", "flange_thickness": "10 mm", "web_thickness": "6 mm"}
BAD = [
    (BEAM, {"kind": None}, "kind is missing"),
    (BEAM, {"kind": "baem"}, "Did you mean beam?"),
    (BEAM, {"kind": "frame"}, "not a field of a frame"),
    (BEAM, {"lenght": "4 m"}, "Did you mean length?"),
    (BEAM, {"pressure": "1 MPa"}, "pressure is not a field of a beam"),
    (SPRING, {"twist_limit": "1 deg"}, "twist_limit is not a field of a spring"),
    (BEAM, {"dead_udl": "1 kN/m"}, "udl is a design load"),
    (BEAM, {"loads": [{"udl": "1 kN/m", "case": "live"}]}, "Give it as dead_udl or live_udl"),
    (BEAM, {"height": "?"}, "use design-verify size"),
    (BEAM, {"height": 200}, "no unit"),
    (BEAM, {"height": "-200 mm"}, "more than 0"),
    (BEAM, {"height": True}, "not one number"),
    (BEAM, {"height": None}, "height is missing"),
    (BEAM, {"udl": ""}, "udl is"),
    (BEAM, {"udl": float("nan")}, "udl is"),
    (BEAM, {"udl": "1e300 kN/m"}, "believable"),
    (BEAM, {"udl": None}, "no load"),
    (BEAM, {"udl": "0 kN/m"}, "no load"),
    (BEAM, {"length": None}, "length is missing"),
    (BEAM, {"safety_factor": 0.9}, "at least 1"),
    (BEAM, {"safety_factor": "2 m"}, "plain number"),
    (BEAM, {"deflection_limit": 360}, "L/360"),
    (BEAM, {"deflection_limit": "L/0"}, "deflection_limit"),
    (BEAM, {"deflection_limit": "-5 mm"}, "deflection_limit"),
    (BEAM, {"criterion": "mohr"}, "von_mises"),
    (BEAM, {"supports": None}, "mechanism"),
    (BEAM, {"supports": "cantilver"}, "Did you mean cantilever?"),
    (BEAM, {"supports": [{"type": "pin"}]}, "In entry 1 of supports, at is missing"),
    (
        BEAM,
        {"supports": supports(("pin", 0), ("roller", 4.1))},
        'In entry 2 of supports, at is "4.1 m", off the member',
    ),
    (BEAM, {"supports": supports(("pin", 0), ("spring", 4))}, "stiffness is missing"),
    (BEAM, {"supports": supports(("fixed", 0), ("hinge", 4))}, "hinge at the end"),
    (BEAM, {"supports": supports(("fixed", 2), ("hinge", 2), ("pin", 4))}, "which side"),
    (BEAM, {"supports": [{"type": "guided", **AT, "settlement": "1 mm"}]}, "settlement means nothing"),
    (BEAM, {"supports": [{"type": "fixed", **AT}, {"type": "pin", **AT, "settlement": "1 mm"}]}, "settle differently"),
    (
        BEAM,
        {"supports": supports(("fixed", 0), ("hinge", 1), ("pin", 4)), "loads": [{"moment": "1 N*m", **AT}]},
        "couple",
    ),
    (BEAM, {"supports": supports(("pin", 0), ("pin", 2), ("pin", 4)), "force": "1 kN"}, "force_at is missing"),
    (
        BEAM,
        {"supports": supports(("roller", 0), ("roller", 4)), "loads": [{"axial_force": "1 kN", **AT}]},
        "axial_force",
    ),
    (BEAM, {"loads": "5 kN"}, "has no place"),
    (BEAM, {"loads": [5]}, "table of fields"),
    (BEAM, {"loads": [{}]}, "no load is given"),
    (BEAM, {"loads": [{"forse": "5 kN", **AT}]}, "Did you mean force?"),
    (BEAM, {"loads": [{"force": "5 kN"}]}, "at is missing"),
    (BEAM, {"loads": [{"udl": "5 kN/m", **AT}]}, "start and end"),
    (BEAM, {"loads": [{"end_udl": "5 kN/m"}]}, "udl is missing"),
    (BEAM, {"loads": [{"udl": "5 kN/m", "start": "3 m", "end": "2 m"}]}, "start should come before end"),
    (BEAM, {"loads": [{"force": "1 kN", "gear_diameter": "1 m", **AT}]}, "gear_diameter means nothing"),
    (BEAM, {"loads": [{"power": "1 kW", **AT}]}, "speed"),
    (BEAM, {"force_at": "1 m"}, "force_at means nothing"),
    (BEAM, {"bending_moment": "1 kN*m"}, "known section force"),
    (BEAM, {"probes": ["5 m"]}, '"5 m", off the member'),
    (BEAM, {"segments": [{"length": "1 m"}, {"length": "2 m"}]}, "add up to 3000 mm"),
    (BEAM, {"segments": [{"height": "1 m"}]}, "In entry 1 of segments, length is missing"),
    (BEAM, {"segments": [{"length": "4 m", "safety_factor": 5}]}, "not a field of a segment"),
    (BEAM, {"diameter": "50 mm"}, "width means nothing"),
    (BEAM, {"section": "hexagon"}, "circle"),
    (BEAM, {"flange_thickness": "10 mm", "web_thickness": "6 mm"}, "section is not known"),
    (BEAM, {"wall_thickness": "50 mm"}, "less than half of width"),
    (BEAM, FLANGED | {"flange_thickness": "100 mm"}, "less than half of height"),
    (BEAM, FLANGED | {"web_thickness": "101 mm"}, "at most width"),
    (
        BEAM,
        {"section": "custom", "area": "1 cm^2", "second_moment": "1 cm^4", "section_modulus": "9 cm^3"},
        "No section has",
    ),
    (BEAM, {"poisson_ratio": 0.3}, "contradicts"),
    (BEAM, {"poisson_ratio": 0.6}, "at most 0.5"),
    (BEAM, {"shear_modulus": "800 GPa"}, "between E/3 and E/2"),
    (BEAM, {"yield_strength": "250 GPa"}, "no solid"),
    (BEAM, {"ultimate_strength": "200 MPa"}, "at least yield_strength"),
    (BEAM, {"self_weight": True}, "self_weight needs density"),
    (BEAM, {"self_weight": "maybe"}, "true or false"),
    (BEAM, {"temperature_change": "10 K"}, "needs thermal_expansion"),
    (BEAM, {"drop_height": "1 m"}, "it has 0"),
    (BEAM, {"impact_energy": "1 J"}, "it has 0"),
    (BEAM, {"drop_height": "1 m", "force": "1 kN", "loads": [{"force": "1 kN", **AT}]}, "it has 2"),
    (BEAM, {"drop_height": "1 m", "impact_energy": "1 J", "force": "1 kN"}, "both given"),
    (BEAM, {"drop_height": "1 m", "force": "1 kN", "force_at": "4 m"}, "rigid support"),
    (BEAM, {"loads": [{"torque": "1 N*m", "pulley_diameter": "1 m", **AT}]}, "tension_ratio is missing"),
    (BEAM, {"section": "IPE 200"}, "has its own dimensions"),
    (BEAM, {"section": "angle", "wall_thickness": "120 mm"}, "at most width"),
    (BEAM, {"segments": [{"length": "4 m", "end_diameter": "10 mm"}]}, "end_diameter tapers diameter"),
    (BEAM, {"wall_thickness": "9 mm", "segments": [{"length": "4 m", "end_width": "15 mm"}]}, 'half of width "15 mm"'),
    (BEAM, {"supports": "cantilever", "effective_length_factor": 0.5}, "these supports give 2"),
    (BEAM, {"side_force": "1 kN"}, "an entry of its loads"),
    (COLUMN, {"weak_length": "3 m"}, "at most length"),
    (SPRING, {"load": None, "deflection": "1 mm", "drop_height": "1 m"}, "weight that is dropped"),
    (CYLINDER, {"corrosion_allowance": "10 mm"}, "leaves no wall"),
    (CYLINDER, {"joint_efficiency": 85}, "at most 1"),
    (CYLINDER, {"pressure": "-1 bar"}, "external_pressure"),
    (CYLINDER, {"kind": "sphere", "closed_ends": False}, "not a field of a sphere"),
    ({"kind": "stress", "sigma_x": "0 MPa"}, {}, "no load"),
    ({"kind": "spring set", "load": "1 N", "arrangement": "series"}, {}, "springs is missing"),
    (SHAFT, {"section": "tube"}, "A tube needs"),
    (SHAFT, {"inner_diameter": "40 mm"}, "leaves no wall"),
    (SHAFT, {"wall_thickness": "21 mm"}, "at most half"),
    (SHAFT, {"inner_diameter": "30 mm", "wall_thickness": "4 mm"}, "different walls"),
    (SHAFT, {"power": "15 kW", "speed": "100 rpm"}, "Keep one of them"),
    (SHAFT, {"angle": "10 deg"}, "angle turns"),
    (COLUMN, {"ends": None}, "ends is missing"),
    (COLUMN, {"load": "-20 kN"}, "compression is positive"),
    (COLUMN, {"effective_length_factor": 0.8}, "contradicts ends"),
    (SPRING, {"load": None}, "load is missing"),
    (SPRING, {"mean_diameter": None}, "mean_diameter is missing"),
    (SPRING, {"mean_diameter": "4 mm"}, "more than wire_diameter"),
    (SPRING, {"outer_diameter": "50 mm"}, "different coils"),
    (SPRING, {"total_coils": 9}, "at least active_coils"),
    (SPRING, {"free_length": "59 mm"}, "solid length"),
    (SPRING, {"deflection": "10 mm"}, "deflects this spring by 40.96 mm"),
    (SPRING, {"preload": "500 N"}, "preload"),
    (CYLINDER, {"pressure": None}, "no load"),
    (CYLINDER, {"wall_thickness": None}, "two of"),
    (CYLINDER, {"outer_diameter": "1025 mm"}, "contradicts"),
    (CYLINDER, {"wall_thickness": None, "outer_diameter": "0.9 m"}, "less than outer_diameter"),
]
GOOD = [BEAM, SHAFT, COLUMN, SPRING, CYLINDER]


@cache
def together():
    return run_all([changed(part, **changes) for part, changes, _ in BAD] + GOOD)


@pytest.mark.parametrize("case", range(len(BAD)), ids=[words for _, _, words in BAD])
def test_is_refused_with_the_cause(case):
    part = together()[case]
    assert (part["status"], part["checks"], part["results"]) == ("invalid", [], {})
    assert BAD[case][2] in said(part)
    assert all(message["source"] == f"part {case + 1}" for message in part["messages"])


def test_the_other_parts_are_still_checked():
    assert [part["status"] for part in together()[len(BAD) :]] == ["pass"] * len(GOOD)


def test_parts_that_share_an_id_are_all_refused():
    parts = run_all([BEAM | {"id": "A"}, SHAFT | {"id": "B"}, SHAFT | {"id": " A"}])
    assert [part["status"] for part in parts] == ["invalid", "pass", "invalid"]
    assert "part 3" in said(parts[0])


@pytest.mark.parametrize("value", [None, 0, "1e19", "1e-19", "-1", [], {}, "\ud800", "nan", np.arange(2), pd.NA])
def test_no_value_in_any_field_raises(value):
    def with_unit(old):
        return f"{value} {str(old).partition(' ')[2]}" if isinstance(value, str) else value

    parts = [part | {name: with_unit(old)} for part in GOOD for name, old in part.items()]
    assert len(run_all(parts)) == len(parts)
