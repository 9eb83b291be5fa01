"""Cut one value into the entries of its list."""

import re
from collections.abc import Callable
from copy import deepcopy
from functools import lru_cache
from typing import NamedTuple

from verify.messages import listed, quoted
from verify.read import limits
from verify.specify.everyday.one_line.draft import Context, Draft, take_pair
from verify.specify.everyday.one_line.load_words import read_load
from verify.specify.everyday.one_line.loads import continues_load, finish_load
from verify.specify.everyday.one_line.phrase import Phrase, UnclearError
from verify.specify.everyday.one_line.placed import finish_placed, read_placed
from verify.specify.everyday.one_line.places import END, FAR_END
from verify.specify.everyday.one_line.several_places import refuse_loose_words
from verify.specify.everyday.one_line.shaped import finish_shaped, read_shaped
from verify.specify.everyday.one_line.split_numbers import refuse_split_numbers
from verify.specify.everyday.one_line.stretches import OUT_OF_ORDER, with_lengths
from verify.specify.parts.part import fields_of
from verify.units.numbers import tidy

Fields = dict[str, str]

_LONGEST_PHRASE = 300
_MOST_REWRITES = 50
_COMMA_IN_A_NUMBER = re.compile(r"(?<=\d),(?=\d)")
_THOUSANDS_COMMA = re.compile(r"(?<=\d),(?=\d{3}(?!\d))")
_JOINT = re.compile(r"(, ?(?:and |then )?| and | then | ?& ?)", re.IGNORECASE)
# Other ways of writing, each with what replaces it. Formulas and names may hold the same signs.
_PLAIN_FORMS = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"""(?<![\w'"])(["'])([^"']{1,80})\1(?= ?[:,;\]}]|$)""", r"\2"),  # quotes round a value
        (r"\} ?,?|\||\) ?, ?\(", ";"),
        (r"[\[\]{]", " "),
        (r"""(?<=[\d?]) ?(?:"|'')""", "in"),
        (r"(?<=[\d?]) ?'(?!\d{3})", "ft"),
        (r"\bbetween ([^;,]{1,40}?) and ", r"from \1 to "),
        (r"\b(?:both ends|each end)\b", "start and right end"),
        (r" \+ | plus ", " and "),
    )
]
_SIZE = r"[-+]?[\d.]+ ?[a-z][a-z*·/]*"
_AT_A_PLACE = r" ?(?:@|at ) ?(?:[\d.]+(?: ?(?:mm|cm|m|ft|in))?|tip|end|midspan|L(?:/\d)?)"
# The entries that need only a space between them, since no word of one could belong to the next.
_WHOLE_ENTRIES = {
    list_name: re.compile(rf"(?:{pattern})(?= |$)", re.IGNORECASE)
    for list_name, pattern in {
        "loads": rf"{_SIZE}{_AT_A_PLACE}|{_SIZE}/(?:m|ft)(?!.*/(?:m|ft))",
        "masses": _SIZE + _AT_A_PLACE,
        "supports": rf"(?:pin|pinned|roller|fixed|guided|hinge|bearing){_AT_A_PLACE}",
        "segments": r"[Øø⌀∅][\d.]+(?:mm|in)? ?[x×] ?[\d.]+(?:mm|m|in)?",
    }.items()
}


class Grammar(NamedTuple):
    """How the entries of one list are read."""

    read: Callable[[str, Context], Draft]
    finish: Callable[[Draft, Context], None]
    # Whether a phrase that follows a comma says more of the entry before it.
    continues: Callable[[Draft, Draft], bool] = lambda before, after: not before.names & after.names


def _read_pairs(text: str, context: Context) -> Draft:
    draft = Draft(text)
    phrase = Phrase(text)
    while phrase.rest:
        if not take_pair(phrase, draft, context):
            raise phrase.not_understood(_PAIRS_EXAMPLES.get(context.list_name, "name=value"))
    return draft


