"""Write a workbook to fill in.

It has a sheet for each kind and each list, with help, drop-down lists and an example.
"""

import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from verify.analyse.sections.shapes import SHAPES
from verify.codes.limits import BoundLimit
from verify.data import data_folder
from verify.specify.fields import Choice, Entries, Field, Flag, Limit, Text
from verify.specify.materials import Library
from verify.specify.parts import KINDS
from verify.specify.parts.forces import ONLY_WITH_FORCES
from verify.specify.parts.part import fields_of
from verify.specify.profiles import profile_names
from verify.specify.schema import Schema, amount_of
from verify.units.dimensions import UnitSystem
from verify.units.display import unit_label
from verify.units.numbers import split_value
from verify.units.spelling import size_of

_LAST_ROW_WITH_DROP_DOWNS = 2000
_HEADER_HEIGHT = 48  # points
# In characters.
_LEAST_WIDTH = 10
_PADDING = 3
_PART_ID = Text(
    "The id of the part that this row belongs to. Repeat it on each of the part's rows."
)
Rows = list[dict[str, Any]]  # of examples, by field


@dataclass(frozen=True)
class _Column:
    """One field's column in a sheet."""

    name: str
    field: Field
    unit: str

    @property
    def header(self) -> str:
        title = _title(self.name)
        return f"{title} [{self.unit}]" if self.unit else title

    @property
    def help(self) -> str:
        """Return the note on the header: what the field means, and what it accepts."""
        text = self.field.help
        amount = amount_of(self.field)
        if amount and amount.bounds:
            text += f" It is {amount.bounds}."
        if isinstance(self.field, BoundLimit):
            text += f" Type {self.field.loosest} or tighter, in that form."
        elif isinstance(self.field, Limit) and self.field.forms:
            forms = ", or ".join(form.wanted for form in self.field.forms.values())
            text += f" Type {forms}."
        return text

    def cell_value(self, typed: Any) -> Any:
        """Return an example's value as its cell holds it. A quantity is in the column's unit."""
        amount = amount_of(self.field)
        if not amount or not typed:
            return typed
        try:
            in_si = amount.read(typed)
        except ValueError:
            return None  # the example is outside the code's bounds
        if not self.unit:
            return typed
        number = in_si / size_of(self.unit, amount.dimension)
        return float(f"{number:.12g}")  # without the noise of the conversion


def write_template(
    file: IO[bytes], schema: Schema, library: Library, units: UnitSystem, kinds: Set[str]
) -> None:
    """Write the workbook, with sheets for the `kinds` that the codes have rules for."""
    book = Workbook()
    choices = book.worksheets[0]
    choices.title = "Choices"
    choices.sheet_state = "hidden"
    name_ranges = {
        "material": _write_names(choices, 1, [grade.name for grade in library.grades]),
        "section": _write_names(choices, 2, [*SHAPES, *profile_names()]),
    }
    examples = _examples_by_sheet(kinds)
    for name, fields in _fields_by_sheet(schema, kinds):
        before_choices = len(book.worksheets) - 1
        sheet = book.create_sheet(_title(name), before_choices)
        _fill_sheet(sheet, fields, examples[name], name_ranges, units)
    book.active = 0
    book.save(file)


def _fields_by_sheet(schema: Schema, kinds: Set[str]) -> Iterator[tuple[str, dict[str, Field]]]:
    """Yield each sheet's name and its fields: first those of the kinds, then those of the lists.

    A set's springs stand on the sheet of springs.
    """
    kind_sheets = {_plural(kind): fields_of(schema.model(kind)) for kind in KINDS if kind in kinds}
    for sheet, fields in kind_sheets.items():
        yield sheet, {name: field for name, field in fields.items() if _has_a_column(name, field)}

    list_sheets: dict[str, dict[str, Field]] = {}
    for fields in kind_sheets.values():
        for list_name, field in fields.items():
            if not isinstance(field, Entries) or list_name in kind_sheets:
                continue
            columns = list_sheets.setdefault(list_name, {"id": _PART_ID})
            for name, entry_field in fields_of(field.model).items():
                columns[name] = _shared_field(columns.get(name, entry_field), entry_field)
    yield from list_sheets.items()


def _has_a_column(name: str, field: Field) -> bool:
    """Return whether a field stands on its kind's sheet. A list does if a word can stand for it."""
    if name == "kind" or name in ONLY_WITH_FORCES:
        return False
    return not isinstance(field, Entries) or bool(field.named)


def _shared_field(first: Field, second: Field) -> Field:
    """Return the field of a column that two kinds share.

    Members and frames share the sheet of supports, so its drop-down list has the types of both.
    """
    if isinstance(first, Choice) and isinstance(second, Choice):
        return Choice(first.help, tuple(dict.fromkeys(first.options + second.options)))
    return first


def _plural(kind: str) -> str:
    return kind + ("es" if kind.endswith("s") else "s")


