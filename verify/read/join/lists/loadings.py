"""What the rows of a team's table of forces say in words: their load cases, stations and bounds."""

from collections.abc import Iterator, Mapping

import numpy as np

from verify.arrays import Column
from verify.read.cells import filled, is_blank, text_of
from verify.read.find.layout import Layout
from verify.read.find.table import Table
from verify.read.find.table_of_forces import ForcesPlan
from verify.read.headers import Header
from verify.read.join.force_rows import envelope_column, words_column
from verify.read.load_cases import case_type_of
from verify.read.rows import id_text

_NO = ("", "no", "n", "false", "0")


def take_headings(layout: Layout, is_only_sheet_of_forces: bool) -> dict[int, str]:
    """Return for each row of a sheet's tables the heading above it, such as "Gear 2 engaged".

    Such headings count as read, and so leave the layout's loose rows. A lone heading is only a
    title. Then the sheet's name counts, unless no other sheet has forces.
    """
    sheet = layout.sheet
    table_rows = {row for table in layout.tables for row in table.rows}
    lone_texts = {}
    for row in layout.loose:
        cells = filled(sheet.cells[row])
        if len(cells) == 1:
            lone_texts[row] = text_of(cells[0])

    heading_by_row = {}
    heading = ""
    for row in sorted({*table_rows, *lone_texts}):
        if row in table_rows:
            heading_by_row[row] = heading
        else:
            heading = lone_texts[row]

    headings = set(heading_by_row.values())
    if len(headings) > 1:
        layout.loose = [row for row in layout.loose if lone_texts.get(row) not in headings]
        return heading_by_row
    if is_only_sheet_of_forces:
        return {}
    return dict.fromkeys(table_rows, sheet.name)


def word_fields(table: Table, plan: ForcesPlan, headings: Mapping[int, str]) -> dict[str, Column]:
    """Return the fields of a table's entries that are no forces, each as a column."""
    texts = {role: _texts_under(header, table) for role, header in plan.words.items()}
    loadings = _loadings(texts, table, plan, headings)
    fields: dict[str, Column] = {role: words_column(names) for role, names in loadings.items()}
    if "station name" in texts:
        fields["description"] = words_column(texts["station name"])
    if "envelope" in texts:
        fields["envelope"] = envelope_column(texts["envelope"])
    if "action" in texts:
        fields["case_type"] = words_column(map(_type_of_action, texts["action"]))
    elif "case_type" in texts:
        fields["case_type"] = words_column(map(_case_type, texts["case_type"]))

    if _has_moment_of_unknown_sign(plan):
        fields["either_sense"] = np.ones(len(table.rows))
    elif "either_sense" in texts:
        flags = [text.lower() not in _NO for text in texts["either_sense"]]
        fields["either_sense"] = np.array(flags, dtype=float)
    return fields


def _texts_under(header: Header, table: Table) -> list[str]:
    cells = [table.sheet.cell(row, header.index) for row in table.rows]
    return ["" if is_blank(cell) else id_text(cell) for cell in cells]


def _loadings(
    texts: Mapping[str, list[str]], table: Table, plan: ForcesPlan, headings: Mapping[int, str]
) -> dict[str, list[str]]:
    """Return each row's "combination" and "case", from their columns or else from its heading."""
    if "combination" in texts and "case" in texts:
        pairs = zip(texts["combination"], texts["case"], strict=True)
        cases = ["" if combination else case for combination, case in pairs]
        return {"combination": texts["combination"], "case": cases}
    for role in ("combination", "case"):
        if role in texts:
            ids = [table.id_of(row) for row in table.rows]
            return {role: list(_filled_down(texts[role], ids))}
    if headings and not plan.cases:
        # In a table without ids the sheet's name is that of the member, and no combination's.
        member_name = table.sheet.name if table.label_column is None else ""
        names = [headings.get(row, "") for row in table.rows]
        return {"combination": ["" if name == member_name else name for name in names]}
    return {}


def _filled_down(texts: list[str], ids: list[str]) -> Iterator[str]:
    """Yield the texts, where a blank repeats the text above it within one member."""
    current_text = ""
    current_id = ""
    for text, member_id in zip(texts, ids, strict=True):
        starts_a_member = member_id not in ("", current_id)
        if text or starts_a_member:
            current_text = text
        current_id = member_id or current_id
        yield current_text


def _case_type(text: str) -> str:
    """Return the type of load case that a text names, which is empty if it names none."""
    if not text:
        return ""
    case_type = case_type_of(text)
    if case_type == "other" and text.lower() != "other":
        return ""
    return case_type


def _type_of_action(text: str) -> str:
    """Return the type of load case of an action. One that we do not know is "other"."""
    if not text:
        return ""
    return _case_type(text) or "other"


def _has_moment_of_unknown_sign(plan: ForcesPlan) -> bool:
    """Return whether a moment lacks our own name for it, and so may lack our sign too."""
    moments = [column for column in plan.columns if "moment" in column.field]
    return any(
        column.field not in column.header.name.lower().replace(" ", "_") for column in moments
    )
