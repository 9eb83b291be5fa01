"""Read how two ends are held from a sentence, such as "one end fixed, other free"."""

import re
from functools import lru_cache

_HOLDS = {
    "fixed": "fixed|fix|clamped|built in|builtin|encastr[eé]|rigidly fixed",
    "pinned": "pinned|pins?|hinged|hinges?|pivoted",
    "roller": "rollers?|propped|prop|simply supported",
    "free": "free",
}
_HOLD = re.compile("|".join(rf"\b(?P<{name}>{words})\b" for name, words in _HOLDS.items()))
_BOTH = {"both", "each", "ended"}
# The words for an end, by its number.
_ENDS = {
    **dict.fromkeys(("a", "left", "base", "bottom", "foot", "lower", "one"), 0),
    **dict.fromkeys(("b", "right", "top", "head", "upper", "other"), 1),
}
_FILLER = {"at", "on", "the", "end", "ends", "is", "are", "and", "with", "support", "supports"}
_OF_A_COLUMN = {
    ("pinned", "pinned"): "pinned-pinned",
    ("fixed", "fixed"): "fixed-fixed",
    ("fixed", "free"): "fixed-free",
    ("fixed", "pinned"): "fixed-pinned",
}
_OF_A_MEMBER = _OF_A_COLUMN | {
    ("fixed", "free"): "cantilever",
    ("fixed", "roller"): "propped",
    ("pinned", "roller"): "simply supported",
    ("roller", "roller"): "simply supported",
    ("roller", "pinned"): "roller at 0; pin at L",
    ("roller", "fixed"): "roller at 0; fixed at L",
    ("pinned", "fixed"): "pin at 0; fixed at L",
    ("free", "fixed"): "fixed at L",
}


@lru_cache(maxsize=1024)
def ends_of_column(text: str) -> str | None:
    """Return the end condition that a text describes. A roller may sway or not, so it has none."""
    holds = _holds(text)
    return _OF_A_COLUMN.get(holds) or _OF_A_COLUMN.get(holds[::-1]) if holds else None


@lru_cache(maxsize=1024)
def supports_of_member(text: str) -> str | None:
    """Return the supports that a text describes. The end that is named A, left or first is at 0."""
    holds = _holds(text)
    return _OF_A_MEMBER.get(holds) if holds else None


def _holds(text: str) -> tuple[str, str] | None:
    """Return how the first and the second end are held, if that is all that a text says."""
    text = re.sub(r"[-_,;/&:()]", " ", text.lower())
    holds = [str(found.lastgroup) for found in _HOLD.finditer(text)]
    others = [word for word in _HOLD.sub(" ", text).split() if word not in _FILLER]
    if len(holds) == 1:
        is_of_both = len(others) == 1 and others[0] in _BOTH
        return (holds[0], holds[0]) if is_of_both or others == ["a", "b"] else None
    ends = [_ENDS.get(word) for word in others]
    if len(holds) != 2 or ends not in ([], [0, 1], [1, 0]):
        return None
    return (holds[1], holds[0]) if ends == [1, 0] else (holds[0], holds[1])
