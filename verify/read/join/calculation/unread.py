"""Name each unread value of a calculation sheet, and stop the pass for one that could matter."""

from collections.abc import Sequence, Set

from verify.messages import Message, quoted
from verify.read.join.calculation import advice
from verify.read.join.calculation.figures import figure_for, is_a_true_zero, size_as_figure
from verify.read.join.calculation.relevance import (
    has_a_loads_unit,
    is_a_notch_factor,
    is_irrelevant,
    is_looked_up,
    may_change_a_load,
    may_matter,
)
from verify.read.join.calculation.severity import is_more_severe
from verify.read.join.calculation.texts import loads_in_texts
from verify.read.join.calculation.values import SECTION_SIZES, NamedValue, Workings
from verify.read.naming import notches
from verify.read.rows import Row
from verify.read.sheets import Place, address
from verify.read.unread_label import UnreadLabel
from verify.read.vocabulary import Vocabulary

_MOST_DOUBTS_ABOUT_TEXTS = 6
_SIZES_AND_BORE = (*SECTION_SIZES, "inner_diameter")


def heed_unread(
    row: Row,
    kind: str,
    unread: Sequence[NamedValue],
    inputs: Sequence[NamedValue],
    values: Sequence[NamedValue],
    workings: Workings,
    vocabulary: Vocabulary,
) -> None:
    """Give a part its notes and doubts about the `unread` ones among its sheet's `values`."""
    lists_in_words = {value.place for value in inputs if value.field in ("loads", "masses")}
    in_texts = loads_in_texts(values, inputs, workings, vocabulary)
    in_texts = [load for load in in_texts if load.place not in lists_in_words]
    for load in in_texts[:_MOST_DOUBTS_ABOUT_TEXTS]:
        row.doubt(advice.about_load_in_text(load), workings.sheet.prefix + address(*load.place))
    places_of_texts = {load.place for load in in_texts}
    unread = _not_read_through(inputs, unread, workings)
    unread = [value for value in unread if value.place not in places_of_texts]

    suspects = [value for value in unread if not value.is_zero and not is_irrelevant(value)]
    notch_factors = [value for value in suspects if is_a_notch_factor(value)]
    if notch_factors and not notches.judges_fatigue(vocabulary):
        row.note(f"{quoted(notch_factors[0].label)} {notches.NOT_COVERED}", level="warning")
    suspects = [value for value in suspects if value not in notch_factors]

    behind_stresses = workings.behind_all(filter(has_a_loads_unit, values))
    given = []  # and may matter
    formulas = []
    for value in suspects:
        if workings.is_typed(value) or is_looked_up(value, inputs, values, workings):
            if may_matter(value, behind_stresses, vocabulary):
                given.append(value)
        elif not value.is_word and not is_a_true_zero(value, values, workings):
            formulas.append(value)
    severe = _heed_formulas(row, kind, formulas, inputs, workings)
    _doubt(row, given, severe, behind_stresses, workings)

    rest = [value for value in unread if value not in given and value not in severe]
    _name_the_rest(row, rest, behind_stresses, workings)


def _not_read_through(
    inputs: Sequence[NamedValue], unread: Sequence[NamedValue], workings: Workings
) -> list[NamedValue]:
    """Return the unread values without those that feed an input, which have been read through it.

    A load that only sizes the section has not been read: it must still be applied.
    """
    sizes = [value for value in inputs if value.field in _SIZES_AND_BORE]
    other_inputs = [value for value in inputs if value.field not in _SIZES_AND_BORE]
    behind_sizes = workings.behind_all(sizes)
    behind_others = workings.behind_all(other_inputs)
    left = [value for value in unread if value.place not in behind_others]
    return [
        value
        for value in left
        if value.place not in behind_sizes or may_change_a_load(value, behind_stresses=set())
    ]


def _heed_formulas(
    row: Row,
    kind: str,
    formulas: Sequence[NamedValue],
    inputs: Sequence[NamedValue],
    workings: Workings,
) -> list[NamedValue]:
    """Return the formulas that may be more severe than the inputs.

    Those that can be compared with a figure of ours are left on the row, until it is judged.
    """
    severe = []
    for formula in formulas:
        figure = figure_for(formula, inputs, kind, workings)
        if figure and not formula.is_unreadable:
            text = advice.about_formulas([formula])
            doubt = Message("warning", text, source=workings.address(formula))
            row.unread_labels += (UnreadLabel(doubt, figure, size_as_figure(formula, inputs)),)
        elif figure or is_more_severe(formula, inputs, kind, workings):
            severe.append(formula)
    return severe


def _doubt(
    row: Row,
    given: Sequence[NamedValue],
    severe: Sequence[NamedValue],
    behind_stresses: Set[Place],
    workings: Workings,
) -> None:
    """Give a part one doubt for each sort of given value and of severe formula that it has."""
    # A bare number may be a factor on the loads, whatever it is called.
    loads = [
        value
        for value in given
        if may_change_a_load(value, behind_stresses) or value.is_pure_number
    ]
    others = [value for value in given if value not in loads]
    unreadable = [formula for formula in severe if formula.is_unreadable]
    readable = [formula for formula in severe if not formula.is_unreadable]
    if loads:
        row.doubt(advice.about_loads(loads), workings.address(loads[0]))
    if unreadable:
        row.doubt(advice.about_unreadable(unreadable), workings.address(unreadable[0]))
    if readable:
        row.doubt(advice.about_formulas(readable), workings.address(readable[0]))
    if others:
        row.doubt(advice.about_others(others), workings.address(others[0]))


def _name_the_rest(
    row: Row, values: Sequence[NamedValue], behind_stresses: Set[Place], workings: Workings
) -> None:
    """Name in a note the values that raise no doubt, and leave the typed ones for the review."""
    if not values:
        return
    typed = [value for value in values if workings.is_typed(value)]
    formulas = [value for value in values if not workings.is_typed(value)]
    row.note(advice.about_the_rest(typed, formulas), level="warning" if typed else "info")
    for value in typed:
        if may_change_a_load(value, behind_stresses):
            text = advice.about_loads([value])
        else:
            text = advice.about_others([value])
        doubt = Message("warning", text, source=workings.address(value))
        row.unread_labels += (UnreadLabel(doubt),)
