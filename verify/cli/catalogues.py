"""The commands that help to write a parts list."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from verify.cli import options
from verify.cli.console import echo, stopping_on_errors, write_new_file
from verify.messages import VerifyError


@click.command()
@click.argument("text", nargs=-1)
@options.units
@options.materials
@options.config
def materials(
    text: Sequence[str], units: options.Units, materials: Sequence[Path], config: Path | None
) -> None:
    """List the materials that match TEXT, or show one in full."""
    from verify.project import project_of
    from verify.reference.catalogues import material_lines
    from verify.specify.materials import library_with

    with stopping_on_errors():
        project = project_of(config).having(materials=materials)
        library = library_with(project.materials)
        echo(material_lines(library, " ".join(text), units))


@click.command()
@click.argument("text", nargs=-1)
@options.units
def sections(text: Sequence[str], units: options.Units) -> None:
    """List the catalogue's sections that match TEXT, or show one in full.

    The families are IPE, HEA, HEB, HEM, UPN, UB, UC, W, CHS, SHS and RHS.
    """
    from verify.reference.catalogues import section_lines

    with stopping_on_errors():
        echo(section_lines(" ".join(text), units))


@click.command()
@click.argument("file", type=Path)
@options.codes
@options.units
@options.materials
@options.config
@options.plugins
def template(file: Path, units: options.Units, config: Path | None, **settings: Any) -> None:
    """Write a workbook to fill in, with a sheet for each kind that the code covers and a column
    for each parameter.
    """
    from verify.pipeline import codes_of, schema_of
    from verify.project import project_of
    from verify.reference.template import write_template
    from verify.specify.materials import library_with

    with stopping_on_errors():
        if file.suffix.lower() != ".xlsx":
            raise VerifyError(f"The template's name should end in .xlsx, and not be {file}.")
        project = project_of(config, [file]).having(**settings)
        codes = codes_of(project)
        kinds = {kind for code in codes for rule in code.rules for kind in rule.kinds}
        if not kinds:
            raise VerifyError(
                "The code has no rules, so there is no kind of part to write a sheet for. "
                "Add a rule."
            )
        content = io.BytesIO()
        write_template(content, schema_of(codes), library_with(project.materials), units, kinds)
        write_new_file(file, content.getvalue(), "template")


COMMANDS = [template, materials, sections]
