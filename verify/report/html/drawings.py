"""The figures of a part, by its kind."""

from collections.abc import Callable, Iterator, Sequence
from pkgutil import resolve_name
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from verify.report.html.figures.canvas import Figure
    from verify.report.html.subject import Subject

Drawing = Callable[["Subject"], Iterator["Figure"]]
# The drawings of each kind, by its name. `verify/kinds.py` fills it.
DRAWINGS: dict[str, Sequence[Drawing]] = {}


def drawing(name: str) -> Drawing:
    """Return a drawing of `figures/`, named as "file:function".

    The file is imported when it first draws, so that a run with no HTML report starts sooner.
    """

    def draw(subject: "Subject") -> Iterator["Figure"]:
        function: Drawing = resolve_name(f"{__package__}.figures.{name}")
        return function(subject)

    return draw


# What a member, a frame and a table of forces all show after their own diagrams.
SECTION_DRAWINGS = (
    drawing("section:section_figures"),
    drawing("mohr:at_governing_point"),
    drawing("column:column_curve"),
)
_OF_A_TABLE_OF_FORCES = (drawing("envelope:envelope_figures"), *SECTION_DRAWINGS)


def figures_of(subject: "Subject") -> list["Figure"]:
    """Return all the figures of a part, in the order of its sheet."""
    batch = subject.detail.batch
    drawings = _OF_A_TABLE_OF_FORCES if batch.has_forces else DRAWINGS[batch.kind]
    return [figure for draw in drawings for figure in draw(subject)]