_PAIRS_EXAMPLES = {
    "springs": '"d=4 mm D=30 mm n=8"',
    "diagram": "start=0 end=4 m moment='25 kN' * x",
}
_AT_PLACES = ("loads", "supports", "masses", "probes", "notches")
_ONLY_PAIRS = Grammar(_read_pairs, lambda draft, context: None)
_GRAMMARS = {
    "loads": Grammar(read_load, finish_load, continues_load),
    **dict.fromkeys(
        ("supports", "masses", "probes", "notches"), Grammar(read_placed, finish_placed)
    ),
    **dict.fromkeys(("segments", "legs", "layers"), Grammar(read_shaped, finish_shaped)),
}


@lru_cache(maxsize=4096)
def entries_in(text: str, context: Context) -> tuple[Fields, ...]:
    """Return the entries that a value holds, which must be copied before they are changed.

    Raises UnclearError, whose choices are whole values.
    """
    if len(text) > limits.CELL_LENGTH:
        raise UnclearError(f"it is longer than {limits.CELL_LENGTH:,} characters. Split it.")
    text = tidy(re.sub(r"[\r\n]+", "; ", text.strip()))
    if context.list_name != "diagram":
        for pattern, replacement in _PLAIN_FORMS:
            text = pattern.sub(replacement, text)
    if _COMMA_IN_A_NUMBER.search(text):
        raise _about_commas(text, context)
    if context.list_name != "diagram":
        refuse_split_numbers(text, context.list_name)
    try:
        return _entries(text, context)
    except UnclearError as unclear:
        count = len(unclear.choices)
        choices = [_mended(unclear, number, context) for number in range(count)]
        raise UnclearError(unclear.cause, choices) from None


def _mended(unclear: UnclearError, number: int, context: Context) -> str:
    """Return the value with one of the choices made in every phrase that has the same fault."""
    text = unclear.choices[number]
    for _ in range(_MOST_REWRITES):
        try:
            _entries(text, context)
            break
        except UnclearError as further:
            if len(further.choices) != len(unclear.choices):
                break
            text = further.choices[number]
    return text


def _about_commas(text: str, context: Context) -> UnclearError:
    """Return the refusal of a comma between digits, with each reading that makes sense."""
    readings = {
        "a decimal mark": _COMMA_IN_A_NUMBER.sub(".", text),
        "a gap between entries": _COMMA_IN_A_NUMBER.sub("; ", text),
    }
    if _THOUSANDS_COMMA.search(text) and not re.search(r"(?<![\d.])0,\d", text):
        readings["a mark for thousands"] = _COMMA_IN_A_NUMBER.sub(
            "; ", _THOUSANDS_COMMA.sub("", text)
        )
    sound = [reading for reading in readings.values() if _is_sound(reading, context)]
    cause = f"a comma between digits may be {listed(list(readings), 'or')}."
    return UnclearError(cause, sound or list(readings.values()))


def _is_sound(text: str, context: Context) -> bool:
    try:
        _entries(text, context)
    except UnclearError:
        return False
    return True


def _entries(text: str, context: Context) -> tuple[Fields, ...]:
    text, stretches = with_lengths(text, context) if context.list_name == "segments" else (text, 0)
    groups = [group.strip(" ,").removesuffix(".") for group in text.split(";")]
    groups = [piece for group in groups if group for piece in _cut_at_spaces(group, context)]
    if not groups:
        raise UnclearError("it has no entry. Give one, or remove it.")
    entries: list[Fields] = []
    for number, group in enumerate(groups):
        try:
            entries += _entries_of_group(group, context)
        except UnclearError as unclear:
            before, after = groups[:number], groups[number + 1 :]
            choices = ["; ".join([*before, choice, *after]) for choice in unclear.choices]
            raise UnclearError(unclear.cause, choices) from None
    if stretches not in (0, len(entries)):
        raise UnclearError(f"only some segments say where they start and end. {OUT_OF_ORDER}")
    return tuple(entries)


def _cut_at_spaces(group: str, context: Context) -> list[str]:
    """Return the entries of "10kN@1m 20kN@3m", or else the group as it is."""
    whole_entry = _WHOLE_ENTRIES.get(context.list_name)
    pieces = whole_entry.findall(group) if whole_entry else []
    return pieces if " ".join(pieces) == group else [group]


