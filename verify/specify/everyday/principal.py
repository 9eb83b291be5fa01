"""Take principal stresses, such as s1 and sigma_2, for the normal stresses along x, y and z."""

import re

from verify.messages import listed
from verify.names import plain
from verify.read.rows import Row
from verify.specify.keys.context import names_beside
from verify.specify.parts.part import Model, fields_of

_PRINCIPAL = re.compile(r"(?:s|p|sig|sigma|σ)([123])")
_FIELDS = {"1": "sigma_x", "2": "sigma_y", "3": "sigma_z"}
_COMPONENTS = {*_FIELDS.values(), "tau_xy", "tau_yz", "tau_zx"}


def restate_principal_stresses(row: Row, model: type[Model]) -> None:
    """Restate a stress state's principal stresses, in place. No component may stand beside them."""
    by_key = {}
    for name, raw in row.fields.items():
        is_free = isinstance(name, str) and name not in fields_of(model) and raw is not None
        found = _PRINCIPAL.fullmatch(plain(name)) if is_free else None
        if found:
            by_key[name] = _FIELDS[found[1]]
    if not by_key:
        return
    values = {name: row.fields.pop(name) for name in by_key}
    keys = listed(list(by_key))
    components = sorted(names_beside(row.fields, model) & _COMPONENTS)
    if components:
        row.refuse(
            f"Principal stresses ({keys}) cannot stand beside {listed(components)}. "
            "Give either the principal stresses, or sigma_x, sigma_y and tau_xy."
        )
    elif len(set(by_key.values())) < len(by_key):
        row.refuse(f"{keys} give one principal stress twice. Keep one of the two.")
    else:
        for name, field in by_key.items():
            row.fields[field] = values[name]
            row.keys = {**(row.keys or {}), (field,): name}
        fields = listed(list(by_key.values()))
        row.note(f"The principal stresses are taken along the axes: {keys} as {fields}.")
