"""The textbook formulas of a single span, and the statics of any member."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.curve import NOISE, Curve
from verify.analyse.drawn.member import Member
from verify.codes.formula.tree import Call, Constant, Formula
from verify.report.worked.labels import Label
from verify.report.worked.quantities import Quantity
from verify.units.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT

_MOST_TERMS = 7
_EI = "youngs_modulus * second_moment"
_W = "span_force_"
_UDL = "span_udl_"


class _Case(NamedTuple):
    """The formulas for one way of supporting a span, under a uniform load and one force."""

    name: str
    moment: tuple[str, ...]
    shear: tuple[str, ...]
    deflection: tuple[str, ...]


def _sagging_at(x: str, beyond: str) -> str:
    """Return a simple span's deflection at x from one end, with a force `beyond` from the other."""
    spread = f"{_UDL} * {x} * (length**3 - 2 * length * {x}**2 + {x}**3) / (24 * {_EI})"
    point = f"{_W} * {beyond} * {x} * (length**2 - {beyond}**2 - {x}**2) / (6 * length * {_EI})"
    return f"{spread} + {point}"


_SIMPLE = _Case(
    "a simply supported span",
    moment=(
        f"{_UDL} * length**2 / 8 + {_W} * length / 4",
        f"{_UDL} * span_a * span_b / 2 + {_W} * span_a * span_b / length",
    ),
    shear=(
        f"{_UDL} * length / 2 + {_W} / 2",
        f"{_UDL} * length / 2 + {_W} * span_b / length",
        f"{_UDL} * length / 2 + {_W} * span_a / length",
    ),
    deflection=(
        f"5 * {_UDL} * length**4 / (384 * {_EI}) + {_W} * length**3 / (48 * {_EI})",
        f"{_W} * span_b * (length**2 - span_b**2)**1.5 / (9 * sqrt(3) * length * {_EI})",
        f"{_W} * span_a * (length**2 - span_a**2)**1.5 / (9 * sqrt(3) * length * {_EI})",
        _sagging_at("max_deflection_at", "span_b"),
        _sagging_at("(length - max_deflection_at)", "span_a"),
    ),
)
_CANTILEVER = _Case(
    "a cantilever",
    moment=(f"{_UDL} * length**2 / 2 + {_W} * length", f"{_UDL} * length**2 / 2 + {_W} * span_a"),
    shear=(f"{_UDL} * length + {_W}",),
    deflection=(
        f"{_UDL} * length**4 / (8 * {_EI}) + {_W} * length**3 / (3 * {_EI})",
        f"{_UDL} * length**4 / (8 * {_EI}) "
        f"+ {_W} * span_a**2 * (3 * length - span_a) / (6 * {_EI})",
    ),
)
_BUILT_IN = _Case(
    "a span with both ends fixed",
    moment=(
        f"{_UDL} * length**2 / 12 + {_W} * length / 8",
        f"{_UDL} * length**2 / 12 + {_W} * span_a * span_b**2 / length**2",
        f"{_UDL} * length**2 / 12 + {_W} * span_a**2 * span_b / length**2",
    ),
    shear=(f"{_UDL} * length / 2 + {_W} / 2",),
    deflection=(f"{_UDL} * length**4 / (384 * {_EI}) + {_W} * length**3 / (192 * {_EI})",),
)
_PROPPED = _Case(
    "a propped cantilever",
    moment=(f"{_UDL} * length**2 / 8 + 3 * {_W} * length / 16",),
    shear=(f"5 * {_UDL} * length / 8 + 11 * {_W} / 16",),
    deflection=(f"{_UDL} * length**4 / (184.6 * {_EI})", f"{_W} * length**3 / (107.3 * {_EI})"),
)
# By how the two ends are held, in the order of the alphabet.
_CASES = {
    ("pin", "pin"): _SIMPLE,
    ("fixed",): _CANTILEVER,
    ("fixed", "fixed"): _BUILT_IN,
    ("fixed", "pin"): _PROPPED,
}


@dataclass(frozen=True)
class Span:
    """A member that is one of the textbooks' cases. It is empty for any other."""

    name: str = ""
    loads: dict[str, Quantity] = field(default_factory=dict)
    formulas: dict[str, tuple[str, ...]] = field(default_factory=dict)  # by diagram


