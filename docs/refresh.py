"""Rewrites what the manual takes from the product: the output of its commands, fields.md, rules.md and the schemas.

A `console` block is run in a scratch folder, after the page's `toml` blocks above it have been saved there under
the names in their first lines' comments.
"""

import contextlib
import json
import re
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path

from click.testing import CliRunner

from verify.analyse.results import RESULTS
from verify.cli import main
from verify.codes.code import Code
from verify.codes.load import load_code, shipped_codes
from verify.messages import listed
from verify.reference.explanation import forms_in_words
from verify.reference.rulebook import allowed_values, default_of, kinds_of, one_line
from verify.reference.schemas import code_schema, parts_schema
from verify.specify.fields import Amount, Choice, Entries, Field, Flag
from verify.specify.parts import KINDS, Bar, Beam, Frame, Shaft
from verify.specify.parts.part import Entry, Material, Model, Named, Part, fields_of
from verify.specify.parts.section import Section
from verify.specify.spellings import other_names

ROOT = Path(__file__).parent.parent
BLOCK = re.compile(r"```(toml|console)\n(.*?)```", re.DOTALL)


def with_output(page: str) -> str:
    def run(block: re.Match) -> str:
        language, text = block.groups()
        if language == "toml":
            if named := re.match(r"# (\S+\.toml)\n", text):
                Path(named[1]).write_text(text, encoding="utf-8")
            return block[0]
        commands = [line for line in text.splitlines() if line.startswith("$ ")]
        outputs = [CliRunner().invoke(main, shlex.split(line)[2:], catch_exceptions=False).output for line in commands]
        shown = "".join(f"{line}\n{output}" for line, output in zip(commands, outputs, strict=True))
        return f"```console\n{shown.replace(chr(92), '/')}```"

    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(ROOT / "examples", "examples")
        return BLOCK.sub(run, page)


def takes(field: Field) -> str:
    match field:
        case Amount():
            return f"{field.dimension.noun}, {field.bounds}".rstrip(", ")
        case Choice(options=options):
            return ", ".join(f"`{option}`" for option in options)
        case Entries(named=named):
            return "a list" + (f", or {takes(named)}" if named else "")
    return "true or false" if isinstance(field, Flag) else "text" if not hasattr(field, "forms") else "a limit"


def table(title: str, fields: dict[str, Field], also: Callable[[str], Sequence[str]]) -> Iterator[str]:
    yield from (f"## {title}", "", "| name | takes | meaning | other headers |", "|---|---|---|---|")
    yield from (
        f"| `{name}` | {takes(field)} | {field.help} | {', '.join(also(name))} |" for name, field in fields.items()
    )
    yield ""


def own_fields(model: type[Model]) -> dict[str, Field]:
    shared = {name for base in (Part, Section, Entry) if issubclass(model, base) for name in fields_of(base)}
    shared |= fields_of(Material).keys() if issubclass(model, Material) else set()
    return {name: field for name, field in fields_of(model).items() if name not in shared}


def fields_page() -> Iterator[str]:
    yield from ("# Fields and results", "", "`docs/refresh.py` writes this page from the models.", "")
    yield from (f"The kinds are {', '.join(f'`{kind}`' for kind in KINDS)}.", "")
    yield from table("Every part", fields_of(Named) | fields_of(Material), partial(other_names, Part))
    yield from table(
        "Sections of members, columns, frames, segments, legs and layers",
        fields_of(Section),
        partial(other_names, Section),
    )
    titles = {Beam: "`beam`, `shaft`, `bar`"}
    lists = {}
    for model in KINDS.values():
        if model in (Shaft, Bar):  # they have the fields of a beam
            continue
        yield from table(
            titles.get(model, f"`{model.model_fields['kind'].default}`"), own_fields(model), partial(other_names, model)
        )
        for name, field in fields_of(model).items():
            if isinstance(field, Entries):
                lists.setdefault(field.model, f"a frame's `{name}`" if model is Frame else f"`{name}`")
    for model, name in lists.items():
        yield from table(f"An entry of {name}", own_fields(model), partial(other_names, model))
    basic = {p.name: p for p in load_code("basic").parameters}
    yield from table("Parameters of `basic`", {n: p.field for n, p in basic.items()}, lambda name: basic[name].also)
    yield from ("## Results", "", "Formulas read all of these. Those in italics are left out of the reports.", "")
    yield from ("| name | SI unit | meaning |", "|---|---|---|")
    for name, result in RESULTS.items():
        unit = f"`{result.dimension.si}`" if result.dimension and result.dimension.si else ""
        yield f"| {f'`{name}`' if result.reported else f'*`{name}`*'} | {unit} | {result.help} |"


def rules_page() -> Iterator[str]:
    yield from ("# Rules", "", "`docs/refresh.py` writes this page from the shipped [codes](codes.md).")
    yield "The names in the formulas are [fields and results](fields.md), and the code's own parameters and steps."
    for name in shipped_codes():
        code = load_code(name)
        yield from ("", f"## {name}", "", f"{code.title}. The file is [`rules/{name}.toml`](../rules/{name}.toml).")
        yield f"It does not cover {listed(code.not_covered, 'or')}."
        inherited = set()
        if parent := code.keys.extends:
            yield f"It extends `{parent}`, and only what differs is listed."
            inherited = {row for rows in code_tables(load_code(parent)).values() for row in rows}
        for header, rows in code_tables(code).items():
            if own := [row for row in rows if row not in inherited]:
                yield from ("", header, "|---" * (header.count("|") - 1) + "|", *own)


def code_tables(code: Code) -> dict[str, list[str]]:
    def formula(text: object) -> str:
        return f"`{one_line(text)}`" if text != "" else ""

    def way(inequality: str, where: dict[str, str]) -> str:
        return ", ".join([formula(inequality), *(f"{label} {formula(text)}" for label, text in where.items())])

    steps = code.keys.let | code.keys.results
    steps |= {f"{name}` in `{rule}": f for rule, keys in code.keys.rules.items() for name, f in keys.let.items()}
    return {
        "| rule | judges | holds if | reference |": [
            f"| `{rule.name}`: {rule.title}{' (advisory)' * rule.advisory} | {kinds_of(rule)} | "
            f"{'<br>'.join(way(*each) for each in forms_in_words(code, rule))} | {rule.reference} |"
            for rule in code.rules
        ],
        "| parameter | a part may give | default |": [
            f"| `{p.name}` | {allowed_values(code, p)} | {formula(default_of(code, p.name))} |" for p in code.parameters
        ],
        "| step | formula |": [f"| `{name}` | {formula(text)} |" for name, text in steps.items()],
    }


def validation_page() -> str:
    """The tests run the reference cases, so the page is theirs."""
    sys.path.append(str(ROOT / "tests/helpers"))
    return "\n".join(import_module("reference_cases").validation_page())


GENERATED = {
    ROOT / "docs/fields.md": lambda: "\n".join(fields_page()),
    ROOT / "docs/rules.md": lambda: "\n".join(rules_page()),
    ROOT / "docs/validation.md": validation_page,
    ROOT / "schemas/parts.json": lambda: json.dumps(parts_schema(load_code("basic")), indent=1, ensure_ascii=False),
    ROOT / "schemas/code.json": lambda: json.dumps(code_schema(), indent=1, ensure_ascii=False),
}


def refreshed(path: Path) -> str:
    return GENERATED[path]() + "\n" if path in GENERATED else with_output(path.read_text("utf-8"))


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted({*(ROOT / "docs").glob("*.md"), *GENERATED})]


if __name__ == "__main__":
    for page in pages():
        page.write_text(refreshed(page), encoding="utf-8")
