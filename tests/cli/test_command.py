"""The command line and its reports."""

import errno
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from parts import BEAM, ROOT, SHAFT, YIELD, changed, command
from spreadsheets import rows_of

import verify
from verify.cli import console

PAIRS = ["kind=shaft", "material=S355", "diameter=40mm"]
EXAMPLE = ROOT / "examples/parts.xlsx"
FAILS, INCOMPLETE, INVALID = (
    SHAFT | {"torque": "2 kN*m"},
    changed(SHAFT, shear_modulus=None),
    SHAFT | {"diameter": "4 kN"},
)


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(*parts):
    with open("parts.json", "w", encoding="utf-8") as file:  # noqa: PTH123
        json.dump({"part": parts}, file)
    return "parts.json"


@pytest.mark.parametrize(
    ("parts", "status"),
    [([SHAFT], 0), ([SHAFT, FAILS], 1), ([FAILS, INCOMPLETE], 2), ([FAILS, INVALID], 2), ([], 2)],
)
def test_exit_status_and_a_report_whatever_it_is(parts, status, tmp_path):
    assert command("check", saved(*parts), "--report", "r.xlsx", "--report", "r.json").exit_code == status
    assert len(rows_of(openpyxl.load_workbook("r.xlsx")["Summary"])) == len(parts)
    assert len(json.loads((tmp_path / "r.json").read_bytes())["parts"]) == len(parts)


def test_an_unreadable_file_does_not_stop_the_others():
    done = command("check", "gone.csv", saved(SHAFT))
    assert (done.exit_code, "1 part: 1 pass; some input was not read" in done.stdout) == (2, True)


def test_one_part_as_pairs_shows_every_check():
    done = command("check", *PAIRS, "torque=430Nm")
    assert (done.exit_code, "68.4 MPa ≤ 178 MPa" in done.stdout, "does not cover fatigue" in done.stdout) == (
        0,
        True,
        True,
    )
    assert "9.93 ksi ≤ 25.7 ksi" in command("check", *PAIRS, "torque=430Nm", "--units", "us").stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([*PAIRS, "loads=3kN", "at", "1m"], "needs quotes"),
        ([*PAIRS, "torque=1Nm", "torque=2Nm"], "given twice"),
        ([*PAIRS, "torque=1Nm", "--code", "basik"], "Did you mean basic?"),
    ],
)
def test_bad_arguments(arguments, words):
    done = command("check", *arguments)
    assert (done.exit_code, words in done.output) == (2, True)


def test_json_is_alone_on_standard_output():
    report = json.loads(command("check", saved(SHAFT, INVALID), "--format", "json", "--report", "r.xlsx").stdout)
    assert (report["format"], report["version"], report["codes"]) == (1, verify.__version__, ["basic"])
    assert report["summary"] == {"pass": 1, "fail": 0, "incomplete": 0, "invalid": 1}


def test_a_bare_failure_never_shows_as_100_percent():
    beam = changed(BEAM, udl=None, supports=None, axial_force=f"{YIELD / 2 * 0.02 * 1.00003} N")
    output = command("check", saved(beam), "--report", "r.xlsx").stdout
    assert "125.004 MPa > 125.000 MPa   100.003%" in output


def test_the_terminal_stays_short():
    lines = command("check", saved(*[FAILS, INVALID, INCOMPLETE, SHAFT] * 500)).stdout.splitlines()
    assert len(lines) < 100
    assert lines[-1] == "2,000 parts: 500 pass, 500 fail, 500 incomplete, 500 invalid"


def test_an_id_cannot_drive_the_terminal():
    assert "\x1b[2J" not in command("check", saved(FAILS | {"id": "\x1b[2J\nS-1 pass"})).stdout


@pytest.mark.parametrize(
    ("report", "words"),
    [
        ("no/r.xlsx", "no folder"),
        ("r.pdf", "should end in .xlsx"),
        ("./parts.json", "one of the inputs"),
        ("taken.xlsx", "a folder"),
    ],
)
def test_a_report_that_cannot_be_written(report, words, tmp_path):
    (tmp_path / "taken.xlsx").mkdir()
    before = (tmp_path / saved(SHAFT)).read_bytes()
    done = command("check", "parts.json", "--report", report, "--report", "other.json")
    assert (done.exit_code, words in done.stderr, "1 pass" in done.stdout) == (2, True, True)
    assert (tmp_path / "parts.json").read_bytes() == before
    assert (tmp_path / "other.json").exists()


def test_a_locked_report_is_left_whole(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Permission denied")

    (tmp_path / "r.xlsx").write_bytes(b"old")
    monkeypatch.setattr(type(tmp_path), "replace", locked)
    done = command("check", saved(SHAFT), "--report", "r.xlsx")
    assert (done.exit_code, "open in Excel" in done.stderr, (tmp_path / "r.xlsx").read_bytes()) == (2, True, b"old")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["parts.json", "r.xlsx"]


def test_runs_as_a_module_on_a_windows_console():
    arguments = [sys.executable, "-m", "verify", "check", *PAIRS, "torque=430Nm", "id=軸"]
    done = subprocess.run(arguments, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert (done.returncode, b"68.4 MPa <= 178 MPa" in done.stdout, done.stderr) == (0, True, b"")


@pytest.mark.parametrize("report", ["r.xlsx", "r.html", "r.json", "r.xml", "r.sarif", "r.md"])
@pytest.mark.parametrize(
    ("fault", "words"),
    [(KeyboardInterrupt(), "Interrupted"), (OSError(errno.ENOSPC, "No space left"), "No space left")],
)
def test_an_interrupt_or_a_full_disk_leaves_the_old_report_whole(report, fault, words, tmp_path, monkeypatch):
    class Failing(io.FileIO):
        def write(self, content):
            super().write(bytes(content)[:10])
            raise fault

    parts, opened = saved(SHAFT), Path.open
    (tmp_path / report).write_text("signed")
    monkeypatch.setattr(
        Path,
        "open",
        lambda path, mode="r", *more, **keys: Failing(path, "x") if mode == "xb" else opened(path, mode, *more, **keys),
    )
    done = command("check", parts, "--report", report)
    assert (done.exit_code, words in done.stderr, (tmp_path / report).read_text()) == (2, True, "signed")
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("output", ["text", "json"])
def test_a_closed_pipe_changes_neither_the_status_nor_the_report(output, tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    arguments = [sys.executable, "-m", "verify", "check", saved(FAILS), "--format", output, "--report", "r.json"]
    done = subprocess.run(arguments, stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert (done.returncode, done.stderr, (tmp_path / "r.json").exists()) == (1, "Wrote r.json\n", True)


def test_progress_shows_on_a_terminal_and_leaves_no_trace(monkeypatch, capsys):
    monkeypatch.setattr(console, "_DELAY_BEFORE_PROGRESS", 0)
    for is_terminal in (False, True):
        monkeypatch.setattr(sys.stderr, "isatty", lambda answer=is_terminal: answer)
        with console.progress("Checking", 3000) as advance:
            advance(2000)
    line = "Checking: 2,000 of 3,000 parts"
    assert capsys.readouterr().err == f"\r{line}\r{' ' * len(line)}\r"
