"""The commands that check, size and solve parts."""

import sys
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from verify.cli import options
from verify.cli.arguments import files_and_pairs, shell_word, without_lock_files
from verify.cli.console import (
    echo,
    progress,
    stopping_on_errors,
    until_the_pipe_closes,
    write_new_file,
)
from verify.collector import collector_paused
from verify.messages import VerifyError, printable

if TYPE_CHECKING:
    from verify.judge.ledger import Ledger
    from verify.read.rows import Reading
    from verify.read.vocabulary import Vocabulary
    from verify.report.options import Options
    from verify.sizing.request import Request
    from verify.solving import Solve

_EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 2, "invalid": 2, "solved": 0}
_EXIT_ON_ERROR = 2
_SIZE_HELP = (
    "Find the least size or the greatest load that passes, "
    "for the field that holds ? in each part.\n"
    "\n"
    "\b\n"
    "  design-verify size shaft material=S355 power=15kW speed=333rpm "
    "--for diameter --round bearing\n"
    '  design-verify size parts.xlsx --round "5 mm" --report report.xlsx\n'
)
_OPTIONS_OF_A_RUN = (
    click.argument("inputs", nargs=-1, required=True, metavar="FILE... | KIND KEY=VALUE..."),
    options.codes,
    options.values,
    click.option(
        "--report",
        "reports",
        multiple=True,
        metavar="FILE",
        help="An .xlsx, .html, .json, .xml (JUnit), .sarif or .md file to write. May repeat.",
    ),
    click.option(
        "--detail-all",
        is_flag=True,
        help="Show the working of every part, and not only of the worst 200.",
    ),
    click.option(
        "--format",
        "output",
        type=click.Choice(["text", "json"]),
        default="text",
        help="For standard output.",
    ),
    click.option(
        "--units",
        type=click.Choice(["metric", "us"]),
        help="For people; JSON is always SI. By default, one part is shown in the units typed.",
    ),
    options.materials,
    options.config,
    options.exports,
    options.strict,
    options.plugins,
    *options.title_block,
)
_OPTIONS_OF_A_VERDICT = (
    click.option(
        "--waivers",
        multiple=True,
        type=Path,
        metavar="FILE",
        help="Failures to accept. May repeat.",
    ),
    click.option(
        "--baseline",
        type=Path,
        metavar="FILE.json",
        help="An earlier report, to show what has changed.",
    ),
    click.option(
        "--fail-on",
        type=click.Choice(["any", "new"]),
        help="new lets the baseline's failures through, unless worse.",
    ),
)
Command = Callable[..., None]


def _with_options(*shared: Callable[[Command], Command]) -> Callable[[Command], Command]:
    """Return a decorator that gives a command these arguments and options, in their order."""

    def decorate(command: Command) -> Command:
        for option in reversed(shared):
            command = option(command)
        return command

    return decorate


@click.command()
@_with_options(*_OPTIONS_OF_A_RUN, *_OPTIONS_OF_A_VERDICT)
def check(**given: Any) -> None:
    """Check the parts of some files, or one part given as pairs.

    \b
      design-verify check parts.xlsx --report report.xlsx
      design-verify check export.xlsx --set effective_length_factor=1
      design-verify check shaft material=S355 diameter=40mm torque=430Nm

    Exits with 0 if every part passes; with 2 if anything is invalid, incomplete or unreadable;
    otherwise with 1.
    """
    _check_and_report(None, **given)


@click.command(help=_SIZE_HELP)
@_with_options(*_OPTIONS_OF_A_RUN, *_OPTIONS_OF_A_VERDICT)
@click.option(
    "--for",
    "field",
    metavar="FIELD",
    help="The field to size, in place of a ?. load_factor scales all loads.",
)
@click.option(
    "--round", "round_to", metavar="STEP", help='A step such as "5 mm"; R10, R20, R40; or bearing.'
)
@click.option(
    "--target",
    metavar="RESULT=VALUE",
    help="Find the value that gives this result, such as max_deflection=1mm.",
)
@click.option("--best", is_flag=True, help="Find the value with the least utilisation.")
def size(
    field: str | None, round_to: str | None, target: str | None, best: bool, **given: Any
) -> None:
    """Size the parts, and then check them and report as `check` does."""
    with collector_paused(for_good=True), stopping_on_errors():
        from verify.pipeline import request_of

        if field and not target and not best:
            target = _take_result(given, field, only_stretch=True)
        request = request_of(field, round_to, target, best)
    _check_and_report(request, **given)


@click.command()
@_with_options(*_OPTIONS_OF_A_RUN)
@click.option(
    "--matrices", is_flag=True, help="Add the flexibility and stiffness between the point loads."
)
@click.option(
    "--for",
    "field",
    metavar="NAME",
    help="An input to find from a result that is given, as in twist=2deg --for torque.",
)
def solve(matrices: bool, field: str | None, **given: Any) -> None:
    """Give the answers, such as reactions, stresses and deflections, and judge nothing.

    \b
      design-verify solve beam span=6m supports=simple "loads=30kN at 1m; 4kN/m from 2m to 6m"
      design-verify solve stress sx=100MPa sy=-40MPa txy=30MPa

    Exits with 0 if every part is solved, which is no pass; otherwise with 2.
    """
    with collector_paused(for_good=True):
        from verify.solving import Solve

    request = None
    if field:
        with collector_paused(for_good=True), stopping_on_errors():
            request = _request_to_solve_for(field, given)
    _check_and_report(request, solve=Solve(matrices), **given)


