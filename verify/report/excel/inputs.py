"""The labelled cells that one part's checks read: parameters, fields, results and steps."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

from verify.analyse.results import RESULTS
from verify.codes.code import Code
from verify.codes.formula.dimensions import Condition, Type
from verify.codes.formula.tree import AS_TYPED, Call, Formula, Name, names_in, nodes_of
from verify.report.excel.bounds import Bounds
from verify.report.excel.cells import Cell, editable, quantity, with_style
from verify.report.excel.line import Line
from verify.report.excel.parameters import ParametersSheet, parameter_meaning
from verify.report.excel.spoken import source_of, spoken
from verify.report.excel.translate import Expression, translate, unit_size
from verify.report.worked.labels import label_of
from verify.specify.parts import KINDS, judged_as
from verify.specify.parts.part import fields_of
from verify.units.dimensions import Dimension, UnitSystem
from verify.units.display import unit_label
from verify.working.cutting import is_number_to_set
from verify.working.steps import Term, Working

_LONGEST_FORMULA = 8000
_ORIGINS = ("given", "default", "field", "result", "step")  # in the order of the sheet
_SOURCES = {
    "given": "as typed",
    "default": "the code's default, from the Parameters sheet",
    "step": "as the code takes it",
}


class NotLive(Exception):
    """Excel could not follow a part's working faithfully, so it gets the values of the run."""


@dataclass(eq=False)
class Input:
    """One labelled cell of the Working sheet."""

    term: Term
    value: float | str | None
    working: Working  # the first that reads it
    place: str | None  # of that working
    reads: Mapping[str, "Input"]  # what its own formula reads
    row: int = 0

    @property
    def address(self) -> str:
        """The cell that holds its value."""
        return f"B{self.row}"

    @property
    def code(self) -> Code:
        """The code of the first rule that reads it."""
        return self.working.scope.code

    @property
    def is_parameter(self) -> bool:
        """Whether it is a parameter that is a number."""
        return is_number_to_set(self.term.name, self.working.scope)

    @property
    def is_editable(self) -> bool:
        """Whether the reader may type another value."""
        if not self.is_parameter or _is_locked(self.term.name, self.code):
            return False
        if self.term.origin == "given":
            return True
        # Typing over a default would leave `given(...)` false, so a default that the code asks
        # about stays locked.
        parameter = self.code.settings[self.term.name].parameter
        return _names_asked_if_given(self.code).isdisjoint((self.term.name, parameter))


