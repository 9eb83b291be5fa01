import contextlib
import json
import re
import runpy
import shutil
import tomllib

import jsonschema
import pytest
from parts import ROOT

from verify.codes.load import load_code

REFRESH = runpy.run_path(str(ROOT / "docs/refresh.py"))


@pytest.mark.parametrize("page", REFRESH["pages"](), ids=lambda page: page.name)
def test_a_page_shows_what_the_product_does_and_its_links_lead_somewhere(page):
    text = page.read_text("utf-8")
    assert text == REFRESH["refreshed"](page), "Run python docs/refresh.py, and read what it changes."
    assert [link for link in re.findall(r"\]\((?!https:)([^)#]+)", text) if not (page.parent / link).exists()] == []


def test_the_python_example_runs(tmp_path):
    [example] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "example.py").write_text(example, encoding="utf-8")
    with contextlib.chdir(tmp_path):
        runpy.run_path("example.py")
    assert (tmp_path / "report.xlsx").exists()


def test_the_house_rules_page_tells_the_story_of_its_output():
    """Refreshing the page would otherwise hide an example that has stopped working."""
    outputs = re.findall(r"```console\n(.*?)```", (ROOT / "docs/house-rules.md").read_text("utf-8"), re.DOTALL)
    wanted = ["achieved (tresca), 3 required", "only 0.25 deg/m or tighter"]
    wanted += ["max_slope ≤ slope_limit", "1 fail, 1 invalid", "diameter = 45 mm", "1 of 1 example", "at least 2.5"]
    assert [words for words, output in zip(wanted, outputs, strict=True) if words not in output] == []


@pytest.mark.parametrize("page", ["codes.md", "house-rules.md"])
def test_the_codes_of_the_manual_load_and_suit_the_schema(page, tmp_path):
    schema = json.loads((ROOT / "schemas/code.json").read_text("utf-8"))
    codes = re.findall(r"```toml\n# (\S+)\n(name = .*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)
    for name, text in codes:
        (tmp_path / name).write_text(text, encoding="utf-8")
        jsonschema.validate(tomllib.loads(text), schema)
        assert load_code(tmp_path / name).rules
    assert len(codes) > 1
