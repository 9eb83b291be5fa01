"""What a field's value is used for, where that picks the unit in which it is shown."""

import re

from verify.units.dimensions import ENERGY, STIFFNESS, Dimension
from verify.units.display import MOVEMENT, PLACE, PRESSURE

_USES = {
    **dict.fromkeys(("length", "at", "force_at", "on_at", "start", "end", "probes"), PLACE),
    **dict.fromkeys(("unbraced_length", "weak_length", "radius", "drop_height"), PLACE),
    **dict.fromkeys(("deflection", "deflection_limit", "settlement"), MOVEMENT),
    **dict.fromkeys(("max_deflection", "elongation", "diameter_change"), MOVEMENT),
    **dict.fromkeys(("pressure", "external_pressure", "collapse_pressure"), PRESSURE),
    # The units of these alone would make them a line load and a moment.
    "stiffness": STIFFNESS,
    "impact_energy": ENERGY,
}


def use_of(field: str, dimension: Dimension) -> Dimension:
    """Return the dimension that picks the unit of a field, such as PLACE for "supports.1.at"."""
    use = _USES.get(re.split(r"\W", field)[-1], dimension)
    return use if use.powers == dimension.powers else dimension
