"""What a part's loads include, besides those that were typed as forces."""

from verify.messages import listed
from verify.working.detail import Detail

_FROM_ENTRIES = {"gear_diameter": "gear forces", "pulley_diameter": "belt pulls"}


def included_in_loads(detail: Detail) -> list[str]:
    """Return such as "self weight" and "gear forces", for those that act on this part."""
    parts = detail.batch.parts
    loads = detail.batch.lists.get("loads")
    included = []
    if parts.or_zero("self_weight")[detail.part]:
        included.append("self weight")
    for name, words in _FROM_ENTRIES.items():
        if loads is not None and loads.given(name)[loads.part == detail.part].any():
            included.append(words)
    if parts.given("drop_height", "impact_energy")[detail.part]:
        included.append("impact")
    return included


def loads_caption(detail: Detail) -> str:
    """Return such as "Loads include self weight.", or "" if they are only those that were typed."""
    included = included_in_loads(detail)
    return f"Loads include {listed(included)}." if included else ""
