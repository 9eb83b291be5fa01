"""A message as a page words it."""

import re
from functools import lru_cache

from verify.report.excel.prose import in_words

_SENTENCE_END = re.compile(r"(?<=\.) |\n")
_SAYS_WHAT_TO_TYPE = re.compile(r"\b(give|set|write|add)\b|=", re.IGNORECASE)


@lru_cache(maxsize=256)
def for_reading(message: str) -> str:
    """Return a message with names as words, except in a sentence that says what to type."""
    return " ".join(map(_sentence, _SENTENCE_END.split(message)))


def _sentence(text: str) -> str:
    if _SAYS_WHAT_TO_TYPE.search(text):
        return text
    words = in_words(text)
    starts_with_a_word = re.match(r"[a-z]{3,} ", words)
    return words[0].upper() + words[1:] if starts_with_a_word else words