class Inputs:
    """The inputs of one part.

    Checks that read the same thing share its cell, so that a part has one safety factor to edit.
    """

    def __init__(self, parameters: ParametersSheet, part: int, kind: str) -> None:
        self._parameters = parameters
        self._units = parameters.units
        self._part = part
        self._kind = kind
        self._entered: dict[Hashable, Input] = {}

    def __len__(self) -> int:
        return len(self._entered)

    def read(self, working: Working, place: str | None, *formulas: Formula) -> dict[str, Input]:
        """Enter all that some formulas read, and return those inputs by name."""
        reads: dict[str, Input] = {}
        for term in working.terms(*formulas):
            value = working.value(Name(term.name))
            reads[term.name] = self._enter(term, value, working, place, reads)
        return reads

    def condition(self, name: str, formula: Formula, working: Working, place: str | None) -> Input:
        """Enter a condition as an input of its own, and return that."""
        term = Term(name, "step", Condition(), math.nan, formula)
        value = working.value(formula)
        reads = self.read(working, place, formula)
        return self._enter(term, value, working, place, reads)

    def assign_rows(self, first_row: int) -> list[Input]:
        """Give each input its row, and return them in that order.

        Parameters come first, then fields and results. What is worked out follows all it needs.
        """
        entries = sorted(self._entered.values(), key=_rank)
        for row, entry in enumerate(entries, first_row):
            entry.row = row
        return entries

    def lines(self, entries: list[Input]) -> Iterator[Line]:
        """Yield each input's line. Those that share a name also say where they apply."""
        uses = Counter(entry.term.name for entry in entries)
        for entry in entries:
            line = self._line(entry)
            if uses[entry.term.name] > 1:
                line = line._replace(entry=Cell(entry.place))
            yield line

    def excel_formula(self, formula: Formula, reads: Mapping[str, Input], result: Type) -> str:
        """Return a formula over the inputs' cells, with its result in the reader's unit."""
        cells = {}
        for name in names_in(formula):
            entry = reads[name]
            cells[name] = Expression(entry.address, unit_size(entry.term.type, self._units))
        expression = translate(formula, cells, self._units)
        text = expression.in_unit(unit_size(result, self._units) or 1).text
        if len(text) > _LONGEST_FORMULA:
            raise NotLive
        return text

    def bounds(self, entry: Input) -> Bounds:
        """Return a parameter's bounds. A default is one code's, but a given value must suit all."""
        codes = self._parameters.codes if entry.term.origin == "given" else [entry.code]
        return _bounds_of(entry.term.name, tuple(codes), self._kind, self._units)

    def _enter(
        self,
        term: Term,
        value: float | str | None,
        working: Working,
        place: str | None,
        reads: Mapping[str, Input],
    ) -> Input:
        """Return the input for a term: the same one, if an equal term was entered before."""
        needed = {name: reads[name] for name in names_in(term.formula)} if term.formula else {}
        entry = Input(term, value, working, place, needed)
        if math.isinf(term.value) or (value is None and entry.is_parameter):
            raise NotLive
        default_of = entry.code if term.origin == "default" else None
        key = (term.name, term.origin, default_of, value, term.formula, *needed.values())
        return self._entered.setdefault(key, entry)

    def _line(self, entry: Input) -> Line:
        term = entry.term
        cell = self._value_cell(entry)
        if term.formula:
            formula = self.excel_formula(term.formula, entry.reads, term.type)
            cell = cell._replace(formula=f"={formula}")
        elif term.origin == "default" and not _is_locked(term.name, entry.code):
            default = self._parameters.address_of(term, entry.code, self._part, self._kind)
            cell = cell._replace(formula=f'=IF(ISNUMBER({default}),{default},"no number")')

        if entry.is_editable:
            cell = editable(cell)
        elif not cell.formula:
            cell = with_style(cell, "fixed")

        unit = unit_label(term.type, self._units) if isinstance(term.type, Dimension) else None
        line = Line(
            rule=Cell(term.name),
            demand=cell,
            unit=Cell(unit or None),
            basis=Cell(self._source(entry), "wrapped"),
            reference=Cell(self._meaning(term, entry.code), "quiet"),
        )
        if entry.is_parameter:
            return line._replace(status=self.bounds(entry).state_cell(entry.address, cell.value))
        return line

    def _source(self, entry: Input) -> str:
        """Return what an input is, and its formula or where it comes from, in words."""
        term = entry.term
        words = label_of(term.name, entry.code).words
        if term.formula:
            joint = " if" if isinstance(term.type, Condition) else " ="
            return f"{words}{joint} {spoken(term.formula, entry.code, self._units)}"
        if term.origin == "default" and _is_locked(term.name, entry.code):
            return f"{words}, which the code locks"
        if term.origin in _SOURCES:
            return f"{words}, {_SOURCES[term.origin]}"
        return source_of(term, entry.working, self._units)

    def _value_cell(self, entry: Input) -> Cell:
        value = entry.value
        if value is None:
            return Cell("#N/A", "right")
        if isinstance(value, str):
            return Cell(value, "right")
        if isinstance(entry.term.type, Condition):
            return Cell(bool(value), "right")
        if isinstance(entry.term.type, Dimension):
            return quantity(value, entry.term.type, self._units)
        return Cell(value, "General")

    def _meaning(self, term: Term, code: Code) -> str | None:
        if term.origin in ("given", "default"):
            return parameter_meaning(term.name, code)
        declaration = (
            RESULTS.get(term.name)
            or code.added.get(term.name)
            or fields_of(KINDS[self._kind]).get(term.name)
        )
        return declaration.help if declaration else None


@lru_cache(maxsize=256)
def _bounds_of(name: str, codes: tuple[Code, ...], kind: str, units: UnitSystem) -> Bounds:
    # A column reads a beam's parameters only if it has forces.
    kinds = judged_as(kind, has_forces=True)
    declared = [
        parameter
        for code in codes
        for parameter in code.parameters_of_each_kind
        if kinds & parameter.kinds
    ]
    return Bounds.of(name, declared, units)


def _rank(entry: Input) -> int:
    return len(_ORIGINS) if entry.term.formula else _ORIGINS.index(entry.term.origin)


def _is_locked(name: str, code: Code) -> bool:
    """Return whether a code locks a parameter. `name` may be that of one of its forms."""
    return code.settings[name].parameter in code.restrictions


@cache
def _names_asked_if_given(code: Code) -> set[str]:
    """Return the names of which a code asks whether the part gave them.

    A name is left out if the code also asks whether it is bounded. There the answer only decides
    whether to insist on a check that cannot be made.
    """
    asked: set[str] = set()
    bounded: set[str] = set()
    for rule in (None, *code.rules):
        for _, formula in code.formulas_of(rule):
            for node in nodes_of(formula):
                if isinstance(node, Call) and node.operation in AS_TYPED:
                    names = bounded if node.operation == "bounded" else asked
                    names.update(names_in(node.arguments[0]))
    return asked - bounded
