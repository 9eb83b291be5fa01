"""Join a kind's own bounds and default with others, so that neither eases the other."""

from contextlib import suppress

from verify.codes.file_format import KindKeys, ParameterKeys, Value
from verify.codes.limits import BoundLimit
from verify.codes.parameters import field_of
from verify.specify.fields import Amount


def no_easier_than(own: KindKeys, general: ParameterKeys, stated: set[str]) -> KindKeys:
    """Return a kind's keys, each made as strict as the general one if that is among `stated`.

    Of two defaults that cannot be compared, the kind's stays. Two such bounds raise a `ValueError`.
    """
    if general.forms and "at_most" in stated:
        stated = stated | {"choices"}  # a bound on a limit also says which words are left
    changes: dict[str, object] = {}
    for key in own.model_fields_set & stated:
        one = getattr(own, key)
        other = getattr(general, key)
        if other is None or one == other:
            continue
        if key == "locked":
            changes[key] = True
        elif key == "choices":
            changes[key] = _common_choices(one, general)
        elif key == "default":
            changes[key] = _stricter_default(one, other, general)
        elif general.forms:
            changes[key] = _tighter_limit(one, other, general)
        else:
            stricter = min if key == "at_most" else max
            changes[key] = stricter(one, other, key=_unbounded(general).read)
    return own.model_copy(update=changes)


def _common_choices(choices: list[str], general: ParameterKeys) -> list[str]:
    common = [word for word in choices if word in general.choices]
    if not common and not general.forms:
        raise ValueError("none of its choices is left among those for every kind")
    return common


def _stricter_default(own: Value, other: Value, general: ParameterKeys) -> Value:
    if general.forms:
        with suppress(ValueError):
            return _tighter_limit(own, other, general)
    if not general.stricter:
        return own
    safer = max if general.stricter == "higher" else min
    return f"{safer.__name__}({_as_term(own, general)}, {_as_term(other, general)})"


def _as_term(default: Value, general: ParameterKeys) -> str:
    """Return a default as it would stand in a formula, where a quantity is in quotes."""
    try:
        _unbounded(general).read(default)
    except ValueError:
        return str(default)
    return repr(default)


def _tighter_limit(own: Value, other: Value, general: ParameterKeys) -> Value:
    for loosest, tighter in ((own, other), (other, own)):
        field = field_of(general.model_copy(update={"at_most": loosest, "choices": []}))
        assert isinstance(field, BoundLimit)
        with suppress(ValueError):
            field.read(tighter)
            return tighter
    raise ValueError(f"its bound {own} cannot be compared with {other}, which is for every kind")


def _unbounded(general: ParameterKeys) -> Amount:
    field = field_of(ParameterKeys(unit=general.unit))
    assert isinstance(field, Amount)
    return field
