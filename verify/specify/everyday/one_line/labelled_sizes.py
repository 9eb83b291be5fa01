"""Tell which size a word such as "dia" or "long" belongs to, where it stands between two."""

import re

from verify.messages import quoted
from verify.specify.everyday.one_line.phrase import DIGITS, FEET_AND_INCHES, UnclearError

SIZE = rf"(?:{FEET_AND_INCHES}|(?:{DIGITS}|\?)(?: ?(?:mm|cm|m|inch(?:es)?|in|feet|ft))?)"
_DIAMETER = "Ø{}"
_LENGTH = "{} long"
# For each word, the form in which it cannot be taken for that of another size.
_FORMS = {
    **dict.fromkeys(("diameter", "diam", "dia", "od", "d", "ø", "⌀", "∅"), _DIAMETER),
    **dict.fromkeys(("length", "long", "lg", "l"), _LENGTH),
    **dict.fromkeys(("bore", "id"), "bore {}"),
    "wall": "wall {}",
}
_TOKEN = re.compile(
    rf"(?P<size>{SIZE})(?![^ x×*)])|(?P<label>{'|'.join(_FORMS)})\.?(?![^ ])|[x×*](?![a-z])|[^ ]+",
    re.IGNORECASE,
)

Token = re.Match[str]


def with_clear_labels(text: str) -> str:
    """Return a phrase whose words each go with one size, or refuse it.

    In "20 mm dia 300 mm long" every word follows its size, and in "dia 20 mm length 300 mm" every
    word comes first. "300 mm dia 20 mm" does not show which.
    """
    for chain in reversed(_chains(text)):
        labels = [token for token in chain if token["label"]]
        sizes = [token[0] for token in chain if token["size"]]
        before, after = text[: chain[0].start()], text[chain[-1].end() :]
        # The last size may be the first of a section's, as in "1 m long 60x5 tube".
        if len(chain) < 2 or (chain[-1]["size"] and re.match(r" ?[x×*]| (?:sq|round)", after)):
            continue
        if len(labels) != len(sizes):
            choices = [before + meaning + after for meaning in _meanings(labels, sizes)]
            typed = quoted(text[chain[0].start() : chain[-1].end()])
            raise UnclearError(f"in {typed}, a word may go with the size on either side.", choices)
        if len(sizes) > 1 or labels[0][0].lower() in ("long", "lg", "bore", "id", "wall"):
            clear = [_form(label).format(size) for label, size in zip(labels, sizes, strict=True)]
            text = before + " ".join(clear) + after
    return text


def _chains(text: str) -> list[list[Token]]:
    """Return the runs in which words and sizes take turns."""
    tokens = list(_TOKEN.finditer(text))
    chains: list[list[Token]] = [[]]
    for number, token in enumerate(tokens):
        is_free = token["label"] or (token["size"] and not _is_in_a_name(tokens, number))
        if not is_free or (chains[-1] and chains[-1][-1].lastgroup == token.lastgroup):
            chains.append([])
        if is_free:
            chains[-1].append(token)
    return [chain for chain in chains if chain]


def _is_in_a_name(tokens: list[Token], number: int) -> bool:
    """Return whether a size belongs to what comes before it, as in "IPE 200" and "60 x 5"."""
    before = tokens[number - 1] if number else None
    if not before or before.lastgroup or re.search(r"\d", before[0]):
        return False
    if before[0] in ("x", "×", "*") and number > 1 and tokens[number - 2]["label"]:
        return False
    following = tokens[number + 1 : number + 2]
    is_a_diameter = any(token["label"] and _form(token) == _DIAMETER for token in following)
    return not is_a_diameter and before[0].lower() not in ("at", "@")


def _form(label: Token) -> str:
    return _FORMS[label["label"].lower()]


def _meanings(labels: list[Token], sizes: list[str]) -> list[str]:
    if len(labels) > 1 or _form(labels[0]) not in (_DIAMETER, _LENGTH):
        return []
    first, second = sizes
    return [f"Ø{second} x {first} long", f"Ø{first} x {second} long"]
