"""The options that several commands share."""

from pathlib import Path
from typing import Literal

import click

Units = Literal["metric", "us"]

units = click.option(
    "--units",
    type=click.Choice(["metric", "us"]),
    default="metric",
    help="For people; JSON is always SI.",
)
materials = click.option(
    "--materials",
    multiple=True,
    type=Path,
    metavar="FILE",
    help="A CSV of your own materials. May repeat.",
)
codes = click.option(
    "--code",
    "codes",
    multiple=True,
    metavar="NAME_OR_FILE",
    help="Default: the config's, or basic. May repeat.",
)
config = click.option(
    "--config", type=Path, metavar="FILE", help="Default: the nearest design-verify.toml."
)
plugins = click.option(
    "--plugin",
    "plugins",
    multiple=True,
    metavar="MODULE",
    help="A module or .py file that adds results. May repeat.",
)
exports = click.option(
    "--export",
    "exports",
    multiple=True,
    type=Path,
    metavar="FILE",
    help="How to read a program's export. May repeat.",
)
strict = click.option(
    "--strict", is_flag=True, help="No part passes with a column or a typed value that is not read."
)
title_block = (
    click.option(
        "--project",
        metavar="NAME",
        help="For a report's title block. Default: the config's, or the title above the table.",
    ),
    click.option("--revision", metavar="MARK", help="Likewise, such as B."),
    click.option("--prepared", metavar="NAME", help="Who is to sign a report as its author."),
    click.option("--checked", metavar="NAME", help="Who is to sign as its checker."),
    click.option("--approved", metavar="NAME", help="Who is to sign as its approver."),
)


def _values_by_field(
    context: click.Context, option: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    """Return the values that the FIELD=VALUE pairs of --set give."""
    values: dict[str, str] = {}
    for pair in pairs:
        name, _, value = (text.strip() for text in pair.rpartition("="))
        if not name or not value:
            raise click.BadParameter(f"{pair!r} should be FIELD=VALUE, such as material=S275.")
        if values.setdefault(name, value) != value:
            raise click.BadParameter(f"{name} is given twice. Keep one of the two.")
    return values


values = click.option(
    "--set",
    multiple=True,
    callback=_values_by_field,
    metavar="FIELD=VALUE",
    help="A value for every part that lacks it and can take it. May repeat.",
)
