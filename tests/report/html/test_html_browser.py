"""The page in headless Chromium. A script is appended to a copy, and leaves what it found in the title."""

import json
import os
import re
import shutil
import subprocess

import lxml.html
import pytest
from gallery import gallery
from parts import BEAM, COLUMN, CYLINDER, ROOT, SHAFT, SPRING

import verify

_TOOLS = """
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const ids = () => all("#parts tbody tr").filter((row) => row.checkVisibility()).map((row) => row.cells[0].textContent);
const sortBy = (name) => { all("#parts th button").find((head) => head.textContent === name).click(); return ids(); };
const filter = (name, value) => {
  const control = document.querySelector(`#filters [name=${name}]`);
  control.value = value;
  control.dispatchEvent(new Event("input", { bubbles: true }));
  return ids();
};
"""
_MISPLACED = """
const faults = [];
all(".sheet").forEach((sheet) => (sheet.style.contentVisibility = "visible"));
for (const sheet of all(".sheet")) {
  const name = sheet.querySelector("h2").textContent;
  if (sheet.scrollWidth > sheet.clientWidth) faults.push(`${name} is too wide`);
  for (const svg of all("svg", sheet)) {
    const frame = svg.getBoundingClientRect();
    const texts = all("text", svg).map((text) => [text.textContent, text.getBoundingClientRect()]);
    texts.forEach(([text, a], index) => {
      if (Math.min(a.left - frame.left, frame.right - a.right, a.top - frame.top, frame.bottom - a.bottom) < -1.5)
        faults.push(`${name}: ${text} is clipped`);
      for (const [other, b] of texts.slice(index + 1))
        if (Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 1.5)
          faults.push(`${name}: ${text} covers ${other}`);
    });
  }
}
return { faults, labels: all("svg text").length };
"""


@pytest.fixture
def chromium(tmp_path):
    """The command, with the flags that every use needs."""
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        (pytest.fail if os.environ.get("CI_PROGRAMS") == "required" else pytest.skip)("Chromium is not installed.")
    # The sandbox does not start as root, which is how containers run.
    flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--window-size=1000,800"]
    return [program, *flags, "--disable-background-networking", f"--user-data-dir={tmp_path / 'profile'}"]


@pytest.fixture
def in_browser(chromium, tmp_path):
    def run(audit, script, **options):
        audit.write(page := tmp_path / "report.html", **options)
        driver = f"<script>{_TOOLS} document.title = JSON.stringify((() => {{ {script} }})());</script>"
        page.write_text(page.read_text("utf-8") + driver, "utf-8")
        dumped = subprocess.run([*chromium, "--dump-dom", page.as_uri()], capture_output=True, timeout=120, check=True)
        return json.loads(lxml.html.fromstring(dumped.stdout.decode()).findtext(".//title"))

    return run


def test_the_summary_sorts_and_filters(in_browser):
    """A beam's utilisation is 2.4% for each kN/m. The column is at 20 kN of 58 kN."""
    loads = {"B10": 20, "B2": 60, "B1": 3, "<b>": 500}
    beams = [BEAM | {"id": name, "udl": f"{load} kN/m"} for name, load in loads.items()]
    others = [COLUMN | {"id": "C", "description": "Hopper post"}, BEAM | {"id": "X", "width": "4 kN"}]
    script = """return {
      first: ids(), by_id: sortBy("Part"), by_id_down: sortBy("Part"),
      most: sortBy("Utilisation"), least: sortBy("Utilisation"), by_status: sortBy("Status"),
      passing: filter("status", "pass"), beams: filter("kind", "beam"), said: showing.textContent,
      any_status: filter("status", ""), any_kind: filter("kind", "").length,
      hopper: filter("text", "post HOPPER"), bold: filter("text", "<b>"), by_rule: filter("text", "rankine"),
    };"""
    assert in_browser(verify.check_all(beams + others), script) == {
        "first": ["<b>", "B2", "X", "B10", "C", "B1"],
        "by_id": ["<b>", "B1", "B2", "B10", "C", "X"],
        "by_id_down": ["X", "C", "B10", "B2", "B1", "<b>"],
        "most": ["<b>", "B2", "B10", "C", "B1", "X"],
        "least": ["B1", "C", "B10", "B2", "<b>", "X"],
        "by_status": ["B2", "<b>", "X", "B1", "C", "B10"],
        "passing": ["B1", "C", "B10"],
        "beams": ["B1", "B10"],
        "said": "Showing 2 of 6 parts.",
        "any_status": ["B2", "<b>", "X", "B1", "B10"],
        "any_kind": 6,
        "hopper": ["C"],
        "bold": ["<b>"],
        "by_rule": ["C"],
    }


def test_a_long_summary_is_shown_in_pages_but_searched_and_printed_whole(in_browser):
    audit = verify.check_all([COLUMN | {"id": f"C{n}", "load": f"{n} N"} for n in range(1, 1201)])
    script = """
      const found = { first: ids().length, last: filter("text", "C1 ").slice(-1) };
      filter("text", "");
      more.click();
      found.more = ids().length;
      dispatchEvent(new Event("beforeprint"));
      return { ...found, printed: ids().length, unfolded: all("details[open]").length };"""
    found = in_browser(audit, script, detailed=1)
    assert found == {"first": 500, "last": ["C1"], "more": 1000, "printed": 1200, "unfolded": 1199}


@pytest.mark.parametrize(
    ("audit", "units"), [(gallery, "metric"), (lambda: verify.check_file(ROOT / "examples/parts.xlsx"), "us")]
)
def test_no_label_is_covered_or_clipped(in_browser, audit, units):
    found = in_browser(audit(), _MISPLACED, units=units)
    assert found["faults"] == [] and found["labels"] > 300


@pytest.mark.parametrize("paper", ["A4", "letter"])
def test_an_ordinary_part_prints_on_one_or_two_pages(chromium, tmp_path, paper):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed.")
    parts = {"beam": BEAM, "shaft": SHAFT, "column": COLUMN, "spring": SPRING, "cylinder": CYLINDER}
    page, printed = tmp_path / "report.html", tmp_path / "report.pdf"
    verify.check_all([part | {"id": f"my-{name}"} for name, part in parts.items()]).write(page)
    page.write_text(page.read_text("utf-8") + f"<style>@page {{ size: {paper} }}</style>", "utf-8")
    subprocess.run(
        [*chromium, f"--print-to-pdf={printed}", page.as_uri()], capture_output=True, timeout=120, check=True
    )
    text = subprocess.run(["pdftotext", "-layout", printed, "-"], capture_output=True, check=True).stdout.decode()
    heads = re.findall(r"my-(\w+): pass", text)
    assert set(heads) == set(parts) and max(map(heads.count, parts)) <= 2
    assert "Approved" in text.split("\f")[0] and "= M/Z =" in text
