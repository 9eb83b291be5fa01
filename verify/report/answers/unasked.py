"""The limits that decide a part although its user never gave them, and how to change each."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verify.analyse.dispatch import analyse
from verify.codes.code import Code, codes_for
from verify.judge.ledger import Ledger
from verify.judge.verdict import Check, Verdict
from verify.report.answers.text import DIGITS
from verify.report.answers.typed_units import typed_units
from verify.specify.batch import Batch
from verify.units.dimensions import STRESS
from verify.units.display import show_trimmed
from verify.working.detail import Detail

_DIGITS_TO_PASTE = 8
_STEEL_CODES = "For structural steel, there is also --code aisc360-asd or --code en1993-1-1."
_LEAST_MODULUS_OF_STEEL = 190e9


class _Default(NamedTuple):
    """A parameter whose default a rule applies unasked."""

    parameter: str
    text: str
    has_steel_codes: bool = False  # they have their own way with this rule


_DEFAULTS = {
    "twist": _Default(
        "twist_limit",
        "the default limit is 1° in 20 diameters. "
        "Give your own, such as twist_limit=1deg/m, or twist_limit=none.",
    ),
    "deflection": _Default(
        "deflection_limit",
        "the default limit is L/250. "
        "Give your own, such as deflection_limit=L/180, or deflection_limit=none.",
    ),
    "critical_speed": _Default(
        "critical_speed_ratio",
        "the default limit is 0.75 of it. Give your own, or critical_speed_ratio=none.",
    ),
    "lateral_buckling": _Default(
        "unbraced_length",
        "no bracing is assumed, over each span or twice an overhang. "
        "Give the distance between braces, or unbraced_length=0m if it is held all along.",
        has_steel_codes=True,
    ),
    "rankine": _Default(
        "column_formula",
        "this formula is the default, and allows for crushing. "
        "Give column_formula=johnson or, for a slender strut, column_formula=euler.",
        has_steel_codes=True,
    ),
}


def unasked_limits(ledger: Ledger, part: int, detail: Detail | None = None) -> list[str]:
    """Return a line for each limit that the part did not give, and that fails, sizes or stops it.

    A limit that a team's code has set or bounded is not the user's to change, and is left out.
    With its `detail`, the part need not be analysed again.
    """
    verdict = ledger.verdict(part)
    judged = next(ledger.by_block(np.array([part])), None)
    if judged is None or not verdict.checks:
        return []
    alone = judged.block.batch.take(judged.rows)
    codes = codes_for(alone.kinds, ledger.codes)
    governing = {size.governing for size in verdict.sizes}

    lines: list[str] = []
    if _is_open("allowable_shear", alone, codes):
        lines += _of_shear(verdict, alone, ledger, part)
    for check in verdict.checks:
        name = check.rule.name
        decides = check.status in ("fail", "not_checked") or name in governing
        default = _DEFAULTS.get(name)
        if not default or not decides or not _is_open(default.parameter, alone, codes):
            continue
        if check.rule.code == "basic" and not _is_chosen(name, alone):
            lines.append(f"{name}: {default.text}")
            if default.has_steel_codes and _is_rolled_steel(alone, ledger, detail):
                lines.append(_STEEL_CODES)
    return list(dict.fromkeys(lines))


def _is_open(parameter: str, alone: Batch, codes: list[Code]) -> bool:
    """Return whether a parameter has the default that it was declared with, and may be changed."""
    for code in codes:
        if any(parameter in names for names in (code.amended, code.bounded, code.restrictions)):
            return False
    names = [
        name
        for code in codes
        for name, setting in code.settings.items()
        if setting.parameter == parameter
    ]
    tables = (alone.parts, *alone.lists.values())
    return bool(names) and not any(table.given(*names).any() for table in tables)


def _is_chosen(rule: str, alone: Batch) -> bool:
    """Return whether the part asks for a rule in another way, as by giving Rankine's constant."""
    return rule == "rankine" and bool(alone.parts.given("rankine_constant")[0])


def _is_rolled_steel(alone: Batch, ledger: Ledger, detail: Detail | None) -> bool:
    """Return whether the part has an I section from the catalogue, and is as stiff as steel."""
    analysis = detail.analysis if detail else analyse(alone, ledger.library).analysis
    if not analysis:
        return False
    level = analysis.level("layer")
    listed = level.value("from_catalogue")
    modulus = level.value("youngs_modulus")
    shape = level.value("shape")
    if listed is None or modulus is None or shape is None:
        return False
    # Those codes cover only I sections in full, so for another they would be no way forward.
    is_steel = (listed == 1) & (shape == "i") & (modulus >= _LEAST_MODULUS_OF_STEEL)
    return bool(is_steel[level.part == (detail.part if detail else 0)].all())


def _of_shear(verdict: Verdict, alone: Batch, ledger: Ledger, part: int) -> Iterator[str]:
    """Yield a line for a part that is only sheared, but that gave a limit on normal stress."""
    typed = float(alone.parts["allowable_stress"][0])
    results = verdict.results
    is_only_twisted = bool(results.get("max_torque")) and not results.get("normal_stress")
    if math.isnan(typed) or not (results.get("wahl_stress") or is_only_twisted):
        return
    limit = min(map(_limit_on_shear, verdict.checks))
    if limit < typed:
        units = typed_units(ledger, part)
        allowable = show_trimmed(typed, STRESS, units, _DIGITS_TO_PASTE)
        yield (
            f"allowable_stress {allowable} is a normal stress, so shear is held to "
            f"{show_trimmed(limit, STRESS, units, DIGITS)}. If you meant a shear stress, "
            f"give allowable_shear={allowable.replace(' ', '')} in its place."
        )


def _limit_on_shear(check: Check) -> float:
    """Return the pure shear stress that a check allows, or infinity if it sets no such limit."""
    share = {"wahl_stress": 1.0, "shear_stress": 1.0, "tresca": 0.5}.get(check.rule.name)
    return share * check.capacity if share and check.capacity else math.inf