def span_of(member: Member, note: str) -> Span:
    """Return a member's case. `note` says what its loads include."""
    length = float(member.edges[-1])
    holds = ["pin" if support.type == "roller" else support.type for support in member.supports]
    case = _CASES.get(tuple(sorted(holds)))
    is_held_at_ends = all(support.at in (0, length) for support in member.supports)
    udl = _level_value(member.curves["udl"])
    forces = member.point_loads["force"]
    loaded = np.flatnonzero(forces)
    is_plain = len(loaded) <= 1 and not member.point_loads["moment"].any()
    if not case or not is_held_at_ends or udl is None or not is_plain:
        return Span()
    if len(loaded) and udl * forces[loaded[0]] < 0:
        return Span()

    loads = {"span_udl": Quantity(Label("Spread load", "w"), abs(udl), LINE_LOAD, note=note)}
    for edge in loaded:
        near = float(member.edges[edge])
        if case is _CANTILEVER:
            near = abs(near - member.supports[0].at)
        loads["span_force"] = Quantity(Label("Force", "W"), abs(forces[edge]), FORCE, note=note)
        loads["span_a"] = Quantity(Label("From the support to the force", "a"), near, LENGTH)
        loads["span_b"] = Quantity(Label("From the force to the end", "c"), length - near, LENGTH)
    formulas = {"moment": case.moment, "shear_force": case.shear, "deflection": case.deflection}
    return Span(case.name, loads, formulas)


def moment_by_statics(member: Member, prefix: str, at: float) -> Iterator[Formula]:
    """Yield the size of the moment at a place, from all that acts to one side of it.

    The side with fewer terms comes first. `prefix` is "side_" for the side plane.
    """
    sides = [_moments_about(member, prefix, at, side) for side in (-1, 1)]
    for terms in sorted(sides, key=len):
        if not 0 < len(terms) <= _MOST_TERMS:
            continue
        sense = np.sign(sum(value for value, _ in terms))
        (_, first), *others = sorted(terms, key=lambda term: term[0] * sense < 0)
        for value, term in others:
            first = Call("+" if value * sense > 0 else "-", (first, term))
        yield first


def _moments_about(
    member: Member, prefix: str, at: float, side: int
) -> list[tuple[float, Formula]]:
    """Return the sagging moment of each load and reaction on one side, with its size as numbers."""
    shear = member.curves[f"{prefix}shear_force"]
    moment = member.curves[f"{prefix}moment"]
    udl = member.curves[f"{prefix}udl"]
    if not (shear.is_known and moment.is_known):
        return []
    near = NOISE * member.edges[-1]
    upward = _jumps(shear)
    couples = _jumps(moment)
    terms: list[tuple[float, Formula]] = []
    for edge in member.cuts:
        arm = float(side * (member.edges[edge] - at))
        if arm > near and upward[edge]:
            force = Constant(abs(upward[edge]), FORCE)
            terms.append((upward[edge] * arm, _product(force, Constant(arm, LENGTH))))
        if arm > near and couples[edge]:
            terms.append((-side * couples[edge], Constant(abs(couples[edge]), MOMENT)))

    stretches: list[tuple[float, float, float]] = []
    for first, last in pairwise(member.cuts.tolist()):
        load = _level_value(udl.between(first, last))
        start, end = member.edges[[first, last]].tolist()
        start, end = (start, min(end, at)) if side < 0 else (max(start, at), end)
        if end - start <= near:
            continue
        if load is None:
            return []
        if stretches and stretches[-1][1:] == (start, load):
            start = stretches.pop()[0]
        stretches.append((start, end, load))
    for start, end, load in stretches:
        arm = abs((start + end) / 2 - at)
        lengths = (Constant(end - start, LENGTH), Constant(arm, LENGTH))
        if load:
            size = _product(Constant(abs(load), LINE_LOAD), *lengths)
            terms.append((-load * (end - start) * arm, size))
    return terms


def _product(*factors: Formula) -> Formula:
    return reduce(lambda left, right: Call("*", (left, right)), factors)


def _jumps(curve: Curve) -> list[float]:
    """Return by how much a curve steps up at each edge. It is zero beyond the member."""
    starts = curve.coefficients[0, 0]
    ends = curve.coefficients[:, 0].sum(axis=0)
    jumps = np.append(starts, 0) - np.append(0, ends)
    is_real = np.abs(jumps) > NOISE * np.abs(curve.coefficients).max()
    return [float(jump) for jump in np.where(is_real, jumps, 0)]


def _level_value(curve: Curve) -> float | None:
    """Return the one value of a curve that is level, or None if it is not."""
    starts = curve.coefficients[0, 0]
    is_level = not curve.coefficients[1:].any() and np.allclose(starts, starts[0], atol=0)
    return float(starts[0]) if is_level else None
