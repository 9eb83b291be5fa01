"""Notes that say which axial force is positive, such as "Sign convention: compression positive".

Each word of a note becomes a letter: C and T for compression and tension, P and N for positive
and negative, nothing for a filler, and ? for any other. That note then reads "CP".
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from verify.read.find.layout import Layout, note_text
from verify.read.vocabulary import Vocabulary, is_passed_over, setting

_FILLERS = (
    r"is|are|as|in|for|taken|shown|means?|denotes?|indicates?|axial|normal|forces?|loads?|values?"
    r"|signs?|convention|notes?|all|the|a|n|p|ist|sind|est|es|è|é|la"
)
_WORDS_BY_LETTER = {
    "C": r"compress\w*|compresi[oó]n|comp|druck(?:kr[aä]fte?)?",
    "T": r"tension|tensile|traction|tracci[oó]n|trazione|tração|zug(?:kr[aä]fte?)?",
    "P": r"positi[vf]\w*|pos|plus|\+(?:ve)?",
    "N": r"n[eé]gati[vf]\w*|neg|minus|[-−](?:ve)?",
    "": _FILLERS,
}
_WORD_OR_SIGN = re.compile(
    r"[^\W\d_]+|\+(?:ve)?(?! ?\d)|(?<![\w ])[-−](?!\w)|[-−]ve\b|(?<!\w)[-−](?= ?(?:$|[=)]))"
)
_BETWEEN_CLAUSES = re.compile(r"[,;./]|\b(?:and|und|et)\b")
_AFTER_A_TITLE = re.compile(r"[:(]| [-–—] ")
_OF_BENDING = re.compile(r"moment|sagging|hogging|flange|fibre|fiber|pressure")
_MENTIONS_A_SENSE = re.compile(r"comp|druck|tensi|tra[czç]|zug", re.IGNORECASE)
_COMPRESSION_POSITIVE = ("CP", "PC", "TN", "NT")
_TENSION_POSITIVE = ("TP", "PT", "CN", "NC")


class SignNote(NamedTuple):
    """A note that makes compression positive."""

    text: str
    place: str  # such as "row 1"
    is_clear: bool  # otherwise it only may say so


def compression_positive(layout: Layout, most: int, vocabulary: Vocabulary) -> SignNote | None:
    """Return the note of a sheet that makes compression positive, among at `most` so many.

    It is not clear if another clause makes tension positive.
    """
    sheet, notes = layout.notes(most)
    tables = [] if layout.sheet.turned else layout.tables
    headings = [row for table in tables for row in table.header_rows[:-1]]
    found = None
    is_contradicted = False
    for row in (*notes, *headings):
        line = note_text(sheet.cells[row])
        if not _MENTIONS_A_SENSE.search(line):
            continue
        if is_passed_over(setting(vocabulary.conventions.labels, line)):
            continue
        for letters in _clauses(line):
            if _says_only(letters.replace("?", ""), _TENSION_POSITIVE):
                is_contradicted = True
            elif not (found and found.is_clear):
                is_clear = _says_only(letters, _COMPRESSION_POSITIVE)
                found = SignNote(line, sheet.row_name(row), is_clear)
    if found and is_contradicted:
        return found._replace(is_clear=False)
    return found


def _says_only(letters: str, pairs: tuple[str, ...]) -> bool:
    """Return whether the letters, taken two at a time, are all among these pairs."""
    return all(pair in pairs for pair in re.findall("..?", letters))


def _clauses(line: str) -> Iterator[str]:
    """Yield the letters of each clause that has a sense and a sign, and is not about bending."""
    for clause in _BETWEEN_CLAUSES.split(line.lower()):
        # What stands before a colon or a bracket is a title, unless it is needed.
        *titles, letters = map(_letters, _AFTER_A_TITLE.split(clause))
        if not _has_sense_and_sign(letters) or any(map(_has_sense_and_sign, titles)):
            letters = "".join(titles) + letters
        if _has_sense_and_sign(letters) and not _OF_BENDING.search(clause):
            yield letters


def _letters(text: str) -> str:
    return "".join(map(_letter, _WORD_OR_SIGN.findall(text)))


def _letter(word: str) -> str:
    for letter, pattern in _WORDS_BY_LETTER.items():
        if re.fullmatch(pattern, word):
            return letter
    return "?"


def _has_sense_and_sign(letters: str) -> bool:
    has_sense = "C" in letters or "T" in letters
    has_sign = "P" in letters or "N" in letters
    return has_sense and has_sign
