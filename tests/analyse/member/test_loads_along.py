"""Loads that lean, and those that are spread along or about the axis, against closed forms."""

import math

import numpy as np
import pytest
from parts import STEEL, E, G, changed, checks, run, run_all, said, supports
from pytest import approx

import verify

ROD = {"kind": "shaft", **STEEL, "diameter": "40 mm", "length": "2 m", "supports": "cantilever"}
AREA, POLAR = math.pi * 0.02**2, math.pi * 0.04**4 / 32
TWISTED = ROD | {"loads": [{"torque_per_length": "100 N*m/m"}]}
HUNG = ROD | {"kind": "bar", "loads": [{"axial_udl": "3 kN/m"}]}


def assert_results(part, **expected):
    assert {name: part["results"][name] for name in expected} == approx(expected, rel=1e-9, abs=1e-15)


def demands(tmp_path, part, results, factors="dead = 2, live = 3", over="part"):
    """The worst of each result, given with its unit, under one combination."""
    rule = """rules.r_{0} = {{ over = "{2}", demand = "{0}", capacity = "'1 {1}'" }}\n"""
    rules = "".join(rule.format(name, unit, over) for name, unit in results.items())
    (code := tmp_path / "own.toml").write_text(f'name = "own"\ncombinations.all = [{{ {factors} }}]\n{rules}')
    found = checks(run(part, code))
    return [found[f"r_{name}"]["demand"] for name in results]


def test_a_cantilever_under_a_spread_torque():
    part = run(TWISTED, probes=["0.5 m"])
    assert_results(part, max_torque=200, twist=200 / (G * POLAR), strain_energy=100**2 * 8 / (6 * G * POLAR))
    assert_results(part, shear_stress=200 * 0.02 / POLAR, twist_rate=200 / (G * POLAR))
    assert part["reactions"][0]["torque"] == approx(-200)
    [probe] = part["probes"]
    assert (probe["torque"], probe["twist"]) == approx((150, 100 * (2 * 0.5 - 0.5**2 / 2) / (G * POLAR)))


def test_the_twist_between_two_fixed_ends_peaks_inside_a_piece():
    part = run(TWISTED, supports="fixed-fixed")
    assert_results(part, max_torque=100, twist=100 * 2**2 / (8 * G * POLAR))


def test_a_partial_load_between_two_pins_is_shared_by_its_lever_arms():
    part = run(HUNG, supports="pinned-pinned", loads=[{"axial_udl": "4 kN/m", "start": "1 m"}])
    assert [each["axial_force"] for each in part["reactions"]] == approx([-1e3, -3e3])


def test_a_force_that_falls_to_zero_is_no_compression():
    lengths = np.random.default_rng(1).uniform(0.3, 9, 40)
    hung = [HUNG | {"length": f"{length} m", "supports": supports(("pin", 0))} for length in lengths]
    for part, length in zip(run_all(hung), lengths, strict=True):
        assert part["status"] == "pass", said(part)
        assert_results(part, elongation=3e3 * length**2 / (2 * E * AREA), tensile_stress=3e3 * length / AREA)


def test_a_spread_compression_buckles_as_its_largest():
    spread, at_tip = run_all(
        [HUNG | {"loads": [load]} for load in ({"axial_udl": "-3 kN/m"}, {"axial_force": "-6 kN", "at": "2 m"})]
    )
    assert spread["utilisation"] == approx(at_tip["utilisation"])
    assert "safe side" in said(spread)


def test_a_spread_torque_that_a_point_torque_balances_needs_no_support():
    loads = [{"torque_per_length": "100 N*m/m"}, {"torque": "-200 N*m", "at": "0 m"}]
    assert_results(run(TWISTED, supports=None, loads=loads), max_torque=200, twist=200 / (G * POLAR))
    assert "Nothing resists" in said(run(TWISTED, supports="simply supported"))


def test_a_taper_under_a_spread_load():
    """With the width b(1 + s/L) at s from the free end, the elongation is pL²(1 − ln 2)/(Ebh)."""
    taper = [{"length": "2 m", "width": "40 mm", "end_width": "20 mm", "height": "10 mm"}]
    found = run(HUNG, diameter=None, segments=taper)["results"]
    assert found["elongation"] == approx(3e3 * 4 * (1 - math.log(2)) / (E * 2e-4), rel=1e-4)
    assert found["tensile_stress"] == approx(6e3 / 4e-4, rel=1e-4)


def test_layers_share_a_spread_load_by_their_stiffness():
    layers = [
        {"diameter": "40 mm"},
        {"yield_strength": "90 MPa", "diameter": "60 mm", "inner_diameter": "40 mm", "youngs_modulus": "100 GPa"},
    ]
    rigidity = E * AREA + 100e9 * math.pi * (0.03**2 - 0.02**2)
    part = run(HUNG, diameter=None, shear_modulus=None, layers=layers)
    assert_results(part, elongation=6e3 / rigidity, normal_stress=6e3 * E / rigidity)


