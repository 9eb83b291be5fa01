"""Every speed and memory figure of the manual, beside its yardstick, in one run: `make bench`."""

import compileall
import json
import math
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path

import numpy as np
from beams import long_beam, three_span_beams
from mixed import write_mixed
from peers import PEERS
from shafts import geared_shafts, plain_shafts

import verify
from exports import write_export

BEAMS, PARTS, SHAFTS, SPANS = 20_000, 20_000, 1_000, 1_500
FORCES, HELD = 200_000, "effective_length_factor=1"
MANY_PARTS, MOST_GIGABYTES = 100_000, 1.5
PYTHON, COMMAND = [sys.executable, "-c"], [sys.executable, "-m", "verify"]
# A fresh process reports its own peak, so that this one's does not count. Linux has the figure.
# Start-up is left out of the time, since it would flatter the ratio.
GROWTH = """
import sys, time, python_calamine, scipy.linalg, verify
verify.check(dict(kind="beam", material="S355", section="IPE 200", length="1 m", supports="propped", udl="1 N/m"))
start = time.perf_counter()
assert verify.check_file(sys.argv[1], set=dict(pair.split("=") for pair in sys.argv[2:])).status in ("pass", "fail")
print(time.perf_counter() - start, next(line.split()[1] for line in open("/proc/self/status") if "VmHWM" in line))
"""
# The whole command, which prints its peak as it exits.
PEAK = """
import atexit, runpy
atexit.register(lambda: print(next(line.split()[1] for line in open("/proc/self/status") if "VmHWM" in line)))
runpy.run_module("verify", run_name="__main__")
"""
COPY = """
import pandas, sys
pandas.read_excel(sys.argv[1], engine="calamine").to_excel(sys.argv[2], engine="xlsxwriter", index=False)
"""


