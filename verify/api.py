"""Check, size and solve parts from Python.

A part that is wrong comes back as invalid. Only a wrong argument raises.
"""

import sys
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict, Unpack

from verify.audit import Audit, Result
from verify.codes.plugins import result as result
from verify.messages import Message, VerifyError
from verify.pipeline import request_of, run
from verify.project import CodeName, Project, project_of
from verify.read.dataframes import read_frame
from verify.read.documents import row_of
from verify.read.files import read_files
from verify.read.rows import Reading, Row
from verify.read.vocabulary import Vocabulary
from verify.sizing.request import Request
from verify.solving import Solve
from verify.specify.parts.part import Part

if TYPE_CHECKING:
    import pandas as pd

PartLike = Part | Mapping[str, Any]
Names = CodeName | Sequence[CodeName]


class Settings(TypedDict, total=False):
    """The keyword arguments that every function takes. Each means what its flag does."""

    materials: Names
    waivers: Names
    config: CodeName
    plugins: Sequence[object]
    set: Mapping[str, object]
    exports: Names
    strict: bool
    project: str
    revision: str
    prepared: str
    checked: str
    approved: str


def check(part: PartLike, code: Names | None = None, **settings: Unpack[Settings]) -> Result:
    """Check one part.

    `code` is a shipped code's name, the path of a code file, or a list of those.
    """
    return _audit([part], _project(code, settings))[0]


def check_all(
    parts: "Iterable[PartLike] | pd.DataFrame",
    code: Names | None = None,
    **settings: Unpack[Settings],
) -> Audit:
    """Check many parts together, which is far quicker than one by one.

    A DataFrame is read like a sheet.
    """
    return _audit(parts, _project(code, settings))


def check_file(
    path: str | PathLike[str], code: Names | None = None, **settings: Unpack[Settings]
) -> Audit:
    """Check the parts of a workbook, or of a CSV, TOML or JSON file.

    The design-verify.toml nearest to the file applies.
    """
    file = Path(path)
    project = _project(code, settings, file)
    return Audit(run(partial(read_files, [file]), project, [file]))


def size(
    part: PartLike,
    code: Names | None = None,
    *,
    field: str | None = None,
    round_to: object = None,
    target: str | None = None,
    best: bool = False,
    **settings: Unpack[Settings],
) -> Result:
    """Size `field`, or the field that holds "?".

    `round_to` is a step, "R10", "R20", "R40" or "bearing". With a `target` such as
    "max_deflection=1mm", it finds the value that gives that result. With `best`, it finds the
    value with the least utilisation.
    """
    request = request_of(field, round_to, target, best)
    return _audit([part], _project(code, settings), request)[0]


def size_all(
    parts: "Iterable[PartLike] | pd.DataFrame",
    code: Names | None = None,
    *,
    field: str | None = None,
    round_to: object = None,
    target: str | None = None,
    best: bool = False,
    **settings: Unpack[Settings],
) -> Audit:
    """Size many parts together. One with nothing to size is just checked."""
    request = request_of(field, round_to, target, best)
    return _audit(parts, _project(code, settings), request)


def solve(part: PartLike, *, matrices: bool = False, **settings: Unpack[Settings]) -> Result:
    """Work out one part's answers, and judge nothing. Its status is "solved", which is no pass.

    With `matrices`, a member gains the flexibility and the stiffness between its point loads.
    """
    return _audit([part], _project(None, settings), solve=Solve(matrices))[0]


def solve_all(
    parts: "Iterable[PartLike] | pd.DataFrame",
    *,
    matrices: bool = False,
    **settings: Unpack[Settings],
) -> Audit:
    """Solve many parts together."""
    return _audit(parts, _project(None, settings), solve=Solve(matrices))


def _project(code: Names | None, settings: Settings, file: Path | None = None) -> Project:
    """Return the project of a call: its config, if it has one, with the call's settings added."""
    unexpected = settings.keys() - Settings.__annotations__
    if unexpected:
        raise TypeError(f"unexpected keyword argument {min(unexpected)!r}")
    if code is not None and not _as_list(code):
        raise VerifyError("Give at least one code.")

    config = Path(settings["config"]) if settings.get("config") else None
    inputs = [file] if file else []
    project = project_of(config, inputs) if config or file else Project()

    values = settings.get("set") or {}
    if not isinstance(values, Mapping):
        raise VerifyError('set should give a value for each field, as in {"material": "S275"}.')
    return project.having(
        materials=_as_paths(settings.get("materials")),
        waivers=_as_paths(settings.get("waivers")),
        exports=_as_paths(settings.get("exports")),
        codes=_as_list(code),
        plugins=_as_list(settings.get("plugins")),
        set=values,
        strict=bool(settings.get("strict")),
        project=settings.get("project"),
        revision=settings.get("revision"),
        prepared=settings.get("prepared"),
        checked=settings.get("checked"),
        approved=settings.get("approved"),
    )


def _audit(
    parts: Any, project: Project, request: Request | None = None, solve: Solve | None = None
) -> Audit:
    """Run parts that are given in Python: models, mappings or a DataFrame."""

    def read(vocabulary: Vocabulary) -> Reading:
        if _is_dataframe(parts):
            return read_frame(parts, vocabulary, project.strict)
        return Reading(_rows_of(parts))

    def read_at_least_one(vocabulary: Vocabulary) -> Reading:
        reading = read(vocabulary)
        if not reading.rows:
            reading.messages.append(Message("error", "No part was given."))
        return reading

    return Audit(run(read_at_least_one, project, request=request, solve=solve))


def _is_dataframe(parts: object) -> bool:
    """Tell without importing pandas, which is slow. Whoever has a DataFrame has imported it."""
    return "pandas" in sys.modules and isinstance(parts, sys.modules["pandas"].DataFrame)


def _rows_of(parts: PartLike | Iterable[PartLike]) -> list[Row]:
    several = [parts] if isinstance(parts, Part | Mapping) else parts
    rows = []
    for number, part in enumerate(several, 1):
        fields = part.given() if isinstance(part, Part) else part
        rows.append(row_of(fields, f"part {number}"))
    return rows


def _as_list(names: Any) -> list[Any]:
    """Return an argument that may be None, one name or several, as a list."""
    if names is None:
        return []
    return list(names) if isinstance(names, list | tuple) else [names]


def _as_paths(names: Any) -> list[Path]:
    return [Path(name) for name in _as_list(names)]