def _request_to_solve_for(field: str, given: dict[str, Any]) -> "Request | None":
    """Return the search for an input that a given result fixes, or None to give every answer."""
    from verify.cli.asked import is_to_be_sized
    from verify.pipeline import request_of

    target = _take_result(given, field, only_stretch=False)
    if target:
        return request_of(field, None, target)
    if is_to_be_sized(files_and_pairs(given["inputs"]).pairs, field):
        line = " ".join(
            map(shell_word, ["design-verify", "size", *given["inputs"], "--for", field])
        )
        raise VerifyError(
            f"{field} is an input. To find it, give one result that fixes it, such as "
            f"stress=100MPa. Or, for the value that just passes, run: {line}"
        )
    note = f"solve gives every answer that it can. If {field} is not among them, it has none."
    click.echo(printable(note), err=True)
    return None


def _take_result(given: dict[str, Any], field: str, only_stretch: bool) -> str | None:
    """Take a result out of the pairs that were given, and return it as a target."""
    from verify.cli.asked import given_result

    files, pairs = files_and_pairs(given["inputs"])
    found = None if files else given_result(pairs, field, only_stretch)
    if not found:
        return None
    given["inputs"] = found.pairs
    return found.target


@click.command()
@click.argument("files", nargs=-1, required=True, type=Path, metavar="FILE...")
@click.option(
    "--write-config", type=Path, metavar="FILE", help="Write a design-verify.toml to start from."
)
@options.codes
@options.values
@options.materials
@options.config
@options.exports
@options.strict
@options.plugins
def inspect(
    files: Sequence[Path], write_config: Path | None, config: Path | None, **settings: Any
) -> None:
    """Show how each sheet and column of some files is read, and what stands in the way of their
    verdicts.

    Exits with 2 if no part is found, and otherwise with 0. It gives no verdict: use check for that.
    """
    files = without_lock_files(files)
    with collector_paused(for_good=True), stopping_on_errors():
        from verify.pipeline import run
        from verify.project import project_of
        from verify.report.inspection import inspection_lines, starting_config

        project = project_of(config, files).having(**settings)
        read = partial(_read_parts, list(files), [])
        ledger = run(read, project, files)
        echo(inspection_lines(ledger))
        if write_config:
            write_new_file(write_config, starting_config(ledger).encode(), "config")
    sys.exit(0 if len(ledger) else _EXIT_ON_ERROR)


def _check_and_report(
    request: "Request | None",
    inputs: Sequence[str],
    reports: Sequence[str],
    detail_all: bool,
    output: str,
    units: options.Units | None,
    config: Path | None,
    solve: "Solve | None" = None,
    **settings: Any,
) -> None:
    """Judge the parts, print their verdicts, write the reports and exit."""
    files, pairs = files_and_pairs(inputs)
    with collector_paused(for_good=True), stopping_on_errors():
        from verify.pipeline import run
        from verify.project import project_of
        from verify.report.as_json import write_json
        from verify.report.options import MOST_DETAILED, Options
        from verify.report.terminal import terminal_lines

        project = project_of(config, files).having(**settings)
        read = partial(_read_parts, files, pairs)
        ledger = run(read, project, files, request, partial(progress, "Checking"), solve)
        # A result that became the target is no longer among the pairs.
        is_whole = not (request and request.target) or "target" in _options_typed()
        if pairs and is_whole and ledger.overall == "invalid":
            from verify.cli.corrected_line import offer_corrected_lines

            def run_pairs(corrected: list[str]) -> "Ledger":
                return run(partial(_read_parts, [], corrected), project, [], request, solve=solve)

            offer_corrected_lines(ledger, pairs, run_pairs)

    # The details of a whole run would be too much garbage to keep.
    with nullcontext() if detail_all or solve else collector_paused(for_good=True):
        if output == "json":
            with until_the_pipe_closes():
                write_json(ledger, sys.stdout.buffer, Options())
        else:
            echo(terminal_lines(ledger, units))

        report_options = Options(units or "metric", None if detail_all else MOST_DETAILED)
        written = [_try_to_write(ledger, report, report_options) for report in reports]
    if not all(written):
        sys.exit(_EXIT_ON_ERROR)
    sys.exit(0 if ledger.is_let_through else _EXIT_STATUS[ledger.overall])


def _options_typed() -> set[str]:
    """Return the names of the running command's options that have a value."""
    return {name for name, value in click.get_current_context().params.items() if value}


def _read_parts(files: list[Path], pairs: list[str], vocabulary: "Vocabulary") -> "Reading":
    """Read the parts of the files, or the one part that the pairs give."""
    if files and pairs:
        raise VerifyError(
            f"Give files or key=value pairs, but not both, as in {files[0]} and {pairs[0]}. "
            'A value with a space in it needs quotes: "diameter=40 mm".'
        )
    if pairs:
        from verify.read.documents import read_pairs

        return read_pairs(pairs)

    # The readers of files take a tenth of one part's whole time to import.
    from verify.read.files import read_files

    return read_files(files, vocabulary)


def _try_to_write(ledger: "Ledger", report: str, report_options: "Options") -> bool:
    """Write one report and return True, or print why it cannot be written and return False."""
    from dataclasses import replace

    from verify.report.files import write_report

    try:
        with progress(f"Writing {report}", len(ledger)) as advance:
            write_report(ledger, Path(report), replace(report_options, advance=advance))
    except VerifyError as error:
        click.echo(f"Error: {error}", err=True)
        return False
    click.echo(f"Wrote {report}", err=True)
    return True


COMMANDS = [check, size, solve, inspect]
