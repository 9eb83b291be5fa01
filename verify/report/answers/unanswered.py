"""Why some of a part's questions have no answer, and which data would give one."""

from collections.abc import Iterable

from verify.analyse.analysis import Analysis
from verify.report.answers.questions import Question
from verify.report.answers.records import Unanswered
from verify.specify.batch import is_given

# A shape gives all of these, so a part that lacks one is asked for its section.
_OF_A_SHAPE = frozenset(
    (
        "area",
        "section_modulus",
        "side_section_modulus",
        "shear_area",
        "side_shear_area",
        "torsion_modulus",
    )
)
_OF_A_SHAPE_TOO = frozenset(("second_moment", "side_second_moment", "torsion_constant"))


def unanswered_of(questions: Iterable[Question], analysis: Analysis, part: int) -> list[Unanswered]:
    """Group questions without an answer by what they lack. One with no known cause is left out."""
    by_cause: dict[tuple[tuple[str, ...], str], Unanswered] = {}
    for question in questions:
        needs, why = _cause(question, analysis, part)
        if needs or why:
            instead = question.instead if needs == ("section", "youngs_modulus") else ""
            unanswered = by_cause.setdefault((needs, why), Unanswered([], needs, why, instead))
            unanswered.labels.append(question.label)
    return list(by_cause.values())


def _cause(question: Question, analysis: Analysis, part: int) -> tuple[tuple[str, ...], str]:
    """Return the data that a question lacks, or else a sentence on why it cannot be answered."""
    unknown = [name for name in question.needs if not _is_known(name, analysis, part)]
    names = {question.name, *unknown}
    gaps = [gap for gap in analysis.gaps if gap.parts[part] and names.intersection(gap.results)]
    explained = {name for gap in gaps for name in gap.results}
    needs = [gap.name for gap in gaps if not gap.why]
    needs += [name for name in unknown if name not in explained and name not in analysis.results]
    if not needs:
        return (), next((gap.why for gap in gaps), "")
    has_no_section = not any(_is_known(name, analysis, part) for name in _OF_A_SHAPE)
    if has_no_section and _OF_A_SHAPE.intersection(needs):
        rest = [name for name in needs if name not in _OF_A_SHAPE | _OF_A_SHAPE_TOO]
        needs = ["section", *rest]
    return tuple(dict.fromkeys(needs)), ""


def _is_known(name: str, analysis: Analysis, part: int) -> bool:
    column = analysis.level("part").value(name)
    return column is not None and bool(is_given(column)[part])
