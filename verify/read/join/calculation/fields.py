"""Give the part of a calculation sheet its fields, from the sheet's inputs, titles and answers."""

from collections.abc import Sequence
from typing import NamedTuple

from verify.read.join.calculation.inputs import SECTION_PROPERTIES
from verify.read.join.calculation.loads import LOAD_OF_PLACE, add_loads
from verify.read.join.calculation.values import LOAD_SIZES, NamedValue, Workings, size_in_si
from verify.read.languages import is_just_steel
from verify.read.naming import notches
from verify.read.naming.kinds import MEMBERS
from verify.read.naming.titles import ENDS, SUPPORTS, arrangement_in
from verify.read.rows import Row, id_text
from verify.read.sheets import Unreadable
from verify.read.vocabulary import CLAIMED, Vocabulary, setting
from verify.units.dimensions import MOMENT, POWER, SPEED
from verify.units.values import Cell, agree, as_typed, read_measure

_SECTION_FORCES = {"axial_force", "shear_force"}  # which need no supports


class Taken(NamedTuple):
    """The field that a value was read as, and the remark that `inspect` shows for it."""

    field: str
    remark: str


class PartFields:
    """Fills in the row of one part, and records in `taken` which values it has read."""

    def __init__(self, row: Row, kind: str, workings: Workings, vocabulary: Vocabulary) -> None:
        self.taken: dict[int, Taken] = {}  # by the `id` of each value
        self._row = row
        self._kind = kind
        self._workings = workings
        self._vocabulary = vocabulary

    def take_inputs(self, inputs: Sequence[NamedValue]) -> None:
        """Give the part its inputs, and refuse it for one that is unreadable or given twice."""
        row = self._row
        of_loads = [value for value in inputs if self._is_of_a_placed_load(value)]
        cycling = [value for value in inputs if value.cycles]
        for value in inputs:
            name = str(value.field)
            is_typed = self._workings.is_typed(value)
            remark = "Read." if is_typed else "Read: a formula that the part needs."
            self.taken[id(value)] = Taken(name, remark)
            is_absent = value.is_zero and (value.is_load or name == "inner_diameter")
            if isinstance(value.cell, Unreadable):
                self._refuse(f"{name} is {value.cell.what}. {value.cell.fix}", name, value)
            elif not (value in of_loads or value.cycles or is_absent):
                self._take_plain_input(name, value)

        if of_loads and "loads" in row.fields:  # in words, to be added to those of the rows
            assert row.cells is not None
            row.fields["loading"] = row.fields.pop("loads")
            row.cells["loading"] = row.cells["loads"]
        add_loads(row, of_loads, self._workings)
        if cycling:
            self._take_cycling(cycling)
        if row.fields.keys() & SECTION_PROPERTIES:
            row.fields.setdefault("section", "custom")

    def take_notch_factors(self, values: Sequence[NamedValue]) -> None:
        """Give a shaft the notch factors among its sheet's values.

        Of several with one symbol the greatest counts, since kf is also a factor on the endurance
        limit.
        """
        above_one = [value for value in values if not value.is_word and value.size > 1]
        all_texts = [text for value in above_one for text in value.labelled.texts]
        for value in sorted(above_one, key=lambda value: value.size):
            for text in value.labelled.texts:
                meaning = notches.notch_factor(text, all_texts, self._vocabulary)
                if meaning:
                    self._set(meaning.field, value.with_unit, value)
                    self.taken[id(value)] = Taken(meaning.field, "Read.")

    def take_supports(self, titles: Sequence[str]) -> None:
        """Give the part the supports or the ends that a title names, if it needs and lacks them."""
        fields = self._row.fields
        if self._kind == "column":
            name = "ends"
            arrangement = arrangement_in(titles, ENDS)
            is_needed = "effective_length_factor" not in fields
        else:
            name = "supports"
            arrangement = arrangement_in(titles, SUPPORTS)
            is_needed = any(map(_is_borne_by_supports, fields))
        if arrangement and is_needed and name not in fields:
            fields[name] = arrangement
            self._row.note(f"{name} is taken as {arrangement}, from the sheet's title.", name)

    def settle_material(self) -> None:
        """Keep a material that we do not know as a mere label, where the part can do without it.

        A sheet that gives a strength has said what its material is. "Steel" alone says nothing.
        """
        row = self._row
        if "material" not in row.fields:
            return
        material = id_text(row.fields["material"])
        configured_grade = setting(self._vocabulary.conventions.grades, material)
        if configured_grade or self._vocabulary.is_grade(material):
            return
        has_a_strength = any("strength" in name or "allowable" in name for name in row.fields)
        if has_a_strength or is_just_steel(material):
            row.keep_material_as_label()

    def take_claims(self, values: Sequence[NamedValue]) -> None:
        """Give the part its author's answers, to be audited.

        A result that stands twice with two values is of two things, and we cannot tell which is
        ours.
        """
        answers = [value for value in values if self._is_an_answer(value)]
        for answer in answers:
            if answer.is_unreadable:
                continue
            namesakes = [other for other in answers if other.result == answer.result]
            if not all(agree(answer.with_unit, other.with_unit) for other in namesakes):
                continue
            name = CLAIMED + str(answer.result)
            if name not in self._row.fields:
                self._set(name, self._as_claim(answer), answer)
            self.taken[id(answer)] = Taken(name, "The author's answer, which is audited.")

    def _is_of_a_placed_load(self, value: NamedValue) -> bool:
        """Return whether a value is the size or a place of a load along a member."""
        return self._kind in MEMBERS and (value.field in LOAD_SIZES or value.field in LOAD_OF_PLACE)

    def _take_plain_input(self, name: str, value: NamedValue) -> None:
        """Set one field. Of two safety factors the greater counts, and others must agree."""
        row = self._row
        assert row.cells is not None
        if name not in row.fields:
            self._set(name, value.with_unit, value)
        elif name == "safety_factor":
            if value.size > size_in_si(row.fields[name]):
                self._set(name, value.with_unit, value)
        elif not agree(value.with_unit, row.fields[name]):
            text = (
                f"{name} is {as_typed(value.with_unit)} here, and {as_typed(row.fields[name])} "
                f"at {row.cells[name]}. Keep one part to a sheet, or tell the labels apart."
            )
            self._refuse(text, name, value)

    def _take_cycling(self, values: Sequence[NamedValue]) -> None:
        """Give a shaft the peak of each moment or torque that has an amplitude or a mean."""
        names = dict.fromkeys(str(value.field).split()[0] for value in values)
        for name in names:
            terms = [value for value in values if str(value.field).startswith(name)]
            try:
                self._take_peak(name, terms)
            except (ValueError, ZeroDivisionError):
                text = (
                    f"The amplitude and the mean of {name} cannot be added. Correct their values."
                )
                self._refuse(text, name, terms[0])
        torque_alternates = any(
            value.field == "torque amplitude" and not value.is_zero for value in values
        )
        notches.say_peaks_are_used(self._row, torque_alternates, self._vocabulary)

    def _take_peak(self, name: str, terms: Sequence[NamedValue]) -> None:
        """Set a field to its amplitude plus its mean, unless the part has a greater value for it.

        Of a peak torque and the torque that the power gives, the greater is kept.
        """
        fields = self._row.fields
        peak = sum(abs(read_measure(term.with_unit, MOMENT)) for term in terms)
        if name in fields and abs(read_measure(fields[name], MOMENT)) > peak:
            return
        self._set(name, Cell(peak, "N*m"), terms[0])
        if name == "torque" and "power" in fields and "speed" in fields:
            power = read_measure(fields["power"], POWER)
            speed = read_measure(fields["speed"], SPEED)
            lesser = "power" if peak >= abs(power / speed) else "torque"
            del fields[lesser]

    def _is_an_answer(self, value: NamedValue) -> bool:
        if not value.result or id(value) in self.taken or value.is_one_of_several:
            return False
        # Among formulas, a typed "Maximum deflection" is more likely a limit than an answer.
        is_typed_among_formulas = self._workings.is_typed(value) and self._workings.sheet.formulas()
        return bool(value.field) or not is_typed_among_formulas

    def _as_claim(self, answer: NamedValue) -> Cell:
        """Return an answer's magnitude, with its unit and the decimal places that it shows."""
        number = answer.cell.value if isinstance(answer.cell, Cell) else answer.cell
        places = (
            self._workings.sheet.decimals_shown(*answer.place)
            if isinstance(number, float)
            else None
        )
        magnitude = abs(number) if isinstance(number, float | int) else number
        return Cell(magnitude, answer.unit, places=places)

    def _set(self, name: str, content: object, source: NamedValue) -> None:
        assert self._row.cells is not None
        self._row.fields[name] = content
        self._row.cells[name] = self._workings.address(source)

    def _refuse(self, text: str, name: str, source: NamedValue) -> None:
        self._row.refuse(text, name, self._workings.address(source))


def _is_borne_by_supports(field: str) -> bool:
    if field in _SECTION_FORCES:
        return False
    return field == "force" or field.endswith(("udl", "loads", "_force"))