def _entries_of_group(group: str, context: Context) -> list[Fields]:
    """Return the entries between two semicolons. A comma parts two entries, or two words of one."""
    grammar = _GRAMMARS.get(context.list_name, _ONLY_PAIRS)
    texts = _JOINT.split(group)
    if len(texts) > 1 and context.list_name in _AT_PLACES:
        _refuse_loose_words(texts, grammar, context)
    drafts: list[Draft] = []
    further_places: list[list[Draft]] = []  # for each draft
    current = ""  # the text that a refusal is about
    try:
        for joint, current in zip(["", *texts[1::2]], texts[::2], strict=True):
            if len(current) > _LONGEST_PHRASE:
                raise UnclearError(f"{quoted(current)} is too long for one entry. Split it.")
            draft = grammar.read(current, context)
            if drafts and _is_another_place(drafts[-1], joint, draft):
                further_places[-1].append(draft)
            elif drafts and grammar.continues(drafts[-1], draft):
                drafts[-1].add(draft)
                drafts[-1].text += joint + current
            else:
                drafts.append(draft)
                further_places.append([])

        entries = []
        for draft, places in zip(drafts, further_places, strict=True):
            current = draft.text
            for placed in [draft, *(_moved(draft, place) for place in places)]:
                grammar.finish(placed, context)
                entries.append(_in_declared_fields(placed.fields, context))
    except UnclearError as unclear:
        whole = re.compile(rf"(?<![^ ,&]){re.escape(current)}(?= ?[,&]| and | then |$)")
        found = whole.search(group)
        choices = unclear.choices if found else ()
        rewritten = [
            group[: found.start()] + new + group[found.end() :] for new in choices if found
        ]
        raise UnclearError(unclear.cause, rewritten) from None
    if len({"case" in entry for entry in entries}) > 1:
        raise UnclearError(
            f"in {quoted(group)}, dead or live may be meant for one load or for all. "
            "Say it of each, or put semicolons between them."
        )
    return entries


def _refuse_loose_words(texts: list[str], grammar: Grammar, context: Context) -> None:
    """Refuse a word that may be for one place or for all. Any other fault is reported later."""
    if max(map(len, texts)) > _LONGEST_PHRASE:
        return
    try:
        drafts = [grammar.read(text, context) for text in texts[::2]]
    except UnclearError:
        return
    refuse_loose_words(texts, drafts, context, grammar.continues)


def _is_another_place(before: Draft, joint: str, after: Draft) -> bool:
    """Return whether a phrase is only the "4 m" of "rollers at 2 m and 4 m"."""
    is_only_a_place = after.names in ({"at"}, {"length"}, {"node"}) and not after.has_keys
    is_of_a_section = "length" in after.fields
    if not is_only_a_place or is_of_a_section or not before.names & {"at", "node"}:
        return False
    if "wheel" in before.marks and not before.names & {"diameter", "length"}:
        return False
    # After a comma it may be a plain support, which holds less than a fixed one.
    if joint.strip() == "," and before.fields.get("type") not in (None, "pin", "roller"):
        raise UnclearError(
            f"{quoted(after.text)} may be of the same type as the support before it, or not.",
            [f"{before.fields['type']} {after.text}", f"roller {after.text}"],
        )
    return True


def _moved(draft: Draft, place: Draft) -> Draft:
    """Return a copy of a draft at another place."""
    moved = deepcopy(draft)
    moved.fields.pop("at", None)
    moved.fields.pop("node", None)
    moved.add(place)
    return moved


def _in_declared_fields(fields: Fields, context: Context) -> Fields:
    """Return an entry's fields, or refuse one that this kind of part does not have."""
    if not context.has("at") and fields.get("at") in ("tip", END, FAR_END, "L", "0 m"):
        fields = {("node" if name == "at" else name): value for name, value in fields.items()}
    for name, value in fields.items():
        if name in ("at", "start", "end") and context.has("node"):
            raise UnclearError(
                f"a frame has no place {quoted(value)} for this. "
                'Write "at node 2", or "on leg 1" for a spread load.'
            )
        if name not in fields_of(context.model):
            raise UnclearError(
                f"an entry of a {context.kind}'s {context.list_name} has no {name}. Remove it."
            )
    return fields
