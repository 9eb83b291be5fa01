"""The project and the revision that the lines above a table name."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import takewhile
from typing import Any

from verify.read.cells import filled, text_of
from verify.read.sheets import Sheet

_TITLE_ROWS = 12
_TITLE_CELLS = 20  # of a row
_LONGEST_TITLE = 120  # characters
_PROJECT = re.compile(r"(?:project|job)(?: name| title)?\s*(?::\s*(.*))?", re.IGNORECASE)
_REVISION_LABEL = re.compile(r"(?:revision|rev\.?)(?: no\.?)?\s*(?::\s*(.*))?", re.IGNORECASE)
# Such as B, 2, P01 or 1.2. A word is none, and nor is "1450 rev/min".
_MARK = r"(?:[A-Z]{1,2}\d{0,3}|[a-z]\d{0,3}|\d{1,3}[A-Za-z]?)(?:\.\d{1,3})*"
_REVISION = re.compile(
    rf"\b(?i:revision|rev)(?:[.:]\s*|\s+)({_MARK})(?=\s*(?:$|[,;:|()\]]|[-–—] ))"
)
# These speak of some other revision, or of the revision of something else.
_OF_ANOTHER = re.compile(
    r"\b(?:supersed\w+|replac\w+|was|from|see|per|to|based on|previous\w*|drawing|drg|dwg)\b",
    re.IGNORECASE,
)
_A_NOTE = re.compile(
    r"^(?:notes?|all|units?|dimensions|see)\b|[=#]|\.$|^[^:]{1,15}:\s*$|\bin (?:mm|m|kN|N|inches)\b"
    r"|^(?:date|by|prepared|checked|approved|client|material)\b",
    re.IGNORECASE,
)
_SEPARATORS = " ,;:|-–—"


@dataclass(frozen=True)
class Title:
    """What is known of a report's title block. What is not known is empty."""

    project: str = ""
    revision: str = ""
    prepared: str = ""
    checked: str = ""
    approved: str = ""

    def over(self, other: "Title") -> "Title":
        """Return this title, with the other's entries where it has none."""
        return replace(other, **{name: text for name, text in asdict(self).items() if text})


@dataclass(frozen=True)
class Heading:
    """What the top of one sheet says."""

    projects: Sequence[str]  # beside a label such as "Project:"
    title: str  # its first line, without the revision
    revisions: Sequence[str]


def heading_of(sheet: Sheet, rows: Iterable[int] = range(_TITLE_ROWS)) -> Heading:
    """Return what these rows of a sheet say, as far as they are at its top."""
    top = takewhile(lambda row: row < min(_TITLE_ROWS, len(sheet.cells)), rows)
    lines = [texts for texts in (_texts(sheet.cells[row]) for row in top) if texts]
    projects = [value for texts in lines for value in _labelled(texts, _PROJECT)]
    revisions = [value for texts in lines for value in _labelled(texts, _REVISION_LABEL)]
    title = _title_in(lines[0]) if lines else ""
    alone = [text for texts in lines for text in texts if _REVISION.match(text)]
    for text in (title, *projects, *alone):
        revisions += _revisions_in(text)
    return Heading(
        projects=[_without_revision(project) for project in projects],
        title=_without_revision(title),
        revisions=[revision for revision in revisions if re.fullmatch(_MARK, revision)],
    )


def title_of(headings: Sequence[Heading]) -> Title:
    """Return the project and the revision that the sheets agree on."""
    projects = [project for heading in headings for project in heading.projects]
    with_revisions = [heading.title for heading in headings if heading.title and heading.revisions]
    titles = [heading.title for heading in headings if heading.title]
    revisions = {revision for heading in headings for revision in heading.revisions}
    return Title(
        project=_shared_start(projects or with_revisions or titles),
        revision=revisions.pop() if len(revisions) == 1 else "",
    )


def _texts(cells: list[Any]) -> list[str]:
    shown = filled(cells[:_TITLE_CELLS])
    texts = [f"{cell:.15g}" if isinstance(cell, float) else text_of(cell) for cell in shown]
    return [" ".join(text[: 2 * _LONGEST_TITLE].split()) for text in texts]


def _labelled(texts: list[str], label: re.Pattern[str]) -> Iterator[str]:
    """Yield the values that follow a label, in its own cell or in the next."""
    for text, following in zip(texts, [*texts[1:], ""], strict=True):
        found = label.fullmatch(text)
        if not found:
            continue
        is_a_label = following.endswith(":") or _REVISION_LABEL.fullmatch(following)
        value = found[1] or ("" if is_a_label else following)
        if value:
            yield value


def _title_in(texts: list[str]) -> str:
    """Return the title that a sheet's first line holds, if it is no note and no labelled value."""
    first, *others = texts
    is_labelled = _PROJECT.fullmatch(first) or _REVISION_LABEL.fullmatch(first)
    has_a_value = others and not (_REVISION.match(others[0]) or ":" in others[0])
    has_a_value = has_a_value and not _REVISION_LABEL.fullmatch(others[0])
    if is_labelled or has_a_value or len(first) > _LONGEST_TITLE or _A_NOTE.search(first):
        return ""
    return first


def _revisions_in(text: str) -> list[str]:
    """Return the revisions that a text gives as its own."""
    found = _REVISION.finditer(text)
    return [each[1] for each in found if not _OF_ANOTHER.search(text[: each.start()])]


def _without_revision(text: str) -> str:
    found = _REVISION.search(text)
    if not found or not _revisions_in(text):
        return text
    before = text[: found.start()].rstrip(_SEPARATORS + "([")
    after = text[found.end() :].lstrip(_SEPARATORS + ")]")
    return ", ".join(part for part in (before, after) if part)


def _shared_start(titles: Sequence[str]) -> str:
    """Return what all the titles say before a comma, a colon or a dash sets them apart."""
    pieces = [re.split(r"([,;:|] | [-–—] )", title) for title in titles]
    alike = takewhile(lambda same: len(set(same)) == 1, zip(*pieces, strict=False))
    return "".join(same[0] for same in alike).strip(_SEPARATORS)
