"""Join an export's tables into parts.

Forces go to members, members to sections, and sections to materials.
"""

from collections import defaultdict
from collections.abc import Sequence

from verify.messages import Message, quoted
from verify.read.find.export_tables import ExportTable
from verify.read.join.export.added_columns import AddedColumns
from verify.read.join.export.forces import take_forces
from verify.read.join.export.listing import about_table
from verify.read.join.export.model import Model
from verify.read.join.export.records import Given, records_of
from verify.read.join.export.roster import Member, Roster
from verify.read.join.export.stations import place_end_forces, take_length_from_stations
from verify.read.programs import Program
from verify.read.rows import Reading, Row
from verify.read.vocabulary import IGNORE, Vocabulary, config_line, is_passed_over, setting

_NO_FORCES = (
    "The export has no forces for it, so it is not checked. Export the forces of every member."
)
_ONLY_MODAL = (
    "The export has only modal results for it, which are no loads. "
    "Export its load cases or combinations."
)


class Export:
    """The members of one export. A team's own table may add to them before they are `finished`."""

    def __init__(
        self, program: Program, tables: Sequence[ExportTable], vocabulary: Vocabulary
    ) -> None:
        self._program = program
        self._tables = tables
        self._vocabulary = vocabulary
        self._roster = Roster()
        self._reading = Reading()

        model = Model(program, tables, vocabulary)
        for table in tables:
            if table.keys.holds == "members":
                self._take_members(table)
        for table in tables:
            if table.keys.holds == "forces" and table.rows:
                self._reading.add(take_forces(table, self._roster, model.cases, vocabulary))
        for table in tables:
            if table.keys.holds not in ("forces", "members"):
                self._reading.columns += about_table(table, [], {})
        for member in self._roster.by_id.values():
            model.describe(member)

    def by_any_name(self) -> dict[str, list[Row]]:
        """Return the members by their ids, and by the program's unique names for them.

        A team's own table may use either.
        """
        members = self._roster.by_name | self._roster.by_id
        return {name: [member.row] for name, member in members.items()}

    def by_label(self) -> dict[str, list[Row]]:
        """Return the members by their labels. A label stands for that member of every story."""
        by_label = defaultdict(list)
        for member in self._roster.by_id.values():
            label = member.record.text("label")
            if label:
                by_label[label].append(member.row)
        return dict(by_label)

    def finished(self) -> Reading:
        """Return the members as parts, once nothing more can give them a length or forces."""
        members = self._roster.by_id.values()
        configured_length = self._vocabulary.conventions.set.get("length")
        for member in members:
            place_end_forces(member, configured_length)
            take_length_from_stations(member)
            if not member.row.has_forces and not member.row.not_covered:
                member.row.not_covered = _ONLY_MODAL if member.has_modes else _NO_FORCES
        self._reading.rows = [member.row for member in members]
        if self._program.remark:
            file = self._tables[0].sheet.file
            self._reading.messages.append(Message("warning", self._program.remark, source=file))
        return self._reading

    def _take_members(self, table: ExportTable) -> None:
        added = AddedColumns(table, self._vocabulary)
        for index, record in enumerate(records_of(table)):
            member = self._roster.enter(record, table, table.rows[index])
            if not member:
                continue
            if added:
                added.attach(member, [index])
            if "design_section" in record.roles:
                self._doubt_design_section(member, record.roles["design_section"], table)
        self._reading.columns += about_table(table, [], added.fields)

    def _doubt_design_section(self, member: Member, designed: Given, table: ExportTable) -> None:
        """Stop the pass of a member that was analysed with one section and designed as another."""
        analysed = member.record.text("section")
        column = table.source_of("design_section")
        if not column or not analysed or designed.value == analysed:
            return
        header, _ = column
        if is_passed_over(setting(self._vocabulary.conventions.columns, header.text, header.name)):
            return
        text = (
            f"It was analysed as {quoted(analysed)}, and designed as {quoted(designed.value)}. "
            "Analyse it with the section that will be built, and export it again. "
            "If that is the one that was analysed,"
        )
        member.row.doubt(text + config_line("columns", header.text, IGNORE), designed.source)
