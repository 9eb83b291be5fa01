"""Read `--target RESULT=VALUE`: which results it may mean, and the value in SI."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from verify.analyse.results import RESULTS, dimension_of_column, is_table_column
from verify.codes.code import Code
from verify.messages import VerifyError, listed, quoted
from verify.names import nearest
from verify.sizing.measure import UTILISATION_RESULT
from verify.units.dimensions import NUMBER, Dimension
from verify.units.values import read_measure

_EXAMPLE = '--target "max_deflection=2 mm"'
# The results that each everyday name may mean. The unit and the part settle which.
_EVERYDAY = {
    "stress": (
        "normal_stress",
        "hoop_stress",
        "wahl_stress",
        "coil_bending_stress",
        "shear_stress",
        "principal_1",
        "von_mises",
    ),
    "twist": ("twist", "twist_rate"),
    "angle_of_twist": ("twist",),
    "rate": ("stiffness", "twist_rate"),
    "spring_rate": ("stiffness",),
    "k": ("stiffness",),
    "travel": ("max_deflection",),
    "sag": ("max_deflection",),
    "extension": ("elongation", "max_deflection"),
    "stretch": ("elongation",),
    "shear": ("max_shear_force", "shear_stress"),
    "bending_moment": ("max_moment",),
    "bending_stress": ("normal_stress", "coil_bending_stress"),
    "hoop": ("hoop_stress",),
    "i": ("second_moment",),
    "weight": ("mass",),
    "utilization": (UTILISATION_RESULT,),
}


class Aim(NamedTuple):
    """A target, before it is known which of its results a part means."""

    name: str  # as it was typed
    typed: str  # the value, as it was typed
    value: float
    dimension: Dimension
    results: tuple[str, ...]

    def option_for(self, result: str) -> str:
        """Return the option that aims at one result with this value, ready to paste."""
        return _option(result, self.typed)


def read_aim(target: object, codes: Sequence[Code]) -> Aim:
    """Return what a target aims at, or raise a `VerifyError` with the option that would work."""
    name, equals, typed = (text.strip() for text in str(target).partition("="))
    if not isinstance(target, str) or not (name and equals and typed):
        raise VerifyError(
            f"The target is {quoted(target)}; "
            f"it should be a result and its value, as in {_EXAMPLE}."
        )
    dimensions = _dimensions_of_results(codes)
    meant = _results_meant(name, dimensions)
    if not meant:
        raise VerifyError(
            f"The target {quoted(name)} is not a result. {_hint(name, typed, dimensions)}"
        )

    fitting = [result for result, dimension in meant.items() if _fits(typed, dimension)]
    dimension = meant[fitting[0]] if fitting else next(iter(meant.values()))
    try:
        value = float(read_measure(typed, dimension))
    except ValueError as cause:
        raise VerifyError(
            f"The target {name} is {quoted(typed)}, {cause}; "
            f"it should be {dimension.noun}, as in {_option(name, _example(typed, dimension))}."
        ) from None
    results = tuple(result for result in fitting if meant[result] is dimension)
    return Aim(name, typed, value, dimension, results)


def _dimensions_of_results(codes: Sequence[Code]) -> dict[str, Dimension]:
    """Return the dimension of each result that a report may have."""
    dimensions = {UTILISATION_RESULT: NUMBER}
    for name, result in RESULTS.items():
        if result.reported and result.dimension:
            dimensions[name] = result.dimension
    for code in codes:
        dimensions |= code.results
        dimensions |= {
            name: added.dimension for name, added in code.added.items() if added.dimension
        }
    return dimensions


def _results_meant(name: str, dimensions: Mapping[str, Dimension]) -> dict[str, Dimension]:
    """Return the results that a name may mean. A code's own result outranks an everyday name."""
    key = "_".join(name.lower().replace("-", " ").split())
    for spelling in (name, key):
        if spelling in dimensions and spelling not in RESULTS:
            return {spelling: dimensions[spelling]}

    steps = key.replace("[", ".").replace("]", "").split(".")
    if len(steps) == 3 and steps[1].isdecimal() and is_table_column(steps[2]):
        return {".".join(steps): dimension_of_column(steps[2])}

    bare = key.removeprefix("max_").removeprefix("maximum_").removeprefix("greatest_")
    results = _EVERYDAY.get(bare) or (key, f"max_{bare}", bare)
    return {result: dimensions[result] for result in results if result in dimensions}


def _hint(name: str, typed: str, dimensions: Mapping[str, Dimension]) -> str:
    """Return a sentence that offers only results whose dimension the value has."""
    fitting = [result for result, dimension in dimensions.items() if _fits(typed, dimension)]
    bare = [result.removeprefix("max_") for result in fitting]
    everyday = [word for word, results in _EVERYDAY.items() if set(results) & set(fitting)]
    close = nearest(name, [*fitting, *bare, *everyday], cutoff=0.75)
    if close:
        return f"Did you mean {_option(close[0], typed)}?"
    if fitting:
        return f"With {quoted(typed)} it may be {listed(fitting, 'or')}."
    return f"Give one that the reports have, with its unit, as in {_EXAMPLE}."


def _fits(typed: str, dimension: Dimension) -> bool:
    try:
        read_measure(typed, dimension)
    except ValueError:
        return False
    return True


def _example(typed: str, dimension: Dimension) -> str:
    """Return the typed number with a unit that fits, if it has none, and otherwise any value."""
    with_unit = f"{typed} {dimension.metric}".rstrip()
    return with_unit if _fits(typed, NUMBER) and _fits(with_unit, dimension) else dimension.example


def _option(result: str, value: str) -> str:
    return f"--target {quoted(f'{result}={value}')}"
