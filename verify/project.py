"""The settings of a project: its design-verify.toml, and what a command or a call adds to it."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, StrictBool, ValidationError

import verify.kinds  # noqa: F401  Every run has a project, and needs the kinds registered.
from verify.codes.code import Code
from verify.data import data_folder
from verify.messages import VerifyError, listed, printable, quoted
from verify.read.settings import Keys, read_keys
from verify.read.title import Title
from verify.read.vocabulary import Conventions

CodeName = str | PathLike[str]
FailOn = Literal["any", "new"]
CONFIG = "design-verify.toml"


def _as_list(names: object) -> object:
    """Let one name stand for a list of one."""
    return [names] if isinstance(names, str) else names


def _as_text(revision: object) -> object:
    """Let a whole number stand for a revision. 1.10 could not, since it would be read as 1.1."""
    return str(revision) if type(revision) is int else revision


_Names = Annotated[list[str], BeforeValidator(_as_list)]
_TITLE_KEYS = tuple(entry.name for entry in fields(Title))
_TABLES = ("columns", "units", "sheets", "labels", "set", "grades", "sections", "cases")
# What each key should hold, for the message about one that does not.
_WANTED = {
    "codes": 'a list of codes, such as ["basic", "house.toml"]',
    "materials": "a list of CSV files",
    "waivers": "a list of TOML files",
    "baseline": "the name of a JSON report",
    "fail_on": '"any" or "new"',
    "strict": "true or false",
    "columns": 'lines such as columns."Shaft size" = "diameter"',
    "units": 'lines such as units."Shaft size" = "mm"',
    "labels": 'lines such as labels."Belt speed" = "ignore"',
    "sheets": 'lines such as sheets."Old revision" = "ignore"',
    "set": 'lines such as set.material = "S275"',
    "grades": (
        'lines such as grades."Q345" = "S355", or grades."Q345" = { yield_strength = "345 MPa" }'
    ),
    "sections": (
        'lines such as sections."FLOOR-1" = "IPE 300", or sections."POST" = { diameter = "60 mm" }'
    ),
    "cases": 'lines such as cases."Gust" = "live", with dead, live, combination or modal',
    "exports": "a list of TOML files",
    "project": 'a name in quotes, such as "Conveyor C-200"',
    "revision": 'a text in quotes, such as "B"',
    **dict.fromkeys(("prepared", "checked", "approved"), 'a name in quotes, such as "A. Okafor"'),
}


class _Config(Keys):
    """The keys of design-verify.toml.

    There is none for plug-ins, so that no file in a repository can make its reviewer run Python.
    """

    codes: _Names = []
    materials: _Names = []
    waivers: _Names = []
    baseline: str | None = None
    fail_on: FailOn = "any"
    strict: StrictBool = False
    columns: dict[str, str] = {}
    units: dict[str, str] = {}
    sheets: dict[str, str] = {}
    labels: dict[str, str] = {}
    set: dict[str, Any] = {}
    grades: dict[str, str | dict[str, Any]] = {}
    sections: dict[str, str | dict[str, Any]] = {}
    cases: dict[str, Literal["dead", "live", "combination", "modal"]] = {}
    exports: _Names = []
    project: str = ""
    revision: Annotated[str, BeforeValidator(_as_text)] = ""
    prepared: str = ""
    checked: str = ""
    approved: str = ""


@dataclass(frozen=True)
class Project:
    """Everything that steers a run, besides the parts."""

    codes: Sequence[CodeName] = ("basic",)
    materials: Sequence[Path] = ()
    waivers: Sequence[Path] = ()
    baseline: Path | None = None
    fail_on: FailOn = "any"
    plugins: Sequence[object] = ()
    conventions: Conventions = field(default_factory=Conventions)
    config: Path | None = None
    exports: Sequence[Path] = ()
    strict: bool = False  # whether every column that is not read stops a pass
    title: Title = field(default_factory=Title)  # it outranks the title above a table

    def having(self, **settings: Any) -> "Project":
        """Return the project with these settings.

        Files and values to set add to the config's. Any other setting that is given replaces it.
        """
        entries = {name: _one_line(settings.pop(name, None)) for name in _TITLE_KEYS}
        given = {name: value for name, value in settings.items() if value}
        given["title"] = Title(**entries).over(self.title)
        for name in given.keys() & {"materials", "waivers", "exports"}:
            given[name] = _without_repeats(getattr(self, name), given[name])
        if "set" in given:
            given["conventions"] = _with_values(self.conventions, given.pop("set"))
        return replace(self, **given)

    def files(self, codes: Sequence[Code]) -> list[Path]:
        """Return the user's files that a verdict rests on, besides the parts."""
        files = [self.config] if self.config else []
        for code in codes:
            files += [file for file in code.files if file.parent != data_folder("rules")]
        files += [Path(name) for name in map(str, self.plugins) if name.endswith(".py")]
        files += [*self.materials, *self.waivers, *self.exports]
        return list(dict.fromkeys(files))


