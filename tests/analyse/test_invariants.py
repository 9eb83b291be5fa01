"""What must not change a result, and the theorems of linear elasticity. All is seeded."""

import json
import random
import re

import numpy as np
import pint
import pytest
from parts import changed, run_all
from pytest import approx
from random_members import STEPS, random_member, typed
from reference_cases import CASES, arguments_of

from verify.specify.parts import KINDS
from verify.units.numbers import split_value

UNITS = pint.get_application_registry()
OTHER_UNITS = [
    "m",
    "in",
    "ft",
    "cm",
    "kip",
    "lbf",
    "N",
    "ksi",
    "bar",
    "kip*ft",
    "N*mm",
    "lbf/in",
    "hp",
    "lb",
    "in^4",
    "in^2",
]
PARTS = [
    case["part"] for case in CASES.values() if arguments_of(case) == ("check",) and "typed" not in case["part"]["id"]
]


def with_loads_along(member, seed):
    """Every other member gains spread loads along and about its axis, and loads that lean."""
    chance, loads = random.Random(seed), list(member["loads"])
    if seed % 2:
        return member
    for point, spread in (("axial_force", "axial_udl"), ("torque", "torque_per_length")):
        if any(point in load for load in loads):
            start, end = sorted(chance.sample(member["probes"], 2))
            loads.append({"start": start, "end": end, spread: chance.uniform(-3e3, 3e3)})
    if any("axial_force" in load for load in loads):
        loads = [load | {"inclination": chance.uniform(-1, 1)} if "udl" in load else load for load in loads]
        at = next(load["at"] for load in loads if "axial_force" in load)
        loads.append({"at": at, "force": chance.uniform(-2e4, 2e4), "inclination": chance.uniform(-3, 3)})
    return member | {"loads": loads}


RANDOM = [with_loads_along(random_member(seed), seed) for seed in range(150)]
MEMBERS = [member for member, part in zip(RANDOM, run_all(typed(RANDOM)), strict=True) if part["results"]]


def assert_same(found, expected):
    """But for the places of peaks, since two may be equal."""
    assert len(found) == len(expected) > 40
    for one, other in zip(found, expected, strict=True):
        figures = [
            {name: value for name, value in part["results"].items() if not name.endswith("_at")}
            | {check["rule"] + " check": check.get("utilisation", -1) for check in part["checks"]}
            for part in (one, other)
        ]
        assert figures[0] == approx(figures[1], rel=1e-7, abs=1e-10), one["id"]
        assert one["status"] == other["status"]


def mapped(value, change, name=""):
    if isinstance(value, dict):
        return {key: mapped(item, change, key) for key, item in value.items()}
    return [mapped(item, change) for item in value] if isinstance(value, list) else change(name, value)


def test_the_cases_cover_every_kind():
    assert {part["kind"] for part in PARTS} == set(KINDS)


@pytest.mark.parametrize("seed", range(2))
def test_other_units(seed):
    chance = random.Random(seed)

    def converted(name, text):
        if not (found := re.fullmatch(r"(-?[\d.]+) (mm|m|in|ft|k?N|kip|[kMG]Pa|k?N[*/]m|kW|kg)", str(text))):
            return text
        value = UNITS.Quantity(float(found[1]), found[2])
        unit = chance.choice([unit for unit in OTHER_UNITS if value.is_compatible_with(unit)])
        return f"{value.m_as(unit):.16e} {unit}"

    assert_same(run_all(mapped(PARTS, converted)), run_all(PARTS))


def test_another_order_of_rows_loads_and_supports():
    chance, parts = random.Random(1), PARTS + typed(MEMBERS)
    order = chance.sample(range(len(parts)), len(parts))
    lists = [{n: v for n in ("loads", "supports", "masses") if isinstance(v := part.get(n), list)} for part in parts]
    shuffled = [parts[i] | {name: chance.sample(each, len(each)) for name, each in lists[i].items()} for i in order]
    expected = run_all(parts)
    assert_same(run_all(shuffled), [expected[index] for index in order])


def assert_alike(members):
    # The search across a section that bends both ways and twists is held to 0.5%, and not to rounding.
    exact = ("max_moment", "max_shear_force", "max_deflection", "max_slope", "strain_energy", "twist", "normal_stress")
    exact += ("max_axial_force", "max_torque", "elongation")
    for one, other in zip(run_all(typed(members)), run_all(typed(MEMBERS)), strict=True):
        assert [one["results"][n] for n in exact] == approx([other["results"][n] for n in exact], rel=1e-6, abs=1e-10)
        assert (one["status"], one["utilisation"]) == (other["status"], approx(other["utilisation"], rel=5e-3))


def length_of(member):
    return member["probes"][-1]


