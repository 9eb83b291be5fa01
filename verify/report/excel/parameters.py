"""The Parameters sheet: each default is one cell, which all the live parts that took it follow."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from verify.codes.code import Code
from verify.messages import listed
from verify.report.excel.bounds import Bounds
from verify.report.excel.cells import Cell, Styles, editable, quantity, trimmed
from verify.report.excel.table import STATUS, Heading, Table
from verify.units.dimensions import Dimension, UnitSystem
from verify.units.display import unit_label
from verify.working.steps import Term

# The names of two cells. They count the defaults that were changed, and all such yellow cells.
DEFAULTS_EDITED = "defaults_edited"
ANY_EDITED = "parameters_edited"

_HOW_TO_EDIT = (
    "Change a yellow cell, and each live part that took this default follows, on every sheet."
)
_WHAT_STAYS = (
    "A part that gave its own value, or its own allowable, keeps it. "
    "Change that on the Working sheet."
)
_PREAMBLE = ([Cell("Parameters", "title")], [Cell(_HOW_TO_EDIT)], [Cell(_WHAT_STAYS, "quiet")])
_HEADINGS = (
    Heading("Parameter", 24),
    Heading("Value", 12, "right"),
    Heading("Unit", 8),
    Heading("In the run", 14, "right"),
    STATUS,
    Heading("Default for", 36),
    Heading("Followed by", 22, "right"),
    Heading("Allowed", 24),
    Heading("Code", 12),
    Heading("Meaning", 70),
)


@dataclass
class _Default:
    term: Term
    code: Code
    row: int
    kind_by_part: dict[int, str] = field(default_factory=dict)  # of the parts that follow it


class ParametersSheet:
    """Gathers the defaults that the live parts take, and writes them at the end."""

    def __init__(
        self, styles: Styles, codes: Sequence[Code], units: UnitSystem, part_count: int
    ) -> None:
        self.codes = codes
        self.units = units
        self._book = styles.book
        self._part_count = part_count
        self._table = Table(styles, "Parameters", _HEADINGS, _PREAMBLE, locked=True)
        self._defaults: dict[tuple[Code, str, float], _Default] = {}

    def address_of(self, term: Term, code: Code, part: int, kind: str) -> str:
        """Note that a part follows a default, and return the default's cell.

        A default that differs by kind has a cell for each of its values.
        """
        key = (code, term.name, term.value)
        if key not in self._defaults:
            next_row = self._table.row + len(self._defaults) + 1
            self._defaults[key] = _Default(term, code, next_row)
        default = self._defaults[key]
        default.kind_by_part[part] = kind
        return f"{self._table.prefix}$B${default.row}"

    def finish(self, working_states: Sequence[str]) -> None:
        """Write the defaults, and the counts of edited cells.

        `working_states` are the ranges that say which of the parts' own parameters were edited.
        """
        first_row = self._table.row + 1
        for default in self._defaults.values():
            self._add_default(default)
        self._table.add()
        default_states = f"$E${first_row}:$E${self._table.row}"
        self._add_count(DEFAULTS_EDITED, "Defaults changed", [default_states])
        self._add_count(ANY_EDITED, "Cells changed in all", [default_states, *working_states])
        self._table.finish()

    def _add_default(self, default: _Default) -> None:
        term = default.term
        assert isinstance(term.type, Dimension)
        address = f"B{default.row}"
        value = quantity(term.value, term.type, self.units)
        bounds = Bounds.of(term.name, default.code.parameters, self.units)
        bounds.add_validation(self._table.sheet, address)
        kinds = sorted(set(default.kind_by_part.values()))
        self._table.add(
            term.name,
            editable(value),
            unit_label(term.type, self.units) or None,
            trimmed(value),
            bounds.state_cell(address, value.value),
            Cell(listed(kinds), "wrapped"),
            Cell(f"{len(default.kind_by_part):,} of {self._part_count:,} parts", "right"),
            Cell(str(bounds), "wrapped"),
            default.code.name,
            Cell(parameter_meaning(term.name, default.code), "wrapped"),
        )

    def _add_count(self, name: str, label: str, ranges: Sequence[str]) -> None:
        """Write a named cell that counts the edited parameters in some ranges of states."""
        self._book.define_name(name, f"={self._table.next_address('B')}")
        counts = [f'COUNTIF({cells},"changed")+COUNTIF({cells},"invalid")' for cells in ranges]
        self._table.add(Cell(label, "quiet"), Cell(0, "General|quiet", "=" + "+".join(counts)))


def parameter_meaning(name: str, code: Code) -> str:
    """Return the description of a parameter, or of one of its forms."""
    parameter = code.settings[name].parameter
    title = next(declared.field.help for declared in code.parameters if declared.name == parameter)
    return title if name == parameter else f"A form of {parameter}. {title}"
