"""A part's answers, in SI. A report chooses their units and their layout."""

from dataclasses import dataclass, field
from typing import NamedTuple

from verify.judge.verdict import Matrices
from verify.units.dimensions import Dimension
from verify.working.safety_factor import SafetyFactor


class Senses(NamedTuple):
    """The words that stand for a value's sign, such as "up" and "down"."""

    positive: str
    negative: str


@dataclass(frozen=True)
class Answer:
    """One number, with plain words for what it is."""

    name: str  # of the result, or of the table's column, that it comes from
    label: str  # empty where its unit and its sense say what it is
    value: float
    dimension: Dimension
    at: float | None = None  # the distance along the part
    senses: Senses | None = None


@dataclass(frozen=True)
class AnswerRow:
    """The answers about one support, probe, node, layer, spring or load."""

    table: str  # its name in the verdict
    label: str  # such as "Reaction" or "Layer 2"
    place: list[Answer]  # each label leads up to its value, as "at x =" does
    answers: list[Answer]


@dataclass(frozen=True)
class Unanswered:
    """Some answers that are missing for one reason."""

    labels: list[str]
    needs: tuple[str, ...]  # the data that would give them
    why: str = ""  # a sentence, where no datum would help
    instead: str = ""  # one field that would do in place of them all


@dataclass(frozen=True)
class Answers:
    """All that answers the question of one part, in the order in which to show it."""

    leading_rows: list[AnswerRow] = field(default_factory=list)  # loads found, and reactions
    main: list[Answer] = field(default_factory=list)
    rows: list[AnswerRow] = field(default_factory=list)  # probes, nodes, layers and springs
    further: list[Answer] = field(default_factory=list)  # of less weight, such as strain energy
    section: list[Answer] = field(default_factory=list)
    matrices: Matrices | None = None
    safety_factor: SafetyFactor | None = None
    unasked: list[str] = field(default_factory=list)  # limits that decide it, and were not given
    unanswered: list[Unanswered] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)  # besides those among its messages