def test_a_mirrored_member():
    def mirrored(entry, length):
        odd = ("moment", "side_moment", "axial_force", "torque", "axial_udl", "torque_per_length", "inclination")
        turned = entry | {name: -entry[name] for name in odd if name in entry}
        if "at" in entry:
            return turned | {"at": length - entry["at"]}
        ends = {"start": length - entry["end"], "end": length - entry["start"]}
        return turned | ends | ({"udl": entry["end_udl"], "end_udl": entry["udl"]} if "udl" in entry else {})

    mirrors = [
        member
        | {name: [mirrored(entry, length_of(member)) for entry in member[name]] for name in ("loads", "supports")}
        | {"segments": member["segments"][::-1]}
        for member in MEMBERS
    ]
    assert_alike(mirrors)


def test_a_split_member():
    def halves(load):
        if "at" in load:
            return 2 * [{name: value if name in ("at", "inclination") else value / 2 for name, value in load.items()}]
        middle = (load["start"] + load["end"]) / 2
        if "udl" not in load:
            return [load | {"end": middle}, load | {"start": middle}]
        there = (load["udl"] + load["end_udl"]) / 2
        return [load | {"end": middle, "end_udl": there}, load | {"start": middle, "udl": there}]

    split = [
        member
        | {
            "segments": [
                step | {"length": share * step["length"]} for step in member["segments"] for share in (0.3, 0.7)
            ]
        }
        | {"loads": [half for load in member["loads"] for half in halves(load)]}
        for member in MEMBERS
    ]
    assert_alike(split)


def probed(members, loads):
    """By (member, probe), each quantity under these loads, on supports that stay put."""
    steady = [[{n: v for n, v in support.items() if n != "settlement"} for support in m["supports"]] for m in members]
    parts = run_all(
        typed([m | {"loads": own, "supports": held} for m, own, held in zip(members, loads, steady, strict=True)])
    )
    values = {name: np.array([[p[name] for p in part["probes"]] for part in parts]) for name in parts[0]["probes"][0]}
    return values, parts


def test_loads_superpose():
    members = [member for member in MEMBERS if len(member["loads"]) > 1]
    whole, first, rest = (
        probed(members, [m["loads"][some] for m in members])[0] for some in (slice(None), slice(1), slice(1, None))
    )
    for name in whole.keys() - {"at"}:
        assert first[name] + rest[name] == approx(whole[name], abs=1e-9 * np.abs(whole[name]).max()), name


def test_deflections_are_reciprocal():
    chance, every = random.Random(2), np.arange(len(MEMBERS))
    here, there = np.array([chance.sample(range(STEPS + 1), 2) for _ in MEMBERS]).T
    from_here, from_there = (
        probed(MEMBERS, [[{"at": m["probes"][i], "force": 1e3}] for m, i in zip(MEMBERS, places, strict=True)])[0][
            "deflection"
        ]
        for places in (here, there)
    )
    assert from_here[every, there] == approx(from_there[every, here], rel=1e-8, abs=1e-14)
    assert np.count_nonzero(from_here[every, there]) > 20


def test_strain_energy_is_the_work_of_the_loads():
    """On rigid supports, which store none of it."""
    moves = {"force": ("deflection", -1), "side_force": ("side_deflection", 1)}
    moves |= {"axial_force": ("displacement", 1), "torque": ("twist", 1)}
    members = [
        m for m in MEMBERS if "stiffness" not in json.dumps(m) and any(moves.keys() & load for load in m["loads"])
    ]
    loads = [[changed(load, inclination=None) for load in member["loads"] if moves.keys() & load] for member in members]
    moved, parts = probed(members, loads)
    work = [
        sum(
            sign * load[name] * moved[movement][index, member["probes"].index(load["at"])] / 2
            for load in loads[index]
            for name, (movement, sign) in moves.items()
            if name in load
        )
        for index, member in enumerate(members)
    ]
    assert len(work) > 20
    assert [part["results"]["strain_energy"] for part in parts] == approx(work, rel=1e-8, abs=1e-12)


def test_twice_the_load_gives_twice_the_stress_and_four_times_the_energy():
    """In every kind that is linear: an impact, a bowed column and a part's own weight are not."""
    other = re.compile(
        'drop_height|impact|eccentricity|bow|self_weight|masses|temperature|settlement|"(deflection|nest)"'
    )
    valid = (part for part, checked in zip(PARTS, run_all(PARTS), strict=True) if checked["results"])
    linear = [part for part in valid if not other.search(json.dumps(part))]

    def doubled(name, text):
        if not re.fullmatch(r"\w*(force|udl|load|pressure)|(side_|bending_)?moment|torque|power|sigma_.|tau_..", name):
            return text
        number, unit = split_value(text)
        return f"{2 * number!r} {unit}"

    powers = {"tresca": 2, "normal_stress": 2, "wahl_stress": 2, "max_deflection": 2, "strain_energy": 4}
    for once, twice in zip(run_all(linear), run_all(mapped(linear, doubled)), strict=True):
        expected = {name: power * once["results"][name] for name, power in powers.items() if name in once["results"]}
        assert {name: twice["results"][name] for name in expected} == approx(expected, rel=1e-6), once["id"]