def _title(name: str) -> str:
    return name.replace("_", " ").capitalize()


def _examples_by_sheet(kinds: Set[str]) -> Mapping[str, Rows]:
    """Return the rows of the example parts of these kinds. A sheet with none gets an empty list."""
    text = (data_folder("reports") / "templates/parts.toml").read_text("utf-8")
    rows = defaultdict[str, Rows](list)
    for part in tomllib.loads(text)["part"]:
        kind = part.pop("kind")
        if kind not in kinds:
            continue
        lists = {name: value for name, value in part.items() if isinstance(value, list)}
        cells = {name: value for name, value in part.items() if name not in lists}
        rows[_plural(kind)].append(cells)
        for name, entries in lists.items():
            rows[name] += [{"id": part["id"]} | entry for entry in entries]
    return rows


def _write_names(sheet: Any, column: int, names: Sequence[str]) -> str:
    """Write the names for a drop-down list down a column, and return the range that holds them."""
    for row, name in enumerate(names, 1):
        sheet.cell(row, column, name).data_type = "s"  # never a formula
    letter = get_column_letter(column)
    return f"{sheet.title}!${letter}$1:${letter}${len(names)}"


def _fill_sheet(
    sheet: Any,
    fields: dict[str, Field],
    examples: Rows,
    name_ranges: Mapping[str, str],
    units: UnitSystem,
) -> None:
    """Write a sheet's columns.

    The example's columns come first, and the others are folded away behind a plus sign. An
    example's value for a parameter that these codes lack is left out.
    """
    in_examples = [name for example in examples for name in example]
    shown = [name for name in dict.fromkeys(["id", *in_examples]) if name in fields]
    folded = [name for name in fields if name not in shown]
    for index, name in enumerate(shown + folded, 1):
        field = fields[name]
        column = _Column(name, field, _unit_of_column(name, field, examples, units))
        _write_column(sheet, index, column, examples, is_folded=name not in shown)
        drop_down = _drop_down(column, name_ranges)
        if drop_down:
            letter = get_column_letter(index)
            drop_down.add(f"{letter}2:{letter}{_LAST_ROW_WITH_DROP_DOWNS}")
            sheet.add_data_validation(drop_down)

    # The plus sign stands over the last column that is shown.
    sheet.sheet_properties.outlinePr.summaryRight = False
    sheet.column_dimensions[get_column_letter(len(shown))].collapsed = bool(folded)
    sheet.row_dimensions[1].height = _HEADER_HEIGHT
    sheet.freeze_panes = "B2"
    # It prints one page wide, and as long as it needs.
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _write_column(sheet: Any, index: int, column: _Column, examples: Rows, is_folded: bool) -> None:
    """Write a column's header and its examples, and make it wide enough for them."""
    header = sheet.cell(1, index, column.header)
    header.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
    header.fill = PatternFill("solid", start_color="2F4358")
    header.alignment = Alignment(wrap_text=True, horizontal="center", vertical="center")
    header.comment = Comment(column.help, "design-verify", height=120, width=320)

    values = [example.get(column.name) for example in examples]
    for row, typed in enumerate(values, 2):
        sheet.cell(row, index, column.cell_value(typed))

    texts = [*column.header.split(), *map(str, values)]  # the header wraps between its words
    layout = sheet.column_dimensions[get_column_letter(index)]
    layout.width = _PADDING + max(_LEAST_WIDTH, *map(len, texts))
    layout.outlineLevel = 1 if is_folded else 0
    layout.hidden = is_folded


def _unit_of_column(name: str, field: Field, examples: Rows, units: UnitSystem) -> str:
    """Return a column's unit, or "" if it has none.

    A metric one is the example's, which suits the kind: a spring's load is in N, a column's in kN.
    """
    amount = amount_of(field)
    if not amount:
        return ""
    texts = [example[name] for example in examples if isinstance(example.get(name), str)]
    if texts and texts[0] and units == "metric":
        _, unit = split_value(texts[0])
        return unit.replace("*", "·")
    return unit_label(amount.dimension, units)


def _drop_down(column: _Column, name_ranges: Mapping[str, str]) -> DataValidation | None:
    """Return a column's drop-down list, if it has one. Only a choice is closed to other values."""
    match column.field:
        case (
            Choice(options=words)
            | Entries(named=Choice(options=words))
            | Limit(words=Choice(options=words))
        ):
            source = _inline_list(words)
        case Flag():
            source = _inline_list(("yes", "no"))
        case _:
            source = name_ranges.get(column.name)
    if not source:
        return None
    is_closed = isinstance(column.field, Choice | Entries | Flag)
    return DataValidation("list", formula1=source, allow_blank=True, showErrorMessage=is_closed)


def _inline_list(words: Sequence[str]) -> str | None:
    """Return words as Excel lists them, or None if there are none or one would break the list."""
    if not words or any('"' in word or "," in word for word in words):
        return None
    return f'"{",".join(words)}"'
