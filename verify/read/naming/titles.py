"""The kind and the supports that a title or a sheet's name speaks of."""

import re
from collections.abc import Collection, Iterable, Iterator

from verify.read.languages import in_english
from verify.read.vocabulary import Vocabulary

# From a title's words to the value of a beam's `supports`, and to that of a column's `ends`.
SUPPORTS = {
    "simply supported": "simply supported",
    "cantilever": "cantilever",
    "fixed-fixed": "fixed-fixed",
    "pinned-pinned": "pinned-pinned",
    "fixed-pinned": "fixed-pinned",
    "propped": "propped",
    "propped cantilever": "propped",
    "fixed-free": "cantilever",
}
ENDS = {name: name for name in ("pinned-pinned", "fixed-free", "fixed-fixed", "fixed-pinned")}
# Beside these, "simply supported" does not say where the supports are.
_MORE_THAN_ONE_SPAN = re.compile(
    r"overhang|continuous|(?:two|three|multi|\d)[ -]span", re.IGNORECASE
)
_LONGEST_TITLE = 200  # characters
_LONGEST_PHRASE = 5  # words


def kind_in(titles: Iterable[str], vocabulary: Vocabulary) -> str | None:
    """Return the kind in the first title that names just one.

    "Spring over rod" names a spring, and "Cantilever" a beam.
    """
    for title in titles:
        kinds = {vocabulary.kind_named(phrase) for phrase in _phrases(title)}
        kinds -= {None, "stress", "frame"}
        if len(kinds) == 1:
            return kinds.pop()
        if not kinds and arrangement_in([title], SUPPORTS) in ("cantilever", "simply supported"):
            return "beam"
    return None


def arrangement_in(titles: Collection[str], arrangements: dict[str, str]) -> str | None:
    """Return which of SUPPORTS or ENDS the titles name, if all those that name one agree."""
    by_words = {name.replace("-", " "): ours for name, ours in arrangements.items()}
    found = set()
    for title in titles:
        for phrase in _phrases(title):
            spellings = [words.replace("-", " ") for words in (phrase, *in_english(phrase))]
            found |= {by_words[words] for words in spellings if words in by_words}
    if "propped" in found:
        found.discard("cantilever")
    if len(found) != 1 or any(map(_MORE_THAN_ONE_SPAN.search, titles)):
        return None
    return found.pop()


def _phrases(title: str) -> Iterator[str]:
    """Yield each short run of a title's words, in lower case."""
    words = re.findall(r"[^\W\d_]+", title[:_LONGEST_TITLE].lower())
    for start in range(len(words)):
        for count in range(1, _LONGEST_PHRASE + 1):
            yield " ".join(words[start : start + count])
