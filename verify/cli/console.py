"""Writing to a console, whatever its encoding and however soon it closes."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from verify.messages import VerifyError

_IN_ASCII = str.maketrans(
    {
        "≤": "<=",
        "≥": ">=",
        "→": "->",
        "·": "*",
        "×": "x",
        "²": "^2",
        "³": "^3",
        "⁴": "^4",
        "⁶": "^6",
        "°": " deg",
        "µ": "u",
        "ν": "nu",
        "σ": "sigma",
        "τ": "tau",
        "π": "pi",
        "√": "sqrt",
        "–": "-",
        "−": "-",
    }
)
_DELAY_BEFORE_PROGRESS = 0.5  # seconds of work before the progress is shown
_REDRAW_INTERVAL = 0.1  # seconds


class Stop(click.ClickException):
    """An error that ends a command with its message and the exit status 2."""

    exit_code = 2


def echo(lines: Iterable[str]) -> None:
    """Print lines to standard output. A console that lacks a symbol gets it in ASCII."""
    encoding = sys.stdout.encoding or "utf-8"
    is_unicode = encoding.lower().startswith("utf")
    with until_the_pipe_closes():
        for line in lines:
            text = line if is_unicode else line.translate(_IN_ASCII)
            click.echo(text.encode(encoding, errors="replace").decode(encoding))


def write_new_file(path: Path, content: bytes, what: str) -> None:
    """Write a file, but never over an existing one, which someone may have filled in.

    `what` names the kind of file in the error, such as "template".
    """
    try:
        with path.open("xb") as file:
            file.write(content)
    except OSError as error:
        raise VerifyError(
            f"The {what} {path} was not written: {error.strerror}. Give another name."
        ) from None
    click.echo(f"Wrote {path}", err=True)


@contextmanager
def stopping_on_errors() -> Iterator[None]:
    """Turn a `VerifyError` into a message and the exit status 2."""
    try:
        yield
    except VerifyError as error:
        raise Stop(str(error)) from None


@contextmanager
def until_the_pipe_closes() -> Iterator[None]:
    """Discard the rest of the output if its reader stops reading.

    So after `| head`, the reports are still written and the exit status still tells the verdict.
    """
    try:
        yield
        sys.stdout.flush()
    except BrokenPipeError:
        null_device = os.open(os.devnull, os.O_WRONLY)
        os.dup2(null_device, sys.stdout.fileno())


@contextmanager
def progress(work: str, total: int) -> Iterator[Callable[[int], None]]:
    """Show a count of parts on a terminal, and give the function that advances it.

    The count appears only once the work proves long, and is erased at the end.
    """
    done = 0
    line = ""
    next_draw = time.monotonic() + _DELAY_BEFORE_PROGRESS if sys.stderr.isatty() else float("inf")

    def advance(parts: int) -> None:
        nonlocal done, line, next_draw
        done += parts
        now = time.monotonic()
        if now >= next_draw:
            next_draw = now + _REDRAW_INTERVAL
            line = f"{work}: {min(done, total):,} of {total:,} parts"
            click.echo(f"\r{line}", nl=False, err=True)

    try:
        yield advance
    finally:
        if line:
            click.echo(f"\r{' ' * len(line)}\r", nl=False, err=True)
