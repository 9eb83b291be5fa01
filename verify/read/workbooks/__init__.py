"""Read a workbook of any kind. Its content tells the kind, since people rename files.

Each kind's reader is imported only when it is needed.
"""

import io
import re
import zipfile

from verify.messages import VerifyError
from verify.read import limits
from verify.read.delimited import read_delimited
from verify.read.encoding import decode
from verify.read.sheets import Sheet

# How each kind of container starts. A compound file is an .xls, or any encrypted Excel workbook.
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_ZIP_FILE = (b"PK\3", b"PK\5")
_ENCRYPTED = "The workbook is encrypted. Save a copy without its password."
_OTHER_KIND = "The file is not a workbook of a kind that is read. Save it as .xlsx."
_SEPARATOR = re.compile(r"[\t,;|]|^sep=")
_WEB_PAGE = re.compile(r"<(?:!doctype html|html|table)\b", re.IGNORECASE)
_OPENING_LENGTH = 10_000  # characters, in which the root element of an XML file is sought
_LONGEST_CAUSE = 100


def read_workbook(content: bytes, name: str) -> list[Sheet]:
    """Return the sheets of a file with this content and this name."""
    try:
        if content.startswith(_COMPOUND_FILE):
            return _read_compound_file(content, name)
        if content.startswith(_ZIP_FILE):
            return _read_zip_file(content, name)
        return _read_text_file(content, name)
    except (VerifyError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        # The readers raise all kinds for a damaged file, and calamine's panic is no Exception.
        cause = str(error).partition("\n")[0][:_LONGEST_CAUSE]
        if "encrypted" in cause:
            raise VerifyError(_ENCRYPTED) from None
        raise VerifyError(
            f"The workbook cannot be opened: it is damaged or cut short ({cause}). Get a new copy."
        ) from None


def _read_compound_file(content: bytes, name: str) -> list[Sheet]:
    from verify.read.workbooks.xls import read_xls

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise VerifyError(_ENCRYPTED)
    return read_xls(content, name)


def _read_zip_file(content: bytes, name: str) -> list[Sheet]:
    """Read an .xlsx or an .ods file."""
    from verify.read.workbooks.ods import read_ods
    from verify.read.workbooks.package import find_workbook
    from verify.read.workbooks.xlsx import read_xlsx

    archive = zipfile.ZipFile(io.BytesIO(content))
    unpacked_bytes = sum(member.file_size for member in archive.infolist())
    limits.refuse_bytes(unpacked_bytes, limits.UNPACKED_BYTES, "unpacks to")
    workbook = find_workbook(archive)
    if workbook:
        return read_xlsx(content, archive, workbook, name)
    if "mimetype" not in archive.namelist() or b"spreadsheet" not in archive.read("mimetype"):
        raise VerifyError(_OTHER_KIND)
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise VerifyError(_ENCRYPTED)
    return read_ods(archive, name)


def _read_text_file(content: bytes, name: str) -> list[Sheet]:
    """Read a web page, XML or plain text, which many programs name .xls so that Excel opens it."""
    from verify.read.workbooks.web_page import read_web_page
    from verify.read.workbooks.xml_2003 import NAMESPACE, read_xml_2003

    try:
        text = decode(content).lstrip()
    except VerifyError:
        raise VerifyError(_OTHER_KIND) from None
    if not text.startswith(("<", "MIME-Version:", "%PDF")) and _SEPARATOR.search(text):
        return read_delimited(content, name)
    opening = text[:_OPENING_LENGTH]
    if re.search(rf"<(?:\w+:)?Workbook\s[^<>]*{NAMESPACE}", opening):
        return read_xml_2003(text, name)
    is_flat_ods = "<office:document" in opening
    if text.startswith("<") and _WEB_PAGE.search(text) and not is_flat_ods:
        return read_web_page(text, name)
    raise VerifyError(_OTHER_KIND)
