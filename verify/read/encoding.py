"""Bytes to text, for the encodings that editors and spreadsheets write."""

import codecs
import json
import re

from verify.messages import VerifyError

WINDOWS = "cp1252"
_BYTE_ORDER_MARK = "\ufeff"
_NOT_TEXT = "The file is not text in a known encoding, or is cut short. Save it as UTF-8."
_ODD_SPACE = re.compile("[\xa0\u2000-\u200b\u202f\u3000]")
_STRING_OR_COMMENT = (
    r'"""(?:[^"\\]|\\.|"(?!""))*+"{0,5}',
    r"'''(?:[^']|'(?!''))*+'{0,5}",
    r'"(?:[^"\\\n]|\\.)*+"?',
    r"'[^'\n]*+'?",
    r"#[^\n]*",
)
_TEXT_OR_ODD_SPACE = re.compile(f"({'|'.join(_STRING_OR_COMMENT)})|{_ODD_SPACE.pattern}", re.DOTALL)


def encoding_of(content: bytes) -> str:
    """Return a file's encoding.

    That is the Unicode encoding that a byte-order mark or the zero bytes show, or else UTF-8, or
    else Windows' western code page.
    """
    detected = json.detect_encoding(content)
    if detected != "utf-8":
        return detected
    try:
        codecs.utf_8_decode(content, None, False)  # a last character that is cut off is let by
    except UnicodeDecodeError:
        return WINDOWS
    return detected


def decode(content: bytes) -> str:
    """Return a file's text, or refuse a file that is not text."""
    encoding = encoding_of(content)
    # The five bytes that Windows-1252 lacks are letters in its sister code pages.
    errors = "replace" if encoding == WINDOWS else "strict"
    try:
        text = content.decode(encoding, errors)
    except UnicodeDecodeError:
        raise VerifyError(_NOT_TEXT) from None
    if "\0" in text or "\1" in text:
        raise VerifyError(_NOT_TEXT)
    return text.lstrip(_BYTE_ORDER_MARK)


def decode_document(content: bytes) -> str:
    """Return the text of a TOML or JSON file.

    No-break spaces that were pasted outside its strings become plain ones.
    """
    text = decode(content)
    if text.isascii() or not _ODD_SPACE.search(text):
        return text
    return _TEXT_OR_ODD_SPACE.sub(lambda found: found[1] or " ", text)
