"""The commands that show and test a code."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from verify.cli import options
from verify.cli.console import echo, stopping_on_errors
from verify.messages import printable

if TYPE_CHECKING:
    from verify.project import Project


@click.command()
@options.codes
@options.config
@options.plugins
def rules(config: Path | None, **settings: Any) -> None:
    """List a code's rules, and what it lets a part set."""
    from verify.pipeline import codes_of
    from verify.project import project_of
    from verify.reference.rulebook import code_lines

    with stopping_on_errors():
        project = project_of(config).having(**settings)
        echo(code_lines(codes_of(project)))


@click.command()
@click.argument("rule")
@options.codes
@options.config
@options.plugins
def explain(rule: str, config: Path | None, **settings: Any) -> None:
    """Show a rule's formula, symbols, range and reference."""
    from verify.pipeline import codes_of
    from verify.project import project_of
    from verify.reference.explanation import explanation_lines

    with stopping_on_errors():
        project = project_of(config).having(**settings)
        echo(explanation_lines(codes_of(project), rule))


@click.command("test-code")
@click.argument("codes", nargs=-1, required=True, metavar="CODE...")
@options.materials
@options.config
@options.plugins
def test_code(codes: Sequence[str], config: Path | None, **settings: Any) -> None:
    """Check the example parts of each code, and compare their verdicts with those that it expects.

    Exits with 0 if all are as expected; with 2 if a code cannot be loaded or has no examples;
    otherwise with 1.
    """
    from verify.project import Project, project_of

    unexpected = 0
    with stopping_on_errors():
        given = project_of(config).having(**settings)
        for name in dict.fromkeys(codes):
            # No waiver and no other code may affect an example's verdict.
            project = Project(codes=[name], materials=given.materials, plugins=given.plugins)
            unexpected += _test_examples(project)
    sys.exit(1 if unexpected else 0)


def _test_examples(project: "Project") -> int:
    """Print how the examples of a project's one code fare, and return how many are unexpected."""
    from verify.pipeline import codes_of, run
    from verify.review.code_examples import differences_from_expected, examples_of

    [code] = codes_of(project)
    examples = code.keys.example
    ledger = run(lambda vocabulary: examples_of(code), project)

    lines = []
    unexpected = 0
    for example, verdict in zip(examples, ledger.verdicts(), strict=True):
        differences = list(differences_from_expected(example, verdict))
        if not differences:
            continue
        unexpected += 1
        messages = [message.text for message in verdict.messages if message.level != "info"]
        lines.append(f"{code.files[0]}, {verdict.source}  {example.title}".rstrip())
        lines += [f"  {text}" for text in differences + messages]
        lines.append("")

    count = len(examples)
    noun = "examples" if count > 1 else "example"
    lines.append(f"{code.name}: {count - unexpected} of {count} {noun} as expected")
    echo(map(printable, lines))
    return unexpected


COMMANDS = [rules, explain, test_code]
