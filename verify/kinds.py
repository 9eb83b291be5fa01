"""The kinds of part. One entry declares each, and joins its model, analysis and reporting."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from verify.analyse.analysis import Analysis
from verify.analyse.column.analyse import analyse_columns
from verify.analyse.dispatch import ANALYSERS, Analyser
from verify.analyse.member.analyse import analyse_members
from verify.analyse.results import RESULTS, Result
from verify.analyse.shell import SHELL_RESULTS, analyse_shells
from verify.analyse.spring.analyse import SPRING_RESULTS, analyse_springs
from verify.analyse.spring.sets import analyse_spring_sets
from verify.analyse.stress_state import STRESS_STATE_RESULTS, analyse_stress_states
from verify.report.answers import by_kind
from verify.report.answers.questions import QUESTIONS, Questions, questions_about
from verify.report.html.drawings import DRAWINGS, SECTION_DRAWINGS, Drawing, drawing
from verify.specify.batch import Batch
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.specify.parts import (
    KINDS,
    Bar,
    Beam,
    Column,
    Cylinder,
    Frame,
    Shaft,
    Sphere,
    Spring,
    SpringSet,
    Stress,
)
from verify.specify.parts.part import Part


@dataclass(frozen=True)
class Kind:
    """All that the stages need to know of one kind of part."""

    model: type[Part]  # its fields. The default of the field `kind` is its name.
    analyse: Analyser  # its mechanics
    results: Mapping[str, Result] = field(default_factory=dict)  # besides those that kinds share
    figures: Sequence[Drawing] = ()  # for its sheet in the HTML report
    questions: Questions | None = None  # that a report answers first; by default, its results


def register_kind(kind: Kind) -> None:
    """Tell each stage of a kind. Call it before the first code is loaded.

    No stage imports this file, so each keeps a table of its own, which is filled here.
    """
    name = kind.model.model_fields["kind"].default
    if name in KINDS:
        raise ValueError(f"There is already a kind named {name}.")
    for result, meaning in kind.results.items():
        if RESULTS.get(result, meaning) != meaning:
            raise ValueError(f"The result {result} already has another meaning.")
    KINDS[name] = kind.model
    ANALYSERS[name] = kind.analyse
    RESULTS.update(kind.results)
    DRAWINGS[name] = kind.figures
    QUESTIONS[name] = kind.questions or questions_about(kind.results)


def _analyse_frames(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Analyse frames. Their solver is large, so only a run that has one imports it."""
    from verify.analyse.frame.analyse import analyse_frames

    return analyse_frames(batch, library, findings)


_DIAGRAMS = drawing("diagrams:member_figures")
_LOAD_LINES = drawing("spring:load_lines")
_OF_A_BEAM = (_DIAGRAMS, *SECTION_DRAWINGS)
_OF_A_SHAFT = (_DIAGRAMS, drawing("mode:first_mode"), *SECTION_DRAWINGS)
_OF_A_COLUMN = (
    drawing("strut:strut"),
    drawing("section:section_figures"),
    drawing("column:column_curve"),
)
_OF_A_SPRING = (drawing("spring:coils"), _LOAD_LINES, drawing("spring:torque_line"))
_OF_A_SHELL = (drawing("shell:wall"), drawing("mohr:at_bore"))
_OF_A_STRESS = (drawing("mohr:of_given_state"),)
_OF_A_FRAME = (drawing("frame:frame_figures"), *SECTION_DRAWINGS)

# Reports, templates and the manual list the kinds in this order.
register_kind(Kind(Beam, analyse_members, figures=_OF_A_BEAM, questions=by_kind.MEMBER))
register_kind(Kind(Shaft, analyse_members, figures=_OF_A_SHAFT, questions=by_kind.MEMBER))
register_kind(Kind(Bar, analyse_members, figures=_OF_A_BEAM, questions=by_kind.MEMBER))
register_kind(Kind(Column, analyse_columns, figures=_OF_A_COLUMN, questions=by_kind.COLUMN))
register_kind(Kind(Spring, analyse_springs, SPRING_RESULTS, _OF_A_SPRING, by_kind.SPRING))
register_kind(
    Kind(SpringSet, analyse_spring_sets, SPRING_RESULTS, (_LOAD_LINES,), by_kind.SPRING_SET)
)
register_kind(Kind(Cylinder, analyse_shells, SHELL_RESULTS, _OF_A_SHELL, by_kind.CYLINDER))
register_kind(Kind(Sphere, analyse_shells, SHELL_RESULTS, _OF_A_SHELL, by_kind.SPHERE))
register_kind(
    Kind(Stress, analyse_stress_states, STRESS_STATE_RESULTS, _OF_A_STRESS, by_kind.STRESS_STATE)
)
register_kind(Kind(Frame, _analyse_frames, figures=_OF_A_FRAME, questions=by_kind.FRAME))
