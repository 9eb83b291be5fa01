"""The templates, and the functions that they may call."""

from collections.abc import Callable
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from verify.data import data_folder
from verify.messages import listed
from verify.report.changes import edits, movement, overview
from verify.report.check_numbers import needs_by_rule, percent, size_text
from verify.report.html.numbers import comparison, place, with_units_joined
from verify.report.html.summary import cautions, folded_checks
from verify.report.terminal_part import why_chosen
from verify.report.worked.labels import title_of, words_for

_FUNCTIONS: tuple[Callable[..., object], ...] = (
    cautions,
    comparison,
    edits,
    folded_checks,
    listed,
    movement,
    needs_by_rule,
    overview,
    percent,
    place,
    size_text,
    title_of,
    why_chosen,
    words_for,
)


def template(name: str) -> Template:
    """Return a template of reports/templates by its file's name."""
    return _environment().get_template(name)


def _css_text(text: str) -> str:
    """Escape text for a quoted string in a style sheet, where HTML's escapes mean nothing."""
    return "".join(f"\\{ord(character):x} " for character in text)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(data_folder("reports") / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters["css_text"] = _css_text
    environment.filters["with_units_joined"] = with_units_joined
    environment.globals.update({function.__name__: function for function in _FUNCTIONS})
    return environment
