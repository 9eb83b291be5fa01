"""How a kind declares the questions that its reports answer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from verify.analyse.analysis import Analysis
from verify.analyse.results import Result
from verify.report.answers.records import Answer, Senses
from verify.specify.batch import Batch
from verify.units.dimensions import Dimension

Results = Mapping[str, float]  # of one part; one that is not known is absent


@dataclass(frozen=True)
class Question:
    """A result that people ask for, with plain words for it."""

    name: str
    label: str
    when: Callable[[Results], bool] = lambda results: True  # whether it arises for a part
    use: Dimension | None = None  # in place of the result's dimension, such as MOVEMENT
    senses: Senses | None = None
    factor: float = 1.0  # on the result, as the greatest shear is half of Tresca's stress
    even_if_zero: bool = False
    needs: tuple[str, ...] = ()  # fields or results that it rests on, where no Gap says so
    instead: str = ""  # a field that would do in place of a section and a material


@dataclass(frozen=True)
class Questions:
    """All that is asked of one kind of part."""

    main: Sequence[Question]
    further: Sequence[Question] = ()
    section: Sequence[Question] = ()
    # By table and column, the words for a sign that means something else in this kind.
    senses: Mapping[tuple[str, str], Senses] = field(default_factory=dict)
    # Given a batch of one part and its results, it says what was assumed.
    assumptions: Callable[[Batch, Results], list[str]] = lambda batch, results: []
    # Given the main answers, an analysis and a part's row in it, it adds what no result holds.
    amend: Callable[[list[Answer], Analysis, int], list[Answer]] = lambda answers, *_: answers


QUESTIONS: dict[str, Questions] = {}  # by kind; `register_kind` fills it


def questions_about(results: Mapping[str, Result]) -> Questions:
    """Return the questions of a kind that declares none: one for each of its own results."""
    main = [
        Question(name, result.help.removesuffix("."), even_if_zero=True)
        for name, result in results.items()
        if result.reported
    ]
    return Questions(main)
