"""A calculation sheet becomes one part.

Its typed cells are the part's inputs, and its formulas are its author's working.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from verify.read.cells import is_number, text_of
from verify.read.find.labelled import Labelled, labelled_values
from verify.read.join.calculation.fields import PartFields, Taken
from verify.read.join.calculation.inputs import inputs_among
from verify.read.join.calculation.kind import LABELS_OF_THE_KIND, Kinds, kinds_of, titles_of
from verify.read.join.calculation.labels import name_value
from verify.read.join.calculation.unread import heed_unread
from verify.read.join.calculation.values import NamedValue, Workings
from verify.read.join.lists.listing import about_sheet
from verify.read.naming.kinds import settle_kind
from verify.read.rows import ColumnReading, Reading, Row
from verify.read.sheets import Sheet, address
from verify.read.vocabulary import Vocabulary

_LEAST_VALUES = 3  # that name fields and have their units


class Calculation:
    """A sheet with labels beside values, which may be the calculation of one part."""

    def __init__(self, sheet: Sheet, vocabulary: Vocabulary) -> None:
        self.sheet = sheet
        self._vocabulary = vocabulary
        self._labelled = labelled_values(sheet)
        self._workings = Workings(sheet)

    @property
    def is_of_one_part(self) -> bool:
        """Whether the sheet is a calculation of one part, and has no part in each column."""
        if sum(not labelled.is_word for labelled in self._labelled) < _LEAST_VALUES:
            return False
        values = [self._name(labelled) for labelled in self._labelled]
        numbers = [value for value in values if value.field and not value.is_word]
        single = [value for value in numbers if not value.is_one_of_several]
        fields_with_units = {value.field for value in single if value.unit}
        most_are_single = 2 * len(single) > len(numbers)
        return len(fields_with_units) >= _LEAST_VALUES and most_are_single

    @property
    def has_answers(self) -> bool:
        """Whether a formula of the sheet works out one of our results."""
        return any(value.result and not self._workings.is_typed(value) for value in self._values)

    def read(self) -> Reading:
        """Return the sheet's part, and what each of its values was taken for."""
        kind = self._kind
        values = self._values
        workings = self._workings
        first = next(value for value in values if value.field)
        row = Row({}, workings.address(first), file=self.sheet.file, cells={})
        row.may_be = tuple(self._kinds.names)

        inputs = inputs_among(values, kind, workings, self._vocabulary)
        fields = PartFields(row, kind, workings, self._vocabulary)
        fields.take_inputs(inputs)
        if kind == "shaft":
            fields.take_notch_factors(values)
        fields.take_supports(titles_of(self.sheet))
        fields.settle_material()
        row.fields.setdefault("id", self.sheet.name)
        self._settle_kind(row)
        fields.take_claims(values)

        unread = self._unread(fields.taken)
        heed_unread(row, kind, unread, inputs, values, workings, self._vocabulary)
        columns = [about_sheet(self.sheet, "A calculation sheet of one part.")]
        columns += self._listing(fields.taken, unread)
        return Reading([row], columns=columns)

    @cached_property
    def _kinds(self) -> Kinds:
        return kinds_of(self.sheet, self._labelled, self._vocabulary)

    @property
    def _kind(self) -> str:
        """The kind that the labels are read for."""
        return self._kinds.names[0]

    @cached_property
    def _values(self) -> list[NamedValue]:
        return [self._name(self._as_typed(labelled)) for labelled in self._labelled]

    def _name(self, labelled: Labelled) -> NamedValue:
        return name_value(labelled, self._kind, self._vocabulary)

    def _as_typed(self, labelled: Labelled) -> Labelled:
        """Return, of a value that stands in two units, the one that was typed."""
        formulas = self.sheet.formulas()
        if labelled.is_one_of_several or not formulas.get(labelled.value.place):
            return labelled
        for other in labelled.others:
            if other.place not in formulas:
                return replace(labelled, value=other, others=())
        return labelled

    def _settle_kind(self, row: Row) -> None:
        """Give the part its kind. Labels that fit a beam fit any member, so they leave it open."""
        names, source = self._kinds
        is_any_member = names == ["beam"] and not source and "kind" not in row.fields
        if len(names) != 1 or is_any_member:
            settle_kind(row)
            return
        row.fields["kind"] = self._kind
        row.note(f"It is taken as a {self._kind}, from {source or 'its labels'}.", "kind")

    def _unread(self, taken: Mapping[int, Taken]) -> list[NamedValue]:
        """Return the values that were neither read nor passed over by the config.

        A word in the row of a number is no value: it is a unit, a symbol or a remark.
        """
        rows_with_numbers = {value.row for value in self._values if not value.is_word}
        unread = []
        for value in self._values:
            if id(value) in taken or value.is_passed_over:
                continue
            if value.is_word and (value.row in rows_with_numbers or self._is_no_value(value)):
                continue
            unread.append(value)
        return unread

    def _is_no_value(self, word: NamedValue) -> bool:
        """Return whether a text is the part's kind, which has been read, or is an equation."""
        is_the_kind = word.label.lower() in LABELS_OF_THE_KIND or word.field == "kind"
        if is_the_kind and self._vocabulary.kind_named(word.cell) is not None:
            return True
        return "=" in text_of(self.sheet.cell(*word.place)) and not is_number(word.cell)

    def _listing(
        self, taken: Mapping[int, Taken], unread: Sequence[NamedValue]
    ) -> Iterator[ColumnReading]:
        """Yield a line for each number, and for each word that is either read or unread."""
        unread_ids = set(map(id, unread))
        for value in self._values:
            field: str | None
            if id(value) in taken:
                field, remark = taken[id(value)]
            elif id(value) in unread_ids or not value.is_word:
                field = None
                remark = self._why_unread(value)
            else:
                continue
            cell = address(*value.place)
            unit = value.unit or None
            yield ColumnReading(self.sheet.source, cell, value.label, field, unit, remark)

    def _why_unread(self, value: NamedValue) -> str:
        if value.is_passed_over:
            return "Passed over, as the config says."
        return "Not read." if self._workings.is_typed(value) else "A formula, not read."
