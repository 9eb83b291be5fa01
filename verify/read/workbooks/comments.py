"""The comments on the cells of an .xlsx file. Excel copies each threaded comment among them."""

import re
from xml.etree import ElementTree
from zipfile import ZipFile

from verify.read.sheets import Place, column_number
from verify.read.workbooks.package import parts_of, sheet_members

_ADDRESS = re.compile(r"([A-Z]{1,3})(\d{1,7})")


def comments_by_sheet(archive: ZipFile, workbook: str) -> dict[str, dict[Place, str]]:
    """Return the comments by each sheet's name. A workbook without comments costs nothing."""
    members = set(archive.namelist())
    if not any("comment" in member.lower() for member in members):
        return {}
    return {
        title: _read_comments(archive.read(part.member))
        for title, member in sheet_members(archive, workbook).items()
        for part in parts_of(archive, member)
        if part.kind == "comments" and part.member in members
    }


def _read_comments(xml: bytes) -> dict[Place, str]:
    comments = {}
    for comment in ElementTree.fromstring(xml).iterfind(".//{*}comment"):
        address = _ADDRESS.match(comment.get("ref", ""))
        if address:
            letters, row_number = address.groups()
            text = "".join(run.text or "" for run in comment.iterfind(".//{*}t"))
            comments[int(row_number) - 1, column_number(letters)] = text
    return comments
