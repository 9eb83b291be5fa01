"""Say in words how the entries of a list were read."""

from collections.abc import Mapping, Sequence

from verify.messages import printable
from verify.specify.everyday.one_line.loads import SENSES
from verify.units.values import typed_text

_MOST_DESCRIBED = 20
_FIRST = ("type", "section", "diameter", "gear_diameter", "pulley_diameter", "mass")
_LAST = (
    "at",
    "node",
    "leg",
    "start",
    "end",
    "on",
    "on_at",
    "inclination",
    "angle",
    "y",
    "z",
    "case",
)
_FORMS = {
    "type": "{}",
    "section": "{}",
    "case": "({})",
    "node": "at node {}",
    "leg": "on leg {}",
    "start": "from {}",
    "end": "to {}",
    "on_at": "at {} along it",
    "inclination": "leaning {} from down towards +x",
    "angle": "turned {} from down towards +z",
    "direction": "heading {} from +x",
    "side_force": "side_force {} towards +z",
    "torque": "torque {} about +x",
    "power": "power {}",
    "end_udl": "varying to {}",
}
_ALONG_X = {"right": "towards +x", "left": "towards −x"}
_SPREAD = {"udl", "axial_udl", "torque_per_length"}


def described(entries: Sequence[object], list_name: str) -> str:
    """Return the entries in words, with semicolons between them."""
    shown = [entry for entry in entries[:_MOST_DESCRIBED] if isinstance(entry, Mapping)]
    texts = [_in_words(entry, list_name) for entry in shown]
    if len(entries) > _MOST_DESCRIBED:
        texts.append(f"and {len(entries) - _MOST_DESCRIBED:,} more")
    return printable("; ".join(texts))


def _in_words(entry: Mapping[str, object], list_name: str) -> str:
    names = [name for name in _FIRST if name in entry]
    names += [name for name in entry if name not in _FIRST + _LAST]
    names += [name for name in _LAST if name in entry]
    phrases = []
    for name in names:
        value = typed_text(entry[name])
        is_signed = list_name == "loads" and name in SENSES and name not in _FORMS
        if is_signed and "end_udl" not in entry:
            sense = SENSES[name][value.startswith("-")]
            phrases.append(f"{name} {value.removeprefix('-')} {_ALONG_X.get(sense, sense)}")
        else:
            phrases.append(_FORMS[name].format(value) if name in _FORMS else f"{name} {value}")
        if name in _SPREAD and "end_udl" in entry:
            continue
        is_spread = name in (*_SPREAD, "end_udl")
        if is_spread and entry.keys().isdisjoint(("start", "end", "leg")):
            phrases.append("over the whole length")
    return " ".join(phrases)