def seconds(*works: Callable[[], object], rounds: int = 3) -> list[float]:
    """The best time of each. They take turns, so that a busy spell slows them alike."""
    best = [math.inf] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def process(*arguments: object) -> Callable[[], None]:
    def run() -> None:
        done = subprocess.run([*map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr

    return run


def saved(path: Path, parts: list[dict]) -> Path:
    path.write_text(json.dumps({"part": parts}), encoding="utf-8")
    return path


def beams_beside_peers(folder: Path) -> None:
    beams = three_span_beams(BEAMS)
    path = saved(folder / "beams.json", [beam.as_part(f"B-{number}") for number, beam in enumerate(beams)])
    for beam, result in zip(beams[:20], verify.check_file(path), strict=False):  # all must solve the same beams
        for solve, _ in PEERS.values():
            pairs = zip(result.reactions, solve(beam), strict=True)
            assert all(math.isclose(ours["force"].m, theirs, rel_tol=1e-3, abs_tol=1) for ours, theirs in pairs), solve
    peers = [partial(lambda solve, count: [solve(beam) for beam in beams[:count]], *peer) for peer in PEERS.values()]
    *theirs, ours, whole = seconds(
        *peers, partial(verify.check_file, path), process(*COMMAND, "check", path, "--format", "json")
    )
    print(f"{BEAMS:,} three-span beams, per beam: {ours / BEAMS * 1e3:.3f} ms from JSON to verdicts")
    print(f"  {whole / BEAMS * 1e3:.3f} ms for the whole command, printing its JSON")
    for (name, (_, count)), taken in zip(PEERS.items(), theirs, strict=True):
        print(
            f"  {name} {version(name)}: {taken / count * 1e3:.2f} ms, {taken / count / (ours / BEAMS):.1f} times ours"
        )


def workbook_beside_pandas(folder: Path) -> None:
    path = write_mixed(folder / "mixed.xlsx", PARTS)
    pandas, ours, copying, reported = seconds(
        process(*PYTHON, "import pandas, sys; pandas.read_excel(sys.argv[1])", path),
        process(*COMMAND, "check", path),
        process(*PYTHON, COPY, path, folder / "copy.xlsx"),
        process(*COMMAND, "check", path, "--report", folder / "report.xlsx"),
    )
    print(f"A workbook of {PARTS:,} mixed parts: {ours:.2f} s, {ours / pandas:.2f} of read_excel's {pandas:.2f} s")
    share = reported / copying
    print(f"  with the Excel report: {reported:.2f} s, {share:.2f} of the {copying:.2f} s that pandas takes to copy it")
    print(f"  the limit is 1, and the goal 0.5: {'held' if share <= 1 else 'MISSED'}")


def report_in_memory(folder: Path) -> None:
    path, report = write_mixed(folder / "many.xlsx", MANY_PARTS), folder / "many-report.xlsx"
    start = time.perf_counter()
    done = subprocess.run([*PYTHON, PEAK, "check", path, "--report", report], capture_output=True, text=True)
    taken = time.perf_counter() - start
    assert done.returncode == 1 and report.exists(), done.stderr
    peak = int(done.stdout.split()[-1]) * 1024 / 1e9
    print(f"{MANY_PARTS:,} mixed parts with their Excel report: {taken:.1f} s and {peak:.2f} GB")
    print(f"  the limit is {MOST_GIGABYTES} GB: {'held' if peak <= MOST_GIGABYTES else 'MISSED'}")


def export_beside_pandas(folder: Path) -> None:
    path = write_export(folder / "export.xlsx", FORCES)
    read = "import pandas, sys; pandas.read_excel(sys.argv[1], sheet_name=None, engine='calamine')"
    pandas, ours = seconds(process(*PYTHON, read, path), process(*COMMAND, "check", path, "--set", HELD))
    print(f"An export of {FORCES:,} rows of forces: {ours:.1f} s")
    print(f"  {ours / pandas:.2f} times the {pandas:.1f} s that pandas with calamine takes to read it")


def growth(folder: Path) -> None:
    def cost(path: Path, settings: list[str]) -> tuple[float, float]:
        taken, peak = subprocess.check_output([*PYTHON, GROWTH, path, *settings]).split()
        return float(taken), int(peak) * 1024 / 1e9

    for label, count, make, settings in (
        ("rows", 10_000, lambda count: write_mixed(folder / f"{count}.xlsx", count), []),
        ("rows of forces", FORCES // 10, lambda count: write_export(folder / f"f{count}.xlsx", count), [HELD]),
        ("spans", SPANS, lambda count: saved(folder / f"{count}.json", [long_beam(count)]), []),
    ):
        few, many = make(count), make(10 * count)
        # Medians, since a short run is likelier than a long one to fall wholly in a quiet spell.
        (short, small), (long, large) = np.median(
            [(cost(few, settings), cost(many, settings)) for _ in range(5)], axis=0
        )
        print(f"{10 * count:,} {label}: {long:.2f} s and {large:.2f} GB")
        print(f"  {long / short:.1f} times the time of {count:,}, and {large / small:.1f} times the memory")


def start_up(folder: Path) -> None:
    imports, one, sized, helped = seconds(
        process(*PYTHON, "import numpy, pint, pydantic, pandas, openpyxl"),
        process(
            *COMMAND,
            "check",
            "kind=beam",
            "material=S355",
            "section=IPE200",
            "length=4m",
            "supports=simple",
            "udl=3kN/m",
        ),
        process(*COMMAND, "size", "kind=shaft", "material=S355", "power=15kW", "speed=333rpm", "--for", "diameter"),
        process(*COMMAND, "--help"),
        rounds=9,
    )
    print(f"Importing numpy, pint, pydantic, pandas and openpyxl: {imports:.2f} s")
    for label, taken in (("checking one beam", one), ("sizing one shaft", sized), ("--help", helped)):
        print(f"  {label}: {taken:.2f} s, {taken / imports:.2f} of that")


def sizing_beside_checking(folder: Path) -> None:
    for label, shafts in (("under torque", plain_shafts(SHAFTS)), ("with a gear, on bearings", geared_shafts(SHAFTS))):
        size = partial(verify.size_all, shafts, field="diameter", round_to="bearing")
        chosen = [shaft | {"diameter": f"{p.sizing.chosen.m:g} m"} for shaft, p in zip(shafts, size(), strict=True)]
        assert verify.check_all(chosen)
        checking, sizing = seconds(partial(verify.check_all, chosen), size)
        print(
            f"{SHAFTS:,} shafts {label}: sized in {sizing:.2f} s, {sizing / checking:.0f} times the time to check them"
        )


if __name__ == "__main__":
    compileall.compile_dir(Path(verify.__file__).parent, quiet=1)  # as an installed package is
    print(f"Python {platform.python_version()} on {platform.machine()}, numpy {version('numpy')}")
    with tempfile.TemporaryDirectory() as temporary:
        measures = [beams_beside_peers, workbook_beside_pandas, report_in_memory, export_beside_pandas]
        for measure in (*measures, growth, start_up, sizing_beside_checking):
            if measure.__name__ in (sys.argv[1:] or [measure.__name__]):
                measure(Path(temporary))
