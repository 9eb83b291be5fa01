"""One part's verdict, in plain SI numbers. A number that is not known is None."""

from dataclasses import dataclass, field
from typing import Any, Literal

from verify.codes.code import Form, Rule
from verify.messages import Message
from verify.units.dimensions import Dimension

PartStatus = Literal["pass", "fail", "incomplete", "invalid", "solved"]
CheckStatus = Literal["pass", "fail", "warn", "waived", "not_checked"]
# A part that is solved has its answers, and was not judged. That is never a pass.
STATUSES: tuple[PartStatus, ...] = ("pass", "fail", "incomplete", "invalid", "solved")
STATUSES_OF_A_CHECK = STATUSES[:-1]
PASS, FAIL, INCOMPLETE, INVALID, SOLVED = range(len(STATUSES))  # as arrays hold them


@dataclass(slots=True)
class Check:
    """One rule's check of one part, at the place where it is worst."""

    rule: Rule
    form: Form
    status: CheckStatus
    demand: float | None
    capacity: float | None
    utilisation: float | None
    at: float | None  # the distance along the part
    reason: str | None  # why it is not checked
    entry: int | None = None  # of the layers, or of a set's springs
    waiver: str | None = None  # its terms, if it is waived
    waived_to: float | None = None  # the utilisation up to which it is waived
    combination: str | None = None  # of dead and live loads


@dataclass(frozen=True, slots=True)
class Target:
    """The result that `size --target` aims at."""

    result: str  # its name among the results, such as "max_deflection"
    value: float
    dimension: Dimension
    reached: float | None = None  # at the chosen value, which may be rounded or a section


@dataclass(slots=True)
class Size:
    """One sized field. Its values are numbers or, for a section from the catalogue, names.

    With a `target`, `limit` is the value that gives it, and no rule governs. With `best`, `limit`
    is the value with the least utilisation, and `governing` is the rule that is most used there.
    Neither has anything in `by_rule`, nor a side that passes.
    """

    field: str
    dimension: Dimension | None
    limit: float | str | None  # before rounding
    chosen: float | str | None
    by_rule: dict[str, float | str]  # what each rule alone would need
    least: bool  # whether the least value is sought, and not the greatest
    governing: str | None = None
    target: Target | None = None
    best: bool = False

    @property
    def is_a_bound(self) -> bool:
        """Whether `limit` is the least or the greatest value that passes."""
        return self.target is None and not self.best


@dataclass(frozen=True, slots=True)
class Sizing:
    """What the search for one part's unknown found."""

    sizes: tuple[Size, ...]  # several only for the segments of a stepped shaft
    remarks: tuple[str, ...]
    settled: bool  # otherwise the part cannot pass, whatever its checks say
    checked: bool = True  # whether its checks were made at a value that means something


@dataclass(frozen=True, slots=True)
class Freedom:
    """The movement of one point load's place, in the sense of that load."""

    at: float
    load: str  # the load's field, such as "force" or "torque"
    sense: int  # the sign of that load


@dataclass(frozen=True, slots=True)
class Matrices:
    """The flexibility and the stiffness between a member's point loads, in SI."""

    freedoms: list[Freedom]
    flexibility: list[list[float]]
    stiffness: list[list[float]] | None  # None if the flexibility has no inverse


@dataclass(slots=True)
class Verdict:
    """All that a report shows of one part."""

    id: str
    kind: str | None
    description: str | None
    source: str
    carried: dict[str, Any]
    messages: list[Message]
    status: PartStatus = "invalid"
    utilisation: float | None = None
    governing: Check | None = None
    checks: list[Check] = field(default_factory=list)
    results: dict[str, float] = field(default_factory=dict)
    tables: dict[str, list[dict[str, float]]] = field(default_factory=dict)
    sizes: tuple[Size, ...] = ()
    matrices: Matrices | None = None
