"""The members of an export, and how the rows of its tables are matched with them."""

from dataclasses import dataclass, field
from typing import NamedTuple

from verify.arrays import Index
from verify.messages import quoted
from verify.read.find.export_tables import ExportTable
from verify.read.join.export.records import Record
from verify.read.join.force_rows import ForceRows
from verify.read.join.lists.merging import unspaced
from verify.read.rows import Row
from verify.read.sheets import address

NAMING_ROLES = ("member", "story", "label")


class EndForces(NamedTuple):
    """One member's rows in a table of end forces. They are its start and its end in turn."""

    forces: ForceRows
    rows: Index


@dataclass
class Member:
    """One member of an export, while its tables are being joined."""

    id: str
    name: str  # by which the program's tables know it
    row: Row
    record: Record = field(default_factory=Record)
    # What a user's own columns in the export say of it.
    added: list[Row] = field(default_factory=list)
    has_modes: bool = False
    # Their stations are not known until its length is.
    end_forces: list[EndForces] = field(default_factory=list)
    spans_its_stations: bool = False


class Roster:
    """The members that an export's tables have named so far."""

    def __init__(self) -> None:
        self.by_id: dict[str, Member] = {}
        self.by_name: dict[str, Member] = {}  # the program's unique name

    def enter(self, record: Record, table: ExportTable, row: int) -> Member | None:
        """Return the member that a row names, after adding the row's record to it.

        Return None if the row names no member, or is of a table of members and says nothing of it.
        """
        name = record.text("member")
        # Labels repeat from story to story.
        story_and_label = filter(None, (record.text("story"), record.text("label")))
        member_id = " ".join(story_and_label) or name
        if not member_id:
            return None
        if table.keys.holds == "members" and not record.roles.keys() - NAMING_ROLES:
            return None

        member = self.by_name.get(name) or self.by_id.get(member_id)
        if member and name and member.name and member.name != name:  # another has its label
            member = None
            member_id = f"{member_id} ({name})"
        if not member:
            source = table.sheet.prefix + address(row, 0)
            part = Row({"id": member_id}, source, file=table.sheet.file, cells={"id": source})
            member = Member(member_id, name, part)
            self.by_id[member_id] = member
        if name:
            member.name = name
            self.by_name[name] = member
        if table.keys.holds == "forces":
            _doubt_second_names(member, record, table)
        member.record.add(record)
        return member


def _doubt_second_names(member: Member, record: Record, table: ExportTable) -> None:
    """Stop the pass if a section or a material beside the forces is not the one in the model."""
    for role in ("section", "material"):
        if role not in record.roles or role not in member.record.roles:
            continue
        beside_forces = record.text(role)
        in_model = member.record.text(role)
        has_own_column = not any(source.pattern for source in table.keys.columns[role])
        if has_own_column and unspaced(beside_forces) != unspaced(in_model):
            text = (
                f"Its {role} is {quoted(beside_forces)} here, and {quoted(in_model)} "
                f"at {member.record.roles[role].source}. Keep one of them."
            )
            member.row.doubt(text, record.roles[role].source)
