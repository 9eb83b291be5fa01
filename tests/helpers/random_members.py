"""Seeded random members in SI, with every kind of support and load. Positions lie on a grid, so they often coincide."""

import random

UNITS = {
    **dict.fromkeys(("at", "start", "end", "length", "width", "height", "settlement"), "m"),
    **dict.fromkeys(("force", "side_force", "axial_force"), "N"),
    **dict.fromkeys(("moment", "side_moment", "torque"), "N*m"),
    **dict.fromkeys(("udl", "end_udl", "axial_udl", "stiffness"), "N/m"),
    "torque_per_length": "N*m/m",
    "inclination": "rad",
    "rotational_stiffness": "N*m/rad",
    **dict.fromkeys(("youngs_modulus", "shear_modulus", "yield_strength"), "Pa"),
}
STEPS = 12


def typed(value, name=None):
    """SI numbers as text with their units."""
    if isinstance(value, dict):
        return {key: typed(item, key) for key, item in value.items()}
    if isinstance(value, list):
        return [typed(item, "at") for item in value]
    return f"{value!r} {UNITS[name]}" if name in UNITS else value


def random_member(seed):
    chance = random.Random(seed)
    length = chance.choice([3.0, 6.0, 12.0])
    grid = [length * step / STEPS for step in range(STEPS + 1)]
    held = chance.sample(grid, chance.randint(1, 5))
    held_here = [_support(chance, at) for at in held]
    no_turning = {s["at"] for s in held_here if s["type"] in ("fixed", "guided") or "rotational_stiffness" in s}
    hinges = chance.sample([at for at in grid[1:-1] if at not in no_turning], chance.choice([0, 0, 1, 1, 2, 3]))
    steps = [0.0, *sorted(chance.sample(grid[1:-1], chance.randint(0, 2))), length]
    loads = [_load(chance, grid, hinges) for _ in range(chance.randint(1, 5))]
    types = {support["type"] for support in held_here}
    for name, holders in (("axial_force", {"pin", "fixed", "guided"}), ("torque", {"fixed", "guided"})):
        if types & holders:
            free = [at for at in grid if not any(s["at"] == at and s["type"] in holders for s in held_here)]
            loads += [{"at": chance.choice(free), name: chance.uniform(-5e3, 5e3)} for _ in range(2)]
    return {
        "kind": "beam",
        "yield_strength": 250e6,
        "segments": [_segment(chance, end - start) for start, end in zip(steps, steps[1:], strict=False)],  # noqa: RUF007
        "supports": held_here + [{"type": "hinge", "at": at} for at in hinges],
        "loads": loads,
        "probes": grid,
    }


def _segment(chance, length):
    modulus = chance.choice([70e9, 200e9])
    sides = {"width": chance.uniform(0.05, 0.15), "height": chance.uniform(0.1, 0.3)}
    return {"length": length, **sides, "youngs_modulus": modulus, "shear_modulus": modulus / 2.6}


def _support(chance, at):
    support = {"type": chance.choice(["pin", "pin", "roller", "roller", "fixed", "guided", "spring"]), "at": at}
    if support["type"] == "spring":
        support["stiffness"] = chance.uniform(1e5, 1e7)
    elif support["type"] != "guided" and chance.random() < 0.2:
        support["settlement"] = chance.uniform(-0.005, 0.01)
    if support["type"] in ("pin", "spring") and chance.random() < 0.2:
        support["rotational_stiffness"] = chance.uniform(1e5, 1e7)
    return support


def _load(chance, grid, hinges):
    name = chance.choice(["force", "force", "side_force", "moment", "side_moment", "udl", "udl"])
    if name == "udl":
        start, end = sorted(chance.sample(grid, 2))
        return {"udl": chance.uniform(-5e3, 9e3), "end_udl": chance.uniform(-5e3, 9e3), "start": start, "end": end}
    places = [at for at in grid if "force" in name or at not in hinges]
    return {"at": chance.choice(places), name: chance.uniform(-2e4, 2e4)}
