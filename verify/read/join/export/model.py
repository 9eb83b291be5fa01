"""Give each member of an export the fields of its section, its material and its overwrites."""

from collections.abc import Sequence

from verify.read.find.export_tables import ExportTable
from verify.read.join.export.overwrites import overwrites_by_member
from verify.read.join.export.records import Given, Record, records_by_name
from verify.read.join.export.roster import Member
from verify.read.join.export.sections import Fields, section_fields
from verify.read.join.lists.merging import merge_into
from verify.read.languages import is_just_steel
from verify.read.programs import OF_A_MATERIAL, Program
from verify.read.rows import Presumed
from verify.read.vocabulary import Vocabulary

# The roles of a member's record that are fields as they stand.
_FIELD_ROLES: Sequence[str] = ("kind", "length")


class Model:
    """What an export says of its model, in the tables that hold neither members nor forces."""

    def __init__(
        self, program: Program, tables: Sequence[ExportTable], vocabulary: Vocabulary
    ) -> None:
        self._program = program
        self._vocabulary = vocabulary
        self._sections = records_by_name(tables, "sections")
        self._materials = records_by_name(tables, "materials")
        self.cases = records_by_name(tables, "cases")
        self._of_every_member: Fields = {}
        for record in records_by_name(tables, "model").values():
            self._of_every_member |= record.roles
        self._overwrites = overwrites_by_member(tables)

    def describe(self, member: Member) -> None:
        """Fill in a member's row with all that the export says of it, besides its forces."""
        row = member.row
        record = member.record
        section_name = record.roles.get("section")
        section = self._sections.get(record.text("section")) if section_name else None
        material_name = record.roles.get("material")
        if not material_name and section:
            material_name = section.roles.get("material")
        material = self._materials.get(str(material_name.value)) if material_name else None

        for described in (material, section, record):
            if described and described.not_covered:
                row.not_covered = f"It is {described.not_covered}, which is not covered."
                break

        fields = {role: record.roles[role] for role in _FIELD_ROLES if role in record.roles}
        if section_name:
            fields |= section_fields(section_name, section, self._program, self._vocabulary)
        if material_name:
            fields |= _material_fields(material_name, material, self._vocabulary)
        fields |= self._of_every_member
        overwrites = self._overwrites.get(member.name)
        if overwrites:
            fields |= overwrites.fields(self._length(fields), self._vocabulary)
            row.doubts += tuple(overwrites.doubts)

        values = {name: given.value for name, given in fields.items()}
        row.fields = {"id": member.id, **values, **row.fields}
        row.cells = {name: given.source for name, given in fields.items()}
        row.cells["id"] = row.source
        row.carried = self._names_in_program(record, section, material_name)
        row.presumed = self._presumed(row.has_forces)
        for added in member.added:
            merge_into(row, added)

    def _length(self, fields: Fields) -> object:
        """Return a member's length as the export gives it, or else as the settings do."""
        if "length" in fields:
            return fields["length"].value
        return self._vocabulary.conventions.set.get("length")

    def _names_in_program(
        self, record: Record, section: Record | None, material_name: Given | None
    ) -> dict[str, object]:
        """Return what the program calls a member's section and material, for the report."""
        names: dict[str, object] = {}
        profile = section.text("profile") if section else ""
        section_name = profile or record.text("section")
        if section_name:
            names[f"Section in {self._program.name}"] = section_name
        if material_name and material_name.value:
            names[f"Material in {self._program.name}"] = material_name.value
        return names

    def _presumed(self, has_forces: bool) -> dict[str, Presumed]:
        """Return the values that a member takes unless the export or the user says otherwise."""
        program = self._program
        why = f"{program.name} does not say what kind of member it is, so it is taken as a beam."
        presumed = {"kind": Presumed("beam", why)}
        if program.strong_axis and has_forces:
            why = (
                f"M{program.strong_axis} is taken as about the strong axis, as is usual in "
                f"{program.name}. If it is not, set strong_axis."
            )
            presumed["strong_axis"] = Presumed(program.strong_axis, why)
        return presumed


def _material_fields(name: Given, material: Record | None, vocabulary: Vocabulary) -> Fields:
    """Return the fields of the material that has this name in the export.

    The export's own properties count. Beside a yield strength, a name that we do not know is only
    a label.
    """
    roles = material.roles if material else {}
    properties = {role: roles[role] for role in OF_A_MATERIAL if role in roles}
    names = [roles["grade"], name] if "grade" in roles else [name]
    for grade in names:
        if vocabulary.is_grade(str(grade.value)):
            return {"material": grade, **properties}
    if is_just_steel(str(names[0].value)) or "yield_strength" in properties:
        return properties
    return {"material": names[0], **properties}