def test_the_search_finds_the_peak_that_a_dense_grid_does():
    chance, x = np.random.default_rng(3), np.linspace(0, 2, 20_001)
    parts, expected = [], []
    for _ in range(60):
        first, last, torque = chance.uniform(-1e3, 2e3, 3) * [1, 1, 0.1] * [1, 1, chance.integers(2)]
        along, inclination = chance.uniform(-6e4, 6e4), chance.uniform(-1.56, 1.56)
        first, last = np.array([first, last]) / math.cos(inclination)
        leaning = {"udl": f"{first} N/m", "end_udl": f"{last} N/m", "inclination": f"{inclination} rad"}
        loads = [leaning, {"axial_udl": f"{along} N/m", "torque_per_length": f"{torque} N*m/m"}]
        parts.append(ROD | {"supports": supports(("pin", 0), ("roller", 2), ("coupling", 0)), "loads": loads})
        moment = math.cos(inclination) * (first * x * (2 - x) / 2 + (last - first) * x * (4 - x**2) / 12)
        axial = along * (2 - x) + math.sin(inclination) * (first * (2 - x) + (last - first) * (4 - x**2) / 4)
        normal = np.abs(axial) / AREA + np.abs(moment) * 0.04 / POLAR
        expected.append((normal.max(), np.hypot(normal, 2 * torque * (2 - x) * 0.02 / POLAR).max()))
    for part, (normal, tresca) in zip(run_all(parts), expected, strict=True):
        assert part["results"]["normal_stress"] == approx(normal, rel=1e-6)
        assert part["results"]["tresca"] >= tresca * (1 - 1e-6)  # the grid leaves out the shear force


def test_angle_turns_what_inclination_leaves_across():
    load = {"at": "2 m", "force": "1 kN", "inclination": "30 deg", "angle": "90 deg"}
    [held] = run(ROD, loads=[load])["reactions"]
    assert (held["force"], held["side_force"], held["axial_force"]) == approx((0, -500 * math.sqrt(3), -500))


@pytest.mark.parametrize(
    ("load", "field"),
    [
        ({"at": "1 m", "moment": "1 N*m", "inclination": "5 deg"}, "inclination"),
        ({"axial_udl": "1 N/m", "inclination": "5 deg"}, "inclination"),
        ({"axial_udl": "1 N/m", "angle": "5 deg"}, "angle"),
        ({"axial_udl": "1 N/m", "end_udl": "2 N/m"}, "udl"),
        ({"torque_per_length": "1 N*m/m", "at": "1 m"}, "at"),
        ({"at": "0 m", "force": "1 N", "inclination": "5 deg"}, "inclination"),
    ],
)
def test_a_field_that_would_do_nothing_is_invalid(load, field):
    part = run(ROD, loads=[load])
    assert (part["status"], part["messages"][0]["field"]) == ("invalid", field)


def test_each_case_takes_its_factor_and_opposed_live_loads_act_alone(tmp_path):
    loads = [
        {"torque_per_length": "10 N*m/m", "axial_udl": "100 N/m", "case": "dead"},
        {"torque_per_length": "100 N*m/m", "case": "live"},
        {"torque_per_length": "-100 N*m/m", "axial_udl": "-50 N/m", "case": "live"},
        {"udl": "100 N/m", "inclination": "30 deg", "case": "live"},
    ]
    results = {"max_torque": "N*m", "max_axial_force": "N", "max_moment": "N*m"}
    expected = [2 * 20 + 3 * 200, 2 * 200 + 3 * 100, 3 * 100 * math.sqrt(3)]
    assert demands(tmp_path, ROD | {"loads": loads}, results) == approx(expected)


def test_live_loads_that_lean_between_two_pins_do_not_pass():
    held = supports(("pin", 0), ("roller", 1), ("pin", 2))
    loads = [{"udl": "10 N/m", "inclination": "30 deg", "case": "live"}]
    part = run(ROD, supports=held, loads=loads, effective_length_factor=1)
    assert (part["status"], "pattern of axial force" in said(part)) == ("incomplete", True)


def test_a_live_spread_torque_cycles(tmp_path):
    loads = [{"torque_per_length": "10 N*m/m", "case": "dead"}, {"torque_per_length": "100 N*m/m", "case": "live"}]
    part = ROD | {"loads": loads, "notches": [{"at": "1.5 m", "torsion_notch_factor": 8}]}
    results = {"mean_torque": "N*m", "torque_amplitude": "N*m"}
    assert demands(tmp_path, part, results, "dead = 1, live = 1", "station") == approx([120, 100])
    (code := tmp_path / "notch.toml").write_text(
        'name = "notch"\n[rules.notch]\nover = "station"\nwhen = "max_moment_at > \'1 m\'"\n'
        """demand = "torque_amplitude"\ncapacity = "'1 N*m'"\n"""
    )
    assert checks(run(part, code))["notch"]["demand"] == approx(25)


def test_an_impact_scales_only_its_own_force():
    loads = [{"axial_udl": "3 kN/m"}, {"at": "2 m", "force": "1 kN", "inclination": "90 deg"}]
    factor = 1 + math.sqrt(1 + 2 * 0.001 / (2e3 / (E * AREA)))
    part = run(HUNG, loads=loads, drop_height="1 mm")
    assert_results(part, impact_factor=factor, max_axial_force=6e3 + 1e3 * factor)


@pytest.mark.parametrize("part", [TWISTED, HUNG])
def test_a_load_factor_scales_them(part):
    part = changed(part, twist_limit="none")
    [(name, typed)] = part["loads"][0].items()
    size, unit = typed.split()
    scaled = {name: f"{float(size) * verify.size(part, field='load_factor').sizing.limit} {unit}"}
    assert run(part, loads=[scaled])["utilisation"] == approx(1, rel=1e-4)


def test_the_diagrams_are_the_exact_curves():
    diagrams = verify.check(TWISTED | {"loads": [*TWISTED["loads"], *HUNG["loads"]]}).diagrams()
    x = np.asarray(diagrams["at"])
    expected = {
        "torque": 100 * (2 - x),
        "twist": 100 * (2 * x - x**2 / 2) / (G * POLAR),
        "axial_force": 3e3 * (2 - x),
        "displacement": 3e3 * (2 * x - x**2 / 2) / (E * AREA),
    }
    for name, values in expected.items():
        assert np.asarray(diagrams[name]) == approx(values), name
