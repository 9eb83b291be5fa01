"""What the name of a load case says of its type."""

import re
from functools import lru_cache

from verify.read.languages import in_english

_LONGEST_NAME = 100
# What stands round the word that tells the type: "2 LIVE LOAD", "Live3", "Load case 1: Dead".
_PREFIX = r"^\d+ +(?=\D)|^(?:load ?case|case|lc) ?\d* ?[:=–-]? +(?=[a-z])"
_SUFFIX = r"[ _-]*(?:loads?|actions?)?(?: forces| case)?[ _-]*\d*:?$"
_PREFIX_OR_SUFFIX = re.compile(f"{_PREFIX}|{_SUFFIX}", re.IGNORECASE)
_WHOLE_NAMES = {
    "dead": r"(?:super ?|superimposed ?)?dead|s?i?dl|self[ _-]?weight|permanent|g(?:[ _]?k,?)?",
    "live": r"(?:roof ?)?live(?: ?roof)?|ll|imposed|variable|q(?:[ _]?k,?)?",
    "modal": r"modal|mode",
}
_HINTS = {
    "dead": re.compile(
        r"(?<![a-z])(?:dead|s?i?dl|permanent|self[ _-]?weight|gk|sw)(?![a-z])|^d$", re.IGNORECASE
    ),
    "live": re.compile(r"(?<![a-z])(?:live|ll|imposed|variable|qk)(?![a-z])|^l$", re.IGNORECASE),
}
# DStlD1 is a combination that ETABS makes for deflection.
_SERVICE = re.compile(
    r"(?<![a-z])(?:sls|els|gzg|sle|u?dstld|serv(?:ice(?:ability)?)?)(?![a-z])", re.IGNORECASE
)
_COMBINATION = re.compile(
    r"(?<![a-z])(?:[ck]omb|[cgs]?lcb|env|u?dstl|u?dcon|lrfd|ultimate|factored|strength)"
    r"|(?<![a-z])(?:uls|elu|gzt|slu|asd)(?![a-z])|^co ?\d|\d[.,]\d+ ?[*x·(]? ?[a-z]|\w ?\+ ?\w",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def case_type_of(name: str) -> str:
    """Return a load case's type: dead, live, modal, service, combination or other.

    A name is dead or live only if it can be nothing else.
    """
    shortened = name[:_LONGEST_NAME]
    bare = _PREFIX_OR_SUFFIX.sub("", shortened.strip())
    spellings = (bare, *in_english(bare), *in_english(name))
    for case_type, pattern in _WHOLE_NAMES.items():
        if any(re.fullmatch(pattern, spelling, re.IGNORECASE) for spelling in spellings):
            return case_type
    if _SERVICE.search(shortened):
        return "service"
    return "combination" if _COMBINATION.search(shortened) else "other"


def hinted_type(name: str) -> str:
    """Return dead or live for a name that hints at just one of them, and otherwise other.

    Such a name, as "Dead, roof" or "D", is too loose to rely on.
    """
    shortened = name[:_LONGEST_NAME]
    hinted = [case_type for case_type, hint in _HINTS.items() if hint.search(shortened)]
    return hinted[0] if len(hinted) == 1 else "other"
