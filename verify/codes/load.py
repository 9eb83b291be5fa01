"""Load a code from its file, and from those that it extends.

Whatever could go wrong with the code later is refused here.
"""

import os
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from os import PathLike
from pathlib import Path

from pydantic import ValidationError

from verify.analyse.results import Result
from verify.codes.build import build
from verify.codes.code import Code
from verify.codes.extend import extended
from verify.codes.file_format import CodeKeys
from verify.codes.give_way import with_names_freed
from verify.codes.key_problems import at_key, first_problem
from verify.codes.kind_tables import with_tables_gathered
from verify.codes.lint import refuse_keys_without_effect, refuse_other_spellings
from verify.codes.misplaced import caution_about, narrowed_parameters, table_meant
from verify.data import data_folder
from verify.messages import VerifyError, listed, printable, quoted
from verify.names import did_you_mean
from verify.read.encoding import decode_document
from verify.specify.materials import library_with

Added = tuple[tuple[str, Result], ...]  # results with their names, in a form that can be cached
_MOST_FILES = 10  # that extend each other
_MOST_BYTES = 1_000_000


def shipped_codes() -> list[str]:
    """Return the names of the codes that come with the package."""
    return sorted(path.stem for path in data_folder("rules").glob("*.toml"))


def load_code(
    name_or_file: str | PathLike[str],
    added: Mapping[str, Result] | None = None,
    materials: Sequence[Path] = (),
) -> Code:
    """Return a shipped code or a team's own, or raise a `VerifyError` that says what is wrong.

    `added` are results beside the built-in ones. Formulas may read them, and the caller supplies
    their values. `materials` are the team's own libraries, whose names its formulas may use.
    """
    added_results = tuple(added.items()) if added else ()
    try:
        code = _find_and_load(name_or_file, Path(), added_results, children=())
        if name_or_file not in shipped_codes():
            library = library_with(materials)
            with _in_file(code.files[0]):
                for of_kinds in (code, *code.by_kinds.values()):
                    refuse_other_spellings(of_kinds, library)
        return code
    except ValueError as error:
        raise VerifyError(str(error)) from None


def _find_and_load(
    name: str | PathLike[str], folder: Path, added: Added, children: tuple[Path, ...]
) -> Code:
    """Load the shipped code of this name, or else the file at this path from `folder`.

    `children` are the files that extend it, and that wait for it to be loaded.
    """
    shipped = shipped_codes()
    if name in shipped:
        return _load_shipped(str(name), added)

    path = folder / name
    if not os.path.isfile(path):  # noqa: PTH113
        files_nearby = [file.name for file in folder.glob("*.toml")]
        hint = did_you_mean(Path(name).name, shipped + files_nearby)
        place = f" in {folder}" if folder != Path() else ""
        raise ValueError(
            f"The code {quoted(name)} is not a file{place}, nor one of {listed(shipped)}.{hint}"
        )
    if any(path.samefile(child) for child in children):
        circle = " → ".join(file.name for file in (*children, path))
        raise ValueError(f"the codes extend each other in a circle: {circle}. Remove one extends.")
    if len(children) >= _MOST_FILES:
        raise ValueError(f"more than {_MOST_FILES} codes extend each other. Merge some of them.")
    return _load_file(path, added, children)


@lru_cache(maxsize=32)
def _load_shipped(name: str, added: Added) -> Code:
    return _load_file(data_folder("rules") / f"{name}.toml", added, children=())


def _load_file(path: Path, added: Added, children: tuple[Path, ...]) -> Code:
    """Load one file. Its parent is loaded whole first, so that an error names the file at fault."""
    written = _read_keys(path)
    is_shipped = path.parent == data_folder("rules")
    parent = None
    if written.extends is not None:
        added_to_parent = () if is_shipped else added
        with at_key(f"{path}, extends"):
            parent = _find_and_load(
                written.extends, path.parent, added_to_parent, (*children, path)
            )

    added_by_name = dict(added)
    narrowed = narrowed_parameters(parent.keys, written) if parent else []
    cautions = (caution_about(narrowed, written),) if narrowed else ()
    with _in_file(path, *cautions):
        keys = extended(parent.keys if parent else None, written)
        # Only a team's file can mean a plug-in's result by a name. A shipped code means its own.
        if is_shipped:
            keys = with_names_freed(keys, added_by_name.keys())
        code = build(keys, added_by_name, path, parent)
        refuse_keys_without_effect(code, written, parent)
    return replace(code, cautions=(*parent.cautions, *cautions)) if parent else code


def _read_keys(path: Path) -> CodeKeys:
    try:
        if path.stat().st_size > _MOST_BYTES:
            raise VerifyError(
                f"{path}: a code may have at most {_MOST_BYTES:,} bytes. "
                "Check that this is the file."
            )
        document = tomllib.loads(decode_document(path.read_bytes()))
        return CodeKeys.model_validate(with_tables_gathered(document))
    except ValidationError as invalid:
        advice = table_meant(document)
        problem = first_problem(invalid, with_hint=not advice)
        raise VerifyError(f"{printable(f'{path}, {problem}')} {advice}".rstrip()) from None
    except (OSError, ValueError, RecursionError) as error:
        raise VerifyError(f"{path}: the code cannot be read as TOML: {error}.") from None


@contextmanager
def _in_file(path: Path, *advice: str) -> Iterator[None]:
    """Put the file's path before the text of a `VerifyError`, and any advice after it."""
    try:
        yield
    except VerifyError as error:
        raise VerifyError(" ".join([printable(f"{path}, {error}"), *advice])) from None
