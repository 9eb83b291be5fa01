"""The command line. The stages are imported inside each command, so that --help is quick."""

import os
import sys
import traceback
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

import click

from verify.cli import catalogues, check, codes
from verify.cli.arguments import with_wildcards_expanded
from verify.cli.console import Stop
from verify.messages import printable
from verify.version import VERSION

_PACKAGE = str(PurePath(__file__).parent.parent)
_LONGEST_CAUSE = 300  # characters


class _Commands(click.Group):
    """The group of all commands, which expands wildcards and reports unexpected errors."""

    def main(self, args: Sequence[str] | None = None, *more: Any, **options: Any) -> Any:
        """Run the command line, and on Windows expand its wildcards first.

        Click does no expanding of its own when it is handed the arguments.
        """
        if args is None and os.name == "nt":
            args = with_wildcards_expanded(sys.argv[1:])
        return super().main(args, *more, **options)

    def invoke(self, context: click.Context) -> object:
        """Run a command, and exit with 2 if it is interrupted or breaks.

        Click and Python would exit with 1, which says that the parts were checked and some fail.
        """
        try:
            return super().invoke(context)
        except KeyboardInterrupt:
            text = "Interrupted. Any report that was not finished is as it was before."
            raise Stop(text) from None
        except (click.ClickException, click.exceptions.Exit):
            raise
        except MemoryError:
            text = "The memory ran out, so there is no verdict. Check fewer parts at a time."
            raise Stop(text) from None
        except Exception as error:
            raise Stop(_describe_internal_error(error)) from None


def _describe_internal_error(error: Exception) -> str:
    """Return one line to print in place of a traceback, with enough to find the fault."""
    frames = traceback.extract_tb(error.__traceback__)
    frames_in_package = [frame for frame in frames if frame.filename.startswith(_PACKAGE)]
    innermost = (frames_in_package or frames)[-1]
    place = f"{PurePath(innermost.filename).name}, line {innermost.lineno}"
    cause = printable(f"{type(error).__name__}: {error}"[:_LONGEST_CAUSE])
    return (
        f"An internal error stopped design-verify {VERSION}, so the run gives no verdict "
        f"({cause}, in {place}). Please report it, with the input."
    )


@click.group(
    cls=_Commands,
    commands=[*check.COMMANDS, *codes.COMMANDS, *catalogues.COMMANDS],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(VERSION, prog_name="design-verify")
def main() -> None:
    """Check and size beams, shafts, bars, springs, vessels and columns against a design code."""
