"""Every load that is typed reaches the reactions, or makes its part invalid. The reactions are checked by statics."""

import math
import random

import numpy as np
import pytest
from parts import BEAM, SHAFT, STEEL, changed, checks, run, run_all, said, supports
from pytest import approx

GRAVITY, LENGTH, SPEED, DENSITY = 9.80665, 4.0, 50.0, 8000.0
PLACES = [step / 2 for step in range(9)]
FORCES = {"N": 1, "kN": 1e3, "kg": GRAVITY, "t": 1e3 * GRAVITY, "lb": 0.45359237 * GRAVITY, "kgf": GRAVITY}
NAMED = {
    "simply supported": [("pin", 0), ("roller", 4)],
    "cantilever": [("fixed", 0)],
    "propped": [("fixed", 0), ("roller", 4)],
    "fixed-fixed": [("fixed", 0), ("fixed", 4)],
    "pinned-pinned": [("pin", 0), ("pin", 4)],
}
HOLDERS = {"axial_force": ("pin", "fixed"), "torque": ("fixed", "coupling")}
REASONS = ("straight into that support", "Nothing resists", "is on a support", "is a design load")


class Typist:
    """Types a random member, and keeps the resultant of its loads about x = 0.

    The resultant is the force down, its clockwise moment, the same two towards +z, the axial force and the torque.
    """

    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.resultant, self.along = np.zeros(6), []
        self.cases = chance.choice([[None], [None], ["dead", "live"]])
        self.part = {"kind": chance.choice(["beam", "shaft", "bar"]), **STEEL, "diameter": "0.1 m", "length": "4 m"}
        self.part |= {"density": f"{DENSITY} kg/m^3", "speed": f"{SPEED} rad/s"}
        name = chance.choice([*NAMED, None, None, None])
        self.held = NAMED.get(name) or self.random_supports()
        self.part["supports"] = name or supports(*self.held)
        forms = [self.point, self.couple, self.spread, self.axial, self.torque, self.gear, self.pulley]
        forms += [self.leaning, self.leaning_spread, self.spread_along]
        self.part["loads"] = [self.cased(chance.choice(forms)()) for _ in range(chance.randint(1, 4))]
        for form in (self.one_row, self.weights):
            if chance.random() < 0.5:
                form()

    def random_supports(self):
        types = ["pin", "roller", self.chance.choice(["roller", "fixed"]), "coupling"]
        return list(zip(types, self.chance.sample(PLACES, 4), strict=True))

    def cased(self, load):
        return changed(load, case=self.chance.choice(self.cases))

    def amount(self, per=""):
        """In SI, and as it is typed."""
        size, unit = self.chance.uniform(-2e3, 5e3), self.chance.choice(list(FORCES))
        return size, f"{size / FORCES[unit]!r} {unit}{per}"

    def push(self, size, at, degrees=0):
        down, aside = size * math.cos(math.radians(degrees)), size * math.sin(math.radians(degrees))
        self.resultant[:4] += down, down * at, aside, aside * at

    def point(self):
        (size, text), at, angle = self.amount(), self.chance.choice(PLACES), self.chance.choice([0, 30, 90, 200, None])
        self.push(size, at, 90 if angle is None else angle)
        return {"at": f"{at} m"} | ({"side_force": text} if angle is None else {"force": text, "angle": f"{angle} deg"})

    def couple(self):
        size, name = self.chance.uniform(-3e3, 3e3), self.chance.choice(["moment", "side_moment"])
        self.resultant[1 if name == "moment" else 3] -= size
        return {"at": f"{self.chance.choice(PLACES)} m", name: f"{size} N*m"}

    def spread(self):
        (first, text), (last, end_text) = self.amount("/m"), self.amount("/m")
        (start, end), angle = sorted(self.chance.sample(PLACES, 2)), self.chance.choice([0, 90, 120])
        is_even = self.chance.random() < 0.5
        for size, share in ((first, 1 / 3), (first if is_even else last, 2 / 3)):
            self.push(size * (end - start) / 2, start + share * (end - start), angle)
        ends = {"start": f"{start} m" if start else None, "end": f"{end} m" if end < LENGTH else None}
        return changed({"udl": text, "angle": f"{angle} deg"}, end_udl=None if is_even else end_text, **ends)

    def axial(self):
        (size, text), at = self.amount(), self.chance.choice(PLACES)
        self.resultant[4] += size
        self.along.append(("axial_force", at))
        return {"at": f"{at} m", "axial_force": text}

    def lean(self, size, at, angle, inclination):
        self.push(size * math.cos(math.radians(inclination)), at, angle)
        self.resultant[4] += size * math.sin(math.radians(inclination))

    def leaning(self):
        (size, text), at = self.amount(), self.chance.choice(PLACES)
        angle, inclination = self.chance.choice([0, 60]), self.chance.choice([-30, 45, 90, 160])
        self.lean(size, at, angle, inclination)
        self.along.append(("axial_force", at))
        return {"at": f"{at} m", "force": text, "angle": f"{angle} deg", "inclination": f"{inclination} deg"}

    def leaning_spread(self):
        (first, text), (last, end_text) = self.amount("/m"), self.amount("/m")
        start, end = sorted(self.chance.sample(PLACES, 2))
        angle, inclination = self.chance.choice([0, 60]), self.chance.choice([-30, 45, 90, 160])
        for size, share in ((first, 1 / 3), (last, 2 / 3)):
            self.lean(size * (end - start) / 2, start + share * (end - start), angle, inclination)
        turned = {"angle": f"{angle} deg", "inclination": f"{inclination} deg"}
        return {"udl": text, "end_udl": end_text, "start": f"{start} m", "end": f"{end} m", **turned}

    def spread_along(self):
        start, end = sorted(self.chance.sample(PLACES, 2))
        load = {"start": f"{start} m" if start else None, "end": f"{end} m" if end < LENGTH else None}
        if self.chance.random() < 0.5:
            size, text = self.amount("/m")
            self.resultant[4] += size * (end - start)
            return changed(load, axial_udl=text)
        size = self.chance.uniform(-500, 500)
        self.resultant[5] += size * (end - start)
        return changed(load, torque_per_length=f"{size} N*m/m")

    def twist(self):
        size, at = self.chance.uniform(-500, 500), self.chance.choice(PLACES)
        self.resultant[5] += size
        self.along.append(("torque", at))
        typed = self.chance.choice([{"torque": f"{size} N*m"}, {"power": f"{size * SPEED} W"}])
        return size, at, {"at": f"{at} m", **typed}

    def torque(self):
        return self.twist()[2]

    def gear(self):
        (torque, at, load), angle = self.twist(), self.chance.choice([0, 45, 270])
        self.push(abs(torque) / 0.1 * math.tan(math.radians(20)), at, angle)
        self.push(torque / 0.1, at, angle + 90)
        return load | {"gear_diameter": "0.2 m", "angle": f"{angle} deg"}

    def pulley(self):
        torque, at, load = self.twist()
        self.push(2 * abs(torque) / 0.1, at)
        return load | {"pulley_diameter": "0.2 m", "tension_ratio": 3}

    def one_row(self):
        at, angle = self.chance.choice(PLACES), self.chance.choice([0, 0, 90, 150])
        self.part |= {"force_at": f"{at} m", "angle": f"{angle} deg"}
        # Now and then a design load stands beside cases.
        for case in self.cases if self.chance.random() < 0.9 else [None]:
            prefix = f"{case}_" if case else ""
            (force, self.part[f"{prefix}force"]), (udl, self.part[f"{prefix}udl"]) = self.amount(), self.amount("/m")
            self.push(force, at, angle)
            self.push(udl * LENGTH, LENGTH / 2, angle)

    def weights(self):
        mass, at, weighs = (
            self.chance.uniform(1, 500),
            self.chance.choice(PLACES),
            self.chance.choice([None, True, False]),
        )
        self.part = changed(self.part, masses=[{"at": f"{at} m", "mass": f"{mass} kg"}], self_weight=weighs)
        self.push(mass * GRAVITY * (weighs is not False), at)
        self.push(DENSITY * GRAVITY * math.pi * 0.05**2 * LENGTH * bool(weighs), LENGTH / 2)

    @property
    def loads_a_hold(self):
        return any((holder, at) in self.held for name, at in self.along for holder in HOLDERS[name])


