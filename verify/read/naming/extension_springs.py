"""Tell a vendor's list of extension springs.

Their wire is checked, but their hooks and their initial tension are not.
"""

import re
from collections.abc import Sequence

from verify.messages import quoted
from verify.read.headers import Header
from verify.read.languages import in_english
from verify.read.naming.columns import Use
from verify.read.naming.matching import names_and_units
from verify.read.vocabulary import Vocabulary, toml_key

_TELLING_HEADERS = {"min load", "initial tension"}
_TELLING_TITLE = re.compile(
    r"(?:ex)?tension[ _-]springs?|zugfeder|(?:ressort|muelle|resorte|moll?[ae])s? \w+ tra[cçz]"
)
_ONLY_OF_COMPRESSION = {"free_length", "deflection", "preload"}


def sign_of_extension(uses: Sequence[Use]) -> Header | None:
    """Return the header of a least load or an initial tension, unless the config names it."""
    for use in uses:
        if not use.field and not use.configured and _is_telling(use.header):
            return use.header
    return None


def _is_telling(header: Header) -> bool:
    for name, _ in names_and_units(header):
        spellings = (name.lower().replace(".", ""), *in_english(name, has_unit=True))
        if _TELLING_HEADERS.intersection(spellings):
            return True
    return False


def names_extension_springs(title: str) -> bool:
    """Return whether a title speaks of extension springs, and not of compression too."""
    title = title.lower()
    return _TELLING_TITLE.search(title) is not None and "compres" not in title


def about_extension(header: Header) -> str:
    """Return the message for a spring that has a value under such a header."""
    return (
        f"With {quoted(header.text)}, this may be an extension spring. "
        "Hooks and initial tension are not covered. If it is a compression spring, "
        f'let {toml_key("columns", header.key)} be "preload" in design-verify.toml.'
    )


def of_extension_springs(uses: Sequence[Use], vocabulary: Vocabulary) -> list[Use]:
    """Return these uses, with only the first column of each field that an extension spring has.

    Such a spring cannot pass, so nothing is lost by carrying its other columns along.
    """
    wanted = vocabulary.kinds["spring"].fields.keys() - _ONLY_OF_COMPRESSION
    kept = []
    for use in uses:
        if use.field and use.field in wanted:
            wanted.remove(use.field)
            kept.append(use)
        else:
            kept.append(Use(use.header, is_harmless=True))
    return kept
