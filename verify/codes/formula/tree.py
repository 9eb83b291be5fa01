"""The tree of a parsed formula, and the ways to walk it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from verify.units.dimensions import Dimension


class FormulaError(ValueError):
    """An error whose text says what is wrong with a formula."""


@dataclass(frozen=True)
class Constant:
    """A number or a quantity, such as 2 or '5 mm'."""

    value: float  # in SI
    dimension: Dimension | None  # 0 and `unknown` have none, and fit anywhere


@dataclass(frozen=True)
class Truth:
    """The constant `true` or `false`."""

    value: bool


@dataclass(frozen=True)
class Word:
    """Text in quotes that is no quantity, such as 'shaft'."""

    text: str


@dataclass(frozen=True)
class Name:
    """The name of a field, a parameter, a step or a result."""

    name: str


@dataclass(frozen=True)
class Call:
    """A function or an operator, applied to its arguments."""

    operation: str
    arguments: tuple["Formula", ...]

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[type["Call"], tuple[object, ...]]:
        """Leave the hash out of a pickle, since it differs from one process to the next."""
        return Call, (self.operation, self.arguments)

    @cached_property
    def _hash(self) -> int:
        """It is kept, since a formula is a key of several caches."""
        return hash((self.operation, self.arguments))

    @cached_property
    def names_mentioned(self) -> list[str]:
        """Its names. They are kept, since loading a code asks for them thousands of times."""
        return names_mentioned(self.arguments)

    @cached_property
    def names_read(self) -> tuple[str, ...]:
        """What `names_in` gives. They are kept, since a working asks at every level of a tree."""
        if self.operation in AS_TYPED:
            return ()
        return tuple(name for argument in self.arguments for name in names_in(argument))


Formula = Constant | Truth | Word | Name | Call
# These functions look at what a part or a code wrote for a name, never at its value as worked out.
AS_TYPED = ("given", "as_given", "amended", "bounded")


def names_in(formula: Formula) -> Iterator[str]:
    """Return the names whose values a formula reads, from left to right."""
    if isinstance(formula, Name):
        return iter((formula.name,))
    return iter(formula.names_read if isinstance(formula, Call) else ())


def names_mentioned(formulas: Iterable[Formula]) -> list[str]:
    """Return each name in some formulas once. Unlike `names_in`, it looks inside `given` too."""
    names = []
    for formula in formulas:
        if isinstance(formula, Name):
            names.append(formula.name)
        elif isinstance(formula, Call):
            names += formula.names_mentioned
    return list(dict.fromkeys(names))


def nodes_of(formula: Formula) -> Iterator[Formula]:
    """Yield the formula and all that it is made of, from left to right."""
    waiting = [formula]
    while waiting:
        node = waiting.pop()
        yield node
        if isinstance(node, Call):
            waiting += reversed(node.arguments)
