"""Results that Python functions add, for what a formula cannot say.

Only a person names a plug-in, never a file.
"""

import math
import runpy
import sys
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module
from importlib.metadata import EntryPoints, entry_points
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

from verify.analyse.results import Result
from verify.messages import VerifyError, printable, quoted
from verify.units.dimensions import NUMBER
from verify.units.spelling import read_unit, size_of
from verify.units.values import read_measure

_ENTRY_POINT_GROUP = "design_verify.plugins"
# A plug-in that called sys.exit(0) would otherwise end the run as a pass.
_ANY_FAULT = (Exception, SystemExit)
_LONGEST_FAULT = 200  # characters


class Unknown(AttributeError):
    """The part has no value for this name.

    It is an `AttributeError`, so that `getattr(part, name, default)` works.
    """


class PluginValue(NamedTuple):
    """What a plug-in gives for one part."""

    value: float  # in SI; NaN if there is none
    reason: str | None = None  # why there is none


@dataclass(frozen=True, kw_only=True)
class Plugin(Result):
    """A result that a Python function works out from a part."""

    name: str
    unit: str  # of a bare number that the function returns
    function: Callable[[Any], Any]

    def __call__(self, part: Any) -> Any:
        return self.function(part)

    def value(self, part: object) -> PluginValue:
        """Return the function's value for a part. If the function fails, return NaN and why."""
        dimension = self.dimension or NUMBER
        try:
            with redirect_stdout(sys.stderr):  # the JSON may be going to standard output
                returned = self.function(part)
            is_a_number = isinstance(returned, Real) and not isinstance(returned, bool)
            if is_a_number and math.isfinite(returned):
                return PluginValue(float(returned) * size_of(self.unit, dimension))
        except Unknown as lacking:
            reason = f"{lacking} is not known, and the plug-in {self.name} needs it. Give it."
            return PluginValue(math.nan, reason)
        except _ANY_FAULT as fault:
            reason = f"the plug-in {self.name} raised {_described(fault)}. Correct it, or the part."
            return PluginValue(math.nan, reason)

        try:
            return PluginValue(float(read_measure(returned, dimension)))
        except ValueError:
            reason = (
                f"the plug-in {self.name} gave {quoted(returned)}, "
                f"which is not {dimension.noun}. Correct it."
            )
            return PluginValue(math.nan, reason)


def result(unit: str = "") -> Callable[[Callable[[Any], Any]], Plugin]:
    """Make a function of a part into a result of its name, which rules may read.

    The part's fields, parameters and results are its attributes, as pint quantities. The function
    returns a quantity, or a number in `unit`.
    """
    if not isinstance(unit, str):
        raise TypeError('give the unit of the result, as in @verify.result("MPa")')
    dimension = read_unit(unit).dimension

    def as_plugin(function: Callable[[Any], Any]) -> Plugin:
        docstring = function.__doc__ or "Added by a plug-in."
        summary = docstring.strip().splitlines()[0]
        return Plugin(dimension, summary, name=function.__name__, unit=unit, function=function)

    return as_plugin


def load_plugins(named: Sequence[object]) -> dict[str, Plugin]:
    """Return the plug-ins that are installed and those that are named, by their results' names.

    Each of `named` is a module, a module's name, a .py file, or the function itself.
    """
    plugins: dict[str, Plugin] = {}
    for source in (*_installed(_state_of_import_path()), *named):
        for plugin in _load_source(source):
            first_of_its_name = plugins.setdefault(plugin.name, plugin)
            if first_of_its_name.function.__code__ != plugin.function.__code__:
                raise VerifyError(f"Two plug-ins add the result {plugin.name}. Rename one.")
    return plugins


@lru_cache(maxsize=1)
def _installed(state_of_import_path: object) -> EntryPoints:
    """Return the installed plug-ins. The search opens a file of every package, so it is cached."""
    return entry_points(group=_ENTRY_POINT_GROUP)


def _state_of_import_path() -> tuple[tuple[str, int], ...]:
    """Return each folder of the import path with its time of change, which an install moves on."""
    state = []
    for folder in sys.path:
        with suppress(OSError):
            state.append((folder, Path(folder).stat().st_mtime_ns))
    return tuple(state)


def _load_source(source: object) -> list[Plugin]:
    """Return the plug-ins of one source, or raise a `VerifyError` if it breaks or has none."""
    # An entry point has a value, and a module has a name.
    label = getattr(source, "value", None) or getattr(source, "__name__", str(source))
    try:
        with redirect_stdout(sys.stderr):
            plugins = _plugins_in(_loaded(source))
    except _ANY_FAULT as fault:
        raise VerifyError(
            f"The plug-in {label} cannot be loaded: {_described(fault)}. Correct it."
        ) from None
    if not plugins:
        raise VerifyError(
            f"The plug-in {label} adds no result. Mark its functions with @verify.result(unit)."
        )
    return plugins


def _loaded(source: Any) -> object:
    """Return what a file, a module's name or an entry point holds, and anything else as it is."""
    if isinstance(source, str) or hasattr(source, "__fspath__"):
        name = str(source)
        return runpy.run_path(name) if name.endswith(".py") else _imported(name)
    is_an_entry_point = hasattr(source, "group")
    return source.load() if is_an_entry_point else source


def _plugins_in(loaded: object) -> list[Plugin]:
    """Return the plug-ins in a module or in a file's globals, or the plug-in itself."""
    if isinstance(loaded, Plugin):
        return [loaded]
    members = loaded if isinstance(loaded, dict) else vars(loaded)
    return [member for member in members.values() if isinstance(member, Plugin)]


def _imported(name: str) -> object:
    """Import a module, which may be in the working folder.

    That folder is searched last, so that nothing in it can stand in for an installed package.
    """
    sys.path.append("")
    try:
        return import_module(name)
    finally:
        sys.path.pop()


def _described(fault: BaseException) -> str:
    """Return an exception's type and text, fit to stand inside a sentence."""
    text = f"{type(fault).__name__}: {fault}"
    return printable(text[:_LONGEST_FAULT]).rstrip(". :")