def project_of(config: Path | None, inputs: Sequence[Path] = ()) -> Project:
    """Return the project that a config describes.

    By default that is the config nearest to the inputs or, failing that, to the working folder.
    """
    if config is None:
        config = _config_of(inputs or [Path()])
    return Project() if config is None else _read_project(config)


def _config_of(inputs: Sequence[Path]) -> Path | None:
    configs = {_nearest_config(path.parent) or _nearest_config(Path()) for path in inputs}
    if len(configs) > 1:
        names = listed(sorted(str(path or "none") for path in configs))
        raise VerifyError(
            f"The files have different configs: {names}. Check them apart, or give --config."
        )
    return configs.pop()


def _nearest_config(folder: Path) -> Path | None:
    """Return the config in a folder, or in the nearest one above it."""
    start = Path(os.path.abspath(folder))  # noqa: PTH100
    for above in (start, *start.parents):
        config = above / CONFIG
        if os.path.isfile(config):  # noqa: PTH113
            # A report names it, and should not depend on where the project is checked out.
            is_on_this_drive = config.anchor == Path.cwd().anchor
            return Path(os.path.relpath(config)) if is_on_this_drive else config
    return None


def _read_project(config: Path) -> Project:
    keys = read_keys(config, _Config, _WANTED)
    folder = config.parent
    codes = [folder / name if _is_a_path(name) else name for name in keys.codes]
    return Project(
        codes=codes or Project.codes,
        materials=[folder / name for name in keys.materials],
        waivers=[folder / name for name in keys.waivers],
        baseline=folder / keys.baseline if keys.baseline else None,
        fail_on=keys.fail_on,
        strict=keys.strict,
        conventions=Conventions(**keys.model_dump(include=set(_TABLES)), source=str(config)),
        config=config,
        exports=[folder / name for name in keys.exports],
        title=Title(**{name: _one_line(getattr(keys, name)) for name in _TITLE_KEYS}),
    )


def _one_line(entry: object) -> str:
    """Return an entry of the title block as text that any report can hold."""
    return "" if entry is None else printable(" ".join(str(entry).split()))


def _is_a_path(code: str) -> bool:
    """Tell a code's file from the name of a shipped code."""
    return Path(code).suffix == ".toml" or "/" in code


def _with_values(conventions: Conventions, values: Mapping[str, object]) -> Conventions:
    """Return the conventions with the values of --set.

    A name such as "grades.Q345" stands for that line of the config. Any other is a field.
    """
    tables = {name: dict(getattr(conventions, name)) for name in _TABLES}
    for name, value in values.items():
        table, dot, key = str(name).partition(".")
        if not (dot and table in _TABLES):
            tables["set"][str(name)] = value
            continue
        try:
            _Config.model_validate({table: {key: value}})
        except ValidationError:
            text = f"The setting {quoted(name)} is wrong. It should be like {_WANTED[table]}."
            raise VerifyError(text) from None
        tables[table][key.strip('"')] = value
    return Conventions(**tables, source=conventions.source)


def _without_repeats(paths: Sequence[Path], more: Sequence[Path]) -> list[Path]:
    """Join two lists of files. A file that both name, in any spelling, is kept once."""
    by_place = {path.resolve(): path for path in (*paths, *more)}
    return list(by_place.values())
