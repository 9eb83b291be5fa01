"""Refuse an entry at several places, if a word beside one place may be meant for them all."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from verify.messages import quoted
from verify.specify.everyday.one_line.draft import Context, Draft
from verify.specify.everyday.one_line.loads import has_a_load
from verify.specify.everyday.one_line.phrase import Phrase, UnclearError
from verify.specify.everyday.one_line.places import AT, FROM_THE_START, take_named_place
from verify.units.dimensions import LENGTH

_PLACES = {"at", "node", "length"}
_BEFORE_A_PLACE = re.compile(r"@|\bat(?![^\W\d])(?! ?[=:])|\bnode", re.IGNORECASE)
_NODE = re.compile("node", re.IGNORECASE)
_SAYS_NOTHING = re.compile(r"^(?:each|loads?|bearings?|supports?)$", re.IGNORECASE)
_ON_A_CARRIER = re.compile(r"(.*\bon (?:\"[^\"]+\"|[^ @]+)) ?(?:at |@)(.+)", re.IGNORECASE)


class Placed(NamedTuple):
    """A phrase, cut round its place."""

    head: str  # "rollers"
    place: str  # "at 4 m"
    tail: str  # "settlement 5 mm"


def refuse_loose_words(
    pieces: Sequence[str],
    drafts: Sequence[Draft],
    context: Context,
    continues: Callable[[Draft, Draft], bool],
) -> None:
    """Raise UnclearError with each reading. `pieces` are the phrases, with the joints between."""
    first = 0
    while first < len(drafts):
        run, last = _run_from(first, drafts, context, continues)
        refusal = _readings(run, drafts[first], context)
        if refusal:
            before, after = "".join(pieces[: 2 * first]), "".join(pieces[2 * last + 1 :])
            raise UnclearError(refusal.cause, [before + text + after for text in refusal.choices])
        first = last + 1


def _run_from(
    first: int, drafts: Sequence[Draft], context: Context, continues: Callable[[Draft, Draft], bool]
) -> tuple[list[Placed], int]:
    """Return an entry with the further places that follow it, and the number of its last phrase."""
    entry = drafts[first]
    placed = _cut(entry.text) if entry.names & {"at", "node", "on_at"} else None
    is_to_get_a_diameter = "wheel" in entry.marks and not entry.names & {"diameter", "length"}
    if not placed or is_to_get_a_diameter:
        return [], first
    run = [placed]
    for draft in drafts[first + 1 :]:
        further = _cut(draft.text) if draft.names & _PLACES else None
        is_its_own = has_a_load(draft) or bool(draft.names & entry.names & {"type", "wheel"})
        if further and not further.head and not is_its_own:
            run.append(further)
        elif not draft.names & _PLACES and continues(entry, draft):
            run[-1] = run[-1]._replace(tail=f"{run[-1].tail} {draft.text}".strip())
        else:
            break
        first += 1
    return run, first


def _cut(text: str) -> Placed | None:
    """Return a phrase cut round the place that starts it, or else the first that "at" brings in."""
    for start in (0, *(found.start() for found in _BEFORE_A_PLACE.finditer(text))):
        phrase = Phrase(text[start:])
        is_marked = bool(phrase.take(AT)) | bool(phrase.take(_NODE))
        if not take_named_place(phrase):
            quantity = phrase.quantity()
            if not quantity or (quantity.unit and not quantity.is_a(LENGTH)):
                continue
        phrase.take(FROM_THE_START)
        if not is_marked and _is_a_size(phrase):
            continue
        return Placed(text[:start].strip(), phrase.text[: phrase.position].strip(), phrase.rest)
    return None


def _is_a_size(phrase: Phrase) -> bool:
    """Return whether the number just read is a size, since its place is still to come."""
    words_before = re.split(r"\bon ", phrase.rest)[0]
    return _BEFORE_A_PLACE.search(words_before) is not None


def _readings(run: list[Placed], entry: Draft, context: Context) -> UnclearError | None:
    """Return the refusal of an entry at these places, if it may be read in several ways."""
    if len(run) < 2:
        return None
    head = run[0].head
    if "on_at" in entry.fields and "at" not in entry.fields:
        return _about_carrier([])
    run = [placed._replace(tail=_SAYS_NOTHING.sub("", placed.tail)) for placed in run]
    tails = [placed.tail for placed in run]
    if not any(tails):
        return None
    carried = [number for number, tail in enumerate(tails) if _ON_A_CARRIER.fullmatch(tail)]
    if carried and not all(tails[carried[0] :]):
        return _about_carrier(_paired(run, carried[0]))

    as_typed = "; ".join(_entry(head, placed.place, placed.tail) for placed in run)
    if all(tails):
        has_a_plain_type = entry.fields.get("type") in (None, "pin", "roller")
        if not head or (context.list_name == "supports" and has_a_plain_type):
            return None
        return UnclearError(
            f"{quoted(head)} may not be meant for every place. If it is,", [as_typed]
        )
    tail = next(tail for tail in reversed(tails) if tail)
    for_all = "; ".join(_entry(head, placed.place, placed.tail or tail) for placed in run)
    cause = f"{quoted(tail)} may be meant for one place or for all."
    return UnclearError(cause, [as_typed, for_all])


def _paired(run: list[Placed], last: int) -> list[str]:
    """Return the supports up to `last`, each on its own place of the carrier, if they pair off."""
    found = _ON_A_CARRIER.fullmatch(run[last].tail)
    assert found
    own = run[: last + 1]
    on_carrier = [found[2], *(placed.place for placed in run[last + 1 :])]
    if len(own) != len(on_carrier) or sum(bool(placed.tail) for placed in run) > 1:
        return []
    entries = [
        _entry(run[0].head, placed.place, _entry(found[1], place, ""))
        for placed, place in zip(own, on_carrier, strict=True)
    ]
    return ["; ".join(entries)]


def _about_carrier(choices: list[str]) -> UnclearError:
    cause = "a place may be on this part or on its carrier. Give each support both"
    example = ', as in "roller at 0 on g at 1 m; roller at 3 m on g at 2 m".'
    return UnclearError(cause + ("." if choices else example), choices)


def _entry(head: str, place: str, tail: str) -> str:
    place = place if AT.match(place) else f"at {place}"
    return f"{head} {place} {tail}".strip()
