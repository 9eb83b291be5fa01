"""Reference cases, with answers from closed forms, exact rational arithmetic or published examples."""

import json
import tomllib

import pytest
from parts import ROOT, command
from reference_cases import CASES, arguments_of, assert_agrees, run, together, with_those_it_touches

FOLDER = ROOT / "tests/file_cases"
FILE_CASES = [case for path in sorted(FOLDER.glob("*.toml")) for case in tomllib.loads(path.read_text("utf-8"))["case"]]


@pytest.mark.parametrize("alone", [False, True], ids=["in one batch", "alone"])
@pytest.mark.parametrize("name", CASES)
def test_case(name, alone):
    case = CASES[name]
    part = (run(with_those_it_touches(case), arguments_of(case)) if alone else together(arguments_of(case)))[name]
    assert_agrees(case, part, part["messages"])


@pytest.mark.parametrize("case", FILE_CASES, ids=lambda case: case["file"].rpartition("/")[2])
def test_file(case, tmp_path, monkeypatch):
    """A case with no id is about the most utilised part."""
    monkeypatch.chdir(tmp_path)
    report = json.loads(command(*arguments_of(case), FOLDER / case["file"], "--format", "json").stdout)
    chosen = [part for part in report["parts"] if case.get("id") in (None, part["id"])]
    part = max(chosen, key=lambda part: part.get("utilisation", 0))
    assert len(report["parts"]) == case.get("count", len(report["parts"]))
    assert_agrees(case, part, part["messages"] + report["messages"])
