"""Put the loads that a diagram stands for in its place."""

import math

from verify.diagram.statics import FoundLoad, loads_behind, moments_of
from verify.diagram.stretches import DiagramError, read_diagram
from verify.diagram.trial import Trial, TrialRefused
from verify.judge.ledger import Ledger
from verify.messages import Message
from verify.sizing.unknowns import LOAD_FACTOR, Question, Unknown
from verify.specify.fault_messages import entry_label
from verify.specify.parts.load_cases import LOAD_OF_CASE_FIELD
from verify.specify.parts.part import Model
from verify.specify.reading import Values

# A diagram holds all the loads across the member, so these would be counted twice or lost.
_OTHER_LOADS = (
    *("loads", "forces", "udl", "force", "bending_moment", "shear_force", "side_moment"),
    *("self_weight", "masses", "drop_height", "impact_energy"),
    *LOAD_OF_CASE_FIELD,
)
# With none of these, a member's moments do not depend on its section or its material.
_NEED_THE_STIFFNESS = ("segments", "shear_deformation", "temperature_change")
_ELASTIC_SUPPORT = ("stiffness", "rotational_stiffness", "settlement")
_NOTE = (
    "The loads are those behind the diagram, and no self weight is added. "
    "It cannot show a load that stands on a support."
)
_NOTE_ON_SHEAR = " Nor can it show a couple, and none is taken to act."


def with_found_loads(
    ledger: Ledger, part: int, question: Question, values: Values, model: type[Model]
) -> Values | list[Message]:
    """Return a part's values with loads in place of its diagram, or the errors in the diagram."""
    row = ledger.rows[part]
    member = {name: value for name, value in values.items() if name != "diagram"}
    is_of_deflection = any(entry.get("deflection") for entry in values["diagram"])
    try:
        _refuse_clashes(member, is_of_deflection)
        tried = member
        if not is_of_deflection and not _needs_the_stiffness(member):
            tried = {name: member.get(name) for name in ("kind", "length", "supports")}
        _refuse_sizing(question.unknown, is_whole=tried is member)
        loads = _loads_of(values["diagram"], Trial(tried, model, ledger.library))
    except DiagramError as error:
        text = entry_label(error.path) + error.text
        return [Message("error", text, str(error.path[-1]), row.place(error.path))]
    except TrialRefused as refused:
        return [error.message(index, row) for error in refused.errors for index in error.rows]

    is_of_shear = any(entry.get("shear_force") for entry in values["diagram"])
    note = _NOTE + _NOTE_ON_SHEAR if is_of_shear else _NOTE
    ledger.add_messages(part, [Message("info", note, "diagram", row.place(("diagram",)))])
    ledger.found_loads[part] = loads
    return member | {"loads": loads, "self_weight": False}


def _loads_of(entries: list[Values], trial: Trial) -> list[FoundLoad]:
    length, holds = trial.layout()
    diagram = read_diagram(entries, length)
    rigidity = trial.rigidity(length) if diagram.curve == "deflection" else math.nan
    moments = moments_of(diagram, rigidity)
    loads = loads_behind(moments, holds, with_couples=diagram.curve != "shear_force")
    if not loads:
        raise DiagramError("No load lies behind this diagram. Correct it, or give the loads.")
    trial.refuse_mismatch(diagram, loads)
    return loads


def _refuse_clashes(member: Values, is_of_deflection: bool) -> None:
    """Raise a `DiagramError` for a field that cannot stand beside the diagram."""
    for name in _OTHER_LOADS:
        if member.get(name):
            text = f"{name} is given beside diagram, which stands for the loads. Keep one of them."
            raise DiagramError(text, (name,))
    if not member.get("supports"):
        raise DiagramError("supports is missing. A diagram needs them.", ("supports",))
    if any(support.get("on") for support in _listed_supports(member)):
        raise DiagramError("A member with a diagram cannot stand on another part. Give its loads.")
    for name in _NEED_THE_STIFFNESS:
        if is_of_deflection and member.get(name):
            text = f"A diagram of deflection cannot be read beside {name}. Give the moment."
            raise DiagramError(text, (name,))


def _refuse_sizing(unknown: Unknown | None, is_whole: bool) -> None:
    """Refuse to size a field that the diagram's loads, or their test, could depend on."""
    if not unknown or unknown.name == LOAD_FACTOR:
        return
    if is_whole or unknown.name == "length" or unknown.in_list in ("supports", "diagram"):
        raise DiagramError(
            f"{unknown.name} cannot be sized, since this diagram depends on it. "
            "Find the loads with design-verify solve, and give those."
        )


def _needs_the_stiffness(member: Values) -> bool:
    supports = _listed_supports(member)
    is_elastic = any(support.get(name) for support in supports for name in _ELASTIC_SUPPORT)
    return is_elastic or any(map(member.get, _NEED_THE_STIFFNESS))


def _listed_supports(member: Values) -> list[Values]:
    supports = member.get("supports")
    return supports if isinstance(supports, list) else []
