"""Find the parts that a note speaks of, as in "B1 to B4", "Item 7" or "all beams"."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from verify.names import plain
from verify.read.join.lists.entries import names_of
from verify.read.rows import Row
from verify.read.vocabulary import Vocabulary

_WORD = re.compile(r"[^\s,;:()&]+")
_RANGE = re.compile(
    r"(\w[\w.-]*?\d) ?(?:\bto\b|\bthrough\b|\bthru\b|\bbis\b|[-–…]|\.\.+) ?([^\W\d][\w.-]*\d)"
)
_MOST_WORDS_IN_A_NAME = 4
_BEFORE_A_NUMBER = {"item", "part", "member", "mark", "no", "nr", "pos", "id", "tag"}
_EVERY = {"all", "each", "every", "alle"}
_ANY_PART = ("member", "part", "item")


class Mentions:
    """Finds the parts of one file by the ways in which a text may mention them."""

    def __init__(self, parts: Sequence[Row], vocabulary: Vocabulary) -> None:
        self._parts = parts
        self._vocabulary = vocabulary

    def parts_in(self, text: str) -> Iterator[Row]:
        """Yield the parts that a text mentions, some perhaps more than once."""
        for first, last in _RANGE.findall(text):
            ends = [*self._places_of(first), *self._places_of(last)]
            if ends:
                yield from self._parts[min(ends) : max(ends) + 1]

        words = [_bare(word) for word in _WORD.findall(text)]
        for start, word in enumerate(words):
            word_before = words[start - 1] if start else ""
            names = set(word.split("/"))
            for count in range(1, _MOST_WORDS_IN_A_NAME + 1):
                names.add(" ".join(words[start : start + count]))
            for name in names:
                if self._may_be_a_name(name, word_before):
                    for place in self._places_of(name.lstrip("#")):
                        yield self._parts[place]
            if word_before.lower() in _EVERY:
                yield from self._all_called(word)

    def _places_of(self, name: str) -> Sequence[int]:
        """Return the places in the file of the parts with this name, in any case and spacing."""
        return self._places_by_name.get(plain(name), ())

    @cached_property
    def _places_by_name(self) -> dict[str, list[int]]:
        places = defaultdict[str, list[int]](list)
        for place, part in enumerate(self._parts):
            for name in names_of(part):
                places[plain(name)].append(place)
        return dict(places)

    def _may_be_a_name(self, name: str, word_before: str) -> bool:
        """Return whether some words may be a part's name.

        A bare number is one only after a word such as "Item", and the letter A only as a capital.
        """
        if name.replace(".", "").isdigit():
            if word_before.lower() in _BEFORE_A_NUMBER:
                return True
            return self._vocabulary.kind_named(word_before) is not None
        return len(name) > 1 or name.isupper()

    def _all_called(self, noun: str) -> Sequence[Row]:
        """Return the parts that "all beams" or "every member" speaks of."""
        kind = self._vocabulary.kind_named(noun)
        if kind:
            return [part for part in self._parts if part.fields.get("kind", kind) == kind]
        return self._parts if noun.lower().removesuffix("s") in _ANY_PART else ()


def _bare(word: str) -> str:
    """Return a word without the end of its sentence, and without a possessive's ending."""
    return word.rstrip(".!?").removesuffix("'s").removesuffix("’s")
