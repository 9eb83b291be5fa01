"""The parts of an .xlsx file, each of which is a member of its zip archive.

The format fixes only their relationships, but calamine looks for them under Excel's names.
"""

import io
import posixpath
import re
from collections.abc import Mapping
from html import escape
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree
from zipfile import ZipFile

# Excel's names for the members.
WORKBOOK = "xl/workbook.xml"
STYLES = "xl/styles.xml"
STRINGS = "xl/sharedStrings.xml"
_RELATIONSHIPS = "xl/_rels/workbook.xml.rels"
_USUAL_NAMES = {"styles": STYLES, "sharedStrings": STRINGS}  # by the kind of part

_KINDS_OF_SHEET = ("worksheet", "chartsheet", "dialogsheet")
_WORKBOOK_TAG = re.compile(rb"<(?:\w+:)?workbook[\s>]")
_SCHEMAS = "http://schemas.openxmlformats.org"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"


class Part(NamedTuple):
    """A part of the file, as a relationship refers to it."""

    id: str
    kind: str  # such as "worksheet"
    target: str  # as the relationship has it
    member: str  # of the archive


def find_workbook(archive: ZipFile) -> str | None:
    """Return the member that is an Excel workbook, if there is one."""
    candidates = [part.member for part in parts_of(archive, "") if part.kind == "officeDocument"]
    candidates.append(_members_by_path(archive).get(WORKBOOK, ""))
    for member in candidates:
        if member in archive.namelist() and _WORKBOOK_TAG.search(archive.read(member)):
            return member
    return None


def parts_of(archive: ZipFile, owner: str) -> list[Part]:
    """Return the parts that a member refers to. The empty name stands for the package itself."""
    members = _members_by_path(archive)
    folder, name = posixpath.split(_normal_path(owner))
    listing = members.get(posixpath.join(folder, "_rels", f"{name}.rels"))
    if not listing:
        return []
    parts = []
    for relationship in ElementTree.fromstring(archive.read(listing)):
        kind = relationship.get("Type", "").rpartition("/")[2]
        target = relationship.get("Target", "")
        member = _member_for(target, folder, members)
        parts.append(Part(relationship.get("Id", ""), kind, target, member))
    return parts


def sheet_members(archive: ZipFile, workbook: str) -> dict[str, str]:
    """Return the member of the archive for each sheet's name."""
    members_by_id = {part.id: part.member for part in parts_of(archive, workbook)}
    sheets = ElementTree.fromstring(archive.read(workbook)).iterfind("{*}sheets/{*}sheet")
    return {
        sheet.get("name", ""): members_by_id.get(value, "")
        for sheet in sheets
        for attribute, value in sheet.items()
        if attribute.endswith("}id")
    }


def with_usual_names(content: bytes, archive: ZipFile, workbook: str) -> bytes:
    """Return the file, or if need be a copy in which the parts that are read have Excel's names."""
    members = set(archive.namelist())
    parts = [
        part
        for part in parts_of(archive, workbook)
        if part.kind in _KINDS_OF_SHEET or (part.kind in _USUAL_NAMES and part.member in members)
    ]
    if len({part.member for part in parts}) < len(parts):
        raise ValueError("two of its sheets are one part")
    if workbook == WORKBOOK and _RELATIONSHIPS in members and all(map(_has_usual_name, parts)):
        return content
    return _renamed_copy(archive, workbook, parts)


def _has_usual_name(part: Part) -> bool:
    if part.kind in _USUAL_NAMES:
        return part.member == _USUAL_NAMES[part.kind]
    is_in_usual_folder = part.member.startswith(f"xl/{part.kind}s/")
    # A target is relative to xl/, or else starts with a slash.
    is_spelt_as_target = part.member in (f"xl/{part.target}", part.target[1:])
    return is_in_usual_folder and is_spelt_as_target


def _renamed_copy(archive: ZipFile, workbook: str, parts: list[Part]) -> bytes:
    """Return a file with only the workbook and these parts, under Excel's names."""
    new_names = {
        part: _USUAL_NAMES.get(part.kind, f"xl/{part.kind}s/sheet{number}.xml")
        for number, part in enumerate(parts)
    }
    document = Part("rId1", "officeDocument", target="", member="")
    content = io.BytesIO()
    with ZipFile(content, "w") as copy:
        copy.writestr(WORKBOOK, archive.read(workbook))
        copy.writestr(_RELATIONSHIPS, _relationships_xml(new_names))
        copy.writestr("_rels/.rels", _relationships_xml({document: WORKBOOK}))
        copy.writestr("[Content_Types].xml", _content_types_xml(STRINGS in new_names.values()))
        for part, name in new_names.items():
            copy.writestr(name, archive.read(part.member))
    return content.getvalue()


def _relationships_xml(names: Mapping[Part, str]) -> str:
    kinds = f"{_SCHEMAS}/officeDocument/2006/relationships"
    entries = "".join(
        f'<Relationship Id="{escape(part.id)}" Type="{kinds}/{part.kind}" Target="/{name}"/>'
        for part, name in names.items()
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{entries}</Relationships>'


def _content_types_xml(has_strings: bool) -> str:
    entries = f'<Override PartName="/{WORKBOOK}" ContentType="{_CONTENT}.sheet.main+xml"/>'
    if has_strings:
        entries += f'<Override PartName="/{STRINGS}" ContentType="{_CONTENT}.sharedStrings+xml"/>'
    return f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">{entries}</Types>'


def _member_for(target: str, folder: str, members: Mapping[str, str]) -> str:
    """Return the member that a relationship in a folder points at, or else the target as it is."""
    path = target.replace("\\", "/")
    from_folder = posixpath.join("/", folder, path)
    unquoted = posixpath.join("/", folder, unquote(path))
    for candidate in map(_normal_path, (from_folder, unquoted, path)):
        if candidate in members:
            return members[candidate]
    return target


def _members_by_path(archive: ZipFile) -> dict[str, str]:
    return {_normal_path(member): member for member in archive.namelist()}


def _normal_path(path: str) -> str:
    """Return a part's name in one form: any letter case holds, and some writers use backslashes."""
    return posixpath.normpath("/" + path.replace("\\", "/")).lstrip("/").lower()
