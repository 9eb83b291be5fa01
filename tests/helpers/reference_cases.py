"""The reference cases, and ways to run them. docs/validation.md is written from them too."""

import json
import tempfile
import tomllib
from functools import cache
from pathlib import Path

import pytest
from parts import ROOT, command

FILES = sorted((ROOT / "tests/cases").glob("*.toml"))
CASES = {case["part"]["id"]: case for path in FILES for case in tomllib.loads(path.read_text("utf-8"))["case"]}


def run(cases, arguments):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "parts.json")).write_text(json.dumps({"part": [case["part"] for case in cases]}), "utf-8")
        return {part["id"]: part for part in json.loads(command(*arguments, path, "--format", "json").stdout)["parts"]}


def with_those_it_touches(case):
    """A part that stands on another, or carries one, cannot be run without it."""

    def stands_on(upper, lower):
        supports = upper["part"].get("supports")
        return isinstance(supports, list) and any(each.get("on") == lower["part"]["id"] for each in supports)

    return [other for other in CASES.values() if other is case or stands_on(case, other) or stands_on(other, case)]


def arguments_of(case):
    return tuple(case.get("args", ["check"]))


@cache
def together(arguments):
    return run([case for case in CASES.values() if arguments_of(case) == arguments], arguments)


def look_up(node, path):
    for key in path.split("."):
        if isinstance(node, list):
            node = dict(enumerate(node)) if key.isdigit() else {entry["rule"]: entry for entry in node}
        if (node := node.get(int(key) if key.isdigit() else key)) is None:
            return "absent"
    return node


def assert_agrees(case, part, messages):
    """An expected "not pass" is anything but "pass"."""
    for path, wanted in case["expect"].items():
        ours = look_up(part, path)
        if isinstance(wanted, str) and wanted.startswith("not "):
            assert ours != wanted.removeprefix("not "), path
        elif isinstance(wanted, str):
            assert ours == wanted, path
        else:
            assert ours == pytest.approx(wanted, rel=case.get("tolerance", 1e-5), abs=0 if wanted else 1e-6), path
    for word in case.get("mentions", []):
        assert word.lower() in json.dumps(messages, ensure_ascii=False).lower()


def validation_page():
    yield from ("# Validation", "", "`docs/refresh.py` writes this page from `tests/cases/`. Values are SI.")
    yield "A difference is relative, or absolute where 0 is expected. Many expected values have only eight digits."
    for path in FILES:
        text = path.read_text("utf-8")
        yield from ("", f"## {path.stem}", "", text.splitlines()[0].lstrip("# ").split(". ")[0] + ".", "")
        yield from ("| case | source | value | expected | ours | difference |", "|---|---|---|---|---|---|")
        for case in tomllib.loads(text)["case"]:
            about = [f"`{(name := case['part']['id'])}`", case.get("note", "").replace("|", "\\|")]
            for key, wanted in case["expect"].items():
                cells = [*about, key, *_compared(wanted, look_up(together(arguments_of(case))[name], key))]
                yield "|" + "".join(f" {cell} |" if cell else " |" for cell in cells)
                about = ["", ""]


def _compared(wanted, ours):
    if isinstance(wanted, str) or isinstance(ours, str):
        agrees = ours != wanted[4:] if str(wanted).startswith("not ") else ours == wanted
        return str(wanted), str(ours), "" if agrees else "differs"
    difference = abs(ours - wanted) / (abs(wanted) or 1)
    # Rounding noise differs between machines, and must not change the page.
    ours = wanted if difference < 1e-9 else ours
    return f"{wanted:.8g}", f"{ours:.8g}", "< 1e-7" if difference < 1e-7 else f"{difference:.0e}".replace("e-0", "e-")
