"""The names that a code's formulas may read, and their types."""

from collections.abc import Iterator, Mapping
from functools import cache

from verify.analyse.results import RESULTS, Result
from verify.codes.code import KeyedFormula
from verify.codes.formula.dimensions import Condition, OneWord, Type, type_of
from verify.codes.formula.parse import CONSTANTS
from verify.codes.formula.tree import AS_TYPED, Call, Formula, FormulaError, Name, names_in
from verify.codes.key_problems import at_key
from verify.names import did_you_mean
from verify.specify.fields import Amount, Choice, Entries, Field, Flag, Limit
from verify.specify.parts import KINDS
from verify.specify.parts.part import Part, fields_of
from verify.specify.reserved import RESERVED

_LONGEST_CHAIN = 20  # of steps that read each other
# With this before it, a formula reads a built-in name that its code has taken for something else.
BUILT_IN = "built_in_"


def types_of_field(name: str, field: Field) -> dict[str, Type]:
    """Return the names under which a formula reads a field, with their types.

    A limit has several. Its own name gives the form or the word that was typed, and the name of
    each form gives the value. A list has none, unless a word may stand for it.
    """
    match field:
        case Limit(forms=forms, words=words):
            types: dict[str, Type] = {name: OneWord((*forms, *words.options))}
            return types | {form: amount.dimension for form, amount in forms.items()}
        case Amount(dimension=dimension):
            return {name: dimension}
        case Flag():
            return {name: Condition()}
        case Choice(options=options) | Entries(named=Choice(options=options)):
            return {name: OneWord(options)}
        case Entries():
            return {}
    return {name: OneWord()}


@cache
def built_in_types() -> Mapping[str, Type]:
    """Return the type of each field of every kind, and of each result of the analysis."""
    types: dict[str, Type] = {}
    for model in KINDS.values():
        for name, field in fields_of(model).items():
            types |= types_of_field(name, field)
    for name, result in RESULTS.items():
        if result.words:
            types[name] = OneWord(tuple(result.words))
        else:
            types[name] = result.dimension or Condition()
    types["kind"] = OneWord(tuple(KINDS))
    return types


class Names:
    """The built-in names, and those that a code adds. A step's type is that of its formula.

    A rule has names of its own, which start as a copy of the `outer` ones of its code.
    """

    def __init__(self, outer: "Names | None" = None) -> None:
        self.types: dict[str, Type] = dict(outer.types if outer else built_in_types())
        # The steps and the added results, which no part can give.
        self._worked_out: set[str] = set(outer._worked_out) if outer else set()
        # All that the code has named.
        self._claimed: set[str] = set(outer._claimed) if outer else set()
        self._definitions: dict[str, KeyedFormula] = {}
        # For each definition that has been checked, the length of the chain of steps that it ends.
        self._chain_lengths: dict[str, int] = {}

    def add_result(self, name: str, result: Result) -> None:
        """Add a result that a plug-in supplies."""
        self.declare(name, result.dimension or Condition())
        self._worked_out.add(name)

    def declare(self, name: str, declared_type: Type) -> None:
        """Add a name whose type is stated, such as a parameter."""
        self._claim(name)
        self.types[name] = declared_type

    def define_default(self, key: str, name: str, formula: Formula) -> None:
        """Give a declared name its default, which `check_definitions` will check."""
        self._definitions[name] = KeyedFormula(key, formula)

    def define_step(self, key: str, name: str, formula: Formula) -> None:
        """Add a step, whose type `check_definitions` will find."""
        self._claim(name)
        self._worked_out.add(name)
        self._definitions[name] = KeyedFormula(key, formula)

    def check_definitions(self) -> None:
        """Check every step and default, each after those that it reads, and note their types."""
        for name in self._definitions:
            self._check_definition(name, readers=())

    def check(self, formula: Formula) -> Type:
        """Return a formula's type, or raise a `FormulaError` if it misuses a name or a type."""
        for name in _names_read_as_typed(formula):
            if name in self._worked_out or _is_only_a_result(name):
                raise FormulaError(
                    f"{name} is worked out, so a part can never give it. Use known({name})"
                )
        return type_of(formula, self._type_of_name)

    def _claim(self, name: str) -> None:
        """Take a name for the code, if it is well formed and free."""
        if not name.isidentifier() or name.startswith(("_", "model_")):
            raise FormulaError(
                "a name is made of letters, digits and underscores, and starts with a letter"
            )
        if name in RESERVED or name in self._claimed or name in CONSTANTS or hasattr(Part, name):
            raise FormulaError(f"the name {name} is taken. Choose another")
        self._claimed.add(name)
        if name in self.types:  # a built-in name that is not reserved gives way
            self.types[BUILT_IN + name] = self.types.pop(name)

    def _type_of_name(self, name: str) -> Type:
        if name not in self.types:
            hint = did_you_mean(name, self.types)
            raise FormulaError(f"{name} is not a field, parameter or result.{hint}")
        return self.types[name]

    def _check_definition(self, name: str, readers: tuple[str, ...]) -> int:
        """Check a name's formula, and return the length of the chain of steps that it ends.

        `readers` are the definitions that wait for this one, the outermost first.
        """
        if name in self._chain_lengths:
            return self._chain_lengths[name]
        if name not in self._definitions:
            return 0
        key, formula = self._definitions[name]
        with at_key(key):
            if name in readers:
                circle = (*readers[readers.index(name) :], name)
                raise FormulaError(f"it depends on itself: {' → '.join(circle)}")
            _refuse_long_chain(len(readers))
            lengths = [
                self._check_definition(needed, (*readers, name)) for needed in names_in(formula)
            ]
            chain_length = 1 + max(lengths, default=0)
            _refuse_long_chain(chain_length)
            if name not in self._worked_out:  # a default must have its parameter's type
                formula = Call("first_known", (Name(name), formula))
            found_type = self.check(formula)
        self.types.setdefault(name, found_type)
        self._chain_lengths[name] = chain_length
        return chain_length


def _refuse_long_chain(length: int) -> None:
    if length > _LONGEST_CHAIN:
        raise FormulaError(f"it is part of a chain of more than {_LONGEST_CHAIN} steps. Shorten it")


def _is_only_a_result(name: str) -> bool:
    """Return whether a name is a result of the analysis, and no field of any kind."""
    return name in RESULTS and not any(name in model.model_fields for model in KINDS.values())


def _names_read_as_typed(formula: Formula) -> Iterator[str]:
    """Yield the names that stand inside `given` and the other functions of `AS_TYPED`."""
    if isinstance(formula, Call):
        for argument in formula.arguments:
            if formula.operation in AS_TYPED and isinstance(argument, Name):
                yield argument.name
            yield from _names_read_as_typed(argument)