def resisted(part):
    """What the reactions hold in balance. Apart from `force`, each has the sign convention of its loads."""
    found = np.zeros(6)
    for each in part["reactions"]:
        down, aside = each["force"], -each["side_force"]
        moments = down * each["at"] + each["moment"], aside * each["at"] + each["side_moment"]
        found += down, moments[0], aside, moments[1], -each["axial_force"], -each["torque"]
    return found


def assert_nothing_vanishes(typists, parts):
    for typist, part in zip(typists, parts, strict=True):
        if part["status"] == "invalid":
            assert any(reason in said(part) for reason in REASONS), (typist.part, said(part))
        else:
            assert not typist.loads_a_hold, typist.part
            assert resisted(part) == approx(typist.resultant, abs=1e-5), typist.part
    assert sum(part["status"] != "invalid" for part in parts) > len(parts) / 2


def test_every_load_reaches_the_reactions():
    typists = [Typist(seed) for seed in range(300)]
    assert_nothing_vanishes(typists, run_all([typist.part for typist in typists]))


def test_so_does_every_load_on_the_other_sheets_of_a_workbook(read):
    typists, tables = (
        [Typist(seed) for seed in range(300, 340)],
        {"Parts": [], "Loads": [], "Supports": [], "Masses": []},
    )
    for number, typist in enumerate(typists):
        lists = {name: value for name, value in typist.part.items() if isinstance(value, list)}
        tables["Parts"].append({"id": f"P{number}"} | changed(typist.part, **dict.fromkeys(lists)))
        for name, entries in lists.items():
            tables[name.title()] += [{"id": f"P{number}"} | entry for entry in entries]
    sheets = {}
    for title, rows in tables.items():
        headers = list(dict.fromkeys(name for row in rows for name in row))
        sheets[title] = [headers, *([row.get(name) for name in headers] for row in rows)]
    assert_nothing_vanishes(typists, read("members.xlsx", sheets)["parts"])


def test_every_load_takes_the_factor_of_its_case(tmp_path):
    """With one factor on both cases, the full pattern is among those tried: no peak is below that share of its own."""
    results = {"max_moment": "N*m", "max_shear_force": "N", "max_axial_force": "N", "max_torque": "N*m"}
    rules = (f"""rules.{name} = {{ demand = "{name}", capacity = "'1 {unit}'" }}\n""" for name, unit in results.items())
    (code := tmp_path / "thrice.toml").write_text(
        'name = "thrice"\ncombinations.all = [{ dead = 3, live = 3 }]\n' + "".join(rules)
    )
    typists = [typist for typist in map(Typist, range(150)) if typist.cases != [None]]
    parts = [part for part in run_all([typist.part for typist in typists], code) if part["status"] != "invalid"]
    assert len(parts) > 25
    for part in parts:
        for name in results:
            assert checks(part)[name]["demand"] >= 3 * part["results"][name] * (1 - 1e-9) - 1e-6, part["inputs"]


STRUT = changed(BEAM, udl=None, supports="pinned-pinned")
DRIVEN = changed(SHAFT, torque=None, speed="10 rad/s", supports=supports(("pin", 0), ("roller", 1), ("coupling", 0)))
DRIVEN |= {"critical_speed_ratio": "none"}


def at(*loads):
    return [{"at": place, name: size} for place, name, size in loads]


@pytest.mark.parametrize(
    ("part", "loads", "field"),
    [
        (STRUT, at(("4 m", "axial_force", "-30 kN")), "axial_force"),
        (STRUT, at(("157.48 in", "axial_force", "-30 kN")), "axial_force"),
        (STRUT, at(("0 m", "axial_force", "30 kN"), ("4 m", "axial_force", "-30 kN")), "axial_force"),
        (DRIVEN, at(("0 m", "torque", "90 N*m")), "torque"),
        (DRIVEN, at(("0 m", "torque", "90 N*m"), ("0 m", "torque", "-90 N*m")), "torque"),
        (DRIVEN, at(("0 m", "power", "1 kW"), ("0.5 m", "power", "-0.2 kW")), "power"),
    ],
)
def test_a_load_on_the_support_that_holds_it_is_invalid(part, loads, field):
    found = run(part, loads=loads)
    assert (found["status"], found["messages"][0]["field"]) == ("invalid", field)
    assert "straight into that support" in said(found)


@pytest.mark.parametrize("case", [None, "live"])
def test_a_torque_that_enters_at_the_coupling_and_leaves_at_a_gear_is_sound(case):
    loads = [changed(load, case=case) for load in at(("0 m", "torque", "90 N*m"), ("0.5 m", "torque", "-90 N*m"))]
    found = run(DRIVEN, loads=loads)
    assert (found["status"], found["results"]["max_torque"]) == ("pass", approx(90))


@pytest.mark.parametrize(
    ("part", "words"),
    [
        (changed(BEAM, udl=None, supports="cantilever", force="900 kN", force_at="0 m"), "carries nothing"),
        (DRIVEN | {"torque": "900 N*m", "loads": at(("1 m", "torque", "-900 N*m"))}, "the same torque"),
    ],
)
def test_a_member_that_its_loads_never_reach_does_not_pass(part, words):
    found = run(part)
    assert (found["status"], words in said(found)) == ("incomplete", True)


def test_masses_need_supports():
    found = run(SHAFT, masses=[{"at": "0.5 m", "mass": "9 kg"}])
    assert (found["status"], "self_weight = false" in said(found)) == ("invalid", True)
